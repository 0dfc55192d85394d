//! What is asked of a sweep. The fields are the flags of `esc-verify sweep`.

use std::path::PathBuf;

use num_bigint::BigInt;

use super::target::SweepTarget;
use crate::sweep::{SEARCH_STEPS, Shard, Vectors};

pub const DEFAULT_MAX_EXCEPTIONS: u64 = 10_000;
pub const DEFAULT_BUDGET: u64 = SEARCH_STEPS;

#[derive(Clone)]
pub struct SweepRequest {
    pub target: SweepTarget,
    pub from: Option<BigInt>,
    pub to: Option<BigInt>,
    pub shard: Shard,
    pub state: Option<PathBuf>,
    /// Whether the state folder may be carried on to a larger `to`.
    pub extend: bool,
    pub witnesses: Option<PathBuf>,
    pub unsolved: Option<PathBuf>,
    /// Positive.
    pub max_exceptions: u64,
    /// The steps for searching one value.
    pub budget: u64,
    pub vectors: Vectors,
}
