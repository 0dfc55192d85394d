//! Slips draw a warning with both readings, and ordinary formulas draw none.

use super::*;
use crate::spec::load_all;

fn warnings(condition: &str) -> Vec<String> {
    let text = format!(
        "for: a, b, c, k, n, q, r, s, t, x, y, z >= 1\nlet:\n  p: 4k + 3\nshow: {}",
        scalar(condition)
    );
    loaded(&text).warnings.into_iter().map(|warning| warning.message).collect()
}

#[test]
#[rustfmt::skip]
fn each_slip_in_each_spelling() {
    let typos: &[(&str, &[&str])] = &[
        ("`floor(n/2)`", &["n \\ 2 > n", "n\\ 2 > n", "[n/2] = k", "2[n/2] = n", "k = \\left[n/2\\right]"]),
        ("the floor", &["[(n + 1)/2] = k", "[\\frac{n}{2}] = k", "k = [n/2 + 1/2]", "[p] = k"]),
        ("fractional part", &["\\{n/2\\} = 0", "0 = {n/2}"]),
        ("`r = mod(n, 4)`", &["r = n \\bmod 4", "r = n mod 4", "r = n \\mod 4"]),
        ("a remainder", &["r == (n + 1) mod k", "r + 1 = n^2 \\bmod{4}", "r = 17 mod 5"]),
        ("and x != z`", &["x != y != z", "x ≠ y ≠ z", "0 < x \\neq y \\ne z"]),
        ("`x > 3 and y > 3`", &["x > 3 \\quad y > 3", "x > 3\\qquad y > 3", "x > 3   y > 3", "x > 3 y > 3", "x > 3\\;y > 3", "$x > 3$ $y > 3$", "x > 3\u{2003}y > 3"]),
        ("two conditions", &["x > 0 y > z", "x < y y < z", "x > z \\quad -y > 3", "x = y~z = t"]),
        ("its number", &["n = 4k + 3     (5)", "n = 4k + x \\qquad (5a)", "n > 4k + 3 [12]", "(1) x > 0"]),
        ("`jacobi(n, 7)`", &["(n/7) = 1", "-1 = \\left(\\frac{n}{7}\\right)", "(n/7) != 1", "(n/7)(a/7) = (n a/7)", "(n/7) = (-1)^k", "(n/7) = n^3 (mod 7)"]),
        ("a power", &["(x + 1)2 = y", "x 2 + 1 = y", "(x + 1) 3y = z", "(-1)n = 1"]),
        ("`(2 + 1/2)`", &["2\\frac{1}{2} = x", "2 \\tfrac12 = x", "2{\\dfrac{1}{2}} = x"]),
        ("(mod 4)`", &["n = 1 (4)", "n = 3(4)", "n != -1 (4)", "n = 1 [4]", "n = 3\\ (4)", "n = a \\, (4)", "n = 3 \\quad (4)"]),
        ("a congruence", &["n = 3 (q)", "n = 1 (4k - 1)", "n = -c (4a b)"]),
        ("`p` alone", &["p(k) > 0", "p[k] > 0", "p\\left(3\\right) > 0", "p (k) > 0"]),
        ("`t !=`", &["t 6= 0", "t 6 = 0", "t 6≡ 1 (mod 4)"]),
        ("not equal", &["t^2 6= 0", "(t + 1)6= 0"]),
        ("at most", &["0 < x 6 y"]),
        ("two congruences", &["n = 1 or n = 2 (mod 3)", "n = 2 ∨ n ≡ 3 \\pmod{4}", "n != 1 and n != 2 mod 3", "a = 0 or b = 0 (mod q)"]),
        ("plus or minus", &["n = +-1 (mod 5)", "n = -+1 (mod 5)", "n = + -1 (mod 5)", "n = 4k +− 1"]),
        ("inverse(c, 4b c - 1)`", &["n = -b/c (mod 4b c - 1)", "n ≡ 1, \\frac{b}{c} \\pmod{4b c - 1}", "n = 2/c (mod 4b c - 1)", "b/c = n (mod 4b c - 1)"]),
        ("modulo the modulus", &["n = 3/4 (mod 7)", "n = 1 + 1/c (mod q)", "n = -a/4 (mod q)"]),
        ("one number", &["n = 1,009 (mod 9240)", "n != 1, 1,201 (mod 9240)", "n in {1,201}", "gcd(n, 1,000) = 1"]),
        ("a negation", &["n ~= 3", "n~=3", "~(n = 3)", "x > 0 or ~(n = 3)", "3 ~| n"]),
        ("a conjunction", &["x > 1 /\\ y > 1"]),
        ("no such function", &["sqrt(n) > 1"]),
        ("both bounds", &["exists 9 >= u, v >= 1 such that u = v"]),
    ];
    let mut wrong = Vec::new();
    for (meant, typed) in typos.iter().flat_map(|(meant, spellings)| spellings.iter().map(move |typed| (meant, typed))) {
        let found = warnings(typed);
        if found.len() != 1 || !found[0].contains(meant) {
            wrong.push(format!("{typed}: wanted {meant}, got {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[rustfmt::skip]
fn ordinary_formulas() {
    let ordinary = [
        "n = 4(k + 1)", "n = 3 (k + 1)", "p(k + 1) > z(x + 1)", "6 = 2(3)", "n = (2)(3)", "2^3 5^2 x^2 3^k > n 2^k", "1 < 3 y < 9",
        "a < 2 b < c", "x^2y > 10^9 y", "n \\equiv 1 \\ (\\mathrm{mod}\\ 3)", "n ≡ a \\bmod 4", "n = 1 mod 4", "n = -c mod 4a b",
        "x^2 = a mod q", "r = n \\pmod{4}", "r = mod(n, 4)", "0 != x != 1", "x != y and y != z", "(n/2) = k", "(1/2)n(n + 1) = 0 (mod 3)",
        "n(n + 1)/2 = 1 (mod 3)", "(n + 3)/4 = 1 (mod 3)", "x = (n + 1)/2 (mod n)", "x = n/2 (mod n)", "n/c = 1 (mod 4)", "n = -1/c (mod q)",
        "c | b and n = -b/c (mod q)", "n = 1,121,169 (mod 840)", "n != 1,121 (mod 840)", "(x, y) in {(2,210)}", "n in {1,121,169}",
        "gcd(12,345) = 3", "n~=~3", "x > 0~\\text{or}~y > 0", "x + -1 > -y", "n = ±1 (mod 5)", "4[1/x + 1/y] > x[y + 1]",
        "[n(n + 1)/2]^2 > 0", "x^{n/2} > \\frac{n/2}{3}", "{\\frac{n}{2}} > 0", "2\\frac{x}{3} > \\frac{1}{2}\\frac{1}{3}", "2\\,x\\,y > 0",
        "q is prime and (q = 2 or q = 1 (mod 4))", "n = 7 or n = 1 (mod 4)", "(n = 1) or n = 2 (mod 3)", "n = 0 or a = 0 (mod n)",
        "(x + 1) (y + 1) > 0", "6x = y", "x*6 = y", "x + 6= y",
    ];
    let warned: Vec<_> = ordinary.iter().flat_map(|typed| warnings(typed)).collect();
    assert!(warned.is_empty(), "{}", warned.join("\n"));
    assert!(loaded("for: x, y >= 1\nshow: |\n  x y\n  = (x + 0)\n  (y + 0)\n  - 0\n  = y x\n").warnings.is_empty());
}

#[test]
fn the_library_draws_none() {
    let loaded = load_all(&[Path::new(env!("CARGO_MANIFEST_DIR")).join("identities")]);
    let warned: Vec<_> = crate::spec::warnings(&loaded.specs).iter().map(ToString::to_string).collect();
    assert!(loaded.specs.len() > 100 && warned.is_empty(), "{}", warned.join("\n"));
}

#[test]
fn a_warning_has_its_place() {
    for (text, place) in [
        ("for: x, y in Z\nshow: |\n  x > 0\n  y > 5 or\n  y < -5\n", (3, 3)),
        ("for: x, y in Z\nshow:\n  y < -5 or\n  x > 3\n  y + 1 > x\n", (3, 3)),
        ("for: 9 >= x, y >= 1\nshow: y <= 9", (1, 14)),
        ("for: k >= 0\nlet:\n  n: 4k + 3     (5)\nshow: n > 0", (3, 11)),
        ("for: n >= 1\ncovers: 4/n\nexcept: [1,009]", (3, 10)),
        ("for: n >= 1\ncovers: 4/n\nexcept: 1,009", (3, 9)),
    ] {
        let places: Vec<_> =
            loaded(text).warnings.iter().map(|warning| (warning.line, warning.column)).collect();
        assert_eq!(places, [place], "{text}");
    }
}

#[test]
fn a_warning_keeps_the_meaning_and_shows_both_readings() {
    let spec = loaded("for: n >= 1\nshow: n = 1 (4)");
    assert_eq!(spec.claim, loaded("for: n >= 1\nshow: n = 1*4").claim);
    let lines = [
        "warning: `n = 1 (4)` is read as an equation with a product, not as a congruence",
        " --> spec.yaml:2:7",
        "  |",
        "2 | show: n = 1 (4)",
        "  |       ^^^^^^^^^",
        "  = help: if that is meant, write `n = 1*(4)`; for a congruence, write `n = 1 (mod 4)`",
    ];
    assert_eq!(spec.warnings[0].render(), lines.join("\n"));
}
