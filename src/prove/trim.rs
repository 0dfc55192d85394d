//! Drops the steps and case splits that a certificate does not need. Searches add facts freely, and
//! readers, the kernel and Lean are all better off without the idle ones.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Assertion, Close, Cone, Move, Proof, Step};
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Monomial, Poly, Var};
use crate::kernel::rules::{Branch, Rejection};
use crate::kernel::theorem::Problem;

/// A place where a certificate names facts or variables.
pub enum Mention<'m> {
    Fact(&'m mut usize),
    Poly(&'m mut Poly),
}

pub trait Mentions {
    fn visit(&mut self, see: &mut dyn FnMut(Mention));
}

impl Mentions for Cone {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Constant(_) => {}
            Self::Fact(fact) => see(Mention::Fact(fact)),
            Self::Square(p) => see(Mention::Poly(p)),
            Self::Multiple(p, fact) => [Mention::Poly(p), Mention::Fact(fact)].into_iter().for_each(see),
            Self::Sum(parts) | Self::Product(parts) => parts.iter_mut().for_each(|part| part.visit(see)),
            Self::Power(base, _) => base.visit(see),
        }
    }
}

impl Mentions for Step {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Cancel { zero, units, multiples, .. } => {
                let used = multiples.iter_mut().flat_map(|(p, fact)| [Mention::Poly(p), Mention::Fact(fact)]);
                used.chain(units.iter_mut().map(Mention::Fact)).chain([Mention::Poly(zero)]).for_each(see);
            }
            Self::Instance { fact, values } => {
                values.iter_mut().map(Mention::Poly).chain([Mention::Fact(fact)]).for_each(see)
            }
            Self::Lemma(assertion, proof) => {
                match assertion {
                    Assertion::Zero(p) | Assertion::NonZero(p) | Assertion::NonNegative(p) => {
                        see(Mention::Poly(p))
                    }
                    Assertion::Divides(d, n) => [d, n].into_iter().map(Mention::Poly).for_each(&mut *see),
                }
                proof.visit(see);
            }
            Self::Resolve { fact, others, .. } => {
                see(Mention::Fact(fact));
                others.iter_mut().for_each(|proof| proof.visit(see));
            }
            Self::Define(p) => see(Mention::Poly(p)),
        }
    }
}

impl Mentions for Close {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Sum(cone) => cone.visit(see),
            Self::Split(p, _) | Self::Residue(p, _) => see(Mention::Poly(p)),
            Self::Cases(fact, _) => see(Mention::Fact(fact)),
            Self::Evaluate { bounds, .. } => {
                bounds.iter_mut().flatten().map(Mention::Fact).for_each(&mut *see)
            }
        }
        cases_of(self).iter_mut().for_each(|proof| proof.visit(see));
    }
}

impl Mentions for Proof {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        self.steps.iter_mut().for_each(|step| step.visit(see));
        self.close.visit(see);
    }
}

impl Mentions for Move {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Step(step) => step.visit(see),
            Self::Discharge(_, proof) => proof.visit(see),
        }
    }
}

fn cases_of(close: &mut Close) -> &mut [Proof] {
    match close {
        Close::Split(_, proofs) => &mut proofs[..],
        Close::Residue(_, proofs) | Close::Cases(_, proofs) => proofs,
        Close::Sum(_) | Close::Evaluate { .. } => &mut [],
    }
}

/// The facts and the variables that one step or case adds.
#[derive(Clone)]
struct Span {
    facts: Range<usize>,
    vars: Range<Var>,
}

impl Span {
    fn of(branch: &mut Branch, added: Fact, budget: &Budget) -> Result<Self, Rejection> {
        let (facts, vars) = (branch.facts.len(), branch.variables);
        branch.assume(added, budget)?;
        Ok(Self { facts: facts..branch.facts.len(), vars: vars..branch.variables })
    }
}

#[derive(Default)]
struct Uses {
    facts: BTreeSet<usize>,
    vars: BTreeSet<Var>,
}

impl Uses {
    /// Notes what `item` uses from before `own`; later positions are its own inner ones.
    fn note(&mut self, item: &mut dyn Mentions, own: &Span) {
        item.visit(&mut |mention| match mention {
            Mention::Fact(fact) => self.facts.extend((*fact < own.facts.start).then_some(*fact)),
            Mention::Poly(p) => self.vars.extend(p.variables().range(..own.vars.start)),
        });
    }

    fn touches(&self, span: &Span) -> bool {
        self.facts.range(span.facts.clone()).next().is_some()
            || self.vars.range(span.vars.clone()).next().is_some()
    }
}

/// Closes the gaps that the dropped spans leave in the numbering.
fn renumber(item: &mut dyn Mentions, dropped: &[Span]) {
    let moves_variables = dropped.iter().any(|span| !span.vars.is_empty());
    let var = |old: Var| {
        old - dropped.iter().filter(|s| s.vars.end <= old).map(|s| s.vars.len() as Var).sum::<Var>()
    };
    item.visit(&mut |mention| match mention {
        Mention::Fact(fact) => {
            *fact -= dropped.iter().filter(|s| s.facts.end <= *fact).map(|s| s.facts.len()).sum::<usize>()
        }
        Mention::Poly(p) if moves_variables => {
            let renamed =
                |m: &Monomial| Monomial::new(m.powers().iter().map(|&(old, exponent)| (var(old), exponent)));
            *p = Poly::from_terms(p.terms().iter().map(|(m, c)| (renamed(m), c.clone())));
        }
        Mention::Poly(_) => {}
    });
}

/// Keeps the items that are `needed`, or that `uses` or a kept one refers to. Returns the dropped spans too.
fn keep_used<T: Mentions>(
    mut items: Vec<(T, Span)>,
    uses: &mut Uses,
    needed: impl Fn(&T) -> bool,
) -> (Vec<T>, Vec<Span>) {
    let mut kept = vec![false; items.len()];
    for ((item, span), kept) in items.iter_mut().zip(&mut kept).rev() {
        *kept = needed(item) || uses.touches(span);
        if *kept {
            uses.note(item, span);
        }
    }
    let (mut result, mut dropped) = (Vec::new(), Vec::new());
    for ((mut item, span), kept) in items.into_iter().zip(kept) {
        if kept {
            renumber(&mut item, &dropped);
            result.push(item);
        } else {
            dropped.push(span);
        }
    }
    (result, dropped)
}

/// The moves, without what no discharged obligation needs.
pub fn trimmed(problem: &Problem, moves: Vec<Move>, budget: &Budget) -> Result<Vec<Move>, Rejection> {
    let (mut root, mut items) = (problem.root.clone(), Vec::new());
    for mut next in moves {
        let added = match &mut next {
            Move::Step(step) => trim_step(&root, step, budget)?,
            Move::Discharge(index, proof) => {
                trim(&root, problem.goals[*index].negated(), proof, budget)?;
                let is_fact = problem.obligations[*index].condition.is_some();
                if is_fact { problem.goals[*index].clone() } else { Fact::And(vec![]) }
            }
        };
        items.push((next, Span::of(&mut root, added, budget)?));
    }
    Ok(keep_used(items, &mut Uses::default(), |next| matches!(next, Move::Discharge(..))).0)
}

/// Trims the proofs inside a step, and returns what the step adds.
fn trim_step(branch: &Branch, step: &mut Step, budget: &Budget) -> Result<Fact, Rejection> {
    let conclusion = branch.conclusion(step, budget)?;
    match step {
        Step::Lemma(_, proof) => _ = trim(branch, conclusion.negated(), proof, budget)?,
        Step::Resolve { fact, kept, others } => {
            let sides = branch.sides(*fact)?.iter().enumerate().filter(|(i, _)| i != kept);
            sides
                .zip(others)
                .try_for_each(|((_, side), proof)| trim(branch, side.clone(), proof, budget).map(drop))?;
        }
        _ => {}
    }
    Ok(conclusion)
}

/// Trims a proof of `case` in place. Returns the span of the case if the proof does without it.
fn trim(outer: &Branch, case: Fact, proof: &mut Proof, budget: &Budget) -> Result<Option<Span>, Rejection> {
    let mut branch = outer.clone();
    let case = Span::of(&mut branch, case, budget)?;
    let mut items = Vec::new();
    for mut step in std::mem::take(&mut proof.steps) {
        let added = trim_step(&branch, &mut step, budget)?;
        items.push((step, Span::of(&mut branch, added, budget)?));
    }
    let end = Span::of(&mut branch, Fact::And(vec![]), budget)?;
    let mut rest =
        Proof { steps: vec![], close: std::mem::replace(&mut proof.close, Close::Cases(0, vec![])) };
    let cases = match &rest.close {
        Close::Split(p, _) => branch.signs(p)?.into(),
        Close::Residue(p, proofs) => {
            (0..proofs.len()).map(|i| branch.residue(p, proofs.len(), i, budget)).collect::<Result<_, _>>()?
        }
        Close::Cases(fact, _) => branch.sides(*fact)?.to_vec(),
        Close::Sum(_) | Close::Evaluate { .. } => vec![],
    };
    for (i, case) in cases.into_iter().enumerate() {
        let inner = cases_of(&mut rest.close).get_mut(i).ok_or(Rejection::WrongCount)?;
        // A case that is refuted without its own facts refutes the whole branch.
        if let Some(idle) = trim(&branch, case, inner, budget)? {
            renumber(inner, &[idle]);
            rest = inner.clone();
            break;
        }
    }
    let mut uses = Uses::default();
    uses.note(&mut rest, &end);
    let (steps, dropped) = keep_used(items, &mut uses, |_| false);
    renumber(&mut rest, &dropped);
    *proof = Proof { steps: steps.into_iter().chain(rest.steps).collect(), close: rest.close };
    Ok((!uses.touches(&case)).then_some(case))
}
