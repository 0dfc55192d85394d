//! What the text around an equation adds to it.

use super::*;

/// True for `n = 3 (mod 4)`.
const THREE: &str = r"\[\frac4n = \frac1{(n+1)/4} + \frac1{n(n+1)/4}\]";
const THREE_READ: &str = "4/n = 1/((n + 1)/4) + 1/(n(n + 1)/4)";

/// In each case `@` stands for the equation.
fn assert_contexts(equation: &str, read: &str, cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let found = summary(&imported("a.tex", &text.replace('@', equation)));
        assert_eq!(found, [wanted.replace('@', read)], "{text}");
    }
}

#[test]
fn ranges() {
    assert_contexts(
        r"\[\frac1k = \frac1{2k}+\frac1{2k}\]",
        "1/k = 1/(2k) + 1/(2k)",
        &[
            (r"For $j, k > 4$ we have @", "for: k >= 5; @"),
            (r"@ for $k = 3, 4, \dots$", "for: k >= 3; @"),
            (r"@ Here $k \in \mathbb{Z}_{>0}$.", "for: k >= 1; @"),
            (r"Let $k$ and $m$ be non-negative integers. Then @", "for: k >= 0; @?"),
            (r"For all positive integers $j$ and $k$, @", "for: k >= 1; @"),
            (r"For $k \in \N$ with $k \ge 2$, @", "for: k >= 2; @"),
            (r"For $(j,k) \in \mathbb N^2$, @", "for: k >= 1; @?"),
            (r"If $2 \le k \le 9$ then @", "for: k >= 2; given: k <= 9; @"),
            ("Let $k \\ge 7$.\n\nNow @", "for: k >= 7; @?"),
            (r"Let $k \ge 7$. \section{Next} Now @ Let $k \ge 8$.", "for: k >= 1; @?"),
        ],
    );
}

#[test]
fn hypotheses() {
    let stated = "for: n >= 3; given: n = 3 (mod 4); @";
    assert_contexts(
        THREE,
        THREE_READ,
        &[
            (r"If $n\ge3$ and $n \equiv 3 \pmod 4$, then @", stated),
            (r"Let $n\ge3$, $n \equiv 3\ (\mathrm{mod}\ 4)$. Then @", stated),
            (r"@ whenever $n \equiv 3$ (mod~4) and $n\ge3$.", stated),
            (r"@ whenever $n \equiv 3 \; (4)$, $n\ge3$.", stated),
            (r"Let $n\ge3$. While $n \equiv 1 \bmod 4$ is hard, $n \equiv 3 \mod 4$ gives @", stated),
            (r"Let $n\ge3$ be congruent to $3$ modulo $4$. Then @", stated),
            (r"For $n\ge3$, whenever $n$ is 3 mod 4, @", stated),
            (r"If $n\ge3$ and $n \bmod 4 = 3$, @", stated),
            (r"If $n$ is greater than 2 and $n \equiv_4 3$, @", stated),
            (r"For n ≥ 3, n = 3 mod4: @", stated),
            (r"If $4$ divides $n+1$, @", "for: n >= 1; given: 4 | n + 1; @?"),
            (
                r"For $n \equiv 3 \pmod 8$ or $n \equiv 7 \pmod 8$, @",
                "for: n >= 1; given: n = 3 (mod 8) or n = 7 (mod 8); @?",
            ),
            (r"For $k\ge0$ and a number $n$ of the form $4k+3$, @", "for: k >= 0; let: n: 4k + 3; @"),
            (
                r"If $n+1$ is a positive multiple of 4 and $n\ge3$, @",
                "for: n >= 3; given: n + 1 >= 1, 4 | n + 1; @",
            ),
            (r"Write $n = 4k+3$ with $k \ge 0$: @", "for: k >= 0; let: n: 4k + 3; @"),
            (
                r"\begin{lemma}Let $n\ge3$, $n\equiv-1\pmod{4}$.\end{lemma}\begin{proof}@\end{proof}",
                "for: n >= 3; given: n = -1 (mod 4); @",
            ),
            (r"For a prime $n \equiv 3 \pmod 4$, @", "for: n >= 2; given: n = 3 (mod 4), n is prime; @"),
        ],
    );
}

#[test]
fn a_false_hypothesis_is_not_mended() {
    let stated = "for: n >= 3; given: n = 1 (mod 4); @?";
    assert_contexts(
        THREE,
        THREE_READ,
        &[
            (
                "The case $n \\equiv 3 \\pmod 4$ is done.\n\nIf $n\\ge3$, $n \\equiv 1 \\pmod 4$, then @",
                stated,
            ),
            (r"If $n\ge3$, $n \equiv 1 \pmod 4$, then $\frac{n+1}4 \in \mathbb{Z}$ and @", stated),
            (r"\begin{lemma}Let $n\ge3$, $n\equiv1\pmod{4}$.\end{lemma}\begin{proof}@\end{proof}", stated),
            (r"For all $n \ge 3$, @", "for: n >= 3; @?"),
        ],
    );
}

#[test]
fn definitions() {
    assert_drafts(
        "a.tex",
        &[
            (
                r"Let $n = 4k-1$, $k\ge1$. Then $\frac4n = \frac1x+\frac1y$, where $y := nx$ and $x = k$.",
                &["for: k >= 1; let: n: 4k - 1, x: k, y: n x; 4/n = 1/x + 1/y"],
            ),
            (r"With $(x,y) = (2,6)$, $\frac23 = \frac1x+\frac1y$.", &["let: x: 2, y: 6; 2/3 = 1/x + 1/y"]),
            (
                r"\[ f_1(u,v) = 4uv - 1 \] \section{Later} For $k\ge1$, $\frac4{f_1(k,2)} = \frac1{2k} + \frac1{2kf_1(k, 2)}$.",
                &["for: k >= 1; 4/(4k*2 - 1) = 1/(2k) + 1/(2k(4k*2 - 1))"],
            ),
            (
                r"If $a,b,n\ge1$ and $4ab = n + 1$ then $\frac4n = \frac1{ab} + \frac1{abn}$.",
                &["for: a, b, n >= 1; given: 4a b = n + 1; 4/n = 1/(a b) + 1/(a b n)"],
            ),
            // A false identity stays false, though it holds at the value beside it.
            (
                r"For $k\ge1$, as $k=1$ shows, $\frac1k = \frac1{k+1}+\frac1{2k}$.",
                &["for: k >= 1; 1/k = 1/(k + 1) + 1/(2k)?"],
            ),
            (
                r"For $n=4k+3$, $k\ge0$, $\frac4n = \frac1{k+1}+\frac1{nk}$.",
                &["for: k >= 0; let: n: 4k + 3; 4/n = 1/(k + 1) + 1/(n k)"],
            ),
            (
                "Put $n=4k-1$, $x=k$, $y=nk$ for $k\\ge1$.\n\nSo $\\frac4n = \\frac1x+\\frac1y$.",
                &["for: k >= 1; let: n: 4k - 1, x: k, y: n k; 4/n = 1/x + 1/y?"],
            ),
            ("Put $n=4k$, $x=k$, $y=nk$.\n\nSolve $\\frac4n = \\frac1x+\\frac1y$.", &["skipped"]),
            (
                r"For $x,y\ge1$, $\frac1{x+y} = \frac1x+\frac1y$ has no solution.",
                &["for: x, y >= 1; 1/(x + y) = 1/x + 1/y?"],
            ),
            // Old values of the unknowns do not make a claim of the problem.
            ("Take $n=3$, $x=1$, $y=7$.\n\nSolve $\\frac4n = \\frac1x+\\frac1y$.", &["skipped"]),
        ],
    );
}

#[test]
fn each_equation_of_a_sentence_has_its_own_case() {
    let wanted = ["for: k >= 1; let: n: 2k; 4/n = 1/k + 1/k", "for: k >= 1; let: n: 3k; 4/n = 1/k + 1/n"];
    assert_drafts(
        "a.tex",
        &[
            (
                r"For $k\ge1$, if $n=2k$ then $\frac4n=\frac1k+\frac1k$, and if $n=3k$ then $\frac4n=\frac1k+\frac1n$.",
                &wanted,
            ),
            (
                r"We get $\frac4n=\frac1k+\frac1k$ if $n=2k$, and $\frac4n=\frac1k+\frac1n$ if $n=3k$, for $k\ge1$.",
                &wanted,
            ),
            (
                r"If $n=2k$ then $\frac4n=\frac1k+\frac1k$, and if $n=3k$ then $\frac4n=\frac1k+\frac1n$, for $k\ge1$.",
                &wanted,
            ),
            (
                r"\begin{align*} n=2k: && \frac4n&=\frac1k+\frac1k, \\ n=3k: && \frac4n&=\frac1k+\frac1n \quad (k\ge1)\end{align*}",
                &wanted,
            ),
        ],
    );
}

#[test]
fn a_guess_does_not_refute() {
    assert_drafts(
        "a.tex",
        &[
            (r"$\frac1{k-1} = \frac1k + \frac1{k(k-1)}$", &["for: k >= 2; 1/(k - 1) = 1/k + 1/(k(k - 1))?"]),
            (
                THREE,
                &[
                    "for: n >= 1; given: n != 0, (n + 1)/4 != 0, n(n + 1)/4 != 0; show: 4/n = 1/((n + 1)/4) + 1/(n(n + 1)/4)??",
                ],
            ),
        ],
    );
}

#[test]
fn a_stray_bound_does_not_make_a_false_identity_true() {
    assert_contexts(
        r"$\frac1k=\frac1{2k}+\frac1{k+1}$",
        "1/k = 1/(2k) + 1/(k + 1)",
        &[
            ("Let $k\\le1$.\n\nFor $k\\ge1$, @", "for: k >= 1; @"),
            (r"The case $k \mid 1$ is special. For $k\ge1$, @", "for: k >= 1; @"),
            (r"Let $k\ge1$. For $k=1$, @", "let: k: 1; @?"),
        ],
    );
}

#[test]
fn what_is_only_supposed_or_denied_is_marked() {
    let settings =
        ["It is false that @.", "Suppose that @.", "Is @?", "Now @ implies $6=7$.", "If @, we are lost."];
    assert_contexts(r"$\frac12=\frac13+\frac14$", "1/2 = 1/3 + 1/4", &settings.map(|text| (text, "@?")));
    assert_contexts(r"$\frac12=\frac13+\frac14$", "1/2 = 1/3 + 1/4", &[("If all is well, then @.", "@")]);
}

#[test]
fn equations_as_hypotheses() {
    assert_drafts(
        "a.tex",
        &[
            (
                r"Let $a,b,k,n\ge1$, $4k = n+1$ and $ab = 2k$. Then $\frac4n=\frac1{ab}+\frac1{ab}+\frac1{kn}$.",
                &["for: a, b, k, n >= 1; given: a b = 2k, 4k = n + 1; 4/n = 1/(a b) + 1/(a b) + 1/(k n)"],
            ),
            // What is drawn from an equation is no hypothesis of it.
            (r"For $k,n\ge1$, $\frac4n=\frac1k+\frac1{kn}$, that is, $4k = n+1$.", &["skipped"]),
            (
                r"For $k\ge1$, $n=2k$, $x=k$, $y=z=2k$, $\frac4n=\frac1x+\frac1y+\frac1z$.",
                &["for: k >= 1; let: n: 2k, x: k, z: 2k, y: z; 4/n = 1/x + 1/y + 1/z"],
            ),
            (
                r"For $a,b\ge1$, $\frac1a-\frac1b=\frac{b-a}{ab}$.",
                &["for: a, b >= 1; show: (b - a)/(a b) = 1/a - 1/b"],
            ),
        ],
    );
}
