//! The sieve of one tile where each prime strikes little, so that many are needed.
//!
//! With a modulus `R`, each `j` is `x + R t` for a live `x` below `R`. Along `t`, a further prime `p`
//! gives a string of bits that repeats after `p` bytes: along `1 + 6t`, the multiples of 5 are `00001` repeated.
//! Those strings are far smaller than a grid's tables would be, and they take no time to build.

use std::ops::ControlFlow;

use super::filter::{Period, TilePattern};
use super::layout::{GridAxis, LINES};
use super::sink::{BATCH, SurvivorSink};
use super::vector::{CacheLine, Lanes, VectorLoop, WIDTH};
use crate::algebra::inverse;

const LINE_BYTES: usize = WIDTH / 8;
/// A segment is [`LINES`] lines of one strip. So many segments go through the primes together, in passes
/// whose strings take about so many bytes: both then stay in a first-level cache of 32 KB.
const CHUNK: usize = 32;
const PASS_BYTES: usize = 16_000;
const CHUNKS_PER_POLL: u64 = 64;

/// Hands the sink each `j` below `length` that no pattern strikes, once.
pub struct Strips<'a> {
    pub rows: &'a GridAxis<'a>,
    /// Their periods are odd.
    pub patterns: &'a [&'a TilePattern],
    pub length: u64,
    pub survivors: &'a mut Vec<u64>,
    pub sink: &'a mut dyn SurvivorSink,
}

/// The strings of all the patterns. A set bit is struck.
struct Strings {
    bytes: Vec<u8>,
    /// Where each starts, and what takes `j` to the byte of it that starts with the bit for `j`.
    places: Vec<(usize, Period)>,
}

impl Strings {
    fn new(patterns: &[&TilePattern], modulus: u64) -> Self {
        let mut strings = Self { bytes: Vec::new(), places: Vec::new() };
        for TilePattern { period, places, struck } in patterns {
            let per_byte =
                inverse(8 * modulus, period.length.into()).expect("the period is an odd prime of its own");
            let start = strings.bytes.len();
            strings.bytes.resize(start + struck.len() + LINES * LINE_BYTES, 0);
            let string = &mut strings.bytes[start..];
            for &place in places {
                let first = period.reduce(u64::from(place) * 8 * per_byte);
                (first..8 * string.len()).step_by(struck.len()).for_each(|t| string[t / 8] |= 1 << (t % 8));
            }
            strings.places.push((start, period.times(per_byte)));
        }
        strings
    }

    /// Adds the bits that these strings strike to `N` lines from `j` on.
    #[inline(always)]
    fn strike<L: Lanes, const N: usize>(
        &self,
        places: &[(usize, Period)],
        j: u64,
        lines: &mut [CacheLine; LINES],
    ) {
        let mut struck = [L::load(&lines[0]); N];
        for (struck, line) in struck.iter_mut().zip(&*lines) {
            *struck = L::load(line);
        }
        for &(start, period) in places {
            let start = start + period.reduce(j);
            let (lines, _) = self.bytes[start..start + N * LINE_BYTES].as_chunks();
            for (struck, line) in struck.iter_mut().zip(lines) {
                *struck = struck.or(L::load_bytes(line));
            }
        }
        for (line, struck) in lines.iter_mut().zip(struck) {
            *line = struck.line();
        }
    }
}

impl VectorLoop for Strips<'_> {
    type Output = ControlFlow<()>;

    #[inline(always)]
    fn run<L: Lanes>(mut self) -> ControlFlow<()> {
        let modulus = self.rows.modulus();
        let (strings, line, length) =
            (Strings::new(self.patterns, modulus), modulus * WIDTH as u64, self.length);
        let rows = self.rows.live(1);
        let mut starts = rows.iter().flat_map(|&x| (u64::from(x)..length).step_by(LINES * line as usize));
        let passes = strings.bytes.len().div_ceil(PASS_BYTES).max(1);
        let per_pass = strings.places.len().div_ceil(passes).max(1);
        let (mut segments, mut struck) = (Vec::new(), [[CacheLine::default(); LINES]; CHUNK]);
        self.survivors.clear();
        for chunk in 0u64.. {
            segments.clear();
            segments.extend(starts.by_ref().take(CHUNK));
            let Some(&first) = segments.first() else { break };
            struck[..segments.len()].fill([CacheLine::default(); LINES]);
            for places in strings.places.chunks(per_pass) {
                for (&j, lines) in segments.iter().zip(&mut struck) {
                    match length - j {
                        left if left <= line => strings.strike::<L, 1>(places, j, lines),
                        left if left <= 2 * line => strings.strike::<L, 2>(places, j, lines),
                        left if left <= 3 * line => strings.strike::<L, 3>(places, j, lines),
                        _ => strings.strike::<L, LINES>(places, j, lines),
                    }
                }
            }
            if chunk.is_multiple_of(CHUNKS_PER_POLL) {
                self.sink.poll(first + modulus * (first % WIDTH as u64))?;
            }
            for (&j, lines) in segments.iter().zip(&struck) {
                match length - j {
                    left if left <= line => self.extract::<1>(lines, j, modulus),
                    left if left <= 2 * line => self.extract::<2>(lines, j, modulus),
                    left if left <= 3 * line => self.extract::<3>(lines, j, modulus),
                    _ => self.extract::<LINES>(lines, j, modulus),
                }
            }
            if self.survivors.len() >= BATCH {
                self.sink.take(self.survivors)?;
            }
        }
        self.sink.take(self.survivors)
    }
}

impl Strips<'_> {
    #[inline(always)]
    fn extract<const N: usize>(&mut self, lines: &[CacheLine; LINES], first: u64, modulus: u64) {
        CacheLine::each_clear_bit::<N>(lines.first_chunk().expect("N is at most LINES"), |t| {
            let j = first + modulus * t as u64;
            if j < self.length {
                self.survivors.push(j);
            }
        });
    }
}
