//! The tokens of formulas, conditions and ranges.

use num_bigint::BigInt;

use super::problem::Span;
use crate::kernel::claim::Relation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Floor,
    Ceil,
}

/// A declared name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Variable(usize),
    Definition(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The digits, and the power of ten that multiplies them.
    Number(BigInt, u32),
    Symbol(Symbol),
    /// A word where names are being declared, not used.
    Word(String),
    /// What follows `in`, without its typesetting: `Z`, `N*`.
    In(String),
    Open(Bracket),
    Close(Bracket),
    Plus,
    Minus,
    PlusMinus,
    Times,
    Slash,
    Caret,
    Comma,
    Frac,
    Floor,
    Ceil,
    Gcd,
    Relation(Relation),
    /// `≡` and `≢`, which need a modulus.
    Congruent {
        negated: bool,
    },
    Divides {
        negated: bool,
    },
    Mod,
    Is,
    Integer,
    Prime,
    Or,
    End,
}

impl Kind {
    /// Whether this makes a condition of the formula before it.
    pub fn relates(&self) -> bool {
        matches!(
            self,
            Self::Relation(_) | Self::Congruent { .. } | Self::Divides { .. } | Self::Is | Self::In(_)
        )
    }
}
