//! A claim at one point: the values of its formulas, and which part of a condition decides it.
//!
//! For `for all d | n we have d is odd` at n = 6, that is "At d = 2, it is false that d is odd."

use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::budget::for_a_remark;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Binder, Claim, Condition, Formula, Property, Quantified};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::report::math::{Math, PrintScope, is_atom};
use crate::report::model::{Block, Text, paragraph, say};
use crate::text::{counted, grouped};

pub const MOST_VALUES: usize = 12;
/// Of the parts of a condition that are explained, and of the depth to which they are.
const MOST_PARTS: usize = 6;
const DEEPEST: usize = 4;

type Bindings = Vec<(Arc<str>, BigInt)>;

pub struct Valuation<'a> {
    pub claim: &'a Claim,
    pub scope: &'a PrintScope,
    point: &'a [BigInt],
    bound: Bindings,
    /// Values for bound variables, which may settle a quantifier whose range is infinite.
    offered: &'a [Vec<BigInt>],
}

impl<'a> Valuation<'a> {
    pub fn new(
        claim: &'a Claim,
        scope: &'a PrintScope,
        point: &'a [BigInt],
        offered: &'a [Vec<BigInt>],
    ) -> Self {
        Self { claim, scope, point, bound: Vec::new(), offered }
    }

    fn evaluator<'b>(&'b self, budget: &'b Budget) -> Evaluator<'b> {
        let mut evaluator = Evaluator::new(self.claim, self.point, budget);
        evaluator.bound.clone_from(&self.bound);
        evaluator
    }

    pub fn value(&self, formula: &Formula) -> Result<BigRational, Stuck> {
        self.evaluator(&for_a_remark()).value(formula)
    }

    fn truth(&self, condition: &Condition) -> Option<bool> {
        self.evaluator(&for_a_remark()).holds(condition).ok()
    }

    pub fn worded(&self, formula: &Formula) -> Text {
        match self.value(formula) {
            Ok(value) => Math::rational(&value).into(),
            Err(Stuck::Undefined) => "undefined".into(),
            Err(_) => "too large to show".into(),
        }
    }

    /// "n + 1 = 7".
    pub fn equated(&self, formula: &Formula) -> Text {
        match self.value(formula) {
            Ok(value) => self.scope.formula(formula).equals(Math::rational(&value)).into(),
            Err(_) => say![self.scope.formula(formula), " is ", self.worded(formula)],
        }
    }

    /// Why the condition, which the reader has just been shown, fails here.
    pub fn failure(&self, condition: &Condition) -> Vec<Block> {
        if is_atom(condition) {
            return Vec::from_iter(self.values(condition).map(|values| paragraph!["There ", values, "."]));
        }
        Vec::from_iter(list(self.reasons(condition, false, 0)))
    }

    /// An item for each part that gives a compound condition this truth value.
    fn reasons(&self, condition: &Condition, holds: bool, depth: usize) -> Vec<Vec<Block>> {
        let parts: Vec<(&Condition, bool)> = match (condition, holds) {
            (Condition::Exists(quantified) | Condition::ForAll(quantified), _) => {
                let has_witness = matches!(condition, Condition::Exists(_)) == holds;
                return vec![self.quantifier(quantified, holds, has_witness, depth)];
            }
            (Condition::Not(denied), _) => vec![(denied, !holds)],
            (Condition::And(parts), true) | (Condition::Or(parts), false) => {
                parts.iter().map(|part| (part, holds)).collect()
            }
            (Condition::And(parts) | Condition::Or(parts), _) => {
                self.deciding(parts.iter().map(|part| (part, holds)))
            }
            (Condition::Implies(a, b), false) => vec![(a, true), (b, false)],
            (Condition::Implies(a, b), true) => self.deciding([(&**a, false), (&**b, true)].into_iter()),
            (Condition::Iff(a, b), _) => {
                let left = self.truth(a).or_else(|| self.truth(b).map(|right| right == holds));
                left.map_or_else(Vec::new, |left| vec![(&**a, left), (&**b, left == holds)])
            }
            _ => Vec::new(),
        };
        let more = parts.len().checked_sub(MOST_PARTS).filter(|more| *more > 0);
        let more = more.map(|more| vec![paragraph![format!("So it is with {} more.", grouped(more))]]);
        parts
            .iter()
            .take(MOST_PARTS)
            .map(|(part, holds)| self.part(Text::default(), part, *holds, depth))
            .chain(more)
            .collect()
    }

    /// The first part that has the truth value beside it, given that one does. If evaluation rules out
    /// all but one, it is that one.
    fn deciding<'c>(&self, parts: impl Iterator<Item = (&'c Condition, bool)>) -> Vec<(&'c Condition, bool)> {
        let mut unknown = Vec::new();
        for (part, wanted) in parts {
            match self.truth(part) {
                Some(truth) if truth == wanted => return vec![(part, wanted)],
                Some(_) => {}
                None => unknown.push((part, wanted)),
            }
        }
        if unknown.len() == 1 { unknown } else { Vec::new() }
    }

    fn part(&self, opening: Text, condition: &Condition, holds: bool, depth: usize) -> Vec<Block> {
        let it = if opening.0.is_empty() { "It is " } else { ", it is " };
        let stated = say![
            opening,
            it,
            if holds { "true that " } else { "false that " },
            self.scope.condition(condition)
        ];
        if is_atom(condition) {
            return vec![paragraph![stated, self.values(condition).map(|values| say![": ", values]), "."]];
        }
        let reasons =
            list(if depth < DEEPEST { self.reasons(condition, holds, depth + 1) } else { Vec::new() });
        [paragraph![stated, if reasons.is_some() { ":" } else { "." }]].into_iter().chain(reasons).collect()
    }

    /// Explains a quantifier: by the first values at which its body has this truth value if it `has_witness`,
    /// and otherwise by its whole range.
    fn quantifier(
        &self,
        quantified: &Quantified,
        holds: bool,
        has_witness: bool,
        depth: usize,
    ) -> Vec<Block> {
        let (budget, mut seen, mut count) = (for_a_remark(), Vec::new(), 0);
        let mut here = self.evaluator(&budget);
        let mut is_witness = |here: &mut Evaluator| {
            budget.spend(2)?;
            count += 1;
            seen.extend((count <= MOST_VALUES).then(|| here.bound[self.bound.len()..].to_vec()));
            Ok(has_witness && here.holds(&quantified.body)? == holds)
        };
        let outcome = if holds { "holds" } else { "fails" };
        let mut found = search(&mut here, &quantified.binders, &mut is_witness);
        if let Some(bound) =
            (has_witness && found == Err(Stuck::Unbounded)).then(|| self.offer(quantified, holds)).flatten()
        {
            (here.bound, found) = (bound, Ok(true));
        }
        let sentence = match found {
            Ok(true) => {
                let opening = say!["At ", self.scope.bindings(&here.bound[self.bound.len()..])];
                return Self { bound: here.bound, ..*self }.part(opening, &quantified.body, holds, depth);
            }
            Ok(false) if count == 0 => "Its range is empty.".into(),
            Ok(false) if quantified.binders.len() == 1 && count <= MOST_VALUES => {
                let values = Math::list(seen.iter().map(|bindings| Math::integer(&bindings[0].1)));
                let name = self.scope.formula(&Formula::Bound(quantified.binders[0].name.clone()));
                say![format!("It {outcome} throughout its range, which is "), name.equals(values), "."]
            }
            Ok(false) => say![
                format!("It {outcome} throughout its range, of "),
                counted(count, "point", "points"),
                "."
            ],
            Err(Stuck::Unbounded) => {
                "A range in it is infinite, so this rests on a proof at this point.".into()
            }
            Err(_) => "Its range is too large to go through here.".into(),
        };
        vec![Block::Paragraph(sentence)]
    }

    /// Offered values that lie in their ranges, and at which the body has this truth value.
    fn offer(&self, Quantified { binders, body }: &Quantified, holds: bool) -> Option<Bindings> {
        self.offered.iter().filter(|values| values.len() == binders.len()).find_map(|values| {
            let own = binders.iter().map(|binder| binder.name.clone()).zip(values.iter().cloned());
            let there = Self { bound: self.bound.iter().cloned().chain(own).collect(), ..*self };
            let is_in_range = binders.iter().all(|binder| there.truth(&binder.membership()) == Some(true));
            (is_in_range && there.truth(body) == Some(holds)).then_some(there.bound)
        })
    }

    /// The values that an atom speaks of.
    fn values(&self, atom: &Condition) -> Option<Text> {
        let mut formulas = atom.formulas();
        let mut seen = BTreeSet::new();
        formulas.retain(|formula| !matches!(formula, Formula::Number(_)) && seen.insert(*formula));
        match atom {
            _ if formulas.is_empty() => None,
            Condition::Compare(left, links) if links.len() == 1 => Some(say![
                "its left side is ",
                self.worded(left),
                " and its right side is ",
                self.worded(&links[0].1)
            ]),
            Condition::Is(property, value) => {
                let factor = matches!(property, Property::Prime | Property::Composite)
                    .then(|| self.small_factor(value));
                Some(say![
                    "its value is ",
                    self.worded(value),
                    factor.flatten().map(|p| format!(", a multiple of {p}"))
                ])
            }
            _ => Some(Text::some_of(formulas.iter().map(|formula| self.equated(formula)), MOST_VALUES)),
        }
    }

    /// A proper factor that a reader can check by hand.
    fn small_factor(&self, formula: &Formula) -> Option<u32> {
        let value = self
            .value(formula)
            .ok()
            .filter(|value| value.is_integer() && value.numer().bits() < 4_096)?
            .to_integer();
        (2..10_000u32).take_while(|d| BigInt::from(d * d) <= value).find(|d| (&value % d).bits() == 0)
    }
}

/// Whether some values of the binders pass the test, in which case they stay bound.
fn search(
    here: &mut Evaluator,
    binders: &[Binder],
    test: &mut dyn FnMut(&mut Evaluator) -> Result<bool, Stuck>,
) -> Result<bool, Stuck> {
    let Some((Binder { name, range }, rest)) = binders.split_first() else { return test(here) };
    for member in here.members(range)? {
        here.bound.push((name.clone(), member));
        if search(here, rest, test)? {
            return Ok(true);
        }
        here.bound.pop();
    }
    Ok(false)
}

fn list(items: Vec<Vec<Block>>) -> Option<Block> {
    (!items.is_empty()).then_some(Block::List(items))
}
