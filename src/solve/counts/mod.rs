//! Counts the solutions of `r/p` in three terms for many primes at once.
//!
//! The solutions are of the two types that `exceptions::prime` describes, and each has one set of parameters
//! with `a <= b` and `d` squarefree. They lie along arithmetic progressions in `p`, which `type_one` and
//! `type_two` make and `tally` follows. For 4/13 that gives two of each type.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use self::roots::{Primes, Root};
use self::tally::{ProgressionWalker, WantedPrimes};
use self::type_one::{FactorSieve, PairRow};
use super::limit::Limit;
use super::squarefree::Squarefree;
use super::vector::vectorized;
use crate::algebra::primes_in;

mod roots;
mod tally;
#[cfg(test)]
mod tests;
mod type_one;
mod type_two;

/// Primes below this keep every step within 32 bits.
pub const REACH: u64 = 1 << 30;
/// The values of `a` that share one modular inversion.
const BLOCK: u32 = 128;
/// The pairs of one task. A long row pays for each task with a pass over its roots.
const TASK: u32 = 1 << 19;
/// A row fixes `a` up to this times the square root of the largest `ad`, and beyond that fixes `d`. It is above 1
/// since the first kind needs modular inverses, which cost far less than the square roots of the second.
const ALONG_D: f64 = 5.0;

/// Whether [`by_type`] can count for this prime. The formulas fail for the others.
pub fn is_regular(r: u64, p: u64) -> bool {
    (11..REACH).contains(&p) && !r.is_multiple_of(p)
}

/// What [`by_type`] takes for primes up to `last`, in steps.
pub fn cost(r: u64, last: u64) -> u64 {
    let most = 2 * last / r + 1;
    10_000 + last / 128 + 2 * most * u64::from(most.ilog2())
}

/// The solutions of each type with two equal denominators, which have `a = b`.
pub fn with_a_repeat(r: u64, p: u64) -> [u32; 2] {
    let divides = |n: u64| u32::from(n.is_multiple_of(r));
    [divides(p + 1) + divides(2 * p + 1), divides(p + 1) + divides(p + 2)]
}

/// For each type, how many solutions with distinct denominators each prime has. The primes ascend and are
/// regular. `progress` is told the share that is done.
pub fn by_type(
    r: u64,
    primes: &[u32],
    stop: &AtomicBool,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<[Vec<u32>; 2], Limit> {
    // Type I has `racd < 2p`, and Type II has less.
    let most = primes.last().map_or(0, |&last| 2 * u64::from(last) / r) as u32;
    if most == 0 {
        return Ok([vec![0; primes.len()], vec![0; primes.len()]]);
    }
    let job = PrimeCount {
        r: r as u32,
        most,
        squarefree: Squarefree::up_to(most),
        stop,
        done: AtomicU64::new(0),
        progress,
    };
    let counts = [job.type_one(WantedPrimes::new(primes)), job.type_two(WantedPrimes::new(primes))];
    Limit::check_stop(stop).map(|()| counts)
}

struct PrimeCount<'a> {
    r: u32,
    /// The largest `ad`.
    most: u32,
    squarefree: Squarefree,
    stop: &'a AtomicBool,
    /// The pairs `(a, d)` of Type I that are done.
    done: AtomicU64,
    progress: &'a (dyn Fn(f64) + Sync),
}

fn pieces(Range { start, end }: Range<u32>, length: u32) -> impl IndexedParallelIterator<Item = Range<u32>> {
    (start..end)
        .into_par_iter()
        .step_by(length as usize)
        .with_max_len(1)
        .map(move |from| from..end.min(from + length))
}

impl PrimeCount<'_> {
    fn type_one(&self, wanted: WantedPrimes) -> Vec<u32> {
        let Self { r, most, ref squarefree, .. } = *self;
        let along_d = ((f64::from(most).sqrt() * ALONG_D) as u32).min(most).min(u16::MAX.into());
        // A prime beyond the last that is wanted is in no divisor that matters.
        let bound = (u64::from(r) * u64::from(most).pow(2) + 1).isqrt().min(wanted.last.into());
        let primes =
            Primes::new(r, primes_in(3..bound + 1).map(|q| q as u32).filter(|q| r % q != 0).collect());
        let threads = 0..rayon::current_num_threads();
        let workers = Vec::from_iter(
            threads.map(|_| Mutex::new((FactorSieve::new(), ProgressionWalker::new(&wanted)))),
        );
        let pairs = f64::from(most) * (f64::from(most).ln() + 0.16) * 0.8 + 1.0;
        let count = |first, step, roots: &[Root], length: u32| {
            pieces(0..length, TASK).filter(|_| !self.stop.load(Relaxed)).for_each(|places| {
                let worker = &workers[rayon::current_thread_index().unwrap_or(0) % workers.len()];
                let (factoring, walker) = &mut *worker.lock().expect("no worker has panicked");
                factoring.count(PairRow { r, first, step, roots, squarefree }, places.clone(), walker);
                let done = self.done.fetch_add(places.len() as u64, Relaxed);
                (self.progress)((done as f64 / pairs).min(1.0) * 0.9);
            });
        };
        pieces(1..along_d + 1, BLOCK).filter(|_| !self.stop.load(Relaxed)).for_each(|block| {
            let rows = primes.along_d(block.clone(), most);
            block.into_par_iter().zip(rows).for_each(|(a, roots)| count((a, 1), (0, 1), &roots, most / a));
        });
        let along_a = |d: u32| {
            if squarefree.contains(d) && !self.stop.load(Relaxed) {
                let values = along_d + 1..most / d + 1;
                count((values.start, d), (1, 0), &primes.along_a(d, values.clone()), values.len() as u32);
            }
        };
        // The roots of a long row are many, so only one such row is held at a time.
        let (long, all) = (most / (4 * TASK), most / (along_d + 1));
        (1..=long.min(all)).for_each(along_a);
        (long + 1..all + 1).into_par_iter().with_max_len(1).for_each(along_a);
        for worker in workers {
            worker.into_inner().expect("no worker has panicked").1.finish();
        }
        wanted.into_counts()
    }

    fn type_two(&self, wanted: WantedPrimes) -> Vec<u32> {
        // With `b > a`, `p + a + b >= rabd` leaves `(rad - 1)a <= p`.
        let (r, last) = (u64::from(self.r), u64::from(wanted.last));
        let most_d = |a: u64| (((last + 2 * a + 1) / (r * a * (a + 1))) as u32).min(self.most);
        let tasks = (1..).take_while(|&a| most_d(a) > 0).flat_map(|a| {
            // Small `d` have the long progressions, so their tasks are short.
            let ends = std::iter::successors(Some(1), |&d: &u32| Some(d + (7 * d).min(TASK / 8)));
            let tasks = ends.take_while(move |&d| d <= most_d(a));
            tasks.map(move |d| (a, d..(d + (7 * d).min(TASK / 8)).min(most_d(a) + 1)))
        });
        let count = |walker: &mut ProgressionWalker, (a, ds)| {
            if !self.stop.load(Relaxed) {
                vectorized(
                    #[inline(always)]
                    || type_two::count(r, a, ds, &self.squarefree, walker),
                );
                walker.finish();
            }
        };
        Vec::from_iter(tasks)
            .into_par_iter()
            .with_max_len(8)
            .for_each_init(|| ProgressionWalker::new(&wanted), count);
        wanted.into_counts()
    }
}
