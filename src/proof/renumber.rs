//! A pruned tree as a certificate again. If the step that added fact 4 is gone, fact 5 becomes 4.

use super::mentions::{Mention, VisitMentions, cases_of, proofs_of};
use super::tree::{Additions, Inference, Node, RootMove, Tree};
use crate::kernel::certificate::{Move, Proof, Step};
use crate::kernel::poly::{Monomial, Poly, Var};
use crate::kernel::rules::Branch;

pub fn moves(root: &Branch, tree: Tree) -> Vec<Move> {
    let mut kept = Kept { facts: (0..root.facts.len()).collect(), vars: (0..root.variables).collect() };
    let renumbered = |next| match next {
        RootMove::Step(inference) => Move::Step(kept.step(inference)),
        RootMove::Discharge { obligation, proof, adds } => {
            let proof = kept.proof(proof);
            kept.extend(adds);
            Move::Discharge(obligation, proof)
        }
    };
    tree.moves.into_iter().map(renumbered).collect()
}

/// The old numbers of what is left on the branch, ascending. A position here is a new number.
struct Kept {
    facts: Vec<usize>,
    vars: Vec<Var>,
}

impl Kept {
    fn extend(&mut self, span: Additions) {
        self.facts.extend(span.facts);
        self.vars.extend(span.vars);
    }

    fn renumber(&self, item: &mut dyn VisitMentions) {
        let has_gap = self.vars.last().is_some_and(|last| *last as usize >= self.vars.len());
        let var = |old: Var| self.vars.partition_point(|kept| *kept < old) as Var;
        let renamed = |m: &Monomial| Monomial::new(m.powers().iter().map(|&(old, power)| (var(old), power)));
        item.visit(&mut |mention| match mention {
            Mention::Fact(fact) => *fact = self.facts.partition_point(|kept| kept < fact),
            Mention::Poly(p) if has_gap => {
                *p = Poly::from_terms(p.terms().iter().map(|(m, c)| (renamed(m), c.clone())));
            }
            Mention::Poly(_) => {}
        });
    }

    fn step(&mut self, Inference { mut step, adds, cases, .. }: Inference) -> Step {
        self.renumber(&mut step);
        self.fill(proofs_of(&mut step), cases);
        self.extend(adds);
        step
    }

    fn proof(&mut self, Node { assumed, steps, mut close, cases, .. }: Node) -> Proof {
        let (facts, vars) = (self.facts.len(), self.vars.len());
        self.extend(assumed);
        let steps = steps.into_iter().map(|inference| self.step(inference)).collect();
        self.renumber(&mut close);
        self.fill(cases_of(&mut close), cases);
        self.facts.truncate(facts);
        self.vars.truncate(vars);
        Proof { steps, close }
    }

    fn fill(&mut self, blanks: &mut [Proof], cases: Vec<Node>) {
        blanks.iter_mut().zip(cases).for_each(|(blank, case)| *blank = self.proof(case));
    }
}
