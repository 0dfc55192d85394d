//! From bytes to a checked [`Spec`], and from formulas back to text.

use std::path::PathBuf;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::kernel::claim::{Claim, Point};

mod condition;
pub mod decode;
mod document;
mod draft;
mod error;
mod formula;
pub mod keys;
mod lexer;
mod load;
mod misread;
mod paths;
pub mod print;
mod problem;
mod prune;
mod ranges;
mod scope;
mod size;
pub mod spelling;
pub mod token;
mod wording;
pub mod write;
mod yaml;

#[cfg(test)]
mod tests;

pub use error::InputError;
pub use load::{Loaded, load, load_all, parse, parse_alone};

/// One claim, as one YAML file states it.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The spec's name: its path as the user would write it, with no `.` or needless `..`.
    pub path: PathBuf,
    pub source: Option<String>,
    pub note: Option<String>,
    /// Well formed, and free of unused definitions.
    pub claim: Claim,
    /// A point of the domain, unless deciding that took too long or rests on a probable prime.
    pub example: Option<Point>,
    /// The families of a covering, in the order of `using`, each once.
    pub using: Vec<Arc<Spec>>,
    pub sweep: Option<BigInt>,
    /// `expect: refuted`.
    pub erratum: bool,
    /// The `path` of the spec that mends this erratum.
    pub correction: Option<PathBuf>,
    /// What `import` guessed, a sentence each.
    pub guessed: Vec<String>,
}
