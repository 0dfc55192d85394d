//! Refutes "`d` does not divide `n`" by naming the quotient.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::kernel::certificate::Step;
use crate::kernel::claim::Formula;
use crate::kernel::fact::Fact;
use crate::kernel::lower::Fraction;
use crate::kernel::poly::Poly;
use crate::prove::algebra::{Algebra, quick_gcd};
use crate::prove::context::{Context, Flow};
use crate::prove::effort::Effort;
use crate::prove::hints::ratios;
use crate::prove::ideal::Ideal;

/// The fact that `value - divisor * k` is nonzero for all `k`, here without solved variables.
pub struct Indivisible {
    pub fact: usize,
    pub value: Poly,
    pub divisor: Poly,
}

/// A quotient, as a polynomial over a positive constant that is coprime to it.
pub struct Quotient {
    pub top: Poly,
    pub bottom: BigInt,
}

impl Quotient {
    fn new(top: Poly, bottom: BigInt) -> Self {
        let common = quick_gcd(&top.content(), &bottom) * bottom.signum();
        Self { top: top.divided(&common), bottom: bottom / common }
    }
}

impl Context<'_> {
    /// The newest first.
    pub fn indivisibles(&self) -> Flow<Vec<Indivisible>> {
        let mut found = Vec::new();
        for &fact in self.universals.iter().rev() {
            if let Fact::ForAll(vars, body) = &*self.branch.facts[fact]
                && let (&[k], Fact::NonZero(p)) = (&vars[..], &**body)
            {
                let mut parts = self.equations.substituted(p, &self.budget)?.coefficients_in(k).into_iter();
                let (value, divisor) = (parts.next().unwrap_or_default(), -&parts.next().unwrap_or_default());
                found.push(Indivisible { fact, value, divisor });
            }
        }
        Ok(found)
    }

    /// Closes if these values make the body of a fact "for all, this is nonzero" vanish.
    pub fn close_by_witness(&mut self, fact: usize, values: Vec<Poly>) -> Flow {
        let nonzero = self.add(Step::Instance { fact, values })?;
        self.close_by_units(vec![nonzero], vec![])
    }

    /// Tries plain division on each statement of indivisibility.
    pub fn divide_plainly(&mut self) -> Flow {
        for Indivisible { fact, value, divisor } in self.indivisibles()? {
            let quotient =
                if value.is_zero() { Some(value) } else { value.exact_quotient(&divisor, &self.budget)? };
            if let Some(quotient) = quotient {
                self.close_by_witness(fact, vec![quotient])?;
            }
        }
        Ok(())
    }

    /// Refutes "no `u` and `v` make `g = a u + b v`", as the domain of a cited family may demand.
    pub fn find_bezout_coefficients(&mut self) -> Flow {
        for fact in self.universals.clone() {
            let statement = std::sync::Arc::clone(&self.branch.facts[fact]);
            let Fact::ForAll(vars, body) = &*statement else { continue };
            let (&[u, v], Fact::NonZero(p)) = (&vars[..], &**body) else { continue };
            let p = self.equations.substituted(p, &self.budget)?;
            let slope = |var| -&p.coefficients_in(var).get(1).cloned().unwrap_or_default();
            let (g, a, b) = (p.coefficients_in(u)[0].coefficients_in(v).remove(0), slope(u), slope(v));
            let mut ideal = Ideal::new(&a, [&b].into_iter(), 32, &self.budget)?;
            let Some(of_a) = self.quotient_in(&mut ideal, &g)? else { continue };
            let of_b = (&g - &a.times(&of_a, &self.budget)?).exact_quotient(&b, &self.budget)?;
            self.close_by_witness(fact, vec![of_a, of_b.unwrap_or_default()])?;
        }
        Ok(())
    }

    /// Grows the ideal until it shows `value` to be a multiple.
    pub fn quotient_in(&self, ideal: &mut Ideal, value: &Poly) -> Flow<Option<Poly>> {
        loop {
            let found = ideal.quotient(value, &self.budget)?;
            if found.is_some() || !ideal.grow(&self.budget)? {
                return Ok(found);
            }
        }
    }

    /// The quotient that would contradict a statement of indivisibility, if it is a polynomial up to a
    /// constant bottom.
    pub fn quotient_for(&mut self, wanted: &Indivisible, effort: Effort) -> Flow<Option<Quotient>> {
        let whole = Fraction { top: wanted.value.clone(), bottom: wanted.divisor.clone() };
        let mut best = self.quotient(&whole, Effort::Light)?;
        let settled = |best: &Option<Quotient>| best.as_ref().is_some_and(|found| found.bottom.is_one());
        if effort == Effort::Light || settled(&best) || self.equations.basis.is_empty() {
            return Ok(best);
        }
        // The written formula gives far smaller divisions than the expanded one.
        let condition =
            self.goal.and_then(|goal| self.setting.obligations[goal.obligation].condition.as_ref());
        let mut attempts = Vec::new();
        for ratio in condition.filter(|_| whole.bottom.degree() > 0).map(ratios).unwrap_or_default() {
            let simple = self.simplified(&ratio, &mut BTreeMap::new(), effort)?;
            let crossed = &simple.top.times(&whole.bottom, &self.budget)?
                - &whole.top.times(&simple.bottom, &self.budget)?;
            if self.equations.reduce(&crossed, &self.budget)?.rest.is_zero() {
                attempts.push(simple);
            }
        }
        for fraction in attempts.into_iter().chain([whole]) {
            best = [best, self.quotient(&fraction, effort)?]
                .into_iter()
                .flatten()
                .min_by_key(|found| found.bottom.clone());
            if settled(&best) {
                break;
            }
        }
        Ok(best)
    }

    /// The formula's value, with each inner quotient that is known to be exact as a polynomial.
    fn simplified(
        &mut self,
        formula: &Formula,
        named: &mut BTreeMap<usize, Fraction>,
        effort: Effort,
    ) -> Flow<Fraction> {
        let lowered = self.setting.hints.lowered(formula, &self.budget)?;
        let plain = |p: &Poly| self.equations.substituted(p, &self.budget);
        let mut value = Fraction { top: plain(&lowered.top)?, bottom: plain(&lowered.bottom)? };
        if lowered.bottom.is_one() {
            return Ok(value);
        }
        let mut parts = Vec::new();
        for part in formula.parts() {
            parts.push(self.simplified(part, named, effort)?);
        }
        let (budget, mut parts) = (&*self.budget, parts.into_iter());
        match (formula, parts.next()) {
            (Formula::Name(i), _) => {
                if !named.contains_key(i) {
                    let value =
                        self.simplified(&self.setting.claim.definitions[*i].formula, named, effort)?;
                    named.insert(*i, value);
                }
                return Ok(named[i].clone());
            }
            (Formula::Negate(_), Some(only)) => return Ok(only.negated()),
            (Formula::Sum(_), Some(first)) => {
                value = parts.try_fold(first, |sum, part| sum.plus(&part, budget))?
            }
            (Formula::Product(_), Some(first)) => {
                value = parts.try_fold(first, |all, part| all.times(&part, budget))?
            }
            (Formula::Quotient(..), Some(top)) => {
                value = parts.try_fold(top, |top, by| top.times(&by.inverse(), budget))?
            }
            (Formula::Power(_, count @ 1..), Some(base)) => {
                let raised = |p: &Poly| p.power(count.unsigned_abs().into(), budget);
                value = Fraction { top: raised(&base.top)?, bottom: raised(&base.bottom)? };
            }
            _ => {}
        }
        Ok(match self.quotient(&value, effort)? {
            Some(Quotient { top, bottom }) => Fraction { top, bottom: Poly::constant(bottom) },
            None => value,
        })
    }

    /// Light only divides; the other levels use the equations too.
    fn quotient(&mut self, fraction: &Fraction, effort: Effort) -> Flow<Option<Quotient>> {
        let Fraction { mut top, mut bottom } = fraction.clone();
        let Some(content) = bottom.terms().first().map(|(_, c)| bottom.content() * c.signum()) else {
            return Ok(None);
        };
        let plain = top
            .exact_quotient(&bottom.divided(&content), &self.budget)?
            .map(|top| Quotient::new(top, content));
        if effort == Effort::Light
            || self.equations.basis.is_empty()
            || plain.as_ref().is_some_and(|q| q.bottom.is_one())
        {
            return Ok(plain);
        }
        for factor in self.likely_factors(&bottom)? {
            while let Some(less) = bottom.exact_quotient(&factor, &self.budget)?
                && let Some(rest) = top.exact_quotient(&factor, &self.budget)?
            {
                (top, bottom) = (rest, less);
            }
        }
        let found = self.attempt(self.share(effort.pick([1_000, 100, 10])), |trial| {
            let mut ideal = trial.multiples_of(&bottom, effort.pick([0, 40, 120]))?;
            Ok(match trial.quotient_in(&mut ideal, &top)? {
                Some(exact) => Some((exact, BigInt::one())),
                None => ideal.rational_quotient(&top, &trial.budget)?,
            })
        })?;
        let found = found.flatten().map(|(top, bottom)| Quotient::new(top, bottom));
        Ok([plain, found].into_iter().flatten().min_by_key(|quotient| quotient.bottom.clone()))
    }
}
