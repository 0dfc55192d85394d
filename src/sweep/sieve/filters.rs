//! The filters of one wheel in the order of use, each built when it is first worth its cost.
//!
//! The prime periods up to 512 come first, and then the others, by the size of the moduli behind them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::classes::ClassSource;
use super::filter::{Core, Filter, MAX_PERIOD};
use super::wheel::Wheel;
use crate::algebra::{is_prime, primes_up_to};

/// Grids and strips can use the primes up to here, which come first.
pub const SMALL_PRIMES_UP_TO: u32 = 512;
/// Bounds the memory of all filters together.
const MAX_BYTES: usize = 64 << 20;

struct Slot {
    period: u32,
    begun: AtomicBool,
    filter: OnceLock<Box<Filter>>,
}

pub struct Filters<'a> {
    pub classes: &'a dyn ClassSource,
    wheel: u64,
    core: Core,
    reach: u64,
    all: Vec<Slot>,
    small_primes: usize,
    bytes: AtomicUsize,
    searches: AtomicUsize,
}

impl<'a> Filters<'a> {
    pub fn new(classes: &'a dyn ClassSource, wheel: &Wheel, reach: u64) -> Self {
        let (wheel, core) = (wheel.modulus, wheel.core.clone());
        let longest = reach.clamp(SMALL_PRIMES_UP_TO.into(), MAX_PERIOD.into()) as usize;
        // Larger moduli strike less. A period that shares a prime with the wheel comes only from moduli with a
        // higher power of that prime, and so counts as larger.
        let mut effective_modulus: Vec<f32> = (0..=longest).map(|period| period as f32).collect();
        for prime in primes_up_to(64) {
            let factor = (classes.share_opened(wheel, prime as u32) * prime as f64).recip() as f32;
            effective_modulus
                .iter_mut()
                .step_by(prime as usize)
                .for_each(|effective_modulus| *effective_modulus *= factor);
        }
        let is_small_prime = |&period: &u32| period <= SMALL_PRIMES_UP_TO && is_prime(period.into());
        let (mut periods, mut others): (Vec<u32>, Vec<u32>) = (2..=longest as u32).partition(is_small_prime);
        others.retain(|&period| effective_modulus[period as usize] <= longest as f32);
        others.sort_by_key(|&period| effective_modulus[period as usize] as u32);
        let small_primes = periods.len();
        periods.extend(others);
        let all = periods
            .into_iter()
            .map(|period| Slot { period, begun: AtomicBool::new(false), filter: OnceLock::new() })
            .collect();
        Self {
            classes,
            wheel,
            core,
            reach,
            all,
            small_primes,
            bytes: AtomicUsize::new(0),
            searches: AtomicUsize::new(0),
        }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn periods(&self) -> impl Iterator<Item = u32> {
        self.all.iter().map(|slot| slot.period)
    }

    /// The first periods.
    pub fn small_primes(&self) -> impl Iterator<Item = u32> {
        self.periods().take(self.small_primes)
    }

    #[inline]
    pub fn get(&self, place: usize) -> &Filter {
        match self.all[place].filter.get() {
            Some(filter) => filter,
            None => self.await_or_build(place),
        }
    }

    /// All threads want the same filters in the same order. One that would have to wait builds the next.
    fn await_or_build(&self, place: usize) -> &Filter {
        let make = |place: usize| {
            let Self { classes, wheel, core, reach, all, .. } = self;
            let sources = classes.with_period(*wheel, all[place].period, *reach);
            let filter = Filter::new(*wheel, all[place].period, sources, core, self.allowance(place));
            self.bytes.fetch_add(filter.bytes(), Relaxed);
            Box::new(filter)
        };
        let wanted = &self.all[place];
        for (ahead, slot) in self.all.iter().enumerate().skip(place).take(4 * rayon::current_num_threads()) {
            if wanted.filter.get().is_none() && !slot.begun.swap(true, Relaxed) {
                slot.filter.get_or_init(|| make(ahead));
            }
        }
        wanted.filter.get_or_init(|| make(place))
    }

    /// The memory for one filter. It falls off slowly, since without the later filters each survivor of
    /// the first would cost a search.
    fn allowance(&self, place: usize) -> usize {
        MAX_BYTES.saturating_sub(self.bytes.load(Relaxed)) / (100 + place * 3 / 2)
    }

    pub fn built(&self) -> impl Iterator<Item = &Filter> {
        self.all.iter().filter_map(|slot| Some(&**slot.filter.get()?))
    }

    /// Whether a filter is built, or should be. One costs about a quarter of a search, so each search made pays
    /// for four. One whose period is short beside the number of survivors is likely to save a search at once.
    pub fn is_worthwhile(&self, place: usize, survivors: usize) -> bool {
        let Slot { period, filter, .. } = &self.all[place];
        let earned = || place < 16 + 4 * self.searches.load(Relaxed) || *period as usize <= 8 * survivors;
        filter.get().is_some() || (earned() && self.bytes.load(Relaxed) < MAX_BYTES)
    }

    pub fn count_searches(&self, count: usize) {
        self.searches.fetch_add(count, Relaxed);
    }
}
