//! A file for each format, from the model to a string. A format only lays out and escapes:
//! `strong("Proved")` is `**Proved**` in Markdown and `\textbf{Proved}` in LaTeX.

pub mod html;
pub mod latex;
mod latex_escape;
pub mod markdown;
pub mod text;
