//! The steps that appeal to something outside the proof: what a function's value satisfies, a law of
//! arithmetic, or a cited lemma, as in "By euclid.yaml at a = n + 1, ...".

use super::narration::{Narration, Narrator};
use super::prose::Prose;
use crate::kernel::certificate::Step;
use crate::kernel::claim::{Condition, Formula};
use crate::kernel::fact::Fact;
use crate::kernel::law::Law;
use crate::kernel::poly::Poly;
use crate::kernel::rules::Branch;
use crate::proof::Inference;
use crate::report::math::{Math, PrintScope};
use crate::report::model::{Text, say};
use crate::report::words::claim::citation;

impl Narration<'_> {
    pub fn appeal(&mut self, inference: &Inference, branch: &Branch, prose: &mut Prose) {
        let reason = match &inference.step {
            // A lemma is named where it is applied.
            Step::Cite(index) => {
                let lemma = self.narrator.outcome.lemmas.get(*index);
                return self.lemmas.extend(lemma.map(|lemma| (inference.adds.facts.start, &**lemma)));
            }
            Step::Apply(function, arguments) => {
                say!["By the definition of ", self.scope.formula(&self.scope.applied(*function, arguments))]
            }
            Step::Law(law) => law_name(law).into(),
            _ => return,
        };
        let facts = self.announce(branch, inference.used.iter().copied());
        if !facts.0.is_empty() {
            prose.sentence(say![reason, ", ", facts, "."]);
        }
    }

    /// How a sentence opens that takes a "for all" at these values.
    pub fn taken_at(&mut self, fact: &Fact, values: &[Poly]) -> Text {
        let Narrator { notation, budget, .. } = self.narrator;
        let stated = notation.condition(fact, budget);
        let denied = stated.map(|stated| if let Condition::Not(denied) = stated { denied } else { stated });
        let Some(Condition::Exists(quantified) | Condition::ForAll(quantified)) = denied else {
            return say!["As ", self.fact(fact), ", in particular "];
        };
        let bindings = Math::list(quantified.binders.iter().zip(values).map(|(binder, value)| {
            self.scope.formula(&Formula::Bound(binder.name.clone())).equals(self.poly(value))
        }));
        match denied {
            Some(Condition::Exists(_)) => say!["Take ", bindings, ". As no values serve, we have "],
            _ => say!["As ", self.fact(fact), ", at ", bindings, " we have "],
        }
    }

    /// "euclid.yaml at a = n + 1", if the fact is a cited lemma.
    pub fn lemma(&mut self, fact: usize, values: &[Poly]) -> Option<Text> {
        let lemma = *self.lemmas.get(&fact)?;
        let point = PrintScope::of(&lemma.claim).assignment(values.iter().map(|value| self.poly(value)));
        Some(say![
            citation(&self.narrator.outcome.spec, lemma),
            (!values.is_empty()).then(|| say![" at ", point])
        ])
    }
}

fn law_name(law: &Law) -> &'static str {
    match law {
        Law::Congruence(..) => "As equal arguments give equal values",
        Law::Compute(..) | Law::Prime(_) => "By computation",
        Law::PowerOfPower { .. } => "By the law for a power of a power",
        Law::PowerOfSum(_) => "By the law for a sum of exponents",
        Law::PowerOfProduct(_) => "By the law for a power of a product",
        Law::DifferenceOfPowers(..) => "By factoring a difference of powers",
        Law::PrimeFactor(_) => "As every integer above 1 has a prime factor",
    }
}
