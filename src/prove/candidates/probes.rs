//! Points of a branch, at which a candidate is tried before any proof is.
//!
//! On a branch with `n = u k` and `u + 1 = m w`, one probe is `n = 6, u = 3, k = 2, m = 2, w = 2`. A witness
//! must serve at every probe, and a wrong guess mostly fails at the first. Probes are drawn from a fixed
//! seed: some variables take small values, and the equations give the others.

use std::collections::BTreeSet;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::multivariate::Algebra;
use crate::algebra::share::within;
use crate::algebra::terms::degree_in;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::fact::Fact;
use crate::kernel::poly::{Poly, Var};
use crate::prove::atoms::gcd_cofactors;
use crate::prove::context::Context;
use crate::prove::ground::{Model, function_at, truth_at, variables};

/// A wrong witness hardly ever serves at so many points.
const MOST_PROBES: usize = 16;
/// How many values a variable may take, by turns. Narrow ranges meet more equations by chance, and wide
/// ones tell more terms apart.
const SPREADS: [u32; 4] = [12, 6, 24, 4];
/// Longer facts are derived from shorter ones, so they hold anyway.
const MOST_TERMS: usize = 24;
/// A probe with a larger value would make every test dear.
const MOST_BITS: u64 = 256;

/// Values of all variables that meet the facts, but for the quantified ones. There may be none.
pub fn draw(context: &Context, steps: u64) -> Result<Vec<Model>, Spent> {
    let mut found = Vec::new();
    let _ = within(&context.budget, steps, |budget| -> Result<(), Spent> {
        let (sampler, mut rng) = (ProbeSampler::new(context, budget)?, Rng::with_seed(0));
        let known = context.environment.points.borrow();
        let mut starts = known.iter().rev().take(MOST_PROBES / 3);
        for spread in SPREADS.into_iter().cycle() {
            let start = starts.next().map(|point| (0..).zip(point.iter().cloned()).collect());
            let probe = sampler.complete(start.unwrap_or_default(), spread, &mut rng)?;
            found.extend(probe.filter(|new| !found.contains(new)));
            if found.len() == MOST_PROBES {
                break;
            }
        }
        Ok(())
    })?;
    Ok(found)
}

/// `None` if the fact has a quantifier, or a variable with no value.
pub fn holds_at(fact: &Fact, probe: &Model, budget: &Budget) -> Result<Option<bool>, Spent> {
    if let Fact::And(parts) | Fact::Or(parts) = fact {
        let (decisive, mut is_clear) = (matches!(fact, Fact::Or(_)), true);
        for part in parts {
            match holds_at(part, probe, budget)? {
                Some(holds) if holds == decisive => return Ok(Some(decisive)),
                holds => is_clear &= holds.is_some(),
            }
        }
        return Ok(is_clear.then_some(!decisive));
    }
    let mut values = Vec::new();
    for p in fact.polynomials() {
        let Some(value) = value_at(p, probe, budget)? else { return Ok(None) };
        values.push(value);
    }
    if let (Fact::Value(function, ..), [a, b, value]) = (fact, &values[..]) {
        return Ok(
            function_at(*function, &[a.clone(), b.clone()], MOST_BITS, budget)?.map(|right| right == *value)
        );
    }
    truth_at(fact, &values, budget)
}

pub fn value_at(p: &Poly, probe: &Model, budget: &Budget) -> Result<Option<BigInt>, Spent> {
    budget.spend(1 + p.size())?;
    Ok(if is_huge(p) { None } else { p.value_at(|var| probe.get(&var)) })
}

fn is_huge(p: &Poly) -> bool {
    p.degree().max(p.bits()) > MOST_BITS
}

struct ProbeSampler<'a, 'c> {
    context: &'a Context<'c>,
    budget: &'a Budget,
    /// Each with its free variables.
    facts: Vec<(&'a Fact, Vec<Var>)>,
    /// The values of functions, and the cofactors that come with a `gcd`. They are solved for, never drawn.
    computed: BTreeSet<Var>,
}

/// What a fact does to a probe that is being drawn.
enum Effect {
    Waits,
    Holds,
    Fails,
}

impl<'a, 'c> ProbeSampler<'a, 'c> {
    fn new(context: &'a Context<'c>, budget: &'a Budget) -> Result<Self, Spent> {
        let (mut facts, mut computed) = (Vec::new(), BTreeSet::new());
        for (index, fact) in context.branch.facts.iter().enumerate() {
            let polynomials = fact.polynomials();
            budget.spend(polynomials.iter().map(|p| 1 + p.size()).sum())?;
            if let Fact::Value(_, _, value) = &**fact {
                computed.extend(value.as_variable());
                if let Some(cofactors) = gcd_cofactors(context, index) {
                    computed.extend(cofactors[0]..cofactors[0] + 4);
                }
            }
            if !matches!(**fact, Fact::ForAll(..))
                && polynomials.iter().all(|p| p.terms().len() <= MOST_TERMS)
            {
                facts.push((&**fact, variables(fact).range(..context.branch.variables).copied().collect()));
            }
        }
        Ok(Self { context, budget, facts, computed })
    }

    fn complete(&self, mut probe: Model, spread: u32, rng: &mut Rng) -> Result<Option<Model>, Spent> {
        let mut open: Vec<&(&Fact, Vec<Var>)> = self.facts.iter().collect();
        let prefers_unsolved = rng.bool();
        loop {
            if probe.values().any(|value| value.bits() > MOST_BITS) {
                return Ok(None);
            }
            let (before, mut waiting) = (probe.len(), Vec::new());
            self.budget.spend(4 + open.len() as u64 / 2)?;
            for entry in open {
                match self.apply(entry.0, &entry.1, &mut probe)? {
                    Effect::Waits => waiting.push(entry),
                    Effect::Holds => {}
                    Effect::Fails => return Ok(None),
                }
            }
            open = waiting;
            if probe.len() > before {
                continue;
            }
            let rank = |var: &Var| {
                (self.computed.contains(var), prefers_unsolved && self.context.equations.is_solved(*var))
            };
            let mut free: Vec<Var> =
                (0..self.context.branch.variables).filter(|var| !probe.contains_key(var)).collect();
            let Some(least) = free.iter().map(rank).min() else {
                return Ok(Some(probe));
            };
            free.retain(|var| rank(var) == least);
            let var = free[rng.u32(..free.len() as u32) as usize];
            probe.insert(var, self.small_choice(var, rng.u32(..spread)));
        }
    }

    /// A value so far from the variable's bound. With no bound, most are positive.
    fn small_choice(&self, var: Var, distance: u32) -> BigInt {
        let interval = self.context.bounds.of_variable(var);
        match interval.map(|interval| (&interval.low, &interval.high)) {
            Some((Some(low), _)) => &low.value + distance,
            Some((None, Some(high))) => &high.value - distance,
            _ => BigInt::from(distance) - 1,
        }
    }

    /// Checks the fact, or solves it for the variables that have no value yet.
    fn apply(&self, fact: &Fact, vars: &[Var], probe: &mut Model) -> Result<Effect, Spent> {
        let mut missing = vars.iter().copied().filter(|var| !probe.contains_key(var));
        let checked = |holds: bool| if holds { Effect::Holds } else { Effect::Fails };
        Ok(match (fact, [missing.next(), missing.next(), missing.next()]) {
            (_, [None, ..]) => checked(holds_at(fact, probe, self.budget)? != Some(false)),
            (Fact::Zero(p), [Some(x), None, _]) => match self.linear_form(p, [x], probe)? {
                Some((rest, [slope])) if slope.is_zero() => checked(rest.is_zero()),
                Some((rest, [slope])) => {
                    probe.insert(x, -&rest / &slope);
                    checked(rest.is_multiple_of(&slope))
                }
                None => Effect::Waits,
            },
            // Bézout's equation.
            (Fact::Zero(p), [Some(x), Some(y), None]) if [x, y].iter().all(|v| self.computed.contains(v)) => {
                match self.linear_form(p, [x, y], probe)? {
                    Some((rest, [a, b])) if !rest.is_zero() => {
                        self.budget.spend_on_gcd(a.bits(), b.bits())?;
                        let bezout = a.extended_gcd(&b);
                        if bezout.gcd != rest.abs() {
                            return Ok(Effect::Waits);
                        }
                        probe.extend([(x, bezout.x), (y, bezout.y)].map(|(v, c)| (v, -c * rest.signum())));
                        Effect::Holds
                    }
                    _ => Effect::Waits,
                }
            }
            (Fact::Value(function, arguments, value), [Some(x), None, _])
                if value.as_variable() == Some(x) && !arguments.iter().any(|p| p.mentions(x)) =>
            {
                let [a, b] = arguments.each_ref().map(|p| value_at(p, probe, self.budget));
                let Some(arguments) = a?.zip(b?) else { return Ok(Effect::Fails) };
                let value = function_at(*function, &arguments.into(), MOST_BITS, self.budget)?;
                checked(value.map(|value| probe.insert(x, value)).is_some())
            }
            _ => Effect::Waits,
        })
    }

    /// The constant and the slopes, if `p` is linear in these variables.
    fn linear_form<const N: usize>(
        &self,
        p: &Poly,
        vars: [Var; N],
        probe: &Model,
    ) -> Result<Option<(BigInt, [BigInt; N])>, Spent> {
        self.budget.spend((N as u64 + 1) * p.size())?;
        if is_huge(p) || degree_in(p, &vars) > 1 {
            return Ok(None);
        }
        let [zero, one] = [0, 1].map(BigInt::from);
        let at = |unit: Option<Var>| {
            let value = |var| probe.get(&var).or(Some(if unit == Some(var) { &one } else { &zero }));
            p.value_at(value).unwrap_or_default()
        };
        let rest = at(None);
        let slopes = vars.map(|var| at(Some(var)) - &rest);
        Ok(Some((rest, slopes)))
    }
}
