//! What all branches of one claim's search share.

use std::cell::RefCell;

use super::covering::Witnesses;
use super::hints::Hints;
use crate::kernel::claim::{Claim, Point};
use crate::kernel::obligation::Obligation;

pub struct Setting<'a> {
    pub claim: &'a Claim,
    pub obligations: &'a [Obligation],
    pub hints: Hints<'a>,
    /// For a covering: where witnesses for single points come from.
    pub witnesses: Option<&'a Witnesses<'a>>,
    /// Points at which a tactic saw an obligation fail, for the search for counterexamples.
    pub failures: RefCell<Vec<Point>>,
}
