//! `esc-verify import`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};
use crate::api::import::import;
use crate::import::revision::{Change, Revised};
use crate::import::{Draft, Import, Skipped};
use crate::text::{counted, printable, printable_path};

const EXAMPLES: &str = "\
Examples:
  esc-verify import paper.tex --out drafts            Write drafts for each statement
  esc-verify drafts                                   See which are verified, and which false
  esc-verify import paper.tex --out drafts --update   Take in a revised paper, and keep your edits

Check a draft's `guessed` against the paper before you call its statement false.";

/// Write draft specs for the statements of a paper in LaTeX or Markdown
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The paper; the files that it takes in with \input or \include are read too
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The folder for the drafts; without --update, no draft in it is replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Bring the drafts of an earlier import up to date, keeping what was edited, and say what changed
    #[arg(long)]
    update: bool,
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let (found, steps) = import(&args.file, &args.out, args.update)?;
    match args.format {
        OutputFormat::Text => output::print(&report(&found, steps.as_deref(), &args))?,
        OutputFormat::Json => output::print_json(json_report(&found, steps.as_deref(), &args.out))?,
    }
    Ok(Exit::Success)
}

fn place(file: &Path, line: usize, label: Option<&String>) -> String {
    let label = label.map(|label| format!(" ({})", printable(label))).unwrap_or_default();
    format!("{}:{line}{label}", printable_path(file))
}

/// Its word in JSON, and what a reader needs to know of it.
fn words(step: &Revised) -> (&'static str, &'static str) {
    match (step.change, step.is_edited) {
        (Change::Same, false) => ("same", ""),
        (Change::Same, true) => ("same", "your edits are kept"),
        (Change::Added, _) => ("added", ""),
        (Change::Changed, false) => ("changed", ""),
        (Change::Changed, true) => ("changed", "your edits are kept; see whether they still fit"),
        (Change::Conflict, _) => {
            ("conflict", "your edits are kept, and the new draft is beside it, ending in .new")
        }
        (Change::Removed, _) => ("removed", ""),
        (Change::Orphaned, _) => ("orphaned", "it has your edits, but matches no statement of the paper"),
        (Change::Deleted, _) => ("deleted", "you deleted it, and it stays so"),
    }
}

fn changes(steps: &[Revised], out: &Path) -> Vec<String> {
    let is_listed = |step: &&Revised| step.change != Change::Same || step.is_edited;
    let line = |step: &Revised| {
        let (word, remark) = words(step);
        let name = step
            .new
            .as_ref()
            .or(step.old.as_ref())
            .map(|name| printable_path(&out.join(name)))
            .unwrap_or_default();
        let was = step.old.as_ref().filter(|_| step.new.is_some() && step.old != step.new);
        let was = was.map(|old| format!(" (was {})", printable(old))).unwrap_or_default();
        format!("{word}: {name}{was}{}{remark}", if remark.is_empty() { "" } else { ": " })
    };
    let same = steps.iter().filter(|step| step.change == Change::Same).count();
    let summary =
        format!("{} as before, {} not.", counted(same, "draft reads", "drafts read"), steps.len() - same);
    steps.iter().filter(is_listed).map(line).chain([summary]).collect()
}

fn listing(found: &Import, out: &Path) -> Vec<String> {
    let mut lines = Vec::new();
    for Draft { file, line, label, title, name, guessed, omits, .. } in &found.drafts {
        let path = printable_path(&out.join(name));
        lines.push(format!("{}: {} -> {path}", place(file, *line, label.as_ref()), printable(title)));
        lines.extend(omits.iter().map(|omitted| format!("    omits: {}", printable(omitted))));
        lines.extend(guessed.iter().map(|guess| format!("    guessed: {}", printable(guess))));
    }
    if !found.skipped.is_empty() {
        lines.extend((!found.drafts.is_empty()).then(String::new));
        lines.push("Not examined, in proofs and running text:".to_owned());
    }
    for Skipped { file, line, label, reason } in &found.skipped {
        lines.push(format!("{}: {}", place(file, *line, label.as_ref()), printable(reason)));
    }
    lines
}

fn report(found: &Import, steps: Option<&[Revised]>, args: &Args) -> String {
    let Import { drafts, skipped } = found;
    let mut lines = steps.map_or_else(|| listing(found, &args.out), |steps| changes(steps, &args.out));
    if lines.is_empty() {
        return format!("No statement was found in {}.\n", printable_path(&args.file));
    }
    let titles = |wanted: fn(&Draft) -> bool| {
        drafts.iter().filter(|draft| wanted(draft)).map(|draft| &draft.title).collect::<HashSet<_>>().len()
    };
    let (all, open, unread) =
        (titles(|_| true), titles(|draft| !draft.omits.is_empty()), titles(|draft| !draft.has_claim));
    lines.push(format!(
        "\n{} for {}: {} read in full, {} in part, {unread} not at all. {} passed over.",
        counted(drafts.len(), "draft", "drafts"),
        counted(all, "statement", "statements"),
        all - open,
        open - unread,
        counted(skipped.len(), "other sentence", "other sentences"),
    ));
    lines.extend((!drafts.is_empty()).then(|| format!("Next: esc-verify {}", printable_path(&args.out))));
    lines.join("\n") + "\n"
}

fn json_report(found: &Import, steps: Option<&[Revised]>, out: &Path) -> Value {
    let path = |name: &String| out.join(name).to_string_lossy().into_owned();
    let is_deleted = |draft: &Draft| {
        steps
            .unwrap_or_default()
            .iter()
            .any(|step| step.change == Change::Deleted && step.new.as_ref() == Some(&draft.name))
    };
    let drafts = found.drafts.iter().filter(|draft| !is_deleted(draft)).map(|Draft { file, line, label, name, guessed, .. }| {
        json!({"path": path(name), "file": file.to_string_lossy(), "line": line, "label": label, "guessed": guessed})
    });
    let skipped = found.skipped.iter().map(|Skipped { file, line, label, reason }| {
        json!({"file": file.to_string_lossy(), "line": line, "label": label, "reason": reason})
    });
    let mut report = json!({"drafts": drafts.collect::<Value>(), "skipped": skipped.collect::<Value>()});
    if let Some(steps) = steps {
        let change = |step: &Revised| json!({"change": words(step).0, "path": step.new.as_ref().map(path), "was": step.old.as_ref().map(path), "edited": step.is_edited});
        report["changes"] = steps.iter().map(change).collect();
    }
    report
}
