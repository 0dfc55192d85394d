//! What became of each spec: the theorems that state it, or why it is left out, such as "it is undecided".

use std::path::PathBuf;

use crate::kernel::budget::Spent;
use crate::kernel::rules::Rejection;

/// What became of one spec.
pub struct ExportedSpec {
    pub path: PathBuf,
    pub result: Result<StatedTheorems, Omission>,
}

pub struct StatedTheorems {
    pub file: String,
    /// The first is the spec's own.
    pub theorems: Vec<String>,
    pub negated: bool,
}

/// Lean source or a part of an export, or why the spec is left out.
pub type Translated<T = String> = Result<T, Omission>;

/// Why a spec is not stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Omission {
    /// A checked claim whose own bound takes Lean too long, where the user has named none.
    CostlyBound,
    BoundOutOfReach,
    RefutedCovering,
    Undecided,
    Table,
    TooLarge,
    LargePrime,
    SharedConstant,
    Unreplayable,
}

impl Omission {
    pub fn reason(self) -> &'static str {
        match self {
            Self::CostlyBound => {
                "Lean would need more than five minutes up to its bound; `--to N` sets the bound, whatever it costs"
            }
            Self::BoundOutOfReach => {
                "it is checked to a bound that is out of Lean's reach; `--to N` sets a lower one"
            }
            Self::RefutedCovering => "it is a refuted covering, which rests on a search",
            Self::Table => "it is a claim at the rows of a table",
            Self::Undecided => "it is undecided",
            Self::TooLarge => "its proof takes more arithmetic than Lean can do in a few minutes",
            Self::LargePrime => "it tests a number for primality that is too large for trial division",
            Self::SharedConstant => {
                "it and a family both call a function on the same numbers; write out the value"
            }
            Self::Unreplayable => "its certificate could not be translated, which is a fault of this program",
        }
    }
}

impl From<Spent> for Omission {
    fn from(_: Spent) -> Self {
        Self::TooLarge
    }
}

impl From<Rejection> for Omission {
    fn from(rejection: Rejection) -> Self {
        if rejection == Rejection::Spent { Self::TooLarge } else { Self::Unreplayable }
    }
}
