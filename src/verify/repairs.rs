//! Changes of one thing each that make a false claim a theorem.
//!
//! `4/(4k + 3) = 1/(k + 1) + 1/(k(4k + 3))` is false, and a variant shows that the last denominator would
//! have to be `4k^2 + 7k + 3`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::outcome::Repair;
use super::variants::Variants;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Decomposition, Formula, Point, Statement, Term, Variable};
use crate::kernel::eval::Evaluator;
use crate::kernel::lower::{Fraction, Lowering};
use crate::spec::build::{poly_formula, signed};

/// A range that is wrong by more than this is no slip.
const LARGEST_SHIFT: u8 = 12;
/// But a condition in one variable may be meant for large values only.
const FARTHEST_SHIFT: u16 = 1024;
const MOST_SHIFTED_VARIABLES: usize = 6;

pub struct RepairSearch<'a> {
    pub claim: &'a Claim,
    pub counterexample: &'a [BigInt],
    pub variants: Variants<'a>,
}

impl RepairSearch<'_> {
    fn prove(&self, variant: Claim) -> Result<(), Option<Point>> {
        self.variants.prove(variant, Some(self.counterexample))
    }

    pub fn find(&self, sides_differ: bool) -> Vec<Repair> {
        let mut highest = self.counterexample.to_vec();
        let ranged = (0..self.counterexample.len().min(MOST_SHIFTED_VARIABLES))
            .find_map(|i| self.raised(i, &mut highest))
            .or_else(|| self.made_positive());
        if ranged.is_some() {
            return ranged.into_iter().collect();
        }
        let Some(stated) = self.claim.decomposition().filter(|_| sides_differ) else {
            return self.raised_far().into_iter().collect();
        };
        let balanced = self.balanced(stated).filter(|repairs| !repairs.is_empty());
        balanced.unwrap_or_else(|| self.rescaled(stated).into_iter().collect())
    }

    fn holds_from(&self, variable: usize, lower: &BigInt) -> Result<(), Option<Point>> {
        let mut variant = self.claim.clone();
        variant.variables[variable].lower = Some(lower.clone());
        self.prove(variant)
    }

    fn holds_as(&self, decomposition: Decomposition) -> bool {
        let Statement::Holds { show, .. } = &self.claim.statement else { return false };
        let statement = Statement::Holds { decomposition: Some(decomposition), show: show.clone() };
        self.prove(Claim { statement, ..self.claim.clone() }).is_ok()
    }

    /// Raises a variable's lower bound past one counterexample after another. `highest` has the greatest
    /// value of each variable in any counterexample so far.
    fn raised(&self, variable: usize, highest: &mut [BigInt]) -> Option<Repair> {
        let range = &self.claim.variables[variable];
        let last = range.lower.clone().unwrap_or_default() + LARGEST_SHIFT;
        // Two counterexamples in a row are common, and many mean that the claim is false all along.
        for _ in 0..4 {
            let lower = Some(&highest[variable] + 1_u8)
                .filter(|lower| *lower <= last && range.upper.iter().all(|upper| lower < upper))?;
            match self.holds_from(variable, &lower) {
                Ok(()) => return Some(Repair::LowerBound { variable, lower }),
                Err(point) => {
                    highest.iter_mut().zip(point?).for_each(|(high, value)| *high = value.max(high.clone()))
                }
            }
        }
        None
    }

    /// For a claim in one variable that holds from some value on: bisects for that value.
    fn raised_far(&self) -> Option<Repair> {
        let [failure] = self.counterexample else { return None };
        if self.claim.variables[0].upper.is_some() || self.claim.covering().is_some() {
            return None;
        }
        let (mut failure, mut lower) = (failure.clone(), failure + FARTHEST_SHIFT);
        self.holds_from(0, &lower).ok()?;
        while &lower - &failure > BigInt::one() {
            let middle: BigInt = (&lower + &failure) >> 1;
            match self.holds_from(0, &middle) {
                Ok(()) => lower = middle,
                Err(point) => failure = point.map_or(middle, |mut point| point.swap_remove(0)),
            }
        }
        Some(Repair::LowerBound { variable: 0, lower })
    }

    /// Authors differ on whether 0 is a natural number.
    fn made_positive(&self) -> Option<Repair> {
        let mut variant = self.claim.clone();
        let is_natural = |range: &Variable| range.lower == Some(BigInt::zero()) && range.upper.is_none();
        let variables: Vec<usize> =
            (0..self.counterexample.len()).filter(|&i| is_natural(&variant.variables[i])).collect();
        variables.iter().for_each(|&i| variant.variables[i].lower = Some(BigInt::one()));
        let may_help = variables.len() > 1 && variables.iter().any(|&i| self.counterexample[i].is_zero());
        (may_help && self.prove(variant).is_ok()).then_some(Repair::Positive { variables })
    }

    /// Solves the equation for its left side, and for each denominator.
    fn balanced(&self, stated: &Decomposition) -> Option<Vec<Repair>> {
        let budget = Budget::new(self.variants.options.budget / 100);
        let mut lowering = Lowering::new(self.claim, &budget).ok()?;
        let sum = Formula::Sum(stated.terms.iter().map(summand).collect());
        let mut solved =
            |formula: Formula| self.as_polynomial(lowering.formula(&formula, &budget).ok()?, &budget);
        let by_a = solved(stated.r.clone().over(sum.clone())).map(|a| (stated.r.clone(), a));
        let by_r = solved(Formula::Product(vec![stated.a.clone(), sum])).map(|r| (r, stated.a.clone()));
        let left = by_a
            .into_iter()
            .chain(by_r.filter(|(r, _)| matches!(r, Formula::Number(_))))
            .find(|(r, a)| self.holds_as(Decomposition { r: r.clone(), a: a.clone(), ..stated.clone() }));
        let denominator = (0..stated.terms.len()).rev().find_map(|place| {
            let value = solved(needed_denominator(stated, place))?;
            self.with_denominator(stated, place, value)
        });
        Some(left.map(|(r, a)| Repair::LeftSide { r, a }).into_iter().chain(denominator).collect())
    }

    fn with_denominator(&self, stated: &Decomposition, place: usize, value: Formula) -> Option<Repair> {
        let mut mended = stated.clone();
        mended.terms[place].value = Formula::number(1).over(value.clone());
        self.holds_as(mended).then_some(Repair::Denominator { place, value })
    }

    /// Reads from the counterexample by which factor a denominator is off: a sign, a variable or a small
    /// number. Unlike solving, this works where the equation holds only under the hypotheses.
    fn rescaled(&self, stated: &Decomposition) -> Option<Repair> {
        let budget = Budget::new(self.variants.options.budget / 100);
        let mut here = Evaluator::new(self.claim, self.counterexample, &budget);
        stated.terms.iter().enumerate().rev().find_map(|(place, term)| {
            let ratio = Formula::Product(vec![needed_denominator(stated, place), term.value.clone()]);
            let ratio = here.value(&ratio).ok().filter(|ratio| !ratio.is_zero())?;
            if ratio == -BigRational::one() {
                let mut mended = stated.clone();
                mended.terms[place].subtracted ^= true;
                return self.holds_as(mended).then_some(Repair::Sign { place });
            }
            let Formula::Quotient(numer, written) = &term.value else { return None };
            let size = Some(if ratio.is_integer() { ratio.clone() } else { ratio.recip() })
                .filter(|size| size.is_integer() && **numer == Formula::number(1))?
                .to_integer();
            let variables = (0..self.counterexample.len()).filter(|&i| self.counterexample[i] == size);
            let number =
                (size.is_positive() && size <= LARGEST_SHIFT.into()).then(|| Formula::number(size.clone()));
            variables.map(Formula::Variable).chain(number).find_map(|factor| {
                let value = match ((**written).clone(), ratio.is_integer()) {
                    (written, false) => written.over(factor),
                    (Formula::Product(parts), true) => Formula::Product(beside(parts, factor)),
                    (written, true) => Formula::Product(beside(vec![written], factor)),
                };
                self.with_denominator(stated, place, value)
            })
        })
    }

    /// The fraction as a polynomial in the claim's variables, or as one over a number.
    fn as_polynomial(&self, Fraction { numer, denom }: Fraction, budget: &Budget) -> Option<Formula> {
        let primitive = Some(denom.primitive()).filter(|_| !denom.is_zero())?;
        let number = denom.exact_quotient(&primitive, budget).ok()??.as_constant()?;
        let quotient = numer.exact_quotient(&primitive, budget).ok()??;
        let common = crate::kernel::number::gcd(&quotient.content(), &number) * number.signum();
        let (formula, number) = (poly_formula(&quotient.divided(&common)), number / common);
        let is_plain = quotient.variables().iter().all(|&var| (var as usize) < self.claim.variables.len());
        is_plain.then(|| if number == 1.into() { formula } else { formula.over(Formula::Number(number)) })
    }
}

fn summand(term: &Term) -> Formula {
    signed(term.subtracted, term.value.clone())
}

/// The denominator at this place with which the two sides would be equal.
fn needed_denominator(stated: &Decomposition, place: usize) -> Formula {
    let others = stated.terms.iter().enumerate().filter(|(other, _)| *other != place);
    let left = stated.r.clone().over(stated.a.clone());
    let lacking = [left].into_iter().chain(others.map(|(_, term)| summand(term).negated()));
    Formula::number(if stated.terms[place].subtracted { -1 } else { 1 }).over(Formula::Sum(lacking.collect()))
}

/// The factors and one more: a number goes first, and a variable last.
fn beside(mut factors: Vec<Formula>, factor: Formula) -> Vec<Formula> {
    factors.insert(if matches!(factor, Formula::Number(_)) { 0 } else { factors.len() }, factor);
    factors
}
