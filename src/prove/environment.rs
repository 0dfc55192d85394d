//! What all branches of one claim's search share: the claim as it was written, and what earlier branches have
//! learnt. Once one has factored `n^2 - 1`, the others look its factors up.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::hints::Hints;
use super::method::Method;
use super::witnesses::PointWitnesses;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Condition, Formula, Point, Variable};
use crate::kernel::lower::Lowering;
use crate::kernel::obligation::Obligation;
use crate::kernel::poly::Poly;
use crate::kernel::theorem::Theorem;

pub struct Environment<'a> {
    pub claim: &'a Claim,
    pub obligations: &'a [Obligation],
    pub hints: Hints<'a>,
    /// Whether a hypothesis or an obligation has a quantifier.
    pub is_quantified: bool,
    /// For each variable of each cited lemma, the claim's variable or `let` of the same name.
    pub namesakes: Vec<Vec<Option<Poly>>>,
    /// Some points of the domain.
    pub points: RefCell<Vec<Point>>,
    /// For a covering: where witnesses for single points come from.
    pub witnesses: Option<&'a PointWitnesses<'a>>,
    /// The claim's whole budget, from which tactics reckon their shares.
    pub steps: u64,
    /// Some tactic ran out of its share, so a larger budget might help.
    pub starved: Cell<bool>,
    /// Points at which a tactic saw an obligation fail, for the search for counterexamples.
    pub failures: RefCell<Vec<Point>>,
    pub tried: RefCell<BTreeSet<Method>>,
    /// The factors of the primitive polynomials met so far.
    pub factors: RefCell<BTreeMap<Poly, Vec<Poly>>>,
}

impl<'a> Environment<'a> {
    /// `lowering` has met all of the claim's formulas.
    pub fn new(
        claim: &'a Claim,
        obligations: &'a [Obligation],
        lowering: Lowering<'a>,
        witnesses: Option<&'a PointWitnesses<'a>>,
        steps: u64,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let is_quantified =
            claim.given.iter().chain(obligations.iter().flat_map(|o| &o.condition)).any(has_quantifier);
        let hints = Hints::new(claim, obligations, lowering, budget)?;
        Ok(Self {
            claim,
            obligations,
            hints,
            is_quantified,
            namesakes: Vec::new(),
            points: RefCell::default(),
            witnesses,
            steps,
            starved: Cell::new(false),
            failures: RefCell::default(),
            tried: RefCell::default(),
            factors: RefCell::default(),
        })
    }

    pub fn with_lemmas(mut self, lemmas: &[Arc<Theorem>], budget: &Budget) -> Result<Self, Spent> {
        let namesake = |wanted: &Variable| {
            let variable = self.claim.variables.iter().position(|own| own.name == wanted.name);
            let definition = self.claim.definitions.iter().position(|own| own.name == wanted.name);
            let formula = variable.map(Formula::Variable).or(definition.map(Formula::Name));
            let value = formula.map(|formula| self.hints.lowered(&formula, budget)).transpose()?;
            Ok(value.filter(|value| value.denom.is_one()).map(|value| value.numer))
        };
        let namesakes = lemmas.iter().map(|lemma| lemma.claim().variables.iter().map(namesake).collect());
        self.namesakes = namesakes.collect::<Result<_, Spent>>()?;
        Ok(self)
    }
}

fn has_quantifier(condition: &Condition) -> bool {
    matches!(condition, Condition::Exists(_) | Condition::ForAll(_))
        || condition.parts().1.into_iter().any(has_quantifier)
}
