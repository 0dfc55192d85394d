//! The tree of partial sums, for any shape. Denominators are chosen in order of size.
//!
//! With `j` terms left for `u/v`, the next is at most `jv/u`. For 1 in four terms the root has the
//! candidates 2, 3 and 4, and below 2 the rest is 1/2, with the candidates 3 to 6. The tree stops where
//! three terms are left, and hands those candidates out in [`SearchBranch`]es.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::limit::Limit;
use crate::kernel::budget::Budget;
use crate::kernel::number::gcd;
use crate::kernel::shape::Shape;

/// The least that one candidate costs.
pub const STEPS_EACH: u64 = 8;

/// How many candidates make a branch worth handing to a thread, in words and in big integers.
const WORD_BRANCH: u64 = 512;
const BIG_BRANCH: u64 = 8;

/// The denominators chosen so far, and the rest `u/v`: in lowest terms, with `v` positive.
#[derive(Debug)]
pub(super) struct PartialSum {
    pub chosen: Vec<BigInt>,
    pub u: BigInt,
    pub v: BigInt,
}

/// The `count` denominators `first`, `first + step`, and so on. They have one sign.
#[derive(Clone, Debug)]
pub(super) struct DenominatorRun {
    pub first: BigInt,
    pub step: i64,
    /// Saturates at `u64::MAX`.
    pub count: u64,
}

impl DenominatorRun {
    pub fn at(&self, place: u64) -> BigInt {
        &self.first + i128::from(self.step) * i128::from(place)
    }

    fn take(&mut self, most: u64) -> Self {
        let taken = Self { count: self.count.min(most), ..self.clone() };
        (self.first, self.count) = (self.at(taken.count), self.count - taken.count);
        taken
    }
}

impl PartialSum {
    /// `n` is not zero.
    pub fn root(r: &BigInt, n: &BigInt) -> Self {
        let common = gcd(r, n) * n.signum();
        Self { chosen: Vec::new(), u: r / &common, v: n / &common }
    }

    /// A sum of `j` odd unit fractions has an odd denominator, and a numerator of the parity of `j`.
    /// Where these hold for a node, they hold for all below it.
    pub fn has_sign_and_parity(&self, shape: Shape) -> bool {
        let left = shape.terms - self.chosen.len();
        (shape.signed || self.u.is_positive())
            && (!shape.odd || self.v.is_odd() && self.u.is_odd() == left.is_odd())
    }

    fn minus(&self, b: BigInt, budget: &Budget) -> Result<Self, Limit> {
        let (u, v) = (&self.u * &b - &self.v, &self.v * &b);
        budget.spend_on_products(2 * STEPS_EACH, v.bits(), b.bits())?;
        budget.spend_on_gcd(u.bits(), v.bits())?;
        Ok(Self { chosen: [&self.chosen[..], &[b]].concat(), ..Self::root(&u, &v) })
    }

    /// The least size of the next denominator. Terms of one size must have one sign, or they cancel.
    fn least_size(&self, negative: bool, shape: Shape) -> BigInt {
        let after = |last: &BigInt| last.abs() + u8::from(shape.distinct || last.is_negative() != negative);
        self.chosen.last().map_or_else(BigInt::one, after)
    }

    /// The candidates for the next denominator, those that leave the least first.
    fn candidates(&self, shape: Shape) -> Vec<DenominatorRun> {
        let (u, negative, left) = (self.u.abs(), self.u.is_negative(), shape.terms - self.chosen.len());
        let stride = 1 + i64::from(shape.odd);
        let run = |mut least: BigInt, mut most: BigInt, negative: bool, descending: bool| {
            if shape.odd {
                (least, most) = (least | BigInt::one(), (most - 1) | BigInt::one());
            }
            let count: BigInt = (least <= most).then(|| (&most - &least) / stride + 1)?;
            let (first, step) = if descending { (most, -stride) } else { (least, stride) };
            let sign = if negative { -1 } else { 1 };
            Some(DenominatorRun {
                first: first * sign,
                step: step * sign,
                count: count.to_u64().unwrap_or(u64::MAX),
            })
        };
        let (least, greedy) = (self.least_size(negative, shape), &self.v / &u);
        let mut runs = vec![run(least.clone().max(&greedy + 1), self.largest_size(shape), negative, false)];
        if shape.signed {
            // A term that overshoots, and a term of the wrong sign, which the others must outweigh.
            runs.push(run(least, greedy, negative, true));
            runs.push(run(self.least_size(!negative, shape), &self.v * (left - 2) / &u, !negative, false));
        }
        runs.into_iter().flatten().collect()
    }

    /// The largest denominator from which on the remaining terms can still sum to the rest.
    fn largest_size(&self, shape: Shape) -> BigInt {
        let (u, left) = (self.u.abs(), (shape.terms - self.chosen.len()) as u128);
        let bound = &self.v * left / &u;
        let Some(bound) = bound.to_u16().filter(|_| shape.distinct && left > 3) else { return bound };
        // Distinct small terms fall well short of equal ones. Rounding up keeps every solution.
        let (rest, stride) = ((u << 60u8) / &self.v, 1 + u128::from(shape.odd));
        let reach = |b: u128| (0..left).map(|i| (1u128 << 60).div_ceil(b + stride * i)).sum::<u128>();
        (1..=bound).rev().find(|&b| rest <= reach(b.into()).into()).unwrap_or(0).into()
    }

    /// The rest, where all that is computed below it fits in words.
    pub fn in_words(&self, run: Option<&DenominatorRun>) -> Option<(i64, u64)> {
        let (u, v) = (self.u.to_i64()?, self.v.to_u64()?);
        let size = |b: BigInt| b.magnitude().to_u64();
        let b = run.map_or(Some(1), |run| Some(size(run.at(0))?.max(size(run.at(run.count - 1))?)))?;
        let fits = |x: u64, bits: u32| u128::from(x) * u128::from(b) < 1 << bits;
        (fits(v, 63) && fits(u.unsigned_abs(), 60) && (run.is_none() || v < 1 << 60)).then_some((u, v))
    }
}

/// A piece of the search that can be worked on alone.
#[derive(Debug)]
pub struct SearchBranch {
    pub(super) node: Arc<PartialSum>,
    /// Candidates for the third term from the end. `None` if fewer terms are left, or the rest is zero.
    pub(super) run: Option<DenominatorRun>,
}

struct OpenNode {
    node: Arc<PartialSum>,
    /// In reverse order of use.
    runs: Vec<DenominatorRun>,
    tried: f64,
    total: f64,
}

/// A depth-first walk. For positive terms, its branches hold the solutions in ascending order.
pub(super) struct DepthFirst {
    shape: Shape,
    /// No more than this many candidates of a run are tried.
    width: u64,
    /// Whether the width has left a candidate out.
    pub pruned: bool,
    next: Option<Arc<PartialSum>>,
    stack: Vec<OpenNode>,
}

impl DepthFirst {
    pub fn new(root: Arc<PartialSum>, shape: Shape, width: u64) -> Self {
        let next = root.has_sign_and_parity(shape).then_some(root);
        Self { shape, width, pruned: false, next, stack: Vec::new() }
    }

    pub fn next_branch(&mut self, budget: &Budget) -> Result<Option<SearchBranch>, Limit> {
        loop {
            if let Some(node) = self.next.take() {
                if node.u.is_zero() || self.shape.terms < 3 {
                    return Ok(Some(SearchBranch { node, run: None }));
                }
                budget.spend_on_products(STEPS_EACH, node.v.bits(), node.u.bits())?;
                self.enter(node);
            }
            let Some(frame) = self.stack.last_mut() else { return Ok(None) };
            frame.runs.retain(|run| run.count > 0);
            let Some(run) = frame.runs.last_mut() else {
                self.stack.pop();
                continue;
            };
            if frame.node.chosen.len() + 3 < self.shape.terms {
                frame.tried += 1.0;
                self.next = Some(Arc::new(frame.node.minus(run.take(1).first, budget)?));
                continue;
            }
            let long = DenominatorRun { count: run.count.min(WORD_BRANCH), ..run.clone() };
            let run = run.take(frame.node.in_words(Some(&long)).map_or(BIG_BRANCH, |_| WORD_BRANCH));
            frame.tried += run.count as f64;
            return Ok(Some(SearchBranch { node: frame.node.clone(), run: Some(run) }));
        }
    }

    fn enter(&mut self, node: Arc<PartialSum>) {
        let mut runs = node.candidates(self.shape);
        runs.reverse();
        for run in &mut runs {
            self.pruned |= run.count > self.width;
            run.count = run.count.min(self.width);
        }
        let total = runs.iter().map(|run| run.count as f64).sum();
        self.stack.push(OpenNode { node, runs, tried: 0.0, total });
    }

    /// How many candidates are known to be still to come.
    pub fn candidates_ahead(&self) -> u64 {
        self.stack.iter().flat_map(|frame| &frame.runs).fold(0, |sum, run| run.count.saturating_add(sum))
    }

    /// The share that is done, as if all subtrees of a node had one size.
    pub fn progress(&self) -> f64 {
        self.stack.iter().rev().fold(1.0, |inner, frame| (frame.tried - 1.0 + inner).max(0.0) / frame.total)
    }
}
