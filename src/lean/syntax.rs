//! Formulas and conditions in the shape that Lean gives them. The readable statement and the
//! checker's data are both written from this shape, so that Lean sees that they are the same.
//!
//! It has fewer atoms than the kernel's syntax: `n/2 is odd` is here "2 divides `n/2 - 1`".

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use crate::kernel::claim::{Function, Relation};
use crate::spec::build::joined;

/// A variable or a `let`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// The checker's name for it. No other claim in the file has this number.
    pub id: usize,
    /// As a statement has it.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Number(BigUint),
    Variable(Name),
    Let {
        name: Name,
        is_integer: bool,
    },
    /// To be stated in `Rat`, even if it is an integer.
    Cast(Box<Expr>),
    Negate(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Power(Box<Expr>, u32),
    /// With one argument or two.
    Apply(Function, Vec<Expr>),
    /// Counts with one tag share an auxiliary variable.
    Count {
        tag: usize,
        binders: Vec<BoundVariable>,
        body: Box<Proposition>,
    },
}

impl Expr {
    pub fn number(value: impl Into<BigInt>) -> Self {
        let value: BigInt = value.into();
        let size = Self::Number(value.magnitude().clone());
        if value.is_negative() { Self::Negate(size.into()) } else { size }
    }

    pub fn join(self, operator: Operator, right: Self) -> Self {
        Self::Binary(operator, self.into(), right.into())
    }

    /// Whether it can be stated in `Int`, where nothing is then rounded but by `floor` and `ceil`.
    pub fn is_integer(&self) -> bool {
        match self {
            Self::Let { is_integer, .. } => *is_integer,
            Self::Negate(f) | Self::Power(f, _) => f.is_integer(),
            Self::Binary(operator, f, g) => *operator != Operator::Div && f.is_integer() && g.is_integer(),
            Self::Apply(Function::Min | Function::Max | Function::Abs, arguments) => {
                arguments.iter().all(Self::is_integer)
            }
            Self::Cast(_) | Self::Apply(Function::Power, _) => false,
            Self::Number(_) | Self::Variable(_) | Self::Apply(..) | Self::Count { .. } => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoundVariable {
    pub name: Name,
    /// [`Proposition::TRUE`] for all integers.
    pub range: Proposition,
}

/// The vocabulary's properties. The last two are of the formula's floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predicate {
    Integer,
    Square,
    Prime,
    Composite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    ForAll,
    Exists,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proposition {
    Compare(Expr, Relation, Expr),
    /// The second is the first times an integer.
    Divides(Expr, Expr),
    /// `value % modulus = residue`, with an integer value and a residue below the modulus.
    Remainder {
        value: Expr,
        modulus: BigUint,
        residue: BigUint,
    },
    Is(Predicate, Expr),
    Not(Box<Proposition>),
    /// Never of just one.
    And(Vec<Proposition>),
    /// Never of just one.
    Or(Vec<Proposition>),
    Implies(Box<Proposition>, Box<Proposition>),
    Iff(Box<Proposition>, Box<Proposition>),
    Quantified(Quantifier, Vec<BoundVariable>, Box<Proposition>),
}

impl Proposition {
    pub const TRUE: Self = Self::And(Vec::new());

    pub fn positive(value: Expr) -> Self {
        Self::Compare(value, Relation::Greater, Expr::number(0))
    }

    /// Of an integer value.
    pub fn odd(value: Expr) -> Self {
        Self::Remainder { value, modulus: 2u8.into(), residue: 1u8.into() }
    }

    pub fn negated(self) -> Self {
        Self::Not(self.into())
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        joined(parts, Self::And)
    }

    pub fn any(sides: impl IntoIterator<Item = Self>) -> Self {
        joined(sides, Self::Or)
    }
}
