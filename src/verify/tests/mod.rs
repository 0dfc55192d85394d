//! Seeded properties: no verdict contradicts brute force, and no certificate proves a falsehood.
//! `ESC_VERIFY_ROUNDS=50 cargo test --release --lib verify:: -- --include-ignored` runs fifty times as many cases.

use std::sync::Arc;

mod brute_force;
mod lowering;
mod model;
mod mutants;
mod outcomes;

use super::{Options, Outcome, Status, UndecidedReason, verify_all};
use crate::spec::{self, Spec};

fn rounds() -> usize {
    std::env::var("ESC_VERIFY_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn parse(text: &str) -> Option<Arc<Spec>> {
    spec::parse("test.yaml".as_ref(), &text.replace("; ", "\n")).ok().map(Arc::new)
}

fn outcome(spec: Arc<Spec>, budget: u64) -> Outcome {
    let outcome = verify_all(&[spec], Options { budget, ..Options::default().for_a_citation() }).remove(0);
    let rejected = outcome.findings.iter().any(|finding| {
        matches!(
            finding.status,
            Status::Undecided(UndecidedReason::Rejected(_) | UndecidedReason::Unconfirmed(_))
        )
    });
    assert!(
        !rejected,
        "the search misled: {:?} for {}",
        outcome.findings.last(),
        crate::spec::write::spec_text(&outcome.spec.claim, &Default::default())
    );
    outcome
}
