//! The values that one variable can take, from a centre outward. Under `n = 3 (mod 4)`, those around 0 are
//! -1, 3, -5, 7 and so on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::algebra::multivariate::LONGEST_GCD;
use crate::algebra::share::within;
use crate::algebra::{Class, Interval, Progression};
use crate::domain::{Line, Restriction, conjuncts};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition};

/// Each walk starts by sorting all progressions, so intersecting stops at this many.
const MOST_PROGRESSIONS: usize = 1 << 14;

/// Every value that is of interest lies in one of the progressions.
#[derive(Clone, PartialEq, Eq)]
pub struct ValueSet {
    pub progressions: Vec<Progression>,
}

impl ValueSet {
    pub fn new(range: Interval) -> Self {
        Self { progressions: vec![range.into()] }
    }

    /// Narrowed to the indices of a line at which the conditions may all hold, as far as the steps go.
    pub fn narrowed(mut self, claim: &Claim, line: &Line, conditions: &[Condition], budget: &Budget) -> Self {
        for condition in conjuncts(conditions).into_iter().filter(|_| !line.indices.is_empty()) {
            let read = |share: &Budget| Restriction::new(claim, line, share).read(condition).superset();
            if let Ok(superset) = within(budget, budget.left() / 4, read) {
                self = self.within(&superset);
            }
        }
        self
    }

    /// Unchanged if the intersection would be too large.
    pub fn within(self, others: &[Progression]) -> Self {
        let own = &self.progressions;
        let few = own.len().min(others.len()) <= 1 || own.len() * others.len() <= MOST_PROGRESSIONS;
        let is_short = |all: &[Progression]| all.iter().all(|one| one.class.modulus.bits() <= LONGEST_GCD);
        if !few || !(is_short(own) || is_short(others)) {
            return self;
        }
        let common = own.iter().flat_map(|one| others.iter().filter_map(|other| one.intersection(other)));
        Self { progressions: common.collect() }
    }

    /// By distance from `centre`, the larger of two first.
    pub fn around(&self, centre: &BigInt) -> Outward {
        let mut outward = Outward { heap: BinaryHeap::new(), centre: centre.clone(), last: None };
        for Progression { class, interval: Interval { lower, upper } } in &self.progressions {
            let Class { modulus, residue } = class;
            let above = lower.iter().fold(centre, Ord::max);
            let below = upper.iter().cloned().fold(centre - 1, BigInt::min);
            outward.push(class.first_from(above), modulus.clone(), upper.clone());
            outward.push(&below - (&below - residue).mod_floor(modulus), -modulus, lower.clone());
        }
        outward
    }
}

pub struct Outward {
    /// The distance, the value, its stride and its bound, ordered so that the heap's top comes next.
    heap: BinaryHeap<(Reverse<BigInt>, BigInt, BigInt, Option<BigInt>)>,
    centre: BigInt,
    last: Option<BigInt>,
}

impl Outward {
    fn push(&mut self, value: BigInt, stride: BigInt, end: Option<BigInt>) {
        if end.as_ref().is_none_or(|end| if stride.is_positive() { value <= *end } else { value >= *end }) {
            self.heap.push((Reverse((&value - &self.centre).abs()), value, stride, end));
        }
    }
}

impl Iterator for Outward {
    type Item = BigInt;

    fn next(&mut self) -> Option<BigInt> {
        while let Some((_, value, stride, end)) = self.heap.pop() {
            self.push(&value + &stride, stride, end);
            if self.last.replace(value.clone()).as_ref() != Some(&value) {
                return Some(value);
            }
        }
        None
    }
}
