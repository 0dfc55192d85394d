//! Adds an inequality to the bounds, rounded to integers (a Chvátal-Gomory cut).
//!
//! `2x >= 3` tightens to `x >= 2`. Beside `x <= 2` that gives the equation `x = 2`, and beside `x <= 1` it closes
//! the branch.

use std::rc::Rc;

use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::multivariate::{Affine, Algebra};
use crate::kernel::certificate::{Assertion, Close, Cone, Proof, Step};
use crate::kernel::poly::Poly;
use crate::prove::bounds::BoundFact;
use crate::prove::cones::{equation_times, sum_of, weighted};
use crate::prove::context::{Context, TacticResult};

/// Records an inequality, as it stands and in normal form.
pub fn add_inequality(context: &mut Context, fact: usize) -> TacticResult {
    let stated = context.poly(fact)?.clone();
    if context.equations.is_normal(&stated) {
        return tighten(context, &stated, Cone::Fact(fact), false);
    }
    tighten(context, &stated, Cone::Fact(fact), true)?;
    let reduced = context.equations.reduce(&stated, &context.budget)?;
    tighten(context, &reduced.rest, weighted(reduced.scale, Cone::Fact(fact)), false)
}

/// Records again the intervals whose keys the equations now reduce.
pub fn renormalise_bounds(context: &mut Context) -> TacticResult {
    let mut facts = Vec::new();
    for (key, interval) in context.bounds.current_mut() {
        context.budget.spend(key.size())?;
        interval.outdated = !context.equations.is_normal(key);
        facts.extend(interval.facts().filter(|_| interval.outdated));
    }
    facts.into_iter().try_for_each(|fact| add_inequality(context, fact))
}

/// Records `p >= 0`, to which the cone reduces.
fn tighten(context: &mut Context, p: &Poly, cone: Cone, outdated: bool) -> TacticResult {
    context.budget.spend(3 * p.size())?;
    let Some(Affine { scale, key, offset }) = p.affine() else { return context.close_by(cone) };
    let slack = offset.div_floor(&scale.abs());
    let (is_low, rounded) = (scale.is_positive(), key.scaled(&scale.signum()).plus(slack.clone()));
    if context.bounds.shows(&rounded) {
        return Ok(());
    }
    let fact = context.lemma_by_sum(rounded.clone(), scale.abs(), cone)?;
    let interval = context.bounds.entry(key);
    // An interval with older bounds is left for `renormalise_bounds` to mark, which records them again.
    interval.outdated = outdated && (interval.outdated || interval.ends().next().is_none());
    let (own, other, value) = if is_low {
        (&mut interval.low, &interval.high, -slack)
    } else {
        (&mut interval.high, &interval.low, slack)
    };
    *own = Some(BoundFact { value, fact, poly: Rc::new(rounded.clone()) });
    let opposite = other.as_ref().map(|bound| bound.fact);
    match interval.width().zip(opposite) {
        Some((width, opposite)) if width.is_negative() => {
            context.close_by(sum_of([fact, opposite].map(Cone::Fact)))
        }
        Some((width, opposite)) if width.is_zero() && !outdated => {
            equate_bounds(context, rounded, fact, opposite).map(drop)
        }
        _ => Ok(()),
    }
}

/// Adds `p = 0` from the facts `p >= 0` and `-p >= 0`.
pub fn equate_bounds(context: &mut Context, p: Poly, above: usize, below: usize) -> TacticResult<usize> {
    let (nonzero, case) = (context.next_fact(), context.next_fact() + 1);
    let against = |bound| Proof { steps: vec![], close: Close::Sum(sum_of([case, bound].map(Cone::Fact))) };
    let one = Poly::constant(1);
    let one_is_zero = Step::Cancel {
        zero: one.clone(),
        scale: 1.into(),
        units: vec![nonzero],
        multiples: vec![(one, case)],
    };
    let middle = Proof { steps: vec![one_is_zero], close: Close::Sum(equation_times(case + 1, -1)) };
    let close = Close::Split(p.clone(), Box::new([against(above), middle, against(below)]));
    context.add(Step::Lemma(Assertion::Zero(p), Proof { steps: vec![], close }))
}
