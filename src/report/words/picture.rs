//! A covering as strips of residues. The first has every residue of a small modulus, and each later
//! one divides a class that no single family takes, so one open class in a million stays in sight.
//!
//! For `4/n` the residue 1 of 24 is such a class.

use std::collections::{BTreeMap, VecDeque};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::covering::{cited, table};
use crate::algebra::Class;
use crate::report::math::{Math, PrintScope};
use crate::report::model::{Picture, Shade, Strip, Text, say};
use crate::verify::{Outcome, ResidueRow, RowKind};

/// A strip takes in further primes while it has at most this many cells.
const FIRST_STRIP: usize = 60;
const LATER_STRIP: usize = 24;
const LONGEST_STRIP: usize = 400;
const MOST_CELLS: usize = 1_500;

/// A class, and the rows that meet it.
struct Region<'a> {
    class: Class,
    rows: Vec<&'a ResidueRow>,
}

pub fn picture(outcome: &Outcome, scope: &PrintScope) -> Option<Picture> {
    let table = table(outcome).filter(|table| !table.truncated)?;
    let rows: Vec<&ResidueRow> = table.rows.iter().collect();
    if rows.len() < 2 {
        return None;
    }
    let mut families: Vec<usize> = rows.iter().filter_map(|row| family(row)).collect();
    families.sort_unstable();
    families.dedup();
    let shade = |row: &ResidueRow| match row.kind {
        RowKind::Taken { family, .. } => Shade::Family(families.partition_point(|other| *other < family)),
        RowKind::Excluded => Shade::Excluded,
        RowKind::Open => Shade::Open,
    };
    let mut shares: BTreeMap<Shade, BigRational> = BTreeMap::new();
    for row in &rows {
        *shares.entry(shade(row)).or_default() += BigRational::new(BigInt::one(), row.class.modulus.clone());
    }
    // Integers in no row lie outside the domain. Under an `or`, rows may overlap and shares mislead.
    let overlaps = table.overlaps;
    let rest = BigRational::one() - shares.values().sum::<BigRational>();
    if overlaps || !rest.is_zero() {
        *shares.entry(Shade::Excluded).or_default() += rest;
    }
    let (strips, cut) = strips(rows, &shade, scope);
    let legend = shares.into_iter().map(|(shade, share)| {
        let meaning: Text = match shade {
            Shade::Family(i) => cited(outcome, families[i]),
            Shade::Open => "open".into(),
            _ => "left out by the hypotheses".into(),
        };
        (shade, say![meaning, (!overlaps).then(|| format!(" ({})", Math::rational(&share).plain))])
    });
    let divided = (strips.len() > 1).then(|| (Shade::Divided, "divided further".into()));
    Some(Picture { variable: scope.variable(0), strips, legend: legend.chain(divided).collect(), cut })
}

fn family(row: &ResidueRow) -> Option<usize> {
    if let RowKind::Taken { family, .. } = row.kind { Some(family) } else { None }
}

/// The strips, coarse before fine, and whether some cells had no room.
fn strips(
    rows: Vec<&ResidueRow>,
    shade: &dyn Fn(&ResidueRow) -> Shade,
    scope: &PrintScope,
) -> (Vec<Strip>, bool) {
    // The picture starts from the narrowest class that holds every row.
    let first = &rows[0].class.residue;
    let modulus = rows
        .iter()
        .fold(BigInt::zero(), |m, row| m.gcd(&row.class.modulus).gcd(&(&row.class.residue - first)));
    let mut regions = VecDeque::from([Region { class: Class::new(first.clone(), modulus), rows }]);
    let (mut strips, mut drawn, mut cut) = (Vec::new(), 0, false);
    while let Some(region) = regions.pop_front() {
        if drawn >= MOST_CELLS {
            return (strips, true);
        }
        let count = region.parts(if strips.is_empty() { FIRST_STRIP } else { LATER_STRIP });
        let shown = count.to_usize().unwrap_or(usize::MAX).min(LONGEST_STRIP);
        let modulus = &region.class.modulus * &count;
        cut |= count > shown.into();
        let mut cells = Vec::new();
        for residue in (0..shown).map(|i| &region.class.residue + &region.class.modulus * i) {
            let part = region.part(residue.clone(), &modulus);
            match part.rows.iter().find(|row| modulus.is_multiple_of(&row.class.modulus)) {
                Some(row) => cells.push((residue, shade(row))),
                None if part.rows.is_empty() && shown > FIRST_STRIP => {}
                None if part.rows.is_empty() => cells.push((residue, Shade::Excluded)),
                None => {
                    cells.push((residue, Shade::Divided));
                    regions.push_back(part);
                }
            }
        }
        drawn += cells.len().max(shown / 8);
        let enlarged = match region.class.modulus.is_one() {
            true => say!["Every ", scope.variable(0)],
            false => scope.classes(0, [&region.class.residue], &region.class.modulus).into(),
        };
        strips.push(Strip { title: say![enlarged, ", modulo ", Math::integer(&modulus)], cells });
    }
    (strips, cut)
}

impl Region<'_> {
    /// Into how many classes to divide this one: at least two, and more while every row that is
    /// still too fine asks for the same factor.
    fn parts(&self, most: usize) -> BigInt {
        let mut count = BigInt::one();
        loop {
            let modulus = &self.class.modulus * &count;
            let lacking = self.rows.iter().map(|row| &row.class.modulus / row.class.modulus.gcd(&modulus));
            let lacking: Vec<BigInt> = lacking.filter(|factor| !factor.is_one()).collect();
            let common = lacking.iter().fold(BigInt::zero(), |common, factor| common.gcd(factor));
            match (count.is_one(), common > BigInt::one()) {
                (true, false) => return lacking.into_iter().min().unwrap_or(count),
                (false, false) => return count,
                (false, true) if &count * &common > most.into() => return count,
                (_, true) => count *= common,
            }
        }
    }

    fn part(&self, residue: BigInt, modulus: &BigInt) -> Self {
        let meets = |row: &&ResidueRow| {
            (&residue - &row.class.residue).is_multiple_of(&row.class.modulus.gcd(modulus))
        };
        let rows = self.rows.iter().copied().filter(meets).collect();
        Self { class: Class { residue, modulus: modulus.clone() }, rows }
    }
}
