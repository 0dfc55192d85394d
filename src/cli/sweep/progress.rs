//! A bar on a terminal, and elsewhere a plain line now and then.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use crate::cli::output;

/// How often the work is looked at, and so about the most that a kill can cost.
const TICK: Duration = Duration::from_secs(1);
/// Plain lines start this far apart, and thin out to the longest pause.
const FIRST_PAUSE: Duration = Duration::from_secs(2);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);
const BAR_STEPS: u64 = 10_000;

/// Does the work on this thread, and meanwhile calls `watch` on another, once a tick.
pub fn watched<T>(work: impl FnOnce() -> T, mut watch: impl FnMut() + Send) -> T {
    std::thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                watch();
            }
        });
        work()
    })
}

pub struct Progress {
    activity: &'static str,
    /// How many integers the whole job spans.
    values: f64,
    started: Instant,
    /// The share that earlier runs finished.
    resumed: f64,
    bar: Option<ProgressBar>,
    next_line: Duration,
}

impl Progress {
    pub fn new(activity: &'static str, values: f64, resumed: f64) -> Self {
        let bar = std::io::stderr().is_terminal().then(|| {
            let style =
                ProgressStyle::with_template("{bar:24} {wide_msg}").expect("the template is well formed");
            ProgressBar::new(BAR_STEPS).with_style(style)
        });
        Self { activity, values, started: Instant::now(), resumed, bar, next_line: FIRST_PAUSE }
    }

    /// `share` is from 0 to 1.
    pub fn show(&mut self, share: f64) {
        let elapsed = self.started.elapsed();
        let speed = (share - self.resumed) / elapsed.as_secs_f64();
        let left = match Duration::try_from_secs_f64((1.0 - share) / speed) {
            // The small values come first and are the slowest, so they say little about the rest.
            Ok(left) if share - self.resumed >= 0.002 || elapsed >= LONGEST_PAUSE => {
                format!(", about {} left", HumanDuration(left))
            }
            _ => String::new(),
        };
        let line = format!(
            "{}: {:.1}%, {:.2e} values a second{left}",
            self.activity,
            100.0 * share,
            speed * self.values
        );
        if let Some(bar) = &self.bar {
            bar.set_message(line);
            bar.set_position((share * BAR_STEPS as f64) as u64);
        } else if elapsed >= self.next_line {
            self.next_line = elapsed + elapsed.min(LONGEST_PAUSE);
            output::tell(&line);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
