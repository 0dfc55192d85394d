//! Formulas, with no more brackets than they need: `-(x + 1)y^2/gcd(x, y)`.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::kernel::claim::{Claim, Decomposition, Formula, Function};
use crate::spec::build::applied;
use crate::spec::functions::Spelling;

/// Prints with these names for `Formula::Variable(i)` and `Formula::Name(i)`.
#[derive(Clone, Debug, Default)]
pub struct Printer {
    pub variables: Vec<String>,
    pub definitions: Vec<String>,
}

/// How tightly a formula holds together, and so where it can stand without brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

fn binding(formula: &Formula) -> Binding {
    match formula {
        Formula::Sum(parts) | Formula::Product(parts) if parts.len() <= 1 => {
            parts.first().map_or(Binding::Atom, binding)
        }
        Formula::Number(n) if n.is_negative() => Binding::Sum,
        Formula::Sum(_) | Formula::Negate(_) => Binding::Sum,
        Formula::Quotient(..) => Binding::Quotient,
        Formula::Product(_) => Binding::Product,
        Formula::Power(..) | Formula::Apply(Function::Power | Function::NaturalPower, _) => Binding::Power,
        _ => Binding::Atom,
    }
}

impl Printer {
    pub fn of(claim: &Claim) -> Self {
        Self {
            variables: claim.variables.iter().map(|variable| variable.name.clone()).collect(),
            definitions: claim.definitions.iter().map(|definition| definition.name.clone()).collect(),
        }
    }

    pub fn formula(&self, formula: &Formula) -> String {
        let name =
            |names: &[String], i: usize| names.get(i).cloned().unwrap_or_else(|| format!("unnamed_{i}"));
        match formula {
            Formula::Number(n) => n.to_string(),
            Formula::Variable(i) => name(&self.variables, *i),
            Formula::Name(i) => name(&self.definitions, *i),
            Formula::Bound(name) => name.to_string(),
            Formula::Negate(f) => format!("-{}", self.within(f, Binding::Quotient)),
            Formula::Sum(parts) | Formula::Product(parts) if parts.len() == 1 => self.formula(&parts[0]),
            Formula::Sum(parts) => self.sum(parts),
            Formula::Product(factors) => self.product(factors),
            Formula::Quotient(numer, denom) => self.fraction(numer, denom),
            Formula::Power(base, n) if *n < 0 => format!("{}^({n})", self.within(base, Binding::Atom)),
            Formula::Power(base, n) => format!("{}^{n}", self.within(base, Binding::Atom)),
            Formula::Apply(function, arguments) => self.call(*function, arguments),
            Formula::Count(counted) => self.count(counted),
        }
    }

    /// "5/(5q + 1)".
    pub fn fraction(&self, numer: &Formula, denom: &Formula) -> String {
        format!("{}/{}", self.within(numer, Binding::Product), self.within(denom, Binding::Power))
    }

    /// "4/(2k) = 1/k + 1/k".
    pub fn decomposition(&self, decomposition: &Decomposition) -> String {
        let terms = decomposition
            .terms
            .iter()
            .map(|term| (term.subtracted, self.within(&term.value, Binding::Quotient)));
        format!("{} = {}", self.fraction(&decomposition.r, &decomposition.a), signed(terms))
    }

    /// "x = 3, y = 7".
    pub fn point(&self, point: &[BigInt]) -> String {
        self.variables
            .iter()
            .zip(point)
            .map(|(name, value)| format!("{name} = {value}"))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn call(&self, function: Function, arguments: &[Formula]) -> String {
        match (Spelling::of(function), function, arguments) {
            (Some(row), ..) => {
                format!("{}({})", self.word(row.name, &format!("\\{}", row.name)), self.list(arguments))
            }

            (_, Function::FloorQuotient | Function::NaturalPower, [a, b]) => {
                self.formula(&applied(function, a.clone(), b.clone()))
            }
            _ => arguments.iter().map(|part| self.within(part, Binding::Atom)).collect::<Vec<_>>().join("^"),
        }
    }

    pub(super) fn list(&self, formulas: &[Formula]) -> String {
        formulas.iter().map(|formula| self.formula(formula)).collect::<Vec<_>>().join(", ")
    }

    /// The phrase, or its sign where a declared name hides it.
    pub(super) fn word<'a>(&self, phrase: &'a str, sign: &'a str) -> &'a str {
        let first = phrase.split(' ').next().unwrap_or(phrase);
        if self.variables.iter().chain(&self.definitions).any(|name| name == first) { sign } else { phrase }
    }

    fn within(&self, formula: &Formula, place: Binding) -> String {
        let text = self.formula(formula);
        if binding(formula) < place { format!("({text})") } else { text }
    }

    fn sum(&self, parts: &[Formula]) -> String {
        signed(parts.iter().map(|part| match part {
            Formula::Negate(f) => (true, self.within(f, Binding::Quotient)),
            Formula::Number(n) => (n.is_negative(), n.magnitude().to_string()),
            other => (false, self.within(other, Binding::Quotient)),
        }))
    }

    fn product(&self, factors: &[Formula]) -> String {
        let Some(first) = factors.first() else { return "1".to_owned() };
        let mut text = self.within(first, Binding::Power);
        for pair in factors.windows(2) {
            let next = self.within(&pair[1], Binding::Power);
            let letter = next.chars().nth(1).is_none_or(|second| !second.is_alphabetic());
            text += match &pair[0] {
                _ if next.starts_with(|c: char| c.is_ascii_digit()) => "*",
                power if binding(power) == Binding::Power => " ",
                _ if next.starts_with('(') => "",
                // `4e9` would read as a number.
                Formula::Number(_) if letter && !next.starts_with(['e', 'E']) => "",
                _ if letter && text.ends_with(')') => "",
                _ => " ",
            };
            text += &next;
        }
        text
    }
}

/// Joins terms, each with whether it is subtracted.
fn signed(terms: impl Iterator<Item = (bool, String)>) -> String {
    let mut text = String::new();
    for (subtracted, term) in terms {
        text += match (text.is_empty(), subtracted) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        text += &term;
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
