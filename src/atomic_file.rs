//! A file that appears under its name only once it is whole.
//!
//! `AtomicFile::claim("w.csv")` writes to a temporary file such as `.w.csv.Xk3a9Q.draft`, and `keep` renames
//! that. A temporary file is locked while its writer lives, which tells it from one that a kill left behind.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use tempfile::{Builder, NamedTempFile, PersistError};

const SUFFIX: &str = ".draft";
const RANDOM_LETTERS: usize = 6;
/// A temporary file repeats no more of its destination's name, so that its own stays within 255 bytes.
const MAX_NAME_BYTES: usize = 200;
/// Windows replaces no file that is open elsewhere, as it is for a moment in `merge` or a virus scanner.
const RENAME_PAUSES_MS: [u64; 6] = [5, 20, 75, 200, 700, 2000];
const SHARING_VIOLATION: i32 = 32;

/// The temporary files of this process, for [`discard_all`].
static OPEN: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Dropping it leaves no trace.
pub struct AtomicFile {
    temporary: NamedTempFile,
    destination: PathBuf,
    _listed: Listed,
}

impl AtomicFile {
    /// A file that is replaced keeps its mode, and a link to it stays a link.
    pub fn new(destination: &Path) -> io::Result<Self> {
        let destination = resolved(destination);
        // Opened plainly, it gets the permissions of any new file, and errors that name no random path.
        let create = |path: &Path| {
            let file = File::create_new(path)?;
            // Another process may just have taken it for abandoned. This error makes the builder try again.
            let lost = matches!(file.try_lock(), Err(TryLockError::WouldBlock)) || !path.exists();
            if lost { Err(ErrorKind::AlreadyExists.into()) } else { Ok(file) }
        };
        let temporary = Builder::new()
            .prefix(&prefix(&destination))
            .rand_bytes(RANDOM_LETTERS)
            .suffix(SUFFIX)
            .make_in(folder(&destination), create)?;
        if let Ok(old) = fs::metadata(&destination) {
            // Some file systems have no modes.
            let _ = temporary.as_file().set_permissions(old.permissions());
        }
        Ok(Self { _listed: Listed::new(temporary.path()), temporary, destination })
    }

    /// The same, for a result that takes long to write. It clears what a kill has left, and fails
    /// with [`ErrorKind::ResourceBusy`] if another process is writing the file.
    pub fn claim(destination: &Path) -> io::Result<Self> {
        let file = Self::new(destination)?;
        let own = file.temporary.path().file_name();
        if clear_abandoned([destination]).iter().any(|living| living.file_name() != own) {
            return Err(io::Error::new(ErrorKind::ResourceBusy, "another process is writing it"));
        }
        Ok(file)
    }

    /// Replaces the destination, in a way that outlasts a power cut.
    pub fn keep(self) -> io::Result<()> {
        self.temporary.as_file().sync_all()?;
        let (mut temporary, mut pauses) = (self.temporary, RENAME_PAUSES_MS.iter());
        while let Err(PersistError { error, file }) = temporary.persist(&self.destination) {
            let is_held = error.kind() == ErrorKind::PermissionDenied
                || error.raw_os_error() == Some(SHARING_VIOLATION);
            let Some(&pause) = pauses.next().filter(|_| cfg!(windows) && is_held) else { return Err(error) };
            std::thread::sleep(Duration::from_millis(pause));
            temporary = file;
        }
        sync_folder_of(&self.destination)
    }

    /// The same, but fails if the destination exists.
    pub fn keep_if_new(self) -> io::Result<()> {
        self.temporary.as_file().sync_all()?;
        let destination = self.destination.clone();
        self.keep_if_new_unsynced()?;
        sync_folder_of(&destination)
    }

    /// For one of thousands of small files that are quickly made again: it does not wait for the disk.
    pub fn keep_if_new_unsynced(self) -> io::Result<()> {
        Ok(self.temporary.persist_noclobber(&self.destination).map(drop)?)
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.temporary.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.temporary.as_file_mut().flush()
    }
}

/// Removes what killed writers of these files have left, and returns the temporary files that are being
/// written. On a file system without locks it can tell neither, and does nothing.
pub fn clear_abandoned<'a>(destinations: impl IntoIterator<Item = &'a Path>) -> Vec<PathBuf> {
    let mut prefixes: HashMap<PathBuf, HashSet<String>> = HashMap::new();
    for destination in destinations.into_iter().map(resolved) {
        prefixes.entry(folder(&destination).to_owned()).or_default().insert(prefix(&destination));
    }
    let mut living = Vec::new();
    for (folder, prefixes) in prefixes {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            let prefix = name
                .strip_suffix(SUFFIX)
                .and_then(|rest| rest.get(..rest.len().checked_sub(RANDOM_LETTERS)?));
            if !prefix.is_some_and(|prefix| prefixes.contains(prefix)) {
                continue;
            }
            let Ok(temporary) = File::open(entry.path()) else { continue };
            match temporary.try_lock_shared() {
                // One that stays is only litter.
                Ok(()) => drop(fs::remove_file(entry.path())),
                Err(TryLockError::WouldBlock) => living.push(entry.path()),
                Err(TryLockError::Error(_)) => {}
            }
        }
    }
    living
}

/// For a process that is about to end without unwinding.
pub fn discard_all() {
    for temporary in OPEN.lock().iter().flat_map(|open| open.iter()) {
        let _ = fs::remove_file(temporary);
    }
}

/// Makes the file's name durable, after a rename. Windows journals names, and cannot sync a folder.
pub fn sync_folder_of(path: &Path) -> io::Result<()> {
    if cfg!(windows) {
        return Ok(());
    }
    File::open(folder(path)).and_then(|folder| folder.sync_all()).or_else(|error| match error.kind() {
        // Some file systems have no such call, and a folder may be writable but not readable.
        ErrorKind::InvalidInput | ErrorKind::Unsupported | ErrorKind::PermissionDenied => Ok(()),
        _ => Err(error),
    })
}

fn resolved(path: &Path) -> PathBuf {
    path.is_symlink().then(|| fs::canonicalize(path).ok()).flatten().unwrap_or_else(|| path.to_owned())
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn prefix(destination: &Path) -> String {
    let name = destination.file_name().unwrap_or_default().to_string_lossy();
    format!(".{}.", &name[..name.floor_char_boundary(MAX_NAME_BYTES)])
}

/// An entry of [`OPEN`].
struct Listed(PathBuf);

impl Listed {
    fn new(temporary: &Path) -> Self {
        OPEN.lock().iter_mut().for_each(|open| open.push(temporary.to_owned()));
        Self(temporary.to_owned())
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        OPEN.lock().iter_mut().for_each(|open| open.retain(|temporary| *temporary != self.0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claim_clears_abandoned_files_and_yields_to_a_living_one() {
        let folder = tempfile::tempdir().unwrap();
        let [file, abandoned, other] =
            ["w.csv", ".w.csv.abc123.draft", ".w.csv.old.abc123.draft"].map(|name| folder.path().join(name));
        [&abandoned, &other].iter().for_each(|path| fs::write(path, "left").unwrap());
        let mut first = AtomicFile::claim(&file).unwrap();
        assert!(!abandoned.exists() && other.exists() && !file.exists());
        assert_eq!(AtomicFile::claim(&file).err().unwrap().kind(), ErrorKind::ResourceBusy);
        first.write_all(b"whole").unwrap();
        first.keep().unwrap();
        assert!(AtomicFile::new(&file).unwrap().keep_if_new().is_err());
        assert_eq!(fs::read_to_string(&file).unwrap(), "whole");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
