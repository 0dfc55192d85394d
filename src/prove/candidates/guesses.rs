//! Values to try for an unknown that no equation determines.
//!
//! Under `x >= 1` and `3x >= n` they are the two lower bounds, 1 and `ceil(n/3)`: as in Cooper's algorithm,
//! if any value serves then one of these does. Where the unknown occurs in other ways, the values after the
//! bounds follow, then divisors, and then simple terms in the branch's variables.

use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::constraints::{Constraints, TermKind, as_linear, has_unknown, known_part, unknowns};
use super::equations::polynomial_divisors;
use crate::algebra::multivariate::{Algebra, square_root, term};
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};
use crate::prove::context::{Context, TacticResult};

/// A range or a period of at most this length is tried whole.
const LONGEST_RANGE: u64 = 64;
/// With no variable but the unknowns, a guess is checked by arithmetic alone, so the width is multiplied by this.
const CONSTANT_REACH: usize = 25;
/// The guess for "from some value on".
const FAR: i64 = 1_000_000;

/// The system with each value of one unknown. `width` is about how many of each kind are guessed.
pub fn guess_unknown(
    context: &Context,
    system: &Constraints,
    var: Var,
    width: usize,
) -> TacticResult<Vec<Constraints>> {
    let budget = &*context.budget;
    let (mut lower, mut upper, mut mixed, mut others) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for literal in
        system.literals.iter().filter(|literal| literal.polynomials().iter().any(|p| p.mentions(var)))
    {
        let row =
            if let Fact::NonNegative(p) = literal { as_linear(p).map(|parts| (p, parts)) } else { None };
        let Some((p, (rest, slopes))) = row else {
            others.push(literal);
            continue;
        };
        let [(_, slope)] = &slopes[..] else {
            mixed.push(p);
            continue;
        };
        // A slope of unknown sign gives a bound of either kind.
        let sign = context.signed(slope, 1)?.map(|(sign, _)| sign.is_positive());
        for (side, is_lower) in [(&mut lower, true), (&mut upper, false)]
            .into_iter()
            .filter(|(_, is_lower)| sign != Some(!is_lower))
        {
            let mut bounded = system.clone();
            let end = if is_lower {
                -&bounded.floor(&rest, slope, budget)?
            } else {
                bounded.floor(&rest, &-slope, budget)?
            };
            side.push((bounded, end));
        }
    }
    let mut found = Vec::new();
    let mut push = |system: &Constraints, value: Poly, is_guess: bool| -> TacticResult {
        let assigned = system.assigned([(var, value)], budget)?;
        found.push(if is_guess { assigned.guessed() } else { assigned });
        Ok(())
    };
    let ranges = lower.iter().flat_map(|low| {
        upper.iter().filter(|high| high.0.terms.len() == system.terms.len()).map(move |high| (low, high))
    });
    let ranges = ranges.filter_map(|(low, high)| Some(((&high.1 - &low.1).as_constant()?.to_i64()?, low)));
    if let Some((last, (bounded, low))) =
        ranges.filter(|(last, _)| *last < LONGEST_RANGE as i64).min_by_key(|(last, _)| *last)
    {
        (0..=last).try_for_each(|step| push(bounded, low.plus(step), false))?;
        return Ok(found);
    }

    let period = period(&others);
    let is_constant =
        system.literals.iter().flat_map(Fact::polynomials).all(|p| p.variables().len() == unknowns(p).len());
    let is_unconstrained = others.is_empty() && mixed.is_empty();
    let steps =
        period.map_or(if is_constant { width * CONSTANT_REACH } else { width + 1 }, |period| period as usize);
    if period.is_none() {
        for (named, value) in common_divisors(context, system, var, width)? {
            push(&named, value, true)?;
        }
    }
    for literal in others.iter().filter(|_| period.is_none()) {
        for (named, value) in structural_guesses(context, system, literal, var, width)? {
            push(&named, value, true)?;
        }
    }
    let mut starts: Vec<_> = lower.iter().rev().map(|start| (start.clone(), 1)).collect();
    starts.extend(
        upper.iter().filter(|_| lower.is_empty() || period.is_none()).map(|start| (start.clone(), -1)),
    );
    if starts.is_empty() && (mixed.is_empty() || period.is_none()) {
        starts.push(((system.clone(), Poly::default()), 1));
        starts.extend(period.is_none().then(|| ((system.clone(), Poly::constant(-1)), -1)));
    }
    // Probes reject a wrong term cheaply, so more terms can be afforded.
    let reach = if system.probes.is_empty() { 2 } else { 6 };
    let terms = if period.is_none() && !is_constant { simple_terms(context, reach * width)? } else { vec![] };
    for step in 0..steps.max(terms.len()) {
        for ((bounded, start), direction) in starts.iter().filter(|_| step < steps) {
            push(bounded, start.plus(step as i64 * direction), period.is_none())?;
        }
        terms.get(step).map(|term| push(system, term.clone(), true)).transpose()?;
    }
    // A bound that has other unknowns is met up to a small slack: the Omega test's splinters.
    for row in mixed.into_iter().filter(|_| !is_unconstrained) {
        let slope = row.coefficients_in(var)[1].content().to_usize().unwrap_or(usize::MAX);
        found.extend(
            (0..slope.saturating_mul(steps).min(2 * width))
                .map(|slack| system.with([Fact::Zero(row.plus(-(slack as i64)))])),
        );
    }
    Ok(found)
}

/// If these literals only rule out single values or residues: a number of consecutive values among which
/// one must serve, if any does.
fn period(literals: &[&Fact]) -> Option<u64> {
    let (mut period, mut holes) = (1, 0);
    for literal in literals {
        match literal {
            Fact::NonZero(p) if as_linear(p).is_some() && p.degree() == 1 => holes += 1,
            Fact::Divides(modulus, _) | Fact::NotDivides(modulus, _) => {
                let modulus =
                    modulus.as_constant()?.abs().to_u64().filter(|m| (1..=LONGEST_RANGE).contains(m))?;
                period = Some(period.lcm(&modulus)).filter(|period| *period <= LONGEST_RANGE)?;
            }
            Fact::Value(Function::FloorQuotient | Function::Mod | Function::Max, ..) => {}
            _ => return None,
        }
    }
    Some(period * (holes + 1)).filter(|period| *period <= LONGEST_RANGE)
}

/// Where the unknown has to divide known values: their `gcd`. Where it has to be prime: a prime factor of
/// that, of one of its factors, or else of a simple term.
pub fn common_divisors(
    context: &Context,
    system: &Constraints,
    var: Var,
    width: usize,
) -> TacticResult<Vec<(Constraints, Poly)>> {
    let (budget, x) = (&*context.budget, Poly::variable(var));
    let multiple = |literal: &Fact| match literal {
        Fact::Divides(divisor, value) if divisor.primitive() == x && !has_unknown(value) => {
            let exact = value.content().is_multiple_of(&divisor.content());
            Some(if exact { value.divided(&divisor.content()) } else { value.clone() })
        }
        Fact::Zero(p) if p.coefficients_in(var)[0] == known_part(p) => Some(known_part(p).primitive()),
        _ => None,
    };
    let multiples: Vec<Poly> =
        system.literals.iter().filter_map(multiple).filter(|n| n.degree() > 0).collect();
    let (mut named, mut found) = (system.clone(), Vec::new());
    let mut common = multiples.first().cloned();
    for next in multiples.iter().skip(1) {
        common = common.map(|gcd| named.name(TermKind::Gcd, [gcd, next.clone()], budget)).transpose()?;
    }
    if !system.literals.contains(&Fact::Prime(x.clone())) {
        return Ok(common.filter(|_| multiples.len() > 1).map(|gcd| (named, gcd)).into_iter().collect());
    }
    let mut numbers = match &common {
        Some(common) => [vec![common.clone()], context.factors(common)?].concat(),
        None => simple_terms(context, width)?,
    };
    numbers.dedup();
    // A prime factor of a factor says more, and each prime costs case splits.
    if common.is_some() && numbers.len() > 1 && numbers[1..].iter().all(|n| context.bounds.shows(&n.plus(-2)))
    {
        numbers.remove(0);
    }
    let met = [Fact::NonNegative(x.plus(-2)), Fact::Prime(x.clone())];
    named.literals.retain(|literal| {
        let is_multiple =
            matches!(literal, Fact::Divides(..)) && multiple(literal).is_some_and(|n| n.degree() > 0);
        !is_multiple && !met.contains(literal)
    });
    for number in numbers {
        let mut prime = named.clone();
        let value = prime.name(TermKind::PrimeFactor, [number, Poly::default()], budget)?;
        found.push((prime, value));
    }
    Ok(found)
}

/// Values that the shape of one literal suggests.
fn structural_guesses(
    context: &Context,
    system: &Constraints,
    literal: &Fact,
    var: Var,
    width: usize,
) -> TacticResult<Vec<(Constraints, Poly)>> {
    let (budget, x) = (&*context.budget, Poly::variable(var));
    let mut found = Vec::new();
    let mut name = |kind, arguments, met: &[&Fact]| {
        let mut named = system.clone();
        named.literals.retain(|literal| !met.contains(&literal));
        named.name(kind, arguments, budget).map(|value| found.push((named, value)))
    };
    let mut polynomials = Vec::new();
    match literal {
        Fact::Divides(divisor, value)
            if divisor.primitive() == x && !has_unknown(value) && !value.is_zero() =>
        {
            let value = &value
                .exact_quotient(&Poly::constant(divisor.content()), budget)?
                .unwrap_or_else(|| value.clone());
            polynomials = polynomial_divisors(context, value)?;
        }
        // If x^2 is a factor of a square, and coprime to the other, x is its gcd with that square's root.
        Fact::Zero(p)
            if matches!(&p.coefficients_in(var)[..], [rest, slope, _]
                if slope.is_zero() && !has_unknown(rest) && rest.degree() > 0) =>
        {
            let rest = &p.coefficients_in(var)[0];
            let terms = context.equations.generators.iter().flat_map(|one| one.poly.terms());
            let squared = terms.filter_map(|(m, _)| square_root(m));
            for root in squared.filter(|root| root.degree() > 0).take(width / 2) {
                name(TermKind::Gcd, [rest.primitive(), term(root, 1)], &[literal])?;
            }
        }
        // What holds from some value on mostly holds from a large one on.
        Fact::ForAll(..) => polynomials = [FAR, -FAR].map(Poly::constant).into(),
        // Just past the root of the other unknowns' coefficient, as the greedy choice of a unit fraction is.
        Fact::Zero(p) => {
            let others = unknowns(p).into_iter().filter(|other| *other != var);
            let leading =
                others.fold(p.clone(), |p, other| p.coefficients_in(other).pop().unwrap_or_default());
            let mut named = system.clone();
            if let [rest, slope] = &leading.coefficients_in(var)[..]
                && let root = named.floor(&-rest, slope, budget)?
                && named.terms.len() == system.terms.len()
            {
                polynomials.extend((1..=width).map(|step| root.plus(step)));
            }
            // In several variables, the terms that the slope divides: `k t` for `4/(4k t - k - t)`.
            if let [rest, slope] = &leading.coefficients_in(var)[..]
                && let Some(slope) = slope.as_constant().filter(|_| named.terms.len() > system.terms.len())
            {
                let exact = rest.terms().iter().filter(|(m, c)| m.degree() > 0 && c.is_multiple_of(&slope));
                let root = Poly::from_terms(exact.cloned()).divided(&-slope);
                polynomials.extend((root.degree() > 1).then_some(root));
            }
            let known = known_part(p);
            if known.degree() > 0 && p.coefficients_in(var)[0] == known {
                polynomials.extend(polynomial_divisors(context, &known)?.into_iter().take(4 * width));
            }
        }
        _ => {}
    }
    found.extend(polynomials.into_iter().map(|value| (system.clone(), value)));
    Ok(found)
}

/// The branch's variables and the written factors, and then their neighbours, sums and products.
fn simple_terms(context: &Context, count: usize) -> TacticResult<Vec<Poly>> {
    let own = context.own_variables();
    let variables = (0..own).chain((own..context.branch.variables).rev()).take(count).map(Poly::variable);
    let mut terms: Vec<Poly> = Vec::new();
    let add = |terms: &mut Vec<Poly>, new: Poly| {
        terms.extend((new.degree() > 0 && terms.len() < count && !terms.contains(&new)).then_some(new))
    };
    for written in variables.chain(context.environment.hints.factors.iter().rev().cloned()) {
        add(&mut terms, context.substituted(&written)?);
    }
    context.budget.spend((8 * count + terms.len().pow(2) * 32) as u64)?;
    let atoms = terms.clone();
    for x in &atoms {
        [x.plus(1), x.plus(-1), x + x, -x, (x + x).plus(1)].into_iter().for_each(|new| add(&mut terms, new));
    }
    for (i, x) in atoms.iter().enumerate() {
        for y in &atoms[..=i] {
            let product = x.times(y, &context.budget)?;
            [x + y, x - y, y - x, &product + x, product].into_iter().for_each(|new| add(&mut terms, new));
        }
    }
    Ok(terms)
}
