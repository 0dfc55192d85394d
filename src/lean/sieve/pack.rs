//! Data as single numbers, which Lean reads far faster than lists. `unpack` and `member` there undo this.
//!
//! The list `[5]` is `3 + 5 * 2^24`: the length of the item in a field of 24 bits, and then the item.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::algebra::Univariate;

/// The bits of an item's length, and of its place in a row or a period.
pub const FIELD_BITS: u64 = 24;

/// The codes that stand for no class. Without `using`, a prime stands for its multiples.
pub const EXCEPTION: u8 = 0;
pub const OUTSIDE: u8 = 1;

pub fn list(items: &[BigUint]) -> BigUint {
    let mut packed = Packer::default();
    for item in items {
        // A length of 0 at the end would end the list early.
        let length = item.bits().max(1);
        packed.push(&length.into(), FIELD_BITS);
        packed.push(item, length);
    }
    packed.0
}

/// A row's survivors: the roots of squares, and items for the others.
pub fn row(roots: &[u32], items: &[BigUint]) -> BigUint {
    let mut packed = Packer::default();
    packed.push(&roots.len().into(), FIELD_BITS);
    packed.push(&BigUint::from_slice(roots), 32 * roots.len() as u64);
    packed.push(&list(items), 0);
    packed.0
}

pub fn placed(place: u64, data: BigUint) -> BigUint {
    data << FIELD_BITS | BigUint::from(place)
}

/// A polynomial for each unknown from 1 on, for the system with this number. `None` if a coefficient is
/// negative, or the header cannot hold their sizes.
pub fn class(system: usize, unknowns: &[Univariate]) -> Option<BigUint> {
    let width = unknowns.iter().map(Univariate::bits).max()?.max(1);
    let length = unknowns.iter().map(Univariate::degree).max()? + 1;
    let mut packed = Packer::default();
    for (field, bits) in [(system as u64, 16), (width, 12), (length as u64, 4)] {
        packed.push(&Some(field).filter(|field| field >> bits == 0)?.into(), bits);
    }
    for (unknown, power) in unknowns.iter().flat_map(|p| (0..length).rev().map(move |power| (p, power))) {
        packed.push(&unknown.coefficient(power).to_biguint()?, width);
    }
    Some(packed.0)
}

/// A number, and how many of its bits are taken.
#[derive(Default)]
struct Packer(BigUint, u64);

impl Packer {
    fn push(&mut self, value: &BigUint, bits: u64) {
        if !value.is_zero() {
            self.0 |= value << self.1;
        }
        self.1 += bits;
    }
}
