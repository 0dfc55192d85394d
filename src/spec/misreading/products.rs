//! Two things side by side that were not meant as factors: `t 6= 0`, `(x + 1)2`, `p(k)`, `4k + 3 (5)`.

use num_bigint::BigInt;

use super::trace::{Gap, Juxtaposition, ParsedText, Suspicion, Tokens};
use crate::kernel::claim::Relation;
use crate::spec::functions::Spelling;
use crate::spec::token::{Bracket, Symbol, TokenKind};

/// Text copied from a PDF that TeX made has `6` for the stroke of `≠`, and for `⩽`.
pub fn sign_from_a_pdf(parsed: &ParsedText) -> Vec<Suspicion> {
    let check = |Juxtaposition { left, right }: &Juxtaposition| {
        parsed.number(right).filter(|value| **value == BigInt::from(6))?;
        let (factor, next) = (parsed.written(left), right.end);
        let meant = match parsed.kind(next) {
            TokenKind::Relation(Relation::Equal) | TokenKind::Congruent { negated: false } => {
                ("\"not equal\"", "!=")
            }
            TokenKind::Divides { negated: false } => ("\"does not divide\"", "∤"),
            TokenKind::In(_) => ("\"not in\"", "not in"),
            TokenKind::Symbol(_) | TokenKind::Open(_) if parsed.gap(next) != Gap::Tight => {
                ("\"at most\"", "<=")
            }
            _ => return None,
        };
        let read = ("a product with 6", format!("`6*{factor}`"));
        let meant = (meant.0, format!("`{factor} {}`", meant.1));
        Some(parsed.suspect(left.start..next + 1, read, meant).about(right.start))
    };
    parsed.trace.juxtapositions.iter().filter_map(check).collect()
}

/// Words that people put between formulas, and functions that a spec does not have.
const WORDS: [&str; 12] =
    ["and", "not", "implies", "iff", "div", "xor", "modulo", "divides", "then", "where", "with", "for"];
const FUNCTIONS: [&str; 11] =
    ["sqrt", "log", "ln", "exp", "phi", "tau", "sigma", "sum", "prod", "sgn", "sign"];

/// A word whose letters all happen to be declared: `n div d`, `sqrt(n)`.
pub fn word_as_a_product(parsed: &ParsedText) -> Vec<Suspicion> {
    let check = |names: &Tokens| {
        let word = parsed.written(names);
        let follows_operand = matches!(
            parsed.before(names.start),
            TokenKind::Symbol(_) | TokenKind::Number(..) | TokenKind::Close(_)
        );
        let is_infix =
            follows_operand && parsed.gap(names.start) != Gap::Tight && parsed.gap(names.end) != Gap::Tight;
        let is_called =
            matches!(parsed.kind(names.end), TokenKind::Open(_)) && parsed.gap(names.end) == Gap::Tight;
        let is_word = WORDS.contains(&&*word)
            && is_infix
            && matches!(
                parsed.kind(names.end),
                TokenKind::Symbol(_) | TokenKind::Number(..) | TokenKind::Open(_)
            );
        let meant = match Spelling::known_elsewhere_as(&word) {
            Some(row) if is_called || is_word => ("a function", format!("it as in `{}`", row.example)),
            _ if is_word => {
                ("a word", "whole conditions on both sides of `and`, `or`, `implies` or `iff`".to_owned())
            }
            _ if is_called && FUNCTIONS.contains(&&*word) => {
                ("a function", "it out, since a spec has no such function".to_owned())
            }
            _ => return None,
        };
        let apart: Vec<_> = names.clone().map(|i| parsed.spelling(i)).collect();
        let read = ("a product of names", format!("`{}`", apart.join(" ")));
        // With a bracket after it, its last name would be taken for the function.
        Some(parsed.suspect(names.clone(), read, meant).about(names.end))
    };
    parsed.trace.split_words.iter().filter_map(check).collect()
}

type Meant = Option<(&'static str, String)>;

pub fn juxtaposition(parsed: &ParsedText) -> Vec<Suspicion> {
    let check = |Juxtaposition { left, right }: &Juxtaposition| {
        let typos = [integer_division, label, call, lost_superscript, mixed_number, set_apart];
        let meant = typos.iter().find_map(|typo| typo(parsed, left, right))?;
        let read = ("a product", format!("`{}*{}`", parsed.written(left), parsed.written(right)));
        Some(parsed.suspect(left.start..right.end, read, meant).about(right.start))
    };
    parsed.trace.juxtapositions.iter().filter_map(check).collect()
}

/// PARI's `n \ 2`.
fn integer_division(parsed: &ParsedText, left: &Tokens, right: &Tokens) -> Meant {
    let layout = parsed.layout(right.start);
    let is_label =
        parsed.inside(right, &[Bracket::Round]).is_some_and(|inner| parsed.number(&inner).is_some());
    (layout.trim() == "\\" && !is_label).then(|| {
        ("an integer division", format!("`floor({}/{})`", parsed.written(left), parsed.written(right)))
    })
}

/// `4k + 3   (5)`, `4k + 3 \qquad (5a)` and `(5) 4/n`.
fn label(parsed: &ParsedText, left: &Tokens, right: &Tokens) -> Meant {
    let gap = parsed.gap(right.start);
    let is_label = |tokens: &Tokens| {
        parsed.inside(tokens, &[Bracket::Round, Bracket::Square]).is_some_and(|inner| {
            let is_short =
                inner.len() <= 2 && !parsed.has_outermost(&inner, &[TokenKind::Minus, TokenKind::Plus]);
            (parsed.number(&inner).is_some() && gap != Gap::Tight) || (is_short && gap == Gap::Wide)
        })
    };
    let label = match (is_label(left), is_label(right)) {
        (false, true) => right,
        (true, false) if left.start == 0 => left,
        _ => return None,
    };
    Some(("a formula with its number", format!("it without `{}`", parsed.written(label))))
}

/// `p(k)` and `a[n]`. A name before brackets that are needed, as in `n(k + 1)`, is ordinary.
fn call(parsed: &ParsedText, left: &Tokens, right: &Tokens) -> Meant {
    let argument = parsed.inside(&parsed.group_at(right.start), &[Bracket::Round, Bracket::Square])?;
    if !parsed.is_name(left) || argument.len() > 1 {
        return None;
    }
    let (name, argument) = (parsed.written(left), parsed.written(&argument));
    Some(match parsed.kind(left.start) {
        TokenKind::Symbol(Symbol::Definition(_)) => {
            ("the value of a function", format!("`{name}` alone, or its formula with `{argument}` put in"))
        }
        _ => ("the value of a function", format!("a name of its own, such as `{name}_{argument}`")),
    })
}

/// `(x + 1)2`, `x 2` and `(-1)n`.
fn lost_superscript(parsed: &ParsedText, left: &Tokens, right: &Tokens) -> Meant {
    let is_sign = parsed.inside(left, &[Bracket::Round]).is_some_and(|inner| {
        *parsed.kind(inner.start) == TokenKind::Minus
            && parsed.number(&(inner.start + 1..inner.end)) == Some(&1.into())
    });
    let is_base = !parsed.has_outermost(left, &[TokenKind::Caret, TokenKind::Frac]);
    (is_base && (parsed.number(right).is_some() || (is_sign && parsed.is_name(right))))
        .then(|| ("a power", format!("`{}^{}`", parsed.written(left), parsed.written(right))))
}

/// `2\frac{1}{2}`.
fn mixed_number(parsed: &ParsedText, left: &Tokens, right: &Tokens) -> Meant {
    let whole = parsed.number(left)?;
    let is_brace = |kind: &&TokenKind| {
        matches!(kind, TokenKind::Open(Bracket::Curly) | TokenKind::Close(Bracket::Curly))
    };
    let kinds: Vec<_> =
        right.clone().take(12).map(|i| parsed.kind(i)).filter(|kind| !is_brace(kind)).collect();
    let [TokenKind::Frac, TokenKind::Number(numerator, 0), TokenKind::Number(denominator, 0)] = kinds[..]
    else {
        return None;
    };
    (numerator < denominator && denominator.bits().max(whole.bits()) <= 64)
        .then(|| ("a mixed number", format!("`({whole} + {numerator}/{denominator})`")))
}

/// `a \quad b`.
fn set_apart(parsed: &ParsedText, _: &Tokens, right: &Tokens) -> Meant {
    let layout = parsed.layout(right.start);
    (layout.contains("quad") || layout.matches('$').count() > 1)
        .then(|| ("two separate things", "each on its own line after `- `, or leave one out".to_owned()))
}
