//! Follows docs/tutorial.md: saves each YAML block under the name in its first line, runs each
//! command after a `$`, and compares the output where the page shows one.

use std::process::Command;

use walkdir::WalkDir;

use crate::common::{Folder, program, root};

/// Returns how many commands ran. Those of cargo need a copy of the project in the folder.
fn follow(folder: &Folder, with_cargo: bool) -> usize {
    let page = std::fs::read_to_string(root().join("docs/tutorial.md")).unwrap().replace("\r\n", "\n");
    let mut count = 0;
    for block in page.split("```").skip(1).step_by(2) {
        if let Some(file) = block.strip_prefix("yaml\n# ") {
            let (name, text) = file.split_once('\n').unwrap();
            folder.write(name, text);
        }
        let steps =
            block.strip_prefix("console").into_iter().flat_map(|session| session.split("\n$ ").skip(1));
        for (line, shown) in steps.map(|step| step.split_once('\n').unwrap_or((step, ""))) {
            if with_cargo || line.starts_with("esc-verify") {
                step(folder, line, shown);
                count += 1;
            }
        }
    }
    count
}

/// A command is to succeed unless its comment says `exit N`.
fn step(folder: &Folder, line: &str, shown: &str) {
    let (words, comment) = line.split_once(" # ").unwrap_or((line, ""));
    let code = comment.split_once("exit ").map_or(0, |(_, code)| code.parse().unwrap());
    let (settings, words): (Vec<&str>, Vec<&str>) =
        words.split_whitespace().partition(|word| word.contains('='));
    let mut command = if words[0] == "esc-verify" { program() } else { Command::new(words[0]) };
    command
        .env("CARGO_TARGET_DIR", root().join("target/tutorial"))
        .env_remove("CI")
        .env_remove("INSTA_UPDATE");
    command.envs(settings.iter().filter_map(|setting| setting.split_once('=')));
    let output = command.args(&words[1..]).current_dir(folder.path()).output().unwrap();
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert_eq!(output.status.code(), Some(code), "{line}\n{stdout}{stderr}");
    if !shown.is_empty() {
        assert_eq!(stdout.replace('\\', "/").trim_end(), shown.trim_end(), "{line}");
    }
}

#[test]
fn the_tutorial_reaches_a_proved_covering() {
    assert!(follow(&Folder::with(&[]), false) >= 6);
}

#[test]
#[ignore = "builds a copy of the project; CI runs it"]
fn the_tutorial_reaches_reviewed_snapshots() {
    let folder = Folder::with(&[]);
    let is_source =
        |entry: &walkdir::DirEntry| !["target", ".git"].map(Some).contains(&entry.file_name().to_str());
    for entry in WalkDir::new(root()).into_iter().filter_entry(is_source).flatten() {
        if entry.file_type().is_file() {
            let name = entry.path().strip_prefix(root()).unwrap().to_str().unwrap();
            folder.write(name, std::fs::read(entry.path()).unwrap());
        }
    }
    follow(&folder, true);
    assert!(folder.read("snapshots/numerator-9/r9-covering-mod-252.yaml.snap").contains("proved"));
}
