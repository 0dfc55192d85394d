//! The last two or three terms, in machine words.
//!
//! A smooth `v^2` has tens of thousands of divisors, so they meet in the middle. With `v = gh` in
//! coprime parts, `x | g^2` and `y | h^2`, the divisor `x h^2/y` is `-v (mod u)` exactly if
//! `xh = -yg (mod u)`: two short lists of residues are matched.

use super::bundle::Pairs;
use super::limit::{Limit, MOST_DIVISORS};
use super::tree::STEPS_EACH;
use crate::algebra::{Factors, big, divisors_of, factor};
use crate::kernel::budget::Budget;
use crate::kernel::shape::Shape;

const NO_ENTRY: u32 = u32::MAX;

/// Solves one `u/v`, which `PartialSum::in_words` has passed.
pub(super) struct Solver {
    u: i64,
    v: u64,
    shape: Shape,
    primes: Factors,
    halves: [Half; 2],
    /// A chained hash table of the first half's residues.
    heads: Vec<u32>,
    links: Vec<u32>,
}

/// One of the coprime parts of `v`.
#[derive(Default)]
struct Half {
    factors: Factors,
    residues: Vec<u64>,
}

impl Half {
    fn value(&self) -> u64 {
        self.factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product()
    }

    /// Lists `start x` for the divisors `x` of this part's square, by a modulus below 2^63.
    fn list(&mut self, start: u64, modulus: u64) {
        self.residues.clear();
        self.residues.push(start % modulus);
        for &(prime, exponent) in &self.factors {
            // Shoup's multiplication: one division here saves one for each residue.
            let factor = prime % modulus;
            let scaled = (u128::from(factor) << 64) / u128::from(modulus);
            for i in 0..self.residues.len() * 2 * exponent as usize {
                let x = self.residues[i];
                let quotient = ((u128::from(x) * u128::from(scaled as u64)) >> 64) as u64;
                let near = x.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(modulus));
                self.residues.push(near.min(near.wrapping_sub(modulus)));
            }
        }
    }

    /// The divisors themselves, in the order of their residues.
    fn divisors(&self) -> Vec<u128> {
        divisors_of(&Vec::from_iter(self.factors.iter().map(|&(p, exponent)| (p.into(), 2 * exponent))))
    }
}

impl Solver {
    pub fn new(u: i64, v: u64, shape: Shape, budget: &Budget) -> Result<Self, Limit> {
        budget.spend(big::word_cost(v))?;
        let (primes, halves) = (factor(v), Default::default());
        Ok(Self { u, v, shape, primes, halves, heads: Vec::new(), links: Vec::new() })
    }

    /// The pairs that sum to `u/v - 1/b` and come after `b`; with no `b`, those that sum to `u/v`.
    pub fn pairs(&mut self, b: Option<i64>, budget: &Budget) -> Result<Option<Pairs>, Limit> {
        budget.spend(STEPS_EACH)?;
        let (mut factors, mut u) = match b {
            Some(b) => (factor(b.unsigned_abs()), (self.u * b - self.v as i64) * b.signum()),
            None => (Vec::new(), self.u),
        };
        if u == 0 {
            return Ok(None);
        }
        for &(prime, exponent) in &self.primes {
            let Some((_, total)) = factors.iter_mut().find(|(known, _)| *known == prime) else {
                factors.push((prime, exponent));
                continue;
            };
            // Only a prime of both `v` and `b` can divide `ub - v`.
            *total += exponent;
            while *total > 0 && u % prime as i64 == 0 {
                (u, *total) = (u / prime as i64, *total - 1);
            }
        }
        self.split_in_halves(factors);
        let least = b.map_or(1, |b| b.abs() + i64::from(self.shape.distinct || (b < 0) != (u < 0)));
        let (v, divisors) = self.matching_divisors(u.unsigned_abs(), least, budget)?;
        Ok((!divisors.is_empty()).then_some(Pairs::Words { u, v, divisors }))
    }

    /// Divides the prime powers between the halves, so that their lists have about one length.
    fn split_in_halves(&mut self, mut factors: Factors) {
        factors.sort_unstable_by_key(|&(_, exponent)| std::cmp::Reverse(exponent));
        let mut sizes = [1, 1];
        self.halves.iter_mut().for_each(|half| half.factors.clear());
        for (prime, exponent) in factors.into_iter().filter(|&(_, exponent)| exponent > 0) {
            let smaller = usize::from(sizes[1] <= sizes[0]);
            sizes[smaller] *= 2 * exponent + 1;
            self.halves[smaller].factors.push((prime, exponent));
        }
    }

    /// `v`, and the divisors `x = uc - v` of its square from `c = least` up to `c = d`, ascending.
    fn matching_divisors(&mut self, u: u64, least: i64, budget: &Budget) -> Result<(u64, Vec<i64>), Limit> {
        let Shape { distinct, odd, signed, .. } = self.shape;
        let [g, h] = [self.halves[0].value(), self.halves[1].value()];
        let v = i128::from(g * h);
        let wanted = i128::from(u) * i128::from(least) - v..=v - i128::from(distinct);
        // `c` is odd if `x = u - v (mod 2u)`. Then `u` is even and `v` odd, so that is `(u - 1)v`.
        let modulus = u << u8::from(odd);
        self.halves[0].list(h, modulus);
        self.halves[1].list(u + modulus - g % modulus, modulus);
        let [left, right] = &self.halves;
        budget.spend((left.residues.len() + right.residues.len()) as u64 / 16)?;

        let mask = (8 * left.residues.len()).next_power_of_two() - 1;
        self.heads.clear();
        self.heads.resize(mask + 1, NO_ENTRY);
        self.links.clear();
        for (place, &residue) in (0..).zip(&left.residues) {
            self.links.push(std::mem::replace(&mut self.heads[residue as usize & mask], place));
        }
        let (mut found, mut values) = (Vec::new(), None);
        for &sign in &[1, -1][..1 + usize::from(signed)] {
            // Read backwards, the places give the complementary divisors `h^2/y`.
            for (complement, &residue) in right.residues.iter().rev().enumerate() {
                let residue = if sign < 0 && residue > 0 { modulus - residue } else { residue };
                let mut place = self.heads[residue as usize & mask];
                while place != NO_ENTRY {
                    if left.residues[place as usize] == residue {
                        let [xs, ys] = values.get_or_insert_with(|| [left.divisors(), right.divisors()]);
                        let x = sign * (xs[place as usize] * ys[complement]) as i128;
                        found.extend(wanted.contains(&x).then_some(x as i64));
                    }
                    place = self.links[place as usize];
                }
                if found.len() as u64 > MOST_DIVISORS {
                    return Err(Limit::Divisors);
                }
            }
        }
        budget.spend(found.len() as u64)?;
        found.sort_unstable();
        Ok((g * h, found))
    }
}
