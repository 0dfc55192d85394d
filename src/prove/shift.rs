//! Writes each variable as its bound plus something nonnegative, and reads the coefficients' signs.
//!
//! For `x >= 2`, `x^2 - x` is `t^2 + 3t + 2` with `t = x - 2`, and so at least 2.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::cones::{fact_plus, sum_of, weighted};
use crate::algebra::multivariate::{Algebra, exponent, square_root, term};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::Cone;
use crate::kernel::poly::{Monomial, Poly, Var};
use crate::prove::bounds::{BoundFact, Bounds, KeyBounds, LowerBound};

/// Shifting a high power makes many terms, so those this far above the lowest degree are first bounded unshifted.
const LONGEST_SHIFT: u64 = 24;

/// A change of variables after which each listed variable stands for the polynomial of a `>= 0` fact.
#[derive(Default)]
pub struct Shift {
    /// In the order of substitution: the old variable in terms of the new one.
    changes: Vec<(Var, Poly)>,
    facts: BTreeMap<Var, usize>,
}

impl Shift {
    /// `row` is the polynomial of the fact, and `var` stands alone in it with coefficient `sign`.
    fn push(&mut self, var: Var, sign: &BigInt, row: &Poly, fact: usize) {
        let x = Poly::variable(var);
        self.changes.push((var, &(&x - row).scaled(sign) + &x));
        self.facts.insert(var, fact);
    }

    pub fn facts(&self) -> impl Iterator<Item = (Var, usize)> {
        self.facts.iter().map(|(var, fact)| (*var, *fact))
    }

    pub fn apply(&self, p: &Poly, budget: &Budget) -> Result<Poly, Spent> {
        let mut moved = self.changes.iter().filter(|(var, value)| value.as_variable() != Some(*var));
        moved.try_fold(
            p.clone(),
            |p, (var, value)| if p.mentions(*var) { p.replaced(*var, value, budget) } else { Ok(p) },
        )
    }

    pub fn is_nonnegative(&self, monomial: &Monomial) -> bool {
        monomial.powers().iter().all(|(var, exponent)| exponent % 2 == 0 || self.facts.contains_key(var))
    }

    /// Whether no varying term of a shifted polynomial can be negative.
    pub fn only_adds(&self, shifted: &Poly) -> bool {
        shifted.terms().iter().all(|(m, c)| m.degree() == 0 || (c.is_positive() && self.is_nonnegative(m)))
    }

    /// The varying terms of a shifted polynomial, which `only_adds`.
    pub fn cone(&self, shifted: &Poly) -> Cone {
        let varying = shifted.terms().iter().filter(|(m, _)| m.degree() > 0);
        sum_of(varying.map(|(m, c)| weighted(c.clone(), self.monomial(m))))
    }

    pub fn monomial(&self, monomial: &Monomial) -> Cone {
        let (mut factors, mut free) = (Vec::new(), Vec::new());
        for &(var, exponent) in monomial.powers() {
            match self.facts.get(&var) {
                Some(&fact) if exponent == 1 => factors.push(Cone::Fact(fact)),
                Some(&fact) => factors.push(Cone::Power(Box::new(Cone::Fact(fact)), exponent)),
                None => free.push((var, exponent)),
            }
        }
        let root = square_root(&Monomial::new(free)).filter(|root| root.degree() > 0);
        factors.extend(root.map(|root| Cone::Square(term(root, 1))));
        <[Cone; 1]>::try_from(factors).map_or_else(Cone::Product, |[only]| only)
    }

    /// The value of `p` where every new variable is zero, which is far cheaper than `apply`.
    fn corner(&self, p: &Poly) -> Option<BigInt> {
        let (zero, mut values) = (BigInt::default(), BTreeMap::new());
        for (var, change) in self.changes.iter().rev() {
            let value = change.value_at(|other| values.get(&other).or(Some(&zero)))?;
            values.insert(*var, value);
        }
        p.value_at(|var| values.get(&var).or(Some(&zero)))
    }
}

/// Shifts each variable to its low bound or, if it has none or `prefers_high`, to its high one.
pub fn shift_to_bounds(
    bounds: &Bounds,
    vars: BTreeSet<Var>,
    prefers_high: impl Fn(Var) -> bool,
    budget: &Budget,
) -> Result<Shift, Spent> {
    extend_shift(bounds, Shift::default(), vars, prefers_high, budget)
}

fn extend_shift(
    bounds: &Bounds,
    mut shift: Shift,
    vars: BTreeSet<Var>,
    prefers_high: impl Fn(Var) -> bool,
    budget: &Budget,
) -> Result<Shift, Spent> {
    budget.spend(4 * vars.len() as u64)?;
    for var in vars.into_iter().filter(|var| !shift.facts.contains_key(var)).collect::<Vec<_>>() {
        let (sign, bound) = match bounds.of_variable(var) {
            Some(KeyBounds { low, high: Some(high), .. }) if low.is_none() || prefers_high(var) => (-1, high),
            Some(KeyBounds { low: Some(low), .. }) => (1, low),
            _ => continue,
        };
        shift.push(var, &sign.into(), &bound.poly, bound.fact);
    }
    Ok(shift)
}

/// Writes `x` as `y + t` for each fact such as `x >= y`. `None` if there is none.
fn ordered_shift(bounds: &Bounds, p: &Poly, budget: &Budget) -> Result<Option<Shift>, Spent> {
    let mut rows: Vec<(Var, &Poly, usize)> = Vec::new();
    let mut facts: Vec<&BoundFact> = bounds.facts_of(|key| key.terms().len() > 1).collect();
    budget.spend(bounds.len() as u64 / 2 + (facts.len() * facts.len()) as u64 / 16)?;
    facts.sort_unstable_by_key(|bound| bound.fact);
    for BoundFact { poly: row, fact, .. } in facts {
        // Only a row with a negative term says more than the bounds do.
        if row.degree() <= 2 && row.terms().iter().any(|(m, c)| m.degree() > 0 && c.is_negative()) {
            let mut lone = row.lone_variables().into_iter().filter(|(_, c)| c.is_one());
            let free = lone.find(|(var, _)| rows.iter().all(|(taken, ..)| taken != var));
            rows.extend(free.map(|(var, _)| (var, &**row, *fact)));
        }
    }
    let (mut shift, mut vars) = (Shift::default(), p.variables());
    while !rows.is_empty() {
        budget.spend((rows.len() * rows.len()) as u64 / 8)?;
        // A variable is replaced only once no later change can bring it back.
        let unused = |var: Var| rows.iter().all(|(other, row, _)| *other == var || !row.mentions(var));
        let Some(next) = rows.iter().position(|(var, ..)| unused(*var)) else {
            rows.pop();
            continue;
        };
        let (var, row, fact) = rows.remove(next);
        if vars.contains(&var) {
            vars.extend(row.variables());
            shift.push(var, &BigInt::one(), row, fact);
        }
    }
    if shift.changes.is_empty() {
        return Ok(None);
    }
    extend_shift(bounds, shift, vars, |_| false, budget).map(Some)
}

/// A lower bound from `floor` up, by the polynomial's own interval or by a shift.
pub fn least_by_shift(
    bounds: &Bounds,
    p: &Poly,
    floor: Option<u8>,
    budget: &Budget,
) -> Result<Option<LowerBound>, Spent> {
    let enough = |value: &BigInt| floor.is_none_or(|floor| *value >= floor.into());
    budget.spend(2 * p.size())?;
    if let Some(found) = bounds.least(p).filter(|bound| enough(&bound.least)) {
        return Ok(Some(found));
    }
    if let Some(found) = least_unexpanded(bounds, p, floor, budget)? {
        return Ok(Some(found));
    }
    let read = |shift: Shift| -> Result<Option<LowerBound>, Spent> {
        let size =
            p.bits() + p.degree() * shift.changes.iter().map(|(_, value)| value.bits()).max().unwrap_or(0);
        budget.spend_on_products(p.size(), size, size)?;
        if !shift.corner(p).is_some_and(|value| enough(&value)) {
            return Ok(None);
        }
        let shifted = shift.apply(p, budget)?;
        Ok(shift
            .only_adds(&shifted)
            .then(|| LowerBound { least: shifted.constant_term(), excess: shift.cone(&shifted) }))
    };
    let falls =
        |var| p.terms().iter().find(|(m, _)| exponent(m, var) > 0).is_some_and(|(_, c)| c.is_negative());
    let shift = shift_to_bounds(bounds, p.variables(), falls, budget)?;
    // The terms of highest degree keep their coefficients, up to the signs of the shift.
    let flipped: Vec<Var> =
        shift.changes.iter().filter(|(_, value)| value.terms()[0].1.is_negative()).map(|c| c.0).collect();
    let adds = |(m, c): &(Monomial, BigInt)| {
        let flips: u64 = flipped.iter().map(|&var| exponent(m, var)).sum();
        shift.is_nonnegative(m) && c.is_positive() == flips.is_multiple_of(2)
    };
    if p.terms().iter().take_while(|(m, _)| m.degree() == p.degree()).all(adds)
        && let Some(found) = read(shift)?
    {
        return Ok(Some(found));
    }
    ordered_shift(bounds, p, budget)?.map_or(Ok(None), read)
}

/// Shifts only the lowest terms, if the high ones are positive multiples of nonnegative variables:
/// a high power of a shifted variable is long.
fn least_unexpanded(
    bounds: &Bounds,
    p: &Poly,
    floor: Option<u8>,
    budget: &Budget,
) -> Result<Option<LowerBound>, Spent> {
    let lowest = p.terms().last().map_or(0, |(m, _)| m.degree());
    let (high, low) =
        p.terms().split_at(p.terms().partition_point(|(m, _)| m.degree() > lowest + LONGEST_SHIFT));
    let variable = |&(var, exponent): &(Var, u64)| {
        let low = bounds.of_variable(var)?.low.as_ref().filter(|low| !low.value.is_negative())?;
        Some(Cone::Power(Box::new(fact_plus(low.fact, low.value.clone())), exponent))
    };
    let term = |(m, c): &(Monomial, BigInt)| {
        let factors = m.powers().iter().map(variable).collect::<Option<_>>().filter(|_| c.is_positive())?;
        Some(weighted(c.clone(), Cone::Product(factors)))
    };
    let Some(parts) = high.iter().map(term).collect::<Option<Vec<_>>>().filter(|parts| !parts.is_empty())
    else {
        return Ok(None);
    };
    let low = least_by_shift(bounds, &Poly::from_terms(low.iter().cloned()), floor, budget)?;
    Ok(low.map(|bound| LowerBound { excess: Cone::Sum([parts, vec![bound.excess]].concat()), ..bound }))
}
