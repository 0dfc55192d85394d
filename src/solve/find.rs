//! One solution, or the certainty that there is none.
//!
//! The complete depth-first search comes last, since one bad choice can give it a huge subtree with no solution.
//! Before it come narrow walks, which try only the first few candidates at each node, and sums of fewer terms,
//! which are then split: 8/13 is 1/2 + 1/9 + 1/234, so it has 64 terms too.

use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::big::{FactoredRest, FactoringEffort};
use super::bundle::Bundle;
use super::equation::Equation;
use super::exceptions::is_exceptional_prime;
use super::limit::Limit;
use crate::algebra::share::within;
use crate::kernel::budget::Budget;
use crate::kernel::shape::Shape;

/// About how many candidates each round of narrow walks tries, for each number of terms.
const NARROW_ROUNDS: [f64; 4] = [32.0, 1024.0, 32_768.0, 1_048_576.0];
/// A candidate may take this many steps on average, which ends a walk whose numbers grow huge.
const STEPS_PER_CANDIDATE: f64 = 4096.0;
/// How many least denominators are tried before any effort goes into large factors.
const LIGHT_WIDTH: u64 = 32;

enum Scan {
    Found(Vec<BigInt>),
    None,
    /// A candidate was left out, or a number was not split into primes.
    Incomplete,
}

impl Equation {
    /// The denominators ascend. With at most three positive terms it is the least solution, where the
    /// fraction's denominator is below 2^31.
    pub fn find(&self, budget: &Budget) -> Result<Option<Vec<BigInt>>, Limit> {
        if !self.root.has_sign_and_parity(self.shape) {
            return Ok(None);
        }
        let mut scan = match self.shape.terms {
            ..=3 => self.scan(LIGHT_WIDTH, FactoringEffort::SmallPrimes, budget)?,
            _ => self.narrow_scans(budget)?,
        };
        if matches!(scan, Scan::Incomplete) && self.is_exceptional_prime(budget)? {
            return Ok(None);
        }
        for effort in [FactoringEffort::Brief, FactoringEffort::Full] {
            if let Scan::Incomplete = scan {
                scan = self.scan(u64::MAX, effort, budget)?;
            }
        }
        match scan {
            Scan::Found(solution) => Ok(Some(solution)),
            Scan::None => Ok(None),
            Scan::Incomplete => Err(Limit::Divisors),
        }
    }

    /// A prime has a much shorter complete search, which only says whether there is a solution.
    fn is_exceptional_prime(&self, budget: &Budget) -> Result<bool, Limit> {
        match (self.shape, self.root.u.to_u64(), self.root.v.to_u64()) {
            (Shape { terms: 3, signed: false, .. }, Some(r), Some(p)) => {
                Ok(is_exceptional_prime(r, p, budget)?)
            }
            _ => Ok(false),
        }
    }

    fn narrow_scans(&self, budget: &Budget) -> Result<Scan, Limit> {
        let mut lengths: Vec<usize> = (1..=self.shape.terms).collect();
        lengths.retain(|terms| !self.shape.odd || (self.shape.terms - terms).is_multiple_of(2));
        let reserve = budget.left() / 2;
        for candidates in NARROW_ROUNDS {
            for terms in lengths.clone() {
                let width = candidates.powf(1.0 / terms.saturating_sub(2).max(1) as f64).round() as u64;
                let share = budget.left().saturating_sub(reserve) / lengths.len().min(4) as u64;
                let steps = share.min((candidates * STEPS_PER_CANDIDATE) as u64 + 64 * self.root.v.bits());
                let narrow =
                    |share: &Budget| self.with_terms(terms).scan(width, FactoringEffort::SmallPrimes, share);
                match within(budget, steps, narrow)? {
                    Ok(Scan::Found(short)) => match lengthened(short, self.shape) {
                        Some(solution) => return Ok(Scan::Found(solution)),
                        None => self.proceed()?,
                    },
                    Ok(Scan::None) if terms == self.shape.terms => return Ok(Scan::None),
                    Ok(Scan::None) => lengths.retain(|&other| other != terms),
                    _ => self.proceed()?,
                }
            }
        }
        Ok(Scan::Incomplete)
    }

    fn scan(&self, width: u64, effort: FactoringEffort, budget: &Budget) -> Result<Scan, Limit> {
        let (mut walk, mut complete) = (self.walk(width), true);
        while let Some(branch) = walk.next_branch(budget)? {
            let big_pairs = |rest: &FactoredRest, prefix: &[BigInt]| {
                let pairs = self.some_pairs(rest, prefix, budget);
                complete &= rest.complete && pairs != Err(Limit::Divisors);
                if pairs == Err(Limit::Divisors) { Ok(Vec::new()) } else { pairs }
            };
            let first = |bundle: Bundle| ControlFlow::Break(bundle.solution(0));
            let found = match self.solve_branch(&branch, effort, budget, big_pairs, first) {
                Err(Limit::Infinite) => Some(with_zero_sum(&branch.node.chosen, self.shape)?),
                found => found?,
            };
            if let Some(solution) = found {
                return Ok(Scan::Found(solution));
            }
        }
        Ok(if complete && !walk.pruned { Scan::None } else { Scan::Incomplete })
    }

    /// Pairs that complete `prefix`; none only if no pair after it does.
    fn some_pairs(
        &self,
        rest: &FactoredRest,
        prefix: &[BigInt],
        budget: &Budget,
    ) -> Result<Vec<[BigInt; 2]>, Limit> {
        let mut pairs = rest.first_pairs(self.shape, budget)?;
        if pairs.is_empty() {
            return Ok(pairs);
        }
        let clash = |x: &BigInt, y: &BigInt| *x == -y || self.shape.distinct && x == y;
        pairs.retain(|[c, d]| !clash(c, d) && !prefix.iter().any(|b| clash(b, c) || clash(b, d)));
        if pairs.is_empty() { rest.pairs(prefix.last(), self.shape, budget) } else { Ok(pairs) }
    }
}

/// The chosen terms, and then `-1/t` and a split `1/t` for a `t` beyond them all.
fn with_zero_sum(chosen: &[BigInt], shape: Shape) -> Result<Vec<BigInt>, Limit> {
    let t: BigInt = (chosen.last().map_or_else(BigInt::one, Signed::abs) + 1) | BigInt::one();
    let parts = lengthened(vec![t.clone()], Shape { terms: shape.terms - chosen.len() - 1, ..shape });
    let mut solution = [chosen, &[-t], &parts.ok_or(Limit::Infinite)?].concat();
    solution.sort_unstable();
    Ok(solution)
}

/// The same sum with all the terms of the shape. Under `odd`, an even number of them are missing.
///
/// The largest denominator `m` is split into larger ones. The last part is a multiple of `m`, and is
/// split in the same proportions, so the digits only add up. `None` for distinct parts of 1.
fn lengthened(mut solution: Vec<BigInt>, shape: Shape) -> Option<Vec<BigInt>> {
    solution.sort_unstable_by(|x, y| x.magnitude().cmp(y.magnitude()));
    let m = solution.last()?.abs();
    let missing = shape.terms - solution.len();
    let parts: Vec<BigInt> = match (shape.distinct, shape.odd) {
        _ if missing == 0 => Vec::new(),
        (false, _) => vec![&m * (missing + 1); missing + 1],
        (true, _) if m.is_one() => return None,
        (true, false) => vec![&m + 1, &m * (&m + 1)],
        // `1/m - 1/(m + 2)` is `2/v`, and the divisor of `v` that is 3 (mod 4) splits that into odd parts.
        (true, true) => {
            let (v, x) = (&m * (&m + 2), if m.bit(1) { m.clone() } else { &m + 2 });
            vec![&m + 2, (&v + &x) / 2, (&v * &v / x + v) / 2]
        }
    };
    while solution.len() < shape.terms {
        let scale = solution.pop()? / &m;
        solution.extend(parts.iter().map(|part| part * &scale));
    }
    solution.sort_unstable();
    Some(solution)
}
