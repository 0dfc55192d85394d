//! A Positivstellensatz sum that the kernel finds negative, read forwards as a bound on one of its
//! terms: "x^2 - 3x + 3 > 0, since 4(x^2 - 3x + 3) = (2x - 3)^2 + 3".

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::narration::Narration;
use super::prose::Prose;
use crate::kernel::certificate::Cone;
use crate::kernel::claim::{Formula, Relation};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::kernel::rules::Branch;
use crate::report::math::ellipsis;
use crate::report::model::{Text, say};
use crate::spec::build::{self, integer, product, sum};
use crate::text::counted;

/// A longer sum is described instead of written out.
const MOST_TERMS: usize = 16;

/// The varying summands of a cone, each with its weight.
#[derive(Clone, Default)]
pub struct Summands<'a> {
    nonnegative: Vec<(BigInt, &'a Cone)>,
    multiples: Vec<(BigInt, &'a Poly, usize)>,
}

/// `value >= 1`, since `weight * value` is the summands plus a positive constant.
pub struct DerivedBound<'a> {
    pub value: Poly,
    weight: BigInt,
    summands: Summands<'a>,
}

impl<'a> Summands<'a> {
    pub fn of(cone: &'a Cone) -> Self {
        let mut summands = Self::default();
        summands.add(cone, BigInt::one());
        summands
    }

    fn add(&mut self, cone: &'a Cone, weight: BigInt) {
        match cone {
            _ if weight.is_zero() => {}
            Cone::Constant(_) => {}
            Cone::Multiple(factor, fact) => self.multiples.push((weight, factor, *fact)),
            Cone::Sum(parts) => parts.iter().for_each(|part| self.add(part, weight.clone())),
            Cone::Product(factors) => match varying(factors) {
                (_, varying) if varying.is_empty() => {}
                (constant, varying) if varying.len() == 1 => self.add(varying[0], weight * constant),
                _ => self.nonnegative.push((weight, cone)),
            },
            _ => self.nonnegative.push((weight, cone)),
        }
    }

    pub fn facts(&self) -> BTreeSet<usize> {
        let mut facts = self.equations();
        self.nonnegative.iter().for_each(|(_, cone)| facts_of(cone, &mut facts));
        facts
    }

    fn equations(&self) -> BTreeSet<usize> {
        self.multiples.iter().map(|(_, _, fact)| *fact).collect()
    }

    /// Whether it only adds up facts.
    pub fn is_linear(&self) -> bool {
        self.nonnegative.iter().all(|(_, cone)| matches!(cone, Cone::Fact(_)))
    }

    /// Solves the sum for this fact, which gives the opposite bound. The fact must occur only with
    /// constant weights.
    pub fn contradicting(&self, fact: usize, branch: &Branch) -> Option<DerivedBound<'a>> {
        let mut summands = self.clone();
        let own = summands.nonnegative.extract_if(.., |(_, cone)| **cone == Cone::Fact(fact));
        let mut weight: BigInt = own.map(|(weight, _)| weight).sum();
        for (times, factor, _) in summands.multiples.extract_if(.., |(.., other)| *other == fact) {
            weight += times * factor.as_constant()?;
        }
        let (Fact::NonNegative(p) | Fact::Zero(p)) = &*branch.facts[fact] else { return None };
        let value = if weight.is_positive() { -p } else { p.clone() };
        (!weight.is_zero() && !summands.facts().contains(&fact)).then(|| DerivedBound {
            value,
            weight: weight.abs(),
            summands,
        })
    }

    /// "(x - 1)(y - 1) + 2x^2", without the multiples of equations.
    fn formula(&self, narration: &mut Narration, branch: &Branch) -> Formula {
        let terms = self
            .nonnegative
            .iter()
            .map(|(weight, cone)| product([integer(weight), written(cone, narration, branch)]));
        Formula::Sum(terms.collect())
    }

    fn expanded(&self, narration: &Narration, branch: &Branch, with_multiples: bool) -> Option<Poly> {
        let multiples = self.multiples.iter().filter(|_| with_multiples);
        let multiples = multiples
            .map(|(weight, factor, fact)| (weight.clone(), Cone::Multiple((*factor).clone(), *fact)));
        let parts =
            self.nonnegative.iter().map(|(weight, cone)| (weight.clone(), (*cone).clone())).chain(multiples);
        let cone = Cone::Sum(
            parts.map(|(weight, cone)| Cone::Product(vec![Cone::Constant(weight), cone])).collect(),
        );
        branch.expand(&cone, narration.narrator.budget).ok()
    }

    /// Why these cannot add up to the negative constant that they do.
    pub fn absurdity(&self, narration: &mut Narration, branch: &Branch) -> Text {
        let facts = self.facts();
        match self.expanded(narration, branch, true).filter(|_| !self.is_linear()) {
            Some(_) if self.nonnegative.len() > MOST_TERMS => {
                say!["But then ", self.in_brief(narration, branch), " would be negative."]
            }
            Some(total) => {
                let (left, right) = (self.formula(narration, branch), narration.spelled(&total));
                let equation = narration.scope.compare(left, Relation::Equal, right);
                say![
                    "But then ",
                    equation,
                    self.by_equations(narration, branch),
                    ", and no term on the left is negative."
                ]
            }
            None if facts.is_empty() => "That is absurd.".into(),
            None => inconsistent(narration.cite(branch, &facts), facts.len()),
        }
    }

    /// For a sum that is too long to write out.
    fn in_brief(&self, narration: &mut Narration, branch: &Branch) -> Text {
        let facts = self.facts();
        let from = (!facts.is_empty()).then(|| say![" made from ", narration.cite(branch, &facts)]);
        say![
            "a sum of ",
            counted(self.nonnegative.len(), "nonnegative product", "nonnegative products"),
            from
        ]
    }

    fn by_equations(&self, narration: &mut Narration, branch: &Branch) -> Option<Text> {
        (!self.multiples.is_empty()).then(|| say![" by ", narration.cite(branch, &self.equations())])
    }
}

impl DerivedBound<'_> {
    /// ", since ...". What that rests on goes into `prose` first.
    pub fn reason(&self, narration: &mut Narration, branch: &Branch, prose: &mut Prose) -> Text {
        let facts = self.summands.facts();
        if self.summands.is_linear() {
            return (!facts.is_empty()).then(|| say![", since ", narration.cite(branch, &facts)]).into();
        }
        self.identity(narration, branch, prose)
            .unwrap_or_else(|| say![", by ", self.summands.in_brief(narration, branch)])
    }

    fn identity(&self, narration: &mut Narration, branch: &Branch, prose: &mut Prose) -> Option<Text> {
        let (notation, budget) = (&narration.narrator.notation, narration.narrator.budget);
        narration.spelled(&self.value);
        let (formula, rest) = notation.up_to_a_constant(&self.value.plus(-1));
        let scaled = self.value.plus(-rest - 1).times(&Poly::constant(self.weight.clone()), budget).ok()?;
        let constant = (&scaled - &self.summands.expanded(narration, branch, true)?).as_constant()?;
        let left = product([integer(&self.weight), formula]);
        let by_equations = self.summands.by_equations(narration, branch);
        let Some((factors, excess)) = factored(&self.summands, narration, branch) else {
            let Formula::Sum(mut terms) = self.summands.formula(narration, branch) else { return None };
            if terms.len() > MOST_TERMS {
                return None;
            }
            if terms == [left.clone()] && constant.is_zero() {
                return Some(", as a product of squares and nonnegative factors".into());
            }
            terms.extend((!constant.is_zero()).then(|| integer(&constant)));
            return Some(say![
                ", since ",
                narration.scope.compare(left, Relation::Equal, Formula::Sum(terms)),
                by_equations
            ]);
        };
        factors.iter().for_each(|factor| factor.explain(narration, branch, prose));
        let constant = constant - excess;
        if constant.is_zero()
            && self.weight.is_one()
            && by_equations.is_none()
            && matches!(left, Formula::Product(_) | Formula::Power(..))
        {
            return Some(", as a product of positive factors".into());
        }
        let right = sum([
            product(factors.iter().map(|factor| narration.spelled(&factor.value)).collect::<Vec<_>>()),
            integer(&constant),
        ]);
        Some(say![
            ", since ",
            narration.scope.compare(left, Relation::Equal, right),
            by_equations,
            ", with positive factors"
        ])
    }
}

/// That these facts, of which there are `count`, contradict each other.
pub fn inconsistent(facts: Text, count: usize) -> Text {
    say!["But ", facts, if count == 1 { " is false." } else { " cannot hold together." }]
}

/// A factor with a lower bound: `value = least + excess`, where `excess` is nonnegative.
struct BoundedFactor<'a> {
    value: Poly,
    least: BigInt,
    excess: Summands<'a>,
}

impl BoundedFactor<'_> {
    /// Says why it is positive, unless that is known or plain.
    fn explain(&self, narration: &mut Narration, branch: &Branch, prose: &mut Prose) {
        let above = self.value.plus(-&self.least);
        let is_fact = matches!(&self.excess.nonnegative[..], [(weight, Cone::Fact(_))] if weight.is_one());
        if above.is_zero()
            || (is_fact && self.excess.multiples.is_empty())
            || narration.shown.contains(&self.value.plus(-1))
        {
            return;
        }
        let bound =
            DerivedBound { value: above.plus(1), weight: BigInt::one(), summands: self.excess.clone() };
        let reason = bound.reason(narration, branch, prose);
        let stated = narration.scope.compare(
            narration.clone().spelled(&self.value),
            Relation::AtLeast,
            integer(&self.least),
        );
        prose.sentence(say![stated, reason, "."]);
        narration.shown.insert(self.value.plus(-1));
    }
}

/// Positive factors, and by how much their product exceeds the summands. A certificate bounds such
/// a product by a telescoping sum, whose last term has every factor but one in full.
fn factored<'a>(
    summands: &Summands<'a>,
    narration: &Narration,
    branch: &Branch,
) -> Option<(Vec<BoundedFactor<'a>>, BigInt)> {
    let budget = narration.narrator.budget;
    let (weight, Cone::Product(parts)) = summands.nonnegative.last()? else { return None };
    let (constant, mut parts) = varying(parts);
    let (weight, last) = (weight * constant, parts.pop()?);
    let mut factors = Vec::new();
    for part in parts {
        let Cone::Sum(terms) = part else { return None };
        let [excess, Cone::Constant(least)] = &terms[..] else { return None };
        factors.push(BoundedFactor {
            value: branch.expand(part, budget).ok()?,
            least: least.clone(),
            excess: Summands::of(excess),
        });
    }
    let others = factors
        .iter()
        .try_fold(Poly::constant(weight.clone()), |p, factor| p.times(&factor.value, budget))
        .ok()?;
    let last_excess = branch.expand(last, budget).ok()?;
    let remainder =
        &summands.expanded(narration, branch, false)? - &others.times(&last_excess, budget).ok()?;
    let least = remainder.terms().first()?.1.div_floor(&others.terms().first()?.1);
    let excess = (&others.times(&Poly::constant(least.clone()), budget).ok()? - &remainder).as_constant()?;
    factors.push(BoundedFactor { value: last_excess.plus(least.clone()), least, excess: Summands::of(last) });
    factors.push(BoundedFactor {
        value: Poly::constant(weight.clone()),
        least: weight,
        excess: Summands::default(),
    });
    factors.iter().all(|factor| factor.least.is_positive()).then_some((factors, excess))
}

/// The product of the constant factors, and the others.
fn varying(factors: &[Cone]) -> (BigInt, Vec<&Cone>) {
    let constants = factors
        .iter()
        .filter_map(|factor| if let Cone::Constant(value) = factor { Some(value) } else { None });
    (constants.product(), factors.iter().filter(|factor| !matches!(factor, Cone::Constant(_))).collect())
}

fn written(cone: &Cone, narration: &mut Narration, branch: &Branch) -> Formula {
    let power = |base: Formula, exponent: u64| match i32::try_from(exponent) {
        Ok(0) => Formula::number(1),
        Ok(exponent) => build::power(base, exponent),
        Err(_) => ellipsis(),
    };
    let mut each =
        |parts: &[Cone]| parts.iter().map(|part| written(part, narration, branch)).collect::<Vec<_>>();
    match cone {
        Cone::Constant(value) => integer(value),
        Cone::Sum(parts) if !Summands::of(cone).is_linear() => sum(each(parts)),
        Cone::Product(parts) => product(each(parts)),
        Cone::Square(p) => power(narration.spelled(p), 2),
        Cone::Power(base, exponent) => power(written(base, narration, branch), *exponent),
        Cone::Sum(_) | Cone::Multiple(..) | Cone::Fact(_) => {
            let expanded = branch.expand(cone, narration.narrator.budget);
            expanded.map_or_else(|_| ellipsis(), |p| narration.spelled(&p))
        }
    }
}

fn facts_of(cone: &Cone, facts: &mut BTreeSet<usize>) {
    match cone {
        Cone::Fact(fact) | Cone::Multiple(_, fact) => drop(facts.insert(*fact)),
        Cone::Sum(parts) | Cone::Product(parts) => parts.iter().for_each(|part| facts_of(part, facts)),
        Cone::Power(base, _) => facts_of(base, facts),
        Cone::Constant(_) | Cone::Square(_) => {}
    }
}
