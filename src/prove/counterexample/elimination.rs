//! Takes out of a fact what is constant, and the quantifiers that are easy to do without.
//!
//! "Some `k >= 1` has `n + k = 10`" becomes `10 - n >= 1`, and "`k` divides `n` for all `k` from 2 to 4"
//! becomes three atoms. The result only steers a search.

use std::collections::BTreeSet;

use num_traits::{One, Signed, ToPrimitive};

use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::fact::{FIRST_BOUND, Fact};
use crate::kernel::poly::{Poly, Var};
use crate::prove::ground::{truth_at, variables};

/// A quantifier over at most so many constants is written out.
const LONGEST_UNROLLED: i64 = 64;

/// Guesses the truth of a quantifier that has no free variable.
pub type Judge<'a> = dyn Fn(&Fact) -> Result<bool, Spent> + 'a;

fn constant(truth: bool) -> Fact {
    if truth { Fact::TRUE } else { Fact::Or(vec![]) }
}

/// Unlike the kernel's negation, it keeps the values of functions, which exist whatever else is true.
pub fn negated(fact: &Fact) -> Fact {
    match fact {
        Fact::And(parts) => Fact::Or(parts.iter().map(negated).collect()),
        Fact::Or(parts) => Fact::And(parts.iter().map(negated).collect()),
        Fact::ForAll(vars, body) => Fact::Exists(vars.clone(), Box::new(negated(body))),
        Fact::Exists(vars, body) => {
            let defines = |part: &&Fact| matches!(part, Fact::Value(_, _, v) if v.as_variable().is_some_and(|v| vars.contains(&v)));
            let (values, rest): (Vec<&Fact>, Vec<&Fact>) = conjuncts(body).iter().partition(defines);
            if values.len() < vars.len() {
                return Fact::ForAll(vars.clone(), Box::new(negated(body)));
            }
            let fails = Fact::Or(rest.into_iter().map(negated).collect());
            Fact::Exists(vars.clone(), Box::new(Fact::all(values.into_iter().cloned().chain([fails]))))
        }
        Fact::Value(..) => constant(false),
        atom => atom.negated(),
    }
}

fn conjuncts(fact: &Fact) -> &[Fact] {
    if let Fact::And(parts) = fact { parts } else { std::slice::from_ref(fact) }
}

pub fn simplified(fact: &Fact, judge: &Judge, budget: &Budget) -> Result<Fact, Spent> {
    budget.spend(2)?;
    Ok(match fact {
        Fact::And(parts) | Fact::Or(parts) => {
            let is_and = matches!(fact, Fact::And(_));
            let mut kept = Vec::new();
            for part in parts {
                match simplified(part, judge, budget)? {
                    decisive if decisive == constant(!is_and) => return Ok(decisive),
                    part => kept.push(part),
                }
            }
            if is_and { Fact::all(kept) } else { Fact::any(kept) }
        }
        Fact::Exists(..) | Fact::ForAll(..) if free_variables(fact).is_empty() => constant(judge(fact)?),
        Fact::Exists(vars, body) => eliminated(vars, simplified(body, judge, budget)?, judge, budget)?,
        Fact::ForAll(..) => negated(&simplified(&negated(fact), judge, budget)?),
        Fact::Value(function, arguments, value) => match arguments.each_ref().map(Poly::as_constant) {
            [Some(a), Some(b)] => {
                simplified(&Fact::Zero(value.plus(-function.integer_value(&[a, b], budget)?)), judge, budget)?
            }
            _ => fact.clone(),
        },
        atom => match atom.polynomials().into_iter().map(Poly::as_constant).collect::<Option<Vec<_>>>() {
            Some(values) => constant(truth_at(atom, &values, budget)? == Some(true)),
            None => atom.clone(),
        },
    })
}

/// Those that no quantifier inside the fact binds.
fn free_variables(fact: &Fact) -> BTreeSet<Var> {
    match fact {
        Fact::And(parts) | Fact::Or(parts) => parts.iter().flat_map(free_variables).collect(),
        Fact::Exists(vars, body) | Fact::ForAll(vars, body) => {
            free_variables(body).into_iter().filter(|var| !vars.contains(var)).collect()
        }
        atom => variables(atom),
    }
}

/// "There are values of `vars` with this body", with one of them taken out if that is easy.
fn eliminated(vars: &[Var], body: Fact, judge: &Judge, budget: &Budget) -> Result<Fact, Spent> {
    let mentioned = free_variables(&body);
    let vars: Vec<Var> = vars.iter().copied().filter(|var| mentioned.contains(var)).collect();
    if vars.is_empty() {
        return Ok(body);
    }
    let parts = conjuncts(&body);
    if let (&[k], [Fact::Zero(p)]) = (&vars[..], parts)
        && let [value, divisor] = &p.coefficients_in(k)[..]
    {
        return simplified(&Fact::Divides(divisor.clone(), value.clone()), judge, budget);
    }
    for &var in &vars {
        let Some(values) = possible_values(parts, var) else { continue };
        let rest: Vec<Var> = vars.iter().copied().filter(|other| *other != var).collect();
        let with = |value: Poly| {
            Ok(Fact::Exists(rest.clone(), Box::new(body.substitute(&[(var, value)].into(), budget)?)))
        };
        let cases = values.into_iter().map(with).collect::<Result<_, Spent>>()?;
        return simplified(&Fact::Or(cases), judge, budget);
    }
    Ok(Fact::Exists(vars, Box::new(body)))
}

/// The one value that an equation leaves the variable, or the few that constant bounds do.
fn possible_values(conjuncts: &[Fact], var: Var) -> Option<Vec<Poly>> {
    let (mut lower, mut upper) = (None, None);
    for fact in conjuncts {
        let (Fact::Zero(p) | Fact::NonNegative(p)) = fact else { continue };
        let [rest, slope] = &p.coefficients_in(var)[..] else { continue };
        let Some(slope) = slope.as_constant().filter(|slope| slope.magnitude().is_one()) else { continue };
        let value = rest.scaled(&-&slope);
        match fact {
            // A bound variable could be captured where the value is put.
            Fact::Zero(_) if value.variables().iter().all(|other| *other < FIRST_BOUND) => {
                return Some(vec![value]);
            }
            Fact::NonNegative(_) if slope.is_positive() => lower = value.as_constant().or(lower),
            Fact::NonNegative(_) => upper = value.as_constant().or(upper),
            _ => {}
        }
    }
    let (lower, upper) = lower.zip(upper)?;
    let width = (upper - &lower).to_i64().filter(|width| *width < LONGEST_UNROLLED)?;
    Some((0..=width).map(|step| Poly::constant(&lower + step)).collect())
}
