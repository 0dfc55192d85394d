//! The names under which formulas are shown. A proof adds its own, such as the `k` of `n = 3k + 2`.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::abridge::DisplayNames;
use super::symbol;
use super::typeset::Math;
use crate::algebra::multivariate::Algebra;
use crate::kernel::auxiliary::Auxiliary;
use crate::kernel::claim::{Claim, Condition, Covering, Formula, Function, Relation};
use crate::kernel::poly::Poly;
use crate::spec::build::{applied, integer, poly_formula};
use crate::spec::print::{Printer, share_a_range};

#[derive(Clone, Debug, Default)]
pub struct PrintScope {
    display: DisplayNames,
    /// The lower bounds of the claim's variables.
    least: Vec<Option<BigInt>>,
    /// The names that quantifiers bind.
    bound: Vec<Arc<str>>,
}

impl PrintScope {
    pub fn of(claim: &Claim) -> Self {
        let least = claim.variables.iter().map(|variable| variable.lower.clone()).collect();
        Self {
            display: DisplayNames { names: Printer::of(claim), ..DisplayNames::default() },
            least,
            bound: Vec::new(),
        }
    }

    /// Keeps fresh letters clear of the bound variables of these formulas.
    pub fn avoid(&mut self, mut formulas: Vec<&Formula>) {
        while let Some(formula) = formulas.pop() {
            match formula {
                Formula::Bound(name) if !self.bound.contains(name) => self.bound.push(name.clone()),
                other => formulas.extend(other.parts()),
            }
        }
    }

    /// With a variable for each of the kernel's auxiliaries, shown as what it stands for.
    pub fn with_auxiliaries(mut self, auxiliaries: &[Auxiliary]) -> Self {
        for auxiliary in auxiliaries {
            self.stand_in(match auxiliary {
                Auxiliary::Value(function, arguments) => self.applied(*function, arguments),
                Auxiliary::Count(counted, _) => Formula::Count(counted.clone()),
            });
        }
        self
    }

    /// One of the kernel's functions of two integers, as a spec would write it.
    pub fn applied(&self, function: Function, arguments: &[Poly; 2]) -> Formula {
        let [first, second] = arguments.each_ref().map(poly_formula);
        let needs_no_max = function == Function::NaturalPower && self.is_natural(&arguments[1]);
        applied(if needs_no_max { Function::Power } else { function }, first, second)
    }

    /// Whether the ranges alone make it plain that `p >= 0`.
    pub fn is_natural(&self, p: &Poly) -> bool {
        let least = |var| self.least.get(var as usize)?.as_ref().filter(|least| !least.is_negative());
        p.terms().iter().all(|(monomial, c)| monomial.degree() == 0 || c.is_positive())
            && p.value_at(least).is_some_and(|value| !value.is_negative())
    }

    /// Adds a variable that is shown as this formula.
    pub fn stand_in(&mut self, formula: Formula) {
        self.display.stand_ins.insert(self.display.names.variables.len(), formula);
        self.display.names.variables.push(String::new());
    }

    /// Adds a variable under the first of these letters that is free, or else a numbered one.
    pub fn fresh(&mut self, letters: &[&str]) -> Formula {
        self.display.names.variables.push(self.free_name(letters));
        Formula::Variable(self.display.names.variables.len() - 1)
    }

    /// From now on, shows the formula as one of these letters.
    pub fn abbreviate(&mut self, formula: Formula, letters: &[&str]) {
        self.display.abbreviations.insert(formula, self.display.names.definitions.len());
        self.display.names.definitions.push(self.free_name(letters));
    }

    pub fn variables(&self) -> usize {
        self.display.names.variables.len()
    }

    fn free_name(&self, letters: &[&str]) -> String {
        let numbered = (1..).map(|i| format!("{}_{i}", letters[0]));
        let mut names = letters.iter().map(|&letter| letter.to_owned()).chain(numbered);
        names.find(|name| !self.has(name)).unwrap_or_default()
    }

    /// Whether a name is taken, or one that looks the same in print.
    pub fn has(&self, name: &str) -> bool {
        let Printer { variables, definitions, .. } = &self.display.names;
        let taken = variables.iter().chain(definitions).map(String::as_str);
        taken.chain(self.bound.iter().map(|name| &**name)).any(|taken| symbol::look_alike(taken, name))
    }

    pub fn formula(&self, formula: &Formula) -> Math {
        Math::of(&self.display, formula)
    }

    pub fn condition(&self, condition: &Condition) -> Math {
        Math::of_condition(&self.display, condition)
    }

    pub fn compare(&self, left: Formula, relation: Relation, right: Formula) -> Math {
        self.condition(&Condition::compare(left, relation, right))
    }

    pub fn poly(&self, poly: &Poly) -> Math {
        self.formula(&poly_formula(poly))
    }

    pub fn variable(&self, index: usize) -> Math {
        self.formula(&Formula::Variable(index))
    }

    /// "x = 3, y = 7".
    pub fn point(&self, point: &[BigInt]) -> Math {
        self.assignment(point.iter().map(Math::integer))
    }

    /// The same with a formula for each variable: "x = k + 1, y = 2".
    pub fn assignment(&self, values: impl Iterator<Item = Math>) -> Math {
        Math::list(values.enumerate().map(|(i, value)| self.variable(i).equals(value)))
    }

    /// The `r/a` of a covering.
    pub fn fraction(&self, covering: &Covering) -> Math {
        self.formula(&covering.r.clone().over(covering.a.clone()))
    }

    /// The same for bound variables.
    pub fn bindings(&self, bindings: &[(Arc<str>, BigInt)]) -> Math {
        let binding = |(name, value): &(Arc<str>, BigInt)| {
            self.formula(&Formula::Bound(name.clone())).equals(Math::integer(value))
        };
        Math::list(bindings.iter().map(binding))
    }

    /// "x = 1, 4 (mod 5)", for a variable.
    pub fn classes<'a>(
        &self,
        variable: usize,
        residues: impl IntoIterator<Item = &'a BigInt>,
        modulus: &BigInt,
    ) -> Math {
        self.condition(&Condition::Congruent {
            value: Formula::Variable(variable),
            residues: residues.into_iter().map(integer).collect(),
            modulus: integer(modulus),
            negated: false,
        })
    }

    /// "x, y >= 1" and "t in Z": an item for each run of variables with one range.
    pub fn ranges(&self, claim: &Claim) -> Vec<Math> {
        let numbered: Vec<_> = claim.variables.iter().enumerate().collect();
        let runs = numbered.chunk_by(|(_, a), (_, b)| share_a_range(a, b));
        runs.map(|run| {
            let names = Math::list(run.iter().map(|(i, _)| self.variable(*i)));
            match [&run[0].1.lower, &run[0].1.upper].map(|bound| bound.as_ref().map(Math::integer)) {
                [Some(lower), Some(upper)] => lower.at_most(names).at_most(upper),
                [Some(lower), None] => names.at_least(lower),
                [None, Some(upper)] => names.at_most(upper),
                [None, None] => names.joined(" in ", r" \in", Math::symbol("Z", r"\mathbb{Z}")),
            }
        })
        .collect()
    }
}
