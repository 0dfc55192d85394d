//! Points at which evaluation cannot tell, since a quantifier has an infinite range; and points that no
//! walk reaches, since they must solve an equation.
//!
//! At `n = 5` a search finds no `k` with `4k = n(n + 1)(n + 2)`. That is only a reason to try a proof that
//! there is none, and the proof makes 5 a counterexample.

use num_bigint::BigInt;

use super::CounterexampleSearch;
use super::model::ModelSearch;
use crate::algebra::share::within;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Condition, Point};
use crate::kernel::eval::Stuck;
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;

/// The limits of the model search at one point, and of a proof there. Both mostly end in a few thousand steps.
const GUESS_STEPS: u64 = 30_000;
const PROOF_STEPS: u64 = 400_000;
/// The widths of the model search, in turn.
const WIDTHS: [usize; 3] = [8, 64, 1_024];

impl CounterexampleSearch<'_> {
    /// Whether the point is in the domain. Only "yes" is proved, and "no" is never said.
    pub(super) fn is_proved_inside(&self, point: &[BigInt], budget: &Budget) -> Result<bool, Stuck> {
        let facts = self.facts.ok_or(Stuck::Unbounded)?;
        // Once a point is known, another is worth a proof only as a counterexample.
        let open = facts.failures.iter().enumerate().filter(|(i, _)| self.is_wanted(*i));
        let failing = Fact::Or(open.map(|(_, fails)| fails.clone()).collect());
        let is_of_use = self.known.len() < 2 || self.witnesses.is_some();
        let wanted = Fact::all([facts.domain.clone()].into_iter().chain((!is_of_use).then_some(failing)));
        self.prove_if_likely(point, &wanted, self.claim.given.clone(), budget).map(|()| true)
    }

    /// Whether an obligation holds at a point of the domain. Only "no" is proved, and "yes" is never said.
    pub(super) fn is_not_proved_false(
        &self,
        index: usize,
        point: &[BigInt],
        budget: &Budget,
    ) -> Result<bool, Stuck> {
        let (facts, condition) =
            self.facts.zip(self.obligations[index].condition.clone()).ok_or(Stuck::Unbounded)?;
        self.prove_if_likely(point, &facts.failures[index], vec![condition.negated()], budget).map(|()| false)
    }

    fn prove_if_likely(
        &self,
        point: &[BigInt],
        fact: &Fact,
        show: Vec<Condition>,
        budget: &Budget,
    ) -> Result<(), Stuck> {
        let (prove, pinned) = self.prove_at_point.zip(self.claim.at(point, show)).ok_or(Stuck::Unbounded)?;
        let values = (0..).zip(point.iter().cloned().map(Poly::constant)).collect();
        let here = self.with_auxiliaries(fact).substitute(&values, budget)?;
        let guess =
            within(budget, GUESS_STEPS, |budget| ModelSearch { width: WIDTHS[0], budget }.satisfy(&here))?;
        if guess != Ok(None) && within(budget, PROOF_STEPS, |share| prove(&pinned, share))? {
            return Ok(());
        }
        budget.spend(1)?;
        Err(Stuck::Unbounded)
    }

    fn with_auxiliaries(&self, fact: &Fact) -> Fact {
        Fact::all([fact].into_iter().chain(self.facts.map(|facts| &facts.auxiliary)).cloned())
    }

    /// Solves for a point of the domain at which an obligation fails, or for any if none is known.
    pub fn solve_for_points(&mut self, budget: &Budget) -> Result<(), Spent> {
        let Some(facts) = self.facts else { return Ok(()) };
        for width in WIDTHS {
            let open: Vec<usize> = (0..self.obligations.len())
                .filter(|&i| self.is_open(i) && self.obligations[i].condition.is_some())
                .collect();
            let failures = open.iter().map(|&i| facts.failures[i].clone());
            for failing in if self.known.is_empty() { vec![Fact::TRUE] } else { failures.collect() } {
                let wanted = self.with_auxiliaries(&Fact::all([facts.domain.clone(), failing]));
                let share = budget.left() / (1 + open.len() as u64);
                if let Ok(Some(model)) =
                    within(budget, share, |budget| ModelSearch { width, budget }.satisfy(&wanted))?
                {
                    let value = |var| model.get(&var).cloned().unwrap_or_default();
                    self.test(&(0..).take(self.axes.len()).map(value).collect::<Point>(), budget)?;
                }
            }
            if self.nearest().is_some() {
                break;
            }
        }
        Ok(())
    }
}
