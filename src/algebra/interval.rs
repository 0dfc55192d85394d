//! Intervals of integers, and the members of a congruence class in one: `3, 7, 11` is the class
//! `3 (mod 4)` in the interval from 0 to 12.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::class::Class;
use crate::kernel::claim::Variable;

/// Both bounds are included. The default is every integer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    pub lower: Option<BigInt>,
    pub upper: Option<BigInt>,
}

impl Interval {
    pub fn between(lower: &BigInt, upper: &BigInt) -> Self {
        Self { lower: Some(lower.clone()), upper: Some(upper.clone()) }
    }

    /// The `k` at which `offset + slope k >= 0`.
    pub fn nonnegative(offset: &BigInt, slope: &BigInt) -> Self {
        Self { lower: Some(BigInt::ZERO), upper: None }.preimage(offset, slope)
    }

    /// Its first member, or else its last, or else 0. It is not empty.
    pub fn some_member(&self) -> &BigInt {
        self.lower.as_ref().or(self.upper.as_ref()).unwrap_or(&BigInt::ZERO)
    }

    /// Its member, if it has just one.
    pub fn value(&self) -> Option<&BigInt> {
        self.lower.as_ref().filter(|_| self.lower == self.upper)
    }

    pub fn contains(&self, value: &BigInt) -> bool {
        self.lower.iter().all(|lower| lower <= value) && self.upper.iter().all(|upper| value <= upper)
    }

    /// How far its last member lies from its first.
    pub fn span(&self) -> Option<BigInt> {
        Some(self.upper.as_ref()? - self.lower.as_ref()?)
    }

    pub fn is_empty(&self) -> bool {
        matches!((&self.lower, &self.upper), (Some(lower), Some(upper)) if lower > upper)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let upper = self.upper.iter().chain(&other.upper).min().cloned();
        Self { lower: self.lower.as_ref().max(other.lower.as_ref()).cloned(), upper }
    }

    /// The `k` at which `offset + slope k` lies in it.
    pub fn preimage(&self, offset: &BigInt, slope: &BigInt) -> Self {
        if slope.is_zero() {
            return if self.contains(offset) { Self::default() } else { Self::between(&1.into(), slope) };
        }
        let (from, to) =
            if slope.is_positive() { (&self.lower, &self.upper) } else { (&self.upper, &self.lower) };
        Self {
            lower: from.as_ref().map(|end| Integer::div_ceil(&(end - offset), slope)),
            upper: to.as_ref().map(|end| (end - offset).div_floor(slope)),
        }
    }

    /// Its pieces, where a new one starts at each of these members. They ascend, and none is its first.
    pub fn cut(&self, starts: &[BigInt]) -> Vec<Self> {
        let lowers = [self.lower.clone()].into_iter().chain(starts.iter().cloned().map(Some));
        let uppers = starts.iter().map(|start| Some(start - 1)).chain([self.upper.clone()]);
        lowers.zip(uppers).map(|(lower, upper)| Self { lower, upper }).collect()
    }
}

impl From<&Variable> for Interval {
    fn from(variable: &Variable) -> Self {
        Self { lower: variable.lower.clone(), upper: variable.upper.clone() }
    }
}

/// The members of a class in an interval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Progression {
    pub class: Class,
    pub interval: Interval,
}

impl Progression {
    /// `None` if the intervals or the classes do not meet.
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let interval =
            Some(self.interval.intersection(&other.interval)).filter(|common| !common.is_empty())?;
        Some(Self { class: self.class.intersection(&other.class)?, interval })
    }
}

impl From<Interval> for Progression {
    fn from(interval: Interval) -> Self {
        Self { class: Class::all(), interval }
    }
}
