//! The check of each rule.
//!
//! A step keeps a branch satisfiable: integers that meet its facts extend, over the fresh variables,
//! to integers that meet the new ones. A proof shows that no integers meet them.
//! The facts `x - 1 >= 0` and `-x >= 0` add up to `-1 >= 0`, which closes their branch.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::budget::{Budget, Spent};
use super::certificate::{Assertion, Close, Cone, Proof, Step};
use super::claim::Claim;
use super::eval::{Evaluator, Stuck};
use super::fact::{FIRST_BINDER, FIRST_BOUND, Fact};
use super::law::Law;
use super::obligation::Obligation;
use super::poly::{Poly, Var};
use super::witness::Witness;

/// Why the kernel does not accept a certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    Spent,
    IllFormedClaim,
    /// Something other than a family is cited, or a claim that is no covering cites one.
    NotAFamily,
    PointOutsideDomain,
    /// No fact of the needed shape stands at that position.
    WrongFact,
    UnknownVariable,
    /// Too many or too few values, branches, bounds or witnesses.
    WrongCount,
    /// A factor that must be nonzero, or nonnegative, is not.
    BadConstant,
    /// The polynomials do not add up as the rule demands.
    WrongSum,
    /// Evaluation does not confirm the obligation at some point.
    NotConfirmed,
    /// An obligation is unknown, or is discharged before the divisors are known to be nonzero.
    OutOfOrder,
    Unfinished,
}

impl From<Spent> for Rejection {
    fn from(_: Spent) -> Self {
        Self::Spent
    }
}

impl From<Stuck> for Rejection {
    fn from(stuck: Stuck) -> Self {
        if stuck == Stuck::Spent { Self::Spent } else { Self::NotConfirmed }
    }
}

pub(super) fn require(holds: bool, otherwise: Rejection) -> Result<(), Rejection> {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// The facts that hold on one branch of a proof. Searches keep one too, to number facts as the
/// kernel will; the kernel never takes one from them.
#[derive(Clone, Debug)]
pub struct Branch {
    /// No fact is an "and", an "exists", a `Divides` or a `NotPrime`: those are opened as they come.
    pub facts: Vec<Arc<Fact>>,
    /// The free variables are those below this one, which is thus fresh.
    pub variables: Var,
    /// What [`Step::Cite`] may add. None has a free variable.
    pub lemmas: Arc<[Fact]>,
}

impl Branch {
    pub fn new(variables: Var) -> Self {
        Self { facts: Vec::new(), variables, lemmas: Arc::default() }
    }

    pub fn assume(&mut self, fact: Fact, budget: &Budget) -> Result<(), Spent> {
        match fact {
            Fact::And(facts) => facts.into_iter().try_for_each(|fact| self.assume(fact, budget)),
            Fact::Exists(vars, body) => {
                let fresh =
                    vars.into_iter().map(|var| Ok((var, self.fresh()?))).collect::<Result<_, Spent>>()?;
                self.assume(body.substitute(&fresh, budget)?, budget)
            }
            Fact::Divides(..) | Fact::NotPrime(_) => self.assume(fact.unfolded(budget)?, budget),
            other => {
                self.facts.push(Arc::new(other));
                budget.spend(1)
            }
        }
    }

    fn fresh(&mut self) -> Result<Poly, Spent> {
        self.variables += 1;
        if self.variables < FIRST_BOUND { Ok(Poly::variable(self.variables - 1)) } else { Err(Spent) }
    }

    /// The fact that a step adds if it is valid.
    pub fn conclusion(&self, step: &Step, budget: &Budget) -> Result<Fact, Rejection> {
        Ok(match step {
            Step::Cancel { zero, .. } => Fact::Zero(self.known(zero)?.clone()),
            Step::Instance { fact, values } => {
                let unfolded = self.fact(*fact)?.unfolded(budget)?;
                let Fact::ForAll(vars, body) = &unfolded else { return Err(Rejection::WrongFact) };
                require(vars.len() == values.len(), Rejection::WrongCount)?;
                let mut chosen = BTreeMap::new();
                for (var, value) in vars.iter().zip(values) {
                    chosen.insert(*var, self.known(value)?.clone());
                }
                body.substitute(&chosen, budget)?
            }
            Step::Lemma(assertion, _) => self.asserted(assertion)?,
            Step::Resolve { fact, kept, .. } => {
                self.sides(*fact)?.get(*kept).ok_or(Rejection::WrongCount)?.clone()
            }
            Step::Define(p) => {
                let equation = &Poly::variable(FIRST_BOUND) - self.known(p)?;
                Fact::Exists(vec![FIRST_BOUND], Box::new(Fact::Zero(equation)))
            }
            Step::Apply(function, [a, b]) => {
                require(function.row().facts.is_some(), Rejection::WrongFact)?;
                let arguments = [self.known(a)?.clone(), self.known(b)?.clone()];
                let facts = function.facts(&arguments, &Poly::variable(FIRST_BINDER), budget)?;
                Fact::Exists(vec![FIRST_BINDER], Box::new(facts))
            }
            Step::Law(law) => {
                if let Law::PrimeFactor(n) = law {
                    self.known(n)?;
                }
                law.instance(&self.facts, budget)?.ok_or(Rejection::WrongFact)?
            }
            Step::Cite(lemma) => self.lemmas.get(*lemma).ok_or(Rejection::WrongFact)?.copy(budget)?,
        })
    }

    pub fn asserted(&self, assertion: &Assertion) -> Result<Fact, Rejection> {
        Ok(match assertion {
            Assertion::Zero(p) => Fact::Zero(self.known(p)?.clone()),
            Assertion::NonZero(p) => Fact::NonZero(self.known(p)?.clone()),
            Assertion::NonNegative(p) => Fact::NonNegative(self.known(p)?.clone()),
            Assertion::Divides(d, n) => Fact::Divides(self.known(d)?.clone(), self.known(n)?.clone()),
        })
    }

    /// The three cases of a split.
    pub fn signs(&self, p: &Poly) -> Result<[Fact; 3], Rejection> {
        Ok([Fact::negative(self.known(p)?), Fact::Zero(p.clone()), Fact::positive(p)])
    }

    /// The case `p = residue (mod modulus)`.
    pub fn residue(&self, p: &Poly, modulus: usize, residue: usize) -> Result<Fact, Rejection> {
        Ok(Fact::Divides(Poly::constant(modulus), self.known(p)?.plus(-BigInt::from(residue))))
    }

    pub fn sides(&self, fact: usize) -> Result<&[Fact], Rejection> {
        if let Fact::Or(sides) = self.fact(fact)? { Ok(sides) } else { Err(Rejection::WrongFact) }
    }

    /// The cone as a polynomial, which is nonnegative wherever the facts hold.
    pub fn expand(&self, cone: &Cone, budget: &Budget) -> Result<Poly, Rejection> {
        let each = |parts: &[Cone]| {
            parts.iter().map(|part| self.expand(part, budget)).collect::<Result<Vec<_>, _>>()
        };
        Ok(match cone {
            Cone::Constant(value) if value.is_negative() => return Err(Rejection::BadConstant),
            Cone::Constant(value) => Poly::constant(value.clone()),
            Cone::Fact(fact) => match self.fact(*fact)? {
                Fact::NonNegative(p) => p.power(1, budget)?,
                _ => return Err(Rejection::WrongFact),
            },
            Cone::Square(p) => self.known(p)?.power(2, budget)?,
            Cone::Multiple(factor, equation) => self.multiple(factor, *equation, budget)?,
            Cone::Sum(parts) => Poly::sum(each(parts)?),
            Cone::Product(parts) => {
                each(parts)?.iter().try_fold(Poly::constant(1), |p, q| p.times(q, budget))?
            }
            Cone::Power(base, exponent) => self.expand(base, budget)?.power(*exponent, budget)?,
        })
    }

    fn multiple(&self, factor: &Poly, equation: usize, budget: &Budget) -> Result<Poly, Rejection> {
        let Fact::Zero(p) = self.fact(equation)? else { return Err(Rejection::WrongFact) };
        Ok(self.known(factor)?.times(p, budget)?)
    }

    fn unit(&self, fact: usize) -> Result<Poly, Rejection> {
        match self.fact(fact)? {
            Fact::NonZero(p) => Ok(p.clone()),
            Fact::NonNegative(p) => Ok(p.plus(1)),
            _ => Err(Rejection::WrongFact),
        }
    }

    fn fact(&self, index: usize) -> Result<&Fact, Rejection> {
        self.facts.get(index).map(|fact| &**fact).ok_or(Rejection::WrongFact)
    }

    /// A certificate may name only variables that are free here: never a bound or a future one.
    fn known<'p>(&self, p: &'p Poly) -> Result<&'p Poly, Rejection> {
        require(p.variables().last().is_none_or(|&var| var < self.variables), Rejection::UnknownVariable)?;
        Ok(p)
    }

    /// The `c` of a fact `x + c >= 0`.
    fn offset(&self, fact: usize, x: &Poly) -> Result<BigInt, Rejection> {
        let Fact::NonNegative(p) = self.fact(fact)? else { return Err(Rejection::WrongFact) };
        (p - x).as_constant().ok_or(Rejection::WrongFact)
    }
}

pub(super) struct Checker<'a> {
    pub claim: &'a Claim,
    /// Each on the part of its domain where it has the covering's shape.
    pub families: &'a [Claim],
    /// The obligation whose negation the branches hold, if any.
    pub negated: Option<&'a Obligation>,
    pub budget: &'a Budget,
}

impl Checker<'_> {
    /// Checks that the proof refutes `branch` together with `case`.
    pub fn refute(&self, branch: &Branch, case: Fact, proof: &Proof) -> Result<(), Rejection> {
        self.budget.spend(1 + branch.facts.len() as u64 / 16)?;
        let mut branch = branch.clone();
        branch.assume(case, self.budget)?;
        for step in &proof.steps {
            self.step(&mut branch, step)?;
        }
        match &proof.close {
            Close::Sum(cone) => {
                let sum = branch.expand(cone, self.budget)?.as_constant();
                require(sum.is_some_and(|value| value.is_negative()), Rejection::WrongSum)
            }
            Close::Split(p, proofs) => self.refute_each(&branch, branch.signs(p)?.into(), &proofs[..]),
            Close::Residue(p, proofs) => {
                require(!proofs.is_empty(), Rejection::WrongCount)?;
                let cases = (0..proofs.len()).map(|i| branch.residue(p, proofs.len(), i));
                self.refute_each(&branch, cases.collect::<Result<_, _>>()?, proofs)
            }
            Close::Cases(fact, proofs) => self.refute_each(&branch, branch.sides(*fact)?.to_vec(), proofs),
            Close::Evaluate { bounds, witnesses } => self.evaluate(&branch, bounds, witnesses),
        }
    }

    fn refute_each(&self, branch: &Branch, cases: Vec<Fact>, proofs: &[Proof]) -> Result<(), Rejection> {
        require(cases.len() == proofs.len(), Rejection::WrongCount)?;
        cases.into_iter().zip(proofs).try_for_each(|(case, proof)| self.refute(branch, case, proof))
    }

    pub fn step(&self, branch: &mut Branch, step: &Step) -> Result<(), Rejection> {
        let conclusion = branch.conclusion(step, self.budget)?;
        match step {
            Step::Cancel { zero, scale, units, multiples } => {
                require(!scale.is_zero(), Rejection::BadConstant)?;
                let mut product = zero.times(&Poly::constant(scale.clone()), self.budget)?;
                for unit in units {
                    product = product.times(&branch.unit(*unit)?, self.budget)?;
                }
                let parts = multiples
                    .iter()
                    .map(|(factor, equation)| branch.multiple(factor, *equation, self.budget));
                require(product == Poly::sum(parts.collect::<Result<Vec<_>, _>>()?), Rejection::WrongSum)?;
            }
            Step::Lemma(_, proof) => self.refute(branch, conclusion.negated(), proof)?,
            Step::Resolve { fact, kept, others } => {
                let mut cases = branch.sides(*fact)?.to_vec();
                cases.remove(*kept);
                self.refute_each(branch, cases, others)?;
            }
            Step::Instance { .. } | Step::Define(_) | Step::Apply(..) | Step::Law(_) | Step::Cite(_) => {}
        }
        Ok(branch.assume(conclusion, self.budget)?)
    }

    /// Integers that met the facts would be a point of the domain, in the box, at which the
    /// obligation fails. There is none if evaluation confirms the obligation at each.
    fn evaluate(
        &self,
        branch: &Branch,
        bounds: &[[usize; 2]],
        witnesses: &[Witness],
    ) -> Result<(), Rejection> {
        let obligation = self.negated.ok_or(Rejection::OutOfOrder)?;
        require(bounds.len() == self.claim.variables.len(), Rejection::WrongCount)?;
        let (mut lowest, mut highest) = (Vec::new(), Vec::new());
        for (x, [low, high]) in (0..).map(Poly::variable).zip(bounds) {
            lowest.push(-branch.offset(*low, &x)?);
            highest.push(branch.offset(*high, &-&x)?);
        }
        let mut witnesses = witnesses.iter();
        let mut point = lowest.clone();
        loop {
            let mut here = Evaluator::new(self.claim, &point, self.budget);
            if here.in_domain()? && !(obligation.condition.is_none() && self.claim.excepts(&point)) {
                let confirmed = match &obligation.condition {
                    Some(condition) => here.holds(condition)?,
                    None => {
                        let witness = witnesses.next().ok_or(Rejection::WrongCount)?;
                        witness.covers(self.claim, &point, self.families, self.budget)?
                    }
                };
                require(confirmed, Rejection::NotConfirmed)?;
            }
            let Some(next) = point.iter().zip(&highest).position(|(value, high)| value < high) else {
                return require(witnesses.next().is_none(), Rejection::WrongCount);
            };
            point[next] += 1;
            point[..next].clone_from_slice(&lowest[..next]);
        }
    }
}
