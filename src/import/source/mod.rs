//! From the files of a paper to a stream of TeX's tokens, with the author's macros expanded.
//!
//! With `\newcommand{\rec}[1]{\frac1{#1}}`, the text `\rec n` arrives as `\frac`, `1`, `{`, `n`, `}`.
//! No file is held as tokens, so memory stays near the size of the text.

use std::path::Path;

mod conditionals;
mod counters;
mod definitions;
mod expand;
mod input;
mod macros;
mod markdown;
mod scanner;
mod token;

pub use expand::Expander;
pub use input::{FileLoader, MAX_BYTES};
pub use markdown::PLAIN_DISPLAY;
pub use token::{Place, Stream, Tex, TexToken, listed, spelled};

/// Reads `text` as Markdown if `path` ends like a Markdown file, and as LaTeX otherwise.
pub fn open<'a>(path: &Path, text: &str, read: FileLoader<'a>) -> Expander<'a> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_markdown = listed("md markdown mdown rmd qmd", &ending);
    let latex = if is_markdown { markdown::latex(text) } else { text.to_owned() };
    Expander::new(input::Input::new(path, text, latex, read))
}
