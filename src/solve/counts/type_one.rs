//! Type I: for each `a` and squarefree `d`, each divisor `f` of `ra^2 d + 1` solves the primes above it that
//! are `-f (mod rad)`. For `r = 4`, `a = 1` and `d = 2`, the divisor 3 of 9 gives 5, 13, 29 and so on.
//!
//! The values of a row are factored by a sieve, a segment at a time, and their divisors are made in rounds
//! over the whole segment, which leaves the processor no short loops to mispredict.

use std::ops::Range;

use super::roots::Root;
use super::tally::{BATCH, ProgressionWalker};
use crate::algebra::inverse_of_odd;
use crate::solve::vector::{SLACK, keep_pairs, vectorized};

/// The factors of so many values stay in the first-level cache.
const SEGMENT: usize = 1024;
/// A value is below 2^63, so it has at most 62 prime factors.
const MOST_FACTORS: usize = 64;
/// Stands for the number of factors where `d` is not squarefree.
const UNWANTED: u8 = 63;
/// Marks a factor that the next repeats. As a sign bit, it also keeps the factor from being used by mistake.
const REPEATED: u32 = 1 << 31;

/// The pairs `(a, d) = first + place * step`, with one of the two fixed.
#[derive(Clone, Copy)]
pub(super) struct PairRow<'a> {
    pub r: u32,
    pub first: (u32, u32),
    pub step: (u32, u32),
    pub roots: &'a [Root],
    pub squarefree: &'a crate::solve::squarefree::Squarefree,
}

impl PairRow<'_> {
    #[inline(always)]
    fn at(&self, place: u32) -> (u32, u32) {
        (self.first.0 + self.step.0 * place, self.first.1 + self.step.1 * place)
    }
}

/// Room to work in, for one thread.
pub(super) struct FactorSieve {
    /// What is not yet factored of each value.
    rests: [u64; SEGMENT],
    counts: [u8; SEGMENT],
    /// The first factor of each value, then the second, and so on. The gap keeps them from sharing cache sets.
    factors: Vec<[u32; SEGMENT + 16]>,
    /// The places that have each number of factors.
    by_count: Vec<[u32; SEGMENT]>,
    divisors: Vec<u32>,
    /// Of the value that each divides.
    places: Vec<u32>,
    products: Vec<u32>,
    /// For each segment, where the primes that are longer than it divide.
    buckets: Vec<Vec<Root>>,
}

impl FactorSieve {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            rests: [0; SEGMENT],
            counts: [0; SEGMENT],
            factors: vec![[0; _]; MOST_FACTORS],
            by_count: vec![[0; SEGMENT]; MOST_FACTORS],
            places: Vec::new(),
            products: Vec::new(),
            divisors: Vec::new(),
            buckets: Vec::new(),
        })
    }

    pub fn count(&mut self, row: PairRow, places: Range<u32>, walker: &mut ProgressionWalker) {
        vectorized(
            #[inline(always)]
            || count(self, row, places, walker),
        );
    }

    #[inline(always)]
    fn push(&mut self, place: usize, factor: u32) {
        self.factors[..MOST_FACTORS][usize::from(self.counts[place]) % MOST_FACTORS][place] = factor;
        self.counts[place] += 1;
    }

    /// The prime divides the value. Times its inverse modulo 2^64, a value is the quotient if it is a
    /// multiple, and otherwise a number whose product with the prime overflows.
    #[inline(always)]
    fn divide_out(&mut self, place: usize, prime: u32, inverse: u64) {
        let place = place % SEGMENT;
        let mut rest = self.rests[place].wrapping_mul(inverse);
        while rest.wrapping_mul(inverse).checked_mul(prime.into()).is_some() {
            rest = rest.wrapping_mul(inverse);
            self.push(place, prime | REPEATED);
        }
        self.rests[place] = rest;
        self.push(place, prime);
    }

    #[inline(always)]
    fn start(&mut self, row: &PairRow, first: u32, length: usize) {
        self.counts.fill(0);
        for place in 0..length {
            let (a, d) = row.at(first + place as u32);
            self.rests[place] = u64::from(row.r * a * d) * u64::from(a) + 1;
        }
        for place in 0..if row.r % 2 == 1 { length } else { 0 } {
            let twos = self.rests[place].trailing_zeros();
            self.rests[place] >>= twos;
            (1..twos).for_each(|_| self.push(place, 2 | REPEATED));
            self.factors[usize::from(self.counts[place])][place] = 2;
            self.counts[place] += u8::from(twos > 0);
        }
    }

    /// Sorts the places with a squarefree `d` by their number of factors, and returns how many have each.
    #[inline(always)]
    fn sort(
        &mut self,
        row: &PairRow,
        first: u32,
        length: usize,
        walker: &ProgressionWalker,
    ) -> [usize; MOST_FACTORS] {
        let mut sizes = [0; MOST_FACTORS];
        // What is left of a value is 1 or a prime. Only divisors below the last wanted prime matter.
        for place in 0..length {
            let (rest, count) = (self.rests[place], self.counts[place]);
            self.factors[..MOST_FACTORS][usize::from(count) % MOST_FACTORS][place] = rest as u32;
            let count = count + u8::from(rest.wrapping_sub(2) < walker.wanted.last.into());
            let is_wanted = row.step.1 == 0 || row.squarefree.contains(row.first.1 + first + place as u32);
            self.counts[place] = if is_wanted { count } else { UNWANTED };
        }
        for (place, &count) in (0..).zip(&self.counts[..length]) {
            let count = usize::from(count) % MOST_FACTORS;
            self.by_count[..MOST_FACTORS][count][sizes[count] % SEGMENT] = place;
            sizes[count] += 1;
        }
        sizes[usize::from(UNWANTED)] = 0;
        sizes
    }

    /// Lists the divisors up to `most`, and returns how many there are. Each round multiplies in one factor
    /// of every value, the last first, and a value joins in the round of its last.
    #[inline(always)]
    fn list_divisors(&mut self, sizes: &[usize; MOST_FACTORS], most: u32) -> usize {
        let (mut listed, mut newest) = (0, 0);
        for count in (0..MOST_FACTORS).rev().skip_while(|&count| sizes[count] == 0) {
            for list in [&mut self.divisors, &mut self.places, &mut self.products] {
                list.resize(list.len().max(2 * (listed + SEGMENT) + SLACK), 0);
            }
            self.divisors[listed..][..sizes[count]].fill(1);
            self.places[listed..][..sizes[count]].copy_from_slice(&self.by_count[count][..sizes[count]]);
            listed += sizes[count];
            let Some(factors) = count.checked_sub(1).map(|level| &self.factors[level]) else { break };
            let ((divisors, more), (places, more_places)) =
                (self.divisors.split_at_mut(listed), self.places.split_at_mut(listed));
            let products = &mut self.products[..listed];
            products
                .iter_mut()
                .zip(&*places)
                .for_each(|(factor, &place)| *factor = factors[place as usize % SEGMENT]);
            // A repeated prime goes only into the divisors that took it in the round before.
            products[newest..].iter_mut().for_each(|factor| *factor &= !REPEATED);
            for (product, &divisor) in products.iter_mut().zip(&*divisors) {
                let fits = (*product as i32 as f32 * (divisor as i32 as f32)).to_bits()
                    < (REPEATED as f32).to_bits();
                *product = if fits { product.wrapping_mul(divisor) } else { u32::MAX };
            }
            (newest, listed) = (listed, listed + keep_pairs([products, places], most, [more, more_places]));
        }
        listed
    }

    /// Hands on the progression of each divisor `f`, from its least member above both `f` and `below`.
    #[inline(always)]
    fn walk(&mut self, row: &PairRow, first: u32, listed: usize, walker: &mut ProgressionWalker) {
        /// Added to a float, this leaves the nearest integer in its low bits.
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let ((a, d), below) = (row.at(first), walker.wanted.first - 1);
        let (least, rise) = (row.r * a * d, row.r * (a * row.step.1 + d * row.step.0));
        for (fs, places) in
            self.divisors[..listed].chunks_mut(BATCH).zip(self.places[..listed].chunks_mut(BATCH))
        {
            for (f, place) in fs.iter_mut().zip(&mut *places) {
                let m = least + rise * *place;
                let c = (f64::from((*f + below.max(*f)) as i32) + 0.5) / f64::from(m as i32) + 0.5;
                (*f, *place) = ((c + ROUNDER).to_bits() as u32 * m - *f, m);
            }
            walker.add(fs, places);
        }
    }
}

#[inline(always)]
fn count(work: &mut FactorSieve, row: PairRow, places: Range<u32>, walker: &mut ProgressionWalker) {
    let (mut buckets, mut short) = (std::mem::take(&mut work.buckets), Vec::new());
    buckets.resize_with(buckets.len().max(places.len().div_ceil(SEGMENT)), Vec::new);
    for &Root { prime, place } in row.roots {
        let mut place =
            place.checked_sub(places.start).unwrap_or_else(|| prime - 1 - (places.start - place - 1) % prime);
        if prime < SEGMENT as u32 {
            short.push((prime, inverse_of_odd(prime.into()), place as usize));
            continue;
        }
        while (place as usize) < places.len() {
            buckets[place as usize / SEGMENT].push(Root { prime, place });
            place += prime;
        }
    }
    for (first, bucket) in places.clone().step_by(SEGMENT).zip(&mut buckets) {
        let length = SEGMENT.min((places.end - first) as usize);
        work.start(&row, first, length);
        for (prime, inverse, next) in &mut short {
            let mut place = *next;
            while place < length {
                work.divide_out(place, *prime, *inverse);
                place += *prime as usize;
            }
            *next = place - length;
        }
        for Root { prime, place } in bucket.drain(..) {
            work.divide_out(place as usize, prime, inverse_of_odd(prime.into()));
        }
        let sizes = work.sort(&row, first, length, walker);
        let listed = work.list_divisors(&sizes, walker.wanted.last);
        work.walk(&row, first, listed, walker);
    }
    work.buckets = buckets;
}
