//! Cuts a window into stages, and chooses each stage's wheel.
//!
//! For 4/a to 10^12 the stages end near 10^3, 10^6, 10^9 and 10^12. Under `a > 500 or a is odd`, another ends
//! at 500.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};
use rayon::prelude::*;

use super::class_cache::ClassCache;
use super::direct_listing::DirectListing;
use super::division::Cut;
use super::domain::{Domain, Stretch, linear};
use super::problem::CoveringProblem;
use super::sieve::{MAX_PERIOD, WheelPlan};
use super::sieving_classes::SievingClasses;
use super::stage::{Candidates, SievePlan, StageMethod, WindowStage};
use super::window::Window;
use crate::algebra::{Interval, Linear, RationalFunction, factor};
use crate::kernel::budget::Budget;

/// Each stage is this many times as long as all before it. Small values come first, where exceptions
/// are, and at little cost, since a sieve's cost grows more slowly than its window.
const SIEVED_GROWTH: u128 = 1024;
/// Without a sieve, the work past an early exception is wasted in full, so stages grow slowly.
const SEARCHED_GROWTH: u128 = 4;
/// The first stage is no longer than this.
const FIRST_STAGE: u128 = 4096;
/// A shard lists its cells in memory, and walks past those of all the others.
const MAX_CELLS_PER_SHARD: f64 = (1 << 20) as f64;
const MAX_CELLS: f64 = (1 << 26) as f64;
/// Enough to even out the shards.
const LEAST_CELLS_PER_SHARD: f64 = 16.0;

/// Makes the stages of one window of a one-variable covering.
pub struct StagePlanner<'a> {
    window: &'a Window,
    pub domain: Domain<'a>,
    listing: Option<Arc<DirectListing>>,
    /// The classes of `r`, and `a` in the variable, if `r` is constant and `a` is linear.
    sievable: Option<(Arc<ClassCache>, RationalFunction)>,
}

impl<'a> StagePlanner<'a> {
    pub fn new(problem: &CoveringProblem<'a>, window: &'a Window) -> Self {
        let CoveringProblem { claim, covering, .. } = *problem;
        let (from, to) = window.ends(&(0..window.length));
        let r = linear(claim, &covering.r).and_then(|r| r.as_constant());
        let r = r.filter(|r| r.is_integer() && r.is_positive()).map(|r| r.to_integer());
        let a = linear(claim, &covering.a);
        let sievable = r.zip(a).map(|(r, a)| (problem.class_cache(&r), a));
        let listing = sievable.as_ref().and_then(|_| DirectListing::new(problem, window)).map(Arc::new);
        Self { window, domain: Domain::new(claim, &from, &to), listing, sievable }
    }

    /// The stages from this offset on. They are the same in every run of one release, whatever the machine and
    /// the number of threads.
    pub fn stages(&self, start: u128, shards: u32) -> Vec<WindowStage> {
        let later = self.borders().into_iter().filter(|&border| border > start);
        let borders: Vec<u128> = [start].into_iter().chain(later).collect();
        borders
            .par_windows(2)
            .with_max_len(1)
            .map(|pair| self.fresh_stage(pair[0]..pair[1], shards.into()))
            .collect()
    }

    fn borders(&self) -> Vec<u128> {
        let Window { origin, descending, length } = self.window;
        // A break at `v` lies between `v - 1` and `v`.
        let offset = |value: BigInt| if *descending { origin + 1 - value } else { value - origin };
        let mut breaks = self.domain.breaks();
        breaks.extend(self.class_breaks());
        let mut borders: Vec<u128> = breaks.into_iter().filter_map(|value| offset(value).to_u128()).collect();
        let growth = if self.sievable.is_some() { SIEVED_GROWTH } else { SEARCHED_GROWTH };
        let smaller = |&end: &u128| (end > FIRST_STAGE).then_some(end / growth);
        borders.extend(std::iter::successors(Some(*length), smaller));
        borders.extend(self.listing.iter().flat_map(|listed| [listed.offsets.start, listed.offsets.end]));
        borders.sort_unstable();
        borders.dedup();
        borders
    }

    /// Where `a` passes the cache's threshold, and where a class that starts late or ends does so: a stage can use
    /// only the classes that hold throughout it.
    fn class_breaks(&self) -> Vec<BigInt> {
        const MAX_BREAKS: usize = 32;
        let Some((cache, a)) = &self.sievable else { return Vec::new() };
        let (from, to) = self.window.ends(&(0..self.window.length));
        let classes = cache.own_classes().iter();
        let starts = classes
            .clone()
            .filter(|class| class.first > &class.modulus * FIRST_STAGE)
            .map(|class| class.first.clone());
        let ends =
            classes.filter_map(|class| class.last.clone().filter(|last| *last > &class.first + FIRST_STAGE));
        let levels = [cache.threshold()].into_iter().chain(starts.chain(ends).take(MAX_BREAKS));
        let (window, budget) = (Interval::between(&from, &to), Budget::new(u64::MAX));
        let crossings =
            |level: BigInt| a.minus(&level.into(), &budget)?.numerator.sign_changes(&window, &budget);
        levels.flat_map(crossings).flatten().collect()
    }

    /// Its modulus is its length, so that a shard is one interval of it.
    fn listed_stage(&self, offsets: &Range<u128>) -> Option<WindowStage> {
        let listing = self.listing.as_ref()?;
        let (candidates, _) = self.candidates(offsets)?;
        listing.suits(offsets, candidates.step).then(|| WindowStage {
            cut: Cut { offsets: offsets.clone(), modulus: offsets.end - offsets.start },
            method: StageMethod::List(candidates, Arc::clone(listing)),
        })
    }

    fn fresh_stage(&self, offsets: Range<u128>, shards: f64) -> WindowStage {
        if let Some(stage) = self.listed_stage(&offsets) {
            return stage;
        }
        let Some((candidates, stretch)) = self.candidates(&offsets) else {
            return WindowStage { cut: Cut { offsets, modulus: 1 }, method: StageMethod::Empty };
        };
        let least_cells = if shards > 1.0 { LEAST_CELLS_PER_SHARD * shards } else { 0.0 };
        let mut plan = self.sieve_plan(candidates, &stretch, &[], least_cells);
        let cell_modulus = plan.wheel.choose_cells(MAX_CELLS.min(MAX_CELLS_PER_SHARD * shards));
        let cut = Cut { offsets, modulus: cell_modulus * plan.candidates.step };
        WindowStage { cut, method: StageMethod::Sieve(plan) }
    }

    /// The stage for a recorded cut. `None` if its modulus cannot be part of a wheel.
    pub fn recorded_stage(&self, cut: Cut) -> Option<WindowStage> {
        if let Some(stage) = self.listed_stage(&cut.offsets).filter(|stage| stage.cut == cut) {
            return Some(stage);
        }
        let Some((candidates, stretch)) = self.candidates(&cut.offsets) else {
            return Some(WindowStage { cut, method: StageMethod::Empty });
        };
        let mut cell_primes = Vec::new();
        for (prime, exponent) in factor((cut.modulus / cut.modulus.gcd(&candidates.step)).try_into().ok()?) {
            let prime = u32::try_from(prime).ok().filter(|&prime| prime <= MAX_PERIOD)?;
            cell_primes.extend((0..exponent).map(|_| prime));
        }
        let plan = self.sieve_plan(candidates, &stretch, &cell_primes, 0.0);
        Some(WindowStage { cut, method: StageMethod::Sieve(plan) })
    }

    fn sieve_plan(
        &self,
        candidates: Candidates,
        stretch: &Stretch,
        cell_primes: &[u32],
        least_cells: f64,
    ) -> Box<SievePlan> {
        let classes =
            SievingClasses::new(&candidates.variable, candidates.count, stretch, self.sievable.as_ref());
        let wheel = WheelPlan::grow(&classes, candidates.count, cell_primes, least_cells);
        Box::new(SievePlan { candidates, classes, wheel })
    }

    /// `None` if these offsets are known to hold no point of the domain.
    fn candidates(&self, offsets: &Range<u128>) -> Option<(Candidates, Stretch)> {
        let (from, to) = self.window.ends(offsets);
        let stretch = self.domain.stretch(&from, &to)?;
        let (count, least) = (stretch.class.count(&from, &to), stretch.class.first_from(&from));
        let step = if count.is_one() { BigInt::one() } else { stretch.class.modulus.clone() };
        let variable = if self.window.descending {
            Linear { offset: least + &step * (&count - 1), slope: -&step }
        } else {
            Linear { offset: least, slope: step.clone() }
        };
        let small = |number: &BigInt| number.magnitude().to_u128().expect("it is within the window");
        let first = small(&(&variable.offset - &self.window.origin));
        Some((Candidates { first, step: small(&step), count: small(&count), variable }, stretch))
    }
}
