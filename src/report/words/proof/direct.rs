//! Refutations that use the negated goal only at their very end, told as proofs of the goal: "x > 0,
//! since x >= 1", and not "suppose that x <= 0".

use std::collections::BTreeSet;

use super::bound::Summands;
use super::ending::Nullstellensatz;
use super::narration::Narration;
use super::prose::Prose;
use crate::kernel::certificate::Close;
use crate::kernel::claim::{Formula, Relation};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::proof::{Inference, Node};
use crate::report::model::{Text, say};
use crate::spec::build::product;

/// What each case calls the goal, which has been stated before the split.
const IN_A_CASE: &str = "it holds";

/// What is to be proved.
#[derive(Clone)]
pub struct StatedGoal<'a> {
    pub stated: Text,
    /// The formula, if the goal is that it is an integer.
    pub integer: Option<&'a Formula>,
}

impl StatedGoal<'_> {
    pub fn new(stated: impl Into<Text>) -> Self {
        Self { stated: stated.into(), integer: None }
    }
}

impl Narration<'_> {
    /// The proof told forwards. `None`, with nothing changed, if it uses `negation` before its last step.
    pub fn directly(&mut self, node: &Node, negation: &BTreeSet<usize>, goal: &StatedGoal) -> Option<Prose> {
        let last_number = self.narrator.last_number.get();
        let mut trial = self.clone();
        let told = trial.try_directly(node, negation, goal);
        match told {
            Some(_) => *self = trial,
            None => self.narrator.last_number.set(last_number),
        }
        told
    }

    fn try_directly(&mut self, node: &Node, negation: &BTreeSet<usize>, goal: &StatedGoal) -> Option<Prose> {
        let (steps, nullstellensatz) = node.ending();
        let (dependent, independent): (Vec<_>, Vec<_>) =
            steps.iter().partition(|inference| !inference.uses.facts.is_disjoint(negation));
        let instantiation = match dependent[..] {
            [] => None,
            [inference]
                if independent
                    .iter()
                    .all(|other| other.uses.facts.range(inference.adds.facts.clone()).next().is_none()) =>
            {
                Some(inference)
            }
            _ => return None,
        };
        let mut prose = Prose::default();
        independent.iter().for_each(|inference| self.step(inference, &node.branch, &mut prose));
        let reason = match (nullstellensatz, instantiation, &node.close) {
            (Some(nullstellensatz), Some(inference), _) => {
                self.by_witness(node, inference, nullstellensatz, negation, goal)?
            }
            (Some(nullstellensatz), None, _) => self.by_equations(node, nullstellensatz, negation)?,
            (None, None, Close::Sum(cone)) => {
                self.by_bound(node, &Summands::of(cone), negation, &mut prose)?
            }
            (None, None, Close::Evaluate { bounds, .. })
                if !node.uses.facts.is_disjoint(negation)
                    && bounds.iter().flatten().all(|b| !negation.contains(b)) =>
            {
                say![
                    ", by evaluation",
                    self.within(bounds, &node.branch).map(|within| say![" at every point", within])
                ]
            }
            (None, None, Close::Cases(fact, _)) if negation.contains(fact) => {
                self.part_by_part(node, negation, &mut prose)?
            }
            (None, None, Close::Split(..) | Close::Residue(..) | Close::Cases(..)) => {
                if goal.stated.plain() != IN_A_CASE {
                    prose.sentence(say!["We show that ", goal.stated.clone(), "."]);
                }
                let goal = StatedGoal { stated: IN_A_CASE.into(), ..goal.clone() };
                self.cases(node, &mut prose, &|narration, case, prose| {
                    narration.in_case(case, negation, &goal, prose)
                });
                return Some(prose);
            }
            _ => return None,
        };
        let opening = (!prose.0.is_empty()).then_some("So ");
        prose.sentence(say![opening, goal.stated.clone(), reason, "."]);
        Some(prose)
    }

    fn in_case(&mut self, case: &Node, negation: &BTreeSet<usize>, goal: &StatedGoal, prose: &mut Prose) {
        if case.uses.facts.is_disjoint(negation) {
            return self.refute(case, prose);
        }
        match self.directly(case, negation, goal) {
            Some(direct) => prose.append(direct),
            None => {
                prose.sentence(say!["Suppose that ", self.cite(&case.branch, negation), "."]);
                self.refute(case, prose);
            }
        }
    }

    /// The negation is an "or", so the goal follows from the opposites of its sides.
    fn part_by_part(&mut self, node: &Node, negation: &BTreeSet<usize>, prose: &mut Prose) -> Option<Text> {
        let mut parts = Vec::new();
        for case in &node.cases {
            let part = case.case.negated();
            match &part {
                _ if !case.uses.facts.is_disjoint(negation) => return None,
                Fact::NonNegative(p) if self.knows(p, case) => {}
                _ => self.rule_out(case, prose),
            }
            parts.push(self.bracketed_among(&part, node.cases.len()));
        }
        Some(say![", since ", Text::series(parts, "and")])
    }

    /// Whether the reader has been told that `p >= 0` before this node.
    pub fn knows(&self, p: &Poly, node: &Node) -> bool {
        let is_fact = |fact: usize| matches!(&*node.branch.facts[fact], Fact::NonNegative(q) if q == p);
        self.shown.contains(p) || node.outer_uses().any(is_fact)
    }

    fn by_bound(
        &mut self,
        node: &Node,
        summands: &Summands,
        negation: &BTreeSet<usize>,
        prose: &mut Prose,
    ) -> Option<Text> {
        let used: Vec<usize> = summands.facts().intersection(negation).copied().collect();
        let [negated] = used[..] else { return None };
        let bound = summands.contradicting(negated, &node.branch)?;
        let shown = bound.value.plus(-1);
        let reason = (!self.shown.contains(&shown)).then(|| bound.reason(self, &node.branch, prose));
        // An inequation is shown by a sign, which is worth a sentence of its own.
        let line = match (&*node.branch.facts[negated], reason) {
            (Fact::Zero(_), Some(reason)) => {
                prose.sentence(say![self.inequality(&shown), reason, "."]);
                Text::default()
            }
            (Fact::Zero(_), None) => say![", since ", self.inequality(&shown)],
            (_, reason) => reason.unwrap_or_else(|| ", as above".into()),
        };
        self.shown.insert(shown);
        Some(line)
    }

    fn by_witness(
        &mut self,
        node: &Node,
        inference: &Inference,
        (units, multiples): Nullstellensatz,
        negation: &BTreeSet<usize>,
        goal: &StatedGoal,
    ) -> Option<Text> {
        let [divisor, value, quotient] = node.witness(inference)?;
        let others: Vec<usize> =
            units.iter().copied().filter(|unit| !inference.adds.facts.contains(unit)).collect();
        let cited = others.iter().chain(multiples.iter().map(|(_, fact)| fact));
        if others.len() == units.len() || cited.clone().any(|fact| negation.contains(fact)) {
            return None;
        }
        let [divisor, value, quotient] = [divisor, value, quotient].map(|p| self.spelled(p));
        let how = (!multiples.is_empty()).then(|| self.combination(&node.branch, &others, multiples));
        let equation = match goal.integer {
            Some(integer) if self.has_same_factors(integer, &quotient) => {
                return Some(say![", as a product of integers", how]);
            }
            Some(integer) => self.scope.compare(integer.clone(), Relation::Equal, quotient),
            None => self.scope.compare(value, Relation::Equal, product([divisor, quotient])),
        };
        Some(say![", since ", equation, how])
    }

    fn has_same_factors(&self, left: &Formula, right: &Formula) -> bool {
        let factors = |formula: &Formula| {
            let Formula::Product(factors) = formula else { return None };
            let mut factors: Vec<_> = factors.iter().map(|factor| self.scope.formula(factor).plain).collect();
            factors.sort();
            Some(factors)
        };
        factors(left).is_some_and(|left| Some(left) == factors(right))
    }

    fn by_equations(
        &mut self,
        node: &Node,
        (units, multiples): Nullstellensatz,
        negation: &BTreeSet<usize>,
    ) -> Option<Text> {
        let others: Vec<usize> = units.iter().copied().filter(|unit| !negation.contains(unit)).collect();
        let (own, rest): (Vec<_>, Vec<_>) =
            multiples.iter().cloned().partition(|(_, fact)| negation.contains(fact));
        match (others.len() < units.len(), own.is_empty()) {
            (true, true) => Some(self.combination(&node.branch, &others, multiples)),
            (false, false) if units.is_empty() && rest.is_empty() => Some(Text::default()),
            (false, false) => {
                let by = (!rest.is_empty()).then(|| self.combination(&node.branch, &[], &rest));
                let product = (units.len() > 1).then_some("a product of ");
                Some(say![", or else ", product, self.units(&node.branch, units)?, " would be zero", by])
            }
            _ => None,
        }
    }
}
