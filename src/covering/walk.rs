//! Visits the integer solutions of a system, and knows whether it has seen them all.
//!
//! An equation that factors is solved by divisors: `x^2 - y^2 = 15` leaves `y = 1` or 7, up to sign. Otherwise the
//! least variable is enumerated.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Roots;
use num_traits::{Signed, Zero};

use super::system::System;

use crate::algebra::multivariate::Algebra;
use crate::algebra::share::within;
use crate::algebra::terms::common_term;
use crate::algebra::{Bilinear, Interval, Univariate, big};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::{Poly, Var};

/// Even an enumeration that is known to end tries no more values of a variable than this.
const MOST_ROUNDS: u64 = 1 << 12;

/// A variable with fewer values than this is enumerated first.
const FEW_VALUES: u32 = 64;

/// Why a walk ends early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The visitor has what it came for.
    Done,
    Spent,
}

impl From<Spent> for Halt {
    fn from(_: Spent) -> Self {
        Self::Spent
    }
}

pub struct SolutionWalk<'a> {
    /// The variables that a solution gives values. The others need only exist.
    pub wanted: &'a [Var],
    /// Whether an enumeration that is known to end goes on past its allowance.
    pub is_exhaustive: bool,
    /// The steps that factoring one number may take.
    pub factoring_steps: u64,
    pub budget: &'a Budget,
    /// Gets a system in which every wanted variable is fixed, perhaps at values that are no solution.
    pub visit: &'a mut dyn FnMut(&System) -> Result<(), Halt>,
}

/// Ways to fix a variable, and whether every solution takes one of them.
struct Choices {
    values: Vec<(Var, BigInt)>,
    complete: bool,
}

impl SolutionWalk<'_> {
    /// Returns whether every solution was visited. About `allowance` points are enumerated where
    /// nothing better than trying them is known.
    pub fn run(&mut self, mut system: System, allowance: u64) -> Result<bool, Halt> {
        if !system.narrow(self.budget)? {
            return Ok(true);
        }
        let open: Vec<Var> = self.wanted.iter().copied().filter(|&var| system.value(var).is_none()).collect();
        if open.is_empty() {
            return (self.visit)(&system).map(|()| true);
        }
        let span = open.iter().filter_map(|&var| system.ranges[var as usize].span()).min();
        // A few values are tried sooner than a number past a machine word is factored.
        let has_few = span.as_ref().is_some_and(|span| *span < FEW_VALUES.into());
        let is_hard = has_few && system.zero.iter().any(|p| p.bits() > 64 && p.only_variable().is_none());
        let Some(Choices { values, mut complete }) = (if is_hard { None } else { self.choices(&system)? })
        else {
            return self.shells(system, open, allowance);
        };
        let is_partial = !complete;
        for fixed in values.iter().filter_map(|(var, value)| system.fixing(*var, value)) {
            complete &= self.run(fixed, allowance)?;
        }
        if is_partial && span.is_some() { self.shells(system, open, allowance) } else { Ok(complete) }
    }

    /// The values that one equation leaves a variable, by the cheapest rule that applies.
    fn choices(&self, system: &System) -> Result<Option<Choices>, Spent> {
        for rule in [Self::roots, Self::common_factor, Self::bilinear, Self::hyperbola] {
            for p in &system.zero {
                if let Some(choices) = rule(self, p)? {
                    return Ok(Some(choices));
                }
            }
        }
        Ok(None)
    }

    fn roots(&self, p: &Poly) -> Result<Option<Choices>, Spent> {
        let Some(var) = p.only_variable() else { return Ok(None) };
        self.budget.spend(p.degree())?;
        let roots = Univariate::of(p, var).roots(self.budget)?;
        Ok(Some(Choices { values: roots.into_iter().map(|root| (var, root)).collect(), complete: true }))
    }

    /// In `x f + c = 0`, `x` divides `c`.
    fn common_factor(&self, p: &Poly) -> Result<Option<Choices>, Spent> {
        let (common, _) = common_term(p.terms().iter().filter(|(monomial, _)| monomial.degree() > 0));
        let constant = p.constant_term();
        let Some(&(var, _)) = common.powers().first().filter(|_| !constant.is_zero()) else {
            return Ok(None);
        };
        let (divisors, complete) = self.signed_divisors(&constant)?;
        Ok(Some(Choices { values: divisors.into_iter().map(|divisor| (var, divisor)).collect(), complete }))
    }

    fn bilinear(&self, p: &Poly) -> Result<Option<Choices>, Spent> {
        let Some(equation) = Bilinear::of(p) else { return Ok(None) };
        if equation.product.is_zero() {
            let values = (0..2).filter_map(|factor| equation.solve(factor, &BigInt::ZERO)).collect();
            return Ok(Some(Choices { values, complete: true }));
        }
        let (divisors, complete) = self.signed_divisors(&equation.product)?;
        Ok(Some(Choices { values: divisors.iter().filter_map(|d| equation.solve(0, d)).collect(), complete }))
    }

    /// A conic with rational asymptotes. `Ax^2 + Lx + M = 0` in `x` needs `L^2 - 4AM` to be a square `w^2`. If that
    /// is `s^2 y^2 + 2Gy + H`, then `(u - sw)(u + sw) = G^2 - s^2 H` for `u = s^2 y + G`.
    fn hyperbola(&self, p: &Poly) -> Result<Option<Choices>, Spent> {
        let ([first, second], 2) = (&Vec::from_iter(p.variables())[..], p.degree()) else { return Ok(None) };
        let (x, y) = if p.coefficients_in(*first).len() == 3 { (*first, *second) } else { (*second, *first) };
        let [m, l, a] = &p.coefficients_in(x).iter().map(|c| Univariate::of(c, y)).collect::<Vec<_>>()[..]
        else {
            return Ok(None);
        };
        let discriminant = l.times(l, self.budget)? - a.times(m, self.budget)?.scaled(&4.into());
        let (square, g) = (discriminant.coefficient(2), discriminant.coefficient(1) / 2);
        let product: BigInt = &g * &g - &square * discriminant.coefficient(0);
        if !square.is_positive() || square.sqrt().pow(2) != square || product.is_zero() {
            return Ok(None);
        }
        let (divisors, complete) = self.signed_divisors(&product)?;
        let doubled = divisors.into_iter().filter(|d| d * d <= product.abs()).map(|d| &product / &d + d);
        let multiples = doubled
            .map(|sum| sum - &g * 2u8)
            .filter(|multiple: &BigInt| (multiple % (&square * 2u8)).is_zero());
        let values: BTreeSet<(Var, BigInt)> =
            multiples.map(|multiple| (y, multiple / (&square * 2u8))).collect();
        Ok(Some(Choices { values: values.into_iter().collect(), complete }))
    }

    fn signed_divisors(&self, n: &BigInt) -> Result<(Vec<BigInt>, bool), Spent> {
        let partial = within(self.budget, self.factoring_steps, |share| big::factor_partly(n, share))?;
        let divisors = partial.divisors(n.bits(), self.budget)?;
        Ok((divisors.into_iter().flat_map(|divisor| [-&divisor, divisor]).collect(), partial.complete))
    }

    /// Fixes each of some variables in turn at its bound, and then moves that bound inwards. The
    /// least of them is thus enumerated, which in a monotone equation ends near a root of its size.
    fn shells(&mut self, mut system: System, open: Vec<Var>, allowance: u64) -> Result<bool, Halt> {
        let bounded = self.bounded_variables(&system, &open)?;
        let ends = bounded.is_some() && self.is_exhaustive;
        let rounds = allowance.nth_root(open.len() as u32).max(1);
        let vars = bounded.unwrap_or(open);
        let is_endless = |range: &Interval| range.lower.is_none() && range.upper.is_none();
        if let Some(&var) = vars.iter().find(|&&var| is_endless(&system.ranges[var as usize])) {
            let mut negative = system.clone();
            negative.ranges[var as usize].upper = Some((-1).into());
            system.ranges[var as usize].lower = Some(0.into());
            return Ok(self.run(system, allowance)? & self.run(negative, allowance)?);
        }
        let (rounds, inner) = if ends { (MOST_ROUNDS, allowance) } else { (rounds, allowance / rounds) };
        let mut complete = true;
        for &var in (0..rounds).flat_map(|_| &vars) {
            let Interval { lower, upper } = system.ranges[var as usize].clone();
            if let Some(fixed) = lower.as_ref().or(upper.as_ref()).and_then(|bound| system.fixing(var, bound))
            {
                complete &= self.run(fixed, inner)?;
            }
            system.ranges[var as usize] = match lower {
                Some(lower) => Interval { lower: Some(lower + 1), upper },
                None => Interval { lower, upper: upper.map(|upper| upper - 1) },
            };
            if !system.narrow(self.budget)? {
                return Ok(complete);
            }
            if vars.iter().any(|&var| system.value(var).is_some()) {
                return Ok(complete & self.run(system, inner)?);
            }
        }
        Ok(false)
    }

    /// The fewest variables of which one is known to be bounded.
    fn bounded_variables(&self, system: &System, open: &[Var]) -> Result<Option<Vec<Var>>, Spent> {
        let spans = open.iter().filter_map(|&var| Some((system.ranges[var as usize].span()?, var)));
        let mut sets = Vec::new();
        sets.extend(spans.min().filter(|(span, _)| *span < FEW_VALUES.into()).map(|(_, var)| vec![var]));
        let equations = system.zero.iter().map(|p| (p, true));
        for (p, is_equation) in equations.chain(system.nonnegative.iter().map(|p| (p, false))) {
            let [least, most] = system.extremes(p, self.budget)?;
            if most.is_some() || (is_equation && least.is_some()) {
                sets.push(Vec::from_iter(p.variables()));
            }
        }
        Ok(sets.into_iter().min_by_key(Vec::len))
    }
}
