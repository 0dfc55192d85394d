//! A family as equations in natural numbers, which is all that the sieve in Lean can check.
//!
//! For `n = 3 (mod 4)` and `n >= 1` the unknowns are `n - 1` and the quotient `(n - 3)/4`. A class is a
//! polynomial in `k` for each unknown, and solves the equations identically.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::Univariate;
use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition, Formula};
use crate::kernel::fact::Fact;
use crate::kernel::lower::{Fraction, Lowering};
use crate::kernel::poly::{Poly, Var};

/// Unknown 0 is the number that is sieved, and 1 to 3 are the denominators less 1.
pub const A: Var = 4;
/// Less 1.
pub const MULTIPLIER: Var = 5;
/// The family's variables less their lower bounds, and then its slacks and quotients.
pub const FIRST_OWN: Var = 6;

const STEPS: u64 = 1_000_000;

/// What a further unknown stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unknown {
    Slack,
    Quotient,
}

/// The three denominators of a family, as fractions in its variables.
pub struct Denominators(Vec<Fraction>);

impl Denominators {
    /// A shorter sum is padded by `1/d = 1/(2d) + 1/(2d)`.
    pub fn of(family: &Claim) -> Option<Self> {
        let (terms, budget) = (&family.family()?.terms, Budget::new(STEPS));
        let mut lowering = Lowering::new(family, &budget).ok()?;
        let denominators = terms.iter().map(|term| lowering.formula(&term.denominator(), &budget).ok());
        let mut denominators = denominators.collect::<Option<Vec<_>>>()?;
        while denominators.len() < 3 {
            let Fraction { numer, denom } = denominators.pop()?;
            denominators.extend(std::iter::repeat_n(Fraction { numer: &numer + &numer, denom }, 2));
        }
        Some(Self(denominators))
    }

    /// Unknowns 1 to 3, along a class.
    pub fn along(&self, point: &[Poly], multiplier: &Poly) -> Option<Vec<Univariate>> {
        let scaled = |d| value(d, point)?.times(multiplier, &Budget::new(STEPS)).ok();
        self.0.iter().map(|d| Some(Univariate::of(&scaled(d)?.plus(-1), 0))).collect()
    }
}

/// The fraction along a class, if it is a polynomial there.
fn value(Fraction { numer, denom }: &Fraction, point: &[Poly]) -> Option<Poly> {
    let (budget, values): (_, BTreeMap<Var, Poly>) =
        (Budget::new(STEPS), (0..).zip(point.iter().cloned()).collect());
    // A floor or a gcd has no value here.
    [numer, denom].iter().flat_map(|p| p.variables()).all(|var| values.contains_key(&var)).then_some(())?;
    let (numer, denom) = (numer.substitute(&values, &budget).ok()?, denom.substitute(&values, &budget).ok()?);
    if numer.is_zero() { Some(numer) } else { numer.exact_quotient(&denom, &budget).ok()? }
}

pub struct NaturalEquations {
    /// Each is zero. That the denominators add up is not among them.
    pub equations: Vec<Poly>,
    pub lower_bounds: Vec<BigInt>,
    /// Each with its value in the family's variables.
    pub unknowns: Vec<(Unknown, Fraction)>,
}

impl NaturalEquations {
    /// `None` unless every variable has a lower bound, and `r`, `a` and the hypotheses are comparisons and
    /// congruences of polynomials. `target` is the covering's `a`, in unknown 0.
    pub fn of(family: &Claim, r: &BigInt, target: &Poly, has_multiples: bool) -> Option<Self> {
        let (own, budget) = (family.family()?, Budget::new(STEPS));
        let is_plain = |given: &Condition| {
            matches!(given, Condition::Compare(..) | Condition::Divides(..) | Condition::Congruent { .. })
        };
        let mut formulas = family.given.iter().flat_map(Condition::formulas);
        (family.given.iter().all(is_plain) && formulas.all(|f| polynomial(family, f).is_some()))
            .then_some(())?;

        let lower_bounds: Vec<BigInt> =
            family.variables.iter().map(|v| v.lower.clone()).collect::<Option<_>>()?;
        let shifted =
            (FIRST_OWN..).zip(&lower_bounds).map(|(var, lower)| Poly::variable(var).plus(lower.clone()));
        let shifted: BTreeMap<Var, Poly> = (0..).zip(shifted).collect();
        let shift = |p: &Poly| p.substitute(&shifted, &budget).ok();
        let mut lowering = Lowering::new(family, &budget).ok()?;
        let [own_r, own_a] = [&own.r, &own.a].map(|f| shift(&polynomial(family, f)?));
        let multiplier = if has_multiples { Poly::variable(MULTIPLIER).plus(1) } else { Poly::constant(1) };
        let a = Poly::variable(A);
        let mut equations =
            vec![&a - target, own_r?.plus(-r), &a - &own_a?.times(&multiplier, &budget).ok()?];

        let (mut unknowns, domain) = (Vec::new(), lowering.domain(&budget).ok()?.holds);
        for fact in if let Fact::And(facts) = &domain { &facts[..] } else { std::slice::from_ref(&domain) } {
            let next = Poly::variable(FIRST_OWN + (lower_bounds.len() + unknowns.len()) as Var);
            match fact {
                Fact::Zero(p) => equations.push(shift(p)?),
                // A lower bound holds of every natural number.
                Fact::NonNegative(p) if shift(p)?.as_variable().is_some() => {}
                Fact::NonNegative(p) => {
                    equations.push(&shift(p)? - &next);
                    unknowns.push((Unknown::Slack, Fraction::whole(p.clone())));
                }
                Fact::Divides(d, n) => {
                    equations.push(&shift(n)? - &shift(d)?.times(&next, &budget).ok()?);
                    unknowns.push((Unknown::Quotient, Fraction { numer: n.clone(), denom: d.clone() }));
                }
                _ => return None,
            }
        }
        equations.retain(|p| !p.is_zero());
        Some(Self { equations, lower_bounds, unknowns })
    }

    /// The unknowns from [`A`] on, along a class.
    pub fn along(&self, a: &Poly, point: &[Poly], multiplier: &Poly) -> Option<Vec<Univariate>> {
        let own = point.iter().zip(&self.lower_bounds).map(|(x, lower)| Some(x.plus(-lower)));
        let further = self.unknowns.iter().map(|(_, fraction)| value(fraction, point));
        let all = [Some(a.clone()), Some(multiplier.plus(-1))].into_iter().chain(own).chain(further);
        all.map(|p| Some(Univariate::of(&p?, 0))).collect()
    }
}

/// The formula expanded, if it is written without division and functions.
pub fn polynomial(claim: &Claim, formula: &Formula) -> Option<Poly> {
    let (mut named, budget) = (Vec::new(), Budget::new(STEPS));
    for definition in &claim.definitions {
        named.push(is_polynomial(&definition.formula, &named));
    }
    is_polynomial(formula, &named).then_some(())?;
    Some(Lowering::new(claim, &budget).ok()?.formula(formula, &budget).ok()?.numer)
}

fn is_polynomial(formula: &Formula, named: &[bool]) -> bool {
    match formula {
        Formula::Name(i) => named[*i],
        Formula::Quotient(..) | Formula::Power(_, ..0) | Formula::Apply(..) | Formula::Count(_) => false,
        other => other.parts().into_iter().all(|part| is_polynomial(part, named)),
    }
}

/// The two sides of `p = 0` with positive coefficients: as Lean's text in `v`, and as proofs of `Keeps`.
pub fn sides(p: &Poly) -> [(String, String); 2] {
    let joined = |parts: Vec<(String, String)>, sign: &str, rule: &str| {
        parts
            .into_iter()
            .reduce(|(f, a), (g, b)| (format!("({f} {sign} {g})"), format!("(Keeps.{rule} {a} {b})")))
    };
    let number = |n: &BigInt| (format!("({n} : Nat)"), format!("(Keeps.const (nat_lit {n}))"));
    [true, false].map(|is_left| {
        let terms = p.terms().iter().filter(|(_, c)| c.is_positive() == is_left).map(|(monomial, c)| {
            let vars =
                monomial.powers().iter().flat_map(|&(var, times)| std::iter::repeat_n(var, times as usize));
            let vars = vars.map(|var| (format!("v {var}"), format!("(Keeps.var (nat_lit {var}))")));
            let coefficient = (c.abs() != 1.into()).then(|| number(&c.abs()));
            joined(coefficient.into_iter().chain(vars).collect(), "*", "mul")
                .unwrap_or_else(|| number(&1.into()))
        });
        joined(terms.collect(), "+", "add").unwrap_or_else(|| number(&BigInt::ZERO))
    })
}
