//! Lines of points. With `x = y = 1` and `z` free, the line is `(1, 1, 0) + (0, 0, 1) k`.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::algebra::{Class, Interval, Progression};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Point};

/// A line is never split into more residue classes than this at once.
const MOST_RESIDUES: u64 = 1 << 17;
/// About what it takes to read a formula on one of them.
const STEPS_FOR_A_RESIDUE: u64 = 64;

/// The points `base + step k`, for each `k` of the indices.
#[derive(Clone, Debug)]
pub struct Line {
    pub base: Point,
    pub step: Point,
    pub indices: Interval,
    /// If set, only this variable follows the line, and the others may have any value.
    pub only: Option<usize>,
}

/// Why a formula is no one rational function on a whole line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Irregularity {
    /// It behaves otherwise from each of these indices on. They ascend.
    Breaks(Vec<BigInt>),
    /// It depends on the residue of the index modulo this.
    Period(BigInt),
    /// It is undefined at every point.
    Undefined,
    /// No argument applies, or the steps ran out.
    Unknown,
}

impl From<Spent> for Irregularity {
    fn from(_: Spent) -> Self {
        Self::Unknown
    }
}

impl Line {
    /// The part that lies in the claim's ranges. It may be empty.
    pub fn in_range(claim: &Claim, base: Point, step: Point) -> Self {
        let allowed = claim.variables.iter().zip(base.iter().zip(&step));
        let allowed = allowed.map(|(variable, (base, step))| Interval::from(variable).preimage(base, step));
        let indices = allowed.fold(Interval::default(), |all, next| all.intersection(&next));
        Self { base, step, indices, only: None }
    }

    /// The line through a point on which one variable is the index, and runs through these values.
    pub fn through(point: &[BigInt], variable: usize, indices: Interval) -> Self {
        let mut base = point.to_vec();
        base[variable].set_zero();
        let step = (0..base.len()).map(|i| u8::from(i == variable).into()).collect();
        Self { base, step, indices, only: None }
    }

    /// The range of one variable, whatever the others are.
    pub fn axis(claim: &Claim, variable: usize) -> Self {
        let origin = vec![BigInt::zero(); claim.variables.len()];
        let only = (origin.len() > 1).then_some(variable);
        Self { only, ..Self::through(&origin, variable, (&claim.variables[variable]).into()) }
    }

    pub fn point(&self, k: &BigInt) -> Point {
        self.base.iter().zip(&self.step).map(|(base, step)| base + step * k).collect()
    }

    /// The points at the indices `residue + modulus j` of the progression, as a line with the index `j`.
    pub fn part(&self, Progression { class: Class { modulus, residue }, interval }: &Progression) -> Self {
        Self {
            base: self.point(residue),
            step: self.step.iter().map(|step| step * modulus).collect(),
            indices: self.indices.intersection(interval).preimage(residue, modulus),
            only: self.only,
        }
    }

    /// Smaller lines that make up this one and are past the irregularity: its pieces in order, or its residue
    /// classes from 0 up. None is empty. There are none if it cannot be split, or the steps would not last.
    pub fn split(&self, irregularity: &Irregularity, budget: &Budget) -> Vec<Self> {
        match irregularity {
            Irregularity::Breaks(starts) => {
                self.indices.cut(starts).into_iter().map(|piece| self.part(&piece.into())).collect()
            }
            Irregularity::Period(period) => {
                // A line that is shorter than the period falls into single points.
                let count = self.indices.span().map_or(period.clone(), |span| period.clone().min(span + 1));
                let most = MOST_RESIDUES.min(budget.left() / STEPS_FOR_A_RESIDUE);
                let count = count.to_u64().filter(|&count| count <= most).unwrap_or(0);
                let classes = (0..count).map(|residue| Class::new(residue, count).into());
                classes
                    .map(|class| self.part(&Progression { class, interval: Interval::default() }))
                    .collect()
            }
            Irregularity::Undefined | Irregularity::Unknown => Vec::new(),
        }
    }
}
