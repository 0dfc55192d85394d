//! What evaluation costs Lean's kernel, which frees no memory within a theorem.
//!
//! The unit is one operation on integers, such as the `+` of `x + 1`: about 20 kB and 0.1 ms.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::entry::{Omission, Translated};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Binder, Claim, Condition, Formula, Function, Property, Range};
use crate::kernel::defined::conditions_defined;
use crate::kernel::eval::{Evaluator, Stuck};

/// What one theorem may take, and what all those of one spec may.
pub const MOST_IN_A_THEOREM: u64 = 120_000;
pub const MOST_IN_A_SPEC: u64 = 3_000_000;

/// So many of our kernel's steps on polynomials cost Lean one unit.
pub const STEPS_IN_A_UNIT: u64 = 20;

/// An operation on fractions, or a function such as `gcd`.
const FRACTION: u64 = 8;
/// Taking the next member of a range.
const MEMBER: u64 = 3;
/// Lean tests primality by trial division, which is here allowed to go this far.
const LAST_TRIAL_DIVISOR: u64 = 100_000;
const TRIALS_IN_A_UNIT: u64 = 2;
/// Lean's kernel refuses a larger exponent.
const HIGHEST_EXPONENT: u32 = 1 << 24;
/// For our own evaluation, which the meter runs to learn which way Lean's will go.
const STEPS: u64 = 1_000_000_000;

/// Adds up the cost of evaluating at one point.
pub struct Meter<'a> {
    claim: &'a Claim,
    here: Evaluator<'a>,
    /// Lean remembers the value of a `let` until a variable changes.
    paid_names: HashSet<usize>,
    pub cost: u64,
}

/// The budget for a [`Meter`].
pub fn steps() -> Budget {
    Budget::new(STEPS)
}

/// The hypotheses as Lean evaluates them, but for the ranges.
pub fn hypotheses(claim: &Claim) -> Condition {
    Condition::And([conditions_defined(claim, &claim.given), claim.given.clone()].concat())
}

impl<'a> Meter<'a> {
    /// It starts with the cost of the ranges.
    pub fn new(claim: &'a Claim, point: &'a [BigInt], steps: &'a Budget) -> Self {
        let cost = 2 + 8 * point.len() as u64;
        Self { claim, here: Evaluator::new(claim, point, steps), paid_names: HashSet::new(), cost }
    }

    fn pay(&mut self, cost: u64) -> Translated<()> {
        self.cost = self.cost.saturating_add(cost);
        if self.cost <= MOST_IN_A_THEOREM { Ok(()) } else { Err(Omission::TooLarge) }
    }

    /// Pays for the condition, and gives its truth if evaluation can tell it.
    pub fn condition(&mut self, condition: &Condition) -> Translated<Option<bool>> {
        self.pay(2)?;
        match condition {
            Condition::And(parts) | Condition::Or(parts) => {
                let (decisive, mut is_known) = (matches!(condition, Condition::Or(_)), true);
                for part in parts {
                    match self.condition(part)? {
                        Some(truth) if truth == decisive => return Ok(Some(decisive)),
                        truth => is_known &= truth.is_some(),
                    }
                }
                return Ok(is_known.then_some(!decisive));
            }
            Condition::Implies(a, b) => {
                return self.condition(&Condition::Or(vec![Condition::Not(a.clone()), (**b).clone()]));
            }
            Condition::Not(a) => return Ok(self.condition(a)?.map(|truth| !truth)),
            Condition::Iff(a, b) => {
                return Ok(self.condition(a)?.zip(self.condition(b)?).map(|(a, b)| a == b));
            }
            Condition::Exists(q) | Condition::ForAll(q) => self.quantifier(&q.binders, &q.body)?,
            atom => {
                for formula in atom.parts().0 {
                    let value = self.formula(formula)?;
                    match (atom, value) {
                        (Condition::Is(Property::Prime | Property::Composite, _), Some(n)) => {
                            self.least_factor(&n, 2)?
                        }
                        (Condition::Is(Property::Square, _), Some(n)) => {
                            self.pay(FRACTION * (4 + n.bits().max(1).ilog2() as u64)).map(|()| 0)?
                        }
                        (_, value) => self.pay(if value.is_some() { 2 } else { FRACTION }).map(|()| 0)?,
                    };
                }
            }
        }
        known(self.here.holds(condition))
    }

    fn quantifier(&mut self, binders: &[Binder], body: &Condition) -> Translated<()> {
        let Some((binder, rest)) = binders.split_first() else { return self.condition(body).map(drop) };
        let ends =
            binder.range.formulas().into_iter().map(|f| self.formula(f)).collect::<Result<Vec<_>, _>>()?;
        // Lean tries all divisors, also where it wants the primes.
        let range = match (&binder.range, &ends[..]) {
            (Range::Divisors(n) | Range::PrimeFactors(n), [Some(value)]) => {
                self.factors(value)?;
                Range::Divisors(n.clone())
            }
            (range, _) => range.clone(),
        };
        let membership = binder.membership();
        for member in known(self.here.members(&range))?.into_iter().flatten() {
            self.here.bound.push((binder.name.clone(), member));
            self.paid_names.clear();
            self.pay(MEMBER)?;
            if matches!(range, Range::Between(..)) || self.condition(&membership)? != Some(false) {
                self.quantifier(rest, body)?;
            }
            self.here.bound.pop();
        }
        Ok(())
    }

    /// Pays for the formula, and gives its value if that is an integer.
    pub fn formula(&mut self, formula: &Formula) -> Translated<Option<BigInt>> {
        let mut parts = Vec::new();
        match formula {
            Formula::Name(i) if self.paid_names.insert(*i) => {
                parts.push(self.formula(&self.claim.definitions[*i].formula)?);
            }
            Formula::Count(q) => self.quantifier(&q.binders, &q.body)?,
            other => {
                parts = other.parts().into_iter().map(|part| self.formula(part)).collect::<Result<_, _>>()?
            }
        }
        if let (Formula::Apply(function, _), [a, Some(b), ..]) = (formula, &parts[..]) {
            self.function(*function, a.as_ref(), b)?;
        }
        let value = known(self.here.value(formula))?;
        let is_plain =
            !matches!(formula, Formula::Quotient(..) | Formula::Apply(..)) && !parts.contains(&None);
        // A unit of memory holds a number of about this many bits.
        let size = value.as_ref().map_or(0, |value| (value.numer().bits() + value.denom().bits()) >> 16);
        self.pay(size + parts.len().saturating_sub(1).max(1) as u64 * if is_plain { 1 } else { FRACTION })?;
        Ok(value.filter(|value| value.is_integer()).map(|value| value.to_integer()))
    }

    /// Pays for what a function takes beyond one operation.
    pub fn function(&mut self, function: Function, a: Option<&BigInt>, b: &BigInt) -> Translated<()> {
        match function {
            Function::Power | Function::NaturalPower if *b.magnitude() > HIGHEST_EXPONENT.into() => {
                Err(Omission::TooLarge)
            }
            Function::Inverse => self.pay(4 * FRACTION + 3 * b.bits().min(a.map_or(0, |a| 4 * a.bits() + 4))),
            Function::Jacobi => self.factors(b).and_then(|()| self.pay(FRACTION * (2 + b.bits()))),
            _ => Ok(()),
        }
    }

    /// Pays for trial division from `first` on, and gives the divisor at which it stops.
    pub fn least_factor(&mut self, n: &BigInt, first: u64) -> Translated<u64> {
        let is_last = |&d: &u64| BigInt::from(d * d) > *n || (n % d).is_zero();
        let last = (first..=LAST_TRIAL_DIVISOR).find(is_last).ok_or(Omission::LargePrime)?;
        self.pay(FRACTION + (last - first) / TRIALS_IN_A_UNIT).map(|()| last)
    }

    /// Lean finds the factors, and then tests each.
    fn factors(&mut self, n: &BigInt) -> Translated<()> {
        let (mut rest, mut trial) = (n.abs(), 2);
        while rest.to_u8().is_none_or(|rest| rest > 1) {
            trial = self.least_factor(&rest, trial)?;
            let prime = if (&rest % trial).is_zero() { trial.into() } else { rest.clone() };
            self.least_factor(&prime, 2)?;
            rest /= prime;
        }
        Ok(())
    }
}

/// Where the kernel finds no value, Lean's evaluation finds none, or has no need of one.
fn known<T>(result: Result<T, Stuck>) -> Translated<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Stuck::Undefined | Stuck::Unbounded) => Ok(None),
        Err(Stuck::ProbablePrime) => Err(Omission::LargePrime),
        Err(Stuck::Spent) => Err(Omission::TooLarge),
    }
}
