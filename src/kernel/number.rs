//! Divisibility, primality and the Jacobi symbol of integers.
//!
//! `jacobi(2, 15)` is 1, though 2 is no square modulo 15.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Zero divides only zero.
pub fn divides(divisor: &BigInt, value: &BigInt) -> bool {
    if divisor.is_zero() { value.is_zero() } else { (value % divisor).is_zero() }
}

/// Euclid's algorithm, which beats the library's binary one where the sizes differ.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    while !b.is_zero() {
        let rest = a % &b;
        (a, b) = (b, rest);
    }
    a
}

/// The Jacobi symbol, by quadratic reciprocity. `n` is positive and odd.
pub fn jacobi(a: &BigInt, n: &BigInt) -> i8 {
    let (mut a, mut n, mut sign) = (a.mod_floor(n), n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // 2 is a nonresidue of 3 and 5 modulo 8, and the swap costs a sign if both are 3 modulo 4.
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}

const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// The least composite that passes the strong test to all of [`BASES`] (Sorenson and Webster,
/// arXiv:1509.00864).
const FIRST_PSEUDOPRIME: u128 = 3_317_044_064_679_887_385_961_981;

/// `None` for a probable prime that is too large for the test to be a proof.
pub fn is_prime(n: &BigInt) -> Option<bool> {
    if *n <= BigInt::one() {
        return Some(false);
    }
    if let Some(&base) = BASES.iter().find(|&&base| (n % base).is_zero()) {
        return Some(*n == BigInt::from(base));
    }
    if BASES.iter().any(|&base| shows_composite(base.into(), n)) {
        return Some(false);
    }
    if *n < BigInt::from(FIRST_PSEUDOPRIME) {
        return Some(true);
    }
    // A composite that was built to pass the small bases seldom passes others. These are all below `n`.
    (1..=8).any(|i| shows_composite(u64::MAX / 9 * i + 1, n)).then_some(false)
}

/// Whether the odd number `n` fails the strong probable-prime test to this base.
fn shows_composite(base: u64, n: &BigInt) -> bool {
    let minus_one: BigInt = n - 1;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut power = BigInt::from(base).modpow(&(&minus_one >> twos), n);
    if power.is_one() {
        return false;
    }
    for _ in 0..twos {
        if power == minus_one {
            return false;
        }
        power = &power * &power % n;
    }
    true
}
