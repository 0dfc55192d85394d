//! Congruence classes, and the Chinese remainder theorem.
//!
//! `Class::new(1, 4).intersection(&Class::new(2, 3))` is `5 (mod 12)`, and `Class::solving(2, 1, 5)`, the
//! solutions of `2x + 1 = 0 (mod 5)`, is `2 (mod 5)`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{CheckedMul, ToPrimitive};

use super::modular::{inverse, mul_mod};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::number;

/// A product of words takes a few nanoseconds, and a step about a hundred.
const WORD_PRODUCTS_PER_STEP: u64 = 16;

/// The integers `residue (mod modulus)`, with `0 <= residue < modulus`. Classes are ordered by modulus first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class<T = BigInt> {
    pub modulus: T,
    pub residue: T,
}

/// Machine words and big integers, as far as modular arithmetic differs between them.
pub trait Modular: Integer + Clone + CheckedMul + From<u64> {
    fn common_factor(&self, other: &Self) -> Self;
    /// `self / divisor (mod modulus)`, if the divisor is a unit. All three are at least zero.
    fn quotient_mod(&self, divisor: &Self, modulus: &Self) -> Option<Self>;
    /// `self + a b (mod modulus)`. All four are at least zero.
    fn plus_product_mod(&self, a: &Self, b: &Self, modulus: &Self) -> Self;
    /// Pays for so many products modulo this number.
    fn pay_for_products(&self, count: usize, budget: &Budget) -> Result<(), Spent>;
}

impl Modular for u64 {
    fn common_factor(&self, other: &Self) -> Self {
        self.gcd(other)
    }

    fn quotient_mod(&self, divisor: &Self, modulus: &Self) -> Option<Self> {
        Some(mul_mod(*self, inverse(*divisor, *modulus)?, *modulus))
    }

    fn plus_product_mod(&self, a: &Self, b: &Self, modulus: &Self) -> Self {
        ((u128::from(*self) + u128::from(*a) * u128::from(*b)) % u128::from(*modulus)) as u64
    }

    fn pay_for_products(&self, count: usize, budget: &Budget) -> Result<(), Spent> {
        budget.spend(count as u64 / WORD_PRODUCTS_PER_STEP)
    }
}

impl Modular for BigInt {
    fn common_factor(&self, other: &Self) -> Self {
        number::gcd(self, other)
    }

    fn quotient_mod(&self, divisor: &Self, modulus: &Self) -> Option<Self> {
        Some(self * divisor.modinv(modulus)? % modulus)
    }

    fn plus_product_mod(&self, a: &Self, b: &Self, modulus: &Self) -> Self {
        (self + a * b) % modulus
    }

    fn pay_for_products(&self, count: usize, budget: &Budget) -> Result<(), Spent> {
        budget.spend_on_products(count as u64, 2 * self.bits(), self.bits())
    }
}

impl<T: Modular> Class<T> {
    /// The class of `member`. The modulus is positive.
    pub fn new(member: T, modulus: T) -> Self {
        Self { residue: member.mod_floor(&modulus), modulus }
    }

    /// Every integer.
    pub fn all() -> Self {
        Self { modulus: T::one(), residue: T::zero() }
    }

    /// The solutions of `slope x + offset = 0 (mod modulus)`, for a positive modulus.
    pub fn solving(slope: &T, offset: &T, modulus: &T) -> Option<Self> {
        Self::dividing(&difference(&T::zero(), offset, modulus), slope, modulus)
    }

    /// The solutions of `slope x = value (mod modulus)`, where `0 <= value < modulus`.
    fn dividing(value: &T, slope: &T, modulus: &T) -> Option<Self> {
        let slope = slope.mod_floor(modulus);
        let common = slope.common_factor(modulus);
        let (value, rest) = value.div_rem(&common);
        rest.is_zero().then_some(())?;
        let modulus = modulus.div_floor(&common);
        Some(Self { residue: value.quotient_mod(&slope.div_floor(&common), &modulus)?, modulus })
    }

    pub fn contains(&self, value: &T) -> bool {
        value.mod_floor(&self.modulus) == self.residue
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.modulus.is_multiple_of(&other.modulus) && other.contains(&self.residue)
    }

    /// The `k` at which `offset + slope k` lies in this class.
    pub fn preimage(&self, offset: &T, slope: &T) -> Option<Self> {
        Self::dividing(&difference(&self.residue, offset, &self.modulus), slope, &self.modulus)
    }

    /// The members `residue + modulus k` whose `k` lies in `indices`. `None` if the modulus does not fit in `T`.
    pub fn subclass(&self, indices: &Self) -> Option<Self> {
        let modulus = self.modulus.checked_mul(&indices.modulus)?;
        Some(Self { modulus, residue: self.residue.clone() + self.modulus.clone() * indices.residue.clone() })
    }

    /// By the Chinese remainder theorem. `None` if it is empty, or if its modulus does not fit in `T`.
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        self.subclass(&other.preimage(&self.residue, &self.modulus)?)
    }
}

impl Class {
    /// The least member that is at least `from`.
    pub fn first_from(&self, from: &BigInt) -> BigInt {
        from + (&self.residue - from).mod_floor(&self.modulus)
    }

    /// How many members lie from `from` to `to`, where `from <= to + 1`.
    pub fn count(&self, from: &BigInt, to: &BigInt) -> BigInt {
        (to - self.first_from(from)).div_floor(&self.modulus) + 1
    }

    pub fn to_words(&self) -> Option<Class<u64>> {
        Some(Class { modulus: self.modulus.to_u64()?, residue: self.residue.to_u64()? })
    }
}

impl From<Class<u64>> for Class {
    fn from(Class { modulus, residue }: Class<u64>) -> Self {
        Self { modulus: modulus.into(), residue: residue.into() }
    }
}

/// `a - b (mod modulus)`, with no value below zero on the way.
fn difference<T: Modular>(a: &T, b: &T, modulus: &T) -> T {
    let (a, b) = (a.mod_floor(modulus), b.mod_floor(modulus));
    if a >= b { a - b } else { modulus.clone() - (b - a) }
}
