//! What proved families cover: whole congruence classes of `a`, and single values.
//!
//! In the family `4/(4xy - x - y) = ...`, fixing `x = 1` leaves `a = 3y - 1`, so it covers the class `2 (mod 3)`
//! from 2 on. A [`FamilySet`] lists such classes for a modulus. A [`Decider`] settles one point of a covering,
//! by a witness that the kernel has checked or by a complete search. The prover, the sweeper and `cover` share them.
//!
//! | files | job |
//! | --- | --- |
//! | `pencil`, `line`, `multilinear` | The classes of a cited family: which lines to try, and what each one holds. |
//! | `model`, `system`, `walk`, `search` | Whether a cited family has a value: its equations, and their integer points. |
//! | `standard`, `identity`, `divisor_sums` | The classes of a covering that cites no family, for any shape of sum. |
//!
//! A class holds for each of its members by an argument. No class, period or bound is inferred from samples.

mod cited;
mod class;
mod decider;
mod divisor_sums;
mod family_set;
mod identity;
mod line;
mod memo;
mod model;
mod multilinear;
mod padding;
mod pencil;
mod prepared;
mod search;
mod standard;
mod system;
mod walk;

pub use cited::CitedFamilies;
pub use class::FamilyClass;
pub use decider::{Decider, WitnessSearch};
pub use family_set::FamilySet;
pub use memo::Memo;
pub use model::{has_auxiliaries, has_function_in_numerator, says_prime};
pub use padding::made_distinct;
pub use standard::StandardFamily;

#[cfg(test)]
mod tests;
