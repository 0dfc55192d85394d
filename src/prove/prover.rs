//! Discharges a claim's obligations on the root branch, in rounds of growing effort.
//!
//! For `1/x + 1/y > 0` the obligations are `x != 0`, `y != 0` and the comparison. Each is proved by refuting its
//! negation, and is then a fact for those after it.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;

use super::context::{BranchEnd, Context, Goal, TacticResult};
use super::covering::{CoverageFindings, cover, cover_as_sampled};
use super::environment::Environment;
use super::method::Method;
use super::relevance::Relevance;
use super::schedule;
use super::schedule::{Effort, Share};
use super::tactics::cases::split_disjunction;
use super::tactics::finite::evaluate_box;
use super::tactics::instantiate::instantiate;
use super::tactics::learn::{learn, learn_all_signs, learn_new_signs};
use super::tactics::product::positive;
use super::tactics::propagate::propagate;
use super::tactics::residues::split_for_divisibility;
use super::tactics::simplify::simplify;
use super::tactics::strategy::{refute, refute_afresh, refute_with_lemmas};
use super::witnesses::PointWitnesses;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Move, Proof, Step};
use crate::kernel::claim::{CoveringKind, Point};
use crate::kernel::fact::Fact;
use crate::kernel::obligation::{Kind, Obligation};
use crate::kernel::poly::{Poly, Var};
use crate::kernel::theorem::Problem;

/// No point is evaluated in fewer steps.
const CHEAPEST_POINT: u64 = 16;

pub struct Prover<'a> {
    problem: &'a Problem<'a>,
    root: Context<'a>,

    relevance: Relevance,
    pub moves: Vec<Move>,
    pub proved: Vec<bool>,
    /// The obligations for which a larger budget might help.
    pub starved: Vec<bool>,
    /// No integers meet the hypotheses.
    pub contradictory: bool,
    pub coverage: RefCell<CoverageFindings>,
    /// The facts of discharged obligations. Most only slow a search down, so they are a second resort.
    reserve: Vec<usize>,
    /// The facts of the cited lemmas.
    lemmas: Vec<usize>,
}

impl<'a> Prover<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        environment: &'a Environment<'a>,

        domain: &Fact,
        budget: Rc<Budget>,
    ) -> Self {
        let mut root = Context::new(environment, problem.root.clone(), budget);
        let relevance = Relevance::new(problem, environment.claim.variables.len(), domain);
        root.pending.retain(|&fact| relevance.is_general(fact));
        let cite = |lemma| root.add_unindexed(Step::Cite(lemma)).ok();
        let lemmas = (0..problem.root.lemmas.len()).map_while(cite).collect();
        let moves = root.take_steps().into_iter().map(Move::Step).collect();
        Self {
            problem,
            root,
            lemmas,
            relevance,
            moves,
            proved: vec![false; problem.goals.len()],
            starved: vec![false; problem.goals.len()],
            contradictory: false,
            coverage: RefCell::default(),
            reserve: Vec::new(),
        }
    }

    /// Works on the root branch itself, within a share.
    pub fn prepare(&mut self, share: Share, tactic: impl FnOnce(&mut Context<'a>) -> TacticResult) {
        if !self.contradictory {
            self.contradictory =
                matches!(self.root.attempt(self.root.share(share), tactic), Err(BranchEnd::Closed(_)));
            self.moves.extend(self.root.take_steps().into_iter().map(Move::Step));
        }
    }

    /// The point at which each unsolved variable of the root is at its bound. Where the hypotheses are
    /// linear equations, it is often in the domain.
    pub fn corner(&self) -> Option<Point> {
        let zero = BigInt::default();
        let end = |var| self.root.bounds.of_variable(var)?.ends().next().map(|bound| &bound.value);
        let value =
            |var| self.root.substituted(&Poly::variable(var)).ok()?.value_at(|var| end(var).or(Some(&zero)));
        (0..self.root.environment.claim.variables.len() as Var).map(value).collect()
    }

    /// Tries each obligation that is `wanted`, each within the share. `points` are in the domain.
    pub fn round(&mut self, effort: Effort, share: Share, wanted: &[bool], points: &[Point]) {
        self.root.environment.points.replace(points.to_vec());
        let (mut prepared, mut knows_signs) = (false, effort == Effort::Light);
        for (index, obligation) in self.problem.obligations.iter().enumerate() {
            if !self.proved[index] && wanted[index] {
                if !std::mem::replace(&mut prepared, true) {
                    self.prepare(share, propagate);
                    self.prepare(share.part(2), |root| learn(root, effort));
                }
                // Signs are dear to learn, and most equalities and divisions need none.
                if !knows_signs
                    && self.discharge_algebraically(index, effort, share).is_ok()
                    && !self.proved[index]
                {
                    self.prepare(share.part(2), |root| learn_all_signs(root, points, effort));
                    knows_signs = true;
                }
                if self.contradictory
                    || (!self.proved[index] && self.discharge(index, effort, share, points).is_err())
                {
                    self.starved[index..].fill(!self.contradictory);
                    return;
                }
            }
            if obligation.kind == Kind::Defined && !self.proved[index] {
                return;
            }
        }
    }

    /// Tries every point of a finite domain for the obligations that are left.
    pub fn exhaust(&mut self, budget: Rc<Budget>) -> TacticResult {
        let steps = budget.left();
        self.root.budget = budget;
        for index in 0..self.proved.len() {
            if !self.proved[index] {
                let evaluate = |negation: &mut Context| {
                    negation.pending.retain(|&fact| negation.goal.is_none_or(|goal| fact < goal.first_fact));
                    propagate(negation)
                        .and_then(|()| evaluate_box(negation, steps / CHEAPEST_POINT).map(drop))
                };
                let Some(proof) = self.refute_negation(index, schedule::EXHAUSTION, &[], evaluate)? else {
                    break;
                };
                self.record(index, proof)?;
            }
        }
        Ok(())
    }

    fn discharge_algebraically(&mut self, index: usize, effort: Effort, share: Share) -> TacticResult {
        let own = self.relevance.needed_by(&self.problem.goals[index].fails);
        let proof = self.refute_negation(index, share.part(8), &own, |negation| {
            simplify(negation)?;
            split_for_divisibility(negation, true, effort, &|case| refute(case, effort)).map(drop)
        })?;
        proof.map_or(Ok(()), |proof| self.record(index, proof))
    }

    fn discharge(&mut self, index: usize, effort: Effort, share: Share, points: &[Point]) -> TacticResult {
        let environment = self.root.environment;
        let covering = environment.witnesses.filter(|_| self.problem.obligations[index].condition.is_none());
        let own = self.relevance.needed_by(&self.problem.goals[index].fails);
        // Once light tactics have failed, the lemmas were likely cited for this obligation.
        let needs_lemmas = covering.is_none() && effort > Effort::Light && !self.lemmas.is_empty();
        environment.starved.set(false);
        // Steps that were stated before an `exists` likely name its witnesses.
        let is_stated = |earlier: &Obligation| earlier.kind == Kind::Condition;
        let follows_steps = covering.is_none()
            && effort > Effort::Light
            && has_universal(&self.problem.goals[index].fails)
            && self.problem.obligations[..index].iter().any(is_stated);
        let mut proof = match covering {
            Some(witnesses) if effort == Effort::Light => {
                self.root.note(Method::Families);
                let coverage = std::mem::take(&mut self.coverage);
                let proof =
                    self.refute_negation(index, schedule::SEARCH, &self.relevance.all(), |negation| {
                        cover(negation, witnesses, &coverage)
                    });
                let has_classes = coverage
                    .borrow()
                    .table
                    .rows
                    .iter()
                    .any(|row| matches!(row.kind, super::table::RowKind::Taken { .. }));
                self.coverage = coverage;
                match proof? {
                    None if !has_classes
                        && !environment
                            .claim
                            .covering()
                            .is_some_and(|covering| covering.kind == CoveringKind::AnySolution) =>
                    {
                        self.refute_negation(
                            index,
                            schedule::FAMILY_INSTANCE,
                            &self.relevance.all(),
                            |negation| refute_afresh(negation, effort),
                        )?
                    }
                    proof => proof,
                }
            }
            Some(witnesses) if effort == Effort::Normal && environment.claim.variables.len() > 1 => self
                .refute_negation(index, share, &self.relevance.all(), |negation| {
                    cover_as_sampled(negation, witnesses, points)
                })?,
            Some(_) => return Ok(()),
            None if needs_lemmas || follows_steps => None,
            None => self.refute_negation(index, share, &own, |negation| refute_afresh(negation, effort))?,
        };
        if proof.is_none() && !self.lemmas.is_empty() {
            self.root.note(Method::Lemmas);
            let facts = [self.relevance.all(), self.lemmas.clone()].concat();
            proof = self.refute_negation(index, share, &facts, |negation| match covering {
                Some(witnesses) => cover_with_lemmas(negation, witnesses),
                None => refute_with_lemmas(negation, effort),
            })?;
        }
        if proof.is_none() && needs_lemmas && !follows_steps {
            proof = self.refute_negation(index, share, &own, |negation| refute_afresh(negation, effort))?;
        }
        let all = [self.relevance.all(), self.reserve.clone()].concat();
        if proof.is_none() && effort > Effort::Light && all.len() > own.len() {
            proof = self.refute_negation(index, share, &all, |negation| refute_afresh(negation, effort))?;
        }
        if proof.is_none() && follows_steps {
            proof = self.refute_negation(index, share, &own, |negation| refute_afresh(negation, effort))?;
        }
        self.starved[index] = environment.starved.get();
        proof.map_or(Ok(()), |proof| self.record(index, proof))
    }

    fn refute_negation(
        &mut self,
        obligation: usize,
        share: Share,
        also: &[usize],
        tactic: impl FnOnce(&mut Context<'a>) -> TacticResult,
    ) -> TacticResult<Option<Proof>> {
        let (negation, first_fact) = (self.problem.goals[obligation].fails.clone(), self.root.next_fact());
        // The only obligation that is left may take nearly all that there is.
        let steps = share.of(self.root.environment.steps).min(self.root.budget.left() / 8 * 7);
        let found = self.root.copy()?.attempt(steps, |trial| {
            trial.refute_case(negation, |inner| {
                inner.goal = Some(Goal { obligation, first_fact });
                also.iter().rev().for_each(|&fact| inner.pending.push_front(fact));
                tactic(inner)
            })
        });
        // If the kernel refuses a step, only this proof is lost.
        found
            .map(Option::flatten)
            .or_else(|_| self.root.budget.spend(1).map(|()| None).map_err(BranchEnd::from))
    }

    fn record(&mut self, index: usize, proof: Proof) -> TacticResult {
        let (obligation, goal) = (&self.problem.obligations[index], &self.problem.goals[index].holds);
        let first = self.root.next_fact();
        // The kernel will add these facts whatever they cost here.
        self.root.branch.assume(goal.clone(), &Budget::new(u64::MAX))?;
        self.moves.push(Move::Discharge(index, proof));
        self.proved[index] = true;
        let added = first..self.root.next_fact();
        match (obligation.kind, goal) {
            (Kind::Defined, Fact::NonZero(p)) if positive(&self.root, p)?.is_none() => {
                self.root.pending.extend(added)
            }
            (Kind::Defined, Fact::NonZero(_)) | (Kind::Equality, _) => {}
            // That a quantifier's body is defined is nothing to seek instances of.
            (Kind::Defined, _) if has_universal(goal) => {}
            _ => self.reserve.extend(added),
        }
        Ok(())
    }
}

fn has_universal(fact: &Fact) -> bool {
    match fact {
        Fact::And(parts) | Fact::Or(parts) => parts.iter().any(has_universal),
        Fact::Exists(_, body) => has_universal(body),
        other => matches!(other, Fact::ForAll(..)),
    }
}

/// Scales the denominators that a cited covering gives, and leaves to the families what lies outside its domain.
fn cover_with_lemmas(negation: &mut Context, witnesses: &PointWitnesses) -> TacticResult {
    fn by_cases(case: &mut Context, witnesses: &PointWitnesses) -> TacticResult {
        simplify(case)?;
        if let Some(&choice) = case.disjunctions.last() {
            return split_disjunction(case, choice, |side| by_cases(side, witnesses));
        }
        case.close_or_forget(|solved| refute_afresh(solved, Effort::Light))?;
        case.universals.retain(|&fact| !matches!(*case.branch.facts[fact], Fact::ForAll(..)));
        cover(case, witnesses, &RefCell::default())
    }
    // The negation has a fact for each family first, and those are cited by their place.
    let families =
        negation.goal.map_or(0..0, |goal| goal.first_fact..goal.first_fact + witnesses.families().len());
    negation.pending.retain(|fact| !families.contains(fact));
    simplify(negation)?;
    // The multiplier may be a quotient that a hypothesis has opened.
    learn_new_signs(negation, Effort::Deep)?;
    negation.instantiations_left = 2;
    instantiate(negation, Effort::Normal, &|case| refute(case, Effort::Light), &|case| {
        by_cases(case, witnesses)
    })
}
