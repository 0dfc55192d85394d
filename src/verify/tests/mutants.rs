//! True claims with one number changed, and certificates with one part changed.

use std::sync::Arc;

use fastrand::Rng;
use num_bigint::BigInt;

use super::{outcome, parse, rounds};
use crate::kernel::budget::Budget;
use crate::kernel::certificate::Certificate;
use crate::kernel::claim::Claim;
use crate::kernel::theorem::Theorem;
use crate::proof::{Mention, VisitMentions};
use crate::spec::Spec;
use crate::verify::{Outcome, Verdict};

/// True claims that between them use every rule. Raising any number in them, but for one, makes them false.
const TIGHT: [&str; 15] = [
    "for: x, y, z >= 1; let: {m: x(5y - 1) - y, n: (5y - 1)z - 1, a: 5(z m - x) + 1}; decomposition: 5/a = 1/(m n a) + 1/(z m n) + 1/(z m)",
    "for: n >= 1; given: n = 5 (mod 8); decomposition: 4/n = 1/((n + 3)/4) + 1/(n(n + 3)/8) + 1/(n(n + 3)/4)",
    "for: n, d >= 1; let: {k: (n + 1)/(4d - 1)}; given: 4d - 1 | n + 1; decomposition: 4/n = 1/(d n) + 1/(d k) + 1/(d k n)",
    "for: x in Z; show: 30 | x^5 - x",
    "for: x in Z; show: x^2 + 12 >= 7x",
    "for: n in Z; show: floor(n/3) + floor((n + 1)/3) + floor((n + 2)/3) = n",
    "for: n in Z; show: gcd(3n + 1, 5n + 2) = 1",
    "for: p >= 4; given: p is prime; show: p^2 = 1 (mod 24)",
    "for: 0 <= n <= 39; show: n^2 + n + 41 is prime",
    "for: n >= 1; show: for all d | n we have d = n or 2d <= n",
    "for: n >= 1; show: exists k >= 1 such that 2k = n(n + 1)",
    "for: k >= 0; show: 7 | 8^k + 6",
    "for: a, b in Z; show: 2max(a, b) = a + b + abs(a - b)",
    "for: n in Z; show: count(0 <= k <= 2 such that 3 | n + k) = 1",
    "for: n in Z; show: mod(jacobi(n, 5), 5) = mod(n^2, 5)",
];

/// The text with each number after its ranges raised by 1 in turn.
fn mutants(text: &str) -> Vec<Arc<Spec>> {
    let is_digit = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let starts = (text.find(';').unwrap()..text.len()).filter(|&at| is_digit(at) && !is_digit(at - 1));
    let mutant = |start: usize| {
        let end = (start..).find(|&at| !is_digit(at)).unwrap();
        parse(&format!("{}{}{}", &text[..start], text[start..end].parse::<u32>().unwrap() + 1, &text[end..]))
    };
    starts.filter_map(mutant).collect()
}

#[test]
fn a_mutant_is_refuted_and_no_corrupted_certificate_proves_it() {
    let (mut random, mut tried, mut rejected) = (Rng::with_seed(3), 0, 0);
    for text in TIGHT {
        let theorem = Arc::clone(outcome(parse(text).unwrap(), 10_000_000).theorem().expect(text));
        let (false_ones, others): (Vec<Outcome>, Vec<Outcome>) = mutants(text)
            .into_iter()
            .map(|spec| outcome(spec, 1_000_000))
            .partition(|found| matches!(found.verdict, Verdict::Refuted(_)));
        // Only `x^2 + 13 >= 7x` is weaker than what it came from.
        assert!(others.len() <= usize::from(text.contains("+ 12")), "{:?}", others[0].spec.claim);
        for round in 0..30 * rounds() {
            let mut certificate = theorem.certificate().clone();
            let mut count = 0;
            certificate.moves.iter_mut().for_each(|next| next.visit(&mut |_| count += 1));
            let mut until = if round == 0 { -1 } else { random.i64(0..count) };
            certificate.moves.iter_mut().for_each(|next| {
                next.visit(&mut |mention| {
                    match mention {
                        Mention::Fact(fact) if until == 0 => *fact ^= random.usize(1..4),
                        Mention::Poly(p) if until == 0 => *p = p.plus(random.i32(1..3)),
                        _ => {}
                    }
                    until -= 1;
                });
            });
            let accepts = |claim: &Claim, point: &[BigInt]| {
                let certificate = Certificate { point: point.into(), ..certificate.clone() };
                Theorem::check(claim.clone(), Default::default(), certificate, &Budget::new(10_000_000))
                    .is_ok()
            };
            tried += 1;
            rejected += usize::from(!accepts(theorem.claim(), &certificate.point));
            for mutant in &false_ones {
                // A counterexample lies in the domain, so only the proof can be at fault.
                let Verdict::Refuted(failure) = &mutant.verdict else { unreachable!() };
                assert!(!accepts(&mutant.spec.claim, &failure.point), "{:?}", mutant.spec.claim);
            }
        }
    }
    // A change can happen to give another valid proof, but seldom.
    assert!(rejected * 10 > tried * 9, "{rejected} of {tried}");
}
