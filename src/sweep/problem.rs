//! A covering as the sweeper sees it: each point is outside the domain, covered, an exception or undecided.
//! For `covers: 8/a` from 2 on, 1 is outside, 4 is covered and 11 is an exception.

use std::sync::Arc;

use num_bigint::BigInt;

use super::class_cache::{ClassCache, SEARCH_STEPS};
use crate::covering::{Decider, Memo, WitnessSearch};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Covering, CoveringKind};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::theorem::Theorem;
use crate::kernel::witness::Witness;

/// What a class cache is taken to weigh in a [`Memo`]: a variable numerator makes one for each value.
const CLASS_CACHE_SIZE: usize = 4096;

pub enum PointStatus {
    Outside,
    /// The kernel has accepted this witness.
    Covered(Witness),
    /// The point is in the domain, and a complete search finds no witness.
    Exception,
    Undecided,
}

pub struct CoveringProblem<'a> {
    pub claim: &'a Claim,
    pub covering: &'a Covering,
    /// The families of `using`. The standard ones serve only to find solutions, and are no part of the claim.
    pub using: &'a [Arc<Theorem>],
    /// The steps for searching one value.
    pub steps: u64,
    pub decider: Decider<'a>,
    class_caches: Memo<BigInt, Arc<ClassCache>>,
}

impl<'a> CoveringProblem<'a> {
    /// `None` unless the claim is a covering, and each family can have its shape.
    pub fn new(claim: &'a Claim, families: &'a [Arc<Theorem>]) -> Option<Self> {
        let decider = Decider::new(claim, families)?;
        Some(Self {
            claim,
            covering: decider.covering,
            using: if decider.covering.kind == CoveringKind::AnySolution { &[] } else { families },
            steps: SEARCH_STEPS,
            decider,
            class_caches: Memo::new(),
        })
    }

    pub fn with_steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// `r` is positive.
    pub fn class_cache(&self, r: &BigInt) -> Arc<ClassCache> {
        self.class_caches
            .get(r.clone(), || (Arc::new(ClassCache::new(self.decider.family_set(r))), CLASS_CACHE_SIZE))
    }

    pub fn in_domain(&self, point: &[BigInt]) -> Result<bool, Stuck> {
        Evaluator::new(self.claim, point, &Budget::new(SEARCH_STEPS)).in_domain()
    }

    pub fn decide(&self, point: &[BigInt]) -> PointStatus {
        self.decide_with(point, |_, _| None)
    }

    /// The same, for a point that no sieve has seen: a class of a small modulus is tried first.
    pub fn decide_unsieved(&self, point: &[BigInt]) -> PointStatus {
        self.decide_with(point, |r, a| self.class_cache(r).quick_witness(a))
    }

    fn decide_with(
        &self,
        point: &[BigInt],
        shortcut: impl FnOnce(&BigInt, &BigInt) -> Option<Witness>,
    ) -> PointStatus {
        let inside = self.in_domain(point);
        if inside == Ok(false) {
            return PointStatus::Outside;
        }
        match self.decider.decide(point, &Budget::new(self.steps), shortcut) {
            // A witness settles the point even where it is not known to be in the domain.
            WitnessSearch::Found(witness) => PointStatus::Covered(witness),
            WitnessSearch::None if inside.is_ok() => PointStatus::Exception,
            WitnessSearch::None | WitnessSearch::GaveUp => PointStatus::Undecided,
        }
    }
}
