//! A claim at the rows of a table. A row gives some variables their values, and the others range as usual.
//!
//! Where every variable has a column, evaluation settles a row. Otherwise it takes a theorem of the
//! [claim at that row](Table::claim_at).
//! For `x^2 >= n`, the row `n = 0` leaves the claim `x^2 >= 0`.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::budget::Budget;
use super::claim::{Claim, Condition, Formula, Point, Property, Relation};
use super::eval::{Evaluator, Stuck};
use super::obligation::obligations;
use super::theorem::Theorem;

/// So many rows at which a claim holds, and so many that its hypotheses pass over. Only a [`Table`] counts.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProvedRows([u64; 2]);

impl ProvedRows {
    pub fn counts(self) -> [u64; 2] {
        self.0
    }

    pub fn and(self, other: Self) -> Self {
        Self([0, 1].map(|i| self.0[i] + other.0[i]))
    }
}

pub struct Table<'a> {
    claim: &'a Claim,
    /// The variable of each cell of a row.
    columns: &'a [usize],
    /// The hypotheses that speak of columns alone.
    selectors: Vec<&'a Condition>,
    /// The obligations that the ranges do not settle. `None` if evaluation cannot settle a row.
    to_evaluate: Option<Vec<Condition>>,
}

impl<'a> Table<'a> {
    pub fn new(claim: &'a Claim, columns: &'a [usize]) -> Option<Self> {
        let is_column = |i: &usize| columns.contains(i);
        let is_complete = (0..claim.variables.len()).all(|i| is_column(&i));
        let is_sound =
            columns.iter().enumerate().all(|(k, i)| *i < claim.variables.len() && !columns[..k].contains(i));
        (is_sound && claim.is_well_formed()).then(|| {
            let mut named = Vec::new();
            claim.definitions.iter().for_each(|d| named.push(is_fixed(&d.formula, columns, &named)));
            let selects =
                |given: &&Condition| given.formulas().into_iter().all(|f| is_fixed(f, columns, &named));
            let conditions = obligations(claim).into_iter().map(|obligation| obligation.condition);
            let needed =
                conditions.filter(|condition| !condition.as_ref().is_some_and(|c| holds_in_range(claim, c)));
            let to_evaluate = needed.collect::<Option<_>>().filter(|_| is_complete);
            Self { claim, columns, selectors: claim.given.iter().filter(selects).collect(), to_evaluate }
        })
    }

    /// The row's values, and zero for the other variables. `None` if one is out of range.
    pub fn point(&self, row: &[BigInt]) -> Option<Point> {
        let mut point = vec![BigInt::zero(); self.claim.variables.len()];
        for (&i, value) in self.columns.iter().zip(row) {
            point[i] = self.claim.variables[i].admits(value).then(|| value.clone())?;
        }
        (row.len() == self.columns.len()).then_some(point)
    }

    pub fn claim_at(&self, row: &[BigInt]) -> Option<Claim> {
        let (point, mut claim) = (self.point(row)?, self.claim.clone());
        for &i in self.columns {
            (claim.variables[i].lower, claim.variables[i].upper) =
                (Some(point[i].clone()), Some(point[i].clone()));
        }
        Some(claim)
    }

    pub fn by_theorem(&self, row: &[BigInt], theorem: &Theorem) -> Option<ProvedRows> {
        (self.claim_at(row)? == *theorem.claim()).then_some(ProvedRows([1, 0]))
    }

    /// `None` if the claim fails at the row, or evaluation cannot tell.
    pub fn by_evaluation(&self, row: &[BigInt], budget: &Budget) -> Option<ProvedRows> {
        let point = self.point(row)?;
        let mut here = Evaluator::new(self.claim, &point, budget);
        let mut is_selected = true;
        for selector in &self.selectors {
            match here.holds(selector) {
                Ok(false) | Err(Stuck::Undefined) => return Some(ProvedRows([0, 1])),
                answer => is_selected &= answer.is_ok(),
            }
        }
        let holds = |condition: &Condition| match condition {
            Condition::Compare(left, links) if matches!(links[..], [(Relation::Equal, _)]) => {
                let ([a, b], [c, d]) =
                    (unreduced(&mut here, left, budget)?, unreduced(&mut here, &links[0].1, budget)?);
                (a * d == c * b).then_some(())
            }
            other => here.holds(other).ok()?.then_some(()),
        };
        self.to_evaluate
            .as_ref()
            .filter(|_| is_selected)?
            .iter()
            .try_for_each(holds)
            .map(|()| ProvedRows([1, 0]))
    }
}

/// Whether a row fixes the formula's value, given which names it fixes.
fn is_fixed(formula: &Formula, columns: &[usize], named: &[bool]) -> bool {
    match formula {
        Formula::Variable(i) => columns.contains(i),
        Formula::Name(i) => named[*i],
        other => other.parts().into_iter().all(|part| is_fixed(part, columns, named)),
    }
}

/// A variable is an integer, and with a positive lower bound it is positive.
fn holds_in_range(claim: &Claim, condition: &Condition) -> bool {
    match condition {
        Condition::Is(Property::Integer, Formula::Variable(_) | Formula::Number(_)) => true,
        Condition::Compare(Formula::Variable(i), links) => {
            matches!(&links[..], [(Relation::Greater | Relation::NotEqual, Formula::Number(n))] if n.is_zero())
                && claim.variables[*i].lower.as_ref().is_some_and(Signed::is_positive)
        }
        _ => false,
    }
}

/// A numerator and a nonzero denominator. Lowest terms would take most of a row's time.
fn unreduced(here: &mut Evaluator, formula: &Formula, budget: &Budget) -> Option<[BigInt; 2]> {
    let mut part = |f| unreduced(here, f, budget);
    let paid = |[a, b]: [BigInt; 2]| budget.spend_on_products(3, a.bits(), b.bits()).ok().map(|()| [a, b]);
    match formula {
        Formula::Sum(terms) if !terms.is_empty() => {
            terms[1..].iter().try_fold(part(&terms[0])?, |[a, b], term| {
                part(term).and_then(|[c, d]| paid([a * &d + c * &b, b * d]))
            })
        }
        Formula::Quotient(f, g) => {
            let ([a, b], [c, d]) = (part(f)?, part(g).filter(|[c, _]| !c.is_zero())?);
            paid([a * d, b * c])
        }
        other => here.value(other).ok().map(|value| value.into_raw().into()),
    }
}
