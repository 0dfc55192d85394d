//! Threads with room for the deepest formula and the deepest proof that the limits allow.

use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// Address space only: a page costs memory once it is touched.
const STACK_BYTES: usize = 256 << 20;

static POOL: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok());

/// Runs `work` on a deep stack. Parallel iterators inside it get deep stacks too, one for each core.
pub fn deep<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match &*POOL {
        Some(pool) => pool.install(work),
        None => work(),
    }
}
