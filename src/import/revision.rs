//! Imports a revised paper into the folder of its old drafts, and keeps what a referee has edited.
//!
//! The folder has a record of each draft as it was written. So key by key it is known who changed what: the
//! referee's `given` stays, while the new `source` line comes in.

use std::collections::{BTreeMap, HashSet};

use super::draft::Draft;

/// The text of each file as `import` wrote it, by its name.
pub type Record = BTreeMap<String, String>;

/// Keys that change when other parts of the paper do.
const PLACE: [&str; 5] = ["title", "source", "digest", "lemmas", "rows"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Same,
    Added,
    /// The statement or its reading is new. Any edits are to other keys.
    Changed,
    /// The paper and the referee changed the same key. The referee's stays.
    Conflict,
    Removed,
    /// The statement is gone, but its edited draft stays.
    Orphaned,
    /// The referee deleted the draft, and its statement is as it was.
    Deleted,
}

#[derive(Debug)]
pub struct Revised {
    pub change: Change,
    pub old: Option<String>,
    pub new: Option<String>,
    pub is_edited: bool,
}

#[derive(Debug, Default)]
pub struct Revision {
    pub steps: Vec<Revised>,
    pub write: Record,
    pub remove: Vec<String>,
}

pub fn record(drafts: &[Draft]) -> Record {
    drafts
        .iter()
        .flat_map(|draft| [(draft.name.clone(), draft.text.clone())].into_iter().chain(draft.rows.clone()))
        .collect()
}

/// Each key of a spec with its lines. Comments go with the key below them.
fn entries(text: &str) -> Vec<(String, String)> {
    let (mut entries, mut comments) = (Vec::<(String, String)>::new(), String::new());
    for line in text.lines() {
        match (line.split_once(':').filter(|_| line.starts_with(char::is_alphabetic)), entries.last_mut()) {
            (Some((key, _)), _) => {
                entries.push((key.trim().to_lowercase(), std::mem::take(&mut comments) + line + "\n"))
            }
            (None, Some((_, lines))) if !line.starts_with('#') && comments.is_empty() => {
                lines.extend([line, "\n"])
            }
            _ => comments.extend([line, "\n"]),
        }
    }
    entries.extend((!comments.is_empty()).then(|| (String::new(), comments)));
    entries
}

fn value<'a>(entries: &'a [(String, String)], key: &str) -> Option<&'a str> {
    entries.iter().find(|(known, _)| known == key).map(|(_, lines)| lines.as_str())
}

/// What a draft says, wherever it stands in the paper.
fn content(text: &str) -> String {
    entries(text)
        .into_iter()
        .filter(|(key, _)| !PLACE.contains(&key.as_str()))
        .map(|(_, lines)| lines)
        .collect()
}

/// The referee's changes to `base` together with the paper's, and whether both changed one key.
fn merge(base: &str, edited: &str, fresh: &str) -> (String, bool) {
    let (base, edited, fresh) = (entries(base), entries(edited), entries(fresh));
    let mut seen = HashSet::new();
    let (mut text, mut has_conflict) = (String::new(), false);
    for (key, _) in fresh.iter().chain(&edited).filter(|(key, _)| seen.insert(key)) {
        let [base, edited, fresh] = [&base, &edited, &fresh].map(|entries| value(entries, key));
        has_conflict |= edited != base && fresh != base && edited != fresh;
        text += if edited == base { fresh } else { edited }.unwrap_or_default();
    }
    (text, has_conflict)
}

/// For each new draft, the old one that it continues: with the same content, label, words, claim or title.
fn matches<'a>(old: &'a Record, drafts: &[Draft]) -> Vec<Option<&'a String>> {
    fn key(text: &str, key: &str) -> Option<String> {
        value(&entries(text), key).map(str::to_owned)
    }
    let marks: [fn(&str) -> Option<String>; 5] = [
        |text| Some(content(text)),
        |text| Some(key(text, "source")?.split_once(", label ")?.1.to_owned()),
        |text| key(text, "printed"),
        |text| key(text, "decomposition").or(key(text, "show")),
        |text| key(text, "title"),
    ];
    let mut free: Vec<&String> = old.keys().filter(|name| name.ends_with(".yaml")).collect();
    let mut found = vec![None; drafts.len()];
    for mark in marks {
        let mut by_mark = BTreeMap::<String, Vec<&String>>::new();
        free.iter()
            .rev()
            .filter_map(|name| Some((mark(&old[*name])?, *name)))
            .for_each(|(mark, name)| by_mark.entry(mark).or_default().push(name));
        for (slot, draft) in found.iter_mut().zip(drafts).filter(|(slot, _)| slot.is_none()) {
            *slot = mark(&draft.text).and_then(|mark| by_mark.get_mut(&mark)?.pop());
        }
        let taken: HashSet<&String> = found.iter().flatten().copied().collect();
        free.retain(|name| !taken.contains(name));
    }
    found
}

/// `present` has the text of each file that the folder holds now.
pub fn revise(old: &Record, present: &Record, drafts: &[Draft]) -> Revision {
    let mut revision = Revision::default();
    let is_edited = |name: &String| {
        present.get(name).is_some_and(|text| old.get(name).is_none_or(|base| !base.lines().eq(text.lines())))
    };
    let table = |name: &String| name.replace(".yaml", ".csv");
    let matched = matches(old, drafts);
    let mut moved = HashSet::new();
    for (draft, &before) in drafts.iter().zip(&matched) {
        let (mut text, mut rows, mut change) = (draft.text.clone(), draft.rows.clone(), Change::Added);
        let has_edits = before.is_some_and(|name| is_edited(name) || is_edited(&table(name)));
        if let Some(name) = before {
            let has_same_rows = old.get(&table(name)) == draft.rows.as_ref().map(|(_, text)| text);
            change = if content(&old[name]) == content(&draft.text) && has_same_rows {
                Change::Same
            } else {
                Change::Changed
            };
            moved.extend([name.clone(), table(name)]);
            match present.get(name) {
                None if change == Change::Same => change = Change::Deleted,
                Some(edited) if is_edited(name) => {
                    let has_conflict;
                    (text, has_conflict) = merge(&old[name], edited, &draft.text);
                    change = if has_conflict { Change::Conflict } else { change };
                }
                _ => {}
            }
            if is_edited(&table(name)) {
                rows = Some((table(&draft.name), present[&table(name)].clone()));
                change = if has_same_rows { change } else { Change::Conflict };
            }
        }
        if change == Change::Conflict {
            revision.write.extend(
                record(std::slice::from_ref(draft)).into_iter().map(|(name, text)| (name + ".new", text)),
            );
        }
        if change != Change::Deleted {
            revision.write.extend([(draft.name.clone(), text)].into_iter().chain(rows));
        }
        revision.steps.push(Revised {
            change,
            old: before.cloned(),
            new: Some(draft.name.clone()),
            is_edited: has_edits,
        });
    }
    revision.keep_the_rest(old, present, &moved, &is_edited);
    revision.mend_lemmas(&matched, drafts);
    revision
}

impl Revision {
    /// Removes old drafts that nobody touched, and moves aside any other file whose name is needed.
    fn keep_the_rest(
        &mut self,
        old: &Record,
        present: &Record,
        moved: &HashSet<String>,
        is_edited: &dyn Fn(&String) -> bool,
    ) {
        let has_edits = |name: &String| {
            let stem = name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem);
            [".yaml", ".csv"].iter().any(|ending| is_edited(&format!("{stem}{ending}"))) || is_edited(name)
        };
        for (name, text) in present {
            let is_kept = !moved.contains(name) && has_edits(name);
            let mut kept_as = is_kept.then(|| name.clone());
            if is_kept && self.write.get(name).is_some_and(|new| !new.lines().eq(text.lines())) {
                let is_free = |name: &String| !present.contains_key(name) && !self.write.contains_key(name);
                kept_as = (1..).map(|i| name.replacen('.', &format!("-kept{i}."), 1)).find(is_free);
                self.write.extend(kept_as.clone().map(|name| (name, text.clone())));
            } else if !is_kept && !self.write.contains_key(name) {
                self.remove.push(name.clone());
            }
            if !moved.contains(name)
                && (kept_as.as_ref() != Some(name) || old.contains_key(name))
                && (is_kept || name.ends_with(".yaml"))
            {
                let change = if is_kept { Change::Orphaned } else { Change::Removed };
                self.steps.push(Revised {
                    change,
                    old: Some(name.clone()),
                    new: kept_as,
                    is_edited: is_kept,
                });
            }
        }
    }

    /// No draft may cite one that the referee has deleted, or one by its old name.
    fn mend_lemmas(&mut self, matched: &[Option<&String>], drafts: &[Draft]) {
        let gone: HashSet<&str> = drafts
            .iter()
            .map(|draft| draft.name.as_str())
            .filter(|name| !self.write.contains_key(*name))
            .collect();
        let renamed: BTreeMap<&str, &str> = matched
            .iter()
            .zip(drafts)
            .filter_map(|(old, draft)| Some((old.as_ref()?.as_str(), draft.name.as_str())))
            .collect();
        for draft in drafts {
            let Some(text) = self.write.get_mut(&draft.name) else { continue };
            let (now, fresh) = (entries(text), entries(&draft.text));
            let Some(lines) = value(&now, "lemmas") else { continue };
            let is_edited = Some(lines) != value(&fresh, "lemmas");
            let words =
                lines.split([' ', '\n', ',', '[', ']']).filter(|word| !["", "-", "lemmas:"].contains(word));
            let cited: Vec<&str> = words.collect();
            let mended: Vec<&str> = cited
                .iter()
                .map(|name| renamed.get(name).filter(|_| is_edited).unwrap_or(name))
                .filter(|name| !gone.contains(*name))
                .copied()
                .collect();
            if mended != cited && !lines.contains(['#', '"', '\'']) {
                *text = text.replace(lines, &crate::spec::write::entry("lemmas", mended));
            }
        }
    }
}
