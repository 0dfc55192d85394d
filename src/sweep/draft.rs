//! A file that appears under its name only once it is whole.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

const SUFFIX: &str = ".draft";

/// Dropping it leaves no trace.
pub struct Draft {
    file: NamedTempFile,
    destination: PathBuf,
}

fn folder_and_prefix(destination: &Path) -> (&Path, OsString) {
    let folder = destination.parent().filter(|parent| !parent.as_os_str().is_empty());
    let parts = [".".as_ref(), destination.file_name().unwrap_or_default(), ".".as_ref()];
    (folder.unwrap_or(Path::new(".")), parts.into_iter().collect())
}

impl Draft {
    pub fn new(destination: &Path) -> io::Result<Self> {
        let (folder, prefix) = folder_and_prefix(destination);
        // Opened plainly, it gets the permissions of any new file, and errors that name no random path.
        let create = |path: &Path| fs::File::create_new(path);
        let file = Builder::new().prefix(&prefix).suffix(SUFFIX).make_in(folder, create)?;
        Ok(Self { file, destination: destination.to_owned() })
    }

    /// Replaces the destination.
    pub fn keep(self) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        self.file.persist(&self.destination).map(drop).map_err(|failure| failure.error)
    }

    /// Fails if the destination exists.
    pub fn keep_if_new(self) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        self.file.persist_noclobber(&self.destination).map(drop).map_err(|failure| failure.error)
    }

    /// Removes the drafts that killed processes left. No living process may be writing this file.
    pub fn remove_abandoned(destination: &Path) {
        let (folder, prefix) = folder_and_prefix(destination);
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let name = entry.file_name().into_encoded_bytes();
            if name.starts_with(prefix.as_encoded_bytes()) && name.ends_with(SUFFIX.as_bytes()) {
                // One that stays is only litter.
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_file_mut().flush()
    }
}
