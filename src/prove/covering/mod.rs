//! Proves a covering from its families: plans a tree of residue classes, and cites a family at each leaf.
//!
//! For `4/n` with `n != 1 (mod 4)`, `closing` gathers the classes `0 (mod 2)` and `3 (mod 4)` of families and the class
//! that the hypothesis excludes, `plan` splits `n` by 2 twice, and `cite` closes the three leaves. Where classes do
//! not apply, `matching` solves for a family's variables.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

mod cite;
mod closing;
mod matching;
mod plan;
mod subject;

use cite::follow_plan;
use closing::ClosingClasses;
use matching::match_families;
use plan::SplitTree;
use subject::{CoveredRange, Subject};

use super::context::{Context, TacticResult};
use super::samples::{admits, samples_at};
use super::schedule::Effort;
use super::table::{ResidueRow, ResidueTable, RowKind};
use super::witnesses::PointWitnesses;

use crate::algebra::{Class, Interval, Linear, Progression, is_unit_square};
use crate::covering::says_prime;
use crate::domain::conjuncts;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{CoveringKind, Point};
use crate::kernel::eval::Evaluator;
use crate::kernel::poly::Poly;
use crate::kernel::shape::Shape;
use crate::prove::tactics::cases::split_disjunction;
use crate::prove::tactics::finite::evaluate_box;
use crate::prove::tactics::propagate::propagate;
use crate::prove::tactics::strategy::refute_afresh;

/// Nobody reads a longer list of open classes.
const MOST_OPEN: usize = 2_000;
/// Families with several variables have classes for every modulus. The divisors of this, the least common
/// multiple of 1 to 10, are tried even if no hypothesis names them.
const SMALL_MODULI: u64 = 2_520;
/// The most values that get a witness each.
const LARGEST_BOX: u64 = 1 << 18;
/// Beside open classes, a witness for each of so few values is quicker than following the plan.
const SMALL_BOX: u64 = 4_096;

/// What planning a covering showed, whether or not a proof came of it.
#[derive(Default)]
pub struct CoverageFindings {
    pub table: ResidueTable,
    /// Each open class of the claim's variable, from the first member that no range holds.
    pub open: Vec<Progression>,
}

/// Refutes the negation of a covering.
pub fn cover(
    context: &mut Context,
    witnesses: &PointWitnesses,
    coverage: &RefCell<CoverageFindings>,
) -> TacticResult {
    set_families_aside(context, witnesses)?;
    if let Some(&choice) = context.disjunctions.first() {
        coverage.borrow_mut().table.overlaps = true;
        split_disjunction(context, choice, |side| cover(side, witnesses, coverage))?;
        coverage.borrow_mut().table.truncated = true;
        return Ok(());
    }
    if let Some(subject) = Subject::find(context, witnesses.covering)? {
        cover_by_classes(context, &subject, witnesses, coverage)?;
    }
    if evaluate_box(context, LARGEST_BOX)? {
        return Ok(());
    }
    if witnesses.covering.kind != CoveringKind::AnySolution || coverage.borrow().open.is_empty() {
        match_families(context, witnesses, &[])?;
    }
    refute_afresh(context, Effort::Light)
}

/// Cites a family at values that put each of these points of the domain into the family's own.
pub fn cover_as_sampled(context: &mut Context, witnesses: &PointWitnesses, points: &[Point]) -> TacticResult {
    set_families_aside(context, witnesses)?;
    if let Some(&choice) = context.disjunctions.first() {
        return split_disjunction(context, choice, |side| cover_as_sampled(side, witnesses, points));
    }
    let mut samples = samples_at(context, points)?;
    samples.retain(|sample| admits(context, sample));
    if samples.is_empty() { Ok(()) } else { match_families(context, witnesses, &samples) }
}

/// The families' own facts are cited by their place, and the general search must not use them.
fn set_families_aside(context: &mut Context, witnesses: &PointWitnesses) -> TacticResult {
    propagate(context)?;
    let is_bare = witnesses.covering.kind == CoveringKind::AnySolution;
    let count = witnesses.families().len() + witnesses.covering.except.len() + usize::from(is_bare);
    let cited = context.goal.map_or(0..0, |goal| goal.first_fact..goal.first_fact + count);
    context.universals.retain(|fact| !cited.contains(fact));
    Ok(())
}

fn cover_by_classes(
    context: &mut Context,
    subject: &Subject,
    witnesses: &PointWitnesses,
    coverage: &RefCell<CoverageFindings>,
) -> TacticResult {
    let mut families = witnesses.decider.family_set(&subject.r);
    let claim = context.environment.claim;
    if conjuncts(&claim.given).iter().any(|given| says_prime(claim, given, &witnesses.covering.a)) {
        families = families.for_primes().map_or(families, Arc::new);
    }
    let mut closing = ClosingClasses::new(context, subject, &families)?;

    let has_more_classes = witnesses.covering.kind != CoveringKind::Families
        || witnesses.families().iter().any(|f| f.variables.len() > 1);
    let budget = Rc::clone(&context.budget);
    // Other shapes have far more classes, which cost more, and the first few often do.
    let multiples = if witnesses.covering.shape == Shape::PLAIN { &[][..] } else { &[2_u8, 12, 120] };
    let widest = (&subject.r * 4_u8).lcm(&SMALL_MODULI.into());
    let periods = multiples.iter().map(|&multiple| &subject.r * multiple).chain([widest]);
    let own = closing.period.clone();
    for period in [own.clone()].into_iter().chain(periods.map(|period| period.lcm(&own))) {
        if !has_more_classes || !SplitTree::new(subject, &closing.entries, 1, &budget)?.is_open() {
            break;
        }
        closing.widen(&period, &families, &budget)?;
    }
    let plan = SplitTree::new(subject, &closing.entries, MOST_OPEN, &budget)?;
    let leaves = plan.leaves(Class::all());
    coverage.borrow_mut().record(subject, witnesses.covering.shape, &leaves, &budget)?;
    let is_lost =
        |(at, leaf): &(Class<u64>, &SplitTree)| leaf.is_open() && reaches_far(context, subject, *at);
    if plan.is_open() && (leaves.iter().any(is_lost) || evaluate_box(context, SMALL_BOX)?) {
        return Ok(());
    }
    context.close_or_forget(|inner| {
        // The plan cites these facts where it needs them, and every other branch is quicker without.
        let planned = BTreeSet::from_iter(closing.entries.iter().filter_map(|entry| entry.source.fact()));
        inner.universals.retain(|fact| !planned.contains(fact));
        follow_plan(inner, &plan, &subject.poly, witnesses)
    })
}

/// Whether the domain has a point far out in this class, so that single values cannot finish it.
fn reaches_far(context: &Context, subject: &Subject, at: Class<u64>) -> bool {
    let Some(variable) = subject.variable.as_ref().map(|variable| variable.on(at)) else {
        return false;
    };
    let far = subject.start(at).unwrap_or_default() + LARGEST_BOX;
    let inside = |k: u32| {
        Evaluator::new(context.environment.claim, &[variable.at(&(&far + k))], &context.budget).in_domain()
            == Ok(true)
    };
    subject.range.upper.is_none() && (0..64).any(inside)
}

/// Whether Schinzel's theorem rules out every family of three added terms on this class.
fn holds_a_square(subject: &Subject, shape: Shape, at: Class<u64>) -> bool {
    let applies = subject.r.is_multiple_of(&4.into())
        && shape.terms <= 3
        && !shape.signed
        && subject.range.upper.is_none();
    applies && subject.a.on(at).image().to_words().is_some_and(is_unit_square)
}

impl CoverageFindings {
    fn record(
        &mut self,
        subject: &Subject,
        shape: Shape,
        leaves: &[(Class<u64>, &SplitTree)],
        budget: &Budget,
    ) -> TacticResult {
        let Some(variable) = &subject.variable else { return Ok(()) };
        for (at, leaf) in leaves {
            let value = variable.on(*at);
            let start = subject.start(*at).unwrap_or_default();
            let ranges = if let SplitTree::Leaf { ranges, .. } = leaf { &ranges[..] } else { &[] };
            let reaches_the_end = |range: &&CoveredRange| {
                range.to.as_ref().is_none_or(|to| {
                    subject.range.upper.iter().any(|high| (to + 1) * at.modulus + at.residue > *high)
                })
            };
            let endless = ranges.iter().filter(reaches_the_end);
            let best = endless.min_by_key(|range| ((&range.from).max(&start), range.class.family));
            let kind = match (best, leaf) {
                (_, SplitTree::Skipped) => {
                    self.table.truncated = true;
                    continue;
                }
                (Some(range), _) => taken(range, (&range.from).max(&start), &value, budget)?,
                _ if leaf.is_open() => RowKind::Open,
                _ => RowKind::Excluded,
            };
            if matches!(kind, RowKind::Open) {
                if holds_a_square(subject, shape, *at) {
                    self.table.squares.push(value.image());
                }
                let mut k = start;
                while let Some(to) =
                    ranges.iter().filter(|range| range.holds(&k)).filter_map(|range| range.to.as_ref()).max()
                {
                    k = to + 1;
                }
                let interval = Interval { lower: Some(value.at(&k)), upper: None };
                self.open.push(Progression { class: value.image(), interval });
            }
            self.table.rows.push(ResidueRow { class: value.image(), kind });
        }
        Ok(())
    }
}

/// The row for a range, with its members counted from `k = start`.
fn taken(range: &CoveredRange, start: &BigInt, value: &Linear, budget: &Budget) -> TacticResult<RowKind> {
    let index = range.index.at_polynomial(&Poly::variable(0).plus(start.clone()));
    let (point, multiplier) = range.class.at(&index, budget)?;
    Ok(RowKind::Taken { family: range.class.family, first: value.at(start), point, multiplier })
}
