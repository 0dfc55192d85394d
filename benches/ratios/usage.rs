//! What one process cost, as the operating system counts it.

use std::io::{Read, Seek};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub wall: f64,
    /// User and system time, over all threads.
    pub cpu: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
}

impl Usage {
    /// Load only ever adds time, so the least is the truest. Of memory, the most counts.
    pub fn best(self, other: Self) -> Self {
        Self {
            wall: self.wall.min(other.wall),
            cpu: self.cpu.min(other.cpu),
            megabytes: self.megabytes.max(other.megabytes),
        }
    }
}

/// Runs a command to its end. Also returns its exit code and its standard output.
pub fn measure(mut command: Command) -> (Usage, Option<i32>, String) {
    let mut file = tempfile::tempfile().expect("a temporary file");
    command.stdout(file.try_clone().expect("a second handle")).stderr(Stdio::null());
    let started = Instant::now();
    let child = command.spawn().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let (usage, code) = reap(child);
    let (wall, mut output) = (started.elapsed().as_secs_f64(), String::new());
    file.rewind().and_then(|()| file.read_to_string(&mut output)).expect("the output is text");
    (Usage { wall, ..usage }, code, output)
}

#[cfg(unix)]
fn reap(child: Child) -> (Usage, Option<i32>) {
    let (id, mut status) = (child.id() as libc::pid_t, 0);
    // SAFETY: `rusage` is plain integers, for which zero is valid.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to live values, and nothing else waits for this child.
    assert_eq!(unsafe { libc::wait4(id, &mut status, 0, &mut usage) }, id);
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    let (cpu, megabytes) =
        (seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss as f64 * unit / 1e6);
    (Usage { wall: 0.0, cpu, megabytes }, libc::WIFEXITED(status).then(|| libc::WEXITSTATUS(status)))
}

#[cfg(not(unix))]
fn reap(_: Child) -> (Usage, Option<i32>) {
    panic!("the benchmark needs a Unix system")
}
