//! `esc-verify merge`.

use std::path::PathBuf;

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};
use super::sweep::summary;
use crate::api::sweep;
use crate::sweep::state::ShardDefects;
use crate::text::{counted, printable_path};

const EXAMPLES: &str = "\
Examples:
  esc-verify sweep 5/a --to 1e21 --shard 1/2 --state run
  esc-verify sweep 5/a --to 1e21 --shard 2/2 --state run
  esc-verify merge run --unsolved exceptions.csv

Exit codes: 0 the parts tile the window and show no exception beyond those that the spec lists,
1 an exception, 2 bad input, 3 a part is missing or unconfirmed, or a value is undecided.";

const UNCONFIRMED: &str = "an earlier esc-verify wrote some of this work, and it could draw a false class from \
certain families. The folder does not hold the families, so merge cannot tell whether that happened. Run the sweep \
command again for any one shard: it looks at the families, and all sound work is kept";

/// Reports on all that a sweep's state folder holds, and names the shards to run again
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder that `sweep --state` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Write the exceptions of all the shards as CSV
    #[arg(long, value_name = "FILE")]
    unsolved: Option<PathBuf>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let report = sweep::merge(&args.folder, args.unsolved.as_deref())?;
    let ShardDefects { missing, unconfirmed, ignored } = &report.defects;
    let (count, mut notes) = (report.job.shards, Vec::new());
    for (path, reason) in ignored {
        output::tell(&format!("warning: {} is not counted: {reason}", printable_path(path)));
    }
    if !unconfirmed.is_empty() {
        output::tell(&format!("warning: {UNCONFIRMED}"));
        notes.push(format!("Shards that may be unsound, of {count}: {}", as_ranges(unconfirmed)));
    }
    if !missing.is_empty() {
        notes.push(format!("Shards to run again, of {count}: {}", as_ranges(missing)));
    } else if report.is_complete() {
        notes.push(format!("The parts of {} tile the window exactly.", counted(count, "shard", "shards")));
    }
    let shards = |numbers: &[u32]| numbers.iter().map(|number| format!("{number}/{count}")).collect();
    let ignored = ignored.iter().map(|(path, _)| path.to_string_lossy()).collect();
    let fields = [("missing", shards(missing)), ("ignored", ignored), ("unconfirmed", shards(unconfirmed))];
    summary::print(&report, args.format, notes, &fields)
}

/// "2,4-7", as `sbatch --array` takes it.
fn as_ranges(numbers: &[u32]) -> String {
    let runs = numbers.chunk_by(|before, after| before + 1 == *after).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    runs.collect::<Vec<_>>().join(",")
}
