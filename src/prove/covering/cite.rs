//! Turns the plan of a covering into a proof, by citing families at points: on the branch `n = 4k + 3`, the
//! family of `4/(4t - 1)` at `t = k + 1`.

use super::plan::SplitTree;
use super::subject::CoveredRange;
use crate::prove::witnesses::PointWitnesses;

use crate::covering::FamilyClass;
use crate::kernel::certificate::{Assertion, Step};
use crate::kernel::claim::CoveringKind;
use crate::kernel::poly::Poly;
use crate::prove::context::{Context, TacticResult};
use crate::prove::schedule::Effort;
use crate::prove::tactics::cases::split_disjunction;
use crate::prove::tactics::propagate::propagate;
use crate::prove::tactics::quotients::divide_plainly;
use crate::prove::tactics::residues::split_residues;
use crate::prove::tactics::resolution::cheap_closure;
use crate::prove::tactics::strategy::refute_afresh;

/// Refutes a branch on which the subject is the plan's residue plus its modulus times `k`.
pub fn follow_plan(
    context: &mut Context,
    plan: &SplitTree,
    k: &Poly,
    witnesses: &PointWitnesses,
) -> TacticResult {
    propagate(context)?;
    match plan {
        SplitTree::Split(prime, children) => split_residues(context, k.clone(), *prime, |case, index| {
            follow_plan(case, &children[index], &case.newest_variable(), witnesses)
        }),
        SplitTree::Incongruent(fact) => {
            context.universals = vec![*fact];
            divide_plainly(context)
        }
        SplitTree::Leaf { ranges, .. } => cite_in_turn(context, ranges, k, witnesses),
        SplitTree::Skipped => Ok(()),
    }
}

/// Goes up through the values of `k`: by a range where one holds, and by the general search between.
fn cite_in_turn(
    context: &mut Context,
    ranges: &[CoveredRange],
    k: &Poly,
    witnesses: &PointWitnesses,
) -> TacticResult {
    let normal = context.substituted(k)?;
    let mut least = context.lower_bound(&normal)?.map(|bound| bound.least);
    loop {
        let holding = ranges.iter().filter(|range| least.as_ref().is_some_and(|least| range.holds(least)));
        let range = holding
            .min_by_key(|range| (range.to.is_some(), range.to.as_ref().map(|to| -to), range.class.family));
        let starts =
            ranges.iter().map(|range| &range.from).filter(|from| least.iter().all(|least| least < *from));
        let take = |context: &mut Context| match range {
            Some(range) => cite(context, range.class, &range.index.at_polynomial(k), witnesses),
            None => refute_afresh(context, Effort::Normal),
        };
        let next = range.map_or_else(|| starts.min().cloned(), |range| range.to.as_ref().map(|to| to + 1));
        let Some(next) = next else { return take(context) };
        if context.lemma(Assertion::NonNegative(k.plus(-&next)), take)?.is_none() {
            return Ok(());
        }
        propagate(context)?;
        least = Some(next);
    }
}

/// Cites the member of a class with this index.
fn cite(
    context: &mut Context,
    class: &FamilyClass,
    index: &Poly,
    witnesses: &PointWitnesses,
) -> TacticResult {
    let (values, multiplier) = class.at(index, &context.budget)?;
    cite_point(context, class.family, values, multiplier, witnesses)
}

/// Closes if the family's domain holds at these values, and there it has the claim's `r` and `a`.
pub fn cite_point(
    context: &mut Context,
    family: usize,
    mut values: Vec<Poly>,
    multiplier: Poly,
    witnesses: &PointWitnesses,
) -> TacticResult {
    let Some(goal) = context.goal else { return Ok(()) };
    values.extend((witnesses.covering.kind != CoveringKind::Families).then_some(multiplier));
    context.add(Step::Instance { fact: goal.first_fact + family, values })?;
    // What the family's auxiliary variables stand for comes first.
    let fact = context.next_fact() - 1;
    propagate(context)?;
    if context.disjunctions.last() != Some(&fact) {
        return refute_afresh(context, Effort::Normal);
    }
    split_disjunction(context, fact, |flaw| {
        cheap_closure(flaw).and_then(|()| refute_afresh(flaw, Effort::Normal))
    })
}
