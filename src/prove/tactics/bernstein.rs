//! Signs of polynomials in one variable: cut at the roots, and read Bernstein's coefficients between.
//!
//! `x^2 - 7x + 12 < 0` holds only between 3 and 4, so the cut into `x <= 3` and `x >= 4` refutes it.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::cases::split_in_two;
use crate::algebra::Univariate;
use crate::algebra::multivariate::Algebra;
use crate::algebra::terms::at_fraction;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::Cone;
use crate::kernel::poly::{Poly, Var};
use crate::prove::bounds::{Bounds, KeyBounds};
use crate::prove::cones::{equation_times, product_of, sum_of, weighted};
use crate::prove::context::{Context, Refute, TacticResult};

/// A polynomial of higher degree in one variable, and the cone that makes it nonnegative.
struct UnivariateFact {
    var: Var,
    poly: Poly,
    cone: Cone,
}

fn univariates(context: &Context) -> Vec<UnivariateFact> {
    let inequalities =
        context.bounds.facts_of(|_| true).map(|bound| (&*bound.poly, 1, Cone::Fact(bound.fact)));
    let signed = context.equations.basis.iter().flat_map(|member| [(member, 1), (member, -1)]);
    let equations = signed.map(|(member, sign)| (&*member.poly, sign, equation_times(member.fact, sign)));
    let univariate = |(p, sign, cone): (&Poly, i8, Cone)| {
        Some(UnivariateFact {
            var: p.only_variable().filter(|_| p.degree() > 1)?,
            poly: p.scaled(&sign.into()),
            cone,
        })
    };
    inequalities.chain(equations).filter_map(univariate).collect()
}

/// Closes if such a polynomial is negative on the whole range of its variable, and otherwise splits that
/// range where one may change its sign. True if it split.
pub fn split_at_root(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    let univariates = univariates(context);
    for UnivariateFact { var, poly, cone } in &univariates {
        if let Some((scale, excess)) = nonnegative_on_range(context, &(-poly).plus(-1), *var)? {
            context.close_by(sum_of([weighted(scale, cone.clone()), excess]))?;
        }
    }
    for univariate in &univariates {
        if let Some(cut) = cutting_point(&context.bounds, univariate, &context.budget)? {
            return split_in_two(context, Poly::variable(univariate.var).plus(-cut), refute).map(|()| true);
        }
    }
    Ok(false)
}

/// The start of the upper part, for a polynomial that is negative somewhere on its range. Once no derivative
/// changes its sign on a range, Bernstein's coefficients have one sign too (Budan and Fourier).
fn cutting_point(
    bounds: &Bounds,
    univariate: &UnivariateFact,
    budget: &Budget,
) -> TacticResult<Option<BigInt>> {
    let range = bounds.of_variable(univariate.var).map(KeyBounds::interval).unwrap_or_default();
    // Twice the polynomial plus 1 is never zero, and negative just where the polynomial is.
    let mut p = Univariate::of(&univariate.poly.scaled(&2.into()).plus(1), univariate.var);
    let inner = range.some_member();
    budget.spend_on_products(p.degree() as u64, p.bits() + p.degree() as u64 * inner.bits(), inner.bits())?;
    let holds_somewhere = p.at(inner).is_positive();
    while p.degree() > 0 {
        let cuts = p.sign_changes(&range, budget)?;
        if holds_somewhere || !cuts.is_empty() {
            return Ok(cuts.get(cuts.len() / 2).cloned());
        }
        p = p.derivative();
    }
    Ok(None)
}

/// A positive scale, and a cone that is at most `scale * p`, short of it by a constant.
fn nonnegative_on_range(context: &Context, p: &Poly, var: Var) -> TacticResult<Option<(BigInt, Cone)>> {
    let Some(KeyBounds { low: Some(low), high: Some(high), .. }) = context.bounds.of_variable(var) else {
        return Ok(context.at_least(p, 0)?.map(|bound| (BigInt::one(), bound.excess)));
    };
    // With u = x - low and v = high - x: (u + v)^n p = the sum of c_i u^i v^(n - i). Setting
    // v = 1 in that gives the c_i, since (u + v) x = high u + low v.
    let u = Poly::variable(var);
    let sum =
        at_fraction(p, var, &u.scaled(&high.value).plus(low.value.clone()), &u.plus(1), &context.budget)?;
    if sum.terms().iter().any(|(_, c)| c.is_negative()) {
        return Ok(None);
    }
    let raised = |fact, exponent| Cone::Power(Box::new(Cone::Fact(fact)), exponent);
    let terms = sum.terms().iter().map(|(m, c)| {
        weighted(
            c.clone(),
            product_of([raised(low.fact, m.degree()), raised(high.fact, p.degree() - m.degree())]),
        )
    });
    Ok(Some(((&high.value - &low.value).pow(p.degree() as u32), sum_of(terms))))
}
