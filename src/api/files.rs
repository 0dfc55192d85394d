//! Adds files to a folder, and never replaces one.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::failure::Failure;
use crate::atomic_file::{self, AtomicFile};
use crate::text::{counted, printable_path};

/// Why a file was not written. Each text is a sentence that names the cause.
#[derive(Debug)]
pub enum Refusal {
    Unwritable(String),
    /// It is there with another content.
    InTheWay(String),
}

impl From<Refusal> for Failure {
    fn from((Refusal::Unwritable(message) | Refusal::InTheWay(message)): Refusal) -> Self {
        Self::Usage(message)
    }
}

fn unwritable(path: &Path, error: &io::Error) -> Refusal {
    Refusal::Unwritable(format!("cannot write {}: {error}", printable_path(path)))
}

/// Those of the files that are not there yet. One that is there with another content is an error.
/// It clears the drafts that a killed run left.
pub fn missing<'a>(files: &'a [(PathBuf, &'a str)]) -> Result<Vec<&'a (PathBuf, &'a str)>, Refusal> {
    atomic_file::clear_abandoned(files.iter().map(|(path, _)| path.as_path()));
    let (mut missing, mut differing) = (Vec::new(), Vec::new());
    for file @ (path, text) in files {
        match fs::symlink_metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => missing.push(file),
            Err(error) => return Err(unwritable(path, &error)),
            // Git may have changed the line ends.
            Ok(_)
                if path.is_file()
                    && fs::read_to_string(path).is_ok_and(|old| old.lines().eq(text.lines())) => {}
            Ok(_) => differing.push(path),
        }
    }
    let Some((first, others)) = differing.split_first() else { return Ok(missing) };
    let others = if others.is_empty() {
        String::new()
    } else {
        format!(", as with {}", counted(others.len(), "other", "others"))
    };
    Err(Refusal::InTheWay(format!(
        "{} exists with another content{others}; nothing was written: move it away or choose another folder",
        printable_path(first)
    )))
}

/// The file appears whole or not at all, and only if its name is still free.
pub fn create(path: &Path, text: &str) -> Result<(), Refusal> {
    let attempt = || -> io::Result<()> {
        fs::create_dir_all(path.parent().unwrap_or(Path::new(".")))?;
        let mut file = AtomicFile::new(path)?;
        file.write_all(text.as_bytes())?;
        file.keep_if_new_unsynced()
    };
    attempt().map_err(|error| unwritable(path, &error))
}
