//! Witnesses for the single points of a covering's proof, such as those before a class starts. If `3 (mod 4)`
//! is covered from 7 on, `4/3` gets the witness `1/1 + 1/4 + 1/12`.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::share::within;
use crate::covering::{Decider, WitnessSearch};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Covering, Point};
use crate::kernel::theorem::Theorem;
use crate::kernel::witness::Witness;

pub struct PointWitnesses<'a> {
    pub covering: &'a Covering,
    pub decider: Decider<'a>,
    /// Those that were handed to a proof.
    pub collected: RefCell<BTreeMap<Point, Witness>>,
}

impl<'a> PointWitnesses<'a> {
    /// `None` unless the claim is a covering, and each family can have its shape.
    pub fn new(claim: &'a Claim, families: &'a [Arc<Theorem>]) -> Option<Self> {
        let decider = Decider::new(claim, families)?;
        Some(Self { covering: decider.covering, decider, collected: RefCell::default() })
    }

    /// Each where its sum has the covering's shape.
    pub fn families(&self) -> &[Claim] {
        &self.decider.cited.claims
    }

    /// One point takes at most half of the steps, so that a hard one does not hide the next.
    pub fn search(&self, point: &[BigInt], budget: &Budget) -> WitnessSearch {
        within(budget, budget.left() / 2, |share| self.decider.decide(point, share, |_, _| None))
            .unwrap_or(WitnessSearch::GaveUp)
    }
    /// Whether the point is covered, with its witness added to the list. `None` if the search gave up.
    pub fn collect(&self, point: &[BigInt], list: &mut Vec<Witness>, budget: &Budget) -> Option<bool> {
        match self.search(point, budget) {
            WitnessSearch::Found(witness) => {
                self.collected.borrow_mut().insert(point.to_vec(), witness.clone());
                list.push(witness);
                Some(true)
            }
            WitnessSearch::None => Some(false),
            WitnessSearch::GaveUp => None,
        }
    }
}
