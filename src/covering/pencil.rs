//! Pencils of lines through a family's domain: some variables move together, and the rest are parameters.
//!
//! In `a = 4xy - x - y`, either variable can move while the other is fixed. In `a = x^2 - y^2` both must move
//! at once, and the parameter is `x - y`.
//!
//! Nothing here need be right for a class to be right, since every line is examined on its own.
//! It decides which lines are tried.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::model::{Divisibility, FamilyModel};
use super::system::System;
use crate::algebra::Interval;
use crate::algebra::multivariate::Algebra;
use crate::algebra::terms::{coefficient, common_term, degree_in, over_term, slope, split, with_values};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::Point;
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};

/// One variable moves, and one more for each equation that it disturbs.
const MAX_MOVING: usize = 3;

/// A variable with fewer values than this is a parameter, if another variable can move.
const FEW_VALUES: u32 = 64;

/// Two variables that move together without an equation do so by steps of at most this size.
const LONGEST_OBLIQUE_STEP: i32 = 4;

#[derive(Clone, Debug)]
pub struct Pencil {
    pub moving: Vec<Var>,
    pub parameters: Vec<Var>,
    /// The hypotheses on the parameters alone.
    pub system: System,
    /// Those that are linear in the moving variables.
    equations: Vec<Poly>,
    /// A polynomial in the parameters that, as a rule, divides the modulus of their class times the
    /// constant.
    pub modulus: Option<(Poly, BigInt)>,
}

/// A model's hypotheses, by their shape.
struct Hypotheses {
    equations: Vec<Poly>,
    inequalities: Vec<Poly>,
    divisibilities: Vec<Divisibility>,
}

pub fn pencils(model: &FamilyModel, budget: &Budget) -> Result<Vec<Pencil>, Spent> {
    let hypotheses = Hypotheses {
        equations: model.constraints(|f| if let Fact::Zero(p) = f { Some(p) } else { None }, budget)?,
        inequalities: model
            .constraints(|f| if let Fact::NonNegative(p) = f { Some(p) } else { None }, budget)?,
        divisibilities: model.divisibilities(budget)?,
    };
    let is_long =
        |var: &Var| model.system.ranges[*var as usize].span().is_none_or(|span| span >= FEW_VALUES.into());
    let mut movable: Vec<Var> = model.free.iter().copied().filter(is_long).collect();
    if movable.is_empty() {
        movable.clone_from(&model.free);
    }
    let (mut pencils, mut sets) = (Vec::new(), vec![vec![]]);
    for _ in 0..MAX_MOVING.min(hypotheses.equations.len() + 1) {
        budget.spend((sets.len() * movable.len()) as u64)?;
        let grown = sets.iter().flat_map(|set: &Vec<Var>| {
            movable.iter().filter(|&var| set.last() < Some(var)).map(|&var| [&set[..], &[var]].concat())
        });
        sets = grown.collect();
        for moving in &sets {
            pencils.extend(Pencil::new(model, &hypotheses, moving, budget)?);
        }
    }
    let is_stuck = |var: &&Var| pencils.iter().all(|pencil: &Pencil| !pencil.moving.contains(var));
    let stuck: Vec<Var> =
        movable.iter().filter(is_stuck).copied().filter(|_| hypotheses.equations.is_empty()).collect();
    for (i, &x) in stuck.iter().enumerate() {
        for &y in &stuck[i + 1..] {
            pencils.extend(Pencil::oblique(model, &hypotheses, [x, y], budget)?);
        }
    }
    Ok(pencils)
}

impl Pencil {
    fn new(
        model: &FamilyModel,
        given: &Hypotheses,
        moving: &[Var],
        budget: &Budget,
    ) -> Result<Option<Self>, Spent> {
        budget.spend(1 + model.system.ranges.len() as u64 + model.a.numer.size())?;
        let is_still = |p: &Poly| degree_in(p, moving) == 0;
        let mut equations: Vec<Poly> = given.equations.iter().filter(|p| !is_still(p)).cloned().collect();
        let a = &model.a;
        let is_plain = model.owns(&a.numer) && model.owns(&a.denom) && is_still(&a.denom);
        let is_stuck = moving.len() == 1 && !equations.is_empty();
        // Another equation may follow from the linear ones, which the line itself will show.
        equations.retain(|p| degree_in(p, moving) == 1);
        if is_stuck || equations.len() + 1 < moving.len() || (is_plain && degree_in(&a.numer, moving) != 1) {
            return Ok(None);
        }
        let mut pencil = Self::moving(model, given, moving, equations, budget)?;
        if let Some(growth) = if is_plain { pencil.growth(&a.numer, budget)? } else { None } {
            let common = common_term(growth.terms().iter().chain(a.denom.terms()));
            let (_, scale) = common_term(over_term(&a.denom, &common).terms());
            let period = period(&given.divisibilities, moving, budget)?;
            pencil.modulus = Some((over_term(&growth, &common).times(&period, budget)?, scale));
        }
        Ok(Some(pencil))
    }

    /// The pencils along which `a` is linear while `x` grows by `u` and `y` by `v`. `vx - uy` is a further parameter.
    fn oblique(
        model: &FamilyModel,
        given: &Hypotheses,
        [x, y]: [Var; 2],
        budget: &Budget,
    ) -> Result<Vec<Self>, Spent> {
        let Some(scale) = model.a.denom.as_constant().filter(|_| model.owns(&model.a.numer)) else {
            return Ok(vec![]);
        };
        let steps = (1..=LONGEST_OBLIQUE_STEP)
            .flat_map(|u| (-LONGEST_OBLIQUE_STEP..=LONGEST_OBLIQUE_STEP).map(move |v| (u, v)));
        let mut found = Vec::new();
        for (u, v) in steps.filter(|&(u, v)| v != 0 && u.gcd(&v) == 1) {
            let shift = BTreeMap::from([(x, Poly::variable(x).plus(u)), (y, Poly::variable(y).plus(v))]);
            let difference = |p: &Poly| Ok(&p.substitute(&shift, budget)? - p);
            let slope = difference(&model.a.numer)?;
            if slope.is_zero() || !difference(&slope)?.is_zero() {
                continue;
            }
            let mut pencil = Self::moving(model, given, &[x, y], vec![], budget)?;
            let t = pencil.system.ranges.len() as Var;
            pencil.system.ranges.push(Interval::default());
            pencil.parameters.push(t);
            let across = &Poly::variable(x).scaled(&v.into()) - &Poly::variable(y).scaled(&u.into());
            pencil.equations.push(&across - &Poly::variable(t));
            if u == 1 {
                let on_the_line = BTreeMap::from([(x, Poly::default()), (y, -&Poly::variable(t))]);
                pencil.modulus = Some((slope.substitute(&on_the_line, budget)?, scale.clone()));
            }
            found.push(pencil);
        }
        Ok(found)
    }

    /// With the hypotheses that the parameters must meet by themselves.
    fn moving(
        model: &FamilyModel,
        given: &Hypotheses,
        moving: &[Var],
        equations: Vec<Poly>,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let is_still = |p: &Poly| degree_in(p, moving) == 0;
        let still = |all: &[Poly]| all.iter().filter(|p| is_still(p)).cloned().collect();
        let ranges = model.system.ranges[..model.variables as usize].to_vec();
        let mut system =
            System { zero: still(&given.equations), nonnegative: still(&given.inequalities), ranges };
        for d in
            given.divisibilities.iter().filter(|d| d.is_certain && is_still(&d.divisor) && is_still(&d.value))
        {
            system.require_divides(&d.divisor, &d.value, budget)?;
        }
        let parameters = model.free.iter().copied().filter(|var| !moving.contains(var)).collect();
        Ok(Self { moving: moving.to_vec(), parameters, system, equations, modulus: None })
    }

    /// How much `numer` grows from one point of a line to the next.
    fn growth(&mut self, numer: &Poly, budget: &Budget) -> Result<Option<Poly>, Spent> {
        let growth = match (&self.moving[..], &self.equations[..]) {
            (&[x], []) => slope(numer, x),
            (&[x, y], [p]) => {
                let [along_x, along_y] = [slope(p, x), slope(p, y)];
                let common = common_term(along_x.terms().iter().chain(along_y.terms()));
                let [rest, _] = split(p, &self.moving);
                self.system.require_divides(&Poly::from_terms([common.clone()]), &rest, budget)?;
                &slope(numer, x).times(&over_term(&along_y, &common), budget)?
                    - &slope(numer, y).times(&over_term(&along_x, &common), budget)?
            }
            _ => Poly::default(),
        };
        Ok(Some(growth).filter(|growth| !growth.is_zero()))
    }

    /// A point and the least step of the line that the equations leave, once `fixed` has given the
    /// parameters their values.
    pub fn line(
        &self,
        model: &FamilyModel,
        fixed: &System,
        budget: &Budget,
    ) -> Result<Option<[Point; 2]>, Spent> {
        let mut base = model.corner(fixed);
        let mut steps: Vec<Point> = self.moving.iter().map(|&var| model.unit(var)).collect();
        for p in &self.equations {
            let is_parameter = |var: &Var| !self.moving.contains(var);
            let p = with_values(p, |var| Some(var).filter(is_parameter).and(fixed.value(var)), budget)?;
            let rise = |point: &Point| -> BigInt {
                self.moving.iter().map(|&var| coefficient(&p, &[var]) * &point[var as usize]).sum()
            };
            let Some(mut pivot) = steps.pop() else { return Ok(None) };
            // Euclid's algorithm on the steps leaves only the pivot with any effect on this equation.
            for step in &mut steps {
                while !rise(step).is_zero() {
                    budget.spend_on_products(8, p.bits(), p.bits())?;
                    pivot = moved(&pivot, step, &-(rise(&pivot) / rise(step)));
                    std::mem::swap(&mut pivot, step);
                }
            }
            let (excess, rate) = (rise(&base) + p.constant_term(), rise(&pivot));
            match (excess.is_zero(), rate.is_zero()) {
                (true, true) => steps.push(pivot),
                (_, false) if excess.is_multiple_of(&rate) => base = moved(&base, &pivot, &-(excess / rate)),
                _ => return Ok(None),
            }
        }
        Ok(steps.pop().filter(|_| steps.is_empty()).map(|step| [base, step]))
    }
}

fn moved(point: &Point, step: &Point, times: &BigInt) -> Point {
    point.iter().zip(step).map(|(x, step)| x + step * times).collect()
}

/// The period that the hypotheses with a symbolic divisor give the moving variables, taking
/// different formulas to be coprime.
fn period(divisibilities: &[Divisibility], moving: &[Var], budget: &Budget) -> Result<Poly, Spent> {
    let (mut term, mut others) = (Poly::constant(1), Vec::new());
    for Divisibility { divisor, value, .. } in divisibilities {
        let [_, moved] = split(value, moving);
        if moved.is_zero() || divisor.degree() == 0 || degree_in(divisor, moving) > 0 {
            continue;
        }
        let divisor = over_term(divisor, &common_term(divisor.terms().iter().chain(moved.terms())));
        let own = common_term(divisor.terms());
        let (rest, own) = (over_term(&divisor, &own), Poly::from_terms([own]));
        term = over_term(&term.times(&own, budget)?, &common_term(term.terms().iter().chain(own.terms())));
        if !rest.as_constant().is_some_and(|c| c.magnitude().is_one())
            && !others.contains(&rest)
            && !others.contains(&-&rest)
        {
            others.push(rest);
        }
    }
    others.iter().try_fold(term, |product, factor| product.times(factor, budget))
}
