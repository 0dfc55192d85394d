//! The classes of a family set by modulus, cached, and scaled where multiples count. For `7/a`, where 2 is not
//! covered, the class `6 (mod 7)` also gives `12 (mod 14)`.
//!
//! A sum below 1 can be [made distinct](made_distinct), so a covering without `using` that asks for distinct
//! positive terms has the classes of one that does not, from `a = r + 1` on.

use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::word::remainder;
use crate::algebra::{divisors, factor};
use crate::covering::{FamilyClass, FamilySet, Memo, has_function_in_numerator, made_distinct};
use crate::kernel::budget::Budget;
use crate::kernel::claim::CoveringKind;
use crate::kernel::witness::Witness;

/// Steps for the classes of one modulus. Those that it does not reach are left to the search.
const CLASS_STEPS: u64 = 200_000;
/// Steps for deciding one value, and for rebuilding one witness.
pub const SEARCH_STEPS: u64 = 100_000_000;
/// Moduli below this are looked up in a table when one value needs a class.
const TABULATED: u32 = 4096;
/// Classes are scaled by the uncovered primes below this.
const MAX_SCALE: u64 = 256;

pub struct ClassCache {
    set: Arc<FamilySet>,
    /// Whether the set lets terms repeat that the covering wants distinct.
    is_relaxed: bool,
    /// The numerator, or 1 if it is no machine word. It only guides where classes are sought.
    pub numerator: u64,
    own: OnceLock<Vec<FamilyClass>>,
    /// For a claim without families, some divisors `g` of `r`, each with the set for `r/g`.
    cancelled: OnceLock<Vec<(u32, FamilySet)>>,
    common_factor: OnceLock<u64>,
    lacks_classes: OnceLock<bool>,
    first_members: Memo<u32, Arc<[u128]>>,
    /// By modulus and `g`.
    classes: Memo<(u32, u32), Arc<[FamilyClass]>>,
    /// For each small modulus, whether each residue is covered from 1 on. Empty if none is.
    covered: OnceLock<Vec<OnceLock<Box<[bool]>>>>,
    /// By prime, whether no witness for it is found.
    uncovered: Memo<u64, bool>,
}

impl ClassCache {
    pub fn new(mut set: Arc<FamilySet>) -> Self {
        let (kind, shape) = (set.cited.kind, set.cited.shape);
        let is_relaxed = kind == CoveringKind::AnySolution && shape.distinct && !shape.odd && !shape.signed;
        if is_relaxed {
            let mut cited = set.cited.clone();
            cited.shape.distinct = false;
            set = Arc::new(FamilySet::new(cited, &set.r));
        }
        Self {
            numerator: set.r.to_u64().unwrap_or(1),
            set,
            is_relaxed,
            own: OnceLock::new(),
            cancelled: OnceLock::new(),
            common_factor: OnceLock::new(),
            lacks_classes: OnceLock::new(),
            first_members: Memo::new(),
            classes: Memo::new(),
            covered: OnceLock::new(),
            uncovered: Memo::new(),
        }
    }

    /// The classes say nothing of an `a` up to this.
    pub fn threshold(&self) -> BigInt {
        if self.is_relaxed { self.set.r.clone() } else { BigInt::ZERO }
    }

    /// Whether the even multiples of a covered value count too.
    pub fn counts_all_multiples(&self) -> bool {
        self.counts_multiples() && !self.set.cited.shape.odd
    }

    fn counts_multiples(&self) -> bool {
        self.set.cited.kind != CoveringKind::Families
    }

    /// The classes of the one-variable families, whatever their modulus.
    pub fn own_classes(&self) -> &[FamilyClass] {
        self.own.get_or_init(|| self.set.own_classes(&Budget::new(SEARCH_STEPS)).unwrap_or_default())
    }

    /// The numerator, if each small modulus with a class is a multiple of it, or else 1. The sieve passes over
    /// the other moduli. That is a guess, but it strikes nothing: it can only leave more values to the search.
    pub fn common_factor(&self) -> u64 {
        *self.common_factor.get_or_init(|| {
            let tried = self.numerator.saturating_mul(24).min(TABULATED.into()) as u32;
            let mut others = (1..tried).filter(|&modulus| !u64::from(modulus).is_multiple_of(self.numerator));
            if others.any(|modulus| !self.first_members(modulus).is_empty()) || self.counts_multiples() {
                1
            } else {
                self.numerator
            }
        })
    }

    /// Whether a family has a function in its numerator, and no small modulus has an endless class. Such a
    /// family seldom has one, and they take long to derive, so none are sought. That only leaves more to the
    /// search.
    fn lacks_classes(&self) -> bool {
        *self.lacks_classes.get_or_init(|| {
            let has_none = |modulus| {
                self.set.first_members(modulus, &Budget::new(CLASS_STEPS)).unwrap_or_default().is_empty()
            };
            self.set.cited.claims.iter().any(has_function_in_numerator)
                && (1..=self.numerator.saturating_mul(6).min(TABULATED.into())).all(has_none)
        })
    }

    /// The first member of each endless class with this modulus.
    pub fn first_members(&self, modulus: u32) -> Arc<[u128]> {
        if self.lacks_classes() {
            return Arc::new([]);
        }
        self.first_members.get(modulus, || {
            let mut first_members =
                self.set.first_members(modulus.into(), &Budget::new(CLASS_STEPS)).unwrap_or_default();
            for scale in self.scales(modulus) {
                let smaller = self.first_members(modulus / scale);
                first_members.extend(smaller.iter().filter_map(|first| first.checked_mul(scale.into())));
            }
            for (common, set) in self.cancelled(modulus) {
                let smaller = set
                    .first_members((modulus / common).into(), &Budget::new(CLASS_STEPS))
                    .unwrap_or_default();
                first_members.extend(smaller.iter().filter_map(|first| first.checked_mul((*common).into())));
            }
            first_members.sort_unstable();
            first_members.dedup();
            let size = first_members.len();
            (first_members.into(), size)
        })
    }

    /// The multiples of a covered prime are one class. Those of any other prime are reached only by
    /// scaling the classes of their cofactors, and would otherwise survive in bulk.
    fn scales(&self, modulus: u32) -> impl Iterator<Item = u32> {
        let primes = if self.counts_multiples() { factor(modulus.into()) } else { Vec::new() };
        let scales = primes.into_iter().map(|(prime, _)| prime).filter(move |&prime| {
            prime < MAX_SCALE
                && (prime > 2 || self.counts_all_multiples())
                && self.uncovered.get(prime, || (self.search(&prime.into()).is_none(), 0))
        });
        scales.map(|prime| prime as u32)
    }

    /// Where `g` divides both, `r/a` is `(r/g)/(a/g)`, and the smaller numerator has more classes.
    fn cancelled(&self, modulus: u32) -> impl Iterator<Item = &(u32, FamilySet)> {
        let all = self.cancelled.get_or_init(|| {
            let commons =
                divisors(self.numerator).into_iter().skip(1).take_while(|&common| common < MAX_SCALE);
            let needed = commons.filter(|&common| {
                self.set.cited.kind == CoveringKind::AnySolution
                    && (self.set.cited.shape.odd || self.search(&common.into()).is_none())
            });
            let set = |common| FamilySet::new(self.set.cited.clone(), &BigInt::from(self.numerator / common));
            needed.map(|common| (common as u32, set(common))).collect()
        });
        all.iter().filter(move |(common, _)| modulus.is_multiple_of(*common))
    }

    fn search(&self, a: &BigInt) -> Option<Witness> {
        self.set.search(a, &Budget::new(SEARCH_STEPS)).ok().flatten()
    }

    /// The set's witness for `a`, with its terms made distinct if the covering asks for that.
    fn shaped(&self, witness: Witness, a: &BigInt) -> Option<Witness> {
        if !self.is_relaxed {
            return Some(witness);
        }
        let sum = self.set.cited.sum(&witness, &Budget::new(SEARCH_STEPS)).filter(|_| *a > self.set.r)?;
        made_distinct(sum).map(Witness::Denominators)
    }

    /// The witness of a value that lies in one of the [`Self::firsts`] of this modulus.
    pub fn witness_in(&self, modulus: u32, a: &BigInt) -> Option<Witness> {
        self.shaped(self.member_of(modulus, a)?, a)
    }

    fn member_of(&self, modulus: u32, a: &BigInt) -> Option<Witness> {
        let budget = Budget::new(SEARCH_STEPS);
        let in_set = |common: u32, set: &FamilySet| {
            let classes = self.classes.get((modulus, common), || {
                let classes = set.classes((modulus / common).into(), &budget).unwrap_or_default();
                let size = 32 * classes.len();
                (classes.into(), size)
            });
            let a = a / common;
            classes.iter().find_map(|class| class.witness(&a))
        };
        let in_cancelled = || {
            self.cancelled(modulus).filter(|(common, _)| (a % common).is_zero()).find_map(|(common, set)| {
                set.cited.sum(&in_set(*common, set)?, &budget).map(Witness::Denominators)
            })
        };
        in_set(1, &self.set).or_else(in_cancelled).or_else(|| {
            let mut scales = self.scales(modulus).filter(|scale| (a % scale).is_zero());
            scales
                .find_map(|scale| Some(scaled(self.member_of(modulus / scale, &(a / scale))?, &scale.into())))
        })
    }

    /// The least small modulus that has a class with this positive value.
    fn small_modulus(&self, a: u128) -> Option<u32> {
        let tables = self.covered.get_or_init(|| (0..TABULATED).map(|_| OnceLock::new()).collect());
        (1..TABULATED).take_while(|&modulus| u128::from(modulus) <= a).find(|&modulus| {
            let covered = tables[modulus as usize].get_or_init(|| self.covered_residues(modulus));
            !covered.is_empty() && covered[remainder(a, modulus) as usize]
        })
    }

    fn covered_residues(&self, modulus: u32) -> Box<[bool]> {
        let mut covered = Vec::new();
        for &first in self.first_members(modulus).iter().filter(|&&first| first <= modulus.into()) {
            covered.resize(modulus as usize, false);
            covered[(first as u32 % modulus) as usize] = true;
        }
        covered.into()
    }

    /// A witness from a small modulus, if there is one. It spares most values the search.
    pub fn quick_witness(&self, a: &BigInt) -> Option<Witness> {
        self.witness_in(self.small_modulus(a.to_u128()?)?, a)
    }

    /// Whether a positive value is shown to be covered.
    pub fn covers(&self, a: u64) -> bool {
        self.small_modulus(a.into()).is_some() || self.search(&a.into()).is_some()
    }

    /// A witness for `a`, scaled from that of a divisor of it for which [`Self::covers`] holds.
    pub fn witness_through(&self, divisor: u64, a: &BigInt) -> Option<Witness> {
        let (modulus, divisor) = (self.small_modulus(divisor.into()), divisor.into());
        let witness = modulus
            .and_then(|modulus| self.member_of(modulus, &divisor))
            .or_else(|| self.search(&divisor))?;
        self.shaped(scaled(witness, &(a / divisor)), a)
    }
}

fn scaled(witness: Witness, scale: &BigInt) -> Witness {
    match witness {
        Witness::Denominators(denominators) => {
            Witness::Denominators(denominators.iter().map(|d| d * scale).collect())
        }
        Witness::Member { family, point, multiplier } => {
            Witness::Member { family, point, multiplier: multiplier * scale }
        }
    }
}
