//! Goes through the integer solutions of `(a X + b)(c Y + d) = N`, for a constant `N`.
//!
//! In `(3y - 7)(3z - 7) = 49`, the first factor is at least 2, so the second is at most 23, so the first is
//! at least 5, and so on until the second is below 1. Each such step is one lemma. Where the walk would be
//! long, Euclid's lemma first shares out a prime power of `N` between the factors.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::cases::split_by_sign;
use super::euclid::{Bezout, bezout_for_prime, divides_by_witness};
use super::propagate::propagate;
use super::tighten::equate_bounds;
use crate::algebra::Linear;
use crate::algebra::big::factor_lightly;
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::{Assertion, Cone, Step};
use crate::kernel::law::Law;
use crate::kernel::poly::Poly;
use crate::kernel::rules::Rejection;
use crate::prove::cones::{equation_times, fact_plus, product_of, sum_of, weighted};
use crate::prove::context::{Context, Refute, TacticResult};

/// About how many steps of the walk one case of Euclid's lemma costs.
const COST_OF_A_CASE: u32 = 8;
/// A longer walk is not begun. One of more than a tenth of this is always shortened first, if a prime allows.
const LONGEST_WALK: u32 = 2_000;

/// A factor that is an increasing function of `variable`, and the fact that it is at least 1.
#[derive(Clone)]
struct PositiveFactor {
    form: Linear,
    variable: Poly,
    positive: usize,
}

#[derive(Clone)]
struct Hyperbola {
    factors: [PositiveFactor; 2],
    product: BigInt,
    /// The fact that the factors multiply to the product.
    equation: usize,
    /// Equations that tie the first factor to the one that the caller gave.
    links: Vec<usize>,
}

impl PositiveFactor {
    fn new(p: &Poly, positive: usize) -> TacticResult<Self> {
        let (form, variable) = Linear::of(p).ok_or(Rejection::WrongFact)?;
        Ok(Self { form, variable, positive })
    }

    fn poly(&self) -> Poly {
        self.form.at_polynomial(&self.variable)
    }

    /// Divides by a number coprime to the slope, given the fact that the factor is that number times the
    /// newest variable. Returns the quotient, and the fact that the factor is the number times it.
    fn divided(
        &self,
        context: &mut Context,
        divisor: &BigInt,
        multiple: usize,
    ) -> TacticResult<(Self, usize)> {
        let bezout = self.form.slope.extended_gcd(divisor);
        let variable = &self.variable.scaled(&bezout.y) + &context.newest_variable().scaled(&bezout.x);
        let definition = context.add_unindexed(Step::Define(variable))?;
        let mut quotient = Self { variable: context.newest_variable(), ..self.clone() };
        quotient.form.offset *= &bezout.y;
        let multiples = [(1_u8 - divisor * &bezout.y, multiple), (-divisor * &self.form.slope, definition)];
        let zero = &self.poly() - &quotient.poly().scaled(divisor);
        let link = context.combine(zero, multiples.map(|(c, fact)| (Poly::constant(c), fact)).into())?;
        quotient.positive = context.cut(quotient.poly().plus(-1), |negation| {
            sum_of([weighted(divisor.clone(), negation), Cone::Fact(self.positive), equation_times(link, -1)])
        })?;
        Ok((quotient, link))
    }
}

/// Closes if `refute` does at each integer solution. `equation` is the fact `f g - product = 0`, for a
/// nonzero product and factors that are not constant.
pub fn split_hyperbola(
    context: &mut Context,
    [f, g]: [&Poly; 2],
    product: &BigInt,
    equation: usize,
    refute: Refute,
) -> TacticResult {
    let (case, sign) = (context.next_fact(), product.signum());
    split_by_sign(context, f.clone(), |inner, side| {
        let equal = equation_times(equation, sign.clone());
        if side == 1 {
            return inner.close_by(sum_of([equal, Cone::Multiple(g.scaled(&-&sign), case)]));
        }
        propagate(inner)?;
        let (f, g) = if side == 0 { (-f, g.scaled(&-&sign)) } else { (f.clone(), g.scaled(&sign)) };
        let other = inner.cut(g.plus(-1), |negation| {
            sum_of([product_of([negation, fact_plus(case, 1)]), equal.clone()])
        })?;
        // Known bounds often leave no room, as for the negative factors that unit fractions give.
        let [minus_f, minus_g] = [&f, &g].map(|p| inner.lower_bound(&-p));
        if let Some((minus_f, minus_g)) = minus_f?.filter(|bound| bound.least.is_negative()).zip(minus_g?) {
            let by_f = product_of([minus_f.excess, fact_plus(other, 1)]);
            inner.close_by(sum_of([by_f, weighted(-minus_f.least, minus_g.excess), equal]))?;
        }
        let zero = f.times(&g, &inner.budget)?.plus(-product.abs());
        let equation = inner.combine(zero, vec![(Poly::constant(sign.clone()), equation)])?;
        let factors = [PositiveFactor::new(&f, case)?, PositiveFactor::new(&g, other)?];
        let primes = factor_lightly(&product.abs(), &inner.budget).factors;
        Hyperbola { factors, product: product.abs(), equation, links: vec![] }.solve(inner, &primes, refute)
    })
}

impl Hyperbola {
    /// `primes` are some of those of the product, with their exponents.
    fn solve(&self, context: &mut Context, primes: &[(BigInt, u32)], refute: Refute) -> TacticResult {
        let [first, second] = &self.factors;
        let length = self.product.sqrt() / &first.form.slope + self.product.sqrt() / &second.form.slope;
        let cost = |(p, e): &(BigInt, u32)| (&length / p.pow(*e).sqrt() + COST_OF_A_CASE) * (e + 1);
        let usable =
            primes.iter().filter(|(p, _)| !(&first.form.slope * &second.form.slope).is_multiple_of(p));
        match usable.min_by_key(|power| cost(power)) {
            Some(power) if cost(power) < length || length > (LONGEST_WALK / 10).into() => {
                let others: Vec<_> = primes.iter().filter(|other| *other != power).cloned().collect();
                self.share_out(context, power, &others, refute)
            }
            _ if length > LONGEST_WALK.into() => Ok(()),
            _ => self.walk(context, refute),
        }
    }

    /// Moves one prime after another into the first factor. Where one does not fit, the second has the rest.
    fn share_out(
        &self,
        context: &mut Context,
        (p, exponent): &(BigInt, u32),
        others: &[(BigInt, u32)],
        refute: Refute,
    ) -> TacticResult {
        let prime = context.add_unindexed(Step::Law(Law::Prime(p.clone())))?;
        let mut current = self.clone();
        for left in (1..=*exponent).rev() {
            let ([first, second], indivisible) =
                (current.factors.each_ref().map(PositiveFactor::poly), context.next_fact());
            let divides = context.lemma(Assertion::Divides(Poly::constant(p.clone()), first), |coprime| {
                coprime.pending.clear();
                // second (1 - p w) = product u, and the geometric series raises p w to the power.
                let (Bezout { fact, u, w }, power) =
                    (bezout_for_prime(coprime, prime, indivisible)?, p.pow(left));
                let budget = &*coprime.budget;
                let series = (0..left).map(|i| w.scaled(p).power(i.into(), budget));
                let series = Poly::sum(series.collect::<Result<Vec<_>, _>>()?);
                let by_equation = series.times(&u, budget)?;
                let witness = &by_equation.scaled(&(&current.product / &power))
                    + &w.power(left.into(), budget)?.times(&second, budget)?;
                let multiples = vec![(series.times(&second, budget)?, fact), (by_equation, current.equation)];
                let divisor = Poly::constant(power.clone());
                let multiple = divides_by_witness(coprime, [&divisor, &second], witness, multiples)?;
                current.divided(coprime, 1, &power, multiple)?.solve(coprime, others, refute)
            })?;
            let Some(multiple) = divides else { return Ok(()) };
            context.pending.clear();
            current = current.divided(context, 0, p, multiple)?;
        }
        current.solve(context, others, refute)
    }

    /// With one factor and the product divided by a number that the fact `multiple` says divides it.
    fn divided(
        &self,
        context: &mut Context,
        side: usize,
        divisor: &BigInt,
        multiple: usize,
    ) -> TacticResult<Self> {
        let mut smaller = Self { product: &self.product / divisor, ..self.clone() };
        let (quotient, link) = self.factors[side].divided(context, divisor, multiple)?;
        let other = self.factors[1 - side].poly();
        let zero = quotient.poly().times(&other, &context.budget)?.plus(-&smaller.product);
        let multiples = vec![(Poly::constant(1), self.equation), (-&other, link)];
        smaller.equation =
            context.cancel(zero, divisor.clone(), vec![], multiples)?.ok_or(Rejection::WrongSum)?;
        smaller.factors[side] = quotient;
        smaller.links.extend((side == 0).then_some(link));
        Ok(smaller)
    }

    fn walk(&self, context: &mut Context, refute: Refute) -> TacticResult {
        let [first, second] = &self.factors;
        // The change in the product, as each factor moves from a corner by its slope times a fact.
        let change = |corner: BigInt, by_first: Cone, by_second: Cone, sign: i8| {
            sum_of([
                product_of([
                    Cone::Constant(first.form.slope.clone()),
                    by_first,
                    fact_plus(second.positive, 1),
                ]),
                weighted(corner * &second.form.slope, by_second),
                equation_times(self.equation, sign),
            ])
        };
        let mut x = first.form.last_up_to(&BigInt::zero()) + 1_u8;
        let mut above = context.cut(first.variable.plus(-&x), |negation| {
            sum_of([weighted(first.form.slope.clone(), negation), Cone::Fact(first.positive)])
        })?;
        loop {
            let y = second.form.last_up_to(&(&self.product / first.form.at(&x)));
            let below = context.cut((-&second.variable).plus(y.clone()), |negation| {
                change(first.form.at(&x), Cone::Fact(above), negation, -1)
            })?;
            if !second.form.at(&y).is_positive() {
                return context.close_by(sum_of([
                    weighted(second.form.slope.clone(), Cone::Fact(below)),
                    Cone::Fact(second.positive),
                ]));
            }
            if first.form.at(&x) * second.form.at(&y) == self.product {
                let (offset, negation) = (first.variable.plus(-&x), context.next_fact());
                let beyond = context.lemma(Assertion::NonNegative(offset.plus(-1)), |solution| {
                    solution.pending = self.links.iter().copied().collect();
                    equate_bounds(solution, offset, above, negation)?;
                    refute(solution)
                })?;
                let Some(beyond) = beyond else { return Ok(()) };
                context.pending.clear();
                (x, above) = (x + 1, beyond);
            } else {
                let short = first.form.last_up_to(&((&self.product - 1) / second.form.at(&y)));
                x = &short + 1;
                above = context.cut(first.variable.plus(-&x), |negation| {
                    change(first.form.at(&short), negation, Cone::Fact(below), 1)
                })?;
            }
        }
    }
}
