//! What all branches of one claim's search share.

use std::cell::{Cell, RefCell};

use super::covering::Witnesses;
use super::hints::Hints;
use crate::kernel::claim::{Claim, Point};
use crate::kernel::obligation::Obligation;
use crate::kernel::poly::Var;

pub struct Setting<'a> {
    pub claim: &'a Claim,
    pub obligations: &'a [Obligation],
    pub hints: Hints<'a>,
    /// The variables from this one on are opened by a proof.
    pub root_variables: Var,
    /// For a covering: where witnesses for single points come from.
    pub witnesses: Option<&'a Witnesses<'a>>,
    /// The claim's whole budget, from which tactics reckon their shares.
    pub steps: u64,
    /// Some tactic ran out of its share, so a larger budget might help.
    pub starved: Cell<bool>,
    /// Points at which a tactic saw an obligation fail, for the search for counterexamples.
    pub failures: RefCell<Vec<Point>>,
}
