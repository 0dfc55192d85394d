//! The cited families at one numerator, with the multiples of their values where those count. With
//! `4/7 = 1/2 + 1/14` and `multiples: true`, the classes of modulus 14 are just `0 (mod 14)`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::cited::CitedFamilies;
use super::class::{FamilyClass, without_repeats};
use super::model::says_prime;
use super::prepared::{ModulusFilter, PreparedFamily};
use super::search::point_with;
use super::standard::Standard;
use crate::algebra::share::within;
use crate::algebra::{big, divisors};
use crate::domain::conjuncts;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{CoveringKind, Point};
use crate::kernel::witness::Witness;
use crate::solve;

/// The steps for each family in the first round of a search. They are few, so that a hard family hides no easy one.
const FIRST_SHARE: u64 = 4_000;

/// What it may take to learn whether the multiples of a divisor of the modulus are a class.
const STEPS_FOR_A_DIVISOR: u64 = 200_000;

/// The families that a covering may cite, made ready for one numerator.
#[derive(Debug)]
pub struct FamilySet {
    pub cited: CitedFamilies,
    pub r: BigInt,
    /// Empty for the standard families, whose classes and solutions are known.
    prepared: Vec<PreparedFamily>,
}

/// A family, and a point of it.
type Member = (usize, Point);

/// What the multiples add at one modulus.
#[derive(Default)]
struct Multiples {
    /// The multiples of a covered divisor of the modulus: `0`, or for an odd shape half the modulus.
    covered: Option<FamilyClass>,
    /// The divisors above 1 that are not: a class times one of them says something new.
    scales: Vec<u64>,
}

impl FamilySet {
    /// `r` is positive.
    pub fn new(cited: CitedFamilies, r: &BigInt) -> Self {
        let named = cited.claims.iter().enumerate().filter(|_| cited.kind != CoveringKind::AnySolution);
        let prepared = named.map(|(index, claim)| PreparedFamily::new(index, claim, r)).collect();
        Self { cited, r: r.clone(), prepared }
    }

    /// One whose classes hold only for their primes, if some family asks that its `a` be prime. It is for
    /// planning a proof, and must not be searched.
    pub fn for_primes(&self) -> Option<Self> {
        let (mut claims, mut is_relaxed) = (self.cited.claims.to_vec(), false);
        for claim in &mut claims {
            let a = &claim.decomposition()?.a;
            let (primes, others): (Vec<_>, Vec<_>) =
                conjuncts(&claim.given).into_iter().cloned().partition(|given| says_prime(claim, given, a));
            (claim.given, is_relaxed) = (others, is_relaxed || !primes.is_empty());
        }
        is_relaxed.then(|| Self::new(CitedFamilies { claims: claims.into(), ..self.cited.clone() }, &self.r))
    }

    fn standard(&self) -> Option<Standard<'_>> {
        let CitedFamilies { claims, kind, shape, standard } = &self.cited;
        (*kind == CoveringKind::AnySolution).then_some(Standard {
            families: standard,
            claims,
            shape: *shape,
            r: &self.r,
        })
    }

    /// The classes with exactly this modulus, from fixing small parameters. The simplest come first.
    pub fn classes(&self, modulus: u64, budget: &Budget) -> Result<Vec<FamilyClass>, Spent> {
        let mut classes = self.direct_classes(modulus, budget)?;
        let Multiples { covered, scales } = self.multiples(modulus, budget)?;
        classes.extend(covered);
        for t in scales {
            classes
                .extend(self.direct_classes(modulus / t, budget)?.into_iter().map(|class| class.scaled(t)));
        }
        Ok(classes)
    }

    /// The first members of those of [`Self::classes`] that never end: the least for each residue,
    /// in the order of the residues. Of the multiples it has only those of a covered divisor.
    pub fn first_members(&self, modulus: u64, budget: &Budget) -> Result<Vec<u128>, Spent> {
        let mut first_members =
            self.standard().map_or(Ok(vec![]), |standard| standard.first_members(modulus, budget))?;
        self.prepared
            .iter()
            .try_for_each(|family| family.first_members(modulus, budget, &mut first_members))?;
        first_members
            .extend(self.multiples(modulus, budget)?.covered.and_then(|class| class.first.to_u128()));
        first_members.sort_by_cached_key(|first| (first % u128::from(modulus), *first));
        first_members.dedup_by_key(|first| *first % u128::from(modulus));
        Ok(first_members)
    }

    /// The classes of the cited families themselves, multiples aside, whose modulus divides this one.
    pub fn classes_dividing(&self, modulus: u64, budget: &Budget) -> Result<Vec<FamilyClass>, Spent> {
        self.of_each_family(ModulusFilter::Dividing(modulus), budget)
    }

    /// The classes of the families that have just one free variable once `r` is fixed, whatever
    /// their modulus, and with multiples those of the families that have none.
    pub fn own_classes(&self, budget: &Budget) -> Result<Vec<FamilyClass>, Spent> {
        let mut classes = Vec::new();
        for family in &self.prepared {
            let own = without_repeats(family.own_classes());
            budget.spend(1 + own.len() as u64)?;
            classes.extend(own);
            let single = family
                .known_model()
                .filter(|model| model.free.is_empty() && self.cited.kind != CoveringKind::Families);
            if let Some(point) = single.map(|model| model.corner(&model.system)) {
                let value = family.value_at(&point, budget).ok().flatten();
                classes.extend(value.map(|a| {
                    FamilyClass::of_multiples(family.index, point, &a, BigInt::one(), self.cited.shape.odd)
                }));
            }
        }
        Ok(classes)
    }

    fn direct_classes(&self, modulus: u64, budget: &Budget) -> Result<Vec<FamilyClass>, Spent> {
        match self.standard() {
            _ if modulus == 0 => Ok(vec![]),
            Some(standard) => standard.classes(modulus, budget),
            None => self.of_each_family(ModulusFilter::Exactly(modulus), budget),
        }
    }

    fn of_each_family(&self, moduli: ModulusFilter, budget: &Budget) -> Result<Vec<FamilyClass>, Spent> {
        let mut classes = Vec::new();
        for family in &self.prepared {
            classes.extend(without_repeats(family.classes(moduli, budget)?));
        }
        classes.sort_by(|left, right| {
            (left.last.is_some(), &left.first).cmp(&(right.last.is_some(), &right.first))
        });
        Ok(classes)
    }

    fn multiples(&self, modulus: u64, budget: &Budget) -> Result<Multiples, Spent> {
        let (mut multiples, mut covered) = (Multiples::default(), Vec::new());
        if self.cited.kind == CoveringKind::Families || modulus == 0 {
            return Ok(multiples);
        }
        let odd = self.cited.shape.odd;
        for divisor in divisors(modulus) {
            if covered.iter().any(|&known| divisor.is_multiple_of(known)) {
                continue;
            }
            let (a, cofactor) = (BigInt::from(divisor), modulus / divisor);
            let member = within(budget, STEPS_FOR_A_DIVISOR, |share| match self.standard() {
                _ if odd && cofactor % 4 != 2 => Ok(None),
                Some(standard) => standard.solution(&a, share),
                None => Ok(self.reach(std::slice::from_ref(&a), share)?.map(|(_, member)| member)),
            })?;
            if let Ok(Some((family, point))) = member {
                covered.push(divisor);
                let least = if odd { cofactor / 2 } else { cofactor };
                multiples
                    .covered
                    .get_or_insert_with(|| FamilyClass::of_multiples(family, point, &a, least.into(), odd));
            } else if divisor > 1 && (divisor.is_odd() || !odd) {
                multiples.scales.push(divisor);
            }
        }
        Ok(multiples)
    }

    /// A witness for a positive `a`, or `None` after a complete search.
    pub fn search(&self, a: &BigInt, budget: &Budget) -> Result<Option<Witness>, Spent> {
        match self.cited.kind {
            CoveringKind::AnySolution => Ok(solve::search(&self.r, a, self.cited.shape, budget)
                .map_err(|_| Spent)?
                .map(Witness::Denominators)),
            CoveringKind::Families => self.witness(a, vec![a.clone()], budget),
            CoveringKind::FamilyMultiples => self.witness_of_a_divisor(a, budget),
        }
    }

    fn witness_of_a_divisor(&self, a: &BigInt, budget: &Budget) -> Result<Option<Witness>, Spent> {
        // Hard factors are split only if the divisors that come easily are not covered.
        for steps in [FIRST_SHARE + 16 * a.bits(), u64::MAX] {
            let partial = within(budget, steps, |share| big::factor_partly(a, share))?;
            // The primes come first, since a number can have far too many divisors to list.
            let bases: Vec<BigInt> = partial.factors.iter().map(|(base, _)| base.clone()).collect();
            let count = big::divisor_count(&partial.factors);
            if count > FIRST_SHARE
                && let Ok(Some(witness)) =
                    within(budget, budget.left() / 2, |share| self.witness(a, bases, share))?
            {
                return Ok(Some(witness));
            }
            let witness = self.witness(a, partial.divisors(a.bits(), budget)?, budget)?;
            if witness.is_some() || partial.complete {
                return Ok(witness);
            }
        }
        Err(Spent)
    }

    /// A witness for `a` from one of these divisors of it.
    fn witness(
        &self,
        a: &BigInt,
        mut values: Vec<BigInt>,
        budget: &Budget,
    ) -> Result<Option<Witness>, Spent> {
        values.retain(|value| !self.cited.shape.odd || (a / value).is_odd());
        let reached = self.reach(&values, budget)?;
        Ok(reached.map(|(value, (family, point))| Witness::Member { family, point, multiplier: a / value }))
    }

    /// One of the values with a family that has it. Each pair gets a share of the budget, and those
    /// that it leaves undecided get a larger one.
    fn reach<'a>(
        &self,
        values: &'a [BigInt],
        budget: &Budget,
    ) -> Result<Option<(&'a BigInt, Member)>, Spent> {
        budget.spend((values.len() * self.prepared.len()) as u64)?;
        let mut pending: Vec<_> =
            values.iter().flat_map(|a| self.prepared.iter().map(move |f| (a, f))).collect();
        let mut share = FIRST_SHARE;
        while !pending.is_empty() {
            let is_last = pending.len() == 1 || share.saturating_mul(pending.len() as u64) >= budget.left();
            let mut undecided = Vec::new();
            for (place, &(a, family)) in pending.iter().enumerate() {
                let steps = if is_last { budget.left() / (pending.len() - place) as u64 } else { share };
                match within(budget, steps, |share| point_with(family, a, share))? {
                    Ok(Some(point)) => return Ok(Some((a, (family.index, point)))),
                    Ok(None) => {}
                    Err(Spent) => undecided.push((a, family)),
                }
            }
            if is_last && undecided.len() == pending.len() {
                return Err(Spent);
            }
            (pending, share) = (undecided, share.saturating_mul(16));
        }
        Ok(None)
    }
}
