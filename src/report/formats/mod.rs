//! A file for each format, from the model to a string.

pub mod html;
pub mod latex;
mod latex_escape;
pub mod markdown;
pub mod text;
