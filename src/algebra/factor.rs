//! Primes, factors and divisors of machine words: `factor(12)` is `[(2, 2), (3, 1)]`.

use std::sync::LazyLock;

use num_traits::One;

use super::modular::inverse_of_odd;
use super::primes::primes_up_to;

/// Primes with their exponents, ascending.
pub type Factors<T = u64> = Vec<(T, u32)>;

/// Trial division goes this far before Pollard's method takes over.
const TRIAL_LIMIT: u64 = 1024;

/// An odd prime `p`, with which `p | n` exactly if `n * inverse <= limit`, and that product is `n/p`.
struct TrialDivisor {
    prime: u64,
    inverse: u64,
    limit: u64,
}

static TRIALS: LazyLock<Vec<TrialDivisor>> = LazyLock::new(|| {
    let odd = primes_up_to(TRIAL_LIMIT).into_iter().skip(1);
    odd.map(|prime| TrialDivisor { prime, inverse: inverse_of_odd(prime), limit: u64::MAX / prime }).collect()
});

/// The library's test is deterministic below 2^64.
pub fn is_prime(n: u64) -> bool {
    machine_prime::is_prime(n)
}

/// Empty for 0 and 1.
pub fn factor(n: u64) -> Factors {
    let mut factors = Vec::with_capacity(8);
    if n == 0 {
        return factors;
    }
    if n.is_multiple_of(2) {
        factors.push((2, n.trailing_zeros()));
    }
    let mut rest = n >> n.trailing_zeros();
    for &TrialDivisor { prime, inverse, limit } in TRIALS.iter() {
        if prime * prime > rest {
            break;
        }
        let mut exponent = 0;
        while rest.wrapping_mul(inverse) <= limit {
            (rest, exponent) = (rest.wrapping_mul(inverse), exponent + 1);
        }
        if exponent > 0 {
            factors.push((prime, exponent));
        }
    }
    if rest >= TRIAL_LIMIT * TRIAL_LIMIT && !is_prime(rest) {
        let found = machine_factor::factorize(rest);
        factors.extend((0..found.len).map(|i| (found.factors[i], u32::from(found.powers[i]))));
        factors.sort_unstable();
    } else if rest > 1 {
        factors.push((rest, 1));
    }
    factors
}

/// The divisors of a positive number, ascending.
pub fn divisors(n: u64) -> Vec<u64> {
    let mut all = divisors_of(&factor(n));
    all.sort_unstable();
    all
}

/// The divisors of the number with these factors, which must fit in `T`. They are not sorted, but
/// those at the same distance from either end multiply to the number.
pub fn divisors_of<T: Clone + One>(factors: &[(T, u32)]) -> Vec<T> {
    let mut all = Vec::with_capacity(factors.iter().map(|(_, exponent)| *exponent as usize + 1).product());
    all.push(T::one());
    for (prime, exponent) in factors {
        for i in 0..all.len() * *exponent as usize {
            all.push(all[i].clone() * prime.clone());
        }
    }
    all
}
