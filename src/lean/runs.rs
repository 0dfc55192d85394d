//! A long proof, shared out among several runs of the checker, since Lean frees no memory within a theorem.
//!
//! Of a split into 1,000 cases, each run checks the steps that lead up to it and perhaps 200 of the cases.

use std::collections::HashMap;

use super::cost::{MOST_IN_A_SPEC, MOST_IN_A_THEOREM, STEPS_IN_A_UNIT};
use super::entry::{Omission, Translated};
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Close, Cone, Step};
use crate::kernel::rules::Branch;
use crate::proof::{Inference, Node, RootMove, Tree};

/// A run gets parts up to this cost.
const PREFERRED: u64 = MOST_IN_A_THEOREM / 3;
/// What a step or a case costs apart from its arithmetic.
const STEP: u64 = 20;

#[derive(Default)]
pub struct Runs {
    /// The run that checks this node and all inside it. All runs check the nodes around those.
    parts: HashMap<*const Node, usize>,
    /// The number of the last run.
    pub last: usize,
    /// The cost of the last run's parts.
    filled: u64,
    /// The greatest such cost of any run.
    fullest: u64,
    /// The cost of what every run checks.
    shared: u64,
    /// Of each node alone, and with all inside it.
    costs: HashMap<*const Node, [u64; 2]>,
}

impl Runs {
    /// `shared` is what each run costs before it comes to the proof.
    pub fn of(tree: &Tree, shared: u64) -> Translated<Self> {
        let (mut runs, mut tops) = (Self { shared, ..Self::default() }, Vec::new());
        for next in &tree.moves {
            match next {
                RootMove::Step(inference) => {
                    runs.shared += step_cost(inference, &tree.branch)?;
                    tops.extend(&inference.cases);
                }
                RootMove::Discharge { proof, .. } => tops.push(proof),
            }
        }
        let total = tops.iter().map(|node| runs.subtree_cost(node)).sum::<Result<u64, _>>()?;
        if total > PREFERRED {
            tops.into_iter().for_each(|node| runs.assign(node));
        } else {
            runs.fullest = total;
        }
        let fits = runs.shared + runs.fullest <= MOST_IN_A_THEOREM
            && total + runs.shared * (runs.last as u64 + 1) <= MOST_IN_A_SPEC;
        fits.then_some(runs).ok_or(Omission::TooLarge)
    }

    pub fn run_of(&self, node: &Node) -> Option<usize> {
        self.parts.get(&std::ptr::from_ref(node)).copied()
    }

    fn subtree_cost(&mut self, node: &Node) -> Translated<u64> {
        let steps = node.steps.iter().map(|inference| step_cost(inference, &node.branch));
        let close = if let Close::Sum(cone) = &node.close { expansion_cost(cone, &node.branch)? } else { 0 };
        let own = STEP + close + steps.sum::<Result<u64, _>>()?;
        let total = own + inside(node).map(|case| self.subtree_cost(case)).sum::<Result<u64, _>>()?;
        self.costs.insert(node, [own, total]);
        Ok(total)
    }

    /// Gives the node to one run or, if it costs too much for that, each of the nodes inside it.
    fn assign(&mut self, node: &Node) {
        let [own, total] = self.costs[&std::ptr::from_ref(node)];
        if total > PREFERRED && own < total {
            self.shared += own;
            return inside(node).for_each(|case| self.assign(case));
        }
        if self.filled > 0 && self.filled + total > PREFERRED {
            (self.last, self.filled) = (self.last + 1, 0);
        }
        self.filled += total;
        self.fullest = self.fullest.max(self.filled);
        self.parts.insert(node, self.last);
    }
}

fn inside(node: &Node) -> impl Iterator<Item = &Node> {
    node.steps.iter().flat_map(|inference| &inference.cases).chain(&node.cases)
}

fn step_cost(Inference { step, conclusion, .. }: &Inference, branch: &Branch) -> Translated<u64> {
    let multiples = if let Step::Cancel { multiples, .. } = step { &multiples[..] } else { &[] };
    let sum = Cone::Sum(multiples.iter().map(|(p, equation)| Cone::Multiple(p.clone(), *equation)).collect());
    let size: u64 = conclusion.polynomials().iter().map(|p| p.size()).sum();
    Ok(STEP + size + expansion_cost(&sum, branch)?)
}

fn expansion_cost(cone: &Cone, branch: &Branch) -> Translated<u64> {
    let most = MOST_IN_A_THEOREM * STEPS_IN_A_UNIT;
    let budget = Budget::new(most);
    branch.expand(cone, &budget)?;
    // The checker walks along the branch to each fact.
    Ok((most - budget.left()) / STEPS_IN_A_UNIT + branch.facts.len() as u64 / 4)
}
