//! Verdicts as people and scripts read them.
//!
//! `words` builds one [`model::Report`] from the outcomes, out of the formulas of `math`, and each
//! file of `formats` renders that model. JSON is data for scripts, and has no use for it.

mod formats;
mod json;
mod math;
mod model;
mod words;

pub use formats::{html::html, latex::latex, markdown::markdown, text::text};
pub use json::json;
pub use words::{Depth, report};
