//! What the reading of a paper comes to: statements, each with its claims and with what it leaves out.

use num_bigint::BigInt;

use super::scope::Assumptions;
use crate::import::document::{Passage, Role};
use crate::import::logic::Prop;
use crate::import::source::Place;

/// Claims under one set of hypotheses.
#[derive(Clone, Debug)]
pub struct Sequent {
    pub at: Place,
    pub claims: Vec<Prop>,
    /// Only the facts that bear on the claims.
    pub scope: Assumptions,
    pub guesses: Vec<String>,
    /// The words, where they are not those of the whole statement.
    pub printed: Option<String>,
    pub rows: Option<Tabulated>,
    pub omits: Vec<String>,
    /// The least value of a variable that has no range, if the paper says so once for all.
    pub letters_from: Option<i64>,
}

#[derive(Clone, Debug)]
pub struct Tabulated {
    pub names: Vec<String>,
    pub values: Vec<Vec<BigInt>>,
}

#[derive(Debug)]
pub struct Enunciation {
    pub role: Role,
    pub passage: usize,
    pub title: String,
    pub at: Place,
    pub printed: String,
    pub sequents: Vec<Sequent>,
    pub omits: Vec<String>,
    /// The passages that it, or its proof, refers to.
    pub cites: Vec<usize>,
}

impl Enunciation {
    pub fn new(index: usize, passage: &Passage) -> Self {
        let (printed, sequents, omits, cites) = Default::default();
        Self {
            role: passage.role,
            passage: index,
            title: passage.title.clone(),
            at: passage.at,
            printed,
            sequents,
            omits,
            cites,
        }
    }
}

/// Words that may claim something, outside any statement or in a proof, and that got no draft.
#[derive(Debug)]
pub struct Passed {
    pub passage: usize,
    pub at: Place,
    pub reason: String,
}
