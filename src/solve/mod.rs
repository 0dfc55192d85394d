//! Writes a fraction as a sum of unit fractions of any shape, and holds the seven modular equations.
//!
//! There is one general search. `tree` chooses all denominators but the last two, which `word` or `big` gets
//! from divisors; `equation` joins them. On it stand `find` for one solution, `listing` for all, and
//! `expansion` for the shortest. For 4/13 in three terms, `tree` offers 4 first, which leaves 3/52, and the
//! divisor 2 of 52^2 splits that into 1/18 + 1/468.
//!
//! `counts` and `exceptions` work on a whole range of denominators at once, for three terms.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::kernel::budget::Budget;
use crate::kernel::shape::Shape;

mod big;
mod bundle;
pub mod counts;
mod equation;
pub mod exceptions;
mod expansion;
mod find;
mod limit;
mod listing;
pub mod modular;
mod squarefree;
mod tree;
mod vector;
mod word;

pub use bundle::Bundle;
pub use equation::Equation;
pub use expansion::Greedy;
pub use limit::Limit;
pub use tree::STEPS_EACH;

/// A witness that `r/n` is a sum of this shape, ascending, or `None` after a complete search.
///
/// A covering lets two signed terms cancel, which [`Equation::find`] does not. Only `1 = 1/1 + 1/3 - 1/3`
/// and its like need that, where no distinct odd terms can be split.
pub fn search(r: &BigInt, n: &BigInt, shape: Shape, budget: &Budget) -> Result<Option<Vec<BigInt>>, Limit> {
    if n.is_zero() {
        return Ok(None);
    }
    let found = Equation::new(r, n, shape).find(budget)?;
    if found.is_some() || !shape.signed || shape.terms < 2 {
        return Ok(found);
    }
    let shorter = match shape.terms - 2 {
        0 => r.is_zero().then(Vec::new),
        terms => search(r, n, Shape { terms, ..shape }, budget)?,
    };
    Ok(shorter.map(|shorter| {
        let beyond: BigInt = (shorter.iter().map(Signed::abs).max().unwrap_or_default() + 1) | BigInt::one();
        [vec![-&beyond], shorter, vec![beyond]].concat()
    }))
}

#[cfg(test)]
mod tests;
