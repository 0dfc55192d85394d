//! What a sweep is and how it is divided, as `sweep.json` records it: "4/a from 2 to 10^20, in 64 shards".

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use crate::covering::has_function_in_numerator;
use crate::sweep::division::{Cut, Shard};
use crate::sweep::problem::CoveringProblem;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    /// For people.
    pub claim: String,
    pub variable: String,
    pub fingerprint: String,
    pub from: BigInt,
    pub to: BigInt,
    /// How many points of the domain the window has, if they can be counted.
    pub values: Option<BigInt>,
    pub except: Vec<BigInt>,
    pub shards: u32,
    /// They tile the window.
    pub cuts: Vec<Cut>,
    /// `None` until a run has looked at the families.
    pub unmarked: Option<Unmarked>,
}

/// Whether the first release's work on this claim can be trusted. That release drew classes that do not hold from
/// some families, and it put no mark in its files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unmarked {
    Sound,
    Suspect,
}

impl Unmarked {
    /// The fault was to take a numerator with `floor`, `ceil` or `gcd` for constant along a line.
    pub fn of(problem: &CoveringProblem) -> Self {
        let is_suspect = problem.using.iter().any(|family| has_function_in_numerator(family.claim()));
        if is_suspect { Self::Suspect } else { Self::Sound }
    }
}

impl Job {
    /// The offset of a value, if it is one of this shard's.
    pub fn offset_in(&self, shard: Shard, value: &BigInt) -> Option<u128> {
        let offset = (value - &self.from).to_u128()?;
        let cut = self.cuts.iter().find(|cut| cut.offsets.contains(&offset))?;
        cut.share(shard).contains(&cut.residue(offset)).then_some(offset)
    }
}
