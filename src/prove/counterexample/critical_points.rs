//! The critical points of a claim on a line, beside which far counterexamples lie.
//!
//! Those of `x^2 < 10^30` are near `±10^15`. `n + 1 | n^2 + 5` can hold only where `n + 1` divides 6.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::big::{divisors, factor_partly};
use crate::algebra::multivariate::Algebra;
use crate::algebra::share::within;
use crate::algebra::terms::at_fraction;
use crate::algebra::{Class, Interval, Univariate};
use crate::kernel::auxiliary::Auxiliary;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};
use crate::prove::ideal::Ideal;

/// Each divisor gives places to try, and each floor two classes to try at every place.
const MOST_DIVISORS: usize = 4_096;
const MOST_FLOORS: usize = 8;
/// A Gröbner basis in one variable ends long before it has so many members.
const MOST_IN_BASIS: usize = 400;

/// The line on which `var` runs and the claim's other variables are fixed.
pub struct CriticalPoints<'a> {
    var: Var,
    pub fixed: BTreeMap<Var, Poly>,
    /// Each with its variable.
    auxiliaries: Vec<(Var, &'a Auxiliary)>,
    budget: &'a Budget,
    seen: BTreeSet<Poly>,
    /// Values at which a sign changes, or at which a divisor may divide.
    pub places: BTreeSet<BigInt>,
    /// Classes on which the arguments of a `gcd` share a prime, or a `floor` steps.
    pub classes: Vec<Class>,
}

impl<'a> CriticalPoints<'a> {
    pub fn new(through: &[BigInt], var: Var, auxiliaries: &'a [Auxiliary], budget: &'a Budget) -> Self {
        let others = (0..).zip(through).filter(|(other, _)| *other != var);
        Self {
            var,
            fixed: others.map(|(other, value)| (other, Poly::constant(value.clone()))).collect(),
            auxiliaries: (through.len() as Var..).zip(auxiliaries).collect(),
            budget,
            seen: BTreeSet::new(),
            places: BTreeSet::new(),
            classes: Vec::new(),
        }
    }

    /// Notes the critical points of a fact in which the fixed variables are replaced.
    pub fn note(&mut self, fact: &Fact) -> Result<(), Spent> {
        match fact {
            Fact::And(parts) | Fact::Or(parts) => parts.iter().try_for_each(|part| self.note(part)),
            Fact::Exists(_, body) | Fact::ForAll(_, body) => self.note(body),
            Fact::Zero(p) | Fact::NonZero(p) | Fact::NonNegative(p) => self.note_signs(p),
            Fact::Divides(divisor, value) | Fact::NotDivides(divisor, value) if divisor.degree() > 0 => {
                let divisor = &-divisor;
                [value, divisor, &(value - divisor), &(value + divisor)]
                    .into_iter()
                    .try_for_each(|p| self.note_signs(p))?;
                self.note_divisors(divisor, value)
            }
            _ => Ok(()),
        }
    }

    pub fn note_gcds(&mut self) -> Result<(), Spent> {
        for (_, auxiliary) in self.auxiliaries.clone() {
            let Auxiliary::Value(Function::Gcd, arguments) = auxiliary else { continue };
            let [a, b] = self.on_the_line(arguments)?;
            let Some((ideal, constant)) = self.common_multiples(&a, &b)? else { continue };
            let primes =
                within(self.budget, self.budget.left() / 4, |share| factor_partly(&constant, share))?.factors;
            for line in ideal.active().filter(|member| member.poly.degree() == 1).map(|member| &member.poly) {
                let root = |(prime, _): &(BigInt, u32)| {
                    Class::solving(&line.terms()[0].1, &line.constant_term(), prime)
                };
                self.classes.extend(primes.iter().filter_map(root));
            }
        }
        Ok(())
    }

    pub fn note_floors(&mut self) -> Result<(), Spent> {
        for (_, auxiliary) in self.auxiliaries.clone().into_iter().take(MOST_FLOORS) {
            let Auxiliary::Value(Function::FloorQuotient, arguments) = auxiliary else { continue };
            let [numer, denom] = self.on_the_line(arguments)?;
            // With a divisor below 256, the walk from the origin meets every step of the floor's period.
            let Some(size) = denom.as_constant().filter(|size| size.bits() > 8) else { continue };
            [&numer - &denom, &numer + &denom].iter().try_for_each(|p| self.note_signs(p))?;
            if numer.degree() == 1 && numer.only_variable() == Some(self.var) {
                let (slope, offset) = (&numer.terms()[0].1, numer.constant_term());
                self.budget.spend_on_gcd(numer.bits(), size.bits())?;
                let step = |ahead| Class::solving(slope, &(&offset + ahead), &size);
                self.classes.extend([0, 1].into_iter().filter_map(step));
            }
        }
        Ok(())
    }

    fn on_the_line(&self, [a, b]: &[Poly; 2]) -> Result<[Poly; 2], Spent> {
        Ok([a.substitute(&self.fixed, self.budget)?, b.substitute(&self.fixed, self.budget)?])
    }

    fn note_signs(&mut self, p: &Poly) -> Result<(), Spent> {
        // A floor is near its fraction, and that is near enough to look.
        let mut p = p.clone();
        for (var, auxiliary) in self.auxiliaries.iter().rev() {
            if let Auxiliary::Value(Function::FloorQuotient, arguments) = auxiliary
                && p.mentions(*var)
            {
                let [numer, denom] = self.on_the_line(arguments)?;
                p = at_fraction(&p, *var, &numer, &denom, self.budget)?;
            }
        }
        if p.only_variable() == Some(self.var) && self.seen.insert(p.primitive()) {
            let found = within(self.budget, self.budget.left() / 4, |share| {
                Univariate::of(&p, self.var).sign_changes(&Interval::default(), share)
            })?;
            self.places.extend(found.into_iter().flatten().map(|start| start - 1));
        }
        Ok(())
    }

    /// If `divisor` divides `value`, it divides any constant that the two combine to.
    fn note_divisors(&mut self, divisor: &Poly, value: &Poly) -> Result<(), Spent> {
        let Some((_, constant)) = self.common_multiples(divisor, value)? else { return Ok(()) };
        let all = within(self.budget, self.budget.left() / 4, |share| divisors(&constant, share))?
            .unwrap_or_default();
        for size in all.into_iter().take(MOST_DIVISORS) {
            for wanted in [-&size, size] {
                self.places.extend(
                    (Univariate::of(divisor, self.var) - Univariate::constant(wanted)).roots(self.budget)?,
                );
            }
        }
        Ok(())
    }

    /// The combinations of two polynomials on the line, and a positive constant among them.
    fn common_multiples(&self, a: &Poly, b: &Poly) -> Result<Option<(Ideal, BigInt)>, Spent> {
        if [a, b].iter().any(|p| p.variables().iter().any(|&var| var != self.var)) {
            return Ok(None);
        }
        let ideal = within(self.budget, self.budget.left() / 2, |share| {
            // Neither is tracked, since only the members matter here.
            let mut ideal = Ideal::new(&Poly::default(), [a, b].into_iter(), MOST_IN_BASIS, share)?;
            while ideal.grow(share)? {}
            Ok::<_, Spent>(ideal)
        })?;
        Ok(ideal.ok().and_then(|ideal| {
            let constant = ideal.constant()?.poly.constant_term().abs();
            Some((ideal, constant))
        }))
    }
}
