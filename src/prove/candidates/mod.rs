//! Finds terms to put into a "for all", by solving the conditions under which its body would be false.
//!
//! For `exists 0 <= x < m such that m | a x - 1` on a branch with `a u + m v = 1`, the equation
//! `a x - 1 = m k` has the solutions `x = u + m t`, and the lower bound then gives `t = -floor(u/m)`.
//! Nothing is proved here: a wrong candidate only wastes steps.

use std::collections::BTreeMap;

use crate::algebra::multivariate::Algebra;
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::prove::context::{Context, TacticResult};
use crate::prove::ground::{self, Model, variables};
use crate::prove::schedule;
use crate::prove::schedule::Effort;
use constraints::{Constraints, as_linear, has_unknown, unknowns};
use equations::{solve_linear_equation, solve_nonlinear_equation};
use guesses::guess_unknown;
use likely::likely_values;
use simplify::simplified;
use triggers::match_literals;

mod constraints;
mod denominators;
mod equations;
mod guesses;
mod likely;
mod probes;
mod simplify;
mod triggers;

pub use constraints::{FIRST_PLACEHOLDER, NamedTerm, TermKind};
pub use probes::draw as draw_probes;

/// The search widens until a candidate plainly meets all conditions. A greater effort goes further down the list.
const WIDTHS: [usize; 4] = [2, 6, 16, 64];
/// Enough for a whole finite range beside the guesses. Only the best few get a proof.
const MOST_CANDIDATES: usize = 300;
/// Once there are this many, a guess that fails at a probe is dropped.
const MOST_FAILING: usize = 40;
/// A wrong candidate seldom serves at so many.
const CONVINCING_PROBES: usize = 5;

pub struct Candidate {
    /// For each variable of the quantifier, in the branch's variables and the terms' placeholders.
    pub values: Vec<Poly>,
    pub terms: Vec<NamedTerm>,
    /// How many of the conditions are not plainly met.
    pub unproved: usize,
    /// If not, it is one of a finite set of which some member serves if any value does.
    pub is_guess: bool,
    /// It fails at a probe, so it can serve only together with others.
    pub fails_a_probe: bool,
    /// It serves at enough probes to be very likely right.
    pub is_likely: bool,
}

impl Candidate {
    /// The least is the most promising.
    pub fn rank(&self) -> (bool, usize) {
        (self.fails_a_probe, self.unproved)
    }
}

/// For a "for all", by their rank.
pub fn candidates(
    context: &Context,
    fact: &Fact,
    probes: &[Model],
    effort: Effort,
) -> TacticResult<Vec<Candidate>> {
    let Fact::ForAll(vars, body) = fact else { return Ok(vec![]) };
    let mut solved = BTreeMap::new();
    for var in variables(body).into_iter().filter(|&var| context.equations.is_solved(var)) {
        solved.insert(var, context.substituted(&Poly::variable(var))?);
    }
    let system =
        Constraints::refuting(vars, &body.substitute(&solved, &context.budget)?, probes, &context.budget)?;
    let mut search = InstanceSearch { width: WIDTHS[0], found: Vec::new() };
    context.copy()?.attempt(context.share(effort.pick(schedule::CANDIDATES)), |trial| {
        likely_values(trial, fact, &system)?.into_iter().try_for_each(|start| search.solve(trial, start))?;
        // A likely value outranks the general search's, however many conditions it leaves to the proof.
        for likely in &mut search.found {
            likely.unproved = likely.unproved.min(1 + usize::from(likely.fails_a_probe));
        }
        WIDTHS[..effort.pick([1, 3, 4])].iter().try_for_each(|&width| {
            search.width = width;
            search.solve(trial, system.clone())
        })
    })?;
    search.found.sort_by_key(Candidate::rank);
    Ok(search.found)
}

struct InstanceSearch {
    width: usize,
    found: Vec<Candidate>,
}

impl InstanceSearch {
    fn solve(&mut self, context: &Context, system: Constraints) -> TacticResult {
        if self.found.len() >= MOST_CANDIDATES || self.found.last().is_some_and(|last| last.unproved == 0) {
            return Ok(());
        }
        context.budget.spend(32 + 16 * system.literals.len() as u64)?;
        let Some(system) = simplified(context, system)? else { return Ok(()) };
        if system.fails_a_probe && system.is_guess && self.found.len() >= MOST_FAILING {
            return Ok(());
        }
        if let Some(next) = self.narrowed(context, &system)? {
            return next.into_iter().try_for_each(|next| self.solve(context, next));
        }
        let Constraints { values, terms, unproved, is_guess, fails_a_probe, literals, probes, .. } = system;
        let is_likely = !fails_a_probe && literals.is_empty() && probes.len() >= CONVINCING_PROBES;
        let new = Candidate {
            values,
            terms,
            unproved: unproved + literals.len(),
            is_guess,
            fails_a_probe,
            is_likely,
        };
        match self.found.iter().position(|old| (&old.values, &old.terms) == (&new.values, &new.terms)) {
            Some(old) if self.found[old].rank() <= new.rank() => self.found[old].is_guess &= is_guess,
            old => {
                old.map(|old| self.found.remove(old));
                self.found.push(new);
            }
        }
        Ok(())
    }

    /// Systems with fewer unknowns or simpler literals. `None` if the quantifier's variables have values.
    fn narrowed(&self, context: &Context, system: &Constraints) -> TacticResult<Option<Vec<Constraints>>> {
        let equations = || ground::equations(&system.literals);
        let Some(wanted) = system.values.iter().flat_map(unknowns).next() else {
            // An auxiliary variable that stands alone may still show a literal to be false.
            let alone = equations().find(|p| {
                p.lone_variables().iter().any(|(var, c)| c.bits() == 1 && unknowns(p).contains(var))
            });
            return alone.map_or(Ok(None), |p| solve_linear_equation(context, system, p));
        };
        for p in equations() {
            if let Some(next) = solve_linear_equation(context, system, p)? {
                return Ok(Some(next));
            }
        }
        for (index, literal) in system.literals.iter().enumerate() {
            let mut rest = system.without(index);
            match literal {
                Fact::Divides(d, n) if !has_unknown(d) && as_linear(n).is_some() => {
                    let equation = Fact::Zero(n - &d.times(&rest.fresh(), &context.budget)?);
                    let solvable = rest.with([equation.clone()]);
                    if let Some(next) = solve_linear_equation(context, &solvable, equation.polynomials()[0])?
                    {
                        return Ok(Some(next));
                    }
                }
                Fact::Or(sides) => {
                    // Each side may serve at some of the probes.
                    rest.probes = [].into();
                    return Ok(Some(sides.iter().map(|side| rest.with([side.clone()])).collect()));
                }
                _ => {}
            }
        }
        let mut next = Vec::new();
        for p in equations() {
            if let Some(solved) = solve_nonlinear_equation(context, system, p)? {
                // The branch's equations may allow solutions that are no identities, and probes find those.
                if system.probes.is_empty() || p.variables().len() == unknowns(p).len() {
                    return Ok(Some(solved));
                }
                next = solved;
                break;
            }
        }
        next.extend(match_literals(context, system)?);
        next.extend(guess_unknown(context, system, wanted, self.width)?);
        Ok(Some(next))
    }
}
