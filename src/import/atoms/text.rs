//! Text within mathematics, which may be words or may only be set upright.

use super::{Part, Reader, word};
use crate::import::loose;
use crate::import::tokens::{Cursor, Tex, Token, spelled};

const LONGEST_REMARK: usize = 120;

/// Word processors set digits, signs and even variables as text.
fn is_formula(tokens: &[Token], text: &str) -> bool {
    let longest =
        text.split(|c: char| !c.is_alphabetic()).map(|word| word.chars().count()).max().unwrap_or(0);
    let computes = text.contains(|c: char| c.is_ascii_digit() || "+=/".contains(c));
    match longest {
        _ if text.contains(['$', '.', ':']) => false,
        0 => text.contains(|c: char| !",;\\~ ".contains(c)),
        1 => computes || tokens.len() == 1,
        _ => computes && longest <= 3 && !text.contains([' ', '~', '\\']),
    }
}

impl Reader {
    /// Upright letters are prose, unless they name a function such as `lcm(a, b)`.
    pub(super) fn upright(&mut self, cursor: &mut Cursor) {
        let inner = cursor.argument();
        let word = inner.len() > 1 && inner.iter().all(|token| matches!(token.tex, Tex::Char('a'..='z')));
        match spelled(inner) {
            name if word && name == "gcd" => self.all(inner),
            name if word && name != "mod" && cursor.0.first().is_some_and(|next| next.is('(')) => {
                self.push(Part::Unknown(name))
            }
            _ => self.prose(inner),
        }
    }

    pub(super) fn prose(&mut self, tokens: &[Token]) {
        let text = spelled(tokens);
        let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let is_modulus = words.next() == Some("mod") && words.all(|word| word.len() == 1);
        if is_modulus || is_formula(tokens, &text) {
            return self.all(tokens);
        }
        let mut cursor = Cursor(tokens);
        while let Some(token) = cursor.0.first() {
            // A short look ahead keeps the time linear.
            let formula = loose::formula(&cursor.0[..cursor.0.len().min(LONGEST_REMARK)]);
            if loose::has_relation(formula) && formula.len() < LONGEST_REMARK / 2 {
                cursor.0 = &cursor.0[formula.len()..];
                self.all(formula);
                continue;
            }
            cursor.next();
            match token.tex {
                Tex::Char('$') => self.all(cursor.until(|_| false, |token| token.is('$'))),
                Tex::Command(ref name) if &**name == "(" => {
                    self.all(cursor.until(|_| false, |token| token.command() == Some(")")))
                }
                Tex::Char(first) if first.is_alphanumeric() => {
                    self.push(Part::Word(word(first, &mut cursor).to_lowercase()))
                }
                Tex::Char(',' | ';' | '.') => self.push(Part::Gap),
                _ => {}
            }
        }
    }
}
