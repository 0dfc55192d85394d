//! A discovered class as a spec in one variable: `3 (mod 4)` becomes `4/a = 1/k + 1/(ka)` with `a = 4k - 1`.
//!
//! The text depends on the numerator and the class alone, so that coverings for several moduli can share a folder.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::algebra::{Class, Univariate, divisors, gcd};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Decomposition, Definition, Formula, Statement, Term, Variable};
use crate::kernel::poly::{Monomial, Poly};
use crate::kernel::shape::Shape;
use crate::solve;
use crate::solve::modular::{Instance, each_instance};
use crate::spec::build::poly_formula;
use crate::spec::write::{Extras, spec_text};

/// Below this, the multiples of a value get its neatest solution, and otherwise its first.
const SMALL_VALUE: u64 = 10_000;

/// The spec of a class. `None` for the multiples of a value that has no solution.
pub fn of_class(r: u64, class: Class<u64>, budget: &Budget) -> Result<Option<String>, Spent> {
    if is_multiples(class) {
        return multiples_of(r, class.modulus, budget);
    }
    let (family, origin) = simplest(r, class, budget)?;
    let source = Some(format!("Salez 2014, arXiv:1406.6307, {origin}"));
    Ok(Some(family.text(r, &Extras { source, ..Extras::default() })))
}

/// The spec of one solution.
pub fn of_value(r: u64, a: &BigInt, denominators: &[BigInt]) -> String {
    let denominators = denominators.iter().map(|d| FactoredPolynomial::of([d.clone().into()])).collect();
    let note = Some("A value that lies before the start of its class.".to_owned());
    Family::new(a.clone().into(), 0, denominators).text(r, &Extras { note, ..Extras::default() })
}

/// What closes a discovered class, in words.
pub fn origin(r: u64, class: Class<u64>, budget: &Budget) -> Result<String, Spent> {
    match is_multiples(class) {
        true => Ok(format!("a solution of {r}/{}, scaled", class.modulus)),
        false => Ok(simplest(r, class, budget)?.1),
    }
}

fn is_multiples(class: Class<u64>) -> bool {
    class.residue == 0 && class.modulus > 1
}

fn multiples_of(r: u64, value: u64, budget: &Budget) -> Result<Option<String>, Spent> {
    let equation = solve::Equation::new(&r.into(), &value.into(), Shape::PLAIN);
    let solutions: Result<Vec<Vec<BigInt>>, _> = if value < SMALL_VALUE {
        equation.solutions(budget).collect()
    } else {
        equation.find(budget).map(Vec::from_iter)
    };
    let times_k = |n: BigInt| FactoredPolynomial::of([Univariate::linear(0.into(), n)]);
    let a = Univariate::linear(0.into(), value.into());
    let family =
        |solution: Vec<BigInt>| Family::new(a.clone(), 1, solution.into_iter().map(times_k).collect());
    let families = solutions.map_err(|_| Spent)?.into_iter().map(family);
    let note = Extras { note: Some(format!("The multiples of {value}.")), ..Extras::default() };
    Ok(families.min_by_key(Family::size).map(|family| family.text(r, &note)))
}

/// The smallest family that an instance gives a closed class, and which instance that is.
fn simplest(r: u64, class: Class<u64>, budget: &Budget) -> Result<(Family, String), Spent> {
    let mut instances: Vec<(u64, Instance)> = Vec::new();
    for scale in divisors(gcd(class.residue, class.modulus)) {
        each_instance(r / gcd(r, scale), class.modulus / scale, budget, |instance| {
            instances.extend((instance.residue == class.residue / scale).then_some((scale, instance)))
        })?;
    }
    let families = instances
        .into_iter()
        .map(|(scale, instance)| (Family::of(r, class, scale, &instance), scale, instance));
    let (family, scale, instance) = families.min_by_key(|(family, ..)| family.size()).ok_or(Spent)?;
    let scaled = (scale > 1).then(|| format!(", for {}/n with a = {scale}n", r / gcd(r, scale)));
    Ok((family, instance.description() + &scaled.unwrap_or_default()))
}

/// A number times powers of polynomials in `k` that have no content.
#[derive(Clone, Debug, PartialEq, Eq)]
struct FactoredPolynomial {
    number: BigInt,
    factors: BTreeMap<Univariate, i32>,
}

impl FactoredPolynomial {
    fn of(factors: impl IntoIterator<Item = Univariate>) -> Self {
        let mut product = Self { number: BigInt::one(), factors: BTreeMap::new() };
        for factor in factors {
            let content = factor.content();
            if factor.degree() > 0 {
                *product.factors.entry(factor.reduced(&content)).or_default() += 1;
            }
            product.number *= content;
        }
        product
    }

    /// Orders products as their values are for large `k`.
    fn growth(&self) -> (usize, BigInt) {
        let powers = || self.factors.iter().map(|(p, count)| (p, count.unsigned_abs()));
        let lead: BigInt = powers().map(|(p, count)| p.coefficient(p.degree()).pow(count)).product();
        (powers().map(|(p, count)| p.degree() * count as usize).sum(), lead * &self.number)
    }

    /// The number, then letters, then brackets. `named` is written as the first definition.
    fn formula(&self, named: Option<&Univariate>) -> Formula {
        let base = |p| if Some(p) == named { Formula::Name(0) } else { in_k(p) };
        let mut bases = Vec::from_iter(self.factors.iter().map(|(p, &count)| (base(p), count)));
        bases.sort_by_key(|(base, _)| (matches!(base, Formula::Sum(_)), matches!(base, Formula::Name(_))));
        let powers =
            bases.into_iter().map(|(base, n)| if n == 1 { base } else { Formula::Power(Arc::new(base), n) });
        let number =
            (!self.number.is_one() || self.factors.is_empty()).then(|| Formula::Number(self.number.clone()));
        <[Formula; 1]>::try_from(Vec::from_iter(number.into_iter().chain(powers)))
            .map_or_else(Formula::Product, |[only]| only)
    }
}

fn in_k(p: &Univariate) -> Formula {
    let terms = (0..).zip(p.coefficients()).map(|(power, c)| (Monomial::new([(0, power)]), c.clone()));
    poly_formula(&Poly::from_terms(terms))
}

/// `r/a` for `k >= start`, or at a constant `a`.
struct Family {
    a: Univariate,
    start: u32,
    denominators: Vec<FactoredPolynomial>,
}

impl Family {
    /// The instance is one for `a/scale`. The constant is kept small: `7k + 3` from `k = 0`, but `7k - 2` from
    /// `k = 1`.
    fn of(r: u64, class: Class<u64>, scale: u64, instance: &Instance) -> Self {
        let (modulus, cancelled) = (class.modulus / scale, gcd(r, scale));
        let below = instance.residue > modulus / 2;
        let constant = BigInt::from(instance.residue) - if below { modulus } else { 0 };
        let n = Univariate::linear(constant, modulus.into());
        let scaled = |factors: Vec<Univariate>| {
            FactoredPolynomial::of(factors.into_iter().chain([BigInt::from(scale / cancelled).into()]))
        };
        let denominators = instance.factored(r / cancelled, &n).map(scaled).into();
        Self::new(n.scaled(&scale.into()), u32::from(below || instance.residue == 0), denominators)
    }

    /// Two equal terms with an even denominator become one.
    fn new(a: Univariate, start: u32, mut denominators: Vec<FactoredPolynomial>) -> Self {
        denominators.sort_by_key(FactoredPolynomial::growth);
        let repeats =
            |i: &usize| denominators[i - 1] == denominators[*i] && denominators[*i].number.is_even();
        if let Some(i) = (1..3).find(repeats) {
            denominators.remove(i);
            denominators[i - 1].number /= 2;
        }
        Self { a, start, denominators }
    }

    /// Few terms, then low degrees, then small numbers.
    fn size(&self) -> (usize, usize, BigInt) {
        let growths = || self.denominators.iter().map(FactoredPolynomial::growth);
        (growths().count(), growths().map(|(degree, _)| degree).sum(), growths().map(|(_, lead)| lead).sum())
    }

    fn text(&self, r: u64, extras: &Extras) -> String {
        let named = Some(&self.a).filter(|a| a.degree() > 0 && a.coefficient(0) != 0.into());
        let definitions =
            Vec::from_iter(named.map(|a| Definition { name: "a".to_owned(), formula: in_k(a) }));
        let term = |product: &FactoredPolynomial| Term {
            subtracted: false,
            value: Formula::number(1).over(product.formula(named)),
        };
        let decomposition = Decomposition {
            r: Formula::number(r),
            a: named.map_or_else(|| in_k(&self.a), |_| Formula::Name(0)),
            terms: self.denominators.iter().map(term).collect(),
            distinct: false,
            odd: false,
        };
        let statement = Statement::Holds { decomposition: Some(decomposition), show: vec![] };
        let k = Variable { name: "k".to_owned(), lower: Some(self.start.into()), upper: None };
        let variables = Vec::from_iter((self.a.degree() > 0).then_some(k));
        spec_text(&Claim { variables, definitions, given: vec![], statement }, extras)
    }
}
