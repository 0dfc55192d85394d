//! Polynomials in the claim's one variable.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::kernel::lower::Fraction;

/// Higher degrees are left to the evaluator.
const MAX_DEGREE: u64 = 24;

/// `slope x + offset`.
#[derive(Clone, Debug)]
pub struct Linear {
    pub slope: BigInt,
    pub offset: BigInt,
}

impl Linear {
    pub fn at(&self, x: &BigInt) -> BigInt {
        &self.slope * x + &self.offset
    }
}

/// A polynomial with integer coefficients, over a positive divisor.
#[derive(Clone, Debug)]
pub struct Univariate {
    /// The constant comes first, and is always there.
    coefficients: Vec<BigInt>,
    divisor: BigInt,
}

impl Univariate {
    pub fn new(Fraction { top, bottom }: &Fraction) -> Option<Self> {
        let divisor = bottom.as_constant().filter(|divisor| !divisor.is_zero())?;
        if top.degree() > MAX_DEGREE || top.variables().into_iter().any(|var| var != 0) {
            return None;
        }
        let mut coefficients = vec![BigInt::zero(); top.degree() as usize + 1];
        for (monomial, coefficient) in top.terms() {
            coefficients[monomial.degree() as usize] = coefficient.clone();
        }
        Some(Self { coefficients, divisor })
    }

    /// As a function of `k` at `x = first + step k`, if that is linear with integer coefficients.
    pub fn along(&self, first: &BigInt, step: &BigInt) -> Option<Linear> {
        let whole = |top: BigInt| top.is_multiple_of(&self.divisor).then(|| top / &self.divisor);
        let slope = match &self.coefficients[..] {
            [_] => BigInt::zero(),
            [_, slope] => whole(slope * step)?,
            _ => return None,
        };
        Some(Linear { slope, offset: whole(self.top_at(first))? })
    }

    pub fn is_linear(&self) -> bool {
        self.coefficients.len() <= 2
    }

    pub fn minus(&self, constant: &BigInt) -> Self {
        let mut less = self.clone();
        less.coefficients[0] -= constant * &self.divisor;
        less
    }

    /// If it is linear with integer coefficients.
    pub fn linear(&self) -> Option<Linear> {
        self.along(&BigInt::zero(), &BigInt::one())
    }

    pub fn constant(&self) -> Option<BigInt> {
        self.linear().filter(|linear| linear.slope.is_zero()).map(|linear| linear.offset)
    }

    fn top_at(&self, x: &BigInt) -> BigInt {
        self.coefficients.iter().rev().fold(BigInt::zero(), |sum, coefficient| sum * x + coefficient)
    }

    /// `p(x + 1) - p(x)`, for a polynomial that is not constant.
    fn difference(&self) -> Self {
        let mut shifted = self.coefficients.clone();
        for start in 0..shifted.len() {
            for i in (start..shifted.len() - 1).rev() {
                shifted[i] = &shifted[i] + &shifted[i + 1];
            }
        }
        shifted.pop();
        let coefficients = shifted.into_iter().zip(&self.coefficients).map(|(new, old)| new - old).collect();
        Self { coefficients, divisor: self.divisor.clone() }
    }

    /// Each `x` in `(from, to]` at which the sign differs from that at `x - 1`, ascending.
    pub fn sign_changes(&self, from: &BigInt, to: &BigInt) -> Vec<BigInt> {
        if self.coefficients.len() == 1 {
            return Vec::new();
        }
        // Between the sign changes of its difference a polynomial is monotone, so bisection works.
        let mut ends = self.difference().sign_changes(from, to);
        ends.push(to.clone());
        let (mut changes, mut low) = (Vec::new(), from.clone());
        for end in ends {
            loop {
                let (sign, mut high) = (self.top_at(&low).sign(), end.clone());
                if self.top_at(&high).sign() == sign {
                    break;
                }
                while &low + 1 < high {
                    let middle: BigInt = (&low + &high) >> 1;
                    if self.top_at(&middle).sign() == sign { low = middle } else { high = middle }
                }
                changes.push(high.clone());
                low = high;
            }
            low = end;
        }
        changes
    }
}
