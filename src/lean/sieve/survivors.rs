//! What settles each survivor: a divisor that is solved, a witness, or that it is an exception.
//!
//! For 4/n, a survivor `1009^2` needs only its root, and a prime needs three denominators.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigUint;
use num_traits::One;
use rayon::prelude::*;

use super::cost::{self, Cost};
use super::goal::PointwiseGoal;
use super::pack;
use super::rows::SievedRow;

/// A survivor is tried as a square times a number up to this.
const LARGEST_COFACTOR: u128 = 64;

pub struct Survivors<'a> {
    goal: &'a PointwiseGoal,
    pub exceptions: BTreeSet<u128>,
    /// Of the survivors that no root settles.
    codes: HashMap<u128, BigUint>,
}

impl<'a> Survivors<'a> {
    /// `exceptions` are taken to be such without a search.
    pub fn new(goal: &'a PointwiseGoal, exceptions: BTreeSet<u128>) -> Self {
        Self { goal, exceptions, codes: HashMap::new() }
    }

    /// The values must be larger than all earlier ones. `None` if a search gave up.
    pub fn decide(&mut self, mut values: Vec<u128>) -> Option<()> {
        values.par_sort_unstable();
        // A root is known to be no exception before its square comes up.
        for alike in values.chunk_by(|a, b| a.checked_ilog2() == b.checked_ilog2()) {
            let code = |&value: &u128| match self.exceptions.contains(&value) {
                true => Some((value, pack::EXCEPTION.into())),
                false => Some((value, self.goal.value_code(value)?)),
            };
            let codes = alike.par_iter().filter(|value| self.root(**value).is_none()).map(code);
            for (value, code) in codes.collect::<Option<Vec<(u128, BigUint)>>>()? {
                self.exceptions.extend((code == pack::EXCEPTION.into()).then_some(value));
                self.codes.insert(value, code);
            }
        }
        Some(())
    }

    /// A `k` that is no exception, where the value is `k^2` times a small number.
    fn root(&self, value: u128) -> Option<u128> {
        let root = |cofactor: u128| {
            let root = value.is_multiple_of(cofactor).then(|| (value / cofactor).isqrt())?;
            (root * root * cofactor == value && root > 1 && !self.exceptions.contains(&root)).then_some(root)
        };
        (1..=LARGEST_COFACTOR).filter(|_| self.goal.is_bare()).find_map(root)
    }

    /// The row's survivors for Lean, and what they cost beyond their bits.
    pub fn packed(&self, row: &SievedRow, witness: Cost) -> (BigUint, Cost) {
        let least_root = self.exceptions.last().map_or(1, |last| *last.max(&1)) + 1;
        let (mut roots, mut items, mut cost) = (Vec::new(), Vec::new(), Cost::default());
        for &(place, value) in &row.survivors {
            let root = self.root(value).filter(|_| !self.codes.contains_key(&value));
            let is_plain = |root: &u128| root * root == value;
            let digit =
                root.filter(is_plain).and_then(|root| u32::try_from(root.checked_sub(least_root)?).ok());
            roots.extend(digit);
            let (item, own) = match root {
                _ if digit.is_some() => (None, cost::SQUARE),
                Some(root) => (Some(BigUint::from(2 * root)), cost::DIVISOR),
                None => (Some(&self.codes[&value] << 1_u8 | BigUint::one()), witness),
            };
            items.extend(item.map(|item| pack::placed(place, item)));
            cost = cost + own;
        }
        (pack::row(&roots, &items), cost)
    }
}
