//! Unit resolution: an "or" with all sides but one plainly false leaves that one as a fact.
//!
//! Beside `x >= 1`, `x <= 0 or y = 1` resolves to `y = 1`. The kernel's laws have this form too.

use std::sync::Arc;

use num_traits::Zero;

use super::propagate::{close_if_negative, propagate};
use super::quotients::divide_plainly;
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::{Close, Step};
use crate::kernel::fact::Fact;
use crate::kernel::law::Law;
use crate::prove::context::{BranchEnd, Context, TacticResult};

/// Closes what is plainly false: by rewriting, by a sign, or by a plain division.
pub fn cheap_closure(context: &mut Context) -> TacticResult {
    let checked_from = context.next_fact() - context.pending.len();
    propagate(context)?;
    divide_plainly(context)?;
    let mut rows =
        Vec::from_iter(context.bounds.facts_of(|key| key.as_variable().is_none()).map(|bound| bound.fact));
    rows.retain(|fact| *fact >= checked_from && !context.unrounded.contains(fact));
    rows.into_iter().try_for_each(|fact| close_if_negative(context, fact))
}

/// Drops an "or" that is plainly true, or resolves one with at most one side left. True if it resolved one.
pub fn resolve_disjunctions(context: &mut Context) -> TacticResult<bool> {
    for fact in context.disjunctions.clone().into_iter().rev() {
        let choice = Arc::clone(&context.branch.facts[fact]);
        let Fact::Or(sides) = &*choice else { continue };
        let (mut standing, mut others) = (Vec::new(), Vec::new());
        for (i, side) in sides.iter().enumerate() {
            context.budget.spend(8)?;
            if is_evident(context, side)? {
                context.disjunctions.retain(|&other| other != fact);
                standing = vec![i, i];
            } else {
                match context.refute_case(side.clone(), cheap_closure)? {
                    Some(proof) => others.push(proof),
                    None => standing.push(i),
                }
            }
            if standing.len() > 1 {
                break;
            }
        }
        match standing[..] {
            [] => return Err(BranchEnd::Closed(Close::Cases(fact, others))),
            [kept] => {
                context.disjunctions.retain(|&other| other != fact);
                return context.add(Step::Resolve { fact, kept, others }).map(|_| true);
            }
            _ => {}
        }
    }
    Ok(false)
}

/// Whether assuming the fact would add nothing.
fn is_evident(context: &Context, fact: &Fact) -> TacticResult<bool> {
    Ok(match fact {
        Fact::NonNegative(p) => context.bounds.shows(p),
        Fact::NonZero(p) => p.as_constant().is_some_and(|value| !value.is_zero()),
        Fact::Zero(p) => context.normal_form(p)?.is_zero(),
        Fact::And(facts) => facts.is_empty(),
        Fact::Divides(d, _) => d.is_one(),
        _ => false,
    })
}

/// Adds the last side of a law, if its conditions plainly hold. True if they do.
pub fn use_law(context: &mut Context, law: Law) -> TacticResult<bool> {
    propagate(context)?;
    let fact = context.add_unindexed(Step::Law(law))?;
    let sides = context.branch.sides(fact)?;
    let kept = sides.len() - 1;
    let others = context.refute_cases(sides[..kept].to_vec(), |case, _| cheap_closure(case))?;
    others.map_or(Ok(false), |others| context.add(Step::Resolve { fact, kept, others }).map(|_| true))
}
