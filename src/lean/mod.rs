//! Theorems and counterexamples as Lean 4 files.
//!
//! Each file starts with a checker of certificates, written and proved sound in Lean (`prelude/`).
//! It lowers a claim and numbers facts as the kernel does, so the kernel's certificates carry over.
//! Nothing here is trusted: where the two differ, Lean rejects the theorem.
//!
//! For `for: k >= 1` and `show: k > 0`, `translator` gives the claim as a [`Judgment`](claim::Judgment).
//! `statement` prints that as `∀ k : Int, k ≥ 1 → k > 0`, `terms` writes it as the checker's data, and
//! `certificates` adds the proof, which `replay` takes from the kernel's. `file` puts them together.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;

mod bounded;
mod boxes;
mod certificates;
mod claim;
mod cost;
mod covering;
mod data;
mod entry;
mod file;
mod lowerers;
mod names;
mod prelude;
mod replay;
mod runs;
mod sieve;
mod statement;
mod syntax;
mod terms;
mod translator;

use crate::verify::Outcome;
pub use bounded::BoundPolicy;
pub use entry::{ExportedSpec, Omission, StatedTheorems};
pub use file::{File, is_untouched_export};

pub struct Export {
    /// Only those that state something.
    pub files: Vec<File>,
    /// In path order, as the outcomes are.
    pub entries: Vec<ExportedSpec>,
}

/// A file for each folder directly under the one that holds all the specs, and one for the rest.
pub fn export(outcomes: &[Outcome], policy: BoundPolicy) -> Export {
    let root = common_folder(outcomes.iter().map(|outcome| &*outcome.spec.path));
    let mut groups: BTreeMap<&Path, Vec<(&Path, &Outcome)>> = BTreeMap::new();
    for outcome in outcomes {
        let path = outcome.spec.path.strip_prefix(root).unwrap_or(&outcome.spec.path);
        let folder = path.parent().and_then(|parent| parent.iter().next()).map(Path::new);
        groups.entry(folder.unwrap_or(Path::new(""))).or_default().push((path, outcome));
    }
    let mut names = names::NameSupply::default();
    let named: Vec<_> = groups.into_iter().map(|(folder, specs)| (names.file(folder), specs)).collect();
    let written: Vec<_> =
        named.into_par_iter().map(|(name, specs)| file::write(name, &specs, policy)).collect();
    let (files, entries): (Vec<_>, Vec<_>) = written.into_iter().unzip();
    let mut entries: Vec<ExportedSpec> = entries.into_iter().flatten().collect();
    entries.sort_by(|a, b| a.path.cmp(&b.path));
    Export { files: files.into_iter().flatten().collect(), entries }
}

fn common_folder<'a>(paths: impl Iterator<Item = &'a Path>) -> &'a Path {
    let shared = |a: &'a Path, b: &'a Path| a.ancestors().find(|a| b.starts_with(a)).unwrap_or(Path::new(""));
    paths.filter_map(Path::parent).reduce(shared).unwrap_or(Path::new(""))
}
