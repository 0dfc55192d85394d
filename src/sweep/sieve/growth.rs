//! Chooses the primes of a wheel greedily, by trying each on a sample of live residues, the probes.
//!
//! A prime does more in the wheel than in a grid: once 7 has joined, the period 11 also gets the classes modulo
//! 77. But each tile has a set-up of its own, so the wheel grows only while a tile stays large enough to repay
//! that.

use rayon::prelude::*;

use super::classes::ClassSource;
use super::filter::{Core, Filter, REDUCIBLE};
use super::vector::WIDTH;
use crate::algebra::primes_up_to;

/// The longest tile. The grid adds as much again before it takes remainders.
pub const MAX_TILE: u64 = REDUCIBLE / 2;

/// Live residues on which each candidate prime is tried.
const PROBES: usize = 24;
/// How many primes that the wheel lacks are tried at each level.
const FRESH_CANDIDATES: usize = 12;
/// Each survivor costs a search, and a tile must end within seconds.
const MAX_SURVIVORS_PER_TILE: f64 = 2e4;
/// A preferred prime joins the wheel if that leaves tiles this long.
const LEAST_TILE_AFTER_PREFERRED: f64 = 4096.0;

/// No tile need have more lines than this to repay its set-up. They take a tenth of a second.
const MAX_LEAST_LINES: f64 = 4e6;

/// Trials use few classes, since most of the primes that are tried are not taken.
const MAX_PROBE_REACH: u64 = 6000;

/// Found by measurement; no value can change a result.
#[derive(Debug)]
struct Tuning {
    /// The fewest lines that repay a tile's set-up.
    least_lines: f64,
    /// The weight of the composite moduli that a prime makes usable, against that of its own strikes.
    opening: f64,
    /// The reach for `n` lines is `reach.0 n^reach.1`.
    reach: (f64, f64),
}

/// Where each prime strikes about half or more, the work lies in the first few.
const STRONG: Tuning = Tuning { least_lines: 5e4, opening: 0.4, reach: (5.0, 0.5) };
/// Otherwise it lies in very many, and every one of them gains by a deeper wheel and more classes.
const WEAK: Tuning = Tuning { least_lines: 4e3, opening: 3.0, reach: (500.0, 0.34) };

/// The primes of a wheel, and what sieving with it is expected to take.
#[derive(Clone, Debug)]
pub struct WheelPlan {
    /// Each prime, with an estimate of the live residues once it has joined.
    levels: Vec<(u32, f64)>,
    /// A cell is a live residue of so many of the first primes.
    pub cell_primes: usize,
    /// Lines of 512 candidates, over all tiles.
    pub lines: f64,
    /// Values that no class will strike, very roughly.
    pub survivors: f64,
    tuning: &'static Tuning,
}

impl WheelPlan {
    /// Starts from the primes of `required`, which make the cells. It grows until a tile is small enough, and
    /// there are `least_tiles` of them if the indices allow.
    pub fn grow(classes: &dyn ClassSource, count: u128, required: &[u32], least_tiles: f64) -> Self {
        let reach = ((count as f64).powf(0.25) as u64 * 8).clamp(128, MAX_PROBE_REACH);
        let mut growth =
            WheelGrowth { classes, count, reach, modulus: 1, probes: vec![0], live: 1.0, levels: Vec::new() };
        required.iter().for_each(|&prime| growth.add(growth.trial(prime)));
        for prime in classes.preferred_primes(growth.modulus) {
            if growth.length() >= LEAST_TILE_AFTER_PREFERRED * f64::from(prime) && growth.has_room_for(prime)
            {
                growth.add(growth.trial(prime));
            }
        }
        loop {
            let trials = growth.trials();
            let (lines, survivors) =
                (expected_lines(&trials, growth.length()), growth.length() * expected_survival(&trials));
            let must = growth.length() >= MAX_TILE as f64 / 2.0
                || survivors > MAX_SURVIVORS_PER_TILE
                || (growth.live < least_tiles && growth.length() >= WIDTH as f64);
            let tuning = if is_weak(&trials) { &WEAK } else { &STRONG };
            match growth.best(trials, lines, must, tuning) {
                Some(trial) => growth.add(trial),
                None => {
                    return Self {
                        levels: growth.levels,
                        cell_primes: required.len(),
                        tuning,
                        lines: growth.live * lines,
                        survivors: growth.live * survivors,
                    };
                }
            }
        }
    }

    /// About the largest modulus to ask for. Classes take time to derive, so a short sieve asks for few.
    pub fn reach(&self) -> u64 {
        let (scale, power) = self.tuning.reach;
        (scale * self.lines.powf(power)).clamp(512.0, 1e6) as u64
    }

    /// Makes the cells as fine as leaves about `most` of them at the most, and returns their modulus.
    pub fn choose_cells(&mut self, most: f64) -> u128 {
        self.cell_primes = self.levels.iter().take_while(|&&(_, live)| live <= most).count();
        self.primes().take(self.cell_primes).map(u128::from).product()
    }

    /// An estimate, as is [`Self::tiles`].
    pub fn cells(&self) -> f64 {
        self.levels[..self.cell_primes].last().map_or(1.0, |&(_, live)| live)
    }

    pub fn tiles(&self) -> f64 {
        self.levels.last().map_or(1.0, |&(_, live)| live)
    }

    pub fn primes(&self) -> impl Iterator<Item = u32> {
        self.levels.iter().map(|&(prime, _)| prime)
    }
}

/// What one more prime would do to the probes.
struct Extension {
    prime: u32,
    survival: f64,
    children: Vec<u64>,
}

impl Extension {
    /// How much it strikes for each bit that it adds to the modulus.
    fn gain(&self) -> f64 {
        -self.survival.ln() / f64::from(self.prime).ln()
    }
}

struct WheelGrowth<'a> {
    classes: &'a dyn ClassSource,
    count: u128,
    reach: u64,
    modulus: u64,
    probes: Vec<u64>,
    live: f64,
    levels: Vec<(u32, f64)>,
}

impl WheelGrowth<'_> {
    fn length(&self) -> f64 {
        (self.count / u128::from(self.modulus)) as f64
    }

    fn has_room_for(&self, prime: u32) -> bool {
        self.modulus.checked_mul(prime.into()).is_some()
    }

    fn trial(&self, prime: u32) -> Extension {
        let Self { classes, modulus, ref probes, reach, .. } = *self;
        let core = Core { modulus, live: probes.clone() };
        let filter =
            Filter::new(modulus, prime, classes.with_period(modulus, prime, reach), &core, usize::MAX);
        let child = |probe: u64, turn: u64| probe.wrapping_add(modulus.wrapping_mul(turn));
        let children: Vec<u64> = probes
            .iter()
            .flat_map(|&probe| filter.pattern(probe).live().map(move |turn| child(probe, turn)))
            .collect();
        // Where every probe dies, other residues may live.
        let survival = (children.len() as f64).max(0.5) / (probes.len() as f64 * f64::from(prime));
        Extension { prime, survival, children }
    }

    /// Of higher powers of the smallest primes, and of the next new primes. The best gain comes first.
    fn trials(&self) -> Vec<Extension> {
        let (old, fresh): (Vec<u64>, Vec<u64>) =
            primes_up_to(160).into_iter().partition(|&prime| self.modulus.is_multiple_of(prime));
        let primes =
            old.into_iter().filter(|&prime| prime < 12).chain(fresh.into_iter().take(FRESH_CANDIDATES));
        let primes: Vec<u64> = primes.filter(|&prime| prime as f64 <= self.length()).collect();
        let mut trials: Vec<Extension> =
            primes.into_par_iter().map(|prime| self.trial(prime as u32)).collect();
        trials.sort_by(|left, right| right.gain().total_cmp(&left.gain()));
        trials
    }

    /// `lines` is the work of a tile so far. If the wheel `must` grow, it can at least double.
    fn best(&self, trials: Vec<Extension>, lines: f64, must: bool, tuning: &Tuning) -> Option<Extension> {
        let Tuning { least_lines, opening, .. } = *tuning;
        // A longer sieve uses more classes, which makes each set-up cost more.
        let least_lines = (0.45 * (self.live * lines).powf(0.6)).clamp(least_lines, MAX_LEAST_LINES);
        let allowed = |trial: &Extension| {
            let prime = f64::from(trial.prime);
            let still_large = lines / (prime * trial.survival) >= least_lines;
            let still_long = trial.prime == 2 || self.length() / prime >= least_lines * WIDTH as f64;
            self.has_room_for(trial.prime) && (still_large || (must && still_long))
        };
        let score = |trial: &Extension| {
            let opened = self.classes.share_opened(self.modulus, trial.prime);
            trial.gain() + opening * opened / f64::from(trial.prime).ln()
        };
        trials.into_iter().filter(allowed).max_by(|left, right| score(left).total_cmp(&score(right)))
    }

    fn add(&mut self, Extension { prime, survival, mut children }: Extension) {
        self.modulus *= u64::from(prime);
        self.live *= f64::from(prime) * survival;
        self.levels.push((prime, self.live));
        if !children.is_empty() {
            // A draw that is the same in every run.
            children.sort_unstable_by_key(|child| {
                child.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15).swap_bytes()
            });
            children.truncate(PROBES);
            self.probes = children;
        }
    }
}

/// Whether the six best primes above 12 together leave more than a twentieth.
fn is_weak(trials: &[Extension]) -> bool {
    let fresh = trials.iter().filter(|trial| trial.prime > 12).take(6);
    fresh.map(|trial| trial.survival).product::<f64>() > 0.05
}

/// The lines of a tile, if its grid takes the best of these primes.
fn expected_lines(trials: &[Extension], length: f64) -> f64 {
    let (mut candidates, mut room) = (length, length.max(1.0).ln());
    for trial in trials {
        let size = f64::from(trial.prime).ln();
        candidates *= trial.survival.powf((room / size).clamp(0.0, 1.0));
        room -= size;
    }
    candidates / WIDTH as f64
}

/// The share that all periods will leave. A further prime `p` is taken to leave `exp(-c/p)`, with the
/// `c` of the larger ones that were tried. Where `c` is large, composite periods strike much too.
fn expected_survival(trials: &[Extension]) -> f64 {
    let larger = || trials.iter().filter(|trial| trial.prime > 12);
    let Some(last) = larger().map(|trial| trial.prime).max() else { return 1.0 };
    let c = larger().map(|trial| -trial.survival.ln() * f64::from(trial.prime)).sum::<f64>()
        / larger().count() as f64;
    let further = c * c.clamp(1.0, 3.0) * (1e5f64.ln() / f64::from(last).ln()).ln();
    trials.iter().map(|trial| trial.survival).product::<f64>() * (-further).exp()
}
