//! Tries values `x` of the least denominator, and only says whether one of them works.
//!
//! For 8/241 and `x = 31` the rest is `u/v = 7/7471`. It has two terms if a divisor of `v^2` is `-v (mod u)`.
//! The divisors meet in the middle as in `solve::word`, but this runs for millions of fractions, so it
//! allocates nothing and lists no solution.

use std::ops::Range;
use std::sync::LazyLock;

use crate::algebra::{inverse_of_odd, mul_mod, primes_up_to};
use crate::solve::vector::vectorized;

/// Primes are tried this many at a time.
const LANES: usize = 32;
/// Of a hash table: few enough for the first-level cache, and enough that a false match is rare.
const SLOTS: usize = 1 << 14;
/// A number below 2^32 has at most 9 primes, and one below 2^64 at most 15.
const MOST_PRIMES: usize = 32;

/// Odd primes `q`, with which `q | x` exactly if `x * inverse <= limit`, and that product is `x/q`.
struct DivisorLanes {
    primes: [u32; LANES],
    inverses: [u32; LANES],
    limits: [u32; LANES],
}

static TRIAL_DIVISORS: LazyLock<Vec<DivisorLanes>> = LazyLock::new(|| {
    let primes = primes_up_to(67_000);
    let trials = |primes: &[u64; LANES]| DivisorLanes {
        primes: primes.map(|q| q as u32),
        inverses: primes.map(|q| inverse_of_odd(q) as u32),
        limits: primes.map(|q| u32::MAX / q as u32),
    };
    primes[1..].as_chunks().0.iter().map(trials).collect()
});

/// The prime powers of `v`.
struct Powers {
    items: [(u64, u32); MOST_PRIMES],
    count: usize,
}

impl Powers {
    #[inline(always)]
    fn push(&mut self, prime: u64, exponent: u32) {
        self.items[self.count % MOST_PRIMES] = (prime, exponent);
        self.count += usize::from(exponent > 0);
    }

    #[inline(always)]
    fn set_to_factors_of(&mut self, x: u32, all_trials: &[DivisorLanes]) {
        self.count = 0;
        self.push(2, x.trailing_zeros());
        let mut rest = x >> x.trailing_zeros();
        for DivisorLanes { primes, inverses, limits } in all_trials {
            if u64::from(primes[0]).pow(2) > rest.into() {
                break;
            }
            let mut divisors = 0;
            for lane in 0..LANES {
                divisors |= u32::from(rest.wrapping_mul(inverses[lane]) <= limits[lane]) << lane;
            }
            while divisors != 0 {
                let (lane, mut exponent) = (divisors.trailing_zeros() as usize, 1);
                rest = rest.wrapping_mul(inverses[lane]);
                while rest.wrapping_mul(inverses[lane]) <= limits[lane] {
                    (rest, exponent) = (rest.wrapping_mul(inverses[lane]), exponent + 1);
                }
                self.push(primes[lane].into(), exponent);
                divisors &= divisors - 1;
            }
        }
        self.push(rest.into(), u32::from(rest > 1));
    }
}

/// Barrett's reduction.
#[derive(Clone, Copy)]
struct Modulus {
    value: u64,
    reciprocal: u64,
}

impl Modulus {
    #[inline(always)]
    fn reduce(self, x: u64) -> u64 {
        let near = x - ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64 * self.value;
        near.min(near.wrapping_sub(self.value))
    }

    #[inline(always)]
    fn times(self, x: u64, y: u64) -> u64 {
        x.checked_mul(y).map_or_else(|| mul_mod(x, y, self.value), |product| self.reduce(product))
    }
}

/// Room to work in, for one thread.
pub(super) struct TwoTermTest {
    lists: [Vec<u64>; 2],
    /// A residue of the first list writes the current stamp into its slot, so the table is seldom cleared.
    slots: Box<[u8; SLOTS]>,
    stamp: u8,
}

impl TwoTermTest {
    pub fn new() -> Self {
        Self { lists: Default::default(), slots: Box::new([0; SLOTS]), stamp: 0 }
    }

    /// Whether `r/n - 1/x` is a sum of two unit fractions for one of these `x`. Each `x` is above `n/r` and
    /// below 2^32, `r/n` is in lowest terms, and `primes` are those of `n`.
    pub fn any(&mut self, r: u64, n: u64, primes: &[(u64, u32)], xs: Range<u64>) -> bool {
        vectorized(
            #[inline(always)]
            || any(self, r, n, primes, xs),
        )
    }

    #[inline(always)]
    fn has_divisor(&mut self, powers: &[(u64, u32)], u: u64) -> bool {
        let modulus = Modulus { value: u, reciprocal: u64::MAX / u };
        // A divisor and its cofactor are in one class, so half the powers of one prime are enough.
        let steps = |place: usize| powers[place].1 as usize * (2 - usize::from(place + 1 == powers.len()));
        let (mut sizes, mut starts, mut sides) = ([1, 1], [1, u - 1], 0u32);
        let mut residues = [0; MOST_PRIMES];
        for (place, &(prime, exponent)) in powers.iter().enumerate() {
            let side = usize::from(sizes[1] < sizes[0]);
            residues[place] = modulus.reduce(prime);
            sizes[side] *= steps(place) + 1;
            sides |= (side as u32) << place;
            for _ in 0..exponent {
                starts[1 - side] = modulus.times(starts[1 - side], residues[place]);
            }
        }
        for (side, list) in self.lists.iter_mut().enumerate() {
            if list.len() < sizes[side] {
                list.resize(sizes[side], 0);
            }
            list[0] = modulus.reduce(starts[side]);
        }
        let mut filled = [1, 1];
        for (place, residue) in residues[..powers.len()].iter().enumerate() {
            let side = (sides >> place & 1) as usize;
            let (list, known) = (&mut self.lists[side], filled[side]);
            for i in 0..known * steps(place) {
                list[known + i] = modulus.times(list[i], *residue);
            }
            filled[side] *= steps(place) + 1;
        }
        if self.stamp == u8::MAX {
            self.slots.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
        let (left, right) = (&self.lists[0][..sizes[0]], &self.lists[1][..sizes[1]]);
        left.iter().for_each(|&residue| self.slots[residue as usize % SLOTS] = self.stamp);
        right
            .iter()
            .any(|residue| self.slots[*residue as usize % SLOTS] == self.stamp && left.contains(residue))
    }
}

#[inline(always)]
fn any(test: &mut TwoTermTest, r: u64, n: u64, primes: &[(u64, u32)], xs: Range<u64>) -> bool {
    let (mut powers, trials) = (Powers { items: [(0, 0); MOST_PRIMES], count: 0 }, &*TRIAL_DIVISORS);
    for x in xs {
        let mut u = r * x - n;
        powers.set_to_factors_of(x as u32, trials);
        for &(prime, exponent) in primes {
            let shared = |(known, _): &&mut (u64, u32)| *known == prime;
            match (prime <= x).then(|| powers.items[..powers.count].iter_mut().find(shared)).flatten() {
                None => powers.push(prime, exponent),
                // Only a prime of both `n` and `x` can divide `rx - n`.
                Some((_, total)) => {
                    *total += exponent;
                    while *total > 0 && u.is_multiple_of(prime) {
                        (u, *total) = (u / prime, *total - 1);
                    }
                }
            }
        }
        if test.has_divisor(&powers.items[..powers.count], u) {
            return true;
        }
    }
    false
}
