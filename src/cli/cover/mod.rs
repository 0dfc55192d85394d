//! `esc-verify cover`.

use std::path::PathBuf;

use super::exit::{Exit, Failure};
use super::number;
use crate::api::cover::CoverRequest;

pub(super) mod answer;
pub(super) mod text;

use answer::{EXIT_CODES, SharedArgs};

const EXAMPLES: &str = "\
Examples:
  esc-verify cover 4/a --modulus 840 identities/erdos-straus
  esc-verify cover 5/a --modulus 1260 identities/ghermoul-2025/lemma-2.2 my-family.yaml
  esc-verify cover 9/a --modulus 36 my-families --out my-covering.yaml
  esc-verify cover 7/a --modulus 210 identities/modular-equations --format json";

/// Show which residues of a modulus the given families leave open
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_CODES}"))]
pub struct Args {
    /// The modulus whose residues are examined
    #[arg(long, value_name = "M", value_parser = number::positive)]
    modulus: u64,
    /// Write their covering to this .yaml file, or into this folder; no file is ever replaced
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    asked: SharedArgs,
    /// Families, and folders in which other specs are passed over
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

pub fn run(Args { modulus, out, asked, paths }: Args) -> Result<Exit, Failure> {
    let request = CoverRequest { modulus: Some(modulus), steps: asked.budget, is_discovery: false };
    asked.answer(request, &paths, out.as_deref())
}
