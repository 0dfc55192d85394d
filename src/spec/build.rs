//! Constructors of formulas as a person would write them: the product of `x`, `3` and `x` is `3x^2`.

use std::cmp::Reverse;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::kernel::claim::{Formula, Function};
use crate::kernel::poly::{Monomial, Poly};

/// The only part, or else all of them under `join`, which is a constructor such as `Formula::Sum`.
pub fn joined<T>(parts: impl IntoIterator<Item = T>, join: fn(Vec<T>) -> T) -> T {
    <[T; 1]>::try_from(Vec::from_iter(parts)).map_or_else(join, |[only]| only)
}

/// The number, with its sign outside as in a parsed formula.
pub fn integer(value: &BigInt) -> Formula {
    signed(value.is_negative(), Formula::Number(value.abs()))
}

pub fn signed(is_negative: bool, formula: Formula) -> Formula {
    if is_negative { formula.negated() } else { formula }
}

/// The sum, without needless nesting or a term 0.
pub fn sum(terms: impl IntoIterator<Item = Formula>) -> Formula {
    let flat =
        terms.into_iter().flat_map(|term| if let Formula::Sum(inner) = term { inner } else { vec![term] });
    let mut terms: Vec<_> = flat.filter(|term| *term != Formula::number(0)).collect();
    if terms.len() > 1 { Formula::Sum(terms) } else { terms.pop().unwrap_or(Formula::number(0)) }
}

/// The product, with its numbers multiplied out in front, like factors as powers, and brackets last.
pub fn product(factors: impl IntoIterator<Item = Formula>) -> Formula {
    let flat =
        factors.into_iter().flat_map(|f| if let Formula::Product(inner) = f { inner } else { vec![f] });
    let (mut constant, mut powers) = (BigInt::one(), Vec::<(Formula, i32)>::new());
    for factor in flat {
        match (powers.iter().position(|(base, _)| *base == factor), factor) {
            (_, Formula::Number(n)) => constant *= n,
            (Some(known), _) => powers[known].1 += 1,
            (None, base) => powers.push((base, 1)),
        }
    }
    powers.sort_by_key(|(base, _)| matches!(base, Formula::Sum(_)));
    let number = (!constant.is_one() || powers.is_empty()).then(|| integer(&constant));
    let powers = powers.into_iter().map(|(base, n)| power(base, n));
    joined(number.into_iter().chain(powers), Formula::Product)
}

/// With the highest degree first: `-x^2 + 12x y - 1`. Its variable `i` is `Formula::Variable(i)`.
pub fn poly_formula(poly: &Poly) -> Formula {
    let mut terms: Vec<_> = poly.terms().iter().collect();
    terms.sort_by_cached_key(|(monomial, _)| {
        let powers = monomial.powers().iter().map(|&(var, exponent)| (var, Reverse(exponent)));
        (Reverse(monomial.degree()), powers.collect::<Vec<_>>())
    });
    sum(terms.into_iter().map(|(monomial, coefficient)| term(monomial, coefficient)))
}

fn term(monomial: &Monomial, coefficient: &BigInt) -> Formula {
    let shown = !coefficient.magnitude().is_one() || monomial.degree() == 0;
    let powers = monomial.powers().iter().map(|&(var, n)| power(Formula::Variable(var as usize), n as i32));
    let factors = shown.then(|| Formula::Number(coefficient.abs())).into_iter().chain(powers);
    signed(coefficient.is_negative(), joined(factors, Formula::Product))
}

/// With no exponent 1.
pub fn power(base: Formula, exponent: i32) -> Formula {
    if exponent == 1 { base } else { Formula::Power(base.into(), exponent) }
}

/// `max(formula, 0)`.
pub fn positive_part(formula: Formula) -> Formula {
    Formula::Apply(Function::Max, vec![formula, Formula::number(0)])
}

/// A function of two arguments. The two that only lowering makes are written with those that a spec has.
pub fn applied(function: Function, first: Formula, second: Formula) -> Formula {
    match function {
        Function::FloorQuotient => Formula::Apply(Function::Floor, vec![first.over(second)]),
        Function::NaturalPower => Formula::Apply(Function::Power, vec![first, positive_part(second)]),
        _ => Formula::Apply(function, vec![first, second]),
    }
}
