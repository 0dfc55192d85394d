//! Factors a polynomial in one variable modulo one word-sized prime, by Cantor and Zassenhaus's method.
//!
//! A polynomial is its coefficients from the constant one up, with no leading zero: `x^2 - 1` is
//! `[PRIME - 1, 0, 1]`. Big integers would make this twenty times slower.

use super::modular::{inverse, mul_mod};
use crate::kernel::budget::{Budget, Spent};

/// So large that small integer coefficients can be read off their residues. Half of `PRIME - 1` is prime
/// too, so cyclotomic polynomials do not fall into many pieces.
pub const PRIME: u64 = (1 << 62) - 10_565;
/// Products of words that one step pays for.
const PRODUCTS_PER_STEP: u64 = 16;

/// The monic irreducible factors, with their repeats.
pub fn irreducible_factors(p: &[u64], budget: &Budget) -> Result<Vec<Vec<u64>>, Spent> {
    let (whole, mut factors) = (monic(p), Vec::new());
    budget.spend((p.len() as u64).pow(2) * (200 + 4 * p.len() as u64) / PRODUCTS_PER_STEP)?;
    // Raising to the power `PRIME` is linear, and these are the images of the powers of `x`.
    let image_of_x = power(&[0, 1], PRIME, &whole);
    let next = |last: &Vec<u64>| Some(divide(&times(last, &image_of_x), &whole).1);
    let images: Vec<Vec<u64>> = std::iter::successors(Some(vec![1]), next).take(whole.len()).collect();
    let frobenius =
        |q: &[u64]| q.iter().zip(&images).fold(vec![], |sum, (c, image)| plus_multiple(&sum, *c, image));

    let (mut rest, mut conjugate, mut degree) = (whole.clone(), vec![0, 1], 0);
    let mut random = fastrand::Rng::with_seed(1);
    while rest.len() > 2 * degree + 2 {
        (conjugate, degree) = (frobenius(&conjugate), degree + 1);
        // `x^(PRIME^degree) - x` is the product of all irreducibles whose degree divides this one.
        let mut pending = vec![gcd(rest.clone(), plus_multiple(&conjugate, PRIME - 1, &[0, 1]))];
        while let Some(part) = pending.pop() {
            if part.len() == degree + 1 {
                while let (quotient, remainder) = divide(&rest, &part)
                    && remainder.is_empty()
                {
                    rest = quotient;
                    factors.push(part.clone());
                }
            } else if part.len() > 1 {
                budget.spend(
                    ((200 * part.len().pow(2) + degree * whole.len().pow(2)) as u64) / PRODUCTS_PER_STEP,
                )?;
                // The trace of a random element is a number modulo each factor, and a square modulo half of them.
                let element: Vec<u64> = (1..part.len()).map(|_| random.u64(1..PRIME)).collect();
                let trace =
                    (1..degree).fold(element.clone(), |sum, _| plus_multiple(&frobenius(&sum), 1, &element));
                let symbol = power(&divide(&trace, &part).1, PRIME / 2, &part);
                let half = gcd(part.clone(), plus_multiple(&symbol, PRIME - 1, &[1]));
                pending.extend([divide(&part, &half).0, half]);
            }
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    Ok(factors)
}

pub fn times(p: &[u64], q: &[u64]) -> Vec<u64> {
    let mut product = vec![0; p.len() + q.len()];
    p.iter().enumerate().for_each(|(shift, c)| add_multiple(&mut product[shift..], *c, q));
    trimmed(product)
}

fn add_multiple(sum: &mut [u64], factor: u64, p: &[u64]) {
    sum.iter_mut().zip(p).for_each(|(sum, c)| *sum = (*sum + mul_mod(factor, *c, PRIME)) % PRIME);
}

fn plus_multiple(p: &[u64], factor: u64, q: &[u64]) -> Vec<u64> {
    let mut sum = p.to_vec();
    sum.resize(p.len().max(q.len()), 0);
    add_multiple(&mut sum, factor, q);
    trimmed(sum)
}

fn trimmed(mut p: Vec<u64>) -> Vec<u64> {
    p.truncate(p.iter().rposition(|c| *c != 0).map_or(0, |last| last + 1));
    p
}

fn monic(p: &[u64]) -> Vec<u64> {
    plus_multiple(&[], p.last().and_then(|leading| inverse(*leading, PRIME)).unwrap_or(0), p)
}

/// The quotient and the remainder by a monic divisor.
fn divide(p: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let (mut rest, mut quotient) = (p.to_vec(), vec![0; (p.len() + 1).saturating_sub(divisor.len())]);
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = rest[shift + divisor.len() - 1];
        add_multiple(&mut rest[shift..], PRIME - quotient[shift], divisor);
    }
    (quotient, trimmed(rest))
}

fn power(base: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
    (0..u64::BITS).rev().fold(vec![1], |power, bit| {
        let square = divide(&times(&power, &power), modulus).1;
        if exponent >> bit & 1 == 1 { divide(&times(&square, base), modulus).1 } else { square }
    })
}

/// `a` is monic, and so is the result.
fn gcd(mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
    while !b.is_empty() {
        let divisor = monic(&b);
        (b, a) = (divide(&a, &divisor).1, divisor);
    }
    a
}
