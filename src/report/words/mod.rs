//! From outcomes to the model: every sentence of a report is written here, once for all formats.

use std::collections::HashMap;

use rayon::prelude::*;

use super::model::Report;
use crate::kernel::budget::Budget;
use crate::spec::InputError;
use crate::verify::Outcome;

mod claim;
mod cleared;
mod covering;
mod doubt;
mod entry;
mod picture;
mod proof;
mod refutation;
mod summary;
mod verdict;

pub(super) use claim::{kind_name, statement_of};
pub(super) use doubt::reason;
pub(super) use verdict::guesses;

/// How much is said of each spec. An unexpected verdict is always given in full.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    /// Every spec, with every obligation.
    pub obligations: bool,
    /// Every spec, with its proof.
    pub proofs: bool,
}

pub fn report(outcomes: &[Outcome], errors: &[InputError], depth: Depth) -> Report {
    let shown = outcomes.par_iter().filter(|o| depth.obligations || depth.proofs || !o.is_expected());
    let counts = summary::counts(outcomes);
    let by_path: HashMap<_, _> = outcomes.iter().map(|outcome| (&outcome.spec.path, outcome)).collect();
    let correction = |outcome: &Outcome| by_path.get(outcome.spec.correction.as_ref()?).copied();
    Report {
        conclusion: summary::conclusion(outcomes, &counts, errors),
        groups: summary::groups(outcomes, errors),
        entries: shown.map(|outcome| entry::entry(outcome, correction(outcome), depth)).collect(),
        counts,
    }
}

/// For the arithmetic behind one remark. Where it runs out, the report says less.
fn budget() -> Budget {
    Budget::new(2_000_000)
}
