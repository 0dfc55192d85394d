//! The steps that a report may spend on arithmetic of its own, such as the value of a side.
//!
//! A side of millions of digits is then left without its value, and the report is still written.

use crate::kernel::budget::Budget;

/// Where it runs out, the report says less.
pub fn for_a_remark() -> Budget {
    Budget::new(2_000_000)
}
