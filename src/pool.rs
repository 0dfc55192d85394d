//! The crate's thread pool. Its stacks have room for the deepest formula and the deepest proof.
//!
//! `deep(|| specs.par_iter().map(judge).collect())` runs on it, the parallel iterator included.
//!
//! Stacks and the allocator's arenas cost no memory until they are touched, but they count against
//! `ulimit -v`, which clusters set. Under such a limit they shrink to fit.

use std::cell::OnceCell;
use std::fmt;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

pub const MAX_THREADS: u64 = 4096;
const STACK_BYTES: u64 = 256 << 20;
/// Under a limit, there are fewer threads rather than smaller stacks than this.
pub const LEAST_STACK_BYTES: u64 = 16 << 20;
/// Stacks may take one part in so many of a limit, and arenas another.
const PARTS: u64 = 4;
/// How soon [`cancellable`] notices that it is to stop.
const POLL: Duration = Duration::from_millis(50);
const TICK: Duration = Duration::from_secs(1);

static POOL: OnceLock<Result<Arc<ThreadPool>, String>> = OnceLock::new();

thread_local! {
    /// Set on a thread that has a pool of its own.
    static OWN: OnceCell<Arc<ThreadPool>> = const { OnceCell::new() };
    /// Set on the threads of such a pool.
    static ABANDONED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Starts the pool, by default with a thread for each core that the process may use. Only the first
/// call has an effect, and [`deep`] makes one. The error is a sentence that names the cause.
pub fn start(threads: Option<usize>) -> Result<&'static Arc<ThreadPool>, &'static String> {
    POOL.get_or_init(|| build(threads, ThreadPoolBuilder::new())).as_ref()
}

/// Runs `work` on the pool, and waits for it.
pub fn deep<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match current() {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// Gives the calling thread a pool of its own, for as long as it lives. A host such as Python goes on after
/// Ctrl-C and after a fork, so its calls share no threads. The flag is for [`end_if_abandoned`].
#[cfg(feature = "python")]
pub fn start_own(threads: Option<usize>, abandoned: Arc<AtomicBool>) -> Result<(), String> {
    let join = move |_| ABANDONED.with(|flag| drop(flag.set(Arc::clone(&abandoned))));
    let pool = build(threads, ThreadPoolBuilder::new().start_handler(join))?;
    OWN.with(|own| drop(own.set(pool)));
    Ok(())
}

/// Unwinds, silently, if nobody waits for this thread's work any more. Work that ends so has no result,
/// so it cannot pass for finished.
#[inline]
pub fn end_if_abandoned() {
    if cfg!(feature = "python") && ABANDONED.with(|flag| flag.get().is_some_and(|flag| flag.load(Relaxed))) {
        resume_unwind(Box::new("abandoned"));
    }
}

/// Where this thread sends its work. `None` if it is to do that itself.
fn current() -> Option<Arc<ThreadPool>> {
    if ABANDONED.with(|flag| flag.get().is_some()) {
        return None;
    }
    OWN.with(|own| own.get().cloned()).or_else(|| start(None).ok().cloned())
}

/// Runs `work` on the pool, and calls `tick` once a second meanwhile. Once `stop` is set or `tick`
/// breaks, it returns `None` at once. It sets the flag that `work` was given and leaves that to end by
/// itself, so a long search or a full pipe holds up nobody. The caller must not be a thread of the pool.
pub fn cancellable<T: Send + 'static>(
    stop: &AtomicBool,
    work: impl FnOnce(&AtomicBool) -> T + Send + 'static,
    mut tick: impl FnMut() -> ControlFlow<()>,
) -> Option<T> {
    let Some(pool) = current() else { return Some(work(stop)) };
    let ((sender, result), abandoned) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let (flag, mut ticked) = (Arc::clone(&abandoned), Instant::now());
    pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(&flag))))));
    while !stop.load(Relaxed) {
        if let Ok(ended) = result.recv_timeout(POLL) {
            return Some(ended.unwrap_or_else(|panic| resume_unwind(panic)));
        }
        if ticked.elapsed() >= TICK {
            if tick().is_break() {
                break;
            }
            ticked = Instant::now();
        }
    }
    abandoned.store(true, Relaxed);
    None
}

/// A panic on another thread ends the program anyway, so poison needs no handling of its own.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn build(threads: Option<usize>, builder: ThreadPoolBuilder) -> Result<Arc<ThreadPool>, String> {
    let mut threads = threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let (limit, mut stack) = (MemoryLimit::of_this_process(), STACK_BYTES);
    if let Some(MemoryLimit { bytes, .. }) = limit {
        threads = threads.min((bytes / PARTS / LEAST_STACK_BYTES).try_into().unwrap_or(usize::MAX)).max(1);
        stack = (bytes / PARTS / threads as u64).clamp(LEAST_STACK_BYTES, STACK_BYTES);
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        confine_arenas(bytes / PARTS);
    }
    builder.num_threads(threads).stack_size(stack as usize).build().map(Arc::new).map_err(|error| {
        let limit = limit.map(|limit| format!("; {limit}")).unwrap_or_default();
        format!("cannot start {}: {error}{limit}", if threads == 1 { "a thread" } else { "the threads" })
    })
}

/// glibc reserves an arena for each thread. Where it cannot, it tries again at every allocation.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn confine_arenas(bytes: u64) {
    const ARENA_BYTES: u64 = 64 << 20;
    // SAFETY: the call takes two integers, and glibc locks around it.
    unsafe { libc::mallopt(libc::M_ARENA_MAX, (bytes / ARENA_BYTES).clamp(1, 1 << 16) as i32) };
}

/// A limit that counts memory which is only reserved.
#[derive(Clone, Copy, Debug)]
pub struct MemoryLimit {
    bytes: u64,
    /// The flag of `ulimit` that sets it.
    flag: char,
}

impl MemoryLimit {
    /// The tighter of the two. This allocates nothing.
    #[cfg(unix)]
    pub fn of_this_process() -> Option<Self> {
        let read = |(resource, flag)| {
            let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
            // SAFETY: the pointer is to a live `rlimit`.
            unsafe { libc::getrlimit(resource, &mut limit) };
            (limit.rlim_cur != libc::RLIM_INFINITY).then_some(Self { bytes: limit.rlim_cur as _, flag })
        };
        let limits = [(libc::RLIMIT_AS, 'v'), (libc::RLIMIT_DATA, 'd')].into_iter().filter_map(read);
        limits.min_by_key(|limit| limit.bytes)
    }

    #[cfg(not(unix))]
    pub fn of_this_process() -> Option<Self> {
        None
    }
}

impl fmt::Display for MemoryLimit {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "`ulimit -{}` limits this process to {} MB of memory", self.flag, self.bytes >> 20)
    }
}
