//! `esc-verify check`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::exit::{Exit, Failure};
use super::{number, output};
use crate::api::verify::{Verification, claim_report_file};
use crate::report::{self, ReportOptions};
use crate::spec;
use crate::text::printable_path;
use crate::verify::{DEFAULT_BUDGET, Options, VariantsFor};

const EXAMPLES: &str = "\
Examples:
  esc-verify identities/                        A summary, with anything unexpected in full
  esc-verify my-family.yaml                     One spec, with every obligation
  esc-verify my-family.yaml --proofs            With its proof in words
  esc-verify drafts/ --format html --out report.html --title \"On unit fractions\"
  esc-verify hard.yaml --budget 1e9             Search longer

Exit codes: 0 all is as expected, 1 something is false, 2 bad input, 3 something is undecided.";

/// Prove or refute specs (the default command)
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Specs, and folders to search for .yaml and .yml files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The form of the report [default: text, or what the ending of --out names]
    #[arg(long, value_enum)]
    format: Option<ReportFormat>,
    /// Write the report to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The heading of the report
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Show every spec with every obligation, as for a single file
    #[arg(short, long)]
    verbose: bool,
    /// Add each proof to the text report; Markdown, LaTeX and HTML always have them
    #[arg(long)]
    proofs: bool,
    /// The steps that each spec may take before it counts as undecided
    #[arg(long, value_name = "STEPS", value_parser = number::positive, default_value_t = DEFAULT_BUDGET)]
    budget: u64,
    /// [default: the cores this process may use]
    #[arg(long, value_name = "N", value_parser = number::threads)]
    pub threads: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ReportFormat {
    Text,
    Json,
    Markdown,
    Latex,
    Html,
}

impl ReportFormat {
    fn of_file(path: &Path) -> Option<Self> {
        Some(match &*path.extension()?.to_str()?.to_lowercase() {
            "json" => Self::Json,
            "md" | "markdown" => Self::Markdown,
            "tex" => Self::Latex,
            "html" | "htm" => Self::Html,
            _ => return None,
        })
    }
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let loaded = spec::load_all(&args.paths);
    output::tell_faults(&loaded);
    // Before the work, so that a path that cannot be written costs no time.
    let file = args.out.as_deref().map(|path| claim_report_file(path, &loaded)).transpose()?;
    let format =
        args.format.or(args.out.as_deref().and_then(ReportFormat::of_file)).unwrap_or(ReportFormat::Text);
    let single_file = matches!(&args.paths[..], [path] if !path.is_dir());
    let is_summary = matches!(format, ReportFormat::Text) && !(args.verbose || args.proofs || single_file);
    let variants = if is_summary { VariantsFor::Unexpected } else { VariantsFor::All };
    let options = Options { budget: args.budget, variants, ..Options::default() };
    let verification = Verification::of(loaded, options);
    let Verification { outcomes, errors } = &verification;
    let report = |obligations, proofs| {
        let options =
            ReportOptions { obligations, proofs, title: args.title.clone(), digest: verification.digest() };
        report::report(outcomes, errors, &options)
    };
    let text = match format {
        ReportFormat::Json => output::json_text(report::json(outcomes, errors)),
        // The messages above are all there is to say.
        ReportFormat::Text if outcomes.is_empty() => String::new(),
        ReportFormat::Text => report::text(&report(args.verbose || single_file, args.proofs)),
        ReportFormat::Markdown => report::markdown(&report(args.verbose, true)),
        ReportFormat::Latex => report::latex(&report(args.verbose, true)),
        ReportFormat::Html => report::html(&report(true, true)),
    };
    match args.out.as_deref().zip(file) {
        // A mistyped path must not cost the report that is there.
        Some(_) if outcomes.is_empty() && format != ReportFormat::Json => {}
        Some((path, mut file)) => {
            let written = write!(file, "{}", anstream::adapter::strip_str(&text)).and_then(|()| file.keep());
            written.map_err(|error| Failure::file("write", path, &error))?;
            output::tell(&format!(
                "{}\nWrote {}.",
                report::conclusion(outcomes, errors, args.title.is_some()),
                printable_path(path)
            ));
        }
        None => output::print(&text)?,
    }
    Ok(verification.status().into())
}
