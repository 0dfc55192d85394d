//! The audit of one batch of cells. It keeps a list of the indices that the sweep must still account for.
//!
//! A value drawn at random is on it until it is searched, a planted one until it survives, and a survivor until it
//! is decided. At the end a class must hold each drawn value that is left, and nothing else may be left.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use fastrand::Rng;

use super::fault::AuditFault;
use super::plant;
use super::stage::{Census, StageAudit};
use crate::pool::lock;
use crate::sweep::problem::PointStatus;
use crate::sweep::sieve::Tile;

/// A uniform draw is nearly always in a class of a small modulus. To reach the large ones, so many of the
/// values that outlast the first filters are drawn too, in the first batch and one in so many of the others.
const LATE_DRAWS: usize = 2;
const LATE_RARITY: u64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pending {
    Drawn,
    Planted,
    Survivor,
}

pub struct BatchAudit<'a> {
    stage: &'a StageAudit<'a>,
    cells: &'a [u64],
    /// The indices below this are to be sieved.
    count: u128,
    pending: BTreeMap<u128, Pending>,
    /// Whether the next tile is the stage's first, which always gets a plant.
    is_first: bool,
    planted_tiles: BTreeSet<u64>,
    sieved: Census,
    late: Reservoir,
}

impl<'a> BatchAudit<'a> {
    pub fn new(stage: &'a StageAudit, cells: &'a [u64], count: u128, is_first: bool) -> Self {
        let is_here = |&index: &u128| index < count && cells.contains(&stage.sieve.wheel.cell_of(index));
        let pending =
            stage.alive.iter().copied().filter(is_here).map(|index| (index, Pending::Drawn)).collect();
        let mut random = Rng::with_seed(cells.iter().fold(0, |seed, cell| seed ^ cell));
        let size = if is_first || random.u64(..LATE_RARITY) == 0 { LATE_DRAWS } else { 0 };
        let late = Reservoir { random, size, shown: 0, indices: Vec::new() };
        Self {
            stage,
            cells,
            count,
            pending,
            is_first,
            planted_tiles: BTreeSet::new(),
            sieved: Census::default(),
            late,
        }
    }

    /// Notes a tile that is about to be sieved, draws from it, and returns a `j` to plant in it.
    pub fn enter(&mut self, tile: Tile, length: u64) -> Option<u64> {
        self.sieved.add(tile.residue, length);
        let mut random = Rng::with_seed(tile.residue);
        let last = length.checked_sub(1)?;
        for _ in 0..(self.stage.draws_per_tile + random.f64()) as u64 {
            self.pending.entry(tile.index(random.u64(..=last))).or_insert(Pending::Drawn);
        }
        let wanted = match std::mem::take(&mut self.is_first) {
            true => Some(last),
            false => (random.f64() < self.stage.plants_per_tile)
                .then(|| [0, last, random.u64(..=last)][random.usize(..3)]),
        };
        let planted = plant::place(self.stage.sieve, tile, length, wanted?);
        self.pending.insert(tile.index(planted), Pending::Planted);
        self.planted_tiles.insert(tile.residue);
        Some(planted)
    }

    /// An index that has outlasted the first filters.
    pub fn saw_late(&mut self, index: u128) {
        self.late.show(index);
    }

    /// Takes the sieve's survivors, and returns those that need a search: all but the plants, and the values
    /// that only the withheld classes hold.
    pub fn survivors(&mut self, indices: &[u128]) -> Vec<u128> {
        self.late.indices.retain(|index| indices.binary_search(index).is_err());
        let mut searched = indices.to_vec();
        searched.retain(|&index| {
            let StageAudit { sieve, audited, .. } = self.stage;
            let is_held = self.planted_tiles.contains(&sieve.wheel.tile_of(index))
                && sieve.eliminating_class(index).is_some();
            if self.pending.get(&index) == Some(&Pending::Planted) {
                lock(audited).planted += 1;
                self.pending.insert(index, Pending::Drawn);
            }
            if !is_held && self.pending.insert(index, Pending::Survivor).is_some() {
                lock(audited).drawn += 1;
            }
            !is_held
        });
        searched
    }

    /// Asking for the status keeps a caller from reporting a search that it has not made.
    pub fn decided(&mut self, index: u128, _: &PointStatus) {
        self.pending.remove(&index);
    }

    /// `is_excused` tells the indices that were not to be decided after all.
    pub fn close(
        mut self,
        is_excused: impl Fn(u128) -> bool,
        proceed: impl Fn() -> ControlFlow<()>,
    ) -> ControlFlow<(), Result<(), AuditFault>> {
        let (wheel, mut due) = (&self.stage.sieve.wheel, Census::default());
        for &cell in self.cells {
            wheel.each_tile_by_division(cell, &mut |residue| {
                let beyond_the_first = self.count.checked_sub(u128::from(residue) + 1);
                due.add(
                    residue,
                    beyond_the_first.map_or(0, |span| (span / u128::from(wheel.modulus)) as u64 + 1),
                );
                proceed()
            })?;
        }
        if due != self.sieved {
            return ControlFlow::Continue(Err(AuditFault::WrongParts(self.stage.value(0))));
        }
        lock(self.stage.audited).tiles += due.count;
        for &index in &self.late.indices {
            self.pending.entry(index).or_insert(Pending::Drawn);
        }
        let mut left = self.pending.iter().filter(|(index, _)| !is_excused(**index));
        ControlFlow::Continue(left.try_for_each(|(&index, pending)| match pending {
            Pending::Drawn => self.stage.confirm_struck(index),
            // Squares are struck by their roots, which planting does not withhold.
            Pending::Planted if self.stage.has_witness(index, None) => Ok(()),
            Pending::Planted => Err(AuditFault::PlantLost(self.stage.value(index))),
            Pending::Survivor => Err(AuditFault::NeverDecided(self.stage.value(index))),
        }))
    }
}

/// Keeps a uniform sample of the indices that it is shown.
struct Reservoir {
    random: Rng,
    size: usize,
    shown: usize,
    indices: Vec<u128>,
}

impl Reservoir {
    fn show(&mut self, index: u128) {
        self.shown += 1;
        if self.indices.len() < self.size {
            self.indices.push(index);
        } else if let Some(slot) = self.indices.get_mut(self.random.usize(..self.shown)) {
            *slot = index;
        }
    }
}
