//! What a spec says, as plain data: variables, hypotheses, and a statement about their domain.
//!
//! `for: k >= 1` with `show: k^2 >= k` is one variable with a lower bound, no hypothesis, and one condition.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::shape::Shape;
pub use super::syntax::*;

/// A value for each variable of a claim, in the order of declaration.
pub type Point = Vec<BigInt>;

/// An integer variable. Both bounds are included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: String,
    pub lower: Option<BigInt>,
    pub upper: Option<BigInt>,
}

impl Variable {
    pub fn admits(&self, value: &BigInt) -> bool {
        self.lower.as_ref().is_none_or(|lower| lower <= value)
            && self.upper.as_ref().is_none_or(|upper| value <= upper)
    }
}

/// A `let`: a name for a formula that uses only earlier names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Definition {
    pub name: String,
    pub formula: Formula,
}

/// One term on the right of a decomposition, with the sign that stands before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub subtracted: bool,
    pub value: Formula,
}

impl Term {
    /// The reciprocal of the term.
    pub fn denominator(&self) -> Formula {
        match &self.value {
            Formula::Quotient(numer, denom) if matches!(&**numer, Formula::Number(n) if n.is_one()) => {
                (**denom).clone()
            }
            other => Formula::number(1).over(other.clone()),
        }
    }
}

/// `r/a` equals the terms, and `r`, `a` and each term's reciprocal are positive integers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decomposition {
    pub r: Formula,
    pub a: Formula,
    pub terms: Vec<Term>,
    pub distinct: bool,
    pub odd: bool,
}

impl Decomposition {
    /// Whether it has no more terms than the shape, and subtracts only where that allows it. Padding
    /// gives even denominators, so an odd shape takes no shorter sum.
    pub fn can_have(&self, shape: Shape) -> bool {
        let fewest = if shape.odd { shape.terms } else { 1 };
        (fewest..=shape.terms).contains(&self.terms.len())
            && (shape.signed || self.terms.iter().all(|term| !term.subtracted))
    }
}

/// What counts as covering `r/a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CoveringKind {
    /// Any sum of unit fractions that has the shape.
    AnySolution,
    /// One of the cited families has exactly this `r` and `a`.
    Families,
    /// One of the cited families has this `r` and a divisor of `a`.
    FamilyMultiples,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Covering {
    pub r: Formula,
    pub a: Formula,
    pub kind: CoveringKind,
    pub shape: Shape,
    /// Values of the first variable about which the theorem says nothing.
    pub except: Vec<BigInt>,
}

impl Covering {
    /// "There are denominators of the shape whose unit fractions add up to `r/a`."
    pub fn solvable(&self) -> Condition {
        let Shape { terms, distinct, odd, signed } = self.shape;
        let names: Vec<Arc<str>> = (1..=terms).map(|i| format!("d_{i}").into()).collect();
        let denominators: Vec<Formula> = names.iter().cloned().map(Formula::Bound).collect();
        let mut body: Vec<_> =
            denominators.iter().filter(|_| signed).cloned().map(Condition::nonzero).collect();
        for (i, d) in denominators.iter().enumerate() {
            let earlier = denominators[..i].iter().filter(|_| distinct);
            body.extend(
                earlier.map(|other| Condition::compare(other.clone(), Relation::NotEqual, d.clone())),
            );
            body.extend(odd.then(|| Condition::Is(Property::Odd, d.clone())));
        }
        let sum = Formula::Sum(denominators.into_iter().map(|d| Formula::number(1).over(d)).collect());
        body.push(Condition::compare(self.r.clone().over(self.a.clone()), Relation::Equal, sum));
        let lower = (!signed).then(|| Endpoint { value: Formula::number(1), strict: false });
        let binders =
            names.into_iter().map(|name| Binder { name, range: Range::Between(lower.clone(), None) });
        Condition::Exists(Arc::new(Quantified { binders: binders.collect(), body: Condition::all(body) }))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    Holds { decomposition: Option<Decomposition>, show: Vec<Condition> },
    Covers(Covering),
}

/// A statement about the domain: every point in range at which all of `given` is defined and true.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub variables: Vec<Variable>,
    pub definitions: Vec<Definition>,
    pub given: Vec<Condition>,
    pub statement: Statement,
}

impl Claim {
    pub fn decomposition(&self) -> Option<&Decomposition> {
        match &self.statement {
            Statement::Holds { decomposition, .. } => decomposition.as_ref(),
            Statement::Covers(_) => None,
        }
    }

    pub fn covering(&self) -> Option<&Covering> {
        match &self.statement {
            Statement::Covers(covering) => Some(covering),
            Statement::Holds { .. } => None,
        }
    }

    /// The decomposition, if it has one to three terms and adds them all.
    pub fn family(&self) -> Option<&Decomposition> {
        self.decomposition().filter(|decomposition| decomposition.can_have(Shape::PLAIN))
    }

    /// This family on the part of its domain where its sum, before and after padding, has the shape.
    ///
    /// Padding splits the denominator `d` of largest size into `d + 1` and `d(d + 1)`, which are larger
    /// still. They meet only where the whole sum is `1/1`, and one more split parts them again.
    pub fn as_family(&self, shape: Shape) -> Option<Self> {
        let Decomposition { terms, distinct, odd, .. } =
            self.decomposition().filter(|d| d.can_have(shape))?;
        let mut family = self.clone();
        let differ = |f, g| Condition::compare(f, Relation::NotEqual, g);
        for (i, term) in terms.iter().enumerate() {
            let earlier = terms[..i].iter().filter(|_| shape.distinct && !distinct);
            let alike = earlier.filter(|other| other.subtracted == term.subtracted);
            family.given.extend(alike.map(|other| differ(other.denominator(), term.denominator())));
            family
                .given
                .extend((shape.odd && !odd).then(|| Condition::Is(Property::Odd, term.denominator())));
        }
        if let ([only], 2, true) = (&terms[..], shape.terms, shape.distinct) {
            family.given.push(differ(only.denominator(), Formula::number(1)));
        }
        Some(family)
    }

    /// A claim that the conditions hold at this one point, if that is in range. It has no hypotheses.
    pub fn at(&self, point: &[BigInt], show: Vec<Condition>) -> Option<Self> {
        let pin = |(variable, value): (&Variable, &BigInt)| Variable {
            name: variable.name.clone(),
            lower: Some(value.clone()),
            upper: Some(value.clone()),
        };
        self.has_in_range(point).then(|| Self {
            variables: self.variables.iter().zip(point).map(pin).collect(),
            definitions: self.definitions.clone(),
            given: Vec::new(),
            statement: Statement::Holds { decomposition: None, show },
        })
    }

    pub fn has_in_range(&self, point: &[BigInt]) -> bool {
        self.variables.len() == point.len() && self.variables.iter().zip(point).all(|(v, x)| v.admits(x))
    }

    /// Whether `except` lists this point.
    pub fn excepts(&self, point: &[BigInt]) -> bool {
        self.covering().zip(point.first()).is_some_and(|(covering, value)| covering.except.contains(value))
    }

    /// Whether every variable and name is in scope, and every list has a length that fits.
    pub fn is_well_formed(&self) -> bool {
        let scope = |names| Scope { variables: self.variables.len(), names, bound: Vec::new() };
        let mut all = scope(self.definitions.len());
        let stated = match &self.statement {
            Statement::Covers(Covering { r, a, shape, except, .. }) => {
                (self.variables.len() == 1 || except.is_empty())
                    && (1..=Shape::MOST_TERMS).contains(&shape.terms)
                    && all.formula(r)
                    && all.formula(a)
            }
            Statement::Holds { decomposition, show } => {
                let terms = decomposition.iter().flat_map(|d| &d.terms).map(|term| &term.value);
                decomposition.iter().flat_map(|d| [&d.r, &d.a]).chain(terms).all(|f| all.formula(f))
                    && show.iter().all(|shown| all.condition(shown))
            }
        };
        stated
            && self.given.iter().all(|given| all.condition(given))
            && self.definitions.iter().enumerate().all(|(i, d)| scope(i).formula(&d.formula))
    }
}

/// What a formula may refer to. Its methods say whether their argument is well formed.
struct Scope<'a> {
    variables: usize,
    names: usize,
    bound: Vec<&'a str>,
}

impl<'a> Scope<'a> {
    fn formula(&mut self, formula: &'a Formula) -> bool {
        match formula {
            Formula::Variable(i) => *i < self.variables,
            Formula::Name(i) => *i < self.names,
            Formula::Bound(name) => self.bound.contains(&&**name),
            Formula::Count(q) => {
                q.binders.iter().all(|binder| binder.range.is_finite()) && self.quantified(q)
            }
            Formula::Apply(function, arguments) if !function.row().arity.contains(&arguments.len()) => false,
            other => other.parts().into_iter().all(|part| self.formula(part)),
        }
    }

    fn condition(&mut self, condition: &'a Condition) -> bool {
        match condition {
            Condition::Exists(q) | Condition::ForAll(q) => self.quantified(q),
            Condition::In(tuple, listed) if listed.iter().any(|other| other.len() != tuple.len()) => false,
            other => {
                let (formulas, conditions) = other.parts();
                formulas.into_iter().all(|f| self.formula(f))
                    && conditions.into_iter().all(|c| self.condition(c))
            }
        }
    }

    /// No binder hides another, so a range means the same outside its binder and inside.
    fn quantified(&mut self, Quantified { binders, body }: &'a Quantified) -> bool {
        let outer = self.bound.len();
        let is_sound = binders.iter().all(|Binder { name, range }| {
            let is_sound =
                !self.bound.contains(&&**name) && range.formulas().into_iter().all(|f| self.formula(f));
            self.bound.push(name);
            is_sound
        }) && self.condition(body);
        self.bound.truncate(outer);
        is_sound
    }
}
