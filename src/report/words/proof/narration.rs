//! What the reader of a proof has been told so far, and facts in those words. Once `n - 3v - 2 = 0` has
//! been announced, its fresh variable is `k`, and the fact reads `n = 3k + 2`.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use super::notation::{SpecNotation, free_variables};
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Condition, Formula, Property, Relation};
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};
use crate::kernel::rules::Branch;
use crate::report::math::{Math, PrintScope};
use crate::report::model::{Text, say};
use crate::report::words::claim::citation;
use crate::spec::Spec;
use crate::spec::build::integer;
use crate::verify::Outcome;

const LETTERS: [&str; 8] = ["k", "j", "u", "v", "w", "h", "g", "f"];
/// A longer equation is cited by number.
const LONGEST_QUOTED: usize = 28;
const MOST_CITED: usize = 8;

/// What all parts of one proof share.
pub struct Narrator<'a> {
    pub outcome: &'a Outcome,
    pub notation: SpecNotation,
    pub budget: &'a Budget,
    /// In a proof of coverage, the first of the facts "this family does not give r/a". Each family has one.
    pub families: Cell<Option<usize>>,
    /// The number of the latest numbered equation.
    pub last_number: Cell<usize>,
}

#[derive(Clone)]
pub struct Narration<'a> {
    pub narrator: &'a Narrator<'a>,
    pub scope: PrintScope,
    /// The numbers of equations, by fact.
    numbers: BTreeMap<usize, usize>,
    /// The polynomials that have been shown to be nonnegative.
    pub shown: BTreeSet<Poly>,
    /// The facts that are cited lemmas, each with its spec.
    pub lemmas: BTreeMap<usize, &'a Spec>,
    /// The variables that are values of functions.
    values: BTreeMap<Var, Formula>,
    /// The polynomials known to be prime. `Fact::Prime` alone only says that one is not composite.
    primes: BTreeSet<Poly>,
}

impl<'a> Narration<'a> {
    pub fn new(narrator: &'a Narrator<'a>, scope: PrintScope) -> Self {
        let (numbers, shown, lemmas, values, primes) = Default::default();
        Self { narrator, scope, numbers, shown, lemmas, values, primes }
    }

    /// Names the variables that these facts bring in, and says whether there were any.
    pub fn name_variables(&mut self, branch: &Branch, facts: Range<usize>) -> bool {
        let known = self.scope.variables();
        let facts = &branch.facts[facts];
        self.recognise(facts);
        for fact in facts {
            for var in free_variables(fact) {
                self.name(var, fact);
            }
        }
        self.scope.variables() > known
    }

    /// Notes the values of functions and the primes that these facts speak of.
    pub fn recognise(&mut self, facts: &[Arc<Fact>]) {
        for fact in facts {
            match &**fact {
                Fact::Value(function, arguments, value) => {
                    self.values.extend(
                        value.as_variable().map(|var| (var, self.scope.applied(*function, arguments))),
                    );
                }
                Fact::Prime(p) if facts.iter().any(|other| **other == Fact::NonNegative(p.plus(-2))) => {
                    self.primes.insert(p.clone());
                }
                _ => {}
            }
        }
    }

    /// Shows the quotient that this fact brings in as the formula whose value it is.
    pub fn name_quotient(&mut self, fact: &Fact, quotient: &Formula) {
        if free_variables(fact).last().is_some_and(|var| self.catch_up_to(*var)) {
            self.scope.stand_in(quotient.clone());
        }
    }

    /// Names the variables before `var`, whose steps were left out. False if `var` has a name already.
    fn catch_up_to(&mut self, var: Var) -> bool {
        while self.scope.variables() < var as usize {
            match self.values.get(&(self.scope.variables() as Var)) {
                Some(value) => self.scope.stand_in(value.clone()),
                None => drop(self.scope.fresh(&["ξ"])),
            }
        }
        self.scope.variables() == var as usize
    }

    fn name(&mut self, var: Var, fact: &Fact) {
        if self.catch_up_to(var) {
            let Narrator { notation, budget, .. } = self.narrator;
            let quotient = if let Fact::Zero(p) = fact {
                notation.quotient(p, &Poly::variable(var), budget)
            } else {
                None
            };
            match self.values.get(&var).or(quotient) {
                Some(name) => self.scope.stand_in(name.clone()),
                None => drop(self.scope.fresh(&LETTERS)),
            }
        }
    }

    /// Names every variable of `p`, also one whose defining step is left out.
    pub fn spelled(&mut self, p: &Poly) -> Formula {
        p.variables().into_iter().for_each(|var| self.name(var, &Fact::TRUE));
        self.narrator.notation.formula(p)
    }

    pub fn poly(&mut self, p: &Poly) -> Math {
        let formula = self.spelled(p);
        self.scope.formula(&formula)
    }

    /// The facts in words, each long equation or choice with a number to cite it by.
    pub fn announce(&mut self, branch: &Branch, facts: impl IntoIterator<Item = usize>) -> Text {
        let facts: Vec<usize> = facts.into_iter().filter(|index| is_told(branch, *index)).collect();
        let announced = facts.iter().map(|&index| {
            let words = self.bracketed_among(&branch.facts[index], facts.len());
            let is_long = words.plain().len() > LONGEST_QUOTED;
            if !(is_long && matches!(*branch.facts[index], Fact::Zero(_) | Fact::Or(_))) {
                return words;
            }
            let number = self.narrator.last_number.get() + 1;
            self.narrator.last_number.set(number);
            self.numbers.insert(index, number);
            say![words, format!(" [{number}]")]
        });
        Text::series(announced.collect::<Vec<_>>(), "and")
    }

    /// Whether the one fact reads as the other does, in which case it takes over its number.
    pub fn repeats(&mut self, branch: &Branch, fact: usize, earlier: usize) -> bool {
        let repeats = self.fact(&branch.facts[fact]).plain() == self.fact(&branch.facts[earlier]).plain();
        if let Some(&number) = self.numbers.get(&earlier).filter(|_| repeats) {
            self.numbers.insert(fact, number);
        }
        repeats
    }

    pub fn cite(&mut self, branch: &Branch, facts: &BTreeSet<usize>) -> Text {
        let facts: Vec<&usize> = facts.iter().filter(|index| is_told(branch, **index)).collect();
        let cited = facts.iter().map(|&index| match (self.numbers.get(index), self.lemmas.get(index)) {
            (Some(number), _) => format!("[{number}]").into(),
            (_, Some(lemma)) => say![citation(&self.narrator.outcome.spec, lemma), " holds"],
            _ => self.bracketed_among(&branch.facts[*index], facts.len()),
        });
        Text::some_of(cited, MOST_CITED)
    }

    pub fn fact(&mut self, fact: &Fact) -> Text {
        free_variables(fact).into_iter().for_each(|var| self.name(var, &Fact::TRUE));
        if let Some(condition) = self.narrator.notation.condition(fact, self.narrator.budget) {
            return self.scope.condition(condition).into();
        }
        let mut joined = |facts: &[Fact], word| {
            Text::series(facts.iter().map(|fact| self.bracketed_among(fact, facts.len())), word)
        };
        match fact {
            Fact::And(facts) if facts.is_empty() => "nothing".into(),
            Fact::Or(facts) if facts.is_empty() => "a contradiction".into(),
            Fact::And(facts) => joined(facts, "and"),
            Fact::Or(facts) if facts.len() > MOST_CITED => {
                format!("one of {} cases holds", facts.len()).into()
            }
            Fact::Or(facts) => joined(facts, "or"),
            Fact::Zero(p) => self.equation(p, Relation::Equal).into(),
            Fact::NonZero(p) => self.equation(p, Relation::NotEqual).into(),
            Fact::NonNegative(p) => self.inequality(p).into(),
            Fact::Prime(p) if self.primes.contains(p) => self.has(p, Property::Prime, true),
            Fact::Prime(p) => self.has(p, Property::Composite, false),
            Fact::NotPrime(p) => self.has(p, Property::Composite, true),
            Fact::Divides(divisor, value) => {
                let divides = Condition::Divides(self.spelled(divisor), self.spelled(value));
                self.scope.condition(&divides).into()
            }
            Fact::NotDivides(divisor, value) => {
                say![self.poly(divisor), " does not divide ", self.poly(value)]
            }
            Fact::Value(function, arguments, value) => {
                let value = self.spelled(value);
                self.scope.compare(value, Relation::Equal, self.scope.applied(*function, arguments)).into()
            }
            Fact::Exists(vars, body) => self.quantified(vars, body, " for some "),
            Fact::ForAll(vars, body) => self.quantified(vars, body, " for all "),
        }
    }

    fn has(&mut self, p: &Poly, property: Property, holds: bool) -> Text {
        let condition = Condition::Is(property, self.spelled(p));
        self.scope.condition(&if holds { condition } else { condition.negated() }).into()
    }

    /// As one of a series of `count` facts, in which a compound one needs brackets.
    pub fn bracketed_among(&mut self, fact: &Fact, count: usize) -> Text {
        let words = self.fact(fact);
        if count > 1 && matches!(fact, Fact::And(_) | Fact::Or(_) | Fact::Exists(..) | Fact::ForAll(..)) {
            say!["(", words, ")"]
        } else {
            words
        }
    }

    fn equation(&self, p: &Poly, relation: Relation) -> Math {
        let [left, right] = self.narrator.notation.sides(p);
        self.scope.compare(left, relation, right)
    }

    pub fn inequality(&self, p: &Poly) -> Math {
        let notation = &self.narrator.notation;
        if notation.prefers_negated(p) {
            let (formula, rest) = notation.up_to_a_constant(&-p);
            return self.scope.compare(formula, Relation::AtMost, integer(&-rest));
        }
        let (formula, rest) = notation.up_to_a_constant(p);
        self.scope.compare(formula, Relation::AtLeast, integer(&-rest))
    }

    fn quantified(&mut self, vars: &[Var], body: &Fact, quantifier: &str) -> Text {
        let mut inner = self.clone();
        let names = (inner.scope.variables() as Var..).map(Poly::variable);
        let values: BTreeMap<Var, Poly> = vars.iter().copied().zip(names).collect();
        let Ok(body) = body.substitute(&values, self.narrator.budget) else {
            return "a long condition".into();
        };
        let names = Math::list(values.values().map(|name| inner.poly(name)).collect::<Vec<_>>());
        say![inner.bracketed_among(&body, 2), (!vars.is_empty()).then(|| say![quantifier, names])]
    }
}

/// A function's value is shown as the function, so the fact that it is that value goes without saying.
fn is_told(branch: &Branch, fact: usize) -> bool {
    !matches!(*branch.facts[fact], Fact::Value(..))
}
