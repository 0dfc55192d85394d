//! A verdict in a few words, with all that qualifies it: "checked to 10,000, not proved".

use crate::report::math::PrintScope;
use crate::report::model::{Mark, Text, say};
use crate::spec::Spec;
use crate::text::{counted, grouped};
use crate::verify::{Outcome, Verdict};

pub fn mark(outcome: &Outcome) -> Mark {
    match (&outcome.verdict, outcome.spec.erratum) {
        _ if outcome.spec.claims_nothing() => Mark::NotExamined,
        (Verdict::Undecided(_), _) => Mark::Undecided,
        (Verdict::Refuted(_), true) => Mark::Erratum,
        (Verdict::Refuted(_), false) => Mark::Refuted,
        (_, true) => Mark::NotRefuted,
        _ if !outcome.spec.omits.is_empty() => Mark::InPart,
        (Verdict::Proved(_) | Verdict::ProvedRows(_), false) => Mark::Proved,
        (Verdict::Checked { .. }, false) => Mark::Checked,
    }
}

/// Whether even a summary shows the spec in full.
pub fn is_shown_in_summary(outcome: &Outcome) -> bool {
    !(outcome.is_expected() || outcome.spec.claims_nothing()) || !outcome.spec.warnings.is_empty()
}

pub fn exceptions(outcome: &Outcome) -> usize {
    outcome.spec.claim.covering().map_or(0, |covering| covering.except.len())
}

pub fn label(outcome: &Outcome) -> String {
    let verdict = match &outcome.verdict {
        _ if outcome.spec.claims_nothing() => return "undecided: not examined".to_owned(),
        Verdict::Proved(_) | Verdict::ProvedRows(_) => "proved".to_owned(),
        Verdict::Checked { bound, .. } => format!("checked to {}, not proved", grouped(bound)),
        Verdict::Refuted(_) => "refuted".to_owned(),
        Verdict::Undecided(_) => "undecided".to_owned(),
    };
    let expectation = match mark(outcome) {
        Mark::Erratum => ", as expected of an erratum",
        Mark::NotRefuted => ", although it is marked as an erratum",
        Mark::InPart => ", for a part of what the source claims",
        _ => "",
    };
    format!("{verdict}{expectation}{}", guess_remark(is_guessed(&outcome.spec)))
}

/// What follows a verdict that rests on a guess of `import`.
pub fn guess_remark(is_guessed: bool) -> &'static str {
    if is_guessed { " (as imported, with guesses)" } else { "" }
}

/// "every q up to 4,000,000,000", for a claim that is checked.
pub fn extent(outcome: &Outcome) -> Option<Text> {
    let Verdict::Checked { bound, values } = &outcome.verdict else { return None };
    let (claim, bound) = (&outcome.spec.claim, grouped(bound));
    let extent = match claim.variables.len() {
        1 => say!["up to ", PrintScope::of(claim).variable(0), format!(" = {bound}")],
        _ => say![format!("with every variable at most {bound}")],
    };
    let [one, several] = if claim.variables.len() == 1 { ["value", "values"] } else { ["point", "points"] };
    Some(extent.then(values.as_ref().map(|count| format!(" ({})", counted(count, one, several)))))
}

pub fn is_guessed(spec: &Spec) -> bool {
    !spec.guessed.is_empty() || spec.using.iter().any(|family| !family.guessed.is_empty())
}

/// What `import` guessed in this spec, and in the families that it uses.
pub fn guesses(spec: &Spec) -> Vec<Text> {
    let inherited = spec.using.iter().flat_map(|family| {
        family.guessed.iter().map(|guess| say!["In ", family.path.as_path(), ": ", guess.as_str()])
    });
    spec.guessed.iter().map(|guess| guess.as_str().into()).chain(inherited).collect()
}
