//! The values of a range that `--given` and `--primes` keep.
//!
//! The conditions are read as the hypotheses of a spec, so `--given "n = 1 (mod 24)"` means what it means there.

use std::path::Path;

use num_bigint::BigInt;

use crate::algebra::Interval;
use crate::algebra::big::is_prime;
use crate::api::failure::Failure;
use crate::domain::{Reading, Truths, read_hypotheses};
use crate::kernel::budget::Budget;
use crate::kernel::eval::Evaluator;
use crate::spec::{self, Spec, Warning};

/// For deciding whether one value is selected.
const STEPS: u64 = 100_000_000;
const READING_STEPS: u64 = 1_000_000;

pub(super) struct Selection {
    spec: Spec,
    primes: bool,
    /// What each condition says as intervals and residues, which spares most values an evaluation.
    readings: Vec<Reading>,
}

impl Selection {
    pub fn new(name: &str, values: Interval, given: &[String], primes: bool) -> Result<Self, Failure> {
        let hypotheses = if given.is_empty() { String::new() } else { spec::write::entry("given", given) };
        let text = format!("{hypotheses}for: {name} >= 1\nshow: {name} >= 1\n");
        let spec = spec::parse(Path::new("--given"), &text)?;
        let readings = read_hypotheses(&spec.claim, values, READING_STEPS);
        Ok(Self { spec, primes, readings })
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.spec.warnings
    }

    /// `None` if that cannot be decided.
    pub fn contains(&self, n: &BigInt) -> Option<bool> {
        match self.primes.then(|| is_prime(n, &Budget::new(STEPS))) {
            None | Some(Ok(true)) => self.meets_conditions(n),
            Some(Ok(false)) => Some(false),
            Some(Err(_)) => self.meets_conditions(n).filter(|meets| !meets),
        }
    }

    pub fn meets_conditions(&self, n: &BigInt) -> Option<bool> {
        let mut is_certain = true;
        for truths in self.readings.iter().map(|reading| reading.piece_at(Some(n)).1.at(n)) {
            if !truths.contains(Some(true)) {
                return Some(false);
            }
            is_certain &= truths == Truths::TRUE;
        }
        if is_certain {
            return Some(true);
        }
        Evaluator::new(&self.spec.claim, std::slice::from_ref(n), &Budget::new(STEPS)).in_domain().ok()
    }
}
