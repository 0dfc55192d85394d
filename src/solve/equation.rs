//! One equation: a fraction, and the shape of its sum. This file solves one branch of its tree.
//!
//! For 4/13 in three terms, the only branch has the least denominators 4 to 9. It gives a bundle for
//! `b = 4`, with (18, 468), (20, 130) and (26, 52), and one for `b = 5`, with (10, 130).

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::big::{FactoredRest, FactoringEffort};
use super::bundle::{Bundle, Pairs};
use super::limit::Limit;
use super::tree::{DepthFirst, PartialSum, SearchBranch};
use super::word;
use crate::kernel::budget::Budget;
use crate::kernel::shape::Shape;

#[derive(Clone, Debug)]
pub struct Equation {
    pub(super) root: Arc<PartialSum>,
    pub shape: Shape,
    stop: Option<Arc<AtomicBool>>,
    /// The root with its denominator factored, for each effort.
    factored: Arc<[OnceLock<FactoredRest>; 3]>,
}

impl Equation {
    /// `n` is not zero.
    pub fn new(r: &BigInt, n: &BigInt, shape: Shape) -> Self {
        Self { root: Arc::new(PartialSum::root(r, n)), shape, stop: None, factored: Arc::default() }
    }

    /// Once the flag is set, every search ends with [`Limit::Stopped`] at its next branch.
    pub fn stopped_by(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop: Some(stop), ..self }
    }

    pub fn with_terms(&self, terms: usize) -> Self {
        Self { shape: Shape { terms, ..self.shape }, ..self.clone() }
    }

    pub(super) fn walk(&self, width: u64) -> DepthFirst {
        DepthFirst::new(self.root.clone(), self.shape, width)
    }

    pub(super) fn proceed(&self) -> Result<(), Limit> {
        self.stop.as_deref().map_or(Ok(()), Limit::check_stop)
    }

    /// The rest at a node. Its factors come from those of the fraction and of the chosen denominators.
    pub(super) fn rest(
        &self,
        node: &PartialSum,
        effort: FactoringEffort,
        budget: &Budget,
    ) -> Result<FactoredRest, Limit> {
        let cell = &self.factored[effort as usize];
        let root = cell.get().cloned().map_or_else(|| FactoredRest::new(&self.root, effort, budget), Ok)?;
        cell.get_or_init(|| root.clone());
        node.chosen.iter().try_fold(root, |rest, b| rest.minus(b, effort, budget))
    }

    /// Visits the solutions of a branch in order. `big_pairs` completes the chosen denominators where
    /// words are too small. A rest of zero with three terms or more to go is [`Limit::Infinite`].
    pub(super) fn solve_branch<B>(
        &self,
        SearchBranch { node, run }: &SearchBranch,
        effort: FactoringEffort,
        budget: &Budget,
        mut big_pairs: impl FnMut(&FactoredRest, &[BigInt]) -> Result<Vec<[BigInt; 2]>, Limit>,
        mut visit: impl FnMut(Bundle) -> ControlFlow<B>,
    ) -> Result<Option<B>, Limit> {
        self.proceed()?;
        if node.u.is_zero() {
            return if self.shape.terms - node.chosen.len() >= 3 { Err(Limit::Infinite) } else { Ok(None) };
        }
        if self.shape.terms == 1 {
            let solution = node.u.abs().is_one().then(|| Bundle::single(vec![&node.v * &node.u]));
            return Ok(solution.and_then(|solution| visit(solution).break_value()));
        }
        let mut words = match node.in_words(run.as_ref()) {
            Some((u, v)) => Some(word::Solver::new(u, v, self.shape, budget)?),
            None => None,
        };
        let line = run.as_ref().and_then(|run| Some((run.first.to_i64()?, run.step)));
        let mut here = None;
        for place in 0..run.as_ref().map_or(1, |run| run.count) {
            let b = || run.as_ref().map(|run| run.at(place));
            let prefix = || Vec::from_iter(node.chosen.iter().cloned().chain(b()));
            let in_words = words
                .as_mut()
                .map(|solver| solver.pairs(line.map(|(b, step)| b + step * place as i64), budget));
            let pairs = match in_words {
                // Where words have too many pairs to hold, one of them may still be enough.
                None | Some(Err(Limit::Divisors)) => {
                    let mut rest = here.take().map_or_else(|| self.rest(node, effort, budget), Ok)?;
                    here = Some(rest.clone());
                    if let Some(b) = b() {
                        rest = rest.minus(&b, effort, budget)?;
                    }
                    let pairs = if rest.is_zero() { Vec::new() } else { big_pairs(&rest, &prefix())? };
                    (!pairs.is_empty()).then_some(Pairs::Big(pairs))
                }
                Some(pairs) => pairs?,
            };
            if let Some(end) = pairs.and_then(|pairs| visit(Bundle { prefix: prefix(), pairs }).break_value())
            {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }
}
