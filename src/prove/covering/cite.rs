//! Turns the plan of a covering into a proof, by citing families at points: on the branch `n = 4k + 3`, the
//! family of `4/(4t - 1)` at `t = k + 1`.

use super::plan::SplitTree;
use super::subject::CoveredRange;
use super::witnesses::PointWitnesses;

use crate::covering::FamilyClass;
use crate::kernel::certificate::{Assertion, Step};
use crate::kernel::claim::CoveringKind;
use crate::kernel::poly::Poly;
use crate::prove::context::{Context, TacticResult};
use crate::prove::schedule::Effort;
use crate::prove::shift::least_by_shift;
use crate::prove::tactics::cases::split_disjunction;
use crate::prove::tactics::propagate::propagate;
use crate::prove::tactics::quotients::divide_plainly;
use crate::prove::tactics::residues::split_residues;
use crate::prove::tactics::resolution::cheap_closure;
use crate::prove::tactics::strategy::refute_afresh;

/// Refutes a branch on which the subject is the plan's residue plus its modulus times `k`.
pub fn follow(context: &mut Context, plan: &SplitTree, k: &Poly, source: &PointWitnesses) -> TacticResult {
    propagate(context)?;
    match plan {
        SplitTree::Split(prime, children) => split_residues(context, k.clone(), *prime as usize, |case, index| {
            follow(case, &children[index], &case.newest_variable(), source)
        }),
        SplitTree::Incongruent(fact) => {
            context.universals = vec![*fact];
            divide_plainly(context)
        }
        SplitTree::Leaf { runs, .. } => take_runs(context, runs, k, source),
        SplitTree::Skipped => Ok(()),
    }
}

/// Goes up through the values of `k`: by a run where one holds, and by the general search between.
fn take_runs(context: &mut Context, runs: &[CoveredRange], k: &Poly, source: &PointWitnesses) -> TacticResult {
    let normal = context.equations.substituted(k, &context.budget)?;
    let mut least = least_by_shift(&context.bounds, &normal, None, &context.budget)?.map(|(least, _)| least);
    loop {
        let holding = runs.iter().filter(|run| least.as_ref().is_some_and(|least| run.holds(least)));
        let run =
            holding.min_by_key(|run| (run.to.is_some(), run.to.as_ref().map(|to| -to), run.class.family));
        let starts = runs.iter().map(|run| &run.from).filter(|from| least.iter().all(|least| least < *from));
        let take = |context: &mut Context| match run {
            Some(run) => cite(context, run.class, &run.index.at_polynomial(k), source),
            None => refute_afresh(context, Effort::Normal),
        };
        let next = run.map_or_else(|| starts.min().cloned(), |run| run.to.as_ref().map(|to| to + 1));
        let Some(next) = next else { return take(context) };
        if context.lemma(Assertion::NonNegative(k.plus(-&next)), take)?.is_none() {
            return Ok(());
        }
        propagate(context)?;
        least = Some(next);
    }
}

/// Cites the member of a class with this index.
fn cite(context: &mut Context, class: &FamilyClass, index: &Poly, source: &PointWitnesses) -> TacticResult {
    let (values, multiplier) = class.at(index, &context.budget)?;
    cite_point(context, class.family, values, multiplier, source)
}

/// Closes if the family's domain holds at these values, and there it has the claim's `r` and `a`.
pub fn cite_point(
    context: &mut Context,
    family: usize,
    mut values: Vec<Poly>,
    multiplier: Poly,
    source: &PointWitnesses,
) -> TacticResult {
    let Some(goal) = context.goal else { return Ok(()) };
    values.extend((source.covering.kind != CoveringKind::Families).then_some(multiplier));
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
