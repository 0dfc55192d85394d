//! Exact evaluation at a point.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::budget::{Budget, Spent};
use super::claim::{Claim, Condition, Formula, Relation};
use super::number::{divides, gcd, is_prime};

/// Why a formula has no value, or a condition no truth value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stuck {
    /// A division by zero, or the `gcd` of a fraction.
    Undefined,
    /// The answer rests on a number that is only probably prime.
    ProbablePrime,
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
}

impl<'a> Evaluator<'a> {
    pub fn new(claim: &'a Claim, point: &'a [BigInt], budget: &'a Budget) -> Self {
        Self { claim, point, budget, named: Vec::new() }
    }

    /// Never `Undefined`: a point at which a hypothesis is undefined lies outside the domain.
    pub fn in_domain(&mut self) -> Result<bool, Stuck> {
        let Claim { variables, given, .. } = self.claim;
        self.budget.spend(1 + variables.len() as u64)?;
        if variables.len() != self.point.len() || !variables.iter().zip(self.point).all(|(v, x)| v.admits(x))
        {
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
        // Every formula is evaluated, even once the answer is plain, since each must be defined.
        let formulas = if let Condition::Or(_) = condition { vec![] } else { condition.formulas() };
        let values = formulas.into_iter().map(|f| self.value(f)).collect::<Result<Vec<_>, _>>()?;
        let whole = values.iter().all(BigRational::is_integer);
        let size = values.iter().map(bits).max().unwrap_or(0);
        self.budget.spend_on_products(values.len() as u64, size, size)?;
        Ok(match condition {
            Condition::Compare(_, links) => {
                links.iter().zip(values.windows(2)).all(|((relation, _), pair)| relates(pair, *relation))
            }
            Condition::Divides(..) => whole && divides(values[0].numer(), values[1].numer()),
            Condition::Congruent { negated, .. } => {
                let (value, modulus) = (values[0].numer(), values[values.len() - 1].numer());
                let mut residues = values[1..values.len() - 1].iter();
                whole && residues.any(|residue| divides(modulus, &(value - residue.numer()))) != *negated
            }
            Condition::IsInteger(_) => whole,
            Condition::IsPrime(_) => {
                self.budget.spend_on_products(size.saturating_mul(8), size, size)?;
                whole && is_prime(values[0].numer()).ok_or(Stuck::ProbablePrime)?
            }
            Condition::Or(sides) => return self.holds_any(sides),
        })
    }

    fn holds_any(&mut self, sides: &[Condition]) -> Result<bool, Stuck> {
        let mut answer = Ok(false);
        for side in sides {
            match self.holds(side) {
                Ok(true) => answer = Ok(true),
                Ok(false) => {}
                Err(Stuck::ProbablePrime) if answer == Ok(true) => {}
                Err(Stuck::ProbablePrime) => answer = Err(Stuck::ProbablePrime),
                Err(stuck) => return Err(stuck),
            }
        }
        answer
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
            Formula::Negate(f) => -self.value(f)?,
            Formula::Sum(parts) => {
                let mut sum = BigRational::zero();
                for part in parts {
                    let ((a, b), (c, d)) = (sum.into_raw(), self.value(part)?.into_raw());
                    sum = if b == d {
                        self.ratio(a + c, b)?
                    } else {
                        self.ratio(self.times(&a, &d)? + self.times(&c, &b)?, self.times(&b, &d)?)?
                    };
                }
                sum
            }
            Formula::Product(parts) => {
                let mut product = BigRational::one();
                for part in parts {
                    let ((a, b), (c, d)) = (product.into_raw(), self.value(part)?.into_raw());
                    product = self.ratio(self.times(&a, &c)?, self.times(&b, &d)?)?;
                }
                product
            }
            Formula::Quotient(top, bottom) => {
                let ((a, b), (c, d)) = (self.value(top)?.into_raw(), self.value(bottom)?.into_raw());
                self.ratio(self.times(&a, &d)?, self.times(&b, &c)?)?
            }
            Formula::Power(base, exponent) => {
                let (base, count) = (self.value(base)?, exponent.unsigned_abs());
                let size = (bits(&base) - 1).saturating_mul(count.into());
                self.budget.spend_on_products(1, size, size)?;
                let (top, bottom) = (base.numer().pow(count), base.denom().pow(count));
                if *exponent < 0 { self.ratio(bottom, top)? } else { BigRational::new_raw(top, bottom) }
            }
            Formula::Floor(f) | Formula::Ceil(f) => {
                let (top, bottom) = self.value(f)?.into_raw();
                self.budget.spend_on_products(1, top.bits(), bottom.bits())?;
                let down = matches!(formula, Formula::Floor(_));
                if down { top.div_floor(&bottom).into() } else { Integer::div_ceil(&top, &bottom).into() }
            }
            Formula::Gcd(f, g) => {
                let (f, g) = (self.value(f)?, self.value(g)?);
                if !f.is_integer() || !g.is_integer() {
                    return Err(Stuck::Undefined);
                }
                self.gcd(f.numer(), g.numer())?.into()
            }
        };
        self.budget.spend(1 + bits(&value) / 512)?;
        Ok(value)
    }

    fn times(&self, a: &BigInt, b: &BigInt) -> Result<BigInt, Spent> {
        self.budget.spend_on_products(1, a.bits(), b.bits())?;
        Ok(a * b)
    }

    fn gcd(&self, a: &BigInt, b: &BigInt) -> Result<BigInt, Spent> {
        self.budget.spend_on_gcd(a.bits(), b.bits())?;
        Ok(gcd(a, b))
    }

    /// `top/bottom` in lowest terms, with a positive denominator.
    fn ratio(&self, top: BigInt, bottom: BigInt) -> Result<BigRational, Stuck> {
        if bottom.is_one() {
            return Ok(BigRational::new_raw(top, bottom));
        }
        if bottom.is_zero() {
            return Err(Stuck::Undefined);
        }
        let common = self.gcd(&top, &bottom)? * bottom.signum();
        Ok(BigRational::new_raw(top / &common, bottom / common))
    }
}

/// At least 1.
fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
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
