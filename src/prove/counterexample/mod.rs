//! Searches for points of the domain and for counterexamples. Only exact evaluation, or for a covering a
//! complete search, makes a point either of these; the rest is a matter of where to look.
//!
//! `x^2 > 10^6 x - 1` holds at 0 and fails at 1, which the walk from the origin meets. `x < 10^30` fails
//! only far out, beside a critical point.

use num_bigint::BigInt;
use num_traits::Signed;

mod critical_points;
mod distant;
mod elimination;
mod value_set;

mod model;
mod quantifiers;
mod shells;

use value_set::ValueSet;

use shells::Shells;

use super::witnesses::PointWitnesses;
use crate::covering::WitnessSearch;
use crate::domain::Line;
use crate::kernel::auxiliary::Auxiliary;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Point};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::fact::Fact;
use crate::kernel::obligation::Obligation;
use crate::kernel::theorem::Problem;

/// Tactics evaluate their guesses at each known point.
const MOST_KNOWN: usize = 24;
/// For reading the hypotheses on each variable. What is not read only leaves more points to try.
const STEPS_FOR_AXES: u64 = 400_000;

/// Says whether it finds a proof of a claim whose variables are pinned.
pub type PointProver<'a> = dyn Fn(&Claim, &Budget) -> bool + 'a;

/// The lowered claim, which tells where to look.
pub struct GuidingFacts {
    pub domain: Fact,
    /// For each obligation, what follows if it fails.
    pub failures: Vec<Fact>,
    pub auxiliaries: Vec<Auxiliary>,
    /// The facts that define the auxiliary variables.
    pub auxiliary: Fact,
}

impl GuidingFacts {
    pub fn of(Problem { domain, goals, lowering, .. }: &Problem) -> Self {
        let value = |fact: &Fact| match fact {
            Fact::And(parts) if matches!(parts.last(), Some(Fact::Value(..))) => {
                parts[parts.len() - 1].clone()
            }
            other => other.clone(),
        };
        Self {
            domain: domain.clone(),
            failures: goals.iter().map(|goal| goal.fails.clone()).collect(),
            auxiliaries: lowering.auxiliaries().to_vec(),
            auxiliary: Fact::all(lowering.auxiliary_facts().iter().map(value)),
        }
    }
}

pub struct CounterexampleSearch<'a> {
    claim: &'a Claim,
    obligations: &'a [Obligation],
    witnesses: Option<&'a PointWitnesses<'a>>,
    facts: Option<&'a GuidingFacts>,
    /// `None` for a claim that is itself about one point.
    pub prove_at_point: Option<&'a PointProver<'a>>,
    /// For each variable, the values that the hypotheses may allow.
    axes: Vec<ValueSet>,
    shells: std::iter::Peekable<Shells>,
    /// The obligations that are proved, and so not worth evaluating.
    pub proved: Vec<bool>,
    /// The nearest known counterexample to each obligation.
    pub failures: Vec<Option<Point>>,
    /// The first points of the domain that were seen, and the corners of the box that holds all.
    pub known: Vec<Point>,
    pub extent: Option<[Point; 2]>,
    /// A point at which the truth of the claim could not be told.
    pub unclear: Option<Point>,
    /// With one variable: every value as near to zero as this one has been decided.
    walked: Option<BigInt>,
    /// The walk has passed a point that it could not decide.
    has_gap: bool,
    /// How many points turned out to lie outside the domain.
    pub outside: u64,
}

/// Whether `point` is nearer to the origin, the positive one of two values being the nearer.
pub fn is_nearer(point: &[BigInt], than: &[BigInt]) -> bool {
    let distance =
        |point: &[BigInt]| point.iter().map(|x| 2 * x.abs() + u8::from(x.is_negative())).sum::<BigInt>();
    distance(point) < distance(than)
}

impl<'a> CounterexampleSearch<'a> {
    pub fn new(
        claim: &'a Claim,
        obligations: &'a [Obligation],
        witnesses: Option<&'a PointWitnesses<'a>>,
        facts: Option<&'a GuidingFacts>,
    ) -> Self {
        let budget = Budget::new(STEPS_FOR_AXES);
        let axis =
            |line: Line| ValueSet::new(line.indices.clone()).narrowed(claim, &line, &claim.given, &budget);
        let axes: Vec<ValueSet> =
            (0..claim.variables.len()).map(|variable| axis(Line::axis(claim, variable))).collect();
        Self {
            claim,
            obligations,
            witnesses,
            facts,
            prove_at_point: None,
            shells: Shells::new(&axes).peekable(),
            axes,
            proved: vec![false; obligations.len()],
            failures: vec![None; obligations.len()],
            known: Vec::new(),
            extent: None,
            unclear: None,
            walked: None,
            has_gap: false,
            outside: 0,
        }
    }

    /// The nearest counterexample to any obligation.
    pub fn nearest(&self) -> Option<&Point> {
        self.failures.iter().flatten().reduce(|best, next| if is_nearer(next, best) { next } else { best })
    }

    /// Whether the walk has passed every point that is nearer than this one.
    pub fn has_walked_to(&self, point: &[BigInt]) -> bool {
        self.walked.as_ref().is_some_and(|last| !is_nearer(std::slice::from_ref(last), point))
    }

    /// Whether the ranges are finite, and the walk has found all their points outside the domain.
    pub fn is_empty(&mut self) -> bool {
        self.known.is_empty() && !self.has_gap && self.shells.peek().is_none()
    }

    /// Neither proved nor refuted.
    pub fn is_open(&self, obligation: usize) -> bool {
        !self.proved[obligation] && self.failures[obligation].is_none()
    }

    /// Open, or refuted at a point that may not be the nearest.
    fn is_wanted(&self, obligation: usize) -> bool {
        let may_improve = |point: &Point| point.len() == 1 && !self.has_walked_to(point);
        !self.proved[obligation] && self.failures[obligation].as_ref().is_none_or(may_improve)
    }

    pub fn is_done(&self) -> bool {
        !self.known.is_empty() && (0..self.obligations.len()).all(|i| !self.is_wanted(i))
    }

    /// Goes on through the shells until it has seen `most` more points of the domain.
    pub fn walk(&mut self, mut most: usize, budget: &Budget) -> Result<(), Spent> {
        while most > 0 && !self.is_done() {
            let Some(point) = self.shells.peek().cloned() else { break };
            let unclear = self.unclear.take();
            let tested = self.test(&point, budget);
            let decided = self.unclear.is_none();
            self.unclear = unclear.or(self.unclear.take().filter(|_| tested.is_ok()));
            most -= usize::from(tested?);
            self.shells.next();
            self.has_gap |= !decided;
            if let ([value], false) = (&point[..], self.has_gap) {
                self.walked = Some(value.clone());
            }
        }
        Ok(())
    }

    /// The same, but ends at the first counterexample to any obligation.
    pub fn walk_to_a_failure(&mut self, most: usize, budget: &Budget) -> Result<(), Spent> {
        for _ in 0..most {
            if self.nearest().is_some() {
                break;
            }
            self.walk(1, budget)?;
        }
        Ok(())
    }

    /// Tests the shells around a point, up to the first counterexample.
    pub fn walk_around(&mut self, centre: &[BigInt], budget: &Budget) -> Result<(), Spent> {
        for point in Shells::around(&self.axes, centre) {
            if self.nearest().is_some() {
                break;
            }
            self.test(&point, budget)?;
        }
        Ok(())
    }

    pub fn walk_to_nearest(&mut self, budget: &Budget) -> Result<(), Spent> {
        while !self.has_gap
            && self.shells.peek().is_some()
            && self.nearest().is_some_and(|point| !self.has_walked_to(point))
        {
            self.walk(1, budget)?;
        }
        Ok(())
    }

    /// Evaluates the obligations that could gain by it. True if the point is in the domain.
    pub fn test(&mut self, point: &[BigInt], budget: &Budget) -> Result<bool, Spent> {
        crate::pool::end_if_abandoned();
        budget.spend(8 + self.obligations.len() as u64 / 4)?;
        let mut here = Evaluator::new(self.claim, point, budget);
        let inside = match here.in_domain() {
            Err(Stuck::Unbounded) => self.is_proved_inside(point, budget),
            inside => inside,
        };
        if self.truth_or_note(inside, point)? != Some(true) {
            self.outside += 1;
            return Ok(false);
        }
        self.note_inside(point);
        for (i, obligation) in self.obligations.iter().enumerate() {
            if self.proved[i] || self.failures[i].as_ref().is_some_and(|known| !is_nearer(point, known)) {
                continue;
            }
            let holds = match (&obligation.condition, self.witnesses) {
                (Some(condition), _) => match here.holds(condition) {
                    Err(Stuck::Unbounded) => self.is_not_proved_false(i, point, budget),
                    holds => holds,
                },
                (None, Some(witnesses)) => match witnesses.search(point, budget) {
                    WitnessSearch::GaveUp if budget.left() < 1_000 => Err(Stuck::Spent),
                    WitnessSearch::GaveUp => Err(Stuck::ProbablePrime),
                    // A listed exception that has a witness is a counterexample too.
                    found => Ok((found == WitnessSearch::None) == self.claim.excepts(point)),
                },
                (None, None) => continue,
            };
            if self.truth_or_note(holds, point)? == Some(false) {
                self.failures[i] = Some(point.to_vec());
            }
        }
        Ok(true)
    }

    /// The truth value, if there is one. What is undefined fails as a `defined` obligation instead.
    fn truth_or_note(&mut self, truth: Result<bool, Stuck>, point: &[BigInt]) -> Result<Option<bool>, Spent> {
        match truth {
            Err(Stuck::Spent) => return Err(Spent),
            Err(Stuck::ProbablePrime | Stuck::Unbounded) => {
                self.unclear.get_or_insert_with(|| point.to_vec());
            }
            _ => {}
        }
        Ok(truth.ok())
    }

    fn note_inside(&mut self, point: &[BigInt]) {
        if self.known.len() < MOST_KNOWN {
            self.known.push(point.to_vec());
        }
        let [lowest, highest] = self.extent.get_or_insert_with(|| [point.to_vec(), point.to_vec()]);
        for ((low, high), value) in lowest.iter_mut().zip(highest).zip(point) {
            if value < low || value > high {
                *(if value < low { low } else { high }) = value.clone();
            }
        }
    }
}
