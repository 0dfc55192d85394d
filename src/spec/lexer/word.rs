//! Words: a keyword, a name, or several names run together, as in `mod`, `\lambda_{1}` and `xy`.

use super::cursor::Lexer;
use crate::spec::mistake::Parsed;
use crate::spec::spelling::{self, subscript};
use crate::spec::token::TokenKind;

/// A word in its plain form, in which `\lambda_{1}` is `λ_1`.
#[derive(Default)]
struct Word {
    plain: String,
    /// For each byte of `plain`, where it was written.
    origins: Vec<usize>,
    /// The bytes of a final subscript in braces, which is never split.
    braced: usize,
}

impl Word {
    fn push(&mut self, character: char, origin: usize) {
        self.plain.push(character);
        self.origins.resize(self.plain.len(), origin);
    }
}

impl Lexer<'_> {
    /// The letter that comes next, and the length of its spelling.
    pub(super) fn letter(&self) -> Option<(char, usize)> {
        match self.command() {
            Some(name) => Some((spelling::greek(name)?, 1 + name.len())),
            None => self.peek().and_then(|next| Some((spelling::letter(next)?, next.len_utf8()))),
        }
    }

    pub(super) fn word(&mut self, one_letter: bool) -> Parsed<()> {
        let start = self.at;
        if ["s.t.", "s. t."].iter().any(|short| self.take(short)) {
            self.push(TokenKind::SuchThat, start);
            return Ok(());
        }
        let mut word = Word::default();
        while self.take_alphanumeric(&mut word) || self.take_subscript(&mut word)? {
            let modulus = word.plain == "mod" && self.rest().starts_with(|c: char| c.is_ascii_digit());
            if one_letter || word.braced > 0 || (modulus && self.text[..start].ends_with('(')) {
                break;
            }
        }
        match spelling::keyword(&word.plain) {
            Some(TokenKind::In(_)) => self.set(start),
            Some(kind) => {
                self.push(kind, start);
            }
            None => {
                if word.plain.starts_with(['e', 'E']) {
                    self.words_with_e.insert(word.plain.clone());
                }
                word.origins.push(self.at);
                let lexeme = self.push(TokenKind::Word(word.plain), start);
                (lexeme.origins, lexeme.braced) = (word.origins, word.braced);
            }
        }
        Ok(())
    }

    fn take_alphanumeric(&mut self, word: &mut Word) -> bool {
        let digit = self.peek().filter(char::is_ascii_digit).map(|digit| (digit, 1));
        let Some((character, length)) = digit.or_else(|| self.letter()) else { return false };
        word.push(character, self.at);
        self.at += length;
        true
    }

    fn take_subscript(&mut self, word: &mut Word) -> Parsed<bool> {
        let (start, stray) = (self.at, self.peek().filter(|next| *next == '_').map(|_| self.stray()));
        let lowered = self.take_while(|character| subscript(character).is_some());
        if lowered.is_empty() && !self.take("_") {
            return Ok(false);
        }
        word.push('_', start);
        let stem = word.plain.len();
        lowered.chars().filter_map(subscript).for_each(|character| word.push(character, start));
        let Some(stray) = stray else { return Ok(true) };
        let complete = if self.take("{") {
            while self.skip_layout().is_some() && self.take_alphanumeric(word) {}
            word.braced = word.plain.len() - stem;
            word.braced > 0 && self.take("}")
        } else {
            self.take_alphanumeric(word)
        };
        if complete { Ok(true) } else { Err(stray) }
    }
}
