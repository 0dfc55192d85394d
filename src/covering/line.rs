//! The classes of a family that lie on one line of points.
//!
//! Under `3 | t + 1`, the line `t = k` narrows to `t = 3k + 2`, where `a = 4t - 1` is the class `7 (mod 12)`.
//! A line is a class only once the hypotheses and the numerator are [read](crate::domain) as true on all of it.

use num_bigint::BigInt;
use num_traits::Signed;

use super::class::FamilyClass;
use crate::algebra::Univariate;
use crate::domain::{Line, Restriction, conjuncts};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition, Formula, Relation};

/// The classes with the numerator `r` on a line that is in range, as many as the budget finds. `index` is the
/// family's place.
pub fn classes_on(index: usize, claim: &Claim, r: &BigInt, line: Line, budget: &Budget) -> Vec<FamilyClass> {
    let Some(family) = claim.decomposition() else { return vec![] };
    let numerator = Condition::compare(family.r.clone(), Relation::Equal, Formula::Number(r.clone()));
    let conditions = [conjuncts(&claim.given), vec![&numerator]].concat();
    // Each line comes with the number of conditions that are known to hold on it.
    let (mut pending, mut classes) = (vec![(line, 0)], Vec::new());
    while let Some((line, known)) = pending.pop().filter(|_| budget.spend(4).is_ok()) {
        // Fewer than two points are no class.
        if line.indices.span().is_some_and(|span| !span.is_positive()) {
            continue;
        }
        let mut along = Restriction::new(claim, &line, budget);
        let mut readings = (known..conditions.len()).map(|i| (along.read(conditions[i]), i + 1));
        if let Some((reading, known)) = readings.find(|(reading, _)| !reading.is_true()) {
            pending.extend(reading.subset(budget).iter().rev().map(|part| (line.part(part), known)));
            continue;
        }
        match along.value(&family.a) {
            Ok(a) => classes.extend(a.as_integral().and_then(|a| class(index, a, &line))),
            Err(irregularity) => pending.extend(
                line.split(&irregularity, budget).into_iter().rev().map(|part| (part, conditions.len())),
            ),
        }
    }
    classes
}

/// The values of `a`, from the least up, if it is linear in the line's index.
fn class(family: usize, a: &Univariate, line: &Line) -> Option<FamilyClass> {
    let direction = Some(a).filter(|a| a.degree() == 1)?.coefficient(1).signum();
    let (lower, upper) = (line.indices.lower.as_ref(), line.indices.upper.as_ref());
    let (start, end) = if direction.is_positive() { (lower?, upper) } else { (upper?, lower) };
    let point = line.point(start).into_iter().zip(&line.step);
    let point = point.map(|(base, step)| Univariate::linear(base, step * &direction)).collect();
    Some(FamilyClass {
        last: end.map(|end| a.at(end)),
        ..FamilyClass::endless(family, &a.along(start, &direction), point)
    })
}
