//! `esc-verify init`.

use std::path::{Path, PathBuf};

use include_dir::Dir;
use serde_json::json;

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat, paths};
use crate::api::library::{Installed, install};
use crate::text::{counted, printable_path};

const EXAMPLES: &str = "\
Examples:
  esc-verify init                  Write the library to identities/, and its snapshots to snapshots/
  esc-verify init my-library

No file is ever replaced. If a spec is there with another content, nothing is written.";

/// Write the bundled library of identities to a folder, with its reviewed snapshots
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Where the library goes
    #[arg(value_name = "DIR", default_value = "identities")]
    folder: PathBuf,
    /// Where its snapshots go [default: snapshots, beside the library]
    #[arg(long, value_name = "DIR")]
    snapshots: Option<PathBuf>,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

pub fn run(args: Args, library: [&Dir; 2]) -> Result<Exit, Failure> {
    let beside = args.folder.file_name().and(args.folder.parent()).unwrap_or(&args.folder).join("snapshots");
    let dir = args.snapshots.unwrap_or(beside);
    let Installed { files, new, snapshots } = install(library, &args.folder, &dir)?;
    match args.format {
        OutputFormat::Json => {
            output::print_json(json!({"files": paths(&files), "snapshots": paths(&snapshots)}))?
        }
        OutputFormat::Text => {
            let (folder, written) = (printable_path(&args.folder), counted(new, "file", "files"));
            let there = files.len() - new;
            let there = if there == 0 { String::new() } else { format!(" ({there} there already)") };
            let shown = printable_path(&dir);
            let flag = if dir == Path::new("snapshots") { String::new() } else { format!(" --dir {shown}") };
            output::print(&format!(
                "Wrote {written} to {folder}{there}, with snapshots in {shown}. Verify them with:\n  \
                 esc-verify {folder}\nand after an edit, review what changed with:\n  esc-verify snapshot {folder}{flag}\n"
            ))?;
        }
    }
    Ok(Exit::Success)
}
