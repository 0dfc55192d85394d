//! Broken and monstrous input ends, and whatever is drafted from it loads.

use fastrand::Rng;

use super::*;

const GOOD: &str = "\n\n$\\frac12=\\frac13+\\frac16$";

#[test]
fn a_fault_does_not_hide_the_rest_of_the_paper() {
    for fault in
        ["$", "$$", "\\[", "\\begin{align}", "$\\frac{1}{$", "\\def\\a{\\a} \\a", "\\def\\a{\\a\\a} \\a"]
    {
        let found = summary(&imported("a.tex", &format!("{fault} x{GOOD}")));
        assert_eq!(found.first().map(String::as_str), Some("1/2 = 1/3 + 1/6"), "{fault}");
    }
}

#[test]
fn depth_and_length_are_bounded() {
    for (open, close) in
        [("{", "}"), ("(", ")"), ("\\frac1{", "}"), ("x^{", "}"), ("\\text{$", "$}"), ("\\bar", "")]
    {
        let text = format!("$\\frac12 = \\frac13 + {}1{}$ {GOOD}", open.repeat(3000), close.repeat(3000));
        assert_eq!(
            summary(&imported("a.tex", &text)).iter().filter(|line| *line == "1/2 = 1/3 + 1/6").count(),
            1
        );
    }
    let letters: Vec<char> = ('a'..='w').collect();
    let doubling: String =
        letters.windows(2).map(|pair| format!("${1}(x) = {0}({0}(x)) + x^2$. ", pair[0], pair[1])).collect();
    let import = imported("a.tex", &format!("{doubling} $\\frac1{{w(1,2)}} = \\frac13+\\frac16$"));
    assert_eq!(summary(&import), ["skipped"]);
}

#[test]
fn every_draft_of_a_damaged_paper_loads() {
    let paper: Vec<char> = include_str!("../../../tests/import/paper.tex").chars().collect();
    let (mut rng, mut drafts) = (Rng::with_seed(1), 0);
    for _ in 0..40 {
        let mut damaged = paper.clone();
        for _ in 0..30 {
            let (from, to) = (rng.usize(..damaged.len()), rng.usize(..damaged.len()));
            damaged[to] = damaged[from];
        }
        drafts += summary(&imported("a.tex", &String::from_iter(damaged))).len();
    }
    assert!(drafts > 100);
}
