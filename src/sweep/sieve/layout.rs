//! Chooses how to sieve a tile: by a grid or in strips, and what each prime is used for. The strongest primes
//! make the axes, which list only their live residues. The further ones are applied to lines of bits.
//!
//! Costs are rough nanoseconds. They decide how fast a tile is sieved, never what is left of it.
//! Axes of 7 and 11 that leave 3 and 4 residues list 12 of every 77 indices.

use super::filter::{REDUCIBLE, TilePattern};
use super::vector::WIDTH;

/// A grid applies its tables this many at a time.
pub const GROUP: usize = 4;
/// The most lines of a strip that are kept in registers while the primes go by.
pub const LINES: usize = 4;

/// Every subset of this many best primes is tried for the first axis.
const SUBSET_CANDIDATES: usize = 8;
const CANDIDATES: usize = 14;
/// Bounds the memory of an axis.
const MAX_LIVE: f64 = (1 << 17) as f64;
/// Once a line is expected to have fewer live bits, it pays to skip the empty lines.
const SPARSE_BITS: f64 = 0.3;

const STRING_LOAD_COST: f64 = 0.3;
/// The last strings are the longest, and each takes room in the cache from the others.
const LAST_STRING_LOAD_COST: f64 = 0.8;
const STRING_COST: f64 = 300.0;
const TABLE_LOAD_COST: f64 = 0.6;
const SPARSE_LOAD_COST: f64 = 1.5;
const TABLE_COST: f64 = 2200.0;
const TEST_COST: f64 = 0.25;
const EXTRACTION_COST: f64 = 16.0;

/// Residues modulo a product of primes, and of `filler`, that the patterns of those primes leave.
#[derive(Debug)]
pub struct GridAxis<'a> {
    pub patterns: Vec<&'a TilePattern>,
    /// A power of two that lengthens an axis which would not fill a line.
    pub filler: u64,
}

impl GridAxis<'_> {
    pub fn modulus(&self) -> u64 {
        self.patterns.iter().map(|pattern| u64::from(pattern.period.length)).product::<u64>() * self.filler
    }

    /// The `u` below the modulus for which `multiplier u` is not struck, ascending.
    pub fn live(&self, multiplier: u64) -> Vec<u32> {
        let (mut live, mut reached): (Vec<u32>, u32) =
            ((0..self.filler as u32).collect(), self.filler as u32);
        for TilePattern { period, struck, places } in &self.patterns {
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
    /// `None` for strips.
    pub columns: Option<GridAxis<'a>>,
    pub rows: GridAxis<'a>,
    /// The further primes, the strongest first. A grid has them in whole groups.
    pub further: Vec<&'a TilePattern>,
    /// How many of those a grid applies to every line.
    pub dense: usize,
}

impl<'a> Layout<'a> {
    /// The patterns have distinct prime periods, and each strikes some values but not all.
    pub fn choose(patterns: &'a [TilePattern], length: u64) -> Self {
        let gain = |pattern: &TilePattern| -pattern.survival().ln() / f64::from(pattern.period.length).ln();
        let mut ranked: Vec<(f64, &TilePattern)> =
            patterns.iter().map(|pattern| (gain(pattern), pattern)).collect();
        ranked.sort_by(|left, right| right.0.total_cmp(&left.0));
        let ranked: Vec<&TilePattern> = ranked.into_iter().map(|(_, pattern)| pattern).collect();
        let model = CostModel { ranked: &ranked, length: length as f64, primes: primes_needed(&ranked) };
        let best = model.best_split();
        let axis = |side: AxisChoice| GridAxis {
            patterns: (0..CANDIDATES).filter(|rank| side.has(*rank)).map(|rank| ranked[rank]).collect(),
            filler: side.filler,
        };
        let (columns, rows) = (best.columns.map(axis), axis(best.rows));
        let product = columns.as_ref().map_or(1, GridAxis::modulus) * rows.modulus();
        let mut further = ranked.clone();
        further.retain(|pattern| !(2 * product).is_multiple_of(pattern.period.length.into()));
        further.sort_by(|left, right| left.survival().total_cmp(&right.survival()));
        let (kept, dense) = match best.columns {
            Some(columns) => worthwhile_tables(&further, model.rows_per_block(columns, best.rows)),
            None => (worthwhile_strings(&further, model.strip_lines(best.rows)), 0),
        };
        further.truncate(kept);
        Self { columns, rows, further, dense }
    }

    pub fn applied(&self) -> impl Iterator<Item = &TilePattern> {
        let axes = self.columns.iter().chain([&self.rows]);
        axes.flat_map(|axis| &axis.patterns).chain(&self.further).copied()
    }
}

/// About how many primes it takes to empty a line, once the best have gone to the axes.
fn primes_needed(ranked: &[&TilePattern]) -> f64 {
    let mut bits = WIDTH as f64;
    let needed = ranked.iter().skip(SUBSET_CANDIDATES - 2).take_while(|pattern| {
        bits *= pattern.survival();
        bits > SPARSE_BITS
    });
    needed.count() as f64 + 2.0
}

/// For a line with this many live bits: the time saved by applying these patterns to it whole, not to each
/// survivor, and the bits that they leave.
fn saving(bits: f64, patterns: &[&TilePattern]) -> (f64, f64) {
    let left = bits * patterns.iter().map(|pattern| pattern.survival()).product::<f64>();
    (bits * patterns.len() as f64 * TEST_COST + (bits - left) * EXTRACTION_COST, left)
}

fn worthwhile_strings(patterns: &[&TilePattern], lines: f64) -> usize {
    let mut bits = WIDTH as f64;
    let worthwhile = patterns.chunks(1).take_while(|pattern| {
        let saved;
        (saved, bits) = saving(bits, pattern);
        lines * (saved - LAST_STRING_LOAD_COST) > STRING_COST
    });
    worthwhile.count()
}

/// How many tables are worth building, and how many of those are dense.
fn worthwhile_tables(patterns: &[&TilePattern], rows: f64) -> (usize, usize) {
    let (mut bits, mut kept, mut dense) = (WIDTH as f64, 0, 0);
    for group in patterns.chunks_exact(GROUP) {
        let ((saved, left), is_dense) = (saving(bits, group), bits > SPARSE_BITS);
        let loads = GROUP as f64 * if is_dense { TABLE_LOAD_COST } else { bits * SPARSE_LOAD_COST };
        let unions = group.iter().map(|pattern| (pattern.struck.len() * pattern.places.len()) as f64);
        if rows * (saved - loads) < unions.map(|unions| TABLE_COST / 2.0 + 0.15 * unions).sum() {
            break;
        }
        (bits, kept, dense) = (left, kept + GROUP, dense + GROUP * usize::from(is_dense));
    }
    (kept, dense)
}

/// An axis that is being considered.
#[derive(Clone, Copy, Debug)]
struct AxisChoice {
    /// A bit for the rank of each of its primes.
    ranks: u32,
    filler: u64,
    modulus: f64,
    live: f64,
}

impl AxisChoice {
    const EMPTY: Self = Self { ranks: 0, filler: 1, modulus: 1.0, live: 1.0 };

    fn has(self, rank: usize) -> bool {
        self.ranks >> rank & 1 == 1
    }

    /// `None` if it would be too large.
    fn with(self, rank: usize, TilePattern { struck, places, .. }: &TilePattern) -> Option<Self> {
        let (modulus, live) =
            (self.modulus * struck.len() as f64, self.live * (struck.len() - places.len()) as f64);
        let fits = live <= MAX_LIVE && modulus <= f64::from(u32::MAX / 2);
        fits.then_some(Self { ranks: self.ranks | 1 << rank, modulus, live, ..self })
    }

    /// Lengthened until it about fills a line.
    fn filled(self) -> Self {
        let room = (WIDTH as f64 / self.live).min(f64::from(u32::MAX / 2) / self.modulus);
        let filler = 1u64 << (room as u64).checked_ilog2().unwrap_or(0);
        Self { filler, modulus: self.modulus * filler as f64, live: self.live * filler as f64, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
struct Split {
    columns: Option<AxisChoice>,
    rows: AxisChoice,
    cost: f64,
}

struct CostModel<'a> {
    ranked: &'a [&'a TilePattern],
    length: f64,
    /// How many further primes each line needs.
    primes: f64,
}

impl CostModel<'_> {
    fn best_split(&self) -> Split {
        let mut sides = vec![AxisChoice::EMPTY];
        for (rank, pattern) in self.ranked.iter().enumerate().take(SUBSET_CANDIDATES) {
            (0..sides.len()).for_each(|i| sides.extend(sides[i].with(rank, pattern)));
        }
        let splits = sides.into_iter().flat_map(|side| [self.strips(side), self.grid(side.filled())]);
        splits.min_by(|left, right| left.cost.total_cmp(&right.cost)).expect("the empty side is there")
    }

    fn lines_per_strip(&self, rows: AxisChoice) -> u64 {
        (self.length / (rows.modulus * WIDTH as f64)) as u64 + 1
    }

    fn strip_lines(&self, rows: AxisChoice) -> f64 {
        rows.live * self.lines_per_strip(rows) as f64
    }

    fn strips(&self, rows: AxisChoice) -> Split {
        let segments = rows.live * self.lines_per_strip(rows).div_ceil(LINES as u64) as f64;
        let loads = self.strip_lines(rows) * (1.0 + self.primes * STRING_LOAD_COST);
        let cost = self.primes * STRING_COST + loads + segments * (6.0 + 0.25 * self.primes);
        Split { columns: None, rows, cost }
    }

    /// These columns with the best rows, chosen greedily.
    fn grid(&self, columns: AxisChoice) -> Split {
        let split = |rows| Split { columns: Some(columns), rows, cost: self.grid_cost(columns, rows) };
        let mut best = split(AxisChoice::EMPTY);
        // The two moduli must be coprime, and the filler is even.
        let free =
            |&(rank, pattern): &(usize, &&TilePattern)| !columns.has(rank) && pattern.period.length != 2;
        for (rank, pattern) in self.ranked.iter().enumerate().take(CANDIDATES).filter(free) {
            let rows = best
                .rows
                .with(rank, pattern)
                .filter(|rows| rows.modulus * columns.modulus < (REDUCIBLE / 2) as f64);
            best = rows.map(split).filter(|next| next.cost < best.cost).unwrap_or(best);
        }
        best
    }

    fn rows_per_block(&self, columns: AxisChoice, rows: AxisChoice) -> f64 {
        rows.live * (self.length / (columns.modulus * rows.modulus) + (WIDTH as f64 / columns.live).min(1.0))
    }

    fn grid_cost(&self, columns: AxisChoice, rows: AxisChoice) -> f64 {
        let blocks = f64::from((columns.live as u32).div_ceil(WIDTH as u32));
        let all_rows = rows.live * (1.0 + self.length / (columns.modulus * rows.modulus));
        // Past about fifty, the tables outgrow the second-level cache.
        let line = 2.0 + self.primes * TABLE_LOAD_COST * (self.primes / 50.0).max(1.0);
        let block = (self.primes + 6.0) * TABLE_COST + self.rows_per_block(columns, rows) * line;
        blocks * block + all_rows * (1.5 + 0.25 * self.primes) + 3.0 * (columns.live + rows.live)
    }
}
