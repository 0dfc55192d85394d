//! What became of a table: "Of the 6 rows of witnesses.csv, 5 are proved and 1 is refuted", and which.

use super::claim::statement_of;

use crate::report::math::{Math, PrintScope};
use crate::report::model::{Block, Inline, Mark, Text, code, paragraph, say};
use crate::spec::Rows;
use crate::text::{counted, grouped};
use crate::verify::{BadRow, Outcome, RowVerdict};

const MOST_NAMES: usize = 12;
/// Of the rows that are not proved. JSON lists them all.
const MOST_LINES: usize = 1_000;

pub fn row_mark(verdict: RowVerdict) -> Mark {
    match verdict {
        RowVerdict::Checked => Mark::Checked,
        RowVerdict::Undecided => Mark::Undecided,
        RowVerdict::Refuted => Mark::Refuted,
    }
}

pub fn table(outcome: &Outcome, scope: &PrintScope) -> Vec<Block> {
    let (Some(rows), Some(found)) = (&outcome.spec.rows, &outcome.rows) else { return Vec::new() };
    let with = |verdict| found.not_proved.iter().filter(|row| row.1 == verdict).count() as u64;
    let verdicts = [RowVerdict::Refuted, RowVerdict::Undecided, RowVerdict::Checked];
    let counts = [(found.held, "proved"), (found.passed_over, "not selected by the hypotheses")]
        .into_iter()
        .chain(verdicts.map(|verdict| (with(verdict), row_mark(verdict).word())));
    let counts: Vec<_> = counts
        .filter(|(count, _)| *count > 0)
        .map(|(count, what)| format!("{} {what}", grouped(count)))
        .collect();
    let counts = (!counts.is_empty()).then(|| format!(": {}", counts.join(", ")));
    let mut blocks = vec![paragraph![
        "The table has ",
        counted(rows.count, "row", "rows"),
        counts,
        ".",
        unmatched(outcome, rows, scope)
    ]];
    if !found.shown.is_empty() {
        let head = ["verdict", "line", "values", "at"].map(Text::from).into();
        blocks.push(Block::Table {
            head,
            rows: found.shown.iter().map(|bad| cells(bad, outcome, rows, scope)).collect(),
        });
    }
    for verdict in verdicts {
        let later = found.not_proved[found.shown.len()..].iter().filter(|row| row.1 == verdict);
        let lines = Vec::from_iter(later.map(|row| row.0.to_string()));
        let count = lines.len();
        let rest = (count > MOST_LINES).then(|| say![" ", code("--format json"), " lists them all."]);
        let opening = format!("Further lines that are {}: ", row_mark(verdict).word());
        let lines = Text::some_of(lines.into_iter(), MOST_LINES);
        blocks.extend((count > 0).then(|| paragraph![opening, lines, ".", rest]));
    }
    blocks
}

/// The variables without a column and the columns without a name, which is how a misspelt header shows.
fn unmatched(outcome: &Outcome, rows: &Rows, scope: &PrintScope) -> Text {
    let free: Vec<_> =
        (0..outcome.spec.claim.variables.len()).filter(|i| !rows.columns.contains(i)).collect();
    let names = Text::some_of(free.iter().map(|&i| scope.variable(i)), MOST_NAMES);
    let ignored = Text::some_of(rows.ignored.iter().map(|header| code(header)), MOST_NAMES);
    say![
        (!free.is_empty()).then(|| say![
            " It has no column for ",
            names,
            ", so each row is a claim for the whole range."
        ]),
        (!rows.ignored.is_empty()).then(|| say![" Columns that the claim does not use: ", ignored, "."]),
    ]
}

fn cells(
    BadRow { row, verdict, obligation }: &BadRow,
    outcome: &Outcome,
    rows: &Rows,
    scope: &PrintScope,
) -> Vec<Text> {
    let value = |(&i, value)| scope.variable(i).equals(Math::integer(value));
    let values = Text::some_of(rows.columns.iter().zip(&row.values).map(value), MOST_NAMES);
    let statement = statement_of(&outcome.findings[*obligation].obligation, &outcome.spec.claim, scope);
    vec![Inline::Mark(row_mark(*verdict)).into(), row.line.to_string().into(), values, statement]
}
