//! From bytes to a checked [`Spec`], and from claims back to text.
//!
//! ```yaml
//! for: k >= 1
//! decomposition: 4/(4k - 1) = 1/k + 1/(k(4k - 1))
//! ```
//!
//! On the way in, `decode` makes the text, `yaml` and `document` find the keys, and `lexer` and `parser`
//! read each value. `unlinked` assembles what one file says, and `link` follows the paths that it names,
//! a table of `rows` among them. What is wrong on the way is a `mistake`, which `wording` and `diagnostic`
//! turn into a message with its place. What is probably not meant is a `misreading`.
//!
//! On the way out, `build` makes formulas, `print` spells them, and `write` gives whole files.

pub mod build;
pub mod constant;
pub mod decode;
mod diagnostic;
mod document;
pub mod functions;
mod hints;
mod keys;
mod lexer;
mod link;
mod load;
mod misreading;
mod mistake;
mod model;
mod parser;
mod paths;
pub mod print;
pub mod rewrite;
mod rows;
mod schema;
mod scope;
mod size;
mod spelling;
pub mod token;
mod unlinked;
mod wording;
pub mod write;
mod yaml;
mod yaml_faults;

#[cfg(test)]
mod tests;

pub use diagnostic::{InputError, Warning};
pub use load::{Loaded, load, load_all, load_families, parse, parse_alone, warnings, with_citations};
pub use model::Spec;
pub use paths::{identity, is_spec, relative};
pub use rows::{CsvRow, Rows};
pub use schema::schema;
