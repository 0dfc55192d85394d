//! Stages of an `r/a` with a large numerator and no `using`, whose exceptions `solve::exceptions` lists directly.
//!
//! 100/a has 20,684 exceptions up to 10^9, and they and their multiples would survive the sieve in bulk.

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::class_cache::SEARCH_STEPS;
use super::problem::CoveringProblem;
use super::window::Window;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{CoveringKind, Formula};
use crate::kernel::eval::Evaluator;
use crate::kernel::shape::Shape;
use crate::solve::exceptions::{Exceptions, reach};

/// Smaller numerators have so few exceptions that the sieve is quicker.
const LEAST: u64 = 16;
/// A listing takes time in proportion to its length, and the sieve less. For the least numerator they cross
/// here, and for others at about the fourth power of their ratio to it.
const CROSSING: u128 = 1 << 31;
/// Values of `a` in the first block. Each block doubles what is done, so that a limit on exceptions wastes little.
const FIRST_BLOCK: u64 = 1 << 12;
/// About the most work that a kill can cost, in values of `a`.
const LONGEST_BLOCK: u64 = 1 << 29;

/// `a = first + slope * offset`.
pub struct DirectListing {
    pub r: u64,
    first: i128,
    slope: u64,
    /// The part of the window for which listing beats the sieve.
    pub offsets: Range<u128>,
    exceptions: Exceptions,
}

impl DirectListing {
    /// The covering's `r` is constant and its `a` is linear. `None` if no part of the window is worth listing.
    pub fn new(problem: &CoveringProblem, window: &Window) -> Option<Self> {
        let CoveringProblem { claim, covering, .. } = problem;
        // Below 1, equal terms can be made distinct: `2/y` is `1/k + 1/(ky)` for `y = 2k - 1`, and
        // `1/(k + 1) + 1/(k(k + 1))` for `y = 2k`. That lowers a denominator, so it comes to an end.
        let is_plain = Shape { distinct: false, ..covering.shape } == Shape::PLAIN;
        let value = |formula: &Formula, offset| {
            let (point, budget) = ([window.value(offset)], Budget::new(SEARCH_STEPS));
            let value = Evaluator::new(claim, &point, &budget).value(formula).ok()?;
            value.is_integer().then(|| value.to_integer())
        };
        let r = value(&covering.r, 0)?.to_u64().filter(|&r| r >= LEAST && reach(r) > 0)?;
        let first = value(&covering.a, 0)?;
        let slope = (value(&covering.a, 1)? - &first).to_u64().filter(|slope| (1..=r).contains(slope))?;
        let offset = |a: u128| {
            let offset: BigInt = (a - &first + slope - 1) / slope;
            if offset.is_negative() { 0 } else { offset.to_u128().unwrap_or(u128::MAX).min(window.length) }
        };
        let end = (CROSSING * u128::from(r).pow(4) / u128::from(LEAST).pow(4)).min(reach(r).into());
        let (offsets, first) = (offset(u128::from(r) + 1)..offset(end), first.to_i128()?);
        (covering.kind == CoveringKind::AnySolution && is_plain && !offsets.is_empty()).then(|| Self {
            r,
            first,
            slope,
            offsets,
            exceptions: Exceptions::new(r),
        })
    }

    /// Whether to list a stage whose candidates are `step` offsets apart. Sparse ones are better sieved.
    pub fn suits(&self, offsets: &Range<u128>, step: u128) -> bool {
        let is_dense = step.saturating_mul(self.slope.into()) <= (4 * self.r).into();
        is_dense && self.offsets.start <= offsets.start && offsets.end <= self.offsets.end
    }

    pub fn a(&self, offset: u128) -> u64 {
        (self.first + i128::from(self.slope) * offset as i128) as u64
    }

    /// The first offset from which `a` is at least this.
    pub fn offset(&self, a: u64) -> u128 {
        ((i128::from(a) - self.first).max(0) as u128).div_ceil(self.slope.into())
    }

    /// A guess at the CPU time.
    pub fn seconds(&self, offsets: &Range<u128>) -> f64 {
        0.1 + 2e-9 * (offsets.end - offsets.start) as f64 * self.slope as f64
    }

    /// The pieces in which a stretch is listed and saved.
    pub fn blocks(&self, Range { start, end }: Range<u128>) -> impl Iterator<Item = Range<u128>> {
        let after = move |from: u128| {
            // A numerator has most of its exceptions below its fourth power, and short blocks pay only there.
            let sparse = u128::from(self.a(start)) > u128::from(self.r).pow(4) / 16;
            let done = self.a(from) - if sparse { 0 } else { self.a(start) };
            end.min(from + u128::from((2 * done).clamp(FIRST_BLOCK, LONGEST_BLOCK).div_ceil(self.slope)))
        };
        let next = move |block: &Range<u128>| (block.end < end).then(|| block.end..after(block.end));
        std::iter::successors((start < end).then(|| start..after(start)), next)
    }

    /// The offsets at which `r/a` has no solution, ascending. `None` if the search is stopped.
    pub fn exceptions(&self, block: &Range<u128>, stop: &AtomicBool) -> Option<Vec<u128>> {
        let values = self.exceptions.among(self.a(block.start)..self.a(block.end - 1) + 1, stop).ok()?;
        Some(
            values
                .into_iter()
                .filter_map(|a| Some(self.offset(a)).filter(|&offset| self.a(offset) == a))
                .collect(),
        )
    }
}
