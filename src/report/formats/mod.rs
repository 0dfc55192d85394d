//! A file for each format, from the model to a string.

pub mod text;
