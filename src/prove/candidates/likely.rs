//! Likely values, which are tried before the system is solved in general.
//!
//! A lemma about `a` and `b` is first applied at the claim's own `a` and `b`. Where `gcd(u, v)` is to be
//! something, `u/v` is first taken to be a fraction of the branch in lowest terms. A prime is first taken to
//! be a prime factor of something, and a denominator to be a product of variables.

use super::constraints::{Constraints, TermKind, has_unknown};
use super::denominators::with_products;
use super::guesses::common_divisors;
use super::simplify::simplified;
use crate::algebra::multivariate::Algebra;
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::prove::context::{Context, TacticResult};

/// Each pair of variables gives a fraction to reduce, so only the newest few are paired.
const MOST_VARIABLES: usize = 6;
/// A prime factor costs case splits, so only those of the first few simple terms are tried.
const PRIME_FACTORS: usize = 4;

/// The system of a "for all", with each choice of likely values.
pub fn likely_values(context: &Context, fact: &Fact, system: &Constraints) -> TacticResult<Vec<Constraints>> {
    let Some(system) = simplified(context, system.clone())? else { return Ok(vec![]) };
    let mut found = Vec::from_iter(at_namesakes(context, fact, &system)?);
    found.extend(in_lowest_terms(context, &system)?);
    found.extend(with_products(context, &system)?);
    let primes =
        system.values.iter().filter(|value| system.literals.contains(&Fact::Prime((*value).clone())));
    for var in primes.filter_map(Poly::as_variable) {
        for (named, prime) in common_divisors(context, &system, var, PRIME_FACTORS)? {
            found.push(named.assigned([(var, prime)], &context.budget)?.guessed());
        }
    }
    Ok(found)
}

/// If the fact is a cited lemma: the system in which its variables are the claim's of the same names.
fn at_namesakes(context: &Context, fact: &Fact, system: &Constraints) -> TacticResult<Option<Constraints>> {
    let Some(lemma) = context.branch.lemmas.iter().position(|lemma| lemma == fact) else { return Ok(None) };
    let mut values = Vec::new();
    for (unknown, namesake) in
        system.values.iter().zip(context.environment.namesakes.get(lemma).into_iter().flatten())
    {
        if let Some((unknown, namesake)) = unknown.as_variable().zip(namesake.as_ref()) {
            values.push((unknown, context.substituted(namesake)?));
        }
    }
    Ok(if values.is_empty() { None } else { Some(system.assigned(values, &context.budget)?) })
}

/// The systems in which the unknowns of a `gcd` are two variables over their `gcd`. Only probes can tell
/// which pair is meant.
fn in_lowest_terms(context: &Context, system: &Constraints) -> TacticResult<Vec<Constraints>> {
    let unknown_pair = |literal: &Fact| match literal {
        Fact::Value(Function::Gcd, pair, _) if pair.iter().all(has_unknown) => {
            pair[0].as_variable().zip(pair[1].as_variable())
        }
        _ => None,
    };
    let mut pairs = system.literals.iter().enumerate();
    let Some((index, (u, v))) = pairs.find_map(|(index, literal)| Some((index, unknown_pair(literal)?)))
    else {
        return Ok(vec![]);
    };
    let stated = (0..context.own_variables()).rev();
    let opened = (context.root_variables..context.branch.variables).rev();
    let varies = |var: &u32| system.probes.windows(2).any(|pair| pair[0].get(var) != pair[1].get(var));
    let vars: Vec<Poly> =
        opened.chain(stated).filter(varies).take(MOST_VARIABLES).map(Poly::variable).collect();
    let mut found = Vec::new();
    for (i, y) in vars.iter().enumerate() {
        for x in &vars[i + 1..] {
            let mut named = system.clone();
            named.literals[index] = Fact::Zero(system.literals[index].polynomials()[2].plus(-1));
            let numer = named.name(TermKind::Cofactor(0), [x.clone(), y.clone()], &context.budget)?;
            let denom = named.name(TermKind::Cofactor(1), [x.clone(), y.clone()], &context.budget)?;
            // With both written as multiples of their `gcd`, a division by `u` or `v` comes out even.
            let gcd = named.name(TermKind::Gcd, [x.clone(), y.clone()], &context.budget)?;
            let mut values = vec![(u, numer.clone()), (v, denom.clone())];
            for (whole, part) in [(x, &numer), (y, &denom)] {
                let product = gcd.times(part, &context.budget)?;
                values.extend(whole.as_variable().map(|var| (var, product)));
            }
            let reduced = simplified(context, named.assigned(values, &context.budget)?.guessed())?;
            found.extend(reduced.filter(|system| !system.fails_a_probe));
        }
    }
    Ok(found)
}
