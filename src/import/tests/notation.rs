//! The ways in which authors typeset an equation.

use super::*;

const SPLIT: &[&str] = &["for: n >= 1; 1/n = 1/(n + 1) + 1/(n(n + 1))?"];

#[test]
fn one_identity_in_every_setting() {
    let settings = [
        r"$\frac1n=\frac1{n+1}+\frac{1}{n(n+1)}$",
        r"\( 1/n = 1/(n+1) + 1/[n(n+1)] \)",
        r"$$ {1\over n} = {1 \over n+1} + {{1}\over{n\,(n+1)}}. \eqno(3) $$",
        r"\[ \boxed{\dfrac 1 n = \tfrac{1}{\underline{n+1}} + \cfrac{1}{n \cdot \left(n+1\right)}}, \]",
        r"\begin{equation*} \frac1n = \frac{1}{n+1} + \frac1n \cdot \Bigl(\frac1{n+1}\Bigr) \end{equation*}",
        "\\begin{align}\n \\frac1n &= \\frac{1}{n+1} \\nonumber \\\\[4pt] % = 2\n &\\quad + \\frac{1}{n(n+1)} \\end{align}",
        r"\begin{eqnarray*} \frac1n & = & \frac1{n+1} + \\ & & + \frac1{n(n+1)}; \end{eqnarray*}",
        r"\begin{multline} \frac1n = \\ \frac1{n+1} + \\ \frac1{n(n+1)} \tag{A} \end{multline}",
        r"\[\begin{split} \frac1n ={}& \frac1{n+1} && \text{by (2)} \\ & + \frac1{n(n+1)} \end{split}\]",
        r"\begin{alignat}{2} \frac1{n+1} + \frac1{n(n+1)} &= \frac1n \qedhere \end{alignat}",
        r"\[ \frac1n = \underbrace{\frac1{n+1}}_{= u} + \textcolor{red}{\nicefrac{1}{n\times(n+1)}} \checkmark \]",
        r"$\frac1n$ = $\frac1{n+1}$ + $\frac1{n(n+1)}$",
        "$$\\frac1n = \\frac1{n+1}$$\n\n\\[ \\quad + \\frac1{n(n+1)} \\]",
        r"$\frac1n \equiv \frac1{n+1} + \frac1{n\ (n+1)}, n \text{ arbitrary}$",
        r"$0 < S = \frac1n = (n+1)^{-1} + (n(n+1))^{-1} \le 1$",
        r"\newcommand{\uf}[1]{\frac{1}{#1}} \def\be{\begin{equation}} \def\ee{\end{equation}} \be \uf n = \uf{n+1} + \uf{n(n+1)} \ee",
        r"\newcommand*\fr[2][1]{\frac{#1}{#2}} \def\next#1{#1+1} \let\f\fr $\fr[1]{n} = \f{\next n} + \fr{n(\next{n})}$",
        r"\[\frac{\mathrm{1}}{\text{n}}\mathrm{=}\frac{\mathrm{1}}{\mathrm{n+1}}\text{ + }\frac{1}{n\left\lbrack n\mathrm{+1}\right\rbrack}\#(4)\]",
        r"$$\eqalignno{\Large {1\over n} &= {1\over n+1} \kern1em\cr &+ {1\over n\bullet(n+1)} \cr}$$",
        r"\[\resizebox{9cm}{!}{$\frac1n = \frac1{n+1} + \textcolor[rgb]{1,0,0}{\frac1{n(n+1)}}$} \to 0\]",
        r"$\frac1n = \frac1{n+1}$ \\ \noindent $\hspace{1cm} + \frac1{n(n+1)}$",
        r"\begin{tabular}{rcl} $\frac1n$ & = & $\frac1{n+1} + \frac1{n(n+1)}$ \end{tabular}",
        r"\def\ba#1\ea{\begin{align}#1\end{align}} \NewDocumentCommand{\uf}{m}{\frac1{#1}} \ba \uf n &= \uf{n+1} + \uf{n(n+1)} \ea",
        r"\[ \frac1n = \frac1{n+1} + \frac1{n(n+1)} -----(4) \]",
        r"\[ \frac1n = \frac1{n+1} + \frac1{n(n+1)} ____(4) \]",
        r"\[ \frac1n = \frac1{n+1} + \frac1{n(n+1)} \_\_\_(4) \]",
        r"\[ \Aboxed{\frac1n = \frac{\num{1}}{\splitfrac{n}{+1}} + \mathcolor{red}{\frac1{n(n+1)}}} \IEEEyesnumber \]",
        r"\[ \frac1n = \frac1{n+1} \rule[-1ex]{0pt}{3ex} \pagebreak[2] + \frac1{n(n+1)} \addtocounter{equation}{1} \index{x} \]",
        r"\DeclarePairedDelimiter\p{(}{)} $\frac1n = \frac1{\p[\big]{n+1}} + \frac1{n\p*{n+1}}$",
        r"\iffalse \ifx\a\b \fi $\frac12=\frac13+\frac17$ \else $\frac1n = \frac1{n+1} + \frac1{n(n+1)}$ \fi",
        r"\newenvironment{eq}{\begin{equation}}{\end{equation}} \begin{eq} \frac1n = \frac1{n+1} + \frac1{n(n+1)} \end{eq}",
    ];
    assert_drafts("a.tex", &settings.map(|text| (text, SPLIT)));
}

#[test]
fn numbers_names_and_products() {
    assert_drafts(
        "a.tex",
        &[
            (
                r"$\frac{1}{1\,266} = \frac1{1,267} + \frac{1}{1{,}604{,}022}$",
                &["1/1266 = 1/1267 + 1/1604022"],
            ),
            (
                r"$1 = \frac12+\frac13+\frac16$ and $\frac43 = 1 + \frac13$",
                &["1/1 = 1/2 + 1/3 + 1/6", "4/3 = 1/1 + 1/3"],
            ),
            (r"$\frac{1}{2^23} = \frac1{2.3.4} + \frac1{24}$", &["1/(2^2*3) = 1/(2*3*4) + 1/24?"]),
            (
                r"$\frac2k = \frac1k + \frac1k \; k>1 ~~ \frac22 = \frac12+\frac12$",
                &["for: k >= 2; 2/k = 1/k + 1/k", "2/2 = 1/2 + 1/2"],
            ),
            (r"$1/k = 1/2k + 1/{2k}$", &["for: k >= 1; 1/k = 1/(2k) + 1/(2k)??"]),
            (
                r"$\frac2{\lambda_1n'} = \frac1{\lambda_{1} n^\prime} + \frac1{n'λ₁}$",
                &["for: n_prime, λ_1 >= 1; 2/(λ_1 n_prime) = 1/(λ_1 n_prime) + 1/(n_prime λ_1)?"],
            ),
            (
                r"$\frac2{2e} = \frac1{2e+1} + \frac1{2e(2e+1)} + \frac1{2e}$",
                &["for: e >= 1; 2/(2 e) = 1/(2 e + 1) + 1/(2 e(2 e + 1)) + 1/(2 e)?"],
            ),
            (r"$\frac{4}{3k} = \frac1k\left(1 + \frac13\right)$", &["for: k >= 1; 4/(3k) = 1/k + 1/(k*3)?"]),
            (
                r"$\frac4{4k+1} = \frac1k - \frac1{k(4k+1)}$",
                &["for: k >= 1; 4/(4k + 1) = 1/k - 1/(k(4k + 1))?"],
            ),
            (
                r"For $n\equiv3\pmod4$, $n>0$, $\frac4n = \frac1{\lceil n/4\rceil} + \frac1{n(\left[\frac n4\right]+1)}$",
                &["for: n >= 1; given: n = 3 (mod 4); 4/n = 1/ceil(n/4) + 1/(n(floor(n/4) + 1))?"],
            ),
        ],
    );
}

#[test]
fn ambiguous_print_is_read_so_that_it_is_true_and_is_marked() {
    assert_drafts(
        "a.tex",
        &[
            (r"$1\frac12 = 1 + \frac13 + \frac16$", &["show: 1 + 1/2 = 1 + 1/3 + 1/6?"]),
            (r"$2\frac14 = \frac13 + \frac16$", &["show: 2(1/4) = 1/3 + 1/6?"]),
            (r"$1/2 = 1/3 + 1/2\cdot3$", &["1/2 = 1/3 + 1/(2*3)?"]),
            (r"$\frac1{1.000} = \frac1{2.000} + \frac1{2.000}$", &["1/1000 = 1/2000 + 1/2000?"]),
            (r"$$(ii) \frac12 = \frac13 + \frac16 \ldots (2.1)$$", &["1/2 = 1/3 + 1/6?"]),
            (r"$$\frac12 = \frac13 + \frac16 - - - [2]$$", &["1/2 = 1/3 + 1/6?"]),
            (r"$$\frac12 = \frac13 + \frac1{12} (2)$$", &["show: 1/2 = 1/3 + (1/12)*2"]),
            (r"$$\frac12 = \frac13 + \frac17 (2)$$", &["1/2 = 1/3 + 1/7?"]),
            (r"$$\frac45 = \frac12 + \frac14$$ and then $$+ \frac1{20}$$", &["4/5 = 1/2 + 1/4?"]),
        ],
    );
}

#[test]
fn further_signs_and_words() {
    assert_drafts(
        "a.tex",
        &[
            (r"$⅔ = ½ + ⅙ ✓$", &["2/3 = 1/2 + 1/6"]),
            (r"$\frac14 = \frac16 + \frac1{1 2}$", &["1/4 = 1/6 + 1/12"]),
            (r"$\frac12 = \frac13 + \frac1{\operatorname{lcm}(2,3)}$", &["1/2 = 1/3 + 1/(2*3/gcd(2, 3))"]),
            (
                r"$\frac4n = \frac1k + \frac1k \ if\ n=2k \,\,\, k \ge 1$",
                &["for: k >= 1; let: n: 2k; 4/n = 1/k + 1/k"],
            ),
            (
                r"$\frac4{4k\pm1} = \frac1k \mp \frac1{k(4k\pm1)}, k\ge1$",
                &[
                    "for: k >= 1; 4/(4k + 1) = 1/k - 1/(k(4k + 1))",
                    "for: k >= 1; 4/(4k - 1) = 1/k + 1/(k(4k - 1))",
                ],
            ),
            (
                r"\begin{gather} \frac12=\frac13+\frac16 \\ -\frac12=-\frac13-\frac16 \end{gather}",
                &["1/2 = 1/3 + 1/6", "show: -1/2 = -1/3 - 1/6"],
            ),
        ],
    );
}

#[test]
fn chains_and_cases() {
    let by_parity = [
        "for: m >= 1; let: n: 2m; 2/n = 1/(2m) + 1/(2m)",
        "for: n >= 3; given: n = 1 (mod 2); 2/n = 1/((n + 1)/2) + 1/(n(n + 1)/2)",
    ];
    assert_drafts(
        "a.tex",
        &[
            (
                r"Let $k\ge1$. Then \begin{align*} \frac4{2k} &= \frac2k \\ &= \frac1k + \frac1k = \dots \end{align*}",
                &["for: k >= 1; show: 4/(2k) = 2/k", "for: k >= 1; 4/(2k) = 1/k + 1/k", "skipped"],
            ),
            (
                r"For $m\ge1$, $n\ge3$: \[\frac2n = \begin{cases} \frac1{2m}+\frac1{2m}, & \text{if } n=2m,\\
              \frac1{(n+1)/2}+\frac1{n(n+1)/2} & \text{if $n$ is odd.} \end{cases}\]",
                &by_parity,
            ),
            (
                r"For $m\ge1$, $n\ge3$: $$\frac2n = \left\{\begin{array}{ll} \frac1{2m}+\frac1{2m} & (n=2m)\\
              \frac1{(n+1)/2}+\frac1{n(n+1)/2} & n \mbox{ odd} \end{array}\right.$$",
                &by_parity,
            ),
            (
                r"\begin{gather*} \frac23=\frac12+\frac16, \quad \frac25=\frac13+\frac1{15} \\ \frac27=\frac14+\frac1{28} \end{gather*}",
                &["2/3 = 1/2 + 1/6", "2/5 = 1/3 + 1/15", "2/7 = 1/4 + 1/28"],
            ),
        ],
    );
}

#[test]
fn what_is_not_converted_is_listed_with_its_reason() {
    for (text, reason) in [
        (r"$\frac4n = \frac1x+\frac1y+\frac1z$", "an equation to solve"),
        (r"$\frac4n = \frac1{abn}+\frac1{ac}+\frac1{bc}$", "relates a, b, c"),
        (r"$\frac1n = \frac1{2n} + \frac1{4n} + \cdots$", "`\\cdots`"),
        (r"$\frac1{2^k} = \frac1{2^{k+1}} + \frac1{2^{k+1}}$", "exponent"),
        (r"$\frac1{x_i} = \frac1{x_{i+1}} + \frac1{y}$", "subscript"),
        (r"$\frac1n = \frac1{f(n,2)} + \frac1{n}$", "no formula was found for `f`"),
        (r"$\frac1n = \frac1{2(n} + \frac1{2n}$", "no partner"),
        (r"$0.5 = \frac14 + \frac14$", "decimal"),
        (r"$= \frac14 + \frac14$", "missing"),
        (r"$\frac12 + \frac34 + \frac14 = 1.5$", "decimal"),
        (r"So 4/5 = 1/2 + 1/4 + something.", "breaks off"),
        (r"$\frac12 \stackrel{?}{=} \frac13 + \frac14$", "`?`"),
        (r"$\frac12 = \myfrac13 + \myfrac16$", "myfrac"),
        (r"\input{appendix}", "appendix.tex was not read"),
    ] {
        let Import { drafts, skipped } = imported("a.tex", &format!("\n{text}"));
        assert!(drafts.is_empty() && skipped.len() == 1, "{text}: {skipped:?}");
        assert!(skipped[0].line == 2 && skipped[0].reason.contains(reason), "{text}: {skipped:?}");
    }
}

#[test]
fn what_is_not_typeset_is_not_read() {
    let hidden = "$\\frac12=\\frac13+\\frac17$";
    let text = format!(
        "% {hidden}\n\\iffalse {hidden} \\fill \\fi \\verb|{hidden}|\n\\begin{{comment}}\n{hidden}\n\\end{{comment}}\n\
         5\\% of \\$3 is $\\frac12=\\frac13+\\frac16$.\n\\end{{document}}\n{hidden}"
    );
    assert_drafts("a.tex", &[(&text, &["1/2 = 1/3 + 1/6"])]);
}

#[test]
fn markdown() {
    let text = "# 100% of $n = 2k$\n\nFor $k \\ge 1$:\n\n$$\n\\frac4n = \\frac1k\n\n+ \\frac1k\n$$\n\n```\n$1/2 = 1/3 + 1/7$\n```\n\
                ```math\n\\frac12=\\frac13+\\frac16\n```\n| $n = 3k$, $k \\ge 1$ | $4/n = 1/k + 1/n$ |\n";
    let wanted = [
        "for: k >= 1; let: n: 2k; 4/n = 1/k + 1/k",
        "1/2 = 1/3 + 1/6",
        "for: k >= 1; let: n: 3k; 4/n = 1/k + 1/n",
        "skipped",
    ];
    assert_drafts("a.md", &[(text, &wanted)]);
    let settings = [
        "It costs $5 to see that\n$\\frac12=\\frac13+\\frac16$.",
        r"\\(\\frac12=\\frac13+\\frac16\\)",
        r"<math>\frac12=\frac13+\frac16</math> <!-- $\frac12=\frac13+\frac17$ -->",
        "Title\n=====\n+ $\\frac12=\\frac13+\\frac16$\n+ $n = 3$\n- 1/5 is next",
    ];
    assert_drafts("a.md", &settings.map(|text| (text, &["1/2 = 1/3 + 1/6"][..])));
}

#[test]
fn source_names_the_file_the_line_and_the_label() {
    let part = "\n\\begin{align}\n\\frac23&=\\frac12+\\frac16\\\\\n\\frac25&=\\frac13+\\frac1{15}\\label{eq:../five}\n\\end{align}\\input{main}";
    let read =
        |path: &Path| (path == Path::new("in/parts/a.tex")).then(|| part.to_owned()).ok_or_else(String::new);
    let main = "\\input{parts/a}\n\\begin{equation}\\label{x: #1}\n\\frac12=\\frac14+\\frac14=\\frac13+\\frac16\\end{equation}";
    let drafts = import(Path::new("in/main.tex"), main, &read).drafts;
    let source = |text: &str| crate::spec::parse(Path::new("a.yaml"), text).unwrap().source.unwrap();
    let found: Vec<String> =
        drafts.iter().map(|draft| format!("{} {}", draft.name, source(&draft.text))).collect();
    let wanted = [
        "a-0003.yaml parts/a.tex, line 3",
        "a-0004-eq-five.yaml parts/a.tex, line 4, label eq:../five",
        "main-0003-x-1.yaml main.tex, line 3, label x: #1",
        "main-0003-x-1_2.yaml main.tex, line 3, label x: #1",
    ];
    assert_eq!(found, wanted);
}
