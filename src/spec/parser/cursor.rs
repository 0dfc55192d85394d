//! The parser's place among the lexemes, the names in scope there, and the choices that it has made.
//!
//! Where `a`, `n` and `d` are declared, `and` is a choice: the word first, and the product if the line cannot be
//! read so.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use crate::kernel::claim::Formula;
use crate::spec::lexer::Lexeme;
use crate::spec::misreading::{Operand, Trace};
use crate::spec::mistake::{Mistake, ParseError, Parsed, Span, quoted};
use crate::spec::scope::{BoundNames, Measured, SymbolTable};
use crate::spec::size::{MAX_NESTING, Size};
use crate::spec::token::{Bracket, Symbol, Token, TokenKind};

/// A choice point of the parser. Each variant names the usual reading, and then the alternative.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ambiguity {
    /// `and` is a word, or a product of names.
    Phrase,
    /// After a formula, `|` means "divides" or closes an absolute value, or else it opens one.
    Bar,
    /// In a quantifier, `ab <= ...` declares `ab`, or starts with the bound `a b`.
    Declaration,
    /// After a range, a comma leads to another range, or to the condition.
    Comma,
}

pub struct Parser<'a> {
    pub text: &'a str,
    pub scope: &'a SymbolTable,
    /// Whether words are looked up. If not, formulas are constants.
    pub has_names: bool,
    lexemes: &'a [Lexeme],
    pub at: usize,
    /// The names of a split word that are still to come, the last one first.
    split: Vec<Token>,
    /// The variables of the quantifiers around this place.
    pub bound: BoundNames,
    /// For each choice point in turn, whether the alternative is taken. Backtracking prescribes the first ones.
    choices: RefCell<Vec<bool>>,
    /// The same by lexeme, so that looking ahead twice gives one answer.
    decided: RefCell<HashMap<(Ambiguity, usize), bool>>,

    choices_made: Cell<usize>,
    /// The last `|`, which cannot open an absolute value.
    last_bar: usize,
    /// The depth of recursion. The brackets of a formula do not count here, as the lexer limits those.
    pub depth: usize,
    /// The deepest nesting of a formula so far, with the depth at which it stands.
    pub deepest: usize,
    /// The most `count`s within each other so far.
    pub counts: usize,
    /// The tokens that stand in the result more than once, as a modulus does in each inverse.
    copied: usize,
    /// The first limit passed. Parsing goes on, since an unused `let` may be past one.
    pub over_limit: Option<ParseError>,
    pub trace: Trace,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        lexemes: &'a [Lexeme],
        scope: &'a SymbolTable,
        has_names: bool,
        choices: Vec<bool>,
    ) -> Self {
        Self {
            text,
            scope,
            has_names,
            lexemes,
            at: 0,
            split: Vec::new(),
            bound: BoundNames::new(),
            choices: RefCell::new(choices),
            decided: RefCell::default(),
            choices_made: Cell::new(0),

            last_bar: lexemes.iter().rposition(|lexeme| is_bar(text, &lexeme.token)).unwrap_or(0),
            depth: 0,
            deepest: 0,
            counts: 0,
            copied: 0,
            over_limit: None,
            trace: Trace::default(),
        }
    }

    pub fn into_choices(self) -> Vec<bool> {
        self.choices.into_inner()
    }

    /// Whether to take the alternative reading at this lexeme, if that is ambiguous at all.
    pub fn takes_alternative(
        &self,
        ambiguity: Ambiguity,
        at: usize,
        is_ambiguous: impl FnOnce() -> bool,
    ) -> bool {
        *self.decided.borrow_mut().entry((ambiguity, at)).or_insert_with(|| {
            is_ambiguous() && {
                let (mut choices, made) =
                    (self.choices.borrow_mut(), self.choices_made.replace(self.choices_made.get() + 1));
                if made == choices.len() {
                    choices.push(false);
                }
                choices[made]
            }
        })
    }

    pub fn declares(&self, word: &str) -> bool {
        self.has_names && (self.scope.declares(word) || self.bound.contains(word))
    }

    pub fn splits(&self, word: &str) -> bool {
        self.has_names && self.scope.resolve(word, 0, &self.bound).is_ok()
    }

    pub fn lexeme(&self, at: usize) -> &'a Lexeme {
        &self.lexemes[at.min(self.lexemes.len() - 1)]
    }

    fn phrase_at(&self, at: usize) -> Option<&'a (TokenKind, usize)> {
        let lexeme = self.lexeme(at);
        let (phrase, word) = lexeme.phrase.as_ref().zip(lexeme.word())?;
        (!self.declares(word) && !self.takes_alternative(Ambiguity::Phrase, at, || self.splits(word)))
            .then_some(phrase)
    }

    /// The meaning of a lexeme, with the names that are now in scope.
    pub fn kind_at(&self, at: usize) -> &'a TokenKind {
        self.phrase_at(at).map_or(&self.lexeme(at).token.kind, |(kind, _)| kind)
    }

    pub fn peek(&self) -> &TokenKind {
        self.split.last().map_or_else(|| self.kind_at(self.at), |token| &token.kind)
    }

    pub fn peek_second(&self) -> &TokenKind {
        self.kind_at(self.at + usize::from(self.split.is_empty()))
    }

    pub fn here(&self) -> Span {
        self.split.last().unwrap_or(&self.lexeme(self.at).token).span.clone()
    }

    /// The span from `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        start..self.trace.tokens.last().map_or(start, |token| token.span.end.max(start))
    }

    /// The number of tokens taken, which is the index of the next one in the trace.
    pub fn mark(&self) -> usize {
        self.trace.tokens.len()
    }

    /// Takes any token but `End`, which stays.
    pub fn advance(&mut self) -> Token {
        if let Some(name) = self.split.pop() {
            self.trace.tokens.push(name.clone());
            return name;
        }
        let (kind, length) = (self.peek().clone(), self.phrase_at(self.at).map_or(1, |phrase| phrase.1));
        self.advance_as(kind, length)
    }

    /// Takes some lexemes as one token of this kind.
    pub fn advance_as(&mut self, kind: TokenKind, length: usize) -> Token {
        let span = self.here().start..self.lexeme(self.at + length - 1).token.span.end;
        let token = Token { kind, span };
        if token.kind != TokenKind::End {
            self.at += length;
            self.trace.tokens.push(token.clone());
        }
        token
    }

    /// Takes the next word as it stands, neither a phrase nor a name, if `meaning` gives it one.
    pub fn take_word<T>(&mut self, meaning: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let lexeme = self.lexeme(self.at);
        let meaning = meaning(lexeme.word().filter(|_| self.split.is_empty())?)?;
        self.advance_as(lexeme.token.kind.clone(), 1);
        Some(meaning)
    }

    /// Looks up the word that comes next, whose names are then the next tokens.
    pub fn split_word(&mut self) -> Parsed<()> {
        let Lexeme { origins, braced, token, .. } = self.lexeme(self.at);
        let TokenKind::Word(word) = &token.kind else { return Ok(()) };
        let names: Vec<(Symbol, Span)> = match self.has_names {
            true => self.scope.resolve(word, *braced, &self.bound),
            false => Err(Mistake::NotConstant("a bound or a value")),
        }
        .map_err(|mistake| mistake.at(self.here()))?;
        if names.len() > 1 {
            self.trace.split_words.push(self.mark()..self.mark() + names.len());
        }
        let token = |(symbol, part): (Symbol, Span)| Token {
            kind: TokenKind::Symbol(symbol),
            span: origins[part.start]..origins[part.end],
        };
        self.split = names.into_iter().rev().map(token).collect();
        self.at += 1;
        Ok(())
    }

    pub fn at_bar(&self) -> bool {
        self.split.is_empty() && is_bar(self.text, &self.lexeme(self.at).token)
    }

    /// Whether the next token is a bar that another could close.
    pub fn at_open_bar(&self) -> bool {
        self.at_bar() && self.at < self.last_bar
    }

    pub fn take(&mut self, kind: &TokenKind) -> bool {
        let found = self.peek() == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn need(&mut self, kind: &TokenKind, wanted: &'static str) -> Parsed<()> {
        if self.take(kind) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    pub fn expected(&self, wanted: &'static str) -> ParseError {
        Mistake::Expected { wanted, found: quoted(&self.text[self.here()]) }.at(self.here())
    }

    pub fn close(&mut self, bracket: Bracket) -> Parsed<()> {
        self.need(&TokenKind::Close(bracket), "an operator or a closing bracket")
    }

    /// Items with commas between them, and perhaps one at the end of the value.
    pub fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(&TokenKind::Comma) && *self.peek() != TokenKind::End {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Runs a rule that is nested in this many levels more.
    pub fn deeper<T>(&mut self, levels: usize, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth + levels > MAX_NESTING {
            return Err(Mistake::TooDeep.at(self.here()));
        }
        self.depth += levels;
        let value = rule(self);
        self.depth -= levels;
        value
    }

    /// Notes the size of a formula that starts at this byte, and any limit that it is past.
    pub fn measured(&mut self, formula: Formula, size: Size, start: usize) -> Measured {
        if self.over_limit.is_none() {
            self.over_limit = size.over_limit().map(|mistake| mistake.at(self.since(start)));
        }
        self.deepest = self.deepest.max(self.depth + size.nesting);
        self.counts = self.counts.max(size.counts);
        Measured { formula, size }
    }

    /// Runs a rule, and gives with its formula the tokens that it took.
    pub fn operand(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<Measured>) -> Parsed<Operand> {
        let (first, weight) = (self.mark(), self.weight());
        let Measured { formula, size } = rule(self)?;
        Ok(Operand {
            formula,
            tokens: first..self.mark(),
            is_constant: !size.varies,
            weight: self.weight() - weight,
        })
    }

    /// The size of the result so far, in tokens.
    pub fn weight(&self) -> usize {
        self.mark() + self.copied
    }

    /// Pays for putting a part into the result once more. Copies within copies would grow exponentially.
    pub fn copy(&mut self, weight: usize) -> Parsed<()> {
        const STEPS_PER_TOKEN: u64 = 16;
        self.copied += weight;
        self.scope
            .budget
            .spend(STEPS_PER_TOKEN * weight as u64)
            .map_err(|_| Mistake::TooMuchWork.at(self.here()))
    }
}

fn is_bar(text: &str, token: &Token) -> bool {
    token.kind == TokenKind::Divides { negated: false } && &text[token.span.clone()] != "\\mid"
}
