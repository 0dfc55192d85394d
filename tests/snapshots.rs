//! Every spec in identities/ has a reviewed snapshot of its report: see docs/snapshots.md.

mod common;

use std::collections::BTreeMap;
use std::panic::catch_unwind;
use std::path::Path;

use walkdir::WalkDir;

const LIBRARY: &str = "identities";

/// The verbose report of each spec, by its path inside the library.
fn reports() -> BTreeMap<String, String> {
    let run = common::run(&format!("{LIBRARY} --verbose"));
    assert_ne!(run.code, 2, "bad input in the library:\n{}", run.stderr);
    let entries = run.stdout.split("\n\n").filter_map(|entry| {
        let (path, _) = entry.strip_prefix(LIBRARY)?.split_once(": ")?;
        Some((path[1..].replace('\\', "/"), entry.to_owned()))
    });
    entries.collect()
}

/// The paths of the files in a folder of the project that have one of these endings.
fn files(folder: &str, endings: &[&str]) -> Vec<String> {
    let folder = common::root().join(folder);
    let found = WalkDir::new(&folder).into_iter().flatten().filter(|entry| entry.file_type().is_file());
    let paths =
        found.map(|file| file.path().strip_prefix(&folder).unwrap().to_string_lossy().replace('\\', "/"));
    let mut paths: Vec<_> =
        paths.filter(|path| endings.iter().any(|ending| path.ends_with(ending))).collect();
    paths.sort();
    paths
}

fn matches_snapshot(spec: &Path, report: &str) -> bool {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(common::root().join("snapshots").join(spec.parent().unwrap()));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let name = spec.file_name().unwrap().to_str().unwrap();
    // One difference must not hide the others from the review.
    settings.bind(|| catch_unwind(|| insta::assert_snapshot!(name, report)).is_ok())
}

#[test]
fn every_spec_matches_its_snapshot() {
    let reports = reports();
    assert_eq!(reports.keys().cloned().collect::<Vec<_>>(), files(LIBRARY, &[".yaml", ".yml"]));
    assert!(!reports.is_empty());
    let differing = reports.iter().filter(|(spec, report)| !matches_snapshot(Path::new(spec), report));
    let differing: Vec<_> = differing.map(|(spec, _)| spec).collect();
    assert!(differing.is_empty(), "review the snapshots of {differing:#?}, as docs/snapshots.md shows");
}

#[test]
fn every_snapshot_has_its_spec() {
    let specs = files(LIBRARY, &[".yaml", ".yml"]);
    let mut stale = files("snapshots", &[".snap"]);
    stale.retain(|snapshot| !specs.iter().any(|spec| snapshot.strip_suffix(".snap") == Some(spec)));
    if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        for snapshot in stale.drain(..) {
            std::fs::remove_file(common::root().join("snapshots").join(snapshot)).unwrap();
        }
    }
    assert!(stale.is_empty(), "remove the snapshots of deleted specs: {stale:#?}");
}
