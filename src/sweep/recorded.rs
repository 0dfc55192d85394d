//! A spec's `sweep` bound, read from the folder of a long run.
//!
//! `sweep: 1e20` with `state: run` is checked if `run` holds this very claim, and is whole from the variable's
//! least value to 10^20. Whatever the folder lists as unsolved is searched again.

use std::path::Path;
use std::sync::Arc;

use num_bigint::BigInt;

use super::bounded::{BoundVerdict, distance};
use super::division::Shard;
use super::problem::{CoveringProblem, PointStatus};
use super::state::{Folder, Job, Unmarked, fingerprint};
use crate::kernel::claim::{Claim, Variable};
use crate::kernel::theorem::Theorem;
use crate::text::{grouped, printable_path};

/// What [`super::up_to`] would find. The folder is only read.
pub fn as_recorded(claim: &Claim, families: &[Arc<Theorem>], bound: &BigInt, folder: &Path) -> BoundVerdict {
    let (Some(problem), [Variable { lower: Some(lower), upper, .. }]) =
        (CoveringProblem::new(claim, families), &claim.variables[..])
    else {
        return BoundVerdict::Refused(
            "`state` needs a covering of one variable that has a lower bound".to_owned(),
        );
    };
    read(&problem, lower, upper.as_ref().map_or(bound, |upper| upper.min(bound)), folder)
        .unwrap_or_else(BoundVerdict::Refused)
}

/// The error says why the folder does not settle the values from `from` to `to`.
fn read(problem: &CoveringProblem, from: &BigInt, to: &BigInt, path: &Path) -> Result<BoundVerdict, String> {
    let (folder, name) = (Folder(path), printable_path(path));
    let job = Job {
        unmarked: Some(Unmarked::of(problem)),
        ..folder.begun_job().map_err(|error| error.to_string())?
    };
    if job.fingerprint != fingerprint(problem) {
        return Err(format!("{name} holds the sweep of another claim, or of other families: {}", job.claim));
    }
    let (tally, _) = folder.merge(&job).map_err(|error| error.to_string())?;
    let unreached = &job.from + tally.frontier(&job.cuts, Shard::WHOLE);
    let gap = if job.from > *from {
        Some(format!("{name} starts only at {}", grouped(&job.from)))
    } else {
        let remedy = if job.to < *to {
            "`esc-verify sweep --extend` carries it on"
        } else {
            "`esc-verify merge` says what it lacks"
        };
        (unreached <= *to).then(|| format!("{name} is whole only below {}; {remedy}", grouped(&unreached)))
    };

    let mut unsolved: Vec<BigInt> =
        tally.exceptions.union(&tally.undecided).map(|&offset| &job.from + offset).collect();
    unsolved.retain(|value| from <= value && value <= to && !problem.covering.except.contains(value));
    unsolved.sort_by_key(distance);
    for point in unsolved.into_iter().map(|value| vec![value]) {
        match problem.decide(&point) {
            PointStatus::Exception => return Ok(BoundVerdict::Exception { point, nearest: gap.is_none() }),
            PointStatus::Undecided => return Ok(BoundVerdict::GaveUp(point)),
            PointStatus::Outside | PointStatus::Covered(..) => {}
        }
    }
    gap.map_or_else(|| Ok(BoundVerdict::covered_between(problem.claim, from, to)), Err)
}
