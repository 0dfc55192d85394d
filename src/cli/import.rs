//! `esc-verify import`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::exit::{Exit, Failure};
use super::files;
use super::output::{self, Format};
use crate::import::{self, Draft, Import, Skipped};
use crate::spec::decode;
use crate::text::{counted, printable, printable_path};

/// Several times the length of a book.
const MAX_BYTES: u64 = 8 << 20;

const EXAMPLES: &str = "\
Examples:
  esc-verify import paper.tex --out drafts      Write a draft for each equation
  esc-verify drafts                             See which of them are false
  esc-verify import notes.md --out drafts --format json

Check a draft's `guessed` against the paper before you call its equation false.";

/// Write a draft spec for each unit-fraction equation in a LaTeX or Markdown file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The paper; the files that it takes in with \input or \include are read too
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The folder for the drafts; no file in it is replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let text = read(&args.file)
        .map_err(|why| Failure::Usage(format!("cannot read {}: {why}", args.file.display())))?;
    let included =
        |path: &Path| if path.is_file() { read(path) } else { Err("there is no such file".to_owned()) };
    let found = import::import(&args.file, &text, &included);
    let placed: Vec<_> =
        found.drafts.iter().map(|draft| (args.out.join(&draft.name), draft.text.as_str())).collect();
    files::missing(&placed)?.into_iter().try_for_each(|(path, text)| files::create(path, text))?;
    match args.format {
        Format::Text => output::print(&report(&found, &args))?,
        Format::Json => output::print_json(json_report(&found, &args.out))?,
    }
    Ok(Exit::Success)
}

fn read(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.to_string())? as u64 > MAX_BYTES {
        return Err("it is larger than the limit of 8 MB".to_owned());
    }
    let text = decode::leniently(&bytes).filter(|text| !text.starts_with("%PDF"));
    text.ok_or_else(|| {
        "it is not LaTeX or Markdown text; unpack an archive, and use the source of a PDF".to_owned()
    })
}

fn place(file: &Path, line: usize, label: Option<&String>) -> String {
    let label = label.map(|label| format!(" ({})", printable(label))).unwrap_or_default();
    format!("{}:{line}{label}", printable_path(file))
}

fn report(found: &Import, args: &Args) -> String {
    let Import { drafts, skipped } = found;
    let mut lines = Vec::new();
    for Draft { file, line, label, name, guessed, .. } in drafts {
        lines.push(format!(
            "{} -> {}",
            place(file, *line, label.as_ref()),
            printable_path(&args.out.join(name))
        ));
        lines.extend(guessed.iter().map(|guess| format!("    guessed: {}", printable(guess))));
    }
    if !skipped.is_empty() {
        lines.extend((!drafts.is_empty()).then(String::new));
        lines.push("Not converted:".to_owned());
    }
    for Skipped { file, line, label, reason } in skipped {
        lines.push(format!("{}: {}", place(file, *line, label.as_ref()), printable(reason)));
    }
    if lines.is_empty() {
        return format!("No unit-fraction equation was found in {}.\n", printable_path(&args.file));
    }
    let guessing = drafts.iter().filter(|draft| !draft.guessed.is_empty()).count();
    let written = counted(drafts.len(), "draft", "drafts");
    lines.push(format!("\n{written}, {guessing} with a guess; {} not converted.", skipped.len()));
    lines.extend((!drafts.is_empty()).then(|| format!("Next: esc-verify {}", printable_path(&args.out))));
    lines.join("\n") + "\n"
}

fn json_report(found: &Import, out: &Path) -> Value {
    let drafts = found.drafts.iter().map(|Draft { file, line, label, name, guessed, .. }| {
        let path = out.join(name);
        json!({"path": path.to_string_lossy(), "file": file.to_string_lossy(), "line": line, "label": label, "guessed": guessed})
    });
    let skipped = found.skipped.iter().map(|Skipped { file, line, label, reason }| {
        json!({"file": file.to_string_lossy(), "line": line, "label": label, "reason": reason})
    });
    json!({"drafts": drafts.collect::<Value>(), "skipped": skipped.collect::<Value>()})
}
