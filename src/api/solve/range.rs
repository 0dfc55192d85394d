//! Counts the solutions of `r/n` for every `n` of a range, or for those that conditions select.
//!
//! For 4/n and the 168 primes to 1000 the total is 7,066, of which 5,073 are of Type I. Primes are counted all
//! at once where `solve::counts` can do it, and any other value by a search of its own.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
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
use crate::pool::deep;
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
    pub out: Option<PathBuf>,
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

pub struct RangeCount {
    request: CountRequest,
    selection: Selection,
    stop: Arc<AtomicBool>,
}

/// The selected primes, with the distinct solutions of each type for the regular ones.
struct CountedPrimes {
    r: u64,
    regular: Vec<u32>,
    others: Vec<u32>,
    counts: [Vec<u32>; 2],
    /// The solutions in which the prime divides every denominator, which are those of `r/1`.
    scaled: BigInt,
}

impl RangeCount {
    pub fn new(request: CountRequest, stop: Arc<AtomicBool>) -> Result<Self, Failure> {
        if request.from > request.to {
            return Err(Failure::Usage(format!(
                "the range from {} to {} is empty",
                request.from, request.to
            )));
        }
        let values = Interval::between(&request.from, &request.to);
        let selection = Selection::new(&request.name, values, &request.given, request.primes)?;
        Ok(Self { selection, request, stop })
    }

    pub fn warnings(&self) -> &[Warning] {
        self.selection.warnings()
    }

    pub fn has_types(&self) -> bool {
        self.request.primes && self.request.shape.terms == 3 && !self.request.shape.signed
    }

    /// On all cores. `progress` is told the share that is done. Only a whole result replaces a file.
    pub fn count(&self, progress: &(dyn Fn(f64) + Sync)) -> Result<Totals, Failure> {
        let columns = ["count", "type1", "type2"];
        let header =
            format!("{},{}", self.request.name, columns[..1 + 2 * usize::from(self.has_types())].join(","));
        let open = |path: &Path| Csv::open(path, &header, "");
        let mut file = self.request.out.as_deref().map(open).transpose()?;
        let (totals, written) = deep(|| self.count_into(file.as_mut(), progress, &mut |_, _| {}));
        if let Some(file) = file
            && (written.is_err() || file.admits(totals.unfinished.is_none())?)
        {
            file.close(written)?;
        }
        Ok(totals)
    }

    /// The same with no file: `visit` gets each value and its count, in order.
    #[cfg(feature = "python")]
    pub fn list(&self, mut visit: impl FnMut(&BigInt, &Count) + Send) -> Totals {
        deep(|| self.count_into(None, &drop, &mut visit).0)
    }

    fn count_into(
        &self,
        mut file: Option<&mut Csv>,
        progress: &(dyn Fn(f64) + Sync),
        visit: &mut dyn FnMut(&BigInt, &Count),
    ) -> (Totals, io::Result<()>) {
        let (CountRequest { name, from, to, .. }, mut totals) = (&self.request, Totals::default());
        let at_once = self.at_once(progress);
        let listed = at_once.as_ref().filter(|_| self.request.primes);
        let mut values: Box<dyn Iterator<Item = BigInt>> = match listed {
            Some(at_once) => Box::new(at_once.primes().map(BigInt::from)),
            None => Box::new(integers(from, to)),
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
        let lengths = std::iter::successors(Some(1), |&length| {
            Some((2 * length).min(BATCH * rayon::current_num_threads()))
        });
        let (mut rows, mut written) = (Vec::new(), Ok(()));
        for length in lengths {
            let batch = Vec::from_iter(values.by_ref().take(length));
            let Some(last) = batch.last() else { break };
            let counts: Vec<_> = batch.par_iter().map(count).collect();
            for (n, count) in batch.iter().zip(counts) {
                match count {
                    Ok(None) => {}
                    Ok(Some(count)) => {
                        visit(n, &count);
                        self.add(n, count, &mut totals, file.is_some().then_some(&mut rows));
                    }
                    Err(why) => {
                        totals.unfinished = Some((n.clone(), why));
                        break;
                    }
                }
            }
            // A reader that has left still gets the totals.
            written = written.and_then(|()| file.as_mut().map_or(Ok(()), |file| file.out().write_all(&rows)));
            rows.clear();
            if totals.unfinished.is_some()
                || written.as_ref().is_err_and(|error| error.kind() != io::ErrorKind::BrokenPipe)
            {
                break;
            }
            if listed.is_none() {
                // A search costs about as much as its value is large.
                let squares = |n: &BigInt| (n * n - from * from + 1u8).to_f64().unwrap_or(f64::MAX);
                progress(squares(last) / squares(to));
            }
        }
        (totals, written)
    }

    fn add(
        &self,
        n: &BigInt,
        Count { all, types: [one, two] }: Count,
        totals: &mut Totals,
        rows: Option<&mut Vec<u8>>,
    ) {
        // Writing to memory cannot fail.
        let _ = match rows {
            Some(rows) if self.has_types() => writeln!(rows, "{n},{all},{one},{two}"),
            Some(rows) => writeln!(rows, "{n},{all}"),
            None => Ok(()),
        };
        totals.values += 1;
        totals.count.all += all;
        totals.count.types[0] += one;
        totals.count.types[1] += two;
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
        let mut regular =
            (0..(to - from) / PIECE + 1).into_par_iter().map(selected).collect::<Option<Vec<_>>>()?.concat();
        let others = regular.extract_if(.., |p| !counts::is_regular(r, (*p).into())).collect();
        if regular.len() < LEAST_AT_ONCE {
            return None;
        }
        let counts = counts::by_type(r, &regular, &self.stop, progress).ok()?;
        Some(CountedPrimes {
            r,
            regular,
            others,
            counts,
            scaled: self.solve(&BigInt::one()).count(*ordered, drop).ok()?,
        })
    }

    fn count_one(&self, n: &BigInt, at_once: Option<&CountedPrimes>) -> Result<Count, GaveUp> {
        let CountRequest { ordered, shape, .. } = self.request;
        if let Some(at_once) = at_once
            && let Some(Ok(place)) = n.to_u32().map(|p| at_once.regular.binary_search(&p))
        {
            let repeats = counts::with_a_repeat(at_once.r, at_once.regular[place].into());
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
            for solution in
                bundles.iter().flat_map(|bundle| (0..bundle.size()).map(|place| bundle.solution(place)))
            {
                let multiples = solution.iter().filter(|&b| (b % n).is_zero()).count();
                let weight = Bundle::count(&[Bundle::single(solution)], ordered);
                count
                    .types
                    .iter_mut()
                    .zip(1..)
                    .filter(|&(_, kind)| kind == multiples)
                    .for_each(|(of, _)| *of += &weight);
                count.all += weight;
            }
            ControlFlow::Continue(())
        })?;
        Ok(count)
    }
}

impl CountedPrimes {
    fn primes(&self) -> impl Iterator<Item = u32> {
        let (mut regular, mut others) = (self.regular.iter().peekable(), self.others.iter().peekable());
        std::iter::from_fn(move || {
            others
                .next_if(|other| regular.peek().is_none_or(|p| other < p))
                .or_else(|| regular.next())
                .copied()
        })
    }
}

fn integers(from: &BigInt, to: &BigInt) -> impl Iterator<Item = BigInt> {
    std::iter::successors(Some(from.clone()), move |n| (n < to).then(|| n + 1))
}
