//! Residues of machine words. Every modulus is positive.

use num_integer::Integer;

use super::factor;

pub fn gcd(a: u64, b: u64) -> u64 {
    a.gcd(&b)
}

pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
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

/// The intersection of two classes, each `(residue, modulus)`. `None` if it is empty, or if its
/// modulus is no machine word.
pub fn crt((a, m): (u64, u64), (b, n): (u64, u64)) -> Option<(u64, u64)> {
    let (a, common) = (a % m, gcd(m, n));
    let (from, to) = (a % n, b % n);
    let gap = if to >= from { to - from } else { n - (from - to) };
    if gap % common != 0 {
        return None;
    }
    let (rest, joint) = (n / common, m.checked_mul(n / common)?);
    Some((a + m * mul_mod(gap / common, inverse(m / common, rest)?, rest), joint))
}

/// Every `x` below `modulus` with `x^2 = a`, ascending. `a` is coprime to the modulus.
pub fn square_roots(a: u64, modulus: u64) -> Vec<u64> {
    let (mut roots, mut reached) = (vec![0], 1);
    for (prime, exponent) in factor(modulus) {
        let power = prime.pow(exponent);
        let local = roots_at_prime_power(a % power, prime, power);
        let pairs = roots.iter().flat_map(|&x| local.iter().map(move |&y| (x, y)));
        roots = pairs.filter_map(|(x, y)| crt((x, reached), (y, power))).map(|(root, _)| root).collect();
        reached *= power;
    }
    roots.sort_unstable();
    roots
}

fn roots_at_prime_power(a: u64, prime: u64, power: u64) -> Vec<u64> {
    let mut roots = if prime == 2 { vec![1] } else { roots_at_odd_prime(a % prime, prime) };
    let mut reached = prime;
    while reached < power {
        let next = reached * prime;
        // A root of a unit lifts in one way at an odd prime, which Newton's step finds.
        let lifts = |x: u64| match inverse(mul_mod(2, x, next), next) {
            Some(slope) => {
                let top = (u128::from(mul_mod(x, x, next)) + u128::from(a)) % u128::from(next);
                vec![mul_mod(top as u64, slope, next)]
            }
            None => vec![x, x + reached],
        };
        roots = roots.into_iter().flat_map(lifts).filter(|&x| mul_mod(x, x, next) == a % next).collect();
        reached = next;
    }
    roots
}

/// The method of Tonelli and Shanks.
fn roots_at_odd_prime(a: u64, prime: u64) -> Vec<u64> {
    let is_square = |x| pow_mod(x, prime / 2, prime) == 1;
    if !is_square(a) {
        return vec![];
    }
    let mut order = (prime - 1).trailing_zeros();
    let odd = (prime - 1) >> order;
    let mut generator = pow_mod((2..prime).find(|&x| !is_square(x)).unwrap_or(1), odd, prime);
    let (mut root, mut error) = (pow_mod(a, odd.div_ceil(2), prime), pow_mod(a, odd, prime));
    while error != 1 {
        let lower = (1..order).find(|&i| pow_mod(error, 1 << i, prime) == 1).unwrap_or(order - 1);
        let mend = pow_mod(generator, 1 << (order - lower - 1), prime);
        (order, generator) = (lower, mul_mod(mend, mend, prime));
        (root, error) = (mul_mod(root, mend, prime), mul_mod(error, generator, prime));
    }
    vec![root, prime - root]
}
