//! Comparisons and congruences that say something else than they seem to: `n = 1 (4)`, `x != y != z`.

use std::collections::HashMap;

use num_traits::{Signed, Zero};

use super::trace::{
    Comparison, Congruence, Gap, Juxtaposition, Operand, ParsedText, StatedFact, Suspicion, Tokens, literal,
    unsigned,
};
use crate::kernel::claim::{Formula, Relation};
use crate::kernel::number::divides;
use crate::spec::token::{Bracket, TokenKind};

impl Comparison {
    pub(super) fn tokens(&self) -> Tokens {
        self.sides[0].tokens.start..self.sides[self.sides.len() - 1].tokens.end
    }

    /// The two sides of a lone `=` or `!=`.
    pub(super) fn equation(&self) -> Option<[&Operand; 2]> {
        matches!(self.relations[..], [Relation::Equal | Relation::NotEqual])
            .then(|| [&self.sides[0], &self.sides[1]])
    }
}

/// `x > 3 \quad y > 3`, or the same on two lines, is the chain `x > 3y > 3`.
pub fn conditions_run_together(parsed: &ParsedText) -> Vec<Suspicion> {
    let pairs: HashMap<usize, &Juxtaposition> =
        parsed.trace.juxtapositions.iter().map(|j| (j.right.start, j)).collect();
    let check = |[first, middle, last]: &[Operand; 3]| {
        let seam = parsed.outermost(&middle.tokens).skip(1).find(|&i| {
            let is_signed = *parsed.kind(i) == TokenKind::Minus;
            match (parsed.gap(i), pairs.get(&i)) {
                // Where each relation starts a line, a long chain was wrapped.
                (Gap::LineBreak, pair) => {
                    let wraps = |side: &Operand| parsed.gap(side.tokens.end) == Gap::LineBreak;
                    (pair.is_some() || is_signed) && !wraps(first) && !wraps(middle)
                }
                (Gap::Wide, pair) => pair.is_some() || (is_signed && parsed.gap(i + 1) == Gap::Tight),
                (Gap::Narrow, Some(pair)) => is_seam(parsed, pair, [first, middle, last]),
                _ => false,
            }
        })?;
        let [one, other] =
            [first.tokens.start..seam, seam..last.tokens.end].map(|tokens| parsed.written(&tokens));
        let [left, right] =
            [middle.tokens.start..seam, seam..middle.tokens.end].map(|tokens| parsed.written(&tokens));
        let joined =
            if pairs.contains_key(&seam) { format!("{left}*{right}") } else { format!("{left} {right}") };
        let read = (&*format!("one chain with `{joined}` in the middle"), format!("`{joined}` on one line"));
        let meant = ("two conditions", format!("`{one} and {other}`, or each on its own line after `- `"));
        let mut suspicion = parsed.suspect(first.tokens.start..last.tokens.end, read, meant);
        if parsed.gap(seam) == Gap::LineBreak {
            (suspicion.span.start, suspicion.joins_lines) = (0, true);
        }
        Some(suspicion.about(seam))
    };
    parsed.trace.comparisons.iter().flat_map(|chain| chain.sides.array_windows()).filter_map(check).collect()
}

/// Whether one space parts two conditions, where it mostly parts two factors, as in `1 < 3 y < 9`.
fn is_seam(
    parsed: &ParsedText,
    Juxtaposition { left, right }: &Juxtaposition,
    [first, middle, last]: [&Operand; 3],
) -> bool {
    let is_whole = left.start <= middle.tokens.start + 1 && right.end == middle.tokens.end;
    let number = parsed.number(left);
    let has_space_of_latex = ["\\;", "~", "\\ "].iter().any(|mark| parsed.layout(right.start).contains(mark));
    (has_space_of_latex && parsed.number(right).is_none())
        || number.is_some_and(|number| number.bits() <= 1)
        || (is_whole && number.is_some() && !first.is_constant && last.is_constant)
        || (is_whole
            && parsed.is_name(left)
            && parsed.is_name(right)
            && parsed.kind(left.start) == parsed.kind(right.start))
}

/// `n = 1 (4)` and `n = 1 [4]`.
pub fn modulus_without_mod(parsed: &ParsedText) -> Vec<Suspicion> {
    let pairs: HashMap<usize, &Juxtaposition> =
        parsed.trace.juxtapositions.iter().map(|j| (j.right.end, j)).collect();
    let check = |comparison: &Comparison| {
        let [value, residue] = comparison.equation()?;
        let Juxtaposition { left, right } = pairs.get(&residue.tokens.end)?;
        let modulus = parsed.inside(right, &[Bracket::Round, Bracket::Square])?;
        let needs_brackets = parsed
            .has_outermost(&modulus, &[TokenKind::Plus, TokenKind::Minus, TokenKind::Slash, TokenKind::Frac]);
        let is_never_a_factor = parsed.number(left).is_some_and(|number| number.bits() <= 1);
        let is_suspect = match parsed.gap(right.start) {
            Gap::Tight => {
                is_never_a_factor
                    || (!value.is_constant && parsed.number(left).and(parsed.number(&modulus)).is_some())
            }
            Gap::Narrow => is_never_a_factor || !needs_brackets,
            Gap::Wide | Gap::LineBreak => is_never_a_factor || (!needs_brackets && residue.is_constant),
        };
        let start = value.tokens.start;
        let meant = format!("`{} (mod {})`", parsed.written(&(start..right.start)), parsed.written(&modulus));
        let read = format!("`{}*{}`", parsed.written(&(start..right.start)), parsed.written(right));
        let read = ("an equation with a product", read);
        is_suspect
            .then(|| parsed.suspect(comparison.tokens(), read, ("a congruence", meant)).about(right.start))
    };
    parsed.trace.comparisons.iter().filter_map(check).collect()
}

/// `r = n mod 4`, where `n = 1 mod 4` is ordinary.
pub fn remainder(parsed: &ParsedText) -> Vec<Suspicion> {
    let check = |Congruence { value, sign, residues, modulus }: &Congruence| {
        let [residue] = &residues[..] else { return None };
        let word = modulus.tokens.start - 1;
        let is_infix = word == residue.tokens.end && matches!(parsed.kind(*sign), TokenKind::Relation(_));
        let is_unreduced =
            literal(&residue.formula).zip(literal(&modulus.formula)).is_some_and(|(r, m)| r >= m);
        let is_operand = !residue.is_constant || is_unreduced;
        let is_suspect = match parsed.spelling(word) {
            "\\pmod" | "\\pod" => false,
            "\\bmod" => is_operand && !value.is_constant,
            _ => {
                is_operand
                    && parsed.is_name(&value.tokens)
                    && *parsed.kind(residue.tokens.start) != TokenKind::Minus
            }
        };
        let [left, dividend, divisor] =
            [&(value.tokens.start..sign + 1), &residue.tokens, &modulus.tokens].map(|t| parsed.bare(t));
        let read = ("a congruence", format!("`{left} {dividend} (mod {divisor})`"));
        let meant = ("a remainder", format!("`{left} mod({dividend}, {divisor})`"));
        (is_infix && is_suspect)
            .then(|| parsed.suspect(value.tokens.start..modulus.tokens.end, read, meant).about(word))
    };
    parsed.trace.congruences.iter().filter_map(check).collect()
}

/// `x != y != z` allows `x = z`.
pub fn chain_of_not_equal(parsed: &ParsedText) -> Vec<Suspicion> {
    let check = |Comparison { sides, relations }: &Comparison| {
        let is_suspect = |(links, sides): &(&[Relation; 2], &[Operand; 3])| {
            **links == [Relation::NotEqual; 2] && !(sides[0].is_constant && sides[2].is_constant)
        };
        let (_, three) = relations.array_windows().zip(sides.array_windows()).find(is_suspect)?;
        let [x, y, z] = three.each_ref().map(|side| parsed.written(&side.tokens));
        let pairs = format!("{x} != {y} and {y} != {z}");
        let read = (&*format!("two conditions that allow `{x} = {z}`"), format!("`{pairs}`"));
        let meant = ("three different values", format!("`{pairs} and {x} != {z}`"));
        Some(
            parsed
                .suspect(three[0].tokens.start..three[2].tokens.end, read, meant)
                .about(three[0].tokens.end),
        )
    };
    parsed.trace.comparisons.iter().filter_map(check).collect()
}

/// `n = 1 or n = 2 (mod 3)`. For a prime, `p = 2 or p = 1 (mod 4)` is ordinary.
pub fn modulus_of_one_side(parsed: &ParsedText) -> Vec<Suspicion> {
    let by_end: HashMap<usize, &Comparison> =
        parsed.trace.comparisons.iter().map(|c| (c.tokens().end, c)).collect();
    let check = |Congruence { value, sign, residues, modulus }: &Congruence| {
        let connective = value
            .tokens
            .start
            .checked_sub(1)
            .filter(|&i| matches!(parsed.kind(i), TokenKind::Or | TokenKind::And))?;
        let equation = by_end.get(&connective)?;
        let [left, right] = equation.equation()?;
        let is_negated = matches!(
            parsed.kind(*sign),
            TokenKind::Relation(Relation::NotEqual) | TokenKind::Congruent { negated: true }
        );
        let is_alike = left.formula == value.formula
            || (right.formula == residues[0].formula && left.formula != modulus.formula);
        let numbers = literal(&right.formula).zip(literal(&modulus.formula));
        if !is_alike
            || is_negated != (equation.relations[0] == Relation::NotEqual)
            || numbers.as_ref().is_some_and(|(r, m)| r.abs() >= *m)
        {
            return None;
        }
        let (alone, end) = (parsed.written(&equation.tokens()), modulus.tokens.end);
        let end = end
            + usize::from(
                *parsed.kind(end) == TokenKind::Close(Bracket::Round)
                    && modulus.tokens.start > residues[residues.len() - 1].tokens.end + 1,
            );
        let read =
            (&*format!("`{alone}` with no modulus, beside a congruence"), format!("`({alone})` in brackets"));
        let meant = ("two congruences", format!("`{alone} (mod {})`", parsed.bare(&modulus.tokens)));
        let mut suspicion = parsed.suspect(left.tokens.start..end, read, meant);
        let is_factor = numbers.is_some_and(|(r, m)| r > 1.into() && divides(&r, &m));
        suspicion.unless.extend(is_factor.then(|| StatedFact::Prime(left.formula.clone())));
        Some(suspicion.about(connective))
    };
    parsed.trace.congruences.iter().filter_map(check).collect()
}

/// `n = -b/c (mod m)` says also that `c` divides `b`. `n(n + 1)/2 = 0 (mod 3)` is ordinary.
pub fn quotient_in_a_congruence(parsed: &ParsedText) -> Vec<Suspicion> {
    let check = |congruence: &Congruence, side: &Operand, is_residue: bool| {
        let terms = match unsigned(&side.formula) {
            Formula::Sum(terms) => &terms[..],
            single => std::slice::from_ref(single),
        };
        let (dividend, divisor) = terms.iter().find_map(|term| {
            let Formula::Quotient(dividend, divisor) = unsigned(term) else { return None };
            let dividend = unsigned(dividend);
            let is_suspect = match (literal(dividend), literal(divisor)) {
                (Some(n), Some(d)) => {
                    side.is_constant && terms.len() == 1 && !d.is_zero() && !divides(&d, &n)
                }
                (Some(_), None) => true,
                (None, Some(_)) => {
                    is_residue && is_monomial(dividend) && *dividend != congruence.modulus.formula
                }
                (None, None) => is_residue || (is_monomial(dividend) && !congruence.residues[0].is_constant),
            };
            is_suspect.then_some((dividend, &**divisor))
        })?;
        let [b, c] = parsed.quotient(&side.tokens).unwrap_or_else(|| ["b", "c"].map(str::to_owned));
        let modulus = parsed.bare(&congruence.modulus.tokens);
        let read =
            ("an exact division", format!("`{c} | {b}` as a hypothesis, or name the quotient under `let`"));
        let meant = ("a division modulo the modulus", format!("`({b})*inverse({c}, {modulus})`"));
        let mut suspicion = parsed.suspect(side.tokens.clone(), read, meant);
        let factors = if let Formula::Product(factors) = dividend { &factors[..] } else { &[] };
        let multiples = factors.iter().cloned().chain([dividend.clone(), dividend.clone().negated()]);
        suspicion
            .unless
            .extend(multiples.take(16).map(|multiple| StatedFact::Divides(divisor.clone(), multiple)));
        Some(suspicion.about(side.tokens.end - 1))
    };
    let sides = parsed.trace.congruences.iter().flat_map(|congruence| {
        let residues = congruence.residues.iter().map(move |residue| (congruence, residue, true));
        residues.chain([(congruence, &congruence.value, false)])
    });
    sides.filter_map(|(congruence, side, is_residue)| check(congruence, side, is_residue)).collect()
}

fn is_monomial(formula: &Formula) -> bool {
    !matches!(formula, Formula::Sum(_) | Formula::Apply(..) | Formula::Count(_))
        && formula.parts().into_iter().all(is_monomial)
}
