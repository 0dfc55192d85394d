//! Consequences that need no case split, and the arithmetic that closes most branches.
//!
//! Beside `x >= 0`, the disequality `x != 0` tightens the bound to `x >= 1`.

use num_traits::Zero;

use super::buchberger::close_if_signed;
use super::handelman::close_by_handelman;
use super::primes::factor_primes;
use super::propagate::{close_if_negative, propagate};
use super::resolution::{cheap_closure, resolve_disjunctions};
use super::values::close_under_congruence;
use crate::kernel::certificate::Assertion;
use crate::prove::context::{Context, TacticResult};
use crate::prove::schedule::Effort;

/// Draws the consequences that need no case split.
pub fn simplify(context: &mut Context) -> TacticResult {
    loop {
        cheap_closure(context)?;
        if !(resolve_disjunctions(context)?
            || tighten_by_disequalities(context)?
            || factor_primes(context)?
            || close_under_congruence(context)?)
        {
            return Ok(());
        }
    }
}

/// Narrows an interval whose end is a value that an inequation rules out. True if it did.
fn tighten_by_disequalities(context: &mut Context) -> TacticResult<bool> {
    for fact in context.nonzero.clone() {
        let p = context.normal_form(context.poly(fact)?)?;
        for signed in [-&p, p].into_iter().filter(|signed| signed.degree() > 0) {
            if context.bounds.least(&signed).is_some_and(|bound| bound.least.is_zero())
                && context.lemma(Assertion::NonNegative(signed.plus(-1)), propagate)?.is_some()
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Arithmetic alone, with no case split.
pub fn close_by_arithmetic(context: &mut Context, effort: Effort) -> TacticResult {
    simplify(context)?;
    close_by_signs(context)?;
    let levels = [Effort::Light, Effort::Normal, Effort::Deep].into_iter();
    levels.filter(|&level| level <= effort).try_for_each(|level| close_by_handelman(context, level))
}

/// Looks at the inequalities and equations again, since more may be known of their factors by now.
fn close_by_signs(context: &mut Context) -> TacticResult {
    context.unrounded.clone().into_iter().rev().try_for_each(|fact| close_if_negative(context, fact))?;
    let generators = context.equations.generators.clone();
    generators.into_iter().try_for_each(|equation| close_if_signed(context, &equation.poly, equation.fact))
}
