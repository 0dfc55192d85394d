//! A replayed certificate as a `Proof` of the checker.
//!
//! The checker has one rule that branches: `cases`, on the fact last derived. A lemma is thus the two
//! cases of `whether`, and the rest of the proof goes on inside one of them.

use super::boxes::{BoxEdge, Boxes};
use super::cost::{self, Meter};
use super::data::{self, chain, integer, list};
use super::entry::{Omission, Translated};
use super::runs::Runs;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Assertion, Close, Cone, Step};
use crate::kernel::claim::{Claim, Condition};
use crate::kernel::fact::Fact;
use crate::kernel::law::Law;
use crate::kernel::obligation::Obligation;
use crate::kernel::poly::{Poly, Var};
use crate::kernel::rules::Branch;
use crate::proof::{Inference, Node, RootMove, Tree};

pub struct ProofWriter<'a> {
    pub claim: &'a Claim,
    pub obligations: &'a [Obligation],
    /// For each obligation, how to lower it.
    pub lowerers: &'a [String],
    /// For each lemma that is cited, its rule.
    pub lemmas: &'a [Option<String>],
    /// The facts of the families that the proof of coverage does not use. The checker is not given those.
    pub dropped: Vec<usize>,
    pub boxes: Boxes<'a>,
    pub runs: &'a Runs,
    /// The proofs of the parts, which are declared apart, as `NAME_part0` and so on.
    pub parts: (&'a str, Vec<String>),
    pub budget: &'a Budget,
}

/// A branch as it stands at one step.
#[derive(Clone, Copy)]
struct BranchPrefix<'a> {
    /// It may have later facts too.
    branch: &'a Branch,
    facts: usize,
    variables: Var,
    dropped: &'a [usize],
    /// The obligation that is being proved.
    goal: Option<(usize, Option<&'a Condition>)>,
}

impl ProofWriter<'_> {
    pub fn proof(&mut self, tree: &Tree) -> Translated {
        let (mut text, dropped, obligations) =
            (TermWithHole::default(), std::mem::take(&mut self.dropped), self.obligations);
        let root = BranchPrefix { branch: &tree.branch, facts: 0, variables: 0, dropped: &[], goal: None };
        for next in &tree.moves {
            match next {
                RootMove::Step(inference) => self.step(root, inference, &mut text)?,
                RootMove::Discharge { obligation, proof, .. } => {
                    let condition = obligations[*obligation].condition.as_ref();
                    let dropped = if condition.is_none() { &dropped[..] } else { &[] };
                    let proof = self.node(
                        BranchPrefix { dropped, goal: Some((*obligation, condition)), ..root },
                        proof,
                    )?;
                    text.wrap(
                        &format!("\n  (.goal {obligation} {} {proof} ", self.lowerers[*obligation]),
                        ")",
                    );
                    if condition.is_none() {
                        break;
                    }
                }
            }
        }
        Ok(text.filled_with(".done"))
    }

    fn each(&mut self, outer: BranchPrefix, nodes: &[Node]) -> Translated<Vec<String>> {
        nodes.iter().map(|node| self.node(outer, node)).collect()
    }

    fn node(&mut self, outer: BranchPrefix, node: &Node) -> Translated {
        let proof = self.refutation(outer, node)?;
        let Some(run) = self.runs.run_of(node) else { return Ok(proof) };
        let (name, parts) = &mut self.parts;
        let part = format!("{name}_part{}", parts.len());
        parts.push(format!("noncomputable def {part} : Proof := {proof}\n"));
        Ok(format!("(.part {run} {part})"))
    }

    fn refutation(&mut self, outer: BranchPrefix, node: &Node) -> Translated {
        let (mut text, branch) = (TermWithHole::default(), &node.branch);
        let at = BranchPrefix { branch, facts: branch.facts.len(), variables: branch.variables, ..outer };
        for inference in &node.steps {
            self.step(at, inference, &mut text)?;
        }
        let rule = match &node.close {
            Close::Sum(cone) => {
                return Ok(text.filled_with(&format!("(.sum {})", at.cone(cone)?)));
            }
            Close::Evaluate { bounds, witnesses } => {
                let sides =
                    (0..).zip(bounds).map(|(x, facts)| at.side(x, *facts)).collect::<Result<_, _>>()?;
                let goal = at.goal.ok_or(Omission::Unreplayable)?;
                return Ok(text.filled_with(&self.boxes.proof(goal, sides, witnesses, at.variables)?));
            }
            Close::Split(p, _) => format!(".signs {}", at.poly(p)?),
            Close::Residue(p, cases) => format!(".residues {} {}", at.poly(p)?, cases.len() - 1),
            Close::Cases(fact, _) => format!(".recall {}", at.fact(*fact)),
        };
        text.derive(&rule);
        Ok(text.filled_with(&cases(self.each(at, &node.cases)?)))
    }

    fn step(
        &mut self,
        outer: BranchPrefix,
        inference: &Inference,
        text: &mut TermWithHole,
    ) -> Translated<()> {
        let at =
            BranchPrefix { facts: inference.adds.facts.start, variables: inference.adds.vars.start, ..outer };
        let mut earlier = self.each(at, &inference.cases)?;
        text.derive(&match &inference.step {
            Step::Cancel { zero, scale, units, multiples } => {
                let mut parts = Vec::new();
                for (p, equation) in multiples {
                    parts.push(format!("({}, {})", at.poly(p)?, at.fact(*equation)));
                }
                let units = list(units.iter().map(|&unit| at.fact(unit)));
                format!(".cancel {} {} {units} {}", at.poly(zero)?, data::constant(scale), list(parts))
            }
            Step::Instance { fact, values } => {
                let values = values.iter().map(|value| at.poly(value)).collect::<Result<Vec<_>, _>>()?;
                let values = if values.is_empty() { list([".zero"]) } else { list(values) };
                format!(".instantiate {} {values}", at.fact(*fact))
            }
            Step::Lemma(assertion, _) => format!(".whether {}", at.assertion(assertion)?),
            Step::Resolve { fact, .. } => format!(".recall {}", at.fact(*fact)),
            Step::Define(p) => format!(".define {}", at.poly(p)?),
            Step::Apply(function, [a, b]) => {
                format!("Rule.apply {} {} {}", data::function(*function), at.poly(a)?, at.poly(b)?)
            }
            Step::Law(law) => self.law(at, law)?,
            Step::Cite(lemma) => self.lemmas[*lemma].clone().ok_or(Omission::Unreplayable)?,
        });
        match &inference.step {
            Step::Lemma(..) => text.between(&earlier, Vec::new()),
            Step::Resolve { kept, .. } => {
                let later = earlier.split_off(*kept);
                text.between(&earlier, later);
            }
            _ => {}
        }
        Ok(())
    }

    fn law(&mut self, at: BranchPrefix, law: &Law) -> Translated {
        let steps = cost::steps();
        let mut meter = Meter::new(self.claim, &[], &steps);
        let facts =
            |facts: &[usize]| facts.iter().map(|&i| at.fact(i).to_string()).collect::<Vec<_>>().join(" ");
        let rule = match law {
            Law::Congruence(i, j) => format!("Law.congruence {}", facts(&[*i, *j])),
            Law::Compute(i, [a, b]) => {
                if let Fact::Value(function, ..) = &*at.branch.facts[*i] {
                    meter.function(*function, Some(a), b)?;
                }
                format!("Law.compute {} {} {}", at.fact(*i), integer(a), integer(b))
            }
            Law::PowerOfPower { power, inner, m, i } => {
                data::exponent((*m.max(i)).into())?;
                format!("Law.powerOfPower {} {m} {i}", facts(&[*power, *inner]))
            }
            Law::PowerOfSum(powers) => format!("Law.powerOfSum {}", facts(powers)),
            Law::PowerOfProduct(powers) => format!("Law.powerOfProduct {}", facts(powers)),
            Law::DifferenceOfPowers(i, j) => format!("Law.differenceOfPowers {}", facts(&[*i, *j])),
            Law::PrimeFactor(n) => format!("Law.primeFactor {}", at.poly(n)?),
            Law::Prime(p) => meter.least_factor(p, 2).map(|_| format!("Law.prime {p}"))?,
        };
        self.budget.spend(meter.cost * cost::STEPS_IN_A_UNIT)?;
        Ok(rule)
    }
}

impl BranchPrefix<'_> {
    /// The checker's number for a fact, counted from the newest.
    fn fact(self, index: usize) -> usize {
        self.facts - 1 - index - self.dropped.iter().filter(|&&dropped| dropped > index).count()
    }

    fn poly(self, p: &Poly) -> Translated {
        data::poly(p, self.variables)
    }

    fn side(self, x: Var, facts: [usize; 2]) -> Translated<BoxEdge> {
        let offset = |fact: usize, x: &Poly| match &*self.branch.facts[fact] {
            Fact::NonNegative(p) => (p - x).as_constant().ok_or(Omission::Unreplayable),
            _ => Err(Omission::Unreplayable),
        };
        let x = Poly::variable(x);
        Ok(BoxEdge {
            ends: [-offset(facts[0], &x)?, offset(facts[1], &-&x)?],
            facts: facts.map(|i| self.fact(i)),
        })
    }

    fn assertion(self, assertion: &Assertion) -> Translated {
        Ok(match assertion {
            Assertion::Zero(p) => format!("(.zero {})", self.poly(p)?),
            Assertion::NonZero(p) => format!("(.nonzero {})", self.poly(p)?),
            Assertion::NonNegative(p) => format!("(.nonneg {})", self.poly(p)?),
            Assertion::Divides(d, n) => format!("(.dvd {} {})", self.poly(d)?, self.poly(n)?),
        })
    }

    fn cone(self, cone: &Cone) -> Translated {
        let each = |parts: &[Cone]| parts.iter().map(|part| self.cone(part)).collect::<Result<Vec<_>, _>>();
        Ok(match cone {
            Cone::Constant(value) => format!("(.constant {value})"),
            Cone::Fact(fact) => format!("(.fact {})", self.fact(*fact)),
            Cone::Square(p) => format!("(.square {})", self.poly(p)?),
            Cone::Multiple(p, equation) => format!("(.multiple {} {})", self.poly(p)?, self.fact(*equation)),
            Cone::Sum(parts) => chain(".plus", each(parts)?).unwrap_or("(.constant 0)".to_owned()),
            Cone::Product(parts) => chain(".times", each(parts)?).unwrap_or("(.constant 1)".to_owned()),
            Cone::Power(base, exponent) => {
                format!("(.power {} {})", self.cone(base)?, data::exponent(*exponent)?)
            }
        })
    }
}

/// A proof for each side of an "or".
fn cases(proofs: Vec<String>) -> String {
    let opened: String = proofs.iter().map(|proof| format!("(.cases {proof}\n  ")).collect();
    opened + ".done" + &")".repeat(proofs.len())
}

/// A term with a hole for the rest of the proof.
#[derive(Default)]
struct TermWithHole {
    before: String,
    after: Vec<String>,
}

impl TermWithHole {
    fn wrap(&mut self, before: &str, after: &str) {
        self.before += before;
        self.after.push(after.to_owned());
    }

    fn derive(&mut self, rule: &str) {
        self.wrap(&format!("(.step ({rule}) "), ")");
    }

    /// Closes the `earlier` and the `later` cases of an "or", and leaves the hole in the one between them.
    fn between(&mut self, earlier: &[String], later: Vec<String>) {
        earlier.iter().for_each(|proof| self.wrap(&format!("(.cases {proof}\n  "), ")"));
        self.wrap("(.cases ", &format!(" {})", cases(later)));
    }

    fn filled_with(self, rest: &str) -> String {
        self.after.iter().rev().fold(self.before + rest, |text, after| text + after)
    }
}
