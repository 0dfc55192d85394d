//! The language of mathematical papers, from formulas up to sentences.
//!
//! [`SentenceParser::sentence`] cuts "Let p > 3 be a prime; then 24 | p² − 1" into a cue, a clause, a cue and a clause.
//! Words that it cannot place come back as [`Constituent::Unread`], so none is lost. Nothing here evaluates a claim.

mod adjective;
mod assertion;
mod census;
mod clause;
mod coinage;
mod collection;
mod complement;
mod definition;
mod derived;
mod equation;
mod exception;
mod extension;
mod formula;
pub mod lexicon;
mod link;
mod notation;
mod noun;
mod parser;
mod predicate;
mod reference;
mod relation;
mod sentence;
mod sets;
mod solution;
mod solvers;
mod subject;
mod value;

pub use clause::Clause;
pub use definition::Convention;
pub use notation::{Definiens, Notation, UnitEquation};
pub use parser::{Antecedents, SentenceParser};
pub use reference::{Borrowing, PassageReference};
pub use sentence::{Constituent, Cue, ListRole};
pub use solution::SubjectEquation;
