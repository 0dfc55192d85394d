//! The tokens of a paper. Words and mathematics share one stream, as they do for a reader.
//!
//! `$n\equiv3$ mod 4` and `n ≡ 3 mod 4` are both a name, a sign, a number, a word and a number.

use std::rc::Rc;

use crate::import::source::{Place, listed};

/// Signs with no character of their own. Plain braces are TeX's groups.
pub const FRACTION: char = '⁄';
pub const OVER: char = '∕';
pub const OPEN_SET: char = '⦃';
pub const CLOSE_SET: char = '⦄';

pub const RELATIONS: &str = "=≠<>≤≥≡≢|∤∈∉";
pub const OPERATORS: &str = "+-±∓·/^";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Also a lemma, a corollary, a claim.
    Theorem,
    Conjecture,
    Example,
    Remark,
    Definition,
    Proof,
    Text,
}

impl Role {
    /// By the word that heads a passage, or the name of its environment.
    pub fn named(name: &str) -> Option<Self> {
        let roles = [
            (
                Self::Theorem,
                "theorem lemma proposition corollary claim fact observation result identity criterion",
            ),
            (Self::Theorem, "thm lem prop cor coro theo scholium assertion property rule recipe statement"),
            (Self::Conjecture, "conjecture conj hunch guess question problem exercise"),
            (Self::Example, "example examples exa ex illustration"),
            (Self::Remark, "remark remarks rem rmk note comment aside"),
            (Self::Definition, "definition definitions defn def notation convention conventions setup"),
            (Self::Definition, "assumption assumptions hypothesis construction"),
            (Self::Proof, "proof pf demonstration why solution sketch reason verification"),
        ];
        let name = name.to_lowercase();
        roles.into_iter().find(|(_, names)| listed(names, &name)).map(|(role, _)| role)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Boundary {
    Par,
    /// Its words follow, up to the next `Par`.
    Heading,
    /// An environment with a role. Its optional argument follows, up to `Body`.
    Begin(Role, Rc<String>),
    Body,
    /// Any other environment.
    Group,
    /// A table's or a figure's environment.
    Float,
    End,
    /// With the table's number.
    Caption(u32),
    List,
    Item,
    EndList,
    Table,
    Cell,
    Row,
    EndTable,
    EndOfProof,
    Label(Rc<str>),
    /// An equation's own number. It is empty after `\nonumber`.
    Tag(Rc<str>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TextKind {
    Word(Rc<str>),
    /// Digits, with any point or comma between them.
    Number(Rc<str>),
    Name(char),
    Sign(char),
    /// What a label names. A typed `(3)` has the label `(3)`.
    Reference(Rc<str>),
    /// A command or a stretch of text that we do not know.
    Unknown(Rc<str>),
    Mark(Boundary),
}

#[derive(Clone, Debug)]
pub struct TextToken {
    pub kind: TextKind,
    pub at: Place,
    pub in_math: bool,
    pub in_display: bool,
    pub emphasised: bool,
    /// After a space in text, or a wide one in mathematics.
    pub spaced: bool,
}

impl TextToken {
    pub fn is(&self, sign: char) -> bool {
        self.kind == TextKind::Sign(sign)
    }

    pub fn is_any(&self, signs: &str) -> bool {
        matches!(self.kind, TextKind::Sign(sign) if signs.contains(sign))
    }

    pub fn word(&self) -> Option<&str> {
        if let TextKind::Word(word) = &self.kind { Some(word) } else { None }
    }

    /// Whether it is one of these words, in any case.
    pub fn is_word(&self, list: &str) -> bool {
        self.word().is_some_and(|word| list.split_ascii_whitespace().any(|w| w.eq_ignore_ascii_case(word)))
    }

    pub fn number(&self) -> Option<&str> {
        if let TextKind::Number(digits) = &self.kind { Some(digits) } else { None }
    }

    pub fn mark(&self) -> Option<&Boundary> {
        if let TextKind::Mark(mark) = &self.kind { Some(mark) } else { None }
    }

    pub fn is_mark(&self, mark: Boundary) -> bool {
        self.mark() == Some(&mark)
    }

    pub fn is_operand(&self) -> bool {
        matches!(self.kind, TextKind::Name(_) | TextKind::Number(_))
    }

    /// Whether it has a part in a formula, in or out of math mode.
    pub fn is_mathematics(&self) -> bool {
        self.is_operand()
            || matches!(self.kind, TextKind::Unknown(_))
            || self.is_any(RELATIONS)
            || self.is_any("ℕℤ")
    }

    /// Another token in the same place and setting.
    pub fn with(&self, kind: TextKind) -> Self {
        Self { kind, ..self.clone() }
    }
}

pub fn word(text: &str) -> TextKind {
    TextKind::Word(text.into())
}
