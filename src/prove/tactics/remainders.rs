//! Division with remainder by a formula: the quotient is unique.
//!
//! If `0 <= v < m`, `0 <= w < m` and `v - w = m k`, then `k` lies above -1 and below 1, so `v = w`.
//! Likewise `floor((m k - 1)/m)` is `k - 1`.

use std::collections::BTreeSet;

use num_traits::One;

use super::propagate::propagate;
use super::quotients::multiples_of;
use super::simplify::{close_by_arithmetic, simplify};
use crate::algebra::multivariate::{Algebra, Division};
use crate::kernel::certificate::Step;
use crate::kernel::claim::Function;
use crate::kernel::poly::Poly;
use crate::prove::atoms::{Application, Indivisible, applications, indivisibles};
use crate::prove::context::{Context, TacticResult};
use crate::prove::ideal::BASIS_SIZE;
use crate::prove::method::Method;
use crate::prove::schedule;
use crate::prove::schedule::Effort;

/// Bounds the differences of quotients by one divisor. True if a bound is new.
pub fn bound_quotients(context: &mut Context, effort: Effort) -> TacticResult<bool> {
    let mut learnt = deny_exact_floors(context)?;
    let of_rows = if effort == Effort::Deep { row_cofactors(context)? } else { vec![] };
    for difference in [floor_differences(context)?, goal_cofactors(context, effort)?, of_rows].concat() {
        if difference.degree() == 0 || !context.is_new(Method::Products, &[&difference]) {
            continue;
        }
        for (side, least) in
            [difference.clone(), -&difference].iter().flat_map(|side| [-1, 0, 1].map(|least| (side, least)))
        {
            let bound = side.plus(-least);
            if context.bounds.shows(&context.substituted(&bound)?) {
                continue;
            }
            learnt |= context.try_inequality(bound, effort.pick(schedule::SIGN), |negation| {
                close_by_arithmetic(negation, Effort::Normal)
            })?;
            propagate(context)?;
        }
    }
    Ok(learnt)
}

/// The floors whose divisor is no constant. Rounding sees through the others.
fn floors(context: &Context) -> TacticResult<Vec<Application>> {
    let is_floor =
        |one: &Application| one.function == Function::FloorQuotient && one.arguments[1].degree() > 0;
    Ok(applications(context)?.into_iter().filter(is_floor).collect())
}

/// Where `d` does not divide `n`, adds that the remainder of a floor of `n/d` is not zero. True if it did.
fn deny_exact_floors(context: &mut Context) -> TacticResult<bool> {
    let mut added = false;
    for Application { arguments: [a, b], value: floor, .. } in floors(context)? {
        for Indivisible { fact, value, divisor } in indivisibles(context)? {
            if divisor == b
                && let Some(shift) = (&value - &a).exact_quotient(&b, &context.budget)?
                && context.is_new(Method::Instances, &[&Poly::constant(fact), &floor])
            {
                context.add(Step::Instance { fact, values: vec![&floor + &shift] })?;
                added = true;
            }
        }
    }
    simplify(context).map(|()| added)
}

/// Each floor less the quotient of polynomial division, and the same for the difference of two floors.
/// Where an equation says that the division is exact, the floor less that quotient.
fn floor_differences(context: &Context) -> TacticResult<Vec<Poly>> {
    let (floors, mut found) = (floors(context)?, Vec::new());
    for (index, Application { arguments: [a, b], value, .. }) in floors.iter().enumerate() {
        if let Some(exact) = context.equations.quotient(a, b, &context.budget)? {
            found.push(context.substituted(&(value - &exact))?);
        }
        let others = floors[..index].iter().filter(|other| other.arguments[1] == *b);
        let differences = others.map(|other| (a - &other.arguments[0], value - &other.value));
        for (dividend, floor) in differences.chain([(a.clone(), value.clone())]) {
            let Division { scale, quotients, .. } = dividend.divide(&[b], &context.budget)?;
            let difference = context.substituted(&(&floor - &quotients[0]))?;
            found.extend((scale.is_one() && difference.variables().len() > 1).then_some(difference));
        }
    }
    Ok(found)
}

/// The `X` of each inequality `d X + rest >= 0` with a positive variable `d` and a linear rest.
fn row_cofactors(context: &Context) -> TacticResult<Vec<Poly>> {
    let mut found = Vec::new();
    for &fact in &context.unrounded {
        let row = context.substituted_fact(fact)?;
        for d in row.variables().into_iter().map(Poly::variable).filter(|d| context.bounds.shows(&d.plus(-1)))
        {
            let Division { mut quotients, rest, .. } = row.divide(&[&d], &context.budget)?;
            found.extend(
                (rest.degree() <= 1 && quotients[0].variables().len() > 1).then(|| quotients.remove(0)),
            );
        }
    }
    Ok(found)
}

/// Where the goal is that something vanishes which is a multiple of a modulus: the cofactor.
fn goal_cofactors(context: &mut Context, effort: Effort) -> TacticResult<Vec<Poly>> {
    let reduced = applications(context)?
        .into_iter()
        .filter(|one| matches!(one.function, Function::Mod | Function::Inverse));
    let mut moduli: BTreeSet<Poly> = reduced.map(|one| one.arguments[1].primitive()).collect();
    for divisor in &context.environment.hints.divisors {
        moduli.insert(context.substituted(divisor)?.primitive());
    }
    moduli.retain(|modulus| modulus.degree() > 0);
    let mut found = Vec::new();
    for fact in context.nonzero.clone() {
        let value = context.substituted_fact(fact)?;
        for modulus in &moduli {
            if context.is_from_goal(fact) && context.is_new(Method::Ideals, &[modulus, &value]) {
                let cofactor =
                    context.attempt(context.share(effort.pick(schedule::DIVISOR_BOUND)), |trial| {
                        Ok(multiples_of(trial, modulus, effort.pick(BASIS_SIZE))?
                            .grow_to_quotient(&value, &trial.budget)?)
                    })?;
                found.extend(cofactor.flatten());
            }
        }
    }
    Ok(found)
}
