//! Finding spec files, and naming them: from `a/b.yaml`, the glob `../f/*.yaml` searches the folder `f`.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf, is_separator};

use glob::{MatchOptions, Pattern};
use walkdir::{DirEntry, WalkDir};

use super::diagnostic::InputError;
use super::mistake::Mistake;

/// The path without `.`, and without each `..` that only undoes a plain folder.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        let plain_folder =
            || tidy.file_name().is_some() && tidy.symlink_metadata().is_ok_and(|found| found.is_dir());
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain_folder() => drop(tidy.pop()),
            other => tidy.push(other),
        }
    }
    if tidy.as_os_str().is_empty() && !path.as_os_str().is_empty() { ".".into() } else { tidy }
}

/// The path that the spec at `spec` means by `written`.
pub fn beside(spec: &Path, written: impl AsRef<Path>) -> PathBuf {
    tidy(&spec.parent().unwrap_or(spec).join(".").join(written))
}

/// The same for all paths of one file.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The way from a folder to a path. Neither need exist.
pub fn relative(path: &Path, folder: &Path) -> PathBuf {
    let (path, folder) = (resolved(path), resolved(folder));
    let shared = path.iter().zip(&folder).take_while(|(own, other)| own == other).count();
    let up = folder.iter().skip(shared).map(|_| "..".as_ref());
    up.chain(path.iter().skip(shared)).collect()
}

/// Absolute, and through the links among its folders.
fn resolved(path: &Path) -> PathBuf {
    let here = Path::new(".").join(path);
    match (here.canonicalize(), here.parent().zip(here.components().next_back())) {
        (Ok(folder), _) if folder.is_dir() => folder,
        (_, Some((parent, Component::Normal(name)))) => resolved(parent).join(name),
        (_, Some((parent, Component::ParentDir))) => resolved(parent).parent().unwrap_or(&here).to_owned(),
        _ => here,
    }
}

/// A folder, and the patterns that the parts of a path under it must match. With none, all do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FileSearch {
    folder: PathBuf,
    parts: Vec<Pattern>,
}

impl FileSearch {
    pub fn folder(folder: PathBuf) -> Self {
        Self { folder, parts: Vec::new() }
    }

    /// `None` if the text has no wildcard.
    pub fn glob(spec: &Path, written: &str) -> Option<Result<Self, Mistake>> {
        // The `?` of a Windows prefix such as `\\?\C:` is no wildcard.
        let start = match Path::new(written).components().next() {
            Some(Component::Prefix(prefix)) => prefix.as_os_str().len(),
            _ => 0,
        };
        let wildcard = start + written[start..].find(['*', '?', '['])?;
        let (folder, pattern) =
            written.split_at(written[..wildcard].rfind(is_separator).map_or(0, |slash| slash + 1));
        let parts = pattern
            .split(is_separator)
            .filter(|part| !part.is_empty())
            .map(Pattern::new)
            .collect::<Result<_, _>>();
        Some(match parts {
            Ok(parts) => Ok(Self { folder: beside(spec, folder), parts }),
            Err(error) => Err(Mistake::BadGlob(error.msg.to_owned())),
        })
    }

    /// The spec files in path order, and the folders that cannot be read. Links are followed, each
    /// folder is entered once, and hidden files and folders are passed over.
    pub fn files(&self) -> Vec<Result<PathBuf, InputError>> {
        let mut entered = HashSet::new();
        let wanted = |entry: &DirEntry| {
            let hidden = entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".");
            let folder = entry.file_type().is_dir();
            !hidden
                && self.admits(entry.path(), folder)
                && (!folder || entered.insert(identity(entry.path())))
        };
        let walk = WalkDir::new(&self.folder).follow_links(true).sort_by_file_name().into_iter();
        let found = walk.filter_entry(wanted).filter_map(|entry| match entry {
            Ok(entry) => {
                (entry.file_type().is_file() && is_spec(entry.path())).then(|| Ok(tidy(entry.path())))
            }
            Err(error) => {
                // A loop has no `io_error`, and a broken link matters only if it is named like a spec.
                let (path, cause) = error.path().zip(error.io_error())?;
                let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
                let matters = path.is_dir() || (is_spec(path) && !hidden && self.admits(path, false));
                matters.then(|| Err(InputError::of_path(&tidy(path), Mistake::Unreadable(cause.to_string()))))
            }
        });
        found.collect()
    }

    /// Whether the path or a folder above it matches or, for a folder, something under it may.
    fn admits(&self, path: &Path, folder: bool) -> bool {
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        let any_depth = |i: usize| self.parts.get(i).is_some_and(|part| part.as_str() == "**");
        // How many parts of the pattern the names so far may have used up.
        let mut reached = vec![false; self.parts.len() + 1];
        reached[0] = true;
        for name in path.strip_prefix(&self.folder).unwrap_or(path) {
            let mut next = vec![false; reached.len()];
            for i in 0..reached.len() {
                reached[i] |= i > 0 && reached[i - 1] && any_depth(i - 1);
                match self.parts.get(i).filter(|_| !any_depth(i)) {
                    Some(part) => {
                        next[i + 1] |= reached[i] && part.matches_with(&name.to_string_lossy(), options)
                    }
                    None => next[i] |= reached[i],
                }
            }
            reached = next;
        }
        let last_is_open =
            self.parts.len().checked_sub(1).is_some_and(|last| any_depth(last) && reached[last]);
        reached[self.parts.len()] || last_is_open || (folder && reached.contains(&true))
    }
}

pub fn is_spec(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("yaml") || ending.eq_ignore_ascii_case("yml"))
}
