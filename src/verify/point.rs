//! The truth of conditions at one point, on the kernel's word.
//!
//! Evaluation settles most. "Some `k` has `4k = n`" at `n = 5` takes a theorem about the claim
//! [pinned](Claim::at) to that point.

use std::sync::Arc;

use num_bigint::BigInt;

use super::options::Options;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition, Point};
use crate::kernel::defined::conditions_defined;
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::obligation::Obligation;
use crate::kernel::theorem::{Citations, Theorem};
use crate::prove::{Outlook, Task, prove_only};

/// The search for a proof at one point gets this part of the budget: a sweep has many points.
const PARTS_OF_THE_BUDGET: u64 = 50;

/// The claim as a theorem, if a search of so many steps proves it. The error is a counterexample, if the
/// search met one; nothing has confirmed that.
pub fn theorem_within(
    claim: Claim,
    citations: &Citations,
    outlook: Outlook,
    steps: u64,
    options: Options,
) -> Result<Arc<Theorem>, Option<Point>> {
    let task = Task { claim: &claim, citations, example: None, steps: options.budget, outlook };
    let certificate = prove_only(task, &Budget::new(steps))?;
    Theorem::check(claim, citations.clone(), certificate, &options.for_the_kernel())
        .map(Arc::new)
        .or(Err(None))
}

pub struct ClaimAtPoint<'a> {
    pub claim: &'a Claim,
    pub point: &'a [BigInt],
    pub options: Options,
}

/// What shows a counterexample to be one.
pub enum Evidence {
    Evaluation,
    /// At the point, the hypotheses hold and the obligation does not.
    Theorem(Arc<Theorem>),
}

impl ClaimAtPoint<'_> {
    fn theorem(&self, show: Vec<Condition>) -> Option<Arc<Theorem>> {
        self.theorem_within(show, self.options.budget / PARTS_OF_THE_BUDGET)
    }

    fn theorem_within(&self, show: Vec<Condition>, steps: u64) -> Option<Arc<Theorem>> {
        theorem_within(
            self.claim.at(self.point, show)?,
            &Citations::default(),
            Outlook::Open,
            steps,
            self.options,
        )
        .ok()
    }

    /// The place of the first condition that fails or is undefined, or else their number. `None` if that
    /// cannot be told. A condition that only a proof can settle must be defined where those before it hold.
    pub fn first_failure(&self, conditions: &[Condition]) -> Option<usize> {
        let budget = self.options.for_the_kernel();
        let mut here = Evaluator::new(self.claim, self.point, &budget);
        for (place, condition) in conditions.iter().enumerate() {
            match here.holds(condition) {
                Ok(true) => {}
                Ok(false) | Err(Stuck::Undefined) => return Some(place),
                Err(Stuck::Unbounded) if self.theorem(vec![condition.clone()]).is_some() => {}
                Err(Stuck::Unbounded) => {
                    return self.theorem(vec![condition.clone().negated()]).map(|_| place);
                }
                Err(Stuck::ProbablePrime | Stuck::Spent) => return None,
            }
        }
        Some(conditions.len())
    }

    /// `None` if it cannot be told.
    pub fn in_domain(&self) -> Option<bool> {
        match Evaluator::new(self.claim, self.point, &self.options.for_the_kernel()).in_domain() {
            Err(Stuck::Unbounded) => {
                let hypotheses =
                    [conditions_defined(self.claim, &self.claim.given), self.claim.given.clone()].concat();
                Some(self.first_failure(&hypotheses)? == hypotheses.len())
            }
            answer => answer.ok(),
        }
    }

    /// Checks again that the point is in the domain and that the obligation fails there. That no
    /// family reaches a point is beyond evaluation, so for coverage only the domain is checked.
    pub fn confirm_failure(&self, obligation: &Obligation, budget: &Budget) -> Option<Evidence> {
        let mut here = Evaluator::new(self.claim, self.point, budget);
        let fails = obligation.condition.clone().map(Condition::negated);
        let evaluated = here
            .in_domain()
            .and_then(|inside| Ok(inside && fails.iter().try_fold(true, |_, c| here.holds(c))?));
        match evaluated {
            Ok(true) => Some(Evidence::Evaluation),
            Err(Stuck::Unbounded) => self
                .theorem_within(
                    self.claim.given.iter().cloned().chain(fails).collect(),
                    self.options.budget / 4,
                )
                .map(Evidence::Theorem),
            _ => None,
        }
    }
}
