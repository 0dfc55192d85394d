//! The operations as values, on which the program and the Python module both stand. An operation prints
//! nothing: `Verification::of(spec::load_all(&paths), options)` gives the outcomes. One that can fail
//! returns a `Failure`.
//!
//! Only what this file defines is public. It wraps the inner types, so that those are free to change.

pub(crate) mod cover;
mod csv;
pub(crate) mod export;
pub(crate) mod failure;
pub(crate) mod files;
pub(crate) mod import;
pub(crate) mod library;
pub(crate) mod snapshot;
pub(crate) mod solve;
pub(crate) mod sweep;
pub(crate) mod verify;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::report::{self, ReportOptions};
use crate::verify::{DEFAULT_BUDGET, Options};
use crate::{pool, spec};

/// One claim, read from YAML and checked for form.
#[derive(Clone, Debug)]
pub struct Spec(Arc<spec::Spec>);

impl Spec {
    /// Reads a spec file, and the families that it uses.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, InputError> {
        spec::load(path.as_ref()).map(Self).map_err(|error| InputError(Box::new(error)))
    }

    /// Reads a spec from text, as if that were the file at `path`. The path names the spec in
    /// reports, and `using` is relative to it.
    pub fn parse(path: impl AsRef<Path>, text: &str) -> Result<Self, InputError> {
        spec::parse(path.as_ref(), text)
            .map(|spec| Self(Arc::new(spec)))
            .map_err(|error| InputError(Box::new(error)))
    }

    /// Proves, sweeps or refutes the claim, as `esc-verify check` does.
    pub fn verify(&self) -> Outcome {
        self.verify_with_budget(DEFAULT_BUDGET)
    }

    /// The same, with the number of steps that `--budget` would give.
    pub fn verify_with_budget(&self, steps: u64) -> Outcome {
        let options = Options { budget: steps, ..Options::default() };
        Outcome(crate::verify::verify_all(std::slice::from_ref(&self.0), options).remove(0))
    }
}

/// How a claim was settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// True on the whole domain, by the kernel.
    Proved,
    /// A covering that is true up to its `sweep` bound. This is no proof.
    Checked,
    /// False at [`Outcome::counterexample`].
    Refuted,
    /// None of these. The report says why.
    Undecided,
}

/// What became of a spec. It displays as the text report, with every obligation.
#[derive(Clone, Debug)]
pub struct Outcome(crate::verify::Outcome);

impl Outcome {
    pub fn verdict(&self) -> Verdict {
        match self.0.verdict {
            crate::verify::Verdict::Proved(_) | crate::verify::Verdict::ProvedRows(_) => Verdict::Proved,
            crate::verify::Verdict::Checked { .. } => Verdict::Checked,
            crate::verify::Verdict::Refuted(_) => Verdict::Refuted,
            crate::verify::Verdict::Undecided(_) => Verdict::Undecided,
        }
    }

    /// Whether the program would exit 0: the spec is proved or checked, or is an erratum and refuted.
    pub fn is_expected(&self) -> bool {
        self.0.is_expected()
    }

    /// Each variable's name and its value in decimal, in the order of declaration.
    pub fn counterexample(&self) -> Option<Vec<(String, String)>> {
        let crate::verify::Verdict::Refuted(found) = &self.0.verdict else { return None };
        let values = self.0.spec.claim.variables.iter().zip(&found.point);
        Some(values.map(|(variable, value)| (variable.name.clone(), value.to_string())).collect())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let request = ReportOptions { obligations: true, ..ReportOptions::default() };
        let text = pool::deep(|| report::text(&report::report(std::slice::from_ref(&self.0), &[], &request)));
        write!(formatter, "{}", anstream::adapter::strip_str(&text))
    }
}

/// Bad input. It displays as its place and its cause.
#[derive(Clone, Debug)]
pub struct InputError(Box<spec::InputError>);

impl InputError {
    /// The file with the fault, which may be a family that the spec uses.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// Counted from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// Counted from 1, in characters.
    pub fn column(&self) -> usize {
        self.0.column
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl std::error::Error for InputError {}
