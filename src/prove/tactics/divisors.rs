//! Bounds a divisor by a positive multiple of it.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::kernel::certificate::{Assertion, Cone};
use crate::kernel::poly::Poly;
use crate::kernel::rules::Rejection;
use crate::prove::algebra::Algebra;
use crate::prove::context::{Context, Flow};
use crate::prove::effort::Effort;

impl Context<'_> {
    /// Bounds each divisor that is seen to divide a constant, and each `gcd` by what the goal compares
    /// it with. True if a bound is new.
    pub fn bound_divisors(&mut self, effort: Effort) -> Flow<bool> {
        let mut learnt = false;
        for written in [self.setting.hints.divisors.clone(), self.asymptotes()].concat() {
            let d = self.equations.substituted(&written, &self.budget)?;
            let mentioned =
                |var| self.equations.generators.iter().any(|equation| equation.poly.mentions(var));
            if !d.variables().into_iter().any(mentioned) {
                continue;
            }
            let found = self.attempt(self.share(effort.pick([1_500, 150, 15])), |trial| {
                let mut ideal = trial.multiples_of(&d, effort.pick([0, 40, 120]))?;
                while ideal.grow(&trial.budget)? {}
                let Some(constant) = ideal.constant() else { return trial.compare_with_goal(&d, effort) };
                let value = constant.poly.constant_term();
                let (size, cofactor) =
                    (Poly::constant(value.abs()), constant.cofactor.scaled(&value.signum()));
                Ok(trial.bound_by_multiple(&d, &size, &cofactor)?
                    | trial.bound_by_multiple(&-&d, &size, &-&cofactor)?)
            })?;
            learnt |= found == Some(true);
        }
        Ok(learnt)
    }

    /// In an equation `(A x + C) y + B x + D = 0`, as two unit fractions give, `A x + C` divides a constant.
    fn asymptotes(&self) -> Vec<Poly> {
        let equations = self.equations.generators.iter().map(|equation| &*equation.poly);
        let hyperbolas = equations.filter(|p| p.degree() == 2 && p.variables().len() == 2);
        let slope = |p: &Poly, var| match &p.coefficients_in(var)[..] {
            [_, slope] if slope.terms().len() == 2 => Some(slope.primitive()),
            _ => None,
        };
        hyperbolas.flat_map(|p| p.variables().into_iter().filter_map(move |var| slope(p, var))).collect()
    }

    /// Where the goal says `d = e`, seeks `d <= e` and `e <= d` because each divides the other.
    fn compare_with_goal(&mut self, d: &Poly, effort: Effort) -> Flow<bool> {
        let mut learnt = false;
        for fact in
            self.nonzero.clone().into_iter().filter(|&fact| self.is_from_goal(fact)).collect::<Vec<_>>()
        {
            let difference = self.equations.substituted(self.poly(fact)?, &self.budget)?;
            let lone = difference.lone_variables().into_iter().find(|(var, _)| d.as_variable() == Some(*var));
            let Some((_, sign)) = lone.filter(|(_, c)| c.abs().is_one()) else { continue };
            let other = d - &difference.scaled(&sign);
            for (divisor, multiple) in [(d, &other), (&other, d)] {
                let mut ideal = self.multiples_of(divisor, effort.pick([0, 40, 120]))?;
                if let Some(cofactor) = self.quotient_in(&mut ideal, multiple)? {
                    learnt |= self.bound_by_multiple(divisor, multiple, &cofactor)?;
                }
            }
        }
        Ok(learnt)
    }

    /// Seeks `d <= multiple`, where `multiple = d * cofactor`, by the sign of the cofactor.
    fn bound_by_multiple(&mut self, d: &Poly, multiple: &Poly, cofactor: &Poly) -> Flow<bool> {
        let wanted = multiple - d;
        if self.bands.least(&wanted).is_some_and(|(least, _)| !least.is_negative()) {
            return Ok(false);
        }
        let Some((least, excess)) = self.least_by_shift(multiple, Some(&BigInt::one()))? else {
            return Ok(false);
        };
        // Suppose d > multiple >= 1. A cofactor from 1 up makes their product too large, any other too small.
        let supposed = self.next_fact();
        let large_d = Cone::Sum(vec![Cone::Fact(supposed), excess.clone(), Cone::Constant(least + 1)]);
        let by_sign = |sign| Cone::Product(vec![Cone::Fact(sign), large_d.clone()]);
        let lemma = self.lemma(Assertion::NonNegative(wanted), |inner| {
            let sign = inner.next_fact();
            let too_small = Cone::Sum(vec![by_sign(sign), excess]);
            inner.lemma_by_sum_of(cofactor.plus(-1), too_small)?;
            inner.close_by(Cone::Sum(vec![by_sign(sign), Cone::Fact(supposed)]))
        })?;
        self.settle().map(|()| lemma.is_some())
    }

    /// Adds `p >= 0` if the cone, which may cite its negation as the next fact, closes the branch.
    fn lemma_by_sum_of(&mut self, p: Poly, cone: Cone) -> Flow {
        let fact = self.lemma(Assertion::NonNegative(p), |negation| negation.close_by(cone))?;
        fact.map(drop).ok_or(Rejection::WrongSum.into())
    }
}
