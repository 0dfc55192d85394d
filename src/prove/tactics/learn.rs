//! Derives facts that many proofs need: the signs of factors, and equations from which a nonzero
//! factor cancels.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::kernel::certificate::Assertion;
use crate::kernel::claim::Point;
use crate::kernel::poly::Poly;
use crate::prove::algebra::Algebra;
use crate::prove::context::{Context, Flow};
use crate::prove::effort::Effort;
use crate::prove::samples::Sample;

impl Context<'_> {
    /// Learns what comes cheaply at this effort, so that the obligations need not each find it again.
    pub fn learn(&mut self, effort: Effort) -> Flow {
        self.simplify()?;
        for factor in &self.setting.hints.factors {
            if self.bands.least(factor).is_none() {
                self.learn_plain_sign(factor)?;
            }
        }
        while effort > Effort::Light && self.saturate(effort)? | self.bound_divisors(effort)? {
            self.simplify()?;
        }
        self.simplify()
    }

    /// Learns the signs of variables and written factors on the domain, of which `points` are some.
    pub fn learn_all_signs(&mut self, points: &[Point], effort: Effort) -> Flow {
        let (samples, hints) = (self.samples(points)?, &self.setting.hints);
        // A variable that a point does not determine, as Bézout's coefficients, has no sign to speak of.
        let determined = (0..self.branch.variables)
            .filter(|var| samples.is_empty() || samples.iter().any(|s| s.contains_key(var)));
        let written = hints.factors.iter().rev().chain(&hints.summands).cloned();
        let subjects: Vec<Poly> = determined.map(Poly::variable).chain(written).collect();
        while self.learn_signs(&subjects, &samples, effort)? {
            self.learn(effort)?;
        }
        Ok(())
    }

    /// Learns the signs of the variables that are new on this branch. True if it learnt one.
    pub fn learn_new_signs(&mut self, effort: Effort) -> Flow<bool> {
        let hints = &self.setting.hints;
        let first_new = if effort == Effort::Deep { 0 } else { self.setting.root_variables };
        let vars = hints.gcds.iter().copied().chain(first_new..self.branch.variables);
        let written = hints.factors.iter().rev().chain(&hints.summands).filter(|_| effort == Effort::Deep);
        let unsolved = vars.filter(|&var| !self.equations.is_solved(var)).map(Poly::variable);
        self.learn_signs(
            &unsolved.chain(written.cloned()).collect::<Vec<_>>(),
            &[],
            effort.min(Effort::Normal),
        )
    }

    fn learn_plain_sign(&mut self, factor: &Poly) -> Flow {
        if let Some((sign, _, excess)) = self.signed(factor, &BigInt::one())? {
            let fact = self.lemma_by_sum(factor.scaled(&sign).plus(-1), BigInt::one(), excess)?;
            self.file_inequality(fact)?;
        }
        Ok(())
    }

    /// Tries each subject for `>= 1`, `<= -1`, `>= 0` and `<= 0`. True if one is new.
    fn learn_signs(&mut self, subjects: &[Poly], samples: &[Sample], effort: Effort) -> Flow<bool> {
        let mut learnt = false;
        for subject in subjects {
            for (sign, least) in [(1, 1), (-1, 1), (1, 0), (-1, 0)] {
                let wanted = subject.scaled(&sign.into()).plus(-least);
                let normal = self.equations.substituted(&wanted, &self.budget)?;
                let known = |p: &Poly| self.bands.least(p).is_some_and(|(least, _)| !least.is_negative());
                let hopeless = |p: &Poly| known(&(-p).plus(i32::from(least == 1) - 1)) || self.is_free(p);
                if known(&wanted) || known(&normal) {
                    break;
                }
                let fails = |sample: &Sample| {
                    wanted.value_at(|var| sample.get(&var)).is_some_and(|v| v.is_negative())
                };
                if hopeless(&normal) || samples.iter().any(fails) {
                    continue;
                }
                let proved = self.attempt(self.share(effort.pick([2_000, 200, 20])), |trial| {
                    trial.lemma(Assertion::NonNegative(wanted), |negation| negation.calculate(effort))
                })?;
                if proved.flatten().is_some() {
                    self.settle()?;
                    learnt = true;
                    break;
                }
            }
        }
        Ok(learnt)
    }

    /// Whether `p` is linear in one variable of which nothing is known but its own bounds.
    fn is_free(&self, p: &Poly) -> bool {
        p.only_variable().filter(|_| p.degree() == 1).is_some_and(|var| {
            let keys = self.bands.current().map(|(key, _)| key).filter(|key| key.as_variable().is_none());
            !keys
                .chain(self.equations.basis.iter().map(|member| &*member.poly))
                .any(|other| other.mentions(var))
        })
    }

    /// Adds `w = 0` where `u w = 0` for a variable or a written factor `u` that is not zero. True if it did.
    pub fn saturate(&mut self, effort: Effort) -> Flow<bool> {
        // One equation has no such consequence that its own factors do not show.
        if self.equations.basis.len() < 2 {
            return Ok(false);
        }
        let written = self.setting.hints.factors.iter().rev().cloned();
        let mut subjects = Vec::new();
        for subject in written.chain((0..self.branch.variables).map(Poly::variable)) {
            let subject = self.equations.substituted(&subject, &self.budget)?.primitive();
            if (1..=3).contains(&subject.degree()) && !subjects.contains(&subject) {
                subjects.push(subject);
            }
        }
        for subject in subjects {
            let found = self.attempt(self.share(effort.pick([10_000, 1_000, 60])), |trial| {
                let Some((unit, _)) = trial.unit(&subject)? else { return Ok(false) };
                let mut ideal = trial.multiples_of(&subject, effort.pick([0, 16, 48]))?;
                loop {
                    let grew = ideal.grow(&trial.budget)?;
                    for annihilator in std::mem::take(&mut ideal.annihilators) {
                        let zero = trial.equations.reduce(&annihilator, &trial.budget)?.rest.primitive();
                        if !zero.is_zero()
                            && let Some(fact) = trial.cancel(zero, BigInt::one(), vec![unit], vec![])?
                        {
                            trial.pending.push_back(fact);
                            return trial.settle().map(|()| true);
                        }
                    }
                    if !grew {
                        return Ok(false);
                    }
                }
            })?;
            if found == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
