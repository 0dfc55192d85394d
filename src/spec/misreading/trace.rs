//! What the parser read, by the indices of its tokens. For `n = 1 (4)` the trace has one comparison, one
//! group, and the juxtaposition of `1` and `(4)`.

use std::ops::Range;

use num_bigint::BigInt;

use crate::kernel::claim::{Formula, Property, Relation};
use crate::spec::mistake::{Misreading, Span, quoted};
use crate::spec::token::{Bracket, Token, TokenKind};

pub type Tokens = Range<usize>;

#[derive(Debug, Default)]
pub struct Trace {
    /// With words resolved into names and phrases.
    pub tokens: Vec<Token>,
    /// The words that were split into several names.
    pub split_words: Vec<Tokens>,
    pub juxtapositions: Vec<Juxtaposition>,
    /// Formulas in brackets, with the brackets. Those of a function are not among them.
    pub groups: Vec<Tokens>,
    pub comparisons: Vec<Comparison>,
    pub congruences: Vec<Congruence>,
    pub stated: Vec<StatedFact>,
    /// Those that the parser raised itself.
    pub suspicions: Vec<Suspicion>,
}

/// Two factors with no sign between them.
#[derive(Debug)]
pub struct Juxtaposition {
    pub left: Tokens,
    pub right: Tokens,
}

/// A formula that is an operand of a relation.
#[derive(Clone, Debug)]
pub struct Operand {
    pub formula: Formula,
    pub tokens: Tokens,
    pub is_constant: bool,
    /// Its size in tokens, with the parts that the parser has copied into it.
    pub weight: usize,
}

#[derive(Debug)]
pub struct Comparison {
    pub sides: Vec<Operand>,
    pub relations: Vec<Relation>,
}

#[derive(Debug)]
pub struct Congruence {
    pub value: Operand,
    pub sign: usize,
    pub residues: Vec<Operand>,
    pub modulus: Operand,
}

/// Something that a spec says anywhere, and that makes an odd-looking text ordinary.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum StatedFact {
    Prime(Formula),
    Divides(Formula, Formula),
}

impl StatedFact {
    pub fn by(property: Property, value: &Formula) -> Option<Self> {
        match (property, value) {
            (Property::Prime, _) => Some(Self::Prime(value.clone())),
            (Property::Even, _) => Some(Self::Divides(Formula::number(2), value.clone())),
            (Property::Integer, Formula::Quotient(n, d)) => {
                Some(Self::Divides(Formula::clone(d), Formula::clone(n)))
            }
            _ => None,
        }
    }
}

#[derive(Debug)]
pub struct Suspicion {
    pub span: Span,
    /// The token that a check objects to. No token gets two warnings.
    pub token: usize,
    pub readings: Misreading,
    /// It is dropped if the spec states one of these.
    pub unless: Vec<StatedFact>,
    /// Whether the cause is that YAML has joined lines.
    pub joins_lines: bool,
}

impl Suspicion {
    pub fn new(span: Span, readings: Misreading) -> Self {
        Self { span, token: 0, readings, unless: Vec::new(), joins_lines: false }
    }

    pub fn about(self, token: usize) -> Self {
        Self { token, ..self }
    }
}

/// What stands between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Tight,
    /// One space, or a thin one.
    Narrow,
    /// More than anyone puts between two factors.
    Wide,
    LineBreak,
}

/// A trace with its text, so that a check can see spelling and spacing.
pub struct ParsedText<'a> {
    text: &'a str,
    pub trace: &'a Trace,
    /// For an opening bracket the index of the closing one, and for any other token its own.
    ends: Vec<usize>,
}

impl<'a> ParsedText<'a> {
    pub fn new(text: &'a str, trace: &'a Trace) -> Self {
        let (mut ends, mut open) = (Vec::from_iter(0..trace.tokens.len()), Vec::new());
        for (i, token) in trace.tokens.iter().enumerate() {
            match token.kind {
                TokenKind::Open(_) => open.push(i),
                TokenKind::Close(_) => open.pop().into_iter().for_each(|start| ends[start] = i),
                _ => {}
            }
        }
        Self { text, trace, ends }
    }

    /// `End` outside the text.
    pub fn kind(&self, i: usize) -> &'a TokenKind {
        self.trace.tokens.get(i).map_or(&TokenKind::End, |token| &token.kind)
    }

    pub fn before(&self, i: usize) -> &'a TokenKind {
        self.kind(i.wrapping_sub(1))
    }

    pub fn span(&self, tokens: &Tokens) -> Span {
        self.trace.tokens[tokens.start].span.start..self.trace.tokens[tokens.end - 1].span.end
    }

    pub fn written(&self, tokens: &Tokens) -> String {
        quoted(&self.text[self.span(tokens)])
    }

    /// The same without brackets around it all.
    pub fn bare(&self, tokens: &Tokens) -> String {
        self.written(self.inside(tokens, &[Bracket::Round, Bracket::Curly]).as_ref().unwrap_or(tokens))
    }

    pub fn spelling(&self, i: usize) -> &'a str {
        self.trace.tokens.get(i).map_or("", |token| &self.text[token.span.clone()])
    }

    /// The text between this token and the one before it.
    pub fn layout(&self, i: usize) -> &'a str {
        let start = self.trace.tokens.get(i.wrapping_sub(1)).map_or(0, |token| token.span.end);
        let end = self.trace.tokens.get(i).map_or(self.text.len(), |token| token.span.start);
        self.text.get(start..end).unwrap_or("")
    }

    pub fn gap(&self, i: usize) -> Gap {
        let layout = self.layout(i);
        let count = |marks: &[&str]| marks.iter().map(|mark| layout.matches(mark).count()).sum::<usize>();
        let typeset_spaces = count(&["~", "\\ ", "\\,", "\\;", "\\:"]);
        if layout.contains('\n') {
            Gap::LineBreak
        } else if count(&["quad", "  ", "\t", "\u{2002}", "\u{2003}", "\u{3000}"]) > 0
            || typeset_spaces.max(count(&["$"])) > 1
        {
            Gap::Wide
        } else if typeset_spaces > 0 || layout.contains(char::is_whitespace) {
            Gap::Narrow
        } else {
            Gap::Tight
        }
    }

    /// The tokens that no bracket among them encloses. An opening bracket stands for its group.
    pub fn outermost(&self, tokens: &Tokens) -> impl Iterator<Item = usize> + use<'_, 'a> {
        let end = tokens.end;
        let next = |&i: &usize| self.ends.get(i).map(|last| last + 1);
        std::iter::successors(Some(tokens.start), next).take_while(move |&i| i < end)
    }

    pub fn has_outermost(&self, tokens: &Tokens, kinds: &[TokenKind]) -> bool {
        self.outermost(tokens).any(|i| kinds.contains(self.kind(i)))
    }

    /// The tokens inside the brackets, if all are one group in one of these brackets.
    pub fn inside(&self, tokens: &Tokens, brackets: &[Bracket]) -> Option<Tokens> {
        let is_group = matches!(self.kind(tokens.start), TokenKind::Open(bracket) if brackets.contains(bracket))
            && self.ends[tokens.start] + 1 == tokens.end;
        is_group.then(|| tokens.start + 1..tokens.end - 1)
    }

    /// The group that this token opens, or the token alone.
    pub fn group_at(&self, i: usize) -> Tokens {
        i..self.ends[i] + 1
    }

    /// The value, if the tokens are one plain number.
    pub fn number(&self, tokens: &Tokens) -> Option<&'a BigInt> {
        match self.kind(tokens.start) {
            TokenKind::Number(value, 0) if tokens.len() == 1 => Some(value),
            _ => None,
        }
    }

    pub fn is_name(&self, tokens: &Tokens) -> bool {
        tokens.len() == 1 && matches!(self.kind(tokens.start), TokenKind::Symbol(_))
    }

    /// The dividend and the divisor, if the tokens are `a/b` or `\frac{a}{b}`, perhaps with a sign.
    pub fn quotient(&self, tokens: &Tokens) -> Option<[String; 2]> {
        let bare = |tokens: Tokens| self.bare(&tokens);
        let signed = usize::from(*self.kind(tokens.start) == TokenKind::Minus);
        if self.has_outermost(&(tokens.start + signed..tokens.end), &[TokenKind::Plus, TokenKind::Minus]) {
            return None;
        }
        if let Some(slash) = self.outermost(tokens).filter(|&i| *self.kind(i) == TokenKind::Slash).last() {
            return Some([bare(tokens.start..slash), bare(slash + 1..tokens.end)]);
        }
        match self.outermost(tokens).skip(signed).take(4).collect::<Vec<_>>()[..] {
            [frac, dividend, divisor] if *self.kind(frac) == TokenKind::Frac => Some([
                ["", "-"][signed].to_owned() + &bare(self.group_at(dividend)),
                bare(self.group_at(divisor)),
            ]),
            _ => None,
        }
    }

    /// `read` is what the tokens mean and `meant` the other reading, each with how to write it plainly.
    pub fn suspect(&self, tokens: Tokens, read: (&str, String), meant: (&str, String)) -> Suspicion {
        let readings = Misreading {
            written: self.written(&tokens),
            read_as: read.0.to_owned(),
            write_read: read.1,
            meant: meant.0.to_owned(),
            write_meant: meant.1,
        };
        Suspicion::new(self.span(&tokens), readings).about(tokens.start)
    }
}

/// The value of a number with or without a sign.
pub fn literal(formula: &Formula) -> Option<BigInt> {
    match formula {
        Formula::Number(value) => Some(value.clone()),
        Formula::Negate(inner) => literal(inner).map(|value| -value),
        _ => None,
    }
}

pub fn unsigned(formula: &Formula) -> &Formula {
    if let Formula::Negate(inner) = formula { unsigned(inner) } else { formula }
}
