//! A spec's `sweep` bound: every point up to it, the nearest to zero first.
//!
//! `covers: 8/a` from 2 on, with `except: 2, 3` and `sweep: 1000`, ends at the exception 11. A covering of one
//! variable is sieved. Any other claim is tested point by point.

use std::sync::Arc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rayon::prelude::*;

use super::audit::check_tiling;
use super::division::{MAX_LENGTH, Shard, WorkTally};
use super::domain::Domain;
use super::ledger::{Ledger, Limits};
use super::plan::StagePlanner;
use super::problem::{CoveringProblem, PointStatus};
use super::run::{Settings, ShardRun};
use super::sieve::Vectors;
use super::stage::WindowStage;
use super::window::Window;
use crate::kernel::claim::{Claim, Point};
use crate::kernel::theorem::Theorem;
use crate::pool::lock;

/// A job that is expected to take more CPU seconds is refused: about a day.
const MAX_SECONDS: f64 = 1e5;
/// Its small values are still tried for about this long, since an exception among them settles the claim.
const PROBE_SECONDS: f64 = 1.0;
/// What one point takes where nothing is sieved.
const SECONDS_PER_POINT: f64 = 2e-5;
/// The sweep ends after so many undecided values: each costs a whole budget, and one already rules out `checked`.
const MAX_UNDECIDED: usize = 3;

/// What became of a spec's `sweep` bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BoundVerdict {
    /// Every point that `except` does not list has a witness. `values` counts the domain's points,
    /// where that needs no count of primes. Without it, there may be none.
    Covered { values: Option<BigInt> },
    /// A complete search finds no witness at this point, which `except` does not list. `nearest`:
    /// there is one variable, and every point nearer to zero was decided.
    Exception { point: Point, nearest: bool },
    /// No exception was found, but the search gave up at this point.
    GaveUp(Point),
    /// The sweep cannot be made, for this reason.
    Refused(String),
}

impl BoundVerdict {
    /// A check of no point at all must not pass for one.
    fn covered(values: BigInt) -> Self {
        match values.is_zero() {
            true => Self::Refused("the domain has no point up to the bound".to_owned()),
            false => Self::Covered { values: Some(values) },
        }
    }

    /// Once each value between these is decided.
    pub(super) fn covered_between(claim: &Claim, from: &BigInt, to: &BigInt) -> Self {
        Domain::new(claim, from, to).count().map_or(Self::Covered { values: None }, Self::covered)
    }
}

/// For a claim of one variable: whether a scan finds a point of its domain up to the bound.
pub fn has_early_point(claim: &Claim, bound: &BigInt) -> bool {
    matches!(ranges(claim, bound).as_deref(), Ok([(from, to)]) if Domain::new(claim, from, to).has_early_point())
}

/// Decides every point of a covering's domain whose variables are at most `bound`. `families` are the
/// proved ones of `using`, or else `verify::standard_families`.
pub fn up_to(claim: &Claim, families: &[Arc<Theorem>], bound: &BigInt) -> BoundVerdict {
    let Some(problem) = CoveringProblem::new(claim, families) else {
        return BoundVerdict::Refused("the claim is no covering".to_owned());
    };
    match ranges(claim, bound).as_deref() {
        Ok([(from, to)]) => along_a_line(&problem, from, to),
        _ => point_by_point(claim, bound, &|point| match problem.decide(point) {
            PointStatus::Outside => Some(None),
            PointStatus::Undecided => None,
            decision => Some(Some(!matches!(decision, PointStatus::Exception))),
        }),
    }
}

/// Whether the claim holds at a point: `Some(None)` outside the domain, and `None` if that cannot be told.
pub type PointTest<'a> = dyn Fn(&[BigInt]) -> Option<Option<bool>> + Sync + 'a;

/// Tests every point whose variables are at most `bound`, for a claim of any kind.
pub fn point_by_point(claim: &Claim, bound: &BigInt, test: &PointTest) -> BoundVerdict {
    ranges(claim, bound).map_or_else(|settled| settled, |ranges| through_a_box(test, &ranges))
}

/// The least and greatest value of each variable. The error is the verdict on an unbounded or empty box.
fn ranges<'a>(claim: &'a Claim, bound: &'a BigInt) -> Result<Vec<(&'a BigInt, &'a BigInt)>, BoundVerdict> {
    let mut ranges = Vec::new();
    for variable in &claim.variables {
        let Some(lower) = &variable.lower else {
            return Err(BoundVerdict::Refused(format!("{} has no lower bound", variable.name)));
        };
        ranges.push((lower, variable.upper.as_ref().map_or(bound, |upper| upper.min(bound))));
    }
    let is_empty = ranges.iter().any(|(from, to)| from > to);
    if is_empty { Err(BoundVerdict::covered(BigInt::zero())) } else { Ok(ranges) }
}

fn too_long(advice: &str) -> BoundVerdict {
    BoundVerdict::Refused(format!("it would take more than a day; lower the bound{advice}"))
}

/// The values on one side of zero, outwards.
struct HalfWindow {
    window: Window,
    stages: Vec<WindowStage>,
    ledger: Ledger,
}

impl HalfWindow {
    fn new(problem: &CoveringProblem, origin: BigInt, descending: bool, length: u128) -> Self {
        let window = Window { origin, descending, length };
        let stages = StagePlanner::new(problem, &window).stages(0, 1);
        let limits = Limits { exceptions: 1, undecided: MAX_UNDECIDED };
        Self { ledger: Ledger::new(WorkTally::new(stages.len()), limits), window, stages }
    }
}

/// The least of a list of offsets on any side, as a value.
fn nearest(sides: &[HalfWindow], list: impl Fn(&WorkTally) -> Option<u128>) -> Option<BigInt> {
    let first_members = sides.iter().filter_map(|side| Some(side.window.value(list(&side.ledger.tally())?)));
    first_members.min_by_key(distance)
}

/// Orders values by size, the positive one first.
pub(super) fn distance(value: &BigInt) -> (BigInt, bool) {
    (value.abs(), value.is_negative())
}

fn along_a_line(problem: &CoveringProblem, from: &BigInt, to: &BigInt) -> BoundVerdict {
    let (never, mut sides, mut is_too_long) = (AtomicBool::new(false), Vec::new(), false);
    let (first_up, first_down) = (from.max(&BigInt::ZERO).clone(), to.min(&-BigInt::one()).clone());
    for (length, origin, descending) in
        [(to - &first_up, first_up, false), (&first_down - from, first_down, true)]
    {
        if !length.is_negative() {
            let length = length.to_u128().filter(|&length| length < MAX_LENGTH);
            is_too_long |= length.is_none();
            // Of a side that is too long for a window, only the start is probed.
            sides.push(HalfWindow::new(problem, origin, descending, length.unwrap_or(1 << 40) + 1));
        }
    }
    if let Err(fault) = sides.iter().try_for_each(|side| check_tiling(&side.window, &side.stages)) {
        return BoundVerdict::Refused(fault.to_string());
    }
    let mut stages: Vec<(&HalfWindow, usize)> =
        sides.iter().flat_map(|side| (0..side.stages.len()).map(move |number| (side, number))).collect();
    stages.sort_by_key(|&(side, number)| side.window.value(side.stages[number].cut.offsets.start).abs());
    is_too_long |=
        stages.iter().map(|&(side, number)| side.stages[number].seconds()).sum::<f64>() > MAX_SECONDS;
    let first_exception = || nearest(&sides, |tally| tally.exceptions.first().copied());
    let settings = Settings { shard: Shard::WHOLE, skip_listed: true, vectors: Vectors::widest() };
    let mut passed_over = None;
    for (side, number) in stages {
        let stage = &side.stages[number];
        if is_too_long && stage.seconds() > PROBE_SECONDS {
            passed_over = passed_over.or(Some(side.window.value(stage.cut.offsets.start)));
            continue;
        }
        let end = first_exception().map_or(u128::MAX, |value| {
            let end: BigInt = value.abs() + 1 - side.window.origin.abs();
            end.to_u128().unwrap_or(if end.is_negative() { 0 } else { u128::MAX })
        });
        if let Err(fault) =
            ShardRun::new(problem, &side.window, settings, &side.ledger, &never).stage(number, stage, end)
        {
            return BoundVerdict::Refused(fault.to_string());
        }
    }
    let undecided = nearest(&sides, |tally| tally.undecided.first().copied());
    match (first_exception(), undecided) {
        (Some(value), undecided) => {
            let nearest =
                undecided.iter().chain(&passed_over).all(|other| distance(other) > distance(&value));
            BoundVerdict::Exception { point: vec![value], nearest }
        }
        (None, Some(value)) => BoundVerdict::GaveUp(vec![value]),
        (None, None) if is_too_long => too_long(", or run `esc-verify sweep` with --state"),
        (None, None) => BoundVerdict::covered_between(problem.claim, from, to),
    }
}

/// Point by point, through boxes of doubling size at the corner of the lower bounds.
fn through_a_box(test: &PointTest, ranges: &[(&BigInt, &BigInt)]) -> BoundVerdict {
    let sides: Vec<u64> =
        ranges.iter().map(|&(from, to)| (to + 1u8 - from).to_u64().unwrap_or(u64::MAX)).collect();
    let seconds =
        |size: u64| sides.iter().map(|&side| side.min(size) as f64).product::<f64>() * SECONDS_PER_POINT;
    let allowed = if seconds(u64::MAX) > MAX_SECONDS { PROBE_SECONDS } else { MAX_SECONDS };
    let (values, undecided) = (AtomicU64::new(0), Mutex::new(Vec::new()));
    let (mut done, mut size) = (0, 1);
    while seconds(size) <= allowed {
        let points: usize = sides.iter().map(|&side| side.min(size) as usize).product();
        let exception = (0..points).into_par_iter().by_exponential_blocks().find_map_first(|number| {
            crate::pool::end_if_abandoned();
            let steps = digits(number as u64, sides.iter().map(|&side| side.min(size)));
            if done > 0 && steps.iter().all(|&step| step < done) || lock(&undecided).len() >= MAX_UNDECIDED {
                return None;
            }
            let point: Point = ranges.iter().zip(steps).map(|(&(from, _), step)| from + step).collect();
            let holds = test(&point);
            values.fetch_add(u64::from(holds != Some(None)), Relaxed);
            if holds.is_none() {
                lock(&undecided).push((number, point.clone()));
            }
            (holds == Some(Some(false))).then_some(point)
        });
        if let Some(point) = exception {
            let nearest = matches!(ranges, [(from, _)] if !from.is_negative()) && lock(&undecided).is_empty();
            return BoundVerdict::Exception { point, nearest };
        }
        if let Some((_, point)) = lock(&undecided).drain(..).min() {
            return BoundVerdict::GaveUp(point);
        }
        if sides.iter().all(|&side| side <= size) {
            return BoundVerdict::covered(values.into_inner().into());
        }
        (done, size) = (size, 2 * size);
    }
    too_long(", since such a claim is decided point by point")
}

/// In a mixed radix, the least significant first.
fn digits(mut number: u64, radices: impl Iterator<Item = u64>) -> Vec<u64> {
    let digit = |radix: u64| {
        let digit = number % radix;
        number /= radix;
        digit
    };
    radices.map(digit).collect()
}
