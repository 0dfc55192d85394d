//! Refutes "`d` does not divide `n`" by naming the quotient.
//!
//! `x + 1` divides `x^2 - 1` by plain division. Given `a = d k` and `b = d l`, the quotient of `a + b` by `d` is read
//! from a Gröbner basis over the integers.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::product::likely_factors;
use crate::algebra::multivariate::{Algebra, quick_gcd};
use crate::kernel::claim::Formula;
use crate::kernel::lower::Fraction;
use crate::kernel::poly::Poly;
use crate::prove::atoms::{Indivisible, indivisibles};
use crate::prove::context::{Context, TacticResult};
use crate::prove::hints::ratios;
use crate::prove::ideal::{BASIS_SIZE, Ideal};
use crate::prove::method::Method;
use crate::prove::schedule;
use crate::prove::schedule::Effort;

/// A quotient, as a polynomial over a positive constant that is coprime to it.
pub struct Quotient {
    pub numerator: Poly,
    pub denominator: BigInt,
}

impl Quotient {
    fn new(numer: Poly, denom: BigInt) -> Self {
        let common = quick_gcd(&numer.content(), &denom) * denom.signum();
        Self { numerator: numer.divided(&common), denominator: denom / common }
    }
}

/// The one with the smaller denominator.
fn simpler(one: Option<Quotient>, other: Option<Quotient>) -> Option<Quotient> {
    one.into_iter().chain(other).min_by_key(|quotient| quotient.denominator.clone())
}

/// Tries plain division on each statement of indivisibility.
pub fn divide_plainly(context: &mut Context) -> TacticResult {
    for Indivisible { fact, value, divisor } in indivisibles(context)? {
        let quotient =
            if value.is_zero() { Some(value) } else { value.exact_quotient(&divisor, &context.budget)? };
        if let Some(quotient) = quotient {
            context.close_by_witness(fact, quotient, vec![])?;
        }
    }
    Ok(())
}

/// The quotient that would contradict a statement of indivisibility, if it is a polynomial up to a
/// constant denominator.
pub fn quotient_for(
    context: &mut Context,
    wanted: &Indivisible,
    effort: Effort,
) -> TacticResult<Option<Quotient>> {
    let expanded = Fraction { numer: wanted.value.clone(), denom: wanted.divisor.clone() };
    let mut best = divide_exactly(context, &expanded, Effort::Light)?;
    let is_integral = |best: &Option<Quotient>| best.as_ref().is_some_and(|found| found.denominator.is_one());
    if effort == Effort::Light || is_integral(&best) || context.equations.basis.is_empty() {
        return Ok(best);
    }
    // The written formula gives far smaller divisions than the expanded one.
    let condition =
        context.goal.and_then(|goal| context.environment.obligations[goal.obligation].condition.as_ref());
    let mut attempts = Vec::new();
    for ratio in condition.filter(|_| expanded.denom.degree() > 0).map(ratios).unwrap_or_default() {
        let simple = simplified(context, &ratio, &mut BTreeMap::new(), effort)?;
        let crossed = &simple.numer.times(&expanded.denom, &context.budget)?
            - &expanded.numer.times(&simple.denom, &context.budget)?;
        if context.normal_form(&crossed)?.is_zero() {
            attempts.push(simple);
        }
    }
    for fraction in attempts.into_iter().chain([expanded]) {
        best = simpler(best, divide_exactly(context, &fraction, effort)?);
        if is_integral(&best) {
            break;
        }
    }
    Ok(best)
}

/// The formula's value, with each inner quotient that is known to be exact as a polynomial.
fn simplified(
    context: &mut Context,
    formula: &Formula,
    named: &mut BTreeMap<usize, Fraction>,
    effort: Effort,
) -> TacticResult<Fraction> {
    let lowered = context.environment.hints.lowered(formula, &context.budget)?;

    let mut value =
        Fraction { numer: context.substituted(&lowered.numer)?, denom: context.substituted(&lowered.denom)? };
    if lowered.denom.is_one() {
        return Ok(value);
    }
    let mut parts = Vec::new();
    for part in formula.parts() {
        parts.push(simplified(context, part, named, effort)?);
    }
    let (budget, mut parts) = (&*context.budget, parts.into_iter());
    match (formula, parts.next()) {
        (Formula::Name(i), _) => {
            if !named.contains_key(i) {
                let value =
                    simplified(context, &context.environment.claim.definitions[*i].formula, named, effort)?;
                named.insert(*i, value);
            }
            return Ok(named[i].clone());
        }
        (Formula::Negate(_), Some(only)) => return Ok(only.negated()),
        (Formula::Sum(_), Some(first)) => {
            value = parts.try_fold(first, |sum, part| sum.plus(&part, budget))?
        }
        (Formula::Product(_), Some(first)) => {
            value = parts.try_fold(first, |all, part| all.times(&part, budget))?
        }
        (Formula::Quotient(..), Some(numer)) => {
            value = parts.try_fold(numer, |numer, by| numer.times(&by.inverse(), budget))?
        }
        (Formula::Power(_, count @ 1..), Some(base)) => {
            let raised = |p: &Poly| p.power(count.unsigned_abs().into(), budget);
            value = Fraction { numer: raised(&base.numer)?, denom: raised(&base.denom)? };
        }
        _ => {}
    }
    Ok(match divide_exactly(context, &value, effort)? {
        Some(Quotient { numerator, denominator }) => {
            Fraction { numer: numerator, denom: Poly::constant(denominator) }
        }
        None => value,
    })
}

/// Light only divides; the other levels use the equations too.
fn divide_exactly(
    context: &mut Context,
    fraction: &Fraction,
    effort: Effort,
) -> TacticResult<Option<Quotient>> {
    let Fraction { mut numer, mut denom } = fraction.clone();
    let Some(content) = denom.terms().first().map(|(_, c)| denom.content() * c.signum()) else {
        return Ok(None);
    };
    let plain = numer
        .exact_quotient(&denom.divided(&content), &context.budget)?
        .map(|numer| Quotient::new(numer, content));
    if effort == Effort::Light
        || context.equations.basis.is_empty()
        || plain.as_ref().is_some_and(|q| q.denominator.is_one())
    {
        return Ok(plain);
    }
    for factor in likely_factors(context, &denom)? {
        while let Some(less) = denom.exact_quotient(&factor, &context.budget)?
            && let Some(rest) = numer.exact_quotient(&factor, &context.budget)?
        {
            (numer, denom) = (rest, less);
        }
    }
    let found = context.attempt(context.share(effort.pick(schedule::QUOTIENT)), |trial| {
        trial.note(Method::Ideals);
        let mut ideal = multiples_of(trial, &denom, effort.pick(BASIS_SIZE))?;
        Ok(match ideal.grow_to_quotient(&numer, &trial.budget)? {
            Some(exact) => Some((exact, BigInt::one())),
            None => ideal.rational_quotient(&numer, &trial.budget)?,
        })
    })?;
    let found = found.flatten().map(|(numer, denom)| Quotient::new(numer, denom));
    Ok(simpler(plain, found))
}

/// The multiples of `d`, which has no solved variable, on this branch.
pub fn multiples_of(context: &Context, d: &Poly, most: usize) -> TacticResult<Ideal> {
    Ok(Ideal::new(d, context.equations.polynomials(), most, &context.budget)?)
}
