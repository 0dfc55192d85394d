//! The program, running in the background of a test.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::common::{Folder, program};

/// No test times anything: this only turns a hang into a failure.
pub fn await_that(mut has_happened: impl FnMut() -> bool) {
    let started = Instant::now();
    while !has_happened() {
        assert!(started.elapsed() < Duration::from_secs(120), "it never happened");
        std::thread::sleep(Duration::from_millis(50));
    }
}

/// Ends its process, whatever becomes of the test.
pub struct Running(Child);

impl Running {
    pub fn of(command: &mut Command) -> Self {
        // A shell has its background jobs ignore Ctrl-C, and the program would inherit that from the tests.
        #[cfg(unix)]
        // SAFETY: `signal` may be called between `fork` and `exec`.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(command, || {
                libc::signal(libc::SIGINT, libc::SIG_DFL);
                Ok(())
            });
        }
        Self(command.stderr(Stdio::null()).spawn().unwrap())
    }

    /// Its standard output goes to the file `out`.
    pub fn start(folder: &Folder, arguments: &str) -> Self {
        let stdout = std::fs::File::create(folder.path().join("out")).unwrap();
        Self::of(program().current_dir(folder.path()).args(arguments.split(' ')).stdout(stdout))
    }

    #[cfg(unix)]
    pub fn in_shell(folder: &Folder, setup: &str, arguments: &str) -> Self {
        let line = format!("{setup}; exec \"$0\" {arguments} >out");
        Self::of(Command::new("sh").current_dir(folder.path()).args([
            "-c",
            &line,
            env!("CARGO_BIN_EXE_esc-verify"),
        ]))
    }

    #[cfg(unix)]
    pub fn signal(&self, name: &str) {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -{name} {}", self.0.id())])
                .status()
                .unwrap()
                .success()
        );
    }

    #[cfg(unix)]
    pub fn has_ended(&mut self) -> bool {
        self.0.try_wait().unwrap().is_some()
    }

    #[cfg(unix)]
    pub fn wait(&mut self) -> std::process::ExitStatus {
        await_that(|| self.has_ended());
        self.0.wait().unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}
