//! Ctrl-C, a scheduler's SIGTERM and a hangup, for every command.
//!
//! A signal removes unfinished files and ends the process. A command that has work to
//! save runs it under [`deferred`], and is told to stop instead.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use signal_hook::consts;

use crate::atomic_file;
use crate::pool::lock;

const SIGNALS: &[c_int] = &[
    consts::SIGINT,
    consts::SIGTERM,
    #[cfg(unix)]
    consts::SIGHUP,
    #[cfg(windows)]
    consts::SIGBREAK,
];
/// A handler may only set a flag, so a thread looks at that this often.
const POLL: Duration = Duration::from_millis(20);
/// The time that a stopped command has to print its report, which may be waiting on a full pipe.
const GRACE: Duration = Duration::from_millis(800);
const STACK_BYTES: usize = 128 << 10;

static STOP: AtomicBool = AtomicBool::new(false);
/// Whether some work has been deferred. It is locked while that work runs.
static DEFERRING: Mutex<bool> = Mutex::new(false);

/// Where this fails, a signal acts as a kill does, which saved state survives as well.
pub fn watch() {
    let caught = Arc::new(AtomicUsize::new(0));
    let seen = Arc::clone(&caught);
    if thread::Builder::new().stack_size(STACK_BYTES).spawn(move || end_on_a_signal(&seen)).is_ok() {
        for &signal in SIGNALS.iter().filter(|&&signal| !is_ignored(signal)) {
            let _ = signal_hook::flag::register_usize(signal, Arc::clone(&caught), signal as usize);
        }
    }
}

/// Runs work that returns promptly once the flag is set.
pub fn deferred<T>(work: impl FnOnce(&AtomicBool) -> T) -> T {
    let mut deferring = lock(&DEFERRING);
    *deferring = true;
    work(&STOP)
}

fn end_on_a_signal(caught: &AtomicUsize) {
    while caught.load(SeqCst) == 0 {
        thread::sleep(POLL);
    }
    STOP.store(true, SeqCst);
    let deferring = lock(&DEFERRING);
    if *deferring {
        thread::sleep(GRACE);
    }
    atomic_file::discard_all();
    let _ = signal_hook::low_level::emulate_default_handler(caught.load(SeqCst) as c_int);
}

/// As under `nohup`, or in the background of a script.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Windows calls no handler of a process that ignores Ctrl-C.
#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}
