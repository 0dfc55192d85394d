//! Writes the files of an operation. Each appears whole or not at all.
//!
//! Running `init` twice writes nothing the second time. After an edit to one spec it fails, and still
//! writes nothing.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::failure::Failure;
use crate::atomic_file::{self, AtomicFile};
use crate::text::{counted, printable_path};

/// Creates those of the files that are not there yet, and counts them. If one is there with another
/// content, it creates none, and `advice` ends the message.
pub fn create_missing(files: &[(PathBuf, &str)], advice: &str) -> Result<usize, Failure> {
    atomic_file::clear_abandoned(files.iter().map(|(path, _)| path.as_path()));
    let (mut missing, mut differing) = (Vec::new(), Vec::new());
    for file @ (path, text) in files {
        // By lines, since Git may have changed their ends.
        let is_same =
            || path.is_file() && fs::read_to_string(path).is_ok_and(|old| old.lines().eq(text.lines()));
        match fs::symlink_metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => missing.push(file),
            Err(error) => return Err(Failure::file("write", path, &error)),
            Ok(_) if is_same() => {}
            Ok(_) => differing.push(path),
        }
    }
    if let Some((first, others)) = differing.split_first() {
        let others =
            (!others.is_empty()).then(|| format!(", as with {}", counted(others.len(), "other", "others")));
        return Err(Failure::Usage(format!(
            "{} exists with another content{}; nothing was written: move it away or choose another folder{advice}",
            printable_path(first),
            others.unwrap_or_default()
        )));
    }
    missing.iter().try_for_each(|(path, text)| create(path, text))?;
    Ok(missing.len())
}

/// Fails if the name is taken.
pub fn create(path: &Path, text: &str) -> Result<(), Failure> {
    write(path, text, AtomicFile::keep_if_new_unsynced)
}

/// Creates the file, or replaces it.
pub fn replace(path: &Path, text: &str) -> Result<(), Failure> {
    write(path, text, AtomicFile::keep)
}

/// A file that is not there is no failure.
pub fn remove(path: &Path) -> Result<(), Failure> {
    match fs::remove_file(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(Failure::file("remove", path, &error)),
        _ => Ok(()),
    }
}

fn write(path: &Path, text: &str, keep: fn(AtomicFile) -> io::Result<()>) -> Result<(), Failure> {
    let attempt = || {
        fs::create_dir_all(path.parent().unwrap_or(Path::new(".")))?;
        let mut file = AtomicFile::new(path)?;
        file.write_all(text.as_bytes())?;
        keep(file)
    };
    attempt().map_err(|error| Failure::file("write", path, &error))
}
