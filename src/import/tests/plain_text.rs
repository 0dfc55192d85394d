//! Equations that stand outside math mode, in whole or in part.

use super::*;

#[test]
fn the_text_around_is_left_out() {
    let settings = [
        "So 4/5 = 1/2 + 1/4 + 1/20 (see above).",
        "(and so 4/5 = 1/2 + 1/4 + 1/20)",
        "We have **4/5 = 1/2 + 1/4 + 1/20** - a gem.",
        "1. `4/5 = 1/2 + 1/4 + 1/20`\n2. Next",
        "*4/5=1/2+1/4+1/20* is one",
        r"4/5 = $\frac12 + \frac14$ + 1/20",
        r"\frac45 = \frac12 + \frac14 + \frac{1}{20}",
    ];
    assert_drafts("a.md", &settings.map(|text| (text, &["4/5 = 1/2 + 1/4 + 1/20?"][..])));
}

#[test]
fn facts_and_signs() {
    assert_drafts(
        "a.tex",
        &[
            (
                "For n = 4k + 3, k ≥ 0, we get 4/n = 1/(k+1) + 1/(n*(k+1)).",
                &["for: k >= 0; let: n: 4k + 3; 4/n = 1/(k + 1) + 1/(n(k + 1))?"],
            ),
            (r"$\frac45$=$\frac12$+$\frac13$-$\frac1{30}$", &["4/5 = 1/2 + 1/3 - 1/30"]),
            (r"$\frac12+\frac13+\frac16$ = 1", &["1/1 = 1/2 + 1/3 + 1/6?"]),
            (
                "- $\\frac12=\\frac13+\\frac16$\n\n- $\\frac12=\\frac13+\\frac17$",
                &["1/2 = 1/3 + 1/6", "1/2 = 1/3 + 1/7"],
            ),
        ],
    );
}
