//! Specs in, verdicts out.

use std::sync::Arc;

use crate::kernel::theorem::Theorem;
use crate::spec::Spec;

mod outcome;
mod standard;

pub use outcome::*;
pub use standard::standard_families;

/// The steps that one spec may take unless `--budget` says otherwise.
pub const DEFAULT_BUDGET: u64 = 30_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Steps for each spec.
    pub budget: u64,
    /// Whether a covering that has no proof is swept to its bound.
    pub sweep: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { budget: DEFAULT_BUDGET, sweep: true }
    }
}

/// An outcome for each spec, in order. Works on all cores, and proves each family once.
pub fn verify_all(_specs: &[Arc<Spec>], _options: Options) -> Vec<Outcome> {
    todo!()
}

/// What a covering may cite: the theorems of its `using`, or without one the standard families.
/// The error is the first family that is not proved.
pub fn families_of(_spec: &Spec, _options: Options) -> Result<Vec<Arc<Theorem>>, Arc<Spec>> {
    todo!()
}
