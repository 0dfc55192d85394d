//! Linear functions of one integer. Where `x` is `3 + 4k`, the function `2x + 1` is `8k + 7`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::class::Class;
use super::multivariate::{Affine, Algebra};
use super::rational_function::RationalFunction;
use crate::kernel::poly::Poly;

/// `slope x + offset`.
#[derive(Clone, Debug)]
pub struct Linear {
    pub slope: BigInt,
    pub offset: BigInt,
}

impl Linear {
    /// `p` as an increasing function of a polynomial with no content and no constant term. `None` for a constant.
    pub fn of(p: &Poly) -> Option<(Self, Poly)> {
        let Affine { scale, key, offset } = p.affine()?;
        Some((Self { slope: scale.abs(), offset }, key.scaled(&scale.signum())))
    }

    pub fn at(&self, x: &BigInt) -> BigInt {
        &self.slope * x + &self.offset
    }

    pub fn at_polynomial(&self, x: &Poly) -> Poly {
        x.scaled(&self.slope).plus(self.offset.clone())
    }

    /// As a function of `k`, where `x` is `residue + modulus k`.
    pub fn on(&self, class: Class<u64>) -> Self {
        Self { slope: &self.slope * class.modulus, offset: self.at(&class.residue.into()) }
    }

    /// Its values. The slope is positive.
    pub fn image(&self) -> Class {
        Class::new(self.offset.clone(), self.slope.clone())
    }

    /// The greatest `x` at which it is at most `value`. The slope is positive.
    pub fn last_up_to(&self, value: &BigInt) -> BigInt {
        (value - &self.offset).div_floor(&self.slope)
    }

    /// The least `x` at which it is at least `value`. The slope is positive.
    pub fn first_from(&self, value: &BigInt) -> BigInt {
        Integer::div_ceil(&(value - &self.offset), &self.slope)
    }

    /// `f` of this function, if that is linear with integer coefficients.
    pub fn inside(&self, f: &RationalFunction) -> Option<Self> {
        let (p, divisor) = f.as_polynomial().filter(|(p, _)| p.degree() <= 1)?;
        let integer = |multiple: BigInt| multiple.is_multiple_of(divisor).then(|| multiple / divisor);
        Some(Self { slope: integer(p.coefficient(1) * &self.slope)?, offset: integer(p.at(&self.offset))? })
    }
}
