//! Verifying loaded specs, with what it all comes to as a value. A folder with one false spec and one that
//! cannot be read has two entries, and the standing `BadInput`.

use sha2::{Digest, Sha256};

use crate::spec::{InputError, Loaded};
use crate::text::hex;
use crate::verify::{Options, Outcome, Verdict, verify_all};

/// In ascending precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    AsExpected,
    Undecided,
    /// A spec is refuted, or an erratum is not false after all.
    False,
    BadInput,
}

impl Standing {
    pub fn of(outcome: &Outcome) -> Self {
        match outcome.verdict {
            _ if outcome.is_expected() => Self::AsExpected,
            Verdict::Undecided(_) => Self::Undecided,
            _ => Self::False,
        }
    }
}

pub struct Verification {
    /// In the order of the specs.
    pub outcomes: Vec<Outcome>,
    pub errors: Vec<InputError>,
}

impl Verification {
    pub fn of(Loaded { specs, errors }: Loaded, options: Options) -> Self {
        Self { outcomes: verify_all(&specs, options), errors }
    }

    pub fn standing(&self) -> Standing {
        let bad_input = (!self.errors.is_empty()).then_some(Standing::BadInput);
        self.outcomes.iter().map(Standing::of).chain(bad_input).max().unwrap_or(Standing::AsExpected)
    }

    /// Of the specs' files one after another, as `cat` in path order would give them to `sha256sum`.
    pub fn digest(&self) -> Option<String> {
        let mut hash = Sha256::new();
        for path in self.outcomes.iter().map(|outcome| &outcome.spec.path) {
            hash.update(path.is_file().then(|| std::fs::read(path).ok())??);
        }
        Some(format!("sha256:{}", hex(&hash.finalize())))
    }
}
