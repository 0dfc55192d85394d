//! A family at one numerator, as polynomials. `3 | x + y` becomes `x + y - 3q = 0` for a further variable `q`.
//!
//! Every point of the family's domain with that numerator solves the system. The converse fails,
//! since hypotheses such as `or` and `is prime` are left out, so whatever is found is checked anew.

use num_bigint::BigInt;

use super::system::System;
use crate::algebra::multivariate::Algebra;
use crate::algebra::{Interval, Univariate};
use crate::domain::Line;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Condition, Decomposition, Formula, Point, Property, Relation};
use crate::kernel::fact::Fact;
use crate::kernel::lower::{Fraction, Lowering};
use crate::kernel::poly::{Poly, Var};
use crate::kernel::rules::Branch;

#[derive(Clone, Debug)]
pub struct FamilyModel {
    pub system: System,
    /// How many of the variables are the claim's own.
    pub variables: Var,
    /// The claim's variables that the numerator and the hypotheses do not fix.
    pub free: Vec<Var>,
    pub a: Fraction,
    /// Whether every point in the ranges of the system is known to lie in the domain and to have the numerator.
    pub is_box: bool,
    /// The further formulas that were asked for.
    pub extras: Vec<Fraction>,
    /// The hypotheses and the numerator as facts, on the claim's variables and auxiliary ones.
    facts: Vec<Fact>,
}

/// A hypothesis `divisor | value`, or one of several with that divisor.
pub struct Divisibility {
    pub divisor: Poly,
    pub value: Poly,
    pub is_certain: bool,
}

impl FamilyModel {
    /// `None` if the family plainly has no point with this numerator.
    pub fn new(
        claim: &Claim,
        family: &Decomposition,
        r: &BigInt,
        extras: &[Formula],
        budget: &Budget,
    ) -> Result<Option<Self>, Spent> {
        let mut lowering = Lowering::new(claim, budget)?;
        let numerator = equation(&lowering.formula(&family.r, budget)?, r, budget)?;
        // A function in the numerator says more than the equations do: `floor(xy/2000) = 0` bounds `xy`.
        let is_plain = claim.given.is_empty() && !has_auxiliaries(claim, &numerator);
        let mut facts = vec![Fact::Zero(numerator), lowering.domain(budget)?.holds];
        for ends in claim.given.iter().filter_map(ends_of_chain) {
            facts.push(lowering.condition(&ends, budget)?.holds);
        }
        let domain = Fact::all(facts);
        let a = lowering.formula(&family.a, budget)?;
        let extras = extras.iter().map(|f| lowering.formula(f, budget)).collect::<Result<_, _>>()?;

        let mut branch = Branch::new(lowering.variables());
        let known = Fact::all([std::slice::from_ref(&domain), lowering.auxiliary_facts()].concat());
        branch.assume(known, budget)?;
        let mut system =
            System { ranges: vec![Interval::default(); branch.variables as usize], ..System::default() };
        for fact in &branch.facts {
            match &**fact {
                Fact::Zero(p) => system.zero.push(p.clone()),
                Fact::NonNegative(p) => system.nonnegative.push(p.clone()),
                _ => {}
            }
        }
        if !system.narrow(budget)? {
            return Ok(None);
        }
        let variables = claim.variables.len() as Var;
        let free = (0..variables).filter(|&var| system.value(var).is_none()).collect();
        let a = Fraction {
            numer: system.specialised(&a.numer, budget)?,
            denom: system.specialised(&a.denom, budget)?,
        };
        let facts = if let Fact::And(facts) = domain { facts } else { vec![domain] };
        Ok(Some(Self {
            is_box: is_plain && system.zero.is_empty(),
            system,
            variables,
            free,
            a,
            extras,
            facts,
        }))
    }

    /// The point at which each of the claim's variables has its lower bound in `system`, or 0.
    pub fn corner(&self, system: &System) -> Point {
        let own = system.ranges[..self.variables as usize].iter();
        own.map(|range| range.lower.clone().unwrap_or_default()).collect()
    }

    /// The line through a point, as far as it meets the ranges and the inequalities that are linear along it.
    /// With `floor(xy/2000)` fixed at 0 by the numerator, that ends where `xy` reaches 2000.
    pub fn line(&self, claim: &Claim, base: Point, step: Point, budget: &Budget) -> Result<Line, Spent> {
        let mut line = Line::in_range(claim, base, step);
        for p in self.system.nonnegative.iter().filter(|p| self.owns(p)) {
            let along = |(base, step): (&BigInt, &BigInt)| Poly::variable(0).scaled(step).plus(base.clone());
            let values = (0..).zip(line.base.iter().zip(&line.step).map(along)).collect();
            let p = Univariate::of(&p.substitute(&values, budget)?, 0);
            if p.degree() <= 1 {
                line.indices =
                    line.indices.intersection(&Interval::nonnegative(&p.coefficient(0), &p.coefficient(1)));
            }
        }
        Ok(line)
    }

    /// The step by 1 in one variable.
    pub fn unit(&self, var: Var) -> Point {
        (0..self.variables).map(|other| u8::from(other == var).into()).collect()
    }

    /// Whether only the claim's own variables occur in `p`.
    pub fn owns(&self, p: &Poly) -> bool {
        p.variables().last().is_none_or(|&var| var < self.variables)
    }

    /// The hypotheses `p = 0` or `p >= 0` that `pick` chooses, in the free variables.
    pub fn constraints(&self, pick: fn(&Fact) -> Option<&Poly>, budget: &Budget) -> Result<Vec<Poly>, Spent> {
        let mut chosen = Vec::new();
        for p in self.facts.iter().filter_map(pick).filter(|p| self.owns(p)) {
            chosen.extend(Some(self.system.specialised(p, budget)?).filter(|p| p.degree() > 0));
        }
        Ok(chosen)
    }

    /// The hypotheses of divisibility, in the free variables.
    pub fn divisibilities(&self, budget: &Budget) -> Result<Vec<Divisibility>, Spent> {
        let mut all = Vec::new();
        for fact in &self.facts {
            let sides = if let Fact::Or(sides) = fact { &sides[..] } else { std::slice::from_ref(fact) };
            let Some(pairs) = sides.iter().map(as_divides).collect::<Option<Vec<_>>>() else { continue };
            let Some([divisor, value]) = pairs.first() else { continue };
            if pairs.iter().all(|[other, _]| other == divisor) && self.owns(divisor) && self.owns(value) {
                all.push(Divisibility {
                    divisor: self.system.specialised(divisor, budget)?,
                    value: self.system.specialised(value, budget)?,
                    is_certain: pairs.len() == 1,
                });
            }
        }
        Ok(all)
    }
}

/// The steps for expanding two formulas, to compare them.
const STEPS_TO_COMPARE: u64 = 200_000;

/// Whether the condition says that the formula is prime, however each spells it.
pub fn says_prime(claim: &Claim, condition: &Condition, formula: &Formula) -> bool {
    let Condition::Is(Property::Prime, prime) = condition else { return false };
    let (budget, gap) =
        (Budget::new(STEPS_TO_COMPARE), Formula::Sum(vec![prime.clone(), formula.clone().negated()]));
    let gap = Lowering::new(claim, &budget).and_then(|mut lowering| lowering.formula(&gap, &budget));
    prime == formula || gap.is_ok_and(|gap| gap.numer.is_zero())
}

/// Whether a family's numerator has a function such as `floor` in it, or is too large to tell.
pub fn has_function_in_numerator(claim: &Claim) -> bool {
    let budget = Budget::new(STEPS_TO_COMPARE);
    let lowered = |family: &Decomposition| Lowering::new(claim, &budget)?.formula(&family.r, &budget);
    let has_function = |r: Fraction| has_auxiliaries(claim, &r.numer) || has_auxiliaries(claim, &r.denom);
    claim.decomposition().is_some_and(|family| lowered(family).map_or(true, has_function))
}

/// Whether a lowered formula of the claim has a variable for the value of a function.
pub fn has_auxiliaries(claim: &Claim, p: &Poly) -> bool {
    p.variables().last().is_some_and(|&var| var as usize >= claim.variables.len())
}

/// The polynomial that is zero where the fraction has this value.
pub fn equation(fraction: &Fraction, value: &BigInt, budget: &Budget) -> Result<Poly, Spent> {
    Ok(&fraction.numer - &fraction.denom.times(&Poly::constant(value.clone()), budget)?)
}

/// From `f = g = h`, the equation `f = h`, which is often simpler than `f = g`.
fn ends_of_chain(condition: &Condition) -> Option<Condition> {
    let Condition::Compare(first, links) = condition else { return None };
    let [_, .., (_, last)] = &links[..] else { return None };
    let is_equation = links.iter().all(|(relation, _)| *relation == Relation::Equal);
    is_equation.then(|| Condition::compare(first.clone(), Relation::Equal, last.clone()))
}

fn as_divides(fact: &Fact) -> Option<[Poly; 2]> {
    if let Fact::Divides(divisor, value) = fact { Some([divisor.clone(), value.clone()]) } else { None }
}
