//! What a paper has laid down for later use: its equation, its functions, and the words that it defines.
//!
//! After "call m good if 5/m = 1/a + 1/b + 1/c for some a, b, c", "p is good" can be read.

use std::collections::{HashMap, HashSet};

use crate::import::document::{TextKind, TextToken};
use crate::import::logic::{Op, PaperTerm, Prop};

/// An equation to solve, such as `4/n = 1/x + 1/y + 1/z`.
#[derive(Clone, Debug, PartialEq)]
pub struct UnitEquation {
    pub numerator: PaperTerm,
    pub denominator: PaperTerm,
    pub unknowns: Vec<String>,
    pub distinct: bool,
}

impl UnitEquation {
    pub fn of(equation: &Prop) -> Option<Self> {
        let sum = equation.unit_sum()?;
        Some(Self {
            unknowns: sum.unknowns()?,
            numerator: sum.numerator,
            denominator: sum.denominator,
            distinct: false,
        })
    }

    /// `r/n = 1/x + 1/y + 1/z`.
    pub fn classical(numerator: i64) -> Self {
        let unknowns = ["x", "y", "z"].map(str::to_owned).to_vec();
        Self {
            numerator: numerator.into(),
            denominator: PaperTerm::Name("n".to_owned()),
            unknowns,
            distinct: false,
        }
    }

    /// For this denominator, or for another fraction. With neither, the denominator is `#n`: whatever the
    /// statement turns out to be about.
    pub fn fraction(&self, subject: Option<&PaperTerm>) -> PaperTerm {
        let denominator = match (subject, &self.denominator) {
            (Some(subject), _) if subject.fraction().is_some() => return subject.clone(),
            (Some(subject), PaperTerm::Name(_)) => subject.clone(),
            (None, PaperTerm::Name(name)) => PaperTerm::Name(format!("#{name}")),
            (_, other) => other.clone(),
        };
        self.numerator.clone().join(Op::Over, denominator)
    }

    pub fn unknown_terms(&self) -> Vec<PaperTerm> {
        self.unknowns.iter().map(PaperTerm::from).collect()
    }

    pub fn solved_by(&self, subject: Option<&PaperTerm>, values: &[PaperTerm]) -> Prop {
        let distinct = self.distinct.then(|| Prop::distinct(values));
        Prop::all([Prop::decomposition(self.fraction(subject), values)].into_iter().chain(distinct))
    }

    /// That it has a solution in which a denominator may be negative.
    pub fn solvable_with_signs(&self, subject: Option<&PaperTerm>) -> Prop {
        let unknowns = self.unknown_terms();
        let nonzero =
            |d: PaperTerm| Prop::all([Prop::Is(d.clone(), "integer"), Prop::equal(d, 0.into()).negated()]);
        let equation = Prop::equal(self.fraction(subject), PaperTerm::sum_of_reciprocals(&unknowns));
        Prop::Solved(self.unknowns.clone(), Box::new(Prop::all([Prop::each(&unknowns, nonzero), equation])))
    }

    /// Up to their order.
    pub fn number_of_solutions(&self, subject: Option<&PaperTerm>) -> Option<PaperTerm> {
        let function = [(2, "solutions2"), (3, "solutions3")]
            .into_iter()
            .find(|(terms, _)| *terms == self.unknowns.len())?
            .1;
        let fraction = self.fraction(subject);
        let (r, a) = fraction.fraction().filter(|_| !self.distinct)?;
        Some(PaperTerm::Apply(Op::Call(function), vec![r.clone(), a.clone()]))
    }

    /// That it has a solution, of which `more` holds too.
    pub fn solvable(&self, subject: Option<&PaperTerm>, more: Prop) -> Prop {
        let hole = PaperTerm::Name("#".to_owned());
        let value = self.fraction(subject);
        let equation = Prop::decomposition(hole, &self.unknown_terms());
        let distinct = self.distinct.then(|| Prop::distinct(&self.unknown_terms()));
        let body = Prop::all([equation, more].into_iter().chain(distinct));
        Prop::Solved(self.unknowns.clone(), Box::new(body)).substitute(&[("#".to_owned(), value)])
    }
}

#[derive(Clone, Debug)]
pub struct Definiens<T> {
    pub parameters: Vec<String>,
    pub body: T,
}

impl<T> Definiens<T> {
    pub fn arguments(&self, values: &[PaperTerm]) -> Option<Vec<(String, PaperTerm)>> {
        (values.len() == self.parameters.len())
            .then(|| self.parameters.iter().cloned().zip(values.iter().cloned()).collect())
    }
}

impl Definiens<Prop> {
    /// What it says of these values, if there is one for each parameter.
    pub fn of(&self, values: &[PaperTerm]) -> Option<Prop> {
        Some(self.body.substitute(&self.arguments(values)?))
    }
}

/// Such as `S(n)`, the triples that solve the equation for `n`.
#[derive(Clone, Debug)]
pub struct IndexedSet {
    pub indices: Vec<String>,
    pub members: Vec<String>,
    pub body: Prop,
}

#[derive(Default)]
pub struct Notation {
    pub problem: Option<UnitEquation>,
    /// The one with a letter for its numerator, after one with a number has taken its place.
    pub general_problem: Option<UnitEquation>,
    /// Whether the paper has equations to solve with other numerators or numbers of terms.
    pub has_other_problems: bool,
    pub functions: HashMap<String, Definiens<PaperTerm>>,
    /// Names that are applied to an argument somewhere, and so are no factors.
    pub applied: HashSet<String>,
    /// By their words, in lower case.
    pub adjectives: Vec<(Vec<String>, Definiens<Prop>)>,
    /// The paper's own verbs and nouns between two numbers: "d certifies n", "d is a certificate for n".
    pub relations: HashMap<String, Definiens<Prop>>,
    /// By their symbols: the `E` of "E(n) holds".
    pub assertions: HashMap<String, Definiens<Prop>>,
    /// What it means to be in a set, by the set's name.
    pub sets: HashMap<String, Definiens<Prop>>,
    /// Sets of the sums of so many unit fractions, or of as many as their index says.
    pub sets_of_sums: HashMap<String, Option<usize>>,
    pub indexed_sets: HashMap<String, IndexedSet>,
    /// What is said of one number in words of the paper's own: "splits", "has property (P)".
    pub phrases: Vec<(Vec<TextKind>, Definiens<Prop>)>,
    /// Functions that count the terms of a shortest sum, each with its fraction.
    pub lengths: HashMap<String, Definiens<PaperTerm>>,
    /// The paper's own words for a solution.
    pub solution_nouns: Vec<String>,
    /// "The shift s" gives the noun `shift` the name `s`.
    pub nouns: HashMap<String, String>,
    pub naturals_from: Option<i64>,
    /// The least value of any letter, as in "all variables are positive integers".
    pub letters_from: Option<i64>,
    /// The words that the paper emphasises, as it does those that it defines.
    pub coined: HashSet<String>,
    /// Whether one of its definitions was read with a guess.
    pub is_guessed: bool,
    /// Whether the paper speaks of quadratic residues.
    pub has_symbols: bool,
}

impl Notation {
    pub fn is_coined(&self, token: &TextToken) -> bool {
        token.word().is_some_and(|word| self.coined.contains(&word.to_lowercase()))
    }
}
