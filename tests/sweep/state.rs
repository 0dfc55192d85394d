//! Saved state: shards, resuming, kills and damage.

use std::fs;

use serde_json::json;

use crate::common::root;
use crate::running::{Running, await_that};
use crate::*;

const SHARD: &str = "sweep claim.yaml --to 1e8 --state s --format json --shard";

#[test]
fn a_merge_is_complete_only_with_every_shard() {
    let folder = multiples_of_12();
    for shard in ["1/4", "4/4"] {
        assert_eq!(folder.run(&format!("{SHARD} {shard} --from 6000")).code, 0);
    }
    let partial = folder.run("merge s --format json");
    assert_eq!(
        (partial.code, &partial.json()["complete"], &partial.json()["missing"]),
        (3, &json!(false), &json!(["2/4", "3/4"]))
    );
    assert!(folder.run("merge s").stdout.contains("Shards to run again, of 4: 2-3"));
    for shard in ["2/4", "3/4"] {
        folder.run(&format!("{SHARD} {shard} --from 6000"));
    }
    let whole = folder.run("merge s --format json");
    assert_eq!((whole.code, exceptions(&whole), &whole.json()["values"]), (0, vec![], &json!("8332834")));
}

#[test]
fn a_folder_serves_one_claim_window_and_division() {
    let folder = multiples_of_12();
    folder.run(&format!("{SHARD} 1/2"));
    let refused = |flags: &str, cause: &str| {
        let run = folder.run(&format!("{SHARD} {flags}"));
        assert!(run.code == 2 && run.stderr.contains(cause), "{flags}: {}", run.stderr);
    };
    refused("1/3", "--shard I/2");
    refused("2/2 --from 2", "--from 1 --to 100000000");
    folder.write("p1.yaml", P1.replace("x, y, z >= 1", "x, y, z >= 2"));
    refused("2/2", "as it and its families then stood");
    folder.write("p1.yaml", format!("note: Only words and names differ.\n{}", P1.replace('z', "w")));
    assert_eq!(folder.run(&format!("{SHARD} 2/2")).json()["complete"], true);
    assert_eq!(exceptions(&folder.run("merge s --format json")), MISSED_MULTIPLES_OF_12);
}

#[test]
fn damaged_and_foreign_files_are_named_and_never_counted() {
    let folder = multiples_of_12();
    folder.run(&format!("{SHARD} 1/2"));
    folder.run(&format!("{SHARD} 2/2"));
    folder.run("sweep claim.yaml --to 2e8 --state other --shard 2/2");
    let good = folder.read("s/shard-2.json");
    let bad = [
        String::new(),
        good[..good.len() / 2].to_owned(),
        good.replace("\"shard\": 2", "\"shard\": 1"),
        folder.read("s/shard-1.json"),
        folder.read("other/shard-2.json"),
    ];
    for (number, text) in (1..).zip(bad) {
        folder.write("s/shard-2.json", &text);
        let merged = folder.run("merge s --format json");
        assert!(merged.stderr.contains("shard-2.json is not counted"), "{}", merged.stderr);
        assert_eq!((&merged.json()["complete"], &merged.json()["missing"]), (&json!(false), &json!(["2/2"])));
        assert!(folder.run(&format!("{SHARD} 2/2")).stderr.contains("shard-2.json is not counted"));
        assert_eq!(
            (folder.read("s/shard-2.json"), folder.read(&format!("s/shard-2.rejected-{number}"))),
            (good.clone(), text)
        );
    }
    folder.write("s/shard-2.json", good.replace("\"format\": 1", "\"format\": 2"));
    assert!(folder.run(&format!("{SHARD} 2/2")).stderr.contains("needs a later esc-verify"));
    folder.write("s/sweep.json", folder.read("s/sweep.json").replace("\"shards\": 2", "\"shards\": 1"));
    for arguments in ["merge s", &format!("{SHARD} 1/2")] {
        let run = folder.run(arguments);
        assert!(run.code == 2 && run.stderr.contains("sweep.json: it is damaged"), "{}", run.stderr);
    }
}

#[test]
fn a_sweep_stopped_by_its_limit_resumes_under_a_higher_one() {
    let folder = multiples_of_12();
    assert_eq!(
        numbers(&folder.run(&format!("{SHARD} 1/1 --max-exceptions 7")).json()["exceptions"]),
        MISSED_MULTIPLES_OF_12[..7]
    );
    let merged = folder.run("merge s --format json");
    assert_eq!((merged.code, &merged.json()["complete"]), (1, &json!(false)));
    assert_eq!(exceptions(&folder.run(&format!("{SHARD} 1/1"))), MISSED_MULTIPLES_OF_12);
}

/// The folder was written by the first release and must never be regenerated. Of its three shards,
/// the first is finished, the second was stopped midway, and the third never ran.
#[test]
fn a_folder_of_the_first_format_resumes() {
    let (folder, fixture) = (folder(""), root().join("tests/sweep/format-1"));
    for name in ["claim.yaml", "p1.yaml", "state/sweep.json", "state/shard-1.json", "state/shard-2.json"] {
        folder.write(name, fs::read(fixture.join(name)).unwrap());
    }
    let before = folder.run("merge state --format json").json();
    assert_eq!(before["missing"], json!(["2/3", "3/3"]));
    for shard in 1..=3 {
        let run = folder.run(&format!("sweep claim.yaml --shard {shard}/3 --state state --format json"));
        assert!(run.json()["complete"] == true && !run.stderr.contains("warning"), "{}", run.stderr);
    }
    let unbroken = exceptions(&folder.run("sweep claim.yaml --format json"));
    assert!((1..unbroken.len()).contains(&numbers(&before["exceptions"]).len()));
    assert_eq!(exceptions(&folder.run("merge state --format json")), unbroken);
}

/// Waits until the state folder shows an exception, which takes a save in the middle of the run.
fn await_a_save(folder: &Folder) {
    await_that(|| folder.run("merge s").code == 1);
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_killed_sweep_resumes_to_the_unbroken_result() {
    // Searched value by value, and with exceptions in every part.
    let folder = folder("for: t >= 1; covers: 5/(5t^2 + 5t + 1); using: p2.yaml");
    let sweep = "sweep claim.yaml --to 150000 --max-exceptions 1e6 --format json";
    let first = Running::start(&folder, &format!("{sweep} --state s --threads 1"));
    await_a_save(&folder);
    drop(first);
    let resumed = folder.run(&format!("{sweep} --state s --threads 3"));
    assert!(exceptions(&resumed).len() > 10_000);
    assert_eq!(resumed.stdout, folder.run(sweep).stdout);
}

#[cfg(unix)]
#[test]
#[ignore = "a long round, which CI runs"]
fn a_running_shard_is_locked_and_an_interrupt_saves_it() {
    let folder = folder("for: n >= 2; covers: 7/n");
    let sweep = "sweep claim.yaml --to 1e28 --state s --threads 1 --format json";
    let mut first = Running::start(&folder, sweep);
    await_a_save(&folder);
    let second = folder.run(sweep);
    assert!(second.code == 2 && second.stderr.contains("another process"), "{}", second.stderr);
    first.signal("INT");
    assert_eq!(first.wait().code(), Some(1), "7/2 is an exception");
    let report: serde_json::Value = serde_json::from_str(&folder.read("out")).unwrap();
    assert_eq!((&report["complete"], &report["exceptions"]), (&json!(false), &json!(["2"])));

    let mut clean = Running::start(&folder, "sweep 5/a --to 1e30 --state t --threads 1");
    await_that(|| folder.path().join("t/shard-1.json").exists());
    clean.signal("INT");
    assert_eq!(clean.wait().code(), Some(3));
    assert!(folder.read("out").contains("The same command resumes"));
}

/// A limit on the size of files makes writes fail as a full disk does.
#[cfg(unix)]
#[test]
fn a_failed_write_is_an_error_and_spoils_nothing() {
    let folder = multiples_of_12();
    folder.run(&format!("{SHARD} 1/1 --max-exceptions 2"));
    let saved = folder.read("s/shard-1.json");
    let line = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {SHARD} 1/1");
    let output = std::process::Command::new("sh")
        .current_dir(folder.path())
        .args(["-c", &line, env!("CARGO_BIN_EXE_esc-verify")])
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && message.contains("cannot write s/shard-1.json"), "{message}");
    assert_eq!(folder.read("s/shard-1.json"), saved);
}
