//! Decides every value of a covering in a window.
//!
//! `plan` cuts the window into stages. In each, `strikes` states the hypotheses and the families'
//! classes as classes of an index, `sieve` finds the indices that lie in none, and `run` has `problem`
//! decide those, while `audit` checks each step by other means. `state` keeps finished work on disk.
//!
//! For 4/a to 10^12 the classes leave very few values, and each of those is searched.

mod audit;
mod bounded;
mod class_cache;
mod direct_listing;
mod division;
mod domain;
mod ledger;
mod mutant;
mod plan;
mod problem;
mod recorded;
mod run;
mod sieve;
mod sieving_classes;
mod squares;
mod stage;
pub mod state;
mod window;
mod witnesses;
mod word;

pub use audit::Audited;
pub use bounded::{BoundVerdict, point_by_point, up_to};
pub use class_cache::SEARCH_STEPS;
pub use division::{MAX_SHARDS, Shard, WorkTally};
pub use ledger::{Ledger, Limits};
pub use plan::StagePlanner;
pub use problem::CoveringProblem;
pub use recorded::as_recorded;
pub use run::{Settings, ShardRun};
pub use sieve::Vectors;
pub use stage::WindowStage;
pub use window::Window;
pub use witnesses::{Unwritten, WitnessRows, witness_header};
