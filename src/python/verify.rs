//! Verifying. A `VerifiedSpecs` has the JSON of `check`, and words its outcomes only when it is asked to.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;

use super::arguments::Resources;
use super::error::sentences;
use super::job;
use crate::api::failure::Failure;
use crate::api::verify::Verification;
use crate::report::{self, ReportOptions};
use crate::spec::{self, Loaded};
use crate::verify::{DEFAULT_BUDGET, Options, Outcome};

#[pyclass(frozen, name = "Verified", module = "esc_verify._native")]
pub struct VerifiedSpecs {
    outcomes: Arc<[Outcome]>,
    digest: Option<String>,
    #[pyo3(get)]
    json: String,
    #[pyo3(get)]
    warnings: Vec<String>,
}

/// The file at `path`, or else `text` as if it were that file.
#[pyfunction]
pub fn verify(
    py: Python,
    path: PathBuf,
    text: Option<String>,
    resources: Resources,
) -> PyResult<VerifiedSpecs> {
    job::run(py, resources.threads, move |_| {
        let spec = match &text {
            Some(text) => Arc::new(spec::parse(&path, text)?),
            None => spec::load(&path)?,
        };
        VerifiedSpecs::new(Loaded { specs: vec![spec], errors: Vec::new() }, text.is_none(), resources)
    })
}

#[pyfunction]
pub fn verify_all(py: Python, paths: Vec<PathBuf>, resources: Resources) -> PyResult<VerifiedSpecs> {
    job::run(py, resources.threads, move |_| VerifiedSpecs::new(spec::load_all(&paths), true, resources))
}

impl VerifiedSpecs {
    fn new(loaded: Loaded, is_from_files: bool, resources: Resources) -> Result<Self, Failure> {
        if !loaded.errors.is_empty() {
            return Err(Failure::Input(loaded.errors));
        }
        let warnings = sentences(&spec::warnings(&loaded.specs));
        let options = Options { budget: resources.budget.unwrap_or(DEFAULT_BUDGET), ..Options::default() };
        let verification = Verification::of(loaded, options);
        Ok(Self {
            digest: is_from_files.then(|| verification.digest()).flatten(),
            json: report::json(&verification.outcomes, &[]).to_string(),
            outcomes: verification.outcomes.into(),
            warnings,
        })
    }
}

#[pymethods]
impl VerifiedSpecs {
    /// The report on the outcomes at these places. Unless `in_full`, it has only what is unexpected.
    fn report(
        &self,
        py: Python,
        places: Vec<usize>,
        format: String,
        in_full: bool,
        proofs: bool,
    ) -> PyResult<String> {
        let all = Arc::clone(&self.outcomes);
        let digest = self.digest.clone().filter(|_| places.iter().copied().eq(0..all.len()));
        job::run(py, None, move |_| {
            let render = match &*format {
                "text" => report::text,
                "markdown" => report::markdown,
                "latex" => report::latex,
                "html" => report::html,
                "notebook" => report::fragment,
                _ => {
                    return Err(Failure::argument(
                        "format",
                        "expected text, markdown, latex, html or notebook",
                    ));
                }
            };
            let outcomes: Vec<_> = places.iter().filter_map(|&place| all.get(place).cloned()).collect();
            let request = ReportOptions { obligations: in_full, proofs, digest, ..ReportOptions::default() };
            let text = render(&report::report(&outcomes, &[], &request));
            Ok(anstream::adapter::strip_str(&text).to_string())
        })
    }
}

impl Drop for VerifiedSpecs {
    /// A proof may be too deep to take apart on the stack of a Python thread.
    fn drop(&mut self) {
        let outcomes = std::mem::take(&mut self.outcomes);
        let thread = std::thread::Builder::new().stack_size(crate::pool::LEAST_STACK_BYTES as usize);
        let _ = thread.spawn(move || drop(outcomes)).map(std::thread::JoinHandle::join);
    }
}
