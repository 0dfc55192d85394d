//! The part of a file that no one has to read: each claim as data, and the checker's run on it.
//!
//! The third claim is `claim3`, its certificate `claim3_proof`, and the checker's verdict `claim3_proved`.
//! A covering also has `covering3`, and `claim3_solved` says that `r/a` is a sum of its shape.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::boxes::Boxes;
use super::claim::Judgment;
use super::cost::{self, Meter};
use super::covering::{self, CitedFamily};
use super::data::{chain, list};
use super::entry::{Omission, Translated};
use super::lowerers::Lowerers;
use super::replay::ProofWriter;
use super::runs::Runs;
use super::syntax::Proposition;
use super::terms::{Declarations, ids};
use super::translator::Translator;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Certificate, Step};
use crate::kernel::claim::{Claim, CoveringKind};
use crate::kernel::lower::Lowering;
use crate::kernel::obligation::obligations;
use crate::kernel::poly::Var;
use crate::kernel::theorem::{Citations, Problem, Theorem};
use crate::proof::{RootMove, Tree};
use crate::verify::Counterexample;

/// The kernel steps that the lowerings and the laws of one proof may take. Each run may repeat them.
const MOST_STEPS: u64 = cost::MOST_IN_A_THEOREM / 2 * cost::STEPS_IN_A_UNIT;

/// A theorem that is declared.
pub struct DeclaredTheorem {
    number: usize,
    translator: Translator,
    pub judgment: Judgment,
    /// Those of its families that it uses, as places in `Theorem::families`.
    pub families: Vec<usize>,
}

impl DeclaredTheorem {
    /// The proof of [`claim`](super::statement::claim).
    pub fn statement(&self) -> String {
        let (n, stated) = (self.number, list(&self.judgment.stated));
        match self.judgment.coverage {
            Some(_) => format!("Checker.covering{n}.states Checker.claim{n}_solved {stated}"),
            None => format!("Checker.claim{n}_proved.states {stated}"),
        }
    }

    /// The proof of [`by_families`](super::statement::by_families).
    pub fn by_families(&self) -> String {
        format!("Checker.covering{n}.gives Checker.claim{n}_proved rfl", n = self.number)
    }
}

/// What the checker needs to prove a claim.
struct Certified<'a, 'c> {
    claim: &'c Claim,
    citations: &'a Citations,
    certificate: &'c Certificate,
}

#[derive(Default)]
pub struct Certificates<'a> {
    terms: Declarations,
    /// A claim is proved once however often it is cited.
    places: HashMap<(&'a Claim, Vec<&'a Claim>), Translated<usize>>,
    declared: Vec<DeclaredTheorem>,
    claims: usize,
}

impl<'a> Certificates<'a> {
    pub fn text(&self) -> &str {
        &self.terms.text
    }

    pub fn prove(&mut self, theorem: &'a Theorem) -> Translated<&DeclaredTheorem> {
        let place = self.place(theorem)?;
        Ok(&self.declared[place])
    }

    fn place(&mut self, theorem: &'a Theorem) -> Translated<usize> {
        let key = (theorem.claim(), theorem.families().iter().map(|family| family.claim()).collect());
        if let Some(known) = self.places.get(&key) {
            return *known;
        }
        let place = self.start(theorem.claim()).and_then(|(number, mut translator)| {
            let (claim, citations, certificate) =
                (theorem.claim(), theorem.citations(), theorem.certificate());
            let (judgment, families) =
                self.declare(Certified { claim, citations, certificate }, number, &mut translator)?;
            self.declared.push(DeclaredTheorem { number, translator, judgment, families });
            Ok(self.declared.len() - 1)
        });
        self.places.insert(key, place);
        place
    }

    /// A number for a new claim, and a reader whose `let`s are declared.
    fn start(&mut self, claim: &Claim) -> Translated<(usize, Translator)> {
        self.claims += 1;
        let translator = Translator::new(claim, self.claims);
        self.terms.define(&translator.definitions)?;
        Ok((self.claims, translator))
    }

    /// The claim as it is stated, and a proof that this is false. `failing` is the obligation that does not hold.
    pub fn refute(
        &mut self,
        claim: &Claim,
        failing: usize,
        found: &Counterexample,
    ) -> Translated<(Judgment, String)> {
        let (n, mut translator) = self.start(claim)?;
        let mut judgment = Judgment::of(claim, &mut translator);
        if let Err(place) = judgment.stated.binary_search(&failing) {
            judgment.stated.insert(place, failing);
        }
        let pinned = found.proof.as_ref().map(|theorem| (theorem.claim(), theorem.certificate()));
        let known = self.at(claim, &found.point, Some(failing), pinned, &mut translator)?;
        self.declare_claim(n, &judgment)?;
        let (stated, point) = (list(&judgment.stated), list(&found.point));
        Ok((
            judgment,
            format!(
                "Checker.Claim.refuted Checker.claim{n} {stated} {failing} {point} {known} (by decide +kernel)"
            ),
        ))
    }

    /// The proof of [`not_vacuous`](super::statement::not_vacuous).
    pub fn not_vacuous(&mut self, theorem: &'a Theorem) -> Translated {
        let (place, claim) = (self.place(theorem)?, theorem.claim());
        let Certificate { point, membership, .. } = theorem.certificate();
        let hypotheses = claim.at(point, claim.given.clone()).ok_or(Omission::Unreplayable)?;
        let (n, mut translator) = (self.declared[place].number, self.declared[place].translator.clone());
        let known = self.at(
            claim,
            point,
            None,
            membership.as_deref().map(|proof| (&hypotheses, proof)),
            &mut translator,
        )?;
        let domain = if claim.covering().is_some() {
            format!("covering{n}.domain")
        } else {
            format!("claim{n}.hypotheses")
        };
        Ok(format!(
            "Checker.Claim.inhabited Checker.claim{n}.names Checker.{domain} {} {known} (by decide +kernel)",
            list(point)
        ))
    }

    /// Lean's evidence that the hypotheses hold at the point and any `failing` obligation does not. That is
    /// the theorem of `pinned`, the claim at just this point, or else nothing, where evaluation shows it.
    fn at(
        &mut self,
        claim: &Claim,
        point: &[BigInt],
        failing: Option<usize>,
        pinned: Option<(&Claim, &Certificate)>,
        translator: &mut Translator,
    ) -> Translated {
        static NONE: Citations = Citations { families: Vec::new(), lemmas: Vec::new() };
        if let Some((claim, certificate)) = pinned {
            self.claims += 1;
            let n = self.claims;
            self.declare(Certified { claim, citations: &NONE, certificate }, n, translator)?;
            return Ok(format!("Checker.claim{n}_proved"));
        }
        let (steps, obligations) = (cost::steps(), obligations(claim));
        let mut meter = Meter::new(claim, point, &steps);
        let is_inside = meter.condition(&cost::hypotheses(claim))? == Some(true);
        let failing = failing.and_then(|place| obligations[place].condition.as_ref());
        let fails = failing
            .map(|condition| meter.condition(condition))
            .transpose()?
            .is_none_or(|truth| truth == Some(false));
        (is_inside && fails).then(|| "Checker.Claim.nothing".to_owned()).ok_or(Omission::Unreplayable)
    }

    fn declare_claim(&mut self, n: usize, judgment: &Judgment) -> Translated<()> {
        let (hypotheses, goals) =
            (self.terms.props(&judgment.hypotheses)?, self.terms.props(&judgment.goals)?);
        self.terms.text += &format!(
            "\nnoncomputable def claim{n} : Claim where\n  names := {}\n  hypotheses := {hypotheses}\n  goals := {goals}\n",
            ids(&judgment.variables)
        );
        Ok(())
    }

    /// Declares and proves the claim, after all that it cites. Returns the places of the families that it uses too.
    fn declare(
        &mut self,
        source: Certified<'a, '_>,
        n: usize,
        translator: &mut Translator,
    ) -> Translated<(Judgment, Vec<usize>)> {
        let (Certified { claim, citations, certificate }, budget) = (source, &Budget::new(MOST_STEPS));
        // The checker lowers only the families and lemmas that the proof uses, and pays for those alone.
        let problem = Problem::new(claim, citations, &cost::steps())?;
        Problem::new(claim, &Citations::default(), budget)?;
        let tree = Tree::whole(&problem, certificate.moves.clone(), &cost::steps())?;
        let judgment = Judgment::of(claim, translator);
        let lemmas = self.cited_lemmas(&tree, citations, budget)?;

        let (mut families, mut dropped, mut reaches, mut sides) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let covered = tree.moves.iter().find_map(|next| match next {
            RootMove::Discharge { obligation, proof, .. } if *obligation == judgment.goals.len() => {
                Some(proof)
            }
            _ => None,
        });
        let covering = claim.covering().zip(judgment.coverage.as_ref());
        if let Some((covering, proof)) = covering.zip(covered) {
            let used = covering::used_families(proof, problem.families.len());
            for (i, family) in problem.families.iter().enumerate() {
                if !used.contains(&i) {
                    dropped.push(proof.assumed.facts.start + i);
                    continue;
                }
                let place = self.place(&citations.families[i])?;
                let DeclaredTheorem { number, translator, .. } = &mut self.declared[place];
                let cited = CitedFamily { family, translator, proved: &format!("claim{number}_proved") };
                let (reach, side) =
                    cited.reach(covering, problem.lowering.auxiliaries(), &mut self.terms, budget)?;
                families.push((i, family.clone()));
                reaches.push(reach);
                sides.push(side);
            }
        }

        let variables = (0..claim.variables.len() as Var).collect();
        let mut how = Lowerers { lowering: &problem.lowering, translator, terms: &mut self.terms, variables };
        let table = how.root_table()?;
        let domain = how.lowerer(&Proposition::all(judgment.hypotheses.clone()), [&problem.domain])?;
        let goals = judgment
            .goals
            .iter()
            .zip(&problem.goals)
            .map(|(goal, lowered)| how.lowerer(goal, [&lowered.holds]));
        let mut lowerers = goals.collect::<Result<Vec<_>, _>>()?;
        if let Some((covering, coverage)) = covering {
            let solvable = (covering.kind == CoveringKind::AnySolution).then(|| coverage.solvable.clone());
            let rest =
                Proposition::Or(vec![Proposition::any(coverage.listed.clone()), Proposition::any(solvable)]);
            let rest = how.lowerer(&rest, covering::last_side(&problem.goals[judgment.goals.len()].fails))?;
            lowerers
                .push(format!("(.two {} {rest})", chain(".two", sides).unwrap_or("(.one .atom)".to_owned())));
        }

        let name = format!("claim{n}");
        let boxes = Boxes::new(claim, &name, &judgment.variables, &families);
        let (obligations, lowerers, lemmas) = (&problem.obligations, &lowerers, &lemmas);
        let runs = &Runs::of(&tree, (MOST_STEPS - budget.left()) / cost::STEPS_IN_A_UNIT)?;
        let parts = (&*name, Vec::new());
        let mut replay =
            ProofWriter { claim, obligations, lowerers, lemmas, dropped, boxes, runs, parts, budget };
        let proof = replay.proof(&tree)?;
        let (mut known, mut valid, mut solved) =
            (".yes".to_owned(), "(fun _ => trivial)".to_owned(), String::new());
        if let Some((covering, coverage)) = covering {
            let fields = covering::fields(covering, (&judgment, coverage), &reaches, &mut self.terms)?;
            self.terms.text += &format!(
                "\nnoncomputable def covering{n} : Covering where\n{fields}noncomputable abbrev {name} := covering{n}.claim\n"
            );
            (known, valid) = (format!("covering{n}.known"), format!("covering{n}.cited"));
            solved = format!(
                "theorem {name}_solved : covering{n}.solved.Proved :=\n  \
                 covering{n}.solve {name}_proved (by decide +kernel) fun _ => id\n"
            );
        } else {
            self.declare_claim(n, &judgment)?;
        }
        let (text, last) = (&mut self.terms.text, runs.last);
        text.extend(replay.boxes.theorems.into_iter().chain(replay.parts.1));
        *text += &format!(
            "noncomputable def {name}_proof : Certificate := ⟨{name}, {known}, {table}, {domain}, {proof}, {last}⟩\n"
        );
        *text += &(checker_runs(&name, last, &valid) + &solved);
        Ok((judgment, families.into_iter().map(|(place, _)| place).collect()))
    }

    /// The rule of each lemma that the proof cites, by its place among the citations.
    fn cited_lemmas(
        &mut self,
        tree: &Tree,
        citations: &'a Citations,
        budget: &Budget,
    ) -> Translated<Vec<Option<String>>> {
        let mut rules = vec![None; citations.lemmas.len()];
        for step in tree.steps() {
            if let Step::Cite(i) = *step
                && rules[i].is_none()
            {
                rules[i] = Some(self.lemma(&citations.lemmas[i], budget)?);
            }
        }
        Ok(rules)
    }

    /// The rule that adds this theorem to a branch.
    fn lemma(&mut self, theorem: &'a Theorem, budget: &Budget) -> Translated {
        let (place, claim) = (self.place(theorem)?, theorem.claim());
        let DeclaredTheorem { number, translator, judgment, .. } = &mut self.declared[place];
        let mut lowering = Lowering::new(claim, budget)?;
        let mut facts = vec![lowering.domain(budget)?.holds];
        let conditions = obligations(claim).into_iter().filter_map(|obligation| obligation.condition);
        for condition in conditions.chain(claim.covering().map(|covering| covering.solvable())) {
            facts.push(lowering.condition(&condition, budget)?.holds);
        }
        let covered = judgment
            .coverage
            .iter()
            .map(|c| Proposition::Or(vec![Proposition::any(c.listed.clone()), c.solvable.clone()]));
        let goals = Proposition::all(judgment.goals.iter().cloned().chain(covered));
        let body = Proposition::Implies(Proposition::all(judgment.hypotheses.clone()).into(), goals.into());
        let variables = (0..claim.variables.len() as Var).collect();
        let how = Lowerers { lowering: &lowering, translator, terms: &mut self.terms, variables }
            .closed(&body, &facts)?;
        Ok(format!(
            ".cite claim{number}_{} {how}",
            if claim.covering().is_some() { "solved" } else { "proved" }
        ))
    }
}

/// A theorem for each run of the checker, the last of which proves the claim. `valid` proves what it cites.
fn checker_runs(name: &str, last: usize, valid: &str) -> String {
    let (mut text, mut passes) = (String::new(), format!("{name}_proof.first (by decide +kernel)"));
    for run in 0..last {
        text += &format!("theorem {name}_run{run} : {name}_proof.Passes {run} := {passes}\n");
        passes = format!("{name}_run{run}.next (by decide +kernel)");
    }
    text + &format!("theorem {name}_proved : {name}.Proved := {name}_proof.proved {valid} ({passes})\n")
}
