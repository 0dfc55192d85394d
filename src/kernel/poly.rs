//! Exact arithmetic on polynomials with integer coefficients. Their representation stays in here.
//!
//! `(x + 1)(x - 1)` and `x^2 - 1` are one value, so comparing two values decides an identity.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Add, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::budget::{Budget, Spent};

pub type Var = u32;

/// Products stop here, far below any overflow of an exponent.
const MAX_DEGREE: u64 = 1 << 24;

/// A product of powers of variables, ordered by degree and then reverse lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial {
    degree: u64,
    /// Variables ascend, and exponents are positive.
    powers: Vec<(Var, u64)>,
}

impl Monomial {
    pub fn new(powers: impl IntoIterator<Item = (Var, u64)>) -> Self {
        let mut powers: Vec<(Var, u64)> = powers.into_iter().collect();
        powers.retain(|(_, exponent)| *exponent > 0);
        powers.sort_unstable();
        powers.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            kept.1 = kept.1.saturating_add(if same { later.1 } else { 0 });
            same
        });
        // A sum that wrapped would pass for a low degree. One that saturates is refused by `Poly::times`.
        Self {
            degree: powers.iter().fold(0, |degree, (_, exponent)| degree.saturating_add(*exponent)),
            powers,
        }
    }

    pub fn powers(&self) -> &[(Var, u64)] {
        &self.powers
    }

    pub fn degree(&self) -> u64 {
        self.degree
    }

    pub fn times(&self, other: &Self) -> Self {
        match (self.degree, other.degree) {
            (0, _) => other.clone(),
            (_, 0) => self.clone(),
            _ => Self::new([&self.powers[..], &other.powers].concat()),
        }
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.degree.cmp(&other.degree).then_with(|| {
            let key = |&(var, exponent): &(Var, u64)| (var, std::cmp::Reverse(exponent));
            self.powers.iter().map(key).cmp(other.powers.iter().map(key))
        })
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Equal polynomials are equal values: monomials descend, none repeats, and no coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly {
    terms: Vec<(Monomial, BigInt)>,
}

impl Poly {
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, BigInt)>) -> Self {
        let mut terms: Vec<(Monomial, BigInt)> = terms.into_iter().collect();
        terms.sort_by(|left, right| right.0.cmp(&left.0));
        terms.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 += &later.1;
            }
            same
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        terms.shrink_to_fit();
        Self { terms }
    }

    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::from_terms([(Monomial::default(), value.into())])
    }

    pub fn variable(var: Var) -> Self {
        Self::from_terms([(Monomial::new([(var, 1)]), BigInt::one())])
    }

    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut terms = Vec::new();
        parts.into_iter().for_each(|part| terms.extend(part.terms));
        Self::from_terms(terms)
    }

    /// The leading term comes first.
    pub fn terms(&self) -> &[(Monomial, BigInt)] {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.terms[..], [(monomial, coefficient)] if monomial.degree == 0 && coefficient.is_one())
    }

    pub fn degree(&self) -> u64 {
        self.terms.first().map_or(0, |(monomial, _)| monomial.degree)
    }

    pub fn as_constant(&self) -> Option<BigInt> {
        (self.degree() == 0).then(|| self.terms.first().map_or_else(BigInt::zero, |(_, value)| value.clone()))
    }

    pub fn variables(&self) -> BTreeSet<Var> {
        self.terms.iter().flat_map(|(monomial, _)| &monomial.powers).map(|(var, _)| *var).collect()
    }

    /// The size of the largest coefficient.
    pub fn bits(&self) -> u64 {
        self.terms.iter().map(|(_, coefficient)| coefficient.bits()).max().unwrap_or(0)
    }

    /// A measure of the memory that it takes, in steps.
    pub fn size(&self) -> u64 {
        self.terms.iter().map(|(monomial, c)| 1 + monomial.powers.len() as u64 / 4 + c.bits() / 512).sum()
    }

    pub fn plus(&self, constant: impl Into<BigInt>) -> Self {
        self + &Self::constant(constant)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Spent> {
        if self.degree().saturating_add(other.degree()) > MAX_DEGREE {
            return Err(Spent);
        }
        let (left, right) = (self.terms.len() as u64, other.terms.len() as u64);
        budget.spend_on_products(left * right, self.bits(), other.bits())?;
        budget.spend(1 + self.size().saturating_mul(right) + other.size().saturating_mul(left))?;
        // Each term of the short factor gives a run that is sorted already.
        let (short, long) = if left <= right { (self, other) } else { (other, self) };
        if short.is_one() {
            return Ok(long.clone());
        }
        let products =
            short.terms.iter().flat_map(|(m, c)| long.terms.iter().map(move |(n, d)| (m, c, n, d)));
        if short.terms.len() <= 4 {
            let mut terms = Vec::with_capacity(short.terms.len() * long.terms.len());
            products.for_each(|(m, c, n, d)| terms.push((m.times(n), c * d)));
            return Ok(Self::from_terms(terms));
        }
        // Long factors give many like terms, which are added as they come to save memory.
        let mut sums: BTreeMap<Monomial, BigInt> = BTreeMap::new();
        products.for_each(|(m, c, n, d)| *sums.entry(m.times(n)).or_default() += c * d);
        Ok(Self::from_terms(sums))
    }

    pub fn power(&self, exponent: u64, budget: &Budget) -> Result<Self, Spent> {
        match exponent {
            0 => Ok(Self::constant(1)),
            1 => budget.spend(self.size()).map(|()| self.clone()),
            _ if exponent % 2 == 1 => self.power(exponent - 1, budget)?.times(self, budget),
            _ => self.power(exponent / 2, budget).and_then(|half| half.times(&half, budget)),
        }
    }

    /// Replaces the listed variables, all at once.
    pub fn substitute(&self, values: &BTreeMap<Var, Self>, budget: &Budget) -> Result<Self, Spent> {
        budget.spend(self.size())?;
        let mut parts = Vec::with_capacity(self.terms.len());
        for (monomial, coefficient) in &self.terms {
            let kept = monomial.powers.iter().copied().filter(|(var, _)| !values.contains_key(var));
            let mut part = Self { terms: vec![(Monomial::new(kept), coefficient.clone())] };
            for (var, exponent) in &monomial.powers {
                if let Some(value) = values.get(var) {
                    part = part.times(&value.power(*exponent, budget)?, budget)?;
                }
            }
            parts.push(part);
        }
        Ok(Self::sum(parts))
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        Poly::from_terms(self.terms.iter().chain(&other.terms).cloned())
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        Poly {
            terms: self
                .terms
                .iter()
                .map(|(monomial, coefficient)| (monomial.clone(), -coefficient))
                .collect(),
        }
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        Poly::sum([self.clone(), -other])
    }
}
