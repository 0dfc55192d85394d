//! `esc-verify completions`.

use clap::ValueHint;
use clap_complete::Shell;
use serde_json::json;

use super::check;
use super::exit::{Exit, Failure};
use super::output::{self, OutputFormat};

const EXAMPLES: &str = "\
Examples:
  esc-verify completions bash > ~/.local/share/bash-completion/completions/esc-verify
  esc-verify completions zsh > ~/.zfunc/_esc-verify
  esc-verify completions fish > ~/.config/fish/completions/esc-verify.fish";

/// Print a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that is to read it
    shell: Shell,
    /// With json, the script is the "script" of the usual object
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

pub fn run(args: Args, program: clap::Command) -> Result<Exit, Failure> {
    // `check` may be left out, so its paths and flags are completed in its place too.
    let default = <check::Args as clap::Args>::augment_args(clap::Command::new("check"));
    let optional = |argument: &clap::Arg| {
        let argument = argument.clone().required(false);
        if argument.is_positional() { argument.value_hint(ValueHint::AnyPath) } else { argument }
    };
    let mut command = program.args(default.get_arguments().map(optional));
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "esc-verify", &mut script);
    let script = String::from_utf8_lossy(&script);
    match args.format {
        OutputFormat::Json => output::print_json(json!({"script": script}))?,
        OutputFormat::Text => output::print(&script)?,
    }
    Ok(Exit::Success)
}
