//! Tries a claim at its first few points, to choose between readings. This proves nothing.

use num_bigint::BigInt;

use crate::kernel::budget::Budget;
use crate::kernel::claim::Claim;
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::obligation::{Kind, obligations};

const POINTS_OF_THE_DOMAIN: usize = 60;
const STEPS: u64 = 300_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trial {
    Holds,
    /// The sides agree, but something is undefined, not positive or no integer.
    Flawed,
    Unequal,
    NoPoint,
}

/// Every variable has a lower bound.
pub fn try_out(claim: &Claim) -> Trial {
    let (obligations, budget) = (obligations(claim), Budget::new(STEPS));
    let (mut offsets, mut trial, mut tried) = (vec![0; claim.variables.len()], Trial::NoPoint, 0);
    loop {
        let lowest = claim.variables.iter().map(|variable| variable.lower.clone().unwrap_or_default());
        let point: Vec<BigInt> = lowest.zip(&offsets).map(|(lower, offset)| lower + offset).collect();
        let mut evaluator = Evaluator::new(claim, &point, &budget);
        if evaluator.in_domain() == Ok(true) {
            tried += 1;
            trial = if trial == Trial::NoPoint { Trial::Holds } else { trial };
            for obligation in &obligations {
                match obligation.condition.as_ref().map(|condition| evaluator.holds(condition)) {
                    Some(Ok(false)) if matches!(obligation.kind, Kind::Equality | Kind::Condition) => {
                        return Trial::Unequal;
                    }
                    Some(Ok(false) | Err(Stuck::Undefined)) => trial = Trial::Flawed,
                    _ => {}
                }
            }
        }
        if tried == POINTS_OF_THE_DOMAIN || budget.left() == 0 || offsets.is_empty() {
            return trial;
        }
        advance(&mut offsets);
    }
}

/// The next tuple with the same sum, or the first with a sum greater by one.
fn advance(offsets: &mut [u32]) {
    let first = offsets.iter().position(|&offset| offset > 0).unwrap_or(offsets.len() - 1);
    let moved = std::mem::take(&mut offsets[first]);
    match offsets.get_mut(first + 1) {
        Some(next) => {
            *next += 1;
            offsets[0] = moved - 1;
        }
        None => offsets[0] = moved + 1,
    }
}
