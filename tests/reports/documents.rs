//! Markdown, LaTeX and HTML. CI also compiles the LaTeX and opens the HTML in a browser.

use crate::common::{Folder, root};
use crate::{FORMATS, sample, says};

/// The report on a spec that has markup in its source, its note and its name.
fn of_markup(format: &str) -> String {
    let spec = std::fs::read_to_string(root().join("tests/reports/specs/markup.yaml")).unwrap();
    let name = if cfg!(unix) { "<script>\\input{x}$a$|`b`\u{1b}[1m\n\n.yaml" } else { "$a$`b`.yaml" };
    let run = Folder::with(&[(name, &spec)]).run(&format!(". --verbose --format {format}"));
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

#[test]
fn no_format_passes_on_a_control_character() {
    for format in FORMATS {
        let report = of_markup(format);
        assert!(!report.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'), "{format}");
    }
    says(&of_markup("text"), &[r"<script>alert(1)</script> \input{/etc/hostname} $x$ a|b `tick` \u{1b}[31m"]);
}

#[test]
fn markup_stays_text_in_html() {
    let report = of_markup("html");
    says(&report, &["&lt;script&gt;alert(1)&lt;/script&gt;", "&lt;/style&gt;"]);
    assert!(!report.contains("<script"));
}

#[test]
fn markup_stays_text_in_latex() {
    let report = of_markup("latex");
    says(
        &report,
        &[r"\textbackslash{}input\{/etc/hostname\} \$x\$", r"50\% \#1 \&", r"Erdős", r"\unknown{6570}"],
    );
    assert!(!report.contains(r"\input") && !report.contains("^^") && !report.contains("$a$"));
}

#[test]
fn markup_stays_text_in_markdown() {
    let report = of_markup("markdown");
    says(
        &report,
        &[r"\\input{/etc/hostname} <span>$</span>x<span>$</span> a\|b \`tick\`", r"\!\[i\](http\://"],
    );
    assert!(!report.contains("<script") && !report.contains("$a$") && !report.contains("**b**"));
}

#[test]
fn bad_input_is_listed_beside_the_other_specs() {
    for format in FORMATS {
        let run = sample(&format!("typo.yaml errata/sides.yaml --format {format}"));
        says(&run.stdout, &["typo.yaml", "errata/sides.yaml", "line"]);
        says(&run.stderr, &["typo.yaml:2:"]);
    }
}

#[test]
fn an_erratum_is_typeset_beside_its_correction() {
    let phrases = [
        r"**As printed**",
        r"\frac{3}{3k - 1} = \frac{1}{k} + \frac{1}{k(3k + 1)} ``` in positive integers. **Corrected**",
        r"\frac{1}{k(3k - 1)}",
    ];
    says(&sample("errata/sides.yaml --format markdown").stdout, &phrases);
}

#[test]
fn a_picture_gives_each_residue_its_fate() {
    let page = sample("hole.yaml --format html").stdout;
    let cells = page.split("<figcaption>").next().unwrap().split("<span class=\"cell ").skip(1);
    let keys: Vec<_> = cells.map(|cell| cell.split(['<', '>']).nth(3).unwrap()).collect();
    // A is the family for 2 (mod 3), B that for 3 (mod 4), and C the even numbers.
    assert_eq!(keys, ["C", "open", "C", "B", "C", "A", "C", "B", "C", "open", "C", "B"]);
}
