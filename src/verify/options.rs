//! How much work verifying may do.
//!
//! The library has `Options::default()`, and a spec that is only cited needs no sweep and no variants.

use crate::kernel::budget::Budget;

/// The steps that one spec's search may take unless `--budget` says otherwise.
pub const DEFAULT_BUDGET: u64 = 100_000_000;

/// The kernel does again what the search did, and must not run out where that did not.
const KERNEL_ALLOWANCE: u64 = 2;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Steps for each spec.
    pub budget: u64,
    /// Whether a claim that has no proof is swept to its bound.
    pub sweep: bool,
    pub variants: VariantsFor,
}

/// For which specs unused hypotheses and repairs are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariantsFor {
    All,
    /// A summary shows them only beside an unexpected verdict.
    Unexpected,
    None,
}

impl Default for Options {
    fn default() -> Self {
        Self { budget: DEFAULT_BUDGET, sweep: true, variants: VariantsFor::All }
    }
}

impl Options {
    /// For a spec of which only the theorem is wanted.
    pub fn for_a_citation(self) -> Self {
        Self { sweep: false, variants: VariantsFor::None, ..self }
    }

    pub(super) fn for_the_kernel(self) -> Budget {
        Budget::new(self.budget.saturating_mul(KERNEL_ALLOWANCE))
    }
}
