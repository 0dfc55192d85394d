//! The residue classes on which a formula that is not always an integer is one: `(n^2 + 1)/5` is at
//! `2, 3 (mod 5)`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::pattern::{Pattern, Truths};
use crate::algebra::multivariate::Algebra;
use crate::algebra::{Univariate, roots_modulo};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Formula};
use crate::kernel::lower::{Fraction, Lowering};

/// `(variable, modulus, residues)`, if integrality depends on the residue of one variable alone.
pub fn integral_classes(
    claim: &Claim,
    formula: &Formula,
    budget: &Budget,
) -> Option<(usize, BigInt, Vec<BigInt>)> {
    let Fraction { numer, denom } = Lowering::new(claim, budget).ok()?.formula(formula, budget).ok()?;
    let modulus = denom.content();
    let numer = numer.exact_quotient(&denom.primitive(), budget).ok()??.modulo(&modulus);
    let variable = numer.only_variable().filter(|&var| (var as usize) < claim.variables.len())?;
    let roots = roots_modulo(&Univariate::of(&numer, variable), &modulus, budget).ok()?;
    let pattern = Pattern::of_classes(&roots, budget)?;
    let residues = match pattern.usual {
        _ if roots.is_empty() => return Some((variable as usize, modulus, vec![])),
        Truths::TRUE => (0..pattern.modulus.to_u64()?)
            .map(BigInt::from)
            .filter(|x| pattern.at(x) == Truths::TRUE)
            .collect(),
        _ => pattern.unusual.into_keys().collect(),
    };
    Some((variable as usize, pattern.modulus, residues))
}
