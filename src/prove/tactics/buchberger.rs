//! Completion: takes a new equation into the rewriting system, or finds that no integers solve it.
//!
//! A linear equation is solved for a variable, if need be after a unimodular change: `2x + 3y = 1` becomes
//! `x = 2 - 3w`, `y = 2w - 1`. Others go through Buchberger's algorithm. `2x + 4y = 1` closes the branch.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::product::{positive, without_units};
use crate::algebra::multivariate::{Affine, Algebra, cancelling_terms, quick_gcd, term};
use crate::kernel::certificate::{Cone, Step};
use crate::kernel::poly::{Poly, Var};
use crate::kernel::rules::Rejection;
use crate::prove::cones::{equation_times, product_of, sum_of};
use crate::prove::context::{Context, TacticResult};
use crate::prove::equations::ZeroFact;

/// Whether an equation is as it was assumed, or has been reduced by the basis.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Given,
    Reduced,
}

pub fn add_equation(context: &mut Context, fact: usize) -> TacticResult {
    let stated = context.poly(fact)?.clone();
    close_if_signed(context, &stated, fact)?;
    let p = context.substituted(&stated)?;
    if p != stated {
        close_if_signed(context, &p, fact)?;
    }
    insert_equation(context, p, vec![(Poly::constant(1), fact)], Origin::Given)
}

/// One step of Buchberger's algorithm. False if none is left.
pub fn complete_next_pair(context: &mut Context) -> TacticResult<bool> {
    let Some([left, right]) = context.equations.next_pair() else { return Ok(false) };
    let [by_left, by_right] = cancelling_terms(&left.poly, &right.poly).map(|(m, c)| term(m, c));
    let sum = &by_left.times(&left.poly, &context.budget)? + &by_right.times(&right.poly, &context.budget)?;
    insert_reduced(context, &sum, vec![(by_left, left.fact), (by_right, right.fact)])?;
    Ok(true)
}

fn insert_reduced(context: &mut Context, p: &Poly, multiples: Vec<(Poly, usize)>) -> TacticResult {
    let reduced = context.equations.reduce(p, &context.budget)?;
    let multiples = multiples.into_iter().map(|(factor, fact)| (factor.scaled(&reduced.scale), fact));
    insert_equation(context, reduced.rest, multiples.collect(), Origin::Reduced)
}

/// `p` has no solved variable, and the system reduces these multiples of equations to it.
fn insert_equation(
    context: &mut Context,
    p: Poly,
    multiples: Vec<(Poly, usize)>,
    origin: Origin,
) -> TacticResult {
    if p.is_zero() {
        return Ok(());
    }
    close_if_indivisible(context, &p, &multiples)?;
    let (core, units) = without_units(context, &p)?;
    let cancelled = !units.is_empty();
    let equation = restate(context, &core, units, multiples)?;
    if cancelled {
        return add_equation(context, equation.fact);
    }
    if solve_linearly(context, &equation)? {
        return Ok(());
    }
    if origin == Origin::Given {
        context.equations.generators.push(equation.clone());
    }
    let outdated = if context.equations.is_normal(&equation.poly) {
        context.equations.extend_basis(equation)
    } else {
        vec![equation]
    };
    outdated
        .into_iter()
        .try_for_each(|old| insert_reduced(context, &old.poly, vec![(Poly::constant(1), old.fact)]))
}

/// A fact for `p` over its content, where `units * p` is what the multiples reduce to.
fn restate(
    context: &mut Context,
    p: &Poly,
    units: Vec<usize>,
    multiples: Vec<(Poly, usize)>,
) -> TacticResult<ZeroFact> {
    let content = p.content();
    let zero = p.divided(&content);
    let fact = match &multiples[..] {
        [(_, fact)] if *context.poly(*fact)? == zero => *fact,
        _ => context.cancel(zero.clone(), content, units, multiples)?.ok_or(Rejection::WrongSum)?,
    };
    Ok(ZeroFact { poly: Rc::new(zero), fact })
}

/// Closes if `p`, which this equation reduces to, has one strict sign.
pub fn close_if_signed(context: &mut Context, p: &Poly, fact: usize) -> TacticResult {
    for sign in [1, -1] {
        if let Some(cone) = positive(context, &p.scaled(&sign.into()))? {
            context.close_by(sum_of([cone, equation_times(fact, -sign)]))?;
        }
    }
    Ok(())
}

/// Closes if the constant term is no multiple of what divides all other coefficients.
fn close_if_indivisible(context: &mut Context, p: &Poly, multiples: &[(Poly, usize)]) -> TacticResult {
    let times = |sign: BigInt| {
        sum_of(multiples.iter().map(|(factor, fact)| Cone::Multiple(factor.scaled(&sign), *fact)))
    };
    let Some(Affine { scale, key, offset }) = p.affine() else {
        return context.close_by(times(-p.constant_term().signum()));
    };
    let (sign, size) = (scale.signum(), scale.abs());
    let (floor, rest) = (offset * &sign).div_mod_floor(&size);
    if rest.is_zero() {
        return Ok(());
    }
    // sign * p = size * (key + floor) + rest, so key + floor would lie between -1 and 0.
    let rounded = context.lemma_by_sum(key.plus(floor), size.clone(), times(sign.clone()))?;
    context.close_by(sum_of([product_of([Cone::Constant(size), Cone::Fact(rounded)]), times(-sign)]))
}

/// Solves for a variable if the equation allows it over the integers, perhaps after a change of
/// variables.
fn solve_linearly(context: &mut Context, equation: &ZeroFact) -> TacticResult<bool> {
    let mut lone = equation.poly.lone_variables();
    // A long value raises the degree of every other fact, and a gcd must stay visible as a divisor.
    let is_short = equation.poly.terms().len() <= 3;
    lone.retain(|(var, _)| equation.poly.degree() == 1 || (is_short && !context.gcds.contains(var)));
    if let Some((var, sign)) = lone.iter().find(|(_, c)| c.abs().is_one()) {
        solve_for(context, equation, *var, sign.clone());
        return Ok(true);
    }
    match &lone[..] {
        [x, y, ..] if lone.iter().fold(BigInt::zero(), |common, (_, c)| quick_gcd(&common, c)).is_one() => {
            merge_variables(context, x, y)?;
            context.pending.push_front(equation.fact);
            Ok(true)
        }
        _ => Ok(false),
    }
}

fn solve_for(context: &mut Context, equation: &ZeroFact, var: Var, sign: BigInt) {
    let outdated = context.equations.solve(equation, var, sign);
    context.pending.extend(outdated);
}

/// Replaces `x` and `y` by new variables `v` and `w` that range over the same lattice, so that
/// `a x + b y` becomes `gcd(a, b) v`.
fn merge_variables(context: &mut Context, (x, a): &(Var, BigInt), (y, b): &(Var, BigInt)) -> TacticResult {
    context.budget.spend_on_gcd(a.bits(), b.bits())?;
    let bezout = a.extended_gcd(b);
    let (a, b, s, t) = (a / &bezout.gcd, b / &bezout.gcd, bezout.x, bezout.y);
    let combined = |c: &BigInt, p: &Poly, d: &BigInt, q: &Poly| &p.scaled(c) + &q.scaled(d);
    let old = [*x, *y].map(Poly::variable);
    let v_fact = context.add_unindexed(Step::Define(combined(&a, &old[0], &b, &old[1])))?;
    let v = context.newest_variable();
    let w_fact = context.add_unindexed(Step::Define(combined(&-&t, &old[0], &s, &old[1])))?;
    let w = context.newest_variable();
    for (var, of_v, of_w) in [(*x, s, -b), (*y, t, a)] {
        let zero = &Poly::variable(var) - &combined(&of_v, &v, &of_w, &w);
        let multiples = vec![(Poly::constant(-of_v), v_fact), (Poly::constant(-of_w), w_fact)];
        let fact = context.combine(zero.clone(), multiples)?;
        solve_for(context, &ZeroFact { poly: Rc::new(zero), fact }, var, BigInt::one());
    }
    Ok(())
}
