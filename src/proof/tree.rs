//! The replay. Facts and variables keep the kernel's numbers, so a pruned tree has gaps in them.
//!
//! If steps add the facts 4, 5 and 6, and the close uses 4 and 6, pruning drops the second step and leaves no fact 5.

use std::collections::BTreeSet;
use std::ops::Range;

use super::mentions::{Mention, VisitMentions, cases_of, proofs_of};
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Close, Cone, Move, Proof, Step};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Var;
use crate::kernel::rules::{Branch, Rejection};
use crate::kernel::theorem::Problem;

pub struct Tree {
    /// The root branch after the last move.
    pub branch: Branch,
    pub moves: Vec<RootMove>,
    /// What the moves use of that branch. Facts below `problem.root.facts.len()` are the domain's,
    /// all of which an evaluation uses without naming them.
    pub uses: Uses,
}

#[allow(clippy::large_enum_variant, reason = "both kinds are large, and there are few of either")]
pub enum RootMove {
    Step(Inference),
    /// `proof` refutes the negated obligation, which then `adds` its own facts.
    Discharge {
        obligation: usize,
        proof: Node,
        adds: Additions,
    },
}

/// The refutation of one case.
pub struct Node {
    pub case: Fact,
    /// What the case adds.
    pub assumed: Additions,
    pub steps: Vec<Inference>,
    /// As it stands at the close. The branch at any of the steps is a prefix of it.
    pub branch: Branch,
    /// The proofs inside it are blanks, which `cases` replaces.
    pub close: Close,
    pub cases: Vec<Node>,
    /// What it rests on, up to the end of `assumed`.
    pub uses: Uses,
}

/// One step, with what it adds.
pub struct Inference {
    /// The proofs inside it are blanks, which `cases` replaces.
    pub step: Step,
    pub conclusion: Fact,
    pub adds: Additions,
    /// Those of its facts that later steps use.
    pub used: Vec<usize>,
    /// A lemma's proof, or the sides that are ruled out.
    pub cases: Vec<Node>,
    pub uses: Uses,
}

/// The facts that a step or a case adds to its branch, and the variables that they open.
#[derive(Clone)]
pub struct Additions {
    pub facts: Range<usize>,
    pub vars: Range<Var>,
}

#[derive(Default)]
pub struct Uses {
    pub facts: BTreeSet<usize>,
    pub vars: BTreeSet<Var>,
}

impl Uses {
    fn of(item: &mut dyn VisitMentions, cases: &[Node]) -> Self {
        let mut uses = Self::default();
        item.visit(&mut |mention| match mention {
            Mention::Fact(fact) => uses.facts.extend([*fact]),
            Mention::Poly(p) => uses.vars.extend(p.variables()),
        });
        cases.iter().for_each(|case| uses.add(&case.uses, &case.assumed));
        uses
    }

    /// Adds what `other` uses from before its `own` facts and variables.
    fn add(&mut self, other: &Self, own: &Additions) {
        self.facts.extend(other.facts.range(..own.facts.start));
        self.vars.extend(other.vars.range(..own.vars.start));
    }

    /// Whether the step before these uses is wanted or used, in which case its own join them.
    fn reach(&mut self, inference: &mut Inference, is_wanted: bool) -> bool {
        inference.used = self.facts.range(inference.adds.facts.clone()).copied().collect();
        (is_wanted || self.touches(&inference.adds))
            .then(|| self.add(&inference.uses, &inference.adds))
            .is_some()
    }

    fn touches(&self, span: &Additions) -> bool {
        self.facts.range(span.facts.clone()).next().is_some()
            || self.vars.range(span.vars.clone()).next().is_some()
    }
}

impl Tree {
    /// With every step and case of the certificate.
    pub fn whole(problem: &Problem, moves: Vec<Move>, budget: &Budget) -> Result<Self, Rejection> {
        Replay { budget, prunes: false, negation: None }.root(problem, moves)
    }

    /// Without the steps that nothing uses, and the splits of which one case does without its facts.
    pub fn pruned(problem: &Problem, moves: Vec<Move>, budget: &Budget) -> Result<Self, Rejection> {
        Replay { budget, prunes: true, negation: None }.root(problem, moves)
    }

    /// Keeps the `wanted` moves and those that they rest on.
    pub fn retain(&mut self, wanted: impl Fn(&RootMove) -> bool) {
        self.uses = Uses::default();
        retain_backwards(&mut self.moves, |next| {
            let is_wanted = wanted(next);
            let (uses, adds) = match next {
                RootMove::Step(inference) => return self.uses.reach(inference, is_wanted),
                RootMove::Discharge { proof, adds, .. } => (&proof.uses, adds),
            };
            (is_wanted || self.uses.touches(adds)).then(|| self.uses.add(uses, adds)).is_some()
        });
    }

    /// Every node, each before those inside it.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        let tops = self.moves.iter().flat_map(|next| match next {
            RootMove::Step(inference) => &inference.cases[..],
            RootMove::Discharge { proof, .. } => std::slice::from_ref(proof),
        });
        tops.flat_map(Node::nodes)
    }

    /// Every step, on the root branch or deeper.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        let own = self.moves.iter().filter_map(|next| match next {
            RootMove::Step(inference) => Some(inference),
            RootMove::Discharge { .. } => None,
        });
        own.chain(self.nodes().flat_map(|node| &node.steps)).map(|inference| &inference.step)
    }
}

impl Node {
    /// This node and all inside it.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            waiting.extend(node.steps.iter().flat_map(|inference| &inference.cases).chain(&node.cases).rev());
            Some(node)
        })
    }

    /// The facts from outside that it rests on.
    pub fn outer_uses(&self) -> impl Iterator<Item = usize> {
        self.uses.facts.range(..self.assumed.facts.start).copied()
    }
}

#[derive(Clone, Copy)]
struct Replay<'a> {
    budget: &'a Budget,
    prunes: bool,
    /// The first fact of the negated obligation, which an evaluation uses without naming it.
    negation: Option<usize>,
}

impl Replay<'_> {
    fn root(self, problem: &Problem, moves: Vec<Move>) -> Result<Tree, Rejection> {
        let mut tree = Tree { branch: problem.root.clone(), moves: Vec::new(), uses: Uses::default() };
        for next in moves {
            tree.moves.push(match next {
                Move::Step(step) => RootMove::Step(self.step(&mut tree.branch, step)?),
                Move::Discharge(obligation, proof) => {
                    let goal = problem.goals.get(obligation).ok_or(Rejection::OutOfOrder)?;
                    let inside = Self { negation: Some(tree.branch.facts.len()), ..self };
                    let proof = inside.node(&tree.branch, goal.fails.clone(), proof)?;
                    RootMove::Discharge {
                        obligation,
                        proof,
                        adds: self.assume(&mut tree.branch, goal.holds.clone())?,
                    }
                }
            });
        }
        tree.retain(|next| !self.prunes || matches!(next, RootMove::Discharge { .. }));
        Ok(tree)
    }

    fn assume(self, branch: &mut Branch, fact: Fact) -> Result<Additions, Rejection> {
        let (facts, vars) = (branch.facts.len(), branch.variables);
        branch.assume(fact, self.budget)?;
        Ok(Additions { facts: facts..branch.facts.len(), vars: vars..branch.variables })
    }

    fn step(self, branch: &mut Branch, mut step: Step) -> Result<Inference, Rejection> {
        let conclusion = branch.conclusion(&step, self.budget)?;
        let refuted = match &step {
            Step::Lemma(..) => vec![conclusion.negated()],
            Step::Resolve { fact, kept, .. } => {
                let sides = branch.sides(*fact)?;
                [&sides[..*kept], &sides[kept + 1..]].concat()
            }
            _ => Vec::new(),
        };
        let cases = self.each(branch, refuted, proofs_of(&mut step)).collect::<Result<Vec<_>, _>>()?;
        let uses = Uses::of(&mut step, &cases);
        Ok(Inference {
            adds: self.assume(branch, conclusion.clone())?,
            used: Vec::new(),
            step,
            conclusion,
            cases,
            uses,
        })
    }

    fn node(self, outer: &Branch, case: Fact, proof: Proof) -> Result<Node, Rejection> {
        self.budget.spend(8 + outer.facts.len() as u64 / 4)?;
        let mut branch = outer.clone();
        let assumed = self.assume(&mut branch, case.clone())?;
        let steps = proof.steps.into_iter().map(|step| self.step(&mut branch, step));
        let mut steps = steps.collect::<Result<Vec<_>, _>>()?;
        let mut node = self.close(branch, proof.close)?;
        retain_backwards(&mut steps, |inference| node.uses.reach(inference, !self.prunes));
        steps.append(&mut node.steps);
        node.uses.facts.retain(|fact| *fact < assumed.facts.end);
        node.uses.vars.retain(|var| *var < assumed.vars.end);
        Ok(Node { case, assumed, steps, ..node })
    }

    /// The end of a branch, as a node that assumes nothing.
    fn close(self, mut branch: Branch, mut close: Close) -> Result<Node, Rejection> {
        let split = match &close {
            Close::Split(p, _) => branch.signs(p)?.into(),
            Close::Residue(p, proofs) => {
                let residues = (0..proofs.len()).map(|i| branch.residue(p, proofs.len(), i));
                residues.collect::<Result<_, _>>()?
            }
            Close::Cases(fact, _) => branch.sides(*fact)?.to_vec(),
            Close::Sum(_) | Close::Evaluate { .. } => Vec::new(),
        };
        let mut cases = Vec::new();
        for case in self.each(&branch, split, cases_of(&mut close)) {
            match case? {
                // A case that is refuted without its own facts refutes the whole branch.
                case if self.prunes && !case.uses.touches(&case.assumed) => return Ok(case),
                case => cases.push(case),
            }
        }
        let mut uses = Uses::of(&mut close, &cases);
        uses.facts.extend(self.negation.filter(|_| matches!(close, Close::Evaluate { .. })));
        let case = Fact::TRUE;
        let assumed = self.assume(&mut branch, case.clone())?;
        Ok(Node { case, assumed, steps: Vec::new(), branch, close, cases, uses })
    }

    /// Takes each proof out of its place, and replays it on its case.
    fn each(
        self,
        branch: &Branch,
        cases: Vec<Fact>,
        proofs: &mut [Proof],
    ) -> impl Iterator<Item = Result<Node, Rejection>> {
        let blank = || Proof { steps: Vec::new(), close: Close::Sum(Cone::Sum(Vec::new())) };
        let proofs = proofs.iter_mut().map(move |proof| std::mem::replace(proof, blank()));
        cases.into_iter().zip(proofs).map(move |(case, proof)| self.node(branch, case, proof))
    }
}

/// Asks about the last item first, since what a step needs stands before it.
fn retain_backwards<T>(items: &mut Vec<T>, is_kept: impl FnMut(&mut T) -> bool) {
    items.reverse();
    items.retain_mut(is_kept);
    items.reverse();
}
