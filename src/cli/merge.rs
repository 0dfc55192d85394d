//! `esc-verify merge`.

use std::path::PathBuf;

use serde_json::json;

use super::exit::{Exit, Failure};
use super::output::{self, Format};
use super::sweep::summary::Summary;
use crate::sweep::Shard;
use crate::sweep::state::{Folder, Merged};
use crate::text::printable_path;

const EXAMPLES: &str = "\
Examples:
  esc-verify sweep 5/a --to 1e21 --shard 1/2 --state run
  esc-verify sweep 5/a --to 1e21 --shard 2/2 --state run
  esc-verify merge run

Exit codes: 0 the parts tile the window and show no exception beyond those that the spec lists,
1 an exception, 2 bad input, 3 a part is missing or a value is undecided.";

/// Reports on all that a sweep's state folder holds, and names the shards to run again
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder that `sweep --state` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let folder = Folder(&args.folder);
    let job = folder.job()?.ok_or_else(|| {
        Failure::Usage(format!(
            "{} holds no sweep: there is no sweep.json in it",
            printable_path(&args.folder)
        ))
    })?;
    let Merged { tally, missing, ignored } = folder.merge(&job)?;
    for (path, reason) in &ignored {
        output::tell(&format!("warning: {} is not counted: {reason}", printable_path(path)));
    }
    let mut summary = Summary::new(&job, Shard::WHOLE, tally);
    summary.complete &= missing.is_empty();
    if !missing.is_empty() {
        summary.notes.push(format!("Shards to run again, of {}: {}", job.shards, as_ranges(&missing)));
    } else if summary.complete {
        summary.notes.push(format!(
            "The parts of {} tile the window exactly.",
            crate::text::counted(job.shards as usize, "shard", "shards")
        ));
    }
    let shards: Vec<String> = missing.iter().map(|number| format!("{number}/{}", job.shards)).collect();
    let paths: Vec<_> = ignored.iter().map(|(path, _)| path.to_string_lossy()).collect();
    summary.fields.extend([("missing", json!(shards)), ("ignored", json!(paths))]);
    summary.print(args.format)
}

/// "2,4-7", as `sbatch --array` takes it.
fn as_ranges(numbers: &[u32]) -> String {
    let runs = numbers.chunk_by(|before, after| before + 1 == *after).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    runs.collect::<Vec<_>>().join(",")
}
