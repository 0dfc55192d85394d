//! `esc-verify discover`.

use std::path::PathBuf;

use super::cover::answer::{EXIT_CODES, SharedArgs};
use super::exit::{Exit, Failure};
use super::number;
use crate::api::cover::CoverRequest;

const EXAMPLES: &str = "\
Examples:
  esc-verify discover 11/a                            Choose a modulus, and say why
  esc-verify discover 4/a --modulus 840               Mordell's six open classes
  esc-verify discover 5/a --out r5                    Write the families and their covering
  esc-verify discover 5/a --modulus 13860 --using r5 --out r5
                                                      Add only what those families lack
  esc-verify r5                                       Verify them";

/// Find families that close the residues of a modulus
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_CODES}"))]
pub struct Args {
    /// The modulus whose residues are examined [default: a small one at which most is covered]
    #[arg(long, value_name = "M", value_parser = number::positive)]
    modulus: Option<u64>,
    /// Cite the families of this file or folder, and add only what they lack; may be repeated
    #[arg(long, value_name = "PATH")]
    using: Vec<PathBuf>,
    /// Write the families and their covering to this folder; no file there is ever replaced
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    asked: SharedArgs,
}

pub fn run(Args { modulus, using, out, asked }: Args) -> Result<Exit, Failure> {
    asked.answer(CoverRequest { modulus, steps: asked.budget, is_discovery: true }, &using, out.as_deref())
}
