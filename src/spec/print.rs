//! Formulas and conditions in the plain spelling, which reads back as the same thing.

use num_bigint::BigInt;

use crate::kernel::claim::{Claim, Condition, Formula};
use crate::kernel::poly::Poly;

/// What to call `Formula::Variable(i)` and `Formula::Name(i)`.
#[derive(Clone, Debug, Default)]
pub struct Names {
    pub variables: Vec<String>,
    pub definitions: Vec<String>,
}

impl Names {
    pub fn of(claim: &Claim) -> Self {
        Self {
            variables: claim.variables.iter().map(|variable| variable.name.clone()).collect(),
            definitions: claim.definitions.iter().map(|definition| definition.name.clone()).collect(),
        }
    }

    pub fn formula(&self, _formula: &Formula) -> String {
        todo!()
    }

    pub fn condition(&self, _condition: &Condition) -> String {
        todo!()
    }

    /// "x = 3, y = 7".
    pub fn point(&self, _point: &[BigInt]) -> String {
        todo!()
    }
}

/// The polynomial as a person would write it; its variable `i` is `Formula::Variable(i)`.
pub fn poly_formula(_poly: &Poly) -> Formula {
    todo!()
}

/// The ranges, as `for` states them: "x, y >= 1, t in Z".
pub fn ranges(_claim: &Claim) -> String {
    todo!()
}
