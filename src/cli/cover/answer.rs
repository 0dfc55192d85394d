//! What `cover` and `discover` share: their arguments, and how an answer is given.

use std::path::{Path, PathBuf};

use num_rational::Ratio;
use serde_json::{Value, json};

use super::text;
use crate::api::cover::{CoverRequest, DEFAULT_STEPS, Families, ResidueCoverage};
use crate::cli::exit::{Exit, Failure};
use crate::cli::number;
use crate::cli::output::{self, OutputFormat};
use crate::text::{decimals, printable_path};
use crate::verify::Verdict;

pub const EXIT_CODES: &str = "\
Exit codes: 0 answered, whether or not residues stay open, 2 bad input or a file in the way, 3 a family
is not proved or the work is too large.";

#[derive(clap::Args)]
pub struct SharedArgs {
    /// The numerator over a letter, as in 4/a
    #[arg(value_name = "R/a", value_parser = number::numerator)]
    r: u64,
    /// List every open residue of the modulus, and cut no list short
    #[arg(long)]
    full: bool,
    /// The steps that the search for classes may take
    #[arg(long, value_name = "STEPS", value_parser = number::positive, default_value_t = DEFAULT_STEPS)]
    pub budget: u64,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

impl SharedArgs {
    /// Tells of their warnings, and of those that are not proved.
    fn families(&self, paths: &[PathBuf]) -> Result<Families, Failure> {
        let families = Families::load(self.r, paths)?;
        output::warn(families.specs());
        for outcome in &families.unproved {
            let verdict =
                if matches!(outcome.verdict, Verdict::Refuted(_)) { "refuted" } else { "not proved" };
            output::tell(&format!("{} is {verdict}, and so left out", printable_path(&outcome.spec.path)));
        }
        Ok(families)
    }

    /// Writes the specs to `out`, and prints the answer.
    pub fn answer(
        &self,
        request: CoverRequest,
        paths: &[PathBuf],
        out: Option<&Path>,
    ) -> Result<Exit, Failure> {
        let coverage = &self.families(paths)?.cover(request)?;
        // Before a covering is written, which would cite some of them.
        let unused = if request.is_discovery { String::new() } else { text::unused(coverage, paths) };
        let reason = coverage.choice.as_ref().map(ToString::to_string);
        let written = out.map(|out| coverage.write(out)).transpose()?;
        let is_proved = written.as_ref().is_none_or(|written| written.is_proved);
        if !is_proved {
            output::tell(
                "undecided: the covering is not proved within the usual steps; check it with a larger --budget",
            );
        }
        match self.format {
            OutputFormat::Json => {
                let mut json = json(coverage);
                if let Some(reason) = reason {
                    json["reason"] = reason.into();
                }
                if let Some(written) = written {
                    json["files"] = output::paths(&written.paths);
                }
                output::print_json(json)?;
            }
            OutputFormat::Text => {
                let reason = reason.map(|reason| text::paragraph(&reason) + "\n").unwrap_or_default();
                let written = written.as_ref().map(text::written).unwrap_or_default();
                output::print(&(reason + &text::answer(coverage, self.full) + &unused + &written))?;
            }
        }
        Ok(if is_proved && coverage.families.unproved.is_empty() { Exit::Success } else { Exit::Undecided })
    }
}

fn json(ResidueCoverage { residues, families, .. }: &ResidueCoverage) -> Value {
    let class = |(modulus, open): (u64, Vec<u64>)| json!({"modulus": modulus.to_string(), "residues": decimals(&open)});
    let share = residues.share();
    json!({
        "modulus": residues.modulus.to_string(),
        "open": decimals(&residues.open),
        "missed": decimals(&residues.missed),
        "unproved": output::paths(families.unproved.iter().map(|outcome| &outcome.spec.path)),
        "share": share.map(|share| Ratio::new(share.covered, share.modulus).to_string()),
        "open_classes": share.map(|_| Value::from_iter(residues.open_classes().into_iter().map(class))),
    })
}
