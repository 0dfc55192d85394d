//! A sweep that Lean checks: a sieve that is proved sound in Lean once, and the data for it.
//!
//! For 4/n, the classes modulo 840 leave six blocks. In each, a wheel leaves some rows, patterns strike
//! nearly all of a row, and each survivor gets a witness or, if it is a square, its root. Lean checks the
//! classes, that the rows tile the range, and that nothing is left. Nothing here is trusted.
//!
//! | files | job |
//! | --- | --- |
//! | `*.lean` | The sieve and its proof. |
//! | `goal`, `system`, `pack` | What is shown of each number, and classes as data. |
//! | `mask`, `plan`, `cost` | Which classes and wheels to use. |
//! | `rows`, `survivors`, `blocks`, `conclusion` | Sieving, and writing the theorems. |

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

mod blocks;
mod conclusion;
mod cost;
mod goal;
mod mask;
mod pack;
mod plan;
mod rows;
mod survivors;
mod system;

use blocks::{BlockWriter, SievedTree};
use conclusion::Conclusion;
pub use cost::Cost;
pub use goal::PointwiseGoal;
use mask::FiniteProgression;
use plan::BlockPlanner;
use survivors::Survivors;

use crate::kernel::budget::Budget;
use crate::kernel::claim::Claim;
use crate::solve;

const PRELUDE: &str =
    concat!(include_str!("identity.lean"), include_str!("rows.lean"), include_str!("goals.lean"));
/// Only for a claim about distinct denominators, since it takes Lean some seconds.
const DISTINCT: &str = include_str!("distinct.lean");

/// A family's classes may start late, so this many first values are sieved apart from the rest.
const EARLY_VALUES: u128 = 4_096;
/// The multiples of a prime `p` are struck only beyond `p` times the last exception. The early values reach that
/// far for the primes up to this.
const LARGEST_REDUCED_PRIME: u128 = 256;
/// The table for distinct denominators has a row for each `a` up to `r`.
const LARGEST_DISTINCT_NUMERATOR: u128 = 200;
/// For one row of that table.
const STEPS: u64 = 10_000_000;

/// Why there is no sweep for Lean.
pub enum BeyondLean {
    TooSlow,
    /// A search gave up, or no theorem would fit into Lean's memory.
    TooLarge,
}

pub struct Sweep {
    /// Definitions and theorems, of which the last is `all`.
    text: String,
    pub conclusion: Conclusion,
    cost: Cost,
}

/// Where a file has the theorems of its sweep with this number.
pub fn namespace(number: usize) -> String {
    format!("Sieve.sweep{}", number + 1)
}

/// The sieve with its proof, and the data of each sweep. Nothing if there is none.
pub fn text(sweeps: &[&Sweep]) -> String {
    if sweeps.is_empty() {
        return String::new();
    }
    let distinct = if sweeps.iter().any(|sweep| sweep.conclusion.small.is_some()) { DISTINCT } else { "" };
    let own = |(number, sweep): (usize, &&Sweep)| {
        format!("\nnamespace {0}\n{1}end {0}\n", namespace(number), sweep.text)
    };
    let data: String = sweeps.iter().enumerate().map(own).collect();
    format!("{PRELUDE}{distinct}\nend Sieve\nend\n\n/-! # Sweeps -/\n{data}")
}

/// What Lean needs for a file with these sweeps, apart from its other theorems.
pub fn estimate(sweeps: &[&Sweep]) -> Option<Cost> {
    let bytes = sweeps.iter().map(|sweep| sweep.cost.bytes).reduce(f64::max)?;
    Some(cost::PRELUDE + Cost { seconds: sweeps.iter().map(|sweep| sweep.cost.seconds).sum(), bytes })
}

/// Sieves for a claim of which `goal` was made, unless Lean would need more than `most_seconds`.
pub fn sweep(mut goal: PointwiseGoal, claim: &Claim, most_seconds: f64) -> Result<Sweep, BeyondLean> {
    let mut known = BTreeSet::new();
    let is_distinct = claim.covering().is_some_and(|covering| covering.shape.distinct);
    let small = is_distinct
        .then(|| distinct_sums(&goal, claim, &mut known).ok_or(BeyondLean::TooLarge))
        .transpose()?;
    let (text, cost, exceptions) = loop {
        match write(&goal, &known, most_seconds)? {
            Attempt::Written(text, cost, exceptions) => break (text, cost, exceptions),
            Attempt::LaterException(exception) => goal.last_exception = exception,
        }
    };
    let conclusion = Conclusion { goal, claim: claim.clone(), exceptions, small };
    Ok(Sweep { text: conclusion.goal() + &text, conclusion, cost })
}

enum Attempt {
    /// With all the exceptions.
    Written(String, Cost, BTreeSet<u128>),
    /// Its multiples may have been struck wrongly, so the sieve must start again.
    LaterException(u128),
}

/// The theorems for the early values and for the rest. `known` are exceptions without a search.
fn write(goal: &PointwiseGoal, known: &BTreeSet<u128>, most_seconds: f64) -> Result<Attempt, BeyondLean> {
    let (planner, &PointwiseGoal { least, bound, .. }) = (BlockPlanner::new(goal), goal);
    let middle = bound.min(least + EARLY_VALUES.max(LARGEST_REDUCED_PRIME * goal.last_exception));
    let (mut stages, mut survivors) = (Vec::new(), Survivors::new(goal, known.clone()));
    for (first, bound) in
        [(least, middle), (middle + 1, bound)].into_iter().filter(|(first, bound)| first <= bound)
    {
        let plan = planner.plan(FiniteProgression { first, step: 1, bound });
        match plan.cost(&planner) {
            Cost { bytes, .. } if bytes > cost::MOST_BYTES => return Err(BeyondLean::TooLarge),
            Cost { seconds, .. } if seconds > most_seconds => return Err(BeyondLean::TooSlow),
            _ => {}
        }
        let stage = SievedTree::new(goal, plan);
        survivors.decide(stage.survivors().collect()).ok_or(BeyondLean::TooLarge)?;
        match survivors.exceptions.last() {
            Some(&last) if goal.is_bare() && last > goal.last_exception => {
                return Ok(Attempt::LaterException(last));
            }
            _ => stages.push(stage),
        }
    }
    let mut writer = BlockWriter::new(&planner, &survivors);
    let covers = stages.iter().map(|stage| writer.covers(stage));
    let all = covers.reduce(|early, rest| format!("{early}.join {rest} rfl")).ok_or(BeyondLean::TooLarge)?;

    let BlockWriter { text, seconds, bytes, .. } = writer;
    let cost = Cost { seconds, bytes: bytes + cost::SOURCE_BYTES * text.len() as f64 };
    if cost::PRELUDE.bytes + cost.bytes > cost::MOST_BYTES {
        return Err(BeyondLean::TooLarge);
    }
    let text = format!("{text}\ntheorem all : Covers goal {bound} {least} 1 := {all}\n");
    Ok(Attempt::Written(text, cost, survivors.exceptions))
}

/// For each `a` up to `r`, where a plain sum need not give a distinct one. Those with none are exceptions.
fn distinct_sums(
    goal: &PointwiseGoal,
    claim: &Claim,
    exceptions: &mut BTreeSet<u128>,
) -> Option<Vec<Vec<BigInt>>> {
    let mut sums = Vec::new();
    for a in 1..=goal.r.to_u128().filter(|r| *r <= LARGEST_DISTINCT_NUMERATOR)? {
        match solve::search(&goal.r, &a.into(), claim.covering()?.shape, &Budget::new(STEPS)).ok()? {
            Some(sum) => sums.push(sum),
            None => drop(exceptions.insert(a)),
        }
    }
    Some(sums)
}
