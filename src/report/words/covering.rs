//! What a covering leaves open, as in "Open: n = 1, 9 (mod 12)", and how its witnesses are named.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::claim::citation;
use crate::algebra::{Class, merged};
use crate::kernel::certificate::{Close, Move, Proof};
use crate::kernel::claim::{Condition, CoveringKind, Formula, Property};
use crate::kernel::poly::Poly;
use crate::kernel::witness::Witness;
use crate::report::math::{Math, PrintScope};
use crate::report::model::{Block, Text, paragraph, say};
use crate::spec::build::{integer, signed};
use crate::text::counted;
use crate::verify::{Outcome, ResidueTable, RowKind, Verdict};

const MOST_MODULI: usize = 6;
const MOST_RESIDUES: usize = 12;

/// The table, unless the claim is proved in some other way, as by trying every point.
pub fn table(outcome: &Outcome) -> Option<&ResidueTable> {
    let table = outcome.table.as_ref().filter(|table| !table.rows.is_empty())?;
    let Some(theorem) = outcome.theorem() else { return Some(table) };
    let evaluates =
        |next: &Move| matches!(next, Move::Discharge(_, Proof { close: Close::Evaluate { .. }, .. }));
    let has_gaps = table.truncated || table.rows.iter().any(|row| matches!(row.kind, RowKind::Open));
    (!has_gaps && !theorem.certificate().moves.last().is_some_and(evaluates)).then_some(table)
}

/// The classes that no family takes.
pub fn gaps(outcome: &Outcome, scope: &PrintScope) -> Vec<Block> {
    let swept = matches!(outcome.verdict, Verdict::Checked { .. });
    let open = if swept { "Open, and so only checked: " } else { "Open: " };
    let has_primes =
        outcome.spec.claim.given.iter().any(|given| matches!(given, Condition::Is(Property::Prime, _)));
    let excluded = if has_primes {
        "Left out by the hypotheses, but for at most one value of each class: "
    } else {
        "Left out by the hypotheses: "
    };
    let gaps = [
        (open, rows(outcome, |kind| matches!(kind, RowKind::Open))),
        (excluded, rows(outcome, |kind| matches!(kind, RowKind::Excluded))),
    ];
    let gaps = gaps.into_iter().filter(|(_, rows)| !rows.is_empty());
    let truncated = table(outcome).is_some_and(|table| table.truncated);
    let more = truncated.then(|| paragraph!["Further classes are open, too many to list."]);
    gaps.map(|(kind, rows)| paragraph![kind, listed(&rows, scope), "."]).chain(more).collect()
}

/// Which open classes no family can close, if there are any, and whether they are all.
pub fn obstruction(outcome: &Outcome, scope: &PrintScope) -> Option<(Text, bool)> {
    let table = table(outcome).filter(|table| !table.squares.is_empty())?;
    let are_all =
        !table.truncated && table.squares.len() == rows(outcome, |kind| matches!(kind, RowKind::Open)).len();
    let which = match are_all {
        true => "each open class".into(),
        false => listed(&Vec::from_iter(&table.squares), scope),
    };
    let theorem =
        ", and where 4 divides the numerator no polynomial family closes such a class (Schinzel, 2000). ";
    Some((say!["The denominator takes square values on ", which, theorem], are_all))
}

fn rows(outcome: &Outcome, wanted: fn(&RowKind) -> bool) -> Vec<&Class> {
    let rows = table(outcome).into_iter().flat_map(|table| &table.rows);
    rows.filter(|row| wanted(&row.kind)).map(|row| &row.class).collect()
}

/// "n = 1, 4 (mod 5) and n = 2 (mod 7)", by the smallest moduli that describe them.
fn listed(classes: &[&Class], scope: &PrintScope) -> Text {
    let small = merged(classes.iter().filter_map(|class| class.to_words())).into_iter();
    let small = small
        .flat_map(|(modulus, all)| all.into_iter().map(move |residue| Class { residue, modulus }.into()));
    let large = classes.iter().filter(|class| class.to_words().is_none()).map(|&class| class.clone());
    let rows: BTreeSet<Class> = small.chain(large).collect();
    let mut by_modulus: BTreeMap<&BigInt, Vec<&BigInt>> = BTreeMap::new();
    rows.iter().for_each(|class| by_modulus.entry(&class.modulus).or_default().push(&class.residue));
    let most = if by_modulus.len() == 1 { 3 * MOST_RESIDUES } else { MOST_RESIDUES };
    let named = by_modulus
        .iter()
        .take(MOST_MODULI)
        .map(|(modulus, residues)| (modulus, &residues[..residues.len().min(most)]));
    let rest = rows.len() - named.clone().map(|(_, residues)| residues.len()).sum::<usize>();
    let named = named.map(|(modulus, residues)| match modulus.is_one() {
        true => say!["every ", scope.variable(0)],
        false => scope.classes(0, residues.iter().copied(), modulus).into(),
    });
    Text::series(named.chain((rest > 0).then(|| counted(rest, "more class", "more classes").into())), "and")
}

/// "1/2 + 1/3 + 1/6", or "p1.yaml at x = 2".
pub fn witness(outcome: &Outcome, witness: &Witness) -> Text {
    match witness {
        Witness::Denominators(denominators) => {
            let units = denominators.iter().map(|denominator| {
                signed(denominator.is_negative(), Formula::number(1).over(integer(&denominator.abs())))
            });
            PrintScope::default().formula(&Formula::Sum(units.collect())).into()
        }
        Witness::Member { family, point, multiplier } => {
            let times = (!multiplier.is_one()).then(|| Math::integer(multiplier));
            let link = if point.is_empty() { times.is_some().then_some(", ") } else { Some(" at ") };
            say![
                cited(outcome, *family),
                link,
                parameters(outcome, *family, point.iter().map(Math::integer), times)
            ]
        }
    }
}

/// "p1.yaml at x = k + 1", from the values of a `Step::Instance`: one for each of the family's variables
/// and then, where multiples count, the multiplier.
pub fn member(
    outcome: &Outcome,
    family: usize,
    values: &[Poly],
    show: &mut dyn FnMut(&Poly) -> Math,
) -> Text {
    let variables = outcome.cited.get(family).map_or(0, |(spec, _)| spec.claim.variables.len());
    let scales =
        outcome.spec.claim.covering().is_some_and(|covering| covering.kind != CoveringKind::Families);
    let times = values.last().filter(|times| scales && !times.is_one()).map(&mut *show);
    let point = parameters(outcome, family, values.iter().take(variables).map(show), times);
    say![cited(outcome, family), (!point.0.is_empty()).then_some(" at "), point]
}

pub fn cited(outcome: &Outcome, family: usize) -> Text {
    outcome
        .cited
        .get(family)
        .map_or_else(|| "a family".into(), |(spec, _)| citation(&outcome.spec, spec).into())
}

/// "x = k + 1, y = 2, scaled by 3".
pub fn parameters(
    outcome: &Outcome,
    family: usize,
    values: impl Iterator<Item = Math>,
    times: Option<Math>,
) -> Text {
    let Some((spec, _)) = outcome.cited.get(family) else { return Text::default() };
    let point = PrintScope::of(&spec.claim).assignment(values);
    let parts =
        [(!point.plain.is_empty()).then(|| point.into()), times.map(|times| say!["scaled by ", times])];
    parts.into_iter().flatten().reduce(|point, times| say![point, ", ", times]).into()
}
