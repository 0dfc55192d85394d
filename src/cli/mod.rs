//! Arguments, printing and exit codes, with a file for each command. The work is done in `api`.
//!
//! `esc-verify a.yaml --format json` becomes `check::Args`. `check::run` hands the spec to
//! `api::verify`, prints the report, and returns an `Exit`, or a `Failure` that `output` words.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use include_dir::Dir;

mod allocator;
mod check;
mod completions;
mod cover;
mod discover;
mod exit;
mod export;
mod import;
mod init;
mod merge;
mod new;
mod number;
mod output;
mod progress;
mod schema;
mod signals;
mod snapshot;
mod solve;
mod sweep;
mod wildcards;

use crate::{atomic_file, pool};
pub use allocator::Allocator;
use exit::{Exit, Failure};
#[cfg(feature = "python")]
pub use {
    cover::text::{answer as coverage_summary, written as written_summary},
    sweep::summary::lines as sweep_summary,
};

const EXAMPLES: &str = "\
Examples:
  esc-verify identities/                 Verify every spec in a folder
  esc-verify init identities             Write the bundled library to a folder
  esc-verify new my-family.yaml          Write a commented spec to start from
  esc-verify import paper.tex --out drafts
  esc-verify sweep 5/a --to 1e18

Exit codes: 0 all is as expected, 1 something is false, 2 bad input, 3 something is undecided.";

/// Proves, refutes and sweeps unit-fraction identities r/a = 1/b + 1/c + 1/d
#[derive(Parser)]
#[command(
    name = "esc-verify",
    version,
    override_usage = "esc-verify [OPTIONS] <PATH>...\n       esc-verify <COMMAND> ...",
    after_help = EXAMPLES
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Args),
    Snapshot(snapshot::Args),
    Sweep(sweep::Args),
    Merge(merge::Args),
    Solve(solve::Args),
    Cover(cover::Args),
    Discover(discover::Args),
    Export(export::Args),
    Import(import::Args),
    Init(init::Args),
    New(new::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

impl Command {
    fn threads(&self) -> Option<usize> {
        match self {
            Self::Check(args) => args.threads,
            Self::Sweep(args) => args.threads,
            Self::Solve(args) => args.threads,
            _ => None,
        }
    }
}

/// Runs the program on the process's arguments. `library` is what `init` writes: the specs, and their snapshots.
pub fn main(library: [&Dir; 2]) -> ExitCode {
    run_on(std::env::args_os().collect(), library).into()
}

/// The same on any arguments, of which the first is the program's name. Returns the exit code.
pub fn run_on(arguments: Vec<OsString>, library: [&Dir; 2]) -> u8 {
    let arguments =
        with_command_first(if cfg!(windows) { wildcards::expanded(arguments) } else { arguments });
    let json = asks_for_json(&arguments);
    let exit = match Cli::try_parse_from(arguments) {
        Ok(Cli { command }) => start(command, library).unwrap_or_else(|failure| failure.report(json)),
        Err(error) => output::report_arguments(&error, json),
    };
    exit.code()
}

fn start(command: Command, library: [&Dir; 2]) -> Result<Exit, Failure> {
    pool::start(command.threads()).map_err(|cause| Failure::Usage(cause.clone()))?;
    signals::watch();
    let result = match command {
        // It waits for the pool from outside, so that it can be stopped at any moment.
        Command::Sweep(_) => run(command, library),
        _ => pool::deep(|| run(command, library)),
    };
    atomic_file::discard_all();
    result
}

fn run(command: Command, library: [&Dir; 2]) -> Result<Exit, Failure> {
    match command {
        Command::Check(args) => check::run(args),
        Command::Snapshot(args) => snapshot::run(args),
        Command::Sweep(args) => sweep::run(args),
        Command::Merge(args) => merge::run(args),
        Command::Solve(args) => solve::run(args),
        Command::Cover(args) => cover::run(args),
        Command::Discover(args) => discover::run(args),
        Command::Export(args) => export::run(args),
        Command::Import(args) => import::run(args),
        Command::Init(args) => init::run(args, library),
        Command::New(args) => new::run(args),
        Command::Schema(args) => schema::run(args),
        Command::Completions(args) => completions::run(args, Cli::command()),
    }
}

/// Moves a command's name in front of any flags before it, and supplies `check` where none is named.
fn with_command_first(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let cli = Cli::command();
    let takes_value = |flag: &str| {
        let mut flags = cli.get_subcommands().flat_map(clap::Command::get_arguments);
        flags.any(|known| known.get_long() == Some(flag) && known.get_action().takes_values())
    };
    let mut position = 1;
    while let Some(word) = arguments.get(position).map(|word| word.to_string_lossy()) {
        match &*word {
            "-h" | "--help" | "-V" | "--version" if position == 1 => return arguments,
            "--" => break,
            flag if flag.starts_with('-') => {
                position += 1 + usize::from(takes_value(flag.trim_start_matches('-')))
            }
            name if name == "help" || cli.find_subcommand(name).is_some() => {
                arguments[1..=position].rotate_right(1);
                return arguments;
            }
            _ => break,
        }
    }
    if arguments.len() > 1 {
        arguments.insert(1, "check".into());
    }
    arguments
}

/// Read from the raw words, so that a script gets its JSON even when they do not parse.
fn asks_for_json(arguments: &[OsString]) -> bool {
    arguments.iter().any(|word| word == "--format=json")
        || arguments.windows(2).any(|pair| pair == ["--format", "json"])
}
