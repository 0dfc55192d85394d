//! Formulas for reports: abridged where they are huge, in the plain spelling and in TeX.
//!
//! `PrintScope::of(&claim).formula(&f)` is a [`Math`], such as `4/(2k)` together with `\frac{4}{2k}`.

mod abridge;

mod logic;
mod quoted;
mod scope;
mod symbol;
mod tex;
mod typeset;

pub use abridge::{ellipsis, is_atom};
pub use scope::PrintScope;
pub use symbol::greek_command;
pub use typeset::Math;
