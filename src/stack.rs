//! Threads with room for the deepest formula and the deepest proof that the limits allow.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// Address space only: a page costs memory once it is touched.
const STACK_BYTES: usize = 256 << 20;

/// Zero stands for one on each core.
static THREADS: AtomicUsize = AtomicUsize::new(0);

static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    ThreadPoolBuilder::new().num_threads(THREADS.load(Relaxed)).stack_size(STACK_BYTES).build().ok()
});

/// Has an effect only before the first call of [`deep`].
pub fn use_at_most(threads: usize) {
    THREADS.store(threads.min(cores()), Relaxed);
}

/// Those that this process may use.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `work` on a deep stack. Parallel iterators inside it get deep stacks too, one for each core.
pub fn deep<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match &*POOL {
        Some(pool) => pool.install(work),
        None => work(),
    }
}
