//! The counts by verdict, and a line for each spec that a reader should not overlook.

use super::verdict::{GUESSED, extent, is_guessed, label, mark};
use super::{doubt, refutation};
use crate::report::math::Scope;
use crate::report::model::{Group, Inline, Line, Mark, say, strong};
use crate::spec::InputError;
use crate::text::{counted, grouped};
use crate::verify::{Outcome, Verdict};

/// For the groups that tell of nothing wrong. The others are never cut.
const MOST_LINES: usize = 24;

pub fn counts(outcomes: &[Outcome]) -> Vec<(Mark, usize)> {
    let count = |wanted| (wanted, outcomes.iter().filter(|outcome| mark(outcome) == wanted).count());
    Mark::ALL.into_iter().map(count).filter(|(_, count)| *count > 0).collect()
}

pub fn conclusion(outcomes: &[Outcome], counts: &[(Mark, usize)], errors: &[InputError]) -> Vec<Line> {
    let phrases = counts.iter().map(|&(mark, count)| match mark {
        Mark::Erratum => say![counted(count, "erratum", "errata"), " refuted as expected"],
        Mark::NotRefuted => say![counted(count, "erratum", "errata"), " ", Inline::Mark(mark)],
        Mark::Checked => say![grouped(count), " ", Inline::Mark(mark), " to a bound"],
        _ => say![grouped(count), " ", Inline::Mark(mark)],
    });
    let phrases = phrases.reduce(|line, phrase| say![line, ", ", phrase]).map(|line| say![": ", line]);
    let as_expected = !outcomes.is_empty() && errors.is_empty() && outcomes.iter().all(Outcome::is_expected);
    let mut lines = vec![say![
        strong(&counted(outcomes.len(), "spec", "specs")),
        phrases,
        ".",
        as_expected.then_some(" Nothing is unexpected."),
    ]];
    let guessed = outcomes.iter().filter(|outcome| is_guessed(&outcome.spec)).count();
    if guessed > 0 && outcomes.len() > 1 {
        let verdicts = counted(guessed, "verdict rests", "verdicts rest");
        lines.push(say![verdicts, " on what import guessed, which may not be what the author meant."]);
    }
    if !errors.is_empty() {
        lines.push(say![strong("Bad input"), " in ", counted(errors.len(), "place", "places"), "."]);
    }
    lines
}

pub fn groups(outcomes: &[Outcome], errors: &[InputError]) -> Vec<Group> {
    let group = |title: &str, most: usize, wanted: &dyn Fn(&Outcome) -> bool| {
        let members = || outcomes.iter().filter(|outcome| wanted(outcome));
        let lines: Vec<_> = members().take(most).map(|o| (o.spec.path.clone(), headline(o))).collect();
        Group { title: title.to_owned(), left_out: members().count() - lines.len(), lines }
    };
    let place = |error: &InputError| format!("line {}, column {}: ", error.line, error.column);
    let cause = |error: &InputError| error.message.split_whitespace().collect::<Vec<_>>().join(" ");
    let bad_input = errors.iter().map(|error| (error.path.clone(), say![place(error), cause(error)]));
    let qualified = |o: &Outcome| mark(o) == Mark::Proved && (exceptions(o) > 0 || is_guessed(&o.spec));
    let groups = [
        group("Errata: false as printed", usize::MAX, &|o| mark(o) == Mark::Erratum),
        group("Checked to a bound, not proved", MOST_LINES, &|o| mark(o) == Mark::Checked),
        group("Proved, with a proviso", MOST_LINES, &qualified),
        group("Unexpected", usize::MAX, &|o| !o.is_expected()),
        Group { title: "Bad input".to_owned(), lines: bad_input.collect(), left_out: 0 },
    ];
    groups.into_iter().filter(|group| !group.lines.is_empty()).collect()
}

fn headline(outcome: &Outcome) -> Line {
    let searched = match exceptions(outcome) {
        0 => None,
        count => Some(say!["; ", counted(count, "exception rests", "exceptions rest"), " on a search"]),
    };
    let line = match &outcome.verdict {
        Verdict::Proved(_) | Verdict::Checked { .. } if outcome.spec.erratum => return label(outcome).into(),
        Verdict::Proved(_) => say!["proved", searched],
        Verdict::Checked { .. } => say![extent(outcome), searched],
        Verdict::Refuted(found) => {
            say![(!outcome.spec.erratum).then_some("refuted: "), refutation::headline(outcome, found)]
        }
        Verdict::Undecided(why) => say!["undecided: ", doubt::reason(why, &Scope::of(&outcome.spec.claim))],
    };
    line.then(is_guessed(&outcome.spec).then(|| format!(" ({GUESSED})")))
}

fn exceptions(outcome: &Outcome) -> usize {
    outcome.spec.claim.covering().map_or(0, |covering| covering.except.len())
}
