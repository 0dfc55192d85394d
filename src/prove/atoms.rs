//! Reads the atoms of a branch that are no comparisons: primes, failed divisions and the values of functions.
//!
//! Where `n = 2k + 1` is solved, the fact that 4 does not divide `n^2 - 1` is read with the value `4k^2 + 4k`.

use super::context::{Context, TacticResult};
use crate::kernel::budget::Spent;
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};

/// Where something is assumed prime, its multiples of the primes up to this are ruled out class by class.
pub const LARGEST_SMALL_FACTOR: u64 = 23;

/// The facts of primality, each with its prime without solved variables.
pub fn known_primes(context: &Context) -> TacticResult<Vec<(usize, Poly)>> {
    let mut found = Vec::new();
    for &fact in &context.universals {
        if let Fact::Prime(prime) = &*context.branch.facts[fact] {
            found.push((fact, context.substituted(prime)?));
        }
    }
    Ok(found)
}

/// The fact that the divisor does not divide the value, here without solved variables.
pub struct Indivisible {
    pub fact: usize,
    pub value: Poly,
    pub divisor: Poly,
}

/// The newest first.
pub fn indivisibles(context: &Context) -> TacticResult<Vec<Indivisible>> {
    let mut found = Vec::new();
    for &fact in context.universals.iter().rev() {
        if let Fact::NotDivides(divisor, value) = &*context.branch.facts[fact] {
            let (divisor, value) = (context.substituted(divisor)?, context.substituted(value)?);
            found.push(Indivisible { fact, value, divisor });
        }
    }
    Ok(found)
}

/// A power with more bits is left as a variable.
pub const LONGEST_POWER: u64 = 1 << 16;

/// A fact that `value` is the function's value. The arguments are here without solved variables.
#[derive(Clone)]
pub struct Application {
    pub fact: usize,
    pub function: Function,
    pub arguments: [Poly; 2],
    pub value: Poly,
}

pub fn substituted_pair(context: &Context, [a, b]: &[Poly; 2]) -> Result<[Poly; 2], Spent> {
    Ok([context.substituted(a)?, context.substituted(b)?])
}

pub fn applications(context: &Context) -> TacticResult<Vec<Application>> {
    let mut found = Vec::new();
    for &fact in &context.values {
        if let Fact::Value(function, stated, value) = &*context.branch.facts[fact] {
            let arguments = substituted_pair(context, stated)?;
            found.push(Application { fact, function: *function, arguments, value: value.clone() });
        }
    }
    Ok(found)
}

/// The kernel's facts about a `gcd`, which stand just before its value: a sign, two divisions and Bézout's
/// equation.
pub const GCD_FACTS: usize = 4;

/// For the value of a `gcd` that has its facts: the variables for the two arguments over it. Bézout's
/// coefficients are the next two.
pub fn gcd_cofactors(context: &Context, fact: usize) -> Option<[Var; 2]> {
    let facts = &context.branch.facts;
    let Fact::Value(Function::Gcd, _, value) = &*facts[fact] else { return None };
    let has_facts = *facts[fact.checked_sub(GCD_FACTS)?] == Fact::NonNegative(value.clone());
    let first = context.poly(fact - 3).ok().filter(|_| has_facts)?.variables().pop_last()?;
    Some([first, first + 1])
}
