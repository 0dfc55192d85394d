//! The shape in which the user wrote the formulas, which lowering expands away.
//!
//! From `(x + 1)^2 (y - x) > 0` it keeps the factors `x + 1` and `y - x`, and that the first was squared.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::Signed;

use super::ground::{Model, atoms};
use crate::algebra::multivariate::Algebra;
use crate::kernel::auxiliary::Auxiliary;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Condition, Formula, Function, Property};
use crate::kernel::fact::Fact;
use crate::kernel::lower::{Fraction, Lowering};
use crate::kernel::obligation::Obligation;
use crate::kernel::poly::{Poly, Var};

/// Tactics try every hint of a list, so the lists are kept short.
const MOST_HINTS: usize = 64;
/// For the value of one function at a sample. A power that takes more gets no value there.
const VALUE_STEPS: u64 = 1 << 20;

/// All polynomials here are primitive, and none is constant.
pub struct Hints<'a> {
    lowering: RefCell<Lowering<'a>>,
    /// Sums that were written as a factor, a base or a divisor, highest degree first.
    pub factors: Vec<Poly>,
    /// Sums that were raised to an even power.
    pub squared: Vec<Poly>,
    /// Summands that were written as products of sums.
    pub summands: Vec<Poly>,
    /// What a hypothesis or the negation of an obligation says divides something.
    pub divisors: Vec<Poly>,
    /// For a claim with a variable exponent: the constants that it says divide something or not.
    pub moduli: Vec<BigInt>,
    /// And the coefficients of its equations: `2^n = 7k + 3` is a congruence modulo 7.
    pub coefficients: Vec<BigInt>,
}

impl<'a> Hints<'a> {
    /// `lowering` has met all of the claim's formulas.
    pub fn new(
        claim: &Claim,
        obligations: &[Obligation],
        lowering: Lowering<'a>,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let mut hints = Self {
            lowering: RefCell::new(lowering),
            factors: Vec::new(),
            squared: Vec::new(),
            summands: Vec::new(),
            divisors: Vec::new(),
            moduli: Vec::new(),
            coefficients: Vec::new(),
        };
        let conditions = claim.given.iter().chain(obligations.iter().flat_map(|o| &o.condition));
        let named = claim.definitions.iter().map(|definition| &definition.formula);
        let has_variable_exponent =
            |f| has_part(f, |part| matches!(part, Formula::Apply(Function::Power, _)));
        if named.clone().chain(conditions.clone().flat_map(Condition::formulas)).any(has_variable_exponent) {
            let mut lowering = hints.lowering.borrow().clone();
            for condition in conditions.clone() {
                hints.note_moduli(&lowering.condition(condition, budget)?.holds);
            }
            lowering.auxiliary_facts().iter().for_each(|fact| hints.note_moduli(fact));
        }
        let (mut seen, formulas) = (HashSet::new(), named.chain(conditions.flat_map(Condition::formulas)));
        for formula in formulas.filter(|f| !has_part(f, |part| matches!(part, Formula::Bound(_)))) {
            hints.visit(formula, &mut seen, budget)?;
        }
        for ratio in claim.given.iter().filter_map(|condition| ratios(condition).into_iter().next()) {
            let denom = hints.lowered(&ratio, budget)?.denom;
            remember(&mut hints.divisors, &denom);
        }
        for shown in obligations.iter().flat_map(|obligation| &obligation.condition) {
            if let Condition::Congruent { modulus, negated: true, .. } = shown {
                let numer = hints.lowered(modulus, budget)?.numer;
                remember(&mut hints.divisors, &numer);
            }
        }
        hints.factors.sort_by_key(|factor| Reverse(factor.degree()));
        Ok(hints)
    }

    pub fn lowered(&self, formula: &Formula, budget: &Budget) -> Result<Fraction, Spent> {
        self.lowering.borrow_mut().formula(formula, budget)
    }

    /// The values of the claim's variables at a point, and of the auxiliary ones.
    pub fn model_at(&self, point: &[BigInt]) -> Model {
        let mut values: Model = (0..).zip(point.iter().cloned()).collect();
        for (var, auxiliary) in (point.len() as Var..).zip(self.lowering.borrow().auxiliaries()) {
            let Auxiliary::Value(function, arguments) = auxiliary else { continue };
            let arguments =
                arguments.each_ref().map(|p| p.value_at(|var| values.get(&var)).unwrap_or_default());
            values.extend(
                function.integer_value(&arguments, &Budget::new(VALUE_STEPS)).map(|value| (var, value)),
            );
        }
        values
    }

    fn note_moduli(&mut self, fact: &Fact) {
        let add = |list: &mut Vec<BigInt>, n: BigInt| {
            list.extend((n.bits() > 1 && list.len() < MOST_HINTS && !list.contains(&n)).then_some(n))
        };
        for atom in atoms(fact) {
            match atom {
                Fact::Divides(d, _) | Fact::NotDivides(d, _) => add(&mut self.moduli, d.content()),
                Fact::Value(Function::FloorQuotient, pair, _) => add(&mut self.moduli, pair[1].content()),
                Fact::Zero(p) | Fact::NonZero(p) => {
                    p.terms().iter().for_each(|(_, c)| add(&mut self.coefficients, c.abs()))
                }
                _ => {}
            }
        }
    }

    fn visit<'f>(
        &mut self,
        formula: &'f Formula,
        seen: &mut HashSet<&'f Formula>,
        budget: &Budget,
    ) -> Result<(), Spent> {
        if formula.parts().is_empty() || self.factors.len() == MOST_HINTS || !seen.insert(formula) {
            return Ok(());
        }
        formula.parts().into_iter().try_for_each(|part| self.visit(part, seen, budget))?;
        match formula {
            Formula::Sum(parts) if self.factors.len() < MOST_HINTS => {
                let Fraction { mut numer, denom } = self.lowered(formula, budget)?;
                // Bringing fractions to one denominator can put factors that are known into the numerator.
                for known in self.factors.iter().filter(|_| denom.degree() > 0) {
                    numer = numer.exact_quotient(known, budget)?.unwrap_or(numer);
                }
                if numer.terms().len() > 1 {
                    remember(&mut self.factors, &numer);
                }
                for part in parts.iter().filter(|part| matches!(part, Formula::Product(_))) {
                    let numer = self.lowered(part, budget)?.numer;
                    if numer.terms().len() > 1 {
                        remember(&mut self.summands, &numer);
                    }
                }
            }
            Formula::Power(base, exponent) if exponent % 2 == 0 => {
                let root =
                    self.lowered(base, budget)?.numer.power((exponent.unsigned_abs() / 2).into(), budget)?;
                if root.terms().len() > 1 {
                    remember(&mut self.squared, &root);
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// Whether the formula, or one inside it, passes the test.
fn has_part(formula: &Formula, test: fn(&Formula) -> bool) -> bool {
    test(formula) || formula.parts().into_iter().any(|part| has_part(part, test))
}

fn remember(list: &mut Vec<Poly>, p: &Poly) {
    let p = p.primitive();
    if p.degree() > 0 && list.len() < MOST_HINTS && !list.contains(&p) {
        list.push(p);
    }
}

/// The fractions of which a condition says that they, or one of them, are integers.
pub fn ratios(condition: &Condition) -> Vec<Formula> {
    match condition {
        Condition::Is(Property::Integer, formula) => vec![formula.clone()],
        Condition::Divides(divisor, value) => vec![value.clone().over(divisor.clone())],
        Condition::Congruent { value, residues, modulus, negated: false } => {
            let less = |residue: &Formula| Formula::Sum(vec![value.clone(), residue.clone().negated()]);
            residues.iter().take(MOST_HINTS).map(|residue| less(residue).over(modulus.clone())).collect()
        }
        Condition::Or(sides) => sides.iter().flat_map(ratios).collect(),
        _ => vec![],
    }
}
