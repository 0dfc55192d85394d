//! The order in which the tactics are tried: the cheap and decisive ones first.
//!
//! This is the only module that ties the recursion: a tactic that splits is handed [`refute`] for its cases.

use super::bernstein::split_at_root;
use super::cases::{split_disjunction, split_interval, split_unknown_sign, split_variables};
use super::divisors::bound_divisors;
use super::euclid::{add_bezout_identities, reduce_to_coprime, split_by_euclid};
use super::factored::{bound_between_squares, compare_like_powers, split_factored_equation};
use super::finite::evaluate_box;
use super::fourier_motzkin::eliminate_variables;
use super::growth::split_by_growth;
use super::handelman::close_by_handelman;
use super::instantiate::{instantiate, split_for_witnesses};
use super::learn::{learn_new_signs, saturate};
use super::powers::{
    compare_exponents, expand_powers, halve_exponent, invert_powers, is_about_a_power, obstruct_powers,
    split_exponent,
};
use super::primes::{split_for_primes, split_prime_residue};
use super::remainders::bound_quotients;
use super::residues::{LARGEST_PRIME, find_obstruction, split_for_divisibility, split_forced_residue};
use super::simplify::{close_by_arithmetic, simplify};
use super::values::split_for_jacobi;
use crate::kernel::fact::Fact;
use crate::prove::context::{Context, TacticResult};
use crate::prove::schedule;
use crate::prove::schedule::Effort;

/// How deep the splits that could go on for ever may nest, by effort.
const SPLIT_DEPTH: [u32; 3] = [0, 5, 10];
/// The largest box that is evaluated in the middle of a proof, by effort.
const BOX_POINTS: [u64; 3] = [0, 20_000, 100_000];
/// An interval this narrow is split into its values before any other split is tried.
const NARROW_INTERVAL: u64 = 8;
/// The widest interval that is split into its values, by effort and for a covering.
const INTERVAL_VALUES: [u64; 3] = [0, 64, 2_000];
const COVERING_VALUES: u64 = 1 << 16;

/// How deep rounds of instances may nest, by effort: one for each alternation of quantifiers.
const INSTANTIATION_DEPTH: [u32; 3] = [1, 2, 3];
/// The most values that the least unknown of an equation may take, by effort.
const GROWTH_VALUES: [u64; 3] = [0, 600, 6_000];

/// `refute`, with a full allowance of case splits and instances.
pub fn refute_afresh(context: &mut Context, effort: Effort) -> TacticResult {
    context.splits_left = effort.pick(SPLIT_DEPTH);
    context.instantiations_left = effort.pick(INSTANTIATION_DEPTH);
    refute(context, effort)
}

/// The same beside cited lemmas, whose instances take a round of their own.
pub fn refute_with_lemmas(context: &mut Context, effort: Effort) -> TacticResult {
    context.splits_left = effort.pick(SPLIT_DEPTH);
    context.instantiations_left = effort.pick(INSTANTIATION_DEPTH) + 1;
    refute(context, effort)
}

/// Tries everything that this effort allows.
pub fn refute(context: &mut Context, effort: Effort) -> TacticResult {
    let again = |case: &mut Context| refute(case, effort);
    close_by_arithmetic(context, Effort::Light)?;
    while expand_powers(context)? {
        close_by_arithmetic(context, Effort::Light)?;
    }
    // Instances are guesswork, so a quantified claim is sooner evaluated on a box.
    let points = if context.environment.is_quantified && context.environment.witnesses.is_none() {
        effort.pick(BOX_POINTS)
    } else {
        0
    };
    if evaluate_box(context, points.max(1))? {
        return Ok(());
    }
    if let Some(choice) = next_disjunction(context, effort == Effort::Light) {
        return split_disjunction(context, choice, again);
    }
    let moduli = &context.environment.hints.moduli;
    if split_exponent(context, moduli, &again)?
        || split_for_jacobi(context, effort.pick(LARGEST_PRIME), &again)?
    {
        return Ok(());
    }
    if effort > Effort::Light && add_bezout_identities(context)? {
        simplify(context)?;
    }
    if effort > Effort::Light && invert_powers(context)? {
        simplify(context)?;
    }
    instantiate(context, effort, &|case| refute(case, Effort::Light), &again)?;
    if split_at_root(context, &again)?
        || split_for_divisibility(context, true, effort, &again)?
        || effort == Effort::Light
    {
        return Ok(());
    }
    context.try_to_close(context.share(schedule::GIVEN_RESIDUES), by_given_residues)?;
    if split_factored_equation(context, &again)? {
        return Ok(());
    }
    find_obstruction(context)?;
    if eliminate_variables(context)? {
        close_by_arithmetic(context, Effort::Light)?;
    }
    close_by_handelman(context, Effort::Normal)?;
    if bound_divisors(context, effort)?
        || saturate(context, effort)?
        || bound_quotients(context, effort)?
        || learn_new_signs(context, effort)?
    {
        return refute(context, effort);
    }
    if split_by_euclid(context, &again)? || bound_between_squares(context, &again)? {
        return Ok(());
    }
    if effort == Effort::Deep {
        obstruct_powers(context, context.share(schedule::EQUATION_GUESS))?;
        compare_like_powers(context, context.share(schedule::EQUATION_GUESS), &again)?;
        context
            .attempt(context.share(schedule::TRIPLE_PRODUCTS), |trial| close_by_handelman(trial, effort))?;
    }
    split_further(context, effort)
}

/// Splits into the residues that the hypotheses leave, with light tactics in each.
fn by_given_residues(context: &mut Context) -> TacticResult {
    let in_class = |case: &mut Context| {
        case.close_or_forget(|light| refute(light, Effort::Light))?;
        simplify(case).and_then(|()| by_given_residues(case))
    };
    split_for_divisibility(context, false, Effort::Light, &in_class).map(drop)
}

/// The newest "or". Unless `any`, the facts about a power wait, and so does a list of excluded tuples:
/// they say little, and each of their cases would repeat the whole proof.
fn next_disjunction(context: &Context, any: bool) -> Option<usize> {
    let are_inequations = |sides: &[Fact]| sides.iter().all(|side| matches!(side, Fact::NonZero(_)));
    let excludes_a_tuple = |fact: usize| context.branch.sides(fact).is_ok_and(are_inequations);
    let is_list = context.disjunctions.iter().filter(|&&fact| excludes_a_tuple(fact)).count() > 1;
    let waits = |fact: usize| is_about_a_power(context, fact) || (is_list && excludes_a_tuple(fact));
    let urgent = context.disjunctions.iter().copied().rfind(|&fact| !waits(fact));
    urgent.or(context.disjunctions.last().copied().filter(|_| any))
}

/// The splits that may not be needed, or may not end.
fn split_further(context: &mut Context, effort: Effort) -> TacticResult {
    // A box also holds points of other residue classes, and a covering would need a witness for each.
    let covering =
        context.goal.is_some_and(|goal| context.environment.obligations[goal.obligation].condition.is_none());
    let (points, values) =
        if covering { (0, COVERING_VALUES) } else { (effort.pick(BOX_POINTS), effort.pick(INTERVAL_VALUES)) };
    if evaluate_box(context, points)? || context.splits_left == 0 {
        return Ok(());
    }
    context.splits_left -= 1;
    let again = |case: &mut Context| refute(case, effort);
    if split_interval(context, if covering { values } else { NARROW_INTERVAL }, &again)?
        || split_for_primes(context, &again)?
        || compare_exponents(context, &again)?
        || split_by_growth(context, effort.pick(GROWTH_VALUES), &again)?
    {
        return Ok(());
    }
    if let Some(choice) = next_disjunction(context, true) {
        context.splits_left += 1;
        return split_disjunction(context, choice, again);
    }
    if effort == Effort::Deep {
        reduce_to_coprime(context, context.share(schedule::DESCENT), &|case| refute(case, Effort::Normal))?;
    }
    let coefficients = &context.environment.hints.coefficients;
    if split_prime_residue(context, &again)?
        || split_unknown_sign(context, &again)?
        || split_interval(context, values, &again)?
        || split_for_divisibility(context, false, effort, &again)?
        || split_exponent(context, coefficients, &again)?
        || split_forced_residue(context, &again)?
        || halve_exponent(context, &again)?
    {
        return Ok(());
    }
    split_for_witnesses(context, &again)?;
    if effort == Effort::Deep { split_variables(context, &again) } else { Ok(()) }
}
