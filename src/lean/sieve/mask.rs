//! Which residues of a period are struck, among the indices `i` of the numbers `first + step i`.
//!
//! On `1 + 840 i`, the prime 11 has the classes of every modulus `11 d` with `d | 840`.

use num_bigint::BigUint;
use num_integer::Integer;

use super::goal::PointwiseGoal;
use super::pack;
use crate::algebra::{Class, divisors};

/// The part of a class's modulus that divides the step. Larger ones add little, and take long to find.
const LARGEST_COFACTOR: u64 = 2_600;

/// The numbers `first + step i` up to `bound`.
#[derive(Clone, Copy)]
pub struct FiniteProgression {
    pub first: u128,
    pub step: u128,
    pub bound: u128,
}

impl FiniteProgression {
    pub fn count(self) -> u128 {
        (self.bound + self.step).saturating_sub(self.first) / self.step
    }

    /// Those whose index is `residue` modulo `modulus`.
    pub fn part(self, residue: u128, modulus: u128) -> Self {
        Self { first: self.first + self.step * residue, step: self.step * modulus, ..self }
    }
}

/// What strikes a residue.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strike {
    None,
    Outside,
    Multiple { prime: u32 },
    Class { modulus: u32 },
}

#[derive(Clone)]
pub struct Mask {
    pub period: u64,
    strikes: Vec<Strike>,
}

/// A mask as Lean has it, in which bit `s` stands for the residue `stride * s`.
pub struct PackedMask {
    pub period: u64,
    pub bits: BigUint,
    pub classes: BigUint,
}

/// Makes the masks of one progression.
pub struct Masks<'a> {
    goal: &'a PointwiseGoal,
    numbers: FiniteProgression,
    cofactors: Vec<u64>,
}

impl<'a> Masks<'a> {
    pub fn new(goal: &'a PointwiseGoal, numbers: FiniteProgression) -> Self {
        let step = goal.in_a(numbers.first, numbers.step).1;
        Self {
            goal,
            numbers,
            cofactors: (1..=LARGEST_COFACTOR).filter(|&d| step.is_multiple_of(d.into())).collect(),
        }
    }

    pub fn of_period(&self, period: u64) -> Mask {
        let Self { goal, numbers, .. } = *self;
        let mut strikes = vec![Strike::None; period as usize];
        if (numbers.step * u128::from(period)) % u128::from(goal.period) == 0 && numbers.step == 1 {
            let outside = (0..period).filter(|&i| goal.is_outside(numbers.first + u128::from(i)));
            outside.for_each(|i| strikes[i as usize] = Strike::Outside);
        }
        let (a, step) = goal.in_a(numbers.first, numbers.step);
        let parts = divisors(period);
        if let Some(&prime) = parts.iter().filter(|part| **part > 1 && goal.is_bare()).min() {
            let reduces =
                |n: u128| n.is_multiple_of(prime.into()) && n / u128::from(prime) > goal.last_exception;
            let multiples = (0..period).filter(|&i| reduces(a + step * u128::from(i)));
            multiples.for_each(|i| strikes[i as usize] = Strike::Multiple { prime: prime as u32 });
        }
        let mut moduli: Vec<u64> =
            self.cofactors.iter().flat_map(|d| parts.iter().map(move |part| d * part)).collect();
        // A class whose modulus divides the step would have struck the whole progression already.
        moduli.retain(|&modulus| numbers.step == 1 || step % u128::from(modulus) != 0);
        moduli.sort_unstable();
        moduli.dedup();
        for modulus in moduli {
            let [offset, slope] = [a, step].map(|n| (n % u128::from(modulus)) as u64);
            let common = slope.gcd(&modulus);
            for &first in goal.first_members(modulus).iter() {
                let residue = (first % u128::from(modulus)) as u64;
                let is_met = residue % common == offset % common;
                let Some(indices) =
                    is_met.then(|| Class::new(residue, modulus).preimage(&offset, &slope)).flatten()
                else {
                    continue;
                };
                for i in (indices.residue..period).step_by(indices.modulus as usize) {
                    if strikes[i as usize] == Strike::None && a + step * u128::from(i) >= first {
                        strikes[i as usize] = Strike::Class { modulus: modulus as u32 };
                    }
                }
            }
        }
        Mask { period, strikes }
    }
}

impl Mask {
    pub fn struck(&self) -> usize {
        self.strikes.iter().filter(|strike| **strike != Strike::None).count()
    }

    /// The share that it leaves.
    pub fn alive(&self) -> f64 {
        1.0 - self.struck() as f64 / self.period as f64
    }

    /// How much it strikes for each bit that it adds to a wheel.
    pub fn strength(&self) -> f64 {
        -self.alive().ln() / (self.period as f64).ln()
    }

    pub fn living(&self) -> impl Iterator<Item = u64> {
        (0..self.period).filter(|&i| self.strikes[i as usize] == Strike::None)
    }

    /// A residue whose class Lean could not check is left alive.
    pub fn packed(&self, goal: &PointwiseGoal, numbers: FiniteProgression, stride: u128) -> PackedMask {
        let (mut bits, mut items) = (BigUint::ZERO, Vec::new());
        for bit in 0..self.period {
            let residue = stride * u128::from(bit) % u128::from(self.period);
            let FiniteProgression { first, step, .. } = numbers.part(residue, self.period.into());
            let code = match self.strikes[residue as usize] {
                Strike::None => None,
                Strike::Outside => Some(pack::OUTSIDE.into()),
                Strike::Multiple { prime } => Some(prime.into()),
                Strike::Class { modulus } => goal.class_code(modulus.into(), first, step),
            };
            if let Some(code) = code {
                bits.set_bit(bit, true);
                items.push(pack::placed(bit, code));
            }
        }
        PackedMask { period: self.period, bits, classes: pack::list(&items) }
    }
}

impl PackedMask {
    /// The residues of `modulus * period` over these that it leaves, in the order in which Lean lists them.
    pub fn refine(&self, modulus: u128, residues: &[u128]) -> Vec<u128> {
        let period = u128::from(self.period);
        let finer = residues.iter().flat_map(|r| (0..period).rev().map(move |t| r + modulus * t));
        finer.filter(|r| !self.bits.bit((r % period) as u64)).collect()
    }
}
