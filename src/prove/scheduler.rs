//! Takes turns between the counterexample search and the proof search, the cheap ways first.
//!
//! `x^2 >= 2x` for `x >= 0` fails at the second point walked, and no tactic runs. For `x >= 2` the first points
//! pass, and the light round proves it. All turns draw on one budget, in the shares of `schedule`.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::counterexample::{CounterexampleSearch, GuidingFacts};
use super::environment::Environment;
use super::prover::Prover;
use super::schedule::{self, Effort, Share};
use super::tactics::finite::guess_box;
use super::tactics::strategy::refute_afresh;
use super::witnesses::PointWitnesses;
use crate::algebra::share::within;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Point};
use crate::kernel::obligation::{Obligation, obligations};
use crate::kernel::theorem::{Citations, Problem};

/// How many points of the domain the first walk and the short one visit.
const FIRST_COUNT: usize = 6;
const SHORT_COUNT: usize = 200;

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub claim: &'a Claim,
    pub citations: &'a Citations,
    pub example: Option<&'a Point>,
    /// The whole search takes no more.
    pub steps: u64,
    pub outlook: Outlook<'a>,
}

/// What the caller knows of a claim that bears on the search for counterexamples.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outlook<'a> {
    Open,
    /// A sweep will look for holes, so the search need not go far.
    Swept,
    /// It is a guess, and most guesses are false: the search goes before any proof, and starts at this
    /// counterexample to a like claim, if there is one.
    LikelyFalse(Option<&'a [BigInt]>),
}

/// A claim made ready for the searches, unless expanding it takes too many steps.
pub struct LoweredClaim<'a> {
    pub problem: Problem<'a>,
    pub environment: Environment<'a>,
    facts: GuidingFacts,
}

impl<'a> LoweredClaim<'a> {
    pub fn new(
        task: Task<'a>,
        obligations: &'a [Obligation],
        witnesses: Option<&'a PointWitnesses<'a>>,
        budget: &Budget,
    ) -> Option<Self> {
        let Task { claim, steps, .. } = task;
        let lower = |share: &Budget| {
            let problem = Problem::new(claim, task.citations, share).ok()?;
            let lowering = problem.lowering.clone();
            let facts = GuidingFacts::of(&problem);

            let environment = Environment::new(claim, obligations, lowering, witnesses, steps, share).ok()?;
            let environment = environment.with_lemmas(&task.citations.lemmas, share).ok()?;
            Some(Self { problem, environment, facts })
        };
        within(budget, schedule::LOWERING.of(steps), lower).ok()?
    }
}

/// Gives turns to the two searches on one claim.
pub struct Scheduler<'a> {
    task: Task<'a>,
    pub search: CounterexampleSearch<'a>,
    pub prover: Option<(Prover<'a>, &'a Environment<'a>)>,
    /// The steps of the current phase.
    budget: Rc<Budget>,
}

impl<'a> Scheduler<'a> {
    pub fn new(
        task: Task<'a>,
        obligations: &'a [Obligation],
        witnesses: Option<&'a PointWitnesses<'a>>,
        lowered: Option<&'a LoweredClaim<'a>>,
        budget: Rc<Budget>,
    ) -> Self {
        let search = CounterexampleSearch::new(
            task.claim,
            obligations,
            witnesses,
            lowered.map(|lowered| &lowered.facts),
        );
        let prover = lowered.map(|LoweredClaim { problem, environment, facts }| {
            (Prover::new(problem, environment, &facts.domain, Rc::clone(&budget)), environment)
        });
        Self { task, search, prover, budget }
    }

    /// Runs the phases. Returns a listed exception at which the search gave up, and whether no
    /// counterexample is nearer than the nearest one known.
    pub fn run(&mut self, whole: &Budget) -> (Option<Point>, bool) {
        // The search has its steps already: lowering and the prover's root draw on them.
        let granted = schedule::SEARCH.of(self.task.steps);
        let others = Budget::new(whole.left() - granted);
        let unconfirmed = self.confirm_exceptions(&others);
        self.find_a_point();
        let is_unsettled = !self.search.known.is_empty() && self.decide_obligations();
        let _ = whole.spend(whole.left() - others.left() - self.budget.left());
        if is_unsettled {
            self.phase(whole, schedule::EXHAUSTION, Self::exhaust);
        }
        self.phase(whole, schedule::NAMED_POINT, Self::test_failures);
        (unconfirmed, self.phase(whole, schedule::NEAREST, Self::make_sure_of_nearest))
    }

    fn phase<T>(&mut self, whole: &Budget, share: Share, work: impl FnOnce(&mut Self) -> T) -> T {
        let granted = share.of(self.task.steps).min(whole.left());
        self.budget = Rc::new(Budget::new(granted));
        let result = work(self);
        let _ = whole.spend(granted - self.budget.left());
        result
    }

    /// A turn of the counterexample search. Most end by running out of their share.
    fn look(
        &mut self,
        share: Share,
        how: impl FnOnce(&mut CounterexampleSearch<'a>, &Budget) -> Result<(), Spent>,
    ) {
        let _ = within(&self.budget, share.of(self.task.steps), |share| how(&mut self.search, share));
    }

    /// A round of the proof search.
    fn prove(&mut self, effort: Effort, share: Share) {
        let Some((prover, _)) = &mut self.prover else { return };
        let wanted: Vec<bool> = (0..prover.proved.len()).map(|i| self.search.is_open(i)).collect();
        prover.round(effort, share, &wanted, &self.search.known);
        self.search.proved.clone_from(&prover.proved);
        self.test_failures();
    }

    fn exhaust(&mut self) {
        if let Some((prover, _)) = &mut self.prover {
            let _ = prover.exhaust(Rc::clone(&self.budget));
            self.search.proved.clone_from(&prover.proved);
        }
    }

    /// Tests the points at which a tactic saw an obligation fail. Those that the steps do not reach wait.
    fn test_failures(&mut self) {
        let Some((_, environment)) = &self.prover else { return };
        let steps = schedule::NAMED_POINT.of(self.task.steps);
        environment.failures.borrow_mut().retain(|point| {
            !matches!(within(&self.budget, steps, |share| self.search.test(point, share)), Ok(Ok(_)))
        });
    }

    fn has_open(&self) -> bool {
        (0..self.search.proved.len()).any(|i| self.search.is_open(i))
    }

    fn is_refuted(&self) -> bool {
        self.search.nearest().is_some()
    }

    /// Returns a listed value at which the search gave up.
    fn confirm_exceptions(&mut self, budget: &Budget) -> Option<Point> {
        let listed = self.task.claim.covering().into_iter().flat_map(|covering| &covering.except);
        let mut points = listed.map(|value| vec![value.clone()]);
        points.find(|point| {
            let steps = schedule::EXCEPTION.of(self.task.steps);
            within(budget, steps, |share| self.search.test(point, share)) != Ok(Ok(true))
                || self.search.unclear.is_some()
        })
    }

    fn find_a_point(&mut self) {
        if let Some(example) = self.task.example {
            self.look(schedule::NAMED_POINT, |search, share| search.test(example, share).map(drop));
        }
        self.look(schedule::FIRST_POINTS, |search, share| search.walk(FIRST_COUNT, share));
        for (effort, share) in schedule::EMPTY_DOMAIN {
            if !self.search.known.is_empty() {
                return;
            }
            if let Some((prover, _)) = &mut self.prover {
                prover.prepare(share, |root| refute_afresh(root, effort));
                if prover.contradictory {
                    return;
                }
                if let Some(corner) = prover.corner() {
                    self.look(share, |search, share| search.test(&corner, share).map(drop));
                }
            }
            self.look(share, |search, share| search.walk(1, share));
            if self.search.known.is_empty() {
                self.look(share, CounterexampleSearch::search_far_for_a_point);
            }
            if self.search.known.is_empty() {
                self.look(share, CounterexampleSearch::solve_for_points);
            }
        }
    }

    /// True if the deep round ran, after which only exhaustion is left to try.
    fn decide_obligations(&mut self) -> bool {
        let is_line = self.task.claim.variables.len() == 1;
        self.prove(Effort::Light, schedule::LIGHT_ROUND);
        self.look(schedule::SHORT_WALK, |search, share| search.walk(SHORT_COUNT, share));
        if self.task.claim.covering().is_some()
            && self.search.proved.iter().rev().skip(1).all(|proved| *proved)
        {
            // The walk has found points by which to match a family's variables with the claim's.
            if !is_line && !self.is_refuted() {
                self.prove(Effort::Normal, schedule::NORMAL_ROUND);
            }
            self.look_for_holes();
            return false;
        }
        if is_line && !self.search.is_done() {
            self.look(schedule::CRITICAL_POINTS, CounterexampleSearch::search_far);
        }
        self.prove(
            Effort::Normal,
            if self.is_refuted() { schedule::ROUND_AFTER_REFUTATION } else { schedule::NORMAL_ROUND },
        );
        if self.is_refuted() || !self.has_open() {
            return false;
        }
        self.look(schedule::FAR_SEARCH, CounterexampleSearch::solve_for_points);
        self.look(schedule::FAR_SEARCH, CounterexampleSearch::search_far);
        self.look(schedule::LONG_WALK, |search, share| search.walk(usize::MAX, share));
        if self.is_refuted() {
            return false;
        }
        if let Some(((prover, _), extent)) = self.prover.as_mut().zip(self.search.extent.as_ref()) {
            prover.prepare(schedule::GUESSED_BOX, |root| {
                guess_box(root, extent, &|beyond| refute_afresh(beyond, Effort::Normal))
            });
        }
        self.prove(Effort::Deep, schedule::DEEP_ROUND);
        true
    }

    pub fn prove_unless_refuted(&mut self) {
        if let Outlook::LikelyFalse(Some(centre)) = self.task.outlook {
            self.look(schedule::WALK_BEFORE_PROOF, |search, share| search.walk_around(centre, share));
            if self.is_refuted() {
                return;
            }
            // The tactics are guided by the points nearest to the origin.
            self.search.known.clear();
        }
        self.find_a_point();
        if self.task.outlook == Outlook::LikelyFalse(None) {
            self.look(schedule::WALK_BEFORE_PROOF, |search, share| {
                search.walk_to_a_failure(SHORT_COUNT, share)
            });
        }
        let rounds = [
            (Effort::Light, schedule::LIGHT_ROUND),
            (Effort::Normal, schedule::NORMAL_ROUND),
            (Effort::Deep, schedule::DEEP_ROUND),
        ];
        for (effort, share) in rounds {
            if self.search.known.is_empty() || self.is_refuted() || !self.has_open() {
                return;
            }
            self.prove(effort, share);
            if effort == Effort::Light && self.has_open() {
                self.look(schedule::SHORT_WALK, |search, share| search.walk_to_a_failure(SHORT_COUNT, share));
            }
        }
    }

    fn look_for_holes(&mut self) {
        if self.task.outlook == Outlook::Swept || !self.has_open() {
            return;
        }
        let open =
            self.prover.as_ref().map(|(prover, _)| prover.coverage.borrow().open.clone()).unwrap_or_default();
        self.look(schedule::OPEN_CLASSES, |search, share| search.walk_open(&open, SHORT_COUNT, share));
        for family in &self.task.citations.families {
            self.look(schedule::FIRST_POINTS, |search, share| search.try_gaps_of(family.claim(), share));
        }
        if !self.is_refuted() {
            self.look(schedule::LONG_WALK, |search, share| search.walk_open(&open, usize::MAX, share));
        }
        if !self.is_refuted() {
            self.look(schedule::FAR_SEARCH, |search, share| search.walk(usize::MAX, share));
            self.look(schedule::FAR_SEARCH, CounterexampleSearch::search_far);
        }
    }

    /// With one variable: walks up to the nearest counterexample, or proves the claim on all that is nearer.
    fn make_sure_of_nearest(&mut self) -> bool {
        if self.task.claim.variables.len() != 1 {
            return true;
        }
        // A short walk or a proof mostly does it, and bisection brings the counterexample nearer between tries.
        let walks = [schedule::FIRST_POINTS; 3].into_iter().chain([schedule::LONG_WALK]);
        for (attempt, share) in walks.enumerate() {
            self.look(share, |search, share| search.walk_to_nearest(share));
            let Some(nearest) =
                self.search.nearest().filter(|point| !self.search.has_walked_to(point)).cloned()
            else {
                return true;
            };
            if self.holds_nearer_than(&nearest[0], attempt > 0) {
                return true;
            }
            self.look(schedule::CRITICAL_POINTS, CounterexampleSearch::bisect);
        }
        self.search.nearest().is_none_or(|point| self.search.has_walked_to(point))
    }

    fn holds_nearer_than(&mut self, value: &BigInt, thorough: bool) -> bool {
        let mut nearer = self.task.claim.clone();
        let (low, high) = (1 - value.abs(), value.abs() - u8::from(value.is_positive()));
        let range = &mut nearer.variables[0];
        range.lower = range.lower.take().max(Some(low));
        range.upper = range.upper.take().into_iter().chain([high]).min();

        let task = Task { claim: &nearer, steps: self.task.steps / 2, ..self.task };
        let (obligations, witnesses) =
            (obligations(&nearer), PointWitnesses::new(&nearer, &task.citations.families));
        let Some(lowered) = LoweredClaim::new(task, &obligations, witnesses.as_ref(), &self.budget) else {
            return false;
        };
        let mut prover = Prover::new(
            &lowered.problem,
            &lowered.environment,
            &lowered.facts.domain,
            Rc::clone(&self.budget),
        );
        let wanted = vec![true; obligations.len()];
        for effort in
            [Effort::Light, Effort::Normal, Effort::Deep].into_iter().take(2 + usize::from(thorough))
        {
            prover.round(effort, schedule::NEARER_ROUND, &wanted, &[]);
            let failures = lowered.environment.failures.take();
            if prover.contradictory || prover.proved.iter().all(|proved| *proved) || !failures.is_empty() {
                failures.iter().for_each(|point| {
                    self.look(schedule::NAMED_POINT, |search, share| search.test(point, share).map(drop))
                });
                return failures.is_empty();
            }
        }
        false
    }
}
