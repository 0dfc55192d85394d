//! A spec once it is read and checked.
//!
//! Its `claim` goes to the kernel. The rest, such as `title` and `sweep`, steers the searches and the reports.

use std::path::PathBuf;
use std::sync::Arc;

use num_bigint::BigInt;

use super::diagnostic::Warning;
use super::rows::Rows;
use crate::kernel::claim::{Claim, Point, Statement};

/// One claim, as one YAML file states it.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The spec's name: its path as the user would write it, with no `.` or needless `..`.
    pub path: PathBuf,
    /// The source's name for the statement: "Theorem 2.1".
    pub title: Option<String>,
    pub source: Option<String>,
    /// The statement in the source's own words, with its mathematics between `$`.
    pub printed: Option<String>,
    /// A hash of the source's files.
    pub digest: Option<String>,
    /// What the source claims and this spec does not, a sentence each.
    pub omits: Vec<String>,
    pub note: Option<String>,
    /// Well formed, and free of unused definitions.
    pub claim: Claim,
    /// The table of `rows`. The claim is then made only at its rows, so alone it says too much.
    pub rows: Option<Rows>,
    /// A point of the domain, unless deciding that took too long or rests on a probable prime.
    pub example: Option<Point>,
    /// The families of a covering, in the order of `using`, each once.
    pub using: Vec<Arc<Spec>>,
    /// The specs whose theorems the proof may use, each once. They form no cycle.
    pub lemmas: Vec<Arc<Spec>>,
    pub sweep: Option<BigInt>,
    /// The folder of a finished sweep, which may stand in for sweeping again.
    pub state: Option<PathBuf>,
    /// `expect: refuted`.
    pub erratum: bool,
    /// The `path` of the spec that corrects this erratum.
    pub correction: Option<PathBuf>,
    /// What `import` guessed, a sentence each.
    pub guessed: Vec<String>,
    /// About this file alone, in the order of its lines.
    pub warnings: Vec<Warning>,
}

impl Spec {
    /// Whether the spec has only `omits`. Its statement is then empty, and must not count as proved.
    pub fn claims_nothing(&self) -> bool {
        matches!(&self.claim.statement, Statement::Holds { decomposition: None, show } if show.is_empty())
    }
}
