//! The wheel: a modulus whose live residues are the tiles of a sieve. For 4/a, the modulus 840 leaves
//! six: 1, 121, 169, 289, 361 and 529.

use std::ops::ControlFlow;

use rayon::prelude::*;

use super::classes::ClassSource;
use super::filter::{Core, Filter};
use super::growth::WheelPlan;

/// The most live residues of a wheel's core.
const MAX_CORE: usize = 12;

pub type ResidueVisitor<'a> = &'a mut dyn FnMut(u64) -> ControlFlow<()>;

/// Level 0 has period 1, for classes that hold every index; each later level adds a prime.
#[derive(Debug)]
pub struct Wheel {
    /// Each filter, with the modulus before it.
    levels: Vec<(u64, Filter)>,
    /// A cell is a live residue of so many levels.
    cell_levels: usize,
    pub core: Core,
    pub modulus: u64,
}

impl Wheel {
    pub fn new(classes: &dyn ClassSource, plan: &WheelPlan) -> Self {
        let mut wheel = Self {
            levels: Vec::new(),
            cell_levels: plan.cell_primes + 1,
            core: Core { modulus: 1, live: vec![0] },
            modulus: 1,
        };
        let periods = [1].into_iter().chain(plan.primes());
        let steps: Vec<(u64, u32)> = periods
            .scan(1, |modulus, period| {
                Some((std::mem::replace(modulus, *modulus * u64::from(period)), period))
            })
            .collect();
        let sources: Vec<Vec<_>> = steps
            .par_iter()
            .map(|&(before, period)| classes.with_period(before, period, plan.reach()).collect())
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

    /// Visits the cells, in no order. Every index outside them is struck.
    pub fn each_cell(&self, visit: ResidueVisitor) -> ControlFlow<()> {
        walk(&self.levels[..self.cell_levels], 0, visit)
    }

    /// Visits the live residues of the whole wheel within a cell.
    pub fn each_tile(&self, cell: u64, visit: ResidueVisitor) -> ControlFlow<()> {
        walk(&self.levels[self.cell_levels..], cell, visit)
    }

    /// The slow twin of [`Self::each_cell`], for the audit.
    pub fn each_cell_by_division(&self, visit: ResidueVisitor) -> ControlFlow<()> {
        walk_by_division(&self.levels[..self.cell_levels], 0, visit)
    }

    pub fn each_tile_by_division(&self, cell: u64, visit: ResidueVisitor) -> ControlFlow<()> {
        walk_by_division(&self.levels[self.cell_levels..], cell, visit)
    }

    pub fn cell_of(&self, index: u128) -> u64 {
        let modulus = self.levels.get(self.cell_levels).map_or(self.modulus, |(before, _)| *before);
        (index % u128::from(modulus)) as u64
    }

    pub fn tile_of(&self, index: u128) -> u64 {
        (index % u128::from(self.modulus)) as u64
    }

    /// The origin of a class of the wheel that holds the index.
    pub fn eliminating_class(&self, index: u128) -> Option<u64> {
        self.levels.iter().find_map(|(_, filter)| filter.eliminating_class(index))
    }
}

fn walk(levels: &[(u64, Filter)], residue: u64, visit: ResidueVisitor) -> ControlFlow<()> {
    let Some(((modulus, filter), deeper)) = levels.split_first() else { return visit(residue) };
    filter.pattern(residue).live().try_for_each(|turn| walk(deeper, residue + modulus * turn, visit))
}

fn walk_by_division(levels: &[(u64, Filter)], residue: u64, visit: ResidueVisitor) -> ControlFlow<()> {
    let Some(((modulus, filter), deeper)) = levels.split_first() else { return visit(residue) };
    let lifts = (0..filter.period.length.into()).map(|turn: u64| residue + modulus * turn);
    lifts
        .filter(|&lift| filter.eliminating_class(lift.into()).is_none())
        .try_for_each(|lift| walk_by_division(deeper, lift, visit))
}
