//! Factors polynomials over the integers, by Kronecker's substitution and one large prime.
//!
//! For `n^4 + 4m^4`, Kronecker's substitution `m = n^5` leaves one variable. That polynomial is factored
//! modulo one large prime, and products of its factors are read back until one divides: `n^2 - 2m n + 2m^2`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::cantor_zassenhaus::PrimeField;
use super::multivariate::{Algebra, exponent};
use super::terms::degree_in;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::{Monomial, Poly, Var};

/// So large that small integer coefficients can be read off their residues. Half of `PRIME - 1` is prime
/// too, so cyclotomic polynomials do not fall into many pieces.
const PRIME: u64 = (1 << 62) - 10_565;
/// The cost grows as the cube of the degree after the substitution.
const HIGHEST_DEGREE: u64 = 160;
/// Products of modular factors that are tried.
const MOST_PRODUCTS: u32 = 1 << 11;

/// Primitive factors with their repeats, the lowest degree first, whose product is `p` up to a constant.
/// A factor may be reducible if it is long, or has coefficients of more than about 30 bits.
pub fn polynomial_factors(p: &Poly, budget: &Budget) -> Result<Vec<Poly>, Spent> {
    let (mut pending, mut factors) = (vec![p.primitive()], Vec::new());
    while let Some(part) = pending.pop() {
        match proper_factor(&part, budget)? {
            Some(pair) => pending.extend(pair.map(|factor| factor.primitive())),
            None => factors.extend((part.degree() > 0).then_some(part)),
        }
    }
    factors.sort_by_key(|factor| (factor.degree(), factor.terms().len()));
    Ok(factors)
}

fn proper_factor(p: &Poly, budget: &Budget) -> Result<Option<[Poly; 2]>, Spent> {
    budget.spend(4 * p.size())?;
    if p.degree() < 2 {
        return Ok(None);
    }

    let degrees: Vec<(Var, u64)> = p.variables().into_iter().map(|var| (var, degree_in(p, &[var]))).collect();
    let shared = degrees.iter().find(|(var, _)| p.terms().iter().all(|(m, _)| exponent(m, *var) > 0));
    let candidates = match (shared, degrees.iter().find(|(_, degree)| *degree == 1)) {
        (Some((var, _)), _) => vec![Poly::variable(*var)],
        // A factor of `A x + B` without `x` divides both coefficients.
        (_, Some((var, _))) => {
            let shorter = p.coefficients_in(*var).into_iter().min_by_key(|part| (part.degree(), part.size()));
            polynomial_factors(&shorter.unwrap_or_default(), budget)?
        }
        _ => return by_kronecker(p, &degrees, budget),
    };
    for factor in candidates {
        if let Some(cofactor) = p.exact_quotient(&factor, budget)? {
            return Ok(Some([factor, cofactor]));
        }
    }
    Ok(None)
}

fn by_kronecker(p: &Poly, degrees: &[(Var, u64)], budget: &Budget) -> Result<Option<[Poly; 2]>, Spent> {
    let image_of = |m: &Monomial| {
        degrees
            .iter()
            .fold(0_u64, |sum, (var, most)| sum.saturating_mul(most + 1).saturating_add(exponent(m, *var)))
    };
    let preimage_of = |mut power: u64| {
        let digit = |(var, most): &(Var, u64)| {
            let rest = power / (most + 1);
            (*var, std::mem::replace(&mut power, rest) % (most + 1))
        };
        Monomial::new(degrees.iter().rev().map(digit))
    };
    let powers = || p.terms().iter().map(|(m, _)| image_of(m));
    let (lowest, highest) = (powers().min().unwrap_or(0), powers().max().unwrap_or(0));
    if highest > HIGHEST_DEGREE || p.bits() > 60 {
        return Ok(None);
    }
    let mut image = vec![0; (highest - lowest) as usize + 1];
    for (m, c) in p.terms() {
        image[(image_of(m) - lowest) as usize] = c.mod_floor(&PRIME.into()).to_u64().unwrap_or(0);
    }
    let (leading, modular) = (image[image.len() - 1], PrimeField(PRIME).factors(&image, false, budget)?);
    // Of a factor and its cofactor, one lacks the last modular factor.
    for subset in 0..MOST_PRODUCTS.min(1 << (modular.len() - 1).min(31)) {
        let chosen = modular.iter().take(31).enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let product =
            chosen.fold(vec![leading], |product, (_, factor)| PrimeField(PRIME).times(&product, factor));
        budget.spend(8 + (product.len() * product.len()) as u64 / 32)?;
        let signed = |c: u64| if c > PRIME / 2 { -BigInt::from(PRIME - c) } else { c.into() };
        let coefficients: Vec<BigInt> = product.into_iter().map(signed).collect();
        // The coefficients of a wrong product look random.
        if coefficients.iter().any(|c| c.bits() > 2 * p.bits() + 16) {
            continue;
        }
        for shift in 0..=lowest {
            let terms = (shift..).zip(&coefficients).map(|(power, c)| (preimage_of(power), c.clone()));
            let factor = Poly::from_terms(terms).primitive();
            budget.spend(coefficients.len() as u64)?;
            if (1..p.degree()).contains(&factor.degree())
                && let Some(cofactor) = p.exact_quotient(&factor, budget)?
            {
                return Ok(Some([factor, cofactor]));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_products_come_apart() {
        let (mut random, budget) = (fastrand::Rng::with_seed(7), Budget::new(u64::MAX));
        for _ in 0..60 {
            let variables = random.u32(1..=2);
            let mut random_term = |_| {
                (Monomial::new((0..variables).map(|var| (var, random.u64(0..3)))), random.i32(-9..=9).into())
            };
            let [f, g] = [(); 2].map(|()| Poly::from_terms((0..3).map(&mut random_term)));
            let product = f.times(&g, &budget).unwrap();
            if product.is_zero() {
                continue;
            }
            let [mut whole, of_f, of_g] = [&product, &f, &g].map(|p| polynomial_factors(p, &budget).unwrap());
            let expanded =
                whole.iter().fold(Poly::constant(1), |all, factor| all.times(factor, &budget).unwrap());
            assert_eq!(expanded, product.primitive());
            let mut parts = [of_f, of_g].concat();
            parts.sort();
            whole.sort();
            assert_eq!(whole, parts);
        }
    }

    #[test]
    fn a_quartic_that_splits_modulo_every_prime_stays_whole() {
        let budget = Budget::new(u64::MAX);
        let count = |constant| {
            polynomial_factors(&Poly::variable(0).power(4, &budget).unwrap().plus(constant), &budget)
                .unwrap()
                .len()
        };
        assert_eq!([1, 4, -1].map(count), [1, 2, 3]);
    }
}
