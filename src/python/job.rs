//! Work on threads of its own, while the caller has let go of the GIL and listens for Ctrl-C.
//!
//! `job::run(py, None, |stop| ..)` returns the work's result, or raises `KeyboardInterrupt` and ends the work.

use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::api::failure::Failure;
use crate::pool;

/// Python runs a signal's handler only when it is asked to.
const POLL: Duration = Duration::from_millis(20);

pub type StopFlag = Arc<AtomicBool>;

/// Dropping it ends the work.
pub struct BackgroundWork<T> {
    results: Receiver<Result<T, Failure>>,
    thread: Option<JoinHandle<()>>,
    stop: StopFlag,
    abandoned: Arc<AtomicBool>,
}

/// Runs `work` on a new pool, and waits for it.
pub fn run<T: Send + 'static>(
    py: Python,
    threads: Option<usize>,
    work: impl FnOnce(StopFlag) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    BackgroundWork::start(threads, |stop, results| drop(results.send(pool::deep(|| work(stop)))))?.receive(py)
}

/// The same for work that waits for the pool from outside, and has something to save once it is stopped.
pub fn run_saving<T: Send + 'static>(
    py: Python,
    threads: Option<usize>,
    work: impl FnOnce(StopFlag) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let mut job = BackgroundWork::start(threads, |stop, results| drop(results.send(work(stop))))?;
    job.receive(py).inspect_err(|_| {
        job.stop.store(true, Relaxed);
        // After an error of the work itself, the thread has ended already.
        py.detach(|| drop(job.thread.take().map(JoinHandle::join)));
    })
}

impl<T: Send + 'static> BackgroundWork<T> {
    /// `work` is outside its pool, and sends as many results as will be waited for.
    pub fn start(
        threads: Option<usize>,
        work: impl FnOnce(StopFlag, Sender<Result<T, Failure>>) + Send + 'static,
    ) -> PyResult<Self> {
        let ((sender, results), stop, abandoned) = (mpsc::channel(), StopFlag::default(), Arc::default());
        let flags = (Arc::clone(&stop), Arc::clone(&abandoned));
        let drive = move || match pool::start_own(threads, flags.1) {
            Ok(()) => work(flags.0, sender),
            Err(cause) => drop(sender.send(Err(Failure::Undecided(cause)))),
        };
        let thread = thread::Builder::new().stack_size(pool::LEAST_STACK_BYTES as usize).spawn(drive)?;
        Ok(Self { results, thread: Some(thread), stop, abandoned })
    }

    /// The next result.
    pub fn receive(&mut self, py: Python) -> PyResult<T> {
        loop {
            py.check_signals()?;
            let results = &mut self.results;
            // To let go of the GIL for a result that is there would cost a wait for it.
            match results.try_recv().or_else(|_| py.detach(move || results.recv_timeout(POLL))) {
                Ok(result) => return Ok(result?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    if let Some(Err(panic)) = self.thread.take().map(JoinHandle::join) {
                        resume_unwind(panic);
                    }
                    return Err(PyRuntimeError::new_err("the work has ended without a result"));
                }
            }
        }
    }
}

impl<T> Drop for BackgroundWork<T> {
    fn drop(&mut self) {
        self.stop.store(true, Relaxed);
        self.abandoned.store(true, Relaxed);
    }
}
