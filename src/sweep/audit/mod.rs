//! Checks a running sweep by other means than those that it uses: plain division, and the kernel.
//!
//! - `window` draws values from the window itself. One that is no candidate must lie outside the domain.
//! - `stage` walks the wheel again, and must meet the same cells and tiles, with the same lengths.
//! - `batch` draws values that the wheel leaves alive. Each must be searched, or lie in a class whose
//!   witness the kernel accepts. It also plants values, which must come out as survivors.
//!
//! To plant 1009 is to withhold every class that holds 1009. If it is struck all the same, or lost, then a
//! true exception could be. No part of the window counts as finished before its audit has passed.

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
pub use stage::{Audited, StageAudit};
pub use window::{check_tiling, draw_candidates};
