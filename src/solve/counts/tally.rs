//! Adds one to each wanted prime along arithmetic progressions.
//!
//! The wanted primes share a class, such as 1 modulo 24, and a progression is first cut down to that class:
//! 5, 9, 13, ... becomes 25, 49, 73, ... Most progressions are very short, so thousands of them take a step
//! together, in loops with no branch to mispredict.

use std::sync::Mutex;

use crate::algebra::gcd;
use crate::solve::vector::{SLACK, keep_pairs, vectorized};

/// The modulus of the shared class divides this, so that the table `hops` stays in a cache.
const MODULI: u64 = 120;
const HOPS: usize = 1 << 14;
/// Threads share the counters once their copies would take more than this.
const COUNTER_BYTES: usize = 128 << 20;
/// Progressions wait until there are this many.
pub(super) const BATCH: usize = 1024;
/// Well past the end of any range.
const BEYOND: u32 = 9 << 27;

/// The primes are `first + modulus * index` for the set bits.
pub(super) struct WantedPrimes<'a> {
    primes: &'a [u32],
    pub first: u32,
    pub last: u32,
    /// It is even.
    modulus: u32,
    /// Indexed by the residues of a progression's step and of `value - first`. The low byte is the number of steps
    /// to the class, and the next byte the number between its members. The top bit says that it is never reached.
    hops: Box<[u32; HOPS]>,
    bits: Vec<u64>,
    /// The set bits before each word.
    ranks: Vec<u32>,
    counters: Vec<Mutex<SolutionCounters>>,
}

struct SolutionCounters {
    /// For each index, prime or not. Bytes keep to a cache, and spare a test for a prime at each step.
    low: Vec<u8>,
    /// For each prime, how often its byte has wrapped round.
    carries: Vec<u16>,
}

impl<'a> WantedPrimes<'a> {
    /// The primes ascend, are odd and below 2^30, and are not none.
    pub fn new(primes: &'a [u32]) -> Self {
        let (first, last) = (primes[0], primes[primes.len() - 1]);
        let modulus =
            primes.iter().fold(MODULI, |modulus, &p| gcd(modulus, u64::from(p - first) % modulus)) as u32;
        let mut hops = Box::new([0; HOPS]);
        for (entry, (step, at)) in
            hops.iter_mut().zip((0..modulus.pow(2)).map(|i| (i / modulus, i % modulus)))
        {
            let cycle = modulus / gcd(step.into(), modulus.into()) as u32;
            *entry = (0..cycle).find(|hop| (at + hop * step) % modulus == 0).unwrap_or(1 << 31) | cycle << 8;
        }
        let indices = ((last - first) / modulus + 1) as usize;
        let mut bits = vec![0u64; indices.div_ceil(64)];
        for index in primes.iter().map(|p| (p - first) / modulus) {
            bits[index as usize / 64] |= 1 << (index % 64);
        }
        let ranks =
            bits.iter().scan(0, |rank, word| Some(std::mem::replace(rank, *rank + word.count_ones())));
        let copies = 0..(COUNTER_BYTES / indices).clamp(1, rayon::current_num_threads());
        let counters = copies
            .map(|_| Mutex::new(SolutionCounters { low: vec![0; indices], carries: vec![0; primes.len()] }));
        Self {
            primes,
            first,
            last,
            modulus,
            hops,
            ranks: ranks.collect(),
            bits,
            counters: counters.collect(),
        }
    }

    /// The count of each prime, once every [`ProgressionWalker`] is finished.
    pub fn into_counts(self) -> Vec<u32> {
        let mut counts = vec![0; self.primes.len()];
        for copy in self.counters {
            let SolutionCounters { low, carries } = copy.into_inner().expect("no walker has panicked");
            for ((count, p), carry) in counts.iter_mut().zip(self.primes).zip(carries) {
                *count +=
                    u32::from(low[((p - self.first) / self.modulus) as usize]) + (u32::from(carry) << 8);
            }
        }
        counts
    }

    #[inline(always)]
    fn add_one(&self, SolutionCounters { low, carries }: &mut SolutionCounters, indices: &[u32]) {
        let low = &mut low[..];
        let mut add = |index: u32| {
            let counter = &mut low[index as usize];
            *counter = counter.wrapping_add(1);
            if *counter == 0 {
                self.carry(index, carries);
            }
        };
        // Some processors hold a load back until each earlier store has its address, so eight are read first.
        let (chunks, rest) = indices.as_chunks::<8>();
        for &[a, b, c, d, e, f, g, h] in chunks {
            let _ = (add(a), add(b), add(c), add(d), add(e), add(f), add(g), add(h));
        }
        rest.iter().copied().for_each(add);
    }

    #[cold]
    fn carry(&self, index: u32, carries: &mut [u16]) {
        let (word, bit) = (index as usize / 64, 1 << (index % 64));
        if self.bits[word] & bit != 0 {
            carries[(self.ranks[word] + (self.bits[word] & (bit - 1)).count_ones()) as usize] += 1;
        }
    }

    /// Turns first members and steps into the index of the first member in the class, and its stride.
    #[inline(always)]
    fn cut_to_class(&self, starts: &mut [u32], steps: &mut [u32], entries: &mut [u32]) {
        let Self { first, modulus, .. } = *self;
        if modulus == 2 {
            for (start, step) in starts.iter_mut().zip(steps) {
                let (offset, size) = ((*start - first).min(BEYOND), (*step).min(BEYOND));
                let offset = offset + if offset % 2 == 1 { size } else { 0 };
                *start = if offset % 2 == 1 { BEYOND } else { offset / 2 };
                *step = if size % 2 == 1 { size } else { size / 2 };
            }
            return;
        }
        // Exact below 2^31.
        let shift = 31 + modulus.next_power_of_two().ilog2();
        let reciprocal = (1u64 << shift).div_ceil(modulus.into()) as u32;
        let quotient = |x: u32| ((u64::from(x) * u64::from(reciprocal)) >> shift) as u32;
        let capped = |x: u32, y: u32| {
            if x as i32 as f32 * (y as i32 as f32) < BEYOND as f32 { x.wrapping_mul(y) } else { BEYOND }
        };
        for ((start, step), entry) in starts.iter_mut().zip(&mut *steps).zip(&mut *entries) {
            (*start, *step) = ((*start - first).min(BEYOND), (*step).min(BEYOND));
            *entry = (*step - quotient(*step) * modulus) * modulus + (*start - quotient(*start) * modulus);
        }
        entries.iter_mut().for_each(|entry| *entry = self.hops[*entry as usize % HOPS]);
        for ((start, step), entry) in starts.iter_mut().zip(steps).zip(entries) {
            *start = quotient((*start + capped(*entry & 0xFF, *step)).min(BEYOND)) | *entry & 1 << 31;
            *step = quotient(capped(*entry >> 8 & 0xFF, *step));
        }
    }
}

/// Indices of next members, and their strides.
type Cursors = [Vec<u32>; 2];

/// One thread's progressions.
pub(super) struct ProgressionWalker<'a> {
    pub wanted: &'a WantedPrimes<'a>,
    cursors: Cursors,
    waiting: usize,
    spare: Cursors,
}

impl<'a> ProgressionWalker<'a> {
    pub fn new(wanted: &'a WantedPrimes) -> Self {
        let cursors = || [0; 2].map(|_| vec![0; 2 * BATCH + SLACK]);
        Self { wanted, cursors: cursors(), waiting: 0, spare: cursors() }
    }

    fn end(&self) -> u32 {
        (self.wanted.last - self.wanted.first) / self.wanted.modulus
    }

    /// Counts at most [`BATCH`] progressions, which start at `wanted.first` or later. Both lists are used up.
    #[inline(always)]
    pub fn add(&mut self, starts: &mut [u32], steps: &mut [u32]) {
        self.wanted.cut_to_class(starts, steps, &mut self.spare[0][..starts.len()]);
        let (end, [indices, strides]) = (self.end(), &mut self.cursors);
        self.waiting +=
            keep_pairs([starts, steps], end, [&mut indices[self.waiting..], &mut strides[self.waiting..]]);
        if self.waiting >= BATCH {
            self.walk_until(BATCH / 2);
        }
    }

    /// Takes all that wait to their ends.
    pub fn finish(&mut self) {
        self.walk_until(0);
    }

    fn walk_until(&mut self, left: usize) {
        let (end, wanted) = (self.end(), self.wanted);
        let copy = &wanted.counters[rayon::current_thread_index().unwrap_or(0) % wanted.counters.len()];
        let counters = &mut *copy.lock().expect("no walker has panicked");
        vectorized(
            #[inline(always)]
            || {
                while self.waiting > left {
                    let ([indices, strides], [kept, their_strides]) = (&mut self.cursors, &mut self.spare);
                    let (indices, strides) = (&mut indices[..self.waiting], &strides[..self.waiting]);
                    wanted.add_one(counters, indices);
                    let mut furthest = 0;
                    for (index, stride) in indices.iter_mut().zip(strides) {
                        *index += stride;
                        furthest = furthest.max(*index);
                    }
                    if furthest > end {
                        self.waiting = keep_pairs([indices, strides], end, [kept, their_strides]);
                        std::mem::swap(&mut self.cursors, &mut self.spare);
                    }
                }
            },
        );
    }
}
