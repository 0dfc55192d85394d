//! Builds the kernel's cones: sums and products of what is known to be nonnegative.
//!
//! With `x >= 0` as fact 0 and `-2x - 1 >= 0` as fact 1, `sum_of([weighted(2, Fact(0)), Fact(1)])` expands to -1.

use num_bigint::BigInt;
use num_traits::One;

use crate::kernel::certificate::Cone;
use crate::kernel::poly::Poly;

pub fn sum_of(parts: impl IntoIterator<Item = Cone>) -> Cone {
    Cone::Sum(parts.into_iter().collect())
}

pub fn product_of(factors: impl IntoIterator<Item = Cone>) -> Cone {
    Cone::Product(factors.into_iter().collect())
}

/// `weight * cone`, in the shortest form.
pub fn weighted(weight: impl Into<BigInt>, cone: Cone) -> Cone {
    match (weight.into(), cone) {
        (weight, cone) if weight.is_one() => cone,
        (weight, Cone::Constant(value)) => Cone::Constant(weight * value),
        (weight, Cone::Product(factors)) => product_of([Cone::Constant(weight)].into_iter().chain(factors)),
        (weight, other) => product_of([Cone::Constant(weight), other]),
    }
}

/// The polynomial of an inequality, plus a constant that is not negative.
pub fn fact_plus(fact: usize, constant: impl Into<BigInt>) -> Cone {
    sum_of([Cone::Fact(fact), Cone::Constant(constant.into())])
}

/// The polynomial of an equation, times a constant of either sign.
pub fn equation_times(fact: usize, constant: impl Into<BigInt>) -> Cone {
    Cone::Multiple(Poly::constant(constant), fact)
}
