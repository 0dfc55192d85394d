//! Exact evaluation at a point. A quantifier is evaluated throughout its range, which must be finite.
//!
//! At `n = 5`, `n/10` is `1/2`, `floor(n/2)` is 2, and `1/(n - 5)` is `Undefined`.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::budget::{Budget, Spent};
use super::claim::{Binder, Claim, Condition, Endpoint, Formula, Property, Quantified, Range, Relation};
use super::function::{bits, power};
use super::number::{divides, gcd, is_prime};

/// Why a formula has no value, or a condition no truth value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stuck {
    /// Such as a division by zero, or the `gcd` of a fraction.
    Undefined,
    /// The answer rests on a number that is only probably prime.
    ProbablePrime,
    /// A quantifier has an infinite range. Only a proof can tell.
    Unbounded,
    Spent,
}

impl From<Spent> for Stuck {
    fn from(_: Spent) -> Self {
        Self::Spent
    }
}

/// Evaluates the formulas of a well-formed claim at a point with a value for each variable.
pub struct Evaluator<'a> {
    claim: &'a Claim,
    point: &'a [BigInt],
    budget: &'a Budget,
    /// The first definitions, in order: a long chain of names then needs no deep stack.
    named: Vec<Result<BigRational, Stuck>>,
    /// The values of the binders that are in scope, the innermost last.
    pub bound: Vec<(Arc<str>, BigInt)>,
}

/// The truth value of a condition that is defined. `None` if it rests on a probable prime.
type Truth = Option<bool>;

impl<'a> Evaluator<'a> {
    pub fn new(claim: &'a Claim, point: &'a [BigInt], budget: &'a Budget) -> Self {
        Self { claim, point, budget, named: Vec::new(), bound: Vec::new() }
    }

    /// Never `Undefined`: a point at which a hypothesis is undefined lies outside the domain.
    pub fn in_domain(&mut self) -> Result<bool, Stuck> {
        let Claim { variables, given, .. } = self.claim;
        self.budget.spend(1 + variables.len() as u64)?;
        if !self.claim.has_in_range(self.point) {
            return Ok(false);
        }
        let mut answer = Ok(true);
        for condition in given {
            match self.holds(condition) {
                Ok(true) => {}
                Ok(false) | Err(Stuck::Undefined) => return Ok(false),
                Err(stuck) => answer = Err(stuck),
            }
        }
        answer
    }

    pub fn holds(&mut self, condition: &Condition) -> Result<bool, Stuck> {
        self.truth(condition)?.ok_or(Stuck::ProbablePrime)
    }

    /// Every part that must be defined is evaluated, even once the answer is plain.
    fn truth(&mut self, condition: &Condition) -> Result<Truth, Stuck> {
        Ok(match condition {
            Condition::Not(a) => self.truth(a)?.map(|a| !a),
            Condition::And(parts) => {
                let Some((last, guards)) = parts.split_last() else { return Ok(Some(true)) };
                for guard in guards {
                    if !self.holds(guard)? {
                        return Ok(Some(false));
                    }
                }
                self.truth(last)?
            }
            Condition::Or(sides) => {
                let sides = sides.iter().map(|side| self.truth(side)).collect::<Result<Vec<_>, _>>()?;
                any(sides.contains(&Some(true)), sides.contains(&None))
            }
            Condition::Implies(a, b) if self.holds(a)? => self.truth(b)?,
            Condition::Implies(..) => Some(true),
            Condition::Iff(a, b) => self.truth(a)?.zip(self.truth(b)?).map(|(a, b)| a == b),
            Condition::Exists(q) => self.tally(q).map(|[held, _, open]| any(held > 0, open > 0))?,
            Condition::ForAll(q) => {
                self.tally(q).map(|[_, failed, open]| any(failed > 0, open > 0))?.map(|a| !a)
            }
            atom => self.atom(atom)?,
        })
    }

    fn atom(&mut self, atom: &Condition) -> Result<Truth, Stuck> {
        let values = atom.parts().0.into_iter().map(|f| self.value(f)).collect::<Result<Vec<_>, _>>()?;
        let integers = values.iter().all(BigRational::is_integer);
        let size = values.iter().map(bits).max().unwrap_or(0);
        self.budget.spend_on_products(values.len() as u64, size, size)?;
        Ok(Some(match atom {
            Condition::Compare(_, links) => {
                links.iter().zip(values.windows(2)).all(|((relation, _), pair)| relates(pair, *relation))
            }
            Condition::In(tuple, listed) => {
                let (own, n) = (&values[..tuple.len()], tuple.len());
                let equal =
                    |(f, g): (&BigRational, &BigRational)| (f.numer(), f.denom()) == (g.numer(), g.denom());
                (1..=listed.len()).any(|i| own.iter().zip(&values[i * n..]).all(equal))
            }
            _ if !integers => false,
            Condition::Congruent { negated, .. } => {
                let (value, modulus) = (values[0].numer(), values[values.len() - 1].numer());
                let mut residues = values[1..values.len() - 1].iter();
                residues.any(|residue| divides(modulus, &(value - residue.numer()))) != *negated
            }
            Condition::Is(property, _) => return Ok(self.has(values[0].numer(), *property)?),
            _ => divides(values[0].numer(), values[1].numer()),
        }))
    }

    fn has(&self, n: &BigInt, property: Property) -> Result<Truth, Spent> {
        if matches!(property, Property::Prime | Property::Composite | Property::Square) {
            self.budget.spend_on_products(n.bits().saturating_mul(8), n.bits(), n.bits())?;
        }
        Ok(match property {
            Property::Integer => Some(true),
            Property::Prime => is_prime(n),
            Property::Odd => Some(n.is_odd()),
            Property::Even => Some(n.is_even()),
            Property::Square => Some(!n.is_negative() && n.sqrt().pow(2) == *n),
            Property::Composite => is_prime(n).map(|prime| !prime && *n > BigInt::one()),
        })
    }

    /// At how many points of the ranges the body holds, fails, and rests on a probable prime.
    fn tally(&mut self, quantified: &Quantified) -> Result<[u64; 3], Stuck> {
        let mut tally = [0; 3];
        self.throughout(&quantified.binders, &mut |here| {
            tally[here.truth(&quantified.body)?.map_or(2, |holds| usize::from(!holds))] += 1;
            Ok(())
        })?;
        Ok(tally)
    }

    fn throughout(
        &mut self,
        binders: &[Binder],
        visit: &mut dyn FnMut(&mut Self) -> Result<(), Stuck>,
    ) -> Result<(), Stuck> {
        let Some((Binder { name, range }, rest)) = binders.split_first() else { return visit(self) };
        self.members(range)?.try_for_each(|member| {
            self.budget.spend(2 + member.bits() / 512)?;
            self.bound.push((name.clone(), member));
            let visited = self.throughout(rest, visit);
            self.bound.pop();
            visited
        })
    }

    /// The integers of a range, each once, in ascending order.
    pub fn members(&mut self, range: &Range) -> Result<Box<dyn Iterator<Item = BigInt>>, Stuck> {
        let members: BTreeSet<BigInt> = match range {
            Range::Between(lower, upper) => {
                let lower = lower.as_ref().map(|end| self.integer_within(end, -1)).transpose()?;
                let upper = upper.as_ref().map(|end| self.integer_within(end, 1)).transpose()?;
                let (lower, upper) = lower.zip(upper).ok_or(Stuck::Unbounded)?;
                let ascending = std::iter::successors(Some(lower), |x| Some(x + 1));
                return Ok(Box::new(ascending.take_while(move |x| *x <= upper)));
            }
            Range::Among(listed) => {
                let values = listed.iter().map(|f| self.value(f)).collect::<Result<Vec<_>, _>>()?;
                values.iter().filter(|value| value.is_integer()).map(|value| value.numer().clone()).collect()
            }
            Range::PrimeFactors(n) => self.prime_factors(n)?.into_iter().collect(),
            Range::Divisors(n) => {
                let mut divisors = BTreeSet::from([BigInt::one()]);
                for prime in self.prime_factors(n)? {
                    let size = divisors.last().map_or(0, BigInt::bits);
                    self.budget.spend_on_products(4 * divisors.len() as u64, size, prime.bits())?;
                    divisors.extend(divisors.iter().map(|d| d * &prime).collect::<Vec<_>>());
                }
                divisors
            }
        };
        Ok(Box::new(members.into_iter()))
    }

    /// The last integer before an end that lies in this direction: 1 for above, and -1 for below.
    pub fn integer_within(&mut self, end: &Endpoint, direction: i8) -> Result<BigInt, Stuck> {
        let (numer, denom) = self.value(&end.value)?.into_raw();
        self.budget.spend_on_products(1, numer.bits(), denom.bits())?;
        Ok((numer * direction - u8::from(end.strict)).div_floor(&denom) * direction)
    }

    /// With their repeats, by trial division. A rest that is a square is factored by its root.
    fn prime_factors(&mut self, n: &Formula) -> Result<Vec<BigInt>, Stuck> {
        let n = Some(self.value(n)?).filter(|n| n.is_integer() && !n.is_zero()).ok_or(Stuck::Undefined)?;
        let (mut rest, mut trial, mut repeats, mut primes) =
            (n.numer().abs(), BigInt::from(2), 1, Vec::new());
        while !rest.is_one() {
            if self.has(&rest, Property::Square)? == Some(true) {
                (rest, repeats) = (rest.sqrt(), 2 * repeats);
                continue;
            }
            if self.has(&rest, Property::Prime)?.ok_or(Stuck::ProbablePrime)? {
                trial = rest.clone();
            }
            while !divides(&trial, &rest) {
                self.budget.spend_on_products(1, rest.bits(), trial.bits())?;
                trial += 1;
            }
            rest /= &trial;
            primes.extend(std::iter::repeat_n(trial.clone(), repeats));
        }
        Ok(primes)
    }

    pub fn value(&mut self, formula: &Formula) -> Result<BigRational, Stuck> {
        let value = match formula {
            Formula::Number(n) => n.clone().into(),
            Formula::Variable(i) => self.point[*i].clone().into(),
            Formula::Name(i) => {
                while self.named.len() <= *i {
                    let next = self.value(&self.claim.definitions[self.named.len()].formula);
                    self.named.push(next);
                }
                self.named[*i].clone()?
            }
            Formula::Bound(name) => {
                let binding = self.bound.iter().rfind(|(other, _)| other == name);
                binding.ok_or(Stuck::Unbounded)?.1.clone().into()
            }
            Formula::Negate(f) => -self.value(f)?,
            Formula::Sum(parts) => {
                let (mut a, mut b) = (BigInt::zero(), BigInt::one());
                for part in parts {
                    let (mut c, d) = self.value(part)?.into_raw();
                    if b != d {
                        self.multiply(&mut c, b.clone())?;
                        self.multiply(&mut a, d.clone())?;
                        self.multiply(&mut b, d)?;
                    }
                    a += c;
                    self.reduce(&mut a, &mut b)?;
                }
                BigRational::new_raw(a, b)
            }
            Formula::Product(parts) => {
                let (mut a, mut b) = (BigInt::one(), BigInt::one());
                for part in parts {
                    let (c, d) = self.value(part)?.into_raw();
                    self.multiply(&mut a, c)?;
                    self.multiply(&mut b, d)?;
                    self.reduce(&mut a, &mut b)?;
                }
                BigRational::new_raw(a, b)
            }
            Formula::Quotient(numer, denom) => {
                let ((mut a, mut b), (c, d)) = (self.value(numer)?.into_raw(), self.value(denom)?.into_raw());
                self.multiply(&mut a, d)?;
                self.multiply(&mut b, c)?;
                self.reduce(&mut a, &mut b)?;
                BigRational::new_raw(a, b)
            }
            Formula::Power(base, exponent) => {
                power(&self.value(base)?, &(*exponent).into(), self.budget)?.ok_or(Stuck::Undefined)?
            }
            Formula::Apply(function, arguments) => {
                let values = arguments.iter().map(|f| self.value(f)).collect::<Result<Vec<_>, _>>()?;
                function.value(&values, self.budget)?.ok_or(Stuck::Undefined)?
            }
            Formula::Count(counted) => match self.tally(counted)? {
                [held, _, 0] => BigInt::from(held).into(),
                _ => return Err(Stuck::ProbablePrime),
            },
        };
        self.budget.spend(1 + bits(&value) / 512)?;
        Ok(value)
    }

    /// Most values are integers, so most factors here are 1.
    fn multiply(&self, product: &mut BigInt, factor: BigInt) -> Result<(), Spent> {
        self.budget.spend_on_products(1, product.bits(), factor.bits())?;
        if product.is_one() {
            *product = factor;
        } else if !factor.is_one() {
            *product *= factor;
        }
        Ok(())
    }

    /// Brings `numer/denom` to lowest terms, with a positive denominator.
    fn reduce(&self, numer: &mut BigInt, denom: &mut BigInt) -> Result<(), Stuck> {
        if denom.is_zero() {
            return Err(Stuck::Undefined);
        }
        if !denom.is_one() {
            self.budget.spend_on_gcd(numer.bits(), denom.bits())?;
            let common = gcd(numer, denom) * denom.signum();
            *numer /= &common;
            *denom /= common;
        }
        Ok(())
    }
}

/// The truth of an "or", from whether a side holds and whether one is open.
fn any(one_holds: bool, one_is_open: bool) -> Truth {
    (one_holds || !one_is_open).then_some(one_holds)
}

fn relates(pair: &[BigRational], relation: Relation) -> bool {
    // Cross-multiplied, since the library's comparison recurses along a continued fraction.
    let (left, right) = (pair[0].numer() * pair[1].denom(), pair[1].numer() * pair[0].denom());
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::Less => left < right,
        Relation::AtMost => left <= right,
        Relation::Greater => left > right,
        Relation::AtLeast => left >= right,
    }
}
