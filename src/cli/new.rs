//! `esc-verify new`.

use std::path::PathBuf;

use serde_json::json;

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};
use crate::api::files;
use crate::spec::is_spec;
use crate::text::printable_path;

const STARTER: &str = include_str!("starter.yaml");

const EXAMPLES: &str = "\
Examples:
  esc-verify new my-family.yaml
  esc-verify new identities/r7/class-3     Adds .yaml, and makes the folders";

/// Write a commented spec to start from
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The new spec; it must not exist yet
    #[arg(value_name = "FILE")]
    path: PathBuf,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

pub fn run(Args { mut path, format }: Args) -> Result<Exit, Failure> {
    if path.is_dir() {
        return Err(Failure::Usage(format!("{} is a folder: name a file in it", printable_path(&path))));
    }
    // A folder's specs are found by their endings.
    if !is_spec(&path) {
        path.add_extension("yaml");
    }
    let shown = printable_path(&path);
    if path.symlink_metadata().is_ok() {
        return Err(Failure::Usage(format!("{shown} exists already: choose another name")));
    }
    files::create(&path, STARTER)?;
    match format {
        OutputFormat::Json => output::print_json(json!({"files": [path.to_string_lossy()]}))?,
        OutputFormat::Text => {
            output::print(&format!("Wrote {shown}. Edit it, and verify it with:\n  esc-verify {shown}\n"))?
        }
    }
    Ok(Exit::Success)
}
