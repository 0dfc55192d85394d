//! From the layout of mathematics to what it says: rows, alignment marks, wide spaces and numbers.
//!
//! In `a &= b \\ &+ c \\ d &= e`, the second row goes on with the first, and the third is a new clause, so the
//! result is `a = b + c, d = e`.

use super::token::{Boundary, OPERATORS, RELATIONS, TextKind, TextToken, word};
use crate::import::source::Place;

pub const GAP: char = '␣';
pub const NEXT_ROW: char = '↵';

/// The left side of `cases` is copied for each row, if both are of a size that people write.
const MAX_COPIED: usize = 20_000;

/// A display, or a line of one, that can be referred to.
#[derive(Debug)]
pub struct Displayed {
    pub labels: Vec<String>,
    pub numbers: Vec<String>,
    pub tokens: Vec<TextToken>,
    pub places: std::ops::RangeInclusive<Place>,
}

fn is_layout(token: &TextToken) -> bool {
    token.is_any("␣↵&")
}

fn is_note(token: &TextToken) -> bool {
    matches!(token.mark(), Some(Boundary::Label(_) | Boundary::Tag(_)))
}

/// Whether nothing can end with this token.
fn leaves_open(token: &TextToken) -> bool {
    token.is_any(RELATIONS) || token.is_any(OPERATORS) || token.is_any("([{⌊⌈⟨⦃⇒⇔")
}

/// Whether nothing can start with this token.
fn goes_on(token: &TextToken) -> bool {
    token.is_any(RELATIONS) || token.is_any(OPERATORS) || token.is_any(")]}⌋⌉⟩⦄⇒⇔,.;:")
}

/// The tokens of a span of mathematics, and its equations. A leading `Row` says that each row has a number.
pub fn lines(
    span: Vec<TextToken>,
    next_number: &mut dyn FnMut() -> Option<String>,
) -> (Vec<TextToken>, Vec<Displayed>) {
    let by_row = span.first().is_some_and(|first| first.is_mark(Boundary::Row));
    let (mut tokens, mut equations) = (Vec::<TextToken>::new(), Vec::new());
    let (mut labels, mut numbers, mut start) = (Vec::new(), Vec::new(), 0);
    let mut finish = |line: &[TextToken], labels: Vec<String>, numbers: Vec<String>| {
        if let (Some(first), Some(last)) = (line.first(), line.last())
            && labels.len() + numbers.len() > 0
        {
            equations.push(Displayed { labels, numbers, tokens: line.to_vec(), places: first.at..=last.at });
        }
    };
    for (index, row) in span[usize::from(by_row)..].split(|token| token.is(NEXT_ROW)).enumerate() {
        let is_reason = |pair: &[TextToken]| is_layout(&pair[0]) && pair[1].is_word("by using from");
        let said = &row[..row.windows(2).position(is_reason).unwrap_or(row.len())];
        let mut line = joined(said.iter().filter(|token| !is_note(token)));
        let mut tag = row.iter().find_map(|token| match token.mark() {
            Some(Boundary::Tag(tag)) => Some(tag.to_string()),
            _ => None,
        });
        tag = tag.or_else(|| typed_tag(&mut line));
        if let (Some(last), Some(first)) = (tokens.last(), line.first()) {
            let has_relation =
                |tokens: &[TextToken]| tokens.iter().take(500).any(|token| token.is_any(RELATIONS));
            let is_new = first.is('-') && has_relation(&line) && has_relation(&tokens[start..]);
            if last.kind == first.kind && leaves_open(last) {
                line.remove(0);
            } else if !leaves_open(last) && (!goes_on(first) || is_new) {
                let comma =
                    (!last.is_any(",.;:") && last.word().is_none()).then(|| last.with(TextKind::Sign(',')));
                if by_row {
                    finish(&tokens[start..], std::mem::take(&mut labels), std::mem::take(&mut numbers));
                    start = tokens.len() + usize::from(comma.is_some());
                }
                tokens.extend(comma);
            }
        }
        labels.extend(row.iter().filter_map(|token| match token.mark() {
            Some(Boundary::Label(label)) => Some(label.to_string()),
            _ => None,
        }));
        let is_counted = if by_row { !line.is_empty() } else { index == 0 };
        numbers.extend(tag.or_else(|| is_counted.then(&mut *next_number)?).filter(|tag| !tag.is_empty()));
        tokens.extend(line);
    }
    finish(&tokens[start..], labels, numbers);
    (tokens, equations)
}

/// One row without its layout. A comma stands where space parted two formulas.
fn joined<'a>(row: impl Iterator<Item = &'a TextToken>) -> Vec<TextToken> {
    let (mut line, mut after_gap) = (Vec::<TextToken>::new(), false);
    for token in row {
        if is_layout(token) {
            after_gap = true;
            continue;
        }
        if token.is('}') && line.last().is_some_and(|last| last.is('{')) {
            line.pop();
            continue;
        }
        let is_free = |token: &TextToken| token.word().is_none() && token.mark().is_none();
        let parts = |last: &&TextToken| is_free(last) && !leaves_open(last) && !last.is_any(",.;:");
        if let Some(last) = line.last().filter(parts)
            && (after_gap && is_free(token) && !goes_on(token) && !token.is_any("({"))
        {
            line.push(last.with(TextKind::Sign(',')));
        }
        let is_apart = after_gap && line.last().is_some_and(|last| !leaves_open(last)) && !goes_on(token);
        line.push(TextToken { spaced: token.spaced || is_apart, ..token.clone() });
        after_gap &= token.is('{');
    }
    line
}

/// Takes a `(3)` or `(*)` off the end of a displayed row. After a congruence, a number is the modulus.
fn typed_tag(line: &mut Vec<TextToken>) -> Option<String> {
    let open = line.iter().rposition(|token| token.is('('))?;
    let [first, inner @ .., last] = &line[open..] else { return None };
    let tag = tag_text(inner)?;
    let lacks_modulus =
        line.iter().any(|token| token.is_any("≡≢")) && !line.iter().any(|token| token.is_word("mod"));
    let is_rule = |token: &&TextToken| token.is_any("-#…") || token.kind == TextKind::Unknown("\\_".into());
    let rule = line[..open].iter().rev().take_while(is_rule).count();
    let is_apart = rule > 1
        || (open > 0 && line[open - 1].is_any("#…"))
        || (first.spaced && open > 0 && !leaves_open(&line[open - 1]));
    if !(first.in_display && is_apart && last.is(')')) || lacks_modulus {
        return None;
    }
    line.truncate(open - rule);
    Some(tag)
}

/// What stands between the brackets of an equation's number.
pub fn tag_text(inner: &[TextToken]) -> Option<String> {
    let part = |token: &TextToken| match &token.kind {
        TextKind::Number(digits) => Some(digits.to_string()),
        TextKind::Sign(sign) if "*★†‡♦♠♣.'".contains(*sign) => Some(sign.to_string()),
        TextKind::Word(letters) if letters.len() <= 2 && letters.chars().all(char::is_uppercase) => {
            Some(letters.to_string())
        }
        _ => None,
    };
    inner.iter().map(part).collect::<Option<String>>().filter(|tag| (1..=12).contains(&tag.len()))
}

/// Adds a finished array to the tokens: as a table, as a list of cases, or as more aligned rows.
pub fn close_array(tokens: &mut Vec<TextToken>, span_start: usize, array: Vec<TextToken>) {
    let Some((open, content)) = array.split_first() else { return };
    let rows = || content.split(|token| token.is(NEXT_ROW)).filter(|row| !row.is_empty());
    let mark = |mark| open.with(TextKind::Mark(mark));
    let left = tokens.get(span_start..).unwrap_or_default();
    let is_valued = left.iter().rfind(|token| !is_layout(token)).is_some_and(|last| last.is('='));
    let is_header =
        |row: &[TextToken]| !row.iter().any(|token| token.is_any("=≡")) && row.iter().any(|t| t.is('&'));
    if open.is_mark(Boundary::List) && is_valued && left.len() * rows().count() < MAX_COPIED {
        let mut depth = 0;
        let is_edge = |t: &TextToken| {
            depth += i32::from(t.is(')')) - i32::from(t.is('('));
            (t.is(',') && depth == 0) || t.is(NEXT_ROW) || t.mark().is_some()
        };
        let start = span_start + left.iter().rposition(is_edge).map_or(0, |i| i + 1);
        let left = tokens.split_off(start);
        tokens.push(mark(Boundary::List));
        for row in rows() {
            let (value, condition) =
                row.split_at(row.iter().position(|token| token.is('&')).unwrap_or(row.len()));
            tokens.push(row[0].with(TextKind::Mark(Boundary::Item)));
            tokens.extend(left.iter().map(|token| TextToken { at: row[0].at, ..token.clone() }));
            tokens.extend_from_slice(value);
            if condition.get(1).is_some_and(|first| !first.is_word("if for when otherwise")) {
                tokens.push(TextToken { spaced: true, ..open.with(word("if")) });
            }
            tokens.extend_from_slice(condition);
        }
        tokens.push(mark(Boundary::EndList));
    } else if open.is_mark(Boundary::Table) && rows().next().is_some_and(is_header) {
        tokens.push(mark(Boundary::Table));
        tokens.extend(content.iter().map(|token| match token.kind {
            TextKind::Sign('&') => token.with(TextKind::Mark(Boundary::Cell)),
            TextKind::Sign(NEXT_ROW) => token.with(TextKind::Mark(Boundary::Row)),
            _ => token.clone(),
        }));
        tokens.push(mark(Boundary::EndTable));
    } else {
        tokens.extend_from_slice(content);
    }
}
