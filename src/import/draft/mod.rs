//! From statements to the text of their drafts. Each statement gets at least one, and each draft loads.
//!
//! Theorem 2 at line 17 of `paper.tex`, with the label `thirds`, becomes `paper-0017-thirds.yaml`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::document::{Manuscript, Role};
use super::reading::{Enunciation, Sequent, Tabulated};
use super::source::Place;
use crate::spec::parse_alone;
use crate::spec::write::entry;

mod claim;
mod domain;
mod spec;

const MAX_DRAFTS: usize = 10_000;
const MAX_LEMMAS: usize = 60;

#[derive(Clone, Debug)]
pub struct Draft {
    pub file: PathBuf,
    pub line: usize,
    pub label: Option<String>,
    pub title: String,
    /// A name for the spec's file, which no other draft of this import has.
    pub name: String,
    pub text: String,
    /// The name and the text of the file that its `rows` names.
    pub rows: Option<(String, String)>,
    pub guessed: Vec<String>,
    pub omits: Vec<String>,
    pub has_claim: bool,
}

/// A draft that later ones may cite.
struct Lemma {
    passage: usize,
    name: String,
    is_family: bool,
}

struct Drafter<'a> {
    document: &'a Manuscript,
    drafts: Vec<Draft>,
    lemmas: Vec<Lemma>,
    /// How often each name of a file, and each title, has been given out.
    names: HashMap<String, usize>,
    titles: HashMap<String, usize>,
}

pub fn drafts(document: &Manuscript, statements: &[Enunciation]) -> Vec<Draft> {
    let mut drafter = Drafter {
        document,
        drafts: Vec::new(),
        lemmas: Vec::new(),
        names: HashMap::new(),
        titles: HashMap::new(),
    };
    statements.iter().for_each(|statement| drafter.statement(statement));
    drafter.drafts
}

fn csv(rows: &Tabulated) -> String {
    let lines =
        rows.values.iter().map(|row| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(","));
    [rows.names.join(",")].into_iter().chain(lines).map(|line| line + "\n").collect()
}

fn without_repeats(sentences: Vec<String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    sentences.into_iter().filter(|sentence| seen.insert(sentence.clone())).collect()
}

impl Drafter<'_> {
    fn statement(&mut self, statement: &Enunciation) {
        let title = self.title(statement);
        let (mut omits, mut found) = (statement.omits.clone(), Vec::new());
        let is_identity =
            statement.printed.to_lowercase().contains("identit") || statement.printed.contains("rational");
        for sequent in &statement.sequents {
            for scope in domain::cases(&sequent.scope) {
                let keys =
                    |with_except| spec::keys(sequent, &scope, statement.role, is_identity, with_except);
                let loaded = |keys: spec::Keys| parse_alone(keys.text.as_bytes()).map(|_| keys);
                // A listed exception that the hypotheses leave out anyway is no value to confirm.
                match loaded(keys(true)).or_else(|_| loaded(keys(false))) {
                    Ok(keys) if self.drafts.len() + found.len() < MAX_DRAFTS => found.push((sequent, keys)),
                    Ok(_) => omits.push("The paper has too many claims; this one has no draft.".to_owned()),
                    Err(error) => omits.push(format!(
                        "The claim at line {} could not be stated: {}.",
                        sequent.at.line, error.message
                    )),
                }
            }
        }
        found.dedup_by(|(_, a), (b_finding, b)| a.text == b.text && b_finding.rows.is_none());
        if found.is_empty() {
            omits.extend(omits.is_empty().then(|| "No claim was found in its words.".to_owned()));
            let draft = self.blank(statement, &title, statement.at);
            return self.finish(Draft { omits, ..draft }, statement, None, "");
        }
        // What is said to exist may follow from the statement's own identities.
        found.sort_by_key(|(_, keys)| keys.is_existence);
        for (sequent, keys) in found {
            let draft = self.blank(statement, &title, sequent.at);
            let is_cited = |lemma: &&Lemma| {
                (statement.cites.contains(&lemma.passage) && lemma.passage != statement.passage)
                    || (keys.is_existence && lemma.is_family)
            };
            let is_general = keys.text.starts_with("for:") && sequent.rows.is_none();
            let lemmas = self
                .lemmas
                .iter()
                .filter(is_cited)
                .filter(|_| is_general)
                .take(MAX_LEMMAS)
                .map(|lemma| &lemma.name);
            let rows = sequent.rows.as_ref().map(|rows| (draft.name.replace(".yaml", ".csv"), csv(rows)));
            let claim = keys.text.clone()
                + &entry("rows", rows.as_ref().map(|(name, _)| name))
                + &entry("lemmas", lemmas);
            if is_general && !keys.text.contains("\nsweep: ") {
                self.lemmas.push(Lemma {
                    passage: statement.passage,
                    name: draft.name.clone(),
                    is_family: keys.is_family,
                });
            }
            let omits = std::mem::take(&mut omits).into_iter().chain(keys.omits).collect();
            let doubt = (keys.guesses.is_empty() && !statement.omits.is_empty())
                .then(|| "What was not read is taken not to limit this claim.".to_owned());
            let guessed = keys.guesses.into_iter().chain(doubt).collect();
            self.finish(
                Draft { rows, omits, guessed, has_claim: true, ..draft },
                statement,
                Some(sequent),
                &claim,
            );
        }
    }

    /// Unique in the paper, but for the parts of one proof.
    fn title(&mut self, statement: &Enunciation) -> String {
        let at = statement.at;
        let title = if statement.title.is_empty() {
            format!("Text at line {}", at.line)
        } else {
            statement.title.clone()
        };
        let count = self.titles.entry(title.clone()).and_modify(|count| *count += 1).or_insert(1);
        match *count {
            _ if statement.role == Role::Proof => title,
            1 => title,
            count if title.contains(" at line ") => format!("{title} ({count})"),
            _ => format!("{title} at line {}", at.line),
        }
    }

    fn blank(&mut self, statement: &Enunciation, title: &str, at: Place) -> Draft {
        let (file, label) =
            (self.document.files[at.file as usize].clone(), self.document.label(statement.passage, at));
        let safe = |text: &str| {
            let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
            words.flat_map(|word| word.chars().chain(['-'])).take(40).collect::<String>()
        };
        let stem = format!(
            "{}{:04}-{}",
            safe(&file.file_stem().unwrap_or_default().to_string_lossy()),
            at.line,
            safe(label.as_deref().unwrap_or(""))
        );
        let stem = stem.trim_end_matches('-');
        // Labels may differ in case alone, which some file systems ignore.
        let name = match *self.names.entry(stem.to_lowercase()).and_modify(|count| *count += 1).or_insert(1) {
            1 => format!("{stem}.yaml"),
            count => format!("{stem}_{count}.yaml"),
        };
        let (text, rows, guessed, omits) = Default::default();
        Draft {
            file,
            line: at.line as usize,
            label,
            title: title.to_owned(),
            name,
            text,
            rows,
            guessed,
            omits,
            has_claim: false,
        }
    }

    fn finish(&mut self, mut draft: Draft, statement: &Enunciation, sequent: Option<&Sequent>, claim: &str) {
        (draft.guessed, draft.omits) = (without_repeats(draft.guessed), without_repeats(draft.omits));
        // As seen from the main file, so that no path of this machine enters a draft.
        let folder = self.document.files[0].parent().unwrap_or(Path::new(""));
        let file = crate::text::slashed(draft.file.strip_prefix(folder).unwrap_or(&draft.file));
        let label = draft.label.iter().map(|label| format!(", label {label}")).collect::<String>();
        let printed = sequent.and_then(|sequent| sequent.printed.as_ref()).unwrap_or(&statement.printed);
        draft.text = [
            entry("title", [&draft.title]),
            entry("source", [format!("{file}, line {}{label}", draft.line)]),
            entry("printed", Some(printed).filter(|printed| !printed.is_empty())),
            entry("digest", [&self.document.digest]),
            entry("omits", &draft.omits),
            entry("guessed", &draft.guessed),
            claim.to_owned(),
        ]
        .concat();
        self.drafts.push(draft);
    }
}
