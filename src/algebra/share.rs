//! Gives a search a share of a budget, so that its running out does not end the rest.
//!
//! Of 1,000 steps a search gets 100 and uses 30, which leaves 970.

use crate::kernel::budget::{Budget, Spent};

/// Runs `work` on a budget of its own, of at most `steps`, and charges `budget` what it used.
pub fn within<T>(budget: &Budget, steps: u64, work: impl FnOnce(&Budget) -> T) -> Result<T, Spent> {
    crate::pool::end_if_abandoned();
    let steps = steps.min(budget.left());
    let share = Budget::new(steps);
    let result = work(&share);
    budget.spend((steps - share.left()).max(1)).map(|()| result)
}
