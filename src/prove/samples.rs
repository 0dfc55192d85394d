//! Points of the domain, as values of a branch's variables. They steer a search, and prove nothing.
//!
//! Where `n = 4k + 3`, the point `n = 7` gives the sample `n = 7, k = 1`, at which a guess `k >= 2` fails at once.

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::context::{Context, TacticResult};
use super::ground::Model;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::Budget;
use crate::kernel::claim::Point;
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};

/// Extends points of the domain to the variables that the facts determine.
pub fn samples_at(context: &Context, points: &[Point]) -> TacticResult<Vec<Model>> {
    let mut samples = Vec::new();
    for point in points {
        let mut sample = context.environment.hints.model_at(point);
        for fact in &context.branch.facts {
            if let Fact::Zero(p) = &**fact {
                solve_for_unknown(p, &mut sample, &context.budget)?;
            }
        }
        samples.push(sample);
    }
    Ok(samples)
}

/// False if the sample plainly lies on another branch.
pub fn admits(context: &Context, sample: &Model) -> bool {
    let value = |p: &Poly| p.value_at(|var| sample.get(&var));
    context.branch.facts.iter().all(|fact| match &**fact {
        Fact::Zero(p) => value(p).is_none_or(|value| value.is_zero()),
        Fact::NonZero(p) => value(p).is_none_or(|value| !value.is_zero()),
        Fact::NonNegative(p) => value(p).is_none_or(|value| !value.is_negative()),
        _ => true,
    })
}

fn solve_for_unknown(p: &Poly, sample: &mut Model, budget: &Budget) -> TacticResult {
    budget.spend(4 * p.size())?;
    let unknown: Vec<Var> = p.variables().into_iter().filter(|var| !sample.contains_key(var)).collect();
    if let [var] = unknown[..]
        && let [rest, slope] = &p.coefficients_in(var)[..]
        && let [Some(rest), Some(slope)] = [rest, slope].map(|part| part.value_at(|var| sample.get(&var)))
        && !slope.is_zero()
    {
        sample.insert(var, (-rest).div_floor(&slope));
    }
    Ok(())
}
