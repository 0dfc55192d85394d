//! The steps and cases of a refutation in words: forwards where its shape allows, and otherwise by
//! contradiction. A split on a residue reads "Consider x modulo 2", with an item for each case.

use std::collections::BTreeSet;

use super::bound::{Summands, inconsistent};
use super::direct::StatedGoal;
use super::ending::Nullstellensatz;
use super::narration::Narration;
use super::prose::Prose;
use super::routine::{is_absurd, is_denied, is_routine, leaves, size};
use crate::kernel::certificate::{Close, Step};
use crate::kernel::fact::Fact;
use crate::kernel::poly::Poly;
use crate::kernel::rules::Branch;
use crate::proof::{Inference, Node};
use crate::report::model::{Block, Text, say, strong};
use crate::report::words::covering::member;
use crate::text::{counted, grouped};

/// An argument of more steps, or a split into more cases, is summarised.
const MOST_STEPS: usize = 48;
const MOST_CASES: usize = 12;

impl Narration<'_> {
    /// Proves the goal, whose negation is the node's case.
    pub fn show(&mut self, node: &Node, goal: &StatedGoal, prose: &mut Prose) {
        let stated = goal.stated.clone();
        if size(node) > MOST_STEPS {
            return prose.sentence(say![stated, ", ", summary(node), "."]);
        }
        if is_routine(node) {
            let facts = self.cite(&node.branch, &node.outer_uses().collect());
            let reason = match facts.plain() {
                cited if cited.is_empty() => Text::default(),
                cited if cited == stated.plain() => ", as above".into(),
                cited if cited.starts_with('[') => say![", by ", facts],
                _ => say![", since ", facts],
            };
            return prose.sentence(say![stated, reason, "."]);
        }
        let (mut inner, assumed) = (self.clone(), || node.assumed.facts.clone());
        inner.name_variables(&node.branch, assumed());
        let Some(direct) = inner.directly(node, &assumed().collect(), goal) else {
            let mut supposition = Prose::default();
            supposition.sentence(say!["Suppose that ", inner.announce(&node.branch, assumed()), "."]);
            inner.refute(node, &mut supposition);
            prose.sentence(say![stated, ", by contradiction:"]);
            return prose.0.push(Block::List(vec![supposition.0]));
        };
        prose.append(direct);
        // What it showed of variables that end with it is of no further use.
        if inner.scope.variables() == self.scope.variables() {
            self.shown = inner.shown;
        }
    }

    /// Derives a contradiction from the facts so far.
    pub fn refute(&mut self, node: &Node, prose: &mut Prose) {
        if size(node) > MOST_STEPS && node.cases.is_empty() {
            return prose.sentence(say!["That is impossible, ", summary(node), "."]);
        }
        if let Some(member) = self.family_member(node) {
            return prose.sentence(say!["Then ", member, " gives it."]);
        }
        if is_routine(node) {
            let facts = self.cite(&node.branch, &node.outer_uses().collect());
            let reason = (!facts.0.is_empty()).then(|| say![", given ", facts]);
            return prose.sentence(say!["That is impossible", reason, "."]);
        }
        let (steps, nullstellensatz) = node.ending();
        steps.iter().for_each(|inference| self.step(inference, &node.branch, prose));
        let latest =
            steps.last().map_or(node.assumed.facts.clone(), |inference| inference.adds.facts.clone());
        let branch = &node.branch;
        match (nullstellensatz, &node.close) {
            (Some(nullstellensatz), _) => prose.sentence(self.unit_is_zero(nullstellensatz, branch)),
            (None, Close::Sum(cone)) => self.contradict(&Summands::of(cone), branch, latest.collect(), prose),
            (None, Close::Evaluate { bounds, .. }) => {
                prose.sentence(say![
                    "But by evaluation the claim holds at every point",
                    self.within(bounds, branch),
                    "."
                ]);
            }
            (None, _) => self.cases(node, prose, &|narration, case, prose| narration.refute(case, prose)),
        }
    }

    pub fn within(&mut self, bounds: &[[usize; 2]], branch: &Branch) -> Option<Text> {
        (!bounds.is_empty())
            .then(|| say![" with ", self.cite(branch, &bounds.iter().flatten().copied().collect())])
    }

    /// A list with an item for each case of the node's close.
    pub fn cases(&mut self, node: &Node, prose: &mut Prose, tell: &dyn Fn(&mut Self, &Node, &mut Prose)) {
        let opening = match &node.close {
            Close::Split(p, _) => say!["Consider the sign of ", self.poly(p)],
            Close::Residue(p, cases) => say!["Consider ", self.poly(p), format!(" modulo {}", cases.len())],
            _ => "Consider each case".into(),
        };
        if node.cases.len() > MOST_CASES || size(node) > MOST_STEPS {
            let (cases, steps) = (counted(leaves(node), "case", "cases"), grouped(size(node)));
            return prose
                .sentence(say![opening, format!(": the kernel checks {cases} in all, in {steps} steps.")]);
        }
        prose.sentence(say![opening, "."]);
        let items = node.cases.iter().filter(|case| !is_absurd(case)).map(|case| {
            let (mut inner, mut item) = (self.clone(), Prose::default());
            inner.name_variables(&case.branch, case.assumed.facts.clone());
            let assumed = inner.announce(&case.branch, case.assumed.facts.clone());
            item.sentence(say![strong("Case"), " ", assumed, "."]);
            tell(&mut inner, case, &mut item);
            item.0
        });
        prose.0.push(Block::List(items.collect()));
    }

    pub fn step(&mut self, inference: &Inference, branch: &Branch, prose: &mut Prose) {
        let mut before = self.clone();
        let added = || inference.adds.facts.clone();
        let has_new_variables = self.name_variables(branch, added());
        if let ([earlier], 1, false) = (
            &Vec::from_iter(&inference.uses.facts)[..],
            inference.adds.facts.len(),
            matches!(inference.step, Step::Law(_)),
        ) && self.repeats(branch, inference.adds.facts.start, **earlier)
        {
            return;
        }
        match &inference.step {
            Step::Lemma(..) if has_new_variables => {
                let goal = StatedGoal::new(before.fact(&inference.conclusion));
                before.show(&inference.cases[0], &goal, prose);
                prose.sentence(say!["Write ", self.announce(branch, added()), "."]);
            }
            Step::Lemma(..) => {
                before.show(&inference.cases[0], &StatedGoal::new(self.announce(branch, added())), prose);
                self.shown = before.shown;
            }
            Step::Cancel { units, multiples, .. } => {
                let from = self.combination(branch, units, multiples);
                prose.sentence(say![self.announce(branch, added()), from, "."]);
            }
            Step::Define(_) => prose.sentence(say!["Put ", self.announce(branch, added()), "."]),
            Step::Apply(..) | Step::Law(_) | Step::Cite(_) => self.appeal(inference, branch, prose),
            Step::Instance { fact, values } => {
                let general = match self.lemma(*fact, values) {
                    Some(lemma) => say!["By ", lemma, ", "],
                    None => self.taken_at(&branch.facts[*fact], values),
                };
                prose.sentence(say![general, self.announce(branch, added()), "."]);
            }
            Step::Resolve { fact, .. } => {
                let sides = inference.cases.iter().filter(|side| !is_absurd(side) && !is_denied(side));
                sides.for_each(|side| before.rule_out(side, prose));
                let choice = self.cite(branch, &BTreeSet::from([*fact]));
                prose.sentence(say!["So ", choice, " gives ", self.announce(branch, added()), "."]);
            }
        }
        if let Fact::NonNegative(p) = &inference.conclusion {
            self.shown.insert(p.clone());
        }
    }

    /// Proves that a case does not arise. If its refutation uses only one of its facts, it denies that one.
    pub fn rule_out(&mut self, case: &Node, prose: &mut Prose) {
        let opposite = match Vec::from_iter(case.uses.facts.range(case.assumed.facts.clone()))[..] {
            [part] if !matches!(case.case, Fact::Divides(..)) => case.branch.facts[*part].negated(),
            _ => case.case.negated(),
        };
        let goal = StatedGoal::new(self.fact(&opposite));
        self.show(case, &goal, prose);
    }

    /// ", by [1] and [2], cancelling x".
    pub fn combination(&mut self, branch: &Branch, units: &[usize], multiples: &[(Poly, usize)]) -> Text {
        let equations: BTreeSet<usize> = multiples.iter().map(|(_, fact)| *fact).collect();
        let cancelled = self.units(branch, units).map(|units| say![", cancelling ", units]);
        match equations.is_empty() {
            true => ", by expanding".into(),
            false => say![", by ", self.cite(branch, &equations), cancelled],
        }
    }

    /// The nonzero factors that these facts give.
    pub fn units(&mut self, branch: &Branch, units: &[usize]) -> Option<Text> {
        let units: BTreeSet<&usize> = units.iter().collect();
        let factors = units.iter().filter_map(|unit| match &*branch.facts[**unit] {
            Fact::NonZero(p) => Some(self.poly(p)),
            Fact::NonNegative(p) => Some(self.poly(&p.plus(1))),
            _ => None,
        });
        (!units.is_empty()).then(|| Text::series(factors, "and"))
    }

    /// A product of nonzero factors is a combination of equations.
    fn unit_is_zero(&mut self, (units, multiples): Nullstellensatz, branch: &Branch) -> Text {
        let equations: BTreeSet<usize> = multiples.iter().map(|(_, fact)| *fact).collect();
        let cited = self.cite(branch, &equations);
        match (self.units(branch, units), units.len()) {
            _ if equations.is_empty() => "That is absurd.".into(),
            (None, _) => inconsistent(cited, equations.len()),
            (Some(unit), 1) => say!["But then ", unit, " would be zero, by ", cited, "."],
            (Some(units), _) => say!["But then a product of ", units, " would be zero, by ", cited, "."],
        }
    }

    fn contradict(
        &mut self,
        summands: &Summands,
        branch: &Branch,
        latest: BTreeSet<usize>,
        prose: &mut Prose,
    ) {
        let facts = summands.facts();
        let others = &facts - &latest;
        if summands.is_linear() && others.len() < facts.len() {
            return prose.sentence(match others.is_empty() {
                true => "That is absurd.".into(),
                false => say!["That contradicts ", self.cite(branch, &others), "."],
            });
        }
        let bound = facts.iter().rev().find_map(|fact| summands.contradicting(*fact, branch));
        let sentence = match bound.filter(|_| !summands.is_linear()) {
            Some(bound) => {
                let reason = bound.reason(self, branch, prose);
                say!["But ", self.fact(&Fact::positive(&bound.value)), reason, "."]
            }
            None => summands.absurdity(self, branch),
        };
        prose.sentence(sentence);
    }

    /// "p1.yaml at x = k + 1", if all that the node does is to verify one member of one cited family.
    fn family_member(&mut self, node: &Node) -> Option<Text> {
        let first = self.narrator.families.get()?;
        let cited = first..first + self.narrator.outcome.cited.len();
        let mut instances = node.steps.iter().filter_map(|inference| match &inference.step {
            Step::Instance { fact, values } if cited.contains(fact) => {
                Some((inference, fact - first, values))
            }
            _ => None,
        });
        let (_, family, values) = instances.next().filter(|_| instances.next().is_none())?;
        if node.cases.iter().flat_map(Node::outer_uses).any(|fact| cited.contains(&fact)) {
            return None;
        }
        let mut quiet = self.clone();
        quiet.name_variables(&node.branch, node.assumed.facts.end..node.branch.facts.len());
        let is_plain =
            values.iter().flat_map(Poly::variables).all(|var| (var as usize) < self.scope.variables());
        is_plain.then(|| member(self.narrator.outcome, family, values, &mut |value| quiet.poly(value)))
    }
}

fn summary(node: &Node) -> String {
    let cases = (leaves(node) > 1).then(|| format!(" over {} cases", grouped(leaves(node))));
    format!(
        "by an argument of {} steps{} that the kernel has checked",
        grouped(size(node)),
        cases.unwrap_or_default()
    )
}
