//! Bilinear equations, whose integer solutions come from divisors: `xy - 2x - 2y = 0` is `(x - 2)(y - 2) = 4`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::terms::{coefficient, is_multilinear};
use crate::kernel::poly::{Poly, Var};

/// `axy + bx + cy + d = 0`, as `(ax + c)(ay + b) = bc - ad`.
pub struct Bilinear {
    vars: [Var; 2],
    slope: BigInt,
    offsets: [BigInt; 2],
    pub product: BigInt,
}

impl Bilinear {
    pub fn of(p: &Poly) -> Option<Self> {
        let [x, y] = Vec::from_iter(p.variables()).try_into().ok()?;
        let [a, b, c, d] = [&[x, y][..], &[x], &[y], &[]].map(|vars| coefficient(p, vars));
        (!a.is_zero() && is_multilinear(p)).then(|| Self {
            vars: [x, y],
            product: &b * &c - &a * d,
            slope: a,
            offsets: [c, b],
        })
    }

    /// The variable of the first or second factor, with the integer that gives the factor this value.
    pub fn solve(&self, factor: usize, value: &BigInt) -> Option<(Var, BigInt)> {
        let (root, rest) = (value - &self.offsets[factor]).div_rem(&self.slope);
        rest.is_zero().then_some((self.vars[factor], root))
    }
}
