//! From bytes to a checked [`Spec`], and from formulas back to text.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_bigint::BigInt;

use crate::kernel::claim::{Claim, Point};

pub mod print;

/// One claim, as one YAML file states it.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The spec's name: its path as the user would write it, with no `.` or needless `..`.
    pub path: PathBuf,
    pub source: Option<String>,
    pub note: Option<String>,
    /// Well formed, and free of unused definitions.
    pub claim: Claim,
    /// A point of the domain.
    pub example: Option<Point>,
    /// The families of a covering, in the order of `using`, each once.
    pub using: Vec<Arc<Spec>>,
    pub sweep: Option<BigInt>,
    /// `expect: refuted`.
    pub erratum: bool,
    /// The `path` of the spec that mends this erratum.
    pub correction: Option<PathBuf>,
    /// What `import` guessed, a sentence each.
    pub guessed: Vec<String>,
}

/// Bad input, with its place.
#[derive(Clone, Debug)]
pub struct InputError {
    pub path: PathBuf,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// The cause and the likely mend.
    pub message: String,
}

impl InputError {
    /// For a terminal: the message, the place, and the line with a caret.
    pub fn render(&self) -> String {
        format!("{}:{}:{}: {}", self.path.display(), self.line, self.column, self.message)
    }

    /// An entry of `"errors"`.
    pub fn to_json(&self) -> serde_json::Value {
        serde_json::json!({"path": self.path, "line": self.line, "column": self.column, "message": self.message})
    }
}

#[derive(Debug, Default)]
pub struct Loaded {
    /// In path order, each once, with the corrections that errata name.
    pub specs: Vec<Arc<Spec>>,
    pub errors: Vec<InputError>,
}

/// Loads files, and the `.yaml` and `.yml` files in folders, on all cores.
pub fn load_all(_paths: &[PathBuf]) -> Loaded {
    todo!()
}

/// Loads one file, with the families that it uses.
pub fn load(_path: &Path) -> Result<Arc<Spec>, InputError> {
    todo!()
}

/// Reads a spec from text, as if it were the file at `path`.
pub fn parse(_path: &Path, _text: &str) -> Result<Spec, InputError> {
    todo!()
}
