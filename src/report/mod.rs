//! Verdicts as people and scripts read them.
//!
//! `words` builds one [`model::Report`] from the outcomes, out of the formulas of `math`, and each
//! file of `formats` renders that model: `html(&report(&outcomes, &errors, &options))`. JSON is data
//! for scripts, and has no use for the model.

mod formats;
mod json;
mod math;
mod model;
mod words;

#[cfg(feature = "python")]
pub use formats::html::fragment;
pub use formats::{html::html, latex::latex, markdown::markdown, text::text};
pub use json::json;
pub use words::{ReportOptions, conclusion, report};

/// The text of each spec's snapshot: its verbose report, which is the same wherever the spec lies.
pub fn snapshots(outcomes: &[crate::verify::Outcome]) -> Vec<(std::path::PathBuf, String)> {
    let report = report(outcomes, &[], &ReportOptions { obligations: true, ..ReportOptions::default() });
    let titles =
        report.articles().flat_map(|article| article.entries.iter().map(|entry| (&article.heading, entry)));
    let alone = |(heading, entry): (&Option<(String, String)>, &model::Entry)| {
        (entry.path.clone(), formats::text::alone(entry, heading.as_ref().map(|(title, _)| &**title)))
    };
    titles.map(alone).collect()
}
