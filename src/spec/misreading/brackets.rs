//! Brackets that were meant as a function: `(n/7) = 1` as a Legendre symbol, `[n/2]` as a floor.

use std::collections::HashSet;

use super::trace::{Comparison, Congruence, Operand, ParsedText, Suspicion, Tokens, literal, unsigned};
use crate::kernel::claim::{Formula, Function};
use crate::spec::token::{Bracket, Symbol, TokenKind};

pub fn legendre_symbol(parsed: &ParsedText) -> Vec<Suspicion> {
    let in_equation = |comparison: &Comparison| {
        let [left, right] = comparison.equation()?;
        let against = |own: &Operand, other: &Operand| {
            symbols(parsed, own).filter(|_| is_a_sign(&other.formula) || symbols(parsed, other).is_some())
        };
        against(left, right).or_else(|| against(right, left))
    };
    // Euler's criterion.
    let in_congruence = |Congruence { value, residues, modulus, .. }: &Congruence| {
        [value, &residues[0]].into_iter().find_map(|side| {
            let is_over_modulus = matches!(&side.formula, Formula::Quotient(_, p) if **p == modulus.formula);
            symbols(parsed, side).filter(|_| is_over_modulus)
        })
    };
    let found = parsed.trace.comparisons.iter().filter_map(in_equation);
    let warn = |(tokens, [a, n]): (Tokens, [String; 2])| {
        let inner = parsed.written(&(tokens.start + 1..tokens.end - 1));
        let read = ("a quotient", format!("`{inner}` without the brackets"));
        parsed.suspect(tokens, read, ("a Legendre or Jacobi symbol", format!("`jacobi({a}, {n})`")))
    };
    found.chain(parsed.trace.congruences.iter().filter_map(in_congruence)).map(warn).collect()
}

/// The first of them, if the side is a product of quotients that each stand in round brackets.
fn symbols(parsed: &ParsedText, side: &Operand) -> Option<(Tokens, [String; 2])> {
    let is_factor = |&i: &usize| {
        *parsed.kind(i) != TokenKind::Times && (i > side.tokens.start || *parsed.kind(i) != TokenKind::Minus)
    };
    let symbols = parsed.outermost(&side.tokens).filter(is_factor).map(|i| {
        let group = parsed.group_at(i);
        let parts = parsed.quotient(&parsed.inside(&group, &[Bracket::Round])?)?;
        Some((group, parts))
    });
    symbols.collect::<Option<Vec<_>>>()?.into_iter().next()
}

/// 0, 1, -1 or a power of -1.
fn is_a_sign(formula: &Formula) -> bool {
    match unsigned(formula) {
        Formula::Apply(Function::Power, parts) => is_a_sign(&parts[0]),
        other => literal(other).is_some_and(|value| value.bits() <= 1),
    }
}

/// `[n/2]` for the floor, and `{n/2}` for the fractional part. In `4[1/x + 1/y]` they only group.
pub fn rounding(parsed: &ParsedText) -> Vec<Suspicion> {
    let pairs = &parsed.trace.juxtapositions;
    let factors: HashSet<usize> = pairs.iter().flat_map(|pair| [pair.left.start, pair.right.start]).collect();
    let check = |group: &Tokens| {
        let (before, after) = (parsed.before(group.start), parsed.kind(group.end));
        let is_square = *parsed.kind(group.start) == TokenKind::Open(Bracket::Square);
        let inner = parsed.inside(group, &[Bracket::Square, Bracket::Curly])?;
        let is_needed = factors.contains(&group.start)
            || matches!(before, TokenKind::Minus | TokenKind::Times | TokenKind::Slash | TokenKind::Caret)
            || matches!(after, TokenKind::Times | TokenKind::Slash | TokenKind::Caret);
        // A plain brace is LaTeX's, unless it stands alone around a slash.
        let stands_alone =
            !is_needed && (before.relates() || matches!(before, TokenKind::Plus | TokenKind::End));
        let is_fractional = parsed.spelling(group.start) == "\\{"
            || (stands_alone && parsed.has_outermost(&inner, &[TokenKind::Slash]));
        let is_suspect = match parsed.quotient(&inner) {
            // `[n(n + 1)/2]^2` nests its brackets for the eye.
            Some(_) => {
                !is_needed
                    || !parsed
                        .outermost(&inner)
                        .any(|i| factors.contains(&i) && matches!(parsed.kind(i), TokenKind::Open(_)))
            }
            None if inner.len() == 1 => {
                !is_needed && matches!(parsed.kind(inner.start), TokenKind::Symbol(Symbol::Definition(_)))
            }
            None => !is_needed && parsed.has_outermost(&inner, &[TokenKind::Slash, TokenKind::Frac]),
        };
        let value = parsed.written(&inner);
        let meant = match is_square {
            true => ("the floor", format!("`floor({value})`")),
            false => ("the fractional part", format!("`({value} - floor({value}))`")),
        };
        let read = ("plain brackets", format!("`({value})`"));
        (is_suspect && (is_square || is_fractional)).then(|| parsed.suspect(group.clone(), read, meant))
    };
    parsed.trace.groups.iter().filter_map(check).collect()
}
