//! The audit of one stage's wheel, and what its batches share.
//!
//! The sieve walks the wheel by patterns. Here each residue is divided by the classes' moduli instead, and
//! the two walks must come to the same [`Census`]: one cell dropped among a million changes it.

use std::ops::ControlFlow;
use std::sync::Mutex;

use num_bigint::BigInt;

use super::fault::AuditFault;
use crate::pool::lock;
use crate::sweep::problem::CoveringProblem;
use crate::sweep::sieve::Sieve;
use crate::sweep::sieving_classes::OUTSIDE;
use crate::sweep::stage::SievePlan;

/// A planted value adds up to half to the work of its tile, so at most this share of the tiles have one.
const MOST_PLANTED_TILES: f64 = 1.0 / 64.0;
/// For each second that a stage is expected to take. Confirming one value takes about 50 µs.
const PLANTS_PER_SECOND: f64 = 200.0;
const DRAWS_PER_SECOND: f64 = 200.0;

/// What the audit of one run has checked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Audited {
    /// Values that were drawn, and accounted for.
    pub drawn: u64,
    /// Planted values, each of which came out as a survivor.
    pub planted: u64,
    /// Tiles that were sieved, each of which the second walk of the wheel met.
    pub tiles: u64,
}

/// A count and a checksum of a set of residues, each with a length, in any order.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Census {
    pub count: u64,
    checksum: u64,
}

impl Census {
    pub fn add(&mut self, residue: u64, length: u64) {
        let mix = |seed: u64| fastrand::Rng::with_seed(seed).u64(..);
        self.count += 1;
        self.checksum = self.checksum.wrapping_add(mix(mix(residue) ^ length));
    }
}

pub struct StageAudit<'a> {
    problem: &'a CoveringProblem<'a>,
    plan: &'a SievePlan,
    pub(super) sieve: &'a Sieve<'a>,
    pub(super) audited: &'a Mutex<Audited>,
    /// The draws from the window that the wheel leaves alive.
    pub(super) alive: Vec<u128>,
    /// Averages, which may be below 1.
    pub(super) plants_per_tile: f64,
    pub(super) draws_per_tile: f64,
}

impl<'a> StageAudit<'a> {
    /// Accounts for those of the drawn indices that the wheel strikes.
    pub fn new(
        problem: &'a CoveringProblem,
        plan: &'a SievePlan,
        sieve: &'a Sieve,
        drawn: Vec<u128>,
        audited: &'a Mutex<Audited>,
    ) -> Result<Self, AuditFault> {
        let (alive, struck): (Vec<u128>, Vec<u128>) =
            drawn.into_iter().partition(|&index| sieve.wheel.eliminating_class(index).is_none());
        let tile_seconds = plan.seconds() / plan.wheel.tiles();
        let (plants_per_tile, draws_per_tile) =
            (MOST_PLANTED_TILES.min(PLANTS_PER_SECOND * tile_seconds), DRAWS_PER_SECOND * tile_seconds);
        let audit = Self { problem, plan, sieve, audited, alive, plants_per_tile, draws_per_tile };
        struck.into_iter().try_for_each(|index| audit.confirm_struck(index))?;
        Ok(audit)
    }

    /// `cells` must be just the live cells that are `wanted`. `proceed` may abandon the check.
    pub fn check_cells(
        &self,
        cells: &[u64],
        wanted: impl Fn(u64) -> bool,
        proceed: impl Fn() -> ControlFlow<()>,
    ) -> ControlFlow<(), Result<(), AuditFault>> {
        let (mut listed, mut due) = (Census::default(), Census::default());
        cells.iter().for_each(|&cell| listed.add(cell, 0));
        self.sieve.wheel.each_cell_by_division(&mut |cell| {
            if wanted(cell) {
                due.add(cell, 0);
            }
            proceed()
        })?;
        ControlFlow::Continue(if listed == due { Ok(()) } else { Err(AuditFault::WrongParts(self.value(0))) })
    }

    pub(super) fn value(&self, index: u128) -> BigInt {
        self.plan.candidates.value(index)
    }

    /// Finds a class of the index by plain division, and has the kernel check the witness that the class
    /// gives, or that the value is outside the domain.
    pub(super) fn confirm_struck(&self, index: u128) -> Result<(), AuditFault> {
        lock(self.audited).drawn += 1;
        let is_sound = match self.sieve.eliminating_class(index) {
            Some(OUTSIDE) => self.problem.in_domain(&[self.value(index)]) != Ok(true),
            origin => self.has_witness(index, origin),
        };
        if is_sound { Ok(()) } else { Err(AuditFault::NoWitness(self.value(index))) }
    }

    /// From the class of this origin, or with none from a square root.
    pub(super) fn has_witness(&self, index: u128, origin: Option<u64>) -> bool {
        let witness = self.plan.classes.witness(index, origin);
        witness.is_some_and(|witness| self.problem.decider.accepts(&[self.value(index)], &witness))
    }
}
