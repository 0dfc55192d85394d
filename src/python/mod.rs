//! `esc_verify._native`: the operations of `api` for Python. The package in `python/` checks the types of
//! arguments and gives the results their classes, so `_native.count(4, 13, ..)` is for it alone.

use std::ffi::OsString;

use include_dir::{Dir, include_dir};
use num_bigint::BigInt;
use pyo3::prelude::*;

mod arguments;
mod error;
mod families;
mod job;
mod solve;
mod sweep;
mod verify;

use crate::api::failure::Failure;
use crate::cli;
use crate::spec::constant;

static IDENTITIES: Dir = include_dir!("$CARGO_MANIFEST_DIR/identities");
static SNAPSHOTS: Dir = include_dir!("$CARGO_MANIFEST_DIR/snapshots");

#[global_allocator]
static ALLOCATOR: cli::Allocator = cli::Allocator;

/// Runs the program, and returns its exit code. It takes over the process's signals.
#[pyfunction]
fn run_program(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| cli::run_on(arguments, [&IDENTITIES, &SNAPSHOTS]))
}

/// The value of a constant formula, for the argument `name`.
#[pyfunction]
fn integer(py: Python, name: String, formula: String) -> PyResult<BigInt> {
    job::run(py, Some(1), move |_| {
        constant::integer(&formula).map_err(|cause| Failure::argument(&name, &cause))
    })
}

/// The numerator and the name of `4/a`.
#[pyfunction]
fn over_a_name(py: Python, fraction: String) -> PyResult<(BigInt, String)> {
    job::run(py, Some(1), move |_| {
        let read = constant::over_a_name(&fraction);
        read.unwrap_or_else(|| Err("expected a numerator over a letter, such as 4/a".to_owned()))
            .map_err(|cause| Failure::argument("fraction", &cause))
    })
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::families::cover;
    #[pymodule_export]
    use super::solve::{Solutions, count, counts, solve};
    #[pymodule_export]
    use super::sweep::sweep;
    #[pymodule_export]
    use super::verify::{VerifiedSpecs, verify, verify_all};
    #[pymodule_export]
    use super::{integer, over_a_name, run_program};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
