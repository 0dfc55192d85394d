//! The primes of a range, by a segmented sieve whose memory does not grow with the range.
//!
//! `primes_in(10..20)` yields 11, 13, 17 and 19.

use std::ops::Range;

/// The odd numbers of a segment fit in the L2 cache.
const SEGMENT: u64 = 1 << 18;

pub fn primes_up_to(limit: u64) -> Vec<u64> {
    primes_in(0..limit + 1).collect()
}

/// Ascending. It first lists the primes up to the square root of the end.
pub fn primes_in(Range { start, end }: Range<u64>) -> impl Iterator<Item = u64> {
    // No odd number below 9 is composite.
    let small = if end > 9 { primes_up_to(end.isqrt()) } else { Vec::new() };
    let segment = move |first: u64| {
        let mut prime = vec![true; SEGMENT.min(end - first).div_ceil(2) as usize];
        for &q in small.iter().skip(1) {
            let multiple = (first.div_ceil(q).max(q) | 1) * q;
            let multiples = prime.iter_mut().skip(((multiple - first) / 2) as usize).step_by(q as usize);
            multiples.for_each(|is_prime| *is_prime = false);
        }
        (first..).step_by(2).zip(prime).filter_map(|(n, is_prime)| is_prime.then_some(n))
    };
    let odd = (start.max(3) | 1..end).step_by(SEGMENT as usize).flat_map(segment);
    (start..end).contains(&2).then_some(2).into_iter().chain(odd)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn segments_agree_with_the_primality_test() {
        for range in [0..0, 0..3, 2..50, 3..4, 8..9, 9..10, 1000..2 * SEGMENT + 1002] {
            assert!(primes_in(range.clone()).eq(range.filter(|&n| crate::algebra::is_prime(n))));
        }
    }
}
