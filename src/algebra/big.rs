//! Primality and factors of integers of any size, within a budget.
//!
//! With too few steps to split `p q`, `factor(12 p q)` fails, and `factor_partly` gives `2^2 3 (p q)`, incomplete.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Factors, divisors_of, primes_up_to};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::number::{self, gcd};

/// For trial division, and as the bases of Pocklington's test.
static SMALL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_up_to(2048));

/// Up to this size the library's unbounded search for a factor ends within milliseconds.
const LIBRARY_BITS: u64 = 84;

/// What factoring a machine word costs, in steps.
pub fn word_cost(n: u64) -> u64 {
    let bits = u64::BITS - n.leading_zeros();
    4 + (1 << (bits / 4)) / 128
}

/// The proved primes of `|n|`. Empty for 0 and 1.
pub fn factor(n: &BigInt, budget: &Budget) -> Result<Factors<BigInt>, Spent> {
    let Partial { factors, complete } = factor_partly(n, budget);
    if complete { Ok(factors) } else { Err(Spent) }
}

/// The positive divisors of `n`, which is not zero, ascending.
pub fn divisors(n: &BigInt, budget: &Budget) -> Result<Vec<BigInt>, Spent> {
    Partial { factors: factor(n, budget)?, complete: true }.divisors(n.bits(), budget)
}

pub fn divisor_count<T>(factors: &[(T, u32)]) -> u64 {
    factors.iter().fold(1, |count, (_, exponent)| count.saturating_mul(u64::from(*exponent) + 1))
}

/// A product of powers that equals a number. Unless it is complete, a base may be composite.
#[derive(Clone, Debug)]
pub struct Partial {
    pub factors: Factors<BigInt>,
    pub complete: bool,
}

impl Partial {
    /// The products of these powers, ascending. The number has so many bits.
    pub fn divisors(&self, bits: u64, budget: &Budget) -> Result<Vec<BigInt>, Spent> {
        budget.spend_on_products(divisor_count(&self.factors).saturating_mul(4), bits, 0)?;
        let mut all = divisors_of(&self.factors);
        all.sort_unstable();
        Ok(all)
    }
}

/// Splits `|n|` as far as the budget goes.
pub fn factor_partly(n: &BigInt, budget: &Budget) -> Partial {
    factor_by(split, n, budget)
}

/// Finds the small primes and squares, and splits a machine word, but spends nothing on the rest.
pub fn factor_lightly(n: &BigInt, budget: &Budget) -> Partial {
    factor_by(|n, _| Some(n.sqrt()).filter(|root| root * root == *n).map(Some).ok_or(Spent), n, budget)
}

/// `split` gives a proper divisor of a number past 2^64, or `None` if it is proved prime.
fn factor_by(
    split: fn(&BigInt, &Budget) -> Result<Option<BigInt>, Spent>,
    n: &BigInt,
    budget: &Budget,
) -> Partial {
    let mut found: BTreeMap<BigInt, u32> = BTreeMap::new();
    let mut rest = n.abs();
    if rest.bits() > 64 && budget.spend_on_products(SMALL_PRIMES.len() as u64, rest.bits(), 0).is_ok() {
        let wide = rest.to_u128();
        for &prime in
            SMALL_PRIMES.iter().filter(|&&prime| wide.is_none_or(|n| n.is_multiple_of(prime.into())))
        {
            while (&rest % prime).is_zero() && budget.spend_on_products(2, rest.bits(), 0).is_ok() {
                rest /= prime;
                *found.entry(prime.into()).or_default() += 1;
            }
        }
    }
    let (mut pending, mut complete) = (vec![rest], true);
    while let Some(part) = pending.pop() {
        if let Some(word) = part.to_u64() {
            // A word is quick, so it is finished even on a spent budget.
            complete &= budget.spend(word_cost(word)).is_ok();
            for (prime, exponent) in super::factor(word) {
                *found.entry(prime.into()).or_default() += exponent;
            }
            continue;
        }
        match split(&part, budget) {
            Ok(Some(divisor)) => pending.extend([&part / &divisor, divisor]),
            unsplit => {
                complete &= unsplit.is_ok();
                *found.entry(part).or_default() += 1;
            }
        }
    }
    Partial { factors: found.into_iter().collect(), complete }
}

/// Decides with a proof, never by a probable-prime test alone.
pub fn is_prime(n: &BigInt, budget: &Budget) -> Result<bool, Spent> {
    if let Some(word) = n.to_u64() {
        return budget.spend(4).map(|()| super::is_prime(word));
    }
    budget.spend_on_products(n.bits().saturating_mul(4), n.bits(), n.bits())?;
    number::is_prime(n).map_or_else(|| pocklington(n, budget), Ok)
}

/// If each prime `q` of `n - 1` has a base `b` with `b^(n - 1) = 1` and
/// `b^((n - 1)/q) - 1` coprime to `n`, then every prime of `n` is `1 (mod n - 1)`, so `n` is prime.
fn pocklington(n: &BigInt, budget: &Budget) -> Result<bool, Spent> {
    let order: BigInt = n - 1;
    'primes: for (prime, _) in factor(&order, budget)? {
        for &base in SMALL_PRIMES.iter() {
            budget.spend_on_products(n.bits(), n.bits(), n.bits())?;
            let power = BigInt::from(base).modpow(&(&order / &prime), n);
            if power.is_one() {
                continue;
            }
            if !power.modpow(&prime, n).is_one() || !gcd(&(power - 1), n).is_one() {
                return Ok(false);
            }
            continue 'primes;
        }
        return Err(Spent);
    }
    Ok(true)
}

fn split(n: &BigInt, budget: &Budget) -> Result<Option<BigInt>, Spent> {
    if is_prime(n, budget)? {
        return Ok(None);
    }
    // Pollard's method is at its worst on powers of a prime, which a sweep meets in bulk.
    for exponent in [2, 3, 5] {
        let root = n.nth_root(exponent);
        if root.pow(exponent) == *n {
            return Ok(Some(root));
        }
    }
    if let Some(wide) = n.to_u128().filter(|_| n.bits() <= LIBRARY_BITS && n.is_odd()) {
        budget.spend((1 << (n.bits() / 4)) / 32)?;
        let divisor = machine_factor::get_factor_128(wide);
        if 1 < divisor && divisor < wide && wide.is_multiple_of(divisor) {
            return Ok(Some(divisor.into()));
        }
    }
    (1..).find_map(|shift| rho(n, shift, budget).transpose()).transpose()
}

/// Brent's form of Pollard's method on `x^2 + shift`. `None` if all primes cycle at once.
fn rho(n: &BigInt, shift: u64, budget: &Budget) -> Result<Option<BigInt>, Spent> {
    const BATCH: u64 = 64;
    let mut x = BigInt::from(2);
    let mut batches = 1u64;
    loop {
        let anchor = x.clone();
        for _ in 0..batches {
            budget.spend_on_products(5 * BATCH, n.bits(), n.bits())?;
            let mut product = BigInt::one();
            for _ in 0..BATCH {
                x = (&x * &x + shift) % n;
                product = product * (&x - &anchor) % n;
            }
            let common = gcd(&product, n);
            if !common.is_one() {
                return Ok((common != *n).then_some(common));
            }
        }
        batches *= 2;
    }
}
