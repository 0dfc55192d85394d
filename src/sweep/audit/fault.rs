//! What a failed audit found. Each is a fault of the sweeper, and says nothing of the claim.
//!
//! `NoWitness(1009)`: the sieve struck 1009, yet no class holds it.

use std::fmt;

use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AuditFault {
    /// This value is in the domain, but the sieve has no index for it.
    NoCandidate(BigInt),
    /// The stages, cells or tiles from this value on are not those that were due.
    WrongParts(BigInt),
    /// It was not searched, and no class gives it a witness.
    NoWitness(BigInt),
    PlantLost(BigInt),
    /// It survived the sieve, and was not searched.
    NeverDecided(BigInt),
    /// The general search and the direct listing of exceptions disagree on it.
    Misjudged(BigInt),
}

impl fmt::Display for AuditFault {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let finding = match self {
            Self::NoCandidate(value) => format!("{value} is in the domain, yet the sieve passes over it"),
            Self::WrongParts(value) => {
                format!("the parts that were sieved from {value} on are not those that were due")
            }
            Self::NoWitness(value) => format!("{value} was struck out, yet its witness could not be rebuilt"),
            Self::PlantLost(value) => {
                format!("{value} was planted where no class could strike it, yet it was lost")
            }
            Self::NeverDecided(value) => format!("{value} survived the sieve, yet it was never searched"),
            Self::Misjudged(value) => format!("two searches disagree on whether {value} is an exception"),
        };
        write!(
            formatter,
            "the self-audit failed: {finding}. This is a fault in esc-verify, and the sweep shows nothing"
        )
    }
}
