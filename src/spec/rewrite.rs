//! Rewriting formulas and claims: replacing names, finding written inverses, and dropping unused `let`s.

use std::sync::Arc;

use num_traits::One;

use crate::kernel::claim::{Claim, Condition, Formula, Function, Quantified, Range, Statement};

/// Calls `visit` on each formula directly inside this one. It is the mutable `Formula::parts`.
fn each_part(formula: &mut Formula, visit: &mut dyn FnMut(&mut Formula)) {
    match formula {
        Formula::Number(_) | Formula::Variable(_) | Formula::Name(_) | Formula::Bound(_) => {}
        Formula::Negate(f) | Formula::Power(f, _) => visit(Arc::make_mut(f)),
        Formula::Sum(parts) | Formula::Product(parts) | Formula::Apply(_, parts) => {
            parts.iter_mut().for_each(visit)
        }
        Formula::Quotient(f, g) => [f, g].into_iter().map(Arc::make_mut).for_each(visit),
        Formula::Count(counted) => each_in_quantified(Arc::make_mut(counted), visit),
    }
}

fn each_in_quantified(Quantified { binders, body }: &mut Quantified, visit: &mut dyn FnMut(&mut Formula)) {
    for binder in binders {
        match &mut binder.range {
            Range::Between(lower, upper) => {
                lower.iter_mut().chain(upper).for_each(|end| visit(&mut end.value))
            }
            Range::Divisors(n) | Range::PrimeFactors(n) => visit(n),
            Range::Among(values) => values.iter_mut().for_each(&mut *visit),
        }
    }
    each_in_condition(body, visit);
}

fn each_in_condition(condition: &mut Condition, visit: &mut dyn FnMut(&mut Formula)) {
    match condition {
        Condition::Compare(first, rest) => {
            [first].into_iter().chain(rest.iter_mut().map(|link| &mut link.1)).for_each(visit)
        }
        Condition::Divides(divisor, value) => [divisor, value].into_iter().for_each(visit),
        Condition::Congruent { value, residues, modulus, .. } => {
            residues.iter_mut().chain([value, modulus]).for_each(visit)
        }
        Condition::Is(_, value) => visit(value),
        Condition::In(tuple, listed) => tuple.iter_mut().chain(listed.iter_mut().flatten()).for_each(visit),
        Condition::Exists(q) | Condition::ForAll(q) => each_in_quantified(Arc::make_mut(q), visit),
        connective => operands(connective).into_iter().for_each(|operand| each_in_condition(operand, visit)),
    }
}

/// The conditions that a connective joins. An atom has none, and a quantifier's body does not count.
pub fn operands(condition: &mut Condition) -> Vec<&mut Condition> {
    match condition {
        Condition::Not(a) => vec![Arc::make_mut(a)],
        Condition::And(parts) | Condition::Or(parts) => parts.iter_mut().collect(),
        Condition::Implies(a, b) | Condition::Iff(a, b) => vec![Arc::make_mut(a), Arc::make_mut(b)],
        Condition::Compare(..) | Condition::Divides(..) | Condition::Congruent { .. } => vec![],
        Condition::Is(..) | Condition::In(..) | Condition::Exists(_) | Condition::ForAll(_) => vec![],
    }
}

/// Calls `visit` on every formula of the claim but its definitions.
fn each_stated(claim: &mut Claim, visit: &mut dyn FnMut(&mut Formula)) {
    claim.given.iter_mut().for_each(|given| each_in_condition(given, visit));
    match &mut claim.statement {
        Statement::Covers(covering) => [&mut covering.r, &mut covering.a].into_iter().for_each(visit),
        Statement::Holds { decomposition, show } => {
            show.iter_mut().for_each(|shown| each_in_condition(shown, visit));
            if let Some(d) = decomposition {
                d.terms.iter_mut().map(|term| &mut term.value).chain([&mut d.r, &mut d.a]).for_each(visit);
            }
        }
    }
}

/// Replaces each `Formula::Name(i)` by `replacement(i)`.
pub fn replace_names(formula: &mut Formula, replacement: &mut dyn FnMut(usize) -> Formula) {
    match formula {
        Formula::Name(i) => *formula = replacement(*i),
        other => each_part(other, &mut |part| replace_names(part, replacement)),
    }
}

/// Drops the definitions that the claim does not use, but for those that are `wanted`.
pub fn drop_unused(claim: &mut Claim, wanted: &[usize]) {
    fn mark(formula: &Formula, used: &mut [bool]) {
        match formula {
            Formula::Name(i) => used[*i] = true,
            other => other.parts().into_iter().for_each(|part| mark(part, used)),
        }
    }
    let mut used = vec![false; claim.definitions.len()];
    wanted.iter().for_each(|&i| used[i] = true);
    each_stated(claim, &mut |formula| mark(formula, &mut used));
    for (i, definition) in claim.definitions.iter().enumerate().rev() {
        if used[i] {
            mark(&definition.formula, &mut used);
        }
    }
    let kept: Vec<usize> = (0..used.len()).filter(|&i| used[i]).collect();
    if kept.len() == used.len() {
        return;
    }
    let mut renumber = |formula: &mut Formula| {
        replace_names(formula, &mut |old| Formula::Name(kept.partition_point(|&i| i < old)))
    };
    let mut used = used.into_iter();
    claim.definitions.retain(|_| used.next() == Some(true));
    claim.definitions.iter_mut().for_each(|definition| renumber(&mut definition.formula));
    each_stated(claim, &mut renumber);
}

/// `1/base^exponent`. A constant exponent is part of the base.
pub struct Reciprocal<'a> {
    pub base: Formula,
    pub exponent: Option<&'a Formula>,
}

/// Replaces what a congruence reads as an inverse in this value or residue: a `1/e` or `-1/e` that is all
/// of it, and each `e^(-k)` that only sums, products and the bases of powers enclose.
pub fn with_reciprocals(side: &Formula, replacement: &mut dyn FnMut(Reciprocal) -> Formula) -> Formula {
    fn in_powers(formula: &mut Formula, replacement: &mut dyn FnMut(Reciprocal) -> Formula) {
        match formula {
            Formula::Power(base, exponent @ ..0) => {
                let power = Formula::Power(Arc::clone(base), exponent.saturating_neg());
                let base = if *exponent == -1 { Formula::clone(base) } else { power };
                *formula = replacement(Reciprocal { base, exponent: None });
            }
            Formula::Apply(Function::Power, parts) => match &mut parts[..] {
                [base, Formula::Negate(k)] => {
                    *formula = replacement(Reciprocal { base: base.clone(), exponent: Some(k) })
                }
                parts => parts.iter_mut().take(1).for_each(|base| in_powers(base, replacement)),
            },
            Formula::Negate(_) | Formula::Sum(_) | Formula::Product(_) | Formula::Power(..) => {
                each_part(formula, &mut |part| in_powers(part, replacement))
            }
            _ => {}
        }
    }
    let is_one = |formula: &Formula| matches!(formula, Formula::Number(n) if n.is_one());
    let mut reciprocal = |e: &Formula| replacement(Reciprocal { base: e.clone(), exponent: None });
    match side {
        Formula::Negate(inner) => with_reciprocals(inner, replacement).negated(),
        Formula::Quotient(one, e) if is_one(one) => reciprocal(e),
        Formula::Quotient(numer, e) if matches!(&**numer, Formula::Negate(one) if is_one(one)) => {
            reciprocal(e).negated()
        }
        _ => {
            let mut side = side.clone();
            in_powers(&mut side, replacement);
            side
        }
    }
}
