//! What stops an operation before it has a result. The program makes an exit code of it, and Python an exception.
//!
//! A missing file is exit code 2 in the one, and `InputError` in the other.

use std::io;
use std::path::Path;

use crate::spec::InputError;
use crate::text::printable_path;

/// Each text is a sentence that names the cause.
#[derive(Debug)]
pub enum Failure {
    /// Faults with a place in a file. There is at least one.
    Input(Vec<InputError>),
    /// Other bad input, or a file that cannot be read or written.
    Usage(String),
    /// The work cannot be done as things stand, as with a family that is not proved.
    Undecided(String),
}

impl Failure {
    /// `action` completes "cannot ...", as "write" does.
    pub fn file(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::Usage(format!("cannot {action} {}: {error}", printable_path(path)))
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self::Input(vec![error])
    }
}
