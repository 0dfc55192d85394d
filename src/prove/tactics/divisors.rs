//! Bounds a divisor by a positive multiple of it.
//!
//! If `n + 1` divides `n^2 + 5` it divides 6, so it lies between -6 and 6.

use std::collections::BTreeSet;

use num_traits::{One, Signed};

use super::propagate::propagate;
use super::quotients::multiples_of;
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::{Assertion, Cone};
use crate::kernel::poly::Poly;
use crate::prove::bounds::LowerBound;
use crate::prove::cones::{product_of, sum_of};
use crate::prove::context::{Context, TacticResult};
use crate::prove::equations::ZeroFact;
use crate::prove::ideal::BASIS_SIZE;
use crate::prove::schedule;
use crate::prove::schedule::Effort;

/// Bounds each divisor that is seen to divide a constant, and each `gcd` by what the goal compares
/// it with. True if a bound is new.
pub fn bound_divisors(context: &mut Context, effort: Effort) -> TacticResult<bool> {
    let mut learnt = false;
    let gcds = context.gcds.iter().map(|&var| Poly::variable(var)).collect();
    let mut seen = BTreeSet::new();
    for written in [gcds, context.environment.hints.divisors.clone(), opened_divisors(context)].concat() {
        let d = context.substituted(&written)?;
        let mentioned = |var| context.equations.generators.iter().any(|equation| equation.poly.mentions(var));
        if !d.variables().into_iter().any(mentioned) || !seen.insert(d.primitive()) {
            continue;
        }
        let found = context.attempt(context.share(effort.pick(schedule::DIVISOR_BOUND)), |trial| {
            let mut ideal = multiples_of(trial, &d, effort.pick(BASIS_SIZE))?;
            while ideal.grow(&trial.budget)? {}
            let Some(constant) = ideal.constant() else { return compare_with_goal(trial, &d, effort) };
            let value = constant.poly.constant_term();
            let (size, cofactor) = (Poly::constant(value.abs()), constant.cofactor.scaled(&value.signum()));
            Ok(bound_by_multiple(trial, &d, &size, &cofactor)?
                | bound_by_multiple(trial, &-&d, &size, &-&cofactor)?)
        })?;
        learnt |= found == Some(true);
    }
    Ok(learnt)
}

/// The `d` of each equation `n = d k` whose quotient the proof has opened.
fn opened_divisors(context: &Context) -> Vec<Poly> {
    let divisor = |equation: &ZeroFact| {
        let quotient = equation.poly.variables().pop_last().filter(|var| *var >= context.root_variables)?;
        let [_, slope] = <[Poly; 2]>::try_from(equation.poly.coefficients_in(quotient)).ok()?;
        Some(slope.primitive())
    };
    context.equations.generators.iter().filter_map(divisor).collect()
}

/// Where the goal says `d = e`, seeks `d <= e` and `e <= d` because each divides the other.
fn compare_with_goal(context: &mut Context, d: &Poly, effort: Effort) -> TacticResult<bool> {
    let mut learnt = false;
    for fact in context.of_goal(&context.nonzero) {
        let difference = context.substituted_fact(fact)?;
        // Where the difference is a product, its last factor is likely the one that vanishes.
        let last = context.factors(&difference)?.into_iter().rfind(|factor| factor != d);
        let difference = last.unwrap_or(difference);
        let lone = difference.lone_variables().into_iter().find(|(var, _)| d.as_variable() == Some(*var));
        let Some((_, sign)) = lone.filter(|(_, c)| c.abs().is_one()) else { continue };
        let other = d - &difference.scaled(&sign);
        for (divisor, multiple) in [(d, &other), (&other, d)] {
            let mut ideal = multiples_of(context, divisor, effort.pick(BASIS_SIZE))?;
            if let Some(cofactor) = ideal.grow_to_quotient(multiple, &context.budget)? {
                learnt |= bound_by_multiple(context, divisor, multiple, &cofactor)?;
            }
        }
    }
    Ok(learnt)
}

/// Seeks `d <= multiple`, where `multiple = d * cofactor`, by the sign of the cofactor.
fn bound_by_multiple(
    context: &mut Context,
    d: &Poly,
    multiple: &Poly,
    cofactor: &Poly,
) -> TacticResult<bool> {
    let wanted = multiple - d;
    if context.bounds.shows(&wanted) {
        return Ok(false);
    }
    let Some(LowerBound { least, excess }) = context.at_least(multiple, 1)? else {
        return Ok(false);
    };
    // Suppose d > multiple >= 1. A cofactor from 1 up makes their product too large, any other too small.
    let supposed = context.next_fact();
    let large_d = sum_of([Cone::Fact(supposed), excess.clone(), Cone::Constant(least + 1)]);
    let by_sign = |sign| product_of([Cone::Fact(sign), large_d.clone()]);
    let lemma = context.lemma(Assertion::NonNegative(wanted), |inner| {
        let sign = inner.next_fact();
        let too_small = sum_of([by_sign(sign), excess]);
        inner
            .sure_lemma(Assertion::NonNegative(cofactor.plus(-1)), |negation| negation.close_by(too_small))?;
        inner.close_by(sum_of([by_sign(sign), Cone::Fact(supposed)]))
    })?;
    propagate(context).map(|()| lemma.is_some())
}
