//! Finds the indices below a count that lie in no class. It knows nothing of claims.
//!
//! A wheel cuts the indices into tiles `residue + modulus j`. In a tile, a grid applies the small
//! primes to 512 candidates at a time, and what it leaves is tested against further periods.

use std::ops::ControlFlow;
use std::sync::Arc;

mod filter;
mod filters;
mod grid;
mod growth;
mod layout;
mod round;
mod strips;
mod tester;
#[cfg(test)]
mod tests;
mod vector;
mod wheel;

pub use filter::{MAX_PERIOD, Struck};
pub use growth::Shape;
pub use vector::Vectors;

use filter::{Filter, Pattern};
use filters::{Filters, SMALL_PRIMES_UP_TO};
use grid::{Buffers, Grid};
use layout::Layout;
use round::Round;
use strips::Strips;
use tester::{Marks, Pool, Tester};
use wheel::{MAX_TILE, Wheel};

/// Survivors are handed on in batches of about this many.
const BATCH: usize = 1 << 15;

/// Supplies the classes of indices that may be struck.
pub trait Classes: Sync {
    /// Classes whose modulus `m` has `m / gcd(m, wheel) = period`. A greater `reach` asks for more.
    /// The strongest come first, and each is derived only when it is asked for.
    fn with_period(&self, wheel: u64, period: u32, reach: u64) -> Box<dyn Iterator<Item = Arc<Struck>> + '_>;

    /// Primes by which the wheel should still grow, since most moduli need them.
    fn key_primes(&self, _wheel: u64) -> Vec<u32> {
        Vec::new()
    }

    /// About what share more classes each period would get if the wheel grew by this prime.
    fn share_opened(&self, _wheel: u64, prime: u32) -> f64 {
        f64::from(prime).recip()
    }

    /// Drops those `j` of a tile that are known by other means to need no search.
    fn thin(&self, _tile: Tile, _survivors: &mut Vec<u64>) {}
}

/// The indices `residue + modulus j`.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    pub residue: u64,
    pub modulus: u64,
}

impl Tile {
    pub fn index(self, j: u64) -> u128 {
        u128::from(self.residue) + u128::from(self.modulus) * u128::from(j)
    }
}

/// Hears what becomes of some cells. `Break` abandons them.
pub trait Visitor {
    /// No class was found for these indices, which ascend.
    fn left(&mut self, indices: &[u128]) -> ControlFlow<()>;
    /// Called often, with an index of theirs: it is struck unless it is left in a later call.
    fn pulse(&mut self, sample: Option<u128>) -> ControlFlow<()>;
}

/// Takes what a grid or its strips leave.
trait Sink {
    /// Empties the batch, which is in no order.
    fn take(&mut self, survivors: &mut Vec<u64>) -> ControlFlow<()>;
    /// Called often, with a `j` that no axis strikes. It may lie past the tile's end.
    fn pulse(&mut self, candidate: u64) -> ControlFlow<()>;
}

/// What one thread keeps from cell to cell.
pub struct Worker {
    vectors: Vectors,
    buffers: Buffers,
    survivors: Vec<u64>,
    marks: Box<Marks>,
    round: Round,
    pool: Pool,
}

impl Worker {
    pub fn new(vectors: Vectors) -> Self {
        Self {
            vectors,
            buffers: Buffers::default(),
            survivors: Vec::new(),
            marks: Box::new([false; _]),
            round: Round::default(),
            pool: Pool::default(),
        }
    }
}

pub struct Sieve<'a> {
    classes: &'a dyn Classes,
    wheel: Wheel,
    /// A cell is a live residue of this many of the wheel's primes.
    cell_primes: usize,
    reach: u64,
    filters: Filters,
}

impl<'a> Sieve<'a> {
    pub fn new(classes: &'a dyn Classes, shape: &Shape, cell_primes: usize) -> Self {
        let reach = shape.reach();
        let wheel = Wheel::new(classes, shape, reach);
        Self { classes, filters: Filters::new(classes, wheel.modulus, reach), wheel, cell_primes, reach }
    }

    /// Visits the cells, in no order. Every index outside them is struck.
    pub fn each_cell(&self, visit: &mut dyn FnMut(u64) -> ControlFlow<()>) -> ControlFlow<()> {
        self.wheel.each_cell(self.cell_primes, visit)
    }

    /// Tells the visitor of each index of these cells below `count` that is not struck, once.
    pub fn sift(
        &self,
        cells: &[u64],
        count: u128,
        worker: &mut Worker,
        visitor: &mut dyn Visitor,
    ) -> ControlFlow<()> {
        worker.pool.clear();
        for &cell in cells {
            self.wheel.each_tile(self.cell_primes, cell, &mut |residue| {
                let tile = Tile { residue, modulus: self.wheel.modulus };
                let length = count.saturating_sub(residue.into()).div_ceil(tile.modulus.into());
                assert!(length <= MAX_TILE.into(), "the wheel was grown for a smaller count");
                self.sift_tile(tile, length as u64, worker, visitor)
            })?;
        }
        worker.pool.drain(self, visitor)
    }

    /// Whether the walk of the wheel reaches the tile of this index.
    pub fn is_in_a_tile(&self, index: u128) -> bool {
        self.wheel.reaches((index % u128::from(self.wheel.modulus)) as u64)
    }

    /// The origin of a class that holds the index, among those that the sieve has used.
    pub fn culprit(&self, index: u128) -> Option<u64> {
        self.wheel.filters().chain(self.filters.built()).find_map(|filter| filter.culprit(index))
    }

    fn filter(&self, place: usize) -> &Filter {
        self.filters.get(place, |period, bytes| self.wheel.filter(self.classes, period, self.reach, bytes))
    }

    fn sift_tile(
        &self,
        tile: Tile,
        length: u64,
        worker: &mut Worker,
        visitor: &mut dyn Visitor,
    ) -> ControlFlow<()> {
        visitor.pulse((length > 0).then(|| tile.index(length / 2)))?;
        let Some(patterns) = self.patterns(tile, length) else { return ControlFlow::Continue(()) };
        let layout = Layout::choose(&patterns, length);
        let mut applied = [false; SMALL_PRIMES_UP_TO as usize];
        layout.applied().for_each(|pattern| applied[pattern.period.length as usize] = true);
        let Worker { vectors, buffers, survivors, marks, round, pool } = worker;
        let sink = &mut Tester {
            sieve: self,
            tile,
            length,
            applied: &applied,
            vectors: *vectors,
            marks,
            round,
            pool,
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
    fn patterns(&self, tile: Tile, length: u64) -> Option<Vec<Pattern>> {
        let (mut patterns, mut expected) = (Vec::new(), length as f64);
        for (place, prime) in self.filters.small_primes().enumerate() {
            if expected < f64::from(prime) {
                break;
            }
            let pattern = self.filter(place).pattern(tile.residue);
            expected *= pattern.survival();
            if !pattern.places.is_empty() {
                patterns.push(pattern);
            }
        }
        (length > 0 && patterns.iter().all(|pattern| pattern.struck.contains(&false))).then_some(patterns)
    }
}
