//! The families behind a covering that names none: bundled specs, proved like any other.

use std::sync::Arc;

use crate::kernel::theorem::Theorem;
use crate::spec::Spec;

/// Each standard family with its theorem. They hold for every numerator.
pub fn standard_families() -> &'static [(Arc<Spec>, Arc<Theorem>)] {
    todo!()
}
