//! The answer of `cover` and `discover`. For `4/a` modulo 24, three classes close the coprime residues but 1,
//! and two more close the multiples of 2 and 3.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use num_bigint::BigInt;
use num_traits::Pow;

use crate::algebra::{Class, factor, merged};
use crate::covering::FamilyClass;
use crate::kernel::budget::Spent;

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
    pub rows: Vec<ClosingRow>,
    /// The given families that have an endless class whose modulus divides this one.
    pub with_classes: BTreeSet<usize>,
    /// The same with the residues that share a factor with the modulus, unless that is too much work.
    pub all: Result<AllResidues, TooLarge>,
}

/// What a covering can claim of all residues of a modulus.
#[derive(Debug)]
pub struct AllResidues {
    /// Ascending.
    pub open: Vec<u64>,
    /// The rows of the coprime residues, and then those that the others need.
    pub rows: Vec<ClosingRow>,
    /// Where the claim starts: at 2, unless a row's class starts far later than it could.
    pub from: BigInt,
    /// The values from there on that lie in a row's class, but before its start.
    pub singles: BTreeMap<BigInt, Single>,
}

#[derive(Clone, Debug)]
pub struct ClosingRow {
    /// Its modulus divides the given one.
    pub class: Class<u64>,
    /// How many residues count as closed by it. Each counts for one row.
    pub closes: u64,
    /// `None` for a class that was discovered.
    pub given: Option<FamilyClass>,
}

/// What covers one value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Single {
    /// By its place among the given families.
    Family(usize),
    /// These denominators, which were discovered.
    Solution(Vec<BigInt>),
    Nothing,
}

impl Residues {
    /// The open residues by the smallest moduli that describe them: all of them, or else the coprime ones.
    pub fn open_classes(&self) -> BTreeMap<u64, Vec<u64>> {
        let open = self.all.as_ref().map_or(&self.open, |all| &all.open);
        merged(open.iter().map(|&residue| Class { residue, modulus: self.modulus }))
    }

    pub fn share(&self) -> Option<Density> {
        let open = self.all.as_ref().ok()?.open.len() as u64;
        Some(Density { covered: self.modulus - open, modulus: self.modulus })
    }

    /// Whether the covering has this value, though it lies before the start of its class.
    pub fn has_single(&self, a: &BigInt) -> bool {
        self.all.iter().any(|all| all.singles.get(a).is_some_and(|single| *single != Single::Nothing))
    }

    /// How many of the coprime residues are squares.
    pub fn squares(&self) -> u64 {
        unit_squares(self.modulus)
    }

    /// The given families that a covering of these residues cites.
    pub fn cited(&self) -> BTreeSet<usize> {
        let rows = self.all.as_ref().map_or(&self.rows, |all| &all.rows);
        let singles =
            self.all.iter().flat_map(|all| all.singles.values()).filter_map(|single| match single {
                Single::Family(family) => Some(*family),
                _ => None,
            });
        rows.iter().filter_map(|row| Some(row.given.as_ref()?.family)).chain(singles).collect()
    }
}

pub(super) fn unit_squares(modulus: u64) -> u64 {
    let of_power = |(prime, exponent): (u64, u32)| match prime {
        2 => 1 << exponent.saturating_sub(3),
        _ => prime.pow(exponent - 1) * (prime / 2),
    };
    factor(modulus).into_iter().map(of_power).product()
}

/// The closed residues among all of a modulus, and so the density of the integers that are covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Density {
    pub covered: u64,
    pub modulus: u64,
}

impl Density {
    pub fn exceeds(self, other: Self) -> bool {
        u128::from(self.covered) * u128::from(other.modulus)
            > u128::from(other.covered) * u128::from(self.modulus)
    }
}

/// A percentage, rounded down, with enough digits to tell it from all and from nothing.
impl fmt::Display for Density {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let smaller = self.covered.min(self.modulus - self.covered);
        let scaled = |count: u64, decimals: usize| count * BigInt::from(10).pow(decimals + 2) / self.modulus;
        if smaller == 0 {
            return write!(formatter, "{}%", scaled(self.covered, 0));
        }
        let decimals = (1..).find(|&decimals| scaled(smaller, decimals) >= 10.into()).unwrap_or(1);
        let digits = format!("{:0width$}", scaled(self.covered, decimals), width = decimals + 1);
        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        write!(formatter, "{whole}.{fraction}%")
    }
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

/// The class of a given family, whose modulus divides the one that is asked about.
pub fn congruence(class: &FamilyClass) -> Class<u64> {
    class.class().to_words().expect("its modulus divides a word")
}
