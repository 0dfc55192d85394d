//! Conditions on unknowns, on their way to a solution.
//!
//! An instance refutes `for all x: x < 1 or 2x != n` if it makes the body false. So the system is `x >= 1`
//! and `2x = n`, in the unknown `x`.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::probes::{holds_at, value_at};
use crate::algebra::big::factor_lightly;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::Function;
use crate::kernel::fact::{FIRST_BOUND, Fact};
use crate::kernel::poly::{Poly, Var};
use crate::prove::ground::Model;

/// Variables from here on stand for [`NamedTerm`]s, and are no variables of the branch yet.
pub const FIRST_PLACEHOLDER: Var = FIRST_BOUND / 2;
/// Above all that the kernel binds, so that none is captured.
const FIRST_UNKNOWN: Var = 2 * FIRST_BOUND;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum TermKind {
    Floor,
    /// A floor that has to be exact.
    Quotient,
    Gcd,
    /// The argument at this place, over the `gcd` of both.
    Cofactor(usize),
    /// Of the first argument.
    PrimeFactor,
}

/// A value that is no polynomial, and takes a step of the proof to name.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct NamedTerm {
    pub kind: TermKind,
    pub arguments: [Poly; 2],
}

impl NamedTerm {
    fn value_at(&self, probe: &Model, budget: &Budget) -> Result<Option<BigInt>, Spent> {
        let [a, b] = self.arguments.each_ref().map(|p| value_at(p, probe, budget));
        let Some(arguments) = a?.zip(b?).map(<[BigInt; 2]>::from) else { return Ok(None) };
        let apply = |function: Function| function.integer_value(&arguments, budget);
        Ok(match self.kind {
            TermKind::Floor | TermKind::Quotient => Some(apply(Function::FloorQuotient)?),
            TermKind::Gcd => Some(apply(Function::Gcd)?),
            TermKind::Cofactor(place) => arguments[place].checked_div(&apply(Function::Gcd)?),
            TermKind::PrimeFactor if arguments[0] < 2.into() => Some(1.into()),
            TermKind::PrimeFactor => {
                factor_lightly(&arguments[0], budget).factors.into_iter().map(|(prime, _)| prime).min()
            }
        })
    }
}

#[derive(Clone)]
pub struct Constraints {
    pub literals: Vec<Fact>,
    /// Those of the quantifier's variables.
    pub values: Vec<Poly>,
    pub terms: Vec<NamedTerm>,
    /// How many literals were set aside with no sign that they hold.
    pub unproved: usize,
    /// A value was guessed, so that what follows must come out exactly.
    pub is_guess: bool,
    /// Points of the branch, with the values of the terms. There may be none.
    pub probes: Rc<[Model]>,
    /// A literal failed at a probe, so these values cannot serve on the whole branch.
    pub fails_a_probe: bool,
    next: Var,
}

pub fn unknowns(p: &Poly) -> Vec<Var> {
    p.variables().range(FIRST_UNKNOWN..).copied().collect()
}

pub fn has_unknown(p: &Poly) -> bool {
    p.terms().iter().any(|(m, _)| m.powers().last().is_some_and(|(var, _)| *var >= FIRST_UNKNOWN))
}

/// The terms that have no unknown.
pub fn known_part(p: &Poly) -> Poly {
    let is_known = |powers: &[(Var, u64)]| powers.iter().all(|(var, _)| *var < FIRST_UNKNOWN);
    Poly::from_terms(p.terms().iter().filter(|(m, _)| is_known(m.powers())).cloned())
}

/// The constant part and each unknown's coefficient, if `p` is linear in the unknowns.
pub fn as_linear(p: &Poly) -> Option<(Poly, Vec<(Var, Poly)>)> {
    let (mut rest, mut slopes) = (p.clone(), Vec::new());
    for var in unknowns(p) {
        let [constant, slope] =
            <[Poly; 2]>::try_from(rest.coefficients_in(var)).ok().filter(|[_, slope]| !has_unknown(slope))?;
        slopes.push((var, slope));
        rest = constant;
    }
    Some((rest, slopes))
}

impl Constraints {
    /// That `body` fails, with `vars` as the unknowns.
    pub fn refuting(vars: &[Var], body: &Fact, probes: &[Model], budget: &Budget) -> Result<Self, Spent> {
        let mut system = Self {
            literals: vec![],
            values: vec![],
            terms: vec![],
            unproved: 0,
            is_guess: false,
            probes: probes.into(),
            fails_a_probe: false,
            next: FIRST_UNKNOWN,
        };
        system.values = system.open(vars, &failure(body), budget)?;
        Ok(system)
    }

    pub fn fresh(&mut self) -> Poly {
        self.next += 1;
        Poly::variable(self.next - 1)
    }

    /// Adds a body with new unknowns for these variables, and returns them.
    pub fn open(&mut self, vars: &[Var], body: &Fact, budget: &Budget) -> Result<Vec<Poly>, Spent> {
        let fresh: Vec<Poly> = vars.iter().map(|_| self.fresh()).collect();
        self.literals
            .push(body.substitute(&vars.iter().copied().zip(fresh.iter().cloned()).collect(), budget)?);
        Ok(fresh)
    }

    pub fn with(&self, literals: impl IntoIterator<Item = Fact>) -> Self {
        Self { literals: literals.into_iter().chain(self.literals.iter().cloned()).collect(), ..self.clone() }
    }

    pub fn without(&self, literal: usize) -> Self {
        let mut rest = self.clone();
        rest.literals.remove(literal);
        rest
    }

    pub fn guessed(self) -> Self {
        Self { is_guess: true, ..self }
    }

    pub fn assigned(
        &self,
        values: impl IntoIterator<Item = (Var, Poly)>,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let values: BTreeMap<Var, Poly> = values.into_iter().collect();
        let literals = self.literals.iter().map(|fact| fact.substitute(&values, budget));
        Ok(Self {
            literals: literals.collect::<Result<_, _>>()?,
            values: self.values.iter().map(|p| p.substitute(&values, budget)).collect::<Result<_, _>>()?,
            terms: self.terms.clone(),
            probes: Rc::clone(&self.probes),
            ..*self
        })
    }

    pub fn name(&mut self, kind: TermKind, arguments: [Poly; 2], budget: &Budget) -> Result<Poly, Spent> {
        let (term, placeholder) =
            (NamedTerm { kind, arguments }, FIRST_PLACEHOLDER + self.terms.len() as Var);
        let mut probes = self.probes.to_vec();
        for probe in &mut probes {
            budget.spend(probe.len() as u64 / 2)?;
            probe.extend(term.value_at(probe, budget)?.map(|value| (placeholder, value)));
        }
        self.probes = probes.into();
        self.terms.push(term);
        Ok(Poly::variable(placeholder))
    }

    /// Whether the fact holds at all probes. `None` if there is none, or one cannot tell.
    pub fn holds_at_probes(&self, fact: &Fact, budget: &Budget) -> Result<Option<bool>, Spent> {
        let mut is_clear = !self.probes.is_empty();
        for probe in self.probes.iter() {
            match holds_at(fact, probe, budget)? {
                Some(false) => return Ok(Some(false)),
                holds => is_clear &= holds.is_some(),
            }
        }
        Ok(is_clear.then_some(true))
    }

    /// `floor(a/b)`, as a polynomial if it is one.
    pub fn floor(&mut self, a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly, Spent> {
        let constant = b.as_constant().map(|b| (a.constant_term(), b));
        let lost = constant.filter(|(_, b)| !b.is_zero()).map(|(a, b)| a.mod_floor(&b)).unwrap_or_default();
        let exact = a.plus(-lost).exact_quotient(b, budget)?;
        exact.map_or_else(|| self.name(TermKind::Floor, [a.clone(), b.clone()], budget), Ok)
    }
}

/// The negation, but that auxiliary variables keep their values whether the rest holds or fails.
fn failure(fact: &Fact) -> Fact {
    match fact {
        Fact::And(parts) => Fact::any(parts.iter().map(failure)),
        Fact::Or(sides) => Fact::all(sides.iter().map(failure)),
        Fact::ForAll(vars, body) => Fact::Exists(vars.clone(), Box::new(failure(body))),
        Fact::Exists(vars, body) => {
            let Fact::And(parts) = &**body else { return fact.negated() };
            let is_value = |part: &Fact| matches!(part, Fact::Value(..));
            let Some(last) = parts.iter().rposition(is_value) else { return fact.negated() };
            // Only piecewise linear functions have facts that help to solve.
            let definitions = parts[..=last].split_inclusive(is_value).flat_map(|facts| match facts.last() {
                Some(Fact::Value(Function::FloorQuotient | Function::Mod | Function::Max, ..)) => facts,
                _ => &facts[facts.len() - 1..],
            });
            let rest = Fact::any(parts[last + 1..].iter().map(failure));
            Fact::Exists(vars.clone(), Box::new(Fact::all(definitions.cloned().chain([rest]))))
        }
        other => other.negated(),
    }
}
