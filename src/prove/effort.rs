//! How hard a search tries, and how it shares out its steps.

use crate::kernel::budget::{Budget, Spent};

/// Each level tries all that the one before does. Most obligations fall at the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    Light,
    Normal,
    Deep,
}

impl Effort {
    /// Picks this level's value of a limit.
    pub fn pick<T>(self, [light, normal, deep]: [T; 3]) -> T {
        match self {
            Self::Light => light,
            Self::Normal => normal,
            Self::Deep => deep,
        }
    }
}

/// Runs `work` on at most `steps` of the budget. `None` if those run out first.
pub fn within<T>(budget: &Budget, steps: u64, work: impl FnOnce(&Budget) -> Result<T, Spent>) -> Option<T> {
    let granted = steps.min(budget.left());
    let part = Budget::new(granted);
    let result = work(&part);
    budget.spend(granted - part.left()).ok()?;
    result.ok()
}
