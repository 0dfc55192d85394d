//! Operations on rational functions of an index in an interval. `abs(k - 3)` breaks at 3, and
//! `gcd(k, 6)` has the period 6; on each part it is a polynomial.
//!
//! A function that has no rule here is still evaluated where its arguments are constant.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::line::Irregularity;
use crate::algebra::share::within;
use crate::algebra::{Interval, RationalFunction, Univariate, big, roots_modulo};
use crate::kernel::budget::Budget;
use crate::kernel::claim::Function;
use crate::kernel::number;

/// Finding the sign changes of a polynomial takes the cube of its degree.
const HIGHEST_DEGREE: usize = 32;

pub type Restricted = Result<RationalFunction, Irregularity>;

/// Whether the sign of `f` is a wanted one, if the answer is the same at all the indices.
pub fn has_sign(
    f: &RationalFunction,
    wanted: impl Fn(Sign) -> bool,
    indices: &Interval,
    budget: &Budget,
) -> Result<bool, Irregularity> {
    let p = &match f.as_polynomial() {
        Some((numerator, _)) if numerator.degree() == 0 => {
            return Ok(wanted(numerator.coefficient(0).sign()));
        }
        Some((numerator, _)) => numerator.clone(),
        None => f.numerator.times(&f.denominator, budget)?,
    };
    let is_wanted = |k: &BigInt| wanted(p.at(k).sign());
    let mut breaks = p.sign_changes(indices, budget)?;
    breaks.retain(|k| is_wanted(k) != is_wanted(&(k - 1)));

    if breaks.is_empty() { Ok(is_wanted(indices.some_member())) } else { Err(Irregularity::Breaks(breaks)) }
}

pub fn product(f: &RationalFunction, g: &RationalFunction, budget: &Budget) -> Restricted {
    let degree = |f: &RationalFunction| f.numerator.degree().max(f.denominator.degree());
    if degree(f) + degree(g) > HIGHEST_DEGREE { Err(Irregularity::Unknown) } else { Ok(f.times(g, budget)?) }
}

pub fn quotient(
    f: &RationalFunction,
    g: &RationalFunction,
    indices: &Interval,
    budget: &Budget,
) -> Restricted {
    require(has_sign(g, |sign| sign != Sign::NoSign, indices, budget)?)?;
    Ok(f.over(g, budget)?)
}

pub fn power(base: &RationalFunction, exponent: &BigInt, indices: &Interval, budget: &Budget) -> Restricted {
    if base.as_constant().is_some() {
        return apply(Function::Power, vec![base.clone(), exponent.clone().into()], indices, budget);
    }
    let (count, one) = (exponent.magnitude().to_u32().ok_or(Irregularity::Unknown)?, BigInt::one());
    let power = (0..count).try_fold(one.clone().into(), |power, _| product(&power, base, budget))?;
    if exponent.is_negative() { quotient(&one.into(), &power, indices, budget) } else { Ok(power) }
}

pub fn apply(
    function: Function,
    arguments: Vec<RationalFunction>,
    indices: &Interval,
    budget: &Budget,
) -> Restricted {
    if let Some(constants) = arguments.iter().map(RationalFunction::as_constant).collect::<Option<Vec<_>>>() {
        return Ok(function.value(&constants, budget)?.ok_or(Irregularity::Undefined)?.into());
    }
    let of = |function, arguments: &[&RationalFunction]| {
        apply(function, arguments.iter().copied().cloned().collect(), indices, budget)
    };
    let is_negative = |f: &RationalFunction| has_sign(f, |sign| sign == Sign::Minus, indices, budget);
    match (function, &arguments[..]) {
        (_, [f, g, rest @ ..]) if !rest.is_empty() => {
            rest.iter().try_fold(of(function, &[f, g])?, |value, next| of(function, &[&value, next]))
        }
        (Function::Floor, [f]) => Ok(floor(f, indices)?.into()),
        (Function::Ceil, [f]) => Ok(RationalFunction::from(floor(&f.clone().negated(), indices)?).negated()),
        (Function::Abs, [f]) => Ok(if is_negative(f)? { f.clone().negated() } else { f.clone() }),
        (Function::Min | Function::Max, [f, g]) => {
            Ok(if is_negative(&f.minus(g, budget)?)? == (function == Function::Min) { f } else { g }.clone())
        }
        (Function::Gcd, [f, g]) => of(Function::Abs, &[&gcd(integer(f)?, integer(g)?, budget)?.into()]),
        (Function::Lcm, [f, g]) => {
            let (common, product) = (of(Function::Gcd, &[f, g])?, product(f, g, budget)?);
            if product.numerator.is_zero() {
                return Ok(product);
            }
            let is_zero = has_sign(&common, |sign| sign == Sign::NoSign, indices, budget)?;
            if is_zero { Ok(common) } else { of(Function::Abs, &[&product.over(&common, budget)?]) }
        }
        (Function::Mod | Function::Inverse | Function::Jacobi, [f, m]) if m.as_constant().is_some() => {
            let modulus = integer(m)?.coefficient(0);
            require(!modulus.is_zero())?;
            of(function, &[&remainder(f, &modulus)?, m])
        }
        // By quadratic reciprocity, the symbol of a constant `c` has the period `4c`.
        (Function::Jacobi, [c, n]) if c.as_constant().is_some_and(|c| !c.is_zero()) => {
            require(!is_negative(n)?)?;
            of(function, &[c, &remainder(n, &(integer(c)?.coefficient(0) * 4))?])
        }
        (Function::Power, [base, exponent]) if exponent.as_constant().is_some() => {
            power(base, &integer(exponent)?.coefficient(0), indices, budget)
        }
        (Function::Power, [base, exponent]) if base.as_constant().is_some_and(|base| base.abs().is_one()) => {
            of(function, &[base, &remainder(exponent, &2.into())?])
        }
        _ => Err(Irregularity::Unknown),
    }
}

fn require(is_defined: bool) -> Result<(), Irregularity> {
    if is_defined { Ok(()) } else { Err(Irregularity::Undefined) }
}

/// Succeeds if `p` has one residue modulo `m` at every index.
fn is_constant_modulo(p: &Univariate, m: &BigInt) -> Result<(), Irregularity> {
    let period = m.abs() / p.coefficients().iter().skip(1).fold(m.abs(), |common, c| number::gcd(c, &common));
    if period.is_one() { Ok(()) } else { Err(Irregularity::Period(period)) }
}

fn floor(f: &RationalFunction, indices: &Interval) -> Result<Univariate, Irregularity> {
    if let (Some((p, divisor)), Some(lower), Some(upper)) =
        (f.as_polynomial(), &indices.lower, &indices.upper)
    {
        // A linear function is monotone, so its floor is constant between two ends at which it agrees.
        let [first, last] = [lower, upper].map(|end| p.at(end).div_floor(divisor));
        if p.degree() == 1 && first == last {
            return Ok(first.into());
        }
    }
    let (numerator, denominator) = f.as_polynomial().ok_or(Irregularity::Unknown)?;
    is_constant_modulo(numerator, denominator)?;
    Ok(Univariate::new(numerator.coefficients().iter().map(|c| c.div_floor(denominator)).collect()))
}

/// The argument of a function that is undefined on a fraction.
fn integer(f: &RationalFunction) -> Result<Univariate, Irregularity> {
    floor(f, &Interval::default()).and_then(|floor| require(f.as_integral().is_some()).map(|()| floor))
}

/// The modulus is not zero.
fn remainder(f: &RationalFunction, modulus: &BigInt) -> Restricted {
    let p = integer(f)?;
    is_constant_modulo(&p, modulus)?;
    Ok(p.coefficient(0).mod_floor(&modulus.abs()).into())
}

/// The greatest common divisor, up to its sign.
fn gcd(mut f: Univariate, mut g: Univariate, budget: &Budget) -> Result<Univariate, Irregularity> {
    // Euclid's algorithm on the slopes leaves a constant.
    while f.degree() == 1 && g.degree() == 1 {
        budget.spend_on_products(2, f.bits(), g.bits())?;
        let rest = f.clone() - g.scaled(&(f.coefficient(1) / g.coefficient(1)));
        (f, g) = (g, rest);
    }
    let (moving, fixed) = if g.degree() == 0 { (f, g) } else { (g, f) };
    if fixed.degree() > 0 {
        return Err(Irregularity::Unknown);
    }
    if fixed.is_zero() {
        return Ok(moving);
    }
    budget.spend_on_gcd(moving.bits(), fixed.bits())?;
    let common = number::gcd(&moving.content(), &fixed.coefficient(0));
    let (moving, rest, mut period) = (moving.reduced(&common), fixed.coefficient(0) / &common, BigInt::one());
    if moving.degree() > 0 {
        for (prime, _) in within(budget, budget.left() / 4, |share| big::factor(&rest, share))?? {
            if !roots_modulo(&moving, &prime, budget)?.is_empty() {
                period *= prime;
            }
        }
    }
    if period.is_one() { Ok(common.into()) } else { Err(Irregularity::Period(period)) }
}
