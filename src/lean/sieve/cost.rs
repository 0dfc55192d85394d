//! What each part of a sieve costs Lean's kernel. docs/lean.md says where the figures were measured.
//!
//! A row pays for one pass with each of its masks, so fewer rows can afford more masks.

use std::iter::Sum;
use std::ops::{Add, Mul};

/// CPU seconds, and bytes that the kernel keeps until its theorem ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

/// Checking the checker and the sieve, and Lean's own memory.
pub const PRELUDE: Cost = Cost { seconds: 15.0, bytes: 9e8 };
pub const THEOREM: Cost = Cost { seconds: 6e-3, bytes: 0.0 };
/// For three denominators. A family's own equations add as much again, each.
pub const CLASS: Cost = Cost { seconds: 1.2e-3, bytes: 1.2e5 };
pub const WITNESS: Cost = Cost { seconds: 7e-4, bytes: 7e4 };
pub const DIVISOR: Cost = Cost { seconds: 3.3e-4, bytes: 2e4 };
pub const SQUARE: Cost = Cost { seconds: 9e-5, bytes: 6e3 };
pub const ROW: Cost = Cost { seconds: 6e-4, bytes: 4e4 };
/// The bookkeeping for one pattern on one row.
const PATTERN: Cost = Cost { seconds: 2.4e-5, bytes: 3e3 };
/// Each byte of a number that an operation makes.
const BYTE: Cost = Cost { seconds: 2.4e-10, bytes: 1.0 };

/// One theorem keeps no more. With Lean's own memory, that is well within 4 GB.
pub const THEOREM_BYTES: f64 = 8e8;
/// A theorem takes no further rows once it keeps this much.
pub const FILLED_BYTES: f64 = 0.75 * THEOREM_BYTES;
/// What Lean keeps to the end for each byte of the file.
pub const SOURCE_BYTES: f64 = 6.0;
/// The least that a witness takes in the file.
pub const WITNESS_DIGITS: f64 = 50.0;
pub const MOST_BYTES: f64 = 3.6e9;

/// Two operations on a row of so many bits: moving a pattern or a survivor's bit, and laying it over.
pub fn pass(bits: f64) -> Cost {
    PATTERN + BYTE * (bits / 4.0)
}

/// Laying so many masks out for rows of so many bits, which each theorem does anew.
pub fn setup(masks: usize, bits: f64) -> Cost {
    pass(bits) * (8.0 * masks as f64)
}

impl Add for Cost {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { seconds: self.seconds + other.seconds, bytes: self.bytes + other.bytes }
    }
}

impl Mul<f64> for Cost {
    type Output = Self;
    fn mul(self, times: f64) -> Self {
        Self { seconds: self.seconds * times, bytes: self.bytes * times }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Add::add)
    }
}
