//! Solving, listing and counting, as values. Each has a budget, and ends soon after its flag is set.
//!
//! `Solve::new(&4.into(), &13.into(), Shape::PLAIN).count(false, |_| {})` is 4.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use num_bigint::BigInt;

use crate::kernel::budget::Budget;
use crate::kernel::shape::Shape;
use crate::pool::deep;
use crate::solve::Equation;
pub use crate::solve::{Bundle, Greedy, Limit};
use crate::text::grouped;

pub mod range;
mod selection;

const STEPS_FOR_ONE: u64 = 100_000_000;
const STEPS_FOR_ALL: u64 = 5_000_000_000;

/// A search that did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp {
    pub limit: Limit,
    /// The budget that it had.
    pub steps: u64,
}

/// Names the limit that was met, and offers a larger budget only where that would lift it.
impl fmt::Display for GaveUp {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let advice = if self.limit.is_budget() { "; --budget allows more" } else { "" };
        match self.limit {
            Limit::Steps => write!(out, "the search needs more than {} steps{advice}", grouped(self.steps)),
            limit => write!(out, "{limit}{advice}"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Solve {
    equation: Equation,
    steps: Option<u64>,
}

impl Solve {
    /// `r` and `n` are positive.
    pub fn new(r: &BigInt, n: &BigInt, shape: Shape) -> Self {
        Self { equation: Equation::new(r, n, shape), steps: None }
    }

    /// The steps of each call. `None` is the default, which is larger for all solutions than for one.
    pub fn with_steps(self, steps: Option<u64>) -> Self {
        Self { steps, ..self }
    }

    pub fn stopped_by(self, stop: Arc<AtomicBool>) -> Self {
        Self { equation: self.equation.stopped_by(stop), ..self }
    }

    pub fn with_terms(&self, terms: usize) -> Self {
        Self { equation: self.equation.with_terms(terms), ..*self }
    }

    /// `None` only after a complete search.
    pub fn one(&self) -> Result<Option<Vec<BigInt>>, GaveUp> {
        self.run(STEPS_FOR_ONE, |budget| self.equation.find(budget))
    }

    /// One with the fewest terms, whatever number the shape has.
    pub fn shortest(&self) -> Result<Option<Vec<BigInt>>, GaveUp> {
        self.run(STEPS_FOR_ALL, |budget| self.equation.shortest(budget))
    }

    pub fn greedy(&self) -> Result<Option<Greedy>, GaveUp> {
        self.run(STEPS_FOR_ONE, |budget| self.equation.greedy(budget))
    }

    /// On all cores. `progress` is told the share that is done.
    pub fn count(&self, ordered: bool, progress: impl FnMut(f64) + Send) -> Result<BigInt, GaveUp> {
        deep(|| self.run(STEPS_FOR_ALL, |budget| self.equation.count(ordered, budget, progress)))
    }

    /// On all cores. `visit` gets the solutions in ascending order, and the share that is done.
    pub fn list(&self, visit: impl FnMut(&[Bundle], f64) -> ControlFlow<()> + Send) -> Result<(), GaveUp> {
        deep(|| self.run(STEPS_FOR_ALL, |budget| self.equation.list(budget, visit)))
    }

    /// The same solutions, each found when it is asked for.
    #[cfg(any(test, feature = "python"))]
    pub fn solutions(&self) -> impl Iterator<Item = Result<Vec<BigInt>, GaveUp>> + Send + use<> {
        let steps = self.steps.unwrap_or(STEPS_FOR_ALL);
        self.equation
            .solutions(Budget::new(steps))
            .map(move |found| found.map_err(|limit| GaveUp { limit, steps }))
    }

    fn run<T>(&self, default: u64, search: impl FnOnce(&Budget) -> Result<T, Limit>) -> Result<T, GaveUp> {
        let steps = self.steps.unwrap_or(default);
        search(&Budget::new(steps)).map_err(|limit| GaveUp { limit, steps })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::Ordering::Relaxed;

    use super::*;

    #[test]
    fn solutions_come_lazily_and_end_when_stopped() {
        let stop = Arc::new(AtomicBool::new(false));
        let n: BigInt = BigInt::from(10).pow(12) + 39;
        let solve = Solve::new(&4.into(), &n, Shape::PLAIN).stopped_by(stop.clone());
        let mut solutions = solve.solutions();
        assert_eq!(solutions.next().unwrap().unwrap()[0], &n / 4 + 1);
        stop.store(true, Relaxed);
        assert_eq!(solutions.last().unwrap().unwrap_err().limit, Limit::Stopped);
        assert_eq!(solve.one().unwrap_err().limit, Limit::Stopped);
    }
}
