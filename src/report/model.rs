//! What a report says, apart from how any format shows it. Every string in here may be a user's
//! raw text, so each format escapes them all.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use num_bigint::BigInt;

use super::math::Math;

pub struct Report {
    /// How many specs have each mark, without the marks that none has.
    pub counts: Vec<(Mark, usize)>,
    /// The counts, and what they come to.
    pub conclusion: Vec<Line>,
    /// The specs that a reader should not overlook.
    pub groups: Vec<Group>,
    pub entries: Vec<Entry>,
}

impl Report {
    /// The number of each spec's entry, from 1, for links.
    pub fn numbers(&self) -> HashMap<&Path, usize> {
        self.entries.iter().map(|entry| entry.path.as_path()).zip(1..).collect()
    }
}

/// What every document says of its verdicts.
pub const TITLE: &str = "Verification report";
pub const KEY: &str = "Proved means true on the whole domain, by a certificate that the kernel of esc-verify \
                       has checked. Checked means true up to a bound, which is no proof. Refuted means false \
                       at the point shown, and an erratum is a claim that is stored as printed and known to be \
                       false.";

/// A line each for some specs of one kind.
pub struct Group {
    pub title: String,
    pub lines: Vec<(PathBuf, Line)>,
    /// How many more there are.
    pub left_out: usize,
}

/// All that is said about one spec.
pub struct Entry {
    pub path: PathBuf,
    pub mark: Mark,
    /// The verdict in words, with what qualifies it.
    pub label: String,
    pub body: Vec<Block>,
}

/// A verdict, together with whether it was expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Proved,
    Checked,
    Erratum,
    Refuted,
    /// An erratum that is proved or checked.
    NotRefuted,
    Undecided,
}

impl Mark {
    pub const ALL: [Self; 6] =
        [Self::Proved, Self::Checked, Self::Erratum, Self::Refuted, Self::NotRefuted, Self::Undecided];

    pub fn word(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Checked => "checked",
            Self::Erratum => "erratum",
            Self::Refuted => "refuted",
            Self::NotRefuted => "not refuted",
            Self::Undecided => "undecided",
        }
    }
}

pub enum Block {
    Paragraph(Line),
    /// A paragraph that qualifies the verdict.
    Caution(Line),
    /// A formula on a line of its own.
    Display(Math),
    List(Vec<Vec<Block>>),
    Table {
        head: Vec<&'static str>,
        rows: Vec<Vec<Line>>,
    },
    /// A titled part, which a format may fold away.
    Section(String, Vec<Block>),
    /// Two titled parts to compare, side by side where there is room.
    Beside([(Line, Vec<Block>); 2]),
    /// It says nothing that the tables do not, so a format may leave it out.
    Picture(Picture),
}

/// A covering, drawn as strips of residues. Each strip enlarges a cell of an earlier one.
pub struct Picture {
    pub variable: Math,
    pub strips: Vec<Strip>,
    /// What each tile means, and the share of all integers that has it.
    pub legend: Vec<(Tile, Line)>,
    /// Whether some cells had no room.
    pub cut: bool,
}

pub struct Strip {
    pub title: Line,
    pub cells: Vec<(BigInt, Tile)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tile {
    /// Counted among the families in the picture.
    Family(usize),
    /// A later strip divides this class further.
    Divided,
    Excluded,
    Open,
}

#[derive(Clone)]
pub enum Inline {
    Words(String),
    Strong(String),
    /// Something to type, or a file's name.
    Code(String),
    /// A spec's path, and the name to show for it.
    Spec(PathBuf, String),
    Math(Math),
    Mark(Mark),
}

/// Running text.
#[derive(Clone, Default)]
pub struct Line(pub Vec<Inline>);

/// A [`Line`] of words, formulas, paths and other lines.
macro_rules! say {
    ($($part:expr),* $(,)?) => {
        $crate::report::model::Line::default()$(.then($part))*
    };
}
pub(super) use say;

/// A paragraph of what [`say`] takes.
macro_rules! paragraph {
    ($($part:expr),* $(,)?) => {
        $crate::report::model::Block::Paragraph($crate::report::model::say![$($part),*])
    };
}
pub(super) use paragraph;

impl Inline {
    /// Its own characters, with no colour and nothing escaped.
    pub fn plain(&self) -> String {
        match self {
            Self::Words(text) | Self::Strong(text) | Self::Spec(_, text) => text.clone(),
            Self::Code(text) => format!("`{text}`"),
            Self::Math(math) => math.plain.clone(),
            Self::Mark(mark) => mark.word().to_owned(),
        }
    }
}

impl Line {
    pub fn plain(&self) -> String {
        self.0.iter().map(Inline::plain).collect()
    }

    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// "a, b and c", where `last` is "and".
    pub fn series(items: impl IntoIterator<Item = impl Into<Self>>, last: &str) -> Self {
        let items: Vec<Self> = items.into_iter().map(Into::into).collect();
        let count = items.len();
        items.into_iter().enumerate().fold(Self::default(), |line, (i, item)| match i {
            0 => item,
            _ if i + 1 == count => line.then(format!(" {last} ")).then(item),
            _ => line.then(", ").then(item),
        })
    }

    /// A series that names at most `most` of its `count` items, and counts the rest.
    pub fn some_of(items: impl Iterator<Item = impl Into<Self>>, count: usize, most: usize) -> Self {
        let rest = (count > most).then(|| format!("{} more", crate::text::grouped(count - most)).into());
        Self::series(items.take(most).map(Into::<Self>::into).chain(rest), "and")
    }
}

impl From<Inline> for Line {
    fn from(inline: Inline) -> Self {
        Self(vec![inline])
    }
}

impl From<String> for Line {
    fn from(words: String) -> Self {
        Inline::Words(words).into()
    }
}

impl From<&str> for Line {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<Math> for Line {
    fn from(math: Math) -> Self {
        Inline::Math(math).into()
    }
}

impl From<&Path> for Line {
    fn from(path: &Path) -> Self {
        Inline::Spec(path.to_owned(), path.to_string_lossy().into_owned()).into()
    }
}

impl<T: Into<Self>> From<Option<T>> for Line {
    fn from(part: Option<T>) -> Self {
        part.map(Into::into).unwrap_or_default()
    }
}

pub fn code(text: &str) -> Inline {
    Inline::Code(text.to_owned())
}

pub fn strong(text: &str) -> Inline {
    Inline::Strong(text.to_owned())
}
