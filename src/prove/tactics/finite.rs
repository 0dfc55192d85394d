//! Has the kernel evaluate the obligation on a box that the branch's facts bound.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use crate::kernel::budget::Spent;
use crate::kernel::certificate::{Assertion, Close, Cone};
use crate::kernel::claim::Point;
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::poly::{Poly, Var};
use crate::kernel::witness::Witness;
use crate::prove::algebra::Algebra;
use crate::prove::context::{Context, Flow, Stop};
use crate::prove::effort::Effort;

/// `p >= least`, by the cone for the excess or by what the equations reduce that to.
struct Side {
    p: Poly,
    least: BigInt,
    excess: Cone,
}

impl Context<'_> {
    /// Closes if the claim's variables lie in a box of at most `most` points, at each of which the
    /// obligation holds. True if there is such a box.
    pub fn evaluate_box(&mut self, most: u64) -> Flow<bool> {
        let Some(goal) = self.goal else { return Ok(false) };
        let (mut sides, mut points) = (Vec::new(), BigInt::one());
        for x in (0..self.setting.claim.variables.len() as Var).map(Poly::variable) {
            let Some(high) = self.side(-&x)? else { return Ok(false) };
            let Some(low) = self.side(x)? else { return Ok(false) };
            points *= (-&high.least - &low.least + 1_u8).max(BigInt::one());
            sides.push([low, high]);
        }
        if points.to_u64().is_none_or(|points| points > most) {
            return Ok(false);
        }
        let corners: [Point; 2] = [
            sides.iter().map(|[low, _]| low.least.clone()).collect(),
            sides.iter().map(|[_, high]| -&high.least).collect(),
        ];
        let Some(witnesses) = self.try_each_point(goal.obligation, &corners)? else { return Ok(true) };
        let mut bounds = Vec::new();
        for [low, high] in sides {
            bounds.push([self.state(low)?, self.state(high)?]);
        }
        Err(Stop::Closed(Close::Evaluate { bounds, witnesses }))
    }

    fn side(&self, p: Poly) -> Flow<Option<Side>> {
        let normal = self.equations.substituted(&p, &self.budget)?;
        let found = [self.bands.least(&p), self.least_by_shift(&normal, None)?].into_iter().flatten();
        Ok(found.max_by_key(|(least, _)| least.clone()).map(|(least, excess)| Side { p, least, excess }))
    }

    fn state(&mut self, Side { p, least, excess }: Side) -> Flow<usize> {
        let bound = p.plus(-least);
        match excess {
            Cone::Fact(fact) if *self.poly(fact)? == bound => Ok(fact),
            excess => self.lemma_by_sum(bound, BigInt::one(), excess),
        }
    }

    /// The witnesses that the kernel will want, or `None` if the obligation fails or cannot be evaluated.
    fn try_each_point(
        &self,
        obligation: usize,
        [lowest, highest]: &[Point; 2],
    ) -> Flow<Option<Vec<Witness>>> {
        let setting = self.setting;
        let (mut point, mut witnesses) = (lowest.clone(), Vec::new());
        loop {
            let mut here = Evaluator::new(setting.claim, &point, &self.budget);
            let holds =
                here.in_domain().and_then(|inside| match &setting.obligations[obligation].condition {
                    _ if !inside => Ok(Some(true)),
                    Some(condition) => here.holds(condition).map(Some),
                    None if setting.claim.excepts(&point) => Ok(Some(true)),
                    None => Ok(setting
                        .witnesses
                        .and_then(|source| source.collect(&point, &mut witnesses, &self.budget))),
                });
            match holds {
                Ok(Some(true)) => {}
                Ok(Some(false)) => {
                    setting.failures.borrow_mut().push(point);
                    return Ok(None);
                }
                Err(Stuck::Spent) => return Err(Spent.into()),
                _ => return Ok(None),
            }
            let Some(next) = point.iter().zip(highest).position(|(value, high)| value < high) else {
                return Ok(Some(witnesses));
            };
            point[next] += 1;
            point[..next].clone_from_slice(&lowest[..next]);
        }
    }

    /// Tries to prove that the domain ends where the points seen so far do.
    pub fn guess_box(&mut self, [lowest, highest]: &[Point; 2]) -> Flow {
        for (var, (low, high)) in (0..).zip(lowest.iter().zip(highest)) {
            let x = Poly::variable(var);
            for bound in [(-&x).plus(high.clone()), x.plus(-low)] {
                if self.side(bound.plus(-bound.constant_term()))?.is_some() {
                    continue;
                }
                let proved = self.attempt(self.share(60), |trial| {
                    trial.lemma(Assertion::NonNegative(bound), |beyond| beyond.refute_afresh(Effort::Normal))
                })?;
                if proved.flatten().is_none() {
                    return Ok(());
                }
                self.settle()?;
            }
        }
        Ok(())
    }
}
