//! Signs of products: divides by the factors that were written, and by variables.
//!
//! Where `x > y >= 0`, the expanded `x^2 - x y` is positive because `x` and `x - y` are.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::multivariate::{Algebra, exponent};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::{Assertion, Cone};
use crate::kernel::poly::Poly;
use crate::prove::bounds::LowerBound;
use crate::prove::cones::{product_of, sum_of, weighted};
use crate::prove::context::{Context, TacticResult};

/// A factor that occurs more often is bounded as one power.
const MOST_REPEATS: u64 = 8;

impl LowerBound {
    /// The cone for the polynomial itself. Its least value is not negative.
    fn whole(&self) -> Cone {
        if self.least.is_zero() {
            self.excess.clone()
        } else {
            sum_of([self.excess.clone(), Cone::Constant(self.least.clone())])
        }
    }

    /// By `x^2n - c^2n = (x^n - c^n)(x^n + c^n)`, so that the cone stays short.
    fn power(&self, count: u64) -> Self {
        if count == 1 {
            return self.clone();
        }
        let Self { least: root, excess } = self.power(count / 2);
        let sum = sum_of([Cone::Power(Box::new(self.whole()), count / 2), Cone::Constant(root.clone())]);
        let (least, excess) = (&root * &root, product_of([excess, sum]));
        if count.is_multiple_of(2) {
            return Self { least, excess };
        }
        let parts = vec![product_of([excess, self.whole()]), weighted(least.clone(), self.excess.clone())];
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
        let factor = if uses_solved { hint.clone() } else { context.substituted(hint)? };
        if (1..p.degree()).contains(&factor.degree()) {
            factors.push(factor.primitive());
        }
    }
    if !uses_solved && p.degree() > 1 {
        for var in (0..context.branch.variables).filter(|&var| context.equations.is_solved(var)).take(16) {
            let value = context.substituted(&Poly::variable(var))?;
            factors.extend((value.terms().len() > 1).then(|| value.primitive()));
        }
    }
    let shared = |var: &_| p.terms().iter().all(|(m, _)| exponent(m, *var) > 0);
    factors.extend(p.variables().into_iter().filter(shared).map(Poly::variable));
    Ok(factors)
}

/// A cone that falls short of `p` by a positive constant.
pub fn positive(context: &Context, p: &Poly) -> TacticResult<Option<Cone>> {
    let mut bound = least_by_product(context, p, 1)?;
    if bound.is_none() {
        bound = context.at_least(p, 1)?;
    }
    if bound.is_none() {
        bound = least_by_product(context, &p.plus(-1), 0)?;
    }
    Ok(bound.map(|bound| bound.excess))
}

/// `floor`, which is 0 or 1, is what the bound and that of every factor must reach.
fn least_by_product(context: &Context, p: &Poly, floor: u8) -> TacticResult<Option<LowerBound>> {
    if p.degree() < 2 {
        return Ok(None);
    }
    let (mut rest, mut factors) = (p.clone(), Vec::new());
    for candidate in likely_factors(context, p)? {
        let Some(quotient) = rest.exact_quotient(&candidate, &context.budget)? else { continue };
        if let Some((sign, factor)) = context.signed(&candidate, floor)? {
            let mut count = 1;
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
        } else if floor == 0 {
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
    let Some(last) = context.at_least(&rest, floor)? else {
        return Ok(None);
    };
    if rest.degree() == 0 {
        let LowerBound { least, excess } = multiply(factors, &context.budget)?;
        return Ok(Some(LowerBound { least: least * &last.least, excess: weighted(last.least, excess) }));
    }
    factors.push(last);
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
    if let Some(unit) = context.lemma_by_shift(factor)? {
        return Ok(Some(unit));
    }
    for fact in context.nonzero.clone() {
        let nonzero = context.substituted_fact(fact)?;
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

/// The bound of a product, from those of its factors.
fn multiply(factors: Vec<LowerBound>, budget: &Budget) -> Result<LowerBound, Spent> {
    let (count, bits) = (factors.len() as u64, factors.iter().map(|factor| factor.least.bits()).sum());
    budget.spend_on_products(count, bits, bits)?;
    let least: BigInt = factors.iter().map(|factor| &factor.least).product();
    if least.is_zero() {
        return Ok(LowerBound { least, excess: product_of(factors.iter().map(LowerBound::whole)) });
    }
    budget.spend(count * count)?;
    // A telescoping sum: each summand raises one more factor from its least value to its whole.
    let raised = |i: usize| {
        let later: BigInt = factors[i + 1..].iter().map(|factor| &factor.least).product();
        let earlier = factors[..i].iter().map(LowerBound::whole);
        weighted(later, product_of(earlier.chain([factors[i].excess.clone()])))
    };
    Ok(LowerBound { least, excess: sum_of((0..factors.len()).map(raised)) })
}
