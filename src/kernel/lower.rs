//! A claim as facts about integer polynomials. A slip here would forge a theorem.
//!
//! Variable `i` of the claim is polynomial variable `i`, and an auxiliary variable follows for each
//! `floor` and `gcd`. Where a formula is defined, its fraction has a nonzero bottom and the same
//! value; where a condition is defined, its fact is true exactly if the condition is.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::budget::{Budget, Spent};
use super::claim::{Claim, Condition, Formula, Relation};
use super::fact::{FIRST_BOUND, Fact};
use super::number::gcd;
use super::obligation::definedness;
use super::poly::{Poly, Var};

/// Lowering binds at most two variables at a time, from [`FIRST_BOUND`], and never nests them. The
/// variables of a cited family are bound around all that, from here.
const FIRST_OF_FAMILY: Var = FIRST_BOUND + 2;

/// Of each sort, so that free variables stay far below the bound ones.
const MOST_VARIABLES: usize = 1 << 24;

/// `top/bottom`, with no common factor cancelled. A constant bottom is never negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub top: Poly,
    pub bottom: Poly,
}

impl Fraction {
    fn new(top: Poly, bottom: Poly) -> Self {
        if bottom.as_constant().is_some_and(|value| value.is_negative()) {
            return Self { top: -&top, bottom: -&bottom };
        }
        Self { top, bottom }
    }

    fn whole(top: Poly) -> Self {
        Self { top, bottom: Poly::constant(1) }
    }

    pub fn negated(&self) -> Self {
        Self { top: -&self.top, bottom: self.bottom.clone() }
    }

    pub fn inverse(self) -> Self {
        Self::new(self.bottom, self.top)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Spent> {
        Ok(Self::new(self.top.times(&other.top, budget)?, self.bottom.times(&other.bottom, budget)?))
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, Spent> {
        // Each side is expanded by the factor that brings it to the common bottom.
        let (left, right) = match (self.bottom.as_constant(), other.bottom.as_constant()) {
            _ if self.bottom == other.bottom => (Poly::constant(1), Poly::constant(1)),
            (Some(b), Some(d)) if b.bits().max(d.bits()) <= 4096 => {
                let common = gcd(&b, &d);
                (Poly::constant(d / &common), Poly::constant(b / &common))
            }
            _ => (other.bottom.clone(), self.bottom.clone()),
        };
        let top = &self.top.times(&left, budget)? + &other.top.times(&right, budget)?;
        Ok(Self::new(top, self.bottom.times(&left, budget)?))
    }

    /// The fact that `sign` states of the top once the bottom is made positive.
    fn with_sign(&self, sign: impl Fn(&Poly, &Poly) -> Fact) -> Fact {
        let Self { top, bottom } = self;
        if bottom.as_constant().is_some_and(|value| value.is_positive()) {
            return sign(top, bottom);
        }
        let above = Fact::all([Fact::positive(bottom), sign(top, bottom)]);
        Fact::Or(vec![above, Fact::all([Fact::negative(bottom), sign(&-top, &-bottom)])])
    }

    fn is_integer(&self, budget: &Budget) -> Result<Fact, Spent> {
        if self.bottom.is_one() {
            Ok(Fact::And(vec![]))
        } else {
            Fact::divides(&self.bottom, &self.top, budget)
        }
    }

    /// `value` is an integer multiple of this fraction.
    fn divides(&self, value: &Self, budget: &Budget) -> Result<Fact, Spent> {
        Fact::divides(
            &self.top.times(&value.bottom, budget)?,
            &value.top.times(&self.bottom, budget)?,
            budget,
        )
    }
}

/// What an auxiliary variable stands for. Its facts can be met whatever the earlier variables are,
/// so assuming them loses no point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Auxiliary {
    Floor(Fraction),
    Gcd(Poly, Poly),
}

impl Auxiliary {
    fn fact(&self, this: &Poly, budget: &Budget) -> Result<Fact, Spent> {
        match self {
            Self::Floor(Fraction { top, bottom }) => {
                let rest = Fraction { top: top - &bottom.times(this, budget)?, bottom: bottom.clone() };
                let rounded = rest.with_sign(|rest, bottom| {
                    Fact::all([Fact::NonNegative(rest.clone()), Fact::positive(&(bottom - rest))])
                });
                let never_zero = bottom.as_constant().is_some_and(|value| !value.is_zero());
                Ok(if never_zero { rounded } else { Fact::any([rounded, Fact::Zero(bottom.clone())]) })
            }
            Self::Gcd(a, b) => {
                let [u, v] = [FIRST_BOUND, FIRST_BOUND + 1];
                let combined =
                    &a.times(&Poly::variable(u), budget)? + &b.times(&Poly::variable(v), budget)?;
                Ok(Fact::all([
                    Fact::NonNegative(this.clone()),
                    Fact::divides(this, a, budget)?,
                    Fact::divides(this, b, budget)?,
                    Fact::Exists(vec![u, v], Box::new(Fact::Zero(this - &combined))),
                ]))
            }
        }
    }
}

/// Lowers the formulas of one well-formed claim.
#[derive(Clone, Debug)]
pub struct Lowering<'a> {
    claim: &'a Claim,
    named: Vec<Fraction>,
    auxiliaries: Vec<Auxiliary>,
}

impl<'a> Lowering<'a> {
    pub fn new(claim: &'a Claim, budget: &Budget) -> Result<Self, Spent> {
        if claim.variables.len() > MOST_VARIABLES {
            return Err(Spent);
        }
        let mut lowering = Self { claim, named: Vec::new(), auxiliaries: Vec::new() };
        for definition in &claim.definitions {
            let fraction = lowering.formula(&definition.formula, budget)?;
            lowering.named.push(fraction);
        }
        Ok(lowering)
    }

    pub fn auxiliaries(&self) -> &[Auxiliary] {
        &self.auxiliaries
    }

    /// How many variables there are so far, auxiliary ones included.
    pub fn variables(&self) -> Var {
        (self.claim.variables.len() + self.auxiliaries.len()) as Var
    }

    /// The point is in range, and the hypotheses are defined and true.
    pub fn domain(&mut self, budget: &Budget) -> Result<Fact, Spent> {
        let claim = self.claim;
        let mut facts = Vec::new();
        for (var, variable) in (0..).zip(&claim.variables) {
            let x = Poly::variable(var);
            facts.extend(variable.lower.iter().map(|lower| Fact::NonNegative(x.plus(-lower))));
            facts.extend(variable.upper.iter().map(|upper| Fact::NonNegative((-&x).plus(upper.clone()))));
        }
        let defined = definedness(claim, claim.given.iter().flat_map(Condition::formulas).collect());
        for condition in defined.iter().chain(&claim.given) {
            facts.push(self.condition(condition, budget)?);
        }
        Ok(Fact::all(facts))
    }

    /// What the auxiliary variables met so far stand for.
    pub fn auxiliary_facts(&self, budget: &Budget) -> Result<Fact, Spent> {
        let numbered = (self.claim.variables.len() as Var..).zip(&self.auxiliaries);
        let facts = numbered.map(|(var, auxiliary)| auxiliary.fact(&Poly::variable(var), budget));
        Ok(Fact::all(facts.collect::<Result<Vec<_>, _>>()?))
    }

    /// "At some point of its domain, this claim has `own[0] = target[0]` and `k own[1] = target[1]`",
    /// where `k >= 1` with `multiples` and `k = 1` without. The quantifier binds the claim's
    /// variables, its auxiliary ones, and last `k`. `own` must be defined on the whole domain.
    pub fn reaches(
        mut self,
        own: [&Formula; 2],
        target: [&Fraction; 2],
        multiples: bool,
        budget: &Budget,
    ) -> Result<Fact, Spent> {
        let domain = self.domain(budget)?;
        let own = [self.formula(own[0], budget)?, self.formula(own[1], budget)?];
        let mut vars: Vec<Var> = (0..self.variables()).map(|var| FIRST_OF_FAMILY + var).collect();
        let bound: BTreeMap<Var, Poly> = (0..).zip(vars.iter().map(|&var| Poly::variable(var))).collect();
        let bind = |f: &Fraction| -> Result<Fraction, Spent> {
            Ok(Fraction {
                top: f.top.substitute(&bound, budget)?,
                bottom: f.bottom.substitute(&bound, budget)?,
            })
        };
        let mut facts = vec![Fact::all([domain, self.auxiliary_facts(budget)?]).substitute(&bound, budget)?];
        let (r, mut a) = (bind(&own[0])?, bind(&own[1])?);
        if multiples {
            let k = FIRST_OF_FAMILY + self.variables();
            vars.push(k);
            facts.push(Fact::positive(&Poly::variable(k)));
            a = a.times(&Fraction::whole(Poly::variable(k)), budget)?;
        }
        for (own, target) in [r, a].iter().zip(target) {
            facts.push(Fact::Zero(own.plus(&target.negated(), budget)?.top));
        }
        Ok(Fact::Exists(vars, Box::new(Fact::all(facts))))
    }

    pub fn condition(&mut self, condition: &Condition, budget: &Budget) -> Result<Fact, Spent> {
        let formulas = if let Condition::Or(_) = condition { vec![] } else { condition.formulas() };
        let values = formulas.into_iter().map(|f| self.formula(f, budget)).collect::<Result<Vec<_>, _>>()?;
        let mut facts = Vec::new();
        match condition {
            Condition::Compare(_, links) => {
                for ((relation, _), pair) in links.iter().zip(values.windows(2)) {
                    facts.push(compare_to_zero(&pair[0].plus(&pair[1].negated(), budget)?, *relation));
                }
            }
            // A multiple of an integer is an integer, so the value needs no fact of its own.
            Condition::Divides(..) => {
                facts.extend([values[0].is_integer(budget)?, values[0].divides(&values[1], budget)?]);
            }
            Condition::Congruent { negated, .. } => {
                for value in &values {
                    facts.push(value.is_integer(budget)?);
                }
                let (value, modulus) = (&values[0], &values[values.len() - 1]);
                let classes = values[1..values.len() - 1].iter();
                let classes =
                    classes.map(|residue| modulus.divides(&value.plus(&residue.negated(), budget)?, budget));
                let congruent = Fact::any(classes.collect::<Result<Vec<_>, _>>()?);
                facts.push(if *negated { congruent.negated() } else { congruent });
            }
            Condition::IsInteger(_) => facts.push(values[0].is_integer(budget)?),
            Condition::IsPrime(_) => {
                let [d, k] = [FIRST_BOUND, FIRST_BOUND + 1].map(Poly::variable);
                let product = values[0].bottom.times(&d.times(&k, budget)?, budget)?;
                let factored = Fact::And(vec![
                    Fact::NonNegative(d.plus(-2)),
                    Fact::NonNegative(k.plus(-2)),
                    Fact::Zero(&values[0].top - &product),
                ]);
                let less_two = values[0].plus(&Fraction::whole(Poly::constant(-2)), budget)?;
                facts.extend([
                    values[0].is_integer(budget)?,
                    compare_to_zero(&less_two, Relation::AtLeast),
                    Fact::ForAll(vec![FIRST_BOUND, FIRST_BOUND + 1], Box::new(factored.negated())),
                ]);
            }
            Condition::Or(sides) => {
                let sides = sides.iter().map(|side| self.condition(side, budget));
                facts.push(Fact::any(sides.collect::<Result<Vec<_>, _>>()?));
            }
        }
        Ok(Fact::all(facts))
    }

    pub fn formula(&mut self, formula: &Formula, budget: &Budget) -> Result<Fraction, Spent> {
        let parts = formula.parts().into_iter().map(|part| self.formula(part, budget));
        let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
        let fraction = match formula {
            Formula::Number(n) => Fraction::whole(Poly::constant(n.clone())),
            Formula::Variable(i) => Fraction::whole(Poly::variable(*i as Var)),
            Formula::Name(i) => self.named[*i].clone(),
            Formula::Negate(_) => parts[0].negated(),
            Formula::Sum(_) if parts.iter().all(|part| part.bottom.is_one()) => {
                Fraction::whole(Poly::sum(parts.into_iter().map(|part| part.top)))
            }
            Formula::Sum(_) => {
                parts.iter().try_fold(Fraction::whole(Poly::default()), |sum, part| sum.plus(part, budget))?
            }
            Formula::Product(_) => {
                let one = Fraction::whole(Poly::constant(BigInt::one()));
                parts.iter().try_fold(one, |product, part| product.times(part, budget))?
            }
            Formula::Quotient(..) => parts.remove(1).inverse().times(&parts[0], budget)?,
            Formula::Power(_, exponent) => {
                let count = exponent.unsigned_abs().into();
                let power =
                    Fraction::new(parts[0].top.power(count, budget)?, parts[0].bottom.power(count, budget)?);
                if *exponent < 0 { power.inverse() } else { power }
            }
            Formula::Floor(_) => Fraction::whole(self.floor(parts.remove(0), budget)?),
            Formula::Ceil(_) => Fraction::whole(-&self.floor(parts[0].negated(), budget)?),
            // Where a gcd is defined its arguments are integers, and so equal to their floors.
            Formula::Gcd(..) => {
                let (a, b) = (self.floor(parts.remove(0), budget)?, self.floor(parts.remove(0), budget)?);
                Fraction::whole(self.auxiliary(Auxiliary::Gcd(a, b), budget)?)
            }
        };
        budget.spend(fraction.top.size() + fraction.bottom.size() + 1)?;
        Ok(fraction)
    }

    fn floor(&mut self, fraction: Fraction, budget: &Budget) -> Result<Poly, Spent> {
        if fraction.bottom.is_one() {
            Ok(fraction.top)
        } else {
            self.auxiliary(Auxiliary::Floor(fraction), budget)
        }
    }

    fn auxiliary(&mut self, auxiliary: Auxiliary, budget: &Budget) -> Result<Poly, Spent> {
        budget.spend(self.auxiliaries.len() as u64)?;
        if self.auxiliaries.len() >= MOST_VARIABLES {
            return Err(Spent);
        }
        let index = self.auxiliaries.iter().position(|known| *known == auxiliary).unwrap_or_else(|| {
            self.auxiliaries.push(auxiliary);
            self.auxiliaries.len() - 1
        });
        Ok(Poly::variable((self.claim.variables.len() + index) as Var))
    }
}

fn compare_to_zero(difference: &Fraction, relation: Relation) -> Fact {
    match relation {
        Relation::Equal => Fact::Zero(difference.top.clone()),
        Relation::NotEqual => Fact::NonZero(difference.top.clone()),
        Relation::Less => difference.with_sign(|top, _| Fact::negative(top)),
        Relation::AtMost => difference.with_sign(|top, _| Fact::NonNegative(-top)),
        Relation::Greater => difference.with_sign(|top, _| Fact::positive(top)),
        Relation::AtLeast => difference.with_sign(|top, _| Fact::NonNegative(top.clone())),
    }
}
