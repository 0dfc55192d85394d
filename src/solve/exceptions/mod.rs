//! Every `n` in a range for which `r/n` is no sum of three unit fractions, where `r` is large and they are many.
//!
//! `sieve` leaves a few candidates among the primes, `least` solves most of those, and `prime` decides the rest.
//! Every divisor of an exception is one too, so a composite is tried only as a smaller exception times an
//! exceptional prime: for `r = 12`, 25 is tried because 5 is an exception, and is one itself.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rangemap::RangeSet;
use rayon::prelude::*;

use self::least::TwoTermTest;
use self::sieve::{CandidateSieve, SolvedClasses};
use super::counts;
use super::limit::Limit;
use crate::algebra::{Factors, factor, gcd, is_prime};
use crate::kernel::budget::{Budget, Spent};
use crate::pool::lock;

mod least;
mod prime;
mod sieve;

/// Each candidate is first tried with so many least denominators. The few that remain are shared out anew.
const FIRST_TRIALS: u64 = 32;
/// The least denominators that are tried between looks at the stop flag.
const TRIALS_AT_ONCE: u64 = 1 << 16;
/// So many primes are searched first, to choose a method for the others.
const SAMPLE: usize = 24;
/// Below this length a range is not worth a sieve.
const LEAST_SIEVED: u64 = 1 << 12;

/// The values of `n` below this can be decided. It keeps least denominators within 32 bits, and all else
/// within 64. A numerator below 4 has no exceptions.
pub fn reach(r: u64) -> u64 {
    if (4..1 << 24).contains(&r) { (r << 30).min(1 << 38) } else { 0 }
}

/// Whether `p` is a prime above `r` and within reach, for which a complete search finds no solution.
pub(super) fn is_exceptional_prime(r: u64, p: u64, budget: &Budget) -> Result<bool, Spent> {
    if p <= r || p >= reach(r) || !is_prime(p) {
        return Ok(false);
    }
    budget.spend(prime::cost(r, p))?;
    Ok(!prime::is_solvable(r, p, &mut TwoTermTest::new()))
}

/// The search for one numerator. It keeps the exceptional primes that it has met, for later ranges.
pub struct Exceptions {
    r: u64,
    classes: SolvedClasses,
    /// The ranges that have been searched, and their exceptional primes.
    known: Mutex<(RangeSet<u64>, BTreeSet<u64>)>,
}

/// A number with its factors.
#[derive(Clone)]
struct FactoredWord {
    value: u64,
    factors: Factors,
}

impl FactoredWord {
    /// `prime` is no less than those that it has. The result is written over `product`, which keeps its room.
    fn times(&self, prime: u64, product: &mut Self) {
        product.value = self.value * prime;
        product.factors.clone_from(&self.factors);
        match product.factors.last_mut() {
            Some((last, exponent)) if *last == prime => *exponent += 1,
            _ => product.factors.push((prime, 1)),
        }
    }

    fn largest_prime(&self) -> u64 {
        self.factors.last().map_or(2, |&(prime, _)| prime)
    }
}

impl Exceptions {
    pub fn new(r: u64) -> Self {
        Self { r, classes: SolvedClasses::new(r), known: Mutex::default() }
    }

    /// Those among `values`, ascending, each after a complete search. They lie from 1 to below [`reach`].
    pub fn among(&self, values: Range<u64>, stop: &AtomicBool) -> Result<Vec<u64>, Limit> {
        let Some(last) = values.clone().last() else { return Ok(Vec::new()) };
        // The stems are up to about `last^(2/3)` in number, so a narrow range is quicker value by value.
        if 8.0 * ((values.end - values.start) as f64) < (last as f64).cbrt().powi(2) {
            let decide = |test: &mut TwoTermTest, value: u64| {
                let solvable = self.is_solvable(
                    &mut FactoredWord { value, factors: factor(value) },
                    u64::MAX,
                    test,
                    stop,
                );
                solvable.map(|solvable| (!solvable).then_some(value)).transpose()
            };
            return values.into_par_iter().map_init(TwoTermTest::new, decide).flatten_iter().collect();
        }
        let stems = self.stems(last, stop)?;
        let cofactors = |stem: &FactoredWord| {
            values.start.div_ceil(stem.value).max(stem.largest_prime())..last / stem.value + 1
        };
        let primes = self.primes(stems.iter().map(cofactors).chain([values.clone()]), stop)?;
        let pieces = stems
            .iter()
            .flat_map(|stem| within(&primes, cofactors(stem)).chunks(256).map(move |primes| (stem, primes)));
        let composites = |test: &mut TwoTermTest, (stem, primes): (&FactoredWord, &[u64])| {
            let (mut found, mut product) = (Vec::new(), stem.clone());
            for &prime in primes {
                stem.times(prime, &mut product);
                if !self.is_solvable(&mut product, u64::MAX, test, stop)? {
                    found.push(stem.value * prime);
                }
            }
            Ok(found)
        };
        let found = Vec::from_iter(pieces).into_par_iter().map_init(TwoTermTest::new, composites);
        let mut found = found.collect::<Result<Vec<_>, Limit>>()?.concat();
        found.extend(values.contains(&1).then_some(1));
        found.extend(within(&primes, values));
        found.sort_unstable();
        Ok(found)
    }

    /// A stem is a composite exception up to `last`, divided by its largest prime. This lists a superset of them.
    fn stems(&self, last: u64, stop: &AtomicBool) -> Result<Vec<FactoredWord>, Limit> {
        let primes = self.primes(std::iter::once(2..last.isqrt() + 1), stop)?;
        let mut stems =
            Vec::from_iter(primes.iter().map(|&q| FactoredWord { value: q, factors: vec![(q, 1)] }));
        let (mut test, mut place) = (TwoTermTest::new(), 0);
        while let Some(stem) = stems.get(place).cloned() {
            let mut product = stem.clone();
            for &prime in within(&primes, stem.largest_prime()..(last / stem.value).isqrt() + 1) {
                stem.times(prime, &mut product);
                if !self.is_solvable(&mut product, FIRST_TRIALS, &mut test, stop)? {
                    stem.times(prime, &mut product);
                    stems.push(product.clone());
                }
            }
            place += 1;
        }
        Ok(stems)
    }

    /// The exceptional primes in these ranges, ascending. The lock is never held over parallel work.
    fn primes(&self, ranges: impl Iterator<Item = Range<u64>>, stop: &AtomicBool) -> Result<Vec<u64>, Limit> {
        let wanted: RangeSet<u64> = ranges.filter(|range| !range.is_empty()).collect();
        let gaps: Vec<Range<u64>> = {
            let known = lock(&self.known);
            wanted.iter().flat_map(|range| known.0.gaps(range)).collect()
        };
        let found = gaps.par_iter().map(|gap| self.search_primes(gap.clone(), stop));
        let found = found.collect::<Result<Vec<_>, _>>()?;
        let (searched, primes) = &mut *lock(&self.known);
        searched.extend(gaps);
        primes.extend(found.into_iter().flatten());
        Ok(wanted.iter().flat_map(|range| primes.range(range.clone())).copied().collect())
    }

    fn search_primes(&self, Range { start, end }: Range<u64>, stop: &AtomicBool) -> Result<Vec<u64>, Limit> {
        let proceed = || Limit::check_stop(stop);
        let r = self.r;
        let sieved = if end - start < LEAST_SIEVED.max(8 * r) { end } else { start.max(r.max(13) + 1) };
        let sieve = CandidateSieve::new(&self.classes, sieved..end);
        let is_candidate = |test: &mut TwoTermTest, p: u64| {
            is_prime(p) && (p <= r || !test.any(r, p, &[(p, 1)], p / r + 1..p / r + 1 + FIRST_TRIALS))
        };
        let in_a_row = |test: &mut TwoTermTest, row| {
            proceed()?;
            let mut survivors = sieve.survivors(row);
            survivors.retain(|&p| proceed().is_ok() && is_candidate(test, p));
            Ok(survivors)
        };
        let rows = sieve.rows().into_par_iter().with_max_len(16).map_init(TwoTermTest::new, in_a_row);
        let mut candidates = rows.collect::<Result<Vec<_>, Limit>>()?.concat();
        let mut test = TwoTermTest::new();
        candidates.extend((start..sieved).filter(|&p| proceed().is_ok() && is_candidate(&mut test, p)));
        let has_no_small_solution = |test: &mut TwoTermTest, p: u64| {
            let solved = match p > r {
                true => proceed().map(|()| prime::has_small_solution(r, p, FIRST_TRIALS, test)),
                false => self.is_solvable(
                    &mut FactoredWord { value: p, factors: vec![(p, 1)] },
                    u64::MAX,
                    test,
                    stop,
                ),
            };
            solved.map(|solved| (!solved).then_some(p)).transpose()
        };
        let left =
            candidates.into_par_iter().with_max_len(256).map_init(TwoTermTest::new, has_no_small_solution);
        let mut found = left.flatten_iter().collect::<Result<Vec<_>, _>>()?;
        found.sort_unstable();
        let open = found.split_off(found.partition_point(|&p| p <= r));
        found.extend(self.without_any_solution(open, stop)?);
        proceed().map(|()| found)
    }

    /// Of these primes above `r`, which ascend and have no small solution. Where they are many, it is quicker to
    /// count the solutions of all at once.
    fn without_any_solution(&self, primes: Vec<u64>, stop: &AtomicBool) -> Result<Vec<u64>, Limit> {
        let (r, Some(&last)) = (self.r, primes.last()) else { return Ok(primes) };
        let has_none = |&p: &u64| !stop.load(Relaxed) && !prime::has_large_solution(r, p);
        let (at_once, one_by_one) =
            (counts::cost(r, last), primes.iter().map(|&p| prime::cost(r, p)).sum::<u64>());
        // A search that meets a solution ends early, so a sample shows how many will take it all.
        let expected = || {
            let whole = (0..SAMPLE).filter(|i| has_none(&primes[i * primes.len() / SAMPLE])).count();
            one_by_one / (SAMPLE as u64 + 2) * (whole as u64 + 2)
        };
        if at_once < one_by_one && primes.iter().all(|&p| counts::is_regular(r, p)) && at_once < expected() {
            let words = Vec::from_iter(primes.iter().map(|&p| p as u32));
            let [ones, twos] = counts::by_type(r, &words, stop, &|_| {})?;
            let has_none =
                |&(i, p): &(usize, u64)| ones[i] + twos[i] == 0 && counts::with_a_repeat(r, p) == [0, 0];
            return Ok(primes.into_iter().enumerate().filter(has_none).map(|(_, p)| p).collect());
        }
        Ok(primes.into_par_iter().with_max_len(16).filter(has_none).collect())
    }

    /// Tries at most `most` least denominators, so false is final only for `u64::MAX`. It cancels `n` against `r`.
    fn is_solvable(
        &self,
        n: &mut FactoredWord,
        most: u64,
        test: &mut TwoTermTest,
        stop: &AtomicBool,
    ) -> Result<bool, Limit> {
        let common = if n.factors[0].0 > self.r { 1 } else { gcd(self.r, n.value) };
        for (prime, exponent) in n.factors.iter_mut().filter(|_| common > 1) {
            *exponent -= (1..).take_while(|&power| common.is_multiple_of(prime.pow(power))).count() as u32;
        }
        n.factors.retain(|&(_, exponent)| exponent > 0);
        let (r, factors, n) = (self.r / common, &n.factors[..], n.value / common);
        Limit::check_stop(stop)?;
        if r < 4 {
            return Ok(true);
        }
        if most == u64::MAX && matches!(factors, [(_, 1)]) && n > r && n < reach(r) {
            return Ok(prime::is_solvable(r, n, test));
        }
        let (first, end) = (n / r + 1, (3 * n / r + 1).min((n / r + 1).saturating_add(most)));
        for x in (first..end).step_by(TRIALS_AT_ONCE as usize) {
            Limit::check_stop(stop)?;
            if test.any(r, n, factors, x..end.min(x + TRIALS_AT_ONCE)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The part of a sorted list that lies in a range.
fn within(sorted: &[u64], Range { start, end }: Range<u64>) -> &[u64] {
    let rest = &sorted[sorted.partition_point(|&n| n < start)..];
    &rest[..rest.partition_point(|&n| n < end)]
}

#[cfg(test)]
mod tests;
