//! Statements about integer polynomials. Every variable, free or bound, is an integer.

use std::collections::BTreeMap;

use super::budget::{Budget, Spent};
use super::poly::{Poly, Var};

/// Variables from here on are bound by a quantifier, and those below are free. Only polynomials in
/// free variables are put under a quantifier, so none is ever captured.
pub const FIRST_BOUND: Var = 1 << 30;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    Zero(Poly),
    NonZero(Poly),
    NonNegative(Poly),
    /// True if empty.
    And(Vec<Fact>),
    /// False if empty.
    Or(Vec<Fact>),
    Exists(Vec<Var>, Box<Fact>),
    ForAll(Vec<Var>, Box<Fact>),
}

impl Fact {
    pub fn positive(p: &Poly) -> Self {
        Self::NonNegative(p.plus(-1))
    }

    pub fn negative(p: &Poly) -> Self {
        Self::positive(&-p)
    }

    /// "There is a `k` with `value - divisor k = 0`", for polynomials in free variables.
    pub fn divides(divisor: &Poly, value: &Poly, budget: &Budget) -> Result<Self, Spent> {
        let multiple = divisor.times(&Poly::variable(FIRST_BOUND), budget)?;
        Ok(Self::Exists(vec![FIRST_BOUND], Box::new(Self::Zero(value - &multiple))))
    }

    /// The conjunction, without needless nesting.
    pub fn all(facts: impl IntoIterator<Item = Self>) -> Self {
        let flat =
            facts.into_iter().flat_map(|fact| if let Self::And(inner) = fact { inner } else { vec![fact] });
        <[Self; 1]>::try_from(flat.collect::<Vec<_>>()).map_or_else(Self::And, |[only]| only)
    }

    /// The disjunction, without needless nesting.
    pub fn any(facts: impl IntoIterator<Item = Self>) -> Self {
        let flat =
            facts.into_iter().flat_map(|fact| if let Self::Or(inner) = fact { inner } else { vec![fact] });
        <[Self; 1]>::try_from(flat.collect::<Vec<_>>()).map_or_else(Self::Or, |[only]| only)
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Zero(p) => Self::NonZero(p.clone()),
            Self::NonZero(p) => Self::Zero(p.clone()),
            Self::NonNegative(p) => Self::negative(p),
            Self::And(facts) => Self::Or(facts.iter().map(Self::negated).collect()),
            Self::Or(facts) => Self::And(facts.iter().map(Self::negated).collect()),
            Self::Exists(vars, body) => Self::ForAll(vars.clone(), Box::new(body.negated())),
            Self::ForAll(vars, body) => Self::Exists(vars.clone(), Box::new(body.negated())),
        }
    }

    /// Replaces variables that no quantifier inside this fact binds.
    pub fn substitute(&self, values: &BTreeMap<Var, Poly>, budget: &Budget) -> Result<Self, Spent> {
        let each = |facts: &[Self]| {
            facts.iter().map(|fact| fact.substitute(values, budget)).collect::<Result<_, _>>()
        };
        Ok(match self {
            Self::Zero(p) => Self::Zero(p.substitute(values, budget)?),
            Self::NonZero(p) => Self::NonZero(p.substitute(values, budget)?),
            Self::NonNegative(p) => Self::NonNegative(p.substitute(values, budget)?),
            Self::And(facts) => Self::And(each(facts)?),
            Self::Or(facts) => Self::Or(each(facts)?),
            Self::Exists(vars, body) => {
                Self::Exists(vars.clone(), Box::new(body.substitute(values, budget)?))
            }
            Self::ForAll(vars, body) => {
                Self::ForAll(vars.clone(), Box::new(body.substitute(values, budget)?))
            }
        })
    }
}
