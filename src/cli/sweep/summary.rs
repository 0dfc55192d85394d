//! The report of a sweep or a merge, in words or as JSON, and its exit code.
//!
//! A complete sweep of `7/a` lists the exception 2, and exits with 1.

use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::api::sweep::{Ending, SweepReport, SweepVerdict};
use crate::cli::exit::{Exit, Failure};
use crate::cli::output::{self, OutputFormat};
use crate::sweep::Shard;
use crate::sweep::state::Job;
use crate::text::{counted, decimals, grouped, printable, wrapped};

/// The text shows no more of a list than this.
const MOST_SHOWN: usize = 100;
const LINE_WIDTH: usize = 100;

/// `notes` are sentences that end the text, and `fields` end the JSON.
pub fn print(
    report: &SweepReport,
    format: OutputFormat,
    notes: Vec<String>,
    fields: &[(&str, Value)],
) -> Result<Exit, Failure> {
    report.warnings().for_each(|warning| output::tell(&format!("warning: {warning}")));
    match format {
        OutputFormat::Json => {
            let mut object = json(report);
            fields.iter().for_each(|(key, value)| object[key] = value.clone());
            output::print_json(object)?;
        }
        OutputFormat::Text => print_lines(lines(report).into_iter().chain(notes))?,
    }
    Ok(match report.verdict() {
        SweepVerdict::Checked => Exit::Success,
        SweepVerdict::Exception => Exit::False,
        SweepVerdict::Undecided => Exit::Undecided,
    })
}

pub fn print_lines(lines: impl IntoIterator<Item = String>) -> Result<(), Failure> {
    output::print(&lines.into_iter().map(|line| printable(&line) + "\n").collect::<String>())
}

fn json(report: &SweepReport) -> Value {
    let SweepReport { job, exceptions, undecided, .. } = report;
    let mut object = json!({
        "from": job.from.to_string(),
        "to": job.to.to_string(),
        "complete": report.is_complete(),
        "values": job.values.as_ref().map(BigInt::to_string),
        "exceptions": decimals(exceptions),
        "undecided": decimals(undecided),
        "claim": job.claim,
    });
    if !report.is_complete() {
        object["whole_to"] = json!(report.whole_to().map(|last| last.to_string()));
    }
    object
}

/// The claim and the window.
pub fn heading(Job { claim, variable, from, to, values, .. }: &Job) -> Vec<String> {
    let values = values.as_ref().map(|count| format!(": {}", counted(count, "value", "values")));
    vec![
        claim.clone(),
        format!("{} <= {variable} <= {}{}", grouped(from), grouped(to), values.unwrap_or_default()),
    ]
}

pub fn lines(report: &SweepReport) -> Vec<String> {
    let (mut lines, SweepReport { exceptions, undecided, .. }) = (heading(&report.job), report);
    let found = counted(exceptions.len(), "exception", "exceptions");
    lines.push(extent(report));
    lines.push(match (exceptions.len(), report.listed()) {
        (0, _) if report.is_conclusive() => "No exception.".to_owned(),
        (0, _) => "No exception so far.".to_owned(),
        (_, 0) => format!("{found}:"),
        (_, listed) => format!("{found}, of which the spec lists {listed}:"),
    });
    lines.extend(listed(exceptions));
    if !undecided.is_empty() {
        lines.push(format!("The search gave up on {}:", counted(undecided.len(), "value", "values")));
        lines.extend(listed(undecided));
        lines.push("--budget gives it more steps for each.".to_owned());
    }
    let wrong = |value| format!("The spec lists {value} under `except`, but it is no exception.");
    lines.extend(report.wrongly_listed().map(wrong));
    lines.extend(
        (report.ending == Ending::Limit)
            .then(|| "Stopped at the limit that --max-exceptions sets.".to_owned()),
    );
    lines
}

fn extent(report: &SweepReport) -> String {
    let part = match report.shard {
        Shard::WHOLE => "The window".to_owned(),
        Shard { number, count } => format!("Shard {number}/{count}"),
    };
    if report.is_complete() {
        return format!("{part} is swept.");
    }
    // Rounded down, so that it never reads as whole.
    let percent = (1000.0 * report.finished).floor().min(999.0) / 10.0;
    let whole = report.whole_to().map(|last| format!(", with every value up to {}", grouped(last)));
    format!("{part} is incomplete: {percent}% is finished{}.", whole.unwrap_or_default())
}

fn listed(values: &[BigInt]) -> Vec<String> {
    let words: Vec<String> = values.iter().take(MOST_SHOWN).map(BigInt::to_string).collect();
    let text = wrapped(&words.join(" "), LINE_WIDTH, [2, 2]);
    let mut lines: Vec<String> = text.lines().filter(|_| !values.is_empty()).map(str::to_owned).collect();
    if values.len() > MOST_SHOWN {
        lines.push(format!("  and {} more, which --format json lists", grouped(values.len() - MOST_SHOWN)));
    }
    lines
}
