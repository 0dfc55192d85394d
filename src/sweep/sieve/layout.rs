//! Chooses a tile's grid: which primes thin its columns, which its rows, and which become tables.
//!
//! Costs are rough nanoseconds. They decide how fast a tile is sieved, never what is left of it.

use super::filter::{Pattern, REDUCIBLE};
use super::vector::WIDTH;

/// Tables are applied this many at a time.
pub const GROUP: usize = 4;

/// Every subset of this many best primes is tried for the columns.
const COLUMN_CANDIDATES: usize = 8;
const ROW_CANDIDATES: usize = 14;
/// Bounds the memory of an axis.
const MAX_LIVE: f64 = (1 << 17) as f64;
/// Once a line is expected to have fewer live bits, it pays to skip the empty lines.
const SPARSE_BITS: f64 = 0.3;

const LOAD_COST: f64 = 0.45;
const SPARSE_LOAD_COST: f64 = 1.2;
const TABLE_COST: f64 = 1200.0;
const TEST_COST: f64 = 0.7;
const EXTRACTION_COST: f64 = 12.0;

/// Residues modulo a product of primes, and of `filler`, that the patterns of those primes leave.
#[derive(Debug)]
pub struct Axis<'a> {
    pub patterns: Vec<&'a Pattern>,
    /// A power of two that lengthens an axis which would not fill a line.
    pub filler: u64,
}

impl Axis<'_> {
    pub fn modulus(&self) -> u64 {
        self.patterns.iter().map(|pattern| u64::from(pattern.period.length)).product::<u64>() * self.filler
    }

    /// The `u` below the modulus for which `multiplier u` is not struck, ascending.
    pub fn live(&self, multiplier: u64) -> Vec<u32> {
        let (mut live, mut reached): (Vec<u32>, u32) =
            ((0..self.filler as u32).collect(), self.filler as u32);
        for Pattern { period, struck, places } in &self.patterns {
            let factor = multiplier % u64::from(period.length);
            let reduce = |u: u32| period.reduce(u64::from(u) * factor);
            let residues: Vec<usize> = live.iter().map(|&u| reduce(u)).collect();
            let twice = [&struck[..], &struck[..]].concat();
            let (mut next, mut count) = (vec![0; live.len() * (struck.len() - places.len()) + 1], 0);
            for lift in (0..period.length).map(|turn| turn * reached) {
                let struck = &twice[reduce(lift)..];
                for (&u, &residue) in live.iter().zip(&residues) {
                    next[count] = u + lift;
                    count += usize::from(!struck[residue]);
                }
            }
            next.truncate(count);
            (live, reached) = (next, reached * period.length);
        }
        live
    }
}

#[derive(Debug)]
pub struct Layout<'a> {
    pub columns: Axis<'a>,
    pub rows: Axis<'a>,
    /// The strongest first, in whole groups.
    pub tables: Vec<&'a Pattern>,
    /// How many of the tables are applied to every line.
    pub dense: usize,
}

impl<'a> Layout<'a> {
    /// The patterns have distinct prime periods, and each strikes some values but not all.
    pub fn choose(patterns: &'a [Pattern], length: u64) -> Self {
        let mut ranked: Vec<(f64, &Pattern)> = patterns
            .iter()
            .map(|pattern| (pattern.survival().ln() / f64::from(pattern.period.length).ln(), pattern))
            .collect();
        ranked.sort_by(|left, right| left.0.total_cmp(&right.0));
        let ranked: Vec<&Pattern> = ranked.into_iter().map(|(_, pattern)| pattern).collect();
        let model = Model { length: length as f64, tables: lines_needed(&ranked) };
        let best = model.best_split(&ranked);
        let on_axis = |set: u32| (0..ROW_CANDIDATES).filter(move |i| set >> i & 1 == 1).map(|i| ranked[i]);
        let columns = Axis { patterns: on_axis(best.in_columns).collect(), filler: best.filler };
        let rows = Axis { patterns: on_axis(best.in_rows).collect(), filler: 1 };
        let product = columns.modulus() * rows.modulus();
        let mut tables = ranked;
        tables.retain(|pattern| !product.is_multiple_of(pattern.period.length.into()));
        tables.sort_by(|left, right| left.survival().total_cmp(&right.survival()));
        let dense = keep_worthwhile(&mut tables, model.rows_per_block(&best));
        Self { columns, rows, tables, dense }
    }

    /// The patterns that the grid applies.
    pub fn applied(&self) -> impl Iterator<Item = &Pattern> {
        self.columns.patterns.iter().chain(&self.rows.patterns).chain(&self.tables).copied()
    }
}

/// About how many tables it takes to empty a line, once the best primes have gone to the axes.
fn lines_needed(ranked: &[&Pattern]) -> f64 {
    let mut bits = WIDTH as f64;
    let needed = ranked.iter().skip(COLUMN_CANDIDATES - 2).take_while(|pattern| {
        bits *= pattern.survival();
        bits > SPARSE_BITS
    });
    needed.count() as f64 + 2.0
}

/// Drops the tables that would cost more than testing the values that they strike one by one, and
/// says how many of the rest are dense.
fn keep_worthwhile(tables: &mut Vec<&Pattern>, rows: f64) -> usize {
    let (mut bits, mut kept, mut dense) = (WIDTH as f64, 0, 0);
    for group in tables.chunks_exact(GROUP) {
        let left = bits * group.iter().map(|pattern| pattern.survival()).product::<f64>();
        let is_dense = bits > SPARSE_BITS;
        let loads = GROUP as f64 * if is_dense { LOAD_COST } else { bits * SPARSE_LOAD_COST };
        let building = group.iter().map(|pattern| {
            TABLE_COST / 2.0 + 0.15 * f64::from(pattern.period.length) * pattern.places.len() as f64
        });
        let saved = bits * GROUP as f64 * TEST_COST + (bits - left) * EXTRACTION_COST;
        if rows * (saved - loads) < building.sum() {
            break;
        }
        (bits, kept, dense) = (left, kept + GROUP, dense + GROUP * usize::from(is_dense));
    }
    tables.truncate(kept);
    dense
}

#[derive(Clone, Copy, Debug)]
struct Size {
    modulus: f64,
    live: f64,
}

impl Size {
    const ONE: Self = Self { modulus: 1.0, live: 1.0 };

    fn with(self, pattern: &Pattern) -> Self {
        let live = pattern.struck.len() - pattern.places.len();
        Self { modulus: self.modulus * f64::from(pattern.period.length), live: self.live * live as f64 }
    }

    fn fits(self) -> bool {
        self.live <= MAX_LIVE && self.modulus <= f64::from(u32::MAX / 2)
    }
}

#[derive(Clone, Copy, Debug)]
struct Split {
    /// Sets of ranks.
    in_columns: u32,
    in_rows: u32,
    filler: u64,
    columns: Size,
    rows: Size,
}

struct Model {
    length: f64,
    tables: f64,
}

impl Model {
    fn best_split(&self, ranked: &[&Pattern]) -> Split {
        let mut sizes = vec![Size::ONE];
        for pattern in ranked.iter().take(COLUMN_CANDIDATES) {
            sizes.extend_from_within(..);
            let half = sizes.len() / 2;
            sizes[half..].iter_mut().for_each(|size| *size = size.with(pattern));
        }
        let splits = (0..).zip(sizes).filter_map(|(set, size)| self.with_columns(set, size, ranked));
        splits.min_by(|left, right| left.0.total_cmp(&right.0)).expect("the empty set of primes fits").1
    }

    /// The best rows for these columns, chosen greedily, with the cost.
    fn with_columns(&self, in_columns: u32, size: Size, ranked: &[&Pattern]) -> Option<(f64, Split)> {
        let filler = ((WIDTH as f64 / size.live) as u64).checked_ilog2().map_or(1, |bits| 1 << bits);
        let columns = Size { modulus: size.modulus * filler as f64, live: size.live * filler as f64 };
        let mut split =
            columns.fits().then_some(Split { in_columns, in_rows: 0, filler, columns, rows: Size::ONE })?;
        let mut cost = self.cost(&split);
        for (rank, pattern) in ranked.iter().enumerate().take(ROW_CANDIDATES) {
            // The two moduli must be coprime, and the filler is even.
            if in_columns >> rank & 1 == 1 || pattern.period.length == 2 {
                continue;
            }
            let next = Split { in_rows: split.in_rows | 1 << rank, rows: split.rows.with(pattern), ..split };
            if next.rows.fits() && next.rows.modulus * columns.modulus < (REDUCIBLE / 2) as f64 {
                let next_cost = self.cost(&next);
                if next_cost < cost {
                    (split, cost) = (next, next_cost);
                }
            }
        }
        Some((cost, split))
    }

    fn rows_per_block(&self, Split { columns, rows, .. }: &Split) -> f64 {
        rows.live * (self.length / (columns.modulus * rows.modulus) + (WIDTH as f64 / columns.live).min(1.0))
    }

    fn cost(&self, split: &Split) -> f64 {
        let Split { columns, rows, .. } = split;
        let blocks = (columns.live as u32).div_ceil(WIDTH as u32);
        let all_rows = rows.live * (1.0 + self.length / (columns.modulus * rows.modulus));
        let block =
            1.5 * self.tables * TABLE_COST + self.rows_per_block(split) * (2.0 + self.tables * LOAD_COST);
        f64::from(blocks) * block + all_rows * (1.5 + 0.2 * self.tables) + 3.0 * (columns.live + rows.live)
    }
}
