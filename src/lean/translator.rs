//! The kernel's syntax as [Lean's](super::syntax). The parts of a condition come in the order of the
//! kernel's facts: `a = 1 (mod m/2)` is "`m/2` is an integer, and it divides `a - 1`".

use std::sync::Arc;

use num_traits::Zero;

use super::names;
use super::syntax::{BoundVariable, Expr, Name, Operator, Predicate, Proposition, Quantifier};
use crate::kernel::claim::{Binder, Claim, Condition, Covering, Formula, Property, Quantified, Relation};

/// Translates the formulas of one claim, and numbers its variables.
#[derive(Clone)]
pub struct Translator {
    /// What tells this claim from the others in its file.
    number: usize,
    pub variables: Vec<Name>,
    pub definitions: Vec<(Name, Expr)>,
    /// The names of the binders met so far. Their numbers follow those of the variables.
    binders: Vec<Arc<str>>,
    /// The counts met so far, each with the names in its scope. The kernel tells counts apart by both.
    counts: Vec<(Arc<Quantified>, Vec<Arc<str>>)>,
    scope: Vec<(Arc<str>, Name)>,
}

impl Translator {
    pub fn new(claim: &Claim, number: usize) -> Self {
        let (variables, definitions, binders, counts, scope) = Default::default();
        let mut translator = Self { number, variables, definitions, binders, counts, scope };
        for (i, variable) in claim.variables.iter().enumerate() {
            translator.variables.push(Name { id: translator.id(i), text: names::variable(&variable.name) });
        }
        for (i, definition) in claim.definitions.iter().enumerate() {
            let name = Name { id: translator.id(i), text: names::variable(&definition.name) };
            let value = translator.formula(&definition.formula);
            translator.definitions.push((name, value));
        }
        translator
    }

    /// Cantor's pairing, so that no two claims share a number.
    fn id(&self, index: usize) -> usize {
        (self.number + index) * (self.number + index + 1) / 2 + index
    }

    pub fn binder_id(&mut self, name: &Arc<str>) -> usize {
        let index = place(&mut self.binders, name.clone());
        self.id(self.variables.len() + index)
    }

    /// `wanted`, with a prime if a variable or a `let` has that name.
    pub fn unused_name(&self, wanted: &str) -> String {
        let mut used = self.variables.iter().chain(self.definitions.iter().map(|(name, _)| name));
        if used.any(|name| name.text == wanted) { format!("{wanted}'") } else { wanted.to_owned() }
    }

    /// A variable for the multiplier of a family.
    pub fn multiplier(&mut self) -> Name {
        Name { id: self.binder_id(&"the multiplier".into()), text: self.unused_name("k") }
    }

    /// Translates with these binders in scope as well.
    pub fn under<T>(&mut self, binders: &[Arc<str>], read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        for name in binders {
            self.bind(name);
        }
        let result = read(self);
        self.scope.truncate(outer);
        result
    }

    fn bind(&mut self, name: &Arc<str>) -> Name {
        self.bind_as(name, names::variable(name))
    }

    fn bind_as(&mut self, name: &Arc<str>, text: String) -> Name {
        let bound = Name { id: self.binder_id(name), text };
        self.scope.push((name.clone(), bound.clone()));
        bound
    }

    pub fn formula(&mut self, formula: &Formula) -> Expr {
        match formula {
            Formula::Number(n) => Expr::number(n.clone()),
            Formula::Variable(i) => Expr::Variable(self.variables[*i].clone()),
            Formula::Name(i) => {
                let (name, value) = &self.definitions[*i];
                Expr::Let { name: name.clone(), is_integer: value.is_integer() }
            }
            Formula::Bound(name) => match self.scope.iter().rfind(|(other, _)| other == name) {
                Some((_, bound)) => Expr::Variable(bound.clone()),
                // The range of a count is read outside its binder.
                None => Expr::Variable(Name { id: self.binder_id(name), text: names::variable(name) }),
            },
            Formula::Negate(f) => Expr::Negate(self.formula(f).into()),
            Formula::Sum(parts) => {
                let add = |sum: Expr, part| match part {
                    Expr::Negate(part) => sum.join(Operator::Sub, *part),
                    part => sum.join(Operator::Add, part),
                };
                self.each(parts).into_iter().reduce(add).unwrap_or(Expr::number(0))
            }
            Formula::Product(parts) => self
                .each(parts)
                .into_iter()
                .reduce(|f, g| f.join(Operator::Mul, g))
                .unwrap_or(Expr::number(1)),
            Formula::Quotient(f, g) => self.formula(f).join(Operator::Div, self.formula(g)),
            Formula::Power(f, exponent) => {
                let base = self.formula(f);
                let base = if *exponent < 0 { Expr::number(1).join(Operator::Div, base) } else { base };
                Expr::Power(base.into(), exponent.unsigned_abs())
            }
            Formula::Apply(function, arguments) => {
                let mut first = self.each(arguments);
                let more = first.split_off(first.len().min(2));
                more.into_iter()
                    .fold(Expr::Apply(*function, first), |f, g| Expr::Apply(*function, vec![f, g]))
            }
            Formula::Count(counted) => self.count(counted),
        }
    }

    fn each<'f>(&mut self, formulas: impl IntoIterator<Item = &'f Formula>) -> Vec<Expr> {
        formulas.into_iter().map(|f| self.formula(f)).collect()
    }

    pub fn count(&mut self, counted: &Arc<Quantified>) -> Expr {
        let key = (Arc::clone(counted), self.scope.iter().map(|(name, _)| name.clone()).collect());
        let (index, outer) = (place(&mut self.counts, key), self.scope.len());
        let mut binders = Vec::new();
        for binder in &counted.binders {
            let range = self.condition(&binder.membership());
            binders.push(BoundVariable { name: self.bind(&binder.name), range });
        }
        let body = self.condition(&counted.body).into();
        self.scope.truncate(outer);
        Expr::Count { tag: self.id(index), binders, body }
    }

    pub fn conditions<'c>(
        &mut self,
        conditions: impl IntoIterator<Item = &'c Condition>,
    ) -> Vec<Proposition> {
        conditions.into_iter().map(|condition| self.condition(condition)).collect()
    }

    pub fn condition(&mut self, condition: &Condition) -> Proposition {
        match condition {
            Condition::Not(a) => self.condition(a).negated(),
            Condition::And(parts) => Proposition::all(self.conditions(parts)),
            Condition::Or(sides) => Proposition::any(self.conditions(sides)),
            Condition::Implies(a, b) => {
                Proposition::Implies(self.condition(a).into(), self.condition(b).into())
            }
            Condition::Iff(a, b) => Proposition::Iff(self.condition(a).into(), self.condition(b).into()),
            Condition::Exists(q) => self.quantified(Quantifier::Exists, q),
            Condition::ForAll(q) => self.quantified(Quantifier::ForAll, q),
            Condition::Compare(..)
            | Condition::Divides(..)
            | Condition::Congruent { .. }
            | Condition::Is(..)
            | Condition::In(..) => atom_of(condition, &self.each(condition.parts().0)),
        }
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        Quantified { binders, body }: &Quantified,
    ) -> Proposition {
        let outer = self.scope.len();
        let mut read = |binder: &Binder| BoundVariable {
            name: self.bind(&binder.name),
            range: self.condition(&binder.membership()),
        };
        let binders = binders.iter().map(&mut read).collect();
        let body = self.condition(body);
        self.scope.truncate(outer);
        Proposition::Quantified(quantifier, binders, body.into())
    }

    /// [`Covering::solvable`] as one would write it: `∃ b c d, 0 < b ∧ 0 < c ∧ 0 < d ∧ …`.
    pub fn solvable(&mut self, covering: &Covering) -> Proposition {
        let Condition::Exists(q) = covering.solvable() else { return Proposition::TRUE };
        let (outer, mut binders, mut parts) = (self.scope.len(), Vec::new(), Vec::new());
        for (i, binder) in q.binders.iter().enumerate() {
            let letter = ["b", "c", "d"].get(i).filter(|_| q.binders.len() <= 3);
            let name =
                self.bind_as(&binder.name, self.unused_name(letter.map_or(&binder.name, |letter| letter)));
            let is_positive =
                Proposition::Compare(Expr::number(0), Relation::Less, Expr::Variable(name.clone()));
            parts.extend((!covering.shape.signed).then_some(is_positive));
            binders.push(BoundVariable { name, range: Proposition::TRUE });
        }
        match self.condition(&q.body) {
            Proposition::And(more) => parts.extend(more),
            equality => parts.push(equality),
        }
        self.scope.truncate(outer);
        Proposition::Quantified(Quantifier::Exists, binders, Proposition::all(parts).into())
    }
}

/// Where the item is in the list, to which it is added if it is new.
fn place<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

fn atom_of(atom: &Condition, values: &[Expr]) -> Proposition {
    let integers = |values: &[Expr]| -> Vec<Proposition> {
        values
            .iter()
            .filter(|value| !value.is_integer())
            .map(|f| Proposition::Is(Predicate::Integer, f.clone()))
            .collect()
    };
    let and_integers = |values, more| Proposition::all([integers(values), more].concat());
    match atom {
        Condition::Compare(_, links) => {
            let pairs = links.iter().zip(values.windows(2));
            Proposition::all(pairs.map(|((relation, _), pair)| {
                Proposition::Compare(pair[0].clone(), *relation, pair[1].clone())
            }))
        }
        Condition::In(tuple, listed) => {
            let equal = |(f, g): (&Expr, &Expr)| Proposition::Compare(f.clone(), Relation::Equal, g.clone());
            let n = tuple.len();
            Proposition::any(
                (1..=listed.len())
                    .map(|i| Proposition::all(values[..n].iter().zip(&values[i * n..]).map(equal))),
            )
        }
        Condition::Congruent { negated, .. } => {
            let last = values.len() - 1;
            let classes = values[1..last].iter().map(|residue| congruent(&values[0], residue, &values[last]));
            and_integers(
                values,
                if *negated {
                    classes.map(Proposition::negated).collect()
                } else {
                    vec![Proposition::any(classes)]
                },
            )
        }
        Condition::Is(property, _) => {
            let (is, two) = (|property| Proposition::Is(property, values[0].clone()), Expr::number(2));
            match property {
                Property::Integer => is(Predicate::Integer),
                Property::Square => is(Predicate::Square),
                Property::Prime => and_integers(values, vec![is(Predicate::Prime)]),
                Property::Composite => and_integers(values, vec![is(Predicate::Composite)]),
                Property::Odd => congruent(&values[0], &Expr::number(1), &two),
                Property::Even => Proposition::Divides(two, values[0].clone()),
            }
        }
        _ => and_integers(&values[..1], vec![Proposition::Divides(values[0].clone(), values[1].clone())]),
    }
}

fn congruent(value: &Expr, residue: &Expr, modulus: &Expr) -> Proposition {
    match (residue, modulus) {
        (Expr::Number(residue), Expr::Number(modulus)) if value.is_integer() && residue < modulus => {
            Proposition::Remainder {
                value: value.clone(),
                modulus: modulus.clone(),
                residue: residue.clone(),
            }
        }
        (Expr::Number(residue), _) if residue.is_zero() => {
            Proposition::Divides(modulus.clone(), value.clone())
        }
        _ => Proposition::Divides(modulus.clone(), value.clone().join(Operator::Sub, residue.clone())),
    }
}
