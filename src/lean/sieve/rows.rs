//! Sieves a block as Lean will, to learn which numbers survive.
//!
//! A row is the numbers of one live residue of the block's wheel, as bits of one integer. Each pattern is
//! shifted to the row's residue, and strikes by a bitwise and.
//! With the wheel 24, the row of the residue 1 has a bit for each of 1, 25, 49, and so on.

use num_bigint::BigUint;
use num_traits::One;
use rayon::prelude::*;

use super::goal::PointwiseGoal;
use super::mask::{FiniteProgression, Mask, PackedMask};
use super::plan::BlockLayout;
use crate::algebra::inverse;

pub struct RowPattern {
    pub inverse: u64,
    pub masks: Vec<PackedMask>,
}

pub struct SievedBlock {
    pub numbers: FiniteProgression,
    pub wheel: Vec<PackedMask>,
    pub patterns: Vec<RowPattern>,
    /// In Lean's order.
    pub rows: Vec<SievedRow>,
}

pub struct SievedRow {
    pub residue: u128,
    /// Each with its place.
    pub survivors: Vec<(u64, u128)>,
}

pub fn product(masks: &[PackedMask]) -> u128 {
    masks.iter().map(|mask| u128::from(mask.period)).product()
}

/// The residues that the masks leave.
pub fn living(masks: &[PackedMask]) -> Vec<u128> {
    let refine = |(modulus, residues): (u128, Vec<u128>), mask: &PackedMask| {
        (modulus * u128::from(mask.period), mask.refine(modulus, &residues))
    };
    masks.iter().fold((1, vec![0]), refine).1
}

impl SievedBlock {
    pub fn sieve(goal: &PointwiseGoal, BlockLayout { numbers, wheel, patterns, .. }: &BlockLayout) -> Self {
        let packed = |masks: &[Mask], stride| {
            masks.iter().map(|mask| mask.packed(goal, *numbers, stride)).collect::<Vec<_>>()
        };
        let wheel = packed(wheel, 1);
        let modulus = product(&wheel);
        let pattern = |masks: &Vec<Mask>| {
            let masks = packed(masks, modulus);
            let period = product(&masks);
            Some(RowPattern { inverse: inverse((modulus % period) as u64, period as u64)?, masks })
        };
        let patterns: Vec<RowPattern> = patterns.par_iter().filter_map(pattern).collect();
        let length = numbers.part(0, modulus).count() as u64;
        let laid: Vec<BigUint> = patterns.iter().map(|pattern| pattern.laid(length)).collect();
        let row = |residue: u128| {
            let row = numbers.part(residue, modulus);
            let mut alive = (BigUint::one() << row.count()) - 1_u8;
            for (RowPattern { inverse, masks }, laid) in patterns.iter().zip(&laid) {
                alive &= laid >> (residue * u128::from(*inverse) % product(masks));
            }
            let words = (0..).step_by(64).zip(alive.iter_u64_digits()).filter(|(_, word)| *word != 0);
            let places = words.flat_map(|(start, word)| {
                (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit: u64| start + bit)
            });
            SievedRow {
                residue,
                survivors: places.map(|place| (place, row.first + row.step * u128::from(place))).collect(),
            }
        };
        let rows = living(&wheel).into_par_iter().map(row).collect();
        Self { numbers: *numbers, wheel, patterns, rows }
    }
}

impl RowPattern {
    /// The bits that it leaves alive, for a row of this length at any offset.
    fn laid(&self, length: u64) -> BigUint {
        let length = length + product(&self.masks) as u64;
        let mut alive = (BigUint::one() << length) - 1_u8;
        for PackedMask { period, bits, .. } in &self.masks {
            let (mut struck, mut filled) = (bits.clone(), *period);
            while filled < length {
                (struck, filled) = (&struck << filled | &struck, 2 * filled);
            }
            alive ^= &alive & struck;
        }
        alive
    }
}
