//! The terms of a polynomial in several variables. In `6xy + 4x`, the slope in `y` is `6x`, and the common
//! term is `2x`.

use num_bigint::BigInt;
use num_traits::Zero;

use super::multivariate::{Algebra, exponent};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::number::gcd;
use crate::kernel::poly::{Monomial, Poly, Var};

/// The coefficient of the product of these variables, which ascend.
pub fn coefficient(p: &Poly, vars: &[Var]) -> BigInt {
    let wanted = |monomial: &Monomial| monomial.powers().iter().copied().eq(vars.iter().map(|&var| (var, 1)));
    p.terms().iter().find(|(monomial, _)| wanted(monomial)).map(|(_, c)| c.clone()).unwrap_or_default()
}

pub fn is_multilinear(p: &Poly) -> bool {
    p.terms().iter().all(|(monomial, _)| monomial.degree() == monomial.powers().len() as u64)
}

/// The degree in these variables together.
pub fn degree_in(p: &Poly, vars: &[Var]) -> u64 {
    let of_term = |monomial| vars.iter().map(|&var| exponent(monomial, var)).sum();
    p.terms().iter().map(|(monomial, _)| of_term(monomial)).max().unwrap_or(0)
}

/// The terms with none of these variables, and the others.
pub fn split(p: &Poly, vars: &[Var]) -> [Poly; 2] {
    let is_free = |(monomial, _): &(Monomial, BigInt)| vars.iter().all(|&var| exponent(monomial, var) == 0);
    let (free, others): (Vec<_>, Vec<_>) = p.terms().iter().cloned().partition(is_free);
    [Poly::from_terms(free), Poly::from_terms(others)]
}

/// The `s` of `p = s var + t`, where `p` is linear in `var`.
pub fn slope(p: &Poly, var: Var) -> Poly {
    let [_, moving] = split(p, &[var]);
    over_term(&moving, &(Monomial::new([(var, 1)]), 1.into()))
}

/// The greatest term that divides every term of these polynomials. It is zero if they all are.
pub fn common_term<'a>(terms: impl IntoIterator<Item = &'a (Monomial, BigInt)>) -> (Monomial, BigInt) {
    let mut terms = terms.into_iter().peekable();
    let mut powers = terms.peek().map_or(vec![], |(monomial, _)| monomial.powers().to_vec());
    let mut content = BigInt::zero();
    for (monomial, c) in terms {
        powers.iter_mut().for_each(|(var, least)| *least = exponent(monomial, *var).min(*least));
        content = gcd(c, &content);
    }
    (Monomial::new(powers), content)
}

/// The term divides every term of `p`.
pub fn over_term(p: &Poly, (divisor, content): &(Monomial, BigInt)) -> Poly {
    Poly::from_terms(p.terms().iter().map(|(monomial, c)| {
        let powers = monomial.powers().iter().map(|&(var, power)| (var, power - exponent(divisor, var)));
        (Monomial::new(powers), c / content)
    }))
}

/// Puts in the variables that have a value.
pub fn with_values<'a>(
    p: &Poly,
    value: impl Fn(Var) -> Option<&'a BigInt>,
    budget: &Budget,
) -> Result<Poly, Spent> {
    budget.spend(1 + p.size())?;
    let mut terms = Vec::with_capacity(p.terms().len());
    for (monomial, c) in p.terms() {
        let (mut c, mut kept) = (c.clone(), Vec::new());
        for &(var, power) in monomial.powers() {
            match value(var) {
                Some(value) => {
                    let size = value.bits().saturating_mul(power);
                    budget.spend_on_products(1, size + c.bits(), size)?;
                    c *= value.pow(power as u32);
                }
                None => kept.push((var, power)),
            }
        }
        terms.push((Monomial::new(kept), c));
    }
    Ok(Poly::from_terms(terms))
}

/// `p` at `var = numerator/denominator`, times the power of the denominator that clears it.
pub fn at_fraction(
    p: &Poly,
    var: Var,
    numerator: &Poly,
    denominator: &Poly,
    budget: &Budget,
) -> Result<Poly, Spent> {
    let (mut sum, mut power) = (Poly::default(), Poly::constant(1));
    for coefficient in p.coefficients_in(var).iter().rev() {
        sum = &sum.times(numerator, budget)? + &coefficient.times(&power, budget)?;
        power = power.times(denominator, budget)?;
    }
    Ok(sum)
}
