//! `cover` and `discover`. For `4/a` modulo 840, the open residues are 1, 121, 169, 289, 361 and 529.

use std::collections::BTreeMap;
use std::path::PathBuf;

use num_bigint::BigInt;
use pyo3::prelude::*;

use super::arguments::{Resources, word};
use super::error::{sentences, with_keywords};
use super::job;
use crate::api::cover::{CoverRequest, DEFAULT_STEPS, Families, ResidueCoverage};
use crate::api::failure::Failure;
use crate::text::printable_path;
use crate::{cli, spec};

#[derive(IntoPyObject)]
pub struct CoverResult {
    r: u64,
    modulus: u64,
    open: Vec<u64>,
    open_classes: Option<BTreeMap<u64, Vec<u64>>>,
    /// How many of all the residues are closed.
    covered: Option<u64>,
    /// Each with its residue, its modulus and what closes it.
    classes: Vec<(u64, u64, String)>,
    missed: Vec<BigInt>,
    unproved: Vec<PathBuf>,
    reason: Option<String>,
    files: Vec<PathBuf>,
    proved: bool,
    summary: String,
    warnings: Vec<String>,
}

/// With the families of `paths` alone or, in a discovery, with what they lack too.
#[pyfunction]
pub fn cover(
    py: Python,
    r: BigInt,
    modulus: Option<BigInt>,
    paths: Vec<PathBuf>,
    is_discovery: bool,
    out: Option<PathBuf>,
    resources: Resources,
) -> PyResult<CoverResult> {
    let (r, steps) = (word("fraction", &r)?, resources.budget.unwrap_or(DEFAULT_STEPS));
    let modulus = modulus.map(|modulus| word("modulus", &modulus)).transpose()?;
    job::run(py, resources.threads, move |_| {
        covered(Families::load(r, &paths)?.cover(CoverRequest { modulus, steps, is_discovery })?, out)
    })
}

fn covered(coverage: ResidueCoverage, out: Option<PathBuf>) -> Result<CoverResult, Failure> {
    let ResidueCoverage { choice, residues, families, .. } = &coverage;
    crate::pool::end_if_abandoned();
    let written = out.map(|out| coverage.write(&out)).transpose()?;
    let unproved = Vec::from_iter(families.unproved.iter().map(|outcome| outcome.spec.path.clone()));
    let mut warnings = sentences(&spec::warnings(families.specs()));
    warnings.extend(
        unproved.iter().map(|path| format!("{} is not proved, and so left out", printable_path(path))),
    );
    if written.as_ref().is_some_and(|written| !written.is_proved) {
        warnings.push(
            "the covering is not proved within the usual steps; verify it with a larger budget=".to_owned(),
        );
    }
    let summary = cli::coverage_summary(&coverage, false)
        + &written.as_ref().map(cli::written_summary).unwrap_or_default();
    let rows = residues.all.as_ref().map_or(&residues.rows, |all| &all.rows);
    Ok(CoverResult {
        r: families.r,
        modulus: residues.modulus,
        open: residues.open.clone(),
        open_classes: residues.share().map(|_| residues.open_classes()),
        covered: residues.share().map(|share| share.covered),
        classes: rows
            .iter()
            .map(|row| (row.class.residue, row.class.modulus, coverage.origin(row)))
            .collect(),
        missed: residues.missed.clone(),
        unproved,
        reason: choice.as_ref().map(|choice| with_keywords(&choice.to_string())),
        proved: written.as_ref().is_some_and(|written| written.is_proved && !written.coverings.is_empty()),
        files: written.map(|written| written.paths).unwrap_or_default(),
        summary: Vec::from_iter(summary.lines().map(with_keywords)).join("\n"),
        warnings,
    })
}
