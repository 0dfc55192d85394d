//! Decides a covering at one point. For `covers: 4/n` it finds `1/4 + 1/18 + 1/468` at 13, and shows that
//! there is no witness at 1 or at 0.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::cited::CitedFamilies;
use super::family_set::FamilySet;
use super::memo::Memo;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Covering, CoveringKind};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::theorem::Theorem;
use crate::kernel::witness::Witness;
use crate::solve;

/// The size, in items, that a family set counts for in a [`Memo`]. A variable numerator makes one for each value.
const FAMILY_SET_SIZE: usize = 4096;
/// The kernel's check of one witness has steps of its own.
const STEPS_TO_CHECK: u64 = 100_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WitnessSearch {
    /// The kernel has accepted it.
    Found(Witness),
    /// A complete search shows that there is no witness.
    None,
    GaveUp,
}

pub struct Decider<'a> {
    pub claim: &'a Claim,
    pub covering: &'a Covering,
    pub cited: CitedFamilies,
    /// By numerator.
    sets: Memo<BigInt, Arc<FamilySet>>,
}

impl<'a> Decider<'a> {
    /// `None` unless the claim is a covering, and each family can have its shape.
    pub fn new(claim: &'a Claim, families: &[Arc<Theorem>]) -> Option<Self> {
        let covering = claim.covering()?;
        Some(Self {
            claim,
            covering,
            cited: CitedFamilies::new(families, covering.kind, covering.shape)?,
            sets: Memo::new(),
        })
    }

    /// `r` is positive.
    pub fn family_set(&self, r: &BigInt) -> Arc<FamilySet> {
        self.sets.get(r.clone(), || (Arc::new(FamilySet::new(self.cited.clone(), r)), FAMILY_SET_SIZE))
    }

    /// Whether `r/a` is covered at a point, in the domain or not. Where it is undefined, it is not. If `r` and
    /// `a` are positive integers, `shortcut` may know a witness for them.
    pub fn decide(
        &self,
        point: &[BigInt],
        budget: &Budget,
        shortcut: impl FnOnce(&BigInt, &BigInt) -> Option<Witness>,
    ) -> WitnessSearch {
        match self.search(point, budget, shortcut) {
            Ok(Some(witness)) if self.accepts(point, &witness) => WitnessSearch::Found(witness),
            Ok(None) | Err(Stuck::Undefined) => WitnessSearch::None,
            _ => WitnessSearch::GaveUp,
        }
    }

    fn search(
        &self,
        point: &[BigInt],
        budget: &Budget,
        shortcut: impl FnOnce(&BigInt, &BigInt) -> Option<Witness>,
    ) -> Result<Option<Witness>, Stuck> {
        let mut here = Evaluator::new(self.claim, point, budget);
        let (r, a) = (here.value(&self.covering.r)?, here.value(&self.covering.a)?);
        if [&r, &a].iter().all(|value| value.is_integer() && value.is_positive()) {
            let (r, a) = (r.numer(), a.numer());
            return Ok(shortcut(r, a)
                .map_or_else(|| self.family_set(r).search(a, budget), |known| Ok(Some(known)))?);
        }
        // A family's `r` and `a` are positive integers. Without families only the value of the fraction matters.
        if self.covering.kind != CoveringKind::AnySolution || a.is_zero() {
            return Ok(None);
        }
        let (r, a) = (r / a).into_raw();
        Ok(solve::search(&r, &a, self.covering.shape, budget).map_err(|_| Spent)?.map(Witness::Denominators))
    }

    /// The kernel's word on a witness.
    pub fn accepts(&self, point: &[BigInt], witness: &Witness) -> bool {
        witness.covers(self.claim, point, &self.cited.claims, &Budget::new(STEPS_TO_CHECK)) == Ok(true)
    }

    /// The denominators of a point's witness, as many as the shape has. Without `using`, others may take the
    /// place of a padding that is too long to write.
    pub fn denominators(&self, point: &[BigInt], witness: &Witness) -> Option<Vec<BigInt>> {
        let budget = Budget::new(STEPS_TO_CHECK);
        self.cited.denominators(witness, &budget).or_else(|| match self.decide(point, &budget, |_, _| None) {
            WitnessSearch::Found(other @ Witness::Denominators(_)) => {
                self.cited.denominators(&other, &budget)
            }
            _ => None,
        })
    }
}
