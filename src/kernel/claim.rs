//! Formulas, conditions and claims, as plain data.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

/// A value for each variable of a claim, in the order of declaration.
pub type Point = Vec<BigInt>;

/// A rational function of the variables, with rounding and `gcd`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Formula {
    Number(BigInt),
    /// An index into [`Claim::variables`].
    Variable(usize),
    /// An index into [`Claim::definitions`].
    Name(usize),
    Negate(Arc<Formula>),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Quotient(Arc<Formula>, Arc<Formula>),
    Power(Arc<Formula>, i32),
    Floor(Arc<Formula>),
    Ceil(Arc<Formula>),
    Gcd(Arc<Formula>, Arc<Formula>),
}

impl Formula {
    pub fn number(value: impl Into<BigInt>) -> Self {
        Self::Number(value.into())
    }

    pub fn negated(self) -> Self {
        Self::Negate(Arc::new(self))
    }

    pub fn over(self, divisor: Self) -> Self {
        Self::Quotient(Arc::new(self), Arc::new(divisor))
    }

    /// The formulas directly inside this one. A name has none.
    pub fn parts(&self) -> Vec<&Formula> {
        match self {
            Self::Number(_) | Self::Variable(_) | Self::Name(_) => vec![],
            Self::Negate(f) | Self::Power(f, _) | Self::Floor(f) | Self::Ceil(f) => vec![f],
            Self::Sum(parts) | Self::Product(parts) => parts.iter().collect(),
            Self::Quotient(f, g) | Self::Gcd(f, g) => vec![f, g],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// Defined where all its formulas are. `Divides`, `Congruent` and `IsPrime` are false on fractions.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Condition {
    /// A chain such as `a < b <= c`.
    Compare(Formula, Vec<(Relation, Formula)>),
    /// The first divides the second.
    Divides(Formula, Formula),
    /// `value` is congruent to one of the residues or, if `negated`, to none.
    Congruent {
        value: Formula,
        residues: Vec<Formula>,
        modulus: Formula,
        negated: bool,
    },
    IsInteger(Formula),
    IsPrime(Formula),
    Or(Vec<Condition>),
}

impl Condition {
    pub fn compare(left: Formula, relation: Relation, right: Formula) -> Self {
        Self::Compare(left, vec![(relation, right)])
    }

    pub fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Compare(first, rest) => [first].into_iter().chain(rest.iter().map(|(_, f)| f)).collect(),
            Self::Divides(divisor, value) => vec![divisor, value],
            Self::Congruent { value, residues, modulus, .. } => {
                [value].into_iter().chain(residues).chain([modulus]).collect()
            }
            Self::IsInteger(f) | Self::IsPrime(f) => vec![f],
            Self::Or(sides) => sides.iter().flat_map(Self::formulas).collect(),
        }
    }
}

/// An integer variable. Both bounds are included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: String,
    pub lower: Option<BigInt>,
    pub upper: Option<BigInt>,
}

impl Variable {
    pub fn admits(&self, value: &BigInt) -> bool {
        self.lower.as_ref().is_none_or(|lower| lower <= value)
            && self.upper.as_ref().is_none_or(|upper| value <= upper)
    }
}

/// A `let`: a name for a formula that uses only earlier names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Definition {
    pub name: String,
    pub formula: Formula,
}

/// One term on the right of a decomposition, with the sign that stands before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub subtracted: bool,
    pub value: Formula,
}

impl Term {
    /// The reciprocal of the term.
    pub fn denominator(&self) -> Formula {
        match &self.value {
            Formula::Quotient(top, bottom) if matches!(&**top, Formula::Number(n) if n.is_one()) => {
                (**bottom).clone()
            }
            other => Formula::number(1).over(other.clone()),
        }
    }
}

/// `r/a` equals the terms, and `r`, `a` and each term's reciprocal are positive integers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decomposition {
    pub r: Formula,
    pub a: Formula,
    pub terms: Vec<Term>,
    pub distinct: bool,
    pub odd: bool,
}

/// What counts as covering `r/a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Means {
    /// Any sum of three unit fractions.
    AnySolution,
    /// One of the cited families has exactly this `r` and `a`.
    Families,
    /// One of the cited families has this `r` and a divisor of `a`.
    FamilyMultiples,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Covering {
    pub r: Formula,
    pub a: Formula,
    pub means: Means,
    /// Values of the first variable about which the theorem says nothing.
    pub except: Vec<BigInt>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    Holds { decomposition: Option<Decomposition>, show: Vec<Condition> },
    Covers(Covering),
}

/// A statement about the domain: every point in range at which all of `given` is defined and true.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub variables: Vec<Variable>,
    pub definitions: Vec<Definition>,
    pub given: Vec<Condition>,
    pub statement: Statement,
}

impl Claim {
    pub fn decomposition(&self) -> Option<&Decomposition> {
        match &self.statement {
            Statement::Holds { decomposition, .. } => decomposition.as_ref(),
            Statement::Covers(_) => None,
        }
    }

    pub fn covering(&self) -> Option<&Covering> {
        match &self.statement {
            Statement::Covers(covering) => Some(covering),
            Statement::Holds { .. } => None,
        }
    }

    /// The decomposition, if it has one to three terms and adds them all.
    pub fn family(&self) -> Option<&Decomposition> {
        self.decomposition()
            .filter(|d| (1..=3).contains(&d.terms.len()) && d.terms.iter().all(|term| !term.subtracted))
    }

    /// Whether `except` lists this point.
    pub fn excepts(&self, point: &[BigInt]) -> bool {
        self.covering().zip(point.first()).is_some_and(|(covering, value)| covering.except.contains(value))
    }

    /// Whether every index points at a variable or at an earlier definition.
    pub fn is_well_formed(&self) -> bool {
        let mut stated: Vec<&Formula> = self.given.iter().flat_map(Condition::formulas).collect();
        match &self.statement {
            Statement::Covers(covering) if self.variables.len() != 1 && !covering.except.is_empty() => {
                return false;
            }
            Statement::Covers(covering) => stated.extend([&covering.r, &covering.a]),
            Statement::Holds { decomposition, show } => {
                stated.extend(show.iter().flat_map(Condition::formulas));
                if let Some(d) = decomposition {
                    stated.extend([&d.r, &d.a].into_iter().chain(d.terms.iter().map(|term| &term.value)));
                }
            }
        }
        stated.into_iter().all(|f| self.is_scoped(f, self.definitions.len()))
            && self.definitions.iter().enumerate().all(|(i, d)| self.is_scoped(&d.formula, i))
    }

    fn is_scoped(&self, formula: &Formula, names: usize) -> bool {
        match formula {
            Formula::Variable(i) => *i < self.variables.len(),
            Formula::Name(i) => *i < names,
            other => other.parts().into_iter().all(|part| self.is_scoped(part, names)),
        }
    }
}
