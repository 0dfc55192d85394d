//! Errors and warnings, as Python's. Where a message names the flag `--budget`, it here names `budget=`.

use std::path::PathBuf;

use pyo3::import_exception;
use pyo3::prelude::*;

use crate::api::failure::Failure;
use crate::api::solve::GaveUp;
use crate::spec;
use crate::text::printable;

import_exception!(esc_verify._errors, InputError);
import_exception!(esc_verify._errors, UndecidedError);

const KEYWORDS: [(&str, &str); 19] = [
    ("--budget", "budget="),
    ("--distinct", "distinct="),
    ("--extend", "extend=True"),
    ("--format json", "the result"),
    ("--from N", "start="),
    ("--from ", "start="),
    ("--full", "the result"),
    ("--max-exceptions", "max_exceptions="),
    ("--modulus ", "modulus="),
    ("--modulus", "modulus="),
    ("--odd", "odd="),
    ("--out", "out="),
    ("--signed", "signed="),
    ("--terms", "terms="),
    ("--to N", "to="),
    ("--to ", "to="),
    ("--unsolved", "unsolved="),
    ("--using", "using="),
    ("--witnesses", "witnesses="),
];

impl Failure {
    pub fn argument(name: &str, cause: &str) -> Self {
        Self::Usage(format!("{name}: {cause}"))
    }
}

/// The sentence with keywords for flags. A flag is a word of its own, so a path keeps its spelling.
pub fn with_keywords(sentence: &str) -> String {
    let replace = |text: String, (flag, keyword): &(&str, &str)| {
        text.replace(&format!(" {flag}"), &format!(" {keyword}"))
    };
    KEYWORDS.iter().fold(format!(" {}", printable(sentence)), replace).split_off(1)
}

/// The arguments of `InputError`: the message, the path, the line and the column.
fn fields(error: &spec::InputError) -> (String, PathBuf, usize, usize) {
    (printable(&error.message), error.path.clone(), error.line, error.column)
}

impl From<Failure> for PyErr {
    fn from(error: Failure) -> Self {
        match error {
            Failure::Input(errors) => {
                let (message, path, line, column) = fields(&errors[0]);
                let others: Vec<_> = errors[1..].iter().map(fields).collect();
                InputError::new_err((message, path, line, column, others))
            }
            Failure::Usage(message) => InputError::new_err(with_keywords(&message)),
            Failure::Undecided(message) => UndecidedError::new_err(with_keywords(&message)),
        }
    }
}

impl From<GaveUp> for Failure {
    fn from(gave_up: GaveUp) -> Self {
        Self::Undecided(gave_up.to_string())
    }
}

pub fn sentences(warnings: &[spec::Warning]) -> Vec<String> {
    warnings.iter().map(ToString::to_string).collect()
}
