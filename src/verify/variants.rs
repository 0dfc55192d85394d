//! Claims near the one that was stated, each put to the kernel.
//!
//! `n^2 >= n` is proved without its hypothesis `n >= 1` too, which is therefore unused.

use num_bigint::BigInt;

use super::options::Options;
use super::point::theorem_within;
use crate::kernel::claim::{Claim, Point};
use crate::kernel::theorem::Citations;
use crate::prove::Outlook;

/// A variant's search may take half as many steps again as the claim's own did, and these.
const EXTRA_STEPS: u64 = 120_000;
/// Each takes a search.
const MOST_HYPOTHESES: usize = 24;

#[derive(Clone, Copy)]
pub struct Variants<'a> {
    pub citations: &'a Citations,
    /// The steps that the search took on the claim itself.
    pub spent: u64,
    pub options: Options,
}

impl Variants<'_> {
    /// The error is a counterexample, if one turned up. They are sought `near` a known one first.
    pub fn prove(self, variant: Claim, near: Option<&[BigInt]>) -> Result<(), Option<Point>> {
        let steps = (self.spent + self.spent / 2 + EXTRA_STEPS).min(self.options.budget / 50);
        theorem_within(variant, self.citations, Outlook::LikelyFalse(near), steps, self.options).map(drop)
    }

    /// Places among the first `count` of `given` that can all be left out together.
    pub fn unused_hypotheses(self, claim: &Claim, count: usize) -> Vec<usize> {
        let (mut weaker, mut unused) = (claim.clone(), Vec::new());
        for place in (0..count.min(MOST_HYPOTHESES)).rev() {
            let mut variant = weaker.clone();
            variant.given.remove(place);
            if self.prove(variant.clone(), None).is_ok() {
                weaker = variant;
                unused.insert(0, place);
            }
        }
        unused
    }
}
