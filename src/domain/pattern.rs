//! Periodic truth values. `k != 1 (mod 5)` is usually true, and false at the residue 1 of 5.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::algebra::{Class, divisors, factor};
use crate::kernel::budget::Budget;

/// The most residues that one pattern lists.
const MOST_RESIDUES: u64 = 1 << 17;
/// The complement of a class is listed as classes only for the primes of its modulus up to this.
const LARGEST_LISTED_PRIME: u64 = 1 << 12;

/// The truth values that a condition may have, of false, true and undefined. There is at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Truths(u8);

/// A truth value, or `None` for undefined.
pub type PartialTruth = Option<bool>;

impl Truths {
    pub const FALSE: Self = Self(1);
    pub const TRUE: Self = Self(2);
    pub const UNDEFINED: Self = Self(4);
    pub const DEFINED: Self = Self(3);
    pub const ANY: Self = Self(7);

    pub fn of(truth: PartialTruth) -> Self {
        truth.map_or(Self::UNDEFINED, |holds| if holds { Self::TRUE } else { Self::FALSE })
    }

    pub fn contains(self, truth: PartialTruth) -> bool {
        self.0 & Self::of(truth).0 != 0
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// All that a connective can give on these and the others.
    pub fn combine(self, other: Self, connective: fn(PartialTruth, PartialTruth) -> PartialTruth) -> Self {
        let each =
            |set: Self| [Some(false), Some(true), None].into_iter().filter(move |&truth| set.contains(truth));
        let results = each(self).flat_map(|a| each(other).map(move |b| Self::of(connective(a, b))));
        results.fold(Self(0), Self::union)
    }
}

/// The truths at each residue of the least period. Most residues have the `usual` ones, and the others are listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub modulus: BigInt,
    pub usual: Truths,
    pub unusual: BTreeMap<BigInt, Truths>,
}

impl From<Truths> for Pattern {
    fn from(usual: Truths) -> Self {
        Self { modulus: BigInt::one(), usual, unusual: BTreeMap::new() }
    }
}

impl Pattern {
    /// True on these classes, and false elsewhere. `None` if that takes too many residues.
    pub fn of_classes(classes: &[Class], budget: &Budget) -> Option<Self> {
        if classes.iter().any(|class| class.modulus.is_one()) {
            return Some(Truths::TRUE.into());
        }
        let modulus = common_multiple(classes.iter().map(|class| &class.modulus), budget)?;
        Self::tabulated(modulus, Truths::FALSE, classes, |_| Truths::TRUE, budget)
    }

    /// `truths` has this period, and gives the usual ones outside the classes.
    fn tabulated(
        modulus: BigInt,
        usual: Truths,
        classes: &[Class],
        truths: impl Fn(&BigInt) -> Truths,
        budget: &Budget,
    ) -> Option<Self> {
        let lifts =
            classes.iter().map(|class| (&modulus / &class.modulus).to_u32()).collect::<Option<Vec<_>>>()?;
        let count: u64 = lifts.iter().copied().map(u64::from).sum();
        (count <= MOST_RESIDUES.min(budget.left() / 8)).then(|| budget.spend(4 * count).ok())??;
        let members =
            classes.iter().zip(lifts).flat_map(|(c, lifts)| (0..lifts).map(|i| &c.residue + &c.modulus * i));
        let unusual =
            members.map(|residue| (truths(&residue), residue)).map(|(truths, residue)| (residue, truths));
        Some(Self { unusual: unusual.collect(), modulus, usual }.normalised())
    }

    fn normalised(mut self) -> Self {
        self.unusual.retain(|_, truths| *truths != self.usual);
        if let Some(modulus) = self.modulus.to_usize().filter(|&modulus| modulus <= 2 * self.unusual.len()) {
            let all: Vec<Truths> = (0..modulus).map(|residue| self.at(&residue.into())).collect();
            // In a tie the true residues are the ones to list, so that `k is odd` is one class.
            let rank = |truths: &Truths| {
                (all.iter().filter(|own| *own == truths).count(), !truths.contains(Some(true)))
            };
            self.usual = (1..=Truths::ANY.0).map(Truths).max_by_key(rank).unwrap_or(self.usual);
            self.unusual =
                (0u32..).map(BigInt::from).zip(all).filter(|(_, truths)| *truths != self.usual).collect();
        }
        if self.unusual.is_empty() {
            return self.usual.into();
        }
        for (prime, _) in factor(self.unusual.len() as u64) {
            while let (period, rest) = self.modulus.div_rem(&prime.into())
                && rest == BigInt::ZERO
                && self.unusual.iter().all(|(residue, truths)| self.at(&(residue + &period)) == *truths)
            {
                self.unusual.split_off(&period);
                self.modulus = period;
            }
        }
        self
    }

    pub fn at(&self, k: &BigInt) -> Truths {
        self.unusual.get(&k.mod_floor(&self.modulus)).copied().unwrap_or(self.usual)
    }

    /// All that it has at any residue.
    pub fn truths(&self) -> Truths {
        self.unusual.values().copied().fold(self.usual, Truths::union)
    }

    pub fn map(&self, change: impl Fn(Truths) -> Truths) -> Self {
        let unusual =
            self.unusual.iter().map(|(residue, truths)| (residue.clone(), change(*truths))).collect();
        Self { modulus: self.modulus.clone(), usual: change(self.usual), unusual }.normalised()
    }

    /// True where it may be true, and false elsewhere.
    pub fn superset(&self) -> Self {
        self.map(|truths| Truths::of(Some(truths.contains(Some(true)))))
    }

    /// Whether at each residue it is known whether the condition is true.
    pub fn is_exact(&self) -> bool {
        let is_known = |truths: &Truths| *truths == Truths::TRUE || !truths.contains(Some(true));
        self.unusual.values().chain([&self.usual]).all(is_known)
    }

    /// The classes of the unusual residues whose truths pass the test.
    pub fn unusual_classes(&self, test: impl Fn(Truths) -> bool) -> Vec<Class> {
        let chosen = self.unusual.iter().filter(|(_, truths)| test(**truths));
        chosen.map(|(residue, _)| Class { modulus: self.modulus.clone(), residue: residue.clone() }).collect()
    }

    /// Residue by residue. If that takes too many, the second may have any of its truths anywhere.
    pub fn combine(&self, other: &Self, join: impl Fn(Truths, Truths) -> Truths, budget: &Budget) -> Self {
        let usual = join(self.usual, other.usual);
        let exact = || {
            let modulus = common_multiple([&self.modulus, &other.modulus], budget)?;
            let mut classes = self.unusual_classes(|own| join(own, other.usual) != usual);
            classes.extend(other.unusual_classes(|own| join(self.usual, own) != usual));
            // The rest can differ from the usual only where they meet.
            let left = self.unusual_classes(|own| join(own, other.usual) == usual);
            let right = other.unusual_classes(|own| join(self.usual, own) == usual);
            if &modulus / &self.modulus <= right.len().into() {
                classes.extend(left);
            } else {
                ((left.len() * right.len()) as u64 <= MOST_RESIDUES.min(budget.left() / 16)).then_some(())?;
                classes.extend(left.iter().flat_map(|a| right.iter().filter_map(|b| a.intersection(b))));
            }
            Self::tabulated(modulus, usual, &classes, |k| join(self.at(k), other.at(k)), budget)
        };
        match (self.unusual.is_empty(), other.truths()) {
            (true, _) => other.map(|own| join(self.usual, own)),
            (_, any) if other.unusual.is_empty() => self.map(|own| join(own, any)),
            (_, any) => exact().unwrap_or_else(|| self.map(|own| join(own, any))),
        }
    }

    /// The pattern that is part `i` at `j` where the index is `i + parts.len() j`.
    pub fn interleaved(parts: &[&Self], budget: &Budget) -> Self {
        let count = BigInt::from(parts.len());
        let exact = || {
            let mut weights: BTreeMap<Truths, usize> = BTreeMap::new();
            parts.iter().for_each(|part| *weights.entry(part.usual).or_default() += 1);
            let (usual, _) = weights.into_iter().max_by_key(|(_, weight)| *weight)?;
            let mut classes = Vec::new();
            for (i, part) in parts.iter().enumerate() {
                let whole = Class::new(i.into(), count.clone());
                let own =
                    if part.usual == usual { part.unusual_classes(|_| true) } else { vec![Class::all()] };
                classes.extend(own.iter().filter_map(|indices| whole.subclass(indices)));
            }
            let truths = |k: &BigInt| {
                let (j, i) = k.div_rem(&count);
                i.to_usize().map_or(Truths::ANY, |i| parts[i].at(&j))
            };
            let modulus = common_multiple(parts.iter().map(|part| &part.modulus), budget)? * &count;
            Self::tabulated(modulus, usual, &classes, truths, budget)
        };
        exact().unwrap_or_else(|| {
            parts.iter().map(|part| part.truths()).fold(parts[0].usual, Truths::union).into()
        })
    }

    /// The largest classes on which it is certainly true, which may overlap, and whether they hold all such
    /// indices. For `k != 0 (mod 6)` they are `1 (mod 2)`, `1 (mod 3)` and `2 (mod 3)`.
    pub fn maximal_classes(&self, budget: &Budget) -> (Vec<Class>, bool) {
        let is_usual = self.usual == Truths::TRUE;
        let marked = self.unusual_classes(|truths| is_usual || truths == Truths::TRUE);
        let Some(modulus) = self.modulus.to_u64().filter(|_| is_usual || marked.len() > 1) else {
            return if is_usual { (vec![], false) } else { (marked, true) };
        };
        let marked: Vec<u64> = marked.iter().filter_map(|class| class.residue.to_u64()).collect();
        // For each divisor, how many of the marked residues lie in each of its classes.
        let mut counts: BTreeMap<u64, BTreeMap<u64, u64>> = BTreeMap::new();
        let (mut found, mut are_all) = (Vec::new(), true);
        for divisor in
            divisors(modulus).into_iter().filter(|d| is_usual || modulus / d <= marked.len() as u64)
        {
            let own = counts.entry(divisor).or_default();
            marked.iter().for_each(|residue| *own.entry(residue % divisor).or_default() += 1);
            let is_whole = |m: u64, residue: u64| {
                let count = counts.get(&m).and_then(|own| own.get(&(residue % m))).copied().unwrap_or(0);
                count == if is_usual { 0 } else { modulus / m }
            };
            let primes: Vec<u64> = factor(divisor).into_iter().map(|(prime, _)| prime).collect();
            let candidates: Vec<u64> = match primes.first() {
                None if is_usual => vec![0],
                Some(&prime) if is_usual => {
                    are_all &= prime <= LARGEST_LISTED_PRIME;
                    let parents = counts[&(divisor / prime)].keys().filter(|_| prime <= LARGEST_LISTED_PRIME);
                    parents.flat_map(|parent| (0..prime).map(move |i| parent + divisor / prime * i)).collect()
                }
                _ => counts[&divisor].keys().copied().collect(),
            };
            if budget.spend(1 + (marked.len() + candidates.len()) as u64 / 4).is_err() {
                return (found, false);
            }
            let is_maximal =
                |&x: &u64| is_whole(divisor, x) && primes.iter().all(|p| !is_whole(divisor / p, x));
            found.extend(
                candidates.into_iter().filter(is_maximal).map(|x| Class::from(Class::new(x, divisor))),
            );
        }
        (found, are_all)
    }
}

fn common_multiple<'a>(moduli: impl IntoIterator<Item = &'a BigInt>, budget: &Budget) -> Option<BigInt> {
    moduli.into_iter().try_fold(BigInt::one(), |multiple, modulus| {
        if multiple.is_multiple_of(modulus) {
            return Some(multiple);
        }
        budget.spend_on_gcd(multiple.bits(), modulus.bits()).ok()?;
        Some(modulus / crate::kernel::number::gcd(&multiple, modulus) * multiple)
    })
}
