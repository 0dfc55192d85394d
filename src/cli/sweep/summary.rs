//! The report of a sweep or a merge.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::cli::exit::{Exit, Failure};
use crate::cli::output::{self, Format};
use crate::sweep::state::Job;
use crate::sweep::{Shard, Tally};
use crate::text::{counted, grouped, printable};

/// The text shows no more of a list than this.
const MOST_SHOWN: usize = 100;
const LINE_WIDTH: usize = 100;

pub struct Summary<'a> {
    job: &'a Job,
    shard: Shard,
    pub tally: Tally,
    pub complete: bool,
    /// Every offset of the shard below this is decided.
    pub decided_below: u128,
    /// Sentences that end the text.
    pub notes: Vec<String>,
    /// Further JSON fields.
    pub fields: Vec<(&'static str, Value)>,
}

impl<'a> Summary<'a> {
    pub fn new(job: &'a Job, shard: Shard, tally: Tally) -> Self {
        let (complete, decided_below) =
            (tally.is_complete(&job.cuts, shard), tally.frontier(&job.cuts, shard));
        Self { job, shard, tally, complete, decided_below, notes: Vec::new(), fields: Vec::new() }
    }

    /// For a sweep that reached its limit: all below the ceiling is decided, and what was found above it
    /// depends on the threads' timing.
    pub fn stop_at(&mut self, ceiling: u128) {
        self.tally.exceptions.retain(|&offset| offset < ceiling);
        self.tally.undecided.retain(|&offset| offset < ceiling);
        self.decided_below = ceiling;
        self.notes.push("Stopped at the limit that --max-exceptions sets.".to_owned());
    }

    fn values(&self, offsets: &BTreeSet<u128>) -> Vec<BigInt> {
        offsets.iter().map(|&offset| &self.job.from + offset).collect()
    }

    pub fn exceptions(&self) -> Vec<BigInt> {
        self.values(&self.tally.exceptions)
    }

    fn unlisted(&self) -> usize {
        let listed: BTreeSet<&BigInt> = self.job.except.iter().collect();
        self.exceptions().iter().filter(|value| !listed.contains(value)).count()
    }

    pub fn print(&self, format: Format) -> Result<Exit, Failure> {
        match format {
            Format::Json => output::print_json(self.json())?,
            Format::Text => {
                output::print(&self.lines().iter().map(|line| printable(line) + "\n").collect::<String>())?
            }
        }
        Ok(if self.unlisted() > 0 {
            Exit::False
        } else if self.complete && self.tally.undecided.is_empty() {
            Exit::Success
        } else {
            Exit::Undecided
        })
    }

    fn json(&self) -> Value {
        let strings = |offsets| self.values(offsets).iter().map(BigInt::to_string).collect::<Vec<_>>();
        let mut report = json!({
            "from": self.job.from.to_string(),
            "to": self.job.to.to_string(),
            "complete": self.complete,
            "values": self.job.values.as_ref().map(BigInt::to_string),
            "exceptions": strings(&self.tally.exceptions),
            "undecided": strings(&self.tally.undecided),
        });
        self.fields.iter().for_each(|(key, value)| report[key] = value.clone());
        report
    }

    fn lines(&self) -> Vec<String> {
        let Job { claim, variable, from, to, values, .. } = self.job;
        let values = values.as_ref().map(|count| {
            format!(": {} {}", grouped(count), if *count == 1.into() { "value" } else { "values" })
        });
        let window =
            format!("{} <= {variable} <= {}{}", grouped(from), grouped(to), values.unwrap_or_default());
        let mut lines = vec![claim.clone(), window, self.extent()];
        let (found, unlisted) = (self.tally.exceptions.len(), self.unlisted());
        lines.push(match (found, found - unlisted) {
            (0, _) if self.complete && self.tally.undecided.is_empty() => "No exception.".to_owned(),
            (0, _) => "No exception so far.".to_owned(),
            (_, 0) => format!("{}:", counted(found, "exception", "exceptions")),
            (_, listed) => {
                format!("{}, of which the spec lists {listed}:", counted(found, "exception", "exceptions"))
            }
        });
        lines.extend(wrapped(&self.exceptions()));
        if !self.tally.undecided.is_empty() {
            lines.push(format!(
                "The search gave up on {}:",
                counted(self.tally.undecided.len(), "value", "values")
            ));
            lines.extend(wrapped(&self.values(&self.tally.undecided)));
        }
        lines.extend(
            self.wrongly_listed()
                .map(|value| format!("The spec lists {value} under `except`, but it is no exception.")),
        );
        lines.extend_from_slice(&self.notes);
        lines
    }

    fn extent(&self) -> String {
        let part = match self.shard {
            Shard::WHOLE => "The window".to_owned(),
            Shard { number, count } => format!("Shard {number}/{count}"),
        };
        if self.complete {
            return format!("{part} is swept.");
        }
        // Rounded down, so that it never reads as whole.
        let percent = (1000.0 * self.tally.progress(&self.job.cuts, self.shard)).floor().min(999.0) / 10.0;
        let last = grouped(&self.job.from + self.decided_below - 1);
        match self.decided_below {
            0 => format!("{part} is incomplete: {percent}% is finished."),
            _ => format!("{part} is incomplete: {percent}% is finished, with every value up to {last}."),
        }
    }

    fn wrongly_listed(&self) -> impl Iterator<Item = &BigInt> {
        self.job.except.iter().filter(|value| {
            u128::try_from(*value - &self.job.from).is_ok_and(|offset| {
                let unsolved =
                    self.tally.exceptions.contains(&offset) || self.tally.undecided.contains(&offset);
                self.shard == Shard::WHOLE && offset < self.decided_below && !unsolved
            })
        })
    }
}

fn wrapped(values: &[BigInt]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in values.iter().take(MOST_SHOWN).map(BigInt::to_string) {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LINE_WIDTH => *line += &format!(" {word}"),
            _ => lines.push(format!("  {word}")),
        }
    }
    if values.len() > MOST_SHOWN {
        lines.push(format!("  and {} more, which --format json lists", grouped(values.len() - MOST_SHOWN)));
    }
    lines
}
