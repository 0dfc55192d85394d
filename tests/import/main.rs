//! `esc-verify import`, from a paper to verdicts.

#[path = "../common/mod.rs"]
mod common;

use common::Folder;
use serde_json::{Value, json};

const PAPER: &str = include_str!("paper.tex");

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn two_commands_find_the_false_equations() {
    let folder = Folder::with(&[("paper.tex", PAPER)]);
    let report = folder.run("import paper.tex --out drafts --format json").json();
    assert_eq!(column(&report["drafts"], "label"), json!([null, "thirds", "eighths", "slip", "class", null]));
    assert_eq!(column(&report["skipped"], "line"), json!([10, 36]));
    let check = folder.run("drafts --format json");
    let specs = &check.json()["specs"];
    assert_eq!(column(specs, "path"), column(&report["drafts"], "path"));
    assert_eq!(
        column(specs, "verdict"),
        json!(["proved", "proved", "proved", "refuted", "refuted", "proved"])
    );
    assert_eq!((check.code, &specs[4]["counterexample"]), (1, &json!({"n": "5"})));
}

#[test]
fn a_guess_stands_in_the_report_and_in_the_draft() {
    let folder = Folder::with(&[("paper.tex", PAPER)]);
    let (run, guess) = (
        folder.run("import paper.tex --out drafts"),
        "The natural numbers are taken to start at 1, for a, b.",
    );
    assert_eq!(run.code, 0);
    assert!(
        run.stdout.contains(guess)
            && run.stdout.contains("paper.tex:10 (problem): it is an equation to solve")
    );
    assert!(folder.read("drafts/paper-0036.yaml").contains(guess));
}

#[test]
fn an_edited_draft_is_never_replaced() {
    let folder = Folder::with(&[("paper.tex", PAPER)]);
    let import = || folder.run("import paper.tex --out drafts");
    assert_eq!([import().code, import().code], [0, 0]);
    folder.write("drafts/paper-0012.yaml", "edited");
    let again = import();
    assert!(again.code == 2 && again.stderr.contains("paper-0012.yaml"));
    assert_eq!(folder.read("drafts/paper-0012.yaml"), "edited");
}

#[test]
fn old_encodings_are_read_and_other_files_refused() {
    let folder =
        Folder::with(&[("paper.pdf", "%PDF-1.7"), ("plain.tex", "No equation."), ("packed.gz", "\u{1f}\0")]);
    folder.write("old.tex", b"Sierpi\xf1ski\r\n\\[\\frac12=\\frac13+\\frac16\\label{\x1b[2J}\\]\r\n");
    let old = folder.run("import old.tex --out drafts");
    assert!(old.stdout.contains("old.tex:2") && !old.stdout.contains('\u{1b}'));
    assert!(folder.run("import plain.tex --out drafts").stdout.starts_with("No unit-fraction equation"));
    for name in ["paper.pdf", "packed.gz", "absent.tex", "."] {
        assert_eq!(folder.run(&format!("import {name} --out drafts")).code, 2, "{name}");
    }
}
