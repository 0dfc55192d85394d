//! How a command ends.
//!
//! A folder with one refuted spec and one undecided spec exits with 1.

pub use crate::api::failure::Failure;
use crate::api::verify::RunStatus;

/// In ascending precedence: where several apply, the greatest is the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Success,
    Undecided,
    False,
    BadInput,
}

impl Exit {
    pub fn code(self) -> u8 {
        match self {
            Exit::Success => 0,
            Exit::False => 1,
            Exit::BadInput => 2,
            Exit::Undecided => 3,
        }
    }
}

impl From<RunStatus> for Exit {
    fn from(status: RunStatus) -> Self {
        match status {
            RunStatus::AsExpected => Self::Success,
            RunStatus::Undecided => Self::Undecided,
            RunStatus::False => Self::False,
            RunStatus::BadInput => Self::BadInput,
        }
    }
}
