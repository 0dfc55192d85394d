//! Writes what `cover` and `discover` found as specs, after verifying them. No file is ever replaced.
//!
//! For `4/a` modulo 24, `coverage.write("r4")` leaves five families in `r4/families`, and their covering in `r4`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{CoverRequest, ResidueCoverage, too_large};
use crate::api::failure::Failure;
use crate::api::files;
use crate::discover::{DiscoveredSpec, SpecWriter, TooLarge, Unwritable};
use crate::kernel::budget::Budget;
use crate::spec::{self, Spec};
use crate::text::printable_path;
use crate::verify::{self, Options, Outcome, Verdict};

#[derive(Debug)]
pub struct WrittenSpecs {
    /// The discovered families and then the coverings, those that were already there included.
    pub paths: Vec<PathBuf>,
    /// How many of them were not.
    pub new: usize,
    /// The last claims most. There is none if no residue is closed.
    pub coverings: Vec<Arc<Spec>>,
    /// Whether the kernel proved them all, within the usual steps.
    pub is_proved: bool,
    /// Closed residues that share a factor with the modulus are left out, as their covering is too large.
    pub is_narrowed: bool,
}

impl ResidueCoverage {
    /// `out` is a folder. For `cover` it may instead be the covering's file, if it ends as a spec's does.
    pub fn write(&self, out: &Path) -> Result<WrittenSpecs, Failure> {
        let (r, modulus) = (self.families.r, self.residues.modulus);
        let CoverRequest { steps, is_discovery, .. } = self.request;
        let file = Some(out).filter(|out| !is_discovery && spec::is_spec(out) && !out.is_dir());
        let has_given = self.families.specs().next().is_some();
        let command = if is_discovery { "discover" } else { "cover" };
        let built_on = if is_discovery && has_given { ", with given families" } else { "" };
        let drafter = SpecWriter {
            r,
            residues: &self.residues,
            given: &self.families.proved,
            folder: file.and_then(Path::parent).unwrap_or(out),
            source: format!("esc-verify {command} {r}/a --modulus {modulus}{built_on}"),
            renames: has_given,
            budget: &Budget::new(steps),
        };
        let refused = |cause| unwritable(cause, steps);
        if has_given {
            let all = self.residues.all.as_ref().map_err(|cause| too_large(*cause, steps))?;
            let drafts = drafter.widest(all, file).map_err(refused)?;
            return save(&drafts, are_proved(&drafts)?, false, "");
        }
        let (mut drafts, left_out) = drafter.basic().map_err(refused)?;
        let mut is_proved = are_proved(&drafts)?;
        let has_closed_multiple = |prime: &u64| {
            let open =
                self.residues.all.iter().flat_map(|all| &all.open).filter(|x| x.is_multiple_of(*prime));
            (open.count() as u64) < modulus / prime
        };
        let mut is_narrowed = left_out.iter().any(has_closed_multiple);
        if is_narrowed
            && let Ok(all) = &self.residues.all
            && let Ok(widest) = drafter.widest(all, None)
            && are_proved(&widest)?
        {
            // The widest covering says all that the basic one does, and its list of open classes is shorter.
            drafts.retain(|_| is_proved);
            drafts.extend(widest);
            (is_proved, is_narrowed) = (true, false);
        }
        save(&drafts, is_proved, is_narrowed, ", or build on it with --using")
    }
}

/// Whether all are proved. If one is refuted, that is a failure.
fn are_proved(drafts: &[DiscoveredSpec]) -> Result<bool, Failure> {
    let specs = Vec::from_iter(drafts.iter().map(|draft| Arc::clone(&draft.spec)));
    let outcomes = verify::verify_all(&specs, Options::default().for_a_citation());
    if outcomes.iter().any(|outcome| matches!(outcome.verdict, Verdict::Refuted(_))) {
        return Err(unwritten("a drafted spec is refuted, which is a fault of this program"));
    }
    Ok(outcomes.iter().map(Outcome::theorem).all(|theorem| theorem.is_some()))
}

/// `advice` ends the message about a file that is in the way.
fn save(
    drafts: &[DiscoveredSpec],
    is_proved: bool,
    is_narrowed: bool,
    advice: &str,
) -> Result<WrittenSpecs, Failure> {
    let mut seen = HashSet::new();
    let once = drafts.iter().filter(|draft| seen.insert(&draft.spec.path));
    let (families, coverings): (Vec<&DiscoveredSpec>, Vec<&DiscoveredSpec>) =
        once.partition(|draft| draft.spec.using.is_empty());
    let placed = Vec::from_iter(
        families.iter().chain(&coverings).map(|draft| (draft.spec.path.clone(), &*draft.text)),
    );
    let new = files::create_missing(&placed, advice)?;
    let coverings = Vec::from_iter(coverings.iter().map(|draft| Arc::clone(&draft.spec)));
    coverings.iter().try_for_each(|covering| confirm(covering))?;
    Ok(WrittenSpecs {
        paths: placed.into_iter().map(|(path, _)| path).collect(),
        new,
        coverings,
        is_proved,
        is_narrowed,
    })
}

/// The verdict is about the file only if that cites the very families that were verified.
fn confirm(covering: &Spec) -> Result<(), Failure> {
    let loaded = spec::load(&covering.path).map_err(|error| Failure::Input(vec![error]))?;
    let claims = |spec: &Spec| Vec::from_iter(spec.using.iter().map(|family| family.claim.clone()));
    if loaded.claim == covering.claim && claims(&loaded) == claims(covering) {
        return Ok(());
    }
    Err(Failure::Undecided(format!(
        "{} is written, but its files changed meanwhile; verify it",
        printable_path(&covering.path)
    )))
}

fn unwritable(cause: Unwritable, steps: u64) -> Failure {
    match cause {
        Unwritable::Spent => too_large(TooLarge::Steps, steps),
        Unwritable::Unloadable(error) => unwritten(&format!(
            "the covering would not load: {}; try a divisor of the modulus",
            error.cause()
        )),
        Unwritable::Uncitable(path) => {
            Failure::Usage(format!("a spec cannot cite {}, as its name is not UTF-8", printable_path(&path)))
        }
    }
}

fn unwritten(cause: &str) -> Failure {
    Failure::Undecided(format!("nothing was written, as {cause}"))
}
