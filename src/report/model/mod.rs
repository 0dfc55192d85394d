//! What a report says, apart from how any format shows it. Every string in here may be a user's
//! raw text, so each format escapes them all.
//!
//! A report on a paper has a [`Chapter`] "False", in it an [`Article`] "Theorem 2.1", and in that an
//! [`Entry`] for each spec with this title.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use num_bigint::BigInt;

use super::math::Math;

mod inline;
mod mark;

pub use inline::{Inline, Text, code, seen_from, strong};
pub(super) use inline::{paragraph, say};
pub use mark::Mark;

pub const APPENDIX: &str = "Proofs and obligations";

pub struct Report {
    /// The one that the user gave.
    pub title: Option<String>,
    /// The counts, and what they come to.
    pub conclusion: Vec<Text>,
    /// What the verdicts mean.
    pub key: &'static str,
    /// The program's version, and a hash of what it read.
    pub provenance: Text,
    /// What is proved and what is open, for each numerator.
    pub overview: Vec<Text>,
    /// The specs that a reader should not overlook.
    pub groups: Vec<Group>,
    pub chapters: Vec<Chapter>,
    pub extent: Extent,
    /// Whether it is laid out for an editor: by statement, with the false ones first and proofs last.
    pub by_statement: bool,
}

/// Which specs have an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// There is only one spec, so no summary is needed.
    Lone,
    All,
    Unexpected,
}

impl Report {
    pub fn title(&self) -> &str {
        self.title.as_deref().unwrap_or("Verification report")
    }

    pub fn articles(&self) -> impl Iterator<Item = &Article> {
        self.chapters.iter().flat_map(|chapter| &chapter.articles)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.articles().flat_map(|article| &article.entries)
    }

    /// The groups for a format that cannot fold them. It leaves out those that its chapters repeat.
    pub fn listed_groups(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| !(self.by_statement && group.severity == Severity::Gap))
    }

    /// The evidence that is set apart from its entries, each under a link to its entry.
    pub fn appendix(&self) -> impl Iterator<Item = (Text, &[Block])> {
        self.articles().filter(|_| self.by_statement).flat_map(|article| {
            let title = article.heading.as_ref().map(|(title, _)| format!("{title}, "));
            let entries = article.entries.iter().filter(|entry| !entry.evidence.is_empty());
            entries.map(move |entry| (say![title.clone(), entry.path.as_path()], &entry.evidence[..]))
        })
    }

    /// The number of each spec's entry, from 1, for links.
    pub fn numbers(&self) -> HashMap<&Path, usize> {
        self.entries().map(|entry| entry.path.as_path()).zip(1..).collect()
    }
}

/// A line each for some specs or statements of one kind.
pub struct Group {
    pub title: &'static str,
    pub lines: Vec<Text>,
    pub severity: Severity,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    /// It tells of nothing wrong, so a summary that is short of room may leave it out.
    Routine,
    /// It lists what is not verified, which must not push what is false out of sight.
    Gap,
    /// It lists what is false, unexpected or bad input.
    Fault,
}

pub struct Chapter {
    pub title: &'static str,
    pub articles: Vec<Article>,
}

/// The specs of one title, or one spec that has none.
pub struct Article {
    /// The title, and the statement's standing in words.
    pub heading: Option<(String, String)>,
    pub mark: Mark,
    /// At least one.
    pub entries: Vec<Entry>,
}

/// All that is said about one spec.
pub struct Entry {
    pub path: PathBuf,
    pub mark: Mark,
    /// The verdict in words, with what qualifies it.
    pub label: String,
    pub body: Vec<Block>,
    /// The classes of a covering, the proof and the obligations, which may go to an appendix.
    pub evidence: Vec<Block>,
}

pub enum Block {
    Paragraph(Text),
    /// A paragraph that qualifies the verdict.
    Caution(Text),
    /// A formula on a line of its own.
    Display(Math),
    List(Vec<Vec<Block>>),
    Table {
        head: Vec<Text>,
        rows: Vec<Vec<Text>>,
    },
    /// A titled part, which a format may fold away.
    Section(String, Vec<Block>),
    /// Two titled parts to compare, side by side where there is room.
    Beside([(Text, Vec<Block>); 2]),
    /// It says nothing that the tables do not, so a format may leave it out.
    Picture(Picture),
}

/// A covering, drawn as strips of residues. Each strip enlarges a cell of an earlier one.
pub struct Picture {
    pub variable: Math,
    pub strips: Vec<Strip>,
    /// What each shade means, and the share of all integers that has it.
    pub legend: Vec<(Shade, Text)>,
    /// Whether some cells had no room.
    pub cut: bool,
}

pub struct Strip {
    pub title: Text,
    pub cells: Vec<(BigInt, Shade)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shade {
    /// Counted among the families in the picture.
    Family(usize),
    /// A later strip divides this class further.
    Divided,
    Excluded,
    Open,
}
