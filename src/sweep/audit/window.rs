//! Draws values from the window itself, and asks the evaluator about those that are no candidates.
//!
//! If a stage of `12 | q` had the candidates 24, 48, ..., then the draw 24 + 24/2 would show it.

use std::ops::Range;
use std::sync::Mutex;

use super::fault::AuditFault;
use super::stage::Audited;
use crate::algebra::primes_up_to;
use crate::pool::lock;
use crate::sweep::problem::CoveringProblem;
use crate::sweep::stage::{Candidates, WindowStage};
use crate::sweep::window::Window;

/// Uniform draws from a stage, and as many from its candidates: the minimum, the rate and the maximum.
const LEAST_DRAWS: f64 = 1.0;
const DRAWS_PER_SECOND: f64 = 10.0;
const MOST_DRAWS: f64 = 200.0;
/// Where no candidate that was drawn is in the domain, the values of one step are tried, up to so many.
const MOST_SCANNED: u128 = 1024;
/// A step is divided by its prime factors up to here, and by what is left of it.
const SMALL_FACTORS: u64 = 100;

/// Each stage must start where the last one ends, and together they must be the window.
pub fn check_tiling(window: &Window, stages: &[WindowStage]) -> Result<(), AuditFault> {
    let ends = [0].into_iter().chain(stages.iter().map(|stage| stage.cut.offsets.end));
    let starts = stages.iter().map(|stage| stage.cut.offsets.start).chain([window.length]);
    let gap = ends.zip(starts).find(|(end, start)| end != start);
    gap.map_or(Ok(()), |(end, _)| Err(AuditFault::WrongParts(window.value(end))))
}

/// Returns the indices of the draws that are candidates, which the sieve has yet to account for.
pub fn draw_candidates(
    problem: &CoveringProblem,
    window: &Window,
    stage: &WindowStage,
    audited: &Mutex<Audited>,
) -> Result<Vec<u128>, AuditFault> {
    let is_in_domain = |offset: u128| problem.in_domain(&[window.value(offset)]) == Ok(true);
    let (offsets, candidates) = (&stage.cut.offsets, stage.candidates());
    let mut random = fastrand::Rng::with_seed(offsets.end as u64);
    let count = (DRAWS_PER_SECOND * stage.seconds()).clamp(LEAST_DRAWS, MOST_DRAWS) as usize;
    let mut draws: Vec<u128> =
        (0..count).map(|_| random.u128(offsets.clone())).chain([offsets.start, offsets.end - 1]).collect();
    let mut scanned = MOST_SCANNED;
    if let Some(candidates @ Candidates { step, .. }) = candidates {
        let own: Vec<u128> = (0..count).map(|_| candidates.offset(random.u128(..candidates.count))).collect();
        scanned = if own.iter().copied().any(is_in_domain) { 0 } else { MOST_SCANNED.min(*step) };
        draws.extend(seams(candidates).into_iter().chain(between(own[0], *step)).chain(own));
    }
    draws.retain(|offset| offsets.contains(offset));
    draws.sort_unstable();
    draws.dedup();

    let index_of = |offset: u128| candidates.and_then(|candidates| index_of(candidates, offset));
    let row: Range<u128> = offsets.start..offsets.end.min(offsets.start + scanned);
    for offset in draws.iter().copied().chain(row) {
        let is_sound = match candidates.zip(index_of(offset)) {
            Some((candidates, index)) => candidates.value(index) == window.value(offset),
            None => {
                lock(audited).drawn += 1;
                !is_in_domain(offset)
            }
        };
        if !is_sound {
            return Err(AuditFault::NoCandidate(window.value(offset)));
        }
    }
    Ok(draws.into_iter().filter_map(index_of).collect())
}

fn index_of(Candidates { first, step, count, .. }: &Candidates, offset: u128) -> Option<u128> {
    let distance = offset.checked_sub(*first).filter(|distance| distance.is_multiple_of(*step))?;
    Some(distance / step).filter(|&index| index < *count)
}

/// The first and the last candidate, and a step beyond each.
fn seams(Candidates { first, step, count, .. }: &Candidates) -> [u128; 4] {
    let last = first + step * (count - 1);
    [first.wrapping_sub(*step), *first, last, last + step]
}

/// The neighbours that a candidate would have in a finer progression: at `step/p`, for each factor `p` of the
/// step.
fn between(candidate: u128, step: u128) -> impl Iterator<Item = u128> {
    let (mut factors, mut rest) = (Vec::new(), step);
    for prime in primes_up_to(SMALL_FACTORS).into_iter().map(u128::from) {
        factors.extend(rest.is_multiple_of(prime).then_some(prime));
        while rest.is_multiple_of(prime) {
            rest /= prime;
        }
    }
    factors.extend((rest > 1).then_some(rest));
    factors
        .into_iter()
        .flat_map(move |factor| [candidate.wrapping_sub(step / factor), candidate + step / factor])
}
