//! The tokens of formulas, conditions and ranges: `2x ≤ 9` is a number, a name, a relation and a number.

use std::sync::Arc;

use num_bigint::BigInt;

use super::mistake::Span;
use crate::kernel::claim::{Function, Property, Relation};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Floor,
    Ceil,
    /// Those of an absolute value.
    Bar,
}

/// A declared name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol {
    Variable(usize),
    Definition(usize),
    Bound(Arc<str>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// The digits, and the power of ten that multiplies them.
    Number(BigInt, u32),
    /// A word in its plain form, before the parser has looked it up.
    Word(String),
    Symbol(Symbol),
    /// With the set that follows, without its typesetting: `Z`, `N*`. Empty before a list in braces.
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
    Colon,
    Frac,
    Function(Function),
    Count,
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
    Property(Property),
    Not,
    And,
    Or,
    Implies,
    Iff,
    Exists,
    ForAll,
    SuchThat,
    WeHave,
    End,
}

impl TokenKind {
    /// Whether this makes a condition of the formula before it.
    pub fn relates(&self) -> bool {
        matches!(
            self,
            Self::Relation(_) | Self::Congruent { .. } | Self::Divides { .. } | Self::Is | Self::In(_)
        )
    }

    /// Whether this joins two conditions.
    pub fn connects(&self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Implies | Self::Iff)
    }
}
