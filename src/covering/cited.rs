//! The families of one covering, each on the part of its domain where its sum has the covering's shape.
//! Under `denominators: distinct`, the family `1/t = 1/x + 1/y` gains the hypothesis `x != y`.

use std::sync::Arc;

use num_bigint::BigInt;

use super::padding::padded;
use super::standard::StandardFamily;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, CoveringKind, Term};
use crate::kernel::eval::Evaluator;
use crate::kernel::shape::Shape;
use crate::kernel::theorem::Theorem;
use crate::kernel::witness::Witness;

#[derive(Clone, Debug)]
pub struct CitedFamilies {
    /// They are true.
    pub claims: Arc<[Claim]>,
    pub kind: CoveringKind,
    pub shape: Shape,
    /// What each claim is, where the covering names no families.
    pub(super) standard: Arc<[StandardFamily]>,
}

impl CitedFamilies {
    /// For `CoveringKind::AnySolution` the families are `verify::standard_families(shape)`. `None` if one cannot
    /// have the shape.
    pub fn new(families: &[Arc<Theorem>], kind: CoveringKind, shape: Shape) -> Option<Self> {
        Self::of_claims(families.iter().map(|theorem| theorem.claim()), kind, shape)
    }

    pub(super) fn of_claims<'c>(
        claims: impl Iterator<Item = &'c Claim>,
        kind: CoveringKind,
        shape: Shape,
    ) -> Option<Self> {
        let claims: Arc<[Claim]> = claims.map(|claim| claim.as_family(shape)).collect::<Option<_>>()?;
        let count = if kind == CoveringKind::AnySolution { claims.len() } else { 0 };
        Some(Self {
            standard: StandardFamily::of_shape(shape).into_iter().take(count).collect(),
            claims,
            kind,
            shape,
        })
    }

    /// The signed denominators that a witness stands for, before any padding.
    pub fn sum(&self, witness: &Witness, budget: &Budget) -> Option<Vec<BigInt>> {
        let (claim, point, multiplier) = match witness {
            Witness::Denominators(denominators) => return Some(denominators.clone()),
            Witness::Member { family, point, multiplier } => (self.claims.get(*family)?, point, multiplier),
        };
        let mut there = Evaluator::new(claim, point, budget);
        let denominator = |term: &Term| {
            let size = there.value(&term.denominator()).ok()?.to_integer() * multiplier;
            Some(if term.subtracted { -size } else { size })
        };
        claim.decomposition()?.terms.iter().map(denominator).collect()
    }

    /// The same, padded to the shape. `None` also if that is too long to write.
    pub fn denominators(&self, witness: &Witness, budget: &Budget) -> Option<Vec<BigInt>> {
        padded(self.sum(witness, budget)?, self.shape)
    }
}
