//! `esc-verify schema`.

use serde_json::json;

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};
use crate::spec::schema;

const EXAMPLES: &str = "\
Examples:
  esc-verify schema > spec.schema.json

An editor with a YAML language server then completes and explains the keys of a spec that starts with:
  # yaml-language-server: $schema=spec.schema.json";

/// Print a JSON Schema of the spec format, for editors
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// With json, the schema is the "schema" of the usual object
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    match args.format {
        OutputFormat::Json => output::print_json(json!({"schema": schema()}))?,
        OutputFormat::Text => output::print(&format!("{:#}\n", schema()))?,
    }
    Ok(Exit::Success)
}
