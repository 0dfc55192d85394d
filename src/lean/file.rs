//! One Lean file: the checker, the certificates, and last the theorems. `even.yaml` gives `spec_even`,
//! and may give `spec_even.not_vacuous` and `spec_even.by_families`.

use std::collections::HashMap;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::bounded::{BoundPolicy, BoundedTheorem};
use super::certificates::Certificates;
use super::claim::Judgment;
use super::covering::Reach;
use super::entry::{ExportedSpec, Omission, StatedTheorems, Translated};
use super::names::NameSupply;
use super::sieve::{self, Cost, Sweep};
use super::translator::Translator;
use super::{prelude, statement};
use crate::kernel::claim::{Claim, Covering, CoveringKind};
use crate::kernel::theorem::Theorem;
use crate::spec::Spec;
use crate::spec::print::Printer;
use crate::text::{hex, printable, printable_path};
use crate::verify::{Counterexample, Finding, Outcome, Status, Verdict};

const CHECKSUM_LINE: &str = "-- Written by `esc-verify export lean`. SHA-256 of the lines below: ";

pub struct File {
    pub name: String,
    pub text: String,
    /// What Lean will need, if the file has a sweep.
    pub estimate: Option<Cost>,
}

/// Whether an export wrote this text and no one has changed it since, so that replacing it loses nothing.
pub fn is_untouched_export(text: &str) -> bool {
    text.split_once('\n').is_some_and(|(first, rest)| first.trim_end() == checksum_line(rest))
}

fn checksum_line(text: &str) -> String {
    let mut hash = Sha256::new();
    // By lines, since Git may change their ends.
    text.lines().for_each(|line| hash.update(format!("{line}\n")));
    format!("{CHECKSUM_LINE}{}", hex(&hash.finalize()))
}

/// Each outcome comes with the short path that names its theorem. There is no file without a theorem.
pub fn write(
    name: String,
    specs: &[(&Path, &Outcome)],
    policy: BoundPolicy,
) -> (Option<File>, Vec<ExportedSpec>) {
    let bounded: Vec<_> = specs.iter().map(|(_, outcome)| policy.theorem_for(outcome)).collect();
    let mut writer = TheoremWriter { file: &name, ..TheoremWriter::default() };
    let mut entries = Vec::new();
    let mut omitted = String::new();
    for ((path, outcome), bounded) in specs.iter().zip(&bounded) {
        let result = match bounded {
            Some(Ok(BoundedTheorem::Sieved { sweep, needs })) => {
                writer.swept(path, outcome, sweep, needs.as_deref())
            }
            Some(Ok(BoundedTheorem::Proved(proved))) => {
                writer.state(path, proved).or(Err(Omission::BoundOutOfReach))
            }
            Some(Err(omission)) => Err(*omission),
            None => writer.state(path, outcome),
        };
        if let Err(omission) = result {
            omitted += &comment(&format!(
                "Left out: {}: {}.",
                printable_path(&outcome.spec.path),
                omission.reason()
            ));
        }
        entries.push(ExportedSpec { path: outcome.spec.path.clone(), result });
    }
    let TheoremWriter { certificates, theorems, sweeps, .. } = writer;
    if entries.iter().all(|entry| entry.result.is_err()) {
        return (None, entries);
    }
    // Lean would check several theorems at once, and need the memory of them all.
    let proofs = format!(
        "\n/-! # Certificates -/\n\nend Checker\nend\nset_option Elab.async false\nnamespace Checker\n{}\nend Checker\n{}\n\
         /-! # Theorems -/\n{theorems}",
        certificates.text(),
        sieve::text(&sweeps),
    );
    let estimate = sieve::estimate(&sweeps);
    let body = format!(
        "-- Check it with `lean {name}`. The statements are at the end, under \"Theorems\".\n{omitted}\n{}{proofs}",
        prelude::needed_by(&proofs)
    );
    (Some(File { name, text: format!("{}\n{body}", checksum_line(&body)), estimate }), entries)
}

/// Only a line break ends a line comment, and none is left in the text.
fn comment(text: &str) -> String {
    text.lines().map(|line| format!("-- {}\n", printable(line))).collect()
}

fn describe(spec: &Spec) -> String {
    let mut text = comment(&printable_path(&spec.path));
    for (label, field) in [("Source", &spec.source), ("Note", &spec.note)] {
        text.extend(field.iter().map(|field| comment(&format!("{label}: {}", field.trim_end()))));
    }
    text.extend(spec.guessed.iter().map(|guess| comment(&format!("Guessed on import: {guess}"))));
    text
}

#[derive(Default)]
struct TheoremWriter<'a> {
    file: &'a str,
    certificates: Certificates<'a>,
    sweeps: Vec<&'a Sweep>,
    theorems: String,
    names: NameSupply,
    /// The name of each `gives`, by its definition.
    gives: HashMap<String, String>,
}

impl<'a> TheoremWriter<'a> {
    fn state(&mut self, path: &Path, outcome: &'a Outcome) -> Translated<StatedTheorems> {
        let theorems = match &outcome.verdict {
            Verdict::ProvedRows(_) => return Err(Omission::Table),
            _ if outcome.spec.rows.is_some() => return Err(Omission::Table),
            Verdict::Proved(theorem) => self.proved(path, outcome, theorem)?,
            Verdict::Refuted(_) if outcome.spec.claim.covering().is_some() => {
                return Err(Omission::RefutedCovering);
            }
            Verdict::Refuted(counterexample) => vec![self.refuted(path, outcome, counterexample)?],
            Verdict::Checked { .. } => return Err(Omission::BoundOutOfReach),
            Verdict::Undecided(_) => return Err(Omission::Undecided),
        };
        Ok(StatedTheorems { file: self.file.to_owned(), theorems, negated: outcome.theorem().is_none() })
    }

    fn proved(&mut self, path: &Path, outcome: &Outcome, theorem: &'a Theorem) -> Translated<Vec<String>> {
        let (proved, mut about) = (self.certificates.prove(theorem)?, describe(&outcome.spec));
        let (statement, proof) = (statement::claim(&proved.judgment), proved.statement());
        if theorem.claim().covering().is_some_and(|covering| !covering.except.is_empty()) {
            about +=
                &comment("That it fails at the values of `except` rests on a search, and is not stated.");
        }
        let mut theorems = vec![self.names.theorem(path)];
        self.theorem(&about, &theorems[0], &statement, &proof);
        theorems.extend(self.by_families(&theorems[0], outcome, theorem)?);
        theorems.extend(self.not_vacuous(&theorems[0], theorem));
        Ok(theorems)
    }

    /// A covering up to its bound. `needs` proves what the sweep's proof needs of the hypotheses.
    fn swept(
        &mut self,
        path: &Path,
        outcome: &Outcome,
        sweep: &'a Sweep,
        needs: Option<&'a Outcome>,
    ) -> Translated<StatedTheorems> {
        let (conclusion, name) = (&sweep.conclusion, self.names.theorem(path));
        let judgment = Judgment::of(&conclusion.claim, &mut Translator::new(&conclusion.claim, 0));
        let (covering, coverage) =
            conclusion.claim.covering().zip(judgment.coverage.as_ref()).ok_or(Omission::Unreplayable)?;
        let gives = |(place, _): &(usize, _)| {
            self.gives(&outcome.cited[*place].0.path, outcome.cited[*place].1.claim(), covering)
        };
        let families = conclusion.goal.systems.iter().map(gives).collect::<Result<Vec<_>, _>>()?;
        let (mut theorems, lemma) = (vec![name.clone()], needs.map(|_| format!("{name}.hypotheses")));
        if let Some((theorem, lemma)) = needs.and_then(Outcome::theorem).zip(lemma.as_ref()) {
            let proved = self.certificates.prove(theorem).or(Err(Omission::BoundOutOfReach))?;
            let (statement, proof) = (statement::claim(&proved.judgment), proved.statement());
            self.theorem(
                &comment("What the next theorem uses of its hypotheses."),
                lemma,
                &statement,
                &proof,
            );
            theorems.push(lemma.clone());
        }
        let namespace = sieve::namespace(self.sweeps.len());
        self.sweeps.push(sweep);
        if !families.is_empty() {
            let about = comment("A step of the next theorem's proof.");
            self.theorems +=
                &format!("\n{about}namespace {namespace}\n{}end {namespace}\n", conclusion.found(&families));
        }
        let proof = |by_families| conclusion.proof(&namespace, lemma.as_deref(), by_families);
        let about = describe(&outcome.spec) + &comment("Only up to the bound.");
        self.theorem(&about, &name, &statement::claim(&judgment), &proof(false));
        if !families.is_empty() {
            let statement = statement::by_families(&judgment, coverage, &families);
            theorems.push(self.families_theorem(&name, &statement, &proof(true)));
        }
        Ok(StatedTheorems { file: self.file.to_owned(), theorems, negated: false })
    }

    fn refuted<'o>(&mut self, path: &Path, outcome: &'o Outcome, found: &Counterexample) -> Translated {
        let fails_there = |(place, finding): (usize, &'o Finding)| match &finding.status {
            Status::Refuted(own) if own.point == found.point => Some((place, own)),
            _ => None,
        };
        let (failing, found) =
            outcome.findings.iter().enumerate().find_map(fails_there).ok_or(Omission::Unreplayable)?;
        let (judgment, proof) = self.certificates.refute(&outcome.spec.claim, failing, found)?;
        let point = Printer::of(&outcome.spec.claim).point(&found.point);
        let place =
            comment(&if point.is_empty() { "False.".to_owned() } else { format!("False at {point}.") });
        let name = self.names.theorem(path);
        self.theorem(
            &(describe(&outcome.spec) + &place),
            &name,
            &format!("¬ ({})", statement::claim(&judgment)),
            &proof,
        );
        Ok(name)
    }

    /// A covering with `using` also says where the solutions come from.
    fn by_families(
        &mut self,
        name: &str,
        outcome: &Outcome,
        theorem: &'a Theorem,
    ) -> Translated<Option<String>> {
        let proved = self.certificates.prove(theorem)?;
        let (judgment, used, proof) =
            (proved.judgment.clone(), proved.families.clone(), proved.by_families());
        let covering =
            theorem.claim().covering().filter(|covering| covering.kind != CoveringKind::AnySolution);
        let Some((covering, coverage)) = covering.zip(judgment.coverage.as_ref()) else { return Ok(None) };
        let gives =
            |&i: &usize| self.gives(&outcome.cited[i].0.path, theorem.families()[i].claim(), covering);
        let families = used.iter().map(gives).collect::<Result<Vec<_>, _>>()?;
        Ok(Some(self.families_theorem(name, &statement::by_families(&judgment, coverage, &families), &proof)))
    }

    fn families_theorem(&mut self, name: &str, statement: &str, proof: &str) -> String {
        let name = format!("{name}.by_families");
        self.theorem(
            &comment("The same values, each from one of the spec's families."),
            &name,
            statement,
            proof,
        );
        name
    }

    /// False hypotheses would prove anything.
    fn not_vacuous(&mut self, name: &str, theorem: &'a Theorem) -> Option<String> {
        let (claim, point) = (theorem.claim(), &theorem.certificate().point);
        if claim.given.is_empty() || claim.excepts(point) {
            return None;
        }
        let proof = self.certificates.not_vacuous(theorem).ok()?;
        let statement = statement::not_vacuous(&self.certificates.prove(theorem).ok()?.judgment);
        let point = Printer::of(claim).point(point);
        let about = if point.is_empty() {
            "The hypotheses hold.".to_owned()
        } else {
            format!("The hypotheses hold at {point}.")
        };
        let name = format!("{name}.not_vacuous");
        self.theorem(&comment(&about), &name, &statement, &proof);
        Some(name)
    }

    /// The name of the definition that says which `r` and `a` the family gives to this covering.
    fn gives(&mut self, path: &Path, family: &Claim, covering: &Covering) -> Translated {
        let family = family.as_family(covering.shape).ok_or(Omission::Unreplayable)?;
        let definition = statement::gives(&Reach::of(&family, covering, &mut Translator::new(&family, 0))?);
        let key = format!("{} {definition}", path.display());
        if let Some(name) = self.gives.get(&key) {
            return Ok(name.clone());
        }
        let name = self.names.family(path);
        let scaled =
            if covering.kind == CoveringKind::Families { "" } else { ", and the multiples of that a" };
        let about = comment(&format!("The r and a that {} gives{scaled}.", printable_path(path)));
        self.theorems += &format!("\n{about}def {name} {definition}\n");
        self.gives.insert(key, name.clone());
        Ok(name)
    }

    fn theorem(&mut self, about: &str, name: &str, statement: &str, proof: &str) {
        self.theorems +=
            &format!("\n{about}theorem {name} :\n    {statement} :=\n  {proof}\n#print axioms {name}\n");
    }
}
