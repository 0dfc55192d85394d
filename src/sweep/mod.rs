//! Decides every value of a covering in a window.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::kernel::claim::{Claim, Point};
use crate::kernel::theorem::Theorem;

/// What became of a spec's `sweep` bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Swept {
    /// Every point that `except` does not list has a witness. `values` counts the domain's points,
    /// where that needs no count of primes.
    Covered { values: Option<BigInt> },
    /// A complete search finds no witness at this point, which `except` does not list. `nearest`:
    /// there is one variable, and every point nearer to zero was decided.
    Exception { point: Point, nearest: bool },
    /// No exception was found, but the search gave up at this point.
    GaveUp(Point),
    /// The sweep cannot be made, for this reason.
    Refused(String),
}

/// Decides every point of a covering's domain whose variables are at most `bound`. `families` are the
/// proved ones of `using`, or else `verify::standard_families()`.
pub fn up_to(_claim: &Claim, _families: &[Arc<Theorem>], _bound: &BigInt) -> Swept {
    todo!()
}
