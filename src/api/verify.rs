//! Verifying loaded specs, with what it all comes to as a value. A folder with one false spec and one that
//! cannot be read has two entries, and the status `BadInput`.

use std::fs;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::failure::Failure;
use crate::atomic_file::AtomicFile;
use crate::spec::{self, InputError, Loaded};
use crate::sweep;
use crate::text::{hex, printable_path};
use crate::verify::{Options, Outcome, Verdict, verify_all};

/// In ascending precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RunStatus {
    AsExpected,
    Undecided,
    /// A spec is refuted, or an erratum is not false after all.
    False,
    BadInput,
}

impl RunStatus {
    pub fn of(outcome: &Outcome) -> Self {
        match outcome.verdict {
            _ if outcome.is_expected() => Self::AsExpected,
            Verdict::Undecided(_) => Self::Undecided,
            _ => Self::False,
        }
    }
}

pub struct Verification {
    /// In the order of the specs.
    pub outcomes: Vec<Outcome>,
    pub errors: Vec<InputError>,
}

impl Verification {
    pub fn of(Loaded { specs, errors }: Loaded, options: Options) -> Self {
        Self { outcomes: verify_all(&specs, options), errors }
    }

    pub fn status(&self) -> RunStatus {
        let bad_input = (!self.errors.is_empty()).then_some(RunStatus::BadInput);
        self.outcomes.iter().map(RunStatus::of).chain(bad_input).max().unwrap_or(RunStatus::AsExpected)
    }

    /// Of the specs' files one after another, as `cat` in path order would give them to `sha256sum`.
    pub fn digest(&self) -> Option<String> {
        let mut hash = Sha256::new();
        for path in self.outcomes.iter().map(|outcome| &outcome.spec.path) {
            hash.update(path.is_file().then(|| fs::read(path).ok())??);
        }
        Some(format!("sha256:{}", hex(&hash.finalize())))
    }
}

/// The file for a report. It may replace an earlier report, but nothing that a claim is read from.
pub fn claim_report_file(path: &Path, Loaded { specs, errors }: &Loaded) -> Result<AtomicFile, Failure> {
    let identity = spec::identity(path);
    let is_named = |other: &Path| path.exists() && spec::identity(other) == identity;
    let read = spec::with_citations(specs);
    // A referee's `--out paper.tex` would replace the paper.
    let is_paper = |old: Vec<u8>| {
        String::from_utf8_lossy(&old).contains("\\documentclass")
            && !old.starts_with(b"% Written by esc-verify")
    };
    // Nothing is known of what a spec that did not load would have read, but that it names it.
    let mentions_it = |error: &InputError| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        error.path.is_file()
            && fs::read(&error.path)
                .ok()
                .and_then(|bytes| spec::decode::leniently(&bytes))
                .is_some_and(|text| text.contains(&*name))
    };
    let refusal = if spec::is_spec(path) || read.iter().any(|spec| is_named(&spec.path)) {
        "names a spec; choose another name"
    } else if read.iter().flat_map(|spec| &spec.rows).any(|rows| is_named(&rows.path)) {
        "names the table of a spec; choose another name"
    } else if path.exists() && !path.is_file() {
        "is no ordinary file; name one, or do without --out"
    } else if errors.iter().any(|error| is_named(&error.path)) {
        "names a file that was to be checked; choose another name"
    } else if path.exists() && errors.iter().any(mentions_it) {
        "names a file that a faulty spec mentions; choose another name"
    } else if sweep::state::is_saved_work(path) {
        "names a file of a sweep's state; choose another name"
    } else if fs::read(path).is_ok_and(is_paper) {
        "names a LaTeX document that is no report; choose another name"
    } else {
        return AtomicFile::claim(path).map_err(|error| Failure::file("write", path, &error));
    };
    Err(Failure::Usage(format!("--out {} {refusal}", printable_path(path))))
}
