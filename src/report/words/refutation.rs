//! Where a claim fails, and the values that show it: "Refuted: the two sides differ at k = 1", the
//! claim in numbers, and the difference of its sides.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::claim::{shape_words, signed_sum};
use super::cleared;
use super::covering;
use super::proof::replayed;
use super::values::{MOST_VALUES, Valuation};
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::Step;
use crate::kernel::claim::{Claim, Condition, CoveringKind, Decomposition, Formula, Property, Relation};
use crate::kernel::obligation::{Kind, Obligation};
use crate::report::math::PrintScope;
use crate::report::model::{Block, Text, code, paragraph, say, strong};
use crate::spec::build::integer;
use crate::verify::{Counterexample, Detail, Outcome, Status};

/// Of the failures beside the first.
const MOST_FURTHER: usize = 3;
const MOST_INSTANCES: usize = 32;

/// "at x = 0, the two sides differ".
pub fn headline(outcome: &Outcome, found: &Counterexample) -> Text {
    let claim = &outcome.spec.claim;
    let place = (!found.point.is_empty()).then(|| say![" at ", PrintScope::of(claim).point(&found.point)]);
    let fault = match failures(outcome, found).first() {
        _ if matches!(found.detail, Detail::ListedButCovered(_)) => "a listed exception is covered",
        Some((obligation, _)) => fault(obligation, claim),
        None => "false",
    };
    say![fault, place]
}

fn fault(obligation: &Obligation, claim: &Claim) -> &'static str {
    match (obligation.kind, &obligation.condition) {
        (Kind::Defined, Some(Condition::Is(Property::Integer, _))) => {
            "a fraction stands where an integer must"
        }
        (Kind::Defined, Some(Condition::Compare(_, links))) if links[0].0 == Relation::NotEqual => {
            "division by zero"
        }
        (Kind::Defined, _) => "a formula is undefined",
        (Kind::Equality, _) => "the two sides differ",
        (Kind::Positive, _) => "positivity fails",
        (Kind::Integer, _) => "integrality fails",
        (Kind::Condition, Some(Condition::Compare(_, links)))
            if matches!(links[..], [(Relation::Equal, _)]) =>
        {
            "the two sides differ"
        }
        (Kind::Condition, _) => "a condition fails",
        (Kind::Coverage, _) if claim.covering().is_some_and(|c| c.kind == CoveringKind::AnySolution) => {
            "no solution"
        }
        (Kind::Coverage, _) => "not covered by these families",
    }
}

/// The refuted obligations, first those that fail at the claim's counterexample.
fn failures<'a>(outcome: &'a Outcome, found: &Counterexample) -> Vec<(&'a Obligation, &'a Counterexample)> {
    let refuted = outcome.findings.iter().filter_map(|finding| match &finding.status {
        Status::Refuted(own) => Some((&finding.obligation, own)),
        _ => None,
    });
    let mut refuted: Vec<_> = refuted.collect();
    refuted.sort_by_key(|(_, own)| own.point != found.point);
    refuted
}

pub fn explanation(outcome: &Outcome, found: &Counterexample, scope: &PrintScope) -> Vec<Block> {
    let (claim, failures) = (&outcome.spec.claim, failures(outcome, found));
    let here = Valuation::new(claim, scope, &found.point, &[]);
    let mut blocks = vec![paragraph![
        strong(if outcome.spec.erratum { "Refuted as printed:" } else { "Refuted:" }),
        " ",
        headline(outcome, found),
        "."
    ]];
    if found.may_not_be_nearest {
        blocks.push(paragraph!["This may not be the counterexample nearest to zero."]);
    }
    blocks.extend(here.definitions());
    blocks.extend(claim.decomposition().into_iter().flat_map(|decomposition| here.instance(decomposition)));
    for (i, (obligation, own)) in failures.iter().take(1 + MOST_FURTHER).enumerate() {
        let offered = instances(own);
        let there = Valuation::new(claim, scope, &own.point, &offered);
        let Some(condition) = &obligation.condition else {
            blocks.extend(there.coverage_failure(outcome, &own.detail));
            continue;
        };
        let elsewhere = (own.point != found.point).then(|| say![" at ", scope.point(&own.point)]);
        if obligation.kind != Kind::Equality || elsewhere.is_some() {
            blocks.push(paragraph![
                if i == 0 { "This obligation fails" } else { "This also fails" },
                elsewhere,
                ":"
            ]);
            blocks.push(Block::Display(scope.condition(condition)));
            blocks.extend(there.failure(condition));
        }
        blocks.extend(difference(claim, condition));
        blocks.extend(holds_on(&own.detail, scope));
    }
    blocks
}

/// The numbers that the proof of a counterexample puts for bound variables.
fn instances(found: &Counterexample) -> Vec<Vec<BigInt>> {
    let Some(tree) = found.proof.as_deref().and_then(replayed) else { return Vec::new() };
    let numbers = |step: &Step| {
        let Step::Instance { values, .. } = step else { return None };
        values.iter().map(|value| value.value_at(|var| found.point.get(var as usize))).collect()
    };
    tree.steps().filter_map(numbers).take(MOST_INSTANCES).collect()
}

impl Valuation<'_> {
    fn definitions(&self) -> Option<Block> {
        let count = self.claim.definitions.len();
        let values = (0..count).map(|i| self.equated(&Formula::Name(i)));
        (count > 0).then(|| paragraph!["There ", Text::some_of(values, MOST_VALUES), "."])
    }

    /// The decomposition in numbers, and the value of each side.
    fn instance(&self, decomposition: &Decomposition) -> Vec<Block> {
        let number = |formula: &Formula| {
            let value = self.value(formula).ok()?;
            let numerator = integer(value.numer());
            Some(if value.is_integer() { numerator } else { numerator.over(integer(value.denom())) })
        };
        let unit = |denominator| Some(Formula::number(1).over(number(&denominator)?));
        let units: Option<Vec<_>> = decomposition.terms.iter().map(|term| unit(term.denominator())).collect();
        let left = decomposition.r.clone().over(decomposition.a.clone());
        let right = signed_sum(decomposition, decomposition.terms.iter().map(|term| term.value.clone()));
        let sides =
            say!["left side is ", self.worded(&left), " and the right side is ", self.worded(&right), "."];
        let (Some(r), Some(a), Some(units)) = (number(&decomposition.r), number(&decomposition.a), units)
        else {
            return vec![paragraph!["The ", sides]];
        };
        vec![
            paragraph!["In numbers, the claim reads"],
            Block::Display(self.scope.compare(r.over(a), Relation::Equal, signed_sum(decomposition, units))),
            paragraph!["where the ", sides],
        ]
    }

    /// Why the covering fails here: no solution, none by its families, or one at a listed exception.
    fn coverage_failure(&self, outcome: &Outcome, detail: &Detail) -> Option<Block> {
        let covering = self.claim.covering()?;
        let as_integer =
            |formula| self.value(formula).ok().filter(BigRational::is_integer).map(|v| integer(v.numer()));
        let fraction: Text = match (as_integer(&covering.r), as_integer(&covering.a)) {
            (Some(r), Some(a)) => self.scope.formula(&r.over(a)).into(),
            _ => say!["the numerator ", self.worded(&covering.r), " over ", self.worded(&covering.a)],
        };
        Some(match (detail, covering.kind) {
            (Detail::ListedButCovered(witness), _) => {
                let witness = covering::witness(outcome, witness);
                paragraph![code("except"), " lists this value, yet ", fraction, " is given by ", witness, "."]
            }
            (_, CoveringKind::AnySolution)
                if self.value(&covering.r.clone().over(covering.a.clone())).is_err() =>
            {
                return None;
            }
            (_, CoveringKind::AnySolution) => {
                paragraph![
                    "A complete search shows that ",
                    fraction,
                    " is no sum of ",
                    shape_words(covering.shape),
                    "."
                ]
            }
            _ => paragraph![
                "A complete search of these families shows that none gives ",
                fraction,
                ". It may have other solutions.",
            ],
        })
    }
}

/// The left side of a false equality less its right side.
fn difference(claim: &Claim, condition: &Condition) -> Vec<Block> {
    let Some((scope, difference)) = cleared::difference(claim, condition) else {
        return Vec::new();
    };
    vec![paragraph!["The difference, left minus right, is"], Block::Display(scope.formula(&difference))]
}

fn holds_on(detail: &Detail, scope: &PrintScope) -> Option<Block> {
    let Detail::HoldsOn { variable, modulus, residues } = detail else { return None };
    Some(if residues.is_empty() {
        paragraph!["It holds at no point of the domain."]
    } else {
        paragraph!["It holds exactly where ", scope.classes(*variable, residues, modulus), "."]
    })
}
