//! What a referee wants to know beyond the verdict: the lemmas that a proof uses, the hypotheses that
//! it does without, and how a false claim could be mended, as in "It holds for k >= 1."

use std::collections::BTreeSet;

use super::claim::citation;
use super::proof::replayed;
use crate::kernel::certificate::Step;
use crate::report::math::{Math, PrintScope};
use crate::report::model::{Block, Text, paragraph, say, strong};
use crate::spec::Spec;
use crate::verify::{Outcome, Repair};

const MOST_NAMED: usize = 12;

pub fn remarks(outcome: &Outcome, scope: &PrintScope) -> Vec<Block> {
    let (given, mut blocks) = (&outcome.spec.claim.given, Vec::new());
    for repair in repairs(outcome, scope) {
        blocks.push(paragraph![strong("Likely repair:"), " ", repair, ". The kernel has proved that."]);
    }
    if !outcome.unused.is_empty() {
        let unused = outcome.unused.iter().map(|place| scope.condition(&given[*place]));
        let hypotheses = if outcome.unused.len() == 1 { " hypothesis " } else { " hypotheses " };
        let unused = Text::some_of(unused, MOST_NAMED);
        blocks.push(paragraph![
            strong("Not needed:"),
            " the claim holds without the",
            hypotheses,
            unused,
            "."
        ]);
    }
    let named =
        |specs: &[&Spec]| Text::some_of(specs.iter().map(|spec| citation(&outcome.spec, spec)), MOST_NAMED);
    let unproved: Vec<&Spec> = outcome.unproved_lemmas.iter().map(|lemma| &**lemma).collect();
    for (opening, specs) in
        [("Lemmas used:", used_lemmas(outcome)), ("Lemmas not proved, and so not used:", unproved)]
    {
        blocks.extend((!specs.is_empty()).then(|| paragraph![strong(opening), " ", named(&specs), "."]));
    }
    blocks
}

pub fn used_lemmas(outcome: &Outcome) -> Vec<&Spec> {
    let Some(theorem) = outcome.theorem().filter(|_| !outcome.lemmas.is_empty()) else { return Vec::new() };
    let cited = |step: &Step| if let Step::Cite(lemma) = step { Some(*lemma) } else { None };
    // Of a proof that is too large to replay, any may be used.
    let used: BTreeSet<usize> = replayed(theorem)
        .map_or_else(|| (0..outcome.lemmas.len()).collect(), |tree| tree.steps().filter_map(cited).collect());
    used.into_iter().map(|lemma| &*outcome.lemmas[lemma]).collect()
}

pub fn repairs(outcome: &Outcome, scope: &PrintScope) -> Vec<Text> {
    let decomposition = outcome.spec.claim.decomposition();
    let nth = |noun: &str, place: usize| match ["first", "second", "third", "fourth"].get(place) {
        _ if decomposition.is_some_and(|d| d.terms.len() == place + 1) => format!("the last {noun}"),
        Some(ordinal) => format!("the {ordinal} {noun}"),
        None => format!("{noun} {}", place + 1),
    };
    let worded = |repair: &Repair| match repair {
        Repair::LowerBound { variable, lower } => {
            say!["it holds for ", scope.variable(*variable).at_least(Math::integer(lower))]
        }
        Repair::Positive { variables } => {
            let names =
                variables.iter().map(|&variable| outcome.spec.claim.variables[variable].name.as_str());
            say!["it holds where ", names.collect::<Vec<_>>().join(" and "), " are positive"]
        }
        Repair::LeftSide { r, a } => {
            say!["the right side equals ", scope.formula(&r.clone().over(a.clone()))]
        }
        Repair::Sign { place } => say![nth("term", *place), " would have to have the other sign"],
        Repair::Denominator { place, value } => {
            say![nth("denominator", *place), " would have to be ", scope.formula(value)]
        }
    };
    outcome.repairs.iter().map(worded).collect()
}
