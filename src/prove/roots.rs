//! Where a polynomial in one variable changes its behaviour, to the nearest integer.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::algebra::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::{Poly, Var};

/// The coefficients, from the constant one up, of a polynomial that has no variable but `var`.
pub fn dense(p: &Poly, var: Var) -> Vec<BigInt> {
    p.coefficients_in(var).iter().map(Poly::constant_term).collect()
}

/// Ascending integers `c` such that every real root of the polynomial, and of each of its
/// derivatives, lies from some `c` to `c + 1`.
pub fn cuts(coefficients: &[BigInt], budget: &Budget) -> Result<Vec<BigInt>, Spent> {
    budget.spend_on_products((coefficients.len() as u64).pow(2), coefficients.len() as u64 * 8, 0)?;
    let mut derivatives = vec![coefficients.to_vec()];
    while let Some(last) = derivatives.last().filter(|last| last.len() > 2) {
        derivatives.push(last.iter().enumerate().skip(1).map(|(power, c)| c * power).collect());
    }
    let beyond = root_bound(coefficients);
    let mut cuts: Vec<BigInt> = Vec::new();
    for p in derivatives.iter().rev() {
        // Between the cuts of its derivative a polynomial is monotone, so it has one root at most.
        let starts = [-&beyond].into_iter().chain(cuts.iter().map(|cut| cut + 1));
        let ends = cuts.iter().cloned().chain([beyond.clone()]);
        let found = starts.zip(ends).filter_map(|(low, high)| root_between(p, low, high, budget).transpose());
        let found = found.collect::<Result<Vec<_>, _>>()?;
        cuts.extend(found);
        cuts.sort_unstable();
        cuts.dedup();
    }
    Ok(cuts)
}

/// Beyond every root, by Fujiwara's bound. The derivatives' roots lie among them (Gauss and Lucas).
fn root_bound(coefficients: &[BigInt]) -> BigInt {
    let leading = coefficients.last().map_or(0, BigInt::bits);
    let lower = (1..).zip(coefficients.iter().rev().skip(1));
    BigInt::from(4) << lower.map(|(gap, c)| (c.bits() + 1).saturating_sub(leading).div_ceil(gap)).max().unwrap_or(0)
}

fn root_between(p: &[BigInt], mut low: BigInt, mut high: BigInt, budget: &Budget) -> Result<Option<BigInt>, Spent> {
    let sign = |x: &BigInt| {
        budget.spend_on_products(2 * p.len() as u64, x.bits() * p.len() as u64, x.bits())?;
        Ok(p.iter().rev().fold(BigInt::zero(), |sum, c| sum * x + c).signum())
    };
    let first = sign(&low)?;
    if low > high || (first == sign(&high)? && !first.is_zero()) {
        return Ok(None);
    }
    while &high - &low > BigInt::from(1) && !first.is_zero() {
        let middle: BigInt = (&low + &high) >> 1;
        if sign(&middle)? == first { low = middle } else { high = middle }
    }
    Ok(Some(low))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_change_of_sign_is_at_a_cut() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut p: Vec<i64> = (0..random.usize(1..6)).map(|_| random.i64(-60..60)).collect();
            p.push(random.i64(1..3));
            let cuts = cuts(&p.iter().map(|&c| c.into()).collect::<Vec<_>>(), &Budget::new(1 << 20)).unwrap();
            let value = |x: i64| p.iter().rev().fold(0, |sum, c| sum * x + c);
            for x in (-70..70).filter(|&x| value(x).signum() * value(x + 1).signum() < 0) {
                assert!(cuts.contains(&x.into()), "{p:?} at {x}: {cuts:?}");
            }
        }
    }
}
