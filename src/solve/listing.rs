//! All the solutions of one equation: one by one, or on all cores, or only their number.
//!
//! For 4/13, [`Equation::solutions`] yields (4, 18, 468), (4, 20, 130), (4, 26, 52) and (5, 10, 130).
//! [`Equation::count`] gives 4, or 24 if each order counts.

use std::borrow::Borrow;
use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_traits::Zero;
use rayon::prelude::*;

use super::big::{FactoredRest, FactoringEffort};
use super::bundle::Bundle;
use super::equation::Equation;
use super::limit::{Limit, MOST_SORTED};
use super::tree::{DepthFirst, STEPS_EACH, SearchBranch};
use crate::algebra::share::within;
use crate::kernel::budget::Budget;

/// The branches that are worked on at once. It is fixed, so a budget ends at one place on every machine.
const BATCH: usize = 32;
/// For showing at the start that there are infinitely many solutions, which the walk may meet only late.
const STEPS_FOR_INFINITY: u64 = 1 << 22;

/// A complete walk of an equation's tree.
struct Listing {
    equation: Equation,
    walk: DepthFirst,
}

impl Listing {
    fn new(equation: &Equation, budget: &Budget) -> Result<Self, Limit> {
        // The shortest sum that is zero has three terms, or four odd ones.
        let short = equation.shape.terms.saturating_sub(3 + usize::from(equation.shape.odd));
        if equation.shape.signed && short > 0 {
            let steps = STEPS_FOR_INFINITY.min(budget.left() / 2);
            if let Ok(Some(_)) = within(budget, steps, |share| equation.with_terms(short).find(share))? {
                return Err(Limit::Infinite);
            }
        }
        Ok(Self { equation: equation.clone(), walk: equation.walk(u64::MAX) })
    }

    fn bundles(&self, branch: &SearchBranch, budget: &Budget) -> Result<Vec<Bundle>, Limit> {
        let mut bundles = Vec::new();
        let all_pairs =
            |rest: &FactoredRest, prefix: &[BigInt]| rest.pairs(prefix.last(), self.equation.shape, budget);
        self.equation.solve_branch::<()>(branch, FactoringEffort::Full, budget, all_pairs, |bundle| {
            bundles.push(bundle);
            ControlFlow::Continue(())
        })?;
        Ok(bundles)
    }

    /// The next branches. Fails at once where the budget plainly cannot pay for what is ahead.
    fn batch(&mut self, budget: &Budget) -> Result<Vec<SearchBranch>, Limit> {
        let branches = std::iter::from_fn(|| self.walk.next_branch(budget).transpose()).take(BATCH);
        let branches: Vec<SearchBranch> = branches.collect::<Result<_, _>>()?;
        match self.walk.candidates_ahead().checked_mul(STEPS_EACH) {
            None => return Err(Limit::Candidates),
            Some(steps) if steps > budget.left() => return Err(Limit::Steps),
            Some(_) => {}
        }
        // Factored before the threads start, so that they do not race to pay for it.
        if branches.iter().any(|branch| branch.node.in_words(branch.run.as_ref()).is_none()) {
            self.equation.rest(&self.equation.root, FactoringEffort::Full, budget)?;
        }
        Ok(branches)
    }

    /// Digests the branches on all threads, and visits the results in order, with the share that is done.
    fn each_branch<T: Send>(
        mut self,
        budget: &Budget,
        digest: impl Fn(Vec<Bundle>) -> T + Sync,
        mut visit: impl FnMut(T, f64) -> ControlFlow<()>,
    ) -> Result<(), Limit> {
        loop {
            let branches = self.batch(budget)?;
            if branches.is_empty() {
                return Ok(());
            }
            let work = |branch: &SearchBranch, steps: u64| {
                let share = Budget::new(steps);
                self.bundles(branch, &share).map(|bundles| (digest(bundles), steps - share.left()))
            };
            let share = budget.left() / branches.len() as u64;
            let results: Vec<_> = branches.par_iter().map(|branch| work(branch, share)).collect();
            for (branch, result) in branches.iter().zip(results) {
                let (digested, steps) = match result {
                    Err(limit) if limit.is_budget() => work(branch, budget.left())?,
                    result => result?,
                };
                budget.spend(steps)?;
                if visit(digested, self.walk.progress()).is_break() {
                    return Ok(());
                }
            }
        }
    }
}

impl Equation {
    /// Visits all solutions in ascending order, a batch at a time, with the share of the work that is done.
    pub fn list(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(&[Bundle], f64) -> ControlFlow<()>,
    ) -> Result<(), Limit> {
        let listing = Listing::new(self, budget)?;
        if !self.shape.signed {
            return listing.each_branch(budget, |bundles| bundles, |bundles, done| visit(&bundles, done));
        }
        let (mut held, mut size) = (Vec::new(), 0);
        let hold = |bundles: Vec<Bundle>, done| {
            size += bundles.iter().map(Bundle::size).sum::<usize>();
            held.extend(bundles);
            if size > MOST_SORTED { ControlFlow::Break(()) } else { visit(&[], done) }
        };
        listing.each_branch(budget, |bundles| bundles, hold)?;
        if size > MOST_SORTED {
            return Err(Limit::Sorting);
        }
        let mut all: Vec<_> = held.into_iter().flat_map(each_solution).collect();
        all.sort_unstable();
        let _ = all.into_iter().try_for_each(|solution| visit(&[Bundle::single(solution)], 1.0));
        Ok(())
    }

    /// `ordered` counts each order of the denominators.
    pub fn count(
        &self,
        ordered: bool,
        budget: &Budget,
        mut progress: impl FnMut(f64),
    ) -> Result<BigInt, Limit> {
        if self.shape.terms == 2 && !self.root.u.is_zero() && self.root.has_sign_and_parity(self.shape) {
            match self.rest(&self.root, FactoringEffort::Full, budget)?.count_pairs(self.shape, budget) {
                Err(Limit::Divisors) => {}
                counts => return counts.map(|[sorted, orders]| if ordered { orders } else { sorted }),
            }
        }
        let mut total = BigInt::zero();
        let digest = |bundles: Vec<Bundle>| Bundle::count(&bundles, ordered);
        Listing::new(self, budget)?.each_branch(budget, digest, |count, done| {
            total += count;
            progress(done);
            ControlFlow::Continue(())
        })?;
        Ok(total)
    }

    /// The solutions in ascending order, each found when it is asked for; signed ones are all found at the
    /// first. A limit that is met is the last item.
    pub fn solutions<B: Borrow<Budget>>(
        &self,
        budget: B,
    ) -> impl Iterator<Item = Result<Vec<BigInt>, Limit>> + use<B> {
        let mut listing = Some(Listing { equation: self.clone(), walk: self.walk(u64::MAX) });
        let next_bundles = move || {
            let (mut current, budget) = (listing.take()?, budget.borrow());
            if current.equation.shape.signed {
                let mut all = Vec::new();
                let listed = current.equation.list(budget, |bundles, _| {
                    all.extend_from_slice(bundles);
                    ControlFlow::Continue(())
                });
                return Some(listed.map(|()| all));
            }
            let branch = current.walk.next_branch(budget).transpose()?;
            let bundles = branch.and_then(|branch| current.bundles(&branch, budget));
            listing = bundles.is_ok().then_some(current);
            Some(bundles)
        };
        std::iter::from_fn(next_bundles).flat_map(|bundles| {
            let limit = bundles.as_ref().err().copied();
            bundles.into_iter().flatten().flat_map(each_solution).map(Ok).chain(limit.map(Err))
        })
    }
}

fn each_solution(bundle: Bundle) -> impl Iterator<Item = Vec<BigInt>> {
    (0..bundle.size()).map(move |place| bundle.solution(place))
}
