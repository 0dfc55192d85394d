//! Counts the solutions of `r/n` for every `n` of a range, or for those that conditions select.
//!
//! For 4/n and the 168 primes to 1000 the total is 7,066, of which 5,073 are of Type I. Primes are counted all
//! at once where `solve::counts` can do it, and any other value by a search of its own.

use std::fmt::Write as _;
use std::io::ErrorKind;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};
use rayon::prelude::*;

use super::selection::Selection;
use super::{Bundle, GaveUp, Limit, Solve};
use crate::algebra::{Interval, primes_in};
use crate::api::csv::Csv;
use crate::api::failure::Failure;
use crate::kernel::shape::Shape;
use crate::solve::counts;
use crate::spec::Warning;

/// Values that are counted between two writes, for each thread. The first batches are shorter.
const BATCH: usize = 256;
/// Counting all primes up to `N` costs about as much as this many searches near `N`.
const LEAST_AT_ONCE: usize = 4;

#[derive(Clone, Debug)]
pub struct CountRequest {
    /// Positive, as is `from`.
    pub r: BigInt,
    /// Of the variable, in `given` and in the file's header.
    pub name: String,
    pub from: BigInt,
    pub to: BigInt,
    pub given: Vec<String>,
    pub primes: bool,
    pub shape: Shape,
    pub ordered: bool,
    /// For each search of one value.
    pub steps: Option<u64>,
}

/// The solutions of one value, or of many.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub all: BigInt,
    /// Those with one, and with two, denominators that the prime divides. Zero unless the range has types.
    pub types: [BigInt; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Totals {
    pub values: u64,
    pub count: Count,
    /// The first value that was not counted, and a sentence on why. The totals are those of the values before it.
    pub unfinished: Option<(BigInt, String)>,
}

impl Totals {
    fn add(&mut self, Count { all, types }: &Count) {
        self.values += 1;
        self.count.all += all;
        self.count.types.iter_mut().zip(types).for_each(|(total, count)| *total += count);
    }
}

pub struct RangeCount {
    request: CountRequest,
    selection: Selection,
    stop: Arc<AtomicBool>,
}

/// The selected primes, with the distinct solutions of each type for those that are regular.
struct CountedPrimes {
    r: u64,
    primes: Vec<u32>,
    counts: [Vec<u32>; 2],
    /// The solutions in which the prime divides every denominator, which are those of `r/1`.
    scaled: BigInt,
}

impl RangeCount {
    pub fn new(request: CountRequest, stop: Arc<AtomicBool>) -> Result<Self, Failure> {
        let CountRequest { from, to, .. } = &request;
        if from > to {
            return Err(Failure::Usage(format!("the range from {from} to {to} is empty")));
        }
        let values = Interval::between(from, to);
        let selection = Selection::new(&request.name, values, &request.given, request.primes)?;
        Ok(Self { selection, request, stop })
    }

    pub fn warnings(&self) -> &[Warning] {
        self.selection.warnings()
    }

    pub fn has_types(&self) -> bool {
        self.request.primes && self.request.shape.terms == 3 && !self.request.shape.signed
    }

    /// Runs on the pool. `progress` is told the share that is done. Only a whole result replaces the file `out`.
    pub fn count(&self, out: Option<&Path>, progress: &(dyn Fn(f64) + Sync)) -> Result<Totals, Failure> {
        let header =
            format!("{},count{}", self.request.name, if self.has_types() { ",type1,type2" } else { "" });
        let (mut file, mut written) = (out.map(|path| Csv::open(path, &header, "")).transpose()?, Ok(()));
        let totals = self.each_batch(progress, &mut |batch| {
            if let (Some(file), Ok(())) = (&mut file, &written) {
                written = file.out().write_all(self.rows(&batch).as_bytes());
            }
            // A reader that has left still gets the totals.
            let has_failed = written.as_ref().is_err_and(|error| error.kind() != ErrorKind::BrokenPipe);
            if has_failed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if let Some(file) = file
            && (written.is_err() || file.admits(totals.unfinished.is_none())?)
        {
            file.close(written)?;
        }
        Ok(totals)
    }

    fn rows(&self, batch: &[(BigInt, Count)]) -> String {
        let mut rows = String::new();
        for (n, Count { all, types: [one, two] }) in batch {
            // Writing to a string cannot fail.
            let _ = if self.has_types() {
                writeln!(rows, "{n},{all},{one},{two}")
            } else {
                writeln!(rows, "{n},{all}")
            };
        }
        rows
    }

    /// `visit` gets the selected values in order, each with its count. If it breaks, the totals mean nothing.
    pub fn each_batch(
        &self,
        progress: &(dyn Fn(f64) + Sync),
        visit: &mut dyn FnMut(Vec<(BigInt, Count)>) -> ControlFlow<()>,
    ) -> Totals {
        let (CountRequest { name, from, to, .. }, mut totals) = (&self.request, Totals::default());
        let at_once = self.at_once(progress);
        let listed = at_once.as_ref().filter(|_| self.request.primes);
        let mut values: Box<dyn Iterator<Item = BigInt>> = match listed {
            Some(at_once) => Box::new(at_once.primes.iter().copied().map(BigInt::from)),
            None => Box::new(std::iter::successors(Some(from.clone()), |n| (n < to).then(|| n + 1))),
        };
        let count = |n: &BigInt| {
            let counted = match listed.map_or_else(|| self.selection.contains(n), |_| Some(true)) {
                Some(true) => self.count_one(n, at_once.as_ref()).map(Some),
                Some(false) => {
                    Limit::check_stop(&self.stop).map(|()| None).map_err(|limit| GaveUp { limit, steps: 0 })
                }
                None => return Err(format!("it cannot be told whether {name} = {n} is selected")),
            };
            counted.map_err(|gave_up| format!("at {name} = {n}, {gave_up}"))
        };
        // A search costs about as much as its value is large.
        let work_up_to = |n: &BigInt| (n * n - from * from + 1u8).to_f64().unwrap_or(f64::MAX);
        let mut length = 1;
        while totals.unfinished.is_none() {
            let batch = Vec::from_iter(values.by_ref().take(length));
            let Some(done) = batch.last().map(|last| work_up_to(last) / work_up_to(to)) else { break };
            let (counts, mut counted): (Vec<_>, _) = (batch.par_iter().map(count).collect(), Vec::new());
            for (n, count) in batch.into_iter().zip(counts) {
                match count {
                    Ok(count) => counted.extend(count.map(|count| (n, count))),
                    Err(why) => {
                        totals.unfinished = Some((n, why));
                        break;
                    }
                }
            }
            counted.iter().for_each(|(_, count)| totals.add(count));
            if visit(counted).is_break() {
                break;
            }
            if listed.is_none() {
                progress(done);
            }
            length = (2 * length).min(BATCH * rayon::current_num_threads());
        }
        totals
    }

    fn solve(&self, n: &BigInt) -> Solve {
        Solve::new(&self.request.r, n, self.request.shape)
            .with_steps(self.request.steps)
            .stopped_by(self.stop.clone())
    }

    /// `None` where it does not apply or pay, or is stopped. Each value is then searched, or says why not.
    fn at_once(&self, progress: &(dyn Fn(f64) + Sync)) -> Option<CountedPrimes> {
        let CountRequest { r, from, to, given, primes, shape, ordered, .. } = &self.request;
        let (r, from, to) = (r.to_u64()?, from.to_u64()?, to.to_u64().filter(|&to| to < counts::REACH)?);
        // With no selection, nearly all the time goes to the composites.
        if (Shape { distinct: false, ..*shape }) != Shape::PLAIN || !primes && given.is_empty() {
            return None;
        }
        const PIECE: u64 = 1 << 20;
        let selected = |piece: u64| {
            Limit::check_stop(&self.stop).ok()?;
            let primes = primes_in(from + piece * PIECE..(to + 1).min(from + (piece + 1) * PIECE));
            let mut kept = Vec::new();
            for p in primes {
                kept.extend(
                    (given.is_empty() || self.selection.meets_conditions(&p.into())?).then_some(p as u32),
                );
            }
            Some(kept)
        };
        let pieces = (0..(to - from) / PIECE + 1).into_par_iter().map(selected);
        let mut primes = pieces.collect::<Option<Vec<_>>>()?.concat();
        let irregular = Vec::from_iter(primes.extract_if(.., |p| !counts::is_regular(r, (*p).into())));
        if primes.len() < LEAST_AT_ONCE {
            return None;
        }
        let mut counts = counts::by_type(r, &primes, &self.stop, progress).ok()?;
        for p in irregular {
            let place = primes.partition_point(|&other| other < p);
            primes.insert(place, p);
            counts.iter_mut().for_each(|counts| counts.insert(place, 0));
        }
        let scaled = self.solve(&BigInt::one()).count(*ordered, drop).ok()?;
        Some(CountedPrimes { r, primes, counts, scaled })
    }

    fn count_one(&self, n: &BigInt, at_once: Option<&CountedPrimes>) -> Result<Count, GaveUp> {
        let CountRequest { ordered, shape, .. } = self.request;
        if let Some(at_once) = at_once
            && let Some(p) = n.to_u32().filter(|&p| counts::is_regular(at_once.r, p.into()))
            && let Ok(place) = at_once.primes.binary_search(&p)
        {
            let repeats = counts::with_a_repeat(at_once.r, p.into());
            let [distinct, repeated] = if ordered { [6, 3] } else { [1, 1] };
            let repeated = repeated * u32::from(!shape.distinct);
            let types = [0, 1].map(|kind| distinct * at_once.counts[kind][place] + repeated * repeats[kind]);
            let all = &at_once.scaled + types[0] + types[1];
            return Ok(Count { all, types: types.map(|count| (count * u32::from(self.has_types())).into()) });
        }
        if !self.has_types() {
            return Ok(Count { all: self.solve(n).count(ordered, drop)?, ..Count::default() });
        }
        let mut count = Count::default();
        self.solve(n).list(|bundles, _| {
            for solution in bundles.iter().flat_map(Bundle::solutions) {
                let multiples = solution.iter().filter(|&b| (b % n).is_zero()).count();
                let weight = Bundle::count(&[Bundle::single(solution)], ordered);
                if let 1 | 2 = multiples {
                    count.types[multiples - 1] += &weight;
                }
                count.all += weight;
            }
            ControlFlow::Continue(())
        })?;
        Ok(count)
    }
}
