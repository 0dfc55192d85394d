//! A checked claim as a theorem up to its bound.
//!
//! A covering by three terms in one variable is [sieved](super::sieve) in Lean. Any other claim is proved
//! by the kernel on the bounded range, point by point, so only a small bound will do for it.
//! `covers: 4/n` with `sweep: 1e7` gets the hypothesis `n ≤ 10000000`.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::entry::{Omission, Translated};
use super::sieve::{self, BeyondLean, PointwiseGoal, Sweep};
use crate::kernel::claim::{Claim, CoveringKind, Statement};
use crate::kernel::shape::Shape;
use crate::spec::Spec;
use crate::verify::{Options, Outcome, Verdict, standard_families, verify_all};

/// The longest that Lean may take over a sweep, unless the user has named its bound.
const MOST_SECONDS: f64 = 300.0;
/// More points than Lean could evaluate one by one.
const MOST_POINTS: f64 = 3e5;

pub enum BoundedTheorem {
    Sieved {
        sweep: Box<Sweep>,
        /// The lemma about the hypotheses that the sweep's proof needs, if any.
        needs: Option<Box<Outcome>>,
    },
    Proved(Box<Outcome>),
}

/// How checked claims are exported.
#[derive(Clone, Copy)]
pub struct BoundPolicy {
    pub options: Options,
    /// The user has named the bound, so a sweep is written however long Lean will take over it.
    pub is_asked_for: bool,
}

impl BoundPolicy {
    /// `None` unless the outcome is a checked claim.
    pub fn theorem_for(self, outcome: &Outcome) -> Option<Translated<BoundedTheorem>> {
        let Verdict::Checked { bound, .. } = &outcome.verdict else { return None };
        outcome.spec.rows.is_none().then(|| bounded(outcome, bound, self))
    }
}

fn bounded(
    outcome: &Outcome,
    bound: &BigInt,
    BoundPolicy { options, is_asked_for }: BoundPolicy,
) -> Translated<BoundedTheorem> {
    let mut claim = outcome.spec.claim.clone();
    for variable in &mut claim.variables {
        variable.upper = Some(variable.upper.as_ref().map_or(bound, |upper| upper.min(bound)).clone());
    }
    let proved = |claim: Claim| {
        let using = if claim.covering().is_some() { outcome.spec.using.clone() } else { Vec::new() };
        let spec = Spec { claim, using, example: None, ..(*outcome.spec).clone() };
        let outcome = verify_all(&[Arc::new(spec)], options.for_a_citation()).remove(0);
        outcome.theorem().is_some().then(|| Box::new(outcome))
    };
    let is_bare = claim.covering().is_some_and(|covering| covering.kind == CoveringKind::AnySolution);
    let cited = if is_bare { &standard_families(Shape::PLAIN)[..] } else { &outcome.cited[..] };
    let cited: Vec<_> = cited.iter().map(|(_, theorem)| Arc::clone(theorem)).collect();
    let most_seconds = if is_asked_for { f64::MAX } else { MOST_SECONDS };
    match PointwiseGoal::new(&claim, &cited).map(|goal| sieve::sweep(goal, &claim, most_seconds)) {
        Some(Ok(sweep)) => {
            let show = sweep.conclusion.needs();
            if show.is_empty() {
                return Ok(BoundedTheorem::Sieved { sweep: Box::new(sweep), needs: None });
            }
            let statement = Statement::Holds { decomposition: None, show };
            if let Some(needs) = proved(Claim { statement, ..claim.clone() }) {
                return Ok(BoundedTheorem::Sieved { sweep: Box::new(sweep), needs: Some(needs) });
            }
        }
        Some(Err(BeyondLean::TooSlow)) => return Err(Omission::CostlyBound),
        Some(Err(BeyondLean::TooLarge)) | None => {}
    }
    let side = |lower: &Option<BigInt>, upper: &Option<BigInt>| (upper.as_ref()? - lower.as_ref()?).to_f64();
    let points: Option<f64> = claim.variables.iter().map(|v| Some(side(&v.lower, &v.upper)? + 1.0)).product();
    points
        .filter(|points| *points <= MOST_POINTS)
        .and_then(|_| proved(claim))
        .map(BoundedTheorem::Proved)
        .ok_or(Omission::BoundOutOfReach)
}
