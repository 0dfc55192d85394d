//! Solves one equation of a system for its unknowns.
//!
//! `3x + 5y = n` is reduced as Euclid reduces 3 and 5, until one unknown stands alone. `a x + m y = 1` takes
//! Bézout's cofactors from a Gröbner basis. `y z = n y + n z` is `(y - n)(z - n) = n^2`, and has a solution for
//! each divisor of the polynomial `n^2`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::constraints::{Constraints, TermKind, as_linear, has_unknown, known_part, unknowns};
use crate::algebra::big::factor_lightly;
use crate::algebra::multivariate::{Algebra, exponent, quick_gcd, quotient};
use crate::algebra::share::within;
use crate::algebra::{Univariate, terms};
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Monomial, Poly, Var};
use crate::kernel::shape::Shape;
use crate::prove::context::{Context, TacticResult};
use crate::prove::ideal::{BASIS_SIZE, Ideal, Multiple};

/// Of one number or polynomial. Each is a candidate to check.
const MOST_DIVISORS: usize = 400;

/// The systems that are left once the equation is solved, or nearer to it. `None` if no method applies.
pub fn solve_linear_equation(
    context: &Context,
    system: &Constraints,
    p: &Poly,
) -> TacticResult<Option<Vec<Constraints>>> {
    let (budget, vars) = (&*context.budget, unknowns(p));
    if let Some((var, sign)) =
        p.lone_variables().into_iter().rfind(|(var, c)| vars.contains(var) && c.bits() == 1)
    {
        return Ok(Some(vec![system.assigned([(var, &Poly::variable(var) - &p.scaled(&sign))], budget)?]));
    }
    let Some((rest, slopes)) = as_linear(p) else { return Ok(None) };
    let mut constants: Vec<(Var, BigInt)> =
        slopes.iter().filter_map(|(var, slope)| Some((*var, slope.as_constant()?))).collect();
    constants.sort_by_key(|(_, slope)| slope.abs());
    if let [(x, a), (y, b), ..] = &constants[..] {
        let moved = &Poly::variable(*x) - &Poly::variable(*y).scaled(&b.div_floor(a));
        return Ok(Some(vec![system.assigned([(*x, moved)], budget)?]));
    }
    let mut solved = system.clone();
    let is_exact = match &slopes[..] {
        [(_, slope)] => system.holds_at_probes(&Fact::Divides(slope.clone(), rest.clone()), budget)?,
        _ => None,
    };
    let cofactors = if is_exact == Some(false) { None } else { cofactors(context, &slopes, &-&rest)? };
    // The sign of a long cofactor is harder to prove than that of a named quotient.
    let is_long = |values: &Vec<Poly>| values[0].terms().len() > rest.terms().len();
    let values = match (cofactors.filter(|values| is_exact != Some(true) || !is_long(values)), &slopes[..]) {
        // Two unknowns have a line of solutions.
        (Some(values), [(x, a), (y, b)]) => {
            let along = solved.fresh();
            vec![(*x, &values[0] + &b.times(&along, budget)?), (*y, &values[1] - &a.times(&along, budget)?)]
        }
        (Some(values), _) => vars.into_iter().zip(values).collect(),
        (None, [(x, a)]) => {
            let is_never_exact = a.as_constant().is_some_and(|a| {
                !rest.constant_term().is_multiple_of(&quick_gcd(&a, &rest.varying_part().content()))
            });
            let is_unlikely = system.is_guess && (a.degree() > 0 || rest.degree() == 1);
            if is_never_exact || (is_unlikely && is_exact != Some(true)) {
                return Ok(Some(vec![]));
            }
            solved.literals.retain(|literal| !matches!(literal, Fact::Zero(other) if other == p));
            solved.unproved += 1;
            solved.fails_a_probe |= is_exact == Some(false);
            vec![(*x, solved.name(TermKind::Quotient, [-&rest, a.clone()], budget)?)]
        }
        (None, _) => return Ok(None),
    };
    Ok(Some(vec![solved.assigned(values, budget)?]))
}

/// Polynomials by which to multiply the slopes so that they add up to `value` on the branch.
fn cofactors(context: &Context, slopes: &[(Var, Poly)], value: &Poly) -> TacticResult<Option<Vec<Poly>>> {
    let budget = &*context.budget;
    if let [(_, slope)] = slopes {
        let plain = value.exact_quotient(slope, budget)?;
        if plain.is_some() || context.equations.basis.is_empty() {
            return Ok(plain.map(|quotient| vec![quotient]));
        }
    }
    let found = within(budget, budget.left() / 2, |share| {
        // The unknowns themselves mark which multiple of each slope a member is.
        let generators = slopes
            .iter()
            .map(|(var, slope)| Multiple { poly: slope.clone(), cofactor: Poly::variable(*var) });
        Ideal::generated(generators, context.equations.polynomials(), BASIS_SIZE[1], share)?
            .grow_to_quotient(value, share)
    })?;

    Ok(found.ok().flatten().map(|sum| slopes.iter().map(|(var, _)| terms::slope(&sum, *var)).collect()))
}

/// The same for an equation of higher degree. Its solutions count as guesses.
pub fn solve_nonlinear_equation(
    context: &Context,
    system: &Constraints,
    p: &Poly,
) -> TacticResult<Option<Vec<Constraints>>> {
    let (budget, vars) = (&*context.budget, unknowns(p));
    let solutions = match vars[..] {
        [var] => roots(context, p, var)?,
        [x, y] => factor_pairs(context, p, [x, y])?,
        _ => None,
    };
    let sums = sums_of_unit_fractions(context, p, &vars)?;
    if solutions.is_none() && sums.is_empty() {
        return split_product(context, system, p);
    }
    let assign = |values: Vec<Poly>| Ok(system.assigned(vars.iter().copied().zip(values), budget)?.guessed());
    sums.into_iter().chain(solutions.into_iter().flatten()).map(assign).collect::<TacticResult<_>>().map(Some)
}

/// `x^2 - y^2 = n` has a solution with `x - y = d` and `x + y = n/d` for some divisors `d`.
fn split_product(
    context: &Context,
    system: &Constraints,
    p: &Poly,
) -> TacticResult<Option<Vec<Constraints>>> {
    let budget = &*context.budget;
    let known = known_part(p);
    let product = p - &known;
    if known.is_zero() || product.terms().len() < 2 || product.degree() != 2 {
        return Ok(None);
    }
    let [f, _] = &context.factors(&product)?[..] else { return Ok(None) };
    let Some(g) = product.exact_quotient(f, budget)?.filter(|g| has_unknown(f) && has_unknown(g)) else {
        return Ok(None);
    };
    let (divisors, mut found) = (polynomial_divisors(context, &known)?, Vec::new());
    for divisor in divisors.iter().flat_map(|divisor| [divisor.clone(), -divisor]) {
        if let Some(cofactor) = known.exact_quotient(&divisor, budget)? {
            found.push(system.with([f - &divisor, &g + &cofactor].map(Fact::Zero)).guessed());
        }
    }
    Ok(Some(found))
}

/// Polynomial roots. `None` if there is none, but one may still hold by the branch's equations.
fn roots(context: &Context, p: &Poly, var: Var) -> TacticResult<Option<Vec<Vec<Poly>>>> {
    let budget = &*context.budget;
    if p.only_variable().is_some() {
        let roots = Univariate::of(p, var).roots(budget)?;
        return Ok(Some(roots.into_iter().map(|root| vec![Poly::constant(root)]).collect()));
    }
    let mut found = Vec::new();
    for factor in context.factors(p)? {
        if let [rest, slope] = &factor.coefficients_in(var)[..] {
            found.extend((-rest).exact_quotient(slope, budget)?.map(|root| vec![root]));
        }
    }
    Ok((!found.is_empty()).then_some(found))
}

/// `a x y + b x + c y + d = 0` is `(a x + c)(a y + b) = b c - a d`.
fn factor_pairs(context: &Context, p: &Poly, [x, y]: [Var; 2]) -> TacticResult<Option<Vec<Vec<Poly>>>> {
    let budget = &*context.budget;
    let pair = |p: &Poly, var| {
        let mut parts = p.coefficients_in(var).into_iter();
        (parts.len() <= 2).then(|| [(); 2].map(|()| parts.next().unwrap_or_default()))
    };
    let Some([Some([d, c]), Some([b, a])]) = pair(p, x).map(|parts| parts.map(|part| pair(&part, y))) else {
        return Ok(None);
    };
    let product = &b.times(&c, budget)? - &a.times(&d, budget)?;
    if a.is_zero() || product.is_zero() {
        return Ok(None);
    }
    let (divisors, mut found) = (polynomial_divisors(context, &product)?, Vec::new());
    for divisor in divisors.iter().cloned().chain(divisors.iter().map(|divisor| -divisor)) {
        if let Some(x) = (&divisor - &c).exact_quotient(&a, budget)?
            && let Some(cofactor) = product.exact_quotient(&divisor, budget)?
        {
            found.extend((&cofactor - &b).exact_quotient(&a, budget)?.map(|y| vec![x, y]));
        }
    }
    Ok(Some(found))
}

/// Some of the divisors with a positive leading coefficient, the smallest first.
pub fn polynomial_divisors(context: &Context, p: &Poly) -> TacticResult<Vec<Poly>> {
    let content = factor_lightly(&p.content().max(BigInt::one()), &context.budget).factors;
    let primes = content
        .into_iter()
        .flat_map(|(prime, exponent)| std::iter::repeat_n(Poly::constant(prime), exponent as usize));
    let mut divisors = BTreeSet::from([Poly::constant(1)]);
    for factor in context.factors(p)?.into_iter().chain(primes) {
        let multiples =
            divisors.iter().take(MOST_DIVISORS).map(|divisor| divisor.times(&factor, &context.budget));
        divisors.extend(multiples.collect::<Result<Vec<_>, _>>()?);
    }
    Ok(divisors.into_iter().collect())
}

/// `[r, a]`, if `p = 0` says that the reciprocals of these variables add up to `r/a`.
pub fn as_unit_fractions(p: &Poly, vars: &[Var]) -> Option<[Poly; 2]> {
    let all_but = |skipped: Option<&Var>| {
        Monomial::new(vars.iter().filter(|var| Some(*var) != skipped).map(|var| (*var, 1)))
    };
    let coefficient = |product: Monomial| {
        let others = p.terms().iter().filter_map(|(m, c)| Some((quotient(m, &product)?, c.clone())));
        Poly::from_terms(others.filter(|(m, _)| vars.iter().all(|var| exponent(m, *var) == 0)))
    };
    let (r, a) = (coefficient(all_but(None)), -&coefficient(all_but(vars.first())));
    let parts = vars.iter().map(|var| a.times_term(&all_but(Some(var)), &BigInt::one()));
    (vars.len() > 1
        && !a.is_zero()
        && &r.times_term(&all_but(None), &BigInt::one()) - &Poly::sum(parts) == *p)
        .then_some([r, a])
}

/// Denominators that `solve` finds for a constant, or multiples of those of a sum on the branch.
fn sums_of_unit_fractions(context: &Context, p: &Poly, vars: &[Var]) -> TacticResult<Vec<Vec<Poly>>> {
    let (budget, mut found) = (&*context.budget, Vec::new());
    let Some([r, a]) = as_unit_fractions(p, vars) else { return Ok(found) };
    if let Some((r, a)) = r.as_constant().zip(a.as_constant()).filter(|_| vars.len() <= Shape::MOST_TERMS) {
        for (distinct, odd) in [(false, false), (true, false), (true, true)] {
            let shape = Shape { terms: vars.len(), distinct, odd, signed: false };
            let sum = within(budget, budget.left() / 4, |share| crate::solve::search(&r, &a, shape, share))?;
            let Ok(Some(ascending)) = sum else { break };
            let ascending: Vec<Poly> = ascending.into_iter().map(Poly::constant).collect();
            found.extend([ascending.clone(), ascending.into_iter().rev().collect()]);
        }
    }
    for equation in &context.equations.generators {
        for known in equation.poly.variables().into_iter().collect::<Vec<_>>().windows(vars.len()) {
            budget.spend(4 * equation.poly.size())?;
            if let Some([known_r, known_a]) = as_unit_fractions(&equation.poly, known)
                && let Some(multiplier) =
                    known_r.times(&a, budget)?.exact_quotient(&r.times(&known_a, budget)?, budget)?
            {
                let scaled = known.iter().map(|var| multiplier.times(&Poly::variable(*var), budget));
                found.push(scaled.collect::<Result<_, _>>()?);
            }
        }
    }
    Ok(found)
}
