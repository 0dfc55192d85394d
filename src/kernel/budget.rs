//! Work is counted in steps, never in seconds, so a verdict is the same on every machine.
//!
//! A product of two one-word integers costs one step. A budget of 0 refuses it, with `Spent`.

use std::cell::Cell;

/// The budget ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spent;

/// The steps that are left. A step is about one operation on small big integers.
#[derive(Debug)]
pub struct Budget {
    left: Cell<u64>,
}

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self { left: Cell::new(steps) }
    }

    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// Pays before the work is done, so that nothing huge is ever started.
    pub fn spend(&self, steps: u64) -> Result<(), Spent> {
        let left = self.left.get().checked_sub(steps);
        self.left.set(left.unwrap_or(0));
        left.map(drop).ok_or(Spent)
    }

    /// Pays for `count` multiplications or divisions of numbers of these sizes.
    pub fn spend_on_products(&self, count: u64, left_bits: u64, right_bits: u64) -> Result<(), Spent> {
        let (left, right) = (left_bits / 64 + 1, right_bits / 64 + 1);
        let each = 1 + (left + right) / 8 + left.saturating_mul(right) / 128;
        self.spend(count.saturating_mul(each))
    }

    /// Pays for Euclid's algorithm on numbers of these sizes.
    pub fn spend_on_gcd(&self, left_bits: u64, right_bits: u64) -> Result<(), Spent> {
        let shorter = left_bits.min(right_bits);
        self.spend_on_products(1, left_bits, right_bits)?;
        self.spend_on_products(shorter / 2, shorter, 0)
    }
}
