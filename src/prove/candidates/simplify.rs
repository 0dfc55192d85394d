//! What a branch shows at once of the literals of a system, with no proof.
//!
//! Where `n >= 2`, the literal `n - 1 >= 0` is dropped, `1 - n >= 0` ends the system, and `n - 5 >= 0` is
//! set aside as unproved.

use super::constraints::{Constraints, has_unknown};
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::Spent;
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::prove::atoms::{LONGEST_POWER, applications, indivisibles, known_primes};
use crate::prove::context::{Context, TacticResult};
use crate::prove::ground::{function_at, truth_at};

/// The system without the literals that have no unknown left. `None` if one of them is plainly false.
pub fn simplified(context: &Context, mut system: Constraints) -> TacticResult<Option<Constraints>> {
    let budget = &*context.budget;
    let mut index = 0;
    while index < system.literals.len() {
        budget.spend(8)?;
        let is_open = system.literals[index].polynomials().into_iter().any(has_unknown);
        if let Fact::Value(function, arguments, value) = &system.literals[index]
            && let Some(value_there) = value_at(context, *function, arguments)?
        {
            system.literals[index] = Fact::Zero(value - &value_there);
            continue;
        }
        // An instance with a quantifier left in it is useful as a new fact even where it is true, so probes cannot
        // judge it.
        if matches!(system.literals[index], Fact::ForAll(..)) {
            (system.probes, system.fails_a_probe) = ([].into(), false);
        }
        match &system.literals[index] {
            Fact::And(_) | Fact::Exists(..) => match system.literals.remove(index) {
                Fact::Exists(vars, body) => drop(system.open(&vars, &body, budget)?),
                Fact::And(parts) => drop(system.literals.splice(index..index, parts)),
                _ => {}
            },
            _ if is_open => index += 1,
            literal => {
                let probed = system.holds_at_probes(literal, budget)?;
                // A guess that leaves an equation unsolved is wrong, unless it holds at the probes.
                let must_be_plain =
                    system.is_guess && matches!(literal, Fact::Zero(_)) && probed != Some(true);
                match truth(context, literal)? {
                    Some(true) => {}
                    None if !must_be_plain => system.unproved += 1,
                    _ => return Ok(None),
                }
                system.fails_a_probe |= probed == Some(false);
                system.literals.remove(index);
            }
        }
    }
    Ok(Some(system))
}

/// The value of a function at constants, or at arguments where the branch has named it.
fn value_at(context: &Context, function: Function, arguments: &[Poly; 2]) -> TacticResult<Option<Poly>> {
    if arguments.iter().any(has_unknown) {
        return Ok(None);
    }
    if let [Some(a), Some(b)] = arguments.each_ref().map(Poly::as_constant) {
        return Ok(function_at(function, &[a, b], LONGEST_POWER, &context.budget)?.map(Poly::constant));
    }
    let named = applications(context)?
        .into_iter()
        .find(|one| (one.function, &one.arguments) == (function, arguments));
    Ok(named.map(|one| context.substituted(&one.value)).transpose()?)
}

/// `None` if it is not plain either way.
fn truth(context: &Context, fact: &Fact) -> TacticResult<Option<bool>> {
    let budget = &*context.budget;
    let reaches = |p: &Poly, least| context.at_least(p, least).map(|bound| bound.is_some());
    let is_same = |p: &Poly, q: &Poly| p == q || *p == -q;
    let verdict = |holds: bool, fails: bool| (holds || fails).then_some(holds);
    Ok(match fact {
        Fact::NonNegative(p) => verdict(reaches(p, 0)?, reaches(&-p, 1)?),
        Fact::Zero(p) => {
            let mut is_nonzero = reaches(p, 1)? || reaches(&-p, 1)?;
            for &known in &context.nonzero {
                is_nonzero = is_nonzero || is_same(&context.substituted_fact(known)?, p);
            }
            verdict(context.normal_form(p)?.is_zero(), is_nonzero)
        }
        Fact::Divides(d, n) => {
            let rest = n.varying_part();
            let divides = |n: &Poly| Ok::<_, Spent>(n.is_zero() || n.exact_quotient(d, budget)?.is_some());
            let holds = divides(n)? || context.equations.quotient(n, d, budget)?.is_some();
            let is_denied =
                indivisibles(context)?.iter().any(|one| is_same(&one.divisor, d) && is_same(&one.value, n));
            verdict(holds, is_denied || (d.degree() == 0 && divides(&rest)?))
        }
        Fact::Prime(p) => match p.as_constant() {
            Some(p) => truth_at(fact, &[p], budget)?,
            None => known_primes(context)?.iter().any(|(_, known)| known == p).then_some(true),
        },
        Fact::NonZero(_) | Fact::NotDivides(..) | Fact::NotPrime(_) => {
            truth(context, &fact.negated())?.map(|holds| !holds)
        }
        Fact::Or(parts) | Fact::And(parts) => {
            let decisive = matches!(fact, Fact::Or(_));
            let parts = parts.iter().map(|part| truth(context, part)).collect::<TacticResult<Vec<_>>>()?;
            if parts.contains(&Some(decisive)) {
                Some(decisive)
            } else {
                (!parts.contains(&None)).then_some(!decisive)
            }
        }
        Fact::Value(..) | Fact::Exists(..) | Fact::ForAll(..) => None,
    })
}
