//! Powers with a variable exponent.
//!
//! For `e = m t + i` with `t >= 0`, the geometric series gives `b^e = b^i (1 + (b^m - 1) s)` for some `s`,
//! with `s >= t` if `b >= 1`. So `256^t` is `256 + 65280s` for `t >= 1`, and an ordinary parameter. Modulo a
//! constant, the exponent is split into residues until `b^m` is 1. Powers that are related, as `2^(a + b)`,
//! `2^a` and `6^a` are, are first written as products.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::cases::split_in_two;
use super::residues::{find_obstruction, split_modulo, split_residues};
use super::resolution::use_law;
use super::simplify::simplify;
use super::values::name_value;
use crate::algebra::multivariate::{Algebra, quick_gcd};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::certificate::Step;
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::law::Law;
use crate::kernel::poly::Poly;
use crate::prove::atoms::{Application, LONGEST_POWER, applications, known_primes};
use crate::prove::bounds::LowerBound;
use crate::prove::context::{Context, Refute, TacticResult};
use crate::prove::method::Method;

/// The kernel's facts about a power, which stand just before its value.
const POWER_FACTS: usize = 4;
/// The most laws of powers on one branch. Each may change an exponent, and so call for another.
const MOST_LAWS: usize = 40;
/// The highest power of a polynomial base that is expanded.
const HIGHEST_EXPANSION: u32 = 12;
/// The longest period of a power that is split into its residues.
const LONGEST_PERIOD: u64 = 2_000;

/// The moduli at which squares and cubes have few residues.
const OBSTRUCTING_MODULI: [u8; 7] = [3, 8, 5, 7, 9, 16, 13];

/// The periods of the likeliest covering sets: primes of which one divides each member of `k b^n + c`.
const COVERING_PERIODS: [u32; 3] = [4, 12, 36];

/// An exponent `step * index + first`, with a nonnegative index.
struct LinearExponent {
    step: u32,
    index: Poly,
    first: u32,
}

fn powers(context: &Context) -> TacticResult<Vec<Application>> {
    Ok(applications(context)?.into_iter().filter(|one| one.function == Function::NaturalPower).collect())
}

/// Whether this is one of the kernel's facts about a power, which the laws mostly make needless.
pub fn is_about_a_power(context: &Context, fact: usize) -> bool {
    let mut later = context.branch.facts[fact..].iter().take(POWER_FACTS + 1);
    later.any(|fact| matches!(**fact, Fact::Value(Function::NaturalPower, ..)))
}

fn is_natural(context: &Context, p: &Poly) -> TacticResult<bool> {
    Ok(context.at_least(p, 0)?.is_some())
}

fn linear_exponent(
    context: &Context,
    Application { arguments: [base, exponent], .. }: &Application,
) -> TacticResult<Option<LinearExponent>> {
    let Some(LowerBound { least: first, .. }) = context.at_least(exponent, 0)? else {
        return Ok(None);
    };
    if let Some(base) = base.as_constant().filter(|_| exponent.degree() == 0 && first > LONGEST_PERIOD.into())
    {
        return Ok(by_period(&base, &first, &context.environment.hints.moduli, &context.budget)?);
    }
    let excess = exponent.plus(-&first);
    let step = excess.content();
    let index = if step.is_zero() { excess } else { excess.divided(&step) };
    let most =
        if base.degree() == 0 { (LONGEST_POWER / base.bits().max(1)) as u32 } else { HIGHEST_EXPANSION };
    let small = |n: BigInt| n.to_u32().filter(|n| *n <= most);
    Ok(small(step).zip(small(first)).map(|(step, first)| LinearExponent { step, index, first }))
}

/// A constant exponent that is too large to compute with, in steps of a period of the power modulo all of these.
fn by_period(
    base: &BigInt,
    exponent: &BigInt,
    moduli: &[BigInt],
    budget: &Budget,
) -> Result<Option<LinearExponent>, Spent> {
    let modulus = moduli.iter().fold(BigInt::one(), |all, one| all.lcm(one));
    let mut ratio = BigInt::one();
    for step in 1..=LONGEST_PERIOD as u32 {
        budget.spend_on_products(3, modulus.bits(), base.bits().max(modulus.bits()))?;
        ratio = ratio * base % &modulus;
        if (&ratio * &ratio - &ratio).is_multiple_of(&modulus) {
            let (index, rest) = exponent.div_rem(&step.into());
            return Ok(rest.to_u32().map(|rest| LinearExponent {
                step,
                index: Poly::constant(index - 1),
                first: rest + step,
            }));
        }
    }
    Ok(None)
}

/// Writes one power as a product of two, or else each by the geometric series. True if anything is new.
pub fn expand_powers(context: &mut Context) -> TacticResult<bool> {
    let known = powers(context)?;
    if known.is_empty() || context.times_used(Method::Powers) >= MOST_LAWS {
        return Ok(false);
    }
    for one in &known {
        for other in known.iter().filter(|other| other.fact != one.fact) {
            if write_as_product(context, one, other)? {
                context.values.retain(|&fact| fact != one.fact);
                return Ok(true);
            }
        }
    }
    let mut expanded: Vec<Application> = Vec::new();
    for power in &known {
        let Some(exponent) = linear_exponent(context, power)? else { continue };
        if context.is_new(Method::Powers, &[&power.value, &exponent.index, &Poly::constant(exponent.step)]) {
            let inner = sum_geometric_series(context, power, &exponent)?;
            // a^t - b^t is a multiple of a - b, and has its sign. Modulo a constant, residues show more.
            let is_periodic =
                inner.arguments[0].degree() == 0 && !context.environment.hints.moduli.is_empty();
            let is_comparable =
                |other: &&Application| other.arguments[1] == inner.arguments[1] && !is_periodic;
            for other in expanded.iter().filter(is_comparable) {
                context.add(Step::Law(Law::DifferenceOfPowers(inner.fact, other.fact)))?;
            }
            expanded.push(inner);
        }
    }
    Ok(!expanded.is_empty())
}

/// Takes `other`, or a power of a factor of its base, out of `one`. True if it could.
fn write_as_product(context: &mut Context, one: &Application, other: &Application) -> TacticResult<bool> {
    let ([base, exponent], [other_base, other_exponent]) = (one.arguments.clone(), &other.arguments);
    let difference = &exponent - other_exponent;
    if other_exponent.degree() == 0
        || !is_natural(context, &exponent)?
        || !is_natural(context, other_exponent)?
        // In a tower such as 2^(2^n), the inner power could be taken out again and again.
        || !context.substituted(&other.value)?.variables().is_disjoint(&exponent.variables())
    {
        return Ok(false);
    }
    let common = match base.as_constant().zip(other_base.as_constant()) {
        Some((b, c)) => Poly::constant(quick_gcd(&b, &c)),
        None => other_base.clone(),
    };
    let cofactor = base.exact_quotient(&common, &context.budget)?;
    let is_unit = |p: &Poly| p.degree() == 0 && p.bits() <= 1;
    let (parts, law): (_, fn([usize; 3]) -> Law) = match cofactor {
        _ if base == *other_base && is_natural(context, &difference)? => {
            ([other.arguments.clone(), [base, difference]], Law::PowerOfSum)
        }
        Some(cofactor)
            if !is_unit(&common)
                && !is_unit(&cofactor)
                && !exponent.variables().is_disjoint(&other_exponent.variables()) =>
        {
            ([[common, exponent.clone()], [cofactor, exponent]], Law::PowerOfProduct)
        }
        _ => return Ok(false),
    };
    if !context.is_new(Method::Powers, &[&one.value, &other.value]) {
        return Ok(false);
    }
    // The laws want their bases or exponents spelled alike, and congruence joins these to the known powers.
    let mut facts = [0; 3];
    for (fact, arguments) in facts.iter_mut().zip(parts) {
        *fact = name_value(context, Function::NaturalPower, arguments)?.fact;
    }
    facts[2] = name_bare_power(context, one.arguments.clone())?.fact;
    Ok(use_law(context, Law::Congruence(one.fact, facts[2]))? && use_law(context, law(facts))?)
}

/// Names a power without indexing its facts, for use in the laws alone.
fn name_bare_power(context: &mut Context, arguments: [Poly; 2]) -> TacticResult<Application> {
    let first = context.next_fact();
    let power = name_value(context, Function::NaturalPower, arguments)?;
    context.pending.retain(|&fact| fact < first);
    Ok(power)
}

/// Returns the power `(b^step)^index`.
fn sum_geometric_series(
    context: &mut Context,
    power: &Application,
    LinearExponent { step, index, first }: &LinearExponent,
) -> TacticResult<Application> {
    let base = &power.arguments[0];
    if base.degree() == 0 {
        context.disjunctions.retain(|fact| !(power.fact - POWER_FACTS..power.fact).contains(fact));
    }
    let ratio = base.power((*step).into(), &context.budget)?;
    let inner = name_bare_power(context, [ratio, index.clone()])?;
    use_law(context, Law::PowerOfPower { power: power.fact, inner: inner.fact, m: *step, i: *first })?;
    let one = name_bare_power(context, [Poly::constant(1), index.clone()])?;
    // The first fact of a power says that it is 1 if its base is.
    context.pending.push_back(one.fact - POWER_FACTS);
    context.add(Step::Law(Law::DifferenceOfPowers(inner.fact, one.fact)))?;
    Ok(inner)
}

/// Splits an exponent on which the residue of a power modulo one of these depends. True if there is one.
pub fn split_exponent(context: &mut Context, moduli: &[BigInt], refute: Refute) -> TacticResult<bool> {
    for power in powers(context)? {
        let (Some(base), Some(LinearExponent { step, index, first })) =
            (power.arguments[0].as_constant(), linear_exponent(context, &power)?)
        else {
            continue;
        };
        if index.degree() == 0 || context.times_used(Method::Powers) >= MOST_LAWS {
            continue;
        }
        for modulus in moduli {
            context.budget.spend_on_gcd(modulus.bits(), modulus.bits())?;
            let [start, ratio] = [first, step].map(|exponent| base.modpow(&exponent.into(), modulus));
            // The power is `start` modulo what is left, unless the ratio makes it cycle or vanish.
            let left = modulus / quick_gcd(&start, modulus);
            if !quick_gcd(&ratio, &left).is_one() {
                return split_in_two(context, index.plus(-1), refute).map(|()| true);
            }
            let period =
                multiplicative_order(&ratio, &left, LONGEST_PERIOD / u64::from(step), &context.budget)?;
            if let Some(&(prime, _)) = period.map(crate::algebra::factor).unwrap_or_default().iter().max() {
                return split_modulo(context, index, prime, refute);
            }
        }
    }
    Ok(false)
}

/// Where `b u = 1` modulo something, so is `b^e u^e`: adds that for each such equation and each power of `b`.
/// So what is coprime to `b` is coprime to its powers. True if it added one.
pub fn invert_powers(context: &mut Context) -> TacticResult<bool> {
    for power in powers(context)? {
        let [base, exponent] = power.arguments.clone();
        let mut inverses = Vec::new();
        for equation in context.equations.generators.iter().filter(|one| one.poly.constant_term().bits() == 1)
        {
            let scaled = base.scaled(&-equation.poly.constant_term());
            let is_inverse =
                |var: &_| matches!(&equation.poly.coefficients_in(*var)[..], [_, slope] if *slope == scaled);
            inverses.extend(equation.poly.variables().into_iter().filter(is_inverse).map(Poly::variable));
        }
        let Some(inverse) = inverses.pop().filter(|_| base.degree() > 0) else { continue };
        if !is_natural(context, &exponent)? || !context.is_new(Method::Euclid, &[&base, &exponent]) {
            continue;
        }
        let product = base.times(&inverse, &context.budget)?;
        let mut facts = [0; 4];
        for (fact, base) in facts.iter_mut().zip([base, inverse, product, Poly::constant(1)]) {
            *fact = name_bare_power(context, [base, exponent.clone()])?.fact;
        }
        context.pending.push_back(facts[3] - POWER_FACTS);
        use_law(context, Law::Congruence(power.fact, facts[0]))?;
        use_law(context, Law::PowerOfProduct([facts[0], facts[1], facts[2]]))?;
        return context.add(Step::Law(Law::DifferenceOfPowers(facts[2], facts[3]))).map(|_| true);
    }
    Ok(false)
}

/// Closes if an equation in powers has no solution modulo a small number, as `y^2 = 3^a + 3^b + 1` has none
/// modulo 8. Likewise if a prime has a small factor on each class of the exponent, as `14^n + 11` has 3 or 5.
pub fn obstruct_powers(context: &mut Context, steps: u64) -> TacticResult {
    fn modulo(context: &mut Context, modulus: &BigInt) -> TacticResult {
        simplify(context)?;
        while expand_powers(context)? {
            simplify(context)?;
        }
        if split_exponent(context, std::slice::from_ref(modulus), &|case| modulo(case, modulus))? {
            return Ok(());
        }
        find_obstruction(context)
    }
    if powers(context)?.is_empty() || !context.is_new(Method::Powers, &[]) {
        return Ok(());
    }
    let mut moduli: Vec<BigInt> = OBSTRUCTING_MODULI.map(BigInt::from).into();
    if !known_primes(context)?.is_empty() {
        let bases = powers(context)?.into_iter().filter_map(|power| power.arguments[0].as_constant());
        let base = bases.filter(|base| (2..16).contains(&base.bits())).take(1);
        moduli.splice(..0, base.flat_map(|base| COVERING_PERIODS.map(|period| base.pow(period) - 1)));
    }
    moduli.iter().try_for_each(|m| {
        context.try_to_close(steps.min(context.budget.left() / 8), |trial| modulo(trial, m))
    })
}

/// `None` if it is above `most`.
fn multiplicative_order(
    ratio: &BigInt,
    modulus: &BigInt,
    most: u64,
    budget: &Budget,
) -> Result<Option<u64>, Spent> {
    let mut power = BigInt::one();
    for order in 1..=most {
        budget.spend_on_products(2, modulus.bits(), modulus.bits())?;
        power = power * ratio % modulus;
        if (&power - 1_u8).is_multiple_of(modulus) {
            return Ok(Some(order));
        }
    }
    Ok(None)
}

/// Splits on which of two powers of one base is the higher, or on an exponent beyond which a bounded
/// power would be too large. True if it split.
pub fn compare_exponents(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    let known = powers(context)?;
    for (index, Application { arguments: [base, exponent], value, .. }) in known.iter().enumerate() {
        if !is_natural(context, exponent)? {
            continue;
        }
        let highest = context.lower_bound(&-&context.substituted(value)?)?;
        let mut cuts = Vec::new();
        if let Some((base, highest)) = base.as_constant().filter(|base| *base > BigInt::one()).zip(highest) {
            cuts.push(exponent.plus(-BigInt::from(highest.least.bits().div_ceil(base.bits() - 1))));
        }
        for Application { arguments: [other_base, other], .. } in &known[..index] {
            cuts.extend((other_base == base && is_natural(context, other)?).then(|| exponent - other));
        }
        for cut in cuts {
            if !is_natural(context, &cut)? && !is_natural(context, &(-&cut).plus(-1))? {
                return split_in_two(context, cut, refute).map(|()| true);
            }
        }
    }
    Ok(false)
}

/// Splits an exponent by parity, and names the power at half of it. Its square then outgrows a quadratic,
/// where the geometric series shows only linear growth. True if an inequality of higher degree has one.
pub fn halve_exponent(context: &mut Context, refute: Refute) -> TacticResult<bool> {
    for power in powers(context)? {
        let Some(LinearExponent { step, index, .. }) = linear_exponent(context, &power)? else { continue };
        let is_squared = |key: &Poly| index.variables().iter().any(|&var| key.coefficients_in(var).len() > 2);
        if context.bounds.current().any(|(key, _)| is_squared(key))
            && context.times_used(Method::Powers) < MOST_LAWS
        {
            let in_class = |case: &mut Context, _| {
                let half = case.newest_variable().scaled(&step.into());
                name_value(case, Function::NaturalPower, [power.arguments[0].clone(), half])?;
                refute(case)
            };
            return split_residues(context, index.clone(), 2, in_class).map(|()| true);
        }
    }
    Ok(false)
}
