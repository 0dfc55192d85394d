//! Formulas restricted to a line, as rational functions of its index. On `n = 4k + 3`, `floor(n/4)` is `k`.

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use super::function::{self, Restricted};
use super::line::{Irregularity, Line};
use crate::algebra::share::within;
use crate::algebra::{RationalFunction, Univariate};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Formula};
use crate::kernel::eval::{Evaluator, Stuck};

/// Gives each formula the function that it equals, and is defined, at every point of a line.
pub struct Restriction<'a> {
    pub claim: &'a Claim,
    /// It is not empty.
    pub line: &'a Line,
    pub budget: &'a Budget,
    /// The first definitions, in order.
    named: Vec<Restricted>,
}

impl<'a> Restriction<'a> {
    pub fn new(claim: &'a Claim, line: &'a Line, budget: &'a Budget) -> Self {
        Self { claim, line, budget, named: Vec::new() }
    }

    /// The result's denominator has no zero on the line.
    pub fn value(&mut self, formula: &Formula) -> Restricted {
        let (Line { base, step, indices, only }, budget) = (self.line, self.budget);
        budget.spend(1)?;
        match formula {
            Formula::Number(n) => Ok(n.clone().into()),
            Formula::Variable(i) if only.is_some_and(|only| only != *i) => Err(Irregularity::Unknown),
            Formula::Variable(i) => {
                let moving = Univariate::linear(base[*i].clone(), step[*i].clone());
                Ok(indices.value().map(|k| moving.at(k).into()).unwrap_or(moving).into())
            }
            Formula::Name(i) => {
                while self.named.len() <= *i {
                    let next = self.value(&self.claim.definitions[self.named.len()].formula);
                    self.named.push(next);
                }
                self.named[*i].clone()
            }
            Formula::Negate(f) => Ok(self.value(f)?.negated()),
            Formula::Sum(parts) => {
                parts.iter().try_fold(BigInt::zero().into(), |sum: RationalFunction, part| {
                    Ok(sum.minus(&self.value(part)?.negated(), budget)?)
                })
            }
            Formula::Product(parts) => parts.iter().try_fold(BigInt::one().into(), |product, part| {
                function::product(&product, &self.value(part)?, budget)
            }),
            Formula::Quotient(f, g) => function::quotient(&self.value(f)?, &self.value(g)?, indices, budget),
            Formula::Power(base, exponent) => {
                function::power(&self.value(base)?, &(*exponent).into(), indices, budget)
            }
            Formula::Apply(name, arguments) => {
                function::apply(*name, self.values(arguments)?, indices, budget)
            }
            Formula::Count(_) if self.are_fixed(formula.parts()) => {
                Ok(self.evaluate(|at| at.value(formula))?.into())
            }
            Formula::Count(_) | Formula::Bound(_) => Err(Irregularity::Unknown),
        }
    }

    pub(super) fn values<'f>(
        &mut self,
        formulas: impl IntoIterator<Item = &'f Formula>,
    ) -> Result<Vec<RationalFunction>, Irregularity> {
        formulas.into_iter().map(|formula| self.value(formula)).collect()
    }

    /// Whether each variable and name in these formulas has one value on the whole line.
    pub(super) fn are_fixed(&mut self, formulas: Vec<&Formula>) -> bool {
        formulas.into_iter().all(|formula| match formula {
            Formula::Variable(_) | Formula::Name(_) => {
                self.value(formula).is_ok_and(|f| f.as_constant().is_some())
            }
            other => self.are_fixed(other.parts()),
        })
    }

    /// The kernel's answer at one point, for a question that has the same answer on the whole line.
    pub(super) fn evaluate<T>(
        &self,
        ask: impl FnOnce(&mut Evaluator) -> Result<T, Stuck>,
    ) -> Result<T, Irregularity> {
        let point = self.line.point(self.line.indices.some_member());
        let answer = within(self.budget, self.budget.left() / 2, |share| {
            ask(&mut Evaluator::new(self.claim, &point, share))
        });
        answer?.map_err(|stuck| {
            if stuck == Stuck::Undefined { Irregularity::Undefined } else { Irregularity::Unknown }
        })
    }

    /// Whether the sign of a value is a wanted one, if the answer is the same on the whole line.
    pub(super) fn has_sign(
        &self,
        f: &RationalFunction,
        wanted: impl Fn(Sign) -> bool,
    ) -> Result<bool, Irregularity> {
        function::has_sign(f, wanted, &self.line.indices, self.budget)
    }
}
