//! The limits on a formula, found without working it out: `(x + 1)^20000` has too high a degree.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::mistake::Mistake;

// These are the limits that docs/specs.md states.
pub const MAX_FILE_BYTES: usize = 1 << 20;
pub const MAX_NESTING: usize = 1_000;
pub const MAX_DIGITS: usize = 1_000_000;
/// Lowering states the condition of a `count` several times, so the work grows exponentially with this.
const MAX_COUNTS: usize = 4;
const MAX_DEGREE: f64 = 10_000.0;

/// How large a polynomial would be if nothing in it cancelled.
#[derive(Clone, Copy, Debug, Default)]
struct PolySize {
    degree: f64,
    /// The common logarithm of the sum of its coefficients.
    digits: f64,
}

impl PolySize {
    fn times(self, other: Self) -> Self {
        Self { degree: self.degree + other.degree, digits: self.digits + other.digits }
    }

    fn max(self, other: Self) -> Self {
        Self { degree: self.degree.max(other.degree), digits: self.digits.max(other.digits) }
    }

    fn power(self, exponent: f64) -> Self {
        Self { degree: self.degree * exponent, digits: self.digits * exponent }
    }
}

/// The size of a formula as one fraction, with every name written out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    numerator: PolySize,
    denominator: PolySize,
    /// Brackets within brackets. A name counts as a bracket around its formula.
    pub nesting: usize,
    /// `count` within `count`, through names too.
    pub counts: usize,
    pub varies: bool,
}

impl Size {
    pub fn of_variable() -> Self {
        Self { numerator: PolySize { degree: 1.0, digits: 0.0 }, varies: true, ..Self::default() }
    }

    pub fn of_number(digits: &BigInt, power_of_ten: u32) -> Self {
        let dropped = digits.bits().saturating_sub(64);
        let leading = (digits >> dropped).to_f64().unwrap_or(1.0).max(1.0);
        let digits = leading.log10() + dropped as f64 * std::f64::consts::LOG10_2 + f64::from(power_of_ten);
        Self { numerator: PolySize { degree: 0.0, digits }, ..Self::default() }
    }

    pub fn nested(self) -> Self {
        Self { nesting: self.nesting + 1, ..self }
    }

    /// Takes the denominators to be shared: where they are not, the prover's budget ends the work.
    pub fn plus(self, other: Self) -> Self {
        let mut numerator = self.numerator.max(other.numerator);
        numerator.digits +=
            (1.0 + 10f64.powf(-(self.numerator.digits - other.numerator.digits).abs())).log10();
        Self { numerator, denominator: self.denominator.max(other.denominator), ..self.times(other) }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            numerator: self.numerator.times(other.numerator),
            denominator: self.denominator.times(other.denominator),
            nesting: self.nesting.max(other.nesting),
            counts: self.counts.max(other.counts),
            varies: self.varies || other.varies,
        }
    }

    pub fn power(self, exponent: i32) -> Self {
        let (numerator, denominator) = if exponent < 0 {
            (self.denominator, self.numerator)
        } else {
            (self.numerator, self.denominator)
        };
        let count = f64::from(exponent.unsigned_abs());
        Self { numerator: numerator.power(count), denominator: denominator.power(count), ..self }
    }

    pub fn digits(&self) -> f64 {
        self.numerator.max(self.denominator).digits
    }

    /// The limit that this size is past.
    pub fn over_limit(&self) -> Option<Mistake> {
        if self.nesting > MAX_NESTING {
            Some(Mistake::TooDeep)
        } else if self.counts > MAX_COUNTS {
            Some(Mistake::NestedCounts)
        } else if self.numerator.max(self.denominator).degree > MAX_DEGREE {
            Some(Mistake::DegreeTooHigh)
        } else {
            (self.digits() >= MAX_DIGITS as f64).then_some(Mistake::TooManyDigits)
        }
    }
}
