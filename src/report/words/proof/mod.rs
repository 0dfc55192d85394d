//! A certificate in words. Every reason given here is read off the certificate, or is an expansion
//! that is carried out here. The kernel has checked the certificate, not the words.
//!
//! The sum `(x - 1) + (-x) = -1` of a range and a negated goal reads "x > 0, since x >= 1."

use std::cell::Cell;

use super::budget::for_a_remark;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition, CoveringKind};
use crate::kernel::rules::Rejection;
use crate::kernel::theorem::{Problem, Theorem};
use crate::proof::{RootMove, Tree};
use crate::report::math::PrintScope;
use crate::report::model::{Block, paragraph};
use crate::verify::Outcome;

mod appeal;
mod argument;
mod bound;
mod direct;
mod ending;
mod narration;
mod notation;
mod obligations;
mod prose;
mod routine;

use narration::{Narration, Narrator};
use notation::SpecNotation;

/// For replaying one certificate and wording it.
const STEPS: u64 = 10_000_000;
/// A denominator with a longer spelling gets a letter.
const LONGEST_UNNAMED: usize = 20;

pub fn proof(outcome: &Outcome) -> Option<Block> {
    let theorem = outcome.theorem()?;
    let body = match super::covering::table(outcome) {
        Some(_) => vec![by_table(theorem.claim())],
        None => told(outcome, theorem, &Budget::new(STEPS)).unwrap_or_else(|_| {
            vec![paragraph!["The kernel has checked a certificate that is too large to put into words."]]
        }),
    };
    Some(Block::Section("Proof".to_owned(), body))
}

/// `None` if it is too large.
pub fn replayed(theorem: &Theorem) -> Option<Tree> {
    let budget = Budget::new(STEPS);
    let problem = Problem::new(theorem.claim(), theorem.citations(), &budget).ok()?;
    Tree::pruned(&problem, theorem.certificate().moves.clone(), &budget).ok()
}

fn by_table(claim: &Claim) -> Block {
    let scales = claim.covering().is_some_and(|covering| covering.kind != CoveringKind::Families);
    let excepts = claim.covering().is_some_and(|covering| !covering.except.is_empty());
    paragraph![
        "By cases on residues, every point of the domain is among the values under Classes",
        excepts.then_some(", or is a listed exception"),
        ". For each of them the kernel checks that the parameters lie in the domain of the family, which has \
         its own proof, and that the family gives this very fraction there.",
        scales.then_some(" To scale a solution is to multiply all its denominators by that number."),
    ]
}

fn told(outcome: &Outcome, theorem: &Theorem, budget: &Budget) -> Result<Vec<Block>, Rejection> {
    let claim = theorem.claim();
    let problem = Problem::new(claim, theorem.citations(), budget)?;
    let mut root = Tree::pruned(&problem, theorem.certificate().moves.clone(), budget)?;
    root.retain(|next| match next {
        RootMove::Discharge { obligation, .. } => !routine::is_implied(*obligation, &problem.obligations),
        RootMove::Step(_) => false,
    });
    let mut scope = PrintScope::of(claim).with_auxiliaries(problem.lowering.auxiliaries());
    let conditions = claim.given.iter().chain(problem.obligations.iter().flat_map(|o| &o.condition));
    scope.avoid(
        conditions
            .flat_map(Condition::formulas)
            .chain(claim.definitions.iter().map(|d| &d.formula))
            .collect(),
    );
    let mut blocks = name_denominators(claim, &mut scope);
    let notation = SpecNotation::new(claim, &problem.obligations, problem.lowering.clone(), &for_a_remark());
    let narrator =
        Narrator { outcome, notation, budget, families: Cell::new(None), last_number: Cell::new(0) };
    blocks.extend(Narration::new(&narrator, scope).whole_proof(&problem, &root));
    Ok(blocks)
}

fn name_denominators(claim: &Claim, scope: &mut PrintScope) -> Vec<Block> {
    let Some(decomposition) = claim.decomposition() else { return Vec::new() };
    let mut blocks = Vec::new();
    let terms = decomposition.terms.iter().map(|term| term.denominator());
    for (i, denominator) in [decomposition.a.clone()].into_iter().chain(terms).enumerate() {
        let long = scope.formula(&denominator);
        if long.plain.len() > LONGEST_UNNAMED {
            let numbered = format!("d_{i}");
            let letters = [["a", "A"], ["b", "B"], ["c", "C"], ["d", "D"]];
            let letters = letters.get(i).filter(|_| decomposition.terms.len() <= 3);
            scope.abbreviate(denominator.clone(), letters.unwrap_or(&[&numbered, "d"]));
            blocks.push(Block::Display(scope.formula(&denominator).equals(long)));
        }
    }
    if !blocks.is_empty() {
        blocks.insert(0, paragraph!["Write"]);
    }
    blocks
}
