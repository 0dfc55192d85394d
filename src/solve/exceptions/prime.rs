//! The complete search for one prime `p`, in about `p^(3/4)` cheap steps.
//!
//! With `a <= b`, `ce = a + b` and `d` squarefree, a solution is one of (Elsholtz and Tao, arXiv:1107.1010):
//!
//! - Type I, `(abdp, acd, bcd)`: `racd = p + f`, `ef = ra^2 d + 1`, `bf = pa + c`, `rabd = pe + 1`, `f <= p + 2`.
//! - Type II, `(abd, acdp, bcdp)`: `rabd = p + e`, `f = racd - 1`, `ef = p + ra^2 d`, `bf = pc + a`.
//!
//! So 4/13 = 1/468 + 1/4 + 1/18 is of Type I, with `(a, b, c, d, e, f) = (2, 9, 1, 2, 11, 3)`. Each part below
//! fixes two parameters and scans a third. Floats only skip what is surely no solution; integers decide.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::least::TwoTermTest;
use crate::algebra::{big, inverse, inverse_of_odd, mul_mod};
use crate::kernel::budget::Budget;
use crate::solve::squarefree::Squarefree;
use crate::solve::vector::vectorized;

/// A scan takes this many indices at a time.
const BLOCK: u64 = 64;
/// Each offset in a block, and its bit.
static OFFSETS: ([f64; 64], [u64; 64]) = {
    let (mut offsets, mut i) = (([0.0; 64], [0; 64]), 0);
    while i < 64 {
        (offsets.0[i], offsets.1[i]) = (i as f64, 1 << i);
        i += 1;
    }
    offsets
};
/// Well above the relative error of a few operations on floats.
const ERROR: f64 = 1.0 / (1u64 << 48) as f64;
/// Adding this rounds a float below 2^52 to an integer. A larger one is then within `ERROR` of any.
const ROUNDER: f64 = (1u64 << 52) as f64;

/// Whether `r/p` is a sum of three unit fractions.
/// `r >= 4`, and the odd prime `p` does not divide it and is within `super::reach`.
pub(super) fn is_solvable(r: u64, p: u64, test: &mut TwoTermTest) -> bool {
    has_small_solution(r, p, 0, test) || has_large_solution(r, p)
}

/// In Type II, `e(f - 1) <= 2p`, so one of the two is at most this.
fn small(p: u64) -> u64 {
    (2 * p).isqrt() + 2
}

/// The least denominators give the solutions of Type I with a small `f`, and of Type II with a small `e`.
/// The first `tried` of them are known to fail.
pub(super) fn has_small_solution(r: u64, p: u64, tried: u64, test: &mut TwoTermTest) -> bool {
    test.any(r, p, &[(p, 1)], p / r + 1 + tried..(p + small(p)) / r + 1)
}

/// Those that [`has_small_solution`] does not find.
pub(super) fn has_large_solution(r: u64, p: u64) -> bool {
    vectorized(
        #[inline(always)]
        || beyond_least_denominators(r, p, small(p)),
    )
}

/// What [`has_large_solution`] takes where there is none, in steps.
pub(super) fn cost(r: u64, p: u64) -> u64 {
    3 * p.isqrt() * p.isqrt().isqrt() / r
}

#[inline(always)]
fn beyond_least_denominators(r: u64, p: u64, small: u64) -> bool {
    let most = (2 * p + 2) / r;
    // Type I is scanned by `cd` up to here, and beyond by `a`: the two halves then take about equal time.
    let products = (p / r).isqrt() + 1;
    let most_a = most / (products + 1);
    let prime = Prime::new(r, p, small, most_a.max(products));
    if prime.type_two_with_small_f() {
        return true;
    }
    for a in 1..=most_a {
        if prime.type_one_with_a(a) {
            return true;
        }
    }
    let squarefree = Squarefree::up_to(products as u32);
    for d in 1..=products {
        for c in (1..=products / d).take_while(|_| squarefree.contains(d as u32)) {
            if prime.type_one_with_c_and_d(c, d) {
                return true;
            }
        }
    }
    false
}

/// Whether `exact` holds at an index below `count`. `miss` is negative wherever it does, and seldom elsewhere.
#[inline(always)]
fn any_index(count: u64, miss: impl Fn(f64) -> f64, exact: impl Fn(u64) -> bool) -> bool {
    let mut start = 0;
    while start < count {
        let (length, first, mut signs) = ((count - start).min(BLOCK) as usize, float(start), 0);
        // Each miss sets its own bit, in a form that the compiler widens.
        for (offset, bit) in OFFSETS.0[..length].iter().zip(&OFFSETS.1) {
            signs |= (miss(first + offset).to_bits() as i64 >> 63) as u64 & bit;
        }
        while signs != 0 {
            if exact(start + u64::from(signs.trailing_zeros())) {
                return true;
            }
            signs &= signs - 1;
        }
        start += BLOCK;
    }
    false
}

#[inline(always)]
fn float(n: u64) -> f64 {
    n as i64 as f64
}

#[inline(always)]
fn round(x: f64) -> f64 {
    (x + ROUNDER) - ROUNDER
}

/// Whether `first + i step` divides `value + i slope` for some `i` below `count`.
#[inline(always)]
fn any_divides((first, step): (u64, u64), (value, slope): (u128, u64), count: u64) -> bool {
    let top = float((value >> 32) as u64) * float(1 << 32) + f64::from(value as u32);
    let (rise, bottom, run) = (float(slope), float(first), float(step));
    let miss = |i: f64| {
        let quotient = (top + i * rise) / (bottom + i * run);
        (quotient - round(quotient)).abs() - quotient * ERROR
    };
    any_index(count, miss, |i| {
        (value + u128::from(i) * u128::from(slope)).is_multiple_of((first + i * step).into())
    })
}

/// Negative if a multiple of `modulus` may lie from `value` to `value + most`.
#[inline(always)]
fn misses_a_multiple(value: f64, modulus: f64, most: f64) -> f64 {
    let reciprocal = 1.0 / modulus;
    let middle = (value + 0.5 * most) * reciprocal;
    (middle - round(middle)).abs() - (0.5 * most * reciprocal + middle * ERROR)
}

/// Whether `w = xy` with `x <= most` in a class modulo `m`. `y` is then in the class `other`, so a long scan
/// gives way to two that end at the square root. The residues are from 1 to `m`.
#[inline(always)]
fn has_divisor(w: u64, m: u64, x: u64, most: u64, other: impl FnOnce() -> u64) -> bool {
    if most < x + m {
        return x <= most && w.is_multiple_of(x);
    }
    let root = float(w).sqrt() as u64 + 1;
    let up_to = |x: u64, most: u64| {
        x <= most
            && vectorized(
                #[inline(always)]
                || any_divides((x, m), (w.into(), 0), (most - x) / m + 1),
            )
    };
    if most < 2 * root + 4 * m { up_to(x, most) } else { up_to(x, root) || up_to(other(), root) }
}

struct Prime {
    r: u64,
    p: u64,
    /// No solution of Type I has an `f` up to this, and none of Type II an `e`.
    small: u64,
    /// For each `k`, the least `(e, w)` with `pe + 1 = rkw`.
    cofactors: Vec<(u64, u64)>,
}

impl Prime {
    /// `most` is below `p`.
    #[inline(always)]
    fn new(r: u64, p: u64, small: u64, most: u64) -> Self {
        let (mut cofactors, by_p) = (Vec::with_capacity(most as usize + 1), inverse_of_odd(p));
        cofactors.push((0, 0));
        for k in 1..=most {
            // `w` is `1/(rk) (mod p)`, and `k floor(p/k) = -(p mod k)`.
            let w = match k {
                1 => inverse(r, p).expect("the prime does not divide r"),
                _ => p - mul_mod(p / k, cofactors[(p % k) as usize].1, p),
            };
            cofactors.push(((r * k).wrapping_mul(w).wrapping_sub(1).wrapping_mul(by_p), w));
        }
        Self { r, p, small, cofactors }
    }

    /// Fixes `a` and `c`, and scans `d`.
    #[inline(always)]
    fn type_two_with_small_f(&self) -> bool {
        let (&Self { r, p, .. }, most) = (self, (self.small + 1) / self.r);
        for a in 1..=most {
            for c in 1..=most / a {
                let value = u128::from(p) * u128::from(c) + u128::from(a);
                if any_divides((r * a * c - 1, r * a * c), (value, 0), most / (a * c)) {
                    return true;
                }
            }
        }
        false
    }

    /// Scans the smaller of `f` and `e`, which is at most `sqrt(pa) + a + 1`. They are `-p` and `-1/p` modulo
    /// `ra`. Each then fixes the class of `c` or of `d`, whose least member is mostly too large.
    #[inline(always)]
    fn type_one_with_a(&self, a: u64) -> bool {
        let (&Self { r, p, small, .. }, m) = (self, self.r * a);
        let (most, (e0, w0)) = ((float(p) * float(a)).sqrt() as u64 + a + 2, self.cofactors[a as usize]);
        // If `mt = 1` or `-1` modulo `n`, then `ra^2 d = -1` there for `d = -rt^2`.
        let class_of_d = |t: u64, n: u64| n - mul_mod(r * t, t, n);
        let (pa, step) = (float(p) * float(a), float(m));

        // `p + f = mw` with `w = cd`, and `c = -pa (mod f)`.
        let first = (p + small) / m + 1;
        let (f0, count) = (m * first - p, ((p + most) / m + 1).saturating_sub(first));
        let miss = |i: f64| misses_a_multiple(pa, float(f0) + i * step, float(first) + i);
        let exact = |i: u64| {
            let (f, w) = (f0 + m * i, first + i);
            has_divisor(w, f, f - mul_mod(p, a, f), w, || class_of_d(f * e0 / m, f))
        };
        if any_index(count, miss, exact) {
            return true;
        }
        if e0 > most {
            return false;
        }

        // `pe + 1 = mw` with `w = bd`, and `b = -a (mod e)`. Here `t` is `w` modulo `e`.
        let (rest, most_d) = (p % m, (2 * p + 2) / m);
        let t0 = w0 - p / m * e0;
        let miss = |i: f64| {
            let t = float(t0) + i * float(rest);
            misses_a_multiple(float(r) * t * t, float(e0) + i * step, float(most_d))
        };
        let exact = |i: u64| {
            let e = e0 + m * i;
            has_divisor(w0 + p * i, e, class_of_d(t0 + rest * i, e), most_d, || e - a % e)
        };
        any_index((most - e0) / m + 1, miss, exact)
    }

    /// With `m = rcd`, `f = ma - p` divides `p^2 + mc`. A small `f` is found by scanning `a`. A large one
    /// makes `e` small, which is `-1/p` modulo `rd` and gives both `a + b` and `ab`.
    #[inline(always)]
    fn type_one_with_c_and_d(&self, c: u64, d: u64) -> bool {
        let (&Self { r, p, small, .. }, m) = (self, self.r * c * d);
        if m.saturating_pow(3) < p
            && let Some(found) = has_divisor_by_factoring(p, m, c)
        {
            return found;
        }
        // A square root costs about two divisions, which sets where one scan ends and the other begins.
        let (size, step) = (float(p), float(m));
        let first = (p + small) / m + 1;
        let end = first.max(((size + size * (2.0 / step).sqrt()) / step) as u64 + 1);
        let value = u128::from(p) * u128::from(first) + u128::from(c);
        if any_divides((m * first - p, m), (value, p), end - first) {
            return true;
        }
        let (f, (e0, w0), rd) = (m * end - p, self.cofactors[d as usize], float(r * d));
        if f > p + 2 {
            return false;
        }
        // `a + b = ce` falls as `a` grows towards `b`, and is at least `4p/m`.
        let most_e = (rd * float(end) * float(end) + 1.0) / float(f) + 1.0;
        let skipped = ((4.0 * size / (step * float(c)) - float(e0)) / rd) as u64;
        let count = (((most_e - float(e0)) / rd + 1.0) as u64).saturating_sub(skipped);
        let sum0 = c * e0 + m * skipped;
        let product0 = float(w0) + size * float(skipped);
        let miss = |i: f64| {
            let sum = float(sum0) + i * step;
            let discriminant = sum * sum - 4.0 * (product0 + i * size);
            let root = round(discriminant.abs().sqrt());
            (root * root - discriminant).abs() - sum * sum * ERROR
        };
        let exact = |i: u64| {
            let product = u128::from(w0) + u128::from(p) * u128::from(skipped + i);
            let discriminant = u128::from(sum0 + m * i).pow(2).checked_sub(4 * product);
            discriminant.is_some_and(|square| square.isqrt().pow(2) == square)
        };
        any_index(count, miss, exact)
    }
}

/// Whether `p^2 + mc` has a divisor that is `-p (mod m)`. For a small `m` this beats scanning.
fn has_divisor_by_factoring(p: u64, m: u64, c: u64) -> Option<bool> {
    let factors = big::factor(&(BigInt::from(p).pow(2) + m * c), &Budget::new(p)).ok()?;
    let mut residues = vec![1];
    for (prime, exponent) in factors {
        let prime = (prime % m).to_u64()?;
        for i in 0..residues.len() * exponent as usize {
            residues.push(residues[i] * prime % m);
        }
    }
    Some(residues.contains(&(m - p % m)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{factor, is_prime};
    use crate::kernel::shape::Shape;
    use crate::solve::Equation;

    /// A whole search can pass by finding some other solution, so each part is held to the solutions that
    /// are its to find. The general search lists them.
    #[test]
    fn each_part_finds_exactly_its_own_solutions() {
        let starts = [(4, 50), (5, 900), (9, 4000), (24, 30_000), (100, 200_000), (30_011, (1 << 26) + 77)];
        let mut met = [0; 3];
        for (r, p) in starts
            .iter()
            .flat_map(|&(r, from)| (from..).filter(|&p| is_prime(p)).take(6).map(move |p| (r, p)))
        {
            let (mut ones, mut twos) = (Vec::new(), Vec::new());
            for solution in Equation::new(&r.into(), &p.into(), Shape::PLAIN).solutions(Budget::new(1 << 40))
            {
                let solution = solution.unwrap();
                let (lone, y) = (solution[0].to_u64().unwrap(), &solution[1]);
                if y % p == BigInt::ZERO {
                    twos.push(r * lone - p);
                    continue;
                }
                // `f y = p x + x^2/(a^2 d)` for `x = acd`, so the last term is `c^2 d`.
                let f = r * lone - p;
                let square = (y * f - BigInt::from(p) * lone).to_u64().unwrap();
                let d: u64 = factor(square).iter().map(|(q, exponent)| q.pow(exponent % 2)).product();
                let c = (square / d).isqrt();
                ones.push((lone / (c * d), c, d, f));
            }
            // With nothing known, every solution is there to be found.
            let (most, small) = ((2 * p + 2) / r, (2 * p).isqrt() + 2);
            let prime = Prime::new(r, p, 0, most);
            for &(a, c, d, _) in &ones {
                assert!(
                    prime.type_one_with_a(a) && prime.type_one_with_c_and_d(c, d),
                    "{r}/{p}: {a} {c} {d}"
                );
                met[0] += 1;
            }
            if twos.iter().any(|&e| e > small) {
                assert!(Prime::new(r, p, small, 1).type_two_with_small_f(), "{r}/{p}");
                met[1] += 1;
            }
            // A scan may also meet a solution with `a` and `b` exchanged, but never one that is none.
            if ones.is_empty() {
                assert!((1..=most).all(|k| !prime.type_one_with_a(k) && !prime.type_one_with_c_and_d(1, k)));
                met[2] += 1;
            }
        }
        assert!(met[0] > 500 && met[1] > 5 && met[2] > 0, "{met:?}");
    }
}
