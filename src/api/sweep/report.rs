//! What a sweep or a merge came to, as values. For 8/a to 10^9 the ending is `Complete`, the exceptions
//! are 2, 3, 11, 17, 131 and 241, and the verdict is `Exception`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use num_bigint::BigInt;

use crate::sweep::state::{Job, ShardDefects};
use crate::sweep::{Audited, Shard, WorkTally};
use crate::text::printable_path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SweepVerdict {
    /// Every value is decided, and the spec lists each exception.
    Checked,
    /// There is an exception that the spec does not list.
    Exception,
    Undecided,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Every value was reached.
    Complete,
    /// It met the limit on exceptions, or on undecided values.
    Limit,
    /// It was stopped, or a shard has not ended.
    Unfinished,
}

#[derive(Clone, Debug)]
pub struct SweepReport {
    pub job: Job,
    /// The part of the window of which the rest speaks.
    pub shard: Shard,
    pub ending: Ending,
    /// The share of the values that is finished, from 0 to 1. For showing only.
    pub finished: f64,
    /// Every offset below this was reached.
    pub reached: u128,
    /// Both lists ascend.
    pub exceptions: Vec<BigInt>,
    pub undecided: Vec<BigInt>,
    /// Files that were asked for, and were left as they were since the sweep was cut short.
    pub unwritten: Vec<PathBuf>,
    /// Of a merge.
    pub defects: ShardDefects,
    /// Of a sweep that was not stopped: what this run's audit has checked.
    pub audited: Option<Audited>,
}

impl SweepReport {
    /// `ceiling` is given if the sweep ran until a limit stopped it there. What it found further on
    /// depends on the threads' timing, and is left out.
    pub(super) fn new(job: &Job, shard: Shard, tally: &WorkTally, ceiling: Option<u128>) -> Self {
        let (ending, reached, listed_below) = match ceiling {
            _ if tally.is_complete(&job.cuts, shard) => {
                (Ending::Complete, tally.frontier(&job.cuts, shard), u128::MAX)
            }
            Some(ceiling) => (Ending::Limit, ceiling, ceiling),
            None => (Ending::Unfinished, tally.frontier(&job.cuts, shard), u128::MAX),
        };
        let values = |offsets: &BTreeSet<u128>| {
            offsets.range(..listed_below).map(|&offset| &job.from + offset).collect()
        };
        Self {
            job: job.clone(),
            shard,
            ending,
            finished: tally.progress(&job.cuts, shard),
            reached,
            exceptions: values(&tally.exceptions),
            undecided: values(&tally.undecided),
            unwritten: Vec::new(),
            defects: ShardDefects::default(),
            audited: None,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.ending == Ending::Complete
    }

    /// Whether the exceptions are known to be all that there are.
    pub fn is_conclusive(&self) -> bool {
        self.is_complete() && self.undecided.is_empty() && self.defects.unconfirmed.is_empty()
    }

    pub fn verdict(&self) -> SweepVerdict {
        if self.listed() < self.exceptions.len() {
            SweepVerdict::Exception
        } else if self.is_conclusive() && self.unwritten.is_empty() {
            SweepVerdict::Checked
        } else {
            SweepVerdict::Undecided
        }
    }

    /// A sentence for each file that was not written.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let paths = self.unwritten.iter().map(|path| printable_path(path));
        paths.map(|path| format!("{path} is not written, since the sweep was cut short"))
    }

    /// The value up to which every one is decided, if the first is.
    pub fn whole_to(&self) -> Option<BigInt> {
        let unreached = &self.job.from + self.reached;
        let end = self.undecided.first().map_or(&unreached, |first| first.min(&unreached));
        (*end > self.job.from).then(|| end - 1)
    }

    /// How many of the exceptions the spec lists.
    pub fn listed(&self) -> usize {
        let listed: BTreeSet<&BigInt> = self.job.except.iter().collect();
        self.exceptions.iter().filter(|value| listed.contains(value)).count()
    }

    /// The values under `except` that were reached and found to be no exceptions.
    pub fn wrongly_listed(&self) -> impl Iterator<Item = &BigInt> {
        self.job.except.iter().filter(|value| {
            let reached = u128::try_from(*value - &self.job.from).is_ok_and(|offset| offset < self.reached);
            let solved =
                [&self.exceptions, &self.undecided].iter().all(|list| list.binary_search(value).is_err());
            self.shard == Shard::WHOLE && reached && solved
        })
    }
}
