//! `esc-verify snapshot`.

use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use serde_json::Value;
use similar::{ChangeTag, TextDiff};

use super::exit::{Exit, Failure};
use super::number;
use super::output::{self, OutputFormat};
use crate::api::snapshot::{Review, open};
use crate::api::verify::Verification;
use crate::snapshot::Difference;
use crate::spec::{self, InputError, Warning};
use crate::text::{counted, grouped, printable, printable_path};
use crate::verify::DEFAULT_BUDGET;

const EXAMPLES: &str = "\
Examples:
  esc-verify snapshot specs/               Show what is added, changed and removed
  esc-verify snapshot specs/ --accept      Store it
  esc-verify snapshot specs/a.yaml --accept

Exit codes: 0 nothing differs or all is accepted, 1 something differs, 2 bad input.";

/// Compare each spec's report with the one that was last reviewed
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Specs, and folders to search for .yaml and .yml files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Where the snapshots are kept
    #[arg(long, value_name = "DIR", default_value = "snapshots")]
    dir: PathBuf,
    /// Store the new snapshots, and remove those of deleted specs
    #[arg(long)]
    accept: bool,
    /// Write each new snapshot as a .snap.new file, for `cargo insta review`
    #[arg(long, conflicts_with = "accept")]
    pending: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
    /// The steps that each spec may take before it counts as undecided
    #[arg(long, value_name = "STEPS", value_parser = number::positive, default_value_t = DEFAULT_BUDGET)]
    budget: u64,
}

const KINDS: [&str; 3] = ["added", "changed", "removed"];

fn kind(difference: &Difference) -> &'static str {
    KINDS[usize::from(difference.old.is_some()) + usize::from(difference.new.is_none())]
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let store = open(&args.dir)?;
    // A mistyped path must not pass for a library whose specs are all removed.
    let review = Review::of(output::load_some(&args.paths)?, &args.paths, store, args.budget);
    if args.accept {
        review.accept()?;
    } else if args.pending {
        review.leave_pending()?;
    }
    let Review { verification: Verification { outcomes, errors }, differences } = review;
    let of_kind = |wanted| differences.iter().filter(move |difference| kind(difference) == wanted);
    if args.format == OutputFormat::Json {
        let paths = |kind| output::paths(of_kind(kind).map(|difference| &difference.spec));
        let mut answer: Value = KINDS.into_iter().map(|kind| (kind, paths(kind))).collect();
        // A run with nothing to complain of has just the three lists.
        let warnings = spec::warnings(outcomes.iter().map(|outcome| &outcome.spec));
        if !(errors.is_empty() && warnings.is_empty()) {
            answer["errors"] = errors.iter().map(InputError::to_json).collect();
            answer["warnings"] = warnings.iter().map(Warning::to_json).collect();
        }
        output::print_json(answer)?;
    } else {
        let counts = KINDS.map(|kind| format!("{} {kind}", grouped(of_kind(kind).count()))).join(", ");
        let unexpected = outcomes.iter().filter(|outcome| !outcome.is_expected()).count();
        let mut text: String = differences.iter().map(diff).collect();
        text += &match (differences.is_empty(), args.accept) {
            (true, _) => format!("No snapshot differs, of {}.\n", counted(outcomes.len(), "spec", "specs")),
            (false, true) => format!("Accepted into {}: {counts}.\n", printable_path(&args.dir)),
            (false, false) => format!("{counts}. If this is right, run it again with --accept.\n"),
        };
        if unexpected > 0 {
            let verdicts = counted(unexpected, "verdict is", "verdicts are");
            text += &format!(
                "{verdicts} unexpected, which `esc-verify check` shows and a snapshot only records.\n"
            );
        }
        output::print(&text)?;
    }
    Ok(match (errors.is_empty(), differences.is_empty() || args.accept) {
        (false, _) => Exit::BadInput,
        (true, true) => Exit::Success,
        (true, false) => Exit::False,
    })
}

/// The claim stays in sight: unchanged lines are cut only far from a change.
fn diff(difference: &Difference) -> String {
    const CONTEXT: usize = 8;
    let old = difference.old.as_deref().map(|old| format!("{}\n", old.trim())).unwrap_or_default();
    let new = difference.new.as_ref().map_or("", |new| &new.report);
    let (bold, lines) = (Style::new().bold(), TextDiff::from_lines(&*old, new));
    let hunks = lines.grouped_ops(CONTEXT).into_iter().map(|hunk| {
        let changes = hunk.iter().flat_map(|operation| lines.iter_changes(operation));
        changes
            .map(|change| {
                let style = match change.tag() {
                    ChangeTag::Delete => AnsiColor::Red.on_default(),
                    ChangeTag::Insert => AnsiColor::Green.on_default(),
                    ChangeTag::Equal => Style::new(),
                };
                format!("{style}{} {}{style:#}\n", change.tag(), printable(change.value().trim_end()))
            })
            .collect::<String>()
    });
    let hunks = hunks.collect::<Vec<_>>().join("  ...\n");
    format!("{bold}{}: {}{bold:#}\n{hunks}\n", kind(difference), printable_path(&difference.spec))
}
