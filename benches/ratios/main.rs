//! Times the release program, and a baseline beside it. docs/performance.md explains the figures.
//!
//!     cargo bench --bench ratios -- --baseline PATH

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::{Parser, ValueEnum};

mod usage;

use usage::{Usage, measure};

const CONJECTURE_2: &str = "identities/ghermoul-2025/conjecture-2.yaml";

/// Each job's name, its arguments for `sweep`, and those for the baseline.
const JOBS: [(&str, [&str; 2], [&str; 5]); 3] = [
    ("4/a to 1e15", ["4/a", "1e15"], ["any", "4", "1", "2", "1e15"]),
    ("5/a to 1e21", ["5/a", "1e21"], ["any", "5", "1", "2", "1e21"]),
    ("Conjecture 2 to 1e13", [CONJECTURE_2, "1e13"], ["p1", "5", "252", "1", "1e13"]),
];

/// Long enough that set-up, which is mostly on one thread, does not hide the scaling.
const LONGER_JOBS: [(&str, [&str; 2]); 3] = [
    ("4/a to 1e17", ["4/a", "1e17"]),
    ("5/a to 1e25", ["5/a", "1e25"]),
    ("Conjecture 2 to 1e15", [CONJECTURE_2, "1e15"]),
];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Speed,
    Threads,
    Check,
}

#[derive(Parser)]
struct Options {
    /// A program that takes `any R 1 FROM TO` or `p1 R STEP FROM TO`, and prints the values it leaves
    #[arg(long, value_name = "PATH")]
    baseline: Option<PathBuf>,
    /// A further folder of specs to time; may be repeated
    #[arg(long, value_name = "DIR")]
    folder: Vec<PathBuf>,
    /// Each figure is the best of this many runs, taken in turn with those that it is compared to
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Measure one part alone
    #[arg(long, value_enum)]
    only: Option<Part>,
    /// Cargo passes this under `cargo bench`, and not under `cargo test`
    #[arg(long, hide = true)]
    bench: bool,
}

fn program(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_esc-verify"));
    command.args(arguments);
    command
}

/// A sweep that did not finish its window is no measurement.
fn sweep([claim, to]: [&str; 2], threads: &str) -> Usage {
    let (usage, code, output) = measure(program(["sweep", claim, "--to", to, "--threads", threads]));
    assert!(code == Some(0), "sweep {claim} --to {to} ended with {code:?}: {output}");
    usage
}

fn baseline(path: &Path, arguments: [&str; 5]) -> Usage {
    let mut command = Command::new(path);
    command.args(arguments);
    let (usage, code, output) = measure(command);
    assert!(code == Some(0), "the baseline ended with {code:?}: {output}");
    usage
}

/// The best of several runs of each of two rivals, which take turns so that both meet the same load.
fn compare(runs: u32, mut first: impl FnMut() -> Usage, mut second: impl FnMut() -> Usage) -> (Usage, Usage) {
    (1..runs).fold((first(), second()), |best, _| (best.0.best(first()), best.1.best(second())))
}

fn speed(options: &Options) {
    println!("\n| one thread | CPU s | peak MB | baseline CPU s | ratio |\n| --- | --- | --- | --- | --- |");
    for (name, job, arguments) in JOBS {
        let rival = || options.baseline.as_ref().map(|path| baseline(path, arguments)).unwrap_or_default();
        let (ours, theirs) = compare(options.runs, || sweep(job, "1"), rival);
        let against =
            options.baseline.as_ref().map(|_| format!("{:.2} | {:.1}", theirs.cpu, theirs.cpu / ours.cpu));
        println!(
            "| {name} | {:.3} | {:.0} | {} |",
            ours.cpu,
            ours.megabytes,
            against.as_deref().unwrap_or("- | -")
        );
    }
}

fn threads(options: &Options) {
    println!(
        "\n| wall time | one thread, s | two, s | ratio | peak MB on two |\n| --- | --- | --- | --- | --- |"
    );
    for (name, job) in JOBS.map(|(name, job, _)| (name, job)).into_iter().chain(LONGER_JOBS) {
        let (one, two) = compare(options.runs, || sweep(job, "1"), || sweep(job, "2"));
        println!(
            "| {name} | {:.3} | {:.3} | {:.2} | {:.0} |",
            one.wall,
            two.wall,
            one.wall / two.wall,
            two.megabytes
        );
    }
}

fn check(options: &Options) {
    println!("\n| folder | wall s | CPU s | peak MB | exit |\n| --- | --- | --- | --- | --- |");
    for folder in [Path::new("identities/")].into_iter().chain(options.folder.iter().map(PathBuf::as_path)) {
        let once = || measure(program([folder]));
        let (first, code, _) = once();
        let Usage { wall, cpu, megabytes } = (1..options.runs).fold(first, |best, _| best.best(once().0));
        let code = code.expect("it was killed by a signal");
        println!("| {} | {wall:.3} | {cpu:.3} | {megabytes:.0} | {code} |", folder.display());
    }
}

fn main() {
    let Some(options) = std::env::args().any(|word| word == "--bench").then(Options::parse) else { return };
    if let Ok(load) = std::fs::read_to_string("/proc/loadavg") {
        println!("Load average before the run: {}", load.split(' ').next().unwrap_or_default());
    }
    for (part, measure) in
        [(Part::Speed, speed as fn(&Options)), (Part::Threads, threads), (Part::Check, check)]
    {
        if options.only.is_none_or(|only| only == part) {
            measure(&options);
        }
    }
}
