//! Making, resuming, extending and merging a sweep, with its verdict as a value.
//!
//! For `7/a` up to 1000, [`sweep`] reports the one exception 2, and so the verdict `Exception`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

mod files;
mod plan;
mod report;
mod request;
mod target;

pub use report::{Ending, SweepReport, SweepVerdict};
pub use request::{DEFAULT_BUDGET, DEFAULT_MAX_EXCEPTIONS, SweepRequest};
pub use target::SweepTarget;

use super::csv::Csv;
use super::failure::Failure;
use crate::pool;
use crate::sweep::state::{Claimed, Folder, Job, StateError};
use crate::sweep::{Ledger, Limits, Settings, Shard, ShardRun, Unwritten, WitnessRows, WorkTally};
use crate::text::printable_path;
use files::Files;
use plan::PreparedSweep;

/// What a running sweep tells its caller, on the caller's thread.
pub enum Event {
    /// Work begins on about so many values, of which this share is finished already.
    Begun {
        activity: &'static str,
        values: f64,
        share: f64,
    },
    /// Once a second, the share that is now finished.
    Advanced(f64),
    Warning(String),
}

impl From<StateError> for Failure {
    fn from(error: StateError) -> Self {
        Self::Usage(error.to_string())
    }
}

/// Decides the values that the request names. Once `stop` is set it saves its state and returns an
/// unfinished report, within a moment. It must not be called from a thread of the pool.
pub fn sweep(
    request: SweepRequest,
    stop: &AtomicBool,
    tell: &mut dyn FnMut(Event),
) -> Result<SweepReport, Failure> {
    let window = request.target.window(request.from.as_ref(), request.to.as_ref())?;
    let (shard, outline) = (request.shard, pool::deep(|| plan::outline(&request, &window)));
    let unwritten: Vec<PathBuf> = files::paths(&request).into_iter().flatten().collect();
    let planning = move |_: &AtomicBool| {
        let families = request.target.families()?;
        let files = Files::open(&request, &plan::problem(&request, &families))?;
        let plan = PreparedSweep::new(request, families, window)?;
        files.check_owner(&plan.job, shard).map(|()| (Arc::new(plan), files))
    };
    let Some((plan, files)) = pool::cancellable(stop, planning, || ControlFlow::Continue(())).transpose()?
    else {
        return Ok(SweepReport { unwritten, ..SweepReport::new(&outline, shard, &WorkTally::new(0), None) });
    };
    // The shard stays claimed while its files are written.
    let mut claimed =
        plan.request.state.as_deref().map(|folder| claim(folder, &plan.job, shard, tell)).transpose()?;
    let (report, tally) = decide(&plan, claimed.as_mut(), stop, tell)?;
    let unwritten = match report.ending {
        Ending::Unfinished => unwritten,
        Ending::Complete | Ending::Limit => write(&plan, files, &report, tally, stop, tell)?,
    };
    Ok(SweepReport { unwritten, ..report })
}

/// Does all that the request's shards would each do first, and decides no value: the state folder then
/// holds this very sweep, or there is an error. It is for a script to call before it starts them.
pub fn prepare(request: SweepRequest) -> Result<Job, Failure> {
    let window = request.target.window(request.from.as_ref(), request.to.as_ref())?;
    let families = request.target.families()?;
    files::check_apart(&request)?;
    pool::deep(|| Ok(PreparedSweep::new(request, families, window)?.job))
}

/// Reports on all that a state folder holds, and writes its exceptions to `unsolved`.
pub fn merge(folder: &Path, unsolved: Option<&Path>) -> Result<SweepReport, Failure> {
    let job = Folder(folder).begun_job()?;
    let (tally, defects) = Folder(folder).merge(&job)?;
    let mut report = SweepReport { defects, ..SweepReport::new(&job, Shard::WHOLE, &tally, None) };
    if !report.defects.missing.is_empty() {
        report.ending = Ending::Unfinished;
    }
    if let Some(mut csv) = unsolved.map(|path| files::open_csv(path, &job.variable)).transpose()? {
        if csv.admits(report.is_complete())? {
            let rows = csv.write_values(&report.exceptions);
            csv.close(rows)?;
        } else {
            report.unwritten.push(csv.path);
        }
    }
    Ok(report)
}

fn claim<'a>(
    folder: &Path,
    job: &'a Job,
    shard: Shard,
    tell: &mut dyn FnMut(Event),
) -> Result<Claimed<'a>, Failure> {
    let claimed = Folder(folder).claim(job, shard.number)?;
    if let Some((aside, flaw)) = &claimed.set_aside {
        let (path, aside) = (printable_path(&claimed.path), printable_path(aside));
        tell(Event::Warning(format!(
            "{path} is not counted: {flaw}. It is kept as {aside}, and the shard is swept again"
        )));
    }
    Ok(claimed)
}

/// Runs the stages on the pool, while this thread tells of progress and saves.
fn decide(
    plan: &Arc<PreparedSweep>,
    mut claimed: Option<&mut Claimed>,
    stop: &AtomicBool,
    tell: &mut dyn FnMut(Event),
) -> Result<(SweepReport, WorkTally), Failure> {
    let (SweepRequest { shard, vectors, max_exceptions, .. }, cuts) = (&plan.request, &plan.job.cuts);
    let (settings, limit) = (
        Settings { shard: *shard, skip_listed: false, vectors: *vectors },
        (*max_exceptions).try_into().unwrap_or(usize::MAX),
    );
    let before = claimed
        .as_ref()
        .and_then(|claimed| claimed.saved.clone())
        .unwrap_or_else(|| WorkTally::new(cuts.len()));
    let mut save = |tally: &WorkTally| claimed.as_mut().map_or(Ok(()), |claimed| claimed.save(tally));
    save(&before)?;
    let values = plan.window.length as f64 / f64::from(shard.count);
    tell(Event::Begun { activity: "sweeping", values, share: before.progress(cuts, *shard) });

    let ledger = Arc::new(Ledger::new(before, Limits { exceptions: limit, undecided: limit }));
    let (shared, mut saved) = ((Arc::clone(plan), Arc::clone(&ledger)), Ok(()));
    let work = move |stop: &AtomicBool| {
        let (plan, ledger) = &shared;
        let problem = plan.problem();
        let run = ShardRun::new(&problem, &plan.window, settings, ledger, stop);
        run.retry_undecided();
        run.all_stages(&plan.stages).map(|()| run.audited())
    };
    let tick = || {
        let tally = ledger.tally();
        tell(Event::Advanced(tally.progress(cuts, *shard)));
        saved = save(&tally);
        if saved.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let audited = pool::cancellable(stop, work, tick)
        .transpose()
        .map_err(|fault| Failure::Undecided(fault.to_string()))?;
    let tally = ledger.tally();
    saved.and_then(|()| save(&tally))?;
    let ceiling = audited.as_ref().and_then(|_| ledger.ceiling());
    Ok((SweepReport { audited, ..SweepReport::new(&plan.job, *shard, &tally, ceiling) }, tally))
}

/// Writes the files, and returns those that were left as they were.
fn write(
    plan: &Arc<PreparedSweep>,
    files: Files,
    report: &SweepReport,
    tally: WorkTally,
    stop: &AtomicBool,
    tell: &mut dyn FnMut(Event),
) -> Result<Vec<PathBuf>, Failure> {
    let (complete, reached, share) = (report.is_complete(), report.reached, Arc::new(AtomicU64::new(0)));
    let (exceptions, advanced) = (report.exceptions.clone(), Arc::clone(&share));
    let unsolved: RowSource = Box::new(move |_, csv, _| csv.write_values(&exceptions).map_err(Unwritten::Io));
    let witnesses: RowSource = Box::new(move |plan, csv, stop| {
        let advance = |offset: u128| advanced.store((offset as f64 / reached as f64).to_bits(), Relaxed);
        let (problem, shard) = (&plan.problem(), plan.request.shard);
        WitnessRows { problem, stages: &plan.stages, shard, stop }.write(&tally, reached, csv.out(), &advance)
    });
    let mut unwritten = Vec::new();
    for (csv, rows, activity) in
        [(files.unsolved, unsolved, "writing exceptions"), (files.witnesses, witnesses, "writing witnesses")]
    {
        let Some(csv) = csv else { continue };
        let (path, plan) = (csv.path.clone(), Arc::clone(plan));
        tell(Event::Begun { activity, values: reached as f64, share: 0.0 });
        let tick = || {
            tell(Event::Advanced(f64::from_bits(share.load(Relaxed))));
            ControlFlow::Continue(())
        };
        let written = csv.admits(complete)?
            && pool::cancellable(stop, move |stop| fill(&plan, csv, rows, stop), tick)
                .unwrap_or(Ok(false))?;
        unwritten.extend((!written).then_some(path));
    }
    Ok(unwritten)
}

type RowSource = Box<dyn FnOnce(&PreparedSweep, &mut Csv, &AtomicBool) -> Result<(), Unwritten> + Send>;

/// False if it was stopped.
fn fill(plan: &PreparedSweep, mut csv: Csv, rows: RowSource, stop: &AtomicBool) -> Result<bool, Failure> {
    let written = match rows(plan, &mut csv, stop) {
        Ok(()) => Ok(()),
        Err(Unwritten::Io(error)) => Err(error),
        Err(Unwritten::Stopped) => return Ok(false),
        Err(Unwritten::Lost(value)) => {
            return Err(Failure::Undecided(format!(
                "the witness of {value} was not found again, so none are written; --budget allows a longer search"
            )));
        }
    };
    // On a file system without locks, another shard may have written the file meanwhile.
    files::check_owner(&csv, &plan.job, plan.request.shard)?;
    csv.close(written).map(|()| true)
}
