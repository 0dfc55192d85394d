//! One stage of a window: its values that may be in the domain, and how they are decided.
//!
//! Under `252 | q`, the stage from 1000 to 10^6 has the candidates `q = 1008 + 252 index`.

use std::sync::Arc;

use num_bigint::BigInt;

use super::direct_listing::DirectListing;
use super::division::Cut;
use super::sieve::WheelPlan;
use super::sieving_classes::SievingClasses;
use crate::algebra::Linear;

/// Rough CPU times, for a line of the sieve and for the search of a survivor.
const SECONDS_PER_LINE: f64 = 1e-8;
const SECONDS_PER_SURVIVOR: f64 = 1e-5;

/// The offsets `first + step index`, for the indices below `count`. There is at least one.
pub struct Candidates {
    pub first: u128,
    pub step: u128,
    pub count: u128,
    /// The claim's variable, as a function of the index.
    pub variable: Linear,
}

impl Candidates {
    pub fn offset(&self, index: u128) -> u128 {
        self.first + self.step * index
    }

    pub fn value(&self, index: u128) -> BigInt {
        self.variable.at(&index.into())
    }

    /// How many lie below this offset.
    pub fn count_below(&self, offset: u128) -> u128 {
        offset.saturating_sub(self.first).div_ceil(self.step).min(self.count)
    }
}

pub struct SievePlan {
    pub candidates: Candidates,
    pub classes: SievingClasses,
    pub wheel: WheelPlan,
}

impl SievePlan {
    pub fn seconds(&self) -> f64 {
        SECONDS_PER_LINE * self.wheel.lines + SECONDS_PER_SURVIVOR * self.wheel.survivors
    }
}

pub enum StageMethod {
    /// The stage holds no point of the domain.
    Empty,
    Sieve(Box<SievePlan>),
    List(Candidates, Arc<DirectListing>),
}

pub struct WindowStage {
    pub cut: Cut,
    pub method: StageMethod,
}

impl WindowStage {
    pub fn candidates(&self) -> Option<&Candidates> {
        match &self.method {
            StageMethod::Empty => None,
            StageMethod::Sieve(plan) => Some(&plan.candidates),
            StageMethod::List(candidates, _) => Some(candidates),
        }
    }

    /// A guess at the CPU time, good to a factor of ten or so.
    pub fn seconds(&self) -> f64 {
        match &self.method {
            StageMethod::Empty => 0.0,
            StageMethod::Sieve(plan) => plan.seconds(),
            StageMethod::List(_, listing) => listing.seconds(&self.cut.offsets),
        }
    }
}
