//! Why a claim is undecided, what was tried, and what would help: "add a bound such as `sweep: 1e4`".

use super::claim::statement_of;
use super::covering::obstruction;
use crate::kernel::obligation::Kind;
use crate::report::math::PrintScope;
use crate::report::model::{Block, Text, code, paragraph, say, strong};
use crate::spec::Spec;
use crate::text::grouped;
use crate::verify::{Outcome, Status, UndecidedReason};

const MOST_NAMED: usize = 5;

pub fn reason(cause: &UndecidedReason, scope: &PrintScope) -> Text {
    match cause {
        UndecidedReason::Contradictory => {
            "the ranges and hypotheses are contradictory: no integers meet them".into()
        }
        UndecidedReason::NoRowSelected => "the table has no row that meets the hypotheses".into(),
        UndecidedReason::TableChanged => "the table changed while it was being read".into(),
        UndecidedReason::NoKnownPoint => {
            "no point of the domain is known, and false hypotheses prove anything".into()
        }
        UndecidedReason::BudgetSpent { steps } => {
            format!("the budget of {} steps is spent", grouped(steps)).into()
        }
        UndecidedReason::NoProofFound => "the search found neither a proof nor a counterexample".into(),
        UndecidedReason::NotKnownDefined => "it is not known to be defined everywhere".into(),
        UndecidedReason::UnprovedFamily(path) => say!["the family ", path.as_path(), " is not proved"],
        UndecidedReason::OpenClasses => {
            "the families leave classes open, and no uncovered value was found".into()
        }
        UndecidedReason::SearchGaveUp(point) if point.is_empty() => "the search gave up".into(),
        UndecidedReason::SearchGaveUp(point) => say!["the search gave up at ", scope.point(point)],
        UndecidedReason::SweepRefused(why) => {
            format!("it cannot be swept: {}", why.trim_end_matches('.')).into()
        }
        UndecidedReason::NotExamined => "it is not examined: the spec states no claim".into(),
        UndecidedReason::Unconfirmed(point) => {
            say!["evaluation does not confirm the counterexample ", scope.point(point)]
        }
        UndecidedReason::Rejected(why) => {
            format!("the kernel rejected the proof that the search found ({why:?})").into()
        }
    }
}

pub fn explanation(outcome: &Outcome, cause: &UndecidedReason, scope: &PrintScope) -> Vec<Block> {
    let mut blocks = vec![paragraph![strong("Undecided:"), " ", reason(cause, scope), "."]];
    let stopped: Vec<_> = outcome
        .findings
        .iter()
        .filter(|finding| matches!(&finding.status, Status::Undecided(why) if why == cause))
        .map(|finding| &finding.obligation)
        .collect();
    if !stopped.is_empty()
        && !matches!(
            cause,
            UndecidedReason::Contradictory | UndecidedReason::NoKnownPoint | UndecidedReason::NoRowSelected
        )
    {
        let statements = stopped.iter().map(|open| statement_of(open, &outcome.spec.claim, scope));
        blocks.push(paragraph!["Still to show: ", Text::some_of(statements, MOST_NAMED), "."]);
    }
    let kind = stopped.first().map(|open| open.kind);
    let has_searched = matches!(
        cause,
        UndecidedReason::NoProofFound
            | UndecidedReason::NotKnownDefined
            | UndecidedReason::BudgetSpent { .. }
            | UndecidedReason::OpenClasses
    );
    blocks.extend(has_searched.then(|| paragraph![tried(outcome)]));
    let is_covering = kind == Some(Kind::Coverage);
    let advice = match obstruction(outcome, scope).filter(|_| *cause == UndecidedReason::OpenClasses) {
        Some((theorem, are_all)) => {
            let others = (!are_all).then_some(" Further families may close the other classes.");
            say![theorem, "Leave those classes out with ", code("given"), ", or ", sweep(), ".", others]
        }
        None => advice(cause, kind, &outcome.spec),
    };
    blocks.push(paragraph![advice, (has_searched && !is_covering).then(|| further(&outcome.spec))]);
    blocks
}

fn tried(outcome: &Outcome) -> Text {
    let methods =
        ["a search for a counterexample"].into_iter().chain(outcome.tried.iter().map(|method| method.name()));
    say!["Tried, in ", grouped(outcome.spent), " steps: ", Text::series(methods, "and"), "."]
}

/// What helps with any claim that is no covering.
fn further(spec: &Spec) -> Text {
    let variables = &spec.claim.variables;
    let can_sweep =
        spec.sweep.is_none() && !variables.is_empty() && variables.iter().all(|v| v.lower.is_some());
    // About ten thousand points.
    let width: u32 = [10_000, 100, 20].get(variables.len().saturating_sub(1)).copied().unwrap_or(10);
    let bound = variables.iter().filter_map(|v| v.lower.as_ref()).max().map(|least| least + (width - 1));
    let sweep = bound.filter(|_| can_sweep).map(|bound| {
        let bound = bound.max(width.into());
        say![", or add ", code(&format!("sweep: {bound}")), " to check the claim that far"]
    });
    say![" You could also prove a step as a spec of its own and cite it under ", code("lemmas"), sweep, "."]
}

fn sweep() -> Text {
    say!["add a bound such as ", code("sweep: 1e9"), " to check the claim that far"]
}

fn advice(cause: &UndecidedReason, kind: Option<Kind>, spec: &Spec) -> Text {
    match cause {
        UndecidedReason::Contradictory => {
            say!["Look for a slip in ", code("for"), " and ", code("given"), "."]
        }
        UndecidedReason::NoRowSelected => {
            say!["Look for a slip in ", code("rows"), " and ", code("given"), "."]
        }
        UndecidedReason::TableChanged => "Check it again once it is written.".into(),
        UndecidedReason::NoKnownPoint => {
            say!["Name a point that meets the hypotheses with ", code("example"), "."]
        }
        UndecidedReason::BudgetSpent { steps } => {
            say!["Allow more steps, as with ", code(&format!("--budget {}", steps.saturating_mul(10))), "."]
        }
        UndecidedReason::UnprovedFamily(_) => {
            say!["Check that file to see why, then mend it or take it out of ", code("using"), "."]
        }
        UndecidedReason::OpenClasses => {
            say!["Add families for those classes, leave them out with ", code("given"), ", or ", sweep(), "."]
        }
        UndecidedReason::SearchGaveUp(_) if kind == Some(Kind::Coverage) => {
            say!["Allow more steps with ", code("--budget"), ", or cite a family that covers it."]
        }
        UndecidedReason::SearchGaveUp(_) => {
            say!["Allow more steps with ", code("--budget"), ", or give each quantifier a finite range."]
        }
        UndecidedReason::SweepRefused(_) if spec.state.is_some() && kind == Some(Kind::Coverage) => {
            say![
                "Finish that run with ",
                code("esc-verify sweep"),
                ", or remove ",
                code("state"),
                " to sweep afresh."
            ]
        }
        UndecidedReason::SweepRefused(_) => {
            let key = if kind == Some(Kind::Coverage) { "using" } else { "lemmas" };
            say!["Restate the claim, lower the bound, or prove it from specs under ", code(key), "."]
        }
        UndecidedReason::NotExamined => {
            say!["State what ", code("omits"), " describes, or check it by other means."]
        }
        UndecidedReason::Rejected(_) | UndecidedReason::Unconfirmed(_) => {
            "That is a fault of esc-verify, not of the claim. Please report it.".into()
        }
        UndecidedReason::NoProofFound | UndecidedReason::NotKnownDefined => match kind {
            Some(Kind::Coverage) => {
                say!["Cite families of one variable under ", code("using"), ", or ", sweep(), "."]
            }
            Some(Kind::Integer) => say![
                "Write the quotient as a variable of its own, or state the divisibility that it needs under ",
                code("given"),
                ".",
            ],
            _ => say![
                "Write the formula in factors, state a step towards it first under ",
                code("show"),
                ", or add a bound or a hypothesis under ",
                code("for"),
                " or ",
                code("given"),
                ".",
            ],
        },
    }
}
