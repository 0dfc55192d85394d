//! Equations that are not printed in full.

use super::*;

const PROBLEM: &str = "$\\frac4n=\\frac1x+\\frac1y+\\frac1z$.\n\n";

#[test]
fn a_fraction_beside_a_sum() {
    let settings = [
        r"\begin{tabular}{ll} $\frac25$ & $\frac13+\frac1{15}$ \\ \end{tabular}",
        r"\[\begin{array}{ll} \frac25 & \frac13+\frac1{15} \end{array}\]",
        r"The sum $\frac13+\frac1{15}$ equals $\frac25$.",
    ];
    assert_drafts("a.tex", &settings.map(|text| (text, &["2/5 = 1/3 + 1/15?"][..])));
    assert_drafts("a.tex", &[(r"Compare $\frac25$ with $\frac13+\frac1{16}$.", &[])]);
}

#[test]
fn a_chain_goes_on_after_a_remark() {
    let wanted = &["1/2 = 1/3 + 1/6", "1/2 = 1/4 + 1/4?"];
    assert_drafts(
        "a.tex",
        &[
            (
                r"\begin{align}\frac12&=\frac13+\frac16\\ \intertext{and also} &=\frac14+\frac14\end{align}",
                wanted,
            ),
            (r"\[\frac12=\frac13+\frac16 \text{ or } \frac14+\frac14\]", wanted),
        ],
    );
}

#[test]
fn denominators_alone() {
    let wanted = [
        "for: k >= 1; let: n: 2k, x: k, y: 2k, z: 2k; 4/n = 1/x + 1/y + 1/z??",
        "let: n: 5, x: 2, y: 4, z: 1020; 4/n = 1/x + 1/y + 1/z?",
        "skipped",
    ];
    for (name, text) in [
        (
            "a.tex",
            r"\begin{tabular}{r|rrr} $n$&$x$&$y$&$z$ \\ \hline $2k$&$k$&$2k$&$2k$ \\ 5&2&4&1,020 \end{tabular}",
        ),
        ("a.tex", r"\[\begin{array}{rrrr} n&x&y&z \\ 2k&k&2k&2k \\ 5&2&4&1020 \end{array}\]"),
        (
            "a.tex",
            r"\begin{tabular}{rrrr} $n$&$x$&$y$&$z$ \\ $n=2k$&$k$&$2k$&$2k$ \\ 5&2&4&1020 \end{tabular}",
        ),
        ("a.md", "| n | (x, y, z) |\n|---|---|\n| 2k | (k, 2k, 2k) |\n| 5 | (2, 4, 1020) |"),
        ("a.tex", r"If $n=2k$, take $(x,y,z)=(k,2k,2k)$. For $n=5$, put $x=2$, $y=4$ and $z=1020$."),
    ] {
        assert_drafts(name, &[(&format!("{PROBLEM}{text}"), &wanted)]);
    }
    assert_drafts("a.tex", &[(&format!("{PROBLEM}Put $x=1$ and $y=2$. Then $z=3$."), &["skipped"])]);
}
