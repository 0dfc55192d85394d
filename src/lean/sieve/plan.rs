//! Chooses the blocks, wheels and patterns that cost Lean least.
//!
//! Splitting a progression by a prime strengthens all its other masks, but each part must have its
//! classes checked anew. So 4/n to 10^12 is split modulo 840, and then sieved.

use rayon::prelude::*;

use super::cost::{self, Cost};
use super::goal::PointwiseGoal;
use super::mask::{FiniteProgression, Mask, Masks, PackedMask};
use crate::algebra::{primes_up_to, square_roots};

/// What a progression may be split by. The powers are for classes that a prime alone does not show.
const SPLITS: [u64; 14] = [2, 3, 4, 5, 7, 8, 9, 11, 13, 17, 19, 23, 29, 31];
const LARGEST_PRIME: u64 = 5_000;
/// A survivor's place in a row has 24 bits, and shorter rows are quicker.
const LONGEST_ROW: f64 = (1 << 22) as f64;
/// No further prime is tried once so many in a row have struck nothing.
const MOST_IDLE_PRIMES: usize = 24;
/// For a block that takes longer than this, so many splits are tried, and the best is pursued if it costs up to
/// this factor more, since it may pay once its parts are split again.
const COSTLY_SECONDS: f64 = 6.0;
const COSTLY_SEARCH: (usize, f64) = (3, 1.2);

pub enum BlockPlan {
    /// A plan for each residue that the mask leaves.
    Split(FiniteProgression, PackedMask, Vec<(u128, BlockPlan)>),
    Sieve(BlockLayout),
}

#[derive(Clone)]
pub struct BlockLayout {
    pub numbers: FiniteProgression,
    pub wheel: Vec<Mask>,
    pub patterns: Vec<Vec<Mask>>,
    pub seconds: f64,
    /// An estimate, squares aside.
    survivors: f64,
}

pub struct BlockPlanner<'a> {
    goal: &'a PointwiseGoal,
    primes: Vec<u64>,
    pub class: Cost,
    pub witness: Cost,
}

impl<'a> BlockPlanner<'a> {
    pub fn new(goal: &'a PointwiseGoal) -> Self {
        let terms = goal
            .systems
            .iter()
            .map(|(_, system)| system.equations.iter().map(|p| p.terms().len()).sum())
            .max();
        let size = 1.0 + terms.unwrap_or(0_usize) as f64 / 8.0;
        Self {
            goal,
            primes: primes_up_to(LARGEST_PRIME),
            class: cost::CLASS * size,
            witness: cost::WITNESS * size,
        }
    }

    pub fn plan(&self, numbers: FiniteProgression) -> BlockPlan {
        if self.goal.period > 1 {
            return self.split(
                numbers,
                &Masks::new(self.goal, numbers).of_period(self.goal.period),
                Vec::new(),
            );
        }
        self.improved(self.layout(numbers))
    }

    fn improved(&self, layout: BlockLayout) -> BlockPlan {
        let (numbers, masks) = (layout.numbers, Masks::new(self.goal, layout.numbers));
        let mut splits: Vec<Mask> = SPLITS.iter().map(|&period| masks.of_period(period)).collect();
        splits.retain(|mask| mask.struck() > 0);
        splits.sort_by(|a, b| b.strength().total_cmp(&a.strength()));
        let (tries, tolerance) = if layout.seconds > COSTLY_SECONDS { COSTLY_SEARCH } else { (1, 1.0) };
        let tried = splits.iter().take(tries).map(|mask| {
            let living: Vec<u128> = mask.living().map(u128::from).collect();
            let part = |r| (r, self.layout(numbers.part(r, mask.period.into())));
            let parts: Vec<_> = living.into_par_iter().map(part).collect();
            let own = cost::THEOREM + self.class * mask.struck() as f64;
            (own.seconds + parts.iter().map(|(_, part)| part.seconds).sum::<f64>(), mask, parts)
        });
        let best =
            tried.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 < tolerance * layout.seconds);
        let split = best.map(|(_, mask, parts)| self.split(numbers, mask, parts));
        split.filter(|split| split.cost(self).seconds < layout.seconds).unwrap_or(BlockPlan::Sieve(layout))
    }

    fn split(&self, numbers: FiniteProgression, mask: &Mask, known: Vec<(u128, BlockLayout)>) -> BlockPlan {
        let packed = mask.packed(self.goal, numbers, 1);
        let part = |r: u128| {
            let known = known.iter().find(|(other, _)| *other == r).map(|(_, layout)| layout.clone());
            (r, self.improved(known.unwrap_or_else(|| self.layout(numbers.part(r, mask.period.into())))))
        };
        let parts = packed.refine(1, &[0]).into_par_iter().map(part).collect();
        BlockPlan::Split(numbers, packed, parts)
    }

    /// The best way to sieve these numbers without a split.
    fn layout(&self, numbers: FiniteProgression) -> BlockLayout {
        let (masks, mut useful, mut idle) = (Masks::new(self.goal, numbers), Vec::new(), 0);
        let (mut survivors, mut bytes) = (numbers.count() as f64, 0.0);
        for &prime in &self.primes {
            let costs_more_than_witnesses =
                survivors * self.witness.seconds < prime as f64 * self.class.seconds;
            if costs_more_than_witnesses || idle > MOST_IDLE_PRIMES || bytes > cost::THEOREM_BYTES {
                break;
            }
            let mask = masks.of_period(prime);
            idle = if mask.struck() == 0 { idle + 1 } else { 0 };
            (survivors, bytes) = (survivors * mask.alive(), bytes + self.class.bytes * mask.struck() as f64);
            useful.push(mask);
        }
        useful.sort_by(|a, b| b.strength().total_cmp(&a.strength()));
        let mut best: Option<BlockLayout> = None;
        for size in 0..=useful.len() {
            let (wheel, rest) = useful.split_at(size);
            let length =
                numbers.count() as f64 / wheel.iter().map(|mask| mask.period as f64).product::<f64>();
            if length <= LONGEST_ROW || size == useful.len() {
                let next = self.with_wheel(numbers, wheel, rest, length);
                if best.as_ref().is_some_and(|best| best.seconds.is_finite() && best.seconds <= next.seconds)
                {
                    break;
                }
                best = Some(next);
            }
        }
        best.expect("the last size is always tried")
    }

    fn with_wheel(
        &self,
        numbers: FiniteProgression,
        wheel: &[Mask],
        rest: &[Mask],
        length: f64,
    ) -> BlockLayout {
        let rows: f64 = wheel.iter().map(|mask| mask.living().count() as f64).product();
        let classes = |mask: &Mask| self.class.seconds * mask.struck() as f64;
        let (pass, mut survivors) = (cost::pass(length).seconds, rows * length);
        let mut seconds = 3.0 * cost::THEOREM.seconds
            + wheel.iter().map(classes).sum::<f64>()
            + rows * (cost::ROW.seconds + 2.0 * pass);
        // Masks share a pattern while that stays about as short as a row. Its period must be prime to the wheel's.
        let mut patterns: Vec<Vec<Mask>> = Vec::new();
        let mut by_effect: Vec<&Mask> = rest.iter().filter(|mask| mask.struck() > 0).collect();
        by_effect.sort_by(|a, b| a.alive().total_cmp(&b.alive()));
        for mask in by_effect {
            let period =
                |shared: &[Mask]| shared.iter().chain([mask]).map(|mask| mask.period as f64).product::<f64>();
            let shared = patterns.iter().position(|shared| period(shared) <= length / 2.0);
            let own = classes(mask)
                + cost::setup(1, length).seconds
                + if shared.is_some() { 0.0 } else { rows * pass };
            if survivors * (1.0 - mask.alive()) * (self.witness.seconds + pass) > own {
                (seconds, survivors) = (seconds + own, survivors * mask.alive());
                match shared {
                    Some(place) => patterns[place].push(mask.clone()),
                    None => patterns.push(vec![mask.clone()]),
                }
            }
        }
        let (squares, pass) = (self.squares(numbers), cost::pass(length));
        let left = (self.witness + pass) * survivors + (cost::SQUARE + pass) * squares;
        let work = left + (cost::ROW + pass * (2 + patterns.len()) as f64) * rows;
        let setup = cost::setup(patterns.iter().map(Vec::len).sum(), length);
        let room = cost::FILLED_BYTES - setup.bytes;
        seconds += left.seconds + (setup + cost::THEOREM).seconds * (work.bytes / room).floor();
        // Rows that are too long for their survivors' places, or for a theorem, cannot be checked at all.
        let seconds = if length > LONGEST_ROW || room <= 0.0 { f64::INFINITY } else { seconds };
        BlockLayout { numbers, wheel: wheel.to_vec(), patterns, survivors, seconds }
    }

    /// About how many squares survive, as they do where 4 divides `r`: no class holds one that is prime to its
    /// modulus.
    fn squares(&self, FiniteProgression { first, step, bound }: FiniteProgression) -> f64 {
        /// Of those in a progression, the share with no prime factor that has a mask.
        const UNSTRUCK: f64 = 0.5;
        match u64::try_from(step) {
            Ok(step) if self.goal.is_bare() && self.goal.r.trailing_zeros() >= Some(2) => {
                let roots = square_roots((first % u128::from(step)) as u64, step).len();
                (bound as f64).sqrt() * roots as f64 / step as f64 * UNSTRUCK
            }
            _ => 0.0,
        }
    }
}

impl BlockPlan {
    /// An estimate before anything is sieved: Lean's time, and the memory that the file's text takes it.
    pub fn cost(&self, planner: &BlockPlanner) -> Cost {
        match self {
            Self::Sieve(BlockLayout { seconds: f64::INFINITY, .. }) => {
                Cost { seconds: f64::INFINITY, bytes: f64::INFINITY }
            }
            &Self::Sieve(BlockLayout { seconds, survivors, .. }) => {
                Cost { seconds, bytes: survivors * cost::WITNESS_DIGITS * cost::SOURCE_BYTES }
            }
            Self::Split(_, mask, parts) => {
                let own = cost::THEOREM * 2.0 + planner.class * mask.bits.count_ones() as f64;
                Cost { bytes: 0.0, ..own } + parts.iter().map(|(_, part)| part.cost(planner)).sum()
            }
        }
    }
}
