//! Checks struck values by other means than those that struck them.

use num_bigint::BigInt;

use super::problem::Problem;
use super::sieve::Sieve;
use super::strikes::{OUTSIDE, Strikes};

/// A value was struck although its witness could not be rebuilt: a fault of the sweeper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault(pub BigInt);

impl std::fmt::Display for Fault {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            formatter,
            "the self-audit failed: {} was struck out, yet its witness could not be rebuilt. This is a fault \
             in esc-verify, and the sweep shows nothing",
            self.0
        )
    }
}

/// Finds a class of the struck index by plain division, and has the kernel check the witness that
/// the class gives, or that the value is outside the domain.
pub fn check(problem: &Problem, strikes: &Strikes, sieve: &Sieve, index: u128) -> Result<(), Fault> {
    let (point, culprit) = ([strikes.variable.at(&index.into())], sieve.culprit(index));
    let sound = match culprit {
        Some(OUTSIDE) => problem.in_domain(&point) == Ok(false),
        _ => strikes.witness(index, culprit).is_some_and(|witness| problem.accepts(&point, &witness)),
    };
    let [value] = point;
    if sound { Ok(()) } else { Err(Fault(value)) }
}

/// Keeps a fair sample of the indices that it is shown.
pub struct Sample {
    random: fastrand::Rng,
    shown: usize,
    pub indices: Vec<u128>,
}

impl Sample {
    const SIZE: usize = 4;
    /// After the first batches of a stage, one in this many is audited.
    const RARITY: u64 = 4;

    /// The sample of the batch at this place in its stage, which starts with this cell, if it is to have one.
    pub fn of_batch(place: usize, cell: u64) -> Option<Self> {
        let mut random = fastrand::Rng::with_seed(cell);
        (place < 2 || random.u64(..Self::RARITY) == 0).then(|| Self { random, shown: 0, indices: Vec::new() })
    }

    /// Forgets the indices that were not struck after all. `left` ascends.
    pub fn left(&mut self, left: &[u128]) {
        self.indices.retain(|index| left.binary_search(index).is_err());
    }

    pub fn show(&mut self, index: u128) {
        self.shown += 1;
        if self.indices.len() < Self::SIZE {
            self.indices.push(index);
        } else if let Some(slot) = self.indices.get_mut(self.random.usize(..self.shown)) {
            *slot = index;
        }
    }
}
