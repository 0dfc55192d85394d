//! Finds three denominators among the products of a branch's variables, by their values at the probes.
//!
//! Where `n + k = (4k - 1) t`, the reciprocals of `k t`, `k n` and `t n` add up to `4/n`. That is no identity
//! of polynomials, so no equation solver finds it.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::constraints::{Constraints, unknowns};
use super::equations::as_unit_fractions;
use super::probes::value_at;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::prove::context::{Context, TacticResult};

/// The search tries every pair of products, so its cost is the square of this.
const MOST_PRODUCTS: usize = 256;
/// Only the few of least degree are worth a proof.
const MOST_SUMS: usize = 3;
/// So that a product of three values fits a machine integer.
const LARGEST_VALUE: i128 = 1 << 40;

/// A polynomial's value at each probe.
type ProbeValues = Vec<i128>;

/// If the system has a sum of three unit fractions: the system with each choice that serves at all probes.
pub fn with_products(context: &Context, system: &Constraints) -> TacticResult<Vec<Constraints>> {
    let budget = &*context.budget;
    let sum = |literal: &Fact| {
        let Fact::Zero(p) = literal else { return None };
        let vars = Some(unknowns(p)).filter(|vars| vars.len() == 3)?;
        as_unit_fractions(p, &vars).map(|fraction| (vars, fraction))
    };
    let Some((vars, fraction)) = system.literals.iter().find_map(sum) else { return Ok(vec![]) };
    // The equation may have been cleared with either sign.
    let is_negated = fraction[0].terms().first().is_some_and(|(_, c)| *c < 0.into());
    let [r, a] = fraction.map(|p| if is_negated { -&p } else { p });
    let Some((r_values, a_values)) = values(system, &r, budget)?.zip(values(system, &a, budget)?) else {
        return Ok(vec![]);
    };
    let products = products(system, &factors(context, &r, &a)?, budget)?;
    let mut found = Vec::new();
    for ascending in sums(&products, [&r_values, &a_values], budget)? {
        for order in [[0, 1, 2], [2, 1, 0]] {
            let denominators = order.map(|place| ascending[place].clone());
            found.push(system.assigned(vars.iter().copied().zip(denominators), budget)?.guessed());
        }
    }
    Ok(found)
}

/// `None` unless there are probes, and all values are positive and small.
fn values(system: &Constraints, p: &Poly, budget: &Budget) -> Result<Option<ProbeValues>, Spent> {
    let mut values = Vec::new();
    for probe in system.probes.iter() {
        let value = value_at(p, probe, budget)?.and_then(|value| value.to_i128());
        let Some(value) = value.filter(|value| (1..LARGEST_VALUE).contains(value)) else { return Ok(None) };
        values.push(value);
    }
    Ok((!values.is_empty()).then_some(values))
}

/// What the denominators of `r/a` may be made of, the likeliest first.
fn factors(context: &Context, r: &Poly, a: &Poly) -> TacticResult<Vec<Poly>> {
    let variables = (0..context.branch.variables).map(|var| context.substituted(&Poly::variable(var)));
    let variables = variables.collect::<Result<Vec<_>, _>>()?;
    let mut factors = [std::slice::from_ref(a), &variables].concat();
    // A first denominator `(a + v)/r`, where an equation shows that to be a polynomial.
    for offset in variables.iter().chain([&Poly::constant(1)]) {
        for equation in &context.equations.generators {
            for multiple in [&(a + offset) + &equation.poly, &(a + offset) - &equation.poly] {
                factors.extend(multiple.exact_quotient(r, &context.budget)?);
            }
        }
    }
    factors.push(Poly::constant(2));
    for written in &context.environment.hints.factors {
        factors.push(context.substituted(written)?);
    }
    Ok(factors)
}

/// By their values. A factor is taken twice only if there is room, and not at all if it is a product already.
fn products(
    system: &Constraints,
    factors: &[Poly],
    budget: &Budget,
) -> Result<BTreeMap<ProbeValues, Poly>, Spent> {
    let mut products = BTreeMap::from([(vec![1; system.probes.len()], Poly::constant(1))]);
    let multiply = |products: &mut BTreeMap<ProbeValues, Poly>, factor: &Poly, by: &ProbeValues| {
        for (old, product) in products.clone() {
            budget.spend(8 + old.len() as u64)?;
            let new: ProbeValues = old.iter().zip(by).map(|(x, y)| x * y).collect();
            if products.len() < MOST_PRODUCTS && new.iter().all(|value| *value < LARGEST_VALUE) {
                products.entry(new).or_insert(product.times(factor, budget)?);
            }
        }
        Ok::<_, Spent>(())
    };
    let mut taken = Vec::new();
    for factor in factors {
        if let Some(by) = values(system, factor, budget)?.filter(|by| !products.contains_key(by)) {
            multiply(&mut products, factor, &by)?;
            taken.push((factor, by));
        }
    }
    taken.iter().try_for_each(|(factor, by)| multiply(&mut products, factor, by))?;
    Ok(products)
}

/// Triples whose reciprocals add up to `r/a` at each probe: those of least degree, ascending at the first.
fn sums<'p>(
    products: &'p BTreeMap<ProbeValues, Poly>,
    [r, a]: [&ProbeValues; 2],
    budget: &Budget,
) -> Result<Vec<[&'p Poly; 3]>, Spent> {
    let mut found = Vec::new();
    for (x, first) in products {
        budget.spend(2 * products.len() as u64)?;
        // The least denominator is at most 3a/r.
        if r[0] * x[0] > 3 * a[0] {
            break;
        }
        for (y, second) in products.range::<ProbeValues, _>(x..) {
            let last = |i: usize| {
                let (product, rest) = (a[i] * x[i] * y[i], r[i] * x[i] * y[i] - a[i] * (x[i] + y[i]));
                (rest > 0 && product % rest == 0).then(|| product / rest)
            };
            let z = (0..x.len()).map(last).collect::<Option<ProbeValues>>().filter(|z| z >= y);
            found.extend(z.and_then(|z| products.get(&z)).map(|third| [first, second, third]));
        }
    }
    found.sort_by_key(|sum| sum.iter().map(|p| p.degree()).sum::<u64>());
    found.truncate(MOST_SUMS);
    Ok(found)
}
