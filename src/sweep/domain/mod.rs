//! The domain of a one-variable claim within a window, in terms that can be sieved and counted.
//!
//! Under `4 | n + 1` and `n != 0 (mod 7)`, the candidates are the class `3 (mod 4)`, and a mask removes the
//! multiples of 7. This is a superset: what it lets through is left to the evaluator, which sees every survivor.

use num_bigint::BigInt;

use num_traits::{Signed, Zero};

mod count;
#[cfg(test)]
mod tests;

use crate::algebra::{Class, Interval, RationalFunction};
use crate::domain::{Line, Pattern, Reading, Restriction, Truths, conjuncts, read_hypotheses};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition, Formula, Property};

/// Past this many, the further breaks are not made.
const MAX_BREAKS: usize = 256;
/// Steps for reading one hypothesis.
const STEPS: u64 = 20_000_000;

/// The formula, if it is defined everywhere and a polynomial of degree at most 1 in the claim's variable.
pub fn linear(claim: &Claim, formula: &Formula) -> Option<RationalFunction> {
    let line = Line::through(&[BigInt::zero()], 0, Interval::default());
    let value = Restriction::new(claim, &line, &Budget::new(STEPS)).value(formula).ok();
    value.filter(|value| value.as_polynomial().is_some_and(|(p, _)| p.degree() <= 1))
}

/// What is known of the domain between two values.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub class: Class,
    /// Each is true on the domain, and true or false at every residue.
    pub masks: Vec<Pattern>,
    /// Each of these is prime on the domain.
    pub primes: Vec<RationalFunction>,
    /// Whether there is no hypothesis beyond the class and the masks.
    pub exact: bool,
}

/// The domain within a window.
pub struct Domain<'a> {
    claim: &'a Claim,
    from: BigInt,
    to: BigInt,
    readings: Vec<Reading>,
    primes: Vec<RationalFunction>,
}

impl<'a> Domain<'a> {
    /// The claim has one variable, and `from <= to`.
    pub fn new(claim: &'a Claim, from: &BigInt, to: &BigInt) -> Self {
        let prime = |given: &Condition| match given {
            Condition::Is(Property::Prime, value) => linear(claim, value),
            _ => None,
        };
        let readings = read_hypotheses(claim, Interval::between(from, to), STEPS);
        let primes = conjuncts(&claim.given).into_iter().filter_map(prime).collect();
        Self { claim, from: from.clone(), to: to.clone(), readings, primes }
    }

    /// The values of the window, but its first, at which the range or a hypothesis changes. They ascend.
    pub fn breaks(&self) -> Vec<BigInt> {
        let variable = &self.claim.variables[0];
        let mut all: Vec<BigInt> = variable.lower.iter().cloned().collect();
        all.extend(variable.upper.iter().map(|upper| upper + 1));
        for reading in &self.readings {
            if all.len() + reading.breaks().count() <= MAX_BREAKS {
                all.extend(reading.breaks().cloned());
            }
        }
        all.retain(|value| self.from < *value && *value <= self.to);
        all.sort();
        all.dedup();
        all
    }

    /// For a part of the window. `None` if it is known to hold no point.
    pub fn stretch(&self, from: &BigInt, to: &BigInt) -> Option<Stretch> {
        let range = Interval::from(&self.claim.variables[0]);
        if range.intersection(&Interval::between(from, to)).is_empty() {
            return None;
        }
        let (mut class, mut masks, mut exact) =
            (Class::all(), Vec::new(), range.contains(from) && range.contains(to));
        for (piece, pattern) in self.readings.iter().map(|reading| reading.piece_at(Some(from))) {
            exact &= piece.contains(to) && pattern.is_exact();
            let mask = if piece.contains(to) { pattern.superset() } else { continue };
            match (&mask.unusual_classes(|_| true)[..], mask.usual == Truths::TRUE) {
                ([], true) => {}
                ([], false) => return None,
                ([only], false) => class = class.intersection(only)?,
                _ => masks.push(mask),
            }
        }
        class.count(from, to).is_positive().then(|| Stretch {
            class,
            masks,
            primes: self.primes.clone(),
            exact,
        })
    }
}
