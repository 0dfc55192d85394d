//! Dense polynomials in one integer variable, and where their signs change. That of `k^2 - 10` does at
//! -3 and at 4.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::interval::Interval;
use super::multivariate::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::number::gcd;
use crate::kernel::poly::{Poly, Var};

/// The constant term comes first, and the last coefficient is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Univariate(Vec<BigInt>);

impl Univariate {
    pub fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(BigInt::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn constant(value: BigInt) -> Self {
        Self::new(vec![value])
    }

    pub fn linear(offset: BigInt, slope: BigInt) -> Self {
        Self::new(vec![offset, slope])
    }

    /// `p` has no variable but `var`.
    pub fn of(p: &Poly, var: Var) -> Self {
        Self::new(p.coefficients_in(var).iter().map(Poly::constant_term).collect())
    }

    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> BigInt {
        self.0.get(power).cloned().unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for every constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The greatest common divisor of the coefficients.
    pub fn content(&self) -> BigInt {
        self.0.iter().fold(BigInt::zero(), |common, c| gcd(c, &common))
    }

    pub fn at(&self, k: &BigInt) -> BigInt {
        self.0.iter().rev().fold(BigInt::zero(), |value, c| value * k + c)
    }

    pub fn derivative(&self) -> Self {
        Self::new(self.coefficients().iter().enumerate().skip(1).map(|(power, c)| c * power).collect())
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self::new(self.0.iter().map(|c| c * factor).collect())
    }

    /// `divisor` divides the content.
    pub fn reduced(&self, divisor: &BigInt) -> Self {
        Self::new(self.0.iter().map(|c| c / divisor).collect())
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Spent> {
        budget.spend_on_products(1 + (self.0.len() * other.0.len()) as u64, self.bits(), other.bits())?;
        Ok(self.product(other))
    }

    fn product(&self, other: &Self) -> Self {
        let mut product = vec![BigInt::zero(); self.0.len() + other.degree()];
        for (i, c) in self.0.iter().enumerate() {
            product[i..].iter_mut().zip(&other.0).for_each(|(sum, d)| *sum += c * d);
        }
        Self::new(product)
    }

    /// The `q` and `s` with `s self = q divisor`, if the nonzero `divisor` leaves no remainder.
    pub fn quotient(&self, divisor: &Self, budget: &Budget) -> Result<Option<(Self, BigInt)>, Spent> {
        let terms = self.0.len().saturating_sub(divisor.degree());
        let lead = divisor.coefficient(divisor.degree());
        let size = self.bits() + terms as u64 * divisor.bits();
        budget.spend_on_products(1 + (terms * divisor.0.len()) as u64, size, divisor.bits())?;
        let scale = lead.pow(terms as u32);
        let (mut rest, mut quotient) = (self.scaled(&scale).0, vec![BigInt::zero(); terms]);
        for place in (0..terms).rev() {
            quotient[place] = &rest[place + divisor.degree()] / &lead;
            rest[place..].iter_mut().zip(&divisor.0).for_each(|(r, d)| *r -= d * &quotient[place]);
        }
        Ok(rest.iter().all(BigInt::is_zero).then(|| (Self::new(quotient), scale)))
    }

    /// The polynomial at `offset + slope k`.
    pub fn along(&self, offset: &BigInt, slope: &BigInt) -> Self {
        let line = Self::linear(offset.clone(), slope.clone());
        self.0.iter().rev().fold(Self::default(), |value, c| value.product(&line) + Self::constant(c.clone()))
    }

    /// The polynomial at another.
    pub fn at_polynomial(&self, x: &Poly, budget: &Budget) -> Result<Poly, Spent> {
        self.0.iter().rev().try_fold(Poly::default(), |value, c| Ok(value.times(x, budget)?.plus(c.clone())))
    }

    /// Each `k` of the interval, but its first, at which the sign is not that at `k - 1`. They ascend.
    pub fn sign_changes(&self, interval: &Interval, budget: &Budget) -> Result<Vec<BigInt>, Spent> {
        let Interval { lower, upper } = interval;
        let (origin, span) = (interval.some_member(), interval.span());
        let starts = |direction: i8| {
            let length = self.0.len() as u64;
            budget.spend_on_products(length * length, self.bits() + length * origin.bits(), origin.bits())?;
            Ok(self.along(origin, &direction.into()).sign_starts(span.as_ref(), budget)?.into_iter().skip(1))
        };
        let mut changes = Vec::new();
        if lower.is_none() {
            changes.extend(starts(-1)?.rev().map(|distance| origin - distance + 1));
        }
        if lower.is_some() || upper.is_none() {
            changes.extend(starts(1)?.map(|distance| origin + distance));
        }
        Ok(changes)
    }

    /// 0, and then every positive `k` at which the sign is not that at `k - 1`. It looks no further than
    /// `end`, however far out the roots lie.
    fn sign_starts(&self, end: Option<&BigInt>, budget: &Budget) -> Result<Vec<BigInt>, Spent> {
        let mut starts = vec![BigInt::zero()];
        if !self.0.iter().any(BigInt::is_positive) || !self.0.iter().any(BigInt::is_negative) {
            starts.extend(self.0.first().filter(|c| c.is_zero()).map(|_| BigInt::one()));
        } else if let [offset, slope] = &self.0[..] {
            let (root, rest) = (-offset).div_rem(slope);
            starts.extend(rest.is_zero().then(|| root.clone()).into_iter().chain([root + 1]));
        } else {
            // It is monotone between the sign changes of its differences. No root lies past the bound.
            let mut turns = self.difference(budget)?.sign_starts(end, budget)?;
            turns.push(
                end.into_iter().cloned().fold(&turns[turns.len() - 1] + self.root_bound(), BigInt::min),
            );
            return self.starts_among(&turns, budget);
        }
        starts.retain(|k| end.is_none_or(|end| k <= end));
        Ok(starts)
    }

    /// `p(k + 1) - p(k)`.
    fn difference(&self, budget: &Budget) -> Result<Self, Spent> {
        let length = self.0.len() as u64;
        budget.spend_on_products(length * length, self.bits() + length, 0)?;
        Ok(self.along(&BigInt::one(), &BigInt::one()) - self.clone())
    }

    /// The turning points start at 0, and from each to the next the polynomial is monotone.
    fn starts_among(&self, turns: &[BigInt], budget: &Budget) -> Result<Vec<BigInt>, Spent> {
        let mut starts = vec![BigInt::zero()];
        for stretch in turns.windows(2) {
            let (mut low, last) = (stretch[0].clone(), self.sign_at(&stretch[1], budget)?);
            while self.sign_at(&low, budget)? != last {
                low = self.first_change(low, stretch[1].clone(), budget)?;
                starts.push(low.clone());
            }
        }
        Ok(starts)
    }

    /// The integer roots of a nonzero polynomial: 0 and the positive ones going up, then the others going down.
    pub fn roots(&self, budget: &Budget) -> Result<Vec<BigInt>, Spent> {
        // Neighbouring roots share one change of sign.
        let run =
            |start| std::iter::successors(Some(start), |k| Some(k + 1)).take_while(|k| self.at(k).is_zero());
        let mut roots =
            Vec::from_iter(self.sign_changes(&Interval::default(), budget)?.into_iter().flat_map(run));
        roots.sort_by_key(|root| (root.is_negative(), root.abs()));
        Ok(roots)
    }

    /// Fujiwara's bound, rounded up to a power of two.
    fn root_bound(&self) -> BigInt {
        let lead = self.0[self.degree()].bits();
        let lower = (1..).zip(self.0.iter().rev().skip(1));
        let bits = lower.map(|(gap, c)| (c.bits() + 1).saturating_sub(lead).div_ceil(gap)).max();
        BigInt::from(4) << bits.unwrap_or(0)
    }

    fn sign_at(&self, k: &BigInt, budget: &Budget) -> Result<Sign, Spent> {
        let length = self.0.len() as u64;
        budget.spend_on_products(length, self.bits() + length * k.bits(), k.bits())?;
        Ok(self.at(k).sign())
    }

    /// Bisects a monotone stretch whose ends differ in sign.
    fn first_change(&self, mut low: BigInt, mut high: BigInt, budget: &Budget) -> Result<BigInt, Spent> {
        let first = self.sign_at(&low, budget)?;
        while &low + 1 < high {
            let middle = (&low + &high) / 2;
            if self.sign_at(&middle, budget)? == first { low = middle } else { high = middle }
        }
        Ok(high)
    }
}

impl From<BigInt> for Univariate {
    fn from(value: BigInt) -> Self {
        Self::constant(value)
    }
}

impl From<u128> for Univariate {
    fn from(value: u128) -> Self {
        Self::constant(value.into())
    }
}

impl Add for Univariate {
    type Output = Self;
    fn add(mut self, other: Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), BigInt::zero());
        self.0.iter_mut().zip(other.0).for_each(|(sum, c)| *sum += c);
        Self::new(self.0)
    }
}

impl Sub for Univariate {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl Neg for Univariate {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.into_iter().map(|c| -c).collect())
    }
}

impl Mul for Univariate {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.product(&other)
    }
}

/// By a constant that divides the content.
impl Div for Univariate {
    type Output = Self;
    fn div(self, divisor: Self) -> Self {
        self.reduced(&divisor.coefficient(0))
    }
}
