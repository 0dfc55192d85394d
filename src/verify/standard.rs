//! The families behind a covering that names none: specs that come with the program, proved like any other.
//!
//! For three terms they include the seven modular equations, with `r` as a variable.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use rayon::prelude::*;

use super::options::{DEFAULT_BUDGET, Options};
use super::outcome::ProvedSpec;
use super::point::theorem_within;
use crate::covering::{Memo, StandardFamily};
use crate::kernel::shape::Shape;
use crate::pool::deep;
use crate::prove::Outlook;
use crate::spec;

/// Every sweep of a bare fraction waits for these proofs, and a larger budget mostly goes on the search for
/// counterexamples that do not exist.
const QUICK_BUDGET: u64 = 300_000;

/// Each standard family of a shape with its theorem. They hold for every numerator.
pub fn standard_families(shape: Shape) -> Vec<ProvedSpec> {
    static KNOWN: LazyLock<Memo<StandardFamily, Option<ProvedSpec>>> = LazyLock::new(Memo::new);
    let proved = |family: StandardFamily| KNOWN.get(family, || (prove(family), 0));
    let all: Vec<_> =
        deep(|| StandardFamily::of_shape(shape).into_par_iter().with_max_len(1).map(proved).collect());
    // They are cited in the order of that list, so none may follow a gap.
    all.into_iter().map_while(|family| family).collect()
}

fn prove(family: StandardFamily) -> Option<ProvedSpec> {
    let (path, text) = family.spec();
    let spec = spec::parse(Path::new(&path), &text).ok()?;
    let prove = |budget| {
        theorem_within(
            spec.claim.clone(),
            &Default::default(),
            Outlook::Open,
            budget,
            Options { budget, ..Options::default() },
        )
        .ok()
    };
    let theorem = [QUICK_BUDGET, DEFAULT_BUDGET].into_iter().find_map(prove)?;
    Some((Arc::new(spec), theorem))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_standard_family_is_proved() {
        let long = Shape { terms: 64, signed: true, ..Shape::PLAIN };
        for shape in [Shape::PLAIN, long, Shape { terms: 11, odd: true, ..Shape::PLAIN }] {
            assert_eq!(standard_families(shape).len(), StandardFamily::of_shape(shape).len(), "{shape:?}");
        }
    }
}
