//! Formulas kept in the factors in which they are written. An equation is cleared as a person would
//! clear it: `4/(2k) = 1/k + 1/k` is multiplied by `k`, the least common multiple of those factors.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::budget::for_a_remark;
use crate::algebra::multivariate::{Algebra, common_factor};
use crate::kernel::auxiliary::Auxiliary;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Condition, Formula, Function, Relation};
use crate::kernel::lower::Lowering;
use crate::kernel::number::gcd;
use crate::kernel::poly::{Poly, Var};
use crate::report::math::PrintScope;

use crate::spec::build::{joined, poly_formula, power, product, signed};

/// Names stand for their definitions down to this depth.
const DEEPEST: usize = 64;
/// Larger constants are left as factors like any other.
const CONSTANT_BITS: u64 = 4_096;

pub struct Cleared {
    pub scope: PrintScope,
    /// What both sides were multiplied by. It is nonzero wherever they are defined.
    pub multiplier: Formula,
    pub sides: [Formula; 2],
    pub expanded: [Poly; 2],
}

/// A constant times powers of polynomials, each by its index in a [`FactorBase`].
struct Factored {
    constant: BigRational,
    powers: BTreeMap<usize, i64>,
}

/// The distinct polynomial factors met so far.
struct FactorBase<'a> {
    claim: &'a Claim,
    lowering: Lowering<'a>,
    /// Each factor, and how it was written.
    factors: Vec<(Poly, Formula)>,
    /// What is put for the variables, if anything.
    values: BTreeMap<Var, Poly>,
    budget: &'a Budget,
}

/// `None` for anything but an equation, and for one that is too large.
pub fn cleared(claim: &Claim, condition: &Condition) -> Option<Cleared> {
    let (sides, budget) = (sides_of(condition)?, for_a_remark());
    Some(FactorBase::new(claim, &budget).ok()?.clear(sides).ok()?.0)
}

/// The left side of an equation less the right one, in lowest terms. `None` if that is too much work, or if
/// its powers cannot be written as they were stated.
pub fn difference(claim: &Claim, condition: &Condition) -> Option<(PrintScope, Formula)> {
    let (sides, budget) = (sides_of(condition)?, for_a_remark());
    let mut base = FactorBase::new(claim, &budget).ok()?;
    base.lowering.condition(condition, &budget).ok()?;
    base.values = trivial_powers(claim, base.lowering.auxiliaries())?;
    let (Cleared { scope, expanded: [left, right], .. }, multiplier) = base.clear(sides).ok()?;
    let mut term = multiplier.inverse();
    base.include(&mut term, &left - &right, None, 1).ok()?;
    Some((scope, base.lowest_terms(term).ok()?.0))
}

fn sides_of(condition: &Condition) -> Option<[&Formula; 2]> {
    let Condition::Compare(left, links) = condition else { return None };
    let [(Relation::Equal, right)] = &links[..] else { return None };
    Some([left, right])
}

/// The kernel reads `b^e` as `b^max(e, 0)` over `b^max(-e, 0)`. This puts 1 for each that the ranges show to be 1.
/// `None` if a `max` would still be seen: where an exponent may have either sign, or inside a function.
fn trivial_powers(claim: &Claim, auxiliaries: &[Auxiliary]) -> Option<BTreeMap<Var, Poly>> {
    let (scope, mut ones) = (PrintScope::of(claim), BTreeMap::new());
    for (var, auxiliary) in (claim.variables.len() as Var..).zip(auxiliaries) {
        let Auxiliary::Value(function, arguments) = auxiliary else { continue };
        if arguments.iter().flat_map(Poly::variables).any(|inner| ones.contains_key(&inner)) {
            return None;
        }
        if *function == Function::NaturalPower && !scope.is_natural(&arguments[1]) {
            ones.insert(var, scope.is_natural(&-&arguments[1]).then(|| Poly::constant(1))?);
        }
    }
    Some(ones)
}

/// `times` the formula with polynomials put for its variables: in factors, and expanded unless that
/// leaves a denominator. `None` if it is too large, or if the claim has functions.
pub fn factored_at(
    claim: &Claim,
    formula: &Formula,
    point: &[Poly],
    times: &Poly,
) -> Option<(Formula, Option<Poly>)> {
    let budget = for_a_remark();
    let mut base = FactorBase::new(claim, &budget).ok()?;
    base.values = (0..).zip(point.iter().cloned()).collect();
    let mut term = Factored::one();
    base.include(&mut term, times.clone(), None, 1).ok()?;
    base.multiply(&mut term, formula, 1, 0).ok()?;
    base.lowest_terms(term).ok().filter(|_| base.lowering.auxiliaries().is_empty())
}

impl<'a> FactorBase<'a> {
    fn new(claim: &'a Claim, budget: &'a Budget) -> Result<Self, Spent> {
        let lowering = Lowering::new(claim, budget)?;
        Ok(Self { claim, lowering, factors: Vec::new(), values: BTreeMap::new(), budget })
    }

    /// Gives the multiplier in its factors too.
    fn clear(&mut self, sides: [&Formula; 2]) -> Result<(Cleared, Factored), Spent> {
        let sides = [self.terms(sides[0])?, self.terms(sides[1])?];
        let mut multiplier = Factored::one();
        for term in sides.iter().flatten() {
            let known = multiplier.constant.numer();
            self.budget.spend_on_products(64, known.bits(), term.constant.denom().bits())?;
            multiplier.constant = (known / gcd(known, term.constant.denom()) * term.constant.denom()).into();
            for (factor, exponent) in &term.powers {
                let needed = multiplier.powers.entry(*factor).or_default();
                *needed = (-exponent).max(*needed);
            }
        }
        let side = |terms: &[Factored]| {
            let terms = terms.iter().map(|term| self.written(&term.times(&multiplier)));
            let (formulas, polys): (Vec<_>, Vec<_>) = terms.collect::<Result<_, Spent>>()?;
            Ok::<_, Spent>((joined(formulas, Formula::Sum), Poly::sum(polys)))
        };
        let (left, right) = (side(&sides[0])?, side(&sides[1])?);
        let cleared = Cleared {
            scope: PrintScope::of(self.claim).with_auxiliaries(self.lowering.auxiliaries()),
            multiplier: self.written(&multiplier)?.0,
            sides: [left.0, right.0],
            expanded: [left.1, right.1],
        };
        Ok((cleared, multiplier))
    }

    /// Cancels what factors above and below the bar have in common. Gives the polynomial too, if it is one.
    fn lowest_terms(&mut self, mut term: Factored) -> Result<(Formula, Option<Poly>), Spent> {
        while let Some((in_numer, in_denom, [numer, denom])) = self.cancellable(&term)? {
            *term.powers.entry(in_numer).or_default() -= 1;
            *term.powers.entry(in_denom).or_default() += 1;
            self.include(&mut term, numer, None, 1)?;
            self.include(&mut term, denom, None, -1)?;
        }
        let (numer, expanded) = self.written(&Factored {
            constant: term.constant.numer().clone().into(),
            powers: term.powers.clone(),
        })?;
        let in_denom = term.powers.iter().map(|(factor, exponent)| (*factor, -exponent)).collect();
        let (denom, divisor) =
            self.written(&Factored { constant: term.constant.denom().clone().into(), powers: in_denom })?;
        Ok(if divisor.is_one() || expanded.is_zero() {
            (numer, Some(expanded))
        } else {
            (numer.over(denom), None)
        })
    }

    /// A factor above the bar and one below it, and what is left of each without a divisor that they share.
    fn cancellable(&self, term: &Factored) -> Result<Option<(usize, usize, [Poly; 2])>, Spent> {
        let side = |sign: i64| {
            term.powers
                .iter()
                .filter(move |(_, exponent)| exponent.signum() == sign)
                .map(|(factor, _)| *factor)
        };
        for (in_numer, in_denom) in
            side(1).flat_map(|in_numer| side(-1).map(move |in_denom| (in_numer, in_denom)))
        {
            let [numer, denom] = [in_numer, in_denom].map(|factor| &self.factors[factor].0);
            if let Some(common) = common_factor(numer, denom, self.budget)?
                && let Some(numer) = numer.exact_quotient(&common, self.budget)?
                && let Some(denom) = denom.exact_quotient(&common, self.budget)?
            {
                return Ok(Some((in_numer, in_denom, [numer, denom])));
            }
        }
        Ok(None)
    }

    fn terms(&mut self, side: &Formula) -> Result<Vec<Factored>, Spent> {
        let parts = if let Formula::Sum(parts) = side { parts.iter().collect() } else { vec![side] };
        let term = |part| {
            let mut term = Factored::one();
            self.multiply(&mut term, part, 1, 0).map(|()| term)
        };
        parts.into_iter().map(term).collect()
    }

    /// Multiplies the term by `formula^exponent`, taking products apart and lowering all else.
    fn multiply(
        &mut self,
        term: &mut Factored,
        formula: &Formula,
        exponent: i64,
        depth: usize,
    ) -> Result<(), Spent> {
        self.budget.spend(1 + exponent.unsigned_abs())?;
        let claim = self.claim;
        let is_product =
            |f: &Formula| matches!(f, Formula::Product(_) | Formula::Quotient(..) | Formula::Power(..));
        match formula {
            Formula::Name(i) if depth < DEEPEST && is_product(&claim.definitions[*i].formula) => {
                self.multiply(term, &claim.definitions[*i].formula, exponent, depth + 1)
            }
            Formula::Negate(inner) => {
                self.include(term, Poly::constant(-1), None, exponent)?;
                self.multiply(term, inner, exponent, depth)
            }
            Formula::Product(parts) => {
                parts.iter().try_for_each(|part| self.multiply(term, part, exponent, depth))
            }
            Formula::Quotient(numer, denom) => {
                self.multiply(term, numer, exponent, depth)?;
                self.multiply(term, denom, -exponent, depth)
            }
            Formula::Power(base, power) => {
                self.multiply(term, base, exponent.saturating_mul((*power).into()), depth)
            }
            _ => {
                let fraction = self.lowering.formula(formula, self.budget)?;
                let written = (fraction.denom.is_one() && self.values.is_empty()).then_some(formula);
                self.include(term, fraction.numer.substitute(&self.values, self.budget)?, written, exponent)?;
                self.include(term, fraction.denom.substitute(&self.values, self.budget)?, None, -exponent)
            }
        }
    }

    /// Multiplies the term by `poly^exponent`. The content joins the constant, and the rest the base.
    fn include(
        &mut self,
        term: &mut Factored,
        poly: Poly,
        written: Option<&Formula>,
        exponent: i64,
    ) -> Result<(), Spent> {
        let small = poly.bits() <= CONSTANT_BITS && !poly.is_zero();
        let content = match poly.as_constant() {
            _ if !small => BigInt::one(),
            Some(constant) => constant,
            None => poly.content(),
        };
        let size = term.constant.numer().bits() + term.constant.denom().bits();
        let size = size.saturating_add(content.bits().saturating_mul(exponent.unsigned_abs()));
        self.budget.spend_on_products(64, size, size)?;
        self.budget.spend(poly.size() + self.factors.len() as u64)?;
        term.constant *= BigRational::from(content.clone()).pow(exponent.try_into().or(Err(Spent))?);
        let poly = poly.divided(&content);
        if !poly.is_one() {
            let index = self.factors.iter().position(|(known, _)| *known == poly).unwrap_or_else(|| {
                let written =
                    written.filter(|_| content.is_one()).cloned().unwrap_or_else(|| poly_formula(&poly));
                self.factors.push((poly, written));
                self.factors.len() - 1
            });
            *term.powers.entry(index).or_default() += exponent;
        }
        Ok(())
    }

    /// A term that has no denominator, in factors and expanded.
    fn written(&self, term: &Factored) -> Result<(Formula, Poly), Spent> {
        let constant = term.constant.to_integer();
        let (mut factors, mut expanded) =
            (vec![Formula::Number(constant.abs())], Poly::constant(constant.clone()));
        for (factor, exponent) in term.powers.iter().filter(|(_, exponent)| **exponent > 0) {
            let (poly, written) = &self.factors[*factor];
            expanded = expanded.times(&poly.power(exponent.unsigned_abs(), self.budget)?, self.budget)?;
            factors.push(power(written.clone(), (*exponent).try_into().or(Err(Spent))?));
        }
        Ok((signed(constant.is_negative(), product(factors)), expanded))
    }
}

impl Factored {
    fn one() -> Self {
        Self { constant: BigRational::one(), powers: BTreeMap::new() }
    }

    fn inverse(&self) -> Self {
        Self {
            constant: self.constant.recip(),
            powers: self.powers.iter().map(|(factor, exponent)| (*factor, -exponent)).collect(),
        }
    }

    fn times(&self, other: &Self) -> Self {
        let mut powers = self.powers.clone();
        other.powers.iter().for_each(|(factor, exponent)| *powers.entry(*factor).or_default() += exponent);
        Self { constant: &self.constant * &other.constant, powers }
    }
}
