//! What a running sweep has found so far. Its threads write here, and another may watch and save it.
//!
//! With a limit of 2 and exceptions at the offsets 7, 30 and 90, the ceiling is 31.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Mutex;

use super::division::WorkTally;
use super::problem::PointStatus;
use crate::pool::lock;

/// A sweep looks no further than the least so many of either kind. Both are positive.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub exceptions: usize,
    pub undecided: usize,
}

pub struct Ledger {
    limits: Limits,
    entries: Mutex<Entries>,
}

/// The tally, and where each of its two lists reaches its limit.
struct Entries {
    tally: WorkTally,
    last_exception: Option<u128>,
    last_undecided: Option<u128>,
}

impl Ledger {
    pub fn new(tally: WorkTally, limits: Limits) -> Self {
        let last_exception = tally.exceptions.iter().nth(limits.exceptions - 1).copied();
        let last_undecided = tally.undecided.iter().nth(limits.undecided - 1).copied();
        Self { limits, entries: Mutex::new(Entries { tally, last_exception, last_undecided }) }
    }

    /// True at any moment: a part is finished only after all its findings are recorded.
    pub fn tally(&self) -> WorkTally {
        lock(&self.entries).tally.clone()
    }

    /// Once a limit is reached, the offset from which nothing more is decided. It only ever falls while
    /// stages run, so the lists below it are the same for any number of threads.
    pub fn ceiling(&self) -> Option<u128> {
        let entries = lock(&self.entries);
        entries.last_exception.into_iter().chain(entries.last_undecided).min().map(|last| last + 1)
    }

    pub fn finish(&self, stage: usize, residues: Range<u128>) {
        lock(&self.entries).tally.finish(stage, residues);
    }

    pub fn has_finished(&self, stage: usize, residues: &Range<u128>) -> bool {
        lock(&self.entries).tally.has_finished(stage, residues)
    }

    pub fn unfinished(&self, stage: usize, residues: &Range<u128>) -> Vec<Range<u128>> {
        lock(&self.entries).tally.finished[stage].gaps(residues).collect()
    }

    /// `steps` are those that the search had.
    pub fn record(&self, offset: u128, decision: &PointStatus, steps: u64) {
        let Entries { tally, last_exception, last_undecided } = &mut *lock(&self.entries);
        match decision {
            PointStatus::Exception => {
                note(&mut tally.exceptions, last_exception, self.limits.exceptions, offset)
            }
            PointStatus::Undecided if !tally.exceptions.contains(&offset) => {
                note(&mut tally.undecided, last_undecided, self.limits.undecided, offset);
                tally.undecided_steps = tally.undecided_steps.min(steps);
            }
            _ => {}
        }
    }

    /// Replaces the undecided values by what a search with more steps made of them. No stage may be running.
    pub fn revise(&self, decisions: impl IntoIterator<Item = (u128, PointStatus)>, steps: u64) {
        let mut entries = lock(&self.entries);
        let revised = Self::new(
            WorkTally { undecided: BTreeSet::new(), undecided_steps: u64::MAX, ..entries.tally.clone() },
            self.limits,
        );
        decisions.into_iter().for_each(|(offset, decision)| revised.record(offset, &decision, steps));
        std::mem::swap(&mut *entries, &mut *lock(&revised.entries));
    }
}

/// Adds to a list, and keeps `last` at its `limit`-th least member.
fn note(list: &mut BTreeSet<u128>, last: &mut Option<u128>, limit: usize, offset: u128) {
    if list.insert(offset) {
        *last = match *last {
            Some(known) if offset < known => list.range(..known).next_back().copied(),
            None if list.len() == limit => list.last().copied(),
            unchanged => unchanged,
        };
    }
}
