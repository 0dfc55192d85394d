//! Formulas and conditions in the plain spelling, which reads back as the same thing.
//!
//! What was typed as `\frac{n}{2} ∈ ℤ ∧ ¬ 3 ∣ n` prints as `n/2 is integer and not (3 | n)`.

use num_bigint::BigInt;

use crate::kernel::claim::{Claim, Endpoint, Formula, Range, Variable};

mod condition;
mod formula;

pub use formula::Printer;

/// The ranges, as `for` states them: "x, y >= 1, t in Z".
pub fn ranges(claim: &Claim) -> String {
    let groups = claim.variables.chunk_by(share_a_range).map(|group| {
        let names: Vec<&str> = group.iter().map(|variable| variable.name.as_str()).collect();
        range(&names.join(", "), &group[0])
    });
    groups.collect::<Vec<_>>().join(", ")
}

/// Whether both can stand in one item. `1 <= x, y <= 9` is ambiguous, so a range with two ends cannot.
pub fn share_a_range(a: &Variable, b: &Variable) -> bool {
    (&a.lower, &a.upper) == (&b.lower, &b.upper) && (a.lower.is_none() || a.upper.is_none())
}

/// The range of the variable, said of `names`.
pub(in crate::spec) fn range(names: &str, variable: &Variable) -> String {
    let end = |bound: &Option<BigInt>| {
        bound.clone().map(|value| Endpoint { value: Formula::Number(value), strict: false })
    };
    Printer::default().range(names, &Range::Between(end(&variable.lower), end(&variable.upper)))
}
