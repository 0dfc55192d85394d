//! The residues coprime to a modulus that no class contains. Of those of 24, the classes `2 (mod 3)`,
//! `3 (mod 4)` and `5 (mod 8)` leave 1.
//!
//! The modulus grows a prime at a time, and only open residues are lifted. Each class is looked up
//! once, at the stage that completes its modulus.

use std::collections::BTreeMap;

use super::residues::TooLarge;
use crate::algebra::{Class, factor, gcd, inverse, mul_mod};
use crate::kernel::budget::Budget;

/// The open residues, ascending, and for each class that is needed its index and how many it closes.
type Chosen = (Vec<u64>, Vec<(usize, u64)>);

pub struct LiftingSieve {
    classes: Vec<Class<u64>>,
    /// The classes that take part. One that shares a factor with its modulus never does.
    enabled: Vec<bool>,
    stages: Vec<PrimeLift>,
}

/// From residues `x` of `reached` to the residues `x + reached j` of `reached prime`.
struct PrimeLift {
    reached: u64,
    prime: u64,
    /// The power of `prime` in `reached`.
    power: u64,
    /// Of `reached / power`, modulo `prime`.
    inverse: u64,
    /// How many residues of the whole modulus lie in each coprime one of this stage.
    weight: u64,
    /// For each modulus over `prime`, ascending, its classes by their residues there.
    tables: Vec<(u64, Vec<ClassDigit>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ClassDigit {
    parent: u64,
    /// The digit of its residue that this stage adds, in base `prime`.
    digit: u64,
    class: usize,
}

impl PrimeLift {
    fn digit(&self, residue: u64) -> u64 {
        residue / self.power % self.prime
    }

    fn lift(&self, x: u64, digit: u64) -> u64 {
        let own = self.digit(x);
        let gap = if digit >= own { digit - own } else { self.prime - (own - digit) };
        x + self.reached * mul_mod(gap, self.inverse, self.prime)
    }
}

/// One pass over the residues.
struct Pass<'a> {
    sieve: &'a LiftingSieve,
    /// Only residues in this class are looked at.
    within: Class<u64>,
    /// The pass stops once more residues than this are open.
    limit: usize,
    open: Vec<u64>,
    /// For each class, or empty if nobody asks.
    closes: Vec<u64>,
    budget: &'a Budget,
}

impl LiftingSieve {
    /// A residue in several classes counts for the one with the least modulus, and then for the one listed first.
    pub fn new(modulus: u64, classes: Vec<Class<u64>>) -> Self {
        let enabled: Vec<bool> = classes.iter().map(|class| gcd(class.residue, class.modulus) == 1).collect();
        let mut waiting: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
        (0..classes.len())
            .filter(|&i| enabled[i])
            .for_each(|i| waiting.entry(classes[i].modulus).or_default().push(i));
        let powers =
            factor(modulus).into_iter().flat_map(|(p, count)| (0..count).map(move |e| (p, p.pow(e))));
        let (mut stages, mut reached, mut weight) = (Vec::new(), 1, totient(modulus));
        // The first stage, by the factor 1, is for the classes of modulus 1.
        for (prime, power) in [(1, 1)].into_iter().chain(powers) {
            weight /= if power == 1 && prime > 1 { prime - 1 } else { prime };
            let inverse = inverse(reached / power, prime).unwrap_or_default();
            let mut stage = PrimeLift { reached, prime, power, inverse, weight, tables: Vec::new() };
            reached *= prime;
            for (own, members) in waiting.extract_if(.., |&own, _| reached.is_multiple_of(own)) {
                let entry = |class: usize| {
                    let residue = classes[class].residue;
                    ClassDigit { parent: residue % (own / prime), digit: stage.digit(residue), class }
                };
                let mut entries: Vec<ClassDigit> = members.into_iter().map(entry).collect();
                entries.sort_unstable();
                stage.tables.push((own / prime, entries));
            }
            stages.push(stage);
        }
        Self { classes, enabled, stages }
    }

    /// The open residues in a class, ascending.
    pub fn open_within(&self, within: Class<u64>, budget: &Budget) -> Result<Vec<u64>, TooLarge> {
        let mut pass =
            Pass { sieve: self, within, limit: TooLarge::LIMIT, open: vec![], closes: vec![], budget };
        pass.descend(0, 0)?;
        pass.open.sort_unstable();
        Ok(pass.open)
    }

    /// `group` ranks the sets of classes that are kept or dropped together, and as few of those are used as dropping
    /// them from the last achieves. A group that closes nothing first goes at once, unless it `is_preferred`.
    pub fn choose<G: Ord>(
        mut self,
        group: impl Fn(usize) -> G,
        is_preferred: impl Fn(&G) -> bool,
        pruning: &Budget,
        budget: &Budget,
    ) -> Result<Chosen, TooLarge> {
        let (mut open, mut closes) = self.count(budget)?;
        let mut groups: BTreeMap<G, Vec<usize>> = BTreeMap::new();
        (0..closes.len())
            .filter(|&i| self.enabled[i])
            .for_each(|i| groups.entry(group(i)).or_default().push(i));
        let (used, idle): (BTreeMap<_, _>, BTreeMap<_, _>) = groups
            .into_iter()
            .partition(|(rank, all)| is_preferred(rank) || all.iter().any(|&i| closes[i] > 0));
        idle.values().for_each(|members| self.enable(members, false));
        self.forget_disabled();
        if self.prune(&Vec::from_iter(used.into_values()), pruning) {
            (open, closes) = self.count(budget)?;
        }
        open.sort_unstable();
        let entries = self.stages.iter().flat_map(|stage| &stage.tables).flat_map(|(_, entries)| entries);
        let mut cited: Vec<usize> = entries.map(|entry| entry.class).filter(|&i| closes[i] > 0).collect();
        let same_modulus = |i: &usize, j: &usize| self.classes[*i].modulus == self.classes[*j].modulus;
        cited.chunk_by_mut(same_modulus).for_each(|table| table.sort_by_key(|&i| self.classes[i].residue));
        Ok((open, cited.into_iter().map(|i| (i, closes[i])).collect()))
    }

    /// The open residues, and how many each class closes.
    fn count(&self, budget: &Budget) -> Result<(Vec<u64>, Vec<u64>), TooLarge> {
        let closes = vec![0; self.classes.len()];
        let mut pass =
            Pass { sieve: self, within: Class::all(), limit: TooLarge::LIMIT, open: vec![], closes, budget };
        pass.descend(0, 0).map(|()| (pass.open, pass.closes))
    }

    fn enable(&mut self, members: &[usize], enabled: bool) {
        members.iter().for_each(|&i| self.enabled[i] = enabled);
    }

    fn forget_disabled(&mut self) {
        for stage in &mut self.stages {
            for (_, entries) in &mut stage.tables {
                entries.retain(|entry| self.enabled[entry.class]);
            }
            stage.tables.retain(|(_, entries)| !entries.is_empty());
        }
    }

    /// Disables each group whose classes the others close, and returns whether there was one.
    fn prune(&mut self, groups: &[Vec<usize>], budget: &Budget) -> bool {
        let mut pruned = false;
        for members in groups.iter().rev() {
            self.enable(members, false);
            let is_closed = |&i: &usize| {
                let within = self.classes[i];
                Pass { sieve: self, within, limit: 0, open: vec![], closes: vec![], budget }
                    .descend(0, 0)
                    .is_ok()
            };
            let is_needed = !members.iter().all(is_closed);
            self.enable(members, is_needed);
            pruned |= !is_needed;
        }
        pruned
    }
}

impl Pass<'_> {
    /// `x` is open at the stages before this one.
    fn descend(&mut self, depth: usize, x: u64) -> Result<(), TooLarge> {
        let Some(stage) = self.sieve.stages.get(depth) else {
            self.open.push(x);
            return if self.open.len() > self.limit { Err(TooLarge::OpenResidues) } else { Ok(()) };
        };
        crate::pool::end_if_abandoned();
        self.budget.spend(1 + stage.tables.len() as u64)?;
        let mut closed = Vec::new();
        for (modulus, entries) in &stage.tables {
            let parent = x % modulus;
            let found = entries[entries.partition_point(|entry| entry.parent < parent)..].iter();
            closed.extend(
                found.take_while(|entry| entry.parent == parent).filter(|e| self.sieve.enabled[e.class]),
            );
        }
        closed.sort_by_key(|entry: &&ClassDigit| entry.digit);
        closed.dedup_by_key(|entry| entry.digit);
        if !self.closes.is_empty() {
            closed.iter().for_each(|entry| self.closes[entry.class] += stage.weight);
        }
        let Class { residue, modulus } = self.within;
        let digits = match stage.digit(residue) {
            digit if modulus.is_multiple_of(stage.power * stage.prime) => digit..digit + 1,
            _ => u64::from(stage.power == 1)..stage.prime,
        };
        for digit in digits.filter(|digit| closed.binary_search_by_key(digit, |entry| entry.digit).is_err()) {
            self.descend(depth + 1, stage.lift(x, digit))?;
        }
        Ok(())
    }
}

pub fn totient(n: u64) -> u64 {
    factor(n).into_iter().fold(n, |count, (prime, _)| count / prime * (prime - 1))
}
