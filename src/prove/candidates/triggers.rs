//! Matches a literal that has unknowns with a fact of the same kind on the branch (E-matching).
//!
//! A lemma `6 | x^3 - x` is refuted by an `x` at which 6 does not divide `x^3 - x`. If the branch says so of
//! `(n + 1)^3 - (n + 1)`, the two polynomials are set equal.

use super::constraints::{Constraints, has_unknown, unknowns};
use super::equations::as_unit_fractions;
use crate::algebra::multivariate::Algebra;
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::prove::atoms::{Indivisible, applications, indivisibles, known_primes};
use crate::prove::context::{Context, TacticResult};

/// For each match, the system with its equations in place of the literal.
pub fn match_literals(context: &Context, system: &Constraints) -> TacticResult<Vec<Constraints>> {
    let (budget, mut found) = (&*context.budget, Vec::new());
    for (index, literal) in system.literals.iter().enumerate() {
        let mut rest = system.without(index).guessed();
        let mut matches: Vec<Vec<Poly>> = Vec::new();
        match literal {
            Fact::NotDivides(d, n) => {
                for Indivisible { divisor, value, .. } in indivisibles(context)? {
                    matches.extend([n - &value, n + &value].map(|same| vec![d - &divisor, same]));
                }
            }
            Fact::Prime(p) => {
                matches.extend(known_primes(context)?.into_iter().map(|(_, known)| vec![p - &known]))
            }
            Fact::NonZero(p) => {
                for fact in context.of_goal(&context.nonzero) {
                    let known = context.substituted_fact(fact)?;
                    matches.extend([vec![p - &known], vec![p + &known]]);
                }
            }
            Fact::NonNegative(p) if p.degree() > 1 && unknowns(p).len() == 1 => {
                for fact in context.of_goal(&context.unrounded) {
                    matches.push(vec![p - &context.substituted_fact(fact)?]);
                }
            }
            Fact::Value(function, arguments, value) if arguments.iter().any(has_unknown) => {
                for known in applications(context)?.into_iter().filter(|known| known.function == *function) {
                    let ([a, b], known) = (&known.arguments, context.substituted(&known.value)?);
                    matches.push(vec![&arguments[0] - a, &arguments[1] - b, value - &known]);
                }
            }
            // A sum of unit fractions for r/a gives one for each r/(m a).
            Fact::ForAll(..) => {
                let Some([r, a]) = unsolvable_fraction(literal) else { continue };
                let multiplier = rest.fresh();
                rest.literals.push(Fact::positive(&multiplier));
                let universals = context.universals.iter().map(|&fact| &*context.branch.facts[fact]);
                for [wanted_r, wanted_a] in universals.filter_map(unsolvable_fraction) {
                    if a.as_variable().is_some() && has_unknown(&a) && r == context.substituted(&wanted_r)? {
                        let divides = Fact::Divides(a.clone(), context.substituted(&wanted_a)?);
                        found.push(system.without(index).guessed().with([divides]));
                        continue;
                    }
                    let scaled =
                        a.times(&multiplier, budget)?.times(&context.substituted(&wanted_r)?, budget)?;
                    matches.push(vec![&scaled - &r.times(&context.substituted(&wanted_a)?, budget)?]);
                }
            }
            _ => {}
        }
        found.extend(
            matches.into_iter().map(|equal| rest.with(equal.into_iter().map(|p| Fact::Zero(p.primitive())))),
        );
    }
    Ok(found)
}

/// `[r, a]`, if the fact says that no denominators of some kind add up to `r/a`.
fn unsolvable_fraction(fact: &Fact) -> Option<[Poly; 2]> {
    let Fact::ForAll(vars, body) = fact else { return None };
    body.polynomials().into_iter().find_map(|p| as_unit_fractions(p, vars))
}
