//! An error or a warning with its place in a file, ready to show.
//!
//! It displays as `typo.yaml:2:7: ...`; [`Diagnostic::render`] adds the line and a caret.

use std::fmt;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::mistake::{Mistake, ParseError, Span};
use crate::text::{printable, printable_path};

/// Characters shown on each side of a fault, and of the fault itself.
const CONTEXT: usize = 60;

/// Bad input.
pub type InputError = Diagnostic;

/// Input that has a meaning, but probably not the one that was meant.
pub type Warning = Diagnostic;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub path: PathBuf,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// The cause and the likely fix.
    pub message: String,
    pub(super) mistake: Box<Mistake>,
    /// The printable part of the line around the fault, and the fault's bytes in it.
    excerpt: Option<Box<(String, Span)>>,
}

impl Diagnostic {
    /// A mistake in a path as a whole.
    pub(super) fn of_path(path: &Path, mistake: Mistake) -> Self {
        let message = mistake.sentence();
        Self { path: path.to_owned(), line: 1, column: 1, message, mistake: Box::new(mistake), excerpt: None }
    }

    pub(super) fn in_text(path: &Path, text: &str, fault: ParseError) -> Self {
        let start = text.floor_char_boundary(fault.span.start.min(text.trim_end_matches('\n').len()));
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |length| start + length);
        let end = text.floor_char_boundary(fault.span.end.clamp(start, line_end));
        Self {
            line: 1 + text[..start].matches('\n').count(),
            column: 1 + text[line_start..start].chars().count(),
            excerpt: Some(Box::new(excerpt(
                &text[line_start..start],
                &text[start..end],
                &text[end..line_end],
            ))),
            ..Self::of_path(path, fault.mistake)
        }
    }

    /// The message without the fix.
    pub fn cause(&self) -> String {
        self.mistake.words().0
    }

    /// For a terminal: the message, the place, and the line with a caret.
    pub fn render(&self) -> String {
        let (cause, help) = self.mistake.words();
        let level = if matches!(*self.mistake, Mistake::Misreading(_)) { "warning" } else { "error" };
        let mut lines = vec![format!("{level}: {}", printable(&cause))];
        let margin = " ".repeat(self.line.to_string().len());
        let path = printable_path(&self.path);
        if let Some((line, span)) = self.excerpt.as_deref() {
            // The library would count the column in the excerpt, so it draws only the line and the caret.
            lines.push(format!("{margin}--> {path}:{}:{}", self.line, self.column));
            let caret = AnnotationKind::Primary.span(span.clone());
            let snippet = Snippet::source(line.as_str()).line_start(self.line).annotation(caret);
            let report = [Level::ERROR.primary_title("").element(snippet)];
            let drawn = Renderer::plain().term_width(1000).render(&report);
            lines.extend(drawn.lines().skip(1).map(|line| line.trim_end().to_owned()));
        } else {
            lines.push(format!("{margin}--> {path}"));
        }
        if let (Mistake::BareTable(_), Some((help, spec))) =
            (&*self.mistake, help.as_ref().and_then(|m| m.split_once('\n')))
        {
            lines.push(format!("{margin} = help: {help}\n"));
            lines.extend(spec.lines().map(printable));
        } else {
            lines.extend(help.map(|help| format!("{margin} = help: {}", printable(&help))));
        }
        lines.join("\n")
    }

    /// An entry of `"errors"` or `"warnings"`.
    pub fn to_json(&self) -> serde_json::Value {
        let path = self.path.to_string_lossy();
        serde_json::json!({"path": path, "line": self.line, "column": self.column, "message": self.message})
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { path, line, column, message, .. } = self;
        write!(out, "{}:{line}:{column}: {}", printable_path(path), printable(message))
    }
}

impl std::error::Error for Diagnostic {}

fn excerpt(before: &str, fault: &str, after: &str) -> (String, Span) {
    let head = |text: &str| text.char_indices().nth(CONTEXT).map(|(end, _)| printable(&text[..end]) + "...");
    let mut line = match before.char_indices().nth_back(CONTEXT) {
        Some((start, _)) => format!("...{}", printable(&before[start..])),
        None => printable(before),
    };
    let start = line.len();
    let (fault, after) = match head(fault) {
        Some(cut) => (cut, String::new()),
        None => (printable(fault), head(after).unwrap_or_else(|| printable(after))),
    };
    // The space is for a caret that points at the end of the line.
    line += &format!("{fault}{after} ");
    (line, start..start + fault.len())
}
