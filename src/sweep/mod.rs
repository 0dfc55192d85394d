//! Decides every value of a covering in a window. For 4/a to 10^12, a sieve strikes nearly every value as a
//! member of a covered class, and the few that survive are searched.
//!
//! `plan` cuts the window into stages. In each, `sieving_classes` states the hypotheses and the families'
//! classes as classes of an index, `sieve` finds the indices that lie in none, and `run` has `problem` decide
//! those, while `audit` checks each step by other means. `state` keeps finished work on disk.
//!
//! | term | meaning |
//! | --- | --- |
//! | offset | The distance of a value from the window's start. |
//! | stage | An interval of offsets, with a sieve of its own. |
//! | candidate, index | A stage's values that may be in the domain form a progression. The index counts along it. |
//! | tile | A residue class of indices modulo the wheel, unless one class strikes all of it. |
//! | cell | The same modulo the wheel's first few primes: the unit of sharding and of saved work. |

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
pub use bounded::{BoundVerdict, has_early_point, point_by_point, up_to};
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
