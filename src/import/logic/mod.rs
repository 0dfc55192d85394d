//! What a sentence says, in the paper's own names and before any of them has a range.
//!
//! "n has an odd divisor d" is `Exists([d], d | n and d is odd)`. [`print`] writes it in the language of specs.

mod print;
mod prop;
mod term;

pub use print::{bounds, sum_text};
pub use prop::{PaperRelation, Prop, UnitSum};
pub use term::{Op, PaperTerm};

pub type FreeNames = std::collections::BTreeSet<String>;
