//! Plans a covering on machine words: splits by one prime at a time, the one that closes most. With the
//! classes `0 (mod 2)` and `3 (mod 4)`, it splits by 2 twice, and leaves `1 (mod 4)` open.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use super::closing::{ClosingClass, Justification};
use super::subject::{CoveredRange, Subject};
use crate::algebra::{Class, factor, is_prime};
use crate::kernel::budget::{Budget, Spent};

/// A split has a branch for each residue of its prime.
const LARGEST_PRIME: u64 = 5_000;
/// Each value before a family's class starts needs a witness. With more than this many, a further split is tried.
const MOST_MISSED: u32 = 32;

pub enum SplitTree<'p> {
    Split(u64, Vec<SplitTree<'p>>),
    /// The fact that rules the class out.
    Incongruent(usize),
    /// The general search must do what these ranges leave, and is `expected` to manage.
    Leaf {
        ranges: Vec<CoveredRange<'p>>,
        expected: bool,
    },
    /// Not looked at, since too many classes are open already.
    Skipped,
}

struct SplitPlanner<'p> {
    subject: &'p Subject,
    budget: &'p Budget,
    /// How many more open classes are worth listing.
    room: usize,
}

impl<'p> SplitPlanner<'p> {
    /// `entries` hold all that meet the class `at`.
    fn plan(&mut self, at: Class<u64>, entries: &[&'p ClosingClass]) -> Result<SplitTree<'p>, Spent> {
        if self.room == 0 {
            return Ok(SplitTree::Skipped);
        }
        self.budget.spend(4 + entries.len() as u64)?;
        let live: Vec<(&ClosingClass, Class<u64>)> =
            entries.iter().filter_map(|&entry| Some((entry, at.intersection(&entry.class)?))).collect();
        let (mut ranges, mut excluded) = (Vec::new(), false);
        for (entry, _) in live.iter().filter(|(_, common)| *common == at) {
            match &entry.source {
                Justification::Incongruence(fact) => return Ok(SplitTree::Incongruent(*fact)),
                Justification::Family(class) => ranges.push(self.subject.covered_range(class, at)),
                Justification::Hypotheses => excluded = true,
            }
        }
        if excluded && let Some(plan) = self.by_incongruences(at, &live)? {
            return Ok(plan);
        }
        let start = self.subject.start(at);
        let missed =
            |range: &CoveredRange| start.as_ref().map_or_else(BigInt::default, |start| &range.from - start);
        let late = ranges.iter().filter(|range| range.to.is_none()).map(missed).min();
        let is_closed = excluded || late.as_ref().is_some_and(|late| *late <= MOST_MISSED.into());
        let Some(prime) = best_prime(at, &live).filter(|_| !is_closed) else {
            let expected = excluded || late.is_some();
            self.room -= usize::from(!expected);
            return Ok(SplitTree::Leaf { ranges, expected });
        };
        let live: Vec<&ClosingClass> = live.into_iter().map(|(entry, _)| entry).collect();
        let children = (0..prime).map(|index| self.plan(child(at, prime, index), &live));
        Ok(SplitTree::Split(prime, children.collect::<Result<_, _>>()?))
    }

    /// `n != 1, 3 (mod 4)` excludes all of `1 (mod 2)`, but its facts, which the general search does not get,
    /// each rule out a part.
    fn by_incongruences(
        &self,
        at: Class<u64>,
        live: &[(&'p ClosingClass, Class<u64>)],
    ) -> Result<Option<SplitTree<'p>>, Spent> {
        let stated = live.iter().map(|(entry, _)| *entry).filter(|entry| entry.source.fact().is_some());
        let plan = SplitPlanner { room: 1, ..*self }.plan(at, &Vec::from_iter(stated))?;
        Ok((!plan.is_open()).then_some(plan))
    }
}

/// A split is made only towards a class whose modulus is a machine word.
fn child(at: Class<u64>, prime: u64, index: u64) -> Class<u64> {
    Class { residue: at.residue + at.modulus * index, modulus: at.modulus * prime }
}

/// The prime that closes the largest part of its branches, or else one that brings a class nearest.
fn best_prime(at: Class<u64>, live: &[(&ClosingClass, Class<u64>)]) -> Option<u64> {
    let mut closed: BTreeMap<u64, BTreeSet<u64>> = BTreeMap::new();
    for (_, Class { residue, modulus }) in live.iter().filter(|(_, common)| *common != at) {
        closed.entry(modulus / at.modulus).or_default().insert(*residue);
    }
    let primes = closed.iter().filter(|(factor, _)| **factor <= LARGEST_PRIME && is_prime(**factor));
    let best = primes.map(|(&prime, residues)| (prime, residues.len() as u64));
    let best = best.reduce(|best, next| if next.1 * best.0 > best.1 * next.0 { next } else { best });
    best.map(|(prime, _)| prime).or_else(|| {
        let mut smooth = closed.keys().map(|&remaining| factor(remaining));
        let factors = smooth.find(|factors| factors.iter().all(|(prime, _)| *prime <= LARGEST_PRIME))?;
        factors.into_iter().map(|(prime, _)| prime).min()
    })
}

impl<'p> SplitTree<'p> {
    /// It skips all that comes after so many open classes.
    pub fn new(
        subject: &'p Subject,
        classes: &'p [ClosingClass],
        most_open: usize,
        budget: &'p Budget,
    ) -> Result<Self, Spent> {
        SplitPlanner { subject, budget, room: most_open }.plan(Class::all(), &Vec::from_iter(classes))
    }

    /// Every leaf, with its class.
    pub fn leaves(&self, at: Class<u64>) -> Vec<(Class<u64>, &Self)> {
        match self {
            Self::Split(prime, children) => {
                (0..).zip(children).flat_map(|(index, plan)| plan.leaves(child(at, *prime, index))).collect()
            }
            leaf => vec![(at, leaf)],
        }
    }

    /// Whether some leaf is not expected to close.
    pub fn is_open(&self) -> bool {
        match self {
            Self::Split(_, children) => children.iter().any(Self::is_open),
            leaf => matches!(leaf, Self::Skipped | Self::Leaf { expected: false, .. }),
        }
    }
}
