//! Points in shells of growing total distance from the origin, or from the corner nearest to it.
//!
//! For `x, y >= 1` they are `(1, 1)`, then `(2, 1)` and `(1, 2)`, then `(3, 1)` and so on.

use num_bigint::BigInt;

use super::value_set::{Outward, ValueSet};
use crate::kernel::claim::Point;

/// The values of one variable, by their rank in distance.
struct Ranked {
    values: Vec<BigInt>,
    rest: Outward,
}

impl Ranked {
    /// The greatest rank up to `wanted` that there is.
    fn reach(&mut self, wanted: usize) -> usize {
        self.values.extend(self.rest.by_ref().take((wanted + 1).saturating_sub(self.values.len())));
        wanted.min(self.values.len().saturating_sub(1))
    }
}

pub struct Shells {
    axes: Vec<Ranked>,
    /// The ranks of the next point, or `None` once all are given.
    ranks: Option<Vec<usize>>,
}

impl Shells {
    pub fn new(axes: &[ValueSet]) -> Self {
        Self::around(axes, &vec![BigInt::default(); axes.len()])
    }

    pub fn around(axes: &[ValueSet], centre: &[BigInt]) -> Self {
        let ranked = |(axis, middle): (&ValueSet, &BigInt)| {
            let mut rest = axis.around(middle);
            Ranked { values: rest.next().into_iter().collect(), rest }
        };
        let axes: Vec<Ranked> = axes.iter().zip(centre).map(ranked).collect();
        Self { ranks: axes.iter().all(|axis| !axis.values.is_empty()).then(|| vec![0; axes.len()]), axes }
    }

    /// Gives `total` to the first `count` ranks, as much as fits to each in turn. False if some is left over.
    fn spread(&mut self, ranks: &mut [usize], count: usize, mut total: usize) -> bool {
        for (rank, axis) in ranks[..count].iter_mut().zip(&mut self.axes) {
            *rank = axis.reach(total);
            total -= *rank;
        }
        total == 0
    }

    /// The next ranks of the same total, or else the first of the next total.
    fn advance(&mut self, mut ranks: Vec<usize>) -> Option<Vec<usize>> {
        let mut before = 0;
        for i in 0..ranks.len() {
            if before > 0 && self.axes[i].reach(ranks[i] + 1) > ranks[i] {
                ranks[i] += 1;
                return self.spread(&mut ranks, i, before - 1).then_some(ranks);
            }
            before += ranks[i];
        }
        let count = ranks.len();
        self.spread(&mut ranks, count, before + 1).then_some(ranks)
    }
}

impl Iterator for Shells {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        let ranks = self.ranks.take()?;
        let point = ranks.iter().zip(&self.axes).map(|(&rank, axis)| axis.values[rank].clone()).collect();
        self.ranks = self.advance(ranks);
        Some(point)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Interval;

    fn axis(lower: Option<i32>, upper: Option<i32>) -> ValueSet {
        ValueSet::new(Interval { lower: lower.map(Into::into), upper: upper.map(Into::into) })
    }

    #[test]
    fn a_box_is_walked_once_and_whole() {
        let mut points: Vec<Point> =
            Shells::new(&[axis(Some(1), Some(2)), axis(Some(-2), Some(2)), axis(Some(-9), Some(-7))])
                .collect();
        assert_eq!(points[0], [1, 0, -7].map(BigInt::from));
        assert_eq!(points.len(), 30);
        points.sort();
        points.dedup();
        assert_eq!(points.len(), 30);
    }

    #[test]
    fn one_variable_goes_outward_with_the_positive_value_first() {
        let values: Vec<BigInt> = Shells::new(&[axis(Some(-2), None)]).take(7).flatten().collect();
        assert_eq!(values, [0, 1, -1, 2, -2, 3, 4].map(BigInt::from));
    }
}
