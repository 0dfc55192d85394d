use std::path::Path;

use super::{Import, import};

mod context;
mod implied;
mod notation;
mod plain_text;
mod robustness;

fn imported(name: &str, text: &str) -> Import {
    import(Path::new(name), text, &|_| Err("there is no such file".to_owned()))
}

/// Each draft in one line, with `?` after it for each guess, and then `skipped` for each equation left out.
fn summary(import: &Import) -> Vec<String> {
    let drafts = import.drafts.iter().map(|draft| {
        let claim = crate::spec::parse(Path::new("draft.yaml"), &draft.text).unwrap().claim;
        let text = crate::spec::write::spec_text(&claim, &Default::default());
        let line = text.trim().replace(":\n  - ", ": ").replace(":\n  ", ": ").replace("\n  - ", ", ");
        line.replace("\n  ", ", ").replace('\n', "; ").replace("decomposition: ", "")
            + &"?".repeat(draft.guessed.len())
    });
    drafts.chain(import.skipped.iter().map(|_| "skipped".to_owned())).collect()
}

fn assert_drafts(name: &str, cases: &[(&str, &[&str])]) {
    let wrong = cases.iter().filter(|(text, wanted)| {
        let import = imported(name, text);
        let differs = summary(&import) != *wanted;
        if differs {
            println!("{text}\n  wanted {wanted:?}\n  found  {:?}\n  {:?}", summary(&import), import.skipped);
        }
        differs
    });
    assert_eq!(wrong.count(), 0);
}
