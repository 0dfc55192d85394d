//! The counts, as in "6 specs: 5 proved, 1 refuted", and a line for each spec or statement that a
//! reader should not overlook.

use std::collections::{BTreeMap, BTreeSet};

use super::statement::{PrintedStatement, heading};
use super::verdict::{exceptions, extent, guess_remark, is_guessed, label, mark};
use super::{provisos, refutation, undecided};
use crate::report::math::PrintScope;
use crate::report::model::{Group, Inline, Mark, Severity, Text, code, say, strong};
use crate::spec::{InputError, Warning, warnings};
use crate::text::{counted, grouped};
use crate::verify::{Outcome, Verdict};

pub const VERDICT_KEY: &str = "Proved means true on the whole domain, by a certificate that the kernel of \
    esc-verify has checked. Checked means true up to a bound, which is no proof. Refuted means false at the \
    point shown, and an erratum is a claim that is stored as printed and known to be false.";
pub const STATEMENT_KEY: &str = "Each verdict is on our reading, which stands beside the printed words. \
    False means that the statement, or a step of its proof, fails at the point shown. Verified means that \
    all of it is proved, by certificates that the kernel of esc-verify has checked, or is checked up to the \
    bound that it states. Verified in part means that something is left out or undecided. Of a statement \
    that is read but undecided, or not examined, this report says nothing either way.";

/// Of what a statement omits, in its line of a summary.
const MOST_CHARACTERS: usize = 160;

pub fn conclusion(
    outcomes: &[Outcome],
    statements: Option<&[PrintedStatement]>,
    errors: &[InputError],
) -> Vec<Text> {
    let warned = warnings(outcomes.iter().map(|outcome| &outcome.spec)).len();
    let is_clean = |outcome: &Outcome| outcome.is_expected() && outcome.spec.omits.is_empty();
    let as_expected =
        !outcomes.is_empty() && errors.is_empty() && warned == 0 && outcomes.iter().all(is_clean);
    let counts = statements.map_or_else(|| by_verdict(outcomes), by_standing);
    let mut lines = vec![counts.then(as_expected.then_some(" Nothing is unexpected."))];
    let guessed = match statements {
        Some(statements) => statements.iter().filter(|statement| statement.is_guessed()).count(),
        None => outcomes.iter().filter(|outcome| is_guessed(&outcome.spec)).count(),
    };
    if guessed > 0 && outcomes.len() > 1 {
        let verdicts = counted(guessed, "verdict rests", "verdicts rest");
        lines.push(say![verdicts, " on what import guessed, which may not be what the author meant."]);
    }
    if warned > 0 {
        let count = strong(&counted(warned, "warning", "warnings"));
        lines.push(say![count, ": a claim may not have been read as it was meant."]);
    }
    if !errors.is_empty() {
        let lost = statements.map(|_| " What those files claim is in none of the counts.");
        lines.push(say![strong("Bad input"), " in ", counted(errors.len(), "place", "places"), ".", lost]);
    }
    lines
}

fn by_verdict(outcomes: &[Outcome]) -> Text {
    let mut counts = BTreeMap::<Mark, usize>::new();
    outcomes.iter().for_each(|outcome| *counts.entry(mark(outcome)).or_default() += 1);
    let phrases = counts.into_iter().map(|(mark, count)| match mark {
        Mark::Erratum => say![counted(count, "erratum", "errata"), " refuted as expected"],
        Mark::NotRefuted => say![counted(count, "erratum", "errata"), " ", Inline::Mark(mark)],
        Mark::Checked => say![grouped(count), " ", Inline::Mark(mark), " to a bound"],
        _ => say![grouped(count), " ", Inline::Mark(mark)],
    });
    let phrases = phrases.reduce(|line, phrase| say![line, ", ", phrase]).map(|line| say![": ", line]);
    say![strong(&counted(outcomes.len(), "spec", "specs")), phrases, "."]
}

fn by_standing(statements: &[PrintedStatement]) -> Text {
    let standings = [Mark::Verified, Mark::False, Mark::InPart, Mark::Undecided, Mark::NotExamined];
    let phrases = standings.into_iter().filter_map(|standing| {
        let members = || statements.iter().filter(|statement| statement.standing() == standing);
        let bounded =
            members().filter(|statement| standing == Mark::Verified && statement.is_bounded()).count();
        let bounded = (bounded > 0).then(|| format!(" ({} only to a bound)", grouped(bounded)));
        let (count, is_undecided) = (members().count(), standing == Mark::Undecided);
        let space = if is_undecided { " read but " } else { " " };
        (count > 0 || !is_undecided).then(|| say![grouped(count), space, Inline::Mark(standing), bounded])
    });
    let phrases = phrases.reduce(|line, phrase| say![line, ", ", phrase]);
    say![strong(&counted(statements.len(), "statement", "statements")), ": ", phrases, "."]
}

pub fn provenance(outcomes: &[Outcome], of_specs: Option<&str>) -> Text {
    let digests: BTreeSet<&str> =
        outcomes.iter().filter_map(|outcome| outcome.spec.digest.as_deref()).collect();
    let listed = Text::some_of(digests.iter().map(|digest| code(digest)), 8);
    let hash = match digests.len() {
        0 => of_specs.map(|digest| say![" Hash of the spec files: ", code(digest), "."]),
        1 => Some(say![" Hash of the source: ", listed, "."]),
        _ => Some(say![
            " The specs come from different sources, or versions of one, with the hashes ",
            listed,
            "."
        ]),
    };
    say![concat!("Made by esc-verify ", env!("CARGO_PKG_VERSION"), "."), hash]
}

pub fn groups(
    outcomes: &[Outcome],
    statements: Option<&[PrintedStatement]>,
    errors: &[InputError],
) -> Vec<Group> {
    let mut groups = statements.map_or_else(|| of_specs(outcomes), of_statements);
    let warnings = warnings(outcomes.iter().map(|outcome| &outcome.spec));
    let placed = |fault: &Warning| say![fault.path.as_path(), ": ", provisos::placed(fault)];
    for (title, faults) in [("Warnings", &warnings[..]), ("Bad input", errors)] {
        groups.push(Group { title, lines: faults.iter().map(placed).collect(), severity: Severity::Fault });
    }
    groups.retain(|group| !group.lines.is_empty());
    groups
}

fn of_specs(outcomes: &[Outcome]) -> Vec<Group> {
    let group = |title, severity, wanted: &dyn Fn(&Outcome) -> bool| {
        let members = outcomes.iter().filter(|outcome| wanted(outcome));
        let lines = members.map(|outcome| say![outcome.spec.path.as_path(), ": ", headline(outcome)]);
        Group { title, lines: lines.collect(), severity }
    };
    let qualified = |o: &Outcome| mark(o) == Mark::Proved && (exceptions(o) > 0 || is_guessed(&o.spec));
    vec![
        group("Errata: false as printed", Severity::Routine, &|o| mark(o) == Mark::Erratum),
        group("Checked to a bound, not proved", Severity::Routine, &|o| mark(o) == Mark::Checked),
        group("Proved, with a proviso", Severity::Routine, &qualified),
        group(heading(Mark::InPart), Severity::Gap, &|o| mark(o) == Mark::InPart),
        group("Unexpected", Severity::Fault, &|o| !o.is_expected()),
    ]
}

/// Each statement that is not verified, with the findings that keep it from being so.
fn of_statements(statements: &[PrintedStatement]) -> Vec<Group> {
    let line = |statement: &PrintedStatement| {
        let is_false = |outcome: &&&Outcome| matches!(outcome.verdict, Verdict::Refuted(_));
        let more = statement.outcomes.iter().skip(1).filter(is_false).count();
        let more =
            (more > 0).then(|| format!("; {} false too", counted(more, "more part is", "more parts are")));
        say![statement.name(), ": ", headline(statement.outcomes[0]), more]
    };
    let group = |standing| {
        let members = statements.iter().filter(|statement| statement.standing() == standing);
        let (title, severity) = match standing {
            Mark::False => ("What is false, in brief", Severity::Fault),
            _ => (heading(standing), Severity::Gap),
        };
        Group { title, lines: members.map(line).collect(), severity }
    };
    [Mark::False, Mark::InPart, Mark::Undecided, Mark::NotExamined].map(group).into()
}

fn headline(outcome: &Outcome) -> Text {
    let searched = match exceptions(outcome) {
        0 => None,
        count => Some(say!["; ", counted(count, "exception rests", "exceptions rest"), " on a search"]),
    };
    let omitted = || provisos::flowed(&outcome.spec.omits.join("; "), MOST_CHARACTERS);
    let line = match &outcome.verdict {
        _ if outcome.spec.claims_nothing() => return say!["left out: ", omitted()],
        Verdict::Proved(_) | Verdict::ProvedRows(_) | Verdict::Checked { .. } if outcome.spec.erratum => {
            return label(outcome).into();
        }
        _ if mark(outcome) == Mark::InPart => say!["left out: ", omitted()],
        Verdict::Proved(_) | Verdict::ProvedRows(_) => say!["proved", searched],
        Verdict::Checked { .. } => {
            say![extent(outcome), outcome.recorded_in().map(|_| ", as a state folder records"), searched]
        }
        Verdict::Refuted(found) => {
            say![(!outcome.spec.erratum).then_some("refuted: "), refutation::headline(outcome, found)]
        }
        Verdict::Undecided(why) => {
            say!["undecided: ", undecided::reason(why, &PrintScope::of(&outcome.spec.claim))]
        }
    };
    line.then(guess_remark(is_guessed(&outcome.spec)))
}
