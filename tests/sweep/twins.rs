//! Claims that have exceptions, so that a skipped value shows.

use crate::common::{Folder, program};
use crate::*;

fn sweep(folder: &Folder, flags: &str) -> Vec<i128> {
    exceptions(&folder.run(&format!("sweep claim.yaml --format json --max-exceptions 1e6 {flags}")))
}

fn is_prime(n: i128) -> bool {
    n > 1 && (2..).take_while(|d| d * d <= n).all(|d| n % d != 0)
}

#[test]
#[ignore = "a long round, which CI runs"]
fn p1_misses_the_same_values_on_any_threads_and_instructions() {
    let (folder, image) = (folder("for: q >= 1; covers: 5/(5q + 1); using: p1.yaml"), image_of_p1(1_000_000));
    let missed: Vec<i128> = (1..=1_000_000).filter(|&q| !image[q as usize]).collect();
    assert!(missed.len() > 250);
    for (threads, vectors) in [("1", "portable"), ("2", "avx2"), ("3", "avx512"), ("7", "")] {
        let arguments = ["sweep", "claim.yaml", "--to", "1e6", "--format", "json", "--threads", threads];
        let output = program()
            .current_dir(folder.path())
            .env("ESC_VERIFY_VECTORS", vectors)
            .args(arguments)
            .output()
            .unwrap();
        if vectors.starts_with("avx") && String::from_utf8_lossy(&output.stderr).contains("on this processor")
        {
            continue;
        }
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (numbers(&report["exceptions"]), output.status.code()),
            (missed.clone(), Some(1)),
            "{vectors}"
        );
    }
    // Windows that start and end on an exception, and one value short of it.
    for (from, to) in [(missed[5], missed[200]), (missed[5] + 1, missed[200] - 1), (missed[250], missed[250])]
    {
        let inside: Vec<i128> = missed.iter().copied().filter(|q| (from..=to).contains(q)).collect();
        assert_eq!(sweep(&folder, &format!("--from {from} --to {to}")), inside);
    }
}

#[test]
fn shards_partition_the_exceptions() {
    let folder = folder("for: q >= 1; covers: 5/(5q + 1); using: p1.yaml");
    let whole = sweep(&folder, "--from 1000 --to 2e5");
    for count in [2, 3, 7] {
        let shard = |number| sweep(&folder, &format!("--from 1000 --to 2e5 --shard {number}/{count}"));
        let parts: Vec<Vec<i128>> = (1..=count).map(shard).collect();
        assert!(parts.iter().filter(|part| !part.is_empty()).count() > 1, "one shard has all the work");
        let mut joined = parts.concat();
        joined.sort();
        assert_eq!(joined, whole, "{count} shards");
    }
}

#[test]
fn hypotheses_select_and_count_the_values() {
    type Hypothesis = (&'static str, fn(i128) -> bool);
    let hypotheses: [Hypothesis; 7] = [
        ("q = 1 (mod 3)", |q| q % 3 == 1),
        ("q = 0, 4, 7 (mod 12)", |q| [0, 4, 7].contains(&(q % 12))),
        ("q != 0, 24 (mod 1260)", |q| ![0, 24].contains(&(q % 1260))),
        ("gcd(q, 35) = 1", |q| q % 5 != 0 && q % 7 != 0),
        ("q^2 > 10^6 or 4 | q", |q| q > 1000 || q % 4 == 0),
        ("floor(q/100) = 1 (mod 2)", |q| q / 100 % 2 == 1),
        ("5q + 1 is prime", |q| is_prime(5 * q + 1)),
    ];
    let image = image_of_p1(60_000);
    for (given, holds) in hypotheses {
        let folder = folder(&format!("for: q >= 3; given: {given}; covers: 5/(5q + 1); using: p1.yaml"));
        let run = folder.run("sweep claim.yaml --from -5 --to 60000 --format json");
        let domain = (3..=60_000).filter(|&q| holds(q));
        let count = (!given.contains("prime")).then(|| domain.clone().count().to_string());
        assert_eq!(exceptions(&run), domain.filter(|&q| !image[q as usize]).collect::<Vec<_>>(), "{given}");
        assert_eq!(run.json()["values"].as_str(), count.as_deref(), "{given}");
    }
}

#[test]
fn any_denominator_is_decided() {
    type Denominator = (&'static str, fn(i128) -> Option<i128>);
    // Each as the q of p1 that it needs.
    let denominators: [Denominator; 5] = [
        ("1 - 5t", |t| Some(-t)),
        ("15t + 1001", |t| Some(3 * t + 200)),
        ("5t^2 + 1", |t| Some(t * t)),
        ("5t/2 + 1", |t| (t % 2 == 0).then_some(t / 2)),
        ("600/t + 1", |t| (t != 0 && 120 % t == 0).then(|| 120 / t)),
    ];
    let image = image_of_p1(90_000);
    for (a, q) in denominators {
        let folder = folder(&format!("for: t in Z; covers: 5/({a}); using: p1.yaml"));
        let missed = (-300..=300).filter(|&t| !q(t).is_some_and(|q| q > 0 && image[q as usize]));
        assert_eq!(sweep(&folder, "--from -300 --to 300"), missed.collect::<Vec<_>>(), "{a}");
    }
}

#[test]
fn several_families_and_their_multiples_count_together() {
    let (bound, p1) = (20_000, image_of_p1(20_000));
    let in_p2 = |a: i128| (3..a).step_by(5).any(|d| a % d == 0 && a / d % 5 == 2);
    let exact = |a: i128| a % 5 == 1 && (p1[a as usize / 5] || in_p2(a));
    let claim = "for: q >= 1; covers: 5/(5q + 1); using: [p1.yaml, p2.yaml]";
    assert_eq!(
        sweep(&folder(claim), "--to 2e4"),
        (1..=bound).filter(|q| !exact(5 * q + 1)).collect::<Vec<_>>()
    );

    let mut covered = vec![false; 5001];
    (1..=5000)
        .filter(|&a| exact(a))
        .for_each(|a| (a..=5000).step_by(a as usize).for_each(|n| covered[n as usize] = true));
    let claim = "for: n >= 1; covers: 5/n; using: [p1.yaml, p2.yaml]; multiples: true";
    assert_eq!(
        sweep(&folder(claim), "--to 5000"),
        (1..=5000).filter(|&n| !covered[n as usize]).collect::<Vec<_>>()
    );
}

#[test]
fn a_class_covers_nothing_before_its_first_member_or_after_its_last() {
    let folder = folder("for: n >= 1; given: n = 3 (mod 4); covers: 4/n; using: family.yaml");
    folder.write("family.yaml", three_mod_four("1e12"));
    let start = 4 * 10i128.pow(12) - 1;
    assert_eq!(sweep(&folder, &format!("--from {} --to 1e20", start - 9)), [start - 8, start - 4]);
    folder.write("family.yaml", three_mod_four("1").replace("k >= 1", "1 <= k <= 1e12"));
    assert_eq!(sweep(&folder, &format!("--to {}", start + 9)), [start + 4, start + 8]);
}

#[test]
fn exceptions_are_exact_across_2_to_the_64_and_at_10_to_the_30() {
    // With m = 4j - 1, this family has exactly the n = -1 (mod m).
    let family = |j: i128| {
        format!(
            "for: k >= 1\nlet:\n  n: {}k - 1\ndecomposition: 4/n = 1/({j}n) + 1/({j}k) + 1/({j}k n)\n",
            4 * j - 1
        )
    };
    let folder = folder("for: n >= 2; given: n = 5 (mod 1001); covers: 4/n; using: families");
    (1..=12).for_each(|j| drop(folder.write(&format!("families/{j}.yaml"), family(j))));
    for from in [(1 << 64) - 1_000_000, 10i128.pow(30) - 2_000_000] {
        let to = from + 2_000_000;
        let missed = (from..=to).filter(|n| n % 1001 == 5 && (1..=12).all(|j| (n + 1) % (4 * j - 1) != 0));
        assert_eq!(sweep(&folder, &format!("--from {from} --to {to}")), missed.collect::<Vec<_>>());
    }
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_few_exceptions_are_found_at_either_end_of_a_long_window() {
    assert_eq!(sweep(&multiples_of_12(), "--to 1e9"), MISSED_MULTIPLES_OF_12);
    // Counted backwards from 10^30, the same exceptions lie in the last stage, behind a wheel.
    let top = 10i128.pow(30);
    let folder = folder("for: t >= 1; covers: 5/(60(10^30 - t) + 1); using: p1.yaml");
    let mirrored: Vec<i128> = MISSED_MULTIPLES_OF_12.iter().rev().map(|q| top - q / 12).collect();
    assert_eq!(sweep(&folder, &format!("--from {} --to {}", top - 1_000_000_000, top - 1)), mirrored);
}

#[test]
fn bare_fractions_agree_with_trying_all_denominators() {
    let solvable = |r: i128, n: i128| {
        (n / r + 1..=3 * n / r).any(|b| {
            let (u, v) = (r * b - n, n * b);
            (b.max(v / u + 1)..=2 * v / u).any(|c| v * c % (u * c - v) == 0)
        })
    };
    for r in [1, 3, 16, 24, 37, 101] {
        let run = folder("").run(&format!("sweep {r}/a --to 700 --format json"));
        assert_eq!(exceptions(&run), (2..=700).filter(|&n| !solvable(r, n)).collect::<Vec<_>>(), "{r}/a");
    }
}

/// Pomerance and Weingartner, arXiv:2511.16817, table 1. 25 and 841 are squares.
#[test]
#[ignore = "a long round, which CI runs"]
fn bare_fractions_have_the_published_exceptions() {
    let twelve = [
        2, 3, 5, 7, 13, 25, 29, 31, 37, 73, 97, 193, 433, 577, 1129, 1657, 1873, 2521, 2593, 3433, 10369,
        12049, 12241,
    ];
    let published: [(&str, &[i128]); 4] = [
        ("4/a --to 1e11", &[]),
        ("8/a --to 1e9", &[2, 3, 11, 17, 131, 241]),
        ("12/a --to 1e8", &twelve),
        ("14/a --to 1e9", &[2, 3, 4, 5, 17, 19, 29, 59, 257, 353, 841]),
    ];
    for (arguments, list) in published {
        assert_eq!(exceptions(&folder("").run(&format!("sweep {arguments} --format json"))), list);
    }
    // A square is struck only if its root is solved, and 29 is not.
    let shifted = folder("for: t in Z; covers: 28/(2(10^9 - t))");
    assert_eq!(sweep(&shifted, "--from 0 --to 999999500"), [1_000_000_000 - 841]);
}

#[test]
fn the_limit_keeps_the_least_exceptions_on_any_threads() {
    let (folder, image) = (folder("for: q >= 1; covers: 5/(5q + 1); using: p1.yaml"), image_of_p1(100_000));
    let least: Vec<i128> = (1..=100_000).filter(|&q| !image[q as usize]).take(150).collect();
    for threads in [1, 4] {
        let run = folder.run(&format!(
            "sweep claim.yaml --to 1e15 --max-exceptions 150 --threads {threads} --format json"
        ));
        assert_eq!((run.code, &run.json()["complete"]), (1, &false.into()));
        assert_eq!(numbers(&run.json()["exceptions"]), least);
    }
}

#[test]
fn a_hypothesis_is_sieved_however_it_is_spelled() {
    for given in ["n - 4floor(n/4) = 3", "mod(n, 4) = 3", "n is odd and jacobi(-1, n) = -1"] {
        let folder = folder(&format!("for: n >= 2; given: {given}; covers: 4/n"));
        let run = folder.run("sweep claim.yaml --to 1e12 --format json");
        assert_eq!((exceptions(&run), &run.json()["values"]), (vec![], &"250000000000".into()), "{given}");
    }
}
