//! How a window is divided, and which of its parts are finished.
//!
//! Values are named by their offset from the window's start. The window is cut into stages, and a
//! stage into the residues of `offset - start` by a modulus of its own. Nothing here depends on how
//! a part is sieved, so any release can finish what another began.
//!
//! With the modulus 840, shard 2/3 has the residues 280 to 559 of that stage.

use std::collections::BTreeSet;
use std::ops::Range;

use rangemap::RangeSet;

/// The longest window. It holds all from `-10^30` to `10^30`, and times [`MAX_SHARDS`] it fits.
pub const MAX_LENGTH: u128 = 1 << 101;
pub const MAX_SHARDS: u32 = 1_000_000;

/// Part `number` of `count`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub number: u32,
    pub count: u32,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, count: 1 };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut {
    pub offsets: Range<u128>,
    /// From 1 to [`MAX_LENGTH`].
    pub modulus: u128,
}

impl Cut {
    /// The residues that belong to a shard.
    pub fn share(&self, Shard { number, count }: Shard) -> Range<u128> {
        let border = |before: u32| (self.modulus * u128::from(before)).div_ceil(count.into());
        border(number - 1)..border(number)
    }

    pub fn residue(&self, offset: u128) -> u128 {
        (offset - self.offsets.start) % self.modulus
    }
}

/// Finished work, and all that was found, as offsets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorkTally {
    /// The finished residues of each stage.
    pub finished: Vec<RangeSet<u128>>,
    pub exceptions: BTreeSet<u128>,
    pub undecided: BTreeSet<u128>,
    /// The search has had at least this many steps for each undecided value.
    pub undecided_steps: u64,
}

impl WorkTally {
    pub fn new(stages: usize) -> Self {
        Self {
            finished: vec![RangeSet::new(); stages],
            exceptions: BTreeSet::new(),
            undecided: BTreeSet::new(),
            undecided_steps: u64::MAX,
        }
    }

    pub fn finish(&mut self, stage: usize, residues: Range<u128>) {
        if !residues.is_empty() {
            self.finished[stage].insert(residues);
        }
    }

    pub fn has_finished(&self, stage: usize, residues: &Range<u128>) -> bool {
        residues.is_empty()
            || self.finished[stage].get(&residues.start).is_some_and(|run| residues.end <= run.end)
    }

    pub fn merge(&mut self, other: Self) {
        for (finished, more) in self.finished.iter_mut().zip(other.finished) {
            finished.extend(more);
        }
        self.exceptions.extend(other.exceptions);
        self.undecided.extend(other.undecided);
        self.undecided_steps = self.undecided_steps.min(other.undecided_steps);
    }

    /// Whether every residue of the shard is finished, in every stage.
    pub fn is_complete(&self, cuts: &[Cut], shard: Shard) -> bool {
        cuts.last().is_some_and(|last| self.frontier(cuts, shard) == last.offsets.end)
    }

    /// The offset below which the shard is finished.
    pub fn frontier(&self, cuts: &[Cut], shard: Shard) -> u128 {
        let done =
            cuts.iter().enumerate().take_while(|(stage, cut)| self.has_finished(*stage, &cut.share(shard)));
        done.last().map_or(0, |(_, cut)| cut.offsets.end)
    }

    /// The share of the shard's values that is finished, from 0 to 1. For showing only.
    pub fn progress(&self, cuts: &[Cut], shard: Shard) -> f64 {
        let (mut done, mut all) = (0.0, 0.0);
        for (cut, finished) in cuts.iter().zip(&self.finished) {
            let per_residue = (cut.offsets.end - cut.offsets.start) as f64 / cut.modulus as f64;
            let values = |residues: Range<u128>| (residues.end - residues.start) as f64 * per_residue;
            done += finished.iter().cloned().map(values).sum::<f64>();
            all += values(cut.share(shard));
        }
        if all > 0.0 { done / all } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_tile_the_residues() {
        for (modulus, count) in [(1, 1), (1, 7), (6, 7), (840, 11), (MAX_LENGTH, 1000)] {
            let (cut, mut reached) = (Cut { offsets: 0..1, modulus }, 0);
            for number in 1..=count {
                let share = cut.share(Shard { number, count });
                assert_eq!(share.start, reached);
                reached = share.end;
            }
            assert_eq!(reached, modulus);
        }
    }
}
