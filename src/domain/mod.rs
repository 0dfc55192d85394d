//! What a condition says about one variable, as intervals and residue classes.
//!
//! On the line `n = k`, the condition `n > 10 and n - 4floor(n/4) = 3` is read as false up to 10, and
//! from there on true exactly at `3 (mod 4)`. A [`Reading`] gives each index the truth values that the
//! condition may have there, so it yields a subset and a superset of where it holds, and is exact where
//! they agree. `n is prime` may be true or false anywhere: its subset is empty, its superset everything.
//!
//! Every reading rests on an argument about polynomials, and none on values that were tried. The sweeper
//! and the counterexample search take supersets; a family's classes and the covering prover take subsets.

mod condition;
mod function;
mod integral;
mod line;
mod pattern;
mod reading;
mod restriction;
#[cfg(test)]
mod tests;

pub use condition::{conjuncts, read_hypotheses};
pub use integral::integral_classes;
pub use line::{Irregularity, Line};
pub use pattern::{Pattern, Truths};
pub use reading::Reading;
pub use restriction::Restriction;
