//! Where mathematics starts and ends.

use super::atoms::FRACTIONS;
use super::loose;
use super::tokens::{Cursor, Tex, Token, begun, listed};
use crate::spec::spelling::is_layout;
use crate::spec::token::Kind;

/// Displays with one number, and then those that may number each row.
const ONE_NUMBER: [&str; 7] = ["equation", "displaymath", "math", "multline", "dmath", "numcases", "empheq"];
pub const MANY_NUMBERS: [&str; 7] =
    ["align", "alignat", "flalign", "xalignat", "gather", "eqnarray", "IEEEeqnarray"];

/// Commands that may stand between the parts of one formula.
const SPACING: &str = "\\ newline linebreak par noindent indent hfill smallskip medskip bigskip nonumber notag \
                       begin{center} end{center}";

pub struct Block {
    pub tokens: Vec<Token>,
    /// Whether more of it than a sign stands outside math mode.
    pub is_loose: bool,
}

/// Takes the mathematics that is marked as such, if it starts here.
pub fn marked(cursor: &mut Cursor) -> Option<Block> {
    let mut ahead = *cursor;
    let inner = mathematics(ahead.next()?, &mut ahead)?;
    *cursor = ahead;
    Some(with_continuations(Block { tokens: inner.to_vec(), is_loose: false }, cursor))
}

/// Takes the plain text that the cursor starts with, if that is surely a formula. A table's cell needs no
/// more than a digit or a comma for it.
pub fn unmarked(text: &[Token], after_cell: bool, cursor: &mut Cursor) -> Option<Block> {
    let after = Cursor(&cursor.0[text.len()..]);
    let mut ahead = after;
    ahead.skip_spaces();
    let next = ahead.next();
    let in_cell = after_cell || next.is_some_and(|next| next.is('&') || next.is('|'));
    let leads_in = text.last().and_then(loose::operator).is_some()
        && next.is_some_and(|next| next.is('$') || next.command() == Some("("));
    let computes = text.iter().any(|token| loose::is_digit(token) || token.is(','));
    let divides = text.iter().any(|token| token.is('|'));
    if !(loose::has_relation(text) || divides || ((in_cell || leads_in) && computes)) {
        return None;
    }
    *cursor = after;
    Some(with_continuations(Block { tokens: text.to_vec(), is_loose: true }, cursor))
}

/// If the token opens mathematics, takes that up to its end.
fn mathematics<'a>(token: &Token, cursor: &mut Cursor<'a>) -> Option<&'a [Token]> {
    if token.is('$') {
        return Some(between_dollars(cursor));
    }
    let closer = match token.command()? {
        "ensuremath" => return Some(cursor.argument()),
        "(" => ")".to_owned(),
        "[" => "]".to_owned(),
        name => {
            let name = begun(name).filter(|name| ONE_NUMBER.contains(name) || MANY_NUMBERS.contains(name))?;
            if matches!(name, "alignat" | "xalignat" | "IEEEeqnarray" | "empheq") {
                cursor.option();
                cursor.argument();
            }
            format!("end{{{name}}}")
        }
    };
    let closes = |next: &Token| next.command() == Some(&closer);
    // Mathematics that is never closed ends with its paragraph, so that it does not swallow the paper.
    let closed = cursor.0.iter().find(|next| closes(next) || next.tex == token.tex).is_some_and(closes);
    Some(cursor.until(|_| false, |next| if closed { closes(next) } else { next.tex == Tex::BlankLine }))
}

fn is_blank(token: &Token) -> bool {
    token.is(' ') || token.is('~') || token.tex == Tex::BlankLine || token.command().is_some_and(is_layout)
}

fn is_spacing(token: &Token) -> bool {
    is_blank(token) || token.is('&') || token.command().is_some_and(|name| listed(SPACING, name))
}

/// Takes what shows nothing, and tells whether all of it was blank.
fn skip_spacing(cursor: &mut Cursor) -> bool {
    let mut blank = true;
    loop {
        blank &= cursor.take_while(is_spacing).iter().all(is_blank);
        if cursor.take_if(|token| matches!(token.command(), Some("hspace" | "vspace" | "label"))).is_none() {
            return blank;
        }
        cursor.take('*');
        cursor.argument();
    }
}

/// Joins what one formula was cut into: `$a$ = $b$ + 1`, or a display and the next one, which starts with `+`.
fn with_continuations(mut block: Block, cursor: &mut Cursor) -> Block {
    let joins = |token: &Token| token.is('=') || token.is('+') || token.is('-');
    loop {
        let mut ahead = *cursor;
        let blank = skip_spacing(&mut ahead);
        let Some((next, is_marked)) = next_part(&mut ahead) else { return block };
        let mut shown = Cursor(next);
        skip_spacing(&mut shown);
        let (Some(last), Some(first)) = (block.tokens.iter().rfind(|token| !is_spacing(token)), shown.next())
        else {
            return block;
        };
        // A new cell or line may start with a negative number, and prose with a dash or a bullet.
        let in_line = is_marked || block.tokens.last().is_some_and(|end| end.at == first.at);
        let subtracts = first.is('-')
            && blank
            && (is_marked || next.len() == 1 || next.iter().any(|token| token.is('/')));
        let adds = first.is('+') && (in_line || next.len() > 1);
        if !(joins(last) || first.is('=') || adds || (subtracts && in_line)) {
            return block;
        }
        if is_marked && !block.is_loose {
            block.tokens.push(Token { tex: Tex::Command("cr".into()), at: first.at });
        }
        block.is_loose |= !is_marked && next.len() > 1;
        block.tokens.extend_from_slice(next);
        *cursor = ahead;
    }
}

/// Takes mathematics or a formula in plain text, and tells whether it was the first.
fn next_part<'a>(cursor: &mut Cursor<'a>) -> Option<(&'a [Token], bool)> {
    let start = cursor.0;
    let first = cursor.next()?;
    if let Some(inner) = mathematics(first, cursor) {
        return Some((inner, true));
    }
    let mut shown = cursor.0.iter().take(8).filter(|token| !token.is(' ') && !token.is('$'));
    let before_fraction = shown.next().and_then(Token::command).is_some_and(|name| FRACTIONS.contains(&name));
    let text = match loose::formula(start) {
        [] if before_fraction && loose::operator(first) == Some(Kind::Minus) => &start[..1],
        text => text,
    };
    cursor.0 = &start[text.len()..];
    Some((text, false))
}

fn between_dollars<'a>(cursor: &mut Cursor<'a>) -> &'a [Token] {
    let display = cursor.take('$');
    let end = |crosses_paragraphs: bool| {
        let mut depth = 0;
        cursor.0.iter().position(|next| {
            depth += i32::from(next.is('{')) - i32::from(next.is('}'));
            (next.is('$') && depth <= 0)
                || (next.tex == Tex::BlankLine && !(crosses_paragraphs && depth == 0))
        })
    };
    let closed = end(display).filter(|&end| cursor.0.get(end + 1).is_some_and(|next| next.is('$')));
    let end = closed.or_else(|| end(false));
    let inner;
    (inner, cursor.0) = cursor.0.split_at(end.unwrap_or(cursor.0.len()));
    if cursor.take('$') && display {
        cursor.take('$');
    }
    inner
}
