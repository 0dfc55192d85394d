//! Python's integers as the numbers that `api` expects. `terms=65` is "terms: expected a number from 1 to 64".

use num_bigint::BigInt;
use num_traits::Signed;
use pyo3::prelude::*;

use crate::api::failure::Failure;
use crate::kernel::shape::Shape;
use crate::pool::MAX_THREADS;
use crate::spec::constant::up_to;

/// How much work a call may do, and on how many threads. `None` is the default.
#[derive(Clone, Copy)]
pub struct Resources {
    pub budget: Option<u64>,
    pub threads: Option<usize>,
}

impl FromPyObject<'_, '_> for Resources {
    type Error = PyErr;

    fn extract(pair: Borrowed<PyAny>) -> PyResult<Self> {
        let (budget, threads): (Option<BigInt>, Option<BigInt>) = pair.extract()?;
        Ok(Self {
            budget: budget.map(|steps| word("budget", &steps)).transpose()?,
            threads: threads.map(|count| small("threads", &count, MAX_THREADS)).transpose()?,
        })
    }
}

impl FromPyObject<'_, '_> for Shape {
    type Error = PyErr;

    fn extract(fields: Borrowed<PyAny>) -> PyResult<Self> {
        let (terms, distinct, odd, signed) = fields.extract()?;
        Ok(Self { terms: small("terms", &terms, Self::MOST_TERMS as u64)?, distinct, odd, signed })
    }
}

pub fn positive(name: &str, value: BigInt) -> Result<BigInt, Failure> {
    Some(value)
        .filter(Signed::is_positive)
        .ok_or_else(|| Failure::argument(name, "expected a positive number"))
}

pub fn word(name: &str, value: &BigInt) -> Result<u64, Failure> {
    up_to(value, u64::MAX).map_err(|cause| Failure::argument(name, &cause))
}

fn small(name: &str, value: &BigInt, most: u64) -> Result<usize, Failure> {
    up_to(value, most).map(|count| count as usize).map_err(|cause| Failure::argument(name, &cause))
}
