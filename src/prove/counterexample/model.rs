//! Looks for integers that meet a fact, by solving its equations and trying values for the rest.
//!
//! For `10007(a + b) = 4a b` it factors, and finds `a = 2502` without a walk. A quantifier is judged by
//! the same search, which may run out, so every answer is a guess: evaluation or a proof must confirm it.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::elimination::{negated, simplified};
use crate::algebra::big::divisors;
use crate::algebra::multivariate::Algebra;
use crate::algebra::{Bilinear, Class, Interval, Univariate};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::fact::{FIRST_BOUND, Fact};
use crate::kernel::poly::{Poly, Var};
use crate::prove::ground::{Model, equations};

/// Opened quantifiers take their variables from here on, above any of the claim's.
const FIRST_OPENED: Var = FIRST_BOUND / 2;
/// The last unknown is tried at this many values beside each critical point.
const LAST_WIDTH: usize = 8;
/// Keeps the recursion shallow.
const MOST_CONJUNCTS: usize = 400;

#[derive(Clone, Copy)]
pub struct ModelSearch<'a> {
    /// How many values of an unknown are tried on each side of a critical point.
    pub width: usize,
    pub budget: &'a Budget,
}

impl ModelSearch<'_> {
    /// Values for the free variables, where the fact constrains them.
    pub fn satisfy(self, fact: &Fact) -> Result<Option<Model>, Spent> {
        self.extend(fact, &Model::new(), FIRST_OPENED)
    }

    fn extend(self, fact: &Fact, chosen: &Model, mut fresh: Var) -> Result<Option<Model>, Spent> {
        crate::pool::end_if_abandoned();
        let values = chosen.iter().map(|(var, value)| (*var, Poly::constant(value.clone()))).collect();
        let judge = |closed: &Fact| match closed {
            Fact::ForAll(..) => Ok(self.satisfy_opened(&negated(closed))?.is_none()),
            _ => Ok(self.satisfy_opened(closed)?.is_some()),
        };
        let fact = simplified(&fact.substitute(&values, self.budget)?, &judge, self.budget)?;
        let mut conjuncts = Vec::new();
        self.open(fact, &mut fresh, &mut conjuncts)?;
        if conjuncts.is_empty() {
            return Ok(Some(chosen.clone()));
        }
        if conjuncts.len() > MOST_CONJUNCTS || conjuncts.contains(&Fact::Or(vec![])) {
            return Ok(None);
        }
        Ok(self.branch(conjuncts, fresh)?.map(|rest| rest.into_iter().chain(chosen.clone()).collect()))
    }

    /// For an "exists" with no free variable, which `simplified` would hand straight back to be judged.
    fn satisfy_opened(self, closed: &Fact) -> Result<Option<Model>, Spent> {
        let (mut fresh, mut conjuncts) = (FIRST_OPENED, Vec::new());
        self.open(closed.clone(), &mut fresh, &mut conjuncts)?;
        self.extend(&Fact::And(conjuncts), &Model::new(), fresh)
    }

    fn open(self, fact: Fact, fresh: &mut Var, conjuncts: &mut Vec<Fact>) -> Result<(), Spent> {
        match fact {
            Fact::And(parts) => parts.into_iter().try_for_each(|part| self.open(part, fresh, conjuncts)),
            Fact::Exists(vars, body) => {
                let renamed = vars.iter().copied().zip((*fresh..).map(Poly::variable)).collect();
                *fresh += vars.len() as Var;
                self.open(body.substitute(&renamed, self.budget)?, fresh, conjuncts)
            }
            // As an equation, this gives the divisors.
            Fact::Divides(_, ref value) if value.degree() == 0 && !value.is_zero() => {
                self.open(fact.unfolded(self.budget)?, fresh, conjuncts)
            }
            other => {
                conjuncts.push(other);
                Ok(())
            }
        }
    }

    /// Solves an equation if one has finitely many solutions, or else takes the sides of an "or" that
    /// hides one, or else tries values.
    fn branch(self, mut conjuncts: Vec<Fact>, fresh: Var) -> Result<Option<Model>, Spent> {
        let mut choices = self.solutions(&conjuncts)?;
        let hides_equation = |fact: &Fact| matches!(fact, Fact::Or(sides) if sides.iter().any(is_selective));
        if let Some(place) = conjuncts.iter().position(hides_equation).filter(|_| choices.is_none())
            && let Fact::Or(sides) = conjuncts.remove(place)
        {
            let with =
                |side| self.extend(&Fact::And([&conjuncts[..], &[side]].concat()), &Model::new(), fresh);
            return sides.into_iter().find_map(|side| with(side).transpose()).transpose();
        }
        if choices.is_none() {
            choices = Some(self.trial_values(&conjuncts)?);
        }
        let all = Fact::And(conjuncts);
        choices.iter().flatten().find_map(|chosen| self.extend(&all, chosen, fresh).transpose()).transpose()
    }

    /// All solutions of an equation in one unknown, or else of a bilinear one in two.
    fn solutions(self, conjuncts: &[Fact]) -> Result<Option<Vec<Model>>, Spent> {
        if let Some((p, x)) = equations(conjuncts).find_map(|p| Some((p, p.only_variable()?))) {
            let roots = Univariate::of(p, x).roots(self.budget)?;
            return Ok(Some(roots.into_iter().map(|root| [(x, root)].into()).collect()));
        }
        let Some(equation) = equations(conjuncts).filter_map(Bilinear::of).find(|one| !one.product.is_zero())
        else {
            return Ok(None);
        };
        let factors =
            divisors(&equation.product.abs(), self.budget)?.into_iter().flat_map(|f| [f.clone(), -f]);
        Ok(Some(factors.filter_map(|factor| Some([equation.solve(0, &factor)?].into())).collect()))
    }

    /// Values of the first unknown, beside the places where an atom in it alone changes its sign.
    fn trial_values(self, conjuncts: &[Fact]) -> Result<Vec<Model>, Spent> {
        let polynomials: BTreeSet<&Poly> = conjuncts.iter().flat_map(Fact::polynomials).collect();
        let unknowns: BTreeSet<Var> =
            polynomials.iter().flat_map(|p| p.variables()).filter(|var| *var < FIRST_BOUND).collect();
        let Some(&x) = unknowns.first() else { return Ok(Vec::new()) };
        let mut places = BTreeSet::from([BigInt::zero()]);
        for p in polynomials.into_iter().filter(|p| p.only_variable() == Some(x)) {
            let changes = Univariate::of(p, x).sign_changes(&Interval::default(), self.budget)?;
            places.extend(changes.into_iter().map(|start| start - 1));
        }
        let mut class = Class::<BigInt>::all();
        for fact in conjuncts {
            if let Fact::Divides(modulus, p) = fact
                && let Some(modulus) =
                    modulus.as_constant().filter(|_| p.degree() == 1 && p.only_variable() == Some(x))
                && !modulus.is_zero()
            {
                self.budget.spend_on_gcd(modulus.bits(), class.modulus.bits().max(p.bits()))?;
                let own = Class::solving(&p.terms()[0].1, &p.constant_term(), &modulus.abs());
                let Some(common) = own.and_then(|own| own.intersection(&class)) else {
                    return Ok(Vec::new());
                };
                class = common;
            }
        }
        let width = if unknowns.len() == 1 { LAST_WIDTH.max(self.width / 8) } else { self.width } as i64;
        self.budget.spend(places.len() as u64 * width as u64 * (2 + conjuncts.len() as u64 / 4))?;
        let is_allowed = |value: &BigInt| {
            let at = |p: &Poly| p.value_at(|var| (var == x).then_some(value));
            conjuncts
                .iter()
                .all(|fact| !matches!(fact, Fact::NonNegative(p) if at(p).is_some_and(|v| v.is_negative())))
        };
        let centres: Vec<BigInt> = places.iter().map(|place| class.first_from(place)).collect();
        let steps = (0..width).flat_map(|step| [step, -1 - step]);
        let mut seen = BTreeSet::new();
        let values = steps.flat_map(|step| centres.iter().map(move |centre| (centre, step)));
        let values = values.map(|(centre, step)| centre + &class.modulus * step);
        let values = values.filter(|value| is_allowed(value) && seen.insert(value.clone()));
        Ok(values.map(|value| [(x, value)].into()).collect())
    }
}

/// Whether trying values would seldom meet the fact.
fn is_selective(fact: &Fact) -> bool {
    match fact {
        Fact::Zero(_) | Fact::Divides(..) | Fact::Exists(..) => true,
        Fact::And(parts) | Fact::Or(parts) => parts.iter().any(is_selective),
        _ => false,
    }
}
