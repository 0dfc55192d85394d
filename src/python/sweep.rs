//! Sweeping. `8/a` to 10^9 gives the verdict "refuted", and the exceptions 2, 3, 11, 17, 131 and 241.

use std::path::PathBuf;

use num_bigint::BigInt;
use pyo3::prelude::*;

use super::arguments::{Resources, word};
use super::error::{sentences, with_keywords};
use super::job;
use crate::api::failure::Failure;
use crate::api::sweep::{
    DEFAULT_BUDGET, DEFAULT_MAX_EXCEPTIONS, Event, SweepRequest, SweepTarget, SweepVerdict,
};
use crate::kernel::shape::Shape;
use crate::sweep::{Shard, Vectors};
use crate::{api, cli, spec};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct SweepKeywords {
    start: Option<BigInt>,
    to: Option<BigInt>,
    state: Option<PathBuf>,
    extend: bool,
    witnesses: Option<PathBuf>,
    unsolved: Option<PathBuf>,
    max_exceptions: Option<BigInt>,
}

#[derive(IntoPyObject)]
pub struct SweepResult {
    claim: String,
    verdict: &'static str,
    start: BigInt,
    to: BigInt,
    values: Option<BigInt>,
    complete: bool,
    whole_to: Option<BigInt>,
    exceptions: Vec<BigInt>,
    undecided: Vec<BigInt>,
    summary: String,
}

/// Returns the warnings too.
#[pyfunction]
pub fn sweep(
    py: Python,
    target: PathBuf,
    shape: Shape,
    options: SweepKeywords,
    resources: Resources,
) -> PyResult<(SweepResult, Vec<String>)> {
    let SweepKeywords { start: from, to, state, extend, witnesses, unsolved, max_exceptions } = options;
    if extend && state.is_none() {
        return Err(Failure::argument("extend", "it needs a folder under state=").into());
    }
    let max_exceptions =
        max_exceptions.map_or(Ok(DEFAULT_MAX_EXCEPTIONS), |most| word("max_exceptions", &most))?;
    let budget = resources.budget.unwrap_or(DEFAULT_BUDGET);
    job::run_saving(py, resources.threads, move |stop| {
        let target = SweepTarget::load(&target, shape)?;
        let mut warnings = sentences(&spec::warnings([&target.spec]));
        let request = SweepRequest {
            from,
            to,
            state,
            extend,
            witnesses,
            unsolved,
            max_exceptions,
            budget,
            target,
            shard: Shard::WHOLE,
            vectors: Vectors::widest(),
        };
        let report = api::sweep::sweep(request, &stop, &mut |event| {
            if let Event::Warning(warning) = event {
                warnings.push(warning);
            }
        })?;
        warnings.extend(report.warnings());
        if !report.is_conclusive() {
            warnings.push("not every value is decided, so there may be more exceptions".to_owned());
        }
        let swept = SweepResult {
            verdict: match report.verdict() {
                SweepVerdict::Checked => "checked",
                SweepVerdict::Exception => "refuted",
                SweepVerdict::Undecided => "undecided",
            },
            summary: Vec::from_iter(cli::sweep_summary(&report).iter().map(|line| with_keywords(line)))
                .join("\n"),
            complete: report.is_complete(),
            whole_to: report.whole_to(),
            claim: report.job.claim,
            start: report.job.from,
            to: report.job.to,
            values: report.job.values,
            exceptions: report.exceptions,
            undecided: report.undecided,
        };
        Ok((swept, warnings))
    })
}
