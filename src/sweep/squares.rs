//! Where 4 divides `r`, no class holds a square coprime to its modulus, so squares survive every filter.
//! So do the values `g k^2` for `g | r/4`.
//!
//! Each is covered once its `k` is: `8/7 = 1/1 + 1/14 + 1/14`, divided by 14, solves `8/98`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::sieve::Tile;
use crate::algebra::{Linear, divisors_of, factor};

/// How many cofactors `g` are tried.
const MAX_COFACTORS: usize = 8;

pub struct Squares {
    /// `a` at index 0, and its step. Every `a` is positive and fits, so wrapping arithmetic is exact.
    first: i128,
    step: i128,
    /// The squarefree divisors of `r/4`.
    cofactors: Vec<u64>,
}

impl Squares {
    pub fn new(r: u64, a: &Linear, last: &BigInt) -> Option<Self> {
        if !r.is_multiple_of(4) {
            return None;
        }
        a.at(last).to_i128()?;
        let primes: Vec<(u64, u32)> = factor(r / 4).into_iter().map(|(prime, _)| (prime, 1)).collect();
        let cofactors = divisors_of(&primes).into_iter().take(MAX_COFACTORS).collect();
        Some(Self { first: a.offset.to_i128()?, step: a.slope.to_i128()?, cofactors })
    }

    /// Drops each `j` whose `a` is `g k^2` for a `k` that is covered. Floats only guess `k`: a wrong
    /// guess fails the exact test, and leaves the value to the search.
    pub fn remove(&self, tile: Tile, survivors: &mut Vec<u64>, covers: impl Fn(u64) -> bool) {
        let first = self.first.wrapping_add(self.step.wrapping_mul(tile.residue.into()));
        let step = self.step.wrapping_mul(tile.modulus.into());
        for &cofactor in &self.cofactors {
            let (rough_first, rough_step) = (first as f64 / cofactor as f64, step as f64 / cofactor as f64);
            survivors.retain(|&j| {
                let root = ((rough_first + rough_step * j as i64 as f64).sqrt() + 0.5) as i64 as u64;
                let a = first.wrapping_add(step.wrapping_mul(j.into())) as u128;
                !(u128::from(root).pow(2).checked_mul(cofactor.into()) == Some(a) && covers(root))
            });
        }
    }

    /// The `k` of a value `g k^2`, found without floats.
    pub fn exact_root(&self, a: u128) -> Option<u64> {
        self.cofactors.iter().map(|&cofactor| u128::from(cofactor)).find_map(|cofactor| {
            let root = (a / cofactor).isqrt();
            (cofactor * root * root == a).then_some(root as u64)
        })
    }
}
