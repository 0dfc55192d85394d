//! The atoms of a fact, and their truth at constants: `x | y + 1` holds at the values 3 and 6.
//!
//! These answers only steer a search, so a probable prime counts as prime.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::number::{divides, is_prime};
use crate::kernel::poly::{Poly, Var};

/// Values of variables that meet some facts.
pub type Model = BTreeMap<Var, BigInt>;

/// The atoms under all connectives and quantifiers.
pub fn atoms(fact: &Fact) -> Vec<&Fact> {
    match fact {
        Fact::And(parts) | Fact::Or(parts) => parts.iter().flat_map(atoms).collect(),
        Fact::Exists(_, body) | Fact::ForAll(_, body) => atoms(body),
        atom => vec![atom],
    }
}

/// `values` are those of the atom's polynomials. `None` for the value of a function, and for a quantifier.
pub fn truth_at(atom: &Fact, values: &[BigInt], budget: &Budget) -> Result<Option<bool>, Spent> {
    Ok(Some(match (atom, values) {
        (Fact::Zero(_), [p]) => p.is_zero(),
        (Fact::NonZero(_), [p]) => !p.is_zero(),
        (Fact::NonNegative(_), [p]) => !p.is_negative(),
        (Fact::Divides(..), [d, n]) => divides(d, n),
        (Fact::NotDivides(..), [d, n]) => !divides(d, n),
        (Fact::Prime(_) | Fact::NotPrime(_), [p]) => {
            budget.spend_on_products(8 * p.bits(), p.bits(), p.bits())?;
            // The atom says only that no two numbers from 2 up have this product.
            (*p < 2.into() || is_prime(p) != Some(false)) == matches!(atom, Fact::Prime(_))
        }
        _ => return Ok(None),
    }))
}

/// The function's value, unless it is a power of more than so many bits.
pub fn function_at(
    function: Function,
    arguments: &[BigInt; 2],
    most_bits: u64,
    budget: &Budget,
) -> Result<Option<BigInt>, Spent> {
    let is_huge =
        function == Function::NaturalPower && &arguments[1] * arguments[0].bits() > most_bits.into();
    (!is_huge).then(|| function.integer_value(arguments, budget)).transpose()
}

/// Those of all its atoms, bound ones too.
pub fn variables(fact: &Fact) -> BTreeSet<Var> {
    fact.polynomials().into_iter().flat_map(Poly::variables).collect()
}

/// The polynomials of those facts that are equations.
pub fn equations(facts: &[Fact]) -> impl Iterator<Item = &Poly> {
    facts.iter().filter_map(|fact| if let Fact::Zero(p) = fact { Some(p) } else { None })
}
