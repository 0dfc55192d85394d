//! A certificate in words. Every reason given here is read off the certificate, or is an expansion
//! that is carried out here; the kernel has checked the certificate, not the words.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use super::claim::statement_of;
use super::cleared::{Cleared, cleared};
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Certificate, Move};
use crate::kernel::claim::{Claim, Condition, Formula, Means, Relation};
use crate::kernel::fact::Fact;
use crate::kernel::obligation::{Kind, Obligation};
use crate::kernel::rules::{Branch, Rejection};
use crate::kernel::theorem::{Problem, Theorem};
use crate::report::math::Scope;
use crate::report::model::{Block, Line, paragraph, say};
use crate::text::{counted, grouped};
use crate::verify::{Outcome, Verdict};

mod argument;
mod bound;
mod direct;
mod place;
mod prose;
mod replay;
mod spelling;

use place::{Place, Setting, free_variables};
use prose::Prose;
use replay::{Node, Taken};
use spelling::Spelling;

const STEPS: u64 = 10_000_000;
const MOST_ITEMS: usize = 80;
/// A denominator with a longer spelling gets a letter.
const LONGEST_UNNAMED: usize = 12;

/// A move on the root branch.
enum Played<'a> {
    Step(Taken<'a>),
    Discharge { obligation: usize, proof: Node<'a>, adds: Range<usize> },
}

pub fn proof(outcome: &Outcome) -> Option<Block> {
    let Verdict::Proved(theorem) = &outcome.verdict else { return None };
    let body = match &outcome.table {
        Some(table) if !table.rows.is_empty() => vec![by_table(theorem.claim())],
        _ => told(outcome, theorem, &Budget::new(STEPS)).unwrap_or_else(|_| {
            vec![paragraph!["The kernel has checked a certificate that is too large to put into words."]]
        }),
    };
    Some(Block::Section("Proof".to_owned(), body))
}

fn by_table(claim: &Claim) -> Block {
    let scaled = match claim.covering().map(|covering| covering.means) {
        Some(Means::Families) | None => "",
        Some(_) => " To scale a solution is to multiply all its denominators by that number.",
    };
    paragraph![
        "Every point of the domain is among the values under Classes, unless it is a listed exception. The kernel \
         checks that by cases. For each class it also checks that the parameters lie in the family's own domain, \
         and that the family, which is proved by itself, gives this very fraction there.",
        scaled,
    ]
}

fn told(outcome: &Outcome, theorem: &Arc<Theorem>, budget: &Budget) -> Result<Vec<Block>, Rejection> {
    let claim = theorem.claim();
    let Problem { obligations, goals, mut root, lowering } = Problem::new(claim, theorem.families(), budget)?;
    let (given, opened) = (root.facts.len(), lowering.variables());
    let (moves, used) = play(theorem.certificate(), &obligations, &goals, &mut root, budget)?;
    let mut scope = Scope::of(claim).with_auxiliaries(lowering.auxiliaries());
    let mut blocks = name_denominators(claim, &mut scope);
    let spelling = Spelling::new(claim, &obligations, lowering, &super::budget());
    let setting = Setting { outcome, spelling, budget, families: Cell::new(None), last_number: Cell::new(0) };
    let mut place = Place::new(&setting, scope);

    let opens = |fact: &usize| free_variables(&root.facts[*fact]).last().is_some_and(|var| *var >= opened);
    let written: Vec<usize> = used.range(..given).copied().filter(opens).collect();
    for &fact in &written {
        place.meet(&root, fact..fact + 1);
    }
    if !written.is_empty() {
        blocks.push(paragraph!["The hypotheses give integers with ", place.announce(&root, written), "."]);
    }
    let (mut items, mut integers) = (Vec::new(), Vec::new());
    for played in &moves {
        let mut prose = Prose::default();
        match played {
            _ if items.len() >= MOST_ITEMS => {
                items.push(vec![paragraph![format!(
                    "And so on, for {} in all.",
                    counted(moves.len(), "step", "steps")
                )]]);
                break;
            }
            Played::Step(taken) => place.step(taken, &root, &mut prose),
            Played::Discharge { obligation, proof, adds } => {
                match (&obligations[*obligation].condition, &goals[*obligation]) {
                    (Some(Condition::IsInteger(whole)), Fact::And(none)) if none.is_empty() => {
                        integers.push(whole)
                    }
                    (_, goal) => place.discharge(&obligations[*obligation], goal, proof, &mut prose),
                }
                place.carry_on(&obligations[*obligation], &root, adds.clone(), &used, &mut prose);
            }
        }
        items.extend((!prose.0.is_empty()).then_some(prose.0));
    }
    items.extend(polynomials(integers, &place.scope).map(|block| vec![block]));
    match <[Vec<Block>; 1]>::try_from(items) {
        Ok([only]) => blocks.extend(only),
        Err(items) if items.is_empty() => blocks.push(paragraph!["Exact arithmetic confirms it."]),
        Err(items) => blocks.push(Block::List(items)),
    }
    Ok(blocks)
}

/// The moves that the discharges need, and the facts that those use.
fn play<'a>(
    certificate: &'a Certificate,
    obligations: &[Obligation],
    goals: &[Fact],
    root: &mut Branch,
    budget: &Budget,
) -> Result<(Vec<Played<'a>>, BTreeSet<usize>), Rejection> {
    let (mut moves, mut used) = (Vec::new(), BTreeSet::new());
    for next in &certificate.moves {
        moves.push(match next {
            Move::Step(step) => Played::Step(Taken::new(root, step, budget)?),
            Move::Discharge(index, proof) => {
                let proof = Node::new(root, goals[*index].negated(), proof, budget)?;
                used.extend(proof.outer_uses());
                if obligations[*index].condition.is_some() {
                    root.assume(goals[*index].clone(), budget)?;
                }
                Played::Discharge { obligation: *index, adds: proof.assumed.start..root.facts.len(), proof }
            }
        });
    }
    moves.reverse();
    moves.retain(|played| if let Played::Step(taken) = played { taken.is_needed(&mut used) } else { true });
    moves.reverse();
    Ok((moves, used))
}

fn name_denominators(claim: &Claim, scope: &mut Scope) -> Vec<Block> {
    let Some(decomposition) = claim.decomposition() else { return Vec::new() };
    let mut blocks = Vec::new();
    let terms = decomposition.terms.iter().map(|term| term.denominator());
    for (i, denominator) in [decomposition.a.clone()].into_iter().chain(terms).enumerate() {
        let long = scope.formula(&denominator);
        if long.plain.len() > LONGEST_UNNAMED {
            let letter = ["a", "b", "c", "d"].get(i).filter(|_| decomposition.terms.len() <= 3);
            let names =
                letter.map_or_else(|| vec![format!("d_{i}")], |l| vec![(*l).to_owned(), l.to_uppercase()]);
            scope.abbreviate(denominator.clone(), &names.iter().map(String::as_str).collect::<Vec<_>>());
            blocks.push(Block::Display(scope.formula(&denominator).equals(long)));
        }
    }
    if !blocks.is_empty() {
        blocks.insert(0, paragraph!["For the denominators, write"]);
    }
    blocks
}

/// Of the formulas that divide by nothing.
fn polynomials(mut formulas: Vec<&Formula>, scope: &Scope) -> Option<Block> {
    let mut seen = BTreeSet::new();
    formulas.retain(|formula| {
        !matches!(formula, Formula::Number(_) | Formula::Variable(_)) && seen.insert(*formula)
    });
    let verb = if formulas.len() == 1 { " is an integer" } else { " are integers" };
    let names = Line::some_of(formulas.iter().map(|formula| scope.formula(formula)), formulas.len(), 12);
    (!formulas.is_empty())
        .then(|| paragraph![names, verb, ", being built from integers by sums and products."])
}

impl Place<'_> {
    fn discharge(&mut self, obligation: &Obligation, goal: &Fact, proof: &Node, prose: &mut Prose) {
        let claim = &self.setting.outcome.spec.claim;
        let stated = statement_of(obligation, claim, &self.scope);
        let Some(condition) = &obligation.condition else {
            self.setting.families.set(Some(proof.assumed.start));
            return self.clone().refute(proof, prose);
        };
        match (goal, cleared(claim, condition)) {
            (Fact::Zero(p), Some(cleared)) => self.equality(p.is_zero(), &cleared, stated, proof, prose),
            _ if obligation.kind != Kind::Condition && free_variables(goal).is_empty() => {}
            (Fact::NonNegative(p), _) if obligation.kind != Kind::Condition && self.is_known(p, proof) => {}
            _ => self.show(proof, stated, prose),
        }
    }

    fn is_known(&self, p: &crate::kernel::poly::Poly, proof: &Node) -> bool {
        let earlier = &proof.branch.facts[..proof.assumed.start];
        self.shown.contains(p) || earlier.iter().any(|fact| matches!(&**fact, Fact::NonNegative(q) if q == p))
    }

    fn equality(
        &mut self,
        is_identity: bool,
        cleared: &Cleared,
        stated: Line,
        proof: &Node,
        prose: &mut Prose,
    ) {
        let Cleared { scope, multiplier, sides: [left, right], expanded } = cleared;
        let divides = *multiplier != Formula::number(1);
        if divides {
            prose.sentence(say!["Multiplied by ", scope.formula(multiplier), ", the equation becomes"]);
            prose.0.push(Block::Display(scope.compare(left.clone(), Relation::Equal, right.clone())));
        }
        if !(is_identity && expanded[0] == expanded[1]) {
            return self.show(proof, if divides { "The equation holds".into() } else { stated }, prose);
        }
        prose.sentence(match divides {
            true => "and both sides expand to".into(),
            false => say!["Both sides of ", stated, " expand to"],
        });
        let terms = expanded[0].terms().len();
        match terms {
            ..=24 => prose.0.push(Block::Display(scope.poly(&expanded[0]))),
            _ => prose.sentence(format!(
                "one polynomial of degree {}, with {} terms.",
                expanded[0].degree(),
                grouped(terms)
            )),
        }
    }

    /// Introduces the quotients that a proved obligation brings in, if later steps use them.
    fn carry_on(
        &mut self,
        obligation: &Obligation,
        root: &Branch,
        adds: Range<usize>,
        used: &BTreeSet<usize>,
        prose: &mut Prose,
    ) {
        let wanted: Vec<usize> = used.range(adds.clone()).copied().collect();
        if let (Some(Condition::IsInteger(whole)), [fact]) = (&obligation.condition, &wanted[..]) {
            self.call(&root.facts[*fact], whole);
        } else if !wanted.is_empty() && self.meet(root, adds) {
            prose.sentence(say!["Write ", self.announce(root, wanted), "."]);
        }
    }
}
