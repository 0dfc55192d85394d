//! Reads a condition on a line: connectives by their truth tables, comparisons by the signs of
//! polynomials, and congruences by their roots. An atom whose formulas meet an irregularity is read on smaller lines.
//!
//! `floor(k/2) > 3` is read on the lines `k = 2j` and `k = 2j + 1`, where it is `j > 3`, and so holds from 8 on.

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, Zero};

use super::line::{Irregularity, Line};
use super::pattern::{PartialTruth, Pattern, Truths};
use super::reading::Reading;
use super::restriction::Restriction;
use crate::algebra::share::within;
use crate::algebra::{Class, Interval, RationalFunction, roots_modulo};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition, Formula, Function, Property, Relation};

/// The second part need not be defined where the first is false.
const AND: fn(PartialTruth, PartialTruth) -> PartialTruth = |a, b| if a? { b } else { Some(false) };

/// The conditions with each `and` taken apart. All are defined and true exactly where all of these are.
pub fn conjuncts(conditions: &[Condition]) -> Vec<&Condition> {
    let parts = conditions
        .iter()
        .map(|one| if let Condition::And(parts) = one { conjuncts(parts) } else { vec![one] });
    parts.flatten().collect()
}

/// For a claim of one variable, the reading of each conjunct of its hypotheses on these values, with so many steps
/// for each. They are kept apart, since together their periods would multiply.
pub fn read_hypotheses(claim: &Claim, values: Interval, steps: u64) -> Vec<Reading> {
    let line = Line::through(&[BigInt::zero()], 0, values);
    let read = |given| Restriction::new(claim, &line, &Budget::new(steps)).read(given);
    conjuncts(&claim.given).into_iter().map(read).collect()
}

impl Restriction<'_> {
    /// Never fails: what is not understood, or not within the steps, may have any truth value.
    pub fn read(&mut self, condition: &Condition) -> Reading {
        let (indices, budget) = (&self.line.indices, self.budget);
        let (start, connective): (_, fn(PartialTruth, PartialTruth) -> PartialTruth) = match condition {
            Condition::Not(a) => return self.read(a).negated(),
            Condition::And(_) => (Some(true), AND),
            Condition::Or(_) => (Some(false), |a, b| Some(a? | b?)),
            Condition::Implies(..) => (None, |a, b| if a? { b } else { Some(true) }),
            Condition::Iff(..) => (None, |a, b| Some(a? == b?)),
            atom => return self.read_atom(atom),
        };
        let parts = condition.parts().1.into_iter().map(|part| self.read(part));
        let whole =
            parts.reduce(|all, next| match budget.spend((all.pieces().len() * next.pieces().len()) as u64) {
                Ok(()) => all.combine(&next, connective, budget),
                Err(_) => Reading::uniform(indices, Truths::ANY),
            });
        whole.unwrap_or_else(|| Reading::uniform(indices, Truths::of(start)))
    }

    fn read_atom(&mut self, atom: &Condition) -> Reading {
        let (line, budget) = (self.line, self.budget);
        let irregularity = match self.pattern(atom) {
            Ok(pattern) => return Reading::uniform(&line.indices, pattern),
            Err(Irregularity::Undefined) => return Reading::uniform(&line.indices, Truths::UNDEFINED),
            Err(irregularity) => irregularity,
        };
        let parts = line.split(&irregularity, budget).into_iter();
        let parts: Vec<_> =
            parts.map(|part| Restriction::new(self.claim, &part, budget).read_atom(atom)).collect();
        match irregularity {
            _ if parts.is_empty() => Reading::uniform(&line.indices, Truths::ANY),
            Irregularity::Period(_) => Reading::interleaved(&parts, &line.indices, budget),
            _ => Reading::joined(parts.iter().flat_map(Reading::pieces).cloned()),
        }
    }

    fn pattern(&mut self, atom: &Condition) -> Result<Pattern, Irregularity> {
        let evaluated = |this: &Self| Ok(Truths::of(Some(this.evaluate(|at| at.holds(atom))?)).into());
        if let Condition::Exists(_) | Condition::ForAll(_) = atom {
            return if self.are_fixed(atom.formulas()) {
                evaluated(self)
            } else {
                Err(Irregularity::Unknown)
            };
        }
        if let Some(pattern) = self.remainder_equation(atom) {
            return Ok(pattern);
        }
        let values = self.values(atom.parts().0)?;
        let constant = |n: u8| RationalFunction::from(BigInt::from(n));
        let pattern = match (atom, &values[..]) {
            (Condition::Compare(_, links), _) => {
                let links = links.iter().zip(values.windows(2));
                self.compare(&[links.map(|((relation, _), f)| (&f[0], *relation, &f[1])).collect()])
            }
            (Condition::In(tuple, _), _) => {
                let (own, listed) = values.split_at(tuple.len());
                let equal = |other| own.iter().zip(other).map(|(f, g)| (f, Relation::Equal, g)).collect();
                self.compare(&listed.chunks(own.len().max(1)).map(equal).collect::<Vec<_>>())
            }
            (Condition::Divides(..), [divisor, value]) => {
                self.congruence(value, &[constant(0)], divisor, false)
            }
            (Condition::Congruent { negated, .. }, [value, residues @ .., modulus]) => {
                self.congruence(value, residues, modulus, *negated)
            }
            (Condition::Is(Property::Integer, _), [f]) => {
                self.congruence(f, &[constant(0)], &constant(1), false)
            }
            (Condition::Is(Property::Even, _), [f]) => {
                self.congruence(f, &[constant(0)], &constant(2), false)
            }
            (Condition::Is(Property::Odd, _), [f]) => self.congruence(f, &[constant(1)], &constant(2), false),
            _ if values.iter().all(|f| f.as_constant().is_some()) => evaluated(self),
            _ => Err(Irregularity::Unknown),
        };
        // Its formulas are defined, whatever else is unknown.
        pattern.or_else(|irregularity| {
            if irregularity == Irregularity::Unknown { Ok(Truths::DEFINED.into()) } else { Err(irregularity) }
        })
    }

    /// Whether all the comparisons of one of these lists hold.
    fn compare(
        &self,
        lists: &[Vec<(&RationalFunction, Relation, &RationalFunction)>],
    ) -> Result<Pattern, Irregularity> {
        let (mut breaks, mut any) = (Vec::new(), false);
        for list in lists {
            let mut all = true;
            for &(f, relation, g) in list {
                match self.has_sign(&f.minus(g, self.budget)?, |sign| relates(sign, relation)) {
                    Err(Irregularity::Breaks(more)) => breaks.extend(more),
                    answer => all &= answer?,
                }
            }
            any |= all;
        }
        breaks.sort_unstable();
        breaks.dedup();
        if breaks.is_empty() { Ok(Truths::of(Some(any)).into()) } else { Err(Irregularity::Breaks(breaks)) }
    }

    /// Whether all are integers, and the value is congruent to one of the residues or, if `negated`, to none.
    fn congruence(
        &self,
        value: &RationalFunction,
        residues: &[RationalFunction],
        modulus: &RationalFunction,
        negated: bool,
    ) -> Result<Pattern, Irregularity> {
        let (budget, mut classes) = (self.budget, Vec::new());
        let is_zero = |f: &RationalFunction| self.has_sign(f, |sign| sign == Sign::NoSign);
        for residue in residues {
            let gap = value.minus(residue, budget)?;
            match gap.numerator.is_zero() || is_zero(modulus)? {
                true => classes.extend(is_zero(&gap)?.then(Class::all)),
                false => classes.extend(self.integer_classes(&gap.over(modulus, budget)?)?),
            }
        }
        let mut pattern = Pattern::of_classes(&classes, budget).ok_or(Irregularity::Unknown)?;
        if negated {
            pattern = pattern.map(|truths| Truths::of(Some(truths == Truths::FALSE)));
        }
        for f in residues.iter().chain([value, modulus]).filter(|f| f.as_integral().is_none()) {
            let is_integer =
                Pattern::of_classes(&self.integer_classes(f)?, budget).ok_or(Irregularity::Unknown)?;
            pattern = pattern.combine(&is_integer, |a, b| a.combine(b, AND), budget);
        }
        Ok(pattern)
    }

    /// Exactly where the function is an integer.
    fn integer_classes(&self, f: &RationalFunction) -> Result<Vec<Class>, Irregularity> {
        let (numerator, denominator) = f.as_polynomial().ok_or(Irregularity::Unknown)?;
        Ok(within(self.budget, self.budget.left() / 2, |share| roots_modulo(numerator, denominator, share))??)
    }

    /// `mod(f, m) = c` as a congruence, so that `m` may have any size.
    fn remainder_equation(&mut self, atom: &Condition) -> Option<Pattern> {
        let Condition::Compare(left, links) = atom else { return None };
        let [(relation @ (Relation::Equal | Relation::NotEqual), right)] = &links[..] else { return None };
        let ((Formula::Apply(Function::Mod, arguments), c) | (c, Formula::Apply(Function::Mod, arguments))) =
            (left, right)
        else {
            return None;
        };
        let [f, m, c] = &self.values(arguments.iter().chain([c])).ok()?[..] else { return None };
        let (size, rest) = (m.as_constant().filter(|m| m.is_integer())?.abs(), c.as_constant()?);
        let fits = f.as_integral().is_some() && rest.is_integer() && rest >= Zero::zero() && rest < size;
        fits.then(|| self.congruence(f, std::slice::from_ref(c), m, *relation == Relation::NotEqual).ok())?
    }
}

fn relates(difference: Sign, relation: Relation) -> bool {
    match relation {
        Relation::Equal => difference == Sign::NoSign,
        Relation::NotEqual => difference != Sign::NoSign,
        Relation::Less => difference == Sign::Minus,
        Relation::AtMost => difference != Sign::Plus,
        Relation::Greater => difference == Sign::Plus,
        Relation::AtLeast => difference != Sign::Minus,
    }
}
