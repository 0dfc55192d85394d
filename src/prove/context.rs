//! One branch of a proof under construction: the kernel's facts, indexed for the tactics.
//!
//! A tactic may add steps, and it leaves through `?` with [`BranchEnd::Closed`] once the branch is refuted. So
//! `context.lemma(assertion, propagate)?` adds the assertion if propagation refutes its negation.
//! Nothing here is trusted: the kernel checks it all.

use std::collections::VecDeque;
use std::collections::btree_map::Entry;
use std::rc::Rc;

use num_bigint::BigInt;

use super::bounds::{Bounds, LowerBound};
use super::environment::Environment;
use super::equations::Equations;
use super::shift::least_by_shift;
use crate::algebra::polynomial_factors;

use super::method::Method;
use super::schedule::Share;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::{Assertion, Close, Proof, Step};
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};
use crate::kernel::rules::{Branch, Rejection};

/// Why work on a branch ends.
pub enum BranchEnd {
    Closed(Close),
    /// The steps ran out, or the kernel's own bookkeeping refused a step.
    Failed(Rejection),
}

impl From<Spent> for BranchEnd {
    fn from(_: Spent) -> Self {
        Self::Failed(Rejection::Spent)
    }
}

impl From<Rejection> for BranchEnd {
    fn from(rejection: Rejection) -> Self {
        Self::Failed(rejection)
    }
}

/// `Ok` leaves the branch open.
pub type TacticResult<T = ()> = Result<T, BranchEnd>;

/// The continuation of a tactic that splits: what to run on each case.
pub type Refute<'r> = &'r dyn Fn(&mut Context) -> TacticResult;

/// The obligation whose negation a branch holds.
#[derive(Clone, Copy)]
pub struct Goal {
    pub obligation: usize,
    /// Facts from here on stem from the negation or from later steps.
    pub first_fact: usize,
}

#[derive(Clone)]
pub struct Context<'a> {
    pub environment: &'a Environment<'a>,
    pub budget: Rc<Budget>,
    pub branch: Branch,
    /// The variables from this one on were opened by the proof.
    pub root_variables: Var,
    pub goal: Option<Goal>,
    /// Facts that `propagate` has yet to index in the fields below.
    pub pending: VecDeque<usize>,
    pub equations: Equations,
    pub bounds: Bounds,
    /// Inequalities as they were assumed: rounding them may hide their factors.
    pub unrounded: Vec<usize>,
    pub nonzero: Vec<usize>,
    pub disjunctions: Vec<usize>,
    /// Each says something of all integers: a "for all", a failed division or a prime.
    pub universals: Vec<usize>,
    /// The values of functions.
    pub values: Vec<usize>,
    /// The variables that stand for a `gcd`.
    pub gcds: Vec<Var>,
    /// What each method has been applied to on this branch, so that it is not applied again.
    applied: Vec<Rc<(Method, Vec<Poly>)>>,
    /// How many more rounds of instances may nest.
    pub instantiations_left: u32,
    /// How many more case splits may nest, of those that could go on for ever.
    pub splits_left: u32,
    steps: Steps,
}

/// A copy of a context starts a proof of its own, so it has no steps yet.
#[derive(Default)]
struct Steps(Vec<Step>);

impl Clone for Steps {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl<'a> Context<'a> {
    pub fn new(environment: &'a Environment<'a>, branch: Branch, budget: Rc<Budget>) -> Self {
        Self {
            environment,
            budget,
            pending: (0..branch.facts.len()).collect(),
            root_variables: branch.variables,
            gcds: branch.facts.iter().filter_map(|fact| gcd_variable(fact)).collect(),
            branch,
            goal: None,
            equations: Equations::default(),
            bounds: Bounds::default(),
            unrounded: Vec::new(),
            nonzero: Vec::new(),
            disjunctions: Vec::new(),
            universals: Vec::new(),
            values: Vec::new(),
            applied: Vec::new(),
            instantiations_left: 0,
            splits_left: 0,
            steps: Steps::default(),
        }
    }

    pub fn copy(&self) -> Result<Self, Spent> {
        crate::pool::end_if_abandoned();
        self.budget.spend(4 + self.next_fact() as u64 / 4 + self.bounds.len() as u64)?;
        Ok(self.clone())
    }

    pub fn take_steps(&mut self) -> Vec<Step> {
        std::mem::take(&mut self.steps.0)
    }

    /// The position that the next fact will have.
    pub fn next_fact(&self) -> usize {
        self.branch.facts.len()
    }

    /// The claim's own variables are those below this.
    pub fn own_variables(&self) -> Var {
        self.environment.claim.variables.len() as Var
    }

    /// The variable that was opened last.
    pub fn newest_variable(&self) -> Poly {
        Poly::variable(self.branch.variables.saturating_sub(1))
    }

    /// The polynomial of an equation, an inequality or an inequation.
    pub fn poly(&self, fact: usize) -> TacticResult<&Poly> {
        match &*self.branch.facts[fact] {
            Fact::Zero(p) | Fact::NonZero(p) | Fact::NonNegative(p) => Ok(p),
            _ => Err(Rejection::WrongFact.into()),
        }
    }

    /// `p` without the solved variables.
    pub fn substituted(&self, p: &Poly) -> Result<Poly, Spent> {
        self.equations.substituted(p, &self.budget)
    }

    /// The same for the polynomial of a fact.
    pub fn substituted_fact(&self, fact: usize) -> TacticResult<Poly> {
        Ok(self.substituted(self.poly(fact)?)?)
    }

    /// What the equations reduce a positive multiple of `p` to.
    pub fn normal_form(&self, p: &Poly) -> Result<Poly, Spent> {
        Ok(self.equations.reduce(p, &self.budget)?.rest)
    }

    /// By its own bounds or by a shift.
    pub fn lower_bound(&self, p: &Poly) -> Result<Option<LowerBound>, Spent> {
        least_by_shift(&self.bounds, p, None, &self.budget)
    }

    /// The same, if it shows `p >= floor`.
    pub fn at_least(&self, p: &Poly, floor: u8) -> Result<Option<LowerBound>, Spent> {
        least_by_shift(&self.bounds, p, Some(floor), &self.budget)
    }

    /// The same for `p` or else `-p`, with that sign.
    pub fn signed(&self, p: &Poly, floor: u8) -> Result<Option<(BigInt, LowerBound)>, Spent> {
        if let Some(bound) = self.at_least(p, floor)? {
            return Ok(Some((1.into(), bound)));
        }
        Ok(self.at_least(&-p, floor)?.map(|bound| ((-1).into(), bound)))
    }

    /// The irreducible factors, with their repeats. Branches meet the same polynomials, so they are kept.
    pub fn factors(&self, p: &Poly) -> Result<Vec<Poly>, Spent> {
        self.budget.spend(2 * p.size())?;
        Ok(match self.environment.factors.borrow_mut().entry(p.primitive()) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => new.insert(polynomial_factors(p, &self.budget)?).clone(),
        })
    }

    /// Records that a method was tried, for the report on an undecided claim.
    pub fn note(&self, method: Method) {
        self.environment.tried.borrow_mut().insert(method);
    }

    /// Records that a method is applied to these polynomials. False if it was before on this branch.
    pub fn is_new(&mut self, method: Method, subject: &[&Poly]) -> bool {
        let is_new =
            !self.applied.iter().any(|old| old.0 == method && old.1.iter().eq(subject.iter().copied()));
        self.applied.extend(is_new.then(|| Rc::new((method, subject.iter().copied().cloned().collect()))));
        self.note(method);
        is_new
    }

    pub fn times_used(&self, method: Method) -> usize {
        self.applied.iter().filter(|old| old.0 == method).count()
    }

    pub fn is_from_goal(&self, fact: usize) -> bool {
        self.goal.is_some_and(|goal| fact >= goal.first_fact)
    }

    /// Those of these facts that stem from the goal.
    pub fn of_goal(&self, facts: &[usize]) -> Vec<usize> {
        facts.iter().copied().filter(|&fact| self.is_from_goal(fact)).collect()
    }

    pub fn is_for_all(&self, fact: usize) -> bool {
        matches!(*self.branch.facts[fact], Fact::ForAll(..))
    }

    pub fn assume(&mut self, fact: Fact) -> TacticResult {
        let first = self.next_fact();
        self.branch.assume(fact, &self.budget)?;
        self.pending.extend(first..self.next_fact());
        self.gcds.extend(self.branch.facts[first..].iter().filter_map(|fact| gcd_variable(fact)));
        Ok(())
    }

    /// Takes a step, and returns the position of the first fact that it adds.
    pub fn add(&mut self, step: Step) -> TacticResult<usize> {
        let first = self.next_fact();
        self.assume(self.branch.conclusion(&step, &self.budget)?)?;
        self.steps.0.push(step);
        Ok(first)
    }

    /// Takes a step whose facts only the caller will use.
    pub fn add_unindexed(&mut self, step: Step) -> TacticResult<usize> {
        crate::pool::end_if_abandoned();
        let first = self.add(step)?;
        self.pending.retain(|&fact| fact < first);
        Ok(first)
    }

    /// The proof, if `tactic` refutes this branch together with `case`.
    pub fn refute_case(
        &self,
        case: Fact,
        tactic: impl FnOnce(&mut Self) -> TacticResult,
    ) -> TacticResult<Option<Proof>> {
        let mut inner = self.copy()?;
        match inner.assume(case).and_then(|()| tactic(&mut inner)) {
            Ok(()) => Ok(None),
            Err(BranchEnd::Closed(close)) => Ok(Some(Proof { steps: inner.take_steps(), close })),
            Err(failure) => Err(failure),
        }
    }

    /// A proof for each case, or `None` as soon as one resists.
    pub fn refute_cases(
        &self,
        cases: impl IntoIterator<Item = Fact>,
        mut tactic: impl FnMut(&mut Self, usize) -> TacticResult,
    ) -> TacticResult<Option<Vec<Proof>>> {
        let proofs = cases.into_iter().enumerate();
        proofs.map(|(i, case)| self.refute_case(case, |inner| tactic(inner, i))).collect()
    }

    /// Adds the assertion, if `tactic` refutes its negation.
    pub fn lemma(
        &mut self,
        assertion: Assertion,
        tactic: impl FnOnce(&mut Self) -> TacticResult,
    ) -> TacticResult<Option<usize>> {
        let negation = self.branch.asserted(&assertion)?.negated();
        let proof = self.refute_case(negation, tactic)?;
        proof.map(|proof| self.add(Step::Lemma(assertion, proof))).transpose()
    }

    /// Adds `p >= 0`, if `tactic` refutes its negation within the share. True if it did.
    pub fn try_inequality(
        &mut self,
        p: Poly,
        share: Share,
        tactic: impl FnOnce(&mut Self) -> TacticResult,
    ) -> TacticResult<bool> {
        let fact = self.attempt(self.share(share), |trial| trial.lemma(Assertion::NonNegative(p), tactic))?;
        Ok(fact.flatten().is_some())
    }

    /// Closes the branch if `tactic` does, and otherwise leaves it as it was.
    pub fn close_or_forget(&mut self, tactic: impl FnOnce(&mut Self) -> TacticResult) -> TacticResult {
        let Some(mut proof) = self.refute_case(Fact::And(vec![]), tactic)? else { return Ok(()) };
        self.steps.0.append(&mut proof.steps);
        Err(BranchEnd::Closed(proof.close))
    }

    /// The same, within so many steps.
    pub fn try_to_close(
        &mut self,
        steps: u64,
        tactic: impl FnOnce(&mut Self) -> TacticResult,
    ) -> TacticResult {
        self.attempt(steps, |trial| trial.close_or_forget(tactic)).map(drop)
    }

    /// The steps of a share, but at most half of those left here.
    pub fn share(&self, share: Share) -> u64 {
        share.of(self.environment.steps).min(self.budget.left() / 2)
    }

    /// Runs `tactic` on a copy with at most `steps` of the budget, and keeps its steps if it ends.
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        tactic: impl FnOnce(&mut Self) -> TacticResult<T>,
    ) -> TacticResult<Option<T>> {
        let mut trial = self.copy()?;
        let granted = steps.min(self.budget.left());
        trial.budget = Rc::new(Budget::new(granted));
        let result = tactic(&mut trial);
        self.budget.spend(granted - trial.budget.left())?;
        if let Err(BranchEnd::Failed(Rejection::Spent)) = result {
            self.environment.starved.set(true);
            return self.budget.spend(1).map(|()| None).map_err(BranchEnd::from);
        }
        self.steps.0.append(&mut trial.steps.0);
        *self = Self { budget: Rc::clone(&self.budget), steps: Steps(self.take_steps()), ..trial };
        result.map(Some)
    }
}

fn gcd_variable(fact: &Fact) -> Option<Var> {
    if let Fact::Value(Function::Gcd, _, value) = fact { value.as_variable() } else { None }
}
