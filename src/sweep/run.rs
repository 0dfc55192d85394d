//! Works through a stage on all threads of the pool: it lists the live cells, hands them out in batches,
//! searches the survivors, and enters each batch in the ledger once its audit has passed.
//!
//! If the live cells of the modulus 840 are 1, 121, 169 and so on, the batch of the first two finishes the
//! residues from 1 to 168, since the wheel has struck those between.

use std::ops::{ControlFlow, Range};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::audit::{self, AuditFault, Audited, BatchAudit, StageAudit};
use super::direct_listing::DirectListing;
use super::division::{Cut, Shard, WorkTally};
use super::ledger::Ledger;
use super::mutant::Mutant;
use super::problem::{CoveringProblem, PointStatus};
use super::sieve::{Sieve, Tile, Vectors, Visitor, Workspace};
use super::stage::{Candidates, SievePlan, StageMethod, WindowStage};
use super::window::Window;
use crate::pool::{end_if_abandoned, lock};

/// Stages that should take less run side by side.
const SHORT_STAGE_SECONDS: f64 = 0.02;
/// About the most work that a kill can cost one thread, unless a single cell takes longer.
const BATCH_SECONDS: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub shard: Shard,
    /// Whether the values that `except` lists are passed over.
    pub skip_listed: bool,
    pub vectors: Vectors,
}

/// One shard's sweep of one window. Other threads may watch it, and stop it.
pub struct ShardRun<'a> {
    problem: &'a CoveringProblem<'a>,
    window: &'a Window,
    settings: Settings,
    ledger: &'a Ledger,
    stop: &'a AtomicBool,
    audited: Mutex<Audited>,
}

impl<'a> ShardRun<'a> {
    pub fn new(
        problem: &'a CoveringProblem,
        window: &'a Window,
        settings: Settings,
        ledger: &'a Ledger,
        stop: &'a AtomicBool,
    ) -> Self {
        Self { problem, window, settings, ledger, stop, audited: Mutex::default() }
    }

    pub fn audited(&self) -> Audited {
        *lock(&self.audited)
    }

    /// Searches again for the values that an earlier run gave up on with fewer steps.
    pub fn retry_undecided(&self) {
        let (WorkTally { undecided, undecided_steps, .. }, steps) = (self.ledger.tally(), self.problem.steps);
        let retry = |offset: u128| {
            (!self.stop.load(Relaxed)).then(|| (offset, self.problem.decide(&[self.window.value(offset)])))
        };
        if undecided_steps < steps
            && let Some(decisions) = undecided.into_par_iter().map(retry).collect::<Option<Vec<_>>>()
        {
            self.ledger.revise(decisions, steps);
        }
    }

    /// Decides all of the shard's unfinished values. The first stages are too short to share out, so they
    /// run side by side.
    pub fn all_stages(&self, stages: &[WindowStage]) -> Result<(), AuditFault> {
        audit::check_tiling(self.window, stages)?;
        let short = stages.iter().take_while(|stage| stage.seconds() < SHORT_STAGE_SECONDS).count();
        let run = |number: usize| self.stage(number, &stages[number], u128::MAX);
        (0..short).into_par_iter().with_max_len(1).try_for_each(run)?;
        (short..stages.len()).try_for_each(run)
    }

    /// Decides the shard's unfinished values of this stage that lie below both `end` and the ceiling.
    pub fn stage(&self, number: usize, stage: &WindowStage, end: u128) -> Result<(), AuditFault> {
        let share = stage.cut.share(self.settings.shard);
        let idle = self.stop.load(Relaxed) || self.end(end) <= stage.cut.offsets.start;
        if idle || self.ledger.has_finished(number, &share) {
            return Ok(());
        }
        let draw = || audit::draw_candidates(self.problem, self.window, stage, &self.audited);
        match &stage.method {
            StageMethod::Empty => draw().map(|_| self.ledger.finish(number, share)),
            StageMethod::List(_, listing) => self.list(number, listing, stage.cut.offsets.start, share, end),
            StageMethod::Sieve(plan) => {
                let (drawn, sieve) = (draw()?, &Sieve::new(&plan.classes, &plan.wheel));
                let audit = StageAudit::new(self.problem, plan, sieve, drawn, &self.audited)?;
                let (cut, candidates, failed) = (&stage.cut, &plan.candidates, AtomicBool::new(false));
                StageRun { run: self, number, cut, candidates, sieve, audit, end, failed }
                    .all_cells(plan, share)
            }
        }
    }

    /// The same for a stage whose exceptions are listed. Its residues are the offsets from `start`.
    fn list(
        &self,
        number: usize,
        listing: &DirectListing,
        start: u128,
        share: Range<u128>,
        end: u128,
    ) -> Result<(), AuditFault> {
        let Self { problem, window, ledger, .. } = *self;
        let unfinished = ledger.unfinished(number, &share).into_iter();
        for block in unfinished.flat_map(|gap| listing.blocks(start + gap.start..start + gap.end)) {
            end_if_abandoned();
            let block = block.start..block.end.min(self.end(end));
            let listed = (!block.is_empty()).then(|| listing.exceptions(&block, self.stop));
            let Some(listed) = listed.flatten() else { break };
            audit::check_listing(problem, (window, listing), &block, &listed, &self.audited)?;
            for offset in listed.into_iter().take_while(|&offset| offset < self.end(end)) {
                let point = [window.value(offset)];
                let decision = match problem.in_domain(&point) {
                    _ if self.settings.skip_listed && problem.claim.excepts(&point) => continue,
                    Ok(true) => PointStatus::Exception,
                    Ok(false) => PointStatus::Outside,
                    Err(_) => PointStatus::Undecided,
                };
                ledger.record(offset, &decision, problem.steps);
            }
            ledger.finish(number, block.start - start..block.end.min(self.end(end)).max(block.start) - start);
        }
        Ok(())
    }

    fn end(&self, end: u128) -> u128 {
        self.ledger.ceiling().map_or(end, |ceiling| ceiling.min(end))
    }
}

/// A stage in progress.
struct StageRun<'a> {
    run: &'a ShardRun<'a>,
    number: usize,
    cut: &'a Cut,
    candidates: &'a Candidates,
    sieve: &'a Sieve<'a>,
    audit: StageAudit<'a>,
    end: u128,
    failed: AtomicBool,
}

impl StageRun<'_> {
    fn proceed(&self) -> ControlFlow<()> {
        end_if_abandoned();
        let stopped = self.run.stop.load(Relaxed) || self.failed.load(Relaxed);
        if stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn residue(&self, cell: u64) -> u128 {
        self.cut.residue(self.candidates.offset(cell.into()))
    }

    fn all_cells(&self, plan: &SievePlan, share: Range<u128>) -> Result<(), AuditFault> {
        let mut cells = Vec::new();
        let listing = self.sieve.wheel.each_cell(&mut |cell| {
            cells.extend(share.contains(&self.residue(cell)).then_some(cell));
            self.proceed()
        });
        cells.sort_unstable_by_key(|&cell| self.residue(cell));
        cells.pop_if(|_| Mutant::DroppedCell.is_active());
        match self.audit.check_cells(&cells, |cell| share.contains(&self.residue(cell)), || self.proceed()) {
            ControlFlow::Continue(passed) if listing.is_continue() => passed?,
            _ => return Ok(()),
        }
        // The wheel has struck every other residue, so a cell finishes all those up to the next cell.
        let border = |place: usize| cells.get(place).map_or(share.end, |&cell| self.residue(cell));
        self.run.ledger.finish(self.number, share.start..border(0));
        let threads = rayon::current_num_threads().min(cells.len());
        let (next, batches) = (AtomicUsize::new(0), batches(plan, cells.len(), threads));
        (0..threads).into_par_iter().with_max_len(1).try_for_each(|_| {
            let mut workspace = Workspace::new(self.run.settings.vectors);
            loop {
                let number = next.fetch_add(1, Relaxed);
                let Some(&[start, end, ..]) = batches.get(number..).filter(|_| self.proceed().is_continue())
                else {
                    return Ok(());
                };
                if self.batch(number, &cells[start..end], &mut workspace)? {
                    self.run.ledger.finish(self.number, border(start)..border(end));
                }
            }
        })
    }

    /// Whether all of these cells are now decided.
    fn batch(&self, number: usize, cells: &[u64], workspace: &mut Workspace) -> Result<bool, AuditFault> {
        let mut cells = cells.to_vec();
        cells.retain(|&cell| {
            let residue = self.residue(cell);
            !self.run.ledger.has_finished(self.number, &(residue..residue + 1))
        });
        let count = self.candidates.count_below(self.run.end(self.end));
        let mut visit =
            BatchVisitor { work: self, audit: BatchAudit::new(&self.audit, &cells, count, number == 0) };
        if self.sieve.sift(&cells, count, workspace, &mut visit).is_break() {
            return Ok(false);
        }
        match visit.audit.close(|index| !self.is_wanted(index), || self.proceed()) {
            ControlFlow::Continue(passed) => passed.inspect_err(|_| self.failed.store(true, Relaxed))?,
            ControlFlow::Break(()) => return Ok(false),
        }
        Ok(cells.is_empty() || self.run.end(self.end) >= self.cut.offsets.end)
    }

    /// Whether this index is still to be decided.
    fn is_wanted(&self, index: u128) -> bool {
        let ShardRun { problem, settings, .. } = self.run;
        self.candidates.offset(index) < self.run.end(self.end)
            && !(settings.skip_listed && problem.claim.excepts(&[self.candidates.value(index)]))
    }
}

/// Where the batches of cells start, and the last ends. The survivors of a batch share the cost of
/// fetching each filter, so it is long; but they shrink towards the end, so that no thread waits.
fn batches(plan: &SievePlan, cells: usize, threads: usize) -> Vec<usize> {
    let longest = ((BATCH_SECONDS * plan.wheel.cells() / plan.seconds()) as usize).clamp(1, 64);
    let after =
        |&start: &usize| (start < cells).then(|| start + ((cells - start) / (4 * threads)).clamp(1, longest));
    std::iter::successors(Some(0), after).collect()
}

/// Searches the survivors of one batch, and shows its audit each step.
struct BatchVisitor<'a> {
    work: &'a StageRun<'a>,
    audit: BatchAudit<'a>,
}

impl Visitor for BatchVisitor<'_> {
    fn enter(&mut self, tile: Tile, length: u64) -> Option<u64> {
        self.audit.enter(tile, length)
    }

    fn left(&mut self, indices: &[u128]) -> ControlFlow<()> {
        let (work, ShardRun { problem, ledger, .. }) = (self.work, self.work.run);
        let wanted = work.candidates.count_below(work.run.end(work.end));
        let survivors = self.audit.survivors(&indices[..indices.partition_point(|&index| index < wanted)]);
        for index in survivors.into_iter().skip(Mutant::SkippedSearch.is_active().into()) {
            work.proceed()?;
            if work.is_wanted(index) {
                let decision = problem.decide(&[work.candidates.value(index)]);
                ledger.record(work.candidates.offset(index), &decision, problem.steps);
                self.audit.decided(index, &decision);
            }
        }
        ControlFlow::Continue(())
    }

    fn poll(&mut self, late: Option<u128>) -> ControlFlow<()> {
        late.into_iter().for_each(|index| self.audit.saw_late(index));
        self.work.proceed()
    }
}
