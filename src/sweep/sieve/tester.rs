//! Tests what a grid or its strips leave, value by value, against the other periods.
//!
//! Thousands of survivors repay working out a filter's pattern for their tile. A handful do not, and wait in a
//! [`Backlog`] with those of other tiles.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::filter::{Period, Tile};
use super::filters::Filters;
use super::round::{self, RemainderRound};
use super::sink::{BATCH, SurvivorSink, Visitor};
use super::vector::Vectors;
use crate::sweep::mutant::Mutant;

/// A round ends once its patterns should strike this share, since struck values cost time until then.
const ROUND_SHARE: f32 = 0.3;
/// A pattern with more places is quicker looked up than compared.
const MAX_COMPARED: usize = 100;

/// For each `j` below the longest period, whether it is struck. All false between filters.
pub type Marks = [bool; 1 << 16];

/// The survivors of many tiles meet the remaining filters together, so that each filter comes into the cache once.
#[derive(Default)]
pub struct Backlog {
    /// Each index, after the place of the first filter that it has not met.
    waiting: Vec<(usize, u128)>,
    /// Those of them that are planted.
    planted: Vec<u128>,
}

impl Backlog {
    pub fn clear(&mut self) {
        self.waiting.clear();
        self.planted.clear();
    }

    pub fn drain(&mut self, filters: &Filters, visitor: &mut dyn Visitor) -> ControlFlow<()> {
        self.waiting.sort_unstable_by_key(|&(place, _)| Reverse(place));
        let Some(&(first, _)) = self.waiting.last() else { return ControlFlow::Continue(()) };
        let (mut live, mut longest_lived) = (Vec::new(), None);
        for place in first..filters.count() {
            while let Some((_, index)) = self.waiting.pop_if(|(from, _)| *from <= place) {
                live.push(index);
            }
            let in_hand = live.len() + self.waiting.len() - self.planted.len();
            if in_hand == 0 || !filters.is_worthwhile(place, in_hand) {
                break;
            }
            longest_lived = live.first().copied().or(longest_lived);
            let filter = filters.get(place);
            if !filter.is_empty() {
                remove(&mut live, |index| filter.strikes(index) && !self.planted.contains(&index));
            }
        }
        live.extend(self.waiting.drain(..).map(|(_, index)| index));
        live.sort_unstable();
        filters.count_searches(live.len() - self.planted.len());
        self.planted.clear();
        visitor.poll(longest_lived)?;
        visitor.left(&live)
    }
}

pub struct SurvivorTester<'a> {
    pub filters: &'a Filters<'a>,
    pub tile: Tile,
    pub length: u64,
    pub planted: Option<u64>,
    /// By period, whether its filter has been applied already.
    pub applied: &'a [bool],
    pub vectors: Vectors,
    pub marks: &'a mut Marks,
    pub round: &'a mut RemainderRound,
    pub backlog: &'a mut Backlog,
    pub visitor: &'a mut dyn Visitor,
}

impl SurvivorTester<'_> {
    /// Applies filters while the survivors are many, and returns the place of the next.
    fn apply_patterns(&mut self, survivors: &mut Vec<u64>) -> usize {
        let (filters, mut places, mut share) = (self.filters, Vec::new(), 0.0);
        let stop = filters.periods().enumerate().position(|(place, period)| {
            if self.applied.get(period as usize) == Some(&true) {
                return false;
            }
            if survivors.is_empty() || !filters.is_worthwhile(place, survivors.len()) {
                return true;
            }
            let filter = filters.get(place);
            if filter.is_quicker_directly(survivors.len()) {
                return true;
            }
            places.clear();
            filter.each_struck_sparing(self.tile, self.planted, |j| places.push(j as u16));
            if period > round::MAX_PERIOD || places.len() > MAX_COMPARED {
                self.look_up(filter.period, &places, survivors);
            } else if !places.is_empty() {
                self.round.add(period, &places);
                share += places.len() as f32 / period as f32;
            }
            if share >= ROUND_SHARE {
                self.vectors.run(self.round.against(survivors));
                share = 0.0;
            }
            false
        });
        self.vectors.run(self.round.against(survivors));
        stop.unwrap_or(filters.count())
    }

    fn look_up(&mut self, period: Period, places: &[u16], survivors: &mut Vec<u64>) {
        places.iter().for_each(|&j| self.marks[usize::from(j)] = true);
        remove(survivors, |j| self.marks[usize::from(period.reduce(j) as u16)]);
        places.iter().for_each(|&j| self.marks[usize::from(j)] = false);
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

impl SurvivorSink for SurvivorTester<'_> {
    #[inline(never)]
    fn take(&mut self, survivors: &mut Vec<u64>) -> ControlFlow<()> {
        let tile = self.tile;
        self.visitor.poll(survivors.first().map(|&j| tile.index(j)))?;
        self.filters.classes.remove_known(tile, survivors);
        let place = self.apply_patterns(survivors);
        survivors.retain(|_| !Mutant::LostSurvivors.is_active());
        self.backlog.planted.extend(self.planted.filter(|j| survivors.contains(j)).map(|j| tile.index(j)));
        self.backlog.waiting.extend(survivors.drain(..).map(|j| (place, tile.index(j))));
        if self.backlog.waiting.len() >= BATCH {
            self.backlog.drain(self.filters, self.visitor)?;
        }
        ControlFlow::Continue(())
    }

    fn poll(&mut self, candidate: u64) -> ControlFlow<()> {
        self.visitor.poll((candidate < self.length).then(|| self.tile.index(candidate)))
    }
}
