//! The ways in: paths, one file, or text. `load_all(&["identities".into()])` reads a folder on all cores.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::diagnostic::{InputError, Warning};
use super::link::Linker;
use super::mistake::Mistake;
use super::model::Spec;
use super::paths::{FileSearch, identity, tidy};
use super::unlinked::Unlinked;
use crate::pool::deep;

#[derive(Debug, Default)]
pub struct Loaded {
    /// In path order, each once, with the corrections that errata name.
    pub specs: Vec<Arc<Spec>>,
    pub errors: Vec<InputError>,
}

/// Loads files, and the `.yaml` and `.yml` files in folders, on all cores.
pub fn load_all(paths: &[PathBuf]) -> Loaded {
    let (mut loaded, mut waiting) = (Loaded::default(), Vec::new());
    for found in paths.iter().flat_map(|path| listed(tidy(path))) {
        match found {
            Ok(path) => waiting.push(path),
            Err(error) => loaded.errors.push(error),
        }
    }
    let (linker, mut seen) = (Linker::default(), HashSet::new());
    while !waiting.is_empty() {
        waiting.sort();
        waiting.retain(|path| seen.insert(identity(path)));
        let results: Vec<_> = deep(|| waiting.par_drain(..).map(|path| linker.load(&path)).collect());
        for result in results {
            match result {
                Ok(spec) => {
                    waiting.extend(spec.correction.clone());
                    loaded.specs.push(spec);
                }
                Err(error) => loaded.errors.push(error),
            }
        }
    }
    loaded.specs.sort_by(|a, b| a.path.cmp(&b.path));
    loaded.errors.sort_by(|a, b| a.path.cmp(&b.path));
    loaded.errors.dedup_by(|a, b| a.path == b.path);
    loaded
}

/// Loads one file, with all that it cites.
pub fn load(path: &Path) -> Result<Arc<Spec>, InputError> {
    deep(|| Linker::default().load(&tidy(path)))
}

/// Loads what a plain covering of `r/a` would take from these paths under `using`.
pub fn load_families(paths: &[PathBuf], r: u64) -> Result<Vec<Arc<Spec>>, InputError> {
    deep(|| Linker::default().load_families(paths, r))
}

/// Reads a spec from text, as if it were the file at `path`.
pub fn parse(path: &Path, text: &str) -> Result<Spec, InputError> {
    deep(|| Linker::default().link(&Unlinked::new(&tidy(path), identity(path), text.as_bytes())?))
        .map(Arc::unwrap_or_clone)
}

/// Reads the bytes of a spec and touches no file, so what it cites stays empty.
pub fn parse_alone(bytes: &[u8]) -> Result<Spec, InputError> {
    deep(|| Unlinked::new(Path::new("spec.yaml"), PathBuf::new(), bytes))
        .map(|file| Arc::unwrap_or_clone(file.spec))
}

/// The specs and all that they cite, each once, in path order.
pub fn with_citations<'a>(specs: impl IntoIterator<Item = &'a Arc<Spec>>) -> Vec<&'a Spec> {
    let (mut waiting, mut files) = (Vec::from_iter(specs), BTreeMap::new());
    while let Some(spec) = waiting.pop() {
        if files.insert(&spec.path, &**spec).is_none() {
            waiting.extend(spec.using.iter().chain(&spec.lemmas));
        }
    }
    files.into_values().collect()
}

/// The warnings of those.
pub fn warnings<'a>(specs: impl IntoIterator<Item = &'a Arc<Spec>>) -> Vec<Warning> {
    with_citations(specs).into_iter().flat_map(|spec| spec.warnings.clone()).collect()
}

fn listed(path: PathBuf) -> Vec<Result<PathBuf, InputError>> {
    if !path.is_dir() {
        return vec![Ok(path)];
    }
    let files = FileSearch::folder(path.clone()).files();
    if files.is_empty() { vec![Err(InputError::of_path(&path, Mistake::NoSpecInFolder))] } else { files }
}
