//! Text that has a meaning, but probably not the one that was meant.
//!
//! People paste from PDFs, PARI and Mathematica: `n = 1 (4)` for a congruence, `t 6= 0` for `t != 0`.
//! Such text keeps its meaning, and gets a warning with both readings. The parser leaves a [`Trace`] of
//! what it read, and each check here looks through it for one kind of typo.

use std::collections::BTreeMap;

mod brackets;
mod products;
mod relations;
mod signs;
mod trace;

use trace::ParsedText;
pub use trace::{Comparison, Congruence, Juxtaposition, Operand, StatedFact, Suspicion, Trace};

/// What the reading of one value says that bears on warnings.
#[derive(Debug, Default)]
pub struct Notes {
    pub suspicions: Vec<Suspicion>,
    pub stated: Vec<StatedFact>,
}

type Check = fn(&ParsedText) -> Vec<Suspicion>;

/// Where two checks object to one token, the earlier here has the likelier explanation.
const CHECKS: [Check; 13] = [
    products::sign_from_a_pdf,
    relations::conditions_run_together,
    relations::modulus_without_mod,
    relations::remainder,
    relations::chain_of_not_equal,
    relations::modulus_of_one_side,
    relations::quotient_in_a_congruence,
    brackets::legendre_symbol,
    brackets::rounding,
    products::word_as_a_product,
    products::juxtaposition,
    signs::signs,
    signs::thousands,
];

pub fn notes(text: &str, trace: Trace) -> Notes {
    let parsed = ParsedText::new(text, &trace);
    let mut by_token = BTreeMap::new();
    for suspicion in CHECKS.iter().flat_map(|check| check(&parsed)) {
        by_token.entry(suspicion.token).or_insert(suspicion);
    }
    Notes { suspicions: by_token.into_values().chain(trace.suspicions).collect(), stated: trace.stated }
}
