//! Derives facts that many proofs need: the signs of factors, and by saturation the equations from which
//! a nonzero factor cancels.
//!
//! From `d k = n` with `d, n >= 1` it learns `k >= 1`.

use std::collections::BTreeSet;

use num_traits::Signed;

use super::divisors::bound_divisors;
use super::product::as_unit;
use super::propagate::propagate;
use super::quotients::multiples_of;
use super::simplify::{close_by_arithmetic, simplify};
use super::tighten::add_inequality;
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::Assertion;
use crate::kernel::claim::Point;
use crate::kernel::poly::Poly;
use crate::prove::atoms::gcd_cofactors;
use crate::prove::context::{Context, TacticResult};
use crate::prove::ground::Model;
use crate::prove::method::Method;
use crate::prove::samples::samples_at;
use crate::prove::schedule;
use crate::prove::schedule::Effort;

/// Saturation runs for every factor, so its bases stay smaller than those for a quotient.
const SATURATION_BASIS: [usize; 3] = [0, 16, 48];

/// Derives the cheap consequences of this effort on the root, so that the obligations share them.
pub fn learn(context: &mut Context, effort: Effort) -> TacticResult {
    simplify(context)?;
    for factor in &context.environment.hints.factors {
        if context.bounds.least(factor).is_none()
            && let Some((fact, _)) = context.lemma_by_shift(factor)?
        {
            add_inequality(context, fact)?;
        }
    }
    while effort > Effort::Light && saturate(context, effort)? | bound_divisors(context, effort)? {
        simplify(context)?;
    }
    simplify(context)
}

/// Learns the signs of variables and written factors on the domain, of which `points` are some.
pub fn learn_all_signs(context: &mut Context, points: &[Point], effort: Effort) -> TacticResult {
    let (samples, hints) = (samples_at(context, points)?, &context.environment.hints);
    // A variable that a point does not determine, as Bézout's coefficients, may have either sign.
    let determined = (0..context.branch.variables)
        .filter(|var| samples.is_empty() || samples.iter().any(|s| s.contains_key(var)));
    let written = hints.factors.iter().rev().chain(&hints.summands).cloned();
    let subjects: Vec<Poly> = determined.map(Poly::variable).chain(written).collect();
    while learn_signs(context, &subjects, &samples, effort)? {
        learn(context, effort)?;
    }
    Ok(())
}

/// Learns the signs of the variables that are new on this branch. True if it learnt one.
pub fn learn_new_signs(context: &mut Context, effort: Effort) -> TacticResult<bool> {
    let hints = &context.environment.hints;
    let first_new = if effort == Effort::Deep { 0 } else { context.root_variables };
    // A gcd that only the goal mentions was not there to learn about on the root, nor were its two cofactors.
    let mut gcds = BTreeSet::from_iter(context.gcds.iter().copied());
    gcds.extend(context.values.iter().filter_map(|&fact| gcd_cofactors(context, fact)).flatten());
    let vars = gcds.into_iter().filter(|var| *var < first_new).chain(first_new..context.branch.variables);
    let written = hints.factors.iter().rev().chain(&hints.summands).filter(|_| effort == Effort::Deep);
    let unsolved = vars.filter(|&var| !context.equations.is_solved(var)).map(Poly::variable);
    let subjects: Vec<Poly> = unsolved.chain(written.cloned()).collect();
    Ok(learn_signs(context, &subjects, &[], effort.min(Effort::Normal))? || cancel_in_inequalities(context)?)
}

/// From `p^2 > p q` with `p >= 1` learns `p > q`. True if such an inequality is new.
fn cancel_in_inequalities(context: &mut Context) -> TacticResult<bool> {
    let mut learnt = false;
    for fact in context.unrounded.clone() {
        let product = context.substituted_fact(fact)?.plus(1);
        for var in product.variables().into_iter().map(Poly::variable) {
            if product.terms().len() > 1
                && context.bounds.shows(&var.plus(-1))
                && let Some(cofactor) = product.exact_quotient(&var, &context.budget)?
                && context.is_new(Method::Products, &[&var, &cofactor])
            {
                let is_positive = Assertion::NonNegative(cofactor.plus(-1));
                learnt |= context
                    .lemma(is_positive, |negation| close_by_arithmetic(negation, Effort::Light))?
                    .is_some();
            }
        }
    }
    Ok(learnt)
}

/// Tries each subject for `>= 1`, `<= -1`, `>= 0` and `<= 0`. True if one is new.
pub fn learn_signs(
    context: &mut Context,
    subjects: &[Poly],
    samples: &[Model],
    effort: Effort,
) -> TacticResult<bool> {
    let mut learnt = false;
    for subject in subjects {
        for (sign, least) in [(1, 1), (-1, 1), (1, 0), (-1, 0)] {
            let wanted = subject.scaled(&sign.into()).plus(-least);
            let normal = context.substituted(&wanted)?;
            let known = |p: &Poly| context.bounds.shows(p);
            let hopeless = |p: &Poly| known(&(-p).plus(i32::from(least == 1) - 1)) || is_free(context, p);
            if known(&wanted) || known(&normal) {
                break;
            }
            let fails =
                |sample: &Model| wanted.value_at(|var| sample.get(&var)).is_some_and(|v| v.is_negative());
            if hopeless(&normal) || samples.iter().any(fails) {
                continue;
            }
            let refute = |negation: &mut Context| close_by_arithmetic(negation, effort);
            if context.try_inequality(wanted, effort.pick(schedule::SIGN), refute)? {
                propagate(context)?;
                learnt = true;
                break;
            }
        }
    }
    Ok(learnt)
}

/// Whether `p` is linear in one variable of which nothing is known but its own bounds.
fn is_free(context: &Context, p: &Poly) -> bool {
    p.only_variable().filter(|_| p.degree() == 1).is_some_and(|var| {
        let keys = context.bounds.current().map(|(key, _)| key).filter(|key| key.as_variable().is_none());
        !keys
            .chain(context.equations.basis.iter().map(|member| &*member.poly))
            .any(|other| other.mentions(var))
    })
}

/// Adds `w = 0` where `u w = 0` for a variable or a written factor `u` that is not zero. True if it did.
pub fn saturate(context: &mut Context, effort: Effort) -> TacticResult<bool> {
    // One equation has no such consequence that its own factors do not show.
    if context.equations.basis.len() < 2 {
        return Ok(false);
    }
    let written = context.environment.hints.factors.iter().rev().cloned();
    let mut subjects = Vec::new();
    for subject in written.chain((0..context.branch.variables).map(Poly::variable)) {
        let subject = context.substituted(&subject)?.primitive();
        if (1..=3).contains(&subject.degree()) && !subjects.contains(&subject) {
            subjects.push(subject);
        }
    }
    for subject in subjects {
        let found = context.attempt(context.share(effort.pick(schedule::SATURATION)), |trial| {
            let Some((unit, _)) = as_unit(trial, &subject)? else { return Ok(false) };
            let mut ideal = multiples_of(trial, &subject, effort.pick(SATURATION_BASIS))?;
            loop {
                let grew = ideal.grow(&trial.budget)?;
                for annihilator in std::mem::take(&mut ideal.annihilators) {
                    let zero = trial.normal_form(&annihilator)?.primitive();
                    if !zero.is_zero()
                        && let Some(fact) = trial.cancel(zero, 1, vec![unit], vec![])?
                    {
                        trial.pending.push_back(fact);
                        return propagate(trial).map(|()| true);
                    }
                }
                if !grew {
                    return Ok(false);
                }
            }
        })?;
        if found == Some(true) {
            return Ok(true);
        }
    }
    Ok(false)
}
