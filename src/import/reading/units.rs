//! Cuts a passage into sentences, lists and tables.
//!
//! "Then (a) n is odd, and (b) 3 | n." is a sentence and a list of two, though no environment says so.

use crate::import::document::{Boundary, Manuscript, Referent, TextKind, TextToken};
use crate::import::grammar::lexicon;

#[derive(Clone, Copy, Debug)]
pub enum Unit<'a> {
    Sentence(&'a [TextToken]),
    List,
    Item,
    EndList,
    Table(&'a [TextToken]),
}

pub fn units<'a>(tokens: &'a [TextToken], document: &Manuscript) -> Vec<Unit<'a>> {
    let typed = typed_items(tokens, document);
    let (mut units, mut start, mut i, mut depth) = (Vec::new(), 0, 0, 0usize);
    let mut typed_list_ends = false;
    while let Some(token) = tokens.get(i) {
        let mut end = i;
        let found: &[Unit] = match token.mark() {
            Some(Boundary::Table) => {
                let mut open = 0;
                let length = tokens[i..].iter().position(|token| {
                    open += i32::from(token.is_mark(Boundary::Table))
                        - i32::from(token.is_mark(Boundary::EndTable));
                    open == 0
                });
                let first = i + 1;
                i = length.map_or(tokens.len(), |length| i + length);
                &[Unit::Table(&tokens[first..i])]
            }
            Some(Boundary::List) => &[Unit::List],
            Some(Boundary::Item) => &[Unit::Item],
            Some(Boundary::EndList) => &[Unit::EndList],
            Some(Boundary::Caption(_)) => &[],
            _ if typed.contains(&i) => {
                typed_list_ends = typed.last() == Some(&i);
                if typed[0] == i { &[Unit::List, Unit::Item] } else { &[Unit::Item] }
            }
            // "Case 2. n is odd" is one sentence.
            _ if token.is('.') && i == start + 2 && tokens[start].is_word("case subcase") => {
                i += 1;
                continue;
            }
            _ if turns(&tokens[start..i], &tokens[i..]) => &[],
            _ if (token.is_any(".?") || (token.is('!') && i > 0 && tokens[i - 1].word().is_some()))
                && (depth == 0 || !token.in_math) =>
            {
                end += 1;
                if std::mem::take(&mut typed_list_ends) { &[Unit::EndList] } else { &[] }
            }
            _ => {
                depth = (depth + usize::from(token.is('{'))).saturating_sub(usize::from(token.is('}')));
                i += 1;
                continue;
            }
        };
        units.extend(sentence(&tokens[start..end]));
        units.extend(found);
        (start, i, depth) = (i + 1, i + 1, 0);
    }
    units.extend(sentence(tokens.get(start..).unwrap_or_default()));
    units
}

/// Whether a comma ends the doubts of a sentence: "One might not expect it, but 4/13 = ...".
fn turns(before: &[TextToken], rest: &[TextToken]) -> bool {
    let is_turn = matches!(rest, [comma, next, ..] if comma.is_any(",;") && next.is_word("but yet however nevertheless namely"));
    is_turn
        && before.len() < 100
        && before.iter().any(|token| lexicon::is_denial(token) || token.is_word("need want open"))
        && !before.iter().any(|token| token.is('+') || token.is_word("if suppose assume let"))
}

fn sentence(tokens: &[TextToken]) -> Option<Unit<'_>> {
    tokens
        .iter()
        .any(|token| !token.is_any(".,;:?!)") && token.mark().is_none())
        .then_some(Unit::Sentence(tokens))
}

/// Where `(a)`, `(b)` and so on start items of their own.
fn typed_items(tokens: &[TextToken], document: &Manuscript) -> Vec<usize> {
    let mut found = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let is_next = matches!(&token.kind, TextKind::Reference(name) if name.starts_with('(') && document.target(name) == Some(Referent::Item(found.len() + 1)));
        let starts = i == 0
            || (token.in_display && !tokens[i - 1].in_display)
            || tokens[i - 1].is_any(".:;,")
            || tokens[i - 1].is_word("and or then that have if suppose assume");
        let has_content = tokens.get(i + 1).is_some_and(|next| {
            (!next.is_any(".,;") || next.in_display) && !next.is_word("and or holds hold of implies")
        });
        if is_next && starts && has_content {
            found.push(i);
        }
    }
    if found.len() > 1 { found } else { Vec::new() }
}
