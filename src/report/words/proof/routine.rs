//! What a reader need not be told: a step such as "x > 0, since x >= 1", or that a denominator is
//! nonzero when it is also shown to be positive.

use super::bound::Summands;
use crate::kernel::certificate::{Assertion, Close, Step};
use crate::kernel::claim::{Condition, Formula, Relation};
use crate::kernel::obligation::{Kind, Obligation};
use crate::proof::{Inference, Node};

const ROUTINE_STEPS: usize = 12;
const ROUTINE_FACTS: usize = 4;

/// How many steps and closes it takes.
pub fn size(node: &Node) -> usize {
    node.nodes().map(|node| 1 + node.steps.len()).sum()
}

/// How many cases its closes end in.
pub fn leaves(node: &Node) -> usize {
    node.cases.iter().map(leaves).sum::<usize>().max(1)
}

/// Whether a reader would see it at once from the facts that it uses: it only adds, rounds and
/// substitutes, in a few steps.
pub fn is_routine(node: &Node) -> bool {
    let instantiates_case = |inference: &Inference| matches!(inference.step, Step::Instance { fact, .. } if node.assumed.facts.contains(&fact));
    size(node) <= ROUTINE_STEPS
        && node.outer_uses().count() <= ROUTINE_FACTS
        && !node.steps.iter().any(instantiates_case)
        && node.nodes().all(is_linear)
}

/// Whether its case is false of numbers alone, as `0 != 0` is.
pub fn is_absurd(node: &Node) -> bool {
    node.outer_uses().next().is_none() && node.case.polynomials().iter().all(|p| p.degree() == 0)
}

/// Whether its case is just the opposite of the one fact that it uses.
pub fn is_denied(node: &Node) -> bool {
    node.outer_uses().map(|fact| &*node.branch.facts[fact]).eq([&node.case.negated()])
}

fn is_linear(node: &Node) -> bool {
    let is_linear = |inference: &Inference| match &inference.step {
        Step::Cancel { zero, units, .. } => units.is_empty() || (zero.degree() == 0 && units.len() == 1),
        Step::Lemma(assertion, _) => !matches!(assertion, Assertion::Divides(..)),
        Step::Instance { .. } | Step::Resolve { .. } => true,
        _ => false,
    };
    let closes_linearly = match &node.close {
        Close::Sum(cone) => Summands::of(cone).is_linear(),
        Close::Split(..) | Close::Cases(..) => true,
        Close::Residue(..) | Close::Evaluate { .. } => false,
    };
    closes_linearly && node.steps.iter().all(is_linear)
}

/// Whether it repeats an earlier obligation, or says that something is nonzero which another says
/// is positive.
pub fn is_implied(index: usize, obligations: &[Obligation]) -> bool {
    let Obligation { kind, condition } = &obligations[index];
    let positive = match condition {
        Some(Condition::Compare(divisor, _)) if *kind == Kind::Defined => {
            Condition::compare(divisor.clone(), Relation::Greater, Formula::number(0))
        }
        _ => return *kind != Kind::Condition && obligations[..index].contains(&obligations[index]),
    };
    obligations
        .iter()
        .any(|other| other.kind == Kind::Positive && other.condition.as_ref() == Some(&positive))
}
