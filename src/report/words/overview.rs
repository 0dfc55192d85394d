//! What a folder shows of each numerator, for the first screen: "5/a: proved for a >= 2, but open for
//! a = 1 (mod 278460)". Only a spec that covers `r/a` itself, with no upper bound, speaks for an `r`.

use std::collections::BTreeMap;
use std::path::Path;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::verdict::{exceptions, mark};
use crate::kernel::claim::{Condition, Formula};
use crate::report::math::PrintScope;
use crate::report::model::{Inline, Mark, Text, say, strong};
use crate::spec::build::integer;
use crate::text::{counted, grouped};
use crate::verify::{Outcome, Verdict};

/// So that the summary of a large library fits a screen.
const MOST_PROVED: usize = 6;
const MOST_BOUNDS: usize = 3;
const MOST_NAMED: usize = 8;

/// The best that is known of one `r/a`.
#[derive(Default)]
struct Known<'a> {
    proved: Option<&'a Outcome>,
    checked: Option<&'a Outcome>,
    families: usize,
}

pub fn overview(outcomes: &[Outcome]) -> Vec<Text> {
    let (mut lines, mut by_bound, mut uncovered) = (Vec::new(), BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for ((r, _), known) in numerators(outcomes) {
        match known {
            Known { proved: Some(proved), checked, .. } => lines.push(covered(proved, checked)),
            Known { checked: Some(checked), .. } => {
                let failing = (exceptions(checked) > 0)
                    .then(|| counted(exceptions(checked), "exception", "exceptions"));
                let named = say![name(checked), failing.map(|failing| format!(" ({failing})"))];
                by_bound.entry(bound(checked)).or_default().push(named);
            }
            Known { families, .. } => uncovered.push(format!("{} for {r}/a", grouped(families))),
        }
    }
    let unlisted = lines.drain(MOST_PROVED.min(lines.len())..).count()
        + by_bound.values().skip(MOST_BOUNDS).map(Vec::len).sum::<usize>();
    for (bound, named) in by_bound.iter().take(MOST_BOUNDS) {
        let named = Text::some_of(named.iter().cloned(), MOST_NAMED);
        lines.push(say!["Open, checked to ", bound.map(grouped), ": ", named, "."]);
    }
    lines.extend(
        (unlisted > 0).then(|| say![counted(unlisted, "more sum has", "more sums have"), " a covering."]),
    );
    if !uncovered.is_empty() {
        let families = Text::some_of(uncovered.iter().cloned(), MOST_NAMED);
        lines.push(say!["Proved families, with no covering: ", families, "."]);
    }
    lines.extend(by_folder(outcomes));
    lines
}

/// By the numerator, and by the shape of the sum in words.
fn numerators(outcomes: &[Outcome]) -> BTreeMap<(&BigInt, Option<String>), Known<'_>> {
    let mut numerators = BTreeMap::<_, Known>::new();
    // What holds at the rows of a table says nothing of the range.
    for outcome in outcomes.iter().filter(|outcome| outcome.spec.rows.is_none()) {
        let (claim, mark) = (&outcome.spec.claim, mark(outcome));
        if let (Mark::Proved, Some(Formula::Number(r))) = (mark, claim.family().map(|family| &family.r)) {
            numerators.entry((r, None)).or_default().families += usize::from(!claim.variables.is_empty());
        }
        let (Some(covering), [variable]) = (claim.covering(), &claim.variables[..]) else { continue };
        let (Formula::Number(r), Formula::Variable(0), None) = (&covering.r, &covering.a, &variable.upper)
        else {
            continue;
        };
        let key = (r, super::claim::unusual_shape(covering));
        if mark == Mark::Proved {
            let best = &mut numerators.entry(key).or_default().proved;
            *best = Some(best.filter(|best| density(best) >= density(outcome)).unwrap_or(outcome));
        } else if mark == Mark::Checked && claim.given.is_empty() {
            let best = &mut numerators.entry(key).or_default().checked;
            *best = Some(best.filter(|best| bound(best) >= bound(outcome)).unwrap_or(outcome));
        }
    }
    numerators.retain(|_, known| known.proved.or(known.checked).is_some() || known.families > 0);
    numerators
}

fn bound(outcome: &Outcome) -> Option<&BigInt> {
    if let Verdict::Checked { bound, .. } = &outcome.verdict { Some(bound) } else { None }
}

/// The residues and the modulus of each hypothesis, if all are of the form `a != 1, 121 (mod 840)`.
fn excluded(outcome: &Outcome) -> Option<Vec<(&[Formula], &BigInt)>> {
    let classes = outcome.spec.claim.given.iter().map(|given| match given {
        Condition::Congruent {
            value: Formula::Variable(0),
            residues,
            modulus: Formula::Number(m),
            negated: true,
        } => Some((&residues[..], m)).filter(|_| !m.is_zero()),
        _ => None,
    });
    classes.collect()
}

/// Roughly the density of the integers that a covering reaches, to rank it by.
fn density(outcome: &Outcome) -> Option<BigRational> {
    let kept = |(residues, m): (&[Formula], &BigInt)| {
        BigRational::one() - BigRational::new(residues.len().into(), m.clone())
    };
    Some(excluded(outcome)?.into_iter().map(kept).product())
}

/// "4/a", or "4/a as a sum of four unit fractions".
fn name(outcome: &Outcome) -> Option<Text> {
    let covering = outcome.spec.claim.covering()?;
    let fraction = PrintScope::of(&outcome.spec.claim).fraction(covering).plain;
    Some(say![
        strong(&fraction),
        super::claim::unusual_shape(covering).map(|shape| format!(" as a sum of {shape}"))
    ])
}

fn covered(proved: &Outcome, checked: Option<&Outcome>) -> Text {
    let (claim, scope) = (&proved.spec.claim, PrintScope::of(&proved.spec.claim));
    let classes = |(residues, modulus): (&[Formula], &BigInt)| match residues {
        [] | [_] | [_, _] => {
            let (value, residues, modulus) = (Formula::Variable(0), residues.to_vec(), integer(modulus));
            scope.condition(&Condition::Congruent { value, residues, modulus, negated: false }).into()
        }
        _ => say![grouped(residues.len()), " classes modulo ", scope.formula(&integer(modulus))],
    };
    let open = match excluded(proved) {
        Some(none) if none.is_empty() => Text::default(),
        Some(all) => say![", but open for ", Text::some_of(all.iter().copied().map(classes), 3)],
        None => {
            let given = claim.given.iter().map(|given| scope.condition(given));
            say![" with ", Text::some_of(given, 2), ", and open elsewhere"]
        }
    };
    let failing = |outcome| {
        let count = exceptions(outcome);
        (count > 0).then(|| format!(", with {}", counted(count, "exception", "exceptions")))
    };
    let file = Inline::Spec(proved.spec.path.clone(), file_name(&proved.spec.path));
    let checked =
        checked.map(|checked| say![" Checked to ", bound(checked).map(grouped), failing(checked), "."]);
    let range = Text::series(scope.ranges(claim), "and");
    say![name(proved), ": proved for ", range, open, failing(proved), " (", file, ").", checked]
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// "Proved: 120 in ghermoul-2025, 8 in modular-equations", by the folders just below the common one.
fn by_folder(outcomes: &[Outcome]) -> Option<Text> {
    let is_common = |folder: &&Path| outcomes.iter().all(|outcome| outcome.spec.path.starts_with(folder));
    let common = outcomes.first()?.spec.path.ancestors().skip(1).find(is_common)?;
    let mut counts = BTreeMap::<_, usize>::new();
    for outcome in outcomes.iter().filter(|outcome| mark(outcome) == Mark::Proved) {
        let folder = outcome.spec.path.parent()?.strip_prefix(common).ok()?.iter().next();
        *counts.entry(folder).or_default() += 1;
    }
    let counted = counts.iter().map(|(folder, count)| match folder {
        Some(folder) => format!("{} in {}", grouped(count), folder.to_string_lossy()),
        None => format!("{} in no subfolder", grouped(count)),
    });
    (counts.len() > 1).then(|| say!["Theorems: ", Text::some_of(counted, MOST_NAMED), "."])
}
