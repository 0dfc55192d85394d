//! Why a search gave up. None of these ever stands for "no solution".
//!
//! `solve 8/241 --budget 50` meets [`Limit::Steps`], which a larger budget lifts. No budget lifts
//! [`Limit::Divisors`], so a message must tell the two apart.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::kernel::budget::Spent;
use crate::kernel::shape::Shape;
use crate::text::grouped;

/// The divisors of one number that are held at once, at eight bytes each.
pub(super) const MOST_DIVISORS: u64 = 1 << 23;
/// Signed solutions are not found in ascending order, so a listing holds them all.
pub(super) const MOST_SORTED: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The budget ran out.
    Steps,
    /// The budget ran out on factoring a number of this many bits.
    Factoring(u64),
    Divisors,
    /// One denominator has more candidates than any budget pays for.
    Candidates,
    Sorting,
    /// There is no solution with as many terms as a shape can have.
    Terms,
    /// There are infinitely many solutions, so they cannot be counted.
    Infinite,
    Stopped,
}

impl Limit {
    /// An error once the flag is set.
    pub fn check_stop(stop: &AtomicBool) -> Result<(), Self> {
        if stop.load(Relaxed) { Err(Self::Stopped) } else { Ok(()) }
    }

    pub fn is_budget(self) -> bool {
        matches!(self, Self::Steps | Self::Factoring(_))
    }
}

impl From<Spent> for Limit {
    fn from(_: Spent) -> Self {
        Self::Steps
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Steps => write!(out, "the search ran out of steps"),
            Self::Factoring(bits) => {
                let digits = (bits as f64 * 2f64.log10()).round();
                write!(out, "the search ran out of steps while factoring a number of about {digits} digits")
            }
            Self::Divisors => write!(
                out,
                "a number has more divisors than the search holds in memory ({} at most)",
                grouped(MOST_DIVISORS)
            ),
            Self::Candidates => write!(out, "a denominator has more than 2^61 candidates, too many to try"),
            Self::Sorting => write!(
                out,
                "there are more signed solutions than are sorted in memory ({}); they can still be counted",
                grouped(MOST_SORTED)
            ),
            Self::Terms => {
                write!(out, "it takes more than {} terms, the most that are tried", Shape::MOST_TERMS)
            }
            Self::Infinite => {
                write!(out, "there are infinitely many solutions, since some terms can sum to zero")
            }
            Self::Stopped => write!(out, "the search was stopped"),
        }
    }
}
