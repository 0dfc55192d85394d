//! What the sieve shows of each number, and the classes and witnesses that show it, as codes for Lean.
//!
//! A covering without `using` is sieved in `a` itself, from 1 on and whatever its hypotheses, since a
//! number is solved once any divisor is. One with `using` is sieved in its variable, on its domain's classes.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::pack;
use super::system::{Denominators, NaturalEquations};
use crate::algebra::{Class, Linear, Univariate};
use crate::covering::{CitedFamilies, FamilyClass, FamilySet, Memo};
use crate::domain::{Reading, Truths, read_hypotheses};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, CoveringKind};
use crate::kernel::poly::Poly;
use crate::kernel::shape::Shape;
use crate::kernel::theorem::Theorem;
use crate::kernel::witness::Witness;

/// For the classes of one modulus, for one witness, and for reading one hypothesis.
const STEPS: u64 = 100_000_000;
/// Lean visits every residue of the hypotheses' period, and `omega` each of their classes.
const LONGEST_PERIOD: u64 = 100_000;
const MOST_CLASSES: usize = 64;
/// Keeps every product of a step, a period and a bound within 128 bits.
const LARGEST_BOUND: u128 = 1 << 90;

/// A hypothesis as far as it is periodic: the variable is in one of the classes or, if `negated`, in none.
pub struct Periodic {
    pub classes: Vec<Class<u64>>,
    pub negated: bool,
}

impl Periodic {
    /// Lengthens the common `period` by its own. `None` if it has several pieces, or is too much for Lean.
    fn of(reading: &Reading, period: &mut u64) -> Option<Self> {
        let [(_, pattern)] = reading.pieces() else { return None };
        let superset = pattern.superset();
        let classes = superset.unusual_classes(|_| true);
        let classes: Vec<_> = classes.iter().map(Class::to_words).collect::<Option<_>>()?;
        let longer = superset.modulus.lcm(&(*period).into()).to_u64();
        *period = longer.filter(|&p| p <= LONGEST_PERIOD && (1..=MOST_CLASSES).contains(&classes.len()))?;
        Some(Self { classes, negated: superset.usual == Truths::TRUE })
    }
}

pub struct PointwiseGoal {
    pub r: BigInt,
    /// The covering's `a`, in its variable. Its slope is positive.
    pub a: Linear,
    /// The first and the last number that are sieved.
    pub least: u128,
    pub bound: u128,
    /// With `using`: each family that Lean can check, and its place among the cited ones.
    pub systems: Vec<(usize, NaturalEquations)>,
    pub hypotheses: Vec<Periodic>,
    pub period: u64,
    /// Without `using`: the largest exception that is known. Beyond it, each number solves its multiples.
    pub last_exception: u128,
    families: FamilySet,
    denominators: Vec<Option<Denominators>>,
    classes: Memo<u64, Arc<Vec<FamilyClass>>>,
    first_members: Memo<u64, Arc<Vec<u128>>>,
}

impl PointwiseGoal {
    /// `None` for a claim that the sieve cannot state. Its one variable has both bounds. Without `using`,
    /// `cited` are the standard families of three plain terms.
    pub fn new(claim: &Claim, cited: &[Arc<Theorem>]) -> Option<Self> {
        let ([variable], covering) = (&claim.variables[..], claim.covering()?) else { return None };
        let is_bare = covering.kind == CoveringKind::AnySolution;
        (covering.shape == Shape { distinct: covering.shape.distinct && is_bare, ..Shape::PLAIN })
            .then_some(())?;
        let [r, a] = [&covering.r, &covering.a].map(|f| super::system::polynomial(claim, f));
        let (r, a) = (r?.as_constant().filter(BigInt::is_positive)?, Univariate::of(&a?, 0));
        let [lower, upper] = [variable.lower.as_ref()?, variable.upper.as_ref()?];
        let a = (a.degree() == 1).then(|| Linear { slope: a.coefficient(1), offset: a.coefficient(0) })?;
        (a.slope.is_positive() && a.at(lower).is_positive()).then_some(())?;
        let last = a.at(upper).to_u128().filter(|last| *last < LARGEST_BOUND)?;

        let target = a.at_polynomial(&Poly::variable(0));
        let has_multiples = covering.kind == CoveringKind::FamilyMultiples;
        let system = |(place, family): (usize, &Arc<Theorem>)| {
            Some((place, NaturalEquations::of(family.claim(), &r, &target, has_multiples)?))
        };
        let systems: Vec<_> = cited.iter().enumerate().filter(|_| !is_bare).filter_map(system).collect();
        let used = if is_bare {
            cited.to_vec()
        } else {
            systems.iter().map(|(place, _)| Arc::clone(&cited[*place])).collect()
        };
        let readings = if is_bare { Vec::new() } else { read_hypotheses(claim, variable.into(), STEPS) };
        let mut period = 1;
        let hypotheses = readings.iter().filter_map(|reading| Periodic::of(reading, &mut period)).collect();
        Some(Self {
            least: if is_bare { 1 } else { lower.to_u128()? },
            bound: if is_bare { last } else { upper.to_u128()? },
            families: FamilySet::new(
                CitedFamilies::new(&used, covering.kind, Shape::PLAIN).filter(|_| !used.is_empty())?,
                &r,
            ),
            denominators: used.iter().map(|family| Denominators::of(family.claim())).collect(),
            classes: Memo::new(),
            first_members: Memo::new(),
            r,
            a,
            systems,
            hypotheses,
            period,
            last_exception: 1,
        })
    }

    /// Whether the covering has no `using`.
    pub fn is_bare(&self) -> bool {
        self.systems.is_empty()
    }

    /// The `a` of a number that is sieved, and the step of `a` for a step of it.
    pub fn in_a(&self, first: u128, step: u128) -> (u128, u128) {
        let word = |n: BigInt| n.to_u128().unwrap_or_default();
        if self.is_bare() {
            (first, step)
        } else {
            (word(self.a.at(&first.into())), word(&self.a.slope * step))
        }
    }

    pub fn is_outside(&self, value: u128) -> bool {
        let residue = (value % u128::from(self.period)) as u64;
        self.hypotheses.iter().any(|h| h.classes.iter().any(|class| class.contains(&residue)) == h.negated)
    }

    fn classes(&self, modulus: u64) -> Arc<Vec<FamilyClass>> {
        self.classes.get(modulus, || {
            let mut classes = self.families.classes(modulus, &Budget::new(STEPS)).unwrap_or_default();
            classes.retain(|class| class.last.is_none());
            let size = 1 + 3 * classes.len();
            (Arc::new(classes), size)
        })
    }

    /// The first `a` of each class with this modulus.
    pub fn first_members(&self, modulus: u64) -> Arc<Vec<u128>> {
        self.first_members.get(modulus, || {
            let first_members = self.families.first_members(modulus, &Budget::new(STEPS)).unwrap_or_default();
            let size = 1 + first_members.len();
            (Arc::new(first_members), size)
        })
    }

    /// The code for the numbers `first + step k`, from a class with this modulus.
    pub fn class_code(&self, modulus: u64, first: u128, step: u128) -> Option<BigUint> {
        let (a, a_step) = self.in_a(first, step);
        let budget = Budget::new(STEPS);
        let linear =
            |offset: BigInt, slope: BigInt| Linear { slope, offset }.at_polynomial(&Poly::variable(0));
        let code = |class: &FamilyClass| {
            let (start, rest) = (BigInt::from(a) - &class.first).div_rem(&class.modulus);
            (rest == BigInt::ZERO && !start.is_negative()).then_some(())?;
            let (point, multiplier) = class.at(&linear(start, a_step / &class.modulus), &budget).ok()?;
            self.code(class.family, &linear(a.into(), a_step.into()), &point, &multiplier)
        };
        self.classes(modulus).iter().find_map(code)
    }

    /// The code of a witness, or of an exception after a complete search. `None` if there is neither.
    pub fn value_code(&self, value: u128) -> Option<BigUint> {
        let a = BigInt::from(self.in_a(value, 0).0);
        match self.families.search(&a, &Budget::new(STEPS)).ok()? {
            None => Some(pack::EXCEPTION.into()),
            Some(Witness::Denominators(all)) => {
                pack::class(0, &all.into_iter().map(|d| Univariate::constant(d - 1)).collect::<Vec<_>>())
            }
            Some(Witness::Member { family, point, multiplier }) => {
                let point: Vec<Poly> = point.into_iter().map(Poly::constant).collect();
                self.code(family, &Poly::constant(a), &point, &Poly::constant(multiplier))
            }
        }
    }

    fn code(&self, family: usize, a: &Poly, point: &[Poly], multiplier: &Poly) -> Option<BigUint> {
        let mut unknowns = self.denominators[family].as_ref()?.along(point, multiplier)?;
        if let Some((_, system)) = self.systems.get(family) {
            unknowns.extend(system.along(a, point, multiplier)?);
        }
        pack::class(family, &unknowns)
    }
}
