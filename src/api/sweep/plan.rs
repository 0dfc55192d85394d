//! Makes a sweep's job and its stages: afresh, as a state folder records them, or carried on from there.
//!
//! A folder for 2..10^12 that is extended to 10^15 keeps its stages, and gains one for the rest.

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::request::SweepRequest;
use crate::api::failure::Failure;
use crate::kernel::theorem::Theorem;
use crate::sweep::state::{Folder, Job, Unmarked, fingerprint};
use crate::sweep::{CoveringProblem, StagePlanner, Window, WindowStage};
use crate::text::printable_path;

/// All that the threads of a sweep share. It borrows nothing, so they may outlive a cancelled call.
pub struct PreparedSweep {
    pub request: SweepRequest,
    families: Vec<Arc<Theorem>>,
    pub window: Window,
    pub job: Job,
    pub stages: Vec<WindowStage>,
}

/// The job as far as it is known without any work. It has no stages yet.
pub fn outline(request: &SweepRequest, window: &Window) -> Job {
    let claim = &request.target.spec.claim;
    Job {
        claim: request.target.title(),
        variable: claim.variables[0].name.clone(),
        fingerprint: String::new(),
        from: window.origin.clone(),
        to: window.value(window.length - 1),
        values: None,
        except: claim.covering().map_or(Vec::new(), |covering| covering.except.clone()),
        shards: request.shard.count,
        cuts: Vec::new(),
        unmarked: None,
    }
}

pub fn problem<'a>(request: &'a SweepRequest, families: &'a [Arc<Theorem>]) -> CoveringProblem<'a> {
    CoveringProblem::new(&request.target.spec.claim, families)
        .expect("a target is a covering")
        .with_steps(request.budget)
}

impl PreparedSweep {
    /// The state folder, if there is one, holds the job afterwards.
    pub fn new(request: SweepRequest, families: Vec<Arc<Theorem>>, window: Window) -> Result<Self, Failure> {
        let problem = problem(&request, &families);
        let wanted = Job {
            fingerprint: fingerprint(&problem),
            unmarked: Some(Unmarked::of(&problem)),
            ..outline(&request, &window)
        };
        let planner = StagePlanner::new(&problem, &window);
        let (job, stages) = match &request.state {
            Some(folder) => in_folder(folder, request.extend, &planner, &wanted)?,
            None => completed(&planner, wanted, Vec::new()),
        };
        Ok(Self { request, families, window, job, stages })
    }

    pub fn problem(&self) -> CoveringProblem<'_> {
        problem(&self.request, &self.families)
    }
}

/// The job with these stages first, and new ones for the rest of its window.
fn completed(planner: &StagePlanner, job: Job, mut stages: Vec<WindowStage>) -> (Job, Vec<WindowStage>) {
    stages.extend(planner.stages(stages.last().map_or(0, |stage| stage.cut.offsets.end), job.shards));
    let cuts = stages.iter().map(|stage| stage.cut.clone()).collect();
    (Job { values: planner.domain.count(), cuts, ..job }, stages)
}

fn in_folder(
    path: &Path,
    extend: bool,
    planner: &StagePlanner,
    wanted: &Job,
) -> Result<(Job, Vec<WindowStage>), Failure> {
    let (folder, name) = (Folder(path), printable_path(path));
    // Shards start together, and all but the first to record the job go round again.
    loop {
        let recorded = if extend { Some(folder.begun_job()?) } else { folder.job()? };
        let (job, stages) = match &recorded {
            None => completed(planner, wanted.clone(), Vec::new()),
            Some(recorded) => {
                if let Some(difference) = difference(recorded, wanted, extend) {
                    return Err(Failure::Usage(format!("{name} holds another sweep: {difference}")));
                }
                let stages: Option<_> =
                    recorded.cuts.par_iter().map(|cut| planner.recorded_stage(cut.clone())).collect();
                let stages = stages.ok_or_else(|| {
                    Failure::Usage(format!("{name} is divided by a modulus that cannot be sieved"))
                })?;
                let job = Job { to: wanted.to.clone(), unmarked: wanted.unmarked, ..recorded.clone() };
                if recorded.to < job.to { completed(planner, job, stages) } else { (job, stages) }
            }
        };
        if recorded.as_ref() == Some(&job) || folder.record(recorded.as_ref(), &job)? {
            return Ok((job, stages));
        }
    }
}

/// Why the folder cannot serve, and what to do.
fn difference(recorded: &Job, wanted: &Job, extend: bool) -> Option<String> {
    let Job { claim, fingerprint, from, to, shards, .. } = recorded;
    let window = format!("its window is --from {from} --to {to}");
    let cause = if *fingerprint != wanted.fingerprint {
        let changed = if *claim == wanted.claim { ", as it and its families then stood" } else { "" };
        format!("its claim is {claim}{changed}")
    } else if *from != wanted.from || *to > wanted.to {
        window
    } else if *shards != wanted.shards {
        format!("it is divided for --shard I/{shards}")
    } else if *to < wanted.to && !extend {
        return Some(format!("{window}. Carry it on with --extend, or choose another folder"));
    } else {
        return None;
    };
    Some(format!("{cause}. Choose another folder"))
}
