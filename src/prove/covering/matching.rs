//! Cites a family by solving for one of its variables, where classes do not apply: `r` may be a
//! variable, or the family's domain no union of classes. For `r/(rm - 1)`, the family `r/(rk - 1)` is cited at `k = m`.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::cite::cite_point;
use super::subject::numerator_and_denominator;
use crate::algebra::multivariate::Algebra;
use crate::covering::has_auxiliaries;
use crate::kernel::claim::{Claim, CoveringKind, Formula, Point, Variable};
use crate::kernel::eval::Evaluator;
use crate::kernel::lower::{Fraction, Lowering};
use crate::kernel::poly::{Poly, Var};
use crate::prove::context::{Context, TacticResult};
use crate::prove::ground::Model;
use crate::prove::schedule;
use crate::prove::tactics::product::likely_factors;
use crate::prove::witnesses::PointWitnesses;

/// The other variables take their first few values, in at most this many combinations.
const MOST_CHOICES: usize = 27;
/// Samples reject a wrong choice far sooner than a proof fails.
const MOST_SAMPLED_CHOICES: usize = 1_024;

pub fn match_families(context: &mut Context, witnesses: &PointWitnesses, samples: &[Model]) -> TacticResult {
    let Some([r, a]) = &numerator_and_denominator(context, witnesses.covering)? else { return Ok(()) };
    let mut factorisations = vec![(a.clone(), Poly::constant(1))];
    for factor in
        likely_factors(context, a)?.into_iter().filter(|_| witnesses.covering.kind != CoveringKind::Families)
    {
        if let Some(other) = a.exact_quotient(&factor, &context.budget)? {
            factorisations.extend([(factor.clone(), other.clone()), (other, factor)]);
        }
    }
    for (index, family) in witnesses.families().iter().enumerate() {
        for (divisor, multiplier) in &factorisations {
            for values in matches(context, family, r, divisor, samples)? {
                if !fits(context, family, &values, samples) {
                    continue;
                }
                let cite =
                    |trial: &mut Context| cite_point(trial, index, values, multiplier.clone(), witnesses);
                context
                    .attempt(context.share(schedule::FAMILY_MATCH), |trial| trial.close_or_forget(cite))?;
            }
        }
    }
    Ok(())
}

/// False if at some sample these values lie outside the family's domain.
fn fits(context: &Context, family: &Claim, values: &[Poly], samples: &[Model]) -> bool {
    let point = |sample: &Model| values.iter().map(|p| p.value_at(|var| sample.get(&var))).collect();
    let is_inside = |point: Point| Evaluator::new(family, &point, &context.budget).in_domain() == Ok(true);
    samples.iter().filter_map(point).all(is_inside)
}

/// Values for the family's variables that give it this `a`, at least at the samples.
fn matches(
    context: &Context,
    family: &Claim,
    r: &Poly,
    a: &Poly,
    samples: &[Model],
) -> TacticResult<Vec<Vec<Poly>>> {
    let Some(fraction) = family.decomposition() else { return Ok(vec![]) };
    let Fraction { numer, denom } =
        Lowering::new(family, &context.budget)?.formula(&fraction.a, &context.budget)?;
    if [&numer, &denom].into_iter().any(|p| has_auxiliaries(family, p)) {
        return Ok(vec![]);
    }
    let most = if samples.is_empty() { MOST_CHOICES } else { MOST_SAMPLED_CHOICES };
    let likely = |i: usize| match samples {
        [] => likely_values(context, &family.variables[i], i),
        _ => sampled_values(context, &family.variables[i], samples),
    };
    let likely = (0..family.variables.len()).map(likely).collect::<TacticResult<Vec<_>>>()?;
    let (unknown, mut found) = (context.branch.variables, Vec::new());
    for free in (0..family.variables.len()).filter(|&i| numer.mentions(i as Var) || samples.is_empty()) {
        let mut choices: Vec<Vec<Poly>> = vec![vec![]];
        for (i, values) in likely.iter().enumerate() {
            let options = match fraction.r {
                Formula::Variable(numerator) if numerator == i => vec![r.clone()],
                _ if i == free => vec![Poly::variable(unknown)],
                _ => values.clone(),
            };
            let longer =
                choices.iter().flat_map(|choice| options.chunks(1).map(|option| [choice, option].concat()));
            choices = longer.take(most).collect();
        }
        for mut values in choices {
            let chosen: BTreeMap<Var, Poly> = (0..).zip(values.iter().cloned()).collect();
            let cleared = a.times(&denom.substitute(&chosen, &context.budget)?, &context.budget)?;
            let equation = &numer.substitute(&chosen, &context.budget)? - &cleared;
            if let Some(value) = root_of(context, &equation, unknown, &likely[free], samples)? {
                values[free] = values[free].replaced(unknown, &value, &context.budget)?;
                found.extend(Some(values).filter(|new| !found.contains(new)));
            }
        }
    }
    Ok(found)
}

/// A value for `unknown`: by division, or else a guess that is a root, if only at the samples.
fn root_of(
    context: &Context,
    p: &Poly,
    unknown: Var,
    guesses: &[Poly],
    samples: &[Model],
) -> TacticResult<Option<Poly>> {
    if let [rest, slope] = &p.coefficients_in(unknown)[..]
        && let Some(root) = (-rest).exact_quotient(slope, &context.budget)?
    {
        return Ok(Some(root));
    }
    for guess in guesses {
        let left = p.replaced(unknown, guess, &context.budget)?;
        let vanishes = |sample: &Model| left.value_at(|var| sample.get(&var)).is_some_and(|v| v.is_zero());
        if left.is_zero() || (!samples.is_empty() && samples.iter().all(vanishes)) {
            return Ok(Some(guess.clone()));
        }
    }
    Ok(None)
}

/// The claim's variable of the same name, or else in the same place, and the first values in range.
fn likely_values(context: &Context, variable: &Variable, place: usize) -> TacticResult<Vec<Poly>> {
    let own = &context.environment.claim.variables;
    let namesake =
        own.iter().position(|own| own.name == variable.name).or((place < own.len()).then_some(place));
    let namesake = namesake.map(|i| context.substituted(&Poly::variable(i as Var))).transpose()?;
    Ok(namesake.into_iter().chain(first_values(variable, 2)).collect())
}

/// The first values in range, and each variable of the branch, raised into range if it starts below.
fn sampled_values(context: &Context, variable: &Variable, samples: &[Model]) -> TacticResult<Vec<Poly>> {
    let mut values: Vec<Poly> = first_values(variable, 3).collect();
    for var in 0..context.branch.variables {
        let Some(least) = samples.iter().map(|sample| sample.get(&var)).min().flatten() else { continue };
        let lack = variable.lower.as_ref().map(|lower| lower - least).filter(BigInt::is_positive);
        let raised = Poly::variable(var).plus(lack.unwrap_or_default());
        let value = context.substituted(&raised)?;
        values.extend(Some(value).filter(|new| !values.contains(new)));
    }
    Ok(values)
}

fn first_values(variable: &Variable, count: u32) -> impl Iterator<Item = Poly> {
    let first = variable.lower.clone().unwrap_or_default();
    (0..count).map(move |step| Poly::constant(&first + step))
}
