//! Signs, LaTeX commands and superscripts: `<=`, `\not\equiv`, `x²`.

use super::cursor::Lexer;
use crate::kernel::claim::Relation;
use crate::spec::mistake::{Mistake, Parsed, quoted};
use crate::spec::spelling::{self, superscript};
use crate::spec::token::{Bracket, TokenKind};

/// The characters of the longest sign, `<==>`.
const LONGEST: usize = 4;

impl Lexer<'_> {
    pub(super) fn superscripts(&mut self) -> Parsed<()> {
        let start = self.at;
        let superscripts = self.take_while(|character| superscript(character).is_some());
        let plain: String = superscripts.chars().filter_map(superscript).collect();
        let exponent: i32 = plain.parse().map_err(|_| {
            Mistake::Expected { wanted: "an integer exponent", found: quoted(superscripts) }
                .at(start..self.at)
        })?;
        self.push(TokenKind::Caret, start);
        if exponent < 0 {
            self.push(TokenKind::Minus, start);
        }
        self.push(TokenKind::Number(exponent.unsigned_abs().into(), 0), start);
        // Read on, `x²^3` would be `x^(2^3)`.
        match self.skip_layout() {
            Some(next) if next == '^' || superscript(next).is_some() || self.rest().starts_with("**") => {
                Err(Mistake::Character('^').at(self.at..self.at + next.len_utf8()))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn sign(&mut self) -> Parsed<()> {
        let start = self.at;
        if let Some(name) = self.command().filter(|name| spelling::is_upright(name)) {
            self.at += 1 + name.len();
            self.skip_layout();
            return if self.take("{") { self.opened(Bracket::Curly, start, true) } else { Ok(()) };
        }
        let kind = if let Some(kind) = self.known(spelling::struck_out) {
            self.push(TokenKind::Not, start);
            kind
        } else if self.command() == Some("not") {
            self.negated_sign()?
        } else {
            self.known(spelling::sign).ok_or_else(|| self.stray())?
        };
        match kind {
            TokenKind::Open(bracket) => self.opened(bracket, start, false)?,
            TokenKind::Close(bracket) => self.closed(bracket, start)?,
            TokenKind::In(_) => self.set(start),
            TokenKind::Frac => {
                self.arguments.extend([self.open.len(); 2]);
                self.push(kind, start);
            }
            other => {
                self.push(other, start);
            }
        }
        Ok(())
    }

    /// Takes the command that comes next, or the longest sign, if the table knows it.
    fn known(&mut self, table: fn(&str) -> Option<TokenKind>) -> Option<TokenKind> {
        let rest = self.rest();
        let lookup = |length: usize| Some((table(&rest[..length])?, length));
        let (kind, length) = match self.command() {
            Some(name) => lookup(1 + name.len())?,
            None => {
                rest.char_indices().take(LONGEST).filter_map(|(at, c)| lookup(at + c.len_utf8())).last()?
            }
        };
        self.at += length;
        Some(kind)
    }

    fn negated_sign(&mut self) -> Parsed<TokenKind> {
        let start = self.at;
        self.take("\\not");
        self.skip_layout();
        match self.known(spelling::sign) {
            Some(TokenKind::Relation(Relation::Equal)) => Ok(TokenKind::Relation(Relation::NotEqual)),
            Some(TokenKind::Congruent { negated: false }) => Ok(TokenKind::Congruent { negated: true }),
            Some(TokenKind::Divides { negated: false }) => Ok(TokenKind::Divides { negated: true }),
            Some(kind @ (TokenKind::In(_) | TokenKind::Exists)) => {
                self.push(TokenKind::Not, start);
                Ok(kind)
            }
            _ => {
                let wanted = "`\\not\\equiv`, `\\not=`, `\\not\\mid`, `\\not\\in` or `\\not\\exists`";
                Err(Mistake::Expected { wanted, found: quoted(&self.text[start..]) }.at(start..self.at))
            }
        }
    }
}
