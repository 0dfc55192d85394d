//! Writing out the bundled library: `identities/a.yaml`, with its report in `snapshots/a.yaml.snap`.

use std::path::{Path, PathBuf};

use include_dir::{Dir, DirEntry, File};

use super::failure::Failure;
use super::{files, snapshot};
use crate::snapshot::Snapshot;

pub struct Installed {
    /// Both lists include those that were there already.
    pub files: Vec<PathBuf>,
    /// How many of the `files` this has created.
    pub new: usize,
    pub snapshots: Vec<PathBuf>,
}

/// No file is replaced. If a spec is there with another content, nothing is written.
pub fn install(
    [library, reviewed]: [&Dir; 2],
    folder: &Path,
    snapshot_folder: &Path,
) -> Result<Installed, Failure> {
    let bundled = files_in(library).into_iter();
    let placed: Vec<(PathBuf, &str)> =
        bundled.filter_map(|file| Some((folder.join(file.path()), file.contents_utf8()?))).collect();
    let mut store = snapshot::open(snapshot_folder)?;
    let (new, mut snapshots) = (files::create_missing(&placed, "")?, Vec::new());
    let is_snapshot = |file: &&File| file.path().extension().is_some_and(|end| end == "snap");
    for file in files_in(reviewed).into_iter().filter(is_snapshot) {
        let report = Snapshot::parse(file.contents_utf8().unwrap_or_default()).report;
        let spec = folder.join(file.path().with_extension(""));
        let (path, new, old) = store.place(&spec, &[folder.to_owned()], report);
        if old.is_none() {
            files::create(&path, &new.text())?;
        }
        snapshots.push(path);
    }
    Ok(Installed { files: placed.into_iter().map(|(path, _)| path).collect(), new, snapshots })
}

fn files_in<'d>(folder: &'d Dir) -> Vec<&'d File<'d>> {
    let inside = |entry: &'d DirEntry| match entry {
        DirEntry::Dir(inner) => files_in(inner),
        DirEntry::File(file) => vec![file],
    };
    folder.entries().iter().flat_map(inside).collect()
}
