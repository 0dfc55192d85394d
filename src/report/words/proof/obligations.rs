//! A whole proof: "By hypothesis, n = 3k + 2", and then an item for each lemma and each obligation.

use std::collections::BTreeSet;
use std::ops::Range;

use super::direct::StatedGoal;
use super::narration::Narration;
use super::prose::Prose;
use super::routine::is_routine;
use crate::kernel::claim::{Condition, Formula, Property, Relation};
use crate::kernel::fact::Fact;
use crate::kernel::obligation::{Kind, Obligation};
use crate::kernel::poly::Poly;
use crate::kernel::theorem::Problem;
use crate::proof::{Node, RootMove, Tree};
use crate::report::math::is_atom;
use crate::report::model::{Block, Text, paragraph, say};
use crate::report::words::claim::statement_of;
use crate::report::words::cleared::{Cleared, cleared};
use crate::text::grouped;

const MOST_ITEMS: usize = 80;
/// An expansion with more terms is described, and one with few stays in its sentence.
const MOST_TERMS: usize = 24;
const FEW_TERMS: usize = 4;

impl Narration<'_> {
    pub fn whole_proof(mut self, problem: &Problem, root: &Tree) -> Vec<Block> {
        let mut blocks = Vec::from_iter(self.hypotheses(problem, root));
        let (mut items, mut polynomials) = (Vec::new(), Vec::new());
        for (told, next) in root.moves.iter().enumerate() {
            if items.len() >= MOST_ITEMS {
                let rest = grouped(root.moves.len() - told);
                items.push(vec![paragraph![format!("The kernel has checked {rest} further steps.")]]);
                break;
            }
            let mut prose = Prose::default();
            match next {
                RootMove::Step(inference) => self.step(inference, &root.branch, &mut prose),
                RootMove::Discharge { obligation, proof, adds } => {
                    let (obligation, goal) = (&problem.obligations[*obligation], &problem.goals[*obligation]);
                    let goal = &goal.fails.negated();
                    match (claimed_integer(obligation), goal) {
                        (Some(_), Fact::And(none)) if none.is_empty() && obligation.kind == Kind::Defined => {
                        }
                        (Some(integer), Fact::And(none)) if none.is_empty() => polynomials.push(integer),
                        _ => self.discharge(obligation, goal, proof, &mut prose),
                    }
                    self.name_quotients(obligation, root, adds.facts.clone(), &mut prose);
                }
            }
            items.extend((!prose.0.is_empty()).then_some(prose.0));
        }
        items.extend(self.polynomials(polynomials).map(|block| vec![block]));
        match <[Vec<Block>; 1]>::try_from(items) {
            Ok([only]) => blocks.extend(only),
            Err(items) if items.is_empty() => blocks.push(paragraph!["Exact arithmetic confirms it."]),
            Err(items) => blocks.push(Block::List(items)),
        }
        blocks
    }

    /// The equations of the domain that the proof uses, with the integers that they bring in.
    fn hypotheses(&mut self, problem: &Problem, root: &Tree) -> Option<Block> {
        let mut facts: Vec<usize> = root.uses.facts.range(..problem.root.facts.len()).copied().collect();
        facts.retain(|fact| matches!(*root.branch.facts[*fact], Fact::Zero(_)));
        let known = self.scope.variables();
        self.recognise(&problem.root.facts);
        for &fact in &facts {
            self.name_variables(&root.branch, fact..fact + 1);
        }
        let has_functions = known > self.narrator.outcome.spec.claim.variables.len();
        let opening = if has_functions { "By the hypotheses and definitions, " } else { "By hypothesis, " };
        let ending = if self.scope.variables() > known { ", all in integers." } else { "." };
        (!facts.is_empty()).then(|| paragraph![opening, self.announce(&root.branch, facts), ending])
    }

    fn discharge(&mut self, obligation: &Obligation, fact: &Fact, proof: &Node, prose: &mut Prose) {
        let claim = &self.narrator.outcome.spec.claim;
        let goal = StatedGoal {
            stated: statement_of(obligation, claim, &self.scope),
            integer: claimed_integer(obligation),
        };
        let Some(condition) = &obligation.condition else {
            self.narrator.families.set(Some(proof.assumed.facts.start));
            prose.sentence("Take a point of the domain, and suppose that it is not covered.");
            return self.clone().refute(proof, prose);
        };
        // That a bare variable or number is positive, or an integer, needs no sentence.
        let is_plain = obligation.kind != Kind::Condition
            && condition.formulas().iter().all(|f| matches!(f, Formula::Number(_) | Formula::Variable(_)))
            && is_routine(proof)
            && proof.outer_uses().count() <= 1;
        match (fact, cleared(claim, condition)) {
            (Fact::Zero(p), Some(cleared)) => {
                self.equality((obligation.kind, p.is_zero()), &cleared, goal, proof, prose)
            }
            _ if is_plain => {}
            // Such as that the arguments of a `mod` under a quantifier are integers.
            _ if obligation.kind == Kind::Defined
                && !is_atom(condition)
                && proof.outer_uses().next().is_none() => {}
            (Fact::NonNegative(p), _) if obligation.kind == Kind::Positive && self.was_said(p, condition) => {
            }
            _ => self.show(proof, &goal, prose),
        }
        if let Fact::NonNegative(p) = fact {
            self.shown.insert(p.clone());
        }
    }

    /// Whether "f > 0" would only repeat an earlier "f >= 1".
    fn was_said(&self, p: &Poly, positive: &Condition) -> bool {
        let at_least_one =
            self.scope.compare(positive.formulas()[0].clone(), Relation::AtLeast, Formula::number(1));
        self.shown.contains(p) && self.inequality(p) == at_least_one
    }

    fn equality(
        &mut self,
        (kind, is_identity): (Kind, bool),
        cleared: &Cleared,
        goal: StatedGoal,
        proof: &Node,
        prose: &mut Prose,
    ) {
        let Cleared { scope, multiplier, sides: [left, right], expanded, .. } = cleared;
        let divides = *multiplier != Formula::number(1);
        if divides {
            let name = if kind == Kind::Equality { "the equation".into() } else { goal.stated.clone() };
            prose.sentence(say!["Multiplied by ", scope.formula(multiplier), ", ", name, " becomes"]);
            prose.0.push(Block::Display(scope.compare(left.clone(), Relation::Equal, right.clone())));
        }
        if !(is_identity && expanded[0] == expanded[1]) {
            return self.show(
                proof,
                &if divides { StatedGoal::new("the equation holds") } else { goal },
                prose,
            );
        }
        let opening = if divides { "and both sides".into() } else { say!["Both sides of ", goal.stated] };
        let (expansion, terms) = (scope.poly(&expanded[0]), expanded[0].terms().len());
        if terms > MOST_TERMS {
            let size = format!("of degree {} with {} terms", expanded[0].degree(), grouped(terms));
            prose.sentence(say![opening, " expand to one polynomial, ", size, "."]);
        } else if terms > FEW_TERMS {
            prose.sentence(say![opening, " expand to"]);
            prose.0.push(Block::Display(expansion));
        } else {
            prose.sentence(say![opening, " come to ", expansion, "."]);
        }
    }

    /// Introduces the quotients that a proved obligation brings in, if later steps use them.
    fn name_quotients(
        &mut self,
        obligation: &Obligation,
        root: &Tree,
        adds: Range<usize>,
        prose: &mut Prose,
    ) {
        let wanted: Vec<usize> = root.uses.facts.range(adds.clone()).copied().collect();
        if let (Some(integer), [fact]) = (claimed_integer(obligation), &wanted[..]) {
            self.name_quotient(&root.branch.facts[*fact], integer);
        } else if !wanted.is_empty() && self.name_variables(&root.branch, adds) {
            prose.sentence(say!["Write ", self.announce(&root.branch, wanted), "."]);
        }
    }

    /// One sentence for all the formulas that are integers because they divide by nothing.
    fn polynomials(&self, mut formulas: Vec<&Formula>) -> Option<Block> {
        let mut seen = BTreeSet::new();
        formulas.retain(|formula| {
            !matches!(formula, Formula::Number(_) | Formula::Variable(_)) && seen.insert(*formula)
        });
        let verb = if formulas.len() == 1 { " is an integer" } else { " are integers" };
        let names = Text::some_of(formulas.iter().map(|formula| self.scope.formula(formula)), 12);
        (!formulas.is_empty())
            .then(|| paragraph![names, verb, ", being made of integers by sums and products."])
    }
}

/// The formula that the obligation says is an integer.
fn claimed_integer(obligation: &Obligation) -> Option<&Formula> {
    if let Some(Condition::Is(Property::Integer, integer)) = &obligation.condition {
        Some(integer)
    } else {
        None
    }
}
