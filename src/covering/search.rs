//! Whether one family has a given `a`. `4xy - x - y = 9` is `(4x - 1)(4y - 1) = 37`, which has no solution.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::model::{FamilyModel, equation};
use super::prepared::{PreparedFamily, STEPS_TO_PREPARE};
use super::system::System;
use super::walk::{Halt, SolutionWalk};
use crate::algebra::RationalFunction;
use crate::algebra::share::within;
use crate::domain::{Irregularity, Line, Restriction};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Formula, Point};
use crate::kernel::eval::Stuck;
use crate::kernel::shape::Shape;
use crate::solve::{Equation, STEPS_EACH};

/// About how many points the first walk enumerates. Each later one doubles the range of every variable.
const FIRST_ALLOWANCE: u64 = 16;

/// What factoring one number may take in the first walk.
const FIRST_FACTORING_STEPS: u64 = 10_000;

/// A point with that `a`, or `None` after a complete search.
pub type Decision = Result<Option<Point>, Spent>;

/// The search for one value in one family.
struct ValueSearch<'a> {
    family: &'a PreparedFamily,
    model: &'a FamilyModel,
    a: &'a BigInt,
}

pub fn point_with(family: &PreparedFamily, a: &BigInt, budget: &Budget) -> Decision {
    let Some(model) = family.model.as_ref().map_err(|spent| *spent)? else { return Ok(None) };
    let search = ValueSearch { family, model, a };
    if let Ok(decision) = search.in_words(budget) {
        return Ok(decision);
    }
    if let Ok(decision) = search.on_its_line(budget) {
        return Ok(decision);
    }
    // The walk gets about what the listing would cost, so that the cheaper of the two sets the price.
    let listing = (2 * STEPS_EACH * a / &family.r).to_u64().filter(|&cost| cost < budget.left() / 2);
    if let Some(cost) = listing.filter(|_| family.claim.family().is_some()) {
        if let Ok(decision) = within(budget, 20_000 + cost, |share| search.by_walking(share))? {
            return Ok(decision);
        }
        if let Ok(decision) = within(budget, budget.left() / 4 * 3, |share| search.by_solutions(share))? {
            return Ok(decision);
        }
    }
    search.by_walking(budget)
}

impl ValueSearch<'_> {
    /// Runs a search that offers points, and returns whether it offered all that could be right.
    fn decision(
        &self,
        budget: &Budget,
        search: impl FnOnce(&mut dyn FnMut(Point) -> Result<(), Halt>) -> Result<bool, Halt>,
    ) -> Decision {
        let (mut found, mut is_unsure) = (None, false);
        let complete = search(&mut |point| {
            match self.family.value_at(&point, budget) {
                Ok(Some(a)) if a == *self.a => found = Some(point),
                Ok(_) => {}
                Err(Stuck::Spent) => return Err(Halt::Spent),
                Err(_) => is_unsure = true,
            }
            if found.is_some() { Err(Halt::Done) } else { Ok(()) }
        });
        if found.is_some() || (complete == Ok(true) && !is_unsure) { Ok(found) } else { Err(Spent) }
    }

    fn in_words(&self, budget: &Budget) -> Decision {
        let (multilinear, scale) = self.family.multilinear.as_ref().ok_or(Spent)?;
        let target =
            self.a.to_u128().zip(scale.to_u128()).and_then(|(a, scale)| a.checked_mul(scale)).ok_or(Spent)?;
        self.decision(budget, |offer| {
            multilinear
                .solutions(target, budget, &mut |offsets| offer(PreparedFamily::point(self.model, offsets)))
        })
    }

    /// With one free variable and functions such as `floor`, `a` is one rational function on each of some lines.
    fn on_its_line(&self, budget: &Budget) -> Decision {
        let pieces =
            self.family.pieces.get_or_init(|| pieces(self.family, self.model)).as_ref().ok_or(Spent)?;
        self.decision(budget, |offer| {
            let mut complete = true;
            for (line, a) in pieces {
                let gap = a.minus(&self.a.clone().into(), budget)?.numerator;
                let indices = if gap.is_zero() {
                    line.indices.lower.iter().cloned().collect()
                } else {
                    gap.roots(budget)?
                };
                complete &= !gap.is_zero() || line.indices.value().is_some();
                indices.iter().try_for_each(|k| offer(line.point(k)))?;
            }
            Ok(complete)
        })
    }

    fn by_walking(&self, budget: &Budget) -> Decision {
        self.deepening(self.model, &[self.with_the_value(self.model, budget)?], budget)
    }

    /// A proved family's denominators solve `r/a`, which has finitely many solutions. Each gives
    /// equations that bound the variables where the hypotheses alone do not.
    fn by_solutions(&self, budget: &Budget) -> Decision {
        let PreparedFamily { claim, r, .. } = self.family;
        let family = claim.family().ok_or(Spent)?;
        let denominators: Vec<Formula> = family.terms.iter().map(|term| term.denominator()).collect();
        let Some(model) = FamilyModel::new(claim, family, r, &denominators, budget)? else { return Ok(None) };
        let with_the_value = self.with_the_value(&model, budget)?;
        let mut systems = Vec::new();
        for values in ordered_solutions(r, self.a, denominators.len(), budget)? {
            let mut system = with_the_value.clone();
            for (denominator, value) in model.extras.iter().zip(&values) {
                system.zero.push(equation(denominator, value, budget)?);
            }
            if system.narrow(budget)? {
                systems.push(system);
            }
        }
        self.deepening(&model, &systems, budget)
    }

    fn with_the_value(&self, model: &FamilyModel, budget: &Budget) -> Result<System, Spent> {
        let mut system = model.system.clone();
        let reaches = equation(&model.a, self.a, budget)?;
        system.zero.push(reaches.clone());
        if !model.owns(&reaches) {
            system.propagate_bounds(budget)?;
        }
        Ok(system.with_slack_variables(&reaches, budget)?.unwrap_or(system))
    }

    /// Walks the systems ever further, so that an endless branch hides no near solution.
    fn deepening(&self, model: &FamilyModel, systems: &[System], budget: &Budget) -> Decision {
        let mut pending: Vec<&System> = systems.iter().collect();
        let (mut allowance, mut factoring_steps) = (FIRST_ALLOWANCE, FIRST_FACTORING_STEPS);
        while !pending.is_empty() {
            let mut unfinished = Vec::new();
            for system in pending {
                let decision = self.decision(budget, |offer| {
                    let visit = &mut |fixed: &System| offer(model.corner(fixed));
                    SolutionWalk { wanted: &model.free, is_exhaustive: false, factoring_steps, budget, visit }
                        .run(system.clone(), allowance)
                });
                match decision {
                    Ok(None) => {}
                    Err(Spent) if budget.left() > 0 && factoring_steps < u64::MAX => unfinished.push(system),
                    settled => return settled,
                }
            }
            pending = unfinished;
            allowance = allowance.saturating_mul(1 << model.free.len().clamp(1, 16));
            factoring_steps = factoring_steps.saturating_mul(2);
        }
        Ok(None)
    }
}

/// Lines that hold the domain of a family with one free variable and a function in its `a`, with `a` on each.
fn pieces(family: &PreparedFamily, model: &FamilyModel) -> Option<Vec<(Line, RationalFunction)>> {
    let ([var], false) = (&model.free[..], model.owns(&model.a.numer) && model.owns(&model.a.denom)) else {
        return None;
    };
    let (a, budget) = (&family.claim.decomposition()?.a, Budget::new(STEPS_TO_PREPARE));
    let range = model.system.ranges[*var as usize].clone();
    let whole = Line::through(&model.corner(&model.system), *var as usize, range);
    let (mut pending, mut pieces) = (vec![whole], Vec::new());
    while let Some(line) = pending.pop() {
        match Restriction::new(&family.claim, &line, &budget).value(a) {
            Ok(a) => pieces.push((line, a)),
            Err(Irregularity::Undefined) => {}
            Err(irregularity) => {
                pending.extend(Some(line.split(&irregularity, &budget)).filter(|parts| !parts.is_empty())?)
            }
        }
    }
    Some(pieces)
}

/// Every way to write `r/a` with this many unit fractions, in every order.
fn ordered_solutions(
    r: &BigInt,
    a: &BigInt,
    terms: usize,
    budget: &Budget,
) -> Result<BTreeSet<Vec<BigInt>>, Spent> {
    if terms == 1 {
        return Ok(a.is_multiple_of(r).then(|| vec![a / r]).into_iter().collect());
    }
    let solutions: Result<Vec<_>, _> = Equation::new(r, a, Shape::PLAIN).solutions(budget).collect();
    let solutions = solutions.map_err(|_| Spent)?;
    budget.spend(24 * solutions.len() as u64)?;
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let ordered =
        solutions.iter().flat_map(|solution| orders.map(|order| order.map(|i| solution[i].clone())));
    // Two terms are three with the last one halved.
    let shortened = |[b, c, d]: [BigInt; 3]| match terms {
        2 => (c == d && c.is_even()).then(|| vec![b, c / 2]),
        _ => Some(vec![b, c, d]),
    };
    Ok(ordered.filter_map(shortened).collect())
}
