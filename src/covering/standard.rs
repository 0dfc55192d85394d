//! The families behind a covering that names none, and their classes.
//!
//! For three plain terms they are the seven modular equations, and the family of all solutions: 14a with
//! `B = C = D = 1` gives `4/n` the class `2 (mod 3)`. Any other shape has families of all sums alone, in which each
//! [identity](super::identity) of that shape is a class.

use std::collections::BTreeMap;
use std::ops::Neg;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::class::FamilyClass;
use super::identity::{Identity, MOST_SIGNED_TERMS, MOST_TERMS};
use crate::algebra::{Univariate, divisors};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Point, Variable};
use crate::kernel::shape::Shape;
use crate::solve;
use crate::solve::modular::{Instance, ModularEquation, each_instance};

/// Its variables are `r`, `n`, and the equation's parameters or the denominators.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StandardFamily {
    Modular(ModularEquation),
    /// Every sum with this many terms, of which the last few are subtracted.
    AnySum {
        terms: usize,
        subtracted: usize,
    },
}

impl StandardFamily {
    pub fn of_shape(shape: Shape) -> Vec<Self> {
        if shape == Shape::PLAIN {
            let modular = ModularEquation::ALL.map(Self::Modular).into_iter();
            return modular.chain([Self::AnySum { terms: 3, subtracted: 0 }]).collect();
        }
        let lengths = if shape.odd { shape.terms..=shape.terms } else { 1..=shape.terms.min(MOST_TERMS) };
        let of_length = |terms: usize| {
            let signs = if shape.signed && terms <= MOST_SIGNED_TERMS { terms } else { 1 };
            (0..signs).map(move |subtracted| Self::AnySum { terms, subtracted })
        };
        lengths.flat_map(of_length).collect()
    }

    /// Its path in the library, and its spec.
    pub fn spec(self) -> (String, String) {
        macro_rules! bundled {
            ($name:literal) => {
                (
                    concat!("modular-equations/", $name, ".yaml").into(),
                    include_str!(concat!("../../identities/modular-equations/", $name, ".yaml")).into(),
                )
            };
        }
        match self {
            Self::Modular(ModularEquation::E14a) => bundled!("14a"),
            Self::Modular(ModularEquation::E14b) => bundled!("14b"),
            Self::Modular(ModularEquation::E14c) => bundled!("14c"),
            Self::Modular(ModularEquation::E15a) => bundled!("15a"),
            Self::Modular(ModularEquation::E15b) => bundled!("15b"),
            Self::Modular(ModularEquation::E15c) => bundled!("15c"),
            Self::Modular(ModularEquation::E15d) => bundled!("15d"),
            Self::AnySum { terms: 3, subtracted: 0 } => bundled!("any-solution"),
            Self::AnySum { terms, subtracted } => any_sum(terms, subtracted),
        }
    }
}

fn any_sum(terms: usize, subtracted: usize) -> (String, String) {
    let (added, names) = (terms - subtracted, String::from_iter((1..=terms).map(|i| format!(", x_{i}"))));
    let sign = |i: usize| if i <= added { '+' } else { '-' };
    let sum = (2..=terms).fold("1/x_1".to_owned(), |sum, i| format!("{sum} {} 1/x_{i}", sign(i)));
    let example =
        String::from_iter((1..=terms).map(|i| format!(", x_{i} = {}", if i <= added { 1 } else { terms })));
    let minus = if subtracted > 0 { format!("-minus-{subtracted}") } else { String::new() };
    let text = format!(
        "note: Every such sum, as a family.\nfor: r, n{names} >= 1\ngiven: r/n = {sum}\n\
         example: r = {}, n = {terms}{example}\ndecomposition: r/n = {sum}\n",
        added * terms - subtracted
    );
    (format!("any-sum-of-{added}{minus}.yaml"), text)
}

/// The family of all sums like this one, if it is among these, and the point of it. `T` is the integers, or polynomials.
fn point_of_sum<T: Clone + Neg<Output = T>>(
    families: &[StandardFamily],
    fraction: [T; 2],
    sum: &[T],
    is_negative: fn(&T) -> bool,
) -> Option<(usize, Vec<T>)> {
    let (minus, plus): (Vec<T>, Vec<T>) = sum.iter().cloned().partition(is_negative);
    let wanted = StandardFamily::AnySum { terms: sum.len(), subtracted: minus.len() };
    let place = families.iter().position(|family| *family == wanted)?;
    Some((place, fraction.into_iter().chain(plus).chain(minus.into_iter().map(T::neg)).collect()))
}

/// The standard families at one numerator.
#[derive(Clone, Copy)]
pub struct Standard<'a> {
    pub families: &'a [StandardFamily],
    pub claims: &'a [Claim],
    pub shape: Shape,
    pub r: &'a BigInt,
}

impl Standard<'_> {
    /// One class with this modulus for each residue that has any.
    pub fn classes(self, modulus: u64, budget: &Budget) -> Result<Vec<FamilyClass>, Spent> {
        let Some(r) = self.r.to_u64() else { return Ok(vec![]) };
        if self.families.iter().any(|family| matches!(family, StandardFamily::Modular(_))) {
            let instances = instances(r, modulus, budget)?;
            budget.spend(8 * instances.len() as u64)?;
            return Ok(instances.iter().filter_map(|one| self.modular_class(one, modulus)).collect());
        }
        let mut found = BTreeMap::new();
        // Where `g` divides both, an identity for `(r/g)/(n/g)` is one for `r/n`.
        for common in divisors(crate::algebra::gcd(r, modulus)) {
            for identity in self.identities(r / common, modulus / common, true, budget)? {
                let Some(class) =
                    self.identity_class(&Identity { n: identity.n.scaled(&common.into()), ..identity })
                else {
                    continue;
                };
                if found.get(&class.class()).is_none_or(|known: &FamilyClass| class.first < known.first) {
                    found.insert(class.class(), class);
                }
            }
        }
        let mut classes: Vec<FamilyClass> = found.into_values().collect();
        classes.sort_by(|left, right| left.first.cmp(&right.first));
        Ok(classes)
    }

    /// The first members of some of the same classes. Those of the modular equations need only machine words,
    /// if any three positive terms will do.
    pub fn first_members(self, modulus: u64, budget: &Budget) -> Result<Vec<u128>, Spent> {
        let (Some(r), Shape { terms, distinct, odd, .. }) = (self.r.to_u64(), self.shape) else {
            return Ok(vec![]);
        };
        let (in_words, mut first_members) = (terms >= 3 && !distinct && !odd, Vec::new());
        if in_words {
            each_instance(r, modulus, budget, |instance| first_members.push(instance.first(modulus).into()))?;
        }
        let identities = self.identities(r, modulus, !in_words, budget)?;
        first_members.extend(identities.iter().filter_map(|identity| identity.n.coefficient(0).to_u128()));
        Ok(first_members)
    }

    /// A family and a point of it that solve `r/n`, if there are any with few enough terms.
    pub fn solution(self, n: &BigInt, budget: &Budget) -> Result<Option<(usize, Point)>, Spent> {
        let Shape { terms, odd, signed, .. } = self.shape;
        let most = if signed { MOST_SIGNED_TERMS } else { MOST_TERMS };
        for terms in if odd { terms..=terms } else { terms.min(3)..=terms.min(most) } {
            if let Some(sum) =
                solve::search(self.r, n, Shape { terms, ..self.shape }, budget).map_err(|_| Spent)?
            {
                let fraction = [self.r.clone(), n.clone()];
                return Ok(point_of_sum(self.families, fraction, &sum, BigInt::is_negative));
            }
        }
        Ok(None)
    }

    fn modular_class(self, instance: &Instance, modulus: u64) -> Option<FamilyClass> {
        let place =
            self.families.iter().position(|family| *family == StandardFamily::Modular(instance.equation))?;
        let n = Univariate::linear(instance.first(modulus).into(), modulus.into());
        let value = |variable: &Variable| match &*variable.name {
            "r" => Some(self.r.clone().into()),
            "n" => Some(n.clone()),
            name => instance.parameter(name).map(Univariate::from),
        };
        let point = self.claims[place].variables.iter().map(value).collect::<Option<_>>()?;
        Some(FamilyClass::endless(place, &n, point))
    }

    fn identity_class(self, Identity { n, denominators }: &Identity) -> Option<FamilyClass> {
        let is_negative = |p: &Univariate| p.coefficient(0).is_negative();
        let (family, point) =
            point_of_sum(self.families, [self.r.clone().into(), n.clone()], denominators, is_negative)?;
        Some(FamilyClass::endless(family, n, point))
    }

    /// Identities of the shape whose `n` has this modulus, those of the modular equations only on request.
    fn identities(
        self,
        r: u64,
        modulus: u64,
        modular: bool,
        budget: &Budget,
    ) -> Result<Vec<Identity>, Spent> {
        let shape = self.shape;
        // The parity of a denominator may depend on that of `k`.
        let periods = if shape.odd && modulus.is_multiple_of(2) { &[1, 2][..] } else { &[1] };
        let mut found = Vec::new();
        for &period in periods {
            let (modulus, mut all) = (modulus / u64::from(period), Vec::new());
            if shape != Shape::PLAIN {
                all = Identity::of_divisor_sums(r, modulus, shape, budget)?;
            }
            if modular && shape.terms >= 3 {
                let mut instances = Vec::new();
                each_instance(r, modulus, budget, |instance| instances.push(instance))?;
                budget.spend(32 * instances.len() as u64)?;
                all.extend(instances.iter().map(|instance| Identity::of_instance(r, modulus, instance)));
            }
            for (identity, offset) in
                all.iter().flat_map(|identity| (0..period).map(move |offset| (identity, offset)))
            {
                let part = if period == 1 { identity.clone() } else { identity.along(offset, period) };
                found.extend(
                    part.with_shape(shape, budget)?.filter(|part| self.identity_class(part).is_some()),
                );
            }
        }
        Ok(found)
    }
}

/// One for each residue, by their first members.
fn instances(r: u64, modulus: u64, budget: &Budget) -> Result<Vec<Instance>, Spent> {
    let mut instances = Vec::new();
    each_instance(r, modulus, budget, |instance| instances.push(instance))?;
    instances
        .sort_unstable_by_key(|instance| (instance.first(modulus), instance.equation, instance.parameters));
    instances.dedup_by_key(|instance| instance.residue);
    Ok(instances)
}
