//! The doubly focused sieve of one tile.
//!
//! With coprime moduli `C` and `R`, each `j` is `C v - R (C - u)` for exactly one `u` below `C` and
//! one `v >= 0`. Its residue modulo `C` depends on the column `u` alone, and modulo `R` on the row
//! `v` alone, so only live columns and live rows are ever paired. For a block of 512 columns and a
//! further prime `p`, a table holds the struck columns for each residue of a row modulo `p`: one
//! aligned load applies `p` to 512 candidates.
//!
//! For `C = 3` and `R = 5`, `j = 7` is in the column 2 and the row 4.

use std::ops::ControlFlow;

use super::filter::{Period, TilePattern};
use super::layout::{GROUP, GridAxis};
use super::sink::{BATCH, SurvivorSink};
use super::vector::{CacheLine, Lanes, VectorLoop, WIDTH};

/// Rows whose lines stay in the first-level cache between passes.
const CHUNK: usize = 128;
/// Rows are taken in bands, whose table indices fill at most this many bytes.
const BAND_BYTES: usize = 3 << 19;
/// Lines of a table that are built together, in registers.
const BUILT_TOGETHER: usize = 4;

/// Room for the tables of all the small primes.
const TABLE_LINES: usize = 1 << 15;

type Tables = [CacheLine; TABLE_LINES];

/// Memory that one thread uses for tile after tile.
#[derive(Debug, Default)]
pub struct Buffers {
    /// `C v` for the rows of a band, ascending.
    rows: Vec<u64>,
    /// For each of those rows, its line in each dense table.
    indices: Vec<[u16; GROUP]>,
    /// A set bit is a struck column.
    tables: Vec<CacheLine>,
    by_residue: Vec<CacheLine>,
}

/// Hands the sink each `j` below `length` that no pattern strikes, once.
pub struct Grid<'a> {
    pub columns: &'a GridAxis<'a>,
    pub rows: &'a GridAxis<'a>,
    /// One for each table, in whole groups.
    pub patterns: &'a [&'a TilePattern],
    /// How many tables are applied to every line.
    pub dense: usize,
    pub length: u64,
    pub buffers: &'a mut Buffers,
    pub survivors: &'a mut Vec<u64>,
    pub sink: &'a mut dyn SurvivorSink,
}

/// Where a group of tables lies, laid out for vector arithmetic.
#[derive(Clone, Copy)]
struct TableGroup {
    lengths: [u32; GROUP],
    reciprocals: [u64; GROUP],
    starts: [u16; GROUP],
}

impl TableGroup {
    #[inline(always)]
    fn lines_of(&self, row: u64) -> [u16; GROUP] {
        let mut lines = self.starts;
        for (i, line) in lines.iter_mut().enumerate() {
            *line += Period { length: self.lengths[i], reciprocal: self.reciprocals[i] }.reduce(row) as u16;
        }
        lines
    }
}

/// The groups of these tables.
fn arrange(tables: &[&TilePattern]) -> Vec<TableGroup> {
    let mut end = 0;
    let mut place = |pattern: &TilePattern| {
        let start = end;
        end += pattern.struck.len().next_multiple_of(BUILT_TOGETHER);
        assert!(end <= TABLE_LINES, "the tables' primes are small");
        start as u16
    };
    let groups = tables.chunks_exact(GROUP).map(|group| TableGroup {
        lengths: std::array::from_fn(|i| group[i].period.length),
        reciprocals: std::array::from_fn(|i| group[i].period.reciprocal),
        starts: std::array::from_fn(|i| place(group[i])),
    });
    groups.collect()
}

impl VectorLoop for Grid<'_> {
    type Output = ControlFlow<()>;

    #[inline(always)]
    fn run<L: Lanes>(mut self) -> ControlFlow<()> {
        let Self { columns, rows, patterns, dense, .. } = self;
        let (across, down) = (columns.modulus(), rows.modulus());
        let offsets: Vec<u64> =
            columns.live(down).iter().rev().map(|&u| down * (across - u64::from(u))).collect();
        let (live_rows, end) = (rows.live(across), self.length + across * down);
        let mut all_rows = (0..)
            .flat_map(|turn: u64| live_rows.iter().map(move |&v| across * (turn * down + u64::from(v))))
            .take_while(|&row| row < end);
        let groups = arrange(patterns);
        let (dense, sparse) = groups.split_at(dense / GROUP);
        self.buffers.tables.resize(TABLE_LINES, CacheLine::default());
        self.survivors.clear();
        let band = BAND_BYTES / (8 + 2 * GROUP * dense.len());
        loop {
            self.buffers.rows.clear();
            all_rows.by_ref().take(band).for_each(|row| self.buffers.rows.push(row));
            self.index_rows(dense);
            for block in offsets.chunks(WIDTH) {
                self.sift_block::<L>(block, dense, sparse)?;
            }
            if self.buffers.rows.len() < band {
                return self.sink.take(self.survivors);
            }
        }
    }
}

impl Grid<'_> {
    #[inline(always)]
    fn index_rows(&mut self, dense: &[TableGroup]) {
        let Buffers { rows, indices, .. } = &mut *self.buffers;
        indices.resize(indices.len().max(rows.len() * dense.len()), [0; GROUP]);
        for (i, group) in dense.iter().copied().enumerate() {
            for (&row, lines) in rows.iter().zip(indices.chunks_exact_mut(dense.len())) {
                lines[i] = group.lines_of(row);
            }
        }
    }

    /// `block` holds `R (C - u)` for up to 512 columns, ascending.
    #[inline(always)]
    fn sift_block<L: Lanes>(
        &mut self,
        block: &[u64],
        dense: &[TableGroup],
        sparse: &[TableGroup],
    ) -> ControlFlow<()> {
        let Buffers { rows, indices, tables, by_residue } = &mut *self.buffers;
        let tables: &mut Tables = tables.first_chunk_mut().expect("they were given their room");
        let first = rows.partition_point(|&row| row < block[0]);
        let end = rows.partition_point(|&row| row < self.length + block[block.len() - 1]);
        if first == end {
            return ControlFlow::Continue(());
        }
        self.sink.poll(rows[first.midpoint(end)].wrapping_sub(block[end % block.len()]))?;
        let starts = dense.iter().chain(sparse).flat_map(|group| group.starts);
        for (pattern, start) in self.patterns.iter().zip(starts) {
            build_table::<L>(pattern, block, by_residue, &mut tables[start.into()..]);
        }
        let mut padding = CacheLine::default();
        (block.len()..WIDTH).for_each(|column| padding.set(column));
        let mut open = Open { lines: [padding; CHUNK], rows: [0; CHUNK], count: 0 };
        for start in (first..end).step_by(CHUNK) {
            let (chunk, indices) = (&rows[start..end.min(start + CHUNK)], &indices[start * dense.len()..]);
            match dense.len() {
                // Known counts unroll.
                4 => open.fill(L::load(&padding), chunk, tables, indices, 4),
                5 => open.fill(L::load(&padding), chunk, tables, indices, 5),
                3 => open.fill(L::load(&padding), chunk, tables, indices, 3),
                groups => open.fill(L::load(&padding), chunk, tables, indices, groups),
            }
            for group in sparse {
                open.narrow::<L>(tables, group);
            }
            open.extract(block, self.length, self.survivors);
            if self.survivors.len() >= BATCH {
                self.sink.take(self.survivors)?;
            }
        }
        ControlFlow::Continue(())
    }
}

/// Line `s` of the table gets the columns `c` for which the pattern strikes `s - c`.
#[inline(always)]
fn build_table<L: Lanes>(
    pattern: &TilePattern,
    block: &[u64],
    by_residue: &mut Vec<CacheLine>,
    table: &mut [CacheLine],
) {
    let period = pattern.struck.len();
    by_residue.clear();
    by_residue.resize(period, CacheLine::default());
    for (column, &offset) in block.iter().enumerate() {
        by_residue[pattern.period.reduce(offset)].set(column);
    }
    while by_residue.len() < 2 * period + BUILT_TOGETHER {
        by_residue.extend_from_within(..by_residue.len().min(2 * period + BUILT_TOGETHER - by_residue.len()));
    }
    for (step, lines) in
        table[..period.next_multiple_of(BUILT_TOGETHER)].chunks_exact_mut(BUILT_TOGETHER).enumerate()
    {
        let mut struck = [L::load(&CacheLine::default()); BUILT_TOGETHER];
        for &place in &pattern.places {
            let sources = &by_residue[step * BUILT_TOGETHER + period - place as usize..][..BUILT_TOGETHER];
            for (struck, source) in struck.iter_mut().zip(sources) {
                *struck = struck.or(L::load(source));
            }
        }
        for (line, struck) in lines.iter_mut().zip(struck) {
            *line = struck.line();
        }
    }
}

/// The rows of a chunk that still have a live column, each with its struck columns. A line is always
/// stored, and kept by counting it: a branch here could not be predicted.
struct Open {
    lines: [CacheLine; CHUNK],
    rows: [u64; CHUNK],
    count: usize,
}

impl Open {
    #[inline(always)]
    fn fill<L: Lanes>(
        &mut self,
        padding: L,
        rows: &[u64],
        tables: &Tables,
        indices: &[[u16; GROUP]],
        groups: usize,
    ) {
        let mut count = 0;
        let indices = &indices[..rows.len() * groups];
        for (i, &row) in rows.iter().enumerate() {
            let mut struck = padding;
            for group in &indices[i * groups..][..groups] {
                struck = struck.or(union::<L>(tables, group));
            }
            (self.lines[count % CHUNK], self.rows[count % CHUNK]) = (struck.line(), row);
            count += usize::from(!struck.is_full());
        }
        self.count = count;
    }

    #[inline(always)]
    fn narrow<L: Lanes>(&mut self, tables: &Tables, group: &TableGroup) {
        let mut count = 0;
        for i in 0..self.count {
            let row = self.rows[i];
            let struck = L::load(&self.lines[i]).or(union::<L>(tables, &group.lines_of(row)));
            (self.lines[count % CHUNK], self.rows[count % CHUNK]) = (struck.line(), row);
            count += usize::from(!struck.is_full());
        }
        self.count = count;
    }

    #[inline(always)]
    fn extract(&self, block: &[u64], length: u64, survivors: &mut Vec<u64>) {
        for (line, &row) in self.lines.iter().zip(&self.rows).take(self.count) {
            CacheLine::each_clear_bit(std::array::from_ref(line), |column| {
                // A block's first and last rows reach past the tile's ends.
                let j = row.wrapping_sub(block[column]);
                if j < length {
                    survivors.push(j);
                }
            });
        }
    }
}

#[inline(always)]
fn union<L: Lanes>(tables: &Tables, lines: &[u16; GROUP]) -> L {
    // The remainder changes nothing, and is cheaper than a check of the bounds.
    let [a, b, c, d] = lines.map(|line| &tables[usize::from(line) % TABLE_LINES]);
    L::load(a).or(L::load(b)).or(L::load(c).or(L::load(d)))
}
