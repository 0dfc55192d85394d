//! One spec in, one verdict out: the searches propose, and the kernel and the sweeper decide.
//!
//! `covers: 4/n` for `n >= 2` has no proof. With `sweep: 1e9` it is `checked`, and without it undecided.

use std::sync::Arc;

use super::bound::{bound_of, sweep_conditions, sweep_covering};
use super::options::{Options, VariantsFor};
use super::outcome::{
    Counterexample, Detail, Finding, Outcome, ProvedSpec, Status, UndecidedReason, Verdict,
};
use super::point::{ClaimAtPoint, Evidence};
use super::repairs::RepairSearch;
use super::rows::decide_rows;
use super::variants::Variants;
use crate::domain::integral_classes;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::Move;
use crate::kernel::claim::{Claim, Condition, Formula, Point, Property, Relation, Statement};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::obligation::{Kind, obligations};
use crate::kernel::rules::Rejection;
use crate::kernel::theorem::{Citations, Theorem, proved_obligations};
use crate::prove::{Examination, Outlook, Task, examine, is_nearer};
use crate::spec::Spec;

/// What became of the specs that one spec cites.
#[derive(Default)]
pub struct CitedOutcomes {
    pub families: Vec<ProvedSpec>,
    /// The first, if there is any.
    pub unproved_family: Option<Arc<Spec>>,
    pub lemmas: Vec<ProvedSpec>,
    pub unproved_lemmas: Vec<Arc<Spec>>,
}

pub fn judge(spec: &Arc<Spec>, cited: CitedOutcomes, options: Options) -> Outcome {
    let theorems = |proved: &[ProvedSpec]| proved.iter().map(|(_, theorem)| Arc::clone(theorem)).collect();
    let citations = Citations { families: theorems(&cited.families), lemmas: theorems(&cited.lemmas) };
    let outcome = match cited.unproved_family {
        _ if spec.claims_nothing() => wholly_undecided(spec, UndecidedReason::NotExamined),
        Some(family) => wholly_undecided(spec, UndecidedReason::UnprovedFamily(family.path.clone())),
        None => Outcome { cited: cited.families, ..decide_whole(spec, &citations, options) },
    };
    let lemmas = cited.lemmas.into_iter().map(|(lemma, _)| lemma).collect();
    Outcome { lemmas, unproved_lemmas: cited.unproved_lemmas, ..outcome }
}

fn decide_whole(spec: &Arc<Spec>, citations: &Citations, options: Options) -> Outcome {
    match &spec.rows {
        Some(rows) => decide_rows(spec, rows, &|row, options| decide(row, citations, options), options),
        None => decide(spec, citations, options),
    }
}

fn decide(spec: &Arc<Spec>, citations: &Citations, options: Options) -> Outcome {
    let claim = &without_listed_poles(&spec.claim, options);
    let bound = bound_of(claim, spec.sweep.as_ref()).filter(|_| options.sweep);
    let (example, is_swept) = (spec.example.as_ref(), spec.sweep.is_some() && options.sweep);
    let outlook = if is_swept { Outlook::Swept } else { Outlook::Open };
    let mut found = examine(Task { claim, citations, example, steps: options.budget, outlook });
    let (theorem, proved) = ask_the_kernel(claim, citations, &found, options);
    let mut findings = findings(claim, &found, proved, options);

    let is_undecided = |finding: &Finding| matches!(finding.status, Status::Undecided(_));
    let values = match (&bound, findings.split_last_mut()) {
        (Some(bound), Some((coverage, defined))) if claim.covering().is_some() => {
            let is_due = defined.iter().all(|finding| matches!(finding.status, Status::Proved))
                && (is_undecided(coverage) || (is_swept && !found.is_nearest));
            found.certificate.as_ref().filter(|_| is_due).and_then(|certificate| {
                sweep_covering(
                    spec,
                    claim,
                    &citations.families,
                    bound,
                    &certificate.point,
                    &mut coverage.status,
                )
            })
        }
        (Some(bound), _) => {
            let is_due = !found.contradictory && matches!(worst(&findings), Some(Verdict::Undecided(_)));
            is_due.then(|| sweep_conditions(claim, bound, &mut findings, options)).flatten()
        }
        (None, _) => None,
    };
    // What rests on the listed exceptions is no better than the search that confirms them.
    if let (Some(point), Some(Finding { status: status @ (Status::Proved | Status::Checked), .. })) =
        (found.unconfirmed.take(), findings.last_mut())
    {
        *status = Status::Undecided(UndecidedReason::SearchGaveUp(point));
    }
    findings.iter_mut().for_each(|finding| confirm(claim, citations, finding, options));
    let verdict = match (worst(&findings), theorem, bound) {
        (Some(verdict), ..) => verdict,
        (None, Some(theorem), _) => Verdict::Proved(theorem),
        (None, None, Some(bound))
            if findings.iter().any(|finding| matches!(finding.status, Status::Checked)) =>
        {
            Verdict::Checked { bound, values }
        }
        (None, None, _) => Verdict::Undecided(UndecidedReason::Rejected(Rejection::Unfinished)),
    };

    let mut outcome = Outcome {
        table: found.table,
        spent: found.spent,
        tried: found.tried,
        ..Outcome::new(spec, verdict, findings)
    };
    let variants = Variants { citations, spent: found.spent, options };
    match &outcome.verdict {
        _ if options.variants == VariantsFor::None => {}
        _ if options.variants == VariantsFor::Unexpected && outcome.is_expected() => {}
        Verdict::Proved(_) => outcome.unused = variants.unused_hypotheses(claim, spec.claim.given.len()),
        Verdict::Refuted(failure) if claim.covering().is_none_or(|c| c.except.is_empty()) => {
            let is_unequal =
                |f: &Finding| f.obligation.kind == Kind::Equality && matches!(f.status, Status::Refuted(_));
            outcome.repairs = RepairSearch { claim, counterexample: &failure.point, variants }
                .find(outcome.findings.iter().any(is_unequal));
        }
        _ => {}
    }
    outcome
}

/// A listed value at which `r/a` is undefined fails, as it should. The rest is a claim about the others.
fn without_listed_poles(stated: &Claim, options: Options) -> Claim {
    let (mut claim, budget) = (stated.clone(), options.for_the_kernel());
    if let Statement::Covers(covering) = &mut claim.statement {
        let fraction = covering.r.clone().over(covering.a.clone());
        let poles = covering.except.extract_if(.., |value| {
            let mut here = Evaluator::new(stated, std::slice::from_ref(value), &budget);
            here.in_domain() == Ok(true) && here.value(&fraction) == Err(Stuck::Undefined)
        });
        claim.given.extend(
            poles.map(|pole| {
                Condition::compare(Formula::Variable(0), Relation::NotEqual, Formula::Number(pole))
            }),
        );
    }
    claim
}

/// A counterexample stands only if the kernel finds it to be one, whatever the search said.
fn confirm(claim: &Claim, citations: &Citations, finding: &mut Finding, options: Options) {
    let Status::Refuted(found) = &mut finding.status else { return };
    let (at, budget) = (ClaimAtPoint { claim, point: &found.point, options }, options.for_the_kernel());
    let is_surplus_covered = || match (&found.detail, claim.covering()) {
        (Detail::ListedButCovered(witness), Some(covering)) => {
            let families =
                citations.families.iter().filter_map(|family| family.claim().as_family(covering.shape));
            witness.covers(claim, &found.point, &families.collect::<Vec<_>>(), &budget) == Ok(true)
        }
        _ => finding.obligation.kind != Kind::Coverage || !claim.excepts(&found.point),
    };
    match at.confirm_failure(&finding.obligation, &budget).filter(|_| is_surplus_covered()) {
        Some(Evidence::Evaluation) => {}
        Some(Evidence::Theorem(theorem)) => found.proof = Some(theorem),
        None => finding.status = Status::Undecided(UndecidedReason::Unconfirmed(found.point.clone())),
    }
}

fn wholly_undecided(spec: &Arc<Spec>, why: UndecidedReason) -> Outcome {
    let undecided = |obligation| Finding { obligation, status: Status::Undecided(why.clone()) };
    let findings = obligations(&spec.claim).into_iter().map(undecided).collect();
    Outcome::new(spec, Verdict::Undecided(why), findings)
}

/// The theorem if there is one, and which obligations the kernel accepts.
fn ask_the_kernel(
    claim: &Claim,
    citations: &Citations,
    found: &Examination,
    options: Options,
) -> (Option<Arc<Theorem>>, Result<Vec<bool>, Rejection>) {
    let count = found.obligations.len();
    let Some(certificate) = &found.certificate else { return (None, Ok(vec![false; count])) };
    let budget = options.for_the_kernel();
    match certificate.moves.iter().filter(|next| matches!(next, Move::Discharge(..))).count() {
        0 if count > 0 => (None, Ok(vec![false; count])),
        discharged if discharged < count => {
            (None, proved_obligations(claim, citations, certificate, &budget))
        }
        _ => match Theorem::check(claim.clone(), citations.clone(), certificate.clone(), &budget) {
            Ok(theorem) => (Some(Arc::new(theorem)), Ok(vec![true; count])),
            Err(rejection) => (None, Err(rejection)),
        },
    }
}

fn findings(
    claim: &Claim,
    found: &Examination,
    proved: Result<Vec<bool>, Rejection>,
    options: Options,
) -> Vec<Finding> {
    let spent = UndecidedReason::BudgetSpent { steps: options.budget };
    let (mut findings, mut is_defined) = (Vec::new(), true);
    for (i, obligation) in found.obligations.iter().enumerate() {
        let status = match (&found.failures[i], &proved) {
            (Some(point), _) => Status::Refuted(counterexample(claim, found, i, point)),
            (_, Ok(proved)) if proved[i] => Status::Proved,
            _ if found.certificate.is_none() && found.contradictory => {
                Status::Undecided(UndecidedReason::Contradictory)
            }
            _ if found.saw_nothing => Status::Undecided(spent.clone()),
            _ if found.certificate.is_none() => Status::Undecided(UndecidedReason::NoKnownPoint),
            (_, Err(Rejection::Spent)) => Status::Undecided(spent.clone()),
            (_, Err(rejection)) => Status::Undecided(UndecidedReason::Rejected(*rejection)),
            _ if !is_defined => Status::Undecided(UndecidedReason::NotKnownDefined),
            _ if found.starved[i] => Status::Undecided(spent.clone()),
            _ if obligation.kind == Kind::Coverage => Status::Undecided(UndecidedReason::OpenClasses),
            _ => Status::Undecided(UndecidedReason::NoProofFound),
        };
        is_defined &= obligation.kind != Kind::Defined || matches!(status, Status::Proved);
        findings.push(Finding { obligation: obligation.clone(), status });
    }
    findings
}

fn counterexample(claim: &Claim, found: &Examination, obligation: usize, point: &Point) -> Counterexample {
    let detail = match (&found.obligations[obligation].condition, &found.surplus) {
        (Some(Condition::Is(Property::Integer, formula)), _) => {
            integral_classes(claim, formula, &Budget::new(1_000_000)).map_or(
                Detail::None,
                |(variable, modulus, residues)| Detail::HoldsOn { variable, modulus, residues },
            )
        }
        (None, Some(witness)) => Detail::ListedButCovered(witness.clone()),
        _ => Detail::None,
    };
    Counterexample { may_not_be_nearest: !found.is_nearest, detail, ..Counterexample::at(point.clone()) }
}

/// The nearest counterexample, or else the first reason for `undecided`.
fn worst(findings: &[Finding]) -> Option<Verdict> {
    let (mut nearest, mut first_reason) = (None::<&Counterexample>, None);
    for finding in findings {
        match &finding.status {
            Status::Refuted(found) if nearest.is_none_or(|best| is_nearer(&found.point, &best.point)) => {
                nearest = Some(found)
            }
            Status::Undecided(why) => first_reason = first_reason.or(Some(why)),
            _ => {}
        }
    }
    nearest.cloned().map(Verdict::Refuted).or(first_reason.cloned().map(Verdict::Undecided))
}
