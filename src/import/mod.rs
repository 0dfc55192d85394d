//! Draft specs for the statements of a paper in LaTeX or Markdown.
//!
//! [`source`] expands the author's macros, and [`document`] finds the theorems, proofs, tables and paragraphs.
//! [`grammar`] parses their sentences into [`logic`], [`reading`] sorts that into hypotheses, definitions and
//! claims, and [`draft`] writes the specs. No claim is evaluated on the way, so its truth cannot shape its draft.
//!
//! "Lemma 1. If n = 2k, then 4/n = 1/k + 1/k" becomes `title: Lemma 1`, `let: n: 2k` and a `decomposition`.

use std::path::{Path, PathBuf};

mod document;
mod draft;
mod grammar;
mod logic;
mod reading;
pub mod revision;
mod source;

#[cfg(test)]
mod tests;

pub use draft::Draft;
pub use source::{FileLoader, MAX_BYTES};

/// Words outside any statement that may claim something and have no draft, or a part that was not read.
#[derive(Clone, Debug)]
pub struct Skipped {
    pub file: PathBuf,
    pub line: usize,
    pub label: Option<String>,
    pub reason: String,
}

/// Both lists follow the text.
#[derive(Debug, Default)]
pub struct Import {
    pub drafts: Vec<Draft>,
    pub skipped: Vec<Skipped>,
}

/// Reads `text` as Markdown if `path` ends like a Markdown file, and as LaTeX otherwise.
pub fn import(path: &Path, text: &str, read: FileLoader) -> Import {
    crate::pool::deep(|| {
        let document = document::Manuscript::read(source::open(path, text, read));
        let (statements, passed) = reading::read(&document);
        let passed = passed
            .into_iter()
            .map(|passed| (passed.at, document.label(passed.passage, passed.at), passed.reason));
        let mut skipped: Vec<_> =
            document.unread.iter().map(|(at, reason)| (*at, None, reason.clone())).chain(passed).collect();
        skipped.sort_by_key(|(at, ..)| *at);
        let skipped = skipped.into_iter().map(|(at, label, reason)| Skipped {
            file: document.files[at.file as usize].clone(),
            line: at.line as usize,
            label,
            reason,
        });
        Import { drafts: draft::drafts(&document, &statements), skipped: skipped.collect() }
    })
}
