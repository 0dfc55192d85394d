//! Which residues of a modulus stay open, under given families or under the seven modular equations.

use num_bigint::BigInt;

use crate::kernel::budget::Spent;

mod cover;
mod draft;
mod find;
mod sieve;

pub use cover::{Coverage, cover};
pub use draft::{Draft, drafts, simplest_instance};
pub use find::discover;

/// What stays open of the residues that are coprime to a modulus, and what closes the others.
#[derive(Debug)]
pub struct Residues {
    pub modulus: u64,
    /// How many are coprime to the modulus.
    pub units: u64,
    /// Ascending.
    pub open: Vec<u64>,
    /// The values from 2 up that lie in a closed residue but before its classes start, ascending.
    pub missed: Vec<BigInt>,
    /// Classes that suffice to close the rest, those with small primes in their modulus first.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub modulus: u64,
    pub residue: u64,
    /// How many residues it closes that no row before it does.
    pub closes: u64,
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    Steps,
    OpenResidues,
    MissedValues,
}

impl TooLarge {
    /// No list of residues or of values is longer.
    pub const LIMIT: usize = 10_000_000;
}

impl From<Spent> for TooLarge {
    fn from(_: Spent) -> Self {
        Self::Steps
    }
}

#[cfg(test)]
mod tests;
