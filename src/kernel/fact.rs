//! Statements about integer polynomials. Every variable, free or bound, is an integer.
//!
//! `x < y` is `NonNegative(y - x - 1)`, and its negation is `NonNegative(x - y)`.

use std::collections::BTreeMap;

use super::budget::{Budget, Spent};
use super::poly::{Poly, Var};
use super::syntax::Function;

/// Variables from here on are bound by a quantifier, and those below are free. Only polynomials in
/// free variables are substituted, so none is ever captured.
pub const FIRST_BOUND: Var = 1 << 30;

/// The bound variables below this one serve innermost quantifiers, which have no other inside them.
/// From here on, a quantifier never binds what one around it does.
pub const FIRST_BINDER: Var = FIRST_BOUND + 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    Zero(Poly),
    NonZero(Poly),
    NonNegative(Poly),
    /// The first divides the second.
    Divides(Poly, Poly),
    NotDivides(Poly, Poly),
    /// It is no product of two integers above 1. Lowering states beside this that it is at least 2.
    Prime(Poly),
    NotPrime(Poly),
    /// The last is the [value](Function::integer_value) of the function at the two arguments.
    Value(Function, Box<[Poly; 2]>, Poly),
    /// True if empty.
    And(Vec<Fact>),
    /// False if empty.
    Or(Vec<Fact>),
    Exists(Vec<Var>, Box<Fact>),
    ForAll(Vec<Var>, Box<Fact>),
}

impl Fact {
    pub const TRUE: Self = Self::And(Vec::new());

    pub fn positive(p: &Poly) -> Self {
        Self::NonNegative(p.plus(-1))
    }

    pub fn negative(p: &Poly) -> Self {
        Self::positive(&-p)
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

    /// A fact that holds wherever this one fails. It is the exact negation unless a `Value` occurs.
    pub fn negated(&self) -> Self {
        match self {
            Self::Zero(p) => Self::NonZero(p.clone()),
            Self::NonZero(p) => Self::Zero(p.clone()),
            Self::NonNegative(p) => Self::negative(p),
            Self::Divides(d, n) => Self::NotDivides(d.clone(), n.clone()),
            Self::NotDivides(d, n) => Self::Divides(d.clone(), n.clone()),
            Self::Prime(p) => Self::NotPrime(p.clone()),
            Self::NotPrime(p) => Self::Prime(p.clone()),
            Self::Value(..) => Self::TRUE,
            Self::And(facts) => Self::Or(facts.iter().map(Self::negated).collect()),
            Self::Or(facts) => Self::And(facts.iter().map(Self::negated).collect()),
            Self::Exists(vars, body) => Self::ForAll(vars.clone(), Box::new(body.negated())),
            Self::ForAll(vars, body) => Self::Exists(vars.clone(), Box::new(body.negated())),
        }
    }

    /// An atom of divisibility or primality in free variables as the quantifier that defines it:
    /// `n - d k = 0` for some `k`, or `d >= 2`, `k >= 2` and `p - d k = 0` for some `d` and `k`.
    pub fn unfolded(&self, budget: &Budget) -> Result<Self, Spent> {
        let vars = [FIRST_BOUND, FIRST_BOUND + 1];
        let [u, v] = vars.map(Poly::variable);
        Ok(match self {
            Self::Divides(d, n) => {
                Self::Exists(vec![vars[0]], Box::new(Self::Zero(n - &d.times(&u, budget)?)))
            }
            Self::NotPrime(p) => {
                let factored = Self::Zero(p - &u.times(&v, budget)?);
                let parts = vec![Self::NonNegative(u.plus(-2)), Self::NonNegative(v.plus(-2)), factored];
                Self::Exists(vars.into(), Box::new(Self::And(parts)))
            }
            Self::NotDivides(..) | Self::Prime(_) => self.negated().unfolded(budget)?.negated(),
            other => other.clone(),
        })
    }

    /// The polynomials of all its atoms.
    pub fn polynomials(&self) -> Vec<&Poly> {
        match self {
            Self::Zero(p) | Self::NonZero(p) | Self::NonNegative(p) | Self::Prime(p) | Self::NotPrime(p) => {
                vec![p]
            }
            Self::Divides(d, n) | Self::NotDivides(d, n) => vec![d, n],
            Self::Value(_, arguments, value) => vec![&arguments[0], &arguments[1], value],
            Self::And(facts) | Self::Or(facts) => facts.iter().flat_map(Self::polynomials).collect(),
            Self::Exists(_, body) | Self::ForAll(_, body) => body.polynomials(),
        }
    }

    /// A clone that is paid for.
    pub fn copy(&self, budget: &Budget) -> Result<Self, Spent> {
        self.substitute(&BTreeMap::new(), budget)
    }

    /// Replaces variables that no quantifier inside this fact binds.
    pub fn substitute(&self, values: &BTreeMap<Var, Poly>, budget: &Budget) -> Result<Self, Spent> {
        let one = |p: &Poly| p.substitute(values, budget);
        let each = |facts: &[Self]| {
            budget.spend(1)?;
            facts.iter().map(|fact| fact.substitute(values, budget)).collect::<Result<_, _>>()
        };
        let under = |body: &Self| body.substitute(values, budget).map(Box::new);
        Ok(match self {
            Self::Zero(p) => Self::Zero(one(p)?),
            Self::NonZero(p) => Self::NonZero(one(p)?),
            Self::NonNegative(p) => Self::NonNegative(one(p)?),
            Self::Divides(d, n) => Self::Divides(one(d)?, one(n)?),
            Self::NotDivides(d, n) => Self::NotDivides(one(d)?, one(n)?),
            Self::Prime(p) => Self::Prime(one(p)?),
            Self::NotPrime(p) => Self::NotPrime(one(p)?),
            Self::Value(function, arguments, value) => {
                Self::Value(*function, Box::new([one(&arguments[0])?, one(&arguments[1])?]), one(value)?)
            }
            Self::And(facts) => Self::And(each(facts)?),
            Self::Or(facts) => Self::Or(each(facts)?),
            Self::Exists(vars, body) => Self::Exists(vars.clone(), under(body)?),
            Self::ForAll(vars, body) => Self::ForAll(vars.clone(), under(body)?),
        })
    }
}

/// What a condition implies, and what its failure implies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lowered {
    pub holds: Fact,
    pub fails: Fact,
}

impl Lowered {
    /// For a fact that is true exactly where the condition is.
    pub fn exactly(fact: Fact) -> Self {
        Self { fails: fact.negated(), holds: fact }
    }

    pub fn negated(self) -> Self {
        Self { holds: self.fails, fails: self.holds }
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let (holds, fails): (Vec<_>, Vec<_>) = parts.into_iter().map(|part| (part.holds, part.fails)).unzip();
        Self { holds: Fact::all(holds), fails: Fact::any(fails) }
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::all(parts.into_iter().map(Self::negated)).negated()
    }
}
