//! What a claim asserts, as a list of single conditions.
//!
//! `4/a = 1/b + 1/c` asserts that nothing divides by zero, that the sides are equal, and that each of `4`, `a`, `b`
//! and `c` is positive and an integer.

use super::claim::{Claim, Condition, Decomposition, Formula, Property, Relation, Statement};
use super::defined::{conditions_defined, formulas_defined};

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
    /// `None` for coverage, which speaks of the cited families.
    pub condition: Option<Condition>,
}

/// The claim holds if each of these does on the whole domain. The `Defined` ones come first, and
/// each obligation is defined wherever the `Defined` ones before it hold.
pub fn obligations(claim: &Claim) -> Vec<Obligation> {
    let (defined, stated) = match &claim.statement {
        Statement::Covers(covering) => {
            let fraction = covering.r.clone().over(covering.a.clone());
            (
                formulas_defined(claim, vec![&fraction]),
                vec![Obligation { kind: Kind::Coverage, condition: None }],
            )
        }
        Statement::Holds { decomposition, show } => {
            let shown = show.iter().map(|shown| (Kind::Condition, shown.clone()));
            let conditions = decomposition.iter().flat_map(parts_of).chain(shown);
            let stated: Vec<_> =
                conditions.map(|(kind, c)| Obligation { kind, condition: Some(c) }).collect();
            (conditions_defined(claim, stated.iter().flat_map(|o| &o.condition)), stated)
        }
    };
    let defined = defined.into_iter().map(|c| Obligation { kind: Kind::Defined, condition: Some(c) });
    defined.chain(stated).collect()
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
    parts.extend(numbers().map(|f| (Kind::Integer, Condition::Is(Property::Integer, f))));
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
