//! Print, then parse, on seeded random claims.

use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::kernel::budget::Budget;
use crate::kernel::claim::*;
use crate::kernel::eval::Evaluator;
use crate::kernel::poly::{Monomial, Poly};
use crate::spec::build::poly_formula;
use crate::spec::functions::FUNCTIONS;
use crate::spec::print::Printer;
use crate::spec::rewrite::with_reciprocals;
use crate::spec::write::entry;

/// Names that tempt a printer to run things together.
const NAMES: [&str; 8] = ["x", "e9", "E", "o", "r", "xo", "λ_1", "m"];

/// Some hide a word, and some split into other names.
const BOUND_NAMES: [&str; 12] = ["ox", "e", "min", "and", "such", "we", "a", "n", "d", "not", "for", "count"];

struct Maker {
    rng: Rng,
    /// Whether to make shapes that the parser never does: negative numbers and sums of one part.
    any_shape: bool,
    bound: Vec<&'static str>,
}

impl Maker {
    fn formula(&mut self, depth: usize) -> Formula {
        let least = if self.any_shape { 0 } else { 2 };
        let (count, exponent) = (self.rng.usize(least..4), self.rng.i32(-2..3));
        match self.rng.u8(..if depth == 0 { 2 } else { 12 }) {
            0 => Formula::number(self.rng.i32(if self.any_shape { -9 } else { 0 }..12)),
            1 if !self.bound.is_empty() && self.rng.bool() => {
                Formula::Bound((*self.rng.choice(&self.bound).unwrap()).into())
            }
            1 => Formula::Variable(self.rng.usize(..NAMES.len())),
            2 => self.formula(depth - 1).negated(),
            3 | 4 => Formula::Sum((0..count).map(|_| self.formula(depth - 1)).collect()),
            5 | 6 => Formula::Product((0..count).map(|_| self.formula(depth - 1)).collect()),
            7 => self.formula(depth - 1).over(self.formula(depth - 1)),
            8 => Formula::Power(Arc::new(self.formula(depth - 1)), exponent),
            9 => {
                let function = self.rng.choice(FUNCTIONS).unwrap().function;
                let arity = function.row().arity;
                let count = count.clamp(*arity.start(), *arity.end());
                Formula::Apply(function, (0..count).map(|_| self.formula(depth - 1)).collect())
            }
            10 if self.bound.len() < 3 => Formula::Count(self.quantified(0, true)),
            _ => {
                let exponent = Formula::Sum(vec![Formula::Variable(0), self.formula(0)]);
                Formula::Apply(Function::Power, vec![self.formula(depth - 1), exponent])
            }
        }
    }

    fn quantified(&mut self, depth: usize, is_finite: bool) -> Arc<Quantified> {
        let outer = self.bound.len();
        let mut binders = Vec::new();
        for name in BOUND_NAMES.into_iter().skip(outer).take(self.rng.usize(1..3)) {
            let mut end = || {
                let end = Endpoint { value: self.formula(0), strict: self.rng.bool() };
                (is_finite || self.rng.bool()).then_some(end)
            };
            let between = Range::Between(end(), end());
            let (n, listed) = (self.formula(0), vec![self.formula(0), self.formula(0)]);
            let ranges = [between, Range::Divisors(n.clone()), Range::PrimeFactors(n), Range::Among(listed)];
            binders.push(Binder { name: name.into(), range: self.rng.choice(ranges).unwrap() });
            self.bound.push(name);
        }
        let body = self.condition(depth, 1);
        self.bound.truncate(outer);
        Arc::new(Quantified { binders, body })
    }

    /// `size` is the depth of its formulas.
    fn condition(&mut self, depth: usize, size: usize) -> Condition {
        if depth == 0 {
            return self.relation(size);
        }
        let [a, b] = [0, depth - 1].map(|depth| self.condition(depth, size));
        match self.rng.u8(..7) {
            0 => b.negated(),
            1 => Condition::And(vec![b, a]),
            // The parser flattens an `or` within an `or`.
            2 if !matches!(b, Condition::Or(_)) => Condition::Or(vec![b, a]),
            3 => Condition::Implies(Arc::new(b), Arc::new(self.condition(depth - 1, size))),
            4 => Condition::Iff(Arc::new(a), Arc::new(b)),
            5 => Condition::Exists(self.quantified(depth - 1, false)),
            _ => Condition::ForAll(self.quantified(depth - 1, false)),
        }
    }

    fn relation(&mut self, size: usize) -> Condition {
        use {Property::*, Relation::*};
        let [a, b, c] = [size, size - 1, 0].map(|depth| self.formula(depth));
        let relations =
            [(); 2].map(|()| [Equal, NotEqual, Less, AtMost, Greater, AtLeast][self.rng.usize(..6)]);
        // A congruence with `1/e` as an exact quotient reads back with its value, but in another form.
        let is_exact = |f: &Formula| self.any_shape || with_reciprocals(f, &mut |found| found.base) == *f;
        let may_be_congruence = is_exact(&a) && is_exact(&b);
        match self.rng.u8(..6) {
            0 => {
                Condition::Compare(a, relations.into_iter().zip([b, c]).take(self.rng.usize(1..3)).collect())
            }
            1 if may_be_congruence => {
                let residues = vec![b; self.rng.usize(1..3)];
                Condition::Congruent { value: a, residues, modulus: c, negated: self.rng.bool() }
            }
            2 => Condition::Is(self.rng.choice([Integer, Prime, Odd, Even, Square, Composite]).unwrap(), a),
            3 => Condition::In(vec![a], vec![vec![b], vec![c]]),
            4 => Condition::In(vec![a, b], vec![vec![c.clone(), c]]),
            _ => Condition::Divides(a, b),
        }
    }

    fn claim(&mut self) -> Claim {
        let variables = NAMES.map(|name| Variable {
            name: name.to_owned(),
            lower: self.rng.bool().then(|| self.rng.i32(-1..1).into()),
            upper: self.rng.bool().then(|| 9.into()),
        });
        let terms = (0..3).map(|_| Term { subtracted: self.rng.bool(), value: self.formula(3) }).collect();
        let (r, a) = (self.formula(2), self.formula(2));
        let decomposition =
            Some(Decomposition { r, a, terms, distinct: self.rng.bool(), odd: self.rng.bool() });
        let statement =
            Statement::Holds { decomposition, show: vec![self.condition(4, 1), self.condition(1, 3)] };
        Claim { variables: variables.into(), definitions: vec![], given: vec![self.relation(3)], statement }
    }
}

#[test]
fn a_claim_reads_back_as_itself() {
    let mut maker = Maker { rng: Rng::with_seed(1), any_shape: false, bound: vec![] };
    for _ in 0..500 {
        let claim = maker.claim();
        let text = spec_text(&claim, &Extras::default());
        assert!(loaded(&text).claim == claim, "{text}");
    }
}

#[test]
fn any_formula_reads_back_with_its_value() {
    let mut maker = Maker { rng: Rng::with_seed(2), any_shape: true, bound: vec![] };
    for _ in 0..500 {
        let claim = maker.claim();
        let text = spec_text(&claim, &Extras::default());
        let point = NAMES.map(|_| maker.rng.i32(-9..9).into());
        let values = |claim: &Claim| {
            let (d, budget) = (claim.decomposition().unwrap(), || Budget::new(1_000_000));
            let formulas =
                d.terms.iter().map(|term| &term.value).chain([&d.r, &d.a]).chain(claim.given[0].formulas());
            formulas
                .map(|formula| Evaluator::new(claim, &point, &budget()).value(formula))
                .collect::<Vec<_>>()
        };
        assert_eq!(values(&loaded(&text).claim), values(&claim), "{text}");
    }
}

#[test]
fn any_text_reads_back_as_itself() {
    let signs: Vec<char> =
        "ab1 :#-'\"\\[{&*!|>%@`?,~\n\t\r\u{1b}\u{85}\u{a0}\u{2028}\u{feff}λ𝑥".chars().collect();
    let (mut rng, claim) = (Rng::with_seed(3), loaded("show: 1 > 0").claim);
    for _ in 0..3000 {
        let note: String = (0..rng.usize(1..6)).map(|_| signs[rng.usize(..signs.len())]).collect();
        let extras = Extras { note: Some(note.clone()), ..Extras::default() };
        let spec = loaded(&(spec_text(&claim, &extras) + &entry("guessed", [&note; 2])));
        assert_eq!([&spec.note.unwrap_or_default(), &spec.guessed[1]], [note.trim(); 2], "{note:?}");
    }
}

#[test]
fn a_polynomial_prints_as_people_write_it() {
    let terms = [(vec![], -1), (vec![(1, 1)], 1), (vec![(0, 1), (1, 1)], 12), (vec![(0, 2)], -1)];
    let poly =
        Poly::from_terms(terms.map(|(powers, coefficient)| (Monomial::new(powers), coefficient.into())));
    let names = Printer { variables: vec!["x".into(), "y".into()], definitions: vec![] };
    assert_eq!(names.formula(&poly_formula(&poly)), "-x^2 + 12x y + y - 1");
    assert_eq!(names.formula(&poly_formula(&Poly::default())), "0");
}
