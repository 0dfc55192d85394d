//! A claim and its obligations, stated as a paper would state them: "For every integer k >= 1, the
//! claim is 4/(2k) = 1/k + 1/k in positive integers."

use crate::kernel::claim::{Claim, Covering, CoveringKind, Decomposition, Formula, Relation, Statement};
use crate::kernel::obligation::{Kind, Obligation};
use crate::kernel::shape::Shape;
use crate::report::math::{Math, PrintScope};
use crate::report::model::{Block, Inline, Text, code, paragraph, say, seen_from};
use crate::spec::Spec;
use crate::spec::build::{joined, signed};
use crate::spec::print::{Printer, ranges};
use crate::text::grouped;

/// Of definitions, hypotheses and shown conditions.
const MOST_FORMULAS: usize = 40;
const MOST_FAMILIES: usize = 12;
const MOST_EXCEPTIONS: usize = 200;

pub fn claim(spec: &Spec, scope: &PrintScope) -> Vec<Block> {
    let claim = &spec.claim;
    let ranges = scope.ranges(claim);
    let mut blocks = Vec::new();
    if !ranges.is_empty() {
        let integers = if claim.variables.len() == 1 { "For every integer " } else { "For all integers " };

        blocks.push(paragraph![integers, Text::some_of(ranges.into_iter(), MOST_FORMULAS), ","]);
    }
    if let (Some(columns), Some(Block::Paragraph(line))) = (columns(spec, scope), blocks.last_mut()) {
        *line = say![std::mem::take(line), " ", columns];
    }
    let definitions = claim.definitions.iter().enumerate();
    let definitions =
        definitions.map(|(i, d)| scope.formula(&Formula::Name(i)).equals(scope.formula(&d.formula)));
    introduce(&mut blocks, "with", definitions);
    introduce(&mut blocks, "given", claim.given.iter().map(|condition| scope.condition(condition)));
    match &claim.statement {
        Statement::Holds { decomposition, show } => {
            if let Some(decomposition) = decomposition {
                introduce(&mut blocks, "the claim is", [equation(decomposition, scope)].into_iter());
                blocks.push(paragraph![
                    in_positive_integers(decomposition),
                    if show.is_empty() { "." } else { "," }
                ]);
            }
            let opening = if decomposition.is_some() { "and also" } else { "the claim is" };
            introduce(&mut blocks, opening, show.iter().map(|condition| scope.condition(condition)));
        }
        Statement::Covers(covering) => {
            continue_with(&mut blocks, "the claim is that");
            let claimed =
                say![" ", covered(covering, scope), families(spec), exceptions(covering, scope), "."];
            if let Some(Block::Paragraph(line)) = blocks.last_mut() {
                line.0.extend(claimed.0);
            }
        }
    }
    blocks
}

/// The part of the claim that says which variables a table gives.
fn columns(spec: &Spec, scope: &PrintScope) -> Option<Text> {
    let rows = spec.rows.as_ref()?;
    let names = Text::some_of(rows.columns.iter().map(|&i| scope.variable(i)), MOST_FORMULAS);
    Some(say![
        "taking ",
        names,
        " from each row of ",
        code(&seen_from(&spec.path, &rows.path).to_string_lossy()),
        ","
    ])
}

/// Continues the sentence with some words and displayed formulas, if there are any.
fn introduce(blocks: &mut Vec<Block>, words: &str, formulas: impl ExactSizeIterator<Item = Math>) {
    let count = formulas.len();
    if count == 0 {
        return;
    }
    continue_with(blocks, words);
    blocks.extend(formulas.take(MOST_FORMULAS).map(Block::Display));
    if count > MOST_FORMULAS {
        blocks.push(paragraph![format!("and {} more,", grouped(count - MOST_FORMULAS))]);
    }
}

fn continue_with(blocks: &mut Vec<Block>, words: &str) {
    match blocks.last_mut() {
        Some(Block::Paragraph(line)) => *line = say![std::mem::take(line), " ", words],
        Some(_) => blocks.push(paragraph![words]),
        None => blocks.push(paragraph![words[..1].to_uppercase(), &words[1..]]),
    }
}

fn equation(decomposition: &Decomposition, scope: &PrintScope) -> Math {
    let Decomposition { r, a, terms, .. } = decomposition;
    let right = signed_sum(decomposition, terms.iter().map(|term| term.value.clone()));
    scope.compare(r.clone().over(a.clone()), Relation::Equal, right)
}

/// A formula for each term, added or subtracted as that term is.
pub fn signed_sum(decomposition: &Decomposition, parts: impl IntoIterator<Item = Formula>) -> Formula {
    let terms = decomposition.terms.iter().zip(parts);
    joined(terms.map(|(term, part)| signed(term.subtracted, part)), Formula::Sum)
}

fn in_positive_integers(decomposition: &Decomposition) -> String {
    let further = match (decomposition.distinct, decomposition.odd) {
        (false, false) => "",
        (true, false) => ", with distinct denominators on the right",
        (false, true) => ", with odd denominators on the right",
        (true, true) => ", with distinct odd denominators on the right",
    };
    format!("in positive integers{further}")
}

fn covered(covering: &Covering, scope: &PrintScope) -> Text {
    let fraction = scope.fraction(covering);
    let shaped = unusual_shape(covering).map(|shape| format!(" as a sum of {shape}"));
    match covering.kind {
        CoveringKind::AnySolution => say![fraction, " is a sum of ", shape_words(covering.shape)],
        CoveringKind::Families => say![fraction, " is covered", shaped],
        CoveringKind::FamilyMultiples if covering.shape.odd => {
            say![fraction, " is covered (odd multiples count)", shaped]
        }
        CoveringKind::FamilyMultiples => say![fraction, " is covered (multiples count)", shaped],
    }
}

/// "four signed unit fractions with distinct odd denominators".
pub fn shape_words(Shape { terms, distinct, odd, signed }: Shape) -> String {
    let numbers = ["one", "two", "three", "four", "five", "six", "seven", "eight"];
    let count = numbers.get(terms - 1).map_or_else(|| terms.to_string(), |&word| word.to_owned());
    let [sign, plural] = [if signed { "signed " } else { "" }, if terms == 1 { "" } else { "s" }];
    let kinds =
        [(distinct, "distinct "), (odd, "odd ")].map(|(is, word)| if is { word } else { "" }).concat();
    let denominators = if kinds.is_empty() { kinds } else { format!(" with {kinds}denominator{plural}") };
    format!("{count} {sign}unit fraction{plural}{denominators}")
}

pub fn unusual_shape(covering: &Covering) -> Option<String> {
    (covering.shape != Shape::PLAIN).then(|| shape_words(covering.shape))
}

/// On one line and unabridged, in the spelling of a spec: "for x >= 1; given 2 | x; show x > 1".
pub fn unabridged_claim(spec: &Spec) -> String {
    let (claim, names) = (&spec.claim, Printer::of(&spec.claim));
    let mut parts = Vec::from_iter((!claim.variables.is_empty()).then(|| format!("for {}", ranges(claim))));
    parts.extend(spec.rows.iter().map(|rows| {
        let columns: Vec<&str> = rows.columns.iter().map(|&i| &*claim.variables[i].name).collect();
        format!("rows {} with {}", rows.path.to_string_lossy(), columns.join(", "))
    }));
    parts.extend(claim.definitions.iter().map(|d| format!("let {} = {}", d.name, names.formula(&d.formula))));
    parts.extend(claim.given.iter().map(|given| format!("given {}", names.condition(given))));
    match &claim.statement {
        Statement::Holds { decomposition, show } => {
            let stated = |d| format!("decomposition {} {}", names.decomposition(d), in_positive_integers(d));
            parts.extend(decomposition.iter().map(stated));
            parts.extend(show.iter().map(|shown| format!("show {}", names.condition(shown))));
        }
        Statement::Covers(covering) => {
            let fraction = names.fraction(&covering.r, &covering.a);
            parts.push(format!("covers {fraction} with {}", shape_words(covering.shape)));
            let listed =
                |items: Vec<String>, key| (!items.is_empty()).then(|| format!("{key} {}", items.join(", ")));
            parts.extend(listed(
                spec.using.iter().map(|family| family.path.to_string_lossy().into()).collect(),
                "using",
            ));
            parts.extend(
                (covering.kind == CoveringKind::FamilyMultiples).then(|| "multiples count".to_owned()),
            );
            parts.extend(listed(covering.except.iter().map(ToString::to_string).collect(), "except"));
        }
    }
    let agreements =
        spec.rows.iter().flat_map(|rows| &rows.agreements).filter(|_| claim.covering().is_some());
    parts.extend(agreements.map(|shown| format!("show {}", names.condition(shown))));
    parts.join("; ")
}

fn families(spec: &Spec) -> Option<Text> {
    let names = spec.using.iter().map(|family| citation(spec, family));
    (!spec.using.is_empty()).then(|| say![" by ", Text::some_of(names, MOST_FAMILIES)])
}

/// A cited spec's path, from the folder of the one that cites it.
pub fn citation(spec: &Spec, family: &Spec) -> Inline {
    Inline::Spec(family.path.clone(), seen_from(&spec.path, &family.path).to_string_lossy().into_owned())
}

fn exceptions(covering: &Covering, scope: &PrintScope) -> Option<Text> {
    let values = Text::some_of(covering.except.iter().map(Math::integer), MOST_EXCEPTIONS);
    (!covering.except.is_empty()).then(|| say![", except where ", scope.variable(0), " is ", values])
}

pub fn statement_of(obligation: &Obligation, claim: &Claim, scope: &PrintScope) -> Text {
    match &obligation.condition {
        Some(condition) => scope.condition(condition).into(),
        None => claim.covering().map(|covering| covered(covering, scope)).into(),
    }
}

pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Defined => "defined",
        Kind::Equality => "equality",
        Kind::Positive => "positive",
        Kind::Integer => "integer",
        Kind::Condition => "condition",
        Kind::Coverage => "coverage",
    }
}
