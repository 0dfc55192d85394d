//! From the text of one value to lexemes, with every bracket matched.
//!
//! `\frac{x}{2} ≤ 4e3` becomes `Frac { x } { 2 } <= 4000`. A word stays whole, since its meaning depends
//! on the names that are in scope where the parser meets it.

use super::mistake::{Mistake, Parsed};
use super::spelling::{self, superscript};
use super::token::TokenKind;
use crate::kernel::claim::Function;

mod cursor;
mod number;
mod set;
mod sign;
mod word;

pub use cursor::Lexeme;
use cursor::Lexer;
pub use number::decimal;

/// The lexemes, and then `End`. Where `declares` is absent the text holds constants, so `1.5e3` is a
/// number and `4e9` always is.
pub fn lexemes(text: &str, declares: Option<&dyn Fn(&str) -> bool>) -> Parsed<Vec<Lexeme>> {
    let mut lexer = Lexer::new(text, declares);
    while let Some(next) = lexer.skip_layout() {
        // As in LaTeX, an argument without braces is one character: `\frac12`.
        let argument = lexer.arguments.pop_if(|depth| *depth == lexer.open.len()).is_some();
        if next.is_ascii_digit() {
            lexer.number(argument)?;
        } else if lexer.letter().is_some() {
            lexer.word(argument)?;
        } else if superscript(next).is_some() {
            lexer.superscripts()?;
        } else {
            lexer.sign()?;
        }
    }
    if let Some(opened) = lexer.open.pop() {
        return Err(Mistake::Unclosed(text[opened.span.clone()].to_owned()).at(opened.span));
    }
    lexer.push(TokenKind::End, text.len());
    let mut lexemes = lexer.lexemes;
    mark_phrases(&mut lexemes);
    mark_remainders(text, &mut lexemes);
    Ok(lexemes)
}

fn mark_phrases(lexemes: &mut [Lexeme]) {
    for i in 0..lexemes.len() {
        let words = lexemes[i..].iter().map_while(Lexeme::word);
        lexemes[i].phrase = spelling::phrase(words);
    }
}

/// `mod` is the function before a bracket with a comma in it, and otherwise starts a modulus.
fn mark_remainders(text: &str, lexemes: &mut [Lexeme]) {
    for i in 1..lexemes.len() {
        let is_call = lexemes[i].holds_comma;
        let token = &mut lexemes[i - 1].token;
        if is_call && token.kind == TokenKind::Mod && &text[token.span.clone()] != "\\pmod" {
            token.kind = TokenKind::Function(Function::Mod);
        }
    }
}
