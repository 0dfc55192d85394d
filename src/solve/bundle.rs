//! Solutions that differ only in their last two denominators.
//!
//! `u/v = 1/c + 1/d` is `(uc - v)(ud - v) = v^2`, so a pair is a divisor `x = uc - v` of `v^2`. For 1/4 the
//! divisors 1, 2 and 4 give (5, 20), (6, 12) and (8, 8), and `x = -1` gives the signed pair (3, -12).

use std::fmt::Display;

use num_bigint::BigInt;
use num_traits::One;

#[derive(Clone, Debug)]
pub(super) enum Pairs {
    /// The prefix is the whole solution.
    None,
    /// The divisors ascend. A listing can have millions, so they stay words.
    Words {
        u: i64,
        v: u64,
        divisors: Vec<i64>,
    },
    Big(Vec<[BigInt; 2]>),
}

/// At least one solution. Only the first can repeat the last of `prefix`, and only the last have `c = d`.
#[derive(Clone, Debug)]
pub struct Bundle {
    pub prefix: Vec<BigInt>,
    pub(super) pairs: Pairs,
}

fn word_pair(u: i64, v: u64, x: i64) -> [i128; 2] {
    let (u, v, x) = (i128::from(u), i128::from(v), i128::from(x));
    [(x + v) / u, (v * v / x + v) / u]
}

impl Bundle {
    pub fn single(solution: Vec<BigInt>) -> Self {
        Self { prefix: solution, pairs: Pairs::None }
    }

    pub fn size(&self) -> usize {
        match &self.pairs {
            Pairs::None => 1,
            Pairs::Words { divisors, .. } => divisors.len(),
            Pairs::Big(pairs) => pairs.len(),
        }
    }

    /// Its denominators ascend by value.
    pub fn solution(&self, place: usize) -> Vec<BigInt> {
        let mut solution = self.prefix.clone();
        match &self.pairs {
            Pairs::None => {}
            Pairs::Words { u, v, divisors } => {
                solution.extend(word_pair(*u, *v, divisors[place]).map(BigInt::from));
            }
            Pairs::Big(pairs) => solution.extend_from_slice(&pairs[place]),
        }
        solution.sort_unstable();
        solution
    }

    pub fn solutions(&self) -> impl Iterator<Item = Vec<BigInt>> {
        (0..self.size()).map(|place| self.solution(place))
    }

    /// Shows the denominators that follow `prefix` in one solution, with no big integer made.
    pub fn with_ending<T>(&self, place: usize, show: impl FnOnce(&[&dyn Display]) -> T) -> T {
        match &self.pairs {
            Pairs::None => show(&[]),
            Pairs::Words { u, v, divisors } => {
                let [c, d] = word_pair(*u, *v, divisors[place]);
                show(&[&c, &d])
            }
            Pairs::Big(pairs) => show(&[&pairs[place][0], &pairs[place][1]]),
        }
    }

    /// How many solutions these hold. `ordered` counts each order of the denominators.
    pub fn count(bundles: &[Self], ordered: bool) -> BigInt {
        match ordered {
            true => bundles.iter().map(Self::orders).sum(),
            false => bundles.iter().map(Self::size).sum::<usize>().into(),
        }
    }

    fn orders(&self) -> BigInt {
        let at = |place| orders(&self.solution(place));
        match self.size() {
            1 => at(0),
            size => at(0) + at(1) * (size - 2) + at(size - 1),
        }
    }
}

/// The multinomial coefficient of sorted denominators.
fn orders(solution: &[BigInt]) -> BigInt {
    let ranks = solution.chunk_by(PartialEq::eq).flat_map(|equal| 1..=equal.len());
    ranks.zip(1usize..).fold(BigInt::one(), |count, (rank, placed)| count * placed / rank)
}
