//! The moves of a certificate on its root branch, without those that a reader does not need.

use std::collections::BTreeSet;
use std::ops::Range;

use super::replay::{Node, Replay, Taken};
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Certificate, Move};
use crate::kernel::claim::{Condition, Formula, Relation};
use crate::kernel::obligation::{Kind, Obligation};
use crate::kernel::rules::{Branch, Rejection};
use crate::kernel::theorem::Problem;

pub struct Root<'a> {
    /// As it stands after the last move.
    pub branch: Branch,
    pub moves: Vec<Played<'a>>,
    /// The facts that the moves use.
    pub used: BTreeSet<usize>,
}

pub enum Played<'a> {
    Step(Taken<'a>),
    Discharge { obligation: usize, proof: Node<'a>, adds: Range<usize> },
}

impl<'a> Root<'a> {
    pub fn new(problem: &Problem, certificate: &'a Certificate, budget: &Budget) -> Result<Self, Rejection> {
        let Problem { obligations, goals, .. } = problem;
        let (mut branch, mut moves, mut used) = (problem.root.clone(), Vec::new(), BTreeSet::new());
        for next in &certificate.moves {
            let replay = Replay { budget, negation: branch.facts.len() };
            moves.push(match next {
                Move::Step(step) => Played::Step(Taken::new(&mut branch, step, replay)?),
                Move::Discharge(index, proof) => {
                    let proof = Node::new(&branch, goals[*index].negated(), proof, replay)?;
                    if obligations[*index].condition.is_some() {
                        branch.assume(goals[*index].clone(), budget)?;
                    }
                    Played::Discharge {
                        obligation: *index,
                        adds: proof.assumed.start..branch.facts.len(),
                        proof,
                    }
                }
            });
        }
        moves.reverse();
        moves.retain(|played| match played {
            Played::Step(taken) => taken.is_needed(&mut used),
            Played::Discharge { obligation, proof, adds } => {
                let needed =
                    used.range(adds.clone()).next().is_some() || !is_implied(*obligation, obligations);
                used.extend(proof.outer_uses().filter(|_| needed));
                needed
            }
        });
        moves.reverse();
        Ok(Self { branch, moves, used })
    }
}

/// Whether it repeats an earlier obligation, or says that something is nonzero which another says
/// is positive.
fn is_implied(index: usize, obligations: &[Obligation]) -> bool {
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
