//! Names a claim and its families by their mathematics alone: not by paths, notes or the names of variables.
//!
//! `for: a >= 2` with `covers: 4/a` is `(claim (for 2 -) (let) (given) (solvable 4 v0 (except)))`. Saved state
//! is tied to the hash of this text, so it must never change. A new kind of claim gets new words.

use sha2::{Digest, Sha256};

use crate::kernel::claim::{
    Binder, Claim, Condition, Covering, CoveringKind, Decomposition, Endpoint, Formula, Quantified, Range,
    Relation, Statement, Term,
};
use crate::kernel::shape::Shape;
use crate::sweep::problem::CoveringProblem;
use crate::text::hex;

pub fn sha256(text: &str) -> String {
    hex(&Sha256::digest(text))
}

pub fn fingerprint(problem: &CoveringProblem) -> String {
    let mut families: Vec<String> = problem.using.iter().map(|family| claim(family.claim())).collect();
    families.sort();
    families.dedup();
    sha256(&list("sweep", [claim(problem.claim), list("using", families)]))
}

fn list(head: &str, items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().fold(format!("({head}"), |text, item| text + " " + &item) + ")"
}

/// The name of a function or a property. A test pins each, so that renaming a variant cannot change it.
fn word(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

fn claim(Claim { variables, definitions, given, statement }: &Claim) -> String {
    let ranges = variables.iter().flat_map(|variable| [&variable.lower, &variable.upper]);
    let statement = match statement {
        Statement::Holds { decomposition, .. } => list("decomposition", decomposition.iter().flat_map(terms)),
        Statement::Covers(covers) => covering(covers),
    };
    let parts = [
        list("for", ranges.map(|end| end.as_ref().map_or("-".to_owned(), ToString::to_string))),
        list("let", definitions.iter().map(|definition| formula(&definition.formula, &[]))),
        list("given", given.iter().map(|given| condition(given, &[]))),
        statement,
    ];
    list("claim", parts)
}

fn covering(Covering { r, a, kind, shape, except }: &Covering) -> String {
    let head = match kind {
        CoveringKind::AnySolution => "solvable",
        CoveringKind::Families => "covers",
        CoveringKind::FamilyMultiples => "covers-multiples",
    };
    let mut except = except.clone();
    except.sort();
    let except = list("except", except.iter().map(ToString::to_string));
    let Shape { terms, distinct, odd, signed } = *shape;
    let shape = (*shape != Shape::PLAIN).then(|| format!("(shape {terms} {distinct} {odd} {signed})"));
    list(head, [formula(r, &[]), formula(a, &[]), except].into_iter().chain(shape))
}

fn terms(Decomposition { r, a, terms, .. }: &Decomposition) -> impl Iterator<Item = String> {
    let term = |Term { subtracted, value }: &Term| match subtracted {
        true => list("subtract", [formula(value, &[])]),
        false => formula(value, &[]),
    };
    [formula(r, &[]), formula(a, &[])].into_iter().chain(terms.iter().map(term))
}

/// `bound` has the names that quantifiers have brought into scope, the outermost first.
fn condition(whole: &Condition, bound: &[&str]) -> String {
    let head = match whole {
        Condition::Exists(quantified) => return quantifier("exists", quantified, bound),
        Condition::ForAll(quantified) => return quantifier("for-all", quantified, bound),
        Condition::Compare(_, links) => {
            &list("compare", links.iter().map(|(link, _)| relation(*link).to_owned()))
        }
        Condition::Divides(..) => "divides",
        Condition::Congruent { negated: false, .. } => "congruent",
        Condition::Congruent { negated: true, .. } => "incongruent",
        Condition::Is(property, _) => &word(property),
        Condition::In(tuple, _) => &format!("in{}", tuple.len()),
        Condition::Not(_) => "not",
        Condition::And(_) => "and",
        Condition::Or(_) => "or",
        Condition::Implies(..) => "implies",
        Condition::Iff(..) => "iff",
    };
    let (formulas, conditions) = whole.parts();
    let conditions = conditions.into_iter().map(|part| condition(part, bound));
    list(head, formulas.into_iter().map(|part| formula(part, bound)).chain(conditions))
}

fn quantifier(head: &str, Quantified { binders, body }: &Quantified, outer: &[&str]) -> String {
    let (mut bound, mut parts) = (outer.to_vec(), Vec::new());
    for Binder { name, range } in binders {
        let end = |end: &Option<Endpoint>| match end {
            Some(Endpoint { value, strict }) => {
                list(if *strict { "open" } else { "closed" }, [formula(value, &bound)])
            }
            None => "-".to_owned(),
        };
        parts.push(match range {
            Range::Between(lower, upper) => list("between", [end(lower), end(upper)]),
            Range::Divisors(of) => list("divisors", [formula(of, &bound)]),
            Range::PrimeFactors(of) => list("prime-factors", [formula(of, &bound)]),
            Range::Among(values) => list("among", values.iter().map(|value| formula(value, &bound))),
        });
        bound.push(name);
    }
    list(head, parts.into_iter().chain([condition(body, &bound)]))
}

fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "eq",
        Relation::NotEqual => "ne",
        Relation::Less => "lt",
        Relation::AtMost => "le",
        Relation::Greater => "gt",
        Relation::AtLeast => "ge",
    }
}

fn formula(whole: &Formula, bound: &[&str]) -> String {
    let head = match whole {
        Formula::Number(number) => return number.to_string(),
        Formula::Variable(index) => return format!("v{index}"),
        Formula::Name(index) => return format!("n{index}"),
        Formula::Bound(name) => {
            return format!("b{}", bound.iter().take_while(|outer| **outer != &**name).count());
        }
        Formula::Count(quantified) => return quantifier("count", quantified, bound),
        Formula::Negate(_) => "negate",
        Formula::Sum(_) => "sum",
        Formula::Product(_) => "product",
        Formula::Quotient(..) => "quotient",
        Formula::Power(_, exponent) => &format!("power{exponent}"),
        Formula::Apply(function, _) => &word(function),
    };
    list(head, whole.parts().into_iter().map(|part| formula(part, bound)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::claim::{Function::*, Property::*};

    #[test]
    fn the_words_for_functions_and_properties_never_change() {
        let functions = [Floor, Ceil, Gcd, Lcm, Min, Max, Abs, Mod, Inverse, Jacobi, Power].map(word);
        assert_eq!(functions.join(" "), "floor ceil gcd lcm min max abs mod inverse jacobi power");
        let properties = [Integer, Prime, Odd, Even, Square, Composite].map(word);
        assert_eq!(properties.join(" "), "integer prime odd even square composite");
    }
}
