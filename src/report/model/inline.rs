//! Running text: `say!["at ", point, "."]` is three inline parts, of which the second is a formula.

use std::path::{Path, PathBuf};

use super::mark::Mark;
use crate::report::math::Math;

#[derive(Clone)]
pub enum Inline {
    Words(String),
    Strong(String),
    /// Something to type, or a file's name.
    Code(String),
    /// A spec's path, and the name to show for it.
    Spec(PathBuf, String),
    /// The path of a statement's first spec, and its title.
    Statement(PathBuf, String),
    Math(Math),
    Mark(Mark),
}

/// Running text.
#[derive(Clone, Default)]
pub struct Text(pub Vec<Inline>);

/// A [`Text`] of words, formulas, paths and other texts.
macro_rules! say {
    ($($part:expr),* $(,)?) => {
        $crate::report::model::Text::default()$(.then($part))*
    };
}
pub(crate) use say;

/// A paragraph of what [`say`] takes.
macro_rules! paragraph {
    ($($part:expr),* $(,)?) => {
        $crate::report::model::Block::Paragraph($crate::report::model::say![$($part),*])
    };
}
pub(crate) use paragraph;

impl Inline {
    /// Its own characters, with no colour and nothing escaped.
    pub fn plain(&self) -> String {
        match self {
            Self::Words(text) | Self::Strong(text) | Self::Spec(_, text) | Self::Statement(_, text) => {
                text.clone()
            }
            Self::Code(text) => format!("`{text}`"),
            Self::Math(math) => math.plain.clone(),
            Self::Mark(mark) => mark.word().to_owned(),
        }
    }
}

impl Text {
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

    /// A series that names at most `most` of the items, and counts the rest.
    pub fn some_of(items: impl ExactSizeIterator<Item = impl Into<Self>>, most: usize) -> Self {
        let count = items.len();
        let rest = (count > most).then(|| format!("{} more", crate::text::grouped(count - most)).into());
        Self::series(items.take(most).map(Into::<Self>::into).chain(rest), "and")
    }
}

impl From<Inline> for Text {
    fn from(inline: Inline) -> Self {
        Self(vec![inline])
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        Inline::Words(words).into()
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<Math> for Text {
    fn from(math: Math) -> Self {
        Inline::Math(math).into()
    }
}

impl From<&Path> for Text {
    fn from(path: &Path) -> Self {
        Inline::Spec(path.to_owned(), path.to_string_lossy().into_owned()).into()
    }
}

impl<T: Into<Self>> From<Option<T>> for Text {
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

/// The path below the innermost folder that it shares with the spec: from `a/b/x.yaml`, the file
/// `a/c/y.yaml` is `c/y.yaml`, wherever the program runs.
pub fn seen_from<'a>(spec: &Path, path: &'a Path) -> &'a Path {
    let mut near = spec.ancestors().skip(1).find_map(|folder| path.strip_prefix(folder).ok()).unwrap_or(path);
    while let Ok(below) = near.strip_prefix("..") {
        near = below;
    }
    near
}
