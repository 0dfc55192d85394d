//! Formulas that are typed as plain text, as in "so 4/5 = 1/2 + 1/4 + 1/20".

use super::atoms::FRACTIONS;
use super::tokens::{Cursor, Tex, Token};
use crate::spec::spelling;
use crate::spec::token::Kind;

/// More letters in a row are a word, and no product.
const MOST_LETTERS: usize = 4;
const MAX_DEPTH: usize = 8;
/// In tokens. Without a bound, each brace that is never closed would be followed to the end of the paper.
const LONGEST_FRACTION: usize = 300;

/// The operator or relation that the token is. A bar is left out, since it also parts a table's cells.
pub fn operator(token: &Token) -> Option<Kind> {
    let kind = match &token.tex {
        Tex::Char('|') | Tex::BlankLine => None,
        Tex::Char(character) => spelling::sign(character.encode_utf8(&mut [0; 4])),
        Tex::Command(name) => spelling::sign(&format!("\\{name}")),
    };
    kind.filter(|kind| {
        kind.relates() || matches!(kind, Kind::Plus | Kind::Minus | Kind::Times | Kind::Slash | Kind::Caret)
    })
}

pub fn has_relation(tokens: &[Token]) -> bool {
    tokens.iter().filter_map(operator).any(|kind| kind.relates())
}

/// Whether the formula starts or ends with an operator, and so is only a part of one.
pub fn is_cut(tokens: &[Token]) -> bool {
    tokens.first().into_iter().chain(tokens.last()).any(|token| operator(token).is_some())
}

pub fn is_digit(token: &Token) -> bool {
    matches!(token.tex, Tex::Char('0'..='9'))
}

fn is_letter(token: &Token) -> bool {
    matches!(token.tex, Tex::Char('a'..='z' | 'A'..='Z' | 'Α'..='ω' | 'ℓ' | 'ℎ' | '𝐴'..='𝑧'))
}

fn is_numeral(token: &Token) -> bool {
    matches!(token.tex, Tex::Char(c) if c.is_numeric() || spelling::superscript(c).is_some())
}

fn is_opener(token: &Token) -> bool {
    matches!(token.tex, Tex::Char('(' | '[' | '{' | '⌊' | '⌈'))
}

fn is_closer(token: &Token) -> bool {
    matches!(token.tex, Tex::Char(')' | ']' | '}' | '⌋' | '⌉'))
}

/// Takes a number, a few letters or a fraction.
fn operand(cursor: &mut Cursor) -> bool {
    if cursor.take_if(|token| token.command().is_some_and(|name| FRACTIONS.contains(&name))).is_some() {
        let near = &cursor.0[..cursor.0.len().min(LONGEST_FRACTION)];
        let mut ahead = Cursor(near);
        let whole = !ahead.argument().is_empty() && !ahead.argument().is_empty();
        cursor.0 = &cursor.0[near.len() - ahead.0.len()..];
        return whole && (!ahead.0.is_empty() || cursor.0.is_empty());
    }
    if cursor.take_while(is_numeral).is_empty() {
        return (1..=MOST_LETTERS).contains(&cursor.take_while(is_letter).len());
    }
    while let [between, next, ..] = cursor.0
        && (between.is('.') || between.is(','))
        && is_digit(next)
    {
        cursor.next();
        cursor.take_while(is_digit);
    }
    true
}

/// Whether a `-`, `*` or `_` before these tokens is arithmetic, and no dash or emphasis.
fn is_arithmetic(mut after: Cursor, space_before: Option<bool>) -> bool {
    let space_after = !after.take_while(|token| token.is(' ')).is_empty();
    let product = after.0.iter().take(2).filter(|token| is_letter(token)).count() == 2;
    space_before.is_none_or(|before| before == space_after)
        && !(product && space_after)
        && (after.take_if(is_opener).is_some() || operand(&mut after))
}

/// The tokens after `mod`, after the `**` of a power, or after a bar that says "divides".
fn after_long_sign(tokens: &[Token], spaced: bool) -> Option<&[Token]> {
    match tokens {
        [m, o, d, rest @ ..] if m.is('m') && o.is('o') && d.is('d') => {
            Some(rest).filter(|rest| Cursor(rest).take_while(is_letter).len() <= 1)
        }
        [a, b, rest @ ..] if a.is('*') && b.is('*') && !spaced && rest.first().is_some_and(is_digit) => {
            Some(rest)
        }
        [bar, rest @ ..]
            if bar.is('|')
                && !spaced
                && rest.first().is_some_and(|next| is_letter(next) || is_opener(next)) =>
        {
            Some(rest)
        }
        _ => None,
    }
}

/// The longest start of the tokens that looks like a formula. An operator at its end is kept, so that a
/// formula that is cut short is never taken for a whole one.
pub fn formula(tokens: &[Token]) -> &[Token] {
    let (mut cursor, mut length, mut depth, mut after_operand) = (Cursor(tokens), 0, 0, false);
    while depth <= MAX_DEPTH {
        let spaced = !cursor.take_while(|token| token.is(' ')).is_empty();
        let Some((token, rest)) = cursor.0.split_first() else { break };
        if after_operand && let Some(after) = after_long_sign(cursor.0, spaced) {
            (cursor.0, after_operand) = (after, false);
        } else if depth > 0 && has_relation(std::slice::from_ref(token)) {
            // These brackets hold a remark, which may start with words.
            break;
        } else if token.is('-') || token.is('*') || token.is('_') {
            let may_stand = after_operand || token.is('-');
            if !may_stand || !is_arithmetic(Cursor(rest), after_operand.then_some(spaced)) {
                break;
            }
            (cursor.0, after_operand) = (rest, false);
        } else if operator(token).is_some() || (depth > 0 && token.is(',')) {
            (cursor.0, after_operand) = (rest, false);
        } else if is_closer(token) && depth > 0 {
            (cursor.0, after_operand, depth) = (rest, true, depth - 1);
        } else if spaced && after_operand && depth == 0 {
            break;
        } else if is_opener(token) {
            (cursor.0, after_operand, depth) = (rest, false, depth + 1);
        } else if operand(&mut cursor) {
            after_operand = true;
        } else {
            break;
        }
        if depth == 0 {
            length = tokens.len() - cursor.0.len();
        }
    }
    &tokens[..length]
}
