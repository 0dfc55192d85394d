//! Polynomial operations that searches need and the kernel does not.
//!
//! `4x^2 - 6x + 2` has the content 2, the key `2x^2 - 3x`, and the exact quotient `4x - 2` by `x - 1`.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::kernel::budget::{Budget, Spent};
use crate::kernel::number::gcd;
use crate::kernel::poly::{Monomial, Poly, Var};

/// In bits. Euclid's algorithm on longer numbers takes more time than the steps that pay for it.
pub const LONGEST_GCD: u64 = 2_048;

/// A polynomial as `scale * key + offset`. All that differ by a constant or a constant factor share
/// the key: it has no constant term, coprime coefficients, and a positive leading one.
pub struct Affine {
    pub scale: BigInt,
    pub key: Poly,
    pub offset: BigInt,
}

/// `scale * dividend = rest + the sum of quotient * divisor`, with a positive scale.
pub struct Division {
    pub scale: BigInt,
    pub quotients: Vec<Poly>,
    pub rest: Poly,
}

pub trait Algebra: Sized {
    fn scaled(&self, factor: &BigInt) -> Self;
    fn times_term(&self, monomial: &Monomial, coefficient: &BigInt) -> Self;
    /// `divisor` divides every coefficient.
    fn divided(&self, divisor: &BigInt) -> Self;
    fn content(&self) -> BigInt;
    /// Without its content, and with a positive leading coefficient.
    fn primitive(&self) -> Self;
    fn constant_term(&self) -> BigInt;
    /// Without its constant term.
    fn varying_part(&self) -> Self;
    /// With each coefficient reduced by a positive modulus.
    fn modulo(&self, modulus: &BigInt) -> Self;
    /// `None` for a constant.
    fn affine(&self) -> Option<Affine>;
    fn as_variable(&self) -> Option<Var>;
    fn only_variable(&self) -> Option<Var>;
    fn mentions(&self, var: Var) -> bool;
    /// The variables that occur just once, in a term `c x`, ascending and with their `c`.
    fn lone_variables(&self) -> Vec<(Var, BigInt)>;
    /// The coefficients of the powers of `var`, from the constant one up.
    fn coefficients_in(&self, var: Var) -> Vec<Self>;
    /// `None` if some variable has no value.
    fn value_at<'v>(&self, values: impl Fn(Var) -> Option<&'v BigInt>) -> Option<BigInt>;
    fn replaced(&self, var: Var, value: &Self, budget: &Budget) -> Result<Self, Spent>;
    /// The quotient, if it is a polynomial with integer coefficients.
    fn exact_quotient(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>, Spent>;
    /// Divides until no term of the rest is a multiple of a divisor's leading monomial. The rest,
    /// over the scale, is a linear function of the dividend.
    fn divide(&self, divisors: &[&Self], budget: &Budget) -> Result<Division, Spent>;
}

impl Algebra for Poly {
    fn scaled(&self, factor: &BigInt) -> Self {
        Self::from_terms(self.terms().iter().map(|(m, c)| (m.clone(), c * factor)))
    }

    fn times_term(&self, monomial: &Monomial, coefficient: &BigInt) -> Self {
        Self::from_terms(self.terms().iter().map(|(m, c)| (m.times(monomial), c * coefficient)))
    }

    fn divided(&self, divisor: &BigInt) -> Self {
        Self::from_terms(self.terms().iter().map(|(m, c)| (m.clone(), c / divisor)))
    }

    fn content(&self) -> BigInt {
        common_divisor(self.terms().iter().map(|(_, c)| c))
    }

    fn primitive(&self) -> Self {
        self.terms().first().map_or_else(Self::default, |(_, c)| self.divided(&(self.content() * c.signum())))
    }

    fn constant_term(&self) -> BigInt {
        self.terms().last().filter(|(m, _)| m.degree() == 0).map_or_else(BigInt::zero, |(_, c)| c.clone())
    }

    fn varying_part(&self) -> Self {
        Self::from_terms(self.terms().iter().filter(|(m, _)| m.degree() > 0).cloned())
    }

    fn modulo(&self, modulus: &BigInt) -> Self {
        Self::from_terms(self.terms().iter().map(|(m, c)| (m.clone(), c.mod_floor(modulus))))
    }

    fn affine(&self) -> Option<Affine> {
        let varying = || self.terms().iter().filter(|(m, _)| m.degree() > 0);
        let scale = common_divisor(varying().map(|(_, c)| c)) * varying().next()?.1.signum();
        let key = Self::from_terms(varying().map(|(m, c)| (m.clone(), c / &scale)));
        Some(Affine { scale, key, offset: self.constant_term() })
    }

    fn as_variable(&self) -> Option<Var> {
        match self.terms() {
            [(m, c)] if m.degree() == 1 && c.is_one() => Some(m.powers()[0].0),
            _ => None,
        }
    }

    fn only_variable(&self) -> Option<Var> {
        let mut vars = self.terms().iter().flat_map(|(m, _)| m.powers()).map(|(var, _)| *var);
        let first = vars.next()?;
        vars.all(|var| var == first).then_some(first)
    }

    fn mentions(&self, var: Var) -> bool {
        self.terms().iter().any(|(m, _)| exponent(m, var) > 0)
    }

    fn lone_variables(&self) -> Vec<(Var, BigInt)> {
        let (linear, higher): (Vec<_>, Vec<_>) = self.terms().iter().partition(|(m, _)| m.degree() == 1);
        let linear = linear.into_iter().rev().map(|(m, c)| (m.powers()[0].0, c.clone()));
        linear.filter(|(var, _)| higher.iter().all(|(m, _)| exponent(m, *var) == 0)).collect()
    }

    fn coefficients_in(&self, var: Var) -> Vec<Self> {
        let mut groups = vec![Vec::new()];
        for (m, c) in self.terms() {
            let power = exponent(m, var) as usize;
            groups.resize(groups.len().max(power + 1), Vec::new());
            groups[power]
                .push((Monomial::new(m.powers().iter().copied().filter(|(v, _)| *v != var)), c.clone()));
        }
        groups.into_iter().map(Self::from_terms).collect()
    }

    fn value_at<'v>(&self, values: impl Fn(Var) -> Option<&'v BigInt>) -> Option<BigInt> {
        let term = |(m, c): &(Monomial, BigInt)| {
            m.powers()
                .iter()
                .try_fold(c.clone(), |product, &(var, e)| Some(product * values(var)?.pow(e as u32)))
        };
        self.terms().iter().map(term).sum()
    }

    fn replaced(&self, var: Var, value: &Self, budget: &Budget) -> Result<Self, Spent> {
        budget.spend(self.size())?;
        if !self.mentions(var) {
            return Ok(self.clone());
        }
        let mut result = Self::default();
        for coefficient in self.coefficients_in(var).into_iter().rev() {
            result = Self::sum([result.times(value, budget)?, coefficient]);
        }
        Ok(result)
    }

    fn exact_quotient(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>, Spent> {
        let ratio = |(m, c): (&Monomial, &BigInt), (n, d): &(Monomial, BigInt)| {
            Some((quotient(m, n)?, c.is_multiple_of(d).then(|| c / d)?))
        };
        let (Some(first), Some(last)) = (divisor.terms().first(), divisor.terms().last()) else {
            return Ok(None);
        };
        budget.spend(1)?;
        let ends = self.terms().first().map(|end| (end, first)).into_iter();
        if ends
            .chain(self.terms().last().map(|end| (end, last)))
            .any(|((m, c), end)| ratio((m, c), end).is_none())
        {
            return Ok(None);
        }
        let (mut rest, mut found) = (Dividend::new(self, budget)?, Vec::new());
        while let Some(leading) = rest.terms.last_key_value() {
            let Some((m, c)) = ratio(leading, first) else { return Ok(None) };
            rest.subtract(divisor, &m, &c, budget)?;
            found.push((m, c));
        }
        Ok(Some(Self::from_terms(found)))
    }

    fn divide(&self, divisors: &[&Self], budget: &Budget) -> Result<Division, Spent> {
        let (mut work, mut scale) = (Dividend::new(self, budget)?, BigInt::one());
        // The quotients, and last the rest.
        let mut parts: Vec<Vec<(Monomial, BigInt)>> = vec![Vec::new(); divisors.len() + 1];
        while let Some((m, c)) = work.terms.last_key_value() {
            budget.spend(1 + divisors.len() as u64 / 4)?;
            let fitting =
                divisors.iter().enumerate().find_map(|(i, d)| Some((i, quotient(m, &d.terms().first()?.0)?)));
            let Some((i, monomial)) = fitting else {
                parts[divisors.len()].extend(work.terms.pop_last());
                continue;
            };
            let leading = &divisors[i].terms()[0].1;
            let common = quick_gcd(c, leading);
            let (growth, coefficient) = (leading.abs() / &common, c / common * leading.signum());
            if !growth.is_one() {
                let count = work.terms.len() + parts.iter().map(Vec::len).sum::<usize>();
                budget.spend_on_products(count as u64, scale.bits() + c.bits(), growth.bits())?;
                let settled = parts.iter_mut().flatten().map(|(_, c)| c);
                work.terms.values_mut().chain(settled).chain([&mut scale]).for_each(|c| *c *= &growth);
            }
            work.subtract(divisors[i], &monomial, &coefficient, budget)?;
            parts[i].push((monomial, coefficient));
        }
        let mut quotients: Vec<Self> = parts.into_iter().map(Self::from_terms).collect();
        let rest = quotients.pop().unwrap_or_default();
        Ok(Division { scale, quotients, rest })
    }
}

/// A polynomial under division, from which multiples are taken in place.
pub struct Dividend {
    pub terms: BTreeMap<Monomial, BigInt>,
}

impl Dividend {
    pub fn new(p: &Poly, budget: &Budget) -> Result<Self, Spent> {
        budget.spend(p.size())?;
        Ok(Self { terms: p.terms().iter().cloned().collect() })
    }

    pub fn subtract(
        &mut self,
        p: &Poly,
        monomial: &Monomial,
        factor: &BigInt,
        budget: &Budget,
    ) -> Result<(), Spent> {
        budget.spend_on_products(3 * p.terms().len() as u64, p.bits(), factor.bits())?;
        for (m, c) in p.terms() {
            let product = m.times(monomial);
            let left = self.terms.remove(&product).unwrap_or_default() - c * factor;
            if !left.is_zero() {
                self.terms.insert(product, left);
            }
        }
        Ok(())
    }
}

/// A common factor of positive degree, by Euclid's algorithm. In several variables that may miss one,
/// but not one that is either of the two.
pub fn common_factor(first: &Poly, second: &Poly, budget: &Budget) -> Result<Option<Poly>, Spent> {
    let (mut a, mut b) = (first.clone(), second.clone());
    for _ in 0..=first.degree().min(second.degree()) + 1 {
        if a.degree() == 0 || b.degree() == 0 {
            break;
        }
        let rest = a.divide(&[&b], budget)?.rest;
        if rest.is_zero() {
            return Ok(Some(b));
        }
        (a, b) = (b, rest.primitive());
    }
    Ok(None)
}

/// The greatest common divisor, or 1 where huge numbers do not give it up at once. Searches use it to
/// keep numbers small, for which any common divisor will do.
pub fn quick_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    for _ in 0..8 {
        if a.bits().min(b.bits()) <= LONGEST_GCD {
            return gcd(&a, &b);
        }
        (a, b) = (b.clone(), a % b);
    }
    BigInt::one()
}

fn common_divisor<'a>(numbers: impl Iterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigInt::zero();
    for number in numbers {
        common = quick_gcd(number, &common);
        if common.is_one() {
            break;
        }
    }
    common
}

pub fn exponent(monomial: &Monomial, var: Var) -> u64 {
    monomial.powers().iter().find(|(v, _)| *v == var).map_or(0, |(_, exponent)| *exponent)
}

pub fn is_multiple(monomial: &Monomial, divisor: &Monomial) -> bool {
    divisor.degree() <= monomial.degree()
        && divisor.powers().iter().all(|&(var, e)| e <= exponent(monomial, var))
}

pub fn quotient(monomial: &Monomial, divisor: &Monomial) -> Option<Monomial> {
    let lowered = monomial.powers().iter().map(|&(var, e)| (var, e - exponent(divisor, var)));
    is_multiple(monomial, divisor).then(|| Monomial::new(lowered))
}

/// The monomials that raise `left` and `right` to their least common multiple.
pub fn to_common_multiple(left: &Monomial, right: &Monomial) -> [Monomial; 2] {
    let lacking = |own: &Monomial, other: &Monomial| {
        Monomial::new(other.powers().iter().map(|&(var, e)| (var, e.saturating_sub(exponent(own, var)))))
    };
    [lacking(left, right), lacking(right, left)]
}

/// The terms by which to multiply two nonzero polynomials so that their leading terms cancel in the sum.
pub fn cancelling_terms(left: &Poly, right: &Poly) -> [(Monomial, BigInt); 2] {
    let ((m, c), (n, d)) = (&left.terms()[0], &right.terms()[0]);
    let ([raise_left, raise_right], common) = (to_common_multiple(m, n), quick_gcd(c, d));
    [(raise_left, d / &common), (raise_right, -c / common)]
}

pub fn square_root(monomial: &Monomial) -> Option<Monomial> {
    let even = monomial.powers().iter().all(|(_, e)| e % 2 == 0);
    even.then(|| Monomial::new(monomial.powers().iter().map(|&(var, e)| (var, e / 2))))
}

pub fn term(monomial: Monomial, coefficient: impl Into<BigInt>) -> Poly {
    Poly::from_terms([(monomial, coefficient.into())])
}
