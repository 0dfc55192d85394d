//! What kind of sum of unit fractions is meant. The Erdős–Straus problem as Erdős posed it has three
//! distinct terms, and Schinzel's variant has three signed ones.
//!
//! `1/2 + 1/4 + 1/4` is plain, but neither distinct nor odd.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape {
    /// From 1 to [`Shape::MOST_TERMS`].
    pub terms: usize,
    /// No two denominators are equal.
    pub distinct: bool,
    pub odd: bool,
    /// A denominator may be negative.
    pub signed: bool,
}

impl Shape {
    /// Three positive terms, which may repeat.
    pub const PLAIN: Self = Self { terms: 3, distinct: false, odd: false, signed: false };
    pub const MOST_TERMS: usize = 64;

    /// Whether a sum with these denominators has the shape.
    pub fn admits(self, denominators: &[BigInt]) -> bool {
        let is_allowed = |(i, d): (usize, &BigInt)| {
            (d.is_positive() || (self.signed && !d.is_zero()))
                && (d.is_odd() || !self.odd)
                && !(self.distinct && denominators[..i].contains(d))
        };
        denominators.len() == self.terms && denominators.iter().enumerate().all(is_allowed)
    }

    /// Whether it has the shape once it is [padded](super::claim::Claim::as_family), if it is shorter.
    pub fn admits_padded(self, denominators: &[BigInt]) -> bool {
        let Some(splits) = self.terms.checked_sub(denominators.len()) else { return false };
        let repeats = splits == 1 && denominators.iter().all(|d| d.magnitude().is_one());
        Self { terms: denominators.len(), ..self }.admits(denominators)
            && (splits == 0 || !(denominators.is_empty() || self.odd || (self.distinct && repeats)))
    }
}
