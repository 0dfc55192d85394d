//! `esc-verify init`.

use std::path::PathBuf;

use include_dir::{Dir, DirEntry, File};
use serde_json::json;

use super::exit::{Exit, Failure};
use super::files;
use super::output::{self, Format};
use crate::text::{counted, printable_path};

const EXAMPLES: &str = "\
Examples:
  esc-verify init                  Write the library to identities/
  esc-verify init my-library

No file is ever replaced. If one is there with another content, nothing is written.";

/// Write the bundled library of identities to a folder
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Where the library goes
    #[arg(value_name = "DIR", default_value = "identities")]
    folder: PathBuf,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args, library: &Dir) -> Result<Exit, Failure> {
    let bundled = files_in(library).into_iter();
    let placed: Vec<(PathBuf, &str)> =
        bundled.filter_map(|file| Some((args.folder.join(file.path()), file.contents_utf8()?))).collect();
    let missing = files::missing(&placed)?;
    missing.iter().try_for_each(|(path, text)| files::create(path, text))?;
    match args.format {
        Format::Json => {
            output::print_json(
                json!({"files": placed.iter().map(|(path, _)| path.to_string_lossy()).collect::<Vec<_>>()}),
            )?;
        }
        Format::Text => {
            let (folder, written) = (printable_path(&args.folder), counted(missing.len(), "file", "files"));
            let there = placed.len() - missing.len();
            let there = if there == 0 { String::new() } else { format!(" ({there} there already)") };
            output::print(&format!(
                "Wrote {written} to {folder}{there}. Verify them with:\n  esc-verify {folder}\n"
            ))?;
        }
    }
    Ok(Exit::Success)
}

fn files_in<'d>(folder: &'d Dir) -> Vec<&'d File<'d>> {
    let inside = |entry: &'d DirEntry| match entry {
        DirEntry::Dir(inner) => files_in(inner),
        DirEntry::File(file) => vec![file],
    };
    folder.entries().iter().flat_map(inside).collect()
}
