//! Cites a family by solving for one of its variables, where classes do not apply: `r` may be a
//! variable, or the family's domain no union of classes.

use std::collections::BTreeMap;

use super::cite::auxiliaries_of;
use super::subject::numerator_and_denominator;
use super::witnesses::Witnesses;
use crate::kernel::claim::{Claim, Formula, Means, Point, Variable};
use crate::kernel::eval::Evaluator;
use crate::kernel::lower::{Fraction, Lowering};
use crate::kernel::poly::{Poly, Var};
use crate::prove::algebra::Algebra;
use crate::prove::context::{Context, Flow};
use crate::prove::samples::Sample;

/// The other variables take their first few values, in at most this many combinations.
const MOST_CHOICES: usize = 27;
/// Samples reject a wrong choice far sooner than a proof fails.
const MOST_SAMPLED_CHOICES: usize = 512;

impl Context<'_> {
    pub(super) fn match_families(&mut self, source: &Witnesses, samples: &[Sample]) -> Flow {
        let Some([r, a]) = &numerator_and_denominator(self, source.covering)? else { return Ok(()) };
        let mut factorisations = vec![(a.clone(), Poly::constant(1))];
        for factor in self.likely_factors(a)?.into_iter().filter(|_| source.covering.means != Means::Families)
        {
            if let Some(other) = a.exact_quotient(&factor, &self.budget)? {
                factorisations.extend([(factor.clone(), other.clone()), (other, factor)]);
            }
        }
        for (index, family) in source.families.iter().enumerate() {
            if !auxiliaries_of(family.claim(), &self.budget)?.is_empty() {
                continue;
            }
            for (divisor, multiplier) in &factorisations {
                for values in self.matches(family.claim(), r, divisor, !samples.is_empty())? {
                    if !self.fits(family.claim(), &values, samples) {
                        continue;
                    }
                    let cite = |trial: &mut Self| trial.cite_point(index, values, multiplier.clone(), source);
                    self.attempt(self.share(100), |trial| trial.close_or_forget(cite))?;
                }
            }
        }
        Ok(())
    }

    /// False if at some sample these values lie outside the family's domain.
    fn fits(&self, family: &Claim, values: &[Poly], samples: &[Sample]) -> bool {
        let point = |sample: &Sample| values.iter().map(|p| p.value_at(|var| sample.get(&var))).collect();
        let is_inside = |point: Point| Evaluator::new(family, &point, &self.budget).in_domain() == Ok(true);
        samples.iter().filter_map(point).all(is_inside)
    }

    /// Values for the family's variables that give it this `a`. If `widely`, any variable of the claim
    /// may stand for any of the family's.
    fn matches(&self, family: &Claim, r: &Poly, a: &Poly, widely: bool) -> Flow<Vec<Vec<Poly>>> {
        let most = if widely { MOST_SAMPLED_CHOICES } else { MOST_CHOICES };
        let Some(fraction) = family.family() else { return Ok(vec![]) };
        let Fraction { top, bottom } =
            Lowering::new(family, &self.budget)?.formula(&fraction.a, &self.budget)?;
        let (unknown, mut found) = (self.branch.variables, Vec::new());
        for free in (0..family.variables.len()).filter(|&i| top.mentions(i as Var) || !widely) {
            let mut choices: Vec<Vec<Poly>> = vec![vec![]];
            for (i, variable) in family.variables.iter().enumerate() {
                let options = match fraction.r {
                    Formula::Variable(numerator) if numerator == i => vec![r.clone()],
                    _ if i == free => vec![Poly::variable(unknown)],
                    _ => self.likely_values(variable, i, widely)?,
                };
                let longer =
                    |choice: &Vec<Poly>, option: &Poly| [&choice[..], std::slice::from_ref(option)].concat();
                choices = choices
                    .iter()
                    .flat_map(|choice| options.iter().map(|option| longer(choice, option)))
                    .take(most)
                    .collect();
            }
            for mut values in choices {
                let chosen: BTreeMap<Var, Poly> = (0..).zip(values.iter().cloned()).collect();
                let cleared = a.times(&bottom.substitute(&chosen, &self.budget)?, &self.budget)?;
                let equation = &top.substitute(&chosen, &self.budget)? - &cleared;
                let value = match &equation.coefficients_in(unknown)[..] {
                    [rest, slope] => (-rest).exact_quotient(slope, &self.budget)?,
                    // Of higher degree, it can still be the claim's own formula.
                    _ => {
                        self.likely_values(&family.variables[free], free, widely)?.into_iter().find(|value| {
                            equation.replaced(unknown, value, &self.budget).is_ok_and(|left| left.is_zero())
                        })
                    }
                };
                if let Some(value) = value {
                    values[free] = values[free].replaced(unknown, &value, &self.budget)?;
                    found.extend(Some(values).filter(|new| !found.contains(new)));
                }
            }
        }
        Ok(found)
    }

    /// The claim's variable of the same name, or else in the same place, and the first values in range.
    fn likely_values(&self, variable: &Variable, place: usize, widely: bool) -> Flow<Vec<Poly>> {
        let own = &self.setting.claim.variables;
        let namesake =
            own.iter().position(|own| own.name == variable.name).or((place < own.len()).then_some(place));
        let mut values = Vec::new();
        for i in (0..own.len()).filter(|&i| widely || Some(i) == namesake) {
            values.push(self.equations.substituted(&Poly::variable(i as Var), &self.budget)?);
        }
        let first = variable.lower.clone().unwrap_or_default();
        values.extend((0..2).map(|step| Poly::constant(&first + step)));
        Ok(values)
    }
}
