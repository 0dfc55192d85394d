//! Times the release program, and a baseline beside it. docs/performance.md explains the figures.
//!
//!     cargo bench --bench ratios -- --baseline DIR

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::{Parser, ValueEnum};
use serde_json::Value;

mod baseline;
mod usage;

use baseline::Baseline;
use usage::{Usage, measure};

const CONJECTURE_2: &str = "identities/ghermoul-2025/conjecture-2.yaml";

/// Each job's name, its arguments for `sweep`, and those for the baseline.
const JOBS: [(&str, [&str; 2], &str); 3] = [
    ("4/a to 1e15", ["4/a", "1e15"], "any 4 1 2 1e15"),
    ("5/a to 1e21", ["5/a", "1e21"], "any 5 1 2 1e21"),
    ("Conjecture 2 to 1e13", [CONJECTURE_2, "1e13"], "p1 5 252 1 1e13"),
];

const EXCEPTIONS: [(&str, [&str; 2], &str); 3] = [
    ("exceptions of 100/a to 1e7", ["100/a", "1e7"], "100 1e7"),
    ("exceptions of 64/a to 1e9", ["64/a", "1e9"], "64 1e9"),
    ("exceptions of 100/a to 1e9", ["100/a", "1e9"], "100 1e9"),
];

const MORDELL: &str = "n = 1, 121, 169, 289, 361, 529 (mod 840)";

const COUNTS: [(&str, &[&str], &str); 3] = [
    ("counts of 4/p to 1e7", &["4/n", "--to", "1e7"], "4 1e7 all"),
    ("counts of 5/p to 1e7", &["5/n", "--to", "1e7"], "5 1e7 all"),
    (
        "counts of 4/p to 3.5e7 in Mordell's classes",
        &["4/n", "--to", "3.5e7", "--given", MORDELL],
        "4 3.5e7 mordell",
    ),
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
    Exceptions,
    Counts,
    Threads,
    Check,
    Earlier,
}

#[derive(Parser)]
struct Options {
    /// A folder with the programs `sieve`, `exceptions` and `counts`, or their C++ sources; or `sieve` alone
    #[arg(long, value_name = "PATH")]
    baseline: Option<PathBuf>,
    /// A checkout of an earlier commit, after `cargo build --release` in it
    #[arg(long, value_name = "DIR")]
    earlier: Option<PathBuf>,
    /// Of the jobs that have a baseline, only those whose name holds this text
    #[arg(long, value_name = "TEXT", default_value = "")]
    job: String,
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

/// The best of several runs of each of two rivals, which take turns so that both meet the same load.
fn best_in_turn(runs: u32, both: impl Fn() -> (Usage, Usage)) -> (Usage, Usage) {
    (1..runs).map(|_| both()).fold(both(), |best, next| (best.0.best(next.0), best.1.best(next.1)))
}

/// A table of CPU times. Each job runs our program, and gives the words that its baseline must print.
fn table<J>(
    options: &Options,
    program: &str,
    jobs: &[(&str, J, &str)],
    run: impl Fn(&J) -> (Usage, Vec<String>),
) {
    let baseline = options.baseline.as_ref().and_then(|path| Baseline::find(path, program));
    println!("\n| one thread | CPU s | peak MB | baseline CPU s | ratio |\n| --- | --- | --- | --- | --- |");
    for (name, job, arguments) in jobs.iter().filter(|(name, ..)| name.contains(&options.job)) {
        let once = || {
            let (ours, results) = run(job);
            let Some((theirs, output)) = baseline.as_ref().map(|baseline| baseline.run(arguments)) else {
                return (ours, Usage::default());
            };
            let is_printed = |result: &String| output.split_whitespace().any(|word| word == result);
            assert!(results.iter().all(is_printed), "{name}: we have {results:?}, and the baseline {output}");
            (ours, theirs)
        };
        let (ours, theirs) = best_in_turn(options.runs, once);
        let against = baseline.as_ref().map(|_| format!("{:.2} | {:.1}", theirs.cpu, theirs.cpu / ours.cpu));
        println!(
            "| {name} | {:.3} | {:.0} | {} |",
            ours.cpu,
            ours.megabytes,
            against.as_deref().unwrap_or("- | -")
        );
    }
}

fn speed(options: &Options) {
    table(options, "sieve", &JOBS, |&job| (sweep(job, "1"), Vec::new()));
}

/// The report of a run on one thread, which must be complete.
fn report(arguments: &[&str]) -> (Usage, Value) {
    let (usage, _, output) = measure(program([arguments, &["--threads", "1", "--format", "json"]].concat()));
    let report: Value = serde_json::from_str(&output).expect("the output is JSON");
    assert!(report["complete"] == true, "{arguments:?} did not finish: {output}");
    (usage, report)
}

fn exceptions(options: &Options) {
    table(options, "exceptions", &EXCEPTIONS, |&[claim, to]| {
        let (usage, report) = report(&["sweep", claim, "--to", to, "--max-exceptions", "1e6"]);
        let values = report["exceptions"].as_array().expect("a list");
        let sum: u64 = values.iter().filter_map(|value| value.as_str()?.parse::<u64>().ok()).sum();
        (usage, vec![format!("count={}", values.len()), format!("sum={sum}")])
    });
}

fn counts(options: &Options) {
    table(options, "counts", &COUNTS, |arguments| {
        let (usage, report) = report(&[&["solve", "--count", "--primes"], *arguments].concat());
        let names = [("primes", "values"), ("total", "count"), ("I", "type1"), ("II", "type2")];
        (
            usage,
            names
                .map(|(theirs, ours)| format!("{theirs}={}", report[ours].as_str().expect("a number")))
                .into(),
        )
    });
}

fn threads(options: &Options) {
    println!(
        "\n| wall time | one thread, s | two, s | ratio | peak MB on two |\n| --- | --- | --- | --- | --- |"
    );
    for (name, job) in JOBS.map(|(name, job, _)| (name, job)).into_iter().chain(LONGER_JOBS) {
        let (one, two) = best_in_turn(options.runs, || (sweep(job, "1"), sweep(job, "2")));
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

/// Both programs run in the earlier checkout, so that they have the same specs.
fn earlier(options: &Options) {
    let Some(checkout) = &options.earlier else { return };
    let theirs = std::path::absolute(checkout.join("target/release/esc-verify")).expect("a path");
    let sweeps =
        JOBS.map(|(name, [claim, to], _)| (name, vec!["sweep", claim, "--to", to, "--threads", "1"]));
    let checks = [
        ("identities/", vec!["identities/"]),
        ("identities/ as JSON", vec!["identities/", "--format", "json"]),
    ];
    println!("\n| CPU time | now, s | earlier, s | ratio |\n| --- | --- | --- | --- |");
    for (name, arguments) in sweeps.into_iter().chain(checks) {
        let run = |program: &OsStr| {
            let mut command = Command::new(program);
            command.args(&arguments).current_dir(checkout);
            let (usage, code, output) = measure(command);
            assert!(code == Some(0), "{program:?} {arguments:?} ended with {code:?}: {output}");
            usage
        };
        let both = || (run(env!("CARGO_BIN_EXE_esc-verify").as_ref()), run(theirs.as_ref()));
        let (now, then) = best_in_turn(options.runs, both);
        println!("| {name} | {:.3} | {:.3} | {:.2} |", now.cpu, then.cpu, now.cpu / then.cpu);
    }
}

fn main() {
    let Some(options) = std::env::args().any(|word| word == "--bench").then(Options::parse) else { return };
    if let Ok(load) = std::fs::read_to_string("/proc/loadavg") {
        println!("Load average before the run: {}", load.split(' ').next().unwrap_or_default());
    }
    for (part, measure) in [
        (Part::Speed, speed as fn(&Options)),
        (Part::Exceptions, exceptions),
        (Part::Counts, counts),
        (Part::Threads, threads),
        (Part::Check, check),
        (Part::Earlier, earlier),
    ] {
        if options.only.is_none_or(|only| only == part) {
            measure(&options);
        }
    }
}
