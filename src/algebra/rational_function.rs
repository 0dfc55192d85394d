//! Quotients of polynomials in one variable. `(k^2 - 1)/(2k + 2)` is kept as `(k - 1)/2`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::univariate::Univariate;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::number::gcd;

/// Where it is a polynomial, its denominator is a positive constant, coprime to the numerator's content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunction {
    pub numerator: Univariate,
    pub denominator: Univariate,
}

impl RationalFunction {
    /// The denominator is not zero.
    fn new(mut numerator: Univariate, mut denominator: Univariate, budget: &Budget) -> Result<Self, Spent> {
        if denominator.degree() > 0
            && let Some((quotient, scale)) = numerator.quotient(&denominator, budget)?
        {
            (numerator, denominator) = (quotient, scale.into());
        }
        if let [scale] = denominator.coefficients()
            && !scale.is_one()
        {
            let count = 2 + numerator.degree() as u64 + scale.bits() / 8;
            budget.spend_on_products(count, numerator.bits(), scale.bits())?;
            let common = numerator.coefficients().iter().fold(scale.abs(), |common, c| gcd(c, &common));
            let common = common * scale.signum();
            (numerator, denominator) = (numerator.reduced(&common), (scale / common).into());
        }
        Ok(Self { numerator, denominator })
    }

    /// The numerator and the denominator, if that is a constant.
    pub fn as_polynomial(&self) -> Option<(&Univariate, &BigInt)> {
        let [denominator] = self.denominator.coefficients() else { return None };
        Some((&self.numerator, denominator))
    }

    /// The numerator, if the denominator is 1.
    pub fn as_integral(&self) -> Option<&Univariate> {
        self.as_polynomial().filter(|(_, denominator)| denominator.is_one()).map(|(numerator, _)| numerator)
    }

    pub fn as_constant(&self) -> Option<BigRational> {
        let (numerator, denominator) =
            self.as_polynomial().filter(|(numerator, _)| numerator.degree() == 0)?;
        Some(BigRational::new_raw(numerator.coefficient(0), denominator.clone()))
    }

    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub fn minus(&self, other: &Self, budget: &Budget) -> Result<Self, Spent> {
        if self.denominator == other.denominator {
            let numerator = self.numerator.clone() - other.numerator.clone();
            return Self::new(numerator, self.denominator.clone(), budget);
        }
        let cross = |x: &Self, y: &Self| x.numerator.times(&y.denominator, budget);
        let denominator = self.denominator.times(&other.denominator, budget)?;
        Self::new(cross(self, other)? - cross(other, self)?, denominator, budget)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Spent> {
        let numerator = self.numerator.times(&other.numerator, budget)?;
        Self::new(numerator, self.denominator.times(&other.denominator, budget)?, budget)
    }

    /// The divisor is not zero.
    pub fn over(&self, divisor: &Self, budget: &Budget) -> Result<Self, Spent> {
        let numerator = self.numerator.times(&divisor.denominator, budget)?;
        Self::new(numerator, self.denominator.times(&divisor.numerator, budget)?, budget)
    }
}

impl From<Univariate> for RationalFunction {
    fn from(numerator: Univariate) -> Self {
        Self { numerator, denominator: BigInt::one().into() }
    }
}

impl From<BigInt> for RationalFunction {
    fn from(value: BigInt) -> Self {
        Univariate::from(value).into()
    }
}

impl From<BigRational> for RationalFunction {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        Self { numerator: numerator.into(), denominator: denominator.into() }
    }
}
