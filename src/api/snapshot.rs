//! Reviewing specs against their snapshots. After an edit to one spec a review has one difference, and once
//! that is accepted it has none.

use std::path::{Path, PathBuf};

use super::failure::Failure;
use super::files;
use super::verify::Verification;
use crate::snapshot::{Difference, Store, Unreadable, differences};
use crate::spec::Loaded;
use crate::verify::Options;

pub struct Review {
    pub verification: Verification,
    pub differences: Vec<Difference>,
}

pub fn open(folder: &Path) -> Result<Store, Failure> {
    Store::open(folder).map_err(|Unreadable(path, error)| Failure::file("read", &path, &error))
}

impl Review {
    /// `loaded` is what was found under `paths`.
    pub fn of(loaded: Loaded, paths: &[PathBuf], store: Store, budget: u64) -> Self {
        let verification = Verification::of(loaded, Options { budget, ..Options::default() });
        let mut differences = differences(store, paths, &verification.outcomes);
        // A spec that cannot be read must not pass for one that is removed.
        differences.retain(|difference| verification.errors.is_empty() || difference.new.is_some());
        Self { verification, differences }
    }

    /// Stores the new snapshots, and removes those of deleted specs.
    pub fn accept(&self) -> Result<(), Failure> {
        for Difference { file, new, .. } in &self.differences {
            match new {
                Some(new) => files::replace(file, &new.text())?,
                None => files::remove(file)?,
            }
            files::remove(&pending(file))?;
        }
        Ok(())
    }

    /// Leaves the new snapshots for `cargo insta review`.
    pub fn leave_pending(&self) -> Result<(), Failure> {
        let mut new = self.differences.iter().filter_map(|it| Some((&it.file, it.new.as_ref()?)));
        new.try_for_each(|(file, new)| files::replace(&pending(file), &new.text()))
    }
}

fn pending(file: &Path) -> PathBuf {
    file.with_added_extension("new")
}
