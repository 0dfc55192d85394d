//! Which residues of a modulus stay open, under given families, the seven modular equations, or both.
//!
//! `discover` for `4/a` and 840 leaves Mordell's six squares, and `SpecWriter` writes the specs that prove the rest.
//!
//! | files | job |
//! | --- | --- |
//! | `equations`, `modulus` | The classes that are to be had for a numerator, and the modulus at which they close most. |
//! | `sieve`, `strata` | Which classes to take: for the coprime residues, and then for the multiples of each divisor. |
//! | `early`, `cover` | The values that lie before their classes start, and the whole answer. |
//! | `family`, `draft` | That answer as specs. |

mod cover;
mod draft;
mod early;
mod equations;
mod family;
mod modulus;
mod residues;
mod sieve;
mod strata;

pub use cover::{cover, discover};
pub use draft::{DiscoveredSpec, SpecWriter, Unwritable};
pub use family::origin;
pub use modulus::{Choice, choose};
pub use residues::{ClosingRow, Residues, Single, TooLarge};

#[cfg(test)]
mod tests;
