//! Verifying specs and writing their theorems for Lean. For one proved and one undecided spec, that is
//! `specs.lean` with one theorem, and the status `Undecided`.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use num_bigint::BigInt;

use super::failure::Failure;
use super::files;
use super::verify::RunStatus;
use crate::lean::{self, BoundPolicy, Export, ExportedSpec, Omission};
use crate::pool;
use crate::spec::Spec;
use crate::verify::{self, Options, Outcome, VariantsFor};

/// `to` is the bound of each covering that has no proof, and of each claim with a `sweep`.
pub fn to_lean(
    mut specs: Vec<Arc<Spec>>,
    folder: &Path,
    budget: u64,
    to: Option<&BigInt>,
) -> Result<(Export, RunStatus), Failure> {
    let takes_a_bound =
        |spec: &&mut Arc<Spec>| !spec.erratum && (spec.sweep.is_some() || spec.claim.covering().is_some());
    for spec in specs.iter_mut().filter(takes_a_bound).filter(|_| to.is_some()).map(Arc::make_mut) {
        (spec.sweep, spec.state) = (to.cloned(), None);
    }
    let options = Options { budget, variants: VariantsFor::None, ..Options::default() };
    let policy = BoundPolicy { options, is_asked_for: to.is_some() };
    let outcomes = verify::verify_all(&specs, options);
    let export = pool::deep(|| lean::export(&outcomes, policy));
    write(&export, folder)?;
    let statuses =
        outcomes.iter().zip(&export.entries).map(|(outcome, entry)| status(outcome, entry, policy));
    let worst = statuses.max().unwrap_or(RunStatus::AsExpected);
    Ok((export, worst))
}

fn status(outcome: &Outcome, entry: &ExportedSpec, policy: BoundPolicy) -> RunStatus {
    match entry.result {
        _ if RunStatus::of(outcome) == RunStatus::False => RunStatus::False,
        Ok(_) | Err(Omission::CostlyBound | Omission::RefutedCovering) => RunStatus::AsExpected,
        Err(Omission::BoundOutOfReach) if !policy.is_asked_for => RunStatus::AsExpected,
        Err(_) => RunStatus::Undecided,
    }
}

/// Nothing is written if a file of the user's is in the way.
fn write(export: &Export, folder: &Path) -> Result<(), Failure> {
    let is_ours = |path: &Path| {
        fs::symlink_metadata(path).is_ok_and(|found| found.is_file())
            && fs::read_to_string(path).is_ok_and(|text| lean::is_untouched_export(&text))
    };
    let placed = export.files.iter().map(|file| (folder.join(&file.name), file.text.as_str()));
    let (ours, others): (Vec<_>, Vec<_>) = placed.partition(|(path, _)| is_ours(path));
    files::create_missing(&others, "")?;
    ours.iter().try_for_each(|(path, text)| files::replace(path, text))
}
