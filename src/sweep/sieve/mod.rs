//! Finds the indices below a count that lie in no class. It knows nothing of claims.
//!
//! A wheel cuts the indices into tiles `residue + modulus j`. In a tile, a grid or strips apply the small
//! primes to 512 candidates at a time, and what they leave is tested against further periods.
//!
//! With the classes of the multiples of 2, 3 and 5, the wheel 6 has the tiles `1 + 6j` and `5 + 6j`. In the
//! first, the pattern of period 5 strikes `j = 4 (mod 5)`.

use std::ops::ControlFlow;

mod classes;
mod filter;
mod filters;
mod grid;
mod growth;
mod layout;
mod round;
mod sink;
mod strips;
mod tester;
#[cfg(test)]
mod tests;
mod vector;
mod wheel;

pub use classes::ClassSource;
pub use filter::{MAX_PERIOD, StruckResidues, Tile};
pub use growth::WheelPlan;
pub use sink::Visitor;
pub use vector::Vectors;

use super::mutant::Mutant;
use filter::TilePattern;
use filters::{Filters, SMALL_PRIMES_UP_TO};
use grid::{Buffers, Grid};
use growth::MAX_TILE;
use layout::Layout;
use round::RemainderRound;
use strips::Strips;
use tester::{Backlog, Marks, SurvivorTester};
use wheel::Wheel;

/// What one thread keeps from cell to cell.
pub struct Workspace {
    vectors: Vectors,
    buffers: Buffers,
    survivors: Vec<u64>,
    marks: Box<Marks>,
    round: RemainderRound,
    backlog: Backlog,
}

impl Workspace {
    pub fn new(vectors: Vectors) -> Self {
        Self {
            vectors,
            buffers: Buffers::default(),
            survivors: Vec::new(),
            marks: Box::new([false; _]),
            round: RemainderRound::default(),
            backlog: Backlog::default(),
        }
    }
}

pub struct Sieve<'a> {
    pub wheel: Wheel,
    filters: Filters<'a>,
}

impl<'a> Sieve<'a> {
    pub fn new(classes: &'a dyn ClassSource, plan: &WheelPlan) -> Self {
        let wheel = Wheel::new(classes, plan);
        Self { filters: Filters::new(classes, &wheel, plan.reach()), wheel }
    }

    /// Tells the visitor of each index of these cells below `count` that is not struck, once.
    pub fn sift(
        &self,
        cells: &[u64],
        count: u128,
        workspace: &mut Workspace,
        visitor: &mut dyn Visitor,
    ) -> ControlFlow<()> {
        workspace.backlog.clear();
        for &cell in cells.iter().skip(Mutant::DroppedTiles.is_active().into()) {
            self.wheel.each_tile(cell, &mut |residue| {
                let tile = Tile { residue, modulus: self.wheel.modulus };
                let length = count.saturating_sub(residue.into()).div_ceil(tile.modulus.into());
                assert!(length <= MAX_TILE.into(), "the wheel was grown for a smaller count");
                self.sift_tile(tile, length as u64, workspace, visitor)
            })?;
        }
        workspace.backlog.drain(&self.filters, visitor)
    }

    /// The origin of a class that holds the index, among those that the sieve has used.
    pub fn eliminating_class(&self, index: u128) -> Option<u64> {
        self.wheel
            .eliminating_class(index)
            .or_else(|| self.filters.built().find_map(|filter| filter.eliminating_class(index)))
    }

    /// The primes that grids and strips use, ascending, each with a test of an index by plain division.
    pub fn small_primes(&self) -> impl Iterator<Item = (u32, impl Fn(u128) -> bool)> {
        let with_test = move |(place, prime)| {
            (prime, move |index| self.filters.get(place).eliminating_class(index).is_some())
        };
        self.filters.small_primes().enumerate().map(with_test)
    }

    fn sift_tile(
        &self,
        tile: Tile,
        length: u64,
        workspace: &mut Workspace,
        visitor: &mut dyn Visitor,
    ) -> ControlFlow<()> {
        visitor.poll(None)?;
        let planted = visitor.enter(tile, length);
        let length = if Mutant::LostTail.is_active() { length - length.div_ceil(1 << 12) } else { length };
        let Some(patterns) = self.patterns(tile, length, planted) else { return ControlFlow::Continue(()) };
        let layout = Layout::choose(&patterns, length);
        let mut applied = [false; SMALL_PRIMES_UP_TO as usize];
        layout.applied().for_each(|pattern| applied[pattern.period.length as usize] = true);
        let Workspace { vectors, buffers, survivors, marks, round, backlog } = workspace;
        let sink = &mut SurvivorTester {
            filters: &self.filters,
            tile,
            length,
            planted,
            applied: &applied,
            vectors: *vectors,
            marks,
            round,
            backlog,
            visitor,
        };
        let Layout { columns, rows, further: patterns, dense } = &layout;
        match columns {
            Some(columns) => {
                vectors.run(Grid { columns, rows, patterns, dense: *dense, length, buffers, survivors, sink })
            }
            None => vectors.run(Strips { rows, patterns, length, survivors, sink }),
        }
    }

    /// The patterns of as many primes as a grid could use. `None` if nothing in the tile is live.
    fn patterns(&self, tile: Tile, length: u64, planted: Option<u64>) -> Option<Vec<TilePattern>> {
        let (mut patterns, mut expected) = (Vec::new(), length as f64);
        for (place, prime) in self.filters.small_primes().enumerate() {
            if expected < f64::from(prime) {
                break;
            }
            let pattern = self.filters.get(place).pattern_sparing(tile, planted);
            expected *= pattern.survival();
            if !pattern.places.is_empty() {
                patterns.push(pattern);
            }
        }
        (length > 0 && patterns.iter().all(|pattern| pattern.struck.contains(&false))).then_some(patterns)
    }
}
