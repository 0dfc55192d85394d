//! Strikes the composites and the solved classes from a range, to leave few candidates for exceptional primes.
//!
//! A row is the numbers of one residue modulo `r` times a small wheel. For `r = 4`, `f = 3` divides
//! `ra^2 d + 1` at `a = 1, d = 2`, so `5 (mod 8)` is struck. Rows differ widely: most are soon empty, and a few
//! hold nearly all exceptions. So classes come in levels of doubling modulus, and each row takes levels
//! for as long as they pay.

use std::ops::Range;
use std::sync::OnceLock;

use crate::algebra::{divisors, divisors_of, factor, gcd, inverse, is_prime};
use crate::solve::vector::vectorized;

/// The last level has the moduli `rt` with `t` up to 2^16.
const LEVELS: usize = 16;
/// A wheel grows while its rows stay this long, so that starting a class costs little beside striking it.
const LEAST_ROW: u64 = 1 << 16;
/// A row is sieved in pieces that stay in the second-level cache.
const MOST_ROW: u64 = 1 << 21;
/// A class with a shorter period is laid on as a pattern, a vector at a time.
const PATTERN_PERIOD: usize = 256;
const PATTERN_BYTES: usize = 1024;

/// Costs, in the time that it takes to strike one bit.
const START_COST: usize = 24;
const SURVIVOR_COST: usize = 1500;
/// To find the classes of one `t`.
const MODULUS_COST: u64 = 100_000;

/// The class of `residue + rk` modulo `rt`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct StruckClass {
    residue: u32,
    t: u32,
    k: u32,
}

struct Level {
    /// Sorted.
    classes: Vec<StruckClass>,
    primes: Vec<u32>,
}

/// The classes of one numerator below 2^32, found as rows ask for them.
pub(super) struct SolvedClasses {
    r: u64,
    levels: [OnceLock<Level>; LEVELS],
}

fn moduli(level: usize) -> Range<u64> {
    1 << level..2 << level
}

impl SolvedClasses {
    pub fn new(r: u64) -> Self {
        Self { r, levels: Default::default() }
    }

    /// Three of the modular equations give most classes for the least work. They hold at every positive member.
    fn level(&self, level: usize) -> &Level {
        let r = self.r;
        self.levels[level].get_or_init(|| {
            let mut classes = Vec::new();
            for t in moduli(level) {
                let m = r * t;
                let mut minus = |value: u64| {
                    let n = (m - value % m) % m;
                    classes.push(StruckClass { residue: (n % r) as u32, t: t as u32, k: (n / r) as u32 });
                };
                let radical: Vec<_> = factor(t).into_iter().map(|(prime, _)| (prime, 1)).collect();
                for d in divisors_of(&radical) {
                    divisors_of(&factor(m * (t / d) + 1)).into_iter().for_each(&mut minus);
                }
                for a in divisors(t).into_iter().filter(|a| a * a <= t && gcd(*a, t / a) == 1) {
                    for e in divisors_of(&factor(a + t / a)) {
                        inverse(e, m).into_iter().flat_map(|inverse| [e, inverse]).for_each(&mut minus);
                    }
                }
            }
            classes.sort_unstable();
            classes.dedup();
            Level { classes, primes: moduli(level).filter(|&q| is_prime(q)).map(|q| q as u32).collect() }
        })
    }
}

/// The `count` numbers `first + step j`.
#[derive(Clone, Copy, Debug)]
pub(super) struct WheelRow {
    pub first: u64,
    pub step: u64,
    pub count: u64,
}

/// How a row meets a modulus `rt`: with the period `t/common`, where `common = gcd(t, wheel)`.
#[derive(Clone, Copy)]
struct RowPeriod {
    common: u32,
    period: u32,
    /// Of `wheel/common`, modulo the period.
    inverse: u32,
    /// Of the row's step modulo `t`, if that is a prime which does not divide it. Otherwise 0.
    step_inverse: u32,
}

pub(super) struct CandidateSieve<'a> {
    classes: &'a SolvedClasses,
    values: Range<u64>,
    wheel: u64,
    row_periods: [OnceLock<Vec<RowPeriod>>; LEVELS],
}

impl<'a> CandidateSieve<'a> {
    /// The values exceed `r` and 13, so no prime of a row's step is among them.
    pub fn new(classes: &'a SolvedClasses, values: Range<u64>) -> Self {
        let (r, mut wheel) = (classes.r, 1);
        for prime in [2, 3, 5, 7, 11, 13].into_iter().filter(|prime| r % prime != 0) {
            if (values.end - values.start) / (r * wheel * prime) >= LEAST_ROW {
                wheel *= prime;
            }
        }
        Self { classes, values, wheel, row_periods: Default::default() }
    }

    pub fn rows(&self) -> Vec<WheelRow> {
        let (Range { start, end }, step) = (self.values.clone(), self.classes.r * self.wheel);
        let first_members = (start..end.min(start + step)).filter(|&first| gcd(first, step) == 1);
        let pieces = first_members.flat_map(|first| (first..end).step_by((step * MOST_ROW) as usize));
        pieces
            .map(|first| WheelRow { first, step, count: (end - first).div_ceil(step).min(MOST_ROW) })
            .collect()
    }

    fn row_periods(&self, level: usize) -> &[RowPeriod] {
        let row_period = |t: u64| {
            let common = gcd(t, self.wheel);
            let step_inverse = is_prime(t).then(|| inverse(self.classes.r * self.wheel, t)).flatten();
            let inverse = inverse(self.wheel / common, t / common).unwrap_or(0) as u32;
            let step_inverse = step_inverse.unwrap_or(0) as u32;
            RowPeriod { common: common as u32, period: (t / common) as u32, inverse, step_inverse }
        };
        self.row_periods[level].get_or_init(|| moduli(level).map(row_period).collect())
    }

    /// The members of a row that are not struck: all its exceptional primes, and others.
    pub fn survivors(&self, row: WheelRow) -> Vec<u64> {
        vectorized(
            #[inline(always)]
            || survivors(self, row),
        )
    }

    /// Strikes one level from a row, and returns what that cost.
    #[inline(always)]
    fn strike_level(&self, level: usize, row: WheelRow, bits: &mut Bits) -> usize {
        let (Level { classes, primes }, row_periods) = (self.classes.level(level), self.row_periods(level));
        let (residue, k0) = ((row.first % self.classes.r) as u32, (row.first / self.classes.r) as u32);
        let own = &classes[classes.partition_point(|class| class.residue < residue)..];
        let own = &own[..own.partition_point(|class| class.residue == residue)];
        let (mut cost, mut starts) = (0, Vec::new());
        for group in own.chunk_by(|one, other| one.t == other.t) {
            let t = group[0].t;
            let RowPeriod { common, period, inverse, .. } = row_periods[t as usize - (1 << level)];
            let gaps = group.iter().map(|class| class.k + t - k0 % t).filter(|gap| gap % common == 0);
            starts.clear();
            starts.extend(
                gaps.map(|gap| (u64::from(gap / common) * u64::from(inverse) % u64::from(period)) as usize),
            );
            cost += START_COST * group.len() + bits.strike(&starts, period as usize);
        }
        for &q in primes.iter().filter(|&&q| u64::from(q) < row.first) {
            let (inverse, q) = (u64::from(row_periods[q as usize - (1 << level)].step_inverse), u64::from(q));
            if inverse > 0 {
                cost += START_COST + bits.strike(&[((q - row.first % q) * inverse % q) as usize], q as usize);
            }
        }
        cost
    }
}

/// A set bit is a number that is not struck.
struct Bits {
    bytes: Vec<u8>,
    pattern: Vec<u8>,
}

impl Bits {
    fn full(count: usize) -> Self {
        let mut bytes = vec![u8::MAX; count / 8];
        bytes.push((1 << (count % 8)) - 1);
        bytes.resize(bytes.len().next_multiple_of(8), 0);
        Self { bytes, pattern: Vec::new() }
    }

    #[inline(always)]
    fn words(&self) -> impl Iterator<Item = u64> {
        self.bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word))
    }

    /// Strikes each start and all that follow it by the period, and returns what that cost.
    #[inline(always)]
    fn strike(&mut self, starts: &[usize], period: usize) -> usize {
        let clear = |bytes: &mut [u8]| {
            for mut bit in starts.iter().copied() {
                while let Some(byte) = bytes.get_mut(bit / 8) {
                    *byte &= (!1u8).rotate_left(bit as u32);
                    bit += period;
                }
            }
        };
        if period >= PATTERN_PERIOD * starts.len() || self.bytes.len() < 2 * PATTERN_BYTES {
            clear(&mut self.bytes);
            return starts.len() * 8 * self.bytes.len() / period;
        }
        self.pattern.clear();
        self.pattern.resize(period, u8::MAX);
        clear(&mut self.pattern);
        while self.pattern.len() < PATTERN_BYTES {
            self.pattern.extend_from_within(..);
        }
        // Whole vectors are laid on, so each stretch runs a little into the next, which does no harm.
        let stride = self.pattern.len();
        self.pattern.extend_from_within(..stride.next_multiple_of(128) - stride);
        for start in (0..self.bytes.len()).step_by(stride) {
            self.bytes[start..].iter_mut().zip(&self.pattern).for_each(|(byte, mask)| *byte &= mask);
        }
        8 * self.bytes.len() / PATTERN_PERIOD
    }
}

#[inline(always)]
fn survivors(sieve: &CandidateSieve, row: WheelRow) -> Vec<u64> {
    let (mut bits, mut alive) = (Bits::full(row.count as usize), row.count as usize);
    // Finding a level's classes must cost little beside the whole range.
    let affordable = |&level: &usize| MODULUS_COST << level <= (sieve.values.end - sieve.values.start) * 2;
    for level in (0..LEVELS).take_while(affordable) {
        let (cost, before) = (sieve.strike_level(level, row, &mut bits), alive);
        alive = 0;
        for word in bits.words() {
            alive += word.count_ones() as usize;
        }
        // A low level can strike nothing by chance, so the next is expected to strike a tenth of what is alive.
        let expected_strikes = if level < 8 { alive / 10 } else { (before - alive) * alive / before };
        if alive == 0 || expected_strikes * SURVIVOR_COST < cost {
            break;
        }
    }
    let mut found = Vec::with_capacity(alive);
    for (mut word, start) in bits.words().zip((0..).step_by(64)) {
        while word != 0 {
            found.push(row.first + row.step * (start + u64::from(word.trailing_zeros())));
            word &= word - 1;
        }
    }
    found
}
