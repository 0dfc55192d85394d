//! `esc-verify sweep`.

use std::path::PathBuf;
use std::time::Instant;

use num_bigint::BigInt;
use serde_json::json;

pub mod summary;

use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};
use super::progress::Progress;
use super::{number, signals};
use crate::api::sweep::{
    self, DEFAULT_BUDGET, DEFAULT_MAX_EXCEPTIONS, Ending, Event, SweepRequest, SweepTarget,
};
use crate::kernel::shape::Shape;
use crate::pool;
use crate::sweep::{Audited, MAX_SHARDS, Shard, Vectors};
use crate::text::{counted, grouped};

/// Names a narrower instruction set than the processor's widest.
const VECTORS_VARIABLE: &str = "ESC_VERIFY_VECTORS";

const EXAMPLES: &str = "\
Examples:
  esc-verify sweep 5/a --to 1e21
  esc-verify sweep 4/a --to 1e15 --distinct
  esc-verify sweep conjecture.yaml --to 1e8 --witnesses witnesses.csv
  esc-verify sweep 4/a --to 1e19 --state run              Can be stopped, and resumes
  esc-verify sweep 4/a --to 1e20 --state run --extend     Keeps that work
  esc-verify sweep 4/a --to 1e21 --shard 3/100 --state shards

Exit codes: 0 no exception beyond those that the spec lists, 1 an exception, 2 bad input,
3 undecided or unfinished.";

/// Decides every value of a one-variable covering in a window
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A spec with `covers`, or a fraction such as 5/a, which stands for every a >= 2
    spec: PathBuf,
    /// The first value of the variable [default: the start of its range]
    #[arg(long, value_name = "N", value_parser = number::integer, allow_hyphen_values = true)]
    from: Option<BigInt>,
    /// The last value, up to 10^30 [default: the spec's `sweep` bound]
    #[arg(long, value_name = "N", value_parser = number::integer, allow_hyphen_values = true)]
    to: Option<BigInt>,
    /// [default: the cores this process may use]
    #[arg(long, value_name = "N", value_parser = number::threads)]
    pub threads: Option<usize>,
    /// Sweep only part I of N, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Keep finished work in this folder, and resume from it; shards share one
    #[arg(long, value_name = "DIR")]
    state: Option<PathBuf>,
    /// Carry the state folder on to a larger --to, and keep its work
    #[arg(long, requires = "state")]
    extend: bool,
    /// Only record this sweep in the state folder, or check that it is the one there
    #[arg(long, requires = "state")]
    prepare: bool,
    /// Write a CSV row for each solved value, in order; `{shard}` in a name is the shard's number
    #[arg(long, value_name = "FILE")]
    witnesses: Option<PathBuf>,
    /// Write the exceptions as CSV
    #[arg(long, value_name = "FILE")]
    unsolved: Option<PathBuf>,
    /// Stop, incomplete, after this many exceptions
    #[arg(long, value_name = "N", value_parser = number::positive, default_value_t = DEFAULT_MAX_EXCEPTIONS)]
    max_exceptions: u64,
    /// The steps after which the search gives up on one value
    #[arg(long, value_name = "STEPS", value_parser = number::positive, default_value_t = DEFAULT_BUDGET)]
    budget: u64,
    /// For a fraction: the number of unit fractions
    #[arg(long, value_name = "K", value_parser = number::terms, default_value_t = Shape::PLAIN.terms)]
    terms: usize,
    /// For a fraction: no two denominators are equal
    #[arg(long)]
    distinct: bool,
    /// For a fraction: every denominator is odd
    #[arg(long)]
    odd: bool,
    /// For a fraction: a denominator may be negative
    #[arg(long)]
    signed: bool,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

fn shard(text: &str) -> Result<Shard, String> {
    let part = |text| number::positive(text).ok()?.try_into().ok();
    let shard = text.split_once('/').and_then(|(i, n)| Some(Shard { number: part(i)?, count: part(n)? }));
    let shard = shard.filter(|shard| shard.number <= shard.count && shard.count <= MAX_SHARDS);
    shard.ok_or_else(|| format!("expected I/N with 1 <= I <= N <= {MAX_SHARDS}, such as 3/8"))
}

fn vectors() -> Result<Vectors, Failure> {
    let Some(name) = std::env::var_os(VECTORS_VARIABLE).filter(|name| !name.is_empty()) else {
        return Ok(Vectors::widest());
    };
    let available = Vectors::available();
    available.iter().copied().find(|vectors| name == vectors.name()).ok_or_else(|| {
        let names: Vec<&str> = available.iter().map(|vectors| vectors.name()).collect();
        Failure::Usage(format!("on this processor, {VECTORS_VARIABLE} can be one of: {}", names.join(", ")))
    })
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let Args { terms, distinct, odd, signed, format, .. } = args;
    let target = SweepTarget::load(&args.spec, Shape { terms, distinct, odd, signed })?;
    pool::deep(|| output::warn([&target.spec]));
    let request = SweepRequest {
        from: args.from,
        to: args.to,
        shard: args.shard.unwrap_or(Shard::WHOLE),
        state: args.state,
        extend: args.extend,
        witnesses: args.witnesses,
        unsolved: args.unsolved,
        max_exceptions: args.max_exceptions,
        budget: args.budget,
        vectors: vectors()?,
        target,
    };
    if args.prepare { prepare(request, format) } else { decide(request, format) }
}

fn prepare(request: SweepRequest, format: OutputFormat) -> Result<Exit, Failure> {
    let job = sweep::prepare(request)?;
    match format {
        OutputFormat::Json => output::print_json(
            json!({"claim": job.claim, "from": job.from.to_string(), "to": job.to.to_string(), "complete": false}),
        )?,
        OutputFormat::Text => {
            let shards = counted(job.shards, "shard", "shards");
            let ready = format!("The folder is ready for {shards}. This command has swept nothing.");
            summary::print_lines(summary::heading(&job).into_iter().chain([ready]))?;
        }
    }
    Ok(Exit::Success)
}

fn decide(request: SweepRequest, format: OutputFormat) -> Result<Exit, Failure> {
    let (started, vectors, is_saved) = (Instant::now(), request.vectors, request.state.is_some());
    let mut progress = None;
    let mut tell = move |event| match event {
        Event::Begun { activity, values, share } => progress = Some(Progress::new(activity, values, share)),
        Event::Advanced(share) => progress.iter_mut().for_each(|progress| progress.show(share)),
        Event::Warning(warning) => output::tell(&format!("warning: {warning}")),
    };
    let report = signals::deferred(move |stop| sweep::sweep(request, stop, &mut tell))?;
    if let Some(Audited { drawn, planted, tiles }) = report.audited {
        let (seconds, [drawn, planted, tiles]) =
            (started.elapsed().as_secs_f64(), [drawn, planted, tiles].map(grouped));
        output::tell(&format!(
            "{seconds:.2} s with {}. The audit recounted all {tiles} tiles, accounted for {drawn} drawn values, and \
             recovered all {planted} that it planted.",
            vectors.name()
        ));
    }
    let resumes = if is_saved { "The same command resumes." } else { "With --state, a sweep can resume." };
    let interrupted = (report.ending == Ending::Unfinished).then(|| format!("Interrupted. {resumes}"));
    summary::print(&report, format, Vec::from_iter(interrupted), &[])
}
