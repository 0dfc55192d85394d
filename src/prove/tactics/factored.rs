//! Equations that factor, perhaps once a constant is added or a square is completed.
//!
//! `x^2 = y^2` splits into `x = y` and `x = -y`. `x y = 3x + 3y` is `(x - 3)(y - 3) = 9`, a hyperbola. And
//! `y^2 = n^4 + n` is `(y - n^2)(y + n^2) = n`, which bounds `n`: beyond, `y^2` would lie between two
//! consecutive squares.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::cases::split_by_sign;
use super::hyperbola::split_hyperbola;
use super::squares::root_with_remainder;
use crate::algebra::multivariate::{Algebra, Division};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::{Assertion, Cone};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::prove::cones::{fact_plus, product_of, sum_of};
use crate::prove::context::{Context, Refute, TacticResult};

use crate::prove::method::Method;

/// A longer equation is left to Gröbner bases, since factoring it costs too much.
const MOST_TERMS: usize = 40;

/// `scale * equation = f g - rest`.
struct ProductForm {
    scale: BigInt,
    factors: [Poly; 2],
    rest: Poly,
}

/// Splits an equation whose product form has a constant rest. True if there is one.
pub fn split_factored_equation(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    let mut forms = Vec::new();
    for equation in &context.equations.generators {
        let form = product_form(context, &equation.poly)?.filter(|form| form.rest.degree() == 0);
        forms.extend(form.map(|form| (form, equation.fact)));
    }
    forms.sort_by_key(|(form, _)| form.rest.bits());
    for (form, fact) in forms {
        let [f, g] = &form.factors;
        if !context.is_new(Method::Factoring, &[f, g]) {
            continue;
        }
        let equation = state_form(context, &form, fact)?;
        if !form.rest.is_zero() {
            split_hyperbola(context, [f, g], &form.rest.constant_term(), equation, refute)?;
        } else if let Some(unit) = context.lemma(Assertion::NonZero(f.clone()), refute)? {
            let other = context.cancel(g.clone(), 1, vec![unit], vec![(Poly::constant(1), equation)])?;
            context.pending.extend(other);
            refute(context)?;
        }
        return Ok(true);
    }
    Ok(false)
}

/// Where a difference of two squares is a rest of lower degree, adds that both are at most about the
/// rest's square, unless that is zero. True if there is such an equation.
pub fn bound_between_squares(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    for equation in context.equations.generators.clone() {
        let Some(form) = difference_of_squares(&equation.poly, &context.budget)? else { continue };
        let ProductForm { factors: [f, g], rest, .. } = &form;
        let twice_root = g - f;
        if !(1..twice_root.degree()).contains(&rest.degree()) || !context.is_new(Method::Factoring, &[f, g]) {
            continue;
        }
        let fact = state_form(context, &form, equation.fact)?;
        let Some(nonzero) = context.lemma(Assertion::NonZero(rest.clone()), refute)? else { return Ok(true) };
        let squares = [
            square_of_factor(context, [f, g], fact, nonzero)?,
            square_of_factor(context, [g, f], fact, nonzero)?,
        ];
        // (f^2 - 1)(g^2 - 1) = (f g - 1)^2 - (g - f)^2, and f g is the rest.
        let bound = &rest.plus(-1).power(2, &context.budget)? - &twice_root.power(2, &context.budget)?;
        let multiple = Cone::Multiple((-&(&f.times(g, &context.budget)? + rest)).plus(2), fact);
        let bound = context.cut(bound, |negation| {
            sum_of([negation, Cone::Product(squares.map(Cone::Fact).into()), multiple])
        })?;
        context.pending.push_back(bound);
        return refute(context).map(|()| true);
    }
    Ok(false)
}

/// Where an equation has `y^k` and `x^k` on its two sides, splits on how `y` compares with the `k`-th root of
/// the other side. So `y^3 = x^3 + 2x^2 + 1` lies between `x^3` and `(x + 1)^3`.
pub fn compare_like_powers(context: &mut Context, steps: u64, refute: Refute) -> TacticResult {
    let mut differences = Vec::new();
    for fact in &context.branch.facts {
        let Fact::Zero(p) = &**fact else { continue };
        context.budget.spend(p.size())?;
        let leading: Vec<_> = p.terms().iter().take_while(|(m, _)| m.degree() == p.degree()).collect();
        if let [(m, c), (n, d)] = leading[..]
            && let (&[(x, k @ 2..)], &[(y, _)]) = (m.powers(), n.powers())
            && *c == -d
        {
            // The root of `x^k + a x^(k - 1)` is about `x + a/k`.
            let root = |var, sign: &BigInt| {
                let second = p.coefficients_in(var)[k as usize - 1].constant_term();
                Poly::variable(var).plus(second.div_floor(&(sign * k)))
            };
            differences.push(&root(x, c) - &root(y, d));
        }
    }
    for difference in differences {
        if context.is_new(Method::Factoring, &[&difference]) {
            return context
                .try_to_close(steps, |trial| split_by_sign(trial, difference, |case, _| refute(case)));
        }
    }
    Ok(())
}

/// Adds `f^2 >= 1`, unindexed, given the equation `f g - rest = 0` and the fact that the rest is nonzero.
fn square_of_factor(
    context: &mut Context,
    [f, g]: [&Poly; 2],
    equation: usize,
    nonzero: usize,
) -> TacticResult<usize> {
    let (negation, case) = (context.next_fact(), context.next_fact() + 1);
    let assertion = Assertion::NonNegative(f.power(2, &context.budget)?.plus(-1));
    let by_sign = |side: &mut Context, sign| {
        if sign == 1 {
            return side
                .close_by_units(vec![nonzero], vec![(g.clone(), case), (Poly::constant(-1), equation)]);
        }
        let plus_two = fact_plus(case, 2);
        side.close_by(sum_of([product_of([Cone::Fact(case), plus_two]), Cone::Fact(negation)]))
    };
    context.sure_lemma(assertion, |inner| split_by_sign(inner, f.clone(), by_sign))
}

fn state_form(
    context: &mut Context,
    ProductForm { scale, factors: [f, g], rest }: &ProductForm,
    equation: usize,
) -> TacticResult<usize> {
    let zero = &f.times(g, &context.budget)? - rest;
    context.combine(zero, vec![(Poly::constant(scale.clone()), equation)])
}

fn product_form(context: &Context, p: &Poly) -> TacticResult<Option<ProductForm>> {
    let budget = &*context.budget;
    // An equation with a variable that stands alone has a solution for most values of the others.
    if p.degree() < 2 || p.terms().len() > MOST_TERMS || !p.lone_variables().is_empty() {
        return Ok(None);
    }
    // In one variable the roots are quicker found by signs.
    let varying = p.only_variable().is_none().then(|| p.varying_part());
    for product in [p].into_iter().chain(&varying) {
        if let [factor, _, ..] = &context.factors(product)?[..]
            && let Some(cofactor) = product.exact_quotient(factor, budget)?
        {
            return Ok(Some(ProductForm {
                scale: BigInt::one(),
                factors: [factor.clone(), cofactor],
                rest: product - p,
            }));
        }
    }
    // In `A x^k + B`, `A` may divide `B` up to a constant.
    for var in p.variables() {
        let parts = p.coefficients_in(var);
        if let [_, middle @ .., slope] = &parts[..]
            && slope.degree() > 0
            && middle.iter().all(Poly::is_zero)
            && let Division { scale, mut quotients, rest } = p.divide(&[&slope.primitive()], budget)?
            && rest.degree() == 0
        {
            return Ok(Some(ProductForm {
                scale,
                factors: [slope.primitive(), quotients.remove(0)],
                rest: -&rest,
            }));
        }
    }
    Ok(difference_of_squares(p, budget)?)
}

/// For `a x^2 + b x + c` with a constant `a`: `(2a x + b)^2` is the discriminant, which may be nearly a square.
fn difference_of_squares(p: &Poly, budget: &Budget) -> Result<Option<ProductForm>, Spent> {
    for var in p.variables().into_iter().filter(|_| p.terms().len() <= MOST_TERMS) {
        let [c, b, a] = &p.coefficients_in(var)[..] else { continue };
        let Some(a) = a.as_constant() else { continue };
        let discriminant = &b.power(2, budget)? - &c.scaled(&(&a * 4));
        if let Some((scale, root, rest)) =
            root_with_remainder(&discriminant, budget)?.filter(|(_, root, _)| root.degree() > 0)
        {
            let side = (&Poly::variable(var).scaled(&(&a * 2)) + b).scaled(&scale);
            return Ok(Some(ProductForm {
                scale: a * 4 * scale.pow(2),
                factors: [&side - &root, &side + &root],
                rest,
            }));
        }
    }
    Ok(None)
}
