//! The classes that are to be had for a numerator: those of the seven modular equations, their multiples, and
//! the multiples of a value that has a solution. For `11/a`, `5 (mod 11)` gives `10 (mod 22)`, and `11/6` gives
//! `0 (mod 6)`.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigInt;

use crate::algebra::share::within;
use crate::algebra::{Class, divisors, gcd};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::shape::Shape;
use crate::solve;
use crate::solve::modular::closed_residues;

/// What it may take to find one solution. Where that is too little, the value counts as having none.
const STEPS_TO_SOLVE: u64 = 5_000_000;

/// Remembers what it has found, since moduli share their divisors.
pub struct ModularClasses {
    pub r: u64,
    /// By numerator and modulus.
    closed: HashMap<(u64, u64), Vec<u64>>,
    solved: HashMap<u64, bool>,
}

impl ModularClasses {
    pub fn new(r: u64) -> Self {
        Self { r, closed: HashMap::new(), solved: HashMap::new() }
    }

    /// Classes, ascending, whose moduli divide `modulus`, for the values that have just `common` in common with
    /// it. Each starts at its least positive member.
    pub fn classes(&mut self, modulus: u64, common: u64, budget: &Budget) -> Result<Vec<Class<u64>>, Spent> {
        let (scales, mut classes) = (divisors(common), Vec::new());
        for &scale in scales.iter().filter(|&&scale| scale > 1) {
            if self.is_solved(scale, budget)? {
                return Ok(vec![Class::new(0, scale)]);
            }
        }
        for scale in scales {
            // 8/(2n) is 4/n, which has more classes than 8/n.
            let numerator = self.r / gcd(self.r, scale);
            for divisor in divisors(modulus / scale) {
                crate::pool::end_if_abandoned();
                let closed = match self.closed.entry((numerator, divisor)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => place.insert(closed_residues(numerator, divisor, budget)?),
                };
                budget.spend(16 * closed.len() as u64)?;
                let scaled = closed.iter().map(|residue| Class::new(residue * scale, divisor * scale));
                classes.extend(scaled.filter(|class| class.residue > 0 || class.modulus == 1));
            }
        }
        classes.sort_unstable();
        classes.dedup();
        Ok(classes)
    }

    fn is_solved(&mut self, a: u64, budget: &Budget) -> Result<bool, Spent> {
        Ok(match self.solved.entry(a) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => *place.insert(solution(self.r, &a.into(), budget)?.is_some()),
        })
    }
}

/// The denominators of `r/a`, if a short search finds any.
pub fn solution(r: u64, a: &BigInt, budget: &Budget) -> Result<Option<Vec<BigInt>>, Spent> {
    let equation = solve::Equation::new(&r.into(), a, Shape::PLAIN);
    let found = within(budget, STEPS_TO_SOLVE, |share| equation.find(share))?;
    found.or_else(|_| budget.spend(1).map(|()| None))
}
