//! A certificate replayed once on the kernel's branches: a tree that has the facts of each node and
//! what each step uses. Trimming, the worded proofs and the Lean export are folds over it.
//!
//! To prove `x^2 >= 0` a search may first split on the sign of `y`, and then close each case with
//! the square of `x`. The first case never mentions `y`, so [`Tree::pruned`] keeps just the square.
//!
//! Nothing here checks a step. That is the kernel's work.

use crate::kernel::budget::Budget;
use crate::kernel::certificate::Move;
use crate::kernel::rules::Rejection;
use crate::kernel::theorem::Problem;

mod mentions;
mod renumber;
#[cfg(test)]
mod tests;
mod tree;

#[cfg(test)]
pub use mentions::{Mention, VisitMentions};
pub use tree::{Inference, Node, RootMove, Tree};

/// The moves, without the steps and case splits that no obligation needs. Searches add facts
/// freely, and readers, the kernel and Lean are all better off without the idle ones.
pub fn trimmed(problem: &Problem, moves: Vec<Move>, budget: &Budget) -> Result<Vec<Move>, Rejection> {
    Ok(renumber::moves(&problem.root, Tree::pruned(problem, moves, budget)?))
}
