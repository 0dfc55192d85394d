//! The source is as docs/architecture.md says: in layers, with no circle of imports, and with one meaning to a
//! type's name. docs/trust.md counts the kernel rightly.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::read_to_string;
use std::path::Path;

use common::root;

/// Each source file's module path, with its code. Tests are left out: they may use any layer.
fn sources(folder: &Path) -> Vec<(Vec<String>, String)> {
    let files = walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    let source = |path: std::path::PathBuf| {
        let name = path.strip_prefix(root().join("src")).unwrap().to_str().unwrap().to_owned();
        let text =
            (name.ends_with(".rs") && !name.contains("test")).then(|| read_to_string(&path).unwrap())?;
        let module = name.split(['/', '\\', '.']).filter(|part| !["mod", "rs"].contains(part));
        let code = text.split("#[cfg(test)]\nmod tests {").next()?;
        Some((module.map(str::to_owned).collect(), code.to_owned()))
    };
    files.filter_map(source).collect()
}

#[test]
fn a_module_imports_only_from_lower_layers() {
    let mut layers = BTreeMap::new();
    for row in read_to_string(root().join("docs/architecture.md")).unwrap().lines() {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        if let Some(Ok(layer)) = cells.get(1).map(|cell| cell.parse::<u8>()) {
            layers.extend(cells[2].split(", ").map(|module| (module.trim_matches('`').to_owned(), layer)));
        }
    }
    for (path, code) in
        sources(&root().join("src")).iter().filter(|(path, _)| path[0] != "lib" && path[0] != "main")
    {
        let module = &path[0];
        for import in code.split("crate::").skip(1) {
            let names = import
                .strip_prefix('{')
                .map_or(import.split([',', ';', ' ', ')']).next(), |list| list.split('}').next());
            for name in names.unwrap().split(", ").filter_map(|name| name.split("::").next()) {
                assert!(name == module || layers[name] < layers[module], "{module} imports {name}");
            }
        }
    }
}

/// The paths that a file's `use` items name, in full.
fn imports(module: &[String], code: &str) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    for item in code.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap()) {
        let (head, list) = item.split_once('{').unwrap_or((item, ""));
        for last in list.split([',', '}']).map(str::trim).filter(|last| list.is_empty() || !last.is_empty()) {
            let mut path = module.to_vec();
            for part in head.split("::").chain(last.split("::")).filter(|part| !part.is_empty()) {
                match part {
                    "crate" => path.clear(),
                    "super" => drop(path.pop()),
                    _ => path.push(part.to_owned()),
                }
            }
            paths.push(path);
        }
    }
    paths
}

#[test]
fn the_modules_of_a_folder_import_each_other_in_no_circle() {
    let sources = sources(&root().join("src"));
    let is_module = |path: &[String]| sources.iter().any(|(module, _)| module == path);
    // An import is an edge between the two children of the innermost folder that holds both of its ends.
    let mut edges = BTreeSet::new();
    for (module, code) in &sources {
        for path in imports(module, code) {
            let depth = module.iter().zip(&path).take_while(|(a, b)| a == b).count();
            if let Some((from, to)) = module.get(..=depth).zip(path.get(..=depth))
                && is_module(to)
            {
                edges.insert((from.join("::"), to.join("::")));
            }
        }
    }
    assert!(edges.contains(&("kernel::poly".to_owned(), "kernel::budget".to_owned())));
    // What is left once no edge starts at a source or ends at a sink lies on a circle.
    loop {
        let (starts, ends): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
        let before = edges.len();
        edges.retain(|(from, to)| ends.contains(from) && starts.contains(to));
        if edges.len() == before {
            break;
        }
    }
    assert!(edges.is_empty(), "{edges:#?}");
}

#[test]
fn no_two_types_have_one_name() {
    let mut homes: BTreeMap<String, Vec<String>> = BTreeMap::new();
    // The public types of `api` stand for the private ones of their names.
    for (module, code) in sources(&root().join("src")).iter().filter(|(module, _)| *module != ["api"]) {
        for line in code.lines().filter(|line| !line.starts_with([' ', '/'])) {
            let words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
            let mut words = words.skip_while(|word| ["pub", "crate", "super"].contains(word));
            if let (Some("struct" | "enum" | "trait" | "type"), Some(name)) = (words.next(), words.next()) {
                homes.entry(name.to_owned()).or_default().push(module.join("::"));
            }
        }
    }
    // Each command calls its arguments so.
    assert!(homes.remove("Args").is_some_and(|homes| homes.iter().all(|home| home.starts_with("cli::"))));
    homes.retain(|_, homes| homes.len() > 1);
    assert!(homes.is_empty(), "{homes:#?}");
}

#[test]
fn the_kernel_is_as_small_and_as_alone_as_the_docs_say() {
    let kernel = sources(&root().join("src/kernel"));
    let lines = || kernel.iter().flat_map(|(_, text)| text.lines());
    for import in lines().filter_map(|line| line.strip_prefix("use ")) {
        assert!(["super::", "std::", "num_"].iter().any(|allowed| import.starts_with(allowed)), "{import}");
    }
    let trust = read_to_string(root().join("docs/trust.md")).unwrap();
    let stated: usize = trust
        .split(" lines**")
        .next()
        .unwrap()
        .rsplit("about ")
        .next()
        .unwrap()
        .replace(',', "")
        .parse()
        .unwrap();
    let code = lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//")).count();
    assert!(stated.abs_diff(code) <= 50 && code < 3_000, "the kernel has {code} lines of code");
}
