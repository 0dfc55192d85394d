//! Tests a list of survivors against several patterns, 32 survivors at a time and without division.
//!
//! The fractional part of 100/7 is 0.2857, and 7 times that is the remainder 2. A survivor is three digits of
//! 16 bits, so its fractional part is a sum of three fixed-point products. The remainder is compared with each
//! struck place.

use super::vector::{CacheLine, Lanes, SHORTS, VectorLoop};

/// Each digit's share is short by less than 2, in units of `2^-16`.
const ERROR: u16 = 6;
/// Up to here the error is less than the distance between two remainders.
pub const MAX_PERIOD: u32 = u16::MAX as u32 / ERROR as u32;
/// Lines of survivors that go through the patterns together.
const LINES: usize = 2;

#[derive(Default)]
pub struct RemainderRound {
    tests: Vec<RemainderTest>,
    places: Vec<u32>,
}

struct RemainderTest {
    period: u32,
    /// `2^64/period` in digits of 16 bits, the highest first.
    reciprocal: [u32; 4],
    places: std::ops::Range<usize>,
}

/// Both halves hold the value, since a load can spread only words of this size over a line.
fn doubled(short: u16) -> u32 {
    u32::from(short) * 0x1_0001
}

impl RemainderRound {
    /// The period is from 2 to [`MAX_PERIOD`].
    pub fn add(&mut self, period: u32, places: &[u16]) {
        assert!((2..=MAX_PERIOD).contains(&period));
        let (reciprocal, start) = (u64::MAX / u64::from(period), self.places.len());
        self.places.extend(places.iter().copied().map(doubled));
        self.tests.push(RemainderTest {
            period: doubled(period as u16),
            reciprocal: [48, 32, 16, 0].map(|shift| doubled((reciprocal >> shift) as u16)),
            places: start..self.places.len(),
        });
    }

    /// Leaves this round empty. Every survivor is below `2^48`.
    pub fn against<'a>(&'a mut self, survivors: &'a mut Vec<u64>) -> impl VectorLoop<Output = ()> {
        Against { round: self, survivors }
    }

    /// For each survivor, zero if it is struck. Their digits past the first `DIGITS` are zero.
    #[inline(always)]
    fn distances<L: Lanes, const DIGITS: usize>(&self, batch: &[u64; LINES * SHORTS]) -> [CacheLine; LINES] {
        let mut digits = [[L::spread(0); DIGITS]; LINES];
        for (digits, values) in digits.iter_mut().zip(batch.as_chunks::<SHORTS>().0) {
            for (k, digit) in digits.iter_mut().enumerate() {
                let mut shorts = [0; SHORTS];
                for (short, value) in shorts.iter_mut().zip(values) {
                    *short = (value >> (16 * k)) as u16;
                }
                *digit = L::load(&CacheLine::of_shorts(shorts));
            }
        }
        let mut nearest = [L::spread(u32::MAX); LINES];
        for RemainderTest { period, reciprocal, places } in &self.tests {
            let mut remainders = [L::spread(doubled(ERROR)); LINES];
            for (sum, digits) in remainders.iter_mut().zip(digits) {
                for (k, digit) in digits.into_iter().enumerate() {
                    *sum = sum.add(digit.low_product(L::spread(reciprocal[k])));
                    *sum = sum.add(digit.high_product(L::spread(reciprocal[k + 1])));
                }
                *sum = sum.high_product(L::spread(*period));
            }
            for &place in &self.places[places.clone()] {
                for (nearest, remainder) in nearest.iter_mut().zip(remainders) {
                    *nearest = nearest.least(remainder.subtract(L::spread(place)));
                }
            }
        }
        let mut lines = [CacheLine::default(); LINES];
        for (line, nearest) in lines.iter_mut().zip(nearest) {
            *line = nearest.line();
        }
        lines
    }
}

struct Against<'a> {
    round: &'a mut RemainderRound,
    survivors: &'a mut Vec<u64>,
}

impl VectorLoop for Against<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { round, survivors } = self;
        let (count, mut kept) = (survivors.len(), 0);
        if round.tests.is_empty() {
            return;
        }
        survivors.resize(count.next_multiple_of(LINES * SHORTS), 0);
        for start in (0..count).step_by(LINES * SHORTS) {
            let batch: [u64; LINES * SHORTS] = *survivors[start..].first_chunk().expect("it was padded");
            let distances = match batch.iter().fold(0, |all, value| all | value) >> 32 {
                0 => round.distances::<L, 2>(&batch),
                _ => round.distances::<L, 3>(&batch),
            };
            let distances = distances.map(CacheLine::shorts);
            for (&value, &distance) in batch.iter().zip(distances.as_flattened()).take(count - start) {
                survivors[kept] = value;
                kept += usize::from(distance != 0);
            }
        }
        survivors.truncate(kept);
        round.tests.clear();
        round.places.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::super::Vectors;
    use super::*;

    #[test]
    fn a_round_strikes_by_the_true_remainder_at_every_period() {
        let mut random = fastrand::Rng::with_seed(5);
        for (period, vectors) in
            (2..=MAX_PERIOD).flat_map(|p| Vectors::available().into_iter().map(move |v| (p, v)))
        {
            let top = if period % 2 == 0 { 1 << 48 } else { [1 << 32, 1 << 48][period as usize / 2 % 2] };
            // Large digits make the largest error.
            let mut values: Vec<u64> = (0..random.u64(1..70)).map(|i| top - 1 - i).collect();
            values.extend((0..30).map(|_| random.u64(..top)).chain([0, period.into()]));
            let remainder = |value: &u64| (value % u64::from(period)) as u16;
            let places: Vec<u16> = values.iter().step_by(7).map(remainder).collect();
            let (mut round, mut left) = (RemainderRound::default(), values.clone());
            round.add(period, &places);
            vectors.run(round.against(&mut left));
            values.retain(|value| !places.contains(&remainder(value)));
            assert_eq!(left, values, "period {period} with {}", vectors.name());
        }
    }
}
