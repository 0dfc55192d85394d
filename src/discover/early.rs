//! The values that lie before their classes start. A family with `a = 4t - 1` for `t >= 3` closes `3 (mod 4)`,
//! and misses 3 and 7.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::equations::solution;
use super::residues::{ClosingRow, Single, TooLarge, congruence};
use super::sieve::LiftingSieve;
use crate::algebra::share::within;
use crate::algebra::{Class, gcd};
use crate::covering::{FamilyClass, FamilySet};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::witness::Witness;

/// A covering takes at most this many of a class's first members one by one.
const MOST_SINGLES: u64 = 16;
/// Where a class skips more members than this, those in residues that others close are not looked at.
const MOST_WALKED: u64 = 1000;
/// What it may take to learn whether a given family has a value.
const STEPS_FOR_A_VALUE: u64 = 200_000;

/// Whether a covering that rests on this class had better start where it does.
pub fn is_late(class: &FamilyClass) -> bool {
    class.first > &class.modulus * (MOST_SINGLES + 1)
}

/// Where a covering by these rows starts, and what covers each later value that they miss. With a
/// `numerator`, a value that no family has is solved.
pub fn singles(
    rows: &[ClosingRow],
    families: &FamilySet,
    numerator: Option<u64>,
    budget: &Budget,
) -> Result<(BigInt, BTreeMap<BigInt, Single>), Spent> {
    let given = || rows.iter().filter_map(|row| row.given.as_ref());
    let from =
        given().filter(|class| is_late(class)).map(|class| class.first.clone()).max().unwrap_or(2.into());
    let mut singles = BTreeMap::new();
    for class in given() {
        let members =
            std::iter::successors(Some(class.class().first_from(&from)), |a| Some(a + &class.modulus));
        for a in members.take_while(|a| *a < class.first) {
            budget.spend(rows.len() as u64)?;
            if singles.contains_key(&a) || rows.iter().any(|row| holds(row, &a)) {
                continue;
            }
            let single =
                match (within(budget, STEPS_FOR_A_VALUE, |share| families.search(&a, share))?, numerator) {
                    (Ok(Some(Witness::Member { family, .. })), _) => Single::Family(family),
                    (_, Some(r)) => solution(r, &a, budget)?.map_or(Single::Nothing, Single::Solution),
                    (_, None) => Single::Nothing,
                };
            singles.insert(a, single);
        }
    }
    Ok((from, singles))
}

pub fn holds(row: &ClosingRow, a: &BigInt) -> bool {
    a % row.class.modulus == row.class.residue.into() && row.given.iter().all(|class| class.first <= *a)
}

/// The values from 2 up, coprime to the modulus, that some class would hold if it started earlier and
/// that none does.
pub fn missed(classes: &[FamilyClass], modulus: u64, budget: &Budget) -> Result<Vec<BigInt>, TooLarge> {
    let classes = Vec::from_iter(classes.iter().filter(|class| class.first.gcd(&class.modulus).is_one()));
    // For each modulus and residue, the earliest start.
    let mut starts: BTreeMap<u64, BTreeMap<u64, &BigInt>> = BTreeMap::new();
    for (class, Class { residue, modulus: own }) in classes.iter().map(|class| (class, congruence(class))) {
        let known = starts.entry(own).or_default().entry(residue).or_insert(&class.first);
        *known = (&class.first).min(known);
    }
    let start_of = |a: &BigInt| {
        starts.iter().filter_map(|(own, first_members)| first_members.get(&(a % own).to_u64()?)).min()
    };
    let (far, near): (Vec<&FamilyClass>, Vec<&FamilyClass>) =
        classes.iter().partition(|c| c.first > &c.modulus * MOST_WALKED);

    // Each progression is walked from its least member up to the start of a class that it lies in.
    let mut progressions: BTreeSet<Class<u64>> = near.iter().map(|class| congruence(class)).collect();
    let sieve = LiftingSieve::new(modulus, progressions.iter().copied().collect());
    for class in far {
        progressions.extend(
            sieve.open_within(congruence(class), budget)?.into_iter().map(|x| Class::new(x, modulus)),
        );
    }
    let mut missed = BTreeSet::new();
    for Class { residue, modulus: step } in progressions {
        let mut a = BigInt::from(residue);
        let own_start = starts
            .get(&step)
            .and_then(|first_members| first_members.get(&residue))
            .filter(|_| step != modulus);
        let Some(&end) = own_start.or_else(|| start_of(&a)) else { continue };
        if (end - &a) / step > TooLarge::LIMIT.into() {
            return Err(TooLarge::MissedValues);
        }
        while a < *end {
            budget.spend(starts.len() as u64)?;
            let is_unit = (&a % modulus).to_u64().is_some_and(|x| gcd(x, modulus) == 1);
            if a > 1.into() && is_unit && start_of(&a).is_some_and(|start| a < **start) {
                missed.insert(a.clone());
            }
            if missed.len() > TooLarge::LIMIT {
                return Err(TooLarge::MissedValues);
            }
            a += step;
        }
    }
    Ok(missed.into_iter().collect())
}
