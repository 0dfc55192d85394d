//! Uses the hypothesis that something is prime, where it is seen to have a factor.
//!
//! If `n^2 - 1` is prime, then `n - 1` or `n + 1` is at most 1.

use num_traits::One;

use super::product::{likely_factors, positive};
use super::residues::{may_vanish, split_modulo, useful_split};
use crate::algebra::big::factor_partly;
use crate::algebra::multivariate::Algebra;
use crate::algebra::{Class, primes_up_to};
use crate::kernel::budget::Budget;
use crate::kernel::certificate::Step;
use crate::kernel::poly::Poly;
use crate::prove::atoms::{LARGEST_SMALL_FACTOR, known_primes};
use crate::prove::context::{Context, Refute, TacticResult};
use crate::prove::method::Method;

/// Any one factor of a content will do, and trial division mostly finds it.
const STEPS_FOR_A_CONTENT: u64 = 10_000;

/// Puts a visible factorisation into such a fact, which leaves "one factor is at most 1". True if it did.
pub fn factor_primes(context: &mut Context) -> TacticResult<bool> {
    for (fact, prime) in known_primes(context)? {
        let Some([f, g]) = factorisation(context, &prime)? else { continue };
        if context.is_new(Method::Primality, &[&f, &g]) {
            // Both factors may be negative.
            if positive(context, &f)?.is_none() && positive(context, &g)?.is_none() {
                context.add(Step::Instance { fact, values: vec![-&f, -&g] })?;
            }
            return context.add(Step::Instance { fact, values: vec![f, g] }).map(|_| true);
        }
    }
    Ok(false)
}

/// Splits by a small prime if on each class of their one variable it divides one of the primes.
/// True if there is such a prime.
pub fn split_for_primes(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    let primes = known_primes(context)?;
    let Some(var) = primes.iter().find_map(|(_, prime)| prime.only_variable()) else { return Ok(false) };
    'moduli: for small in primes_up_to(LARGEST_SMALL_FACTOR) {
        let varies = |p: &&Poly| p.only_variable() == Some(var) && (p.content() % small).bits() > 0;
        'residues: for residue in 0..small {
            for p in primes.iter().map(|(_, p)| p).filter(varies) {
                if may_vanish(context, p, var, Class::new(residue, small))? {
                    continue 'residues;
                }
            }
            continue 'moduli;
        }
        return split_modulo(context, Poly::variable(var), small, refute);
    }
    Ok(false)
}

/// Where there are several primes, splits one modulo 2 or 3: it is that prime, or not a multiple of it.
/// True if there is one whose residue is not known.
pub fn split_prime_residue(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    let primes = known_primes(context)?;
    let varying = |small: u64, p: &Poly| useful_split(&p.varying_part(), &small.into(), small);
    let split = [2, 3].into_iter().find_map(|small| primes.iter().find_map(|(_, p)| varying(small, p)));
    let Some((small, var)) = split.filter(|_| primes.len() > 1) else { return Ok(false) };
    split_modulo(context, Poly::variable(var), small, refute)
}

fn factorisation(context: &Context, p: &Poly) -> TacticResult<Option<[Poly; 2]>> {
    // A divisor of the prime, or a denial that it is one, gives an equation `p = d k`.
    for equation in &context.equations.generators {
        for product in [p - &equation.poly, p + &equation.poly] {
            if let [(monomial, coefficient)] = product.terms()
                && let [(d, 1), (k, 1)] = *monomial.powers()
                && coefficient.is_one()
            {
                return Ok(Some([d, k].map(Poly::variable)));
            }
        }
    }
    let content = factor_partly(&p.content(), &Budget::new(STEPS_FOR_A_CONTENT)).factors;
    let mut candidates = Vec::from_iter(content.into_iter().next().map(|(least, _)| Poly::constant(least)));
    candidates.extend(likely_factors(context, p)?);
    candidates.extend(context.factors(p)?.into_iter().filter(|factor| factor.degree() < p.degree()));
    // An equation too long to be solved for its lone variable may hide the factors.
    for equation in &context.equations.generators {
        for (var, sign) in
            equation.poly.lone_variables().into_iter().filter(|(var, c)| c.bits() == 1 && p.mentions(*var))
        {
            let unfolded =
                p.replaced(var, &(&Poly::variable(var) - &equation.poly.scaled(&sign)), &context.budget)?;
            if let [factor, _, ..] = &context.factors(&unfolded)?[..] {
                return Ok(unfolded
                    .exact_quotient(factor, &context.budget)?
                    .map(|other| [factor.clone(), other]));
            }
        }
    }
    for factor in candidates {
        if let Some(other) =
            p.exact_quotient(&factor, &context.budget)?.filter(|other| other.degree() > 0 || other.bits() > 1)
        {
            let negative = positive(context, &-&factor)?.is_some();
            return Ok(Some(if negative { [-&factor, -&other] } else { [factor, other] }));
        }
    }
    Ok(None)
}
