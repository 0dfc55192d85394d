//! Evidence that a covering holds at one point.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::budget::Budget;
use super::claim::{Claim, Means, Point};
use super::eval::{Evaluator, Stuck};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    /// `r/a = 1/b + 1/c + 1/d`. It serves only a claim that cites no families.
    Denominators([BigInt; 3]),
    /// At this point of its domain, the cited family has the same `r`, and `a / multiplier`.
    Member { family: usize, point: Point, multiplier: BigInt },
}

impl Witness {
    /// Whether this shows that `claim` is covered at `point`, given that `families` are proved.
    pub fn covers(
        &self,
        claim: &Claim,
        point: &[BigInt],
        families: &[&Claim],
        budget: &Budget,
    ) -> Result<bool, Stuck> {
        let Some(covering) = claim.covering() else { return Ok(false) };
        let mut here = Evaluator::new(claim, point, budget);
        let (r, a) = (here.value(&covering.r)?, here.value(&covering.a)?);
        match self {
            Self::Denominators([b, c, d]) => {
                let cleared = |x: &BigRational, y: &BigRational| x.numer() * y.denom();
                Ok(covering.means == Means::AnySolution
                    && [b, c, d].iter().all(|denominator| denominator.is_positive())
                    && !a.is_zero()
                    && cleared(&r, &a) * b * c * d == cleared(&a, &r) * (b * c + b * d + c * d))
            }
            Self::Member { family, point, multiplier } => {
                let Some((&cited, family)) = families.get(*family).and_then(|c| Some((c, c.family()?)))
                else {
                    return Ok(false);
                };
                let allowed =
                    multiplier.is_one() || (multiplier.is_positive() && covering.means != Means::Families);
                let mut there = Evaluator::new(cited, point, budget);
                Ok(allowed
                    && there.in_domain()?
                    && there.value(&family.r)? == r
                    && there.value(&family.a)? * multiplier == a)
            }
        }
    }
}
