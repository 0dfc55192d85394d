//! Broken and monstrous input ends, and whatever is drafted from it loads.

use fastrand::Rng;

use super::*;

const GOOD: &str = "\n\nThen $\\frac12=\\frac13+\\frac16$.";
const HALF: &str = "1/2 = 1/3 + 1/6";

#[test]
fn a_fault_does_not_hide_the_rest_of_the_paper() {
    for fault in [
        "$",
        "$$",
        "\\[",
        "\\begin{align}",
        "$\\frac{1}{$",
        "\\def\\a{\\a} \\a",
        "\\def\\a{\\a\\a} \\a",
        "}}",
    ] {
        assert_eq!(claims("a.tex", &format!("{fault} x.{GOOD}")), [HALF], "{fault}");
    }
}

#[test]
fn depth_and_length_are_bounded() {
    for (open, close) in
        [("{", "}"), ("(", ")"), ("\\frac1{", "}"), ("x^{", "}"), ("\\text{$", "$}"), ("\\bar", "")]
    {
        let text = format!("$\\frac12 = \\frac13 + {}1{}$. {GOOD}", open.repeat(1000), close.repeat(1000));
        assert_eq!(claims("a.tex", &text).last().map(String::as_str), Some(HALF), "{open}");
    }
    let letters: Vec<char> = ('a'..='n').collect();
    let doubling: String =
        letters.windows(2).map(|pair| format!("${1}(x) = {0}({0}(x)) + x^2$. ", pair[0], pair[1])).collect();
    assert_eq!(
        claims("a.tex", &format!("$a(x)=x+x$. {doubling} $\\frac1{{n(1)}} = \\frac13+\\frac16$.{GOOD}")),
        [HALF]
    );
}

#[test]
fn the_limit_counts_all_that_a_paper_takes_in() {
    let read = |_: &Path| Ok(format!("%{}", "x".repeat(5 << 20)));
    let skipped = import(Path::new("a.tex"), "\\input{b}\n\\input{c}", &read).skipped;
    assert!(skipped.len() == 1 && skipped[0].line == 2 && skipped[0].reason.contains("8 MB"), "{skipped:?}");
}

#[test]
#[ignore = "a long round, which CI runs"]
fn every_draft_of_a_damaged_paper_loads() {
    let paper: Vec<char> = include_str!("../../../tests/import/paper.tex").chars().collect();
    let (mut rng, mut drafts) = (Rng::with_seed(1), 0);
    for round in 0..40 {
        let mut damaged = paper.clone();
        for _ in 0..30 {
            let (from, to) = (rng.usize(..damaged.len()), rng.usize(..damaged.len()));
            damaged[to] = damaged[from];
        }
        for draft in imported(["a.tex", "a.md"][round % 2], &String::from_iter(damaged)).drafts {
            assert!(crate::spec::parse_alone(draft.text.as_bytes()).is_ok(), "{}", draft.text);
            drafts += 1;
        }
    }
    assert!(drafts > 40);
}
