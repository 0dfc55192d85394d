//! The wheel: a modulus whose live residues are the tiles of a sieve.

use std::ops::ControlFlow;

use super::filter::{Filter, REDUCIBLE};
use super::vector::WIDTH;
use super::{Classes, tune};
use crate::arith::primes_up_to;

/// The longest tile. The grid adds as much again before it takes remainders.
pub const MAX_TILE: u64 = REDUCIBLE / 2;

/// Live residues on which each candidate prime is tried.
const PROBES: usize = 24;
/// How many primes that the wheel lacks are tried at each level.
const FRESH_CANDIDATES: usize = 12;
/// Each survivor costs a search, and a tile must end within seconds.
const MAX_SURVIVORS_PER_TILE: f64 = 2e4;

/// The primes of a wheel, and what sieving with it is expected to take.
#[derive(Clone, Debug)]
pub struct Shape {
    /// Each prime, with an estimate of the live residues once it has joined.
    pub levels: Vec<(u32, f64)>,
    /// Lines of 512 candidates, over all tiles.
    pub lines: f64,
    /// Values that no class will strike, very roughly.
    pub survivors: f64,
}

/// What one more prime would do to the probes.
struct Trial {
    prime: u32,
    survival: f64,
    children: Vec<u64>,
}

impl Trial {
    fn new(classes: &dyn Classes, modulus: u64, prime: u32, probes: &[u64], reach: u64) -> Self {
        let filter = Filter::new(modulus, prime, classes.with_period(modulus, prime, reach));
        let mut children = Vec::new();
        for &probe in probes {
            let struck = filter.pattern(probe).struck;
            let live = (0u64..).zip(struck).filter(|(_, struck)| !struck);
            children.extend(live.map(|(turn, _)| probe.wrapping_add(modulus.wrapping_mul(turn))));
        }
        // Where every probe dies, others may live.
        let survival = (children.len() as f64).max(0.5) / (probes.len() as f64 * f64::from(prime));
        Self { prime, survival, children }
    }

    fn gain(&self) -> f64 {
        -self.survival.ln() / f64::from(self.prime).ln()
    }
}

impl Shape {
    /// Starts from the primes of `required`, and grows greedily until a tile is small enough, and
    /// there are `least_tiles` of them if the indices allow.
    pub fn grow(classes: &dyn Classes, count: u128, required: &[u32], least_tiles: f64) -> Self {
        let reach = ((count as f64).powf(0.25) as u64 * 8).clamp(128, tune("PROBE", 6000.0) as u64);
        let (mut modulus, mut probes, mut live) = (1u64, vec![0], 1.0);
        let mut shape = Self { levels: Vec::new(), lines: 0.0, survivors: 0.0 };
        let mut required = required.iter();
        loop {
            let length = (count / u128::from(modulus)) as f64;
            let try_prime = |prime| Trial::new(classes, modulus, prime, &probes, reach);
            let trial = match required.next() {
                Some(&prime) => try_prime(prime),
                None => {
                    let mut trials: Vec<Trial> = candidates(modulus, length).map(try_prime).collect();
                    trials.sort_by(|left, right| right.gain().total_cmp(&left.gain()));
                    let (lines, survivors) = expected_work(&trials, length);
                    (shape.lines, shape.survivors) = (live * lines, live * survivors);
                    let must = length >= MAX_TILE as f64 / 2.0
                        || survivors > MAX_SURVIVORS_PER_TILE
                        || (live < least_tiles && length >= WIDTH as f64);
                    let least_lines = tune("LINES", 6e4);
                    let allowed = |trial: &Trial| {
                        let next = length / f64::from(trial.prime);
                        let fits = modulus.checked_mul(trial.prime.into()).is_some();
                        fits && (lines / (f64::from(trial.prime) * trial.survival) >= least_lines
                            || (must && (trial.prime == 2 || next >= least_lines * WIDTH as f64)))
                    };
                    let keys = classes.key_primes(modulus);
                    let score = |trial: &Trial| score(trial, modulus, keys.contains(&trial.prime));
                    let best =
                        trials.into_iter().filter(allowed).max_by(|a, b| score(a).total_cmp(&score(b)));
                    let key = keys.first().filter(|&&key| length >= f64::from(key) * 4096.0);
                    match (key.filter(|&&key| modulus.checked_mul(key.into()).is_some()), best) {
                        (Some(&key), _) => try_prime(key),
                        (None, Some(best)) => best,
                        (None, None) => return shape,
                    }
                }
            };
            modulus *= u64::from(trial.prime);
            live *= f64::from(trial.prime) * trial.survival;
            shape.levels.push((trial.prime, live));
            if !trial.children.is_empty() {
                probes = spread(&trial.children);
            }
        }
    }

    pub fn primes(&self) -> impl Iterator<Item = u32> {
        self.levels.iter().map(|&(prime, _)| prime)
    }
}

fn candidates(modulus: u64, length: f64) -> impl Iterator<Item = u32> {
    let (old, fresh): (Vec<u64>, Vec<u64>) =
        primes_up_to(160).into_iter().partition(|&prime| modulus.is_multiple_of(prime));
    let tried = old.into_iter().filter(|&prime| prime < 12).chain(fresh.into_iter().take(FRESH_CANDIDATES));
    tried.map(|prime| prime as u32).filter(move |&prime| f64::from(prime) <= length)
}

/// A prime of the wheel also lets every other prime use the composite moduli that it divides.
fn score(trial: &Trial, modulus: u64, _key: bool) -> f64 {
    let prime = u64::from(trial.prime);
    let power = std::iter::successors(Some(prime), |power| power.checked_mul(prime))
        .find(|&power| !modulus.is_multiple_of(power))
        .unwrap_or(u64::MAX);
    trial.gain() + tune("BONUS", 2.0) / (power as f64 * f64::from(trial.prime).ln())
}

/// The lines and the survivors of a tile, if its grid takes the best of these primes.
fn expected_work(trials: &[Trial], length: f64) -> (f64, f64) {
    let (mut candidates, mut room) = (length, length.max(1.0).ln());
    for trial in trials {
        let size = f64::from(trial.prime).ln();
        candidates *= trial.survival.powf((room / size).clamp(0.0, 1.0));
        room -= size;
    }
    // The primes that were not tried are taken to do as much, twice over, as those that were.
    let survival: f64 = trials.iter().map(|trial| trial.survival).product();
    (candidates / WIDTH as f64, length * survival.powi(3))
}

/// At most [`PROBES`] of the residues, drawn the same way in every run.
fn spread(residues: &[u64]) -> Vec<u64> {
    let mut probes = residues.to_vec();
    probes.sort_unstable_by_key(|residue| {
        residue.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15).swap_bytes()
    });
    probes.truncate(PROBES);
    probes
}

/// Level 0 has period 1, for classes that hold every index; each later level adds a prime.
#[derive(Debug)]
pub struct Wheel {
    /// Each filter, with the modulus before it.
    levels: Vec<(u64, Filter)>,
    pub modulus: u64,
}

impl Wheel {
    pub fn new(classes: &dyn Classes, shape: &Shape, reach: u64) -> Self {
        let mut wheel = Self { levels: Vec::new(), modulus: 1 };
        for period in [1].into_iter().chain(shape.primes()) {
            let sources = classes.with_period(wheel.modulus, period, reach);
            wheel.levels.push((wheel.modulus, Filter::new(wheel.modulus, period, sources)));
            wheel.modulus *= u64::from(period);
        }
        wheel
    }

    /// Visits the live residues modulo the product of the first `primes` primes.
    pub fn each_cell(&self, primes: usize, visit: &mut dyn FnMut(u64) -> ControlFlow<()>) -> ControlFlow<()> {
        walk(&self.levels[..=primes], 0, visit)
    }

    /// Visits the live residues of the whole wheel within one of those.
    pub fn each_tile(
        &self,
        primes: usize,
        cell: u64,
        visit: &mut dyn FnMut(u64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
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

fn walk(
    levels: &[(u64, Filter)],
    residue: u64,
    visit: &mut dyn FnMut(u64) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let Some(((modulus, filter), deeper)) = levels.split_first() else { return visit(residue) };
    let struck = filter.pattern(residue).struck;
    let mut live = (0u64..).zip(struck).filter(|(_, struck)| !struck);
    live.try_for_each(|(turn, _)| walk(deeper, residue + modulus * turn, visit))
}
