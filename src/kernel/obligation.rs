//! What a claim asserts, as a list of single conditions.

use std::collections::BTreeSet;

use num_traits::Zero;

use super::claim::{Claim, Condition, Decomposition, Formula, Relation, Statement};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Defined,
    Equality,
    Positive,
    Integer,
    Condition,
    Coverage,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obligation {
    pub kind: Kind,
    /// `None` for coverage, which no condition can express.
    pub condition: Option<Condition>,
}

/// The claim holds if each of these does on the whole domain. The `Defined` ones come first, and
/// each obligation is defined wherever the `Defined` ones before it hold.
pub fn obligations(claim: &Claim) -> Vec<Obligation> {
    let mut stated = Vec::new();
    let fraction;
    let formulas = match &claim.statement {
        Statement::Covers(covering) => {
            stated.push(Obligation { kind: Kind::Coverage, condition: None });
            fraction = covering.r.clone().over(covering.a.clone());
            vec![&fraction]
        }
        Statement::Holds { decomposition, show } => {
            let conditions = decomposition.iter().flat_map(parts_of);
            let conditions = conditions.chain(show.iter().map(|shown| (Kind::Condition, shown.clone())));
            stated
                .extend(conditions.map(|(kind, condition)| Obligation { kind, condition: Some(condition) }));
            stated.iter().flat_map(|o| &o.condition).flat_map(Condition::formulas).collect()
        }
    };
    let defined = definedness(claim, formulas).into_iter();
    defined
        .map(|condition| Obligation { kind: Kind::Defined, condition: Some(condition) })
        .chain(stated)
        .collect()
}

fn parts_of(decomposition: &Decomposition) -> Vec<(Kind, Condition)> {
    let Decomposition { r, a, terms, distinct, odd } = decomposition;
    let signed = terms.iter().map(|t| if t.subtracted { t.value.clone().negated() } else { t.value.clone() });
    let equality =
        Condition::compare(r.clone().over(a.clone()), Relation::Equal, Formula::Sum(signed.collect()));
    let denominators: Vec<Formula> = terms.iter().map(|term| term.denominator()).collect();
    let numbers = || [r, a].into_iter().chain(&denominators).cloned();

    let mut parts = vec![(Kind::Equality, equality)];
    parts.extend(
        numbers().map(|f| (Kind::Positive, Condition::compare(f, Relation::Greater, Formula::number(0)))),
    );
    parts.extend(numbers().map(|f| (Kind::Integer, Condition::IsInteger(f))));
    for (i, denominator) in denominators.iter().enumerate() {
        for earlier in denominators[..i].iter().filter(|_| *distinct) {
            let differ = Condition::compare(earlier.clone(), Relation::NotEqual, denominator.clone());
            parts.push((Kind::Condition, differ));
        }
        if *odd {
            let (value, residues, modulus) =
                (denominator.clone(), vec![Formula::number(1)], Formula::number(2));
            parts.push((Kind::Condition, Condition::Congruent { value, residues, modulus, negated: false }));
        }
    }
    parts
}

/// Conditions that together say that the formulas are defined: each divisor is nonzero, and each
/// argument of a `gcd` an integer. Each is itself defined where those before it hold.
pub fn definedness<'a>(claim: &'a Claim, formulas: Vec<&'a Formula>) -> Vec<Condition> {
    let mut used = vec![false; claim.definitions.len()];
    formulas.iter().for_each(|formula| mark_names(formula, &mut used));
    for i in (0..used.len()).rev() {
        if used[i] {
            mark_names(&claim.definitions[i].formula, &mut used);
        }
    }
    let named = claim.definitions.iter().zip(used).filter(|(_, used)| *used).map(|(d, _)| &d.formula);
    let mut conditions = Vec::new();
    named.chain(formulas).for_each(|formula| collect_needs(formula, &mut conditions));
    let mut seen = BTreeSet::new();
    conditions.retain(|condition| seen.insert(condition.clone()));
    conditions
}

fn mark_names(formula: &Formula, used: &mut [bool]) {
    match formula {
        Formula::Name(i) => used[*i] = true,
        other => other.parts().into_iter().for_each(|part| mark_names(part, used)),
    }
}

fn collect_needs(formula: &Formula, needs: &mut Vec<Condition>) {
    formula.parts().into_iter().for_each(|part| collect_needs(part, needs));
    match formula {
        Formula::Quotient(_, divisor) | Formula::Power(divisor, ..0) => match &**divisor {
            Formula::Number(n) if !n.is_zero() => {}
            divisor => {
                needs.push(Condition::compare(divisor.clone(), Relation::NotEqual, Formula::number(0)))
            }
        },
        Formula::Gcd(f, g) => needs.extend([f, g].map(|argument| Condition::IsInteger((**argument).clone()))),
        _ => {}
    }
}
