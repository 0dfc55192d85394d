//! Where each odd prime divides `ra^2 d + 1`, along a row of fixed `a` or of fixed `d`.
//!
//! For `r = 4`, 13 divides it at `d = 3 (mod 13)` where `a = 1`, and at `a = 4, 9 (mod 13)` where `d = 1`.
//! A row needs far more primes than it has members, so roots are found for many primes at once, by
//! Montgomery's multiplication in vector lanes. `R` is 2^32.

use std::array::from_fn;
use std::ops::Range;

use rayon::prelude::*;

use crate::algebra::{inverse_of_odd, is_prime};
use crate::solve::vector::vectorized;

/// Eight vectors, which hide the latency of a multiplication.
const LANES: usize = 32;

/// Each lane holds 32 bits.
type LaneWords = [u64; LANES];

/// A prime, and the first place in a row at which it divides.
#[derive(Clone, Copy)]
pub(super) struct Root {
    pub prime: u32,
    pub place: u32,
}

#[inline(always)]
fn low(x: u64) -> u64 {
    x & 0xFFFF_FFFF
}

/// `xy/R` modulo `q`, below `q + xy/R`. So it is below `2q` if both are, since `q < R/4`.
#[inline(always)]
fn times(x: u64, y: u64, q: u64, minus_inverse: u64) -> u64 {
    let product = low(x) * low(y);
    (product + low(low(product) * low(minus_inverse)) * low(q)) >> 32
}

#[inline(always)]
fn reduced(x: u64, q: u64) -> u64 {
    (x as u32).min((x as u32).wrapping_sub(q as u32)).into()
}

/// A prime in each lane.
struct MontgomeryLanes {
    primes: LaneWords,
    minus_inverses: LaneWords,
    /// `R` modulo each.
    ones: LaneWords,
}

impl MontgomeryLanes {
    /// Spare lanes repeat the last prime.
    #[inline(always)]
    fn new(primes: &[u32]) -> Self {
        let primes: LaneWords = from_fn(|lane| primes[lane.min(primes.len() - 1)].into());
        let minus_inverses = primes.map(|q| low(inverse_of_odd(q).wrapping_neg()));
        Self { primes, minus_inverses, ones: primes.map(|q| ((q as u32).wrapping_neg() % q as u32).into()) }
    }

    #[inline(always)]
    fn multiply(&self, x: &mut LaneWords, y: &LaneWords) {
        for lane in 0..LANES {
            x[lane] = times(x[lane], y[lane], self.primes[lane], self.minus_inverses[lane]);
        }
    }

    #[inline(always)]
    fn reduce(&self, x: &mut LaneWords) {
        for (x, prime) in x.iter_mut().zip(self.primes) {
            *x = reduced(*x, prime);
        }
    }

    /// `x^e R` from `xR`, with an exponent for each lane.
    #[inline(always)]
    fn power(&self, base: &LaneWords, exponents: &LaneWords) -> LaneWords {
        let mut power = self.ones;
        for bit in (0..=exponents.iter().fold(1, |all, exponent| all | exponent).ilog2()).rev() {
            for lane in 0..LANES {
                let (q, minus_inverse) = (self.primes[lane], self.minus_inverses[lane]);
                let square = times(power[lane], power[lane], q, minus_inverse);
                let product = times(square, base[lane], q, minus_inverse);
                power[lane] = if exponents[lane] & 1 << bit == 0 { square } else { product };
            }
        }
        power
    }

    /// `xR`.
    #[inline(always)]
    fn lift(&self, x: impl Fn(usize) -> u32) -> LaneWords {
        from_fn(|lane| (u64::from(x(lane)) << 32) % self.primes[lane])
    }
}

/// The odd primes that do not divide `r`, up to some bound below 2^30.
pub(super) struct Primes {
    r: u32,
    primes: Vec<u32>,
    /// For each, `R` times a generator of the units whose order is a power of two.
    generators: Vec<u32>,
}

impl Primes {
    pub fn new(r: u32, primes: Vec<u32>) -> Self {
        let generators = primes
            .par_chunks(LANES)
            .flat_map_iter(|primes| {
                vectorized(
                    #[inline(always)]
                    || generators(primes),
                )
            })
            .collect();
        Self { r, primes, generators }
    }

    fn up_to(&self, bound: u64) -> &[u32] {
        &self.primes[..self.primes.partition_point(|&q| u64::from(q) <= bound)]
    }

    /// For each `a` of a block below 2^16, the roots at the places `d - 1` below `most/a`, ascending by prime.
    pub fn along_d(&self, block: Range<u32>, most: u32) -> Vec<Vec<Root>> {
        let bound = (u64::from(self.r) * u64::from(block.end - 1) * u64::from(most) + 1).isqrt();
        vectorized(
            #[inline(always)]
            || along_d(self.r, self.up_to(bound), block, most),
        )
    }

    /// The roots at the places `a - values.start`, ascending by prime.
    pub fn along_a(&self, d: u32, values: Range<u32>) -> Vec<Root> {
        const PIECE: usize = 1 << 14;
        let primes = self.up_to((u64::from(self.r * d) * u64::from(values.end - 1).pow(2) + 1).isqrt());
        let pieces = primes.par_chunks(PIECE).zip(self.generators.par_chunks(PIECE));
        pieces
            .flat_map_iter(|(primes, generators)| {
                vectorized(
                    #[inline(always)]
                    || along_a(self.r * d, primes, generators, &values),
                )
            })
            .collect()
    }
}

/// A quadratic non-residue modulo the odd prime, by quadratic reciprocity.
fn non_residue(q: u32) -> u32 {
    let fails = |&l: &u32| is_prime(l.into()) && (1..=l / 2).all(|x| x * x % l != q % l);
    match q % 8 {
        1 => (3..q).find(fails).expect("half the units are non-residues"),
        5 => 2,
        _ => q - 1,
    }
}

#[inline(always)]
fn generators(primes: &[u32]) -> Vec<u32> {
    let moduli = MontgomeryLanes::new(primes);
    let base = moduli.lift(|lane| non_residue(moduli.primes[lane] as u32));
    let powers = moduli.power(&base, &moduli.primes.map(|q| (q - 1) >> (q - 1).trailing_zeros()));
    powers[..primes.len()].iter().map(|&power| power as u32).collect()
}

/// `a^2` in each lane, but 1 in those of the set.
#[inline(always)]
fn squares(a: u32, mut set: u64) -> LaneWords {
    let mut squares = [(a * a).into(); LANES];
    while set != 0 {
        squares[set.trailing_zeros() as usize] = 1;
        set &= set - 1;
    }
    squares
}

/// `d = -1/(ra^2)`. By Montgomery's batch inversion, the whole block needs only the inverse of its product.
#[inline(always)]
fn along_d(r: u32, primes: &[u32], block: Range<u32>, most: u32) -> Vec<Vec<Root>> {
    let mut rows =
        Vec::from_iter(block.clone().map(|a| Vec::with_capacity(primes.len().min((most / a) as usize))));
    let mut divides = vec![0; block.len()];
    let mut products = vec![[0; LANES]; block.len()];
    for primes in primes.chunks(LANES) {
        let moduli = MontgomeryLanes::new(primes);
        // A prime of `a` has no root, and must be kept out of the product.
        let may_divide = primes[0] < block.end;
        if may_divide {
            divides.fill(0);
            for (lane, &q) in
                primes.iter().chain(std::iter::repeat(&primes[primes.len() - 1])).take(LANES).enumerate()
            {
                let multiples = (block.start.next_multiple_of(q)..block.end).step_by(q as usize);
                multiples.for_each(|a| divides[(a - block.start) as usize] |= 1 << lane);
            }
        }
        let divides = |a: u32| if may_divide { divides[(a - block.start) as usize] } else { 0u64 };
        let mut product = [1; LANES];
        for (a, before) in block.clone().zip(&mut products) {
            *before = product;
            moduli.multiply(&mut product, &squares(a, divides(a)));
            moduli.reduce(&mut product);
        }
        // The power takes `x = -r product` to `R^2/x`, and each multiplication by 1 drops an `R`.
        let minus_r = moduli.lift(|lane| moduli.primes[lane] as u32 - r % moduli.primes[lane] as u32);
        moduli.multiply(&mut product, &minus_r);
        let mut inverse = moduli.power(&product, &moduli.primes.map(|q| q - 2));
        moduli.multiply(&mut inverse, &[1; LANES]);
        moduli.multiply(&mut inverse, &[1; LANES]);
        for ((a, before), row) in block.clone().zip(&mut products).zip(&mut rows).rev() {
            moduli.multiply(before, &inverse);
            let (length, mut inside) = (u64::from(most / a), 0u64);
            moduli.reduce(before);
            moduli.reduce(&mut inverse);
            for (lane, &d) in before.iter().enumerate() {
                inside |= u64::from(d as i64 <= length as i64) << lane;
            }
            moduli.multiply(&mut inverse, &squares(a, divides(a)));
            inside &= ((1 << primes.len()) - 1) & !divides(a);
            while inside != 0 {
                let lane = inside.trailing_zeros() as usize;
                row.push(Root { prime: primes[lane], place: before[lane] as u32 - 1 });
                inside &= inside - 1;
            }
        }
    }
    rows
}

/// `a^2 = -1/k`, by the method of Tonelli and Shanks. Its one long power is taken in lanes.
#[inline(always)]
fn along_a(k: u32, primes: &[u32], generators: &[u32], values: &Range<u32>) -> Vec<Root> {
    let mut roots = Vec::new();
    for (primes, generators) in primes.chunks(LANES).zip(generators.chunks(LANES)) {
        let moduli = MontgomeryLanes::new(primes);
        let lifted = moduli.lift(|_| k);
        let base: LaneWords = from_fn(|lane| moduli.primes[lane] - lifted[lane]);
        let guesses = moduli.power(&base, &moduli.primes.map(|q| (q - 1) >> (q - 1).trailing_zeros() >> 1));
        // `-k guess^2`, whose order is a power of two, and which is 1 once the guess is right.
        let mut errors = guesses;
        moduli.multiply(&mut errors, &guesses);
        moduli.multiply(&mut errors, &base);
        'primes: for (lane, &prime) in primes.iter().enumerate() {
            let (q, one) = (u64::from(prime), moduli.ones[lane]);
            let times = |x, y| reduced(times(x, y, q, moduli.minus_inverses[lane]), q);
            let (mut root, mut error) = (guesses[lane], reduced(errors[lane], q));
            let (mut order, mut generator) = ((q - 1).trailing_zeros(), u64::from(generators[lane]));
            while error != one {
                let (mut lower, mut power) = (1, times(error, error));
                while power != one && lower < order {
                    (lower, power) = (lower + 1, times(power, power));
                }
                if lower == order {
                    continue 'primes;
                }
                let correction = (lower + 1..order).fold(generator, |x, _| times(x, x));
                (order, generator) = (lower, times(correction, correction));
                (root, error) = (times(root, correction), times(error, generator));
            }
            let (root, start) = (
                times(root, 1) as u32,
                if values.start < prime { values.start } else { values.start % prime },
            );
            for root in [root, prime - root] {
                let place = if root < start { root + prime - start } else { root - start };
                if (place as usize) < values.len() {
                    roots.push(Root { prime, place });
                }
            }
        }
    }
    roots
}
