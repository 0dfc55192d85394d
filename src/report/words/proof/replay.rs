//! A certificate replayed on the kernel's branches, without the steps that nothing uses.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Close, Cone, Proof, Step};
use crate::kernel::fact::Fact;
use crate::kernel::rules::{Branch, Rejection};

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
    pub fn new(outer: &Branch, case: Fact, proof: &'a Proof, budget: &Budget) -> Result<Self, Rejection> {
        budget.spend(8 + outer.facts.len() as u64 / 4)?;
        let mut branch = outer.clone();
        branch.assume(case.clone(), budget)?;
        let assumed = outer.facts.len()..branch.facts.len();
        let steps = proof.steps.iter().map(|step| Taken::new(&mut branch, step, budget));
        let mut steps = steps.collect::<Result<Vec<_>, _>>()?;
        let (cases, mut uses) = closing(&branch, &proof.close, budget)?;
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

    fn inner(&self) -> impl Iterator<Item = &Self> {
        self.steps.iter().flat_map(|taken| &taken.cases).chain(&self.cases)
    }
}

impl<'a> Taken<'a> {
    pub fn new(branch: &mut Branch, step: &'a Step, budget: &Budget) -> Result<Self, Rejection> {
        let conclusion = branch.conclusion(step, budget)?;
        let (cases, direct) = match step {
            Step::Cancel { units, multiples, .. } => {
                (Vec::new(), units.iter().chain(multiples.iter().map(|(_, fact)| fact)).copied().collect())
            }
            Step::Instance { fact, .. } => (Vec::new(), vec![*fact]),
            Step::Lemma(_, proof) => {
                (vec![Node::new(branch, conclusion.negated(), proof, budget)?], Vec::new())
            }
            Step::Resolve { fact, kept, others } => {
                let mut sides = branch.sides(*fact)?.to_vec();
                sides.remove(*kept);
                (each(branch, sides, others, budget)?, vec![*fact])
            }
            Step::Define(_) => (Vec::new(), Vec::new()),
        };
        let uses = cases.iter().flat_map(Node::outer_uses).chain(direct).collect();
        let first = branch.facts.len();
        branch.assume(conclusion.clone(), budget)?;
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
    budget: &Budget,
) -> Result<(Vec<Node<'a>>, BTreeSet<usize>), Rejection> {
    let mut uses = BTreeSet::new();
    let cases = match close {
        Close::Sum(cone) => {
            facts_of(cone, &mut uses);
            Vec::new()
        }
        Close::Evaluate { bounds, .. } => {
            uses.extend(bounds.iter().flatten());
            Vec::new()
        }
        Close::Split(p, proofs) => each(branch, branch.signs(p)?.into(), &proofs[..], budget)?,
        Close::Residue(p, proofs) => {
            let cases = (0..proofs.len()).map(|i| branch.residue(p, proofs.len(), i, budget));
            each(branch, cases.collect::<Result<_, _>>()?, proofs, budget)?
        }
        Close::Cases(fact, proofs) => {
            uses.insert(*fact);
            each(branch, branch.sides(*fact)?.to_vec(), proofs, budget)?
        }
    };
    uses.extend(cases.iter().flat_map(Node::outer_uses));
    Ok((cases, uses))
}

fn each<'a>(
    branch: &Branch,
    cases: Vec<Fact>,
    proofs: &'a [Proof],
    budget: &Budget,
) -> Result<Vec<Node<'a>>, Rejection> {
    cases.into_iter().zip(proofs).map(|(case, proof)| Node::new(branch, case, proof, budget)).collect()
}

pub fn facts_of(cone: &Cone, facts: &mut BTreeSet<usize>) {
    match cone {
        Cone::Fact(fact) | Cone::Multiple(_, fact) => drop(facts.insert(*fact)),
        Cone::Sum(parts) | Cone::Product(parts) => parts.iter().for_each(|part| facts_of(part, facts)),
        Cone::Power(base, _) => facts_of(base, facts),
        Cone::Constant(_) | Cone::Square(_) => {}
    }
}
