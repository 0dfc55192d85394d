//! Splits a variable into residue classes, one prime at a time.
//!
//! The quotient of `n^2 + n` by 2 is no integer polynomial, but it is one for `n = 2k` and for `n = 2k + 1`.
//! And `x^2 = 4y + 2` has no solution in any class of `x` modulo 2.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::propagate::propagate;
use super::quotients::{Quotient, quotient_for};
use crate::algebra::big::factor_partly;
use crate::algebra::multivariate::{Algebra, quick_gcd};
use crate::algebra::{Class, has_no_root, primes_up_to};
use crate::kernel::certificate::{Assertion, Close, Step};
use crate::kernel::poly::{Poly, Var};
use crate::prove::atoms::{Indivisible, indivisibles};
use crate::prove::context::{BranchEnd, Context, Refute, TacticResult};
use crate::prove::method::Method;
use crate::prove::schedule::Effort;

/// The prime powers modulo which every equation is tried.
const SMALL_MODULI: [u64; 10] = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16];
/// The most classes of one split, by effort.
pub const LARGEST_PRIME: [u64; 3] = [200, 2_000, 20_000];

/// Closes if `tactic` refutes each class of `p` modulo `modulus`.
pub fn split_residues(
    context: &mut Context,
    p: Poly,
    modulus: u64,
    tactic: impl FnMut(&mut Context, usize) -> TacticResult,
) -> TacticResult {
    context.note(Method::Residues);
    let modulus = modulus as usize;
    let cases = (0..modulus).map(|residue| context.branch.residue(&p, modulus, residue));
    let proofs = context.refute_cases(cases.collect::<Result<Vec<_>, _>>()?, tactic)?;
    proofs.map_or(Ok(()), |proofs| Err(BranchEnd::Closed(Close::Residue(p, proofs))))
}

/// The same with one tactic for all classes. True, since it split.
pub fn split_modulo(context: &mut Context, p: Poly, modulus: u64, refute: Refute) -> TacticResult<bool> {
    split_residues(context, p, modulus, |case, _| refute(case)).map(|()| true)
}

/// Works on the statements of indivisibility that stem from the goal or, if not `of_goal`, on the
/// others: by their quotients, and then by residues. True if it split.
pub fn split_for_divisibility(
    context: &mut Context,
    of_goal: bool,
    effort: Effort,
    refute: Refute,
) -> TacticResult<bool> {
    let mut wanted = indivisibles(context)?;
    wanted.retain(|one| context.is_from_goal(one.fact) == of_goal);
    // Gröbner bases are dear, and a long list of residues is settled by splitting anyway.
    let thorough = if wanted.len() <= 4 { effort } else { Effort::Light };
    let mut live = Vec::new();
    for one in wanted {
        let Some(quotient) = quotient_for(context, &one, thorough)? else { continue };
        if quotient.denominator.is_one() {
            context.close_by_witness(one.fact, quotient.numerator, vec![])?;
        } else if let Some(split) =
            useful_split(&quotient.numerator, &quotient.denominator, effort.pick(LARGEST_PRIME))
        {
            live.push((split, one, quotient));
        }
    }
    if let [(_, one, quotient)] = &live[..]
        && of_goal
    {
        divide_by_each_prime(context, one, quotient, refute)?;
    }
    let Some((prime, var)) = live.iter().map(|(split, ..)| *split).min() else { return Ok(false) };
    let in_class = |case: &mut Context, residue| {
        for (_, one, quotient) in live.iter().filter(|(.., quotient)| quotient.numerator.degree() > 3) {
            divide_in_class(case, one, quotient, (var, residue, prime))?;
        }
        refute(case)
    };
    split_residues(context, Poly::variable(var), prime, in_class).map(|()| true)
}

/// On the newest case `x = prime k + residue`, tries a quotient that keeps `x`: a high power of
/// `prime k + residue` would have far more and longer coefficients.
fn divide_in_class(
    context: &mut Context,
    wanted: &Indivisible,
    quotient: &Quotient,
    (var, residue, prime): (Var, usize, u64),
) -> TacticResult {
    let (case, k) = (context.next_fact() - 1, context.newest_variable());
    let rest = quotient.numerator.replaced(var, &Poly::constant(residue), &context.budget)?;
    let offset = Poly::variable(var).plus(-BigInt::from(residue));
    let Some(slope) = (&quotient.numerator - &rest).exact_quotient(&offset, &context.budget)? else {
        return Ok(());
    };
    let value = &slope.times(&k.scaled(&prime.into()), &context.budget)? + &rest;
    match value.exact_quotient(&Poly::constant(quotient.denominator.clone()), &context.budget)? {
        Some(witness) => close_by_quotient(context, wanted, quotient, witness, vec![(slope, case)]),
        None => Ok(()),
    }
}

/// Closes if these multiples of equations show that the quotient's numerator is its denominator times `witness`.
fn close_by_quotient(
    context: &mut Context,
    wanted: &Indivisible,
    quotient: &Quotient,
    witness: Poly,
    multiples: Vec<(Poly, usize)>,
) -> TacticResult {
    // denominator * value = divisor * numerator, and so value = divisor * witness.
    let missed = &wanted.value - &wanted.divisor.times(&witness, &context.budget)?;
    let times_divisor =
        |(factor, fact): (Poly, usize)| Ok((factor.times(&wanted.divisor, &context.budget)?, fact));
    let multiples = multiples.into_iter().map(times_divisor).collect::<TacticResult<_>>()?;
    let Some(exact) = context.cancel(missed, quotient.denominator.clone(), vec![], multiples)? else {
        return Ok(());
    };
    context.close_by_witness(wanted.fact, witness, vec![(Poly::constant(1), exact)])
}

/// Proves a lemma for each prime power of the denominator, so that their cases add and do not multiply.
fn divide_by_each_prime(
    context: &mut Context,
    wanted: &Indivisible,
    quotient: &Quotient,
    refute: Refute,
) -> TacticResult {
    let Quotient { numerator, denominator } = quotient;
    let mut powers = factor_partly(denominator, &context.budget).factors;
    if powers.len() < 2 {
        return Ok(());
    }
    powers.sort_unstable();
    // Invariant: numerator = modulus * witness, by these multiples of the lemmas' equations.
    let (mut modulus, mut witness, mut multiples) =
        (BigInt::one(), numerator.clone(), Vec::<(Poly, usize)>::new());
    for power in powers.into_iter().map(|(prime, exponent)| prime.pow(exponent)) {
        let assertion = Assertion::Divides(Poly::constant(power.clone()), numerator.clone());
        let negation = context.branch.asserted(&assertion)?.negated();
        let proof = context.refute_case(negation, |inner| {
            inner.universals.retain(|&fact| fact != wanted.fact);
            refute(inner)
        })?;
        let Some(proof) = proof else { return Ok(()) };
        let fact = context.add_unindexed(Step::Lemma(assertion, proof))?;
        let bezout = modulus.extended_gcd(&power);
        witness = &context.newest_variable().scaled(&bezout.x) + &witness.scaled(&bezout.y);
        multiples.iter_mut().for_each(|(factor, _)| *factor = factor.scaled(&(&bezout.y * &power)));
        multiples.push((Poly::constant(bezout.x * &modulus), fact));
        modulus *= power;
    }
    close_by_quotient(context, wanted, quotient, witness, multiples)
}

/// Closes if an equation has no solution modulo a small number.
pub fn find_obstruction(context: &mut Context) -> TacticResult {
    for equation in [&context.equations.generators[..], &context.equations.basis[..]].concat() {
        let lone = equation.poly.lone_variables().into_iter().filter_map(|(_, c)| c.magnitude().to_u64());
        let mut moduli = SMALL_MODULI.to_vec();
        moduli.extend(lone.flat_map(crate::algebra::factor).map(|(prime, exponent)| prime.pow(exponent)));
        for modulus in moduli {
            if has_no_root(&equation.poly, modulus, &context.budget)? {
                follow_obstruction(context, &equation.poly, modulus)?;
            }
        }
    }
    Ok(())
}

/// Splits a variable of which an equation allows just one residue modulo a small prime. True if there is one.
pub fn split_forced_residue(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    for prime in primes_up_to(7) {
        for equation in context.equations.generators.clone() {
            for var in equation.poly.variables() {
                let mut allowed = 0;
                for residue in 0..prime {
                    allowed +=
                        u64::from(may_vanish(context, &equation.poly, var, Class::new(residue, prime))?);
                }
                if allowed == 1 {
                    return split_modulo(context, Poly::variable(var), prime, refute);
                }
            }
        }
    }
    Ok(false)
}

/// Whether `p` may be a multiple of the modulus where `var` lies in this class.
pub fn may_vanish(context: &Context, p: &Poly, var: Var, class: Class<u64>) -> TacticResult<bool> {
    let in_class = p.replaced(var, &Poly::constant(class.residue), &context.budget)?;
    Ok(!has_no_root(&in_class, class.modulus, &context.budget)?)
}

/// Splits until the equation is constant modulo `modulus`, which `propagate` then sees.
fn follow_obstruction(context: &mut Context, p: &Poly, modulus: u64) -> TacticResult {
    propagate(context)?;
    let p = context.substituted(p)?;
    let Some((prime, var)) = useful_split(&p.varying_part(), &modulus.into(), modulus) else { return Ok(()) };
    split_residues(context, Poly::variable(var), prime, |case, _| follow_obstruction(case, &p, modulus))
}

/// The least prime, with a variable, on whose class it depends whether the quotient is an integer.
/// `None` also if it is never one.
pub fn useful_split(numerator: &Poly, denominator: &BigInt, largest_prime: u64) -> Option<(u64, Var)> {
    let fixed = quick_gcd(&numerator.affine()?.scale, denominator);
    if !numerator.constant_term().is_multiple_of(&fixed) {
        return None;
    }
    let open = denominator / &fixed;
    let limit = open.to_u64().map_or(largest_prime, |open| open.min(largest_prime));
    let prime = primes_up_to(limit).into_iter().find(|&prime| (&open % prime).is_zero())?;
    let mut varying =
        numerator.terms().iter().rev().filter(|(m, c)| m.degree() > 0 && !(c / &fixed % prime).is_zero());
    Some((prime, varying.next()?.0.powers()[0].0))
}
