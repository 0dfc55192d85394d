//! Solving, listing and counting. `Solutions(4, 13, ..)` yields (4, 18, 468) first, and has then found no other.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};

use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::arguments::{Resources, positive};
use super::error::sentences;
use super::job::{self, BackgroundWork};
use crate::api::failure::Failure;
use crate::api::solve::Solve;
use crate::api::solve::range::{CountRequest, RangeCount};
use crate::kernel::shape::Shape;
use crate::pool::{deep, lock};

/// The search runs ahead by a quarter of what has been taken, and by no more solutions than this.
const MOST_AHEAD: usize = 1024;

fn problem((r, n): (BigInt, BigInt), shape: Shape, resources: Resources) -> Result<Solve, Failure> {
    Ok(Solve::new(&positive("r", r)?, &positive("n", n)?, shape).with_steps(resources.budget))
}

#[pyfunction]
pub fn solve(
    py: Python,
    fraction: (BigInt, BigInt),
    shape: Shape,
    shortest: bool,
    resources: Resources,
) -> PyResult<Option<Vec<BigInt>>> {
    job::run(py, resources.threads, move |stop| {
        let solve = problem(fraction, shape, resources)?.stopped_by(stop);
        Ok(if shortest { solve.shortest() } else { solve.one() }?)
    })
}

#[pyfunction]
pub fn count(
    py: Python,
    fraction: (BigInt, BigInt),
    shape: Shape,
    ordered: bool,
    resources: Resources,
) -> PyResult<BigInt> {
    job::run(py, resources.threads, move |stop| {
        Ok(problem(fraction, shape, resources)?.stopped_by(stop).count(ordered, drop)?)
    })
}

/// The solutions of one fraction in ascending order, each found when it is asked for.
#[pyclass(module = "esc_verify._native")]
pub struct Solutions(Mutex<SearchState>);

enum SearchState {
    Running {
        job: BackgroundWork<Option<Vec<BigInt>>>,
        /// Asks the search for so many more.
        demand: Sender<usize>,
        asked: usize,
        taken: usize,
    },
    Complete,
    /// It must never pass for complete.
    Broken,
}

#[pymethods]
impl Solutions {
    #[new]
    fn new(fraction: (BigInt, BigInt), shape: Shape, resources: Resources) -> PyResult<Self> {
        let (solve, (demand, demands)) = (problem(fraction, shape, resources)?, mpsc::channel());
        // Signed solutions have to be sorted, so they are found all at once, on all cores.
        let job = BackgroundWork::start((!shape.signed).then_some(1), move |stop, results| {
            deep(move || {
                let mut solutions = solve.stopped_by(stop).solutions().fuse();
                for _ in demands.into_iter().flat_map(|more| 0..more) {
                    if results.send(solutions.next().transpose().map_err(Failure::from)).is_err() {
                        break;
                    }
                }
            })
        })?;
        Ok(Self(Mutex::new(SearchState::Running { job, demand, asked: 0, taken: 0 })))
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let listing = &mut *lock(&self.0);
        let next = match listing {
            SearchState::Running { job, demand, asked, taken } => {
                if asked == taken {
                    let more = (*taken / 4).clamp(1, MOST_AHEAD);
                    *asked += more;
                    // If the search has gone, `receive` says why.
                    let _ = demand.send(more);
                }
                *taken += 1;
                job.receive(py)
            }
            SearchState::Complete => Ok(None),
            SearchState::Broken => Err(Failure::Undecided("this search was cut short".to_owned()).into()),
        };
        match next {
            Ok(Some(_)) => {}
            Ok(None) => *listing = SearchState::Complete,
            Err(_) => *listing = SearchState::Broken,
        }
        next?.map(|denominators| PyTuple::new(py, denominators)).transpose()
    }
}

#[derive(FromPyObject)]
pub struct SelectedValues(BigInt, BigInt, Vec<String>, bool);

#[derive(Default, IntoPyObject)]
pub struct Counts {
    values: Vec<BigInt>,
    counts: Vec<BigInt>,
    types: Option<[Vec<BigInt>; 2]>,
    warnings: Vec<String>,
}

/// `fraction` is a numerator and a name, and `values` are the first, the last, conditions and whether only primes.
#[pyfunction]
pub fn counts(
    py: Python,
    fraction: (BigInt, String),
    values: SelectedValues,
    shape: Shape,
    ordered: bool,
    resources: Resources,
) -> PyResult<Counts> {
    let ((r, name), SelectedValues(from, to, given, primes)) = (fraction, values);
    let (from, steps) = (positive("start", from)?, resources.budget);
    let request = CountRequest { r, name: name.clone(), from, to, given, primes, shape, ordered, steps };
    job::run(py, resources.threads, move |stop| {
        let range = RangeCount::new(request, stop).map_err(|error| match error {
            // The conditions are read as a spec, which the caller has never seen.
            Failure::Input(errors) => Failure::argument("given", &errors[0].message),
            other => other,
        })?;
        let (types, warnings) = (range.has_types().then(Default::default), sentences(range.warnings()));
        let mut found = Counts { types, warnings, ..Counts::default() };
        let totals = range.each_batch(&drop, &mut |batch| {
            for (n, count) in batch {
                found.values.push(n);
                found.counts.push(count.all);
                found.types.iter_mut().flatten().zip(count.types).for_each(|(all, one)| all.push(one));
            }
            ControlFlow::Continue(())
        });
        match totals.unfinished {
            None => Ok(found),
            Some((_, why)) => Err(Failure::Undecided(why)),
        }
    })
}
