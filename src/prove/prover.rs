//! Discharges a claim's obligations on the root branch, in rounds of growing effort.

use std::cell::RefCell;
use std::rc::Rc;

use super::context::{Context, Flow, Goal, Stop};
use super::covering::Survey;
use super::effort::Effort;
use super::relevance::Relevance;
use super::setting::Setting;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Move, Proof};
use crate::kernel::claim::Point;
use crate::kernel::fact::Fact;
use crate::kernel::obligation::Kind;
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
    pub survey: RefCell<Survey>,
    /// The facts of discharged obligations. Most only slow a search down, so they are a second resort.
    reserve: Vec<usize>,
}

impl<'a> Prover<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        setting: &'a Setting<'a>,
        domain: &Fact,
        budget: Rc<Budget>,
    ) -> Self {
        let mut root = Context::new(setting, problem.root.clone(), budget);
        let relevance = Relevance::new(problem, setting.claim.variables.len(), domain);
        root.pending.retain(|&fact| relevance.is_general(fact));
        Self {
            problem,
            root,
            relevance,
            moves: Vec::new(),
            proved: vec![false; problem.goals.len()],
            starved: vec![false; problem.goals.len()],
            contradictory: false,
            survey: RefCell::default(),
            reserve: Vec::new(),
        }
    }

    /// Works on the root branch itself, with one of so many parts of the steps.
    pub fn prepare(&mut self, parts: u64, tactic: impl FnOnce(&mut Context<'a>) -> Flow) {
        if !self.contradictory {
            self.contradictory =
                matches!(self.root.attempt(self.root.share(parts), tactic), Err(Stop::Closed(_)));
            self.moves.extend(self.root.take_steps().into_iter().map(Move::Step));
        }
    }

    /// Tries each obligation that is `wanted`, on one of so many `parts` of the steps. `points` are in the domain.
    pub fn round(&mut self, effort: Effort, parts: u64, wanted: &[bool], points: &[Point]) {
        let (mut prepared, mut knows_signs) = (false, effort == Effort::Light);
        for (index, obligation) in self.problem.obligations.iter().enumerate() {
            if !self.proved[index] && wanted[index] {
                if !std::mem::replace(&mut prepared, true) {
                    self.prepare(parts, Context::settle);
                    self.prepare(2 * parts, |root| root.learn(effort));
                }
                // Signs are dear to learn, and most equalities and divisions need none.
                if !knows_signs
                    && self.discharge_algebraically(index, effort, parts).is_ok()
                    && !self.proved[index]
                {
                    self.prepare(2 * parts, |root| root.learn_all_signs(points, effort));
                    knows_signs = true;
                }
                if self.contradictory
                    || (!self.proved[index] && self.discharge(index, effort, parts, points).is_err())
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

    /// Tries every point of a finite range for the obligations that are left, on steps of its own:
    /// evaluation is quick for each step, and sure to end.
    pub fn exhaust(&mut self, steps: u64) -> Flow {
        self.root.budget = Rc::new(Budget::new(steps));
        for index in 0..self.proved.len() {
            if !self.proved[index] {
                let evaluate = |negation: &mut Context| {
                    negation.pending.retain(|&fact| negation.goal.is_none_or(|goal| fact < goal.first_fact));
                    negation.settle().and_then(|()| negation.evaluate_box(steps / CHEAPEST_POINT).map(drop))
                };
                let Some(proof) = self.refute_negation(index, steps, &[], evaluate)? else { break };
                self.record(index, proof)?;
            }
        }
        Ok(())
    }

    fn discharge_algebraically(&mut self, index: usize, effort: Effort, parts: u64) -> Flow {
        let own = self.relevance.needed_by(&self.problem.goals[index]);
        let proof = self.refute_negation(index, self.root.setting.steps / (8 * parts), &own, |negation| {
            negation.simplify()?;
            negation.split_for_divisibility(true, effort).map(drop)
        })?;
        proof.map_or(Ok(()), |proof| self.record(index, proof))
    }

    fn discharge(&mut self, index: usize, effort: Effort, parts: u64, points: &[Point]) -> Flow {
        let setting = self.root.setting;
        let covering = setting.witnesses.filter(|_| self.problem.obligations[index].condition.is_none());
        let own = self.relevance.needed_by(&self.problem.goals[index]);
        setting.starved.set(false);
        let mut proof = match covering {
            Some(source) if effort == Effort::Light => {
                let survey = std::mem::take(&mut self.survey);
                let proof = self.refute_negation(index, setting.steps, &self.relevance.all(), |negation| {
                    negation.cover(source, &survey)
                });
                self.survey = survey;
                proof?
            }
            Some(source) if effort == Effort::Normal && setting.claim.variables.len() > 1 => self
                .refute_negation(index, setting.steps / parts, &self.relevance.all(), |negation| {
                    negation.cover_as_sampled(source, points)
                })?,
            Some(_) => return Ok(()),
            None => self.refute_negation(index, setting.steps / parts, &own, |negation| {
                negation.refute_afresh(effort)
            })?,
        };
        let all = [self.relevance.all(), self.reserve.clone()].concat();
        if proof.is_none() && effort > Effort::Light && all.len() > own.len() {
            proof = self.refute_negation(index, setting.steps / parts, &all, |negation| {
                negation.refute_afresh(effort)
            })?;
        }
        self.starved[index] = setting.starved.get();
        proof.map_or(Ok(()), |proof| self.record(index, proof))
    }

    fn refute_negation(
        &mut self,
        obligation: usize,
        steps: u64,
        also: &[usize],
        tactic: impl FnOnce(&mut Context<'a>) -> Flow,
    ) -> Flow<Option<Proof>> {
        let (negation, first_fact) = (self.problem.goals[obligation].negated(), self.root.next_fact());
        // The only obligation that is left may take nearly all that there is.
        let steps = steps.min(self.root.budget.left() / 8 * 7);
        let found = self.root.copy()?.attempt(steps, |trial| {
            trial.refute_case(negation, |inner| {
                inner.goal = Some(Goal { obligation, first_fact });
                also.iter().rev().for_each(|&fact| inner.pending.push_front(fact));
                tactic(inner)
            })
        });
        // A slip of one tactic loses this proof alone.
        found.map(Option::flatten).or_else(|_| self.root.budget.spend(1).map(|()| None).map_err(Stop::from))
    }

    fn record(&mut self, index: usize, proof: Proof) -> Flow {
        let (obligation, goal) = (&self.problem.obligations[index], &self.problem.goals[index]);
        let first = self.root.next_fact();
        if obligation.condition.is_some() {
            // The kernel will add these facts whatever they cost here.
            self.root.branch.assume(goal.clone(), &Budget::new(u64::MAX))?;
        }
        self.moves.push(Move::Discharge(index, proof));
        self.proved[index] = true;
        let added = first..self.root.next_fact();
        match (obligation.kind, goal) {
            (Kind::Defined, Fact::NonZero(p)) if self.root.positive(p)?.is_none() => {
                self.root.pending.extend(added)
            }
            (Kind::Defined | Kind::Equality, _) => {}
            _ => self.reserve.extend(added),
        }
        Ok(())
    }
}
