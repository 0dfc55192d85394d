//! Importing a paper into a folder of drafts. The folder keeps a record of the drafts as they were written, so
//! that an update to the second version of `paper.tex` can tell a referee's edits from the author's.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::Path;

use serde_json::json;

use super::failure::Failure;
use super::files;
use crate::import::revision::{self, Record, Revised};
use crate::import::{self, Draft, Import, MAX_BYTES};
use crate::spec::decode;
use crate::text::printable_path;

/// For each paper, its drafts as they were written. Its dot keeps it out of a search for specs.
const RECORD: &str = ".imported.json";

/// Writes the drafts and the record of them. An update also gives what became of each draft.
pub fn import(
    paper: &Path,
    folder: &Path,
    is_update: bool,
) -> Result<(Import, Option<Vec<Revised>>), Failure> {
    let included =
        |path: &Path| if path.is_file() { decoded(path) } else { Err("there is no such file".to_owned()) };
    let found = import::import(paper, &read(paper)?, &included);
    let (record_path, fresh) = (folder.join(RECORD), revision::record(&found.drafts));
    let mut records = read_records(&record_path)?;
    let name = paper.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let steps = if is_update {
        // A revised paper may have a new name.
        let old =
            if records.len() == 1 { records.pop_first().map(|(_, old)| old) } else { records.remove(&name) };
        Some(update(folder, &old.unwrap_or_default(), &fresh, &found.drafts)?)
    } else {
        let placed: Vec<_> = fresh.iter().map(|(name, text)| (folder.join(name), text.as_str())).collect();
        let advice = if records.contains_key(&name) { ", or use --update to keep your edits" } else { "" };
        files::create_missing(&placed, advice)?;
        None
    };
    if !fresh.is_empty() || record_path.exists() {
        records.entry(name).or_default().extend(fresh);
        files::replace(&record_path, &format!("{:#}\n", json!(records)))?;
    }
    Ok((found, steps))
}

fn update(folder: &Path, old: &Record, fresh: &Record, drafts: &[Draft]) -> Result<Vec<Revised>, Failure> {
    let mut present = Record::new();
    // The record may have been edited, and must not lead out of the folder.
    let is_plain = |name: &&String| Path::new(name).file_name() == Some(name.as_ref());
    for name in old.keys().chain(fresh.keys()).filter(is_plain).filter(|name| folder.join(name).exists()) {
        present.insert(name.clone(), read(&folder.join(name))?);
    }
    let revision = revision::revise(old, &present, drafts);
    // An edited draft is written under its new name before its old name is given to another.
    let (new, taken): (Vec<_>, Vec<_>) =
        revision.write.iter().partition(|(name, _)| !present.contains_key(*name));
    for (name, text) in new.into_iter().chain(taken).filter(|(name, text)| present.get(*name) != Some(text)) {
        files::replace(&folder.join(name), text)?;
    }
    revision.remove.iter().try_for_each(|name| files::remove(&folder.join(name)))?;
    Ok(revision.steps)
}

fn read_records(path: &Path) -> Result<BTreeMap<String, Record>, Failure> {
    match fs::read(path) {
        Ok(bytes) => {
            serde_json::from_slice(&bytes).map_err(|error| Failure::file("read", path, &error.into()))
        }
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(BTreeMap::new())
        }
        Err(error) => Err(Failure::file("read", path, &error)),
    }
}

fn read(path: &Path) -> Result<String, Failure> {
    decoded(path).map_err(|why| Failure::Usage(format!("cannot read {}: {why}", printable_path(path))))
}

fn decoded(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.to_string())? > MAX_BYTES {
        return Err("it is larger than the limit of 8 MB".to_owned());
    }
    let text = decode::leniently(&bytes).filter(|text| !text.starts_with("%PDF"));
    text.ok_or_else(|| {
        "it is not LaTeX or Markdown text; unpack an archive, and use the source of a PDF".to_owned()
    })
}
