//! Indexes the new facts of a branch, and draws all that follows by rewriting and rounding.
//!
//! From `n = 2k`, `n >= 3` and `k <= 1` it solves for `n`, rounds `2k >= 3` to `k >= 2`, and closes the branch.

use std::sync::Arc;

use super::buchberger::{add_equation, complete_next_pair};
use super::product::positive;
use super::tighten::{add_inequality, renormalise_bounds};
use crate::kernel::certificate::Cone;
use crate::kernel::fact::Fact;
use crate::prove::cones::{sum_of, weighted};
use crate::prove::context::{Context, TacticResult};

/// Indexes every new fact, and all that follows by rewriting.
pub fn propagate(context: &mut Context) -> TacticResult {
    loop {
        // Equations go first, so that the other facts are rewritten once.
        let equation =
            context.pending.iter().position(|&fact| matches!(*context.branch.facts[fact], Fact::Zero(_)));
        if let Some(fact) = context.pending.remove(equation.unwrap_or(0)) {
            index_fact(context, fact)?;
        } else if std::mem::take(&mut context.equations.changed) {
            for fact in context.nonzero.clone().into_iter().rev() {
                close_if_vanishing(context, fact)?;
            }
            renormalise_bounds(context)?;
        } else if !complete_next_pair(context)? {
            return Ok(());
        }
    }
}

fn index_fact(context: &mut Context, fact: usize) -> TacticResult {
    context.budget.spend(1 + context.pending.len() as u64 / 32)?;
    match &*Arc::clone(&context.branch.facts[fact]) {
        Fact::Zero(_) => add_equation(context, fact)?,
        Fact::NonZero(p) => {
            close_if_vanishing(context, fact)?;
            context.nonzero.extend((p.degree() > 0).then_some(fact));
        }
        Fact::NonNegative(p) => {
            if p.degree() > 1 {
                close_if_negative(context, fact)?;
                context.unrounded.push(fact);
            }
            add_inequality(context, fact)?;
        }
        Fact::Or(_) => context.disjunctions.push(fact),
        Fact::ForAll(..) | Fact::NotDivides(..) | Fact::Prime(_) => context.universals.push(fact),
        Fact::Value(..) => context.values.push(fact),
        Fact::And(_) | Fact::Exists(..) | Fact::Divides(..) | Fact::NotPrime(_) => {}
    }
    Ok(())
}

fn close_if_vanishing(context: &mut Context, nonzero: usize) -> TacticResult {
    if context.normal_form(context.poly(nonzero)?)?.is_zero() {
        context.close_by_units(vec![nonzero], vec![])?;
    }
    Ok(())
}

/// Closes if the polynomial of an inequality is negative by its factors or by a shift.
pub fn close_if_negative(context: &mut Context, fact: usize) -> TacticResult {
    let stated = -context.poly(fact)?;
    let mut forms = vec![(1.into(), stated.clone())];
    if !context.equations.is_normal(&stated) {
        let reduced = context.equations.reduce(&stated, &context.budget)?;
        forms.extend([(1.into(), context.substituted(&stated)?), (reduced.scale, reduced.rest)]);
        forms.dedup();
    }
    for (scale, form) in forms {
        if let Some(excess) = positive(context, &form)? {
            context.close_by(sum_of([weighted(scale, Cone::Fact(fact)), excess]))?;
        }
    }
    Ok(())
}
