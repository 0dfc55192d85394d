//! A claim as facts about integer polynomials. A slip here would forge a theorem.
//!
//! Variable `i` of the claim is polynomial variable `i`, and the [auxiliary](super::auxiliary) ones
//! follow. Give those their values. Then, where a formula is defined, its fraction has a nonzero denominator
//! and the same value. Where a condition is defined, its `holds` is true if the condition is, and its
//! `fails` if not; where it is undefined, one of the two is true all the same.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::auxiliary::{Auxiliary, BoundValues, Frames};
use super::budget::{Budget, Spent};
use super::claim::{Binder, Claim, Condition, Formula, Function, Property, Quantified, Range};
use super::defined::conditions_defined;
use super::fact::{FIRST_BINDER, FIRST_BOUND, Fact, Lowered};
pub use super::fraction::Fraction;
use super::poly::{Poly, Var};

/// A count over a range of at most this constant length is written out. Of any other only the sign is known.
const LONGEST_WRITTEN_COUNT: i64 = 64;

/// A binder's name, and the members of its range.
type Members = (Arc<str>, Vec<Poly>);

/// Lowers the formulas of one well-formed claim.
#[derive(Clone, Debug)]
pub struct Lowering<'a> {
    claim: &'a Claim,
    named: Vec<Fraction>,
    scope: BoundValues,
    pub(super) frames: Frames,
}

impl<'a> Lowering<'a> {
    pub fn new(claim: &'a Claim, budget: &Budget) -> Result<Self, Spent> {
        Self::numbered_from(0, claim, budget)
    }

    /// For a claim that another cites. Its variables are bound, and closing its frame quantifies them.
    pub(super) fn cited(claim: &'a Claim, budget: &Budget) -> Result<Self, Spent> {
        Self::numbered_from(FIRST_BINDER, claim, budget)
    }

    fn numbered_from(first: Var, claim: &'a Claim, budget: &Budget) -> Result<Self, Spent> {
        let frames = Frames::new(first, claim.variables.len())?;
        let mut lowering = Self { claim, named: Vec::new(), scope: Vec::new(), frames };
        for definition in &claim.definitions {
            let fraction = lowering.formula(&definition.formula, budget)?;
            lowering.named.push(fraction);
        }
        Ok(lowering)
    }

    /// Those that are free variables, in their order.
    pub fn auxiliaries(&self) -> &[Auxiliary] {
        self.frames.auxiliaries()
    }

    /// What an auxiliary variable stands for, be it free or bound.
    pub fn auxiliary(&self, var: Var) -> Option<&Auxiliary> {
        self.frames.made.get(&var)
    }

    /// What the auxiliary variables met so far stand for, a fact for each.
    pub fn auxiliary_facts(&self) -> &[Fact] {
        self.frames.facts()
    }

    /// How many free variables there are so far, auxiliary ones included.
    pub fn variables(&self) -> Var {
        self.frames.end()
    }

    /// The point is in range, and the hypotheses are defined and true.
    pub fn domain(&mut self, budget: &Budget) -> Result<Lowered, Spent> {
        let claim = self.claim;
        let mut ranges = Vec::new();
        for (index, variable) in claim.variables.iter().enumerate() {
            let x = self.frames.variable(index);
            ranges.extend(variable.lower.iter().map(|lower| Fact::NonNegative(x.plus(-lower))));
            ranges.extend(variable.upper.iter().map(|upper| Fact::NonNegative((-&x).plus(upper.clone()))));
        }
        let hypotheses =
            self.each(conditions_defined(claim, &claim.given).iter().chain(&claim.given), budget)?;
        Ok(Lowered::all(ranges.into_iter().map(Lowered::exactly).chain(hypotheses)))
    }

    pub(super) fn each<'c>(
        &mut self,
        conditions: impl IntoIterator<Item = &'c Condition>,
        budget: &Budget,
    ) -> Result<Vec<Lowered>, Spent> {
        conditions.into_iter().map(|condition| self.condition(condition, budget)).collect()
    }

    pub fn condition(&mut self, condition: &Condition, budget: &Budget) -> Result<Lowered, Spent> {
        Ok(match condition {
            Condition::Not(a) => self.condition(a, budget)?.negated(),
            Condition::And(parts) => Lowered::all(self.each(parts, budget)?),
            Condition::Or(sides) => Lowered::any(self.each(sides, budget)?),
            Condition::Implies(a, b) => {
                Lowered::any([self.condition(a, budget)?.negated(), self.condition(b, budget)?])
            }
            Condition::Iff(a, b) => {
                let (a, b) = (self.condition(a, budget)?, self.condition(b, budget)?);
                let both = |a: &Fact, b: &Fact| Ok(Fact::all([a.copy(budget)?, b.copy(budget)?]));
                Lowered {
                    holds: Fact::Or(vec![both(&a.holds, &b.holds)?, both(&a.fails, &b.fails)?]),
                    fails: Fact::Or(vec![both(&a.holds, &b.fails)?, both(&a.fails, &b.holds)?]),
                }
            }
            Condition::Exists(q) => self.exists(&q.binders, &q.body, budget)?,
            Condition::ForAll(q) => self.exists(&q.binders, &q.body.clone().negated(), budget)?.negated(),
            atom => Lowered::exactly(self.atom(atom, budget)?),
        })
    }

    fn exists(&mut self, binders: &[Binder], body: &Condition, budget: &Budget) -> Result<Lowered, Spent> {
        let variables = binders.iter().map(|_| self.frames.fresh()).collect::<Result<Vec<_>, _>>()?;
        let (outer, mut parts) = (self.scope.len(), Vec::new());
        self.frames.enter(variables.clone());
        for (binder, var) in binders.iter().zip(variables) {
            self.scope.push((binder.name.clone(), Poly::variable(var)));
            parts.push(self.condition(&binder.membership(), budget));
        }
        parts.push(self.condition(body, budget));
        // The frame is closed even if the steps ran out, since a search may go on with this lowering.
        self.scope.truncate(outer);
        let parts = parts.into_iter().collect::<Result<Vec<_>, _>>();
        let failure = parts.as_ref().err().copied();
        let lowered = self.frames.exists(None, Lowered::all(parts.unwrap_or_default()));
        failure.map_or(Ok(lowered), Err)
    }

    /// A fact that is true exactly where the atom is, if that is defined.
    fn atom(&mut self, atom: &Condition, budget: &Budget) -> Result<Fact, Spent> {
        let values =
            atom.parts().0.into_iter().map(|f| self.formula(f, budget)).collect::<Result<Vec<_>, _>>()?;
        let mut facts = Vec::new();
        match atom {
            Condition::Compare(_, links) => {
                for ((relation, _), pair) in links.iter().zip(values.windows(2)) {
                    facts.push(pair[0].minus(&pair[1], budget)?.compared(*relation));
                }
            }
            Condition::In(tuple, listed) => {
                let equal = |(f, g): (&Fraction, &Fraction)| Ok(Fact::Zero(f.minus(g, budget)?.numer));
                let is_listed = |i: usize| {
                    let pairs = values[..tuple.len()].iter().zip(&values[i * tuple.len()..]);
                    Ok(Fact::all(pairs.map(equal).collect::<Result<Vec<_>, Spent>>()?))
                };
                facts.push(Fact::any((1..=listed.len()).map(is_listed).collect::<Result<Vec<_>, Spent>>()?));
            }
            Condition::Congruent { negated, .. } => {
                facts.extend(values.iter().map(Fraction::is_integer));
                let (value, modulus) = (&values[0], &values[values.len() - 1]);
                let residues = values[1..values.len() - 1].iter();
                let classes = residues.map(|residue| modulus.divides(&value.minus(residue, budget)?, budget));
                let congruent = Fact::any(classes.collect::<Result<Vec<_>, _>>()?);
                facts.push(if *negated { congruent.negated() } else { congruent });
            }
            Condition::Is(property, _) => facts.extend(self.has(&values[0], *property, budget)?),
            // A multiple of an integer is an integer, so the value needs no fact of its own.
            _ => facts.extend([values[0].is_integer(), values[0].divides(&values[1], budget)?]),
        }
        Ok(Fact::all(facts))
    }

    fn has(&mut self, value: &Fraction, property: Property, budget: &Budget) -> Result<Vec<Fact>, Spent> {
        let Fraction { numer, denom } = value;
        Ok(match property {
            Property::Integer => vec![value.is_integer()],
            Property::Even => vec![Fact::Divides(denom + denom, numer.clone())],
            Property::Odd => vec![Fact::Divides(denom + denom, numer - denom)],
            Property::Square => {
                let root = Poly::variable(FIRST_BOUND);
                let squared = Fact::Zero(numer - &root.power(2, budget)?.times(denom, budget)?);
                vec![Fact::Exists(
                    vec![FIRST_BOUND],
                    Box::new(Fact::And(vec![Fact::NonNegative(root), squared])),
                )]
            }
            Property::Prime | Property::Composite => {
                let n = self.apply(Function::Floor, std::slice::from_ref(value), budget)?.numer;
                let at_least_two = Fact::NonNegative(n.plus(-2));
                let atom = if property == Property::Prime { Fact::Prime(n) } else { Fact::NotPrime(n) };
                vec![value.is_integer(), at_least_two, atom]
            }
        })
    }

    /// Fails on a bound variable that is not in scope, which no well-formed claim has.
    pub fn formula(&mut self, formula: &Formula, budget: &Budget) -> Result<Fraction, Spent> {
        if let Formula::Count(counted) = formula {
            return self.count(counted, budget).map(Fraction::whole);
        }
        let parts = formula.parts().into_iter().map(|part| self.formula(part, budget));
        let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
        let fraction = match formula {
            Formula::Number(n) => Fraction::whole(Poly::constant(n.clone())),
            Formula::Variable(i) => Fraction::whole(self.frames.variable(*i)),
            Formula::Name(i) => self.named[*i].clone(),
            Formula::Bound(name) => {
                Fraction::whole(self.scope.iter().rfind(|(other, _)| other == name).ok_or(Spent)?.1.clone())
            }
            Formula::Negate(_) => parts[0].negated(),
            Formula::Sum(_) if parts.iter().all(|part| part.denom.is_one()) => {
                Fraction::whole(Poly::sum(parts.into_iter().map(|part| part.numer)))
            }
            Formula::Sum(_) => {
                parts.iter().try_fold(Fraction::whole(Poly::default()), |sum, part| sum.plus(part, budget))?
            }
            Formula::Quotient(..) => parts.remove(1).inverse().times(&parts[0], budget)?,
            Formula::Power(_, exponent) => {
                let count = exponent.unsigned_abs().into();
                let power =
                    Fraction::new(parts[0].numer.power(count, budget)?, parts[0].denom.power(count, budget)?);
                if *exponent < 0 { power.inverse() } else { power }
            }
            Formula::Apply(function, _) => self.apply(*function, &parts, budget)?,
            Formula::Product(_) | Formula::Count(_) => {
                let one = Fraction::whole(Poly::constant(1));
                parts.iter().try_fold(one, |product, part| product.times(part, budget))?
            }
        };
        budget.spend(fraction.numer.size() + fraction.denom.size() + 1)?;
        Ok(fraction)
    }

    fn apply(
        &mut self,
        function: Function,
        arguments: &[Fraction],
        budget: &Budget,
    ) -> Result<Fraction, Spent> {
        function.lower(
            arguments,
            &mut |function, arguments| self.frames.name(function, arguments, budget),
            budget,
        )
    }

    /// Written out, a count is a sum of variables that are 1 where the body holds and 0 where it fails.
    fn count(&mut self, counted: &Arc<Quantified>, budget: &Budget) -> Result<Poly, Spent> {
        let auxiliary = Auxiliary::Count(Arc::clone(counted), self.scope.clone());
        if let Some(known) = self.frames.find(&auxiliary, budget)? {
            return Ok(known);
        }
        let Some((name, members)) = self.short_range(&counted.binders, budget)? else {
            return self.frames.add(auxiliary, |count| Ok(Fact::NonNegative(count.clone())));
        };
        let (mut indicators, mut facts) = (Vec::new(), Vec::new());
        for member in members {
            self.scope.push((name.clone(), member));
            let body = self.condition(&counted.body, budget);
            self.scope.pop();
            let (Lowered { holds, fails }, var) = (body?, self.frames.fresh()?);
            let is = |value: i8| Fact::Zero(Poly::variable(var).plus(-value));
            facts.push(Fact::Or(vec![Fact::all([is(1), holds]), Fact::all([is(0), fails])]));
            indicators.push(var);
        }
        self.frames.add(auxiliary, |count| {
            facts.push(Fact::Zero(count - &Poly::sum(indicators.iter().copied().map(Poly::variable))));
            Ok(Fact::Exists(indicators, Box::new(Fact::And(facts))))
        })
    }

    /// Those of a single binder whose ends are polynomials a short way apart.
    fn short_range(&mut self, binders: &[Binder], budget: &Budget) -> Result<Option<Members>, Spent> {
        let [Binder { name, range: Range::Between(Some(lower), Some(upper)) }] = binders else {
            return Ok(None);
        };
        let (low, high) = (self.formula(&lower.value, budget)?, self.formula(&upper.value, budget)?);
        let (first, last) =
            (low.numer.plus(u8::from(lower.strict)), high.numer.plus(-i8::from(upper.strict)));
        let width = (&last - &first).as_constant().and_then(|width| width.to_i64());
        let width =
            width.filter(|width| *width < LONGEST_WRITTEN_COUNT && low.denom.is_one() && high.denom.is_one());
        Ok(width.map(|width| (name.clone(), (0..=width).map(|step| first.plus(step)).collect())))
    }
}
