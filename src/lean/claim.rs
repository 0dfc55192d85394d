//! A claim as a judgment in Lean's syntax: its hypotheses, its goals, and which goals the statement shows.
//!
//! `4/(2k) = 1/k + 1/k` has the goals `k ≠ 0` and `k > 0` among others, and shows only the second.

use num_traits::Zero;

use super::syntax::{Expr, Name, Predicate, Proposition};
use super::translator::Translator;
use crate::kernel::claim::{Claim, Covering, Relation};
use crate::kernel::defined::conditions_defined;
use crate::kernel::obligation::{Kind, obligations};

#[derive(Clone)]
pub struct Judgment {
    pub variables: Vec<Name>,
    pub definitions: Vec<(Name, Expr)>,
    /// The ranges, that `given` is defined, and `given`.
    pub hypotheses: Vec<Proposition>,
    /// How many of the hypotheses are ranges.
    pub ranges: usize,
    /// The kernel's obligations, but for coverage.
    pub goals: Vec<Proposition>,
    /// The places of the `goals` that the statement shows. The others repeat these, or are trivial given them.
    pub stated: Vec<usize>,
    pub coverage: Option<CoverageGoal>,
}

#[derive(Clone)]
pub struct CoverageGoal {
    /// The `r` and the `a`.
    pub target: [Expr; 2],
    /// For each value of `except`, that the variable has it.
    pub listed: Vec<Proposition>,
    /// That there are denominators of the shape.
    pub solvable: Proposition,
}

impl Judgment {
    /// `translator` is for this claim, or for one with the same variables and `let`s.
    pub fn of(claim: &Claim, translator: &mut Translator) -> Self {
        let mut hypotheses = Vec::new();
        for (variable, name) in claim.variables.iter().zip(&translator.variables) {
            for (bound, relation) in
                [(&variable.lower, Relation::AtLeast), (&variable.upper, Relation::AtMost)]
            {
                let compare =
                    |bound| Proposition::Compare(Expr::Variable(name.clone()), relation, Expr::number(bound));
                hypotheses.extend(bound.clone().map(compare));
            }
        }
        let ranges = hypotheses.len();
        hypotheses.extend(
            translator.conditions(conditions_defined(claim, &claim.given).iter().chain(&claim.given)),
        );

        let read = obligations(claim)
            .into_iter()
            .filter_map(|o| Some((o.kind, translator.condition(&o.condition?))));
        let (kinds, goals): (Vec<Kind>, Vec<Proposition>) = read.unzip();
        let coverage = claim.covering().map(|covering| CoverageGoal::of(covering, translator));
        let is_signed = claim.covering().is_some_and(|covering| covering.shape.signed);
        let is_needless = |i: usize| match (kinds[i], &goals[i]) {
            (kind, goal) if kind != Kind::Condition && goals[..i].contains(goal) => true,
            (Kind::Defined | Kind::Integer, Proposition::Is(Predicate::Integer, f)) => f.is_integer(),
            (Kind::Positive, Proposition::Compare(Expr::Number(n), ..)) => !n.is_zero(),
            // A positive divisor is not zero, and nor is the `a` of a positive `r/a`.
            (Kind::Defined, Proposition::Compare(divisor, Relation::NotEqual, _)) => {
                goals.contains(&Proposition::positive(divisor.clone()))
                    || coverage.iter().any(|coverage| !is_signed && coverage.target[1] == *divisor)
            }
            _ => false,
        };
        let stated = (0..goals.len()).filter(|&i| !is_needless(i)).collect();
        let (variables, definitions) = (translator.variables.clone(), translator.definitions.clone());
        Self { variables, definitions, hypotheses, ranges, goals, stated, coverage }
    }

    /// The hypotheses of a statement, which end with the values of `except`.
    pub fn domain(&self) -> Vec<Proposition> {
        let listed = self.coverage.iter().flat_map(|coverage| &coverage.listed);
        self.hypotheses.iter().cloned().chain(listed.cloned().map(Proposition::negated)).collect()
    }
}

impl CoverageGoal {
    fn of(covering: &Covering, translator: &mut Translator) -> Self {
        let is = |value| {
            Proposition::Compare(Expr::Variable(translator.variables[0].clone()), Relation::Equal, value)
        };
        Self {
            listed: covering.except.iter().cloned().map(Expr::number).map(is).collect(),
            target: [&covering.r, &covering.a].map(|f| translator.formula(f)),
            solvable: translator.solvable(covering),
        }
    }
}
