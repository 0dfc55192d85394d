//! The kernel's rules of arithmetic, with the branch's equations filled in.
//!
//! Where `n = 2k` is solved, `close_by` turns the sum of `n - 1 >= 0` and `-2k >= 0` into a certificate by
//! adding the multiple of that equation which leaves -1.

use num_bigint::BigInt;
use num_traits::Signed;

use super::cones::{equation_times, sum_of, weighted};
use super::context::{BranchEnd, Context, TacticResult};
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::{Assertion, Close, Cone, Proof, Step};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::kernel::rules::Rejection;

impl Context<'_> {
    /// Adds `p >= 0`, unindexed, given that `cone` reduces to less than `weight * (p + 1)` by a constant.
    /// A cone that is that very fact adds nothing.
    pub fn lemma_by_sum(&mut self, p: Poly, weight: impl Into<BigInt>, cone: Cone) -> TacticResult<usize> {
        if let Cone::Fact(fact) = cone
            && *self.poly(fact)? == p
        {
            return Ok(fact);
        }
        let negation = self.next_fact();
        self.branch.assume(Fact::negative(&p), &self.budget)?;
        let closed = self.close_by(sum_of([weighted(weight, Cone::Fact(negation)), cone]));
        self.branch.facts.truncate(negation);
        match closed {
            Err(BranchEnd::Closed(close)) => {
                self.add_unindexed(Step::Lemma(Assertion::NonNegative(p), Proof { steps: vec![], close }))
            }
            Err(failure) => Err(failure),
            Ok(()) => Err(Rejection::WrongSum.into()),
        }
    }

    /// Adds `p >= 1` or `-p >= 1`, unindexed, if a shift shows either. Gives that fact, and the sign.
    pub fn lemma_by_shift(&mut self, p: &Poly) -> TacticResult<Option<(usize, BigInt)>> {
        let Some((sign, bound)) = self.signed(p, 1)? else { return Ok(None) };
        let less_one = p.scaled(&sign).plus(-1);
        let fact = match bound.excess {
            Cone::Fact(fact) if *self.poly(fact)? == less_one => fact,
            // A shift is an identity, so only the kernel need expand it, and only if the proof uses it.
            excess => self.cut(less_one, |negation| sum_of([negation, excess]))?,
        };
        Ok(Some((fact, sign)))
    }

    /// Adds `p >= 0`, unindexed. From its negation, `cone` makes one that expands to a negative constant.
    pub fn cut(&mut self, p: Poly, cone: impl FnOnce(Cone) -> Cone) -> TacticResult<usize> {
        self.budget.spend(16 * p.size())?;
        let close = Close::Sum(cone(Cone::Fact(self.next_fact())));
        self.add_unindexed(Step::Lemma(Assertion::NonNegative(p), Proof { steps: vec![], close }))
    }

    /// Adds `zero = 0`, unindexed, where it is the sum of these multiples of equations.
    pub fn combine(&mut self, zero: Poly, multiples: Vec<(Poly, usize)>) -> TacticResult<usize> {
        Ok(self.cancel(zero, 1, vec![], multiples)?.ok_or(Rejection::WrongSum)?)
    }

    /// Closes the branch if the equations reduce the cone to a negative constant.
    pub fn close_by(&self, cone: Cone) -> TacticResult {
        let reduced =
            self.equations.reduce_traced(&self.branch.expand(&cone, &self.budget)?, &self.budget)?;
        if !reduced.rest.as_constant().is_some_and(|value| value.is_negative()) {
            return Ok(());
        }
        let mut parts = match weighted(reduced.scale, cone) {
            Cone::Sum(parts) => parts,
            other => vec![other],
        };
        parts.extend(
            reduced.multiples.into_iter().map(|(factor, equation)| Cone::Multiple(-&factor, equation)),
        );
        Err(BranchEnd::Closed(Close::Sum(Cone::Sum(parts))))
    }

    /// Adds `zero = 0`, unindexed, if the equations reduce `scale * units * zero` to these multiples.
    pub fn cancel(
        &mut self,
        zero: Poly,
        scale: impl Into<BigInt>,
        units: Vec<usize>,
        mut multiples: Vec<(Poly, usize)>,
    ) -> TacticResult<Option<usize>> {
        let scale = scale.into();
        let mut left = zero.scaled(&scale);
        for &unit in &units {
            let nonnegative = matches!(*self.branch.facts[unit], Fact::NonNegative(_));
            left = left.times(&self.poly(unit)?.plus(i32::from(nonnegative)), &self.budget)?;
        }
        for (factor, equation) in &multiples {
            left = &left - &factor.times(self.poly(*equation)?, &self.budget)?;
        }
        let reduced = self.equations.reduce_traced(&left, &self.budget)?;
        if !reduced.rest.is_zero() {
            return Ok(None);
        }
        multiples.iter_mut().for_each(|(factor, _)| *factor = factor.scaled(&reduced.scale));
        multiples.extend(reduced.multiples);
        self.add_unindexed(Step::Cancel { zero, scale: scale * reduced.scale, units, multiples }).map(Some)
    }

    /// Closes the branch if the equations reduce `n - d witness` to these multiples, where the fact says that `d`
    /// does not divide `n`.
    pub fn close_by_witness(
        &mut self,
        fact: usize,
        witness: Poly,
        multiples: Vec<(Poly, usize)>,
    ) -> TacticResult {
        let nonzero = self.add(Step::Instance { fact, values: vec![witness] })?;
        self.close_by_units(vec![nonzero], multiples)
    }

    /// Adds the assertion, unindexed, where `tactic` is sure to refute its negation.
    pub fn sure_lemma(
        &mut self,
        assertion: Assertion,
        tactic: impl FnOnce(&mut Self) -> TacticResult,
    ) -> TacticResult<usize> {
        let proof = self.refute_case(self.branch.asserted(&assertion)?.negated(), tactic)?;
        self.add_unindexed(Step::Lemma(assertion, proof.ok_or(Rejection::WrongSum)?))
    }

    /// Closes the branch if the equations reduce the product of these units to these multiples.
    pub fn close_by_units(&mut self, units: Vec<usize>, multiples: Vec<(Poly, usize)>) -> TacticResult {
        match self.cancel(Poly::constant(1), 1, units, multiples)? {
            Some(one_is_zero) => Err(BranchEnd::Closed(Close::Sum(equation_times(one_is_zero, -1)))),
            None => Ok(()),
        }
    }
}
