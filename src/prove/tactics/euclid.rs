//! Euclid's lemma: a prime that divides a product divides one of its factors.
//!
//! Modulo a prime `p`, the equation `p^2 = d k` says that `d k` vanishes. Either `p` divides `d`, or their
//! `gcd` is 1 and Bézout's identity shows that it divides `k`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::cases::split_in_two;
use super::resolution::cheap_closure;
use super::tighten::equate_bounds;
use super::values::name_value;
use crate::algebra::multivariate::{Algebra, Division, exponent};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::{Assertion, Cone, Step};
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::law::Law;
use crate::kernel::poly::{Poly, Var};
use crate::kernel::rules::Rejection;
use crate::prove::atoms::{indivisibles, known_primes};
use crate::prove::cones::{equation_times, fact_plus, product_of, sum_of};
use crate::prove::context::{Context, Refute, TacticResult};
use crate::prove::method::Method;

/// Below this, splitting into residues shows what Euclid's lemma would.
const LEAST_CONSTANT_PRIME: u64 = 50;

/// The fact `1 - a u - p w = 0`.
pub struct Bezout {
    pub fact: usize,
    pub u: Poly,
    pub w: Poly,
}

/// From the facts that `p` is prime and that it does not divide `a`. Nothing is indexed.
pub fn bezout_for_prime(context: &mut Context, prime: usize, indivisible: usize) -> TacticResult<Bezout> {
    let Fact::NotDivides(p, a) = (*context.branch.facts[indivisible]).clone() else {
        return Err(Rejection::WrongFact.into());
    };
    // Wherever the kernel states that a formula is prime, the fact before says that it is at least 2.
    let at_least_two = p.as_constant().map_or_else(|| Cone::Fact(prime - 1), |p| Cone::Constant(p - 2));
    let [g, of_a, of_p, u, w] = [0, 1, 2, 3, 4].map(|i| Poly::variable(context.branch.variables + i));
    let natural = context.add(Step::Apply(Function::Gcd, [a.clone(), p.clone()]))?;
    let [divides_a, divides_p, combination] = [1, 2, 3].map(|i| natural + i);
    let one = || Poly::constant(1);
    // Both factors of p = g of_p are positive, since their product is.
    let too_small = |negation, other| {
        sum_of([product_of([negation, other]), at_least_two.clone(), equation_times(divides_p, -1)])
    };
    let cofactor_positive =
        context.cut(of_p.plus(-1), |negation| too_small(negation, Cone::Fact(natural)))?;
    let gcd_positive =
        context.cut(g.plus(-1), |negation| too_small(negation, fact_plus(cofactor_positive, 1)))?;

    let fact = context.add(Step::Instance { fact: prime, values: vec![g.clone(), of_p.clone()] })?;
    let case = context.next_fact();
    let others = context.refute_cases(context.branch.sides(fact)?[1..].to_vec(), |inner, side| {
        if side == 1 {
            return inner.close_by_units(vec![case], vec![(one(), divides_p)]);
        }
        // The gcd is p itself, which then divides a.
        let cofactor_is_one = equate_bounds(inner, of_p.plus(-1), cofactor_positive, case)?;

        let multiples = vec![
            (one(), divides_a),
            (-&of_a, divides_p),
            (-&of_a.times(&g, &inner.budget)?, cofactor_is_one),
        ];
        inner.close_by_witness(indivisible, of_a.clone(), multiples)
    })?;
    let at_most_one =
        context.add(Step::Resolve { fact, kept: 0, others: others.ok_or(Rejection::WrongSum)? })?;
    let is_one = equate_bounds(context, g.plus(-1), gcd_positive, at_most_one)?;
    let zero = (context.poly(combination)? - &g).plus(1);
    let fact = context.combine(zero, vec![(one(), combination), (-&one(), is_one)])?;
    context.pending.retain(|&other| other < natural);
    Ok(Bezout { fact, u, w })
}

/// Adds, unindexed, that `divisor` divides `value`, where these multiples of equations sum to
/// `value - divisor * witness`. The newest variable is then the quotient.
pub fn divides_by_witness(
    context: &mut Context,
    [divisor, value]: [&Poly; 2],
    witness: Poly,
    multiples: Vec<(Poly, usize)>,
) -> TacticResult<usize> {
    let negation = context.next_fact();
    let assertion = Assertion::Divides(divisor.clone(), value.clone());
    context.sure_lemma(assertion, |inner| inner.close_by_witness(negation, witness, multiples))
}

/// Splits on whether a prime divides a factor of a product that it divides. True if there is such a product.
pub fn split_by_euclid(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    let mut primes: Vec<(Option<usize>, Poly)> =
        known_primes(context)?.into_iter().map(|(fact, p)| (Some(fact), p)).collect();
    primes.retain(|(_, p)| p.degree() > 0);
    let constants = indivisibles(context)?.into_iter().filter_map(|one| one.divisor.as_constant()?.to_u64());
    let constants = constants.filter(|&n| n >= LEAST_CONSTANT_PRIME && crate::algebra::is_prime(n));
    primes.extend(constants.map(|n| (None, Poly::constant(n))));
    for (prime, p) in primes {
        for equation in context.equations.generators.clone() {
            let Division { scale, quotients, rest } = modulo(&equation.poly, &p, &context.budget)?;
            let factors = context.factors(&rest)?;
            let content =
                (rest.content().bits() > 1 && p.degree() > 0).then(|| Poly::constant(rest.content()));
            let Some(factor) = factors.first().cloned().filter(|_| factors.len() > 1).or(content) else {
                continue;
            };
            let Some(cofactor) =
                rest.exact_quotient(&factor, &context.budget)?.filter(|other| other.degree() > 0)
            else {
                continue;
            };
            if is_known_multiple(context, &factors, &p)?
                || !context.is_new(Method::Euclid, &[&p, &rest.primitive()])
            {
                continue;
            }
            let prime = match prime {
                Some(fact) => fact,
                None => context.add_unindexed(Step::Law(Law::Prime(p.constant_term())))?,
            };
            let Fact::Prime(stated) = (*context.branch.facts[prime]).clone() else { continue };
            let indivisible = context.next_fact();
            let divides = context.lemma(Assertion::Divides(stated.clone(), factor), |coprime| {
                cheap_closure(coprime)?;
                let Bezout { fact, u, w } = bezout_for_prime(coprime, prime, indivisible)?;
                let witness =
                    &w.times(&cofactor, &coprime.budget)? - &u.times(&quotients[0], &coprime.budget)?;
                let multiples = vec![(cofactor.clone(), fact), (u.scaled(&scale), equation.fact)];
                let fact = divides_by_witness(coprime, [&stated, &cofactor], witness, multiples)?;
                coprime.pending.push_back(fact);
                refute(coprime)
            })?;
            return divides.map_or(Ok(()), |_| refute(context)).map(|()| true);
        }
    }
    Ok(false)
}

/// Division with remainder. A constant takes just the terms that it divides.
fn modulo(value: &Poly, p: &Poly, budget: &Budget) -> Result<Division, Spent> {
    let Some(p) = p.as_constant() else { return value.divide(&[p], budget) };
    let rest = Poly::from_terms(value.terms().iter().filter(|(_, c)| !c.is_multiple_of(&p)).cloned());
    Ok(Division { scale: BigInt::one(), quotients: vec![(value - &rest).divided(&p)], rest })
}

/// Whether an equation says already that `p` divides one of the factors.
fn is_known_multiple(context: &Context, factors: &[Poly], p: &Poly) -> TacticResult<bool> {
    for equation in &context.equations.generators {
        let rest = modulo(&equation.poly, p, &context.budget)?.rest;
        if rest.content().is_one() && factors.contains(&rest.primitive()) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Names the `gcd` of two variables of an equation, so that they are coprime once it has cancelled.
/// That is what infinite descent comes to, as in `x^2 = 2y^2`.
pub fn reduce_to_coprime(context: &mut Context, steps: u64, refute: Refute) -> TacticResult {
    let own = context.own_variables();
    let mut pairs = BTreeSet::new();
    for equation in
        context.equations.generators.iter().filter(|equation| equation.poly.constant_term().is_zero())
    {
        let vars: Vec<Var> = equation.poly.variables().range(..own).copied().collect();
        for (i, &x) in vars.iter().enumerate() {
            let is_multiple =
                |y: &&Var| equation.poly.terms().iter().all(|(m, _)| exponent(m, x) + exponent(m, **y) > 0);
            pairs.extend(vars[..i].iter().filter(is_multiple).map(|&y| [y, x]));
        }
    }
    for pair in pairs.into_iter().map(|pair| pair.map(Poly::variable)) {
        if context.is_new(Method::Descent, &[&pair[0], &pair[1]]) {
            context.try_to_close(steps, |trial| {
                let gcd = name_value(trial, Function::Gcd, pair)?;
                split_in_two(trial, gcd.value.plus(-1), refute)
            })?;
        }
    }
    Ok(())
}

/// Where a witness is wanted, or there is a power: adds Bézout's identity for each prime and what it does not divide.
/// True if it did.
pub fn add_bezout_identities(context: &mut Context) -> TacticResult<bool> {
    let (facts, mut added) = (context.universals.clone(), false);
    let has_power =
        |&fact: &usize| matches!(*context.branch.facts[fact], Fact::Value(Function::NaturalPower, ..));
    let is_wanted = context.values.iter().any(has_power)
        || facts.iter().any(|&fact| context.is_from_goal(fact) && context.is_for_all(fact));
    for (prime, indivisible) in
        facts.iter().filter(|_| is_wanted).flat_map(|&one| facts.iter().map(move |&other| (one, other)))
    {
        if let (Fact::Prime(p), Fact::NotDivides(d, _)) =
            (&*context.branch.facts[prime], &*context.branch.facts[indivisible])
            && p == d
            && context.is_new(Method::Euclid, &[&Poly::constant(indivisible)])
        {
            let identity = bezout_for_prime(context, prime, indivisible)?;
            context.pending.push_back(identity.fact);
            added = true;
        }
    }
    Ok(added)
}
