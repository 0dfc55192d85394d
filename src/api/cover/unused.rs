//! The given families that a table of classes does without. Modulo 24, a family for `a = 3 (mod 8)` is
//! redundant beside one for `a = 3 (mod 4)`, and one for `a = 3 (mod 7)` holds no whole residue.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use super::ResidueCoverage;
use crate::spec;

#[derive(Default)]
pub struct UnusedFamilies<'a> {
    /// For each spec nearby that needs some of them all the same, how many it cites.
    pub cited: BTreeMap<PathBuf, usize>,
    /// The table closes all their residues.
    pub redundant: Vec<&'a Path>,
    /// No class of theirs was found to hold a whole residue.
    pub without_class: Vec<&'a Path>,
}

impl ResidueCoverage {
    /// `paths` are those that the families were loaded from.
    pub fn unused_families(&self, paths: &[PathBuf]) -> UnusedFamilies<'_> {
        let (in_table, mut unused) = (self.residues.cited(), UnusedFamilies::default());
        let others = self.families.proved.iter().enumerate().filter(|(family, _)| !in_table.contains(family));
        let others = Vec::from_iter(others);
        if others.is_empty() || self.residues.all.is_err() {
            return unused;
        }
        let citing = coverings_by_family(paths);
        for (family, spec) in others {
            match citing.get(&spec::identity(&spec.path)) {
                Some(covering) => *unused.cited.entry(covering.clone()).or_default() += 1,
                None if self.residues.with_classes.contains(&family) => unused.redundant.push(&spec.path),
                None => unused.without_class.push(&spec.path),
            }
        }
        unused
    }
}

/// A spec that cites each file. It is looked for in the paths, beside a file, and above a folder `families`,
/// where `discover` leaves its coverings.
fn coverings_by_family(paths: &[PathBuf]) -> HashMap<PathBuf, PathBuf> {
    let mut folders = BTreeSet::new();
    for path in paths {
        let folder = Path::new(".").join(path.parent().filter(|_| path.is_file()).unwrap_or(path));
        folders.extend(spec::identity(&folder).ends_with("families").then(|| folder.join("..")));
        folders.insert(folder);
    }
    let entries = folders.iter().flat_map(|folder| folder.read_dir()).flatten().flatten();
    let mut nearby = Vec::from_iter(
        entries.map(|entry| entry.path()).filter(|path| spec::is_spec(path) && path.is_file()),
    );
    nearby.sort();
    let mut citing = HashMap::new();
    for covering in spec::load_all(&[paths, &nearby].concat()).specs {
        for family in covering.using.iter().chain(&covering.lemmas) {
            citing.entry(spec::identity(&family.path)).or_insert_with(|| covering.path.clone());
        }
    }
    citing
}
