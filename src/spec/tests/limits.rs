//! Each limit, from both sides.

use num_bigint::BigInt;

use super::*;

fn showing(formula: &str) -> String {
    format!("for: x >= 1\nshow: {formula} > 0")
}

/// `a0` is `x`, and each further name is `step` with the name before it for `@`.
fn chain(step: &str, length: usize) -> String {
    let steps: String =
        (0..length).map(|i| format!("  a{}: {}\n", i + 1, step.replace('@', &format!("a{i}")))).collect();
    format!("for: x >= 1\nlet:\n  a0: x\n{steps}show: a{length} > 0")
}

#[test]
fn nesting() {
    let nested = |depth: usize| showing(&format!("{}x{}", "1 + 2(".repeat(depth), ")".repeat(depth)));
    crate::pool::deep(|| assert!(loaded(&nested(1000)).claim.is_well_formed()));
    assert_eq!(mistake(&nested(1001)), Mistake::TooDeep);
    assert_eq!(loaded(&chain("@ + 1", 999)).claim.definitions.len(), 1000);
    assert_eq!(mistake(&chain("@ + 1", 1000)), Mistake::TooDeep);
    assert_eq!(mistake(&showing(&("1^".repeat(5000) + "1"))), Mistake::TooDeep);
    assert_eq!(mistake(&showing(&("\\frac".repeat(5000) + "12"))), Mistake::TooDeep);
    assert_eq!(mistake(&format!("show: {}", "- ".repeat(5000)).replace(": ", ":\n")), Mistake::Nested);
}

#[test]
fn long_chains_are_flat() {
    for link in [" + x", " * 2", "/2", "/2*3", " - --x"] {
        // This runs on a test's small stack.
        assert!(loaded(&showing(&format!("x{}", link.repeat(20_000)))).claim.is_well_formed());
    }
}

#[test]
fn degree() {
    loaded(&showing("(x + 1)^10000/x^10000"));
    loaded(&chain("@/2 + @/2", 60));
    for formula in ["x^10001", "x^-10001", "(x^100)^101", "x^5000 x^5001", "(x^10001)^0"] {
        assert_eq!(mistake(&showing(formula)), Mistake::DegreeTooHigh, "{formula}");
    }
    assert_eq!(mistake(&chain("@ @", 14)), Mistake::DegreeTooHigh);
    assert_eq!(mistake(&showing("x^(2^40)")), Mistake::ExponentTooLarge);
}

#[test]
fn digits() {
    loaded(&showing("9e999999 x + 1^1000000000"));
    for formula in
        ["10^1000000", "1e1000000", "1e99999999999999999999", "(1 + 1)^4000000", &"7".repeat(1_000_001)]
    {
        assert_eq!(mistake(&showing(formula)), Mistake::TooManyDigits, "{formula:.30}");
    }
    assert_eq!(mistake(&chain("@ @", 25).replace("a0: x", "a0: 3")), Mistake::TooManyDigits);
    assert_eq!(mistake("for: x >= 9^9^9\nshow: x > 0"), Mistake::TooManyDigits);
}

#[test]
fn a_long_number_is_exact() {
    let number = BigInt::from(7).pow(20_000);
    let spec = loaded(&format!("for: x >= 000{number}\nshow: x > 0"));
    assert_eq!(spec.claim.variables[0].lower, Some(number));
}

#[test]
fn file_size_and_work() {
    assert_eq!(mistake(&format!("show: 1 > 0\n#{}", " ".repeat(1 << 20))), Mistake::FileTooLarge);
    let names: String = (0..5000).map(|i| format!("x{i}, ")).collect();
    assert_eq!(mistake(&format!("for: {names}y >= 2^800000\nshow: y > 0")), Mistake::TooMuchWork);
}

#[test]
#[ignore = "a long round, which CI runs"]
fn nested_conditions() {
    let shown = |condition: String| format!("for: x >= 1\nshow: {condition}");
    let names = |count: usize| (0..count).map(|i| format!("k{i}")).collect::<Vec<_>>();
    crate::pool::deep(|| {
        assert!(loaded(&shown("not ".repeat(1000) + "x > 0")).claim.is_well_formed());
        assert!(loaded(&shown("x > 0 and ".repeat(20_000) + "x > 0")).claim.is_well_formed());
    });
    for too_deep in [
        "not ".repeat(5000) + "x > 0",
        "x > 0 implies ".repeat(5000) + "x > 0",
        names(5000).iter().map(|k| format!("exists {k} >= 1 such that ")).collect::<String>() + "x > 0",
        format!("exists {} >= 1 such that x > 0", names(5000).join(", ")),
        format!("0 < {0}x{0}", "|".repeat(5000)),
    ] {
        assert_eq!(mistake(&shown(too_deep)), Mistake::TooDeep);
    }
    loaded(&chain("count(k | 6 such that k < @)", 4));
    assert_eq!(mistake(&chain("count(k | 6 such that k < @)", 5)), Mistake::NestedCounts);
}

#[test]
fn copies_do_not_grow_exponentially() {
    let nested =
        (0..60).fold("x".to_owned(), |inner, i| format!("count(k{i} | 6 such that x = ±{inner} (mod 5))"));
    assert_eq!(mistake(&showing(&nested)), Mistake::TooMuchWork);
}

#[test]
fn words_that_split_are_not_tried_in_every_combination() {
    let shown = |condition: String| format!("for: a, n, d >= 1\nshow: {condition}");
    loaded(&shown("and > 0 and ".repeat(40) + "a > 0"));
    loaded(&shown("a > 0".to_owned() + &" and n".repeat(30)));
    assert!(matches!(mistake(&shown("a > 0 and ".repeat(24) + "a > w")), Mistake::Undeclared { .. }));
}
