//! Specs in, verdicts out. The searches propose, and the kernel and the sweeper decide.
//!
//! For `show: n^2 > n` with `n >= 0`, `judge` has the search find the counterexample 0, `point` confirms
//! it by evaluation, and `repairs` proves the repair `n >= 2`.

use std::sync::Arc;

use crate::kernel::theorem::Theorem;
use crate::pool::deep;
use crate::spec::Spec;

mod bound;
mod citations;
mod judge;
mod options;
mod outcome;
mod point;
mod repairs;
mod rows;
mod standard;
#[cfg(test)]
mod tests;
mod variants;

use citations::OutcomeTable;
pub use options::{DEFAULT_BUDGET, Options, VariantsFor};
pub use outcome::*;
pub use standard::standard_families;

/// An outcome for each spec, in order. Works on all cores, and proves what several cite only once.
pub fn verify_all(specs: &[Arc<Spec>], options: Options) -> Vec<Outcome> {
    deep(|| {
        let verified = OutcomeTable::new(specs, options);
        specs.iter().map(|spec| verified.outcome(spec).clone()).collect()
    })
}

/// What a covering may cite: the theorems of its `using`, or without one the standard families.
/// The error is the first family that is not proved.
pub fn families_of(spec: &Spec, options: Options) -> Result<Vec<Arc<Theorem>>, Arc<Spec>> {
    let cited = deep(|| OutcomeTable::new(&spec.using, options.for_a_citation()).cited_by(spec));
    cited
        .unproved_family
        .map_or_else(|| Ok(cited.families.into_iter().map(|(_, theorem)| theorem).collect()), Err)
}

/// The theorem of a spec that cites nothing.
#[cfg(test)]
pub fn theorem_of(spec: &Spec, options: Options) -> Option<Arc<Theorem>> {
    point::theorem_within(
        spec.claim.clone(),
        &Default::default(),
        crate::prove::Outlook::Open,
        options.budget,
        options,
    )
    .ok()
}
