//! Signs of products: divides by the factors that were written, and by variables.
//!
//! Where `x > y >= 0`, the expanded `x^2 - x y` is positive because `x` and `x - y` are.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::multivariate::{Algebra, exponent};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::{Assertion, Cone};
use crate::kernel::poly::Poly;
use crate::prove::bounds::weighted;
use crate::prove::context::{Context, TacticResult};
use crate::prove::shift::{least_by_shift, signed};

/// A factor that occurs more often is bounded as one power.
const MOST_REPEATS: u64 = 8;

/// A factor that is at least `least`, with the cone for the excess.
#[derive(Clone)]
struct LowerBound {
    least: BigInt,
    excess: Cone,
}

impl LowerBound {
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

/// The polynomials worth trying as factors of `p`.
pub fn likely_factors(context: &Context, p: &Poly) -> TacticResult<Vec<Poly>> {
    let mut factors = Vec::new();
    let uses_solved = p.variables().into_iter().any(|var| context.equations.is_solved(var));
    let nonzero = context.nonzero.iter().map(|&fact| context.poly(fact)).collect::<TacticResult<Vec<_>>>()?;
    // An inequation that is a product of written factors comes after them, and finds them gone.
    for hint in
        context.environment.hints.factors.iter().chain(nonzero).filter(|hint| hint.degree() < p.degree())
    {
        let factor =
            if uses_solved { hint.clone() } else { context.equations.substituted(hint, &context.budget)? };
        if (1..p.degree()).contains(&factor.degree()) {
            factors.push(factor.primitive());
        }
    }
    if !uses_solved && p.degree() > 1 {
        for var in (0..context.branch.variables).filter(|&var| context.equations.is_solved(var)).take(16) {
            let value = context.equations.substituted(&Poly::variable(var), &context.budget)?;
            factors.extend((value.terms().len() > 1).then(|| value.primitive()));
        }
    }
    let shared = |var: &_| p.terms().iter().all(|(m, _)| exponent(m, *var) > 0);
    factors.extend(p.variables().into_iter().filter(shared).map(Poly::variable));
    Ok(factors)
}

/// A cone that falls short of `p` by a positive constant.
pub fn positive(context: &Context, p: &Poly) -> TacticResult<Option<Cone>> {
    let one = BigInt::one();
    if let Some((_, excess)) = least_by_product(context, p, &one)? {
        return Ok(Some(excess));
    }
    if let Some((_, excess)) = least_by_shift(&context.bounds, p, Some(&one), &context.budget)? {
        return Ok(Some(excess));
    }
    Ok(least_by_product(context, &p.plus(-1), &BigInt::zero())?.map(|(_, excess)| excess))
}

/// A constant that `p` is at least, with the cone for the excess. `floor`, which is 0 or 1, is
/// what it and every factor must reach.
fn least_by_product(context: &Context, p: &Poly, floor: &BigInt) -> TacticResult<Option<(BigInt, Cone)>> {
    if p.degree() < 2 {
        return Ok(None);
    }
    let (mut rest, mut factors) = (p.clone(), Vec::new());
    for candidate in likely_factors(context, p)? {
        let Some(quotient) = rest.exact_quotient(&candidate, &context.budget)? else { continue };
        if let Some((sign, least, excess)) = signed(&context.bounds, &candidate, floor, &context.budget)? {
            let (factor, mut count) = (LowerBound { least, excess }, 1);
            rest = quotient.scaled(&sign);
            while let Some(quotient) = rest.exact_quotient(&candidate, &context.budget)? {
                (rest, count) = (quotient.scaled(&sign), count + 1);
            }
            if count <= MOST_REPEATS {
                factors.extend(std::iter::repeat_n(factor, count as usize));
            } else {
                let bits = factor.least.bits().saturating_mul(count);
                context.budget.spend_on_products(4, bits, bits)?;
                factors.push(factor.power(count));
            }
        } else if floor.is_zero() {
            let square = candidate.power(2, &context.budget)?;
            while let Some(quotient) = rest.exact_quotient(&square, &context.budget)? {
                rest = quotient;
                factors.push(LowerBound { least: BigInt::zero(), excess: Cone::Square(candidate.clone()) });
            }
        }
    }
    if factors.is_empty() {
        return Ok(None);
    }
    let Some((least, excess)) = least_by_shift(&context.bounds, &rest, Some(floor), &context.budget)? else {
        return Ok(None);
    };
    if rest.degree() == 0 {
        let (product, excess) = multiply(factors, &context.budget)?;
        return Ok(Some((product * &least, weighted(least, excess))));
    }
    factors.push(LowerBound { least, excess });
    Ok(Some(multiply(factors, &context.budget)?))
}

/// `p` over those of its factors that are known to be nonzero, and those as the kernel's units.
pub fn without_units(context: &mut Context, p: &Poly) -> TacticResult<(Poly, Vec<usize>)> {
    let (mut rest, mut units) = (p.clone(), Vec::new());
    if p.degree() < 2 {
        return Ok((rest, units));
    }
    for candidate in likely_factors(context, p)? {
        if rest.exact_quotient(&candidate, &context.budget)?.is_none() {
            continue;
        }
        let Some((unit, sign)) = as_unit(context, &candidate)? else { continue };
        while let Some(quotient) = rest.exact_quotient(&candidate, &context.budget)? {
            rest = quotient.scaled(&sign);
            units.push(unit);
        }
    }
    Ok((rest, units))
}

/// A fact whose unit is `sign * factor` once solved variables are replaced, and that sign.
pub fn as_unit(context: &mut Context, factor: &Poly) -> TacticResult<Option<(usize, BigInt)>> {
    if let Some((sign, _, excess)) = signed(&context.bounds, factor, &BigInt::one(), &context.budget)? {
        let less_one = factor.scaled(&sign).plus(-1);
        let fact = match excess {
            Cone::Fact(fact) if *context.poly(fact)? == less_one => fact,
            excess => context.lemma_by_sum(less_one, BigInt::one(), excess)?,
        };
        return Ok(Some((fact, sign)));
    }
    for fact in context.nonzero.clone() {
        let nonzero = context.equations.substituted(context.poly(fact)?, &context.budget)?;
        let Some(quotient) = nonzero.exact_quotient(factor, &context.budget)? else { continue };
        if let Some(sign) = quotient.as_constant().filter(|constant| constant.abs().is_one()) {
            return Ok(Some((fact, sign)));
        }
        let is_zero = context.next_fact();
        let own = Assertion::NonZero(factor.clone());
        let lemma =
            context.lemma(own, |inner| inner.close_by_units(vec![fact], vec![(quotient, is_zero)]))?;
        return Ok(lemma.map(|lemma| (lemma, BigInt::one())));
    }
    Ok(None)
}

/// The least value of the product, and a cone for its excess over that.
fn multiply(factors: Vec<LowerBound>, budget: &Budget) -> Result<(BigInt, Cone), Spent> {
    let (count, bits) = (factors.len() as u64, factors.iter().map(|factor| factor.least.bits()).sum());
    budget.spend_on_products(count, bits, bits)?;
    let least: BigInt = factors.iter().map(|factor| &factor.least).product();
    if least.is_zero() {
        return Ok((least, Cone::Product(factors.iter().map(LowerBound::whole).collect())));
    }
    budget.spend(count * count)?;
    // A telescoping sum: each summand raises one more factor from its least value to its whole.
    let raised = |i: usize| {
        let later: BigInt = factors[i + 1..].iter().map(|factor| &factor.least).product();
        weighted(
            later,
            Cone::Product(
                factors[..i].iter().map(LowerBound::whole).chain([factors[i].excess.clone()]).collect(),
            ),
        )
    };
    Ok((least, Cone::Sum((0..factors.len()).map(raised).collect())))
}
