//! Checks a running sweep by other means than those that it uses: plain division, and the kernel.
//!
//! - `window` draws values from the window itself. One that is no candidate must lie outside the domain.
//! - `stage` walks the wheel again, and must meet the same cells and tiles, with the same lengths.
//! - `batch` draws values that the wheel leaves alive. Each must be searched, or lie in a class whose
//!   witness the kernel accepts. It also plants values, which must come out as survivors.
//!
//! To plant 1009 is to withhold every class that holds 1009. If it is struck all the same, or lost, then a
//! true exception could be. No part of the window counts as finished before its audit has passed.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

mod batch;
mod fault;
mod listing;
mod plant;
mod stage;
#[cfg(test)]
mod tests;
mod window;

pub use batch::BatchAudit;
pub use fault::AuditFault;
pub use listing::check_listing;
pub use stage::{AuditCounters, StageAudit};
pub use window::{check_tiling, draw_candidates};

/// What the audit of one run has checked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Audited {
    /// Values that were drawn, and accounted for.
    pub drawn: u64,
    /// Planted values, each of which came out as a survivor.
    pub planted: u64,
    /// Tiles that were sieved, each of which the second walk of the wheel met.
    pub tiles: u64,
}

impl From<&AuditCounters> for Audited {
    fn from(AuditCounters { drawn, planted, tiles }: &AuditCounters) -> Self {
        let read = |counter: &AtomicU64| counter.load(Relaxed);
        Self { drawn: read(drawn), planted: read(planted), tiles: read(tiles) }
    }
}
