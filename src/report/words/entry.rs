//! All that is said about one spec, in order.

use super::claim::{claim, family_name, kind_name, statement_of};
use super::verdict::{extent, guesses, label, mark};
use super::{Depth, covering, doubt, picture, proof, refutation};
use crate::report::math::Scope;
use crate::report::model::{Block, Entry, Inline, Line, Mark, code, paragraph, say, strong};
use crate::spec::Spec;
use crate::text::grouped;
use crate::verify::{Finding, Outcome, Status, Verdict};

const MOST_OBLIGATIONS: usize = 500;
/// Of a source or a note.
const MOST_CHARACTERS: usize = 4_000;

pub fn entry(outcome: &Outcome, correction: Option<&Outcome>, depth: Depth) -> Entry {
    let (spec, scope) = (&outcome.spec, Scope::of(&outcome.spec.claim));
    let mut body = Vec::new();
    body.extend(spec.source.as_deref().map(|source| paragraph![strong("Source:"), " ", prose(source)]));
    body.extend(spec.note.as_deref().map(|note| paragraph![strong("Note:"), " ", prose(note)]));
    body.extend(caution(spec));
    let beside = correction.filter(|_| depth.proofs);
    match beside {
        Some(correction) => body.push(comparison(outcome, correction)),
        None => body.extend(claim(spec, &scope)),
    }
    body.extend(settlement(outcome, &scope));
    if let (Some(path), None) = (spec.correction.as_deref(), beside) {
        let verdict = correction.map(|correction| format!(", which is {}", label(correction)));
        body.push(paragraph![strong("Correction:"), " ", path, verdict, "."]);
    }
    body.extend(covering::gaps(outcome, &scope));
    if depth.proofs {
        body.extend(picture::picture(outcome, &scope).map(Block::Picture));
    }
    body.extend(depth.proofs.then(|| proof::proof(outcome)).flatten());
    body.extend(covering::classes(outcome, &scope));
    if depth.obligations || !matches!(outcome.verdict, Verdict::Proved(_)) {
        body.extend(obligations(outcome, &scope));
    }
    Entry { path: spec.path.clone(), mark: mark(outcome), label: label(outcome), body }
}

/// An erratum beside its correction.
fn comparison(erratum: &Outcome, correction: &Outcome) -> Block {
    let stated = |outcome: &Outcome| claim(&outcome.spec, &Scope::of(&outcome.spec.claim));
    let title = say![
        strong("Corrected"),
        " in ",
        family_name(&erratum.spec, &correction.spec),
        ": ",
        label(correction)
    ];
    Block::Beside([(strong("As printed").into(), stated(erratum)), (title, stated(correction))])
}

/// A user's text as one paragraph.
fn prose(text: &str) -> String {
    let words = text.split([' ', '\n', '\t']).filter(|word| !word.is_empty());
    let mut flowed = words.collect::<Vec<_>>().join(" ");
    if let Some((end, _)) = flowed.char_indices().nth(MOST_CHARACTERS) {
        flowed.replace_range(end.., " [...]");
    }
    flowed
}

fn caution(spec: &Spec) -> Vec<Block> {
    let guesses = guesses(spec);
    if guesses.is_empty() {
        return Vec::new();
    }
    let warning = " The verdict is about this reading of the source, which may not be the author's. Compare \
                   the two before you quote it.";
    vec![
        Block::Caution(say![strong("Import guessed part of this claim."), warning]),
        Block::List(guesses.into_iter().map(|guess| vec![Block::Paragraph(guess)]).collect()),
    ]
}

fn settlement(outcome: &Outcome, scope: &Scope) -> Vec<Block> {
    let mut blocks = match &outcome.verdict {
        Verdict::Refuted(found) => return refutation::explanation(outcome, found, scope),
        Verdict::Undecided(why) => return doubt::explanation(outcome, why, scope),
        Verdict::Proved(_) => vec![paragraph![strong("Proved"), " on the whole domain."]],
        Verdict::Checked { .. } => {
            vec![paragraph![
                strong("Checked"),
                " ",
                extent(outcome),
                ". This is a finite check, not a proof."
            ]]
        }
    };
    if outcome.spec.claim.covering().is_some_and(|covering| !covering.except.is_empty()) {
        blocks.push(paragraph!["That the listed exceptions do fail rests on a search, not on the kernel."]);
    }
    if outcome.spec.erratum {
        blocks.push(Block::Caution(say![
            "The spec says ",
            code("expect: refuted"),
            ", but no counterexample was found. Compare it with its source, or remove that line.",
        ]));
    }
    blocks
}

fn obligations(outcome: &Outcome, scope: &Scope) -> Option<Block> {
    // Where there is no room for all, those that are proved make way.
    let mut room = MOST_OBLIGATIONS;
    let crowded = outcome.findings.len() > room;
    let shown = outcome.findings.iter().filter(|finding| {
        let shown =
            room > 0 && !(crowded && room < MOST_OBLIGATIONS / 2 && matches!(finding.status, Status::Proved));
        room -= usize::from(shown);
        shown
    });
    let rows: Vec<_> = shown.map(|finding| row(finding, outcome, scope)).collect();
    let left_out = outcome.findings.len() - rows.len();
    let mut body = vec![Block::Table { head: vec!["verdict", "kind", "statement"], rows }];
    if left_out > 0 {
        body.push(paragraph![
            format!("{} more are listed under ", grouped(left_out)),
            code("--format json"),
            "."
        ]);
    }
    (!outcome.findings.is_empty()).then(|| Block::Section("Obligations".to_owned(), body))
}

fn row(finding: &Finding, outcome: &Outcome, scope: &Scope) -> Vec<Line> {
    let (mark, remark) = match &finding.status {
        Status::Proved => (Mark::Proved, None),
        Status::Checked => (Mark::Checked, None),
        Status::Refuted(found) if found.point.is_empty() => (Mark::Refuted, None),
        Status::Refuted(found) => (Mark::Refuted, Some(say!["; false at ", scope.point(&found.point)])),
        Status::Undecided(why) if matches!(&outcome.verdict, Verdict::Undecided(said) if said == why) => {
            (Mark::Undecided, None)
        }
        Status::Undecided(why) => (Mark::Undecided, Some(say!["; ", doubt::reason(why, scope)])),
    };
    vec![
        Inline::Mark(mark).into(),
        kind_name(finding.obligation.kind).into(),
        say![statement_of(&finding.obligation, &outcome.spec.claim, scope), remark],
    ]
}
