//! `esc-verify init`.

use std::path::{Path, PathBuf};

use include_dir::{Dir, DirEntry, File};
use serde_json::json;

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};
use super::snapshot;
use crate::api::files;
use crate::snapshot::Snapshot;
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

pub fn run(args: Args, [library, reviewed]: [&Dir; 2]) -> Result<Exit, Failure> {
    let bundled = files_in(library).into_iter();
    let placed: Vec<(PathBuf, &str)> =
        bundled.filter_map(|file| Some((args.folder.join(file.path()), file.contents_utf8()?))).collect();
    let missing = files::missing(&placed)?;
    let beside = args.folder.file_name().and(args.folder.parent()).unwrap_or(&args.folder).join("snapshots");
    let dir = args.snapshots.unwrap_or(beside);
    let mut store = snapshot::open(&dir)?;
    missing.iter().try_for_each(|(path, text)| files::create(path, text))?;
    let mut snapshots = Vec::new();
    for file in
        files_in(reviewed).into_iter().filter(|file| file.path().extension().is_some_and(|end| end == "snap"))
    {
        let report = Snapshot::parse(file.contents_utf8().unwrap_or_default()).report;
        let spec = args.folder.join(file.path().with_extension(""));
        let (path, new, old) = store.place(&spec, std::slice::from_ref(&args.folder), report);
        if old.is_none() {
            files::create(&path, &new.text())?;
        }
        snapshots.push(path);
    }
    match args.format {
        OutputFormat::Json => output::print_json(json!({
            "files": placed.iter().map(|(path, _)| path.to_string_lossy()).collect::<Vec<_>>(),
            "snapshots": snapshots.iter().map(|path| path.to_string_lossy()).collect::<Vec<_>>(),
        }))?,
        OutputFormat::Text => {
            let (folder, written) = (printable_path(&args.folder), counted(missing.len(), "file", "files"));
            let there = placed.len() - missing.len();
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

fn files_in<'d>(folder: &'d Dir) -> Vec<&'d File<'d>> {
    let inside = |entry: &'d DirEntry| match entry {
        DirEntry::Dir(inner) => files_in(inner),
        DirEntry::File(file) => vec![file],
    };
    folder.entries().iter().flat_map(inside).collect()
}
