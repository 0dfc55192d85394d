//! A certificate replayed on the kernel's branches, without the steps that nothing uses.

use std::collections::BTreeSet;
use std::ops::Range;

use super::bound::Summands;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Assertion, Close, Cone, Proof, Step};
use crate::kernel::fact::Fact;
use crate::kernel::rules::{Branch, Rejection};

const ROUTINE_STEPS: usize = 12;
const ROUTINE_FACTS: usize = 4;

#[derive(Clone, Copy)]
pub struct Replay<'a> {
    pub budget: &'a Budget,
    /// The first fact of the negated obligation, which an evaluation uses without naming it.
    pub negation: usize,
}

/// The refutation of one case.
pub struct Node<'a> {
    pub case: Fact,
    /// The facts that the case adds.
    pub assumed: Range<usize>,
    pub steps: Vec<Taken<'a>>,
    /// As it stands at the close.
    pub branch: Branch,
    pub close: &'a Close,
    pub cases: Vec<Node<'a>>,
    /// The facts that it rests on, of those up to the end of `assumed`.
    pub uses: BTreeSet<usize>,
}

pub struct Taken<'a> {
    pub step: &'a Step,
    pub conclusion: Fact,
    pub adds: Range<usize>,
    /// A lemma's proof, or the sides that are ruled out.
    pub cases: Vec<Node<'a>>,
    pub uses: BTreeSet<usize>,
}

impl<'a> Node<'a> {
    pub fn new(outer: &Branch, case: Fact, proof: &'a Proof, replay: Replay) -> Result<Self, Rejection> {
        let budget = replay.budget;
        budget.spend(8 + outer.facts.len() as u64 / 4)?;
        let mut branch = outer.clone();
        branch.assume(case.clone(), budget)?;
        let assumed = outer.facts.len()..branch.facts.len();
        let steps = proof.steps.iter().map(|step| Taken::new(&mut branch, step, replay));
        let mut steps = steps.collect::<Result<Vec<_>, _>>()?;
        let (cases, mut uses) = closing(&branch, &proof.close, replay)?;
        steps.reverse();
        steps.retain(|taken| taken.is_needed(&mut uses));
        steps.reverse();
        uses.retain(|fact| *fact < assumed.end);
        Ok(Self { case, assumed, steps, branch, close: &proof.close, cases, uses })
    }

    /// The facts from outside that it rests on.
    pub fn outer_uses(&self) -> impl Iterator<Item = usize> {
        self.uses.range(..self.assumed.start).copied()
    }

    /// How many steps and closes it takes.
    pub fn size(&self) -> usize {
        1 + self.steps.len() + self.inner().map(Self::size).sum::<usize>()
    }

    /// How many cases its closes end in.
    pub fn leaves(&self) -> usize {
        self.cases.iter().map(Self::leaves).sum::<usize>().max(1)
    }

    /// Whether a reader would see it at once from the facts that it uses: it only adds, rounds and
    /// substitutes, in a few steps.
    pub fn is_routine(&self) -> bool {
        let offers_quotient =
            |taken: &Taken| matches!(taken.step, Step::Instance { fact, .. } if self.assumed.contains(fact));
        self.size() <= ROUTINE_STEPS
            && self.outer_uses().count() <= ROUTINE_FACTS
            && !self.steps.iter().any(offers_quotient)
            && self.is_linear()
    }

    fn is_linear(&self) -> bool {
        let is_linear = |taken: &Taken| match taken.step {
            Step::Cancel { zero, units, .. } => units.is_empty() || (zero.degree() == 0 && units.len() == 1),
            Step::Lemma(assertion, _) => !matches!(assertion, Assertion::Divides(..)),
            Step::Instance { .. } | Step::Resolve { .. } => true,
            Step::Define(_) => false,
        };
        let closes_linearly = match self.close {
            Close::Sum(cone) => Summands::of(cone).is_linear(),
            Close::Split(..) | Close::Cases(..) => true,
            Close::Residue(..) | Close::Evaluate { .. } => false,
        };
        closes_linearly && self.steps.iter().all(is_linear) && self.inner().all(Self::is_linear)
    }

    fn inner(&self) -> impl Iterator<Item = &Self> {
        self.steps.iter().flat_map(|taken| &taken.cases).chain(&self.cases)
    }
}

impl<'a> Taken<'a> {
    pub fn new(branch: &mut Branch, step: &'a Step, replay: Replay) -> Result<Self, Rejection> {
        let conclusion = branch.conclusion(step, replay.budget)?;
        let (cases, direct) = match step {
            Step::Cancel { units, multiples, .. } => {
                (Vec::new(), units.iter().chain(multiples.iter().map(|(_, fact)| fact)).copied().collect())
            }
            Step::Instance { fact, .. } => (Vec::new(), vec![*fact]),
            Step::Lemma(_, proof) => {
                (vec![Node::new(branch, conclusion.negated(), proof, replay)?], Vec::new())
            }
            Step::Resolve { fact, kept, others } => {
                let mut sides = branch.sides(*fact)?.to_vec();
                sides.remove(*kept);
                (each(branch, sides, others, replay)?, vec![*fact])
            }
            Step::Define(_) => (Vec::new(), Vec::new()),
        };
        let uses = cases.iter().flat_map(Node::outer_uses).chain(direct).collect();
        let first = branch.facts.len();
        branch.assume(conclusion.clone(), replay.budget)?;
        Ok(Self { step, conclusion, adds: first..branch.facts.len(), cases, uses })
    }

    /// Whether a later step uses it, in which case its own facts are `used` too.
    pub fn is_needed(&self, used: &mut BTreeSet<usize>) -> bool {
        let needed = used.range(self.adds.clone()).next().is_some();
        used.extend(self.uses.iter().filter(|_| needed));
        needed
    }
}

fn closing<'a>(
    branch: &Branch,
    close: &'a Close,
    replay: Replay,
) -> Result<(Vec<Node<'a>>, BTreeSet<usize>), Rejection> {
    let mut uses = BTreeSet::new();
    let cases = match close {
        Close::Sum(cone) => {
            facts_of(cone, &mut uses);
            Vec::new()
        }
        Close::Evaluate { bounds, .. } => {
            uses.extend(bounds.iter().flatten().chain([&replay.negation]));
            Vec::new()
        }
        Close::Split(p, proofs) => each(branch, branch.signs(p)?.into(), &proofs[..], replay)?,
        Close::Residue(p, proofs) => {
            let cases = (0..proofs.len()).map(|i| branch.residue(p, proofs.len(), i, replay.budget));
            each(branch, cases.collect::<Result<_, _>>()?, proofs, replay)?
        }
        Close::Cases(fact, proofs) => {
            uses.insert(*fact);
            each(branch, branch.sides(*fact)?.to_vec(), proofs, replay)?
        }
    };
    uses.extend(cases.iter().flat_map(Node::outer_uses));
    Ok((cases, uses))
}

fn each<'a>(
    branch: &Branch,
    cases: Vec<Fact>,
    proofs: &'a [Proof],
    replay: Replay,
) -> Result<Vec<Node<'a>>, Rejection> {
    cases.into_iter().zip(proofs).map(|(case, proof)| Node::new(branch, case, proof, replay)).collect()
}

pub fn facts_of(cone: &Cone, facts: &mut BTreeSet<usize>) {
    match cone {
        Cone::Fact(fact) | Cone::Multiple(_, fact) => drop(facts.insert(*fact)),
        Cone::Sum(parts) | Cone::Product(parts) => parts.iter().for_each(|part| facts_of(part, facts)),
        Cone::Power(base, _) => facts_of(base, facts),
        Cone::Constant(_) | Cone::Square(_) => {}
    }
}
