//! A spec's `sweep` bound: what the search left open is decided at every point up to it.

use std::sync::Arc;

use num_bigint::BigInt;

use super::options::Options;
use super::outcome::{Counterexample, Finding, Status, UndecidedReason};
use super::point::ClaimAtPoint;
use crate::kernel::claim::{Claim, Condition, Point};
use crate::kernel::theorem::Theorem;
use crate::prove::is_nearer;
use crate::spec::Spec;
use crate::sweep::{BoundVerdict, as_recorded, has_early_point, point_by_point, up_to};

/// The stated bound, or for a covering on a finite range its end.
pub fn bound_of(claim: &Claim, stated: Option<&BigInt>) -> Option<BigInt> {
    let is_finite =
        claim.covering().is_some() && claim.variables.iter().all(|variable| variable.lower.is_some());
    let uppers: Option<Vec<_>> = claim.variables.iter().map(|variable| variable.upper.as_ref()).collect();
    stated.or(uppers.filter(|_| is_finite).and_then(|uppers| uppers.into_iter().max())).cloned()
}

/// Updates the status of coverage. Returns how many values the sweep decided, if they were counted. `known` is
/// a point of the domain.
pub fn sweep_covering(
    spec: &Spec,
    claim: &Claim,
    families: &[Arc<Theorem>],
    bound: &BigInt,
    known: &[BigInt],
    status: &mut Status,
) -> Option<BigInt> {
    let swept = match &spec.state {
        Some(folder) => as_recorded(&spec.claim, families, bound, folder),
        None => up_to(claim, families, bound),
    };
    // An uncounted check may be of no point at all. The known one mostly saves the scan.
    let has_point = || known.iter().all(|value| value <= bound) || has_early_point(claim, bound);
    if swept == (BoundVerdict::Covered { values: None }) && !has_point() {
        let reason = "no point up to the bound is known to be in the domain; name one as `example`";
        return record(BoundVerdict::Refused(reason.to_owned()), status);
    }
    record(swept, status)
}

/// The same for the obligations of any other claim that are not proved.
pub fn sweep_conditions(
    claim: &Claim,
    bound: &BigInt,
    findings: &mut [Finding],
    options: Options,
) -> Option<BigInt> {
    let mut open: Vec<&mut Finding> =
        findings.iter_mut().filter(|f| !matches!(f.status, Status::Proved)).collect();
    let conditions: Vec<Condition> = open.iter().flat_map(|f| f.obligation.condition.clone()).collect();
    let swept = point_by_point(claim, bound, &|point| {
        let at = ClaimAtPoint { claim, point, options };
        match at.in_domain()? {
            true => Some(Some(at.first_failure(&conditions)? == conditions.len())),
            false => Some(None),
        }
    });
    match swept {
        BoundVerdict::Exception { ref point, .. } => {
            let failing = ClaimAtPoint { claim, point, options }.first_failure(&conditions)?;
            record(swept, &mut open.get_mut(failing)?.status)
        }
        _ => open.iter_mut().map(|finding| record(swept.clone(), &mut finding.status)).fold(None, Option::or),
    }
}

fn record(swept: BoundVerdict, status: &mut Status) -> Option<BigInt> {
    let refuted = |point: Point, nearest: bool| {
        let may_not_be_nearest = !nearest && point.len() == 1;
        Status::Refuted(Counterexample { may_not_be_nearest, ..Counterexample::at(point) })
    };
    match (swept, &mut *status) {
        (BoundVerdict::Exception { point, nearest }, Status::Refuted(known))
            if is_nearer(&known.point, &point) =>
        {
            known.may_not_be_nearest = !nearest;
        }
        (BoundVerdict::Exception { point, nearest }, _) => *status = refuted(point, nearest),
        (_, Status::Refuted(_)) => {}
        (BoundVerdict::GaveUp(point), _) => *status = Status::Undecided(UndecidedReason::SearchGaveUp(point)),
        (BoundVerdict::Refused(reason), _) => {
            *status = Status::Undecided(UndecidedReason::SweepRefused(reason))
        }
        (BoundVerdict::Covered { values }, _) => {
            *status = Status::Checked;
            return values;
        }
    }
    None
}
