//! The last two or three terms, for numbers of any size.
//!
//! Any divisor gives a solution, so a search for one may leave hard factors unsplit: `4/(10^100 + 1)` is
//! solved from its small primes. Only a search that knew every prime shows that there is none.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::limit::{Limit, MOST_DIVISORS};
use super::tree::{PartialSum, STEPS_EACH};
use crate::algebra::big::{self, Partial};
use crate::algebra::share::within;
use crate::algebra::{Factors, divisors_of};
use crate::kernel::budget::Budget;
use crate::kernel::number::gcd;
use crate::kernel::shape::Shape;

/// How hard a number is factored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FactoringEffort {
    SmallPrimes,
    Brief,
    Full,
}

impl FactoringEffort {
    fn factor(self, n: &BigInt, budget: &Budget) -> Result<Partial, Limit> {
        let steps = 10_000 + 16 * n.bits();
        Ok(match self {
            Self::SmallPrimes => within(budget, steps, |share| big::factor_lightly(n, share))?,
            Self::Brief => within(budget, steps, |share| big::factor_partly(n, share))?,
            Self::Full => {
                let limit = if n.bits() > 64 { Limit::Factoring(n.bits()) } else { Limit::Steps };
                Partial { factors: big::factor(n, budget).map_err(|_| limit)?, complete: true }
            }
        })
    }
}

/// What is left to write, `u/v` in lowest terms, with `v` positive and factored.
#[derive(Clone, Debug)]
pub(super) struct FactoredRest {
    u: BigInt,
    v: BigInt,
    factors: Factors<BigInt>,
    /// Whether every base is a prime.
    pub complete: bool,
}

impl FactoredRest {
    pub fn new(node: &PartialSum, effort: FactoringEffort, budget: &Budget) -> Result<Self, Limit> {
        let Partial { factors, complete } = effort.factor(&node.v, budget)?;
        Ok(Self { u: node.u.clone(), v: node.v.clone(), factors, complete })
    }

    /// Less `1/b`. The bases need not be prime, so each is split by its gcd with the new numerator.
    pub fn minus(&self, b: &BigInt, effort: FactoringEffort, budget: &Budget) -> Result<Self, Limit> {
        let of_b = effort.factor(b, budget)?;
        let mut merged: BTreeMap<BigInt, u32> = BTreeMap::new();
        for (base, exponent) in self.factors.iter().chain(&of_b.factors) {
            *merged.entry(base.clone()).or_default() += exponent;
        }
        let (mut u, mut factors) = ((&self.u * b - &self.v) * b.signum(), Vec::new());
        while let Some((base, exponent)) = merged.pop_last() {
            let shorter = u.bits().min(base.bits());
            budget.spend_on_products(2 + shorter / 4, u.bits(), shorter)?;
            let common = gcd(&u, &base);
            if common.is_one() {
                factors.push((base, exponent));
                continue;
            }
            u /= &common;
            for (part, count) in [(&base / &common, exponent), (common, exponent - 1)] {
                if count > 0 && !part.is_one() {
                    *merged.entry(part).or_default() += count;
                }
            }
        }
        let v = factors.iter().map(|(base, exponent)| base.pow(*exponent)).product();
        Ok(Self { u, v, factors, complete: self.complete && of_b.complete })
    }

    pub fn is_zero(&self) -> bool {
        self.u.is_zero()
    }

    fn pair(&self, x: &BigInt) -> [BigInt; 2] {
        [(x + &self.v) / &self.u, (&self.v * &self.v / x + &self.v) / &self.u]
    }

    /// The residue and the modulus of the divisors `x = |u|c - v` for which `c` is an integer of the shape.
    fn class(&self, shape: Shape) -> (BigInt, BigInt) {
        let modulus = self.u.abs() << u8::from(shape.odd);
        ((self.u.abs() - &self.v).mod_floor(&modulus), modulus)
    }

    /// How many numbers of the size of `v` may be held.
    fn room(&self) -> u64 {
        MOST_DIVISORS / (8 + self.v.bits() / 32)
    }

    /// All the pairs that come after `b`, in order of size. The divisors meet in the middle, as in `word`.
    pub fn pairs(
        &self,
        b: Option<&BigInt>,
        shape: Shape,
        budget: &Budget,
    ) -> Result<Vec<[BigInt; 2]>, Limit> {
        let mut halves: [Factors<BigInt>; 2] = Default::default();
        for (base, exponent) in &self.factors {
            let smaller = big::divisor_count(&halves[1]) <= big::divisor_count(&halves[0]);
            halves[usize::from(smaller)].push((base.clone(), 2 * exponent));
        }
        let listed = big::divisor_count(&halves[0]).saturating_add(big::divisor_count(&halves[1]));
        if listed > self.room() {
            return Err(Limit::Divisors);
        }
        budget.spend_on_products(STEPS_EACH + 4 * listed, self.v.bits(), self.u.bits())?;
        let ([xs, ys], (residue, modulus)) = (halves.map(|half| divisors_of(&half)), self.class(shape));
        let square = &ys[ys.len() - 1] % &modulus;
        let mut by_residue: BTreeMap<BigInt, Vec<&BigInt>> = BTreeMap::new();
        xs.iter().for_each(|x| by_residue.entry(x * &square % &modulus).or_default().push(x));

        let apart = |b: &BigInt| shape.distinct || b.sign() != self.u.sign();
        let least = b.map_or_else(BigInt::one, |b| b.abs() + u8::from(apart(b)));
        let wanted = self.u.abs() * least - &self.v..=&self.v - u8::from(shape.distinct);
        let mut found = Vec::new();
        for &sign in &[1i8, -1][..1 + usize::from(shape.signed)] {
            for (y, complement) in ys.iter().zip(ys.iter().rev()) {
                let Some(xs) = by_residue.get(&(y * &residue * sign).mod_floor(&modulus)) else { continue };
                budget.spend_on_products(4 * xs.len() as u64, self.v.bits(), self.v.bits())?;
                found.extend(xs.iter().map(|&x| x * complement * sign).filter(|x| wanted.contains(x)));
                if found.len() as u64 > self.room() {
                    return Err(Limit::Divisors);
                }
            }
        }
        found.sort_unstable();
        Ok(found.iter().map(|x| self.pair(x)).collect())
    }

    /// The pair of the least divisor, and that of the least negative one if the shape has signs. Keeping
    /// one divisor for each residue makes this quick where `u` is small, however many there are.
    pub fn first_pairs(&self, shape: Shape, budget: &Budget) -> Result<Vec<[BigInt; 2]>, Limit> {
        let (residue, modulus) = self.class(shape);
        let mut least = BTreeMap::from([(BigInt::one() % &modulus, BigInt::one())]);
        for (base, exponent) in &self.factors {
            let mut fresh: Vec<BigInt> = least.values().cloned().collect();
            for _ in 0..2 * exponent {
                let size = fresh.iter().map(BigInt::bits).max().unwrap_or(0);
                budget.spend_on_products(4 * fresh.len() as u64, size, base.bits())?;
                if least.len() as u64 > self.room() {
                    return Err(Limit::Divisors);
                }
                fresh.retain_mut(|x| {
                    *x *= base;
                    let known = least.entry(&*x % &modulus).or_insert_with(|| &*x + 1);
                    let better = x < known;
                    if better {
                        known.clone_from(x);
                    }
                    better
                });
            }
        }
        let negative = least.get(&(-&residue).mod_floor(&modulus)).filter(|&x| shape.signed && *x != self.v);
        Ok(least
            .get(&residue)
            .cloned()
            .into_iter()
            .chain(negative.map(|x| -x))
            .map(|x| self.pair(&x))
            .collect())
    }

    /// How many pairs there are, and how many if the order counts, with none of them listed.
    pub fn count_pairs(&self, shape: Shape, budget: &Budget) -> Result<[BigInt; 2], Limit> {
        let (residue, modulus) = self.class(shape);
        let mut counts = BTreeMap::from([(BigInt::one() % &modulus, BigInt::one())]);
        for (base, exponent) in &self.factors {
            let products = counts.len() as u64 * u64::from(2 * exponent);
            budget.spend_on_products(4 * products, modulus.bits(), base.bits())?;
            for (mut x, count) in counts.clone() {
                for _ in 0..2 * exponent {
                    x = x * base % &modulus;
                    *counts.entry(x.clone()).or_default() += &count;
                }
                if counts.len() as u64 > self.room() {
                    return Err(Limit::Divisors);
                }
            }
        }
        // Each divisor is an order of a pair, but `x = v` is `c = d` and `x = -v` is no pair.
        let others = |residue: BigInt| {
            let has_v = &self.v % &modulus == residue;
            (counts.get(&residue).cloned().unwrap_or_default() - u8::from(has_v), has_v)
        };
        let (mut unequal, has_equal) = others(residue.clone());
        if shape.signed {
            unequal += others((-residue).mod_floor(&modulus)).0;
        }
        let equal = u8::from(has_equal && !shape.distinct);
        Ok([&unequal / 2 + equal, unequal + equal])
    }
}
