//! The two output streams. Colour is dropped on a pipe and under `NO_COLOR`.

use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::sync::Arc;

use clap::ValueEnum;
use serde_json::{Map, Value, json};

use super::exit::{Exit, Failure};
use crate::spec::{self, InputError, Loaded, Spec};
use crate::text::{is_hidden, printable};

/// The version of every JSON report.
const JSON_FORMAT: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum OutputFormat {
    #[default]
    Text,
    Json,
}

/// Writes a result to standard output. A reader that has left, as `head` does, is no error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = anstream::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Usage(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints one object: `"format"`, and then the fields of `fields`.
pub fn print_json(fields: Value) -> Result<(), Failure> {
    print(&json_text(fields))
}

/// As a JSON list.
pub fn paths<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Value {
    paths.into_iter().map(|path| path.to_string_lossy()).collect()
}

pub fn json_text(fields: Value) -> String {
    let mut object = Map::from_iter([("format".to_owned(), JSON_FORMAT.into())]);
    if let Value::Object(fields) = fields {
        object.extend(fields);
    }
    // JSON allows some characters raw that a terminal would obey.
    let mut text = String::new();
    for character in format!("{:#}\n", Value::Object(object)).chars() {
        if character != '\n' && is_hidden(character) {
            text.push_str(&format!("\\u{:04x}", u32::from(character)));
        } else {
            text.push(character);
        }
    }
    text
}

/// Loads the specs, and fails if there is none. Otherwise it tells what is wrong with the other files.
pub fn load_some(paths: &[PathBuf]) -> Result<Loaded, Failure> {
    let loaded = spec::load_all(paths);
    if loaded.specs.is_empty() {
        return Err(Failure::Input(loaded.errors));
    }
    tell_faults(&loaded);
    Ok(loaded)
}

/// Writes the errors and the warnings to standard error.
pub fn tell_faults(Loaded { specs, errors }: &Loaded) {
    errors.iter().for_each(|error| tell(&format!("{}\n", error.render())));
    warn(specs);
}

/// Writes the warnings of the specs, and of all that they cite, to standard error.
pub fn warn<'a>(specs: impl IntoIterator<Item = &'a Arc<Spec>>) {
    spec::warnings(specs).iter().for_each(|warning| tell(&format!("{}\n", warning.render())));
}

/// Writes a line to standard error, where a failure has nowhere to be reported.
pub fn tell(line: &str) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

impl Failure {
    /// Tells the user, and under `--format json` the calling script too.
    pub fn report(self, json: bool) -> Exit {
        let (exit, errors) = match &self {
            Self::Usage(message) | Self::Undecided(message) => {
                tell(&format!("error: {}", printable(message)));
                let exit = if matches!(self, Self::Usage(_)) { Exit::BadInput } else { Exit::Undecided };
                (exit, vec![json!({"message": message})])
            }
            Self::Input(errors) => {
                errors.iter().for_each(|error| tell(&error.render()));
                (Exit::BadInput, errors.iter().map(InputError::to_json).collect())
            }
        };
        end_with(exit, errors, json)
    }
}

/// The same for arguments that do not parse. A request for help or for the version is no failure.
pub fn report_arguments(error: &clap::Error, json: bool) -> Exit {
    if !error.use_stderr() {
        return print(&error.render().ansi().to_string()).map_or(Exit::BadInput, |()| Exit::Success);
    }
    // The message quotes the user's words, so it goes out without colour and escaped.
    let message = error.render().to_string();
    tell(&message.trim_end().lines().map(printable).collect::<Vec<_>>().join("\n"));
    let cause = message.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
    end_with(Exit::BadInput, vec![json!({"message": cause})], json)
}

fn end_with(exit: Exit, errors: Vec<Value>, json: bool) -> Exit {
    if json {
        // If this cannot be written either, the exit code still tells.
        let _ = print_json(json!({"errors": errors}));
    }
    exit
}
