//! `esc-verify import`.

use std::collections::{BTreeMap, HashSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};
use crate::api::files;
use crate::atomic_file::AtomicFile;
use crate::import::revision::{self, Change, Record, Revised};
use crate::import::{self, Draft, Import, MAX_BYTES, Skipped};
use crate::spec::decode;
use crate::text::{counted, printable, printable_path};

/// For each paper, its drafts as they were written. Its dot keeps it out of a search for specs.
const RECORD: &str = ".imported.json";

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
    let text = read(&args.file)
        .map_err(|why| Failure::Usage(format!("cannot read {}: {why}", printable_path(&args.file))))?;
    let included =
        |path: &Path| if path.is_file() { read(path) } else { Err("there is no such file".to_owned()) };
    let found = import::import(&args.file, &text, &included);
    let steps = store(&found.drafts, &args)?;
    match args.format {
        OutputFormat::Text => output::print(&report(&found, steps.as_deref(), &args))?,
        OutputFormat::Json => output::print_json(json_report(&found, steps.as_deref(), &args.out))?,
    }
    Ok(Exit::Success)
}

fn read(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.to_string())? > MAX_BYTES {
        return Err("it is larger than the limit of 8 MB".to_owned());
    }
    let text = decode::leniently(&bytes).filter(|text| !text.starts_with("%PDF"));
    text.ok_or_else(|| {
        "it is not LaTeX or Markdown text; unpack an archive, and use the source of a PDF".to_owned()
    })
}

/// Writes the drafts and the record of them. Under `--update`, gives what became of each.
fn store(drafts: &[Draft], args: &Args) -> Result<Option<Vec<Revised>>, Failure> {
    let (record_path, fresh) = (args.out.join(RECORD), revision::record(drafts));
    let mut records: BTreeMap<String, Record> = match fs::read(&record_path) {
        Ok(bytes) => serde_json::from_slice(&bytes)
            .map_err(|error| Failure::file("read", &record_path, &error.into()))?,
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            BTreeMap::new()
        }
        Err(error) => return Err(Failure::file("read", &record_path, &error)),
    };
    let paper = args.file.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let mut steps = None;
    if args.update {
        // A revised paper may have a new name.
        let only = || (records.len() == 1).then(|| records.keys().next().cloned()).flatten();
        let key = if records.contains_key(&paper) { Some(paper.clone()) } else { only() };
        let old = key.and_then(|key| records.remove(&key)).unwrap_or_default();
        let present = present(&args.out, old.keys().chain(fresh.keys()))?;
        let revision = revision::revise(&old, &present, drafts);
        // An edited draft is written under its new name before its old name is given to another.
        let (new, taken): (Vec<_>, Vec<_>) =
            revision.write.iter().partition(|(name, _)| !present.contains_key(*name));
        for (name, text) in
            new.into_iter().chain(taken).filter(|(name, text)| present.get(*name) != Some(text))
        {
            replace(&args.out.join(name), text)?;
        }
        for path in revision.remove.iter().map(|name| args.out.join(name)) {
            fs::remove_file(&path).map_err(|error| Failure::file("remove", &path, &error))?;
        }
        steps = Some(revision.steps);
    } else {
        let placed: Vec<_> = fresh.iter().map(|(name, text)| (args.out.join(name), text.as_str())).collect();
        let missing = files::missing(&placed).map_err(|refusal| match refusal.into() {
            Failure::Usage(message) if records.contains_key(&paper) => {
                Failure::Usage(format!("{message}, or use --update to keep your edits"))
            }
            other => other,
        })?;
        missing.into_iter().try_for_each(|(path, text)| files::create(path, text))?;
    }
    if !fresh.is_empty() || record_path.exists() {
        records.entry(paper).or_default().extend(fresh);
        replace(&record_path, &format!("{:#}\n", json!(records)))?;
    }
    Ok(steps)
}

/// The text of those of the files that are in the folder.
fn present<'a>(folder: &Path, names: impl Iterator<Item = &'a String>) -> Result<Record, Failure> {
    let mut present = Record::new();
    for name in names.filter(|name| Path::new(name).file_name() == Some(name.as_ref())) {
        let path = folder.join(name);
        if path.exists() {
            let text = read(&path)
                .map_err(|why| Failure::Usage(format!("cannot read {}: {why}", printable_path(&path))))?;
            present.insert(name.clone(), text);
        }
    }
    Ok(present)
}

fn replace(path: &Path, text: &str) -> Result<(), Failure> {
    let attempt = || -> io::Result<()> {
        fs::create_dir_all(path.parent().unwrap_or(Path::new(".")))?;
        let mut file = AtomicFile::new(path)?;
        file.write_all(text.as_bytes())?;
        file.keep()
    };
    attempt().map_err(|error| Failure::file("write", path, &error))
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
    let is_news = |step: &&Revised| step.change != Change::Same || step.is_edited;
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
    steps.iter().filter(is_news).map(line).chain([summary]).collect()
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
