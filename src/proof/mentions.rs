//! Where a certificate names facts and variables. `Instance { fact: 3, values: [x + 1] }` mentions
//! fact 3 and the polynomial `x + 1`. A new rule of the kernel gets its arm here.

use crate::kernel::certificate::{Assertion, Close, Cone, Move, Proof, Step};
use crate::kernel::law::Law;
use crate::kernel::poly::Poly;

/// A place where a certificate names facts or variables.
pub enum Mention<'m> {
    Fact(&'m mut usize),
    Poly(&'m mut Poly),
}

pub trait VisitMentions {
    fn visit(&mut self, see: &mut dyn FnMut(Mention));
}

impl VisitMentions for Cone {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Constant(_) => {}
            Self::Fact(fact) => see(Mention::Fact(fact)),
            Self::Square(p) => see(Mention::Poly(p)),
            Self::Multiple(p, fact) => [Mention::Poly(p), Mention::Fact(fact)].into_iter().for_each(see),
            Self::Sum(parts) | Self::Product(parts) => parts.iter_mut().for_each(|part| part.visit(see)),
            Self::Power(base, _) => base.visit(see),
        }
    }
}

impl VisitMentions for Step {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Cancel { zero, units, multiples, .. } => {
                let used = multiples.iter_mut().flat_map(|(p, fact)| [Mention::Poly(p), Mention::Fact(fact)]);
                used.chain(units.iter_mut().map(Mention::Fact)).chain([Mention::Poly(zero)]).for_each(see);
            }
            Self::Instance { fact, values } => {
                values.iter_mut().map(Mention::Poly).chain([Mention::Fact(fact)]).for_each(see)
            }
            Self::Lemma(assertion, proof) => {
                match assertion {
                    Assertion::Zero(p) | Assertion::NonZero(p) | Assertion::NonNegative(p) => {
                        see(Mention::Poly(p))
                    }
                    Assertion::Divides(d, n) => [d, n].into_iter().map(Mention::Poly).for_each(&mut *see),
                }
                proof.visit(see);
            }
            Self::Resolve { fact, others, .. } => {
                see(Mention::Fact(fact));
                others.iter_mut().for_each(|proof| proof.visit(see));
            }
            Self::Define(p) => see(Mention::Poly(p)),
            Self::Apply(_, arguments) => arguments.iter_mut().map(Mention::Poly).for_each(see),
            Self::Law(law) => law.visit(see),
            Self::Cite(_) => {}
        }
    }
}

impl VisitMentions for Law {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Congruence(first, second)
            | Self::DifferenceOfPowers(first, second)
            | Self::PowerOfPower { power: first, inner: second, .. } => {
                [first, second].into_iter().map(Mention::Fact).for_each(see)
            }
            Self::Compute(fact, _) => see(Mention::Fact(fact)),
            Self::PowerOfSum(facts) | Self::PowerOfProduct(facts) => {
                facts.iter_mut().map(Mention::Fact).for_each(see)
            }
            Self::PrimeFactor(n) => see(Mention::Poly(n)),
            Self::Prime(_) => {}
        }
    }
}

impl VisitMentions for Close {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Sum(cone) => cone.visit(see),
            Self::Split(p, _) | Self::Residue(p, _) => see(Mention::Poly(p)),
            Self::Cases(fact, _) => see(Mention::Fact(fact)),
            Self::Evaluate { bounds, .. } => {
                bounds.iter_mut().flatten().map(Mention::Fact).for_each(&mut *see)
            }
        }
        cases_of(self).iter_mut().for_each(|proof| proof.visit(see));
    }
}

impl VisitMentions for Proof {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        self.steps.iter_mut().for_each(|step| step.visit(see));
        self.close.visit(see);
    }
}

impl VisitMentions for Move {
    fn visit(&mut self, see: &mut dyn FnMut(Mention)) {
        match self {
            Self::Step(step) => step.visit(see),
            Self::Discharge(_, proof) => proof.visit(see),
        }
    }
}

/// The proofs inside a step.
pub(super) fn proofs_of(step: &mut Step) -> &mut [Proof] {
    match step {
        Step::Lemma(_, proof) => std::slice::from_mut(proof),
        Step::Resolve { others, .. } => others,
        _ => &mut [],
    }
}

pub(super) fn cases_of(close: &mut Close) -> &mut [Proof] {
    match close {
        Close::Split(_, proofs) => &mut proofs[..],
        Close::Residue(_, proofs) | Close::Cases(_, proofs) => proofs,
        Close::Sum(_) | Close::Evaluate { .. } => &mut [],
    }
}
