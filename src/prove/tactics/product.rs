//! Signs of products: divides by the factors that were written, and by variables.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::{Assertion, Cone};
use crate::kernel::poly::Poly;
use crate::prove::algebra::{Algebra, exponent};
use crate::prove::context::{Context, Flow, weighted};

/// A factor that occurs more often is bounded as one power.
const MOST_REPEATS: u64 = 8;

/// A factor that is at least `least`, with the cone for the excess.
#[derive(Clone)]
struct Bounded {
    least: BigInt,
    excess: Cone,
}

impl Bounded {
    fn whole(&self) -> Cone {
        if self.least.is_zero() {
            self.excess.clone()
        } else {
            Cone::Sum(vec![self.excess.clone(), Cone::Constant(self.least.clone())])
        }
    }

    /// By `x^2n - c^2n = (x^n - c^n)(x^n + c^n)`, so that the cone stays short.
    fn power(&self, count: u64) -> Self {
        if count == 1 {
            return self.clone();
        }
        let Self { least: root, excess } = self.power(count / 2);
        let sum =
            Cone::Sum(vec![Cone::Power(Box::new(self.whole()), count / 2), Cone::Constant(root.clone())]);
        let (least, excess) = (&root * &root, Cone::Product(vec![excess, sum]));
        if count.is_multiple_of(2) {
            return Self { least, excess };
        }
        let parts =
            vec![Cone::Product(vec![excess, self.whole()]), weighted(least.clone(), self.excess.clone())];
        Self { least: least * &self.least, excess: Cone::Sum(parts) }
    }
}

impl Context<'_> {
    /// The polynomials worth trying as factors of `p`.
    pub fn likely_factors(&self, p: &Poly) -> Flow<Vec<Poly>> {
        let mut factors = Vec::new();
        let uses_solved = p.variables().into_iter().any(|var| self.equations.is_solved(var));
        let nonzero = self.nonzero.iter().map(|&fact| self.poly(fact)).collect::<Flow<Vec<_>>>()?;
        // An inequation that is a product of written factors comes after them, and finds them gone.
        for hint in self.setting.hints.factors.iter().chain(nonzero).filter(|hint| hint.degree() < p.degree())
        {
            let factor =
                if uses_solved { hint.clone() } else { self.equations.substituted(hint, &self.budget)? };
            if (1..p.degree()).contains(&factor.degree()) {
                factors.push(factor.primitive());
            }
        }
        if !uses_solved && p.degree() > 1 {
            for var in (0..self.branch.variables).filter(|&var| self.equations.is_solved(var)).take(16) {
                let value = self.equations.substituted(&Poly::variable(var), &self.budget)?;
                factors.extend((value.terms().len() > 1).then(|| value.primitive()));
            }
        }
        let shared = |var: &_| p.terms().iter().all(|(m, _)| exponent(m, *var) > 0);
        factors.extend(p.variables().into_iter().filter(shared).map(Poly::variable));
        Ok(factors)
    }

    /// A cone that falls short of `p` by a positive constant.
    pub fn positive(&self, p: &Poly) -> Flow<Option<Cone>> {
        let one = BigInt::one();
        if let Some((_, excess)) = self.least_by_product(p, &one)? {
            return Ok(Some(excess));
        }
        if let Some((_, excess)) = self.least_by_shift(p, Some(&one))? {
            return Ok(Some(excess));
        }
        Ok(self.least_by_product(&p.plus(-1), &BigInt::zero())?.map(|(_, excess)| excess))
    }

    /// A constant that `p` is at least, with the cone for the excess. `floor`, which is 0 or 1, is
    /// what it and every factor must reach.
    fn least_by_product(&self, p: &Poly, floor: &BigInt) -> Flow<Option<(BigInt, Cone)>> {
        if p.degree() < 2 {
            return Ok(None);
        }
        let (mut rest, mut factors) = (p.clone(), Vec::new());
        for candidate in self.likely_factors(p)? {
            let Some(quotient) = rest.exact_quotient(&candidate, &self.budget)? else { continue };
            if let Some((sign, least, excess)) = self.signed(&candidate, floor)? {
                let (factor, mut count) = (Bounded { least, excess }, 1);
                rest = quotient.scaled(&sign);
                while let Some(quotient) = rest.exact_quotient(&candidate, &self.budget)? {
                    (rest, count) = (quotient.scaled(&sign), count + 1);
                }
                if count <= MOST_REPEATS {
                    factors.extend(std::iter::repeat_n(factor, count as usize));
                } else {
                    let bits = factor.least.bits().saturating_mul(count);
                    self.budget.spend_on_products(4, bits, bits)?;
                    factors.push(factor.power(count));
                }
            } else if floor.is_zero() {
                let square = candidate.power(2, &self.budget)?;
                while let Some(quotient) = rest.exact_quotient(&square, &self.budget)? {
                    rest = quotient;
                    factors.push(Bounded { least: BigInt::zero(), excess: Cone::Square(candidate.clone()) });
                }
            }
        }
        if factors.is_empty() {
            return Ok(None);
        }
        let Some((least, excess)) = self.least_by_shift(&rest, Some(floor))? else { return Ok(None) };
        if rest.degree() == 0 {
            let (product, excess) = multiply(factors, &self.budget)?;
            return Ok(Some((product * &least, weighted(least, excess))));
        }
        factors.push(Bounded { least, excess });
        Ok(Some(multiply(factors, &self.budget)?))
    }

    /// The sign with which `p` is at least `floor`, what it is then at least, and the excess.
    pub fn signed(&self, p: &Poly, floor: &BigInt) -> Flow<Option<(BigInt, BigInt, Cone)>> {
        for sign in [1, -1].map(BigInt::from) {
            if let Some((least, excess)) = self.least_by_shift(&p.scaled(&sign), Some(floor))? {
                return Ok(Some((sign, least, excess)));
            }
        }
        Ok(None)
    }

    /// `p` over those of its factors that are known to be nonzero, and those as the kernel's units.
    pub fn without_units(&mut self, p: &Poly) -> Flow<(Poly, Vec<usize>)> {
        let (mut rest, mut units) = (p.clone(), Vec::new());
        if p.degree() < 2 {
            return Ok((rest, units));
        }
        for candidate in self.likely_factors(p)? {
            if rest.exact_quotient(&candidate, &self.budget)?.is_none() {
                continue;
            }
            let Some((unit, sign)) = self.unit(&candidate)? else { continue };
            while let Some(quotient) = rest.exact_quotient(&candidate, &self.budget)? {
                rest = quotient.scaled(&sign);
                units.push(unit);
            }
        }
        Ok((rest, units))
    }

    /// A fact whose unit is `sign * factor` once solved variables are replaced, and that sign.
    pub fn unit(&mut self, factor: &Poly) -> Flow<Option<(usize, BigInt)>> {
        if let Some((sign, _, excess)) = self.signed(factor, &BigInt::one())? {
            let less_one = factor.scaled(&sign).plus(-1);
            let fact = match excess {
                Cone::Fact(fact) if *self.poly(fact)? == less_one => fact,
                excess => self.lemma_by_sum(less_one, BigInt::one(), excess)?,
            };
            return Ok(Some((fact, sign)));
        }
        for fact in self.nonzero.clone() {
            let nonzero = self.equations.substituted(self.poly(fact)?, &self.budget)?;
            let Some(quotient) = nonzero.exact_quotient(factor, &self.budget)? else { continue };
            if let Some(sign) = quotient.as_constant().filter(|constant| constant.abs().is_one()) {
                return Ok(Some((fact, sign)));
            }
            let is_zero = self.next_fact();
            let own = Assertion::NonZero(factor.clone());
            let lemma =
                self.lemma(own, |inner| inner.close_by_units(vec![fact], vec![(quotient, is_zero)]))?;
            return Ok(lemma.map(|lemma| (lemma, BigInt::one())));
        }
        Ok(None)
    }
}

/// The least value of the product, and a cone for its excess over that.
fn multiply(factors: Vec<Bounded>, budget: &Budget) -> Result<(BigInt, Cone), Spent> {
    let (count, bits) = (factors.len() as u64, factors.iter().map(|factor| factor.least.bits()).sum());
    budget.spend_on_products(count, bits, bits)?;
    let least: BigInt = factors.iter().map(|factor| &factor.least).product();
    if least.is_zero() {
        return Ok((least, Cone::Product(factors.iter().map(Bounded::whole).collect())));
    }
    budget.spend(count * count)?;
    // A telescoping sum: each summand raises one more factor from its least value to its whole.
    let raised = |i: usize| {
        let later: BigInt = factors[i + 1..].iter().map(|factor| &factor.least).product();
        weighted(
            later,
            Cone::Product(
                factors[..i].iter().map(Bounded::whole).chain([factors[i].excess.clone()]).collect(),
            ),
        )
    };
    Ok((least, Cone::Sum((0..factors.len()).map(raised).collect())))
}
