//! Connectives, quantifiers, functions and inverses: what each spelling means, and what is refused.

use super::faults::assert_faults;
use super::*;
use crate::kernel::budget::Budget;
use crate::kernel::claim::Statement;
use crate::kernel::eval::Evaluator;
use crate::kernel::shape::Shape;

/// Each condition prints as its partner, which reads back as the same claim.
fn assert_read(variables: &str, cases: &[(&str, &str)]) {
    for (typed, meant) in cases {
        let [typed_spec, meant_spec] =
            [typed, meant].map(|shown| format!("for: {variables}\nshow: {}\n", scalar(shown)));
        assert_eq!(plain(&typed_spec).split_once("show: ").unwrap().1.trim(), scalar(meant), "{typed}");
        let claim = loaded(&typed_spec).claim;
        assert!(claim.is_well_formed() && claim == loaded(&meant_spec).claim, "{typed}");
    }
}

#[test]
#[rustfmt::skip]
fn connectives() {
    assert_read("x, y in Z", &[
        ("not x > 0 and y > 0 or x = 1 implies y = 1 iff y = 2", "not (x > 0) and y > 0 or x = 1 implies y = 1 iff y = 2"),
        ("¬x > 0 ∧ (y > 0 ∨ x = 1) ⇒ y = 1 ⇔ y = 2", "not (x > 0) and (y > 0 or x = 1) implies y = 1 iff y = 2"),
        ("\\neg (x > 0) \\land y > 0 \\implies y = 1 \\iff y = 2", "not (x > 0) and y > 0 implies y = 1 iff y = 2"),
        ("x = 1 => (y = 1 => x = y)", "x = 1 implies y = 1 implies x = y"),
        ("(x = 1 => y = 1) => x = y", "(x = 1 implies y = 1) implies x = y"),
        ("(x = 1 <=> y = 1) if and only if x = y", "(x = 1 iff y = 1) iff x = y"),
        ("x > 0 \\text{ and } [(x + 1) > y]", "x > 0 and x + 1 > y"),
        ("x is not a perfect square and not y is odd", "x is not square and y is not odd"),
        ("x is even or y is composite or x ∉ ℤ", "x is even or y is composite or x is not integer"),
        ("x \\in \\{1, y\\} and y \\not\\in {±2}", "x in {1, y} and y not in {2, -2}"),
        ("(x, y) \\notin {(2, 3), (3, 2)} or (x, y) = (1, 1)", "(x, y) not in {(2, 3), (3, 2)} or (x, y) in {(1, 1)}"),
        ("x != {1, 121} (mod 840) and y \\in \\{1, 2\\} \\pmod{5}", "x != 1, 121 (mod 840) and y = 1, 2 (mod 5)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn quantifiers() {
    assert_read("x, y >= 1", &[
        ("exists u, v > x, 0 <= w < u such that uv = w or x = 1", "exists u, v > x, 0 <= w < u such that u v = w or x = 1"),
        ("∃ k ∈ ℤ s.t. x = 2k", "exists k in Z such that x = 2k"),
        ("\\forall k \\in \\mathbb{N}^{*}: \\exists d \\mid k \\text{ such that } d = 1", "for all k >= 1 we have exists d | k such that d = 1"),
        ("∀ u, v ≥ 1, uv > 0", "for all u, v >= 1 we have u v > 0"),
        ("forall prime p | x^2 such that p > 2 we have p is odd", "for all prime p | x^2 we have p > 2 implies p is odd"),
        ("∄ k in {0, 1/2, x} : k = y", "not (exists k in {0, 1/2, x} such that k = y)"),
        ("there exists xy >= k > x/2 such that k = 1", "exists x/2 < k <= x y such that k = 1"),
        ("exists xy >= 1 such that xy = x y", "exists xy >= 1 such that xy = x y"),
        ("(exists k = x such that k = 1) and exists k <= y such that k = 2", "(exists x <= k <= x such that k = 1) and (exists k <= y such that k = 2)"),
        ("exists e >= 1 such that 2e+1 = x", "exists e >= 1 such that 2 e + 1 = x"),
        ("2count(d | x such that d is odd) = \\#\\{1 <= d <= x : d | y\\}", "2 count(d | x such that d is odd) = count(1 <= d <= x such that d | y)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn functions() {
    assert_read("x, y, k >= 1", &[
        ("\\operatorname{lcm}(x, y, 2) = \\max\\{x, y\\} \\min(x, 1)", "lcm(x, y, 2) = max(x, y) min(x, 1)"),
        ("x = y mod(4) or (mod(x, 4) + 1) = 2 (mod (y))", "x = y (mod 4) or mod(x, 4) + 1 = 2 (mod y)"),
        ("jacobi(x, 15) = inverse(2, y) gcd(x, y, k)", "jacobi(x, 15) = inverse(2, y) gcd(x, y, k)"),
        ("2^k x + x^{2k - 1} = 2^2^k + (-1)^-k", "2^k x + x^(2k - 1) = 2^(2^k) + (-1)^(-k)"),
        ("|x - y| = 2\\left|x\\right| + \\lvert y \\rvert", "abs(x - y) = 2 abs(x) + abs(y)"),
        ("|x| | ||x| - 1||y|", "abs(x) | abs(abs(x) - 1) abs(y)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn written_inverses() {
    assert_read("n, e, m, k >= 1, t in Z", &[
        ("n = -1/e (mod 4m)", "n = -inverse(e, 4m) (mod 4m)"),
        ("\\frac{-1}{e} ≡ ±\\frac{1}{n^2} \\pmod{m}", "-inverse(e, m) = inverse(n^2, m), -inverse(n^2, m) (mod m)"),
        ("n = (1 + e⁻¹)^2 - k e^(-2) (mod m)", "n = (1 + inverse(e, m))^2 - k inverse(e^2, m) (mod m)"),
        ("n = e^(-k) (mod m)", "n = inverse(e^k, m) (mod m)"),
        ("n = e^(-t) (mod m)", "n = inverse(e^max(t, 0), m)e^max(-t, 0) (mod m)"),
        ("(1/2)n(n + 1) = 1 + 1/e, floor(e^-1), n/e^-1 (mod m)", "(1/2)n(n + 1) = 1 + 1/e, floor(e^(-1)), n/e^(-1) (mod m)"),
        ("m \\nmid 1/e", "m ∤ 1/e"),
    ]);
    assert_eq!(plain("let:\n  f: 1/2\nshow: 3 = f (mod 5)"), "let:\n  f: 1/2\nshow: 3 = f (mod 5)\n");
}

#[test]
#[rustfmt::skip]
fn a_word_that_splits_is_the_word_wherever_it_can_be() {
    let claim = |shown: &str| loaded(&format!("for: a, b, d, n, o, s, t >= 1\nshow: {shown}")).claim;
    for (typed, meant) in [
        ("1 <= a and 1 >= d", "1 <= a ∧ 1 >= d"),
        ("and >= a", "a n d >= a"),
        ("a > n and d and n > 0", "a > n ∧ d a n d n > 0"),
        ("a > n and d > 0 and n > 0", "a > n ∧ d > 0 ∧ n > 0"),
        ("a > 0 and n", "a > 0 a n d n"),
        ("(a + 1) and > 0", "(a + 1) a n d > 0"),
        ("abs(s) = abs", "\\abs(s) = a b s"),
        ("not not = 1", "¬ n o t = 1"),
    ] {
        assert_eq!(claim(typed), claim(meant), "{typed}");
    }
}

#[test]
fn a_declared_name_wins_over_a_new_word() {
    assert_read(
        "and, min, count, not >= 1",
        &[
            ("and > 0 ∧ ¬ min(count) = not", "and > 0 ∧ ¬ (min count = not)"),
            (
                "\\min(min, 2) = \\#(d | and such that d ∉ {1})",
                "\\min(min, 2) = \\#(d | and such that d ∉ {1})",
            ),
            ("exists max >= 1 such that max = \\max(1, 2)", "exists max >= 1 such that max = \\max(1, 2)"),
        ],
    );
}

#[test]
fn the_examples_in_the_manual_are_true() {
    let manual = include_str!("../../../docs/specs.md").replace("\\|", "∣");
    let tables = manual
        .split("\n\n")
        .filter(|block| block.lines().next().is_some_and(|head| head.ends_with("| example |")));
    let examples: Vec<_> =
        tables.flat_map(|table| table.lines().skip(2)).filter_map(|row| row.rsplit('`').nth(1)).collect();
    assert!(examples.len() > 15);
    for example in examples {
        let spec = loaded(&format!("show: {}", scalar(example)));
        let Statement::Holds { show, .. } = &spec.claim.statement else { unreachable!() };
        let holds = Evaluator::new(&spec.claim, &[], &Budget::new(1_000_000)).holds(&show[0]);
        assert!(holds == Ok(true) && spec.warnings.is_empty(), "{example}");
    }
}

#[test]
fn faults() {
    assert_faults(&[
        ("show: 1 = 1 iff 2 = 2 @iff 3 = 3", "ChainOfIff"),
        ("for: n >= 1\nshow: exists @n >= 1 such that n = 1", "InScope"),
        ("for: n >= 1\nshow: exists k >= 1 such that for all @k | n we have k = 1", "InScope"),
        ("show: exists j, @k <= count(k | 6 such that k > 1) such that j = k", "InScope"),
        ("show: (exists k >= 1 such that k = 1) and @k = 1", "Undeclared"),
        ("show: exists k >= @k such that k = 1", "Undeclared"),
        ("show: exists @k such that k = 1", "NoRange"),
        ("show: exists 1 <= j, @k <= 9 such that j = k", "SharedBounds"),
        ("show: exists k @in N such that k = 1", "AmbiguousNaturals"),
        ("show: exists prime @p >= 2 such that p = 2", "NotAQuantifiedRange"),
        ("show: for all k >= 1 such that k > 0@", "Expected"),
        ("show: @count(k >= 1 such that k < 5) = 4", "UnboundedCount"),
        ("show: @jacobi(1, 3, 5) = 1", "Arguments"),
        ("show: @min(1) = 1", "Arguments"),
        ("show: (1, 2) in {(1, 2), @(1, 2, 3)}", "TupleLength"),
        ("show: (4@, 6) = 2", "CommaInBrackets"),
        ("for: a, b >= 1\nshow: (a@, b) = (a, a + b)", "CommaInBrackets"),
        ("show: 1 @= {1, 2}", "ListWithoutModulus"),
        ("show: 4 is @big", "Expected"),
        ("for: n >= 1\nshow: n @=> 1", "Expected"),
        ("for: k @in {1, 2}\nshow: k > 0", "UnknownSet"),
        ("for: n >= 1\nshow: n^@(1/2) > 0", "NotInteger"),
        ("covers: 4/5\nterms: @65", "UnknownChoice"),
        ("decomposition: 1/2 = 1/2\ndenominators: @signed", "UnknownChoice"),
        ("omits: All of it.\n@sweep: 10", "NeedsKey"),
    ]);
}

#[test]
fn keys() {
    let text = "for: n >= 2\ncovers: 4/n\nterms: 4\ndenominators: distinct, signed\n";
    assert_eq!(plain(text), text);
    let shape = Shape { terms: 4, distinct: true, odd: false, signed: true };
    assert_eq!(loaded(text).claim.covering().unwrap().shape, shape);
    assert_eq!(loaded("for: n >= 2\nshow: n > 1\nsweep: 500").sweep, Some(500.into()));
    let unread = loaded("title: Theorem 2.1\nomits: [The bound., The count.]");
    assert!(
        unread.claims_nothing() && unread.omits.len() == 2 && unread.title.as_deref() == Some("Theorem 2.1")
    );
    let sum = |terms: usize| format!("decomposition: 1/1 = {}", vec!["1/64"; terms].join(" + "));
    assert_eq!(loaded(&sum(64)).claim.decomposition().unwrap().terms.len(), 64);
    assert_eq!(mistake(&sum(65)), Mistake::TooManyTerms);
}
