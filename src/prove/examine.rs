//! The entry points: a claim in, and a certificate or counterexamples out.
//!
//! For `x^2 >= 2x` with `x >= 0`, [`examine`] returns the counterexample 1 and that none is nearer.
//! [`prove_only`] is for claims whose counterexamples nobody asks about, such as a claim at one point.

use std::rc::Rc;

use super::method::Method;
use super::schedule;
use super::scheduler::{LoweredClaim, Outlook, Scheduler, Task};
use super::table::ResidueTable;
use super::witnesses::PointWitnesses;
use crate::covering::WitnessSearch;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::Certificate;
use crate::kernel::claim::{Claim, Point};
use crate::kernel::eval::{Evaluator, Stuck};
use crate::kernel::obligation::{Obligation, obligations};
use crate::kernel::theorem::Citations;
use crate::kernel::witness::Witness;
use crate::proof::trimmed;

/// What the searches found. Nothing is proved until the kernel has checked the certificate.
#[derive(Default)]
pub struct Examination {
    pub obligations: Vec<Obligation>,
    /// `None` if no point of the domain is known.
    pub certificate: Option<Certificate>,
    pub contradictory: bool,
    /// The steps ran out before a single point was evaluated.
    pub saw_nothing: bool,
    /// For each obligation: the nearest counterexample that was found.
    pub failures: Vec<Option<Point>>,
    /// With one variable: no point nearer than the nearest of `failures` is a counterexample.
    pub is_nearest: bool,
    /// For each obligation: a larger budget might settle it.
    pub starved: Vec<bool>,
    /// A value of `except` that a search could not confirm to fail.
    pub unconfirmed: Option<Point>,
    /// The witness of the nearest counterexample, if that is a value of `except`.
    pub surplus: Option<Witness>,
    pub table: Option<ResidueTable>,
    /// What the proof search tried.
    pub tried: Vec<Method>,
    /// The steps that were taken.
    pub spent: u64,
}

pub fn examine(task: Task) -> Examination {
    let obligations = obligations(task.claim);
    let (whole, witnesses) =
        (Budget::new(task.steps), PointWitnesses::new(task.claim, &task.citations.families));
    let budget = Rc::new(Budget::new(schedule::SEARCH.of(task.steps)));
    let lowered = LoweredClaim::new(task, &obligations, witnesses.as_ref(), &budget);
    let mut scheduler = Scheduler::new(task, &obligations, witnesses.as_ref(), lowered.as_ref(), budget);
    let prove_at_point = |pinned: &Claim, share: &Budget| prove_pinned(pinned, task.steps, share).is_some();
    scheduler.search.prove_at_point = Some(&prove_at_point);
    let (unconfirmed, is_nearest) = scheduler.run(&whole);

    let Scheduler { mut search, prover, .. } = scheduler;
    let (contradictory, saw_nothing) = (search.is_empty(), search.known.is_empty() && search.outside == 0);
    let listed = search.nearest().filter(|point| task.claim.excepts(point));
    let surplus =
        listed.zip(witnesses.as_ref()).and_then(|(point, witnesses)| match witnesses.search(point, &whole) {
            WitnessSearch::Found(witness) => Some(witness),
            _ => None,
        });
    let mut found = Examination {
        certificate: search.known.first().map(|point| certificate_at(point, task)),
        failures: search.failures,
        starved: vec![true; obligations.len()],
        surplus,
        obligations: obligations.clone(),
        contradictory,
        saw_nothing,
        is_nearest,
        unconfirmed,
        ..Examination::default()
    };
    if let Some(((prover, _), lowered)) = prover.zip(lowered.as_ref()) {
        (found.contradictory, found.starved) = (contradictory || prover.contradictory, prover.starved);
        found.tried = lowered.environment.tried.take().into_iter().collect();
        found.table = witnesses
            .as_ref()
            .and_then(|witnesses| with_singles(prover.coverage.into_inner().table, witnesses));
        if let Some(certificate) = &mut found.certificate {
            let trim = trimmed(&lowered.problem, prover.moves.clone(), &whole);
            certificate.moves = trim.unwrap_or(prover.moves);
        }
    }
    found.spent = task.steps - whole.left();
    found
}

/// Only looks for a proof, on this budget: `task.steps` just sets the tactics' shares. It gives up at the
/// first counterexample, which is then the error.
pub fn prove_only(task: Task, budget: &Budget) -> Result<Certificate, Option<Point>> {
    let prove_at_point = |pinned: &Claim, share: &Budget| prove_pinned(pinned, task.steps, share).is_some();
    let is_pinned = task.claim.given.is_empty()
        && task.claim.variables.iter().all(|v| v.lower.is_some() && v.lower == v.upper);
    let (obligations, own) = (obligations(task.claim), Rc::new(Budget::new(budget.left())));
    let witnesses = PointWitnesses::new(task.claim, &task.citations.families);
    let lowered = LoweredClaim::new(task, &obligations, witnesses.as_ref(), &own);
    let mut scheduler =
        Scheduler::new(task, &obligations, witnesses.as_ref(), lowered.as_ref(), Rc::clone(&own));
    scheduler.search.prove_at_point = (!is_pinned).then_some(&prove_at_point);
    scheduler.prove_unless_refuted();
    let _ = budget.spend(budget.left() - own.left());

    let Scheduler { search, prover, .. } = scheduler;
    match (prover, search.known.first(), &lowered) {
        (Some((prover, _)), Some(point), Some(lowered)) if prover.proved.iter().all(|proved| *proved) => {
            let trim = trimmed(&lowered.problem, prover.moves.clone(), &Budget::new(task.steps));
            Ok(Certificate { moves: trim.unwrap_or(prover.moves), ..certificate_at(point, task) })
        }
        _ => Err(search.nearest().cloned()),
    }
}

fn prove_pinned(claim: &Claim, steps: u64, budget: &Budget) -> Option<Certificate> {
    let task = Task { claim, citations: &Citations::default(), example: None, steps, outlook: Outlook::Open };
    prove_only(task, budget).ok()
}

/// A certificate with no move yet. The search has shown the point to be in the domain, and where that took
/// a proof, this finds it again.
fn certificate_at(point: &Point, Task { claim, steps, .. }: Task) -> Certificate {
    let budget = Budget::new(schedule::NAMED_POINT.of(steps));
    let takes_proof = Evaluator::new(claim, point, &budget).in_domain() == Err(Stuck::Unbounded);
    let pinned = claim.at(point, claim.given.clone()).filter(|_| takes_proof);
    let membership = pinned.and_then(|pinned| prove_pinned(&pinned, steps, &budget)).map(Box::new);
    Certificate { point: point.clone(), membership, moves: Vec::new() }
}

fn with_singles(mut table: ResidueTable, witnesses: &PointWitnesses) -> Option<ResidueTable> {
    let collected = witnesses.collected.take().into_iter().filter(|(point, _)| point.len() == 1);
    table.singles = collected.map(|(mut point, witness)| (point.remove(0), witness)).collect();
    (!table.rows.is_empty() || !table.singles.is_empty()).then_some(table)
}
