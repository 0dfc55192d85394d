//! All that is said about one spec, in order: its source, the claim as it was read, the verdict with
//! what qualifies it, and then the evidence.

use super::claim::{citation, claim, kind_name, statement_of};
use super::provisos::{self, MOST_CHARACTERS, flowed};
use super::verdict::{exceptions, extent, label, mark};
use super::{classes, covering, picture, proof, refutation, remarks, rows, undecided};
use crate::report::math::PrintScope;
use crate::report::model::{Block, Entry, Inline, Mark, Text, code, paragraph, say, strong};
use crate::text::grouped;
use crate::verify::{Finding, Outcome, Status, Verdict};

const MOST_OBLIGATIONS: usize = 500;

/// What an entry has beyond the claim and the verdict.
#[derive(Clone, Copy)]
pub struct EntryOptions {
    /// The obligations of a proved claim too.
    pub obligations: bool,
    pub proofs: bool,
    /// The statement as its source prints it.
    pub quotes: bool,
    /// In a report by statement, evidence is shown only with `obligations` or `proofs`.
    pub by_statement: bool,
}

pub fn entry(outcome: &Outcome, correction: Option<&Outcome>, options: EntryOptions) -> Entry {
    let (spec, scope) = (&outcome.spec, PrintScope::of(&outcome.spec.claim));
    let (mut body, mut evidence) = (Vec::new(), Vec::new());
    let has_evidence = options.obligations || options.proofs || !options.by_statement;
    for (key, text) in [("Source:", &spec.source), ("Note:", &spec.note)] {
        body.extend(text.as_deref().map(|text| paragraph![strong(key), " ", flowed(text, MOST_CHARACTERS)]));
    }
    let printed = spec.printed.as_deref().filter(|_| options.quotes).map(provisos::quoted);
    if spec.claims_nothing() {
        body.extend(printed.map(|printed| paragraph![strong("As printed:"), " ", printed]));
    } else {
        let beside = correction.filter(|_| options.proofs && printed.is_none());
        match (printed, beside) {
            (Some(printed), _) => body.push(Block::Beside([
                (strong("As printed").into(), vec![Block::Paragraph(printed)]),
                (strong("As read").into(), claim(spec, &scope)),
            ])),
            (None, Some(correction)) => body.push(comparison(outcome, correction)),
            (None, None) => body.extend(claim(spec, &scope)),
        }
        body.extend(provisos::warnings(spec));
        body.extend(verdict(outcome, &scope));
        body.extend(remarks::remarks(outcome, &scope));
        body.extend(rows::table(outcome, &scope));
        if let (Some(path), None) = (spec.correction.as_deref(), beside) {
            let its_verdict = correction.map(|correction| format!(", which is {}", label(correction)));
            body.push(paragraph![strong("Correction:"), " ", path, its_verdict, "."]);
        }
        body.extend(covering::gaps(outcome, &scope));
        evidence.extend(options.proofs.then(|| proof::proof(outcome)).flatten());
        let is_proved = matches!(outcome.verdict, Verdict::Proved(_) | Verdict::ProvedRows(_));
        if options.obligations || (has_evidence && !is_proved) {
            evidence.extend(obligations(outcome, &scope));
        }
    }
    body.extend(provisos::omitted(spec));
    body.extend(provisos::guessed(spec));
    let classes = has_evidence.then(|| classes::classes(outcome, &scope)).flatten();
    evidence.splice(..0, classes);
    body.extend(options.proofs.then(|| picture::picture(outcome, &scope).map(Block::Picture)).flatten());
    Entry { path: spec.path.clone(), mark: mark(outcome), label: label(outcome), body, evidence }
}

/// An erratum beside its correction.
fn comparison(erratum: &Outcome, correction: &Outcome) -> Block {
    let stated = |outcome: &Outcome| claim(&outcome.spec, &PrintScope::of(&outcome.spec.claim));
    let title =
        say![strong("Corrected"), " in ", citation(&erratum.spec, &correction.spec), ": ", label(correction)];
    Block::Beside([(strong("As printed").into(), stated(erratum)), (title, stated(correction))])
}

fn verdict(outcome: &Outcome, scope: &PrintScope) -> Vec<Block> {
    let mut blocks = match &outcome.verdict {
        Verdict::Refuted(found) => return refutation::explanation(outcome, found, scope),
        Verdict::Undecided(why) => return undecided::explanation(outcome, why, scope),
        Verdict::Proved(_) => vec![paragraph![strong("Proved"), " on the whole domain."]],
        Verdict::ProvedRows(_) => {
            vec![paragraph![strong("Proved"), " at every row that the hypotheses select."]]
        }
        Verdict::Checked { .. } => {
            vec![paragraph![
                strong("Checked"),
                " ",
                extent(outcome),
                ". This is a finite check, not a proof."
            ]]
        }
    };
    if let Some(folder) = outcome.recorded_in() {
        blocks.push(paragraph![
            "This rests on the sweep that the state folder ",
            code(&folder.to_string_lossy()),
            " records. Its claim, checksums and parts were checked, and the sweep was not run again.",
        ]);
    }
    if exceptions(outcome) > 0 {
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

fn obligations(outcome: &Outcome, scope: &PrintScope) -> Option<Block> {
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
    let mut body = vec![Block::Table { head: ["verdict", "kind", "statement"].map(Text::from).into(), rows }];
    if left_out > 0 {
        body.push(paragraph![
            format!("{} more are listed under ", grouped(left_out)),
            code("--format json"),
            "."
        ]);
    }
    (!outcome.findings.is_empty()).then(|| Block::Section("Obligations".to_owned(), body))
}

fn row(finding: &Finding, outcome: &Outcome, scope: &PrintScope) -> Vec<Text> {
    let (mark, remark) = match &finding.status {
        Status::Proved => (Mark::Proved, None),
        Status::Checked => (Mark::Checked, None),
        Status::Refuted(found) if matches!(&outcome.verdict, Verdict::Refuted(shown) if shown.point == found.point) => {
            (Mark::Refuted, None)
        }
        Status::Refuted(found) => (Mark::Refuted, Some(say!["; false at ", scope.point(&found.point)])),
        Status::Undecided(why) if matches!(&outcome.verdict, Verdict::Undecided(said) if said == why) => {
            (Mark::Undecided, None)
        }
        Status::Undecided(why) => (Mark::Undecided, Some(say!["; ", undecided::reason(why, scope)])),
    };
    vec![
        Inline::Mark(mark).into(),
        kind_name(finding.obligation.kind).into(),
        say![statement_of(&finding.obligation, &outcome.spec.claim, scope), remark],
    ]
}
