//! Specs with their right verdicts. A case starts with a comment that says what is right:
//!
//! ```text
//! # want: proved | checked | undecided
//! # want: refuted [KIND] [at x=7, y=2]    an obligation of that kind fails; the counterexample is that point
//! # want: not proved | not refuted        hard: undecided is fair too
//! # want: error [line N] [WORD]...        bad input, with a message on that line that has those words
//! # want: flagged [line N] [WORD]...      the same, or a warning
//! ```
//!
//! A file in tests/cases/lists holds many cases, with an empty line between two.

mod common;

use std::path::Path;

use common::{Folder, root, run_in};
use serde_json::Value;

fn wanted(bytes: &[u8]) -> Option<String> {
    // UTF-16 spells these letters with a zero byte each.
    let text = String::from_utf8_lossy(bytes).replace('\0', "");
    Some(text.split("# want:").nth(1)?.lines().next()?.trim().to_owned())
}

fn is_right_error(want: &str, error: &Value) -> bool {
    let mut words: Vec<&str> = want.split_whitespace().collect();
    let line = (words.first() == Some(&"line")).then(|| words.drain(..2).nth(1).unwrap());
    let message = error["message"].as_str().unwrap().to_lowercase();
    line.is_none_or(|line| line.parse() == Ok(error["line"].as_u64().unwrap()))
        && words.iter().all(|word| message.contains(&word.to_lowercase()))
}

fn is_right_refutation(want: &str, spec: &Value) -> bool {
    let (kind, point) =
        want.split_once(" at ").map_or((want.trim(), ""), |(kind, point)| (kind.trim(), point));
    let mut obligations = spec["obligations"].as_array().unwrap().iter();
    let mut values = point.split(',').filter_map(|value| value.trim().split_once('='));
    spec["verdict"] == "refuted"
        && obligations.any(|one| one["verdict"] == "refuted" && (kind.is_empty() || one["kind"] == kind))
        && values.all(|(name, value)| spec["counterexample"][name] == value)
}

fn entry<'r>(report: &'r Value, name: &Path) -> Option<&'r Value> {
    report["specs"].as_array().unwrap().iter().find(|spec| Path::new(spec["path"].as_str().unwrap()) == name)
}

fn is_right(want: &str, name: &Path, report: &Value) -> bool {
    let is_own = |entry: &&Value| Path::new(entry["path"].as_str().unwrap()) == name;
    if let Some(rest) = want.strip_prefix("error") {
        return report["errors"]
            .as_array()
            .unwrap()
            .iter()
            .filter(is_own)
            .any(|error| is_right_error(rest, error));
    }
    if let Some(rest) = want.strip_prefix("flagged") {
        let messages = ["errors", "warnings"].into_iter().flat_map(|key| report[key].as_array().unwrap());
        return messages.filter(is_own).any(|message| is_right_error(rest, message));
    }
    let Some(spec) = entry(report, name) else { return false };
    match (want.strip_prefix("refuted"), want.strip_prefix("not ")) {
        (Some(rest), _) => is_right_refutation(rest, spec),
        (_, Some(wrong)) => spec["verdict"] != wrong,
        _ => spec["verdict"] == want,
    }
}

/// Whether it says less than is wanted, and nothing else: a counterexample may not be the nearest one.
fn falls_short(want: &str, spec: &Value) -> bool {
    match spec["verdict"].as_str().unwrap() {
        "checked" => want == "proved",
        "refuted" => want.starts_with("refuted"),
        verdict => verdict == "undecided" && !want.starts_with("error") && !want.starts_with("flagged"),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Round {
    /// On a small budget, since a hard case spends all of it. Most are right, and the others fall short.
    Short,
    /// On the default budget. All are right.
    Long,
}

/// Runs the cases, which are named relative to `folder`, all at once.
fn check(folder: &Path, cases: &[(std::path::PathBuf, String)], round: Round) {
    let paths = cases.iter().map(|(name, _)| name.as_os_str());
    let flags = if round == Round::Short { "--format json --budget 1e6" } else { "--format json" };
    let report = run_in(folder, paths.chain(flags.split(' ').map(AsRef::as_ref))).json();
    let mut wrong: Vec<_> = cases.iter().filter(|(name, want)| !is_right(want, name, &report)).collect();
    assert!(2 * wrong.len() < cases.len(), "{wrong:#?}");
    if round == Round::Short {
        wrong.retain(|(name, want)| !entry(&report, name).is_some_and(|spec| falls_short(want, spec)));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn check_folder(name: &str, round: Round) {
    let folder = root().join("tests/cases");
    let files = walkdir::WalkDir::new(folder.join(name)).into_iter().map(|entry| entry.unwrap().into_path());
    let case = |path: std::path::PathBuf| {
        Some((path.strip_prefix(&folder).unwrap().to_owned(), wanted(&std::fs::read(&path).ok()?)?))
    };
    check(&folder, &files.filter_map(case).collect::<Vec<_>>(), round);
}

fn check_list(name: &str, round: Round) {
    let (cases, scratch) = (root().join("tests/cases"), Folder::with(&[]));
    // The families that a list names are those of the other cases.
    for file in walkdir::WalkDir::new(&cases)
        .into_iter()
        .map(Result::unwrap)
        .filter(|entry| entry.file_type().is_file())
    {
        scratch.write(
            file.path().strip_prefix(&cases).unwrap().to_str().unwrap(),
            std::fs::read(file.path()).unwrap(),
        );
    }
    let list = scratch.read(&format!("lists/{name}.txt")).replace('\r', "");
    let mut line = 1;
    let written = list.split("\n\n").map(|text| {
        let file = format!("{name}-line-{line}.yaml");
        line += text.lines().count() + 1;
        scratch.write(&file, text);
        (file.into(), wanted(text.as_bytes()).unwrap())
    });
    check(scratch.path(), &written.collect::<Vec<_>>(), round);
}

macro_rules! cases {
    ($check:ident: $($name:ident),*) => {
        $(mod $name {
            #[test]
            fn short_round() {
                super::$check(stringify!($name), super::Round::Short);
            }

            #[test]
            #[ignore = "a long round, which CI runs"]
            fn long_round() {
                super::$check(stringify!($name), super::Round::Long);
            }
        })*
    };
}

cases!(check_folder: input, literature, misread, paper, prove, rows, shapes, theorems, traps);
cases!(check_list: coverings, divisibility, equations, far, functions, primes, readings, rounding, shapes_of_sums, signs, witnesses);
