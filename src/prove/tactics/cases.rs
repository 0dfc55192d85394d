//! Case splits. A split loses nothing, so once a case resists, the whole branch is given up.
//!
//! Beside `x y = 1`, the sign of `x` is split: `x <= -1`, `x = 0` or `x >= 1`.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::product::likely_factors;
use super::propagate::propagate;
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::{Assertion, Close};
use crate::kernel::poly::Poly;
use crate::prove::bounds::KeyBounds;
use crate::prove::context::{BranchEnd, Context, Refute, TacticResult};
use crate::prove::method::Method;
use crate::prove::schedule;

/// Closes if `tactic` refutes each side of an "or".
pub fn split_disjunction(
    context: &mut Context,
    fact: usize,
    mut tactic: impl FnMut(&mut Context) -> TacticResult,
) -> TacticResult {
    context.disjunctions.retain(|&other| other != fact);
    context.note(Method::Cases);
    let proofs = context.refute_cases(context.branch.sides(fact)?.to_vec(), |case, _| tactic(case))?;
    proofs.map_or(Ok(()), |proofs| Err(BranchEnd::Closed(Close::Cases(fact, proofs))))
}

/// Refutes `p <= -1`, and then `p >= 0`.
pub fn split_in_two(context: &mut Context, p: Poly, refute: Refute) -> TacticResult {
    match context.lemma(Assertion::NonNegative(p), |below| refute(below))? {
        Some(_) => refute(context),
        None => Ok(()),
    }
}

/// Closes if `tactic` refutes `p <= -1`, `p = 0` and `p >= 1`, which it gets as the cases 0, 1 and 2.
pub fn split_by_sign(
    context: &mut Context,
    p: Poly,
    tactic: impl FnMut(&mut Context, usize) -> TacticResult,
) -> TacticResult {
    let proofs = context.refute_cases(context.branch.signs(&p)?, tactic)?;
    let proofs = proofs.and_then(|proofs| proofs.into_boxed_slice().try_into().ok());
    proofs.map_or(Ok(()), |proofs| Err(BranchEnd::Closed(Close::Split(p, proofs))))
}

/// Goes through the values of the narrowest interval, if it has at most `most`. True if there is one.
pub fn split_interval(context: &mut Context, most: u64, refute: Refute) -> TacticResult<bool> {
    let widths = context.bounds.current().filter_map(|(key, interval)| {
        Some((interval.width()?.to_u64().filter(|&width| width < most)?, key, &interval.low.as_ref()?.value))
    });
    let Some((width, key, low)) = widths.min_by_key(|(width, key, _)| (*width, key.degree())) else {
        return Ok(false);
    };
    let (key, low) = (key.clone(), low.clone());
    split_values(context, &key, low.clone()..low + width + 1, refute).map(|()| true)
}

/// Refutes each value in turn, given that the key lies among them.
pub fn split_values(
    context: &mut Context,
    key: &Poly,
    values: std::ops::Range<BigInt>,
    refute: Refute,
) -> TacticResult {
    let mut next = values.start + 1;
    while next < values.end {
        if context.lemma(Assertion::NonNegative(key.plus(-&next)), refute)?.is_none() {
            return Ok(());
        }
        propagate(context)?;
        next += 1;
    }
    refute(context)
}

/// Splits on the sign of something that is nonzero, or of a factor of an equation or of the goal.
/// True if there is such a thing.
pub fn split_unknown_sign(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    let mut subjects = Vec::new();
    for &fact in context.nonzero.iter().rev() {
        subjects.push(context.substituted_fact(fact)?);
    }
    let mut products: Vec<Poly> =
        context.equations.basis.iter().map(|member| (*member.poly).clone()).collect();
    for fact in context.of_goal(&context.unrounded) {
        let p = context.substituted_fact(fact)?;
        products.extend([p.plus(1), p]);
    }
    products.extend(context.equations.generators.iter().map(|one| one.poly.varying_part()));
    let mut factors = Vec::new();
    for product in products.iter().chain(&subjects).filter(|product| product.degree() > 1) {
        let mut likely = likely_factors(context, product)?;
        likely.extend(
            context.factors(product)?.into_iter().filter(|factor| factor.degree() < product.degree()),
        );
        for factor in likely {
            if let Some(cofactor) = product.exact_quotient(&factor, &context.budget)? {
                factors.extend([factor, cofactor]);
            }
        }
    }
    // The goal's own inequation says most, and a product's sign follows from its factors'.
    let of_goal = context.of_goal(&context.nonzero).len();
    subjects.splice(of_goal..of_goal, factors);
    for &fact in context.unrounded.iter().filter(|&&fact| !context.is_from_goal(fact)) {
        let p = context.substituted_fact(fact)?;
        for product in [p.plus(1), p] {
            subjects.extend(
                Some(context.factors(&product)?).filter(|factors| factors.len() > 1).unwrap_or_default(),
            );
        }
    }
    for &gcd in &context.gcds {
        subjects.push(context.substituted(&Poly::variable(gcd))?);
    }
    for subject in subjects.into_iter().filter(|subject| subject.degree() > 0) {
        let normal = context.normal_form(&subject)?;

        if context.signed(&subject, 1)?.is_none() && context.signed(&normal, 1)?.is_none() {
            return split_by_sign(context, subject, |case, _| refute(case)).map(|()| true);
        }
    }
    Ok(false)
}

/// The last resort for an inequality of higher degree: order its variables, or move their bounds.
pub fn split_variables(context: &mut Context, refute: Refute) -> TacticResult {
    let has_goal = |bounds: &KeyBounds| bounds.facts().any(|fact| context.is_from_goal(fact));
    let row = context.bounds.current().find(|(key, bounds)| key.degree() > 1 && has_goal(bounds));
    let Some(vars) = row.map(|(key, _)| key.variables()) else { return Ok(()) };
    let low = |var| context.bounds.of_variable(var)?.interval().lower;
    if let Some(&var) = vars.iter().find(|&&var| context.bounds.of_variable(var).is_none()) {
        return split_in_two(context, Poly::variable(var), refute);
    }
    let pairs =
        vars.iter().flat_map(|&x| vars.range(..x).map(move |&y| &Poly::variable(x) - &Poly::variable(y)));
    let unordered = pairs.into_iter().find(|difference| context.bounds.get(difference).is_none());
    let nearest = vars.iter().filter_map(|&var| Some((low(var)?, var))).min();
    let raised = nearest.map(|(low, var)| Poly::variable(var).plus(-&low - 1 - low.abs().min(2.into())));
    for p in unordered.filter(|_| vars.len() <= 3).into_iter().chain(raised) {
        context.attempt(context.share(schedule::VARIABLE_SPLIT), |trial| split_in_two(trial, p, refute))?;
    }
    Ok(())
}
