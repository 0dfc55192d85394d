//! The classes that a stage's sieve may strike, in terms of the candidates' index: those that a hypothesis
//! excludes, and those that a family covers.
//!
//! For 4/a on the candidates `a = 1 + 24 index`, the covered class `7 (mod 11)` is `index = 3 (mod 11)`.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::class_cache::ClassCache;
use super::domain::Stretch;
use super::sieve::{ClassSource, MAX_PERIOD, StruckResidues, Tile};
use super::squares::Squares;
use crate::algebra::{Class, Factors, Linear, RationalFunction, factor, gcd, inverse, primes_up_to};
use crate::covering::Memo;
use crate::domain::{Pattern, Truths};
use crate::kernel::witness::Witness;

/// A class has an origin, from which the audit confirms it. This is that of the classes outside the domain.
pub const OUTSIDE: u64 = 0;
/// The origin of the one-variable families' own classes. Any other origin is a modulus of `a`.
const OWN: u64 = u64::MAX;

/// Under `is prime`, the multiples of the primes up to here are struck.
const TRIAL_PRIMES_UP_TO: u64 = 512;
/// The largest modulus at which a mask is listed residue by residue.
const MAX_LISTED: u32 = 1 << 20;

pub struct SievingClasses {
    /// Those of the hypotheses and of the one-variable families, which are known from the start.
    listed: Vec<Arc<StruckResidues>>,
    covered: Option<CoveredClasses>,
}

/// The families' classes, where `r` is constant and `a` is a positive integer, linear in the index.
struct CoveredClasses {
    cache: Arc<ClassCache>,
    a: Linear,
    /// The least `a`, or less.
    least: u128,
    slope_factors: Factors,
    squares: Option<Squares>,
    known: Memo<u32, Arc<StruckResidues>>,
}

impl SievingClasses {
    /// `variable` is a function of the index, which has `count` values. `a` is a function of the variable.
    pub fn new(
        variable: &Linear,
        count: u128,
        stretch: &Stretch,
        a: Option<&(Arc<ClassCache>, RationalFunction)>,
    ) -> Self {
        let last = BigInt::from(count - 1);
        let mut listed: Vec<StruckResidues> =
            stretch.masks.iter().flat_map(|mask| outside_mask(mask, variable)).collect();
        for value in stretch.primes.iter().filter_map(|prime| variable.inside(prime)) {
            listed.extend(composites(&value, &last));
        }
        let covered = a.and_then(|(cache, a)| CoveredClasses::new(cache, variable.inside(a)?, &last));
        listed.extend(covered.iter().flat_map(|covered| covered.own_classes(&last)));
        Self { listed: listed.into_iter().map(Arc::new).collect(), covered }
    }

    /// Rebuilds the witness of an index from the class that struck it, or with none from its square root.
    pub fn witness(&self, index: u128, origin: Option<u64>) -> Option<Witness> {
        let CoveredClasses { cache, a, squares, .. } = self.covered.as_ref()?;
        let a = a.at(&index.into());
        match origin {
            Some(OWN) => cache.own_classes().iter().find_map(|class| class.witness(&a)),
            Some(modulus) => cache.witness_in(modulus.try_into().ok()?, &a),
            None => cache.witness_through(squares.as_ref()?.exact_root(a.to_u128()?)?, &a),
        }
    }
}

impl ClassSource for SievingClasses {
    fn with_period(
        &self,
        wheel: u64,
        period: u32,
        reach: u64,
    ) -> Box<dyn Iterator<Item = Arc<StruckResidues>> + '_> {
        let listed = self.listed.iter().filter(move |struck| struck.modulus.is_multiple_of(period));
        let derived = self.covered.iter().flat_map(move |covered| {
            covered.moduli(wheel, period, reach).into_iter().map(|modulus| covered.struck(modulus))
        });
        Box::new(listed.cloned().chain(derived))
    }

    /// Those of the numerator that neither the wheel nor the step has yet.
    fn preferred_primes(&self, wheel: u64) -> Vec<u32> {
        let Some(CoveredClasses { cache, a, .. }) = &self.covered else { return Vec::new() };
        let r = cache.numerator;
        let lacking = r / gcd(r, remainder(&(&a.slope * wheel), r));
        let powers = factor(lacking).into_iter().filter(|&(prime, _)| prime <= MAX_PERIOD.into());
        powers.flat_map(|(prime, exponent)| vec![prime as u32; exponent as usize]).collect()
    }

    /// One modulus in `p^e` has that power of `p`, beyond what the numerator accounts for.
    fn share_opened(&self, wheel: u64, prime: u32) -> f64 {
        let Some(CoveredClasses { cache, a, .. }) = &self.covered else { return f64::from(prime).recip() };
        let [present, taken] =
            [&a.slope * wheel, cache.numerator.into()].map(|n| multiplicity(prime.into(), &n));
        f64::from(prime).powi(-1 - present.saturating_sub(taken) as i32)
    }

    fn remove_known(&self, tile: Tile, survivors: &mut Vec<u64>) {
        if let Some(CoveredClasses { cache, squares: Some(squares), .. }) = &self.covered {
            squares.remove(tile, survivors, |root| cache.covers(root));
        }
    }
}

impl CoveredClasses {
    fn new(cache: &Arc<ClassCache>, a: Linear, last: &BigInt) -> Option<Self> {
        let least = a.at(last).min(a.offset.clone());
        if least <= cache.threshold() {
            return None;
        }
        let smooth = primes_up_to(1024).into_iter().map(|prime| (prime, multiplicity(prime, &a.slope)));
        let slope_factors = match a.slope.abs().to_u64() {
            Some(slope) => factor(slope),
            None => smooth.filter(|&(_, exponent)| exponent > 0).collect(),
        };
        Some(Self {
            squares: cache.counts_all_multiples().then(|| Squares::new(cache.numerator, &a, last)).flatten(),
            cache: Arc::clone(cache),
            a,
            least: least.to_u128().unwrap_or(u128::MAX),
            slope_factors,
            known: Memo::new(),
        })
    }

    fn own_classes(&self, last: &BigInt) -> Vec<StruckResidues> {
        let ends = [self.a.offset.clone(), self.a.at(last)];
        let whole = self.cache.own_classes().iter().filter(|class| {
            let reaches = |a: &BigInt| class.last.as_ref().is_none_or(|last| *a < last + &class.modulus);
            ends.iter().all(|a| class.first < a + &class.modulus && reaches(a))
        });
        whole.filter_map(|class| where_congruent(&self.a, &class.first, &class.modulus, OWN)).collect()
    }

    /// The moduli of `a` that have this period along a tile, ascending.
    fn moduli(&self, wheel: u64, period: u32, reach: u64) -> Vec<u32> {
        // Most classes have a modulus that the numerator divides.
        let reach = reach.saturating_mul(self.cache.numerator.div_ceil(4)).min(u32::MAX.into());
        // A modulus is `period g`, where `g` divides `slope wheel` and takes every power of the period's primes.
        let mut factors = [&self.slope_factors[..], &factor(wheel)].concat();
        let mut least = u64::from(period);
        factors.retain(|&(prime, exponent)| {
            let shared = u64::from(period).is_multiple_of(prime);
            least = least.saturating_mul(if shared { prime.saturating_pow(exponent) } else { 1 });
            !shared
        });
        let mut moduli = if least <= reach.max(period.into()) { vec![least] } else { Vec::new() };
        factors.sort_unstable();
        for same in factors.chunk_by(|left, right| left.0 == right.0) {
            let mut fresh = 0..moduli.len();
            for _ in 0..same.iter().map(|&(_, exponent)| exponent).sum() {
                let start = moduli.len();
                for i in fresh {
                    moduli.extend(moduli[i].checked_mul(same[0].0).filter(|&modulus| modulus <= reach));
                }
                fresh = start..moduli.len();
            }
        }
        let common_factor = self.cache.common_factor();
        moduli.sort_unstable();
        moduli
            .into_iter()
            .filter(|&modulus| modulus.is_multiple_of(common_factor))
            .map(|modulus| modulus as u32)
            .collect()
    }

    /// The indices in the classes of one modulus of `a`. A class counts only if it has begun by the
    /// least `a`, since it says nothing below its first member.
    fn struck(&self, modulus: u32) -> Arc<StruckResidues> {
        self.known.get(modulus, || {
            let (first_members, wide) = (self.cache.first_members(modulus), u64::from(modulus));
            let (slope, offset) = (remainder(&self.a.slope, wide), remainder(&self.a.offset, wide));
            let common = gcd(slope, wide);
            let period = wide / common;
            let inverse = inverse(slope / common, period).expect("their common factor is divided out");
            let begun = first_members.iter().filter(|&&first| first < self.least.saturating_add(wide.into()));
            let gaps = begun
                .map(|&first| (u64::from(super::word::remainder(first, modulus)) + wide - offset) % wide);
            let met = gaps.filter(|&gap| gap.is_multiple_of(common));
            let residues: Vec<u32> = met.map(|gap| (gap / common * inverse % period) as u32).collect();
            let size = residues.len() / 4;
            (Arc::new(StruckResidues { modulus: period as u32, residues, origin: wide }), size)
        })
    }
}

fn remainder(value: &BigInt, modulus: u64) -> u64 {
    match value.to_u64() {
        Some(word) => word % modulus,
        None => value.mod_floor(&modulus.into()).to_u64().expect("it is below a word"),
    }
}

/// The exponent of the prime in the value, capped at 32 since a modulus has 32 bits.
fn multiplicity(prime: u64, value: &BigInt) -> u32 {
    (1..=32).take_while(|&exponent| (value % BigInt::from(prime).pow(exponent)).is_zero()).count() as u32
}

/// The indices at which the value is congruent to the target, if their modulus can be sieved by.
fn where_congruent(value: &Linear, target: &BigInt, modulus: &BigInt, origin: u64) -> Option<StruckResidues> {
    let indices = Class::solving(&value.slope, &(&value.offset - target), modulus)?;
    Some(StruckResidues {
        modulus: indices.modulus.to_u32()?,
        residues: vec![indices.residue.to_u32()?],
        origin,
    })
}

/// The indices at which the value has a small prime factor and is not that prime.
fn composites(value: &Linear, last: &BigInt) -> impl Iterator<Item = StruckResidues> {
    let least = value.at(last).min(value.offset.clone());
    let smaller =
        primes_up_to(TRIAL_PRIMES_UP_TO).into_iter().map(BigInt::from).filter(move |prime| *prime < least);
    smaller.filter_map(|prime| where_congruent(value, &BigInt::zero(), &prime, OUTSIDE))
}

/// The indices that a mask excludes. A wheel adds one prime at a time, so this also says what
/// follows for each prime power of the modulus alone.
fn outside_mask(mask: &Pattern, variable: &Linear) -> Vec<StruckResidues> {
    let Some(modulus) = (&mask.modulus / mask.modulus.gcd(&variable.slope)).to_u32() else {
        return Vec::new();
    };
    let listed =
        mask.unusual.keys().filter_map(|residue| where_congruent(variable, residue, &mask.modulus, OUTSIDE));
    let listed: Vec<u32> = listed.flat_map(|struck| struck.residues).collect();
    let powers = factor(modulus.into()).into_iter().flat_map(|(p, e)| (1..=e).map(move |i| p.pow(i) as u32));
    let parts: BTreeSet<u32> = powers.chain([modulus]).filter(|&part| part <= MAX_LISTED).collect();
    let excluded = |part: u32| {
        let mut lifts = vec![0; part as usize];
        listed.iter().for_each(|residue| lifts[(residue % part) as usize] += 1);
        let none_allowed = if mask.usual == Truths::TRUE { modulus / part } else { 0 };
        let residues = (0..part).filter(|&residue| lifts[residue as usize] == none_allowed).collect();
        StruckResidues { modulus: part, residues, origin: OUTSIDE }
    };
    parts.into_iter().map(excluded).collect()
}
