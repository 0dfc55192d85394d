//! Bounds the least unknown of a fact that fails once all its variables are large.
//!
//! `7(x y + y z + z x) = 4x y z` fails where all three are at least 6. So one of them is at most 5, and its
//! values are taken in turn. Each leaves an equation with one unknown fewer.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::cases::{split_interval, split_values};
use super::simplify::close_by_arithmetic;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::Assertion;
use crate::kernel::poly::{Poly, Var};
use crate::prove::bounds::Bounds;
use crate::prove::context::{Context, Refute, TacticResult};
use crate::prove::method::Method;
use crate::prove::schedule::Effort;

/// Each step of the bisection shifts the whole polynomial, so it must be short.
const MOST_VARIABLES: usize = 6;
const MOST_TERMS: usize = 100;

/// A variable, or its negative if it is bounded only above, with the least value that is known of that.
struct Ray {
    var: Var,
    direction: Poly,
    start: Option<BigInt>,
}

impl Ray {
    fn at(&self, distance: u64) -> BigInt {
        self.start.clone().unwrap_or_default() + distance
    }
}

/// Splits off the small values of each variable of such a fact, if they are at most `most` in all.
/// True if there is one.
pub fn split_by_growth(context: &mut Context, most: u64, refute: Refute) -> TacticResult<bool> {
    let mut facts: Vec<Poly> =
        context.equations.generators.iter().flat_map(|one| [(*one.poly).clone(), -&*one.poly]).collect();
    for &fact in context.unrounded.iter().rev() {
        facts.push(context.substituted_fact(fact)?);
    }
    let mut best: Option<(BigInt, Vec<(Ray, BigInt)>)> = None;
    for p in facts
        .iter()
        .filter(|p| p.degree() > 1 && p.terms().len() <= MOST_TERMS && p.variables().len() <= MOST_VARIABLES)
    {
        let rays: Vec<Ray> = p.variables().into_iter().map(|var| ray(&context.bounds, var)).collect();
        let Some(thresholds) = thresholds(p, &rays, most, &context.budget)? else { continue };
        let mut cuts: Vec<_> = rays.into_iter().zip(thresholds).collect();
        cuts.retain(|(ray, threshold)| ray.start.as_ref() != Some(threshold));
        let count = |(ray, threshold): &(Ray, BigInt)| {
            ray.start.as_ref().map_or(threshold * 2 + 1, |start| threshold - start)
        };
        let values: BigInt = cuts.iter().map(count).sum();
        if !cuts.is_empty()
            && values <= most.into()
            && best.as_ref().is_none_or(|(fewest, _)| values < *fewest)
        {
            best = Some((values, cuts));
        }
    }
    let Some((values, cuts)) = best else { return Ok(false) };
    context.note(Method::Growth);
    if split_interval(context, values.to_u64().unwrap_or(most), refute)? {
        return Ok(true);
    }
    for (Ray { direction, start, .. }, threshold) in cuts {
        let is_large = Assertion::NonNegative(direction.plus(-&threshold));
        let by_values = |small: &mut Context| {
            close_by_arithmetic(small, Effort::Light)?;
            match start {
                Some(start) => split_values(small, &direction, start..threshold, refute),
                None => refute(small),
            }
        };
        if context.lemma(is_large, by_values)?.is_none() {
            return Ok(true);
        }
    }
    refute(context).map(|()| true)
}

fn ray(bounds: &Bounds, var: Var) -> Ray {
    let x = Poly::variable(var);
    match (bounds.least(&x), bounds.least(&-&x)) {
        (None, Some(high)) => Ray { var, direction: -&x, start: Some(high.least) },
        (low, _) => Ray { var, direction: x, start: low.map(|low| low.least) },
    }
}

/// A point on the rays from which on `p` is negative by its coefficients, as near to their starts as
/// bisection finds: first all together, and then each alone.
fn thresholds(p: &Poly, rays: &[Ray], most: u64, budget: &Budget) -> Result<Option<Vec<BigInt>>, Spent> {
    let is_negative_from = |distances: &[u64]| -> Result<bool, Spent> {
        let mut shifted = p.clone();
        for (ray, distance) in rays.iter().zip(distances) {
            let along = Poly::variable(ray.var).plus(ray.at(*distance));
            shifted = shifted.replaced(ray.var, &ray.direction.replaced(ray.var, &along, budget)?, budget)?;
        }
        Ok(shifted.constant_term().is_negative() && shifted.terms().iter().all(|(_, c)| c.is_negative()))
    };
    let mut distances = vec![most; rays.len()];
    if !is_negative_from(&distances)? {
        return Ok(None);
    }
    for moved in std::iter::once(0..rays.len()).chain((0..rays.len()).rev().map(|i| i..i + 1)) {
        let (mut low, mut high) = (0, distances[moved.start]);
        while low < high {
            let middle = low.midpoint(high);
            distances[moved.clone()].fill(middle);
            if is_negative_from(&distances)? { high = middle } else { low = middle + 1 }
        }
        distances[moved].fill(high);
    }
    Ok(Some(rays.iter().zip(distances).map(|(ray, distance)| ray.at(distance)).collect()))
}
