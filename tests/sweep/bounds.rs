//! A spec's `sweep` bound.

use serde_json::{Value, json};

use crate::*;

fn outcome(claim: &str) -> Value {
    folder(claim).run("claim.yaml --format json").json()["specs"][0].take()
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_bound_is_checked_and_never_proved() {
    for claim in [
        "for: q >= 1; given: 252 | q; covers: 5/(5q + 1); using: p1.yaml; sweep: 1e9",
        "for: n >= 2; covers: 8/n; except: 2, 3, 11, 17, 131, 241; sweep: 1e9",
        "for: -1e6 <= n <= 1e6; given: n != 0; covers: 5/(n^2 + 1); sweep: -999000",
        "for: 4 <= r <= 6, n >= 2; covers: r/n; sweep: 200",
    ] {
        assert_eq!(outcome(claim)["verdict"], "checked", "{claim}");
    }
}

#[test]
fn a_bound_below_every_point_checks_nothing() {
    for claim in [
        "for: n >= 2; given: n > 1000; covers: 4/n; sweep: 100",
        "for: n >= 24; given: n is prime; covers: 4/n; sweep: 28",
        "for: x, y >= 2; given: x + y > 100; covers: 4/(x + y); sweep: 10",
    ] {
        let outcome = outcome(claim);
        assert_eq!(outcome["verdict"], "undecided", "{claim}");
        assert!(outcome.to_string().contains("no point up to the bound"), "{outcome}");
    }
    assert_eq!(outcome("for: n >= 24; given: n is prime; covers: 4/n; sweep: 29")["verdict"], "checked");
}

#[test]
#[ignore = "a long round, which CI runs"]
fn nor_does_one_with_too_many_candidates_to_try() {
    let far = "for: n >= 3; given: [n is prime, n + 1 is prime or n > 10^12]; covers: 4/n; sweep: 2e7";
    assert_eq!(outcome(far)["verdict"], "undecided");
    // Past the candidates that are tried, the example shows that the check is of something.
    let late =
        "for: n >= 3; given: [n is prime, floor(n^2/10^14) > 0 or n + 1 is prime]; covers: 4/n; sweep: 2e7";
    assert_eq!(outcome(&format!("{late}; example: n = 10000019"))["verdict"], "checked");
}

#[test]
#[ignore = "a long round, which CI runs"]
fn the_nearest_exception_ends_even_an_endless_job() {
    let refuted = [
        ("for: q >= 6e5; covers: 5/(5q + 1); using: p1.yaml; sweep: 1e40", None),
        ("for: n >= 3500; covers: 12/n; except: 10369; sweep: 1e30", Some(12_049)),
        // 12/12241 is the last exception; here it stands 50,000 from zero, and 12/12049 50,192.
        ("for: -50300 <= t <= 1e12; covers: 12/(t + 62241); sweep: 1e12", Some(-50_000)),
    ];
    let image = image_of_p1(1_000_000);
    for (claim, value) in refuted {
        let value = value.unwrap_or_else(|| (600_000..).find(|&q| !image[q as usize]).unwrap());
        let outcome = outcome(claim);
        let point: Vec<&Value> = outcome["counterexample"].as_object().expect(claim).values().collect();
        assert_eq!(point, [&json!(value.to_string())], "{claim}");
    }
}

#[test]
fn several_variables_are_tried_point_by_point() {
    let outcome = outcome("for: x, y >= 100; covers: 12/(x + 100y + 2000); sweep: 1e9");
    let value = |name: &str| outcome["counterexample"][name].as_str().unwrap().parse::<i64>().unwrap();
    assert_eq!(value("x") + 100 * value("y") + 2000, 12_241);
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_job_that_would_never_end_is_refused() {
    for claim in
        ["for: n >= 2; covers: 4/n; sweep: 1e29", "for: x, y, z >= 2; covers: 4/(x + y + z); sweep: 1e9"]
    {
        let outcome = outcome(claim);
        assert_eq!(outcome["verdict"], "undecided");
        assert!(outcome["reason"].as_str().unwrap().contains("lower the bound"), "{outcome}");
    }
}
