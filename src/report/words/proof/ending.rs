//! The two ends of a refutation that are told in their own way: `1 = 0` from its equations, and a
//! quotient `q` with `n = d q` where `d` was assumed not to divide `n`.

use std::collections::BTreeSet;

use super::bound::Summands;
use crate::kernel::certificate::{Close, Step};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::proof::{Inference, Node};

/// The `units` and `multiples` of a `Step::Cancel` that gives `1 = 0`: a product of nonzero factors lies
/// in the ideal of the equations.
pub type Nullstellensatz<'a> = (&'a [usize], &'a [(Poly, usize)]);

impl Node {
    /// The steps to tell. A last one that derives `1 = 0` is given apart.
    pub fn ending(&self) -> (&[Inference], Option<Nullstellensatz<'_>>) {
        if let (Some((last, before)), Close::Sum(cone)) = (self.steps.split_last(), &self.close)
            && let Step::Cancel { zero, units, multiples, .. } = &last.step
            && zero.degree() == 0
            && Summands::of(cone).facts() == BTreeSet::from([last.adds.facts.start])
        {
            return (before, Some((units, multiples)));
        }
        (&self.steps, None)
    }

    /// The divisor, the value and the quotient, if the step instantiates "does not divide" at a quotient.
    pub fn witness<'a>(&'a self, inference: &'a Inference) -> Option<[&'a Poly; 3]> {
        let Step::Instance { fact, values } = &inference.step else { return None };
        let Fact::NotDivides(divisor, value) = &*self.branch.facts[*fact] else { return None };
        Some([divisor, value, values.first()?])
    }
}
