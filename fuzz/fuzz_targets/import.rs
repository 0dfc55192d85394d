//! Any text as a paper, in LaTeX and in Markdown. Every draft must load.
#![no_main]

use std::path::Path;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for name in ["paper.tex", "paper.md"] {
        let import = esc_verify::fuzzing::import(Path::new(name), text, &|_| Err("no files here".to_owned()));
        for draft in import.drafts {
            assert!(esc_verify::fuzzing::parse_alone(draft.text.as_bytes()).is_ok(), "{}", draft.text);
            assert!(!draft.name.contains(['/', '\\']) && draft.line <= text.lines().count());
        }
    }
});
