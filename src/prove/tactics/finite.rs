//! Has the kernel evaluate the obligation on a box that the branch's facts bound.
//!
//! `n^2 + n + 41 is prime` for `0 <= n < 40` is proved at each of its 40 points.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::propagate::propagate;
use crate::algebra::multivariate::Algebra;
use crate::algebra::share::within;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::Close;
use crate::kernel::claim::Point;
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::poly::Poly;
use crate::kernel::witness::Witness;
use crate::prove::bounds::LowerBound;
use crate::prove::context::{BranchEnd, Context, Refute, TacticResult};
use crate::prove::environment::Environment;
use crate::prove::method::Method;
use crate::prove::schedule;

/// Up to this many points, a quantified claim is evaluated on half of the steps, so that a proof may follow.
const MOST_TENTATIVE: u64 = 100_000;

/// Closes if the claim's variables lie in a box of at most `most` points, at each of which the
/// obligation holds. True if there is such a box.
pub fn evaluate_box(context: &mut Context, most: u64) -> TacticResult<bool> {
    let Some(goal) = context.goal else { return Ok(false) };
    let (mut sides, mut points) = (Vec::new(), BigInt::one());
    for x in (0..context.own_variables()).map(Poly::variable) {
        let Some(high) = best_lower_bound(context, &-&x)? else { return Ok(false) };
        let Some(low) = best_lower_bound(context, &x)? else { return Ok(false) };
        points *= (-&high.least - &low.least + 1_u8).max(BigInt::one());
        sides.push([low, high]);
    }
    if points.to_u64().is_none_or(|points| points > most) {
        return Ok(false);
    }
    let corners: [Point; 2] = [
        sides.iter().map(|[low, _]| low.least.clone()).collect(),
        sides.iter().map(|[_, high]| -&high.least).collect(),
    ];
    // A quantifier's range may be infinite or too long. Then the other tactics go on, and the box is left alone.
    let is_quantified = context.environment.is_quantified;
    let subject: Vec<Poly> = corners.iter().flatten().cloned().map(Poly::constant).collect();
    if !context.is_new(Method::Evaluation, &subject.iter().collect::<Vec<_>>()) && is_quantified {
        return Ok(false);
    }
    let steps = context.budget.left() / if is_quantified && most <= MOST_TENTATIVE { 2 } else { 1 };
    let witnesses = match within(&context.budget, steps, |share| {
        try_each_point(context.environment, goal.obligation, &corners, share)
    })? {
        Ok(Some(witnesses)) => witnesses,
        Err(Stuck::Spent | Stuck::Unbounded) if is_quantified => return Ok(false),
        Err(Stuck::Spent) => return Err(Spent.into()),
        _ => return Ok(true),
    };
    let mut bounds = Vec::new();
    for (x, [low, high]) in (0..).map(Poly::variable).zip(sides) {
        let low = context.lemma_by_sum(x.plus(-low.least), 1, low.excess)?;
        bounds.push([low, context.lemma_by_sum((-&x).plus(-high.least), 1, high.excess)?]);
    }
    Err(BranchEnd::Closed(Close::Evaluate { bounds, witnesses }))
}

/// The better of the polynomial's own bound and that of what the solved variables make of it.
fn best_lower_bound(context: &Context, p: &Poly) -> TacticResult<Option<LowerBound>> {
    let bounds = [context.bounds.least(p), context.lower_bound(&context.substituted(p)?)?];
    Ok(bounds.into_iter().flatten().max_by_key(|bound| bound.least.clone()))
}

/// The witnesses that the kernel will want, or `None` if the obligation fails or cannot be evaluated.
fn try_each_point(
    environment: &Environment,
    obligation: usize,
    [lowest, highest]: &[Point; 2],
    budget: &Budget,
) -> Result<Option<Vec<Witness>>, Stuck> {
    let (mut point, mut witnesses) = (lowest.clone(), Vec::new());
    loop {
        let mut here = Evaluator::new(environment.claim, &point, budget);
        let holds =
            here.in_domain().and_then(|inside| match &environment.obligations[obligation].condition {
                _ if !inside => Ok(Some(true)),
                Some(condition) => here.holds(condition).map(Some),
                None if environment.claim.excepts(&point) => Ok(Some(true)),
                None => Ok(environment
                    .witnesses
                    .and_then(|source| source.collect(&point, &mut witnesses, budget))),
            });
        match holds {
            Ok(Some(true)) => {}
            Ok(Some(false)) => {
                environment.failures.borrow_mut().push(point);
                return Ok(None);
            }
            Ok(None) => return Ok(None),
            Err(stuck) => return Err(stuck),
        }
        let Some(next) = point.iter().zip(highest).position(|(value, high)| value < high) else {
            return Ok(Some(witnesses));
        };
        point[next] += 1;
        point[..next].clone_from_slice(&lowest[..next]);
    }
}

/// Tries to prove that the domain ends where the points seen so far do.
pub fn guess_box(context: &mut Context, [lowest, highest]: &[Point; 2], refute: Refute) -> TacticResult {
    for (var, (low, high)) in (0..).zip(lowest.iter().zip(highest)) {
        let x = Poly::variable(var);
        for bound in [(-&x).plus(high.clone()), x.plus(-low)] {
            if best_lower_bound(context, &bound.varying_part())?.is_some() {
                continue;
            }
            if !context.try_inequality(bound, schedule::GUESSED_BOUND, refute)? {
                return Ok(());
            }
            propagate(context)?;
        }
    }
    Ok(())
}
