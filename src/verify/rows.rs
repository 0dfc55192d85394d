//! A claim at each row of a table, on all cores and a batch of rows at a time.
//!
//! For `4/n = 1/x + 1/y + 1/z` with a column for each variable, the kernel evaluates a row. If a variable
//! has no column, a row is a claim of its own, and is decided as a spec would be.

use std::sync::Arc;

use num_bigint::BigInt;
use rayon::prelude::*;

use super::options::{Options, VariantsFor};
use super::outcome::{
    BadRow, Counterexample, Finding, Outcome, RowVerdict, RowsOutcome, Status, UndecidedReason, Verdict,
};
use crate::kernel::claim::{Claim, Point, Statement};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::obligation::{Kind, Obligation, obligations};
use crate::kernel::rules::Rejection;
use crate::kernel::table::{ProvedRows, Table};
use crate::spec::{CsvRow, InputError, Rows, Spec};

/// Batches double from the first size to the last, which keeps every core busy.
const BATCH_ROWS: [usize; 2] = [16, 1 << 14];
/// A batch ends early once its values have so many bits.
const BATCH_BITS: u64 = 1 << 26;
/// Each undecided row may spend a whole budget. After so many, later batches get no search.
const MOST_UNDECIDED: usize = 8;
/// Of the rows that are not proved, so many keep their values for the report.
const SHOWN_ROWS: usize = 20;

/// Decides a spec that has no table.
pub type Decide<'a> = dyn Fn(&Arc<Spec>, Options) -> Outcome + Sync + 'a;

/// One claim that every row must meet.
struct RowClaim<'a> {
    claim: &'a Claim,
    table: Table<'a>,
    obligations: Vec<Obligation>,
}

/// The kernel's word for a row, or else what became of each obligation there.
type Settled = Result<ProvedRows, Vec<Status>>;

struct RowChecker<'a> {
    spec: &'a Spec,
    rows: &'a Rows,
    parts: Vec<RowClaim<'a>>,
    decide: &'a Decide<'a>,
    options: Options,
}

pub fn decide_rows(spec: &Arc<Spec>, rows: &Rows, decide: &Decide, options: Options) -> Outcome {
    // A covering has no `show` to hold the agreements, so there they are a second claim.
    let agreements = (spec.claim.covering().is_some() && !rows.agreements.is_empty()).then(|| Claim {
        statement: Statement::Holds { decomposition: None, show: rows.agreements.clone() },
        ..spec.claim.clone()
    });
    let part = |claim| {
        Some(RowClaim { claim, table: Table::new(claim, &rows.columns)?, obligations: obligations(claim) })
    };
    let Some(parts) = [&spec.claim].into_iter().chain(&agreements).map(part).collect::<Option<Vec<_>>>()
    else {
        return Outcome::new(
            spec,
            Verdict::Undecided(UndecidedReason::Rejected(Rejection::IllFormedClaim)),
            Vec::new(),
        );
    };
    let stated: Vec<Obligation> = parts.iter().flat_map(|part| part.obligations.clone()).collect();
    let checker =
        RowChecker { spec, rows, parts, decide, options: Options { variants: VariantsFor::None, ..options } };
    let mut tally = RowResults { statuses: vec![Status::Proved; stated.len()], ..RowResults::default() };
    let is_whole = checker.run(&mut tally).is_ok() && tally.seen() == rows.count;
    let [held, passed_over] = tally.proved.counts();

    let is_empty = held == 0 && tally.not_proved.is_empty();
    let why = (!is_whole)
        .then_some(UndecidedReason::TableChanged)
        .or(is_empty.then_some(UndecidedReason::NoRowSelected));
    if let Some(why) = why {
        tally.add_statuses(vec![Status::Undecided(why); stated.len()]);
    }
    let verdict = match tally.worst {
        Status::Refuted(found) => Verdict::Refuted(found),
        Status::Undecided(why) => Verdict::Undecided(why),
        Status::Checked => {
            Verdict::Checked { bound: spec.sweep.clone().unwrap_or(tally.largest), values: None }
        }
        // Only the kernel's count makes the verdict, whatever the search has said of a row.
        Status::Proved if held + passed_over == rows.count => Verdict::ProvedRows(tally.proved),
        Status::Proved => Verdict::Undecided(UndecidedReason::Rejected(Rejection::IllFormedClaim)),
    };
    let findings =
        stated.into_iter().zip(tally.statuses).map(|(obligation, status)| Finding { obligation, status });
    let rows = RowsOutcome { held, passed_over, not_proved: tally.not_proved, shown: tally.shown };
    Outcome { rows: Some(rows), ..Outcome::new(spec, verdict, findings.collect()) }
}

impl RowChecker<'_> {
    /// Reads the next batch while it checks one.
    fn run(&self, tally: &mut RowResults) -> Result<(), InputError> {
        let (mut rows, mut size) = (self.rows.read()?, BATCH_ROWS[0]);
        let mut batch = next_batch(&mut rows, size)?;
        while !batch.is_empty() {
            size = (2 * size).min(BATCH_ROWS[1]);
            let may_search = tally.undecided < MOST_UNDECIDED;
            let check =
                || batch.par_iter().map(|row| self.settle(&row.values, may_search)).collect::<Vec<_>>();
            let (next, settled) = rayon::join(|| next_batch(&mut rows, size), check);
            batch.into_iter().zip(settled).for_each(|(row, settled)| tally.add(row, settled));
            batch = next?;
        }
        Ok(())
    }

    fn settle(&self, row: &[BigInt], may_search: bool) -> Settled {
        let settle = |part| self.settle_part(part, row, may_search);
        let [first, second] = &self.parts[..] else { return settle(&self.parts[0]) };
        match (settle(first), settle(second)) {
            (Ok(proved), Ok(_)) => Ok(proved),
            (one, other) => {
                let statuses = |settled: Settled, part: &RowClaim| {
                    settled.map_or_else(|s| s, |_| vec![Status::Proved; part.obligations.len()])
                };
                Err([statuses(one, first), statuses(other, second)].concat())
            }
        }
    }

    fn settle_part(&self, part: &RowClaim, row: &[BigInt], may_search: bool) -> Settled {
        let undecided = |why| vec![Status::Undecided(why); part.obligations.len()];
        if let Some(proved) = part.table.by_evaluation(row, &self.options.for_the_kernel()) {
            return Ok(proved);
        }
        let (point, claim) = (part.table.point(row), || part.table.claim_at(row));
        if self.rows.columns.len() == part.claim.variables.len()
            && let Some(failures) = point.and_then(|point| self.failures_at(part, point))
        {
            return Err(failures);
        }
        let claim =
            may_search.then(claim).flatten().ok_or_else(|| undecided(UndecidedReason::NoProofFound))?;
        let outcome = self.decided(claim.clone(), None, row);
        let statuses =
            |outcome: Outcome| outcome.findings.into_iter().map(|finding| finding.status).collect::<Vec<_>>();
        match (&outcome.verdict, &self.spec.sweep) {
            (Verdict::Proved(theorem), _) => part
                .table
                .by_theorem(row, theorem)
                .ok_or_else(|| undecided(UndecidedReason::Rejected(Rejection::Unfinished))),
            (Verdict::Undecided(_), Some(bound)) if self.options.sweep => {
                // The bound is for the variables that have no column, whatever the row's values are.
                let mut boxed = claim;
                for (_, variable) in
                    boxed.variables.iter_mut().enumerate().filter(|(i, _)| !self.rows.columns.contains(i))
                {
                    variable.upper = variable.upper.iter().chain([bound]).min().cloned();
                }
                let swept = statuses(self.decided(boxed, row.iter().chain([bound]).max().cloned(), row));
                let better = |(unbounded, swept)| match (unbounded, swept) {
                    (Status::Proved, _) => Status::Proved,
                    (_, Status::Proved) => Status::Checked,
                    (_, swept) => swept,
                };
                Err(statuses(outcome).into_iter().zip(swept).map(better).collect())
            }
            _ => Err(statuses(outcome)),
        }
    }

    /// The statuses, if evaluation finds that the point is in the domain and that an obligation fails.
    fn failures_at(&self, part: &RowClaim, point: Point) -> Option<Vec<Status>> {
        let budget = self.options.for_the_kernel();
        let mut here = Evaluator::new(part.claim, &point, &budget);
        here.in_domain().ok()?.then_some(())?;
        let status = |obligation: &Obligation| match obligation
            .condition
            .as_ref()
            .map(|condition| here.holds(condition))
        {
            Some(Ok(true)) => Status::Proved,
            Some(Ok(false)) => Status::Refuted(Counterexample::at(point.clone())),
            Some(Err(Stuck::Undefined)) => Status::Undecided(UndecidedReason::NotKnownDefined),
            None if obligation.kind == Kind::Coverage => Status::Undecided(UndecidedReason::NotKnownDefined),
            _ => Status::Undecided(UndecidedReason::NoProofFound),
        };
        let statuses: Vec<_> = part.obligations.iter().map(status).collect();
        statuses.iter().any(|status| matches!(status, Status::Refuted(_))).then_some(statuses)
    }

    fn decided(&self, claim: Claim, sweep: Option<BigInt>, row: &[BigInt]) -> Outcome {
        let mut example = self.spec.example.clone();
        if let Some(example) = &mut example {
            self.rows.columns.iter().zip(row).for_each(|(&i, value)| example[i] = value.clone());
        }
        let spec = Spec { claim, sweep, example, rows: None, state: None, ..self.spec.clone() };
        (self.decide)(&Arc::new(spec), self.options)
    }
}

fn next_batch(
    rows: &mut impl Iterator<Item = Result<CsvRow, InputError>>,
    size: usize,
) -> Result<Vec<CsvRow>, InputError> {
    let (mut batch, mut bits) = (Vec::with_capacity(size), 0);
    while batch.len() < size
        && bits < BATCH_BITS
        && let Some(row) = rows.next().transpose()?
    {
        bits += row.values.iter().map(BigInt::bits).sum::<u64>();
        batch.push(row);
    }
    Ok(batch)
}

/// What the rows so far have shown.
struct RowResults {
    proved: ProvedRows,
    /// For each obligation the first of the worst, and the same for all of them.
    statuses: Vec<Status>,
    worst: Status,
    not_proved: Vec<(u64, RowVerdict)>,
    shown: Vec<BadRow>,
    undecided: usize,
    /// The largest value of a row that is only checked.
    largest: BigInt,
}

impl Default for RowResults {
    fn default() -> Self {
        let (proved, statuses, not_proved, shown, undecided, largest) = Default::default();
        Self { proved, statuses, worst: Status::Proved, not_proved, shown, undecided, largest }
    }
}

/// `None` for what is proved. Worse verdicts are greater.
fn verdict_of(status: &Status) -> Option<RowVerdict> {
    match status {
        Status::Proved => None,
        Status::Checked => Some(RowVerdict::Checked),
        Status::Undecided(_) => Some(RowVerdict::Undecided),
        Status::Refuted(_) => Some(RowVerdict::Refuted),
    }
}

impl RowResults {
    fn seen(&self) -> u64 {
        self.proved.counts().iter().sum::<u64>() + self.not_proved.len() as u64
    }

    fn add(&mut self, row: CsvRow, settled: Settled) {
        let mut statuses = match settled {
            Ok(proved) => return self.proved = self.proved.and(proved),
            Err(statuses) => statuses,
        };
        let verdict = statuses.iter().filter_map(verdict_of).max().unwrap_or_else(|| {
            // The kernel has not counted the row, whatever is said of its parts.
            statuses.fill(Status::Undecided(UndecidedReason::Rejected(Rejection::Unfinished)));
            RowVerdict::Undecided
        });
        self.not_proved.push((row.line, verdict));
        self.undecided += usize::from(verdict == RowVerdict::Undecided);
        if verdict == RowVerdict::Checked {
            self.largest = row.values.iter().chain([&self.largest]).max().cloned().unwrap_or_default();
        }
        if self.shown.len() < SHOWN_ROWS {
            let obligation =
                statuses.iter().position(|status| verdict_of(status) == Some(verdict)).unwrap_or(0);
            self.shown.push(BadRow { row, verdict, obligation });
        }
        self.add_statuses(statuses);
    }

    fn add_statuses(&mut self, statuses: Vec<Status>) {
        for (known, status) in self.statuses.iter_mut().zip(statuses) {
            if verdict_of(&status) > verdict_of(&self.worst) {
                self.worst = status.clone();
            }
            if verdict_of(&status) > verdict_of(known) {
                *known = status;
            }
        }
    }
}
