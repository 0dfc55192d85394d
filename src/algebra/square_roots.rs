//! Square roots modulo a machine word: `square_roots(1, 8)` is `[1, 3, 5, 7]`. It is the case of `roots` that
//! the modular equations need for each of a sweep's moduli, where big integers would be too slow.

use super::class::Class;
use super::factor::factor;
use super::modular::{gcd, inverse, mul_mod, pow_mod};

/// Every `x` below `modulus` with `x^2 = a`, ascending. `a` is coprime to the modulus.
pub fn square_roots(a: u64, modulus: u64) -> Vec<u64> {
    let mut classes = vec![Class::all()];
    for (prime, exponent) in factor(modulus) {
        let power = prime.pow(exponent);
        let local = roots_at_prime_power(a % power, prime, power);
        let pairs = classes.iter().flat_map(|known| local.iter().map(move |&root| (known, root)));
        classes = pairs.filter_map(|(known, root)| known.intersection(&Class::new(root, power))).collect();
    }
    let mut roots: Vec<u64> = classes.into_iter().map(|class| class.residue).collect();
    roots.sort_unstable();
    roots
}

/// Whether the class holds a square that is coprime to its modulus.
pub fn is_unit_square(Class { residue, modulus }: Class<u64>) -> bool {
    let has_root = |(prime, exponent): (u64, u32)| {
        let power = prime.pow(exponent);
        !roots_at_prime_power(residue % power, prime, power).is_empty()
    };
    gcd(residue, modulus) == 1 && factor(modulus).into_iter().all(has_root)
}

fn roots_at_prime_power(a: u64, prime: u64, power: u64) -> Vec<u64> {
    let mut roots = if prime == 2 { vec![1] } else { roots_at_odd_prime(a % prime, prime) };
    let mut reached = prime;
    while reached < power {
        let next = reached * prime;
        // A root of a unit lifts in one way at an odd prime, which Newton's step finds.
        let lifts = |x: u64| match inverse(mul_mod(2, x, next), next) {
            Some(slope) => {
                let sum = (u128::from(mul_mod(x, x, next)) + u128::from(a)) % u128::from(next);
                vec![mul_mod(sum as u64, slope, next)]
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
        let correction = pow_mod(generator, 1 << (order - lower - 1), prime);
        (order, generator) = (lower, mul_mod(correction, correction, prime));
        (root, error) = (mul_mod(root, correction, prime), mul_mod(error, generator, prime));
    }
    vec![root, prime - root]
}
