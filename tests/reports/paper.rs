//! The report for an editor: by statement, with what is false first.

use crate::common::{Folder, run};
use crate::{FORMATS, says};

const DOCUMENTS: [&str; 3] = ["markdown", "latex", "html"];
const TRUE: &str = "for: k >= 1\nshow: k > 0\n";

fn paper(flags: &str) -> String {
    let run = run(&format!("tests/reports/paper {flags}"));
    assert_eq!(run.code, 1, "{}", run.stderr);
    run.stdout
}

#[test]
fn the_counts_come_first_and_then_what_is_false() {
    let counts = "5 statements: 2 verified (1 only to a bound), 1 false, 1 verified in part, 1 not examined.";
    assert_eq!(paper("").lines().next(), Some(counts));
    for format in DOCUMENTS {
        let report = paper(&format!("--format {format}"));
        let places =
            [36, 30, 48, 60, 12, 71].map(|line| report.find(&format!("paper.tex, line {line}")).unwrap());
        assert!(places.is_sorted() && report.find("5 statements").unwrap() < places[0], "{format}");
        says(
            &report,
            &[
                env!("CARGO_PKG_VERSION"),
                "sha256:9f86d081884c7d659a2feaa0c55ad015",
                "As printed",
                "taken to start at 1",
            ],
        );
    }
}

#[test]
fn proofs_come_last() {
    for format in ["markdown", "latex"] {
        let report = paper(&format!("--format {format}"));
        assert!(report.rfind("paper.tex, line").unwrap() < report.find("Multiplied by").unwrap(), "{format}");
    }
}

#[test]
fn the_printed_words_are_typeset_and_never_obeyed() {
    let latex = paper("--format latex");
    says(&latex, &[r"$\frac{4}{4k-1}= \frac{1}{k}+", r"100\% of \$\textbackslash{}input"]);
    assert!(!latex.contains(r"\input") && !latex.contains(r"\penalty"));
    assert!(latex.lines().all(|line| line.len() <= 160));
    assert!(!paper("--format html").contains("<b>\\input"));
}

#[test]
fn what_omits_something_is_never_verified() {
    let partial = format!("{TRUE}omits: the converse");
    let folder = Folder::with(&[("plain/a.yaml", &partial), ("plain/b.yaml", TRUE)]);
    folder.write("titled/a.yaml", format!("title: Lemma 1\n{partial}"));
    folder.write("titled/b.yaml", format!("title: Lemma 1\n{TRUE}"));
    for (path, format) in
        ["plain", "titled"].into_iter().flat_map(|path| FORMATS.map(|format| (path, format)))
    {
        let run = folder.run(&format!("{path} --format {format}"));
        assert!(
            run.code == 0 && run.stdout.contains("the converse") && !run.stdout.contains("Nothing is"),
            "{}",
            run.stdout
        );
    }
    says(&folder.run("plain").stdout, &["2 specs: 1 proved, 1 verified in part."]);
    says(&folder.run("titled").stdout, &["1 statement: 0 verified, 0 false, 1 verified in part"]);
}

#[test]
fn what_was_read_and_is_undecided_is_counted_apart() {
    let folder = Folder::with(&[("b.yaml", "title: Lemma 2\nomits: all of it")]);
    folder.write("a.yaml", "title: Lemma 1\nfor: n >= 2\ncovers: 4/n");
    let counts =
        "2 statements: 0 verified, 0 false, 0 verified in part, 1 read but undecided, 1 not examined.";
    assert_eq!(folder.run(". --budget 1e6").stdout.lines().next(), Some(counts));
    for format in DOCUMENTS {
        says(
            &folder.run(&format!(". --budget 1e6 --format {format}")).stdout,
            &["Read, but undecided", "Not examined"],
        );
    }
    folder.write("c.yaml", format!("title: Lemma 1\n{TRUE}"));
    says(&folder.run(". --budget 1e6").stdout, &["0 verified, 0 false, 1 verified in part, 1 not examined."]);
}

#[test]
fn two_papers_keep_their_own_theorem_1() {
    let folder = Folder::with(&[]);
    folder.write("a/1.yaml", format!("title: Theorem 1\ndigest: a\n{TRUE}"));
    folder.write("b/1.yaml", "title: Theorem 1\ndigest: b\nshow: 1 = 2");
    says(&folder.run(".").stdout, &["2 statements: 1 verified, 1 false", "different sources"]);
}

#[test]
fn out_writes_the_report_and_replaces_no_source() {
    let source = "\\documentclass{article}";
    let folder = Folder::with(&[("a.yaml", TRUE), ("paper.tex", source)]);
    for _ in 0..2 {
        let run = folder.run("a.yaml --out report.tex --title <Mine>");
        assert!(run.code == 0 && run.stdout.is_empty() && run.stderr.contains("1 proved"), "{}", run.stderr);
    }
    says(&folder.read("report.tex"), &[r"\reporttitle{<Mine>}", "Hash of the spec files"]);
    for line in [
        "a.yaml --out a.yaml",
        "a.yaml --out paper.tex",
        "a.yaml --out no/such.html",
        "typo --out report.tex",
    ] {
        assert_eq!(folder.run(line).code, 2, "{line}");
    }
    assert_eq!([folder.read("a.yaml"), folder.read("paper.tex")], [TRUE, source]);
    assert!(folder.read("report.tex").contains("Mine"));
}

#[test]
fn out_replaces_nothing_that_a_claim_is_read_from() {
    let files = [
        ("table.yaml", "for: n >= 1\nrows: good.csv\nshow: n > 0\nlemmas: lemma.txt"),
        ("broken.yaml", "for: n >= 1\nrows: bad.csv\nshow: n > 0"),
        ("typo.yaml", "for: n >= 1\nrows: other.csv\nshow: n >"),
        ("other.csv", "n\n1\n"),
        ("state/sweep.json", "{}"),
        ("state/shard-1.json", "{}"),
        ("good.csv", "n\n1\n"),
        ("bad.csv", "n\n1.5\n"),
        ("lemma.txt", TRUE),
        ("other.YAML", TRUE),
    ];
    let folder = Folder::with(&files);
    for (name, text) in &files[3..] {
        let run = folder.run(&format!("table.yaml broken.yaml typo.yaml --out {name}"));
        assert!(run.code == 2 && run.stderr.contains("choose another name"), "{name}: {}", run.stderr);
        assert_eq!(folder.read(name), *text);
    }
}
