//! Linear arithmetic over the integers: eliminates one variable after another, and rounds each row.
//!
//! `3x - y >= 1`, `3x + y <= 2` and `y >= 0` have rational solutions. Eliminating `y` gives `3x >= 1` and
//! `3x <= 2`, which round to a contradiction. Where none comes, the bounds on the last variables are kept,
//! so that their values can be split (branch and bound).

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::Linear;
use crate::algebra::multivariate::Algebra;
use crate::algebra::terms::coefficient;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::Cone;
use crate::kernel::poly::{Poly, Var};
use crate::prove::bounds::BoundFact;
use crate::prove::cones::{sum_of, weighted};
use crate::prove::context::{Context, TacticResult};

/// Elimination stops where it would make more rows.
const MOST_ROWS: usize = 200;

/// For each varying part, the least constant that makes it nonnegative, with the reason.
type Inequalities = BTreeMap<Poly, (BigInt, Cone)>;

/// True if the branch has a new bound.
pub fn eliminate_variables(context: &mut Context) -> TacticResult<bool> {
    let linear = context.bounds.facts_of(|key| key.degree() == 1);
    let row = |BoundFact { poly, fact, .. }: &BoundFact| {
        (poly.varying_part(), (poly.constant_term(), Cone::Fact(*fact)))
    };
    let mut rows: Inequalities = linear.map(row).collect();
    let mut learnt = false;
    while let Some(var) = cheapest_variable(&rows, &context.budget)? {
        let with_var: Vec<_> = rows.extract_if(.., |key, _| key.mentions(var)).collect();
        let (lower, upper): (Vec<_>, Vec<_>) =
            with_var.iter().partition(|(key, _)| coefficient(key, &[var]).is_positive());
        for (low, (low_offset, low_cone)) in lower {
            for (high, (high_offset, high_cone)) in &upper {
                let (by_low, by_high) = (-coefficient(high, &[var]), coefficient(low, &[var]));
                let sum = &low.plus(low_offset.clone()).scaled(&by_low)
                    + &high.plus(high_offset.clone()).scaled(&by_high);
                context.budget.spend(16 * sum.size())?;
                let cone = sum_of([weighted(by_low, low_cone.clone()), weighted(by_high, high_cone.clone())]);
                learnt |= add_row(context, &mut rows, &sum, cone)?;
            }
        }
    }
    Ok(learnt)
}

/// One whose elimination loses no integer information, if there is one, and then the one with the fewest pairs.
fn cheapest_variable(rows: &Inequalities, budget: &Budget) -> Result<Option<Var>, Spent> {
    let vars: BTreeSet<Var> =
        rows.keys().filter(|key| key.terms().len() > 1).flat_map(Poly::variables).collect();
    budget.spend((vars.len() * rows.len()) as u64)?;
    let cost = |var: Var| {
        let slopes = rows.keys().map(|key| coefficient(key, &[var])).filter(|slope| !slope.is_zero());
        let (lower, upper): (Vec<_>, Vec<_>) = slopes.partition(BigInt::is_positive);
        let is_exact = [&lower, &upper].iter().any(|side| side.iter().all(|slope| slope.bits() == 1));
        (!is_exact, lower.len() * upper.len(), var)
    };
    let affordable = vars.into_iter().map(cost).filter(|(_, pairs, _)| rows.len() + pairs <= MOST_ROWS);
    Ok(affordable.min().map(|(.., var)| var))
}

/// True if rounding the row, or its having one variable, gives the branch a new bound.
fn add_row(context: &mut Context, rows: &mut Inequalities, sum: &Poly, cone: Cone) -> TacticResult<bool> {
    let Some((Linear { slope, offset }, key)) = Linear::of(sum) else {
        if sum.constant_term().is_negative() {
            context.close_by(cone)?;
        }
        return Ok(false);
    };
    let (offset, lost) = offset.div_mod_floor(&slope);
    if rows.get(&key).is_some_and(|(known, _)| *known <= offset) {
        return Ok(false);
    }
    let rounded = key.plus(offset.clone());
    let is_new = (!lost.is_zero() || key.terms().len() == 1) && !context.bounds.shows(&rounded);
    let fact = context.cut(rounded, |negation| sum_of([weighted(slope, negation), cone]))?;
    context.pending.extend(is_new.then_some(fact));
    rows.insert(key, (offset, Cone::Fact(fact)));
    Ok(is_new)
}
