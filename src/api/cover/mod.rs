//! The residues of a modulus that families leave open, as a value.
//!
//! With Mordell's families, `Families::load(4, &paths)?.cover(request)` leaves six squares open modulo 840.
//! A discovery does so with no family given.

use std::path::PathBuf;
use std::sync::Arc;

use crate::api::failure::Failure;
use crate::covering::{CitedFamilies, FamilyClass, FamilySet};
use crate::discover::{self, Choice, ClosingRow, Residues, TooLarge};
use crate::kernel::budget::Budget;
use crate::kernel::claim::CoveringKind;
use crate::kernel::shape::Shape;
use crate::spec::{self, Spec};
use crate::text::{grouped, printable, printable_path};
use crate::verify::{self, Options, Outcome};

mod unused;
mod write;

pub use unused::UnusedFamilies;
pub use write::WrittenSpecs;

pub const DEFAULT_STEPS: u64 = 1_000_000_000;

#[derive(Clone, Copy, Debug)]
pub struct CoverRequest {
    /// Positive. Without one, a small modulus is chosen at which most is covered.
    pub modulus: Option<u64>,
    /// The steps that the search for classes may take.
    pub steps: u64,
    /// Whether the modular equations supply what the given families lack.
    pub is_discovery: bool,
}

/// The given families of one numerator. There may be none.
#[derive(Debug)]
pub struct Families {
    pub r: u64,
    set: FamilySet,
    /// A row numbers the families as this does.
    pub proved: Vec<Arc<Spec>>,
    /// These are left out.
    pub unproved: Vec<Outcome>,
}

impl Families {
    /// Loads and proves what a covering of `r/a` would take from these paths under `using`.
    pub fn load(r: u64, paths: &[PathBuf]) -> Result<Self, Failure> {
        let specs = spec::load_families(paths, r).map_err(|error| match spec::load_all(paths).errors {
            errors if errors.is_empty() => Failure::Usage(error.message),
            errors => Failure::Input(errors),
        })?;
        let outcomes = verify::verify_all(&specs, Options::default().for_a_citation()).into_iter();
        let (proved, unproved): (Vec<_>, Vec<_>) = outcomes.partition(|outcome| outcome.theorem().is_some());
        let theorems: Vec<_> = proved.iter().filter_map(Outcome::theorem).cloned().collect();
        let cited = CitedFamilies::new(&theorems, CoveringKind::Families, Shape::PLAIN).ok_or_else(|| {
            Failure::Usage("a family is a decomposition of at most three terms, all added".to_owned())
        })?;
        let proved = proved.into_iter().map(|outcome| outcome.spec).collect();
        Ok(Self { r, set: FamilySet::new(cited, &r.into()), proved, unproved })
    }

    /// The proved ones, and then the others.
    pub fn specs(&self) -> impl Iterator<Item = &Arc<Spec>> {
        self.proved.iter().chain(self.unproved.iter().map(|outcome| &outcome.spec))
    }

    pub fn cover(self, request: CoverRequest) -> Result<ResidueCoverage, Failure> {
        let (modulus, choice) = match request.modulus {
            Some(modulus) => (modulus, None),
            None => self.choose_modulus(request.steps).map(|choice| (choice.modulus, Some(choice)))?,
        };
        let budget = Budget::new(request.steps);
        let residues = match request.is_discovery {
            true => discover::discover(&self.set, self.r, modulus, &budget),
            false => discover::cover(&self.set, modulus, &budget),
        };
        let residues = residues.map_err(|cause| too_large(cause, request.steps))?;
        Ok(ResidueCoverage { request, choice, residues, families: self })
    }

    fn choose_modulus(&self, steps: u64) -> Result<Choice, Failure> {
        discover::choose(&self.set, self.r, &Budget::new(steps)).map_err(|cause| match cause {
            TooLarge::Steps => too_large(cause, steps),
            _ => Failure::Undecided("even the least multiple of the numerator leaves too many residues open; name a modulus with --modulus".to_owned()),
        })
    }
}

/// What the families close and leave open. [`ResidueCoverage::write`] turns it into specs.
pub struct ResidueCoverage {
    request: CoverRequest,
    /// The modulus and why it was chosen, where the request named none.
    pub choice: Option<Choice>,
    pub residues: Residues,
    pub families: Families,
}

impl ResidueCoverage {
    /// What closes a row: a given family or a modular equation, with its parameters.
    pub fn origin(&self, row: &ClosingRow) -> String {
        let (r, steps) = (self.families.r, self.request.steps);
        match &row.given {
            Some(class) => self.member(class),
            None => discover::origin(r, row.class, &Budget::new(steps)).unwrap_or_default(),
        }
    }

    fn member(&self, class: &FamilyClass) -> String {
        let Spec { path, claim, .. } = &*self.families.proved[class.family];
        let values = claim.variables.iter().zip(&class.point);
        let fixed = values.filter(|(_, value)| value.degree() == 0);
        let fixed: Vec<String> =
            fixed.map(|(variable, value)| format!("{} = {}", variable.name, value.coefficient(0))).collect();
        let mut text = printable_path(path);
        if !fixed.is_empty() {
            text += &format!(" with {}", printable(&fixed.join(", ")));
        }
        if class.first > &class.modulus + 1 {
            text += &format!(", from a = {}", class.first);
        }
        text
    }
}

fn too_large(cause: TooLarge, steps: u64) -> Failure {
    let limit = grouped(TooLarge::LIMIT);
    Failure::Undecided(match cause {
        TooLarge::Steps => format!("this needs more than {} steps; --budget allows more", grouped(steps)),
        TooLarge::OpenResidues => {
            format!("more than {limit} residues stay open; try a divisor of the modulus")
        }
        TooLarge::MissedValues => format!("more than {limit} values lie before the start of their classes"),
    })
}
