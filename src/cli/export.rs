//! `esc-verify export`.

use std::path::{Path, PathBuf};

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::exit::{Exit, Failure};
use super::number;
use super::output::{self, OutputFormat};
use crate::api::export::to_lean;
use crate::lean::{self, Export, ExportedSpec, StatedTheorems};
use crate::spec::{InputError, Loaded};
use crate::text::{counted, printable_path};
use crate::verify::DEFAULT_BUDGET;

const EXAMPLES: &str = "\
Examples:
  esc-verify export lean my-family.yaml --out proofs     Writes proofs/specs.lean
  lean proofs/specs.lean                                 Checks it, and prints its axioms
  esc-verify export lean identities/ --out proofs        A file for each folder of the library
  esc-verify export lean four.yaml --to 1e12 --out proofs  A covering up to a bound, which Lean sieves

Exit codes: 0 all is as expected, 1 something is false, 2 bad input, 3 something is undecided or too
large for Lean.";

/// Write proofs that a proof assistant checks without trusting this program
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    assistant: Assistant,
}

#[derive(clap::Subcommand)]
enum Assistant {
    Lean(LeanArgs),
}

/// Write each proved spec, and the negation of each refuted one, as a theorem of Lean 4
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
struct LeanArgs {
    /// Specs, and folders to search for .yaml and .yml files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder for the Lean files; only an earlier export that no one has edited is replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
    /// The steps that each spec may take before it counts as undecided
    #[arg(long, value_name = "STEPS", value_parser = number::positive, default_value_t = DEFAULT_BUDGET)]
    budget: u64,
    /// State each covering that has no proof, and each claim with a `sweep`, up to this bound, whatever it costs
    #[arg(long, value_name = "N", value_parser = number::integer)]
    to: Option<BigInt>,
}

pub fn run(Args { assistant: Assistant::Lean(args) }: Args) -> Result<Exit, Failure> {
    let Loaded { specs, errors } = output::load_some(&args.paths)?;
    let (export, status) = to_lean(specs, &args.out, args.budget, args.to.as_ref())?;
    match args.format {
        OutputFormat::Text => output::print(&report(&export, &args.out))?,
        OutputFormat::Json => output::print_json(json_report(&export, &errors, &args.out))?,
    }
    Ok(if errors.is_empty() { status.into() } else { Exit::BadInput })
}

fn report(Export { files, entries }: &Export, folder: &Path) -> String {
    let stated = || entries.iter().filter_map(|entry| entry.result.as_ref().ok());
    let tally = |stated: Vec<&StatedTheorems>| {
        let negated = stated.iter().filter(|stated| stated.negated).count();
        format!("{} proved, {negated} refuted", counted(stated.len() - negated, "spec", "specs"))
    };
    let mut text = String::new();
    for ExportedSpec { path, result } in entries {
        if let Err(omission) = result {
            text += if text.is_empty() { "Left out\n" } else { "" };
            text += &format!("  {}: {}\n", printable_path(path), omission.reason());
        }
    }
    text += if text.is_empty() { "" } else { "\n" };
    for file in files {
        let inside = stated().filter(|stated| stated.file == file.name).collect();
        text += &format!("{}: {}\n", printable_path(&folder.join(&file.name)), tally(inside));
        if let Some(estimate) = file.estimate {
            let gigabytes = estimate.bytes / 1e9;
            let time = counted((estimate.seconds / 60.0).ceil() as u64, "minute", "minutes");
            text +=
                &format!("  For its sweeps Lean will need about {time} of CPU time and {gigabytes:.1} GB.\n");
        }
    }
    if files.is_empty() {
        return text + "There is nothing to state, so no file was written.\n";
    }
    let left_out = entries.len() - stated().count();
    text + &format!(
        "\n{}, {left_out} left out. Check each file with `lean FILE`.\n",
        tally(stated().collect())
    )
}

fn json_report(Export { files, entries }: &Export, errors: &[InputError], folder: &Path) -> Value {
    let placed = |name: &str| folder.join(name).to_string_lossy().into_owned();
    let (mut exported, mut left_out) = (Vec::new(), Vec::new());
    for ExportedSpec { path, result } in entries {
        let path = path.to_string_lossy();
        match result {
            Ok(StatedTheorems { file, theorems, negated }) => {
                exported.push(
                    json!({"path": path, "file": placed(file), "theorems": theorems, "negated": negated}),
                );
            }
            Err(omission) => left_out.push(json!({"path": path, "reason": omission.reason()})),
        }
    }
    let estimate = |file: &lean::File| {
        let cost = file.estimate?;
        Some(
            json!({"file": placed(&file.name), "seconds": cost.seconds.ceil() as u64, "bytes": cost.bytes as u64}),
        )
    };
    json!({
        "files": files.iter().map(|file| placed(&file.name)).collect::<Value>(),
        "estimates": files.iter().filter_map(estimate).collect::<Value>(),
        "exported": exported,
        "left_out": left_out,
        "errors": errors.iter().map(InputError::to_json).collect::<Value>(),
    })
}
