//! Signs that mean something else in other systems: `+-1`, `n ~= 3`, and the comma of `1,009`.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::trace::{Gap, ParsedText, Suspicion, literal};
use crate::kernel::claim::Relation;
use crate::spec::token::{Bracket, TokenKind};

pub fn signs(parsed: &ParsedText) -> Vec<Suspicion> {
    let check = |i| [doubled_sign, tilde, wedge].iter().find_map(|typo| typo(parsed, i));
    (0..parsed.trace.tokens.len()).filter_map(check).collect()
}

fn ends_operand(kind: &TokenKind) -> bool {
    matches!(kind, TokenKind::Symbol(_) | TokenKind::Number(..) | TokenKind::Close(_))
}

/// `+-1`, and the dash of LaTeX in `n--1`.
fn doubled_sign(parsed: &ParsedText, i: usize) -> Option<Suspicion> {
    let (is_tight, is_infix) = (parsed.gap(i + 1) == Gap::Tight, ends_operand(parsed.before(i)));
    let (read, meant) = match (parsed.kind(i), parsed.kind(i + 1)) {
        (TokenKind::Plus, TokenKind::Minus) | (TokenKind::Minus, TokenKind::Plus)
            if is_tight || !is_infix =>
        {
            (
                ("a minus", "`-` alone"),
                ("\"plus or minus\"", "both cases, as in `n = 1, -1 (mod 5)`, or `±` before a residue"),
            )
        }
        (TokenKind::Minus, TokenKind::Minus) if is_tight && is_infix => {
            (("a plus", "`+`"), ("one dash", "`-`"))
        }
        _ => return None,
    };
    Some(parsed.suspect(i..i + 2, (read.0, read.1.to_owned()), (meant.0, meant.1.to_owned())))
}

/// `n ~= 3` and `~(n = 3)`. In LaTeX's `n~=~3` the tildes are spaces.
fn tilde(parsed: &ParsedText, i: usize) -> Option<Suspicion> {
    let layout = parsed.layout(i);
    if layout.trim() != "~" {
        return None;
    }
    let sign = parsed.spelling(i);
    let (shown, read, meant) = if parsed.kind(i).relates() && !parsed.layout(i + 1).contains('~') {
        let is_equal = matches!(
            parsed.kind(i),
            TokenKind::Relation(Relation::Equal) | TokenKind::Congruent { negated: false }
        );
        (
            format!("~{sign}"),
            format!("`{sign}`"),
            if is_equal { "`!=`" } else { "`not` before the condition" },
        )
    } else if i == 0 || (parsed.before(i).connects() && !layout.starts_with('~')) {
        ("~".to_owned(), "it without `~`".to_owned(), "`not`")
    } else {
        return None;
    };
    let mut suspicion =
        parsed.suspect(i..i + 1, ("having a space of LaTeX", read), ("a negation", meant.to_owned()));
    suspicion.span.start -= layout.trim_start().len();
    suspicion.readings.written = shown;
    Some(suspicion)
}

/// The `/\` of proof assistants.
fn wedge(parsed: &ParsedText, i: usize) -> Option<Suspicion> {
    let is_wedge = *parsed.kind(i) == TokenKind::Slash && parsed.layout(i + 1).starts_with("\\ ");
    let (read, meant) = (("a division", "`/` alone".to_owned()), ("a conjunction", "`and`".to_owned()));
    is_wedge.then(|| parsed.suspect(i - 1..i + 2, read, meant).about(i))
}

/// `n = 1,009 (mod 9240)`. `n = 1,121,169 (mod 840)` is ordinary, since no residue is that large.
pub fn thousands(parsed: &ParsedText) -> Vec<Suspicion> {
    let moduli: HashMap<usize, _> = (parsed.trace.congruences.iter())
        .flat_map(|c| c.residues.iter().map(|residue| (residue.tokens.end - 1, &c.modulus.formula)))
        .collect();
    let is_number = |i: usize| parsed.number(&(i..i + 1)).is_some();
    let continues = |i: usize| {
        is_number(i)
            && *parsed.kind(i + 1) == TokenKind::Comma
            && is_number(i + 2)
            && parsed.layout(i + 1).is_empty()
            && parsed.layout(i + 2).is_empty()
    };
    let check = |first: usize| {
        let groups: Vec<&str> = std::iter::successors(Some(first), |&i| continues(i).then_some(i + 2))
            .map(|i| parsed.spelling(i))
            .collect();
        let tokens = first..first + 2 * groups.len() - 1;
        let is_padded = groups[1..].iter().any(|group| group.len() == 3 && group.starts_with('0'));
        let is_grouped =
            groups.len() <= 12 && groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
        let is_plausible = || match moduli.get(&first) {
            Some(modulus) => {
                literal(modulus).is_none_or(|m| groups.concat().parse::<BigInt>().is_ok_and(|n| n < m))
            }
            None => {
                groups.len() == 2
                    && !(*parsed.before(first) == TokenKind::Open(Bracket::Round)
                        && matches!(parsed.kind(tokens.end), TokenKind::Close(_)))
            }
        };
        (is_padded || (is_grouped && is_plausible())).then(|| {
            let written = parsed.written(&tokens);
            let read = ("a list of numbers", format!("`{}`", written.replace(',', ", ")));
            parsed.suspect(tokens.clone(), read, ("one number", format!("`{}`", written.replace(',', ""))))
        })
    };
    let starts = (0..parsed.trace.tokens.len()).filter(|&i| continues(i) && !(i >= 2 && continues(i - 2)));
    starts.filter_map(check).collect()
}
