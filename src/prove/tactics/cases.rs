//! Case splits. A split loses nothing, so once a case resists, the whole branch is given up.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::kernel::certificate::{Assertion, Close, Step};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::prove::algebra::Algebra;
use crate::prove::context::{Context, Flow, Stop};
use crate::prove::effort::Effort;

impl Context<'_> {
    /// Drops an "or" that is plainly true, or resolves one with at most one side left. True if it resolved one.
    pub fn resolve_choices(&mut self) -> Flow<bool> {
        for fact in self.choices.clone().into_iter().rev() {
            let choice = Arc::clone(&self.branch.facts[fact]);
            let Fact::Or(sides) = &*choice else { continue };
            let (mut standing, mut others) = (Vec::new(), Vec::new());
            for (i, side) in sides.iter().enumerate() {
                if self.is_evident(side)? {
                    self.choices.retain(|&other| other != fact);
                    standing = vec![i, i];
                } else {
                    match self.refute_case(side.clone(), Self::glance)? {
                        Some(proof) => others.push(proof),
                        None => standing.push(i),
                    }
                }
                if standing.len() > 1 {
                    break;
                }
            }
            match standing[..] {
                [] => return Err(Stop::Closed(Close::Cases(fact, others))),
                [kept] => {
                    self.choices.retain(|&other| other != fact);
                    return self.add(Step::Resolve { fact, kept, others }).map(|_| true);
                }
                _ => {}
            }
        }
        Ok(false)
    }

    /// Whether assuming the fact would add nothing.
    fn is_evident(&self, fact: &Fact) -> Flow<bool> {
        Ok(match fact {
            Fact::NonNegative(p) => self.bands.least(p).is_some_and(|(least, _)| !least.is_negative()),
            Fact::NonZero(p) => p.as_constant().is_some_and(|value| !value.is_zero()),
            Fact::Zero(p) => self.equations.reduce(p, &self.budget)?.rest.is_zero(),
            Fact::And(facts) => facts.is_empty(),
            _ => false,
        })
    }

    /// Closes if `tactic` refutes each side of an "or".
    pub fn split_choice(&mut self, fact: usize, mut tactic: impl FnMut(&mut Self) -> Flow) -> Flow {
        self.choices.retain(|&other| other != fact);
        let proofs = self.refute_cases(self.branch.sides(fact)?.to_vec(), |case, _| tactic(case))?;
        proofs.map_or(Ok(()), |proofs| Err(Stop::Closed(Close::Cases(fact, proofs))))
    }

    /// Refutes `p <= -1`, and then `p >= 0`.
    pub fn split_in_two(&mut self, p: Poly, effort: Effort) -> Flow {
        match self.lemma(Assertion::NonNegative(p), |below| below.refute(effort))? {
            Some(_) => self.refute(effort),
            None => Ok(()),
        }
    }

    fn split_by_sign(&mut self, p: Poly, effort: Effort) -> Flow {
        let proofs = self.refute_cases(self.branch.signs(&p)?, |case, _| case.refute(effort))?;
        let proofs = proofs.and_then(|proofs| proofs.into_boxed_slice().try_into().ok());
        proofs.map_or(Ok(()), |proofs| Err(Stop::Closed(Close::Split(p, proofs))))
    }

    /// Goes through the values of the narrowest band, if it has at most `most`. True if there is one.
    pub fn split_band(&mut self, most: u64, effort: Effort) -> Flow<bool> {
        let widths = self.bands.current().filter_map(|(key, band)| {
            Some((band.width()?.to_u64().filter(|&width| width < most)?, key, &band.low.as_ref()?.value))
        });
        let Some((width, key, low)) = widths.min_by_key(|(width, key, _)| (*width, key.degree())) else {
            return Ok(false);
        };
        let (key, low) = (key.clone(), low.clone());
        for step in 1..=width {
            let above = Assertion::NonNegative(key.plus(-&low - step));
            if self.lemma(above, |value| value.refute(effort))?.is_none() {
                return Ok(true);
            }
            self.settle()?;
        }
        self.refute(effort).map(|()| true)
    }

    /// Splits on the sign of something that is nonzero, or of a factor of an equation or of the goal.
    /// True if there is such a thing.
    pub fn split_unknown_sign(&mut self, effort: Effort) -> Flow<bool> {
        let mut subjects = Vec::new();
        for &fact in self.nonzero.iter().rev() {
            subjects.push(self.equations.substituted(self.poly(fact)?, &self.budget)?);
        }
        let mut products: Vec<Poly> =
            self.equations.basis.iter().map(|member| (*member.poly).clone()).collect();
        for &fact in self.stated.iter().filter(|&&fact| self.is_from_goal(fact)) {
            let p = self.equations.substituted(self.poly(fact)?, &self.budget)?;
            products.extend([p.plus(1), p]);
        }
        products.extend(self.equations.generators.iter().map(|one| one.poly.plus(-one.poly.constant_term())));
        let mut factors = Vec::new();
        for product in products.iter().chain(&subjects).filter(|product| product.degree() > 1) {
            for factor in self.likely_factors(product)? {
                if let Some(cofactor) = product.exact_quotient(&factor, &self.budget)? {
                    factors.extend([factor, cofactor]);
                }
            }
        }
        // The goal's own inequation says most, and a product's sign follows from its factors'.
        let of_goal = self.nonzero.iter().filter(|&&fact| self.is_from_goal(fact)).count();
        subjects.splice(of_goal..of_goal, factors);
        for subject in subjects.into_iter().filter(|subject| subject.degree() > 0) {
            let normal = self.equations.reduce(&subject, &self.budget)?.rest;
            let one = BigInt::from(1);
            if self.signed(&subject, &one)?.is_none() && self.signed(&normal, &one)?.is_none() {
                return self.split_by_sign(subject, effort).map(|()| true);
            }
        }
        Ok(false)
    }

    /// The last resort for an inequality of higher degree: order its variables, or move their bounds.
    pub fn split_variables(&mut self, effort: Effort) -> Flow {
        let row = self
            .bands
            .current()
            .find(|(key, band)| key.degree() > 1 && band.facts().any(|f| self.is_from_goal(f)));
        let Some(vars) = row.map(|(key, _)| key.variables()) else { return Ok(()) };
        let low = |var| self.bands.of_variable(var).and_then(|band| Some(band.low.as_ref()?.value.clone()));
        if let Some(&var) = vars.iter().find(|&&var| self.bands.of_variable(var).is_none()) {
            return self.split_in_two(Poly::variable(var), effort);
        }
        let pairs =
            vars.iter().flat_map(|&x| vars.range(..x).map(move |&y| &Poly::variable(x) - &Poly::variable(y)));
        let unordered = pairs.into_iter().find(|difference| self.bands.get(difference).is_none());
        let nearest = vars.iter().filter_map(|&var| Some((low(var)?, var))).min();
        let peeled = nearest.map(|(low, var)| Poly::variable(var).plus(-&low - 1 - low.abs().min(2.into())));
        for p in unordered.filter(|_| vars.len() <= 3).into_iter().chain(peeled) {
            self.attempt(self.share(4), |trial| trial.split_in_two(p, effort))?;
        }
        Ok(())
    }
}
