//! Evidence that a covering holds at one point.
//!
//! For `4/n` at `n = 5`, the denominators 2, 4 and 20 are a witness.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::budget::Budget;
use super::claim::{Claim, CoveringKind, Formula, Point};
use super::eval::{Evaluator, Stuck};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    /// `r/a = 1/b + 1/c + ...`, with the signs of the terms, before any padding.
    /// It serves only a claim without `using`.
    Denominators(Vec<BigInt>),
    /// At this point of its domain, the cited family has the same `r`, and `a / multiplier`.
    Member { family: usize, point: Point, multiplier: BigInt },
}

impl Witness {
    /// Whether this shows that `claim` is covered at `point`, given that `families` are proved and
    /// [have its shape](Claim::as_family).
    pub fn covers(
        &self,
        claim: &Claim,
        point: &[BigInt],
        families: &[Claim],
        budget: &Budget,
    ) -> Result<bool, Stuck> {
        let Some(covering) = claim.covering() else { return Ok(false) };
        let mut here = Evaluator::new(claim, point, budget);
        let (r, a) = (here.value(&covering.r)?, here.value(&covering.a)?);
        match self {
            Self::Denominators(denominators) => {
                let terms = denominators.iter().map(|d| Formula::number(1).over(Formula::Number(d.clone())));
                Ok(covering.kind == CoveringKind::AnySolution
                    && covering.shape.admits_padded(denominators)
                    && !a.is_zero()
                    && here.value(&Formula::Sum(terms.collect()))? * a == r)
            }
            Self::Member { family, point, multiplier } => {
                let Some((cited, family)) = families.get(*family).and_then(|c| Some((c, c.decomposition()?)))
                else {
                    return Ok(false);
                };
                let allowed = multiplier.is_one()
                    || (covering.kind != CoveringKind::Families
                        && multiplier.is_positive()
                        && (multiplier.is_odd() || !covering.shape.odd));
                let mut there = Evaluator::new(cited, point, budget);
                Ok(allowed
                    && there.in_domain()?
                    && there.value(&family.r)? == r
                    && there.value(&family.a)? * multiplier == a)
            }
        }
    }
}
