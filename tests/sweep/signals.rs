//! Signals and limits, as a shell or a scheduler imposes them.

use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::time::Duration;

use crate::running::{Running, await_that};
use crate::*;

#[test]
fn an_ignored_hangup_stays_ignored() {
    let folder = folder("");
    let mut run = Running::in_shell(&folder, "trap '' HUP", "sweep 5/a --to 1e30 --state s --threads 1");
    await_that(|| folder.path().join("s/shard-1.json").exists());
    run.signal("HUP");
    let saved = folder.read("s/shard-1.json");
    await_that(|| run.has_ended() || folder.read("s/shard-1.json") != saved);
    std::thread::sleep(Duration::from_millis(300));
    assert!(!run.has_ended());
    run.signal("TERM");
    assert_eq!(run.wait().code(), Some(3));
}

#[test]
fn a_signal_ends_a_sweep_in_the_middle_of_an_endless_search() {
    let folder = folder("");
    let window = format!("--from {0} --to {0}", 10u128.pow(30) - 11);
    let sweep =
        format!("sweep 1000000000000037/a {window} --budget 1e19 --state s --unsolved u.csv --format json");
    folder.write("u.csv", "a\n2\n");
    let mut run = Running::start(&folder, &sweep);
    await_that(|| folder.path().join("s/shard-1.json").exists());
    std::thread::sleep(Duration::from_millis(300));
    run.signal("TERM");
    assert_eq!(run.wait().code(), Some(3));
    assert!(folder.read("out").contains("\"complete\": false"));
    assert_eq!(folder.read("u.csv"), "a\n2\n", "a run that is cut short replaces no file");
    assert!(drafts(&folder).is_empty());
}

#[test]
fn a_signal_ends_a_sweep_that_waits_on_a_full_pipe() {
    let folder = folder("");
    let mut command = common::program();
    command
        .current_dir(folder.path())
        .args("sweep 5/a --to 1e7 --state s --witnesses /dev/stdout".split(' '));
    let mut run = Running::of(command.stdout(Stdio::piped()));
    await_that(|| folder.run("merge s").code == 0);
    run.signal("TERM");
    assert!(!run.wait().success());
}

#[test]
fn a_signal_ends_any_other_command() {
    let folder = folder("for: a >= 2; covers: 4/a; sweep: 1e20");
    let mut run = Running::start(&folder, "check claim.yaml --threads 1");
    std::thread::sleep(Duration::from_millis(300));
    run.signal("TERM");
    assert_eq!(run.wait().signal(), Some(15));
}

#[test]
fn a_rerun_clears_the_draft_that_a_kill_left_and_yields_to_a_living_writer() {
    let folder = folder("");
    let first = Running::start(&folder, "sweep 5/a --to 1e30 --shard 1/2 --unsolved u.csv --threads 1");
    await_that(|| !drafts(&folder).is_empty());
    let second = folder.run("sweep 5/a --to 1e30 --shard 2/2 --unsolved u.csv");
    assert!(second.code == 2 && second.stderr.contains("another process is writing it"), "{}", second.stderr);
    drop(first);
    assert_eq!(drafts(&folder).len(), 1);
    assert_eq!(folder.run("sweep 5/a --to 100 --unsolved u.csv").code, 0);
    assert!(drafts(&folder).is_empty());
}

#[test]
fn a_replaced_file_keeps_its_mode() {
    use std::os::unix::fs::PermissionsExt;
    let folder = folder("");
    let path = folder.write("u.csv", "a\n");
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    folder.run("sweep 7/a --to 100 --unsolved u.csv");
    assert_eq!(
        (folder.read("u.csv").as_str(), path.metadata().unwrap().permissions().mode() & 0o777),
        ("a\n2\n", 0o640)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_limit_on_address_space_it_works_or_names_the_limit() {
    let folder = folder("for: k >= 1; show: k > 0");
    let run = |megabytes: u32, arguments: &str| {
        let line = format!("ulimit -v {}; exec \"$0\" {arguments}", megabytes << 10);
        let mut shell = std::process::Command::new("sh");
        shell
            .current_dir(folder.path())
            .args(["-c", &line, env!("CARGO_BIN_EXE_esc-verify")])
            .output()
            .unwrap()
    };
    // Below this the system cannot load the program, whose size depends on the build.
    let least = (5..400).step_by(5).find(|&megabytes| run(megabytes, "--version").status.success()).unwrap();
    for (megabytes, arguments) in [400, least + 60, least + 15, least + 5]
        .map(|megabytes| (megabytes, "sweep 4/a --to 1e9 --threads 2"))
        .into_iter()
        .chain([(400, "claim.yaml --threads 64")])
    {
        let output = run(megabytes, arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        let is_named = output.status.code() == Some(2) && message.contains(&format!("to {megabytes} MB"));
        assert!(
            output.status.success() || (megabytes < 400 && is_named),
            "{arguments} in {megabytes} MB: {message}"
        );
    }
}

fn drafts(folder: &Folder) -> Vec<String> {
    let names = std::fs::read_dir(folder.path())
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(".draft")).collect()
}
