//! Lists, numbers and polynomials as Lean terms that can stand as arguments.
//!
//! The checker counts variables from the newest. With `x` and then `y`, `x + 2y` is `horner x 2`.

use std::collections::BTreeMap;
use std::fmt::Display;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::entry::{Omission, Translated};
use crate::kernel::claim::Function;
use crate::kernel::poly::{Poly, Var};

pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

pub fn integer(value: &BigInt) -> String {
    if value.is_negative() { format!("({value})") } else { value.to_string() }
}

/// The checker's name for a function, as an `Op`, a `Function` or a `Row`.
pub fn function(function: Function) -> String {
    let name = format!("{function:?}");
    format!(".{}{}", name[..1].to_lowercase(), &name[1..])
}

/// Lean multiplies a power out one factor at a time.
pub fn exponent(exponent: u64) -> Translated<u64> {
    const HIGHEST: u64 = 10_000;
    if exponent <= HIGHEST { Ok(exponent) } else { Err(Omission::TooLarge) }
}

/// Joins with a constructor of two arguments, nested to the right. `None` if there is nothing.
pub fn chain(constructor: &str, mut items: Vec<String>) -> Option<String> {
    let last = items.pop()?;
    let opened: String = items.iter().map(|item| format!("({constructor} {item} ")).collect();
    Some(opened + &last + &")".repeat(items.len()))
}

type Monomials<'a> = Vec<(&'a [(Var, u64)], &'a BigInt)>;

/// `variables` is how many there are.
pub fn poly(p: &Poly, variables: Var) -> Translated {
    exponent(p.degree())?;
    let terms = p.terms().iter().map(|(monomial, coefficient)| (monomial.powers(), coefficient));
    Ok(horner(terms.collect(), variables))
}

fn horner(terms: Monomials, variables: Var) -> String {
    let Some(newest) = terms.iter().filter_map(|(powers, _)| powers.last()).map(|(var, _)| *var).max() else {
        return terms.first().map_or_else(|| ".zero".to_owned(), |(_, value)| constant(value));
    };
    let mut by_exponent: BTreeMap<u64, Monomials> = BTreeMap::new();
    for (powers, coefficient) in terms {
        let (exponent, rest) = match powers.split_last() {
            Some(((var, exponent), rest)) if *var == newest => (*exponent, rest),
            _ => (0, powers),
        };
        by_exponent.entry(exponent).or_default().push((rest, coefficient));
    }
    let (degree, leading) = by_exponent.pop_last().unwrap_or_default();
    let mut text = String::new();
    for exponent in 0..degree {
        let unused = if exponent == 0 { variables - 1 - newest } else { 0 };
        let low = horner(by_exponent.remove(&exponent).unwrap_or_default(), newest);
        text += &if unused == 0 { format!("(.horner {low} ") } else { format!("(.under {unused} {low} ") };
    }
    text + &horner(leading, newest + 1) + &")".repeat(degree as usize)
}

pub fn constant(value: &BigInt) -> String {
    match (value.is_negative(), value.magnitude()) {
        (_, size) if size.is_zero() => ".zero".to_owned(),
        (false, size) if size.is_one() => ".one".to_owned(),
        (true, size) if size.is_one() => ".minusOne".to_owned(),
        (false, size) => format!("(.plus {size})"),
        (true, size) => format!("(.minus {size})"),
    }
}
