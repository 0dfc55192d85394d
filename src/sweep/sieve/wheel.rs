//! The wheel: a modulus whose live residues are the tiles of a sieve.

use std::ops::ControlFlow;

use rayon::prelude::*;

use super::Classes;
use super::filter::{Core, Filter, REDUCIBLE};
use super::growth::Shape;

/// The longest tile. The grid adds as much again before it takes remainders.
pub const MAX_TILE: u64 = REDUCIBLE / 2;

/// The most live residues of a wheel's core.
const MAX_CORE: usize = 12;

pub type Visit<'a> = &'a mut dyn FnMut(u64) -> ControlFlow<()>;

/// Level 0 has period 1, for classes that hold every index; each later level adds a prime.
#[derive(Debug)]
pub struct Wheel {
    /// Each filter, with the modulus before it.
    levels: Vec<(u64, Filter)>,
    core: Core,
    pub modulus: u64,
}

impl Wheel {
    pub fn new(classes: &dyn Classes, shape: &Shape, reach: u64) -> Self {
        let mut wheel = Self { levels: Vec::new(), core: Core { modulus: 1, live: vec![0] }, modulus: 1 };
        let periods = [1].into_iter().chain(shape.primes());
        let steps: Vec<(u64, u32)> = periods
            .scan(1, |modulus, period| {
                Some((std::mem::replace(modulus, *modulus * u64::from(period)), period))
            })
            .collect();
        let sources: Vec<Vec<_>> = steps
            .par_iter()
            .map(|&(before, period)| classes.with_period(before, period, reach).collect())
            .collect();
        for ((before, period), sources) in steps.into_iter().zip(sources) {
            let filter = Filter::new(before, period, sources, &wheel.core, usize::MAX);
            wheel.modulus *= u64::from(period);
            if wheel.core.modulus == before {
                let lifts =
                    |&residue: &u64| filter.pattern(residue).live().map(move |turn| residue + before * turn);
                let live: Vec<u64> = wheel.core.live.iter().flat_map(lifts).collect();
                if live.len() <= MAX_CORE {
                    wheel.core = Core { modulus: wheel.modulus, live };
                }
            }
            wheel.levels.push((before, filter));
        }
        wheel
    }

    /// The filter of one period, for this wheel's tiles.
    pub fn filter(&self, classes: &dyn Classes, period: u32, reach: u64, bytes: usize) -> Filter {
        Filter::new(self.modulus, period, classes.with_period(self.modulus, period, reach), &self.core, bytes)
    }

    /// Visits the live residues modulo the product of the first `primes` primes.
    pub fn each_cell(&self, primes: usize, visit: Visit) -> ControlFlow<()> {
        walk(&self.levels[..=primes], 0, visit)
    }

    /// Visits the live residues of the whole wheel within one of those.
    pub fn each_tile(&self, primes: usize, cell: u64, visit: Visit) -> ControlFlow<()> {
        walk(&self.levels[primes + 1..], cell, visit)
    }

    pub fn reaches(&self, residue: u64) -> bool {
        self.levels.iter().all(|(modulus, filter)| {
            let turn = residue / modulus % u64::from(filter.period.length);
            !filter.pattern(residue % modulus).struck[turn as usize]
        })
    }

    pub fn filters(&self) -> impl Iterator<Item = &Filter> {
        self.levels.iter().map(|(_, filter)| filter)
    }
}

fn walk(levels: &[(u64, Filter)], residue: u64, visit: Visit) -> ControlFlow<()> {
    let Some(((modulus, filter), deeper)) = levels.split_first() else { return visit(residue) };
    filter.pattern(residue).live().try_for_each(|turn| walk(deeper, residue + modulus * turn, visit))
}
