//! From outcomes to the model: every sentence of a report is written here, once for all formats.
//!
//! [`report`] groups the outcomes into statements, words an entry for each spec, and sums them up, as
//! in "12 statements: 9 verified, 1 false, 2 verified in part, 0 not examined."

use std::collections::HashMap;

use rayon::prelude::*;

use super::model::{Article, Chapter, Extent, Mark, Report, Text};
use crate::spec::InputError;
use crate::verify::Outcome;

mod budget;
mod claim;
mod classes;
mod cleared;
mod covering;
mod entry;
mod overview;
mod picture;
mod proof;
mod provisos;
mod refutation;
mod remarks;
mod rows;
mod statement;
mod summary;
mod undecided;
mod values;
mod verdict;

pub(super) use claim::{kind_name, statement_of, unabridged_claim};
use entry::EntryOptions;
pub(super) use remarks::{repairs, used_lemmas};
pub(super) use rows::row_mark;
use statement::PrintedStatement;
pub(super) use undecided::reason;
pub(super) use verdict::guesses;

/// What the user asks of a report. An unexpected verdict is always given in full.
#[derive(Clone, Debug, Default)]
pub struct ReportOptions {
    /// Every spec, with every obligation.
    pub obligations: bool,
    /// Every spec, with its proof.
    pub proofs: bool,
    pub title: Option<String>,
    /// Of the spec files, for a report whose specs name no hash of their source.
    pub digest: Option<String>,
}

pub fn report(outcomes: &[Outcome], errors: &[InputError], options: &ReportOptions) -> Report {
    let mut statements = statement::statements(outcomes);
    let by_statement = is_paper(outcomes, options.title.is_some());
    if by_statement {
        statements.sort_by_key(PrintedStatement::standing);
    }
    let shows_all = options.obligations || options.proofs;
    let articles = articles(outcomes, &statements, options, by_statement);
    Report {
        title: options.title.clone(),
        conclusion: summary::conclusion(outcomes, by_statement.then_some(&statements), errors),
        key: if by_statement { summary::STATEMENT_KEY } else { summary::VERDICT_KEY },
        provenance: summary::provenance(outcomes, options.digest.as_deref()),
        overview: if by_statement || outcomes.len() < 3 { Vec::new() } else { overview::overview(outcomes) },
        groups: summary::groups(outcomes, by_statement.then_some(&statements), errors),
        chapters: if by_statement {
            by_standing(articles)
        } else {
            vec![Chapter { title: "Specs", articles }]
        },
        extent: match outcomes {
            [_] if shows_all && errors.is_empty() => Extent::Lone,
            _ if shows_all => Extent::All,
            _ => Extent::Unexpected,
        },
        by_statement,
    }
}

/// The counts that open the report, as plain text.
pub fn conclusion(outcomes: &[Outcome], errors: &[InputError], has_title: bool) -> String {
    let statements = is_paper(outcomes, has_title).then(|| statement::statements(outcomes));
    let lines = summary::conclusion(outcomes, statements.as_deref(), errors);
    lines.iter().map(Text::plain).collect::<Vec<_>>().join("\n")
}

/// A few titles in a library do not make it a paper.
fn is_paper(outcomes: &[Outcome], has_title: bool) -> bool {
    let titled = outcomes.iter().filter(|outcome| outcome.spec.title.is_some()).count();
    titled > 0 && (has_title || 2 * titled >= outcomes.len())
}

fn articles(
    outcomes: &[Outcome],
    statements: &[PrintedStatement],
    options: &ReportOptions,
    by_statement: bool,
) -> Vec<Article> {
    let by_path: HashMap<_, _> = outcomes.iter().map(|outcome| (&outcome.spec.path, outcome)).collect();
    let ReportOptions { obligations, proofs, .. } = *options;
    let is_shown = |outcome: &&Outcome| obligations || proofs || verdict::is_shown_in_summary(outcome);
    let article = |statement: &PrintedStatement| {
        let shown: Vec<&Outcome> = statement.outcomes.iter().copied().filter(is_shown).collect();
        let entries = shown.par_iter().enumerate().map(|(i, outcome)| {
            let correction = outcome.spec.correction.as_ref().and_then(|path| by_path.get(path)).copied();
            // A document quotes a statement once for all its specs. A snapshot must stand alone.
            let quotes = !proofs || shown[..i].iter().all(|other| other.spec.printed != outcome.spec.printed);
            entry::entry(outcome, correction, EntryOptions { obligations, proofs, quotes, by_statement })
        });
        let entries: Vec<_> = entries.collect();
        let heading = statement.title.map(|title| (title.to_owned(), statement.label()));
        let mark =
            if by_statement || heading.is_some() { statement.standing() } else { entries.first()?.mark };
        (!entries.is_empty()).then_some(Article { heading, mark, entries })
    };
    statements.par_iter().filter_map(article).collect()
}

fn by_standing(mut articles: Vec<Article>) -> Vec<Chapter> {
    let chapters =
        [Mark::False, Mark::InPart, Mark::Undecided, Mark::NotExamined, Mark::Verified].map(|standing| {
            Chapter {
                title: statement::heading(standing),
                articles: articles.extract_if(.., |article| article.mark == standing).collect(),
            }
        });
    chapters.into_iter().filter(|chapter| !chapter.articles.is_empty()).collect()
}
