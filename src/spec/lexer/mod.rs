//! From the text of one value to tokens, with every bracket matched and every name resolved.

use super::problem::{Fault, Problem, Span, quoted};
use super::scope::Scope;
use super::size::MAX_NESTING;
use super::spelling::{self, is_space, superscript};
use super::token::{Bracket, Kind, Token};
use crate::kernel::claim::Relation;

mod number;
mod word;

/// The tokens, and then `End`. Without a scope, words stay words.
pub fn tokens(text: &str, scope: Option<&Scope>) -> Result<Vec<Token>, Fault> {
    let mut lexer = Lexer { text, scope, at: 0, tokens: Vec::new(), open: Vec::new(), arguments: Vec::new() };
    while let Some(next) = lexer.skip_layout() {
        lexer.token(next)?;
    }
    if let Some(Opened { span, .. }) = lexer.open.pop() {
        return Err(Problem::Unclosed(text[span.clone()].to_owned()).at(span));
    }
    lexer.push(Kind::End, text.len());
    Ok(lexer.tokens)
}

struct Opened {
    bracket: Bracket,
    span: Span,
    /// The braces of `\text{...}` group nothing.
    silent: bool,
}

struct Lexer<'a> {
    text: &'a str,
    scope: Option<&'a Scope>,
    at: usize,
    tokens: Vec<Token>,
    open: Vec<Opened>,
    /// For each argument of `\frac` that is still to come, the number of brackets around it.
    arguments: Vec<usize>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// The name of the LaTeX command that comes next.
    fn command(&self) -> Option<&'a str> {
        let rest = self.rest().strip_prefix('\\')?;
        let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        Some(&rest[..rest.ceil_char_boundary(letters.max(1))])
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.tokens.push(Token { kind, span: start..self.at });
    }

    fn stray(&self) -> Fault {
        let character = self.peek().unwrap_or(' ');
        match self.command() {
            Some(name) => Problem::UnknownCommand(quoted(name)).at(self.at..self.at + 1 + name.len()),
            None => Problem::Character(character).at(self.at..self.at + character.len_utf8()),
        }
    }

    /// Passes over all that is no token, and returns the character after it.
    fn skip_layout(&mut self) -> Option<char> {
        loop {
            self.take_while(|character| is_space(character) || matches!(character, '$' | '~'));
            match self.command() {
                Some(name) if spelling::is_layout(name) => self.at += 1 + name.len(),
                _ => return self.peek(),
            }
        }
    }

    fn token(&mut self, next: char) -> Result<(), Fault> {
        // As in LaTeX, an argument without braces is one character: `\frac12`.
        let argument = self.arguments.pop_if(|depth| *depth == self.open.len()).is_some();
        if next.is_ascii_digit() {
            self.number(argument)
        } else if self.letter().is_some() {
            self.word(argument)
        } else if superscript(next).is_some() {
            self.raised()
        } else {
            self.sign()
        }
    }

    fn raised(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let raised = self.take_while(|character| superscript(character).is_some());
        let plain: String = raised.chars().filter_map(superscript).collect();
        let exponent: i32 = plain.parse().map_err(|_| {
            Problem::Expected { wanted: "an integer exponent", found: quoted(raised) }.at(start..self.at)
        })?;
        self.push(Kind::Caret, start);
        if exponent < 0 {
            self.push(Kind::Minus, start);
        }
        self.push(Kind::Number(exponent.unsigned_abs().into(), 0), start);
        // Read on, `x²^3` would be `x^(2^3)`.
        match self.skip_layout() {
            Some(next) if next == '^' || superscript(next).is_some() || self.rest().starts_with("**") => {
                Err(Problem::Character('^').at(self.at..self.at + next.len_utf8()))
            }
            _ => Ok(()),
        }
    }

    fn sign(&mut self) -> Result<(), Fault> {
        let start = self.at;
        if let Some(name) = self.command().filter(|name| spelling::is_upright(name)) {
            self.at += 1 + name.len();
            self.skip_layout();
            return if self.take("{") { self.opened(Bracket::Curly, start, true) } else { Ok(()) };
        }
        let kind = if self.command() == Some("not") { self.negated_sign()? } else { self.plain_sign()? };
        match kind {
            Kind::Open(bracket) => self.opened(bracket, start, false)?,
            Kind::Close(bracket) => self.closed(bracket, start)?,
            Kind::Frac => {
                self.arguments.extend([self.open.len(); 2]);
                self.push(kind, start);
            }
            other => self.keyword(other, start),
        }
        Ok(())
    }

    fn plain_sign(&mut self) -> Result<Kind, Fault> {
        let rest = self.rest();
        let one = rest.ceil_char_boundary(1);
        let lengths =
            self.command().map_or([rest.ceil_char_boundary(one + 1), one], |name| [1 + name.len(); 2]);
        let known = lengths.into_iter().find_map(|length| Some((spelling::sign(&rest[..length])?, length)));
        let (kind, length) = known.ok_or_else(|| self.stray())?;
        self.at += length;
        Ok(kind)
    }

    fn negated_sign(&mut self) -> Result<Kind, Fault> {
        let start = self.at;
        self.take("\\not");
        self.skip_layout();
        match self.plain_sign() {
            Ok(Kind::Relation(Relation::Equal)) => Ok(Kind::Relation(Relation::NotEqual)),
            Ok(Kind::Congruent { negated: false }) => Ok(Kind::Congruent { negated: true }),
            Ok(Kind::Divides { negated: false }) => Ok(Kind::Divides { negated: true }),
            _ => {
                let found = quoted(&self.text[start..]);
                Err(Problem::Expected { wanted: "`\\not\\equiv`, `\\not=` or `\\not\\mid`", found }
                    .at(start..self.at))
            }
        }
    }

    /// Adds a token, with the words after it that are no names.
    fn keyword(&mut self, kind: Kind, start: usize) {
        if let Kind::In(_) = kind {
            return self.set(start);
        }
        let article = kind == Kind::Is;
        self.push(kind, start);
        if article && self.skip_layout().is_some() && !self.take("an ") {
            self.take("a ");
        }
    }

    /// Reads a set in any typesetting: `ℕ*`, `\mathbb{N}^{*}`, `Z_{\ge 0}`.
    fn set(&mut self, start: usize) {
        let (mut set, mut depth) = (String::new(), 0);
        while let Some(next) = self.skip_layout() {
            let closes = depth == 0 && matches!(next, ',' | ')' | ']' | '}');
            if closes || self.rest().starts_with("or") || self.command().is_some_and(spelling::is_upright) {
                break;
            }
            let written = &self.rest()[..self.command().map_or(next.len_utf8(), |name| 1 + name.len())];
            self.at += written.len();
            depth += i32::from(matches!(next, '{' | '[' | '(')) - i32::from(matches!(next, '}' | ']' | ')'));
            set += match written {
                "{" | "}" | "^" | "_" | "\\mathbb" | "\\mathbf" => "",
                "ℤ" => "Z",
                "ℕ" => "N",
                "∗" | "\\ast" | "\\star" => "*",
                "⁺" | "₊" => "+",
                "₀" => "0",
                _ if spelling::sign(written) == Some(Kind::Relation(Relation::AtLeast)) => ">=",
                other => other,
            };
        }
        self.push(Kind::In(set), start);
    }

    fn opened(&mut self, bracket: Bracket, start: usize, silent: bool) -> Result<(), Fault> {
        if self.open.len() == MAX_NESTING {
            return Err(Problem::TooDeep.at(start..self.at));
        }
        self.open.push(Opened { bracket, span: start..self.at, silent });
        if !silent {
            self.push(Kind::Open(bracket), start);
        }
        Ok(())
    }

    fn closed(&mut self, bracket: Bracket, start: usize) -> Result<(), Fault> {
        let close = || self.text[start..self.at].to_owned();
        match self.open.pop() {
            None => return Err(Problem::Unopened(close()).at(start..self.at)),
            Some(open) if open.bracket != bracket => {
                let open = quoted(&self.text[open.span]);
                return Err(Problem::Mismatched { open, close: close() }.at(start..self.at));
            }
            Some(open) if open.silent => {}
            Some(_) => self.push(Kind::Close(bracket), start),
        }
        Ok(())
    }
}
