//! All that is known about a spec once it is verified. Reports word it.
//!
//! `n^2 > n` for `n >= 0` has the verdict `Refuted` at 0, and the repair that it holds from 2 on.

use std::path::PathBuf;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::kernel::claim::{Formula, Point};
use crate::kernel::obligation::Obligation;
use crate::kernel::table::ProvedRows;
use crate::kernel::theorem::Theorem;
use crate::prove::Method;
pub use crate::prove::table::{ResidueRow, ResidueTable, RowKind};
use crate::spec::Spec;

pub type ProvedSpec = (Arc<Spec>, Arc<Theorem>);

#[derive(Clone, Debug)]
pub struct Outcome {
    pub spec: Arc<Spec>,
    pub verdict: Verdict,
    /// One for each of the kernel's obligations, in its order.
    pub findings: Vec<Finding>,
    /// The families that a covering's certificate, table and witnesses index.
    pub cited: Vec<ProvedSpec>,
    /// For a one-variable covering, proved or not, where classes were tried.
    pub table: Option<ResidueTable>,
    /// The spec's lemmas that are proved, as its certificate numbers them.
    pub lemmas: Vec<Arc<Spec>>,
    /// The others, which no proof may use.
    pub unproved_lemmas: Vec<Arc<Spec>>,
    /// For a proved spec: places in `given`, from 0, without all of which the kernel has proved it too.
    pub unused: Vec<usize>,
    /// For a refuted spec.
    pub repairs: Vec<Repair>,
    /// The steps that the searches took.
    pub spent: u64,
    /// The methods that the proof search tried.
    pub tried: Vec<Method>,
    /// For a spec with `rows`.
    pub rows: Option<RowsOutcome>,
}

#[derive(Clone, Debug)]
pub struct RowsOutcome {
    pub held: u64,
    /// The rows that `given` does not select.
    pub passed_over: u64,
    /// Each other row's line, in order.
    pub not_proved: Vec<(u64, RowVerdict)>,
    /// The first of those.
    pub shown: Vec<BadRow>,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RowVerdict {
    Checked,
    Undecided,
    Refuted,
}

#[derive(Clone, Debug)]
pub struct BadRow {
    pub row: crate::spec::CsvRow,
    pub verdict: RowVerdict,
    /// The first of the findings that has this verdict at the row.
    pub obligation: usize,
}

/// A change with which the kernel has proved a false claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repair {
    /// It holds where this variable is at least `lower`.
    LowerBound { variable: usize, lower: BigInt },
    /// It holds where all these variables are at least 1.
    Positive { variables: Vec<usize> },
    /// The right side of the decomposition equals this fraction.
    LeftSide { r: Formula, a: Formula },
    /// The term at this place would have to have the other sign.
    Sign { place: usize },
    /// The term at this place would have to have this denominator.
    Denominator { place: usize, value: Formula },
}

impl Outcome {
    /// With nothing cited, and nothing to add to the verdict.
    pub fn new(spec: &Arc<Spec>, verdict: Verdict, findings: Vec<Finding>) -> Self {
        Self {
            spec: Arc::clone(spec),
            verdict,
            findings,
            cited: Vec::new(),
            table: None,
            lemmas: Vec::new(),
            unproved_lemmas: Vec::new(),
            unused: Vec::new(),
            repairs: Vec::new(),
            spent: 0,
            tried: Vec::new(),
            rows: None,
        }
    }

    pub fn theorem(&self) -> Option<&Arc<Theorem>> {
        if let Verdict::Proved(theorem) = &self.verdict { Some(theorem) } else { None }
    }

    /// The state folder from which a `checked` verdict was read, in place of a sweep.
    pub fn recorded_in(&self) -> Option<&PathBuf> {
        self.spec.state.as_ref().filter(|_| {
            matches!(self.verdict, Verdict::Checked { .. }) && self.spec.claim.covering().is_some()
        })
    }

    /// Whether this verdict leaves the exit code at 0.
    pub fn is_expected(&self) -> bool {
        match self.verdict {
            Verdict::Proved(_) | Verdict::ProvedRows(_) | Verdict::Checked { .. } => !self.spec.erratum,
            Verdict::Refuted(_) => self.spec.erratum,
            Verdict::Undecided(_) => false,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Verdict {
    /// Under `except`, a search has also confirmed that each listed value fails.
    Proved(Arc<Theorem>),
    /// At every row of the spec's table. This is no theorem of its claim, so nothing can cite it.
    ProvedRows(#[allow(dead_code, reason = "it is held as the seal that only the kernel makes")] ProvedRows),
    /// `values` counts the points that were decided, where that needs no count of primes.
    Checked {
        bound: BigInt,
        values: Option<BigInt>,
    },
    Refuted(Counterexample),
    Undecided(UndecidedReason),
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub obligation: Obligation,
    pub status: Status,
}

#[derive(Clone, Debug)]
pub enum Status {
    Proved,
    Checked,
    Refuted(Counterexample),
    Undecided(UndecidedReason),
}

#[derive(Clone, Debug)]
pub struct Counterexample {
    pub point: Point,
    /// The claim has one variable, and a failure nearer to zero could not be ruled out.
    pub may_not_be_nearest: bool,
    pub detail: Detail,
    /// Where evaluation cannot confirm it: that at the point the hypotheses hold, and the obligation does not.
    pub proof: Option<Arc<Theorem>>,
}

impl Counterexample {
    pub fn at(point: Point) -> Self {
        Self { point, may_not_be_nearest: false, detail: Detail::None, proof: None }
    }
}

/// What a counterexample shows beyond the values at its point.
#[derive(Clone, Debug)]
pub enum Detail {
    None,
    /// A failed integrality holds on the domain exactly where this variable has one of these residues.
    HoldsOn {
        variable: usize,
        modulus: BigInt,
        residues: Vec<BigInt>,
    },
    /// `except` lists the point, yet it has this witness.
    ListedButCovered(crate::kernel::witness::Witness),
}

/// Why something is undecided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum UndecidedReason {
    /// No integers meet the ranges and hypotheses.
    Contradictory,
    NoKnownPoint,
    /// The table has no row, or `given` selects none.
    NoRowSelected,
    /// The table is no longer the one that was loaded.
    TableChanged,
    /// The steps ran out; `--budget` raises them.
    BudgetSpent {
        steps: u64,
    },
    /// Every tactic was tried, and no counterexample turned up either.
    NoProofFound,
    /// It can be stated only once no divisor is zero, and that is not proved.
    NotKnownDefined,
    UnprovedFamily(PathBuf),
    /// The families' classes leave some open, no hole was found, and there is no `sweep` bound.
    OpenClasses,
    /// A sweep, or the search for a witness, could not decide this point.
    SearchGaveUp(Point),
    /// The sweep cannot be made, for this reason.
    SweepRefused(String),
    /// The spec has only `omits`.
    NotExamined,
    /// The kernel does not confirm the counterexample that the search found here.
    Unconfirmed(Point),
    /// The kernel rejected what the search found, which is a fault of the search.
    Rejected(crate::kernel::rules::Rejection),
}
