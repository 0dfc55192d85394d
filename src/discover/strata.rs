//! Chooses the classes that close the residues of a modulus, one stratum at a time.
//!
//! A stratum is the residues that have the same factor in common with the modulus. Modulo 132, that of 2 is `2y`
//! for the `y` that are coprime to 66, so the sieve takes it as it takes the coprime residues. Each stratum
//! prefers the classes that those before it chose, and then the given families.

use std::collections::BTreeSet;

use super::early::is_late;
use super::equations::ModularClasses;
use super::residues::{ClosingRow, TooLarge, congruence};
use super::sieve::{LiftingSieve, totient};
use crate::algebra::{Class, divisors, gcd};
use crate::covering::FamilyClass;
use crate::kernel::budget::Budget;

/// Where a class comes from, the best first. Those of one source are kept or dropped together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Provenance {
    tier: Tier,
    /// Of a given family. One with few gets the credit first, and is the last to be dropped.
    variables: usize,
    /// Of the row, the family or the discovered class.
    index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    Row,
    CitedFamily,
    OtherFamily,
    Discovered,
    Late,
}

struct RankedClass<'a> {
    source: Provenance,
    class: Class<u64>,
    given: Option<&'a FamilyClass>,
}

pub struct Strata<'a> {
    pub modulus: u64,
    /// They are endless, and their moduli divide this one.
    pub given: &'a [FamilyClass],
    pub equations: Option<&'a mut ModularClasses>,
    pub rows: Vec<ClosingRow>,
}

impl<'a> Strata<'a> {
    /// The open residues of the stratum of `common`, ascending. `pruning` pays for keeping the rows few.
    pub fn close(&mut self, common: u64, pruning: &Budget, budget: &Budget) -> Result<Vec<u64>, TooLarge> {
        let cofactor = self.modulus / common;
        let has_all =
            |row: &&mut ClosingRow| row.class.residue == 0 && common.is_multiple_of(row.class.modulus);
        budget.spend(1 + self.rows.len() as u64 / 8)?;
        if let Some(row) = self.rows.iter_mut().find(has_all) {
            row.closes += totient(cofactor);
            return Ok(Vec::new());
        }
        let within_stratum = |candidate: RankedClass<'a>| {
            let part = candidate.class.preimage(&0, &common)?;
            (gcd(part.residue, part.modulus) == 1).then_some((candidate, part))
        };
        let (candidates, parts): (Vec<_>, Vec<_>) =
            self.candidates(common, budget)?.into_iter().filter_map(within_stratum).unzip();
        let worst = candidates.last().map(|candidate| candidate.source.tier);
        let is_preferred = |source: &Provenance| Some(source.tier) < worst;
        let sieve = LiftingSieve::new(cofactor, parts);
        let (open, chosen) = sieve.choose(|i| candidates[i].source, is_preferred, pruning, budget)?;
        for (i, closes) in chosen {
            let RankedClass { source, class, given } = candidates[i];
            let known = match source.tier {
                Tier::Row => self.rows.get_mut(source.index),
                Tier::Late => self.rows.iter_mut().find(|row| row.given.as_ref() == given),
                _ => None,
            };
            match known {
                Some(row) => row.closes += closes,
                None => self.rows.push(ClosingRow { class, closes, given: given.cloned() }),
            }
        }
        Ok(open.into_iter().map(|y| y * common).collect())
    }

    /// The open residues of every stratum but the coprime one.
    pub fn close_the_others(&mut self, pruning: &Budget, budget: &Budget) -> Result<Vec<u64>, TooLarge> {
        let mut open = Vec::new();
        for common in divisors(self.modulus).into_iter().filter(|&common| common > 1) {
            open.extend(self.close(common, pruning, budget)?);
            if open.len() > TooLarge::LIMIT {
                return Err(TooLarge::OpenResidues);
            }
        }
        Ok(open)
    }

    /// The best first.
    fn candidates(&mut self, common: u64, budget: &Budget) -> Result<Vec<RankedClass<'a>>, TooLarge> {
        budget.spend((self.rows.len() + self.given.len()) as u64)?;
        let plain = |tier, (index, class)| RankedClass {
            source: Provenance { tier, variables: 0, index },
            class,
            given: None,
        };
        let timely = self.rows.iter().enumerate().filter(|(_, row)| !row.given.as_ref().is_some_and(is_late));
        let mut candidates = Vec::from_iter(timely.map(|(index, row)| plain(Tier::Row, (index, row.class))));
        let cited: BTreeSet<usize> =
            self.rows.iter().filter_map(|row| Some(row.given.as_ref()?.family)).collect();
        for given in self.given {
            let tier = match (is_late(given), cited.contains(&given.family)) {
                (true, _) => Tier::Late,
                (false, true) => Tier::CitedFamily,
                (false, false) => Tier::OtherFamily,
            };
            let source = Provenance { tier, variables: given.point.len(), index: given.family };
            candidates.push(RankedClass { source, class: congruence(given), given: Some(given) });
        }
        if let Some(equations) = &mut self.equations {
            let classes = equations.classes(self.modulus, common, budget)?;
            candidates.extend(classes.into_iter().enumerate().map(|class| plain(Tier::Discovered, class)));
        }
        candidates.sort_by_key(|candidate| candidate.source);
        Ok(candidates)
    }
}
