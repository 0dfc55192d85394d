//! Residues of machine words: `inverse(3, 7)` is 5. Every modulus is positive.

use num_integer::Integer;

pub fn gcd(a: u64, b: u64) -> u64 {
    a.gcd(&b)
}

pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

pub fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1 % modulus;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul_mod(power, base, modulus);
        }
        (base, exponent) = (mul_mod(base, base, modulus), exponent / 2);
    }
    power
}

/// The `x` below `modulus` with `a x = 1`, if the two are coprime.
pub fn inverse(a: u64, modulus: u64) -> Option<u64> {
    // The cofactors alternate in sign and never exceed the modulus, so their sizes suffice.
    let (mut high, mut low) = (modulus, a % modulus);
    let (mut x, mut y, mut negative) = (0, 1, true);
    while low > 0 {
        let quotient = high / low;
        (high, low) = (low, high - quotient * low);
        (x, y, negative) = (y, x + quotient * y, !negative);
    }
    (high == 1).then(|| if negative && x > 0 { modulus - x } else { x })
}

/// The inverse modulo 2^64. Each of Newton's steps doubles the right bits, from five.
#[inline(always)]
pub fn inverse_of_odd(q: u64) -> u64 {
    (0..4).fold(q.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(q.wrapping_mul(x))))
}
