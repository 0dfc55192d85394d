//! Classes, grouped by the period that they have along a tile. With the wheel 840, the classes modulo 11, 44
//! and 1320 all have the period 11, and so make one pattern.

use std::sync::Arc;

use crate::algebra::{Class, gcd, inverse};
use crate::sweep::mutant::Mutant;
use crate::sweep::word::remainder;

/// The longest period that a filter can have.
pub const MAX_PERIOD: u32 = u16::MAX as u32;

/// [`Period::reduce`] is exact below this.
pub const REDUCIBLE: u64 = 1 << 47;

const BYTES_PER_CLASS: usize = 24;

/// Residues of one modulus whose indices are struck.
#[derive(Debug)]
pub struct StruckResidues {
    pub modulus: u32,
    pub residues: Vec<u32>,
    /// Tells the supplier of these classes why they are struck.
    pub origin: u64,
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

    /// One whose [`Self::reduce`] gives the remainder of `factor` times the value.
    pub fn times(self, factor: u64) -> Self {
        let length = u128::from(self.length);
        Self { reciprocal: ((u128::from(factor) % length) << 64).div_ceil(length) as u64, ..self }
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
    groups: Vec<ModulusGroup>,
    /// `c mod g` of each class, ascending within a group.
    keys: Vec<u32>,
    /// `(c div g) / (wheel/g)` of each class.
    places: Vec<u16>,
    /// The same classes once more, ascending by their residue modulo the period, which `members_at` has.
    members: Vec<Class<u32>>,
    members_at: Vec<u16>,
    origins: Vec<u64>,
    /// A bit for each residue modulo the period that some class has.
    occupied: Vec<u64>,
}

/// The classes of one modulus `g period`.
#[derive(Debug)]
struct ModulusGroup {
    /// `g`.
    common: u32,
    /// `-1 / (wheel/g)`.
    slope: u32,
    /// A Bloom filter of the keys, which spares most tiles the binary search for theirs.
    signatures: u64,
    classes: std::ops::Range<u32>,
}

fn signature(key: u32) -> u64 {
    1 << (key % 61)
}

/// A divisor of the wheel with few live residues, such as the six of 840. Every tile lies in one of them, so a
/// filter can drop the many classes that meet none.
#[derive(Clone, Debug)]
pub struct Core {
    pub modulus: u64,
    pub live: Vec<u64>,
}

impl Core {
    fn met_by(&self, struck: &StruckResidues) -> impl Iterator<Item = u32> {
        let common = gcd(struck.modulus.into(), self.modulus);
        let signatures =
            self.live.iter().fold(0, |signatures, residue| signatures | signature((residue % common) as u32));
        // Keeping a class that could be dropped only costs time.
        struck
            .residues
            .iter()
            .copied()
            .filter(move |residue| signatures & signature(residue % common as u32) != 0)
    }
}

impl Filter {
    /// Passes over the classes that have another period, and those that miss the core. Takes no further
    /// source once it has about `bytes`.
    pub fn new(
        wheel: u64,
        period: u32,
        sources: impl IntoIterator<Item = Arc<StruckResidues>>,
        core: &Core,
        bytes: usize,
    ) -> Self {
        let (length, period) = (u64::from(period), Period::new(period));
        let mut members = Vec::new();
        for struck in sources.into_iter().filter(|struck| !struck.residues.is_empty()) {
            let modulus = struck.modulus;
            if gcd(modulus.into(), wheel) * length == u64::from(modulus) {
                let member = |residue: u32| {
                    (period.reduce(residue.into()) as u16, Class { modulus, residue }, struck.origin)
                };
                members.extend(core.met_by(&struck).map(member));
            }
            if BYTES_PER_CLASS * members.len() >= bytes {
                break;
            }
        }
        // Where the variable has a step, many moduli of `a` come to one modulus of the index.
        let order = |&(_, Class { modulus, residue }, _): &(u16, Class<u32>, u64)| {
            (modulus, residue % (modulus / period.length), residue)
        };
        members.sort_by_cached_key(order);
        members.dedup_by_key(|&mut (_, Class { modulus, residue }, _)| (modulus, residue));
        let (mut groups, mut classes) = (Vec::new(), Vec::with_capacity(members.len()));
        for alike in members.chunk_by(|left, right| left.1.modulus == right.1.modulus) {
            let (start, common) = (classes.len(), alike[0].1.modulus / period.length);
            let inverse =
                inverse(wheel / u64::from(common), length).expect("their common factor is divided out");
            let class = |residue: u32| {
                (residue % common, period.reduce(u64::from(residue / common) * inverse) as u16)
            };
            classes.extend(alike.iter().map(|(_, member, _)| class(member.residue)));
            let signatures =
                classes[start..].iter().fold(0, |signatures, &(key, _)| signatures | signature(key));
            groups.push(ModulusGroup {
                common,
                slope: (length - inverse) as u32,
                signatures,
                classes: start as u32..classes.len() as u32,
            });
        }
        members.sort_unstable_by_key(|&(at, member, _)| (at, member.modulus));
        let mut occupied = vec![0; if members.is_empty() { 0 } else { length.div_ceil(64) as usize }];
        members.iter().for_each(|&(at, ..)| occupied[usize::from(at / 64)] |= 1 << (at % 64));
        let ((keys, places), (members_at, members, origins)) =
            (classes.into_iter().unzip(), members.into_iter().collect());
        Self { period, groups, keys, places, members, members_at, origins, occupied }
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        256 + BYTES_PER_CLASS * (self.groups.len() + self.members.len()) + 8 * self.occupied.len()
    }

    /// Whether [`Self::strikes`] is quicker for this many values than working out their tile's pattern.
    pub fn is_quicker_directly(&self, values: usize) -> bool {
        values * self.members.len() < self.groups.len() * self.period.length as usize
    }

    /// For an index of any tile. The filter must not be empty.
    #[inline(always)]
    pub fn strikes(&self, index: u128) -> bool {
        let at = match index < REDUCIBLE.into() {
            true => self.period.reduce(index as u64),
            false => remainder(index, self.period.length) as usize,
        };
        self.occupied[at / 64] >> (at % 64) & 1 == 1 && self.member_at(at as u16, index).is_some()
    }

    /// The origin of a class that holds the index, found by plain division.
    pub fn eliminating_class(&self, index: u128) -> Option<u64> {
        self.member_at(remainder(index, self.period.length) as u16, index).map(|place| self.origins[place])
    }

    /// The place of the first class that holds the index, among those with this residue modulo the period.
    #[inline(never)]
    fn member_at(&self, at: u16, index: u128) -> Option<usize> {
        let first = self.members_at.partition_point(|&other| other < at);
        let here = self.members_at[first..].iter().zip(&self.members[first..]);
        here.take_while(|(other, _)| **other == at)
            .position(|(_, member)| remainder(index, member.modulus) == member.residue)
            .map(|place| first + place)
    }

    /// Visits each `j` below the period that is struck in the tile of this residue, maybe repeatedly.
    #[inline]
    pub fn each_struck(&self, residue: u64, mut visit: impl FnMut(usize)) {
        for ModulusGroup { common, slope, signatures, classes } in &self.groups {
            let (quotient, key) = (residue / u64::from(*common), (residue % u64::from(*common)) as u32);
            if signatures & signature(key) == 0 {
                continue;
            }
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

    /// The same, without the classes that hold the planted `j`.
    #[inline]
    pub fn each_struck_sparing(&self, tile: Tile, planted: Option<u64>, mut visit: impl FnMut(usize)) {
        let held = planted.filter(|&j| self.eliminating_class(tile.index(j)).is_some());
        let spared = held.map(|j| remainder(j.into(), self.period.length) as usize);
        self.each_struck(tile.residue, |j| {
            if spared != Some(j) {
                visit(j)
            }
        });
    }

    pub fn pattern(&self, residue: u64) -> TilePattern {
        let mut struck = vec![false; self.period.length as usize];
        self.each_struck(residue, |j| struck[j] = true);
        TilePattern::new(self.period, struck)
    }

    pub fn pattern_sparing(&self, tile: Tile, planted: Option<u64>) -> TilePattern {
        let mut struck = vec![false; self.period.length as usize];
        self.each_struck_sparing(tile, planted, |j| struck[j] = true);
        struck.rotate_left(Mutant::ShiftedPattern.is_active().into());
        TilePattern::new(self.period, struck)
    }
}

/// What one filter strikes in one tile.
#[derive(Debug)]
pub struct TilePattern {
    pub period: Period,
    /// For each `j` below the period.
    pub struck: Vec<bool>,
    /// The `j` that are struck.
    pub places: Vec<u32>,
}

impl TilePattern {
    fn new(period: Period, struck: Vec<bool>) -> Self {
        let places = (0..).zip(&struck).filter(|(_, struck)| **struck).map(|(j, _)| j).collect();
        Self { period, struck, places }
    }

    /// The `j` below the period that are not struck.
    pub fn live(self) -> impl Iterator<Item = u64> {
        (0..).zip(self.struck).filter(|(_, struck)| !struck).map(|(j, _)| j)
    }

    /// The share of values that it leaves.
    pub fn survival(&self) -> f64 {
        1.0 - self.places.len() as f64 / f64::from(self.period.length)
    }
}
