//! Puts terms into a "for all": witnesses for a negated `exists`, and instances of hypotheses and lemmas.
//!
//! To prove `exists k such that n = 2k or n = 2k + 1`, the candidates are `floor(n/2)` and `floor((n - 1)/2)`.
//! Each is tried alone, and then all together, which leaves the choice between them to the case splits.

use std::collections::{BTreeMap, BTreeSet};

use super::learn::learn_signs;
use super::propagate::propagate;
use crate::prove::ground::atoms;

use super::residues::split_modulo;
use super::resolution::use_law;
use super::values::{name_gcd, name_value, skip_repeated_gcds};
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::{Assertion, Step};
use crate::kernel::claim::Function;
use crate::kernel::fact::{FIRST_BOUND, Fact};
use crate::kernel::law::Law;
use crate::kernel::poly::Poly;
use crate::prove::candidates::{Candidate, FIRST_PLACEHOLDER, NamedTerm, TermKind, candidates, draw_probes};
use crate::prove::context::{Context, Refute, TacticResult};
use crate::prove::method::Method;
use crate::prove::schedule;
use crate::prove::schedule::Effort;

/// How many candidates for one quantifier are tried alone, by effort.
const MOST_ALONE: [usize; 3] = [2, 6, 16];
/// How many are put in together, unless they are all the members of a finite range.
const MOST_TOGETHER: [usize; 3] = [4, 8, 16];

/// Closes if the branch is refuted with some instances: by `quickly`, or else by `thoroughly`.
pub fn instantiate(
    context: &mut Context,
    effort: Effort,
    quickly: Refute,
    thoroughly: Refute,
) -> TacticResult {
    let mut quantifiers: Vec<usize> = context.universals.iter().rev().copied().collect();
    quantifiers.retain(|&fact| context.instantiations_left > 0 && context.is_for_all(fact));
    if !quantifiers.is_empty() && context.environment.witnesses.is_none() {
        learn_signs_of_quotients(context)?;
    }
    // Without the goal's quantifier the facts have no solution, if the claim is true.
    let is_probed = |&fact: &usize| context.is_from_goal(fact) && needs_probes(context, fact);
    let probes = if effort > Effort::Light && quantifiers.iter().any(is_probed) {
        draw_probes(context, context.share(effort.pick(schedule::PROBES)).min(context.budget.left() / 8))?
    } else {
        vec![]
    };
    let mut found = Vec::new();
    for &fact in &quantifiers {
        context.note(Method::Instances);
        let probes = if context.is_from_goal(fact) { &probes[..] } else { &[] };
        found.push((fact, candidates(context, &context.branch.facts[fact], probes, effort)?));
    }
    found.retain(|(_, candidates)| !candidates.is_empty());
    let mut choices: Vec<Vec<(usize, &Candidate)>> = Vec::new();
    let mut pairs: Vec<Vec<(usize, &Candidate)>> = Vec::new();
    let mut together: Vec<Vec<(usize, &Candidate)>> = Vec::new();
    for (fact, candidates) in &found {
        let alone = candidates.iter().filter(|one| !one.fails_a_probe || quantifiers.len() > 1);
        choices.extend(alone.take(effort.pick(MOST_ALONE)).map(|one| vec![(*fact, one)]));
        // Where none serves alone, two often do, and the cases of the others would use up the steps.
        if let [best, next, _, ..] = &candidates[..]
            && best.fails_a_probe
        {
            pairs.push(vec![(*fact, best), (*fact, next)]);
        }
        let needed =
            candidates.iter().enumerate().filter(|(i, one)| *i < effort.pick(MOST_TOGETHER) || !one.is_guess);
        together.push(needed.map(|(_, one)| (*fact, one)).collect());
    }
    choices.sort_by_key(|choice| choice[0].1.rank());
    // The goal's witness may depend on what the instances of hypotheses and lemmas open.
    let given = together.iter().flatten().filter(|(fact, _)| !context.is_from_goal(*fact)).copied().collect();
    together.extend([given, together.concat()]);
    let mut seen = BTreeSet::new();
    together.retain(|group| {
        group.len() > 1 && seen.insert(group.iter().map(|(fact, _)| *fact).collect::<Vec<_>>())
    });
    // Only the most promising candidate is worth a try before the groups.
    let first = choices.len().min(1);
    choices.splice(first..first, [pairs, together].concat());
    for choice in &choices {
        try_instances(context, choice, context.share(schedule::QUICK_INSTANCE), quickly)?;
    }
    for choice in choices.iter().filter(|_| effort > Effort::Light) {
        let values: Vec<&Poly> = choice.iter().flat_map(|(_, one)| &one.values).collect();
        if context.is_new(Method::Instances, &[&[&Poly::constant(choice[0].0)], &values[..]].concat()) {
            let is_likely = matches!(choice[..], [(_, only)] if only.is_likely);
            let share = effort.pick(if is_likely { schedule::LIKELY_INSTANCE } else { schedule::INSTANCE });
            try_instances(context, choice, context.share(share), thoroughly)?;
        }
    }
    Ok(())
}

/// A witness is often a multiple of the `k` in some `n = d k`, and has to be positive.
fn learn_signs_of_quotients(context: &mut Context) -> TacticResult {
    let mut unsigned = Vec::new();
    for var in context.own_variables()..context.branch.variables {
        let is_free = !context.equations.is_solved(var) && context.bounds.of_variable(var).is_none();
        if is_free && context.is_new(Method::Linear, &[&Poly::variable(var)]) {
            unsigned.push(Poly::variable(var));
        }
    }
    learn_signs(context, &unsigned, &[], Effort::Light).map(drop)
}

/// With no equations and no number theory, expanding a polynomial tells as much as probes would.
fn needs_probes(context: &Context, fact: usize) -> bool {
    let is_gcd_or_prime =
        |atom| matches!(atom, &Fact::Value(Function::Gcd, ..) | Fact::Prime(_) | Fact::NotPrime(_));
    !context.equations.generators.is_empty()
        || atoms(&context.branch.facts[fact]).into_iter().any(is_gcd_or_prime)
}

fn try_instances(
    context: &mut Context,
    choice: &[(usize, &Candidate)],
    steps: u64,
    refute: Refute,
) -> TacticResult {
    context.try_to_close(steps, |trial| {
        trial.instantiations_left -= 1;
        trial.universals.retain(|fact| choice.iter().all(|(chosen, _)| chosen != fact));
        let mut named = BTreeMap::new();
        // The newest "or" is split first, and should be the best candidate's.
        for (fact, candidate) in choice.iter().rev() {
            add_instance(trial, *fact, candidate, &mut named, refute)?;
        }
        refute(trial)
    })
}

/// Names the candidate's terms by variables, and puts it in. `named` holds those that have one already.
fn add_instance(
    context: &mut Context,
    fact: usize,
    candidate: &Candidate,
    named: &mut BTreeMap<NamedTerm, Poly>,
    refute: Refute,
) -> TacticResult {
    let mut variables = BTreeMap::new();
    for (placeholder, NamedTerm { kind, arguments: [a, b] }) in (FIRST_PLACEHOLDER..).zip(&candidate.terms) {
        let arguments =
            [a.substitute(&variables, &context.budget)?, b.substitute(&variables, &context.budget)?];
        let term = NamedTerm { kind: *kind, arguments };
        if !named.contains_key(&term) {
            let Some(variable) = name_term(context, &term, refute)? else { return Ok(()) };
            named.insert(term.clone(), variable);
        }
        variables.insert(placeholder, named[&term].clone());
    }
    let values = candidate.values.iter().map(|value| value.substitute(&variables, &context.budget));
    let values = values.collect::<Result<_, _>>()?;
    context.add(Step::Instance { fact, values })?;
    skip_repeated_gcds(context)
}

fn name_term(
    context: &mut Context,
    NamedTerm { kind, arguments }: &NamedTerm,
    refute: Refute,
) -> TacticResult<Option<Poly>> {
    let ([a, b], fresh) = (arguments.clone(), Poly::variable(context.branch.variables));
    match kind {
        TermKind::PrimeFactor => {
            // The law opens the prime, and then its cofactor.
            if !use_law(context, Law::PrimeFactor(a))? {
                return Ok(None);
            }
            let [prime, cofactor] = [2, 1].map(|back| Poly::variable(context.branch.variables - back));
            propagate(context)?;
            return learn_signs(context, &[cofactor], &[], Effort::Normal).map(|_| Some(prime));
        }
        TermKind::Gcd => return Ok(name_gcd(context, [a, b])?.into_iter().next()),
        TermKind::Cofactor(place) => return Ok(name_gcd(context, [a, b])?.into_iter().nth(1 + place)),
        // Rounding sees through a linear quotient by a constant. Any other is better known to be exact.
        TermKind::Quotient if a.degree() > 1 || b.degree() > 0 => {
            if let Some(known) = known_quotient(context, &a, &b)? {
                return Ok(Some(known));
            }
            let exact = context.attempt(context.budget.left() / 2, |trial| {
                trial.lemma(Assertion::Divides(b.clone(), a.clone()), refute)
            })?;
            if exact.flatten().is_some() {
                return Ok(Some(fresh));
            }
        }
        TermKind::Quotient | TermKind::Floor => {}
    }
    Ok(Some(name_value(context, Function::FloorQuotient, [a, b])?.value))
}

/// `a/b` as a polynomial, if the branch has it already. A new variable for it would bring a new equation.
fn known_quotient(context: &Context, a: &Poly, b: &Poly) -> TacticResult<Option<Poly>> {
    let (mut a, mut b, budget) = (context.substituted(a)?, context.substituted(b)?, &*context.budget);
    for var in b.variables().into_iter().map(Poly::variable) {
        if let Some(both) = a.exact_quotient(&var, budget)?.zip(b.exact_quotient(&var, budget)?) {
            (a, b) = both;
        }
    }
    Ok(a.exact_quotient(&b, budget)?
        .map_or_else(|| context.equations.quotient(&a, &b, budget), |exact| Ok(Some(exact)))?)
}

/// Splits a variable of the goal's quantifier modulo 2 or 3, in case each residue has a witness of its own.
pub fn split_for_witnesses(context: &mut Context, refute: Refute) -> TacticResult {
    let goal = context.of_goal(&context.universals).into_iter().rfind(|&fact| context.is_for_all(fact));
    let Some(fact) = goal.filter(|_| context.instantiations_left > 0) else { return Ok(()) };
    let mut free = BTreeSet::new();
    for p in context.branch.facts[fact].polynomials() {
        free.extend(context.substituted(p)?.variables().range(..FIRST_BOUND).copied());
    }
    let Some(&var) = free.first() else { return Ok(()) };
    for (turn, prime) in [2, 3, 2].into_iter().enumerate() {
        if context.is_new(Method::Residues, &[&Poly::constant(fact), &Poly::constant(turn)]) {
            return split_modulo(context, Poly::variable(var), prime, refute).map(drop);
        }
    }
    Ok(())
}
