//! The lexer's place in the text, and the lexemes so far.
//!
//! After two lexemes of `4k + 3`, the rest is ` + 3`.

use std::collections::HashSet;

use crate::spec::mistake::{Mistake, ParseError, Parsed, Span, quoted};
use crate::spec::size::MAX_NESTING;
use crate::spec::spelling::{self, is_space};
use crate::spec::token::{Bracket, Token, TokenKind};

/// A token, with what the parser needs to look ahead from it or to split it.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// For an opening bracket: the index of the closing one.
    pub partner: usize,
    /// For an opening bracket: whether a comma stands directly inside.
    pub holds_comma: bool,
    /// For a word: where each byte of its plain form was written, and where it ends.
    pub origins: Vec<usize>,
    /// For a word: the bytes of a final subscript in braces, which is never split.
    pub braced: usize,
    /// For a word that starts a phrase such as `for all`: its meaning, and the number of its words.
    pub phrase: Option<(TokenKind, usize)>,
}

impl Lexeme {
    pub fn word(&self) -> Option<&str> {
        if let TokenKind::Word(word) = &self.token.kind { Some(word) } else { None }
    }
}

pub struct Opened {
    bracket: Bracket,
    pub span: Span,
    /// The index of its lexeme. The braces of `\text{...}` group nothing, and have none.
    index: Option<usize>,
}

pub struct Lexer<'a> {
    pub text: &'a str,
    /// Absent where the text holds constants.
    pub declares: Option<&'a dyn Fn(&str) -> bool>,
    /// The words so far that start with `e`. A quantifier may have declared them, and `2e+1` is then a sum.
    pub words_with_e: HashSet<String>,
    pub at: usize,
    pub lexemes: Vec<Lexeme>,
    pub open: Vec<Opened>,
    /// For each argument of `\frac` that is still to come, the number of brackets around it.
    pub arguments: Vec<usize>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, declares: Option<&'a dyn Fn(&str) -> bool>) -> Self {
        let (lexemes, open, arguments, words_with_e) = Default::default();
        Self { text, declares, words_with_e, at: 0, lexemes, open, arguments }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn take(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// The name of the LaTeX command that comes next.
    pub fn command(&self) -> Option<&'a str> {
        let rest = self.rest().strip_prefix('\\')?;
        let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        Some(&rest[..rest.ceil_char_boundary(letters.max(1))])
    }

    pub fn push(&mut self, kind: TokenKind, start: usize) -> &mut Lexeme {
        if kind == TokenKind::Comma
            && let Some(around) = self.open.iter().rev().find_map(|opened| opened.index)
        {
            self.lexemes[around].holds_comma = true;
        }
        let token = Token { kind, span: start..self.at };
        let index = self.lexemes.len();
        self.lexemes.push(Lexeme {
            token,
            partner: index,
            holds_comma: false,
            origins: vec![],
            braced: 0,
            phrase: None,
        });
        &mut self.lexemes[index]
    }

    pub fn stray(&self) -> ParseError {
        let character = self.peek().unwrap_or(' ');
        match self.command() {
            Some(name) => Mistake::UnknownCommand(quoted(name)).at(self.at..self.at + 1 + name.len()),
            None => Mistake::Character(character).at(self.at..self.at + character.len_utf8()),
        }
    }

    /// Passes over all that is no token, and returns the character after it.
    pub fn skip_layout(&mut self) -> Option<char> {
        loop {
            self.take_while(|character| is_space(character) || matches!(character, '$' | '~'));
            match self.command() {
                Some(name) if spelling::is_layout(name) => self.at += 1 + name.len(),
                _ => return self.peek(),
            }
        }
    }

    pub fn opened(&mut self, bracket: Bracket, start: usize, silent: bool) -> Parsed<()> {
        if self.open.len() == MAX_NESTING {
            return Err(Mistake::TooDeep.at(start..self.at));
        }
        let index = (!silent).then_some(self.lexemes.len());
        self.open.push(Opened { bracket, span: start..self.at, index });
        if !silent {
            self.push(TokenKind::Open(bracket), start);
        }
        Ok(())
    }

    pub fn closed(&mut self, bracket: Bracket, start: usize) -> Parsed<()> {
        let close = || self.text[start..self.at].to_owned();
        match self.open.pop() {
            None => return Err(Mistake::Unopened(close()).at(start..self.at)),
            Some(open) if open.bracket != bracket => {
                let open = quoted(&self.text[open.span]);
                return Err(Mistake::Mismatched { open, close: close() }.at(start..self.at));
            }
            Some(Opened { index: None, .. }) => {}
            Some(Opened { index: Some(index), .. }) => {
                self.lexemes[index].partner = self.lexemes.len();
                self.push(TokenKind::Close(bracket), start);
            }
        }
        Ok(())
    }
}
