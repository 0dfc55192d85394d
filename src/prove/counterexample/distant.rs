//! Looks for counterexamples, and for points of the domain, far beyond where a walk gets.
//!
//! For `n < 10^30` under `n = 3 (mod 4)`, it tries the members of that class on both sides of `10^30`.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::CounterexampleSearch;
use super::critical_points::CriticalPoints;
use super::shells::Shells;
use super::value_set::ValueSet;
use crate::algebra::Univariate;
use crate::algebra::multivariate::Algebra;
use crate::algebra::share::within;
use crate::algebra::{Class, Interval, Progression};
use crate::domain::Line;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Condition, Point, Property};
use crate::kernel::eval::Evaluator;
use crate::kernel::lower::Lowering;
use crate::kernel::obligation::Kind;
use crate::kernel::poly::Var;

/// How many values are tried beside each place, with one variable and with several.
const NEIGHBOURS: [usize; 2] = [48, 4];
/// With several variables, lines go through so many of the first points.
const LINES: usize = 400;
/// The size of the last random points.
const FARTHEST_BITS: usize = 200;

impl CounterexampleSearch<'_> {
    /// Tries the critical points of lines through the first points, and then points of every size.
    pub fn search_far(&mut self, budget: &Budget) -> Result<(), Spent> {
        let count = self.axes.len();
        let bases = self.known.clone().into_iter().take(2).chain(Shells::new(&self.axes));
        let bases: Vec<Point> = bases.take(if count == 1 { 1 } else { LINES }).collect();
        // Whatever the lines take, some steps are left for the random points.
        let _ = within(budget, budget.left() / 4 * 3, |share| {
            for base in &bases {
                (0..count as Var).try_for_each(|var| self.search_line(base, var, share))?;
                if self.is_done() || (count > 1 && self.nearest().is_some()) {
                    break;
                }
            }
            Ok::<_, Spent>(())
        })?;
        self.try_random_points(budget)
    }

    /// The same, but only until a point of the domain is known.
    pub fn search_far_for_a_point(&mut self, budget: &Budget) -> Result<(), Spent> {
        let proved = std::mem::replace(&mut self.proved, vec![true; self.obligations.len()]);
        let result = self.search_far(budget);
        self.proved = proved;
        self.known.clone().iter().try_for_each(|point| self.test(point, budget).map(drop)).and(result)
    }

    fn search_line(&mut self, base: &[BigInt], var: Var, budget: &Budget) -> Result<(), Spent> {
        let Some(facts) = self.facts else { return Ok(()) };
        let mut critical = CriticalPoints::new(base, var, &facts.auxiliaries, budget);
        let domain = facts.domain.substitute(&critical.fixed, budget)?;
        let (claim, variable) = (self.claim, var as usize);
        let line = Line::through(base, variable, (&claim.variables[variable]).into());
        let given = if base.len() > 1 { &claim.given[..] } else { &[] };
        let inside = self.axes[variable].clone().narrowed(claim, &line, given, budget);
        critical.note(&domain)?;
        critical.note_gcds()?;
        critical.note_floors()?;
        let in_class = |class: &Class| Progression { class: class.clone(), interval: Interval::default() };
        let mut axes: Vec<ValueSet> =
            critical.classes.iter().map(|class| inside.clone().within(&[in_class(class)])).collect();
        for (i, fails) in facts.failures.iter().enumerate().filter(|(i, _)| self.is_wanted(*i)) {
            if let Some(condition) = &self.obligations[i].condition {
                let failing = fails.substitute(&critical.fixed, budget)?;
                critical.note(&failing)?;
                // The other kinds are comparisons, whose critical points say all.
                if matches!(self.obligations[i].kind, Kind::Integer | Kind::Condition) {
                    axes.push(inside.clone().narrowed(claim, &line, &[condition.clone().negated()], budget));
                }
            }
        }
        axes.retain(|axis| *axis != inside);
        let mut places: Vec<BigInt> = critical.places.into_iter().chain([BigInt::zero()]).collect();
        places.sort_by_key(BigInt::abs);
        let neighbours = if places.len() > 64 { 2 } else { NEIGHBOURS[usize::from(base.len() > 1)] };
        for place in places {
            for axis in [&inside].into_iter().chain(&axes) {
                self.test_around(&place, axis, (base, var), neighbours, budget)?;
            }
        }
        Ok(())
    }

    /// Tries the values nearest to `place` on a line. With one variable it goes further for points of
    /// a sparse domain, as that of the primes is.
    fn test_around(
        &mut self,
        place: &BigInt,
        axis: &ValueSet,
        (base, var): (&[BigInt], Var),
        count: usize,
        budget: &Budget,
    ) -> Result<(), Spent> {
        budget.spend(8 * axis.progressions.len() as u64)?;
        let (mut point, mut inside) = (base.to_vec(), 0);
        let is_primality = |given: &&Condition| matches!(given, Condition::Is(Property::Prime, _));
        let primes = self.claim.given.iter().filter(is_primality).count();
        let farthest = if primes > 1 { 128 * count } else { 16 * count };
        for (tried, value) in axis.around(place).enumerate() {
            let enough = inside >= count / 4 || (inside > 0 && tried >= 16 * count);
            if tried >= count && (enough || base.len() > 1 || tried >= farthest) {
                break;
            }
            point[var as usize] = value;
            inside += usize::from(self.test(&point, budget)?);
        }
        Ok(())
    }

    /// Tries seeded points of growing size.
    fn try_random_points(&mut self, budget: &Budget) -> Result<(), Spent> {
        let mut random = fastrand::Rng::with_seed(0);
        for bits in (2..FARTHEST_BITS).filter(|bits| *bits < 32 || bits % 8 == 0) {
            for _ in 0..6 {
                if self.nearest().is_some() || self.is_done() {
                    return Ok(());
                }
                let mut near_random = |axis: &ValueSet| {
                    let size =
                        if self.axes.len() == 1 || random.bool() { bits } else { random.usize(..bits) };
                    let centre: BigInt = (BigInt::from(random.i32(..)) << size) >> 31;
                    budget.spend(8 * axis.progressions.len() as u64).ok()?;
                    axis.around(&(centre + random.u8(..))).next()
                };
                let point: Option<Point> = self.axes.iter().map(&mut near_random).collect();
                self.test(&point.ok_or(Spent)?, budget)?;
            }
        }
        Ok(())
    }

    /// With one variable: bisects between the walk and the nearest failure, in case all fails from
    /// some value on.
    pub fn bisect(&mut self, budget: &Budget) -> Result<(), Spent> {
        let (Some([found]), [axis]) = (self.nearest().map(Vec::as_slice), &self.axes[..]) else {
            return Ok(());
        };
        let (axis, sign, mut far) = (axis.clone(), found.signum(), found.abs());
        let mut near = self.walked.clone().unwrap_or_default().abs();
        while &far - &near > BigInt::from(1) {
            let middle: BigInt = (&near + &far) / 2;
            self.test_around(&(&middle * &sign), &axis, (&[BigInt::zero()], 0), NEIGHBOURS[0] / 4, budget)?;
            match self.nearest().map(|point| point[0].abs()) {
                Some(nearer) if nearer < far => far = nearer,
                _ => near = middle,
            }
        }
        Ok(())
    }

    /// Walks up the classes that a covering's plan left open.
    pub fn walk_open(&mut self, open: &[Progression], most: usize, budget: &Budget) -> Result<(), Spent> {
        let (Some(variable), Some(Some(least))) =
            (self.claim.variables.first(), open.iter().map(|one| &one.interval.lower).min())
        else {
            return Ok(());
        };
        for value in ValueSet::new(variable.into()).within(open).around(least).take(most) {
            if self.nearest().is_some_and(|point| point[0].abs() <= value) {
                break;
            }
            self.test(&[value], budget)?;
        }
        Ok(())
    }

    /// Tries the values that a one-variable family just misses because of its own hypotheses.
    pub fn try_gaps_of(&mut self, family: &Claim, budget: &Budget) -> Result<(), Spent> {
        let (Some(fraction), Some(covering), [variable], [_]) =
            (family.decomposition(), self.claim.covering(), &family.variables[..], &self.claim.variables[..])
        else {
            return Ok(());
        };
        let wanted = Lowering::new(self.claim, budget)?.formula(&covering.a, budget)?;
        for hypothesis in &family.given {
            let failing = Lowering::new(family, budget)?.condition(hypothesis, budget)?.fails;
            let mut critical = CriticalPoints::new(&[BigInt::zero()], 0, &[], budget);
            critical.note(&failing)?;
            let (line, fails) = (Line::axis(family, 0), [hypothesis.clone().negated()]);
            let axis = ValueSet::new(variable.into()).narrowed(family, &line, &fails, budget);
            for place in critical.places.into_iter().chain([BigInt::zero()]) {
                for k in axis.around(&place).take(NEIGHBOURS[1]) {
                    let Ok(a) = Evaluator::new(family, &[k], budget).value(&fraction.a) else { continue };
                    let equation = &wanted.numer.scaled(a.denom()) - &wanted.denom.scaled(a.numer());
                    if equation.only_variable() == Some(0) {
                        for x in Univariate::of(&equation, 0).roots(budget)? {
                            self.test(&[x], budget)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
