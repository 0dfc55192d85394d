//! Finds the indices below a count that lie in no class. It knows nothing of claims.
//!
//! A wheel cuts the indices into tiles `residue + modulus j`. In a tile, a grid applies the small
//! primes to 512 candidates at a time, and what it leaves is tested against further periods.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, OnceLock};

mod filter;
mod grid;
mod growth;
mod layout;
#[cfg(test)]
mod tests;
mod vector;
mod wheel;

pub use filter::{MAX_PERIOD, Struck};
pub use vector::Vectors;
pub use growth::Shape;

use crate::arith::primes_up_to;
use filter::{Filter, Pattern};
use grid::{Buffers, Grid, Sink};
use layout::Layout;
use wheel::{MAX_TILE, Wheel};

pub fn tune(name: &str, default: f64) -> f64 {
    static ALL: LazyLock<Vec<(String, f64)>> = LazyLock::new(|| {
        std::env::vars()
            .filter_map(|(k, v)| Some((k.strip_prefix("T_")?.to_owned(), v.parse().ok()?)))
            .collect()
    });
    ALL.iter().find(|(k, _)| k == name).map_or(default, |(_, v)| *v)
}

/// A grid can use the primes up to here.
const GRID_PRIMES_UP_TO: u64 = 512;
/// Bounds the memory of all filters together.
const MAX_CLASSES: usize = 3_000_000;

/// Every period in the order of use: the grid's primes, and then the others.
static PERIODS: LazyLock<(Vec<u32>, usize)> = LazyLock::new(|| {
    let primes: Vec<u32> = primes_up_to(GRID_PRIMES_UP_TO).into_iter().map(|prime| prime as u32).collect();
    let others = (2..=MAX_PERIOD).filter(|period| primes.binary_search(period).is_err());
    (primes.iter().copied().chain(others).collect(), primes.len())
});

/// Supplies the classes of indices that may be struck.
pub trait Classes: Sync {
    /// Classes whose modulus `m` has `m / gcd(m, wheel) = period`. A greater `reach` asks for more.
    fn with_period(&self, wheel: u64, period: u32, reach: u64) -> Vec<Arc<Struck>>;

    /// Primes by which the wheel should still grow, since most moduli need them.
    fn key_primes(&self, _wheel: u64) -> Vec<u32> {
        Vec::new()
    }

    /// About what share more classes each period would get if the wheel grew by this prime.
    fn share_opened(&self, _wheel: u64, _prime: u32) -> f64 { 0.0 }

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

/// Hears what becomes of a cell. `Break` abandons the cell.
pub trait Visitor {
    /// No class was found for these indices, which ascend.
    fn left(&mut self, indices: &[u128]) -> ControlFlow<()>;
    /// Called often, with an index of the cell: it is struck unless it is left in a later call.
    fn pulse(&mut self, sample: Option<u128>) -> ControlFlow<()>;
}

/// What one thread keeps from cell to cell.
pub struct Worker {
    vectors: Vectors,
    buffers: Buffers,
    /// All false between filters.
    struck: Box<[bool; 1 << 16]>,
}

impl Worker {
    pub fn new(vectors: Vectors) -> Self {
        Self { vectors, buffers: Buffers::default(), struck: Box::new([false; 1 << 16]) }
    }
}

pub struct Sieve<'a> {
    classes: &'a dyn Classes,
    wheel: Wheel,
    /// A cell is a live residue of this many of the wheel's primes.
    cell_primes: usize,
    reach: u64,
    /// One for each of the first [`PERIODS`], built when it is first worth its cost.
    filters: Vec<OnceLock<Box<Filter>>>,
    class_count: AtomicUsize,
    left_so_far: AtomicUsize,
}

impl<'a> Sieve<'a> {
    pub fn new(classes: &'a dyn Classes, shape: &Shape, cell_primes: usize) -> Self {
        // Classes take time to derive, so a short sieve asks for few.
        let reach = (tune("REACH", 30.0) * shape.lines.sqrt()).clamp(512.0, tune("MAXREACH", 1e6)) as u64;
        if tune("DEBUG", 0.0) > 0.0 {
            eprintln!("{shape:?} reach {reach}");
        }
        let periods = PERIODS.0.len().min(4 * reach as usize);
        Self {
            classes,
            wheel: Wheel::new(classes, shape, reach),
            cell_primes,
            reach,
            filters: (0..periods).map(|_| OnceLock::new()).collect(),
            class_count: AtomicUsize::new(0),
            left_so_far: AtomicUsize::new(0),
        }
    }

    /// Visits the cells, in no order. Every index outside them is struck.
    pub fn each_cell(&self, visit: &mut dyn FnMut(u64) -> ControlFlow<()>) -> ControlFlow<()> {
        self.wheel.each_cell(self.cell_primes, visit)
    }

    /// Tells the visitor of each index of the cell below `count` that is not struck, once.
    pub fn sift(
        &self,
        cell: u64,
        count: u128,
        worker: &mut Worker,
        visitor: &mut dyn Visitor,
    ) -> ControlFlow<()> {
        self.wheel.each_tile(self.cell_primes, cell, &mut |residue| {
            let tile = Tile { residue, modulus: self.wheel.modulus };
            let length = count.saturating_sub(residue.into()).div_ceil(tile.modulus.into());
            assert!(length <= MAX_TILE.into(), "the wheel was grown for a smaller count");
            self.sift_tile(tile, length as u64, worker, visitor)
        })
    }

    /// Whether the walk of the wheel reaches the tile of this index.
    pub fn is_in_a_tile(&self, index: u128) -> bool {
        self.wheel.reaches((index % u128::from(self.wheel.modulus)) as u64)
    }

    /// A class that holds the index, among those that the sieve has used.
    pub fn culprit(&self, index: u128) -> Option<&Struck> {
        let built = self.filters.iter().filter_map(|filter| Some(&**filter.get()?));
        self.wheel.filters().chain(built).find_map(|filter| filter.culprit(index))
    }

    fn filter(&self, place: usize) -> &Filter {
        self.filters[place].get_or_init(|| {
            let filter = self.wheel.filter(self.classes, PERIODS.0[place], self.reach);
            self.class_count.fetch_add(filter.class_count(), Relaxed);
            Box::new(filter)
        })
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
        if tune("DEBUG", 0.0) > 1.0 {
            let f = |a: &[&Pattern]| a.iter().map(|p| (p.period.length, p.places.len())).collect::<Vec<_>>();
            eprintln!(
                "{tile:?} {length} {:?} x{} {:?} dense {} {:?}",
                f(&layout.columns.patterns),
                layout.columns.filler,
                f(&layout.rows.patterns),
                layout.dense,
                f(&layout.tables)
            );
        }
        let mut applied = [false; GRID_PRIMES_UP_TO as usize];
        layout.applied().for_each(|pattern| applied[pattern.period.length as usize] = true);
        let Worker { vectors, buffers, struck } = worker;
        let mut sink = Tester { sieve: self, tile, length, applied: &applied, struck, visitor };
        vectors.run(Grid { layout: &layout, length, buffers, sink: &mut sink })
    }

    /// The patterns of as many primes as a grid could use. `None` if nothing in the tile is live.
    fn patterns(&self, tile: Tile, length: u64) -> Option<Vec<Pattern>> {
        let (mut patterns, mut expected) = (Vec::new(), length as f64);
        for (place, &prime) in PERIODS.0[..PERIODS.1].iter().enumerate() {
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

    /// Whether the filter is built, or likely to save more searches than building it costs.
    fn is_worthwhile(&self, place: usize, survivors: usize) -> bool {
        self.filters[place].get().is_some()
            || (self.class_count.load(Relaxed) < MAX_CLASSES
                && (place < 16 + tune("RENT", 2.0) as usize * self.left_so_far.load(Relaxed)
                    || PERIODS.0[place] as usize <= 8 * survivors))
    }
}

/// Tests what a grid leaves against the filters that it did not apply.
struct Tester<'a> {
    sieve: &'a Sieve<'a>,
    tile: Tile,
    length: u64,
    /// By period.
    applied: &'a [bool],
    struck: &'a mut [bool; 1 << 16],
    visitor: &'a mut dyn Visitor,
}

impl Tester<'_> {
    fn apply(&mut self, filter: &Filter, places: &mut Vec<u16>, survivors: &mut Vec<u64>) {
        places.clear();
        filter.each_struck(self.tile.residue, |j| places.push(j as u16));
        if places.is_empty() {
            return;
        }
        places.iter().for_each(|&j| self.struck[usize::from(j)] = true);
        let (period, struck) = (filter.period, &*self.struck);
        let is_struck = |j: &u64| struck[usize::from(period.reduce(*j) as u16)];
        // Few values are struck by any one of these filters, so the branch is predictable.
        let mut start = 0;
        while let Some(gap) = survivors[start..].iter().position(is_struck) {
            start += gap;
            survivors.swap_remove(start);
        }
        places.iter().for_each(|&j| self.struck[usize::from(j)] = false);
    }
}

impl Sink for Tester<'_> {
    fn take(&mut self, survivors: &mut Vec<u64>) -> ControlFlow<()> {
        let (sieve, tile) = (self.sieve, self.tile);
        self.visitor.pulse(survivors.first().map(|&j| tile.index(j)))?;
        sieve.classes.thin(tile, survivors);
        let (mut places, mut hardest) = (Vec::new(), None);
        for (place, &period) in PERIODS.0[..sieve.filters.len()].iter().enumerate() {
            if survivors.is_empty() || !sieve.is_worthwhile(place, survivors.len()) {
                break;
            }
            if self.applied.get(period as usize) != Some(&true) {
                hardest = Some(survivors[0]);
                self.apply(sieve.filter(place), &mut places, survivors);
            }
        }
        self.visitor.pulse(hardest.map(|j| tile.index(j)))?;
        let total = sieve.left_so_far.fetch_add(survivors.len(), Relaxed);
if tune("DEBUG", 0.0) > 2.0 && !survivors.is_empty() { eprintln!("LEFT {total} {:?} {:?}", tile, survivors.iter().map(|&j| tile.index(j)).take(4).collect::<Vec<_>>()); }
        survivors.sort_unstable();
        let indices: Vec<u128> = survivors.drain(..).map(|j| tile.index(j)).collect();
        self.visitor.left(&indices)
    }

    fn pulse(&mut self, candidate: u64) -> ControlFlow<()> {
        self.visitor.pulse((candidate < self.length).then(|| self.tile.index(candidate)))
    }
}
