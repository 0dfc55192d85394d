//! Refutations that use the negated goal only at their very end, told as proofs of the goal.

use std::collections::BTreeSet;

use super::argument::Vanishing;
use super::bound::Summands;
use super::place::Place;
use super::prose::Prose;
use super::replay::{Node, Taken};
use crate::kernel::certificate::Close;
use crate::kernel::claim::Relation;
use crate::kernel::fact::Fact;
use crate::report::math::product;
use crate::report::model::{Line, say};

impl Place<'_> {
    /// `None`, with nothing changed, where the proof needs the negation for more than that.
    pub fn directly(&mut self, node: &Node, negation: BTreeSet<usize>, stated: &Line) -> Option<Prose> {
        let last_number = self.setting.last_number.get();
        let mut trial = self.clone();
        let told = trial.try_directly(node, &negation, stated);
        match told {
            Some(_) => *self = trial,
            None => self.setting.last_number.set(last_number),
        }
        told
    }

    fn try_directly(&mut self, node: &Node, negation: &BTreeSet<usize>, stated: &Line) -> Option<Prose> {
        let (steps, vanishing) = node.ending();
        let (tainted, clean): (Vec<_>, Vec<_>) =
            steps.iter().partition(|taken| !taken.uses.is_disjoint(negation));
        let offered = match tainted[..] {
            [] => None,
            [taken] if clean.iter().all(|other| other.uses.range(taken.adds.clone()).next().is_none()) => {
                Some(taken)
            }
            _ => return None,
        };
        let mut prose = Prose::default();
        clean.iter().for_each(|taken| self.step(taken, &node.branch, &mut prose));
        let stated = say![(!clean.is_empty()).then_some("So "), stated.clone()];
        let reason = match (vanishing, offered, node.close) {
            (Some(vanishing), Some(taken), _) => self.by_witness(node, taken, vanishing, negation)?,
            (Some(vanishing), None, _) => self.by_equations(node, vanishing, negation)?,
            (None, None, Close::Sum(cone)) => {
                self.by_bound(node, &Summands::of(cone), negation, &mut prose)?
            }
            (None, None, Close::Evaluate { bounds, .. })
                if bounds.iter().flatten().all(|b| !negation.contains(b)) =>
            {
                say![
                    ", by evaluation",
                    self.within(bounds, &node.branch).map(|within| say![" at every point", within])
                ]
            }
            (None, None, Close::Cases(fact, _)) if negation.contains(fact) => {
                self.part_by_part(node, negation, &mut prose)?;
                prose.sentence(say!["So ", stated.0.last().cloned(), "."]);
                return Some(prose);
            }
            (None, None, Close::Split(..) | Close::Residue(..) | Close::Cases(..)) => {
                prose.sentence(say!["To show: ", stated.0.last().cloned(), "."]);
                self.cases(node, &mut prose, &|place, case, prose| place.in_case(case, negation, prose));
                return Some(prose);
            }
            _ => return None,
        };
        prose.sentence(say![stated, reason, "."]);
        Some(prose)
    }

    fn in_case(&mut self, case: &Node, negation: &BTreeSet<usize>, prose: &mut Prose) {
        if case.uses.is_disjoint(negation) && !matches!(case.close, Close::Evaluate { .. }) {
            return self.refute(case, prose);
        }
        match self.directly(case, negation.clone(), &"it holds".into()) {
            Some(direct) => prose.append(direct),
            None => {
                prose.sentence(say!["Suppose that ", self.cite(&case.branch, negation), "."]);
                self.refute(case, prose);
            }
        }
    }

    /// The negation is an "or", so the goal is an "and" of the negated sides.
    fn part_by_part(&mut self, node: &Node, negation: &BTreeSet<usize>, prose: &mut Prose) -> Option<()> {
        for case in &node.cases {
            if !case.uses.is_disjoint(negation) {
                return None;
            }
            let part = self.fact(&case.case.negated());
            self.show(case, part, prose);
        }
        Some(())
    }

    fn by_bound(
        &mut self,
        node: &Node,
        summands: &Summands,
        negation: &BTreeSet<usize>,
        prose: &mut Prose,
    ) -> Option<Line> {
        let used: Vec<usize> = summands.facts().intersection(negation).copied().collect();
        let [negated] = used[..] else { return None };
        let bound = summands.against(negated, &node.branch)?;
        let known = !self.shown.insert(bound.value.plus(-1));
        let reason = if known { ", as shown above".into() } else { bound.reason(self, &node.branch, prose) };
        let is_stronger = matches!(*node.branch.facts[negated], Fact::Zero(_)) && bound.value.degree() > 0;
        Some(say![is_stronger.then(|| say!["; indeed ", self.inequality(&bound.value.plus(-1))]), reason])
    }

    fn by_witness(
        &mut self,
        node: &Node,
        taken: &Taken,
        (units, multiples): Vanishing,
        negation: &BTreeSet<usize>,
    ) -> Option<Line> {
        let (_, [divisor, value], quotient) = node.witness(taken)?;
        let others: Vec<usize> = units.iter().copied().filter(|unit| !taken.adds.contains(unit)).collect();
        let cited = others.iter().chain(multiples.iter().map(|(_, fact)| fact));
        if others.len() == units.len() || cited.clone().any(|fact| negation.contains(fact)) {
            return None;
        }
        let [divisor, value, quotient] = [&divisor, &value, quotient].map(|p| self.spelled(p));
        let equation = self.scope.compare(value, Relation::Equal, product([divisor, quotient]));
        let how = (!multiples.is_empty()).then(|| self.combination(&node.branch, &others, multiples));
        Some(say![", since ", equation, how])
    }

    fn by_equations(
        &mut self,
        node: &Node,
        (units, multiples): Vanishing,
        negation: &BTreeSet<usize>,
    ) -> Option<Line> {
        let others: Vec<usize> = units.iter().copied().filter(|unit| !negation.contains(unit)).collect();
        let (own, rest): (Vec<_>, Vec<_>) =
            multiples.iter().cloned().partition(|(_, fact)| negation.contains(fact));
        match (others.len() < units.len(), own.is_empty()) {
            (true, true) => Some(self.combination(&node.branch, &others, multiples)),
            (false, false) if units.is_empty() && rest.is_empty() => Some(Line::default()),
            (false, false) => {
                let by = (!rest.is_empty()).then(|| self.combination(&node.branch, &[], &rest));
                let product = (units.len() > 1).then_some("a product of ");
                Some(say![", or else ", product, self.units(&node.branch, units)?, " would be zero", by])
            }
            _ => None,
        }
    }
}
