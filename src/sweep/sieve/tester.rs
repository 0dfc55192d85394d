//! Tests what a grid or its strips leave, value by value, against the other periods.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::filter::Filter;
use super::{BATCH, Sieve, Sink, Tile, Visitor};

/// For each `j` below the longest period, whether it is struck. All false between filters.
pub type Marks = [bool; 1 << 16];

/// Survivors that were too few to be worth their own tile's patterns. Those of many tiles meet the
/// remaining filters together, so that each filter comes into the cache once for them all.
#[derive(Default)]
pub struct Pool {
    /// Each index, after the place of the first filter that it has not met.
    waiting: Vec<(usize, u128)>,
}

impl Pool {
    pub fn clear(&mut self) {
        self.waiting.clear();
    }

    pub fn drain(&mut self, sieve: &Sieve, visitor: &mut dyn Visitor) -> ControlFlow<()> {
        self.waiting.sort_unstable_by_key(|&(place, _)| Reverse(place));
        let Some(&(first, _)) = self.waiting.last() else { return ControlFlow::Continue(()) };
        let (mut live, mut hardest) = (Vec::new(), None);
        for place in first..sieve.filters.count() {
            while let Some((_, index)) = self.waiting.pop_if(|(from, _)| *from <= place) {
                live.push(index);
            }
            let in_hand = live.len() + self.waiting.len();
            if in_hand == 0 || !sieve.filters.is_worthwhile(place, in_hand) {
                break;
            }
            hardest = live.first().copied().or(hardest);
            let filter = sieve.filter(place);
            if !filter.is_empty() {
                remove(&mut live, |index| filter.strikes(index));
            }
        }
        live.extend(self.waiting.drain(..).map(|(_, index)| index));
        live.sort_unstable();
        sieve.filters.count_searches(live.len());
        visitor.pulse(hardest)?;
        visitor.left(&live)
    }
}

pub struct Tester<'a> {
    pub sieve: &'a Sieve<'a>,
    pub tile: Tile,
    pub length: u64,
    /// By period, whether its filter has been applied already.
    pub applied: &'a [bool],
    pub marks: &'a mut Marks,
    pub pool: &'a mut Pool,
    pub visitor: &'a mut dyn Visitor,
}

impl Tester<'_> {
    /// Applies filters while the survivors are many, and returns the place of the next.
    fn apply_patterns(&mut self, survivors: &mut Vec<u64>) -> usize {
        let (filters, mut places) = (&self.sieve.filters, Vec::new());
        for (place, period) in filters.periods().enumerate() {
            if self.applied.get(period as usize) == Some(&true) {
                continue;
            }
            if survivors.is_empty() || !filters.is_worthwhile(place, survivors.len()) {
                return place;
            }
            let filter = self.sieve.filter(place);
            if filter.is_quicker_directly(survivors.len()) {
                return place;
            }
            self.apply(filter, &mut places, survivors);
        }
        filters.count()
    }

    fn apply(&mut self, filter: &Filter, places: &mut Vec<u16>, survivors: &mut Vec<u64>) {
        places.clear();
        filter.each_struck(self.tile.residue, |j| places.push(j as u16));
        if !places.is_empty() {
            places.iter().for_each(|&j| self.marks[usize::from(j)] = true);
            let (period, marks) = (filter.period, &*self.marks);
            remove(survivors, |j| marks[usize::from(period.reduce(j) as u16)]);
            places.iter().for_each(|&j| self.marks[usize::from(j)] = false);
        }
    }
}

/// Any one of these filters strikes few values, so the branch is predictable and little is moved.
#[inline(always)]
fn remove<T: Copy>(survivors: &mut Vec<T>, is_struck: impl Fn(T) -> bool) {
    let mut start = 0;
    while let Some(gap) = survivors[start..].iter().position(|&value| is_struck(value)) {
        start += gap;
        survivors.swap_remove(start);
    }
}

impl Sink for Tester<'_> {
    #[inline(never)]
    fn take(&mut self, survivors: &mut Vec<u64>) -> ControlFlow<()> {
        let tile = self.tile;
        self.visitor.pulse(survivors.first().map(|&j| tile.index(j)))?;
        self.sieve.classes.thin(tile, survivors);
        let place = self.apply_patterns(survivors);
        self.pool.waiting.extend(survivors.drain(..).map(|j| (place, tile.index(j))));
        if self.pool.waiting.len() >= BATCH {
            self.pool.drain(self.sieve, self.visitor)?;
        }
        ControlFlow::Continue(())
    }

    fn pulse(&mut self, candidate: u64) -> ControlFlow<()> {
        self.visitor.pulse((candidate < self.length).then(|| self.tile.index(candidate)))
    }
}
