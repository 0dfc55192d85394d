//! Truth values that are periodic on each of some intervals, as those of `k < 7 or 3 | k` are.

use num_bigint::BigInt;
use num_integer::Integer;

use super::pattern::{PartialTruth, Pattern, Truths};
use crate::algebra::{Class, Interval, Progression};
use crate::kernel::budget::Budget;

/// `k != 0 (mod p)` for a large `p` holds on too many classes to list. A subset then has the first few intervals
/// between the failing indices.
const RUNS_BETWEEN_HOLES: usize = 4;

/// What a condition may be at each index of a line.
#[derive(Clone, Debug)]
pub struct Reading {
    /// They ascend and make up the line's indices. Neighbours have different patterns.
    pieces: Vec<(Interval, Pattern)>,
}

impl Reading {
    pub fn uniform(indices: &Interval, pattern: impl Into<Pattern>) -> Self {
        Self { pieces: vec![(indices.clone(), pattern.into())] }
    }

    /// Each piece starts where the one before it ends.
    pub(super) fn joined(parts: impl IntoIterator<Item = (Interval, Pattern)>) -> Self {
        let mut pieces: Vec<(Interval, Pattern)> = Vec::new();
        for (interval, pattern) in parts {
            match pieces.last_mut().filter(|(_, last)| *last == pattern) {
                Some((last, _)) => last.upper = interval.upper,
                None => pieces.push((interval, pattern)),
            }
        }
        Self { pieces }
    }

    pub fn pieces(&self) -> &[(Interval, Pattern)] {
        &self.pieces
    }

    /// The first index of each piece but the first.
    pub fn breaks(&self) -> impl Iterator<Item = &BigInt> {
        self.pieces[1..].iter().flat_map(|(interval, _)| &interval.lower)
    }

    /// The piece that has this index. `None` stands for one below all others.
    pub fn piece_at(&self, k: Option<&BigInt>) -> &(Interval, Pattern) {
        &self.pieces[self.pieces[1..].partition_point(|(interval, _)| interval.lower.as_ref() <= k)]
    }

    /// Whether the condition is known to be true at every index.
    pub fn is_true(&self) -> bool {
        self.pieces.iter().all(|(_, pattern)| pattern.truths() == Truths::TRUE)
    }

    pub fn map(&self, change: impl Fn(Truths) -> Truths) -> Self {
        Self::joined(self.pieces.iter().map(|(interval, pattern)| (interval.clone(), pattern.map(&change))))
    }

    pub fn negated(&self) -> Self {
        self.map(|truths| truths.combine(Truths::TRUE, |a, _| Some(!a?)))
    }

    /// Both are readings on one line.
    pub(super) fn combine(
        &self,
        other: &Self,
        connective: fn(PartialTruth, PartialTruth) -> PartialTruth,
        budget: &Budget,
    ) -> Self {
        let pieces = self.pieces.iter().flat_map(|(interval, own)| {
            let inside = |k: &&BigInt| interval.contains(k) && interval.lower.as_ref() != Some(k);
            let breaks = Vec::from_iter(other.breaks().filter(inside).cloned());
            interval.cut(&breaks).into_iter().map(move |piece| {
                let (_, others) = other.piece_at(piece.lower.as_ref());
                (piece, own.combine(others, |a, b| a.combine(b, connective), budget))
            })
        });
        Self::joined(pieces)
    }

    /// The reading that is part `i` at `j` where the index is `i + parts.len() j`.
    pub(super) fn interleaved(parts: &[Self], indices: &Interval, budget: &Budget) -> Self {
        let count = BigInt::from(parts.len());
        let of_part = |i: usize| parts[i].breaks().map(|j| j * &count + i).collect::<Vec<_>>();
        let mut changes: Vec<BigInt> = (0..parts.len()).flat_map(of_part).collect();
        changes.sort_unstable();
        // A part's break may lie anywhere after its member before, so one break serves many parts.
        changes.dedup_by(|later, kept| *later < &*kept + &count);
        if budget.spend((changes.len() * parts.len()) as u64).is_err() {
            return Self::uniform(indices, Truths::ANY);
        }
        Self::joined(indices.cut(&changes).into_iter().map(|piece| {
            let first = |i: usize| piece.lower.as_ref().map(|lower| Integer::div_ceil(&(lower - i), &count));
            let patterns: Vec<_> =
                (0..parts.len()).map(|i| &parts[i].piece_at(first(i).as_ref()).1).collect();
            let pattern = Pattern::interleaved(&patterns, budget);
            (piece, pattern)
        }))
    }

    /// Progressions on which the condition is certainly true. They may overlap.
    pub fn subset(&self, budget: &Budget) -> Vec<Progression> {
        let mut all = Vec::new();
        for (interval, pattern) in &self.pieces {
            let (classes, are_all) = pattern.maximal_classes(budget);
            all.extend(classes.into_iter().map(|class| Progression { class, interval: interval.clone() }));
            let Some(mut from) = interval.lower.clone().filter(|_| !are_all && pattern.usual == Truths::TRUE)
            else {
                continue;
            };
            let holes = pattern.unusual_classes(|_| true);
            for _ in 0..RUNS_BETWEEN_HOLES {
                let Some(hole) = holes.iter().map(|class| class.first_from(&from)).min() else { break };
                all.push(Interval::between(&from, &(&hole - 1)).intersection(interval).into());
                from = hole + 1;
            }
        }
        all
    }

    /// Progressions that hold every index at which the condition is true.
    pub fn superset(&self) -> Vec<Progression> {
        let may_hold =
            Self::joined(self.pieces.iter().map(|(interval, own)| (interval.clone(), own.superset())));
        let progressions = may_hold.pieces.into_iter().flat_map(|(interval, pattern)| {
            let classes = if pattern.usual == Truths::TRUE {
                vec![Class::all()]
            } else {
                pattern.unusual_classes(|_| true)
            };
            classes.into_iter().map(move |class| Progression { class, interval: interval.clone() })
        });
        progressions.collect()
    }
}
