//! Chooses the keys that state a sequent's claims: `decomposition`, `covers` or `show`.
//!
//! "There are positive x < y < z with 4/n = 1/x + 1/y + 1/z" is `covers: 4/n` with `denominators: distinct`.

use crate::import::document::Role;
use crate::import::logic::{PaperRelation, PaperTerm, Prop, UnitSum};
use crate::import::reading::Assumptions;

#[derive(Default)]
pub struct DraftClaim {
    /// With `covers`, its denominators are unknowns.
    pub sum: Option<UnitSum>,
    pub covers: bool,
    pub denominators: Vec<&'static str>,
    pub show: Vec<Prop>,
    pub guess: Option<&'static str>,
}

/// Whether it says no more than that one of the terms is a positive integer.
fn is_positivity(prop: &Prop, terms: &[PaperTerm]) -> bool {
    match prop {
        Prop::Is(term, "integer") => terms.contains(term),
        Prop::Compare(term, PaperRelation::AtLeast, bound)
        | Prop::Compare(bound, PaperRelation::AtMost, term) => {
            terms.contains(term) && (*bound == 1.into() || *bound == 0.into())
        }
        Prop::Compare(term, PaperRelation::Greater, bound)
        | Prop::Compare(bound, PaperRelation::Less, term) => terms.contains(term) && *bound == 0.into(),
        _ => false,
    }
}

/// Takes out of `rest` what `denominators` can say of all the terms.
fn shape(rest: &mut Vec<Prop>, terms: &[PaperTerm]) -> Vec<&'static str> {
    rest.retain(|prop| !is_positivity(prop, terms));
    let shapes =
        [("distinct", Prop::distinct(terms)), ("odd", Prop::each(terms, |term| Prop::Is(term, "odd")))];
    let mut take = |parts: Vec<Prop>| {
        let is_whole = parts.iter().all(|part| rest.contains(part));
        rest.retain(|prop| !is_whole || !parts.contains(prop));
        is_whole
    };
    shapes.into_iter().filter(|(_, prop)| take(prop.clone().conjuncts())).map(|(word, _)| word).collect()
}

fn covering(prop: &Prop) -> Option<DraftClaim> {
    let Prop::Exists(names, body) = prop else { return None };
    let mut rest = body.clone().conjuncts();
    let sum = rest.remove(rest.iter().position(|part| part.unit_sum().is_some())?).unit_sum()?;
    let unknowns = sum.unknowns().filter(|unknowns| {
        unknowns.len() == names.len() && names.iter().all(|name| unknowns.contains(name))
    })?;
    let terms: Vec<PaperTerm> = unknowns.iter().map(PaperTerm::from).collect();
    let nonzero = Prop::each(&terms, |term| Prop::equal(term, 0.into()).negated()).conjuncts();
    let is_signed = nonzero.iter().all(|prop| rest.contains(prop)) && rest.len() == 2 * terms.len();
    rest.retain(|prop| !is_signed || !nonzero.contains(prop));
    let mut denominators = shape(&mut rest, &terms);
    denominators.extend(is_signed.then_some("signed"));
    // Any solution can be put in order.
    let in_order = |relation| {
        terms
            .windows(2)
            .map(|pair| Prop::Compare(pair[0].clone(), relation, pair[1].clone()))
            .collect::<Vec<_>>()
    };
    if rest == in_order(PaperRelation::Less) && !denominators.contains(&"distinct") {
        denominators.insert(0, "distinct");
    } else if !rest.is_empty()
        && rest != in_order(PaperRelation::AtMost)
        && rest != in_order(PaperRelation::Less)
    {
        return None;
    }
    Some(DraftClaim { sum: Some(sum), covers: true, denominators, ..DraftClaim::default() })
}

pub fn claim(props: &[Prop], scope: &Assumptions, role: Role, is_identity: bool) -> DraftClaim {
    let mut rest = Vec::<Prop>::new();
    for prop in props {
        if !rest.contains(prop) {
            rest.push(prop.clone());
        }
    }
    if let [only] = &rest[..]
        && let Some(covering) = covering(only)
    {
        return covering;
    }
    let Some((index, sum)) = rest.iter().enumerate().find_map(|(i, prop)| Some((i, prop.unit_sum()?))) else {
        return DraftClaim { show: rest, ..DraftClaim::default() };
    };
    let terms = sum.denominators();
    let is_stated = rest.iter().any(|prop| is_positivity(prop, &terms));
    let used = scope.closure(terms.iter().flat_map(PaperTerm::names).collect());
    let divides =
        terms.iter().chain(used.iter().filter_map(|name| scope.formula(name))).any(PaperTerm::has_division);
    let makes_integers = |prop: &Prop| {
        matches!(
            prop,
            Prop::Divides(..)
                | Prop::Congruent(..)
                | Prop::Is(_, "odd" | "even")
                | Prop::Compare(_, PaperRelation::Equal, _)
        )
    };
    let has_reason = scope.facts.iter().any(|fact| {
        (!fact.defines && fact.prop.has(&makes_integers))
            || fact.definition().is_some_and(|(_, value)| !value.has_division())
    });
    let is_announced = matches!(role, Role::Theorem | Role::Conjecture | Role::Example) && !is_identity;
    let fraction_divides = scope
        .closure(&sum.numerator.names() | &sum.denominator.names())
        .iter()
        .filter_map(|name| scope.formula(name))
        .any(PaperTerm::has_division);
    if !is_stated && ((divides && !has_reason && !is_announced) || fraction_divides) {
        let guess =
            Some("Only the equality is taken to be claimed, and not that the denominators are integers.");
        return DraftClaim { show: rest, guess, ..DraftClaim::default() };
    }
    rest.remove(index);
    let guess = (!is_stated && !scope.free(used).is_empty())
        .then_some("The denominators are taken to be claimed as positive integers.");
    let denominators = shape(&mut rest, &terms);
    DraftClaim { sum: Some(sum), covers: false, denominators, show: rest, guess }
}
