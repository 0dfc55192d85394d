//! Classes, grouped by the period that they have along a tile.

use std::sync::Arc;

use crate::arith::{gcd, inverse};

/// The longest period that a filter can have.
pub const MAX_PERIOD: u32 = u16::MAX as u32;

/// [`Period::reduce`] is exact below this.
pub const REDUCIBLE: u64 = 1 << 47;

/// Residues of one modulus that need no further look.
#[derive(Debug)]
pub struct Struck {
    pub modulus: u32,
    pub residues: Vec<u32>,
    /// Tells the supplier of these classes why they are struck.
    pub origin: u64,
}

impl Struck {
    pub fn contains(&self, index: u128) -> bool {
        self.residues.contains(&((index % u128::from(self.modulus)) as u32))
    }
}

/// A divisor from 1 to [`MAX_PERIOD`], made ready for remainders by multiplication.
#[derive(Clone, Copy, Debug)]
pub struct Period {
    pub length: u32,
    pub reciprocal: u64,
}

impl Period {
    pub fn new(length: u32) -> Self {
        assert!((1..=MAX_PERIOD).contains(&length));
        Self { length, reciprocal: (u64::MAX / u64::from(length)).wrapping_add(1) }
    }

    /// The product wraps to `2^64 remainder/length`, plus at most `value`. Below [`REDUCIBLE`] that
    /// excess and the rounding together are less than one step of `2^64/length`.
    #[inline(always)]
    pub fn reduce(self, value: u64) -> usize {
        let fraction = ((value.wrapping_mul(self.reciprocal) >> 32) as u32).wrapping_add(1);
        ((u64::from(fraction) * u64::from(self.length)) >> 32) as usize
    }
}

/// The classes that repeat with one period along every tile `residue + wheel j`.
///
/// A class `c (mod g period)` with `g | wheel` meets the tile if `c = residue (mod g)`, and then at
/// `j = (c div g - residue div g) / (wheel/g) (mod period)`.
#[derive(Debug)]
pub struct Filter {
    pub period: Period,
    parts: Vec<Part>,
    /// `c mod g` of each class, ascending within a part.
    keys: Vec<u32>,
    /// `(c div g) / (wheel/g)` of each class.
    places: Vec<u16>,
    sources: Vec<Arc<Struck>>,
}

#[derive(Debug)]
struct Part {
    common: u32,
    /// `-1 / (wheel/g)`.
    slope: u32,
    /// The [`hint`] of every key, which spares most tiles the search for theirs.
    hints: u64,
    classes: std::ops::Range<u32>,
}

fn hint(key: u32) -> u64 {
    1 << (key.wrapping_mul(0x9e37_79b9) >> 26)
}

/// A divisor of a wheel, with a few residues among which every tile lies. Most classes meet none.
#[derive(Debug)]
pub struct Core {
    pub modulus: u64,
    pub live: Vec<u64>,
}

impl Core {
    fn met_by(&self, struck: &Struck) -> impl Iterator<Item = u32> {
        let common = gcd(struck.modulus.into(), self.modulus);
        let live: Vec<u32> = self.live.iter().map(|residue| (residue % common) as u32).collect();
        struck.residues.iter().copied().filter(move |residue| live.contains(&(residue % common as u32)))
    }
}

impl Filter {
    /// Passes over the classes that have another period, and those that miss the core.
    pub fn new(wheel: u64, period: u32, mut sources: Vec<Arc<Struck>>, core: &Core) -> Self {
        let (length, period) = (u64::from(period), Period::new(period));
        let (mut parts, mut classes) = (Vec::new(), Vec::new());
        sources.retain(|struck| {
            let common = gcd(struck.modulus.into(), wheel);
            if common * length != u64::from(struck.modulus) || struck.residues.is_empty() {
                return false;
            }
            let inverse = inverse(wheel / common, length).expect("their common factor is divided out");
            let (start, common) = (classes.len(), common as u32);
            let place = |residue: u32| period.reduce(u64::from(residue / common) * inverse) as u16;
            classes.extend(core.met_by(struck).map(|residue| (residue % common, place(residue))));
            classes[start..].sort_unstable_by_key(|&(key, _)| key);
            let (slope, range) = ((length - inverse) as u32, start as u32..classes.len() as u32);
            let hints = classes[start..].iter().fold(0, |hints, &(key, _)| hints | hint(key));
            parts.extend((hints != 0).then_some(Part { common, slope, hints, classes: range }));
            hints != 0
        });
        let (keys, places) = classes.into_iter().unzip();
        Self { period, parts, keys, places, sources }
    }

    pub fn class_count(&self) -> usize {
        self.keys.len()
    }

    /// Visits each `j` below the period that is struck in the tile of this residue, maybe repeatedly.
    #[inline]
    pub fn each_struck(&self, residue: u64, mut visit: impl FnMut(usize)) {
        for Part { common, slope, hints, classes } in &self.parts {
            let (quotient, key) = (residue / u64::from(*common), (residue % u64::from(*common)) as u32);
            if hints & hint(key) == 0 { continue; }
let classes = classes.start as usize..classes.end as usize;
            let (keys, places) = (&self.keys[classes.clone()], &self.places[classes]);
            let first = keys.partition_point(|&other| other < key);
            if keys.get(first) != Some(&key) {
                continue;
            }
            let shift = quotient % u64::from(self.period.length) * u64::from(*slope);
            for (_, &place) in keys[first..].iter().zip(&places[first..]).take_while(|(k, _)| **k == key) {
                visit(self.period.reduce(shift + u64::from(place)));
            }
        }
    }

    pub fn pattern(&self, residue: u64) -> Pattern {
        let mut struck = vec![false; self.period.length as usize];
        self.each_struck(residue, |j| struck[j] = true);
        let places = (0..).zip(&struck).filter(|(_, struck)| **struck).map(|(j, _)| j).collect();
        Pattern { period: self.period, struck, places }
    }

    /// A class that holds the index, found by plain division.
    pub fn culprit(&self, index: u128) -> Option<&Struck> {
        self.sources.iter().map(|struck| &**struck).find(|struck| struck.contains(index))
    }
}

/// What one filter strikes in one tile.
#[derive(Debug)]
pub struct Pattern {
    pub period: Period,
    /// For each `j` below the period.
    pub struck: Vec<bool>,
    /// The `j` that are struck.
    pub places: Vec<u32>,
}

impl Pattern {
    /// The `j` below the period that are not struck.
    pub fn live(self) -> impl Iterator<Item = u64> {
        (0..).zip(self.struck).filter(|(_, struck)| !struck).map(|(j, _)| j)
    }
    /// The share of values that it leaves.
    pub fn survival(&self) -> f64 {
        1.0 - self.places.len() as f64 / f64::from(self.period.length)
    }
}
