//! A covering as the checker's `Covering`, with a `Reach` for each family that its proof uses.
//!
//! The family `4/(2k) = 1/k + 1/k` reaches `4/n` if `∃ k, k ≥ 1 ∧ 4 = 4 ∧ 2 * k = n`.

use std::collections::BTreeSet;

use super::claim::{CoverageGoal, Judgment};
use super::data::list;
use super::entry::{Omission, Translated};
use super::lowerers::Lowerers;
use super::syntax::{Expr, Name, Operator, Proposition};
use super::terms::{Declarations, ids};
use super::translator::Translator;
use crate::kernel::auxiliary::Auxiliary;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Close, Step};
use crate::kernel::claim::{Claim, Covering, CoveringKind, Relation};
use crate::kernel::fact::{FIRST_BOUND, Fact};
use crate::kernel::lower::Lowering;
use crate::kernel::poly::Var;
use crate::kernel::shape::Shape;
use crate::kernel::witness::Witness;
use crate::proof::Node;

/// What it means that a family gives an `r` and an `a`.
pub struct Reach {
    /// Of the family where it has the covering's shape. Its variables end with any multiplier.
    pub judgment: Judgment,
    /// The conditions on the multiplier.
    pub multiplier: Vec<Proposition>,
    /// The family's `r`, and its `a` times the multiplier.
    pub own: [Expr; 2],
    /// Names for the `r` and the `a` that the family does not use.
    pub parameters: [String; 2],
}

impl Reach {
    /// `family` is [restricted](Claim::as_family) to the covering's shape.
    pub fn of(family: &Claim, covering: &Covering, translator: &mut Translator) -> Translated<Self> {
        let decomposition = family.decomposition().ok_or(Omission::Unreplayable)?;
        let (mut judgment, mut multiplier) = (Judgment::of(family, translator), Vec::new());
        let [r, mut a] = [&decomposition.r, &decomposition.a].map(|f| translator.formula(f));
        if covering.kind != CoveringKind::Families {
            let name = translator.multiplier();
            let k = Expr::Variable(name.clone());
            judgment.variables.push(name);
            multiplier.push(Proposition::positive(k.clone()));
            multiplier.extend(covering.shape.odd.then(|| Proposition::odd(k.clone())));
            a = a.join(Operator::Mul, k);
        }
        Ok(Self {
            judgment,
            multiplier,
            own: [r, a],
            parameters: ["r", "a"].map(|name| translator.unused_name(name)),
        })
    }

    /// What follows the family's hypotheses.
    pub fn conditions(&self, target: &[Expr; 2]) -> Vec<Proposition> {
        let equal = |(own, target): (&Expr, &Expr)| {
            Proposition::Compare(own.clone(), Relation::Equal, Expr::Cast(target.clone().into()))
        };
        self.multiplier.iter().cloned().chain(self.own.iter().zip(target).map(equal)).collect()
    }
}

/// A proved family, for a covering to cite.
pub struct CitedFamily<'a> {
    /// Restricted to the covering's shape.
    pub family: &'a Claim,
    pub translator: &'a mut Translator,
    /// Lean's theorem that it is `Proved`.
    pub proved: &'a str,
}

impl CitedFamily<'_> {
    /// The checker's `Reach`, and its `Lowerer`. `outer` has the covering's auxiliary variables.
    pub fn reach(
        self,
        (covering, coverage): (&Covering, &CoverageGoal),
        outer: &[Auxiliary],
        terms: &mut Declarations,
        budget: &Budget,
    ) -> Translated<(String, String)> {
        let Self { family, translator, proved } = self;
        let decomposition = family.decomposition().ok_or(Omission::Unreplayable)?;
        let reach = Reach::of(family, covering, translator)?;
        let body = Proposition::all(
            [reach.judgment.hypotheses.clone(), reach.conditions(&coverage.target)].concat(),
        );
        let mut written = |f| terms.shared(&translator.formula(f));
        let (r, a) = (written(&decomposition.r)?, written(&decomposition.a)?);
        let denominators: Vec<_> = decomposition.terms.iter().map(|term| term.denominator()).collect();
        let mut parts = Vec::new();
        for (term, denominator) in decomposition.terms.iter().zip(&denominators) {
            parts.push(format!(
                "⟨{}, {}, {}⟩",
                term.subtracted,
                written(&term.value)?,
                written(denominator)?
            ));
        }
        let names = &reach.judgment.variables;
        let multiplier = names
            .get(family.variables.len())
            .map_or("none".to_owned(), |Name { id, .. }| format!("some {id}"));
        let data = format!(
            "⟨{proved}, {}, {}, {r}, {a}, {}, {multiplier}⟩",
            ids(names),
            terms.prop(&body)?,
            list(parts)
        );

        let mut lowering = Lowering::new(family, budget)?;
        let domain = lowering.domain(budget)?.holds;
        lowering.formula(&decomposition.r, budget)?;
        lowering.formula(&decomposition.a, budget)?;
        // The checker would take the family's variable for the covering's where both name one constant.
        let is_shared = |own: &Auxiliary| {
            matches!(own, Auxiliary::Value(_, arguments) if arguments.iter().all(|p| p.degree() == 0))
                && outer.contains(own)
        };
        if lowering.auxiliaries().iter().any(is_shared) {
            return Err(Omission::SharedConstant);
        }
        let own = 0..family.variables.len() as Var;
        let variables = own.chain(std::iter::repeat(FIRST_BOUND)).take(names.len()).collect();
        Ok((data, Lowerers { lowering: &lowering, translator, terms, variables }.closed(&body, [&domain])?))
    }
}

/// The places of the families that this proof of coverage uses, of so many.
pub fn used_families(proof: &Node, families: usize) -> BTreeSet<usize> {
    let (first, mut used) = (proof.assumed.facts.start, BTreeSet::new());
    for node in proof.nodes() {
        for inference in &node.steps {
            if let Step::Instance { fact, .. } = inference.step {
                used.extend(fact.checked_sub(first).filter(|&place| place < families));
            }
        }
        if let Close::Evaluate { witnesses, .. } = &node.close {
            used.extend(witnesses.iter().filter_map(|witness| match witness {
                Witness::Member { family, .. } => Some(*family),
                Witness::Denominators(_) => None,
            }));
        }
    }
    used
}

/// The fields of the checker's `Covering`.
pub fn fields(
    covering: &Covering,
    (judgment, coverage): (&Judgment, &CoverageGoal),
    reaches: &[String],
    terms: &mut Declarations,
) -> Translated {
    let Shape { terms: count, distinct, odd, signed } = covering.shape;
    Ok(format!(
        "  names := {}\n  hypotheses := {}\n  defined := {}\n  r := {}\n  a := {}\n  \
         shape := ⟨{count}, {distinct}, {odd}, {signed}⟩\n  reaches := [{}]\n  listed := {}\n  solvable := {}\n  \
         bare := {}\n",
        ids(&judgment.variables),
        terms.props(&judgment.hypotheses)?,
        terms.props(&judgment.goals)?,
        terms.shared(&coverage.target[0])?,
        terms.shared(&coverage.target[1])?,
        reaches.join(",\n    "),
        terms.props(&coverage.listed)?,
        terms.prop(&coverage.solvable)?,
        covering.kind == CoveringKind::AnySolution,
    ))
}

/// The last of the facts that say that coverage fails. Without `using` it is about the denominators.
pub fn last_side(fails: &Fact) -> Option<&Fact> {
    if let Fact::And(sides) = fails { sides.last() } else { Some(fails) }
}
