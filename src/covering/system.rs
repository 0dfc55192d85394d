//! Polynomial equations and inequalities in integers, and what follows from them without a search: with
//! `x, y >= 1`, the equation `2xy + x = 2` is impossible, since its left side starts at 3 and only rises.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::algebra::multivariate::Algebra;
use crate::algebra::terms::{coefficient, common_term, over_term, with_values};
use crate::algebra::{Class, Interval};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::poly::{Monomial, Poly, Var};

/// Two bounds can raise each other for ever, so narrowing stops after this many passes that fix no variable.
const MAX_PASSES: u32 = 4;

/// The same for the bounds that variables give each other. Each pass gains a few bits.
const MAX_PROPAGATIONS: u32 = 64;

#[derive(Clone, Debug, Default)]
pub struct System {
    pub zero: Vec<Poly>,
    pub nonnegative: Vec<Poly>,
    /// One for each variable.
    pub ranges: Vec<Interval>,
}

/// What narrowing made of one constraint.
enum Narrowed {
    Impossible,
    /// The ranges now say all that it did.
    Absorbed,
    Kept,
}

impl System {
    /// Requires `divisor | value`, with a fresh variable for the quotient.
    pub fn require_divides(&mut self, divisor: &Poly, value: &Poly, budget: &Budget) -> Result<(), Spent> {
        let quotient = Poly::variable(self.ranges.len() as Var);
        self.ranges.push(Interval::default());
        self.zero.push(value - &divisor.times(&quotient, budget)?);
        Ok(())
    }

    pub fn value(&self, var: Var) -> Option<&BigInt> {
        self.ranges.get(var as usize)?.value()
    }

    /// The polynomial with the values of the fixed variables put in.
    pub fn specialised(&self, p: &Poly, budget: &Budget) -> Result<Poly, Spent> {
        with_values(p, |var| self.value(var), budget)
    }

    /// The system with this value for a variable, if its range allows that.
    pub fn fixing(&self, var: Var, value: &BigInt) -> Option<Self> {
        self.ranges[var as usize].contains(value).then(|| {
            let mut fixed = self.clone();
            fixed.ranges[var as usize] = Interval::between(value, value);
            fixed
        })
    }

    /// Simplifies without losing a solution, and returns `false` if it shows that there is none.
    /// Afterwards no constraint has a fixed variable.
    pub fn narrow(&mut self, budget: &Budget) -> Result<bool, Spent> {
        let mut idle = 0;
        while idle < MAX_PASSES {
            let before = self.ranges.clone();
            budget.spend(2 + before.len() as u64)?;
            if !self.pass(budget)? || self.ranges.iter().any(Interval::is_empty) {
                return Ok(false);
            }
            if before == self.ranges {
                break;
            }
            idle += u32::from(before.iter().zip(&self.ranges).all(|(old, new)| old.value() == new.value()));
        }
        Ok(true)
    }

    fn pass(&mut self, budget: &Budget) -> Result<bool, Spent> {
        for is_equation in [true, false] {
            let mut kept = Vec::new();
            for p in std::mem::take(if is_equation { &mut self.zero } else { &mut self.nonnegative }) {
                let mut p = self.specialised(&p, budget)?;
                match if is_equation { self.equation(&mut p, budget)? } else { self.inequality(&p, budget)? }
                {
                    Narrowed::Impossible => return Ok(false),
                    Narrowed::Absorbed => {}
                    Narrowed::Kept => kept.push(p),
                }
            }
            *if is_equation { &mut self.zero } else { &mut self.nonnegative } = kept;
        }
        Ok(true)
    }

    fn equation(&mut self, p: &mut Poly, budget: &Budget) -> Result<Narrowed, Spent> {
        if p.is_zero() {
            return Ok(Narrowed::Absorbed);
        }
        let (monomial, content) = common_term(p.terms());
        let nonzero = |(var, _): &(Var, u64)| !self.ranges[*var as usize].contains(&BigInt::zero());
        *p = over_term(p, &(Monomial::new(monomial.powers().iter().copied().filter(nonzero)), content));
        let (_, varying_content) =
            common_term(p.terms().iter().filter(|(monomial, _)| monomial.degree() > 0));
        if varying_content != 1.into() {
            return Ok(Narrowed::Impossible);
        }
        match Vec::from_iter(p.variables())[..] {
            [var] if p.degree() == 1 => {
                self.bound(var, p);
                self.bound(var, &-&*p);
                return Ok(Narrowed::Absorbed);
            }
            [x, y] if p.degree() == 1 => self.step_to_solution(p, [x, y]),
            _ => {}
        }
        let [least, most] = self.extremes(p, budget)?;
        let off =
            least.is_some_and(|least| least.is_positive()) || most.is_some_and(|most| most.is_negative());
        Ok(if off { Narrowed::Impossible } else { Narrowed::Kept })
    }

    fn inequality(&mut self, p: &Poly, budget: &Budget) -> Result<Narrowed, Spent> {
        if let Some(var) = p.only_variable().filter(|_| p.degree() == 1) {
            self.bound(var, p);
            return Ok(Narrowed::Absorbed);
        }
        Ok(match self.extremes(p, budget)? {
            [_, Some(most)] if most.is_negative() => Narrowed::Impossible,
            [Some(least), _] if !least.is_negative() => Narrowed::Absorbed,
            _ => Narrowed::Kept,
        })
    }

    /// Bounds each variable that occurs linearly in a constraint by the ranges of the others. So `floor(x/4)`,
    /// which is an `f` with `4f + 3 - x >= 0`, gets a lower bound from that of `x`.
    pub fn propagate_bounds(&mut self, budget: &Budget) -> Result<(), Spent> {
        let both_ways = self.zero.iter().flat_map(|p| [p.clone(), -p]);
        let constraints: Vec<Poly> = both_ways.chain(self.nonnegative.iter().cloned()).collect();
        for _ in 0..MAX_PROPAGATIONS {
            let before = self.ranges.clone();
            for (p, (var, slope)) in
                constraints.iter().flat_map(|p| p.lone_variables().into_iter().map(move |lone| (p, lone)))
            {
                budget.spend(4 * p.size())?;
                let own = Poly::variable(var).scaled(&slope);
                let most: Option<BigInt> = (p - &own).terms().iter().map(|term| self.greatest(term)).sum();
                if let Some(most) = most.filter(|most| most.bits() <= 2 * p.bits() + 1024) {
                    self.bound(var, &own.plus(most));
                }
            }
            if before == self.ranges || self.ranges.iter().any(Interval::is_empty) {
                break;
            }
        }
        Ok(())
    }

    /// An upper bound of a term that is linear, or whose variables are at least 0.
    fn greatest(&self, (monomial, c): &(Monomial, BigInt)) -> Option<BigInt> {
        monomial.powers().iter().try_fold(c.clone(), |product, &(var, power)| {
            let Interval { lower, upper } = &self.ranges[var as usize];
            let is_monotone =
                monomial.degree() == 1 || lower.as_ref().is_some_and(|lower| !lower.is_negative());
            let end = if c.is_positive() { upper } else { lower };
            Some(product * end.as_ref().filter(|_| is_monotone)?.pow(power as u32))
        })
    }

    /// The same solutions, with a slack variable for each inequality such as `x > y`, if that makes the
    /// equation `p = 0` monotone or gives it a factor: `x^2 - y^2` is `t(t + 2y)` for `x = y + t`.
    pub fn with_slack_variables(&self, p: &Poly, budget: &Budget) -> Result<Option<Self>, Spent> {
        let is_monotone_or_factors = |system: &Self, p: &Poly| {
            let (factor, _) = common_term(p.terms().iter().filter(|(monomial, _)| monomial.degree() > 0));
            Ok(factor.degree() > 0 || system.extremes(p, budget)?.iter().any(Option::is_some))
        };
        if !self.nonnegative.iter().any(|p| p.degree() == 1) || is_monotone_or_factors(self, p)? {
            return Ok(None);
        }
        let (mut system, mut p, mut links) = (self.clone(), p.clone(), Vec::new());
        for place in 0..system.nonnegative.len() {
            let inequality =
                Some(system.nonnegative[place].clone()).filter(|q| q.degree() == 1).unwrap_or_default();
            let Some((x, _)) =
                inequality.lone_variables().into_iter().find(|(x, c)| *c == 1.into() && p.mentions(*x))
            else {
                continue;
            };
            let (least, t) = (-inequality.constant_term(), Poly::variable(system.ranges.len() as Var));
            let link = &inequality.plus(least.clone()) - &t;
            system.ranges.push(Interval { lower: Some(least), upper: None });
            for q in system.zero.iter_mut().chain(&mut system.nonnegative).chain([&mut p]) {
                *q = q.replaced(x, &(&Poly::variable(x) - &link), budget)?;
            }
            links.push(link);
        }
        system.zero.extend(links);
        Ok(is_monotone_or_factors(&system, &p)?.then_some(system))
    }

    /// Narrows a range by `p >= 0`, where `p` is linear in that variable alone.
    fn bound(&mut self, var: Var, p: &Poly) {
        let range = &mut self.ranges[var as usize];
        *range = range.intersection(&Interval::nonnegative(&p.constant_term(), &coefficient(p, &[var])));
    }

    /// Raises both lower bounds to the next values that a linear equation in two variables allows.
    fn step_to_solution(&mut self, p: &Poly, [x, y]: [Var; 2]) {
        for (var, other) in [(x, y), (y, x)] {
            let modulus = coefficient(p, &[other]).abs();
            let class = Class::solving(&coefficient(p, &[var]), &p.constant_term(), &modulus);
            if let (Some(lower), Some(class)) = (&mut self.ranges[var as usize].lower, class) {
                *lower = class.first_from(lower);
            }
        }
    }

    /// The polynomial in each variable's distance from its bound, the lower one if it has both.
    pub fn shifted(&self, p: &Poly, budget: &Budget) -> Result<Option<Poly>, Spent> {
        let from_bound = |var: Var| match &self.ranges[var as usize] {
            Interval { lower: Some(lower), .. } => Some((var, Poly::variable(var).plus(lower.clone()))),
            Interval { upper, .. } => Some((var, (-&Poly::variable(var)).plus(upper.clone()?))),
        };
        let shifts: Option<BTreeMap<Var, Poly>> = p.variables().into_iter().map(from_bound).collect();
        shifts.map(|shifts| p.substitute(&shifts, budget)).transpose()
    }

    /// The least and the greatest value in the ranges, where the polynomial plainly only rises, or
    /// only falls, away from the bounds.
    pub fn extremes(&self, p: &Poly, budget: &Budget) -> Result<[Option<BigInt>; 2], Spent> {
        let Some(shifted) = self.shifted(p, budget)? else { return Ok([None, None]) };
        let slopes = || shifted.terms().iter().filter(|(monomial, _)| monomial.degree() > 0).map(|(_, c)| c);
        let monotone = [slopes().all(BigInt::is_positive), slopes().all(BigInt::is_negative)];
        Ok(monotone.map(|monotone| monotone.then(|| shifted.constant_term())))
    }
}
