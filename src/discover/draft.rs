//! An answer as spec files: a family for each discovered class, and the coverings that they make.
//!
//! For `11/a` modulo 132, `r11-covering-mod-132.yaml` leaves out the multiples of 2 and 3, which have no solution.
//! `r11-widest-covering-mod-132.yaml` claims every closed residue, and may cite given families.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_bigint::BigInt;

use super::family;
use super::residues::{AllResidues, Residues, Single};
use crate::algebra::{Class, factor};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Condition, Covering, CoveringKind, Formula, Statement, Variable};
use crate::kernel::shape::Shape;
use crate::spec::write::{Extras, spec_text};
use crate::spec::{self, InputError, Spec};

/// A file to write, and the spec that it will load as.
#[derive(Clone, Debug)]
pub struct DiscoveredSpec {
    pub text: String,
    pub spec: Arc<Spec>,
}

#[derive(Debug)]
pub enum Unwritable {
    Spent,
    /// The text would not load, as it is too long.
    Unloadable(InputError),
    /// A spec is UTF-8, and so cannot cite this path.
    Uncitable(PathBuf),
}

impl From<Spent> for Unwritable {
    fn from(_: Spent) -> Self {
        Self::Spent
    }
}

pub struct SpecWriter<'a> {
    pub r: u64,
    pub residues: &'a Residues,
    /// The families that the rows number.
    pub given: &'a [Arc<Spec>],
    pub folder: &'a Path,
    /// The command that the coverings name as their source.
    pub source: String,
    /// Whether a family whose name is taken by another content gets the next free one.
    pub renames: bool,
    pub budget: &'a Budget,
}

impl SpecWriter<'_> {
    /// The families and last the covering of the coprime residues and the multiples of each prime that has a
    /// solution, or nothing if there is no family; and the primes that have none. No family is given. Folders
    /// hold these files from earlier runs, so their names and texts must not change.
    pub fn basic(&self) -> Result<(Vec<DiscoveredSpec>, Vec<u64>), Unwritable> {
        let Residues { modulus, open, rows, .. } = self.residues;
        let (mut families, mut left_out) = (BTreeMap::new(), Vec::new());
        let multiples = factor(*modulus).into_iter().map(|(prime, _)| Class::new(0, prime));
        for class in multiples.chain(rows.iter().map(|row| row.class)) {
            match self.family(class)? {
                Some(family) => drop(families.insert(class, family)),
                None => left_out.push(class.modulus),
            }
        }
        let mut given = Vec::from_iter(left_out.iter().map(|&prime| outside(&[0], prime)));
        given.extend((!open.is_empty()).then(|| outside(open, *modulus)));
        let mut drafts = Vec::from_iter(families.into_values());
        if !drafts.is_empty() {
            let using = Vec::from_iter(drafts.iter().map(|family| Arc::clone(&family.spec)));
            let text = self.covering(2.into(), given, &using)?;
            drafts.push(draft(self.folder.join(self.name("covering") + ".yaml"), text, using)?);
        }
        Ok((drafts, left_out))
    }

    /// The discovered families and last the covering of all closed residues, or nothing if none is closed.
    /// Unless `file` names it, the covering is one in the folder that says the same, or has the first free name.
    pub fn widest(&self, all: &AllResidues, file: Option<&Path>) -> Result<Vec<DiscoveredSpec>, Unwritable> {
        let (mut drafts, mut using, mut left_out) = (Vec::new(), Vec::new(), Vec::new());
        let mut rows = Vec::from_iter(&all.rows);
        rows.sort_by_key(|row| row.class);
        let mut add = |draft: DiscoveredSpec| {
            drafts.push(draft.clone());
            draft.spec
        };
        for row in rows {
            using.push(match &row.given {
                Some(class) => Arc::clone(&self.given[class.family]),
                None => add(self.family(row.class)?.ok_or(Spent)?),
            });
        }
        for (a, single) in &all.singles {
            match single {
                Single::Family(family) => using.push(Arc::clone(&self.given[*family])),
                Single::Solution(denominators) => {
                    using.push(add(
                        self.placed(&format!("at-{a}"), family::of_value(self.r, a, denominators))?
                    ));
                }
                Single::Nothing => left_out.push(vec![Formula::Number(a.clone())]),
            }
        }
        let mut seen = HashSet::new();
        using.retain(|family| seen.insert(family.path.clone()));
        if using.is_empty() {
            return Ok(drafts);
        }
        let mut given = Vec::from_iter(
            self.residues.open_classes().iter().map(|(modulus, open)| outside(open, *modulus)),
        );
        if !left_out.is_empty() {
            given.push(Condition::Not(Arc::new(Condition::In(vec![Formula::Variable(0)], left_out))));
        }
        let text = self.covering(all.from.clone(), given, &using)?;
        let basic = self.folder.join(self.name("covering") + ".yaml");
        let (path, text) = match (file, saying_the_same(&basic, &text)) {
            (Some(file), _) => (file.to_owned(), text),
            (None, Some(old)) => (basic, old),
            (None, None) => first_free(&self.folder.join(self.name("widest-covering")), text),
        };
        drafts.push(draft(path, text, using)?);
        Ok(drafts)
    }

    fn name(&self, kind: &str) -> String {
        format!("r{}-{kind}-mod-{}", self.r, self.residues.modulus)
    }

    fn family(&self, class: Class<u64>) -> Result<Option<DiscoveredSpec>, Unwritable> {
        let name = format!("{}-mod-{}", class.residue, class.modulus);
        family::of_class(self.r, class, self.budget)?.map(|text| self.placed(&name, text)).transpose()
    }

    fn placed(&self, name: &str, text: String) -> Result<DiscoveredSpec, Unwritable> {
        let stem = self.folder.join("families").join(format!("r{}-{name}", self.r));
        let (path, text) =
            if self.renames { first_free(&stem, text) } else { (stem.with_extension("yaml"), text) };
        draft(path, text, Vec::new())
    }

    fn covering(
        &self,
        from: BigInt,
        given: Vec<Condition>,
        using: &[Arc<Spec>],
    ) -> Result<String, Unwritable> {
        let covering = Covering {
            r: Formula::number(self.r),
            a: Formula::Variable(0),
            kind: CoveringKind::Families,
            shape: Shape::PLAIN,
            except: vec![],
        };
        let variables = vec![Variable { name: "a".to_owned(), lower: Some(from), upper: None }];
        let claim = Claim { variables, definitions: vec![], given, statement: Statement::Covers(covering) };
        let cite = |family: &Arc<Spec>| {
            // A draft lies under the folder, even where that goes through a link.
            let inside =
                family.path.strip_prefix(self.folder).ok().filter(|path| path.starts_with("families"));
            let path = inside.map_or_else(|| spec::relative(&family.path, self.folder), Path::to_owned);
            path.to_str()
                .map(|_| crate::text::slashed(&path))
                .ok_or_else(|| Unwritable::Uncitable(family.path.clone()))
        };
        let using = using.iter().map(cite).collect::<Result<_, _>>()?;
        Ok(spec_text(&claim, &Extras { source: Some(self.source.clone()), using, ..Extras::default() }))
    }
}

fn draft(path: PathBuf, text: String, using: Vec<Arc<Spec>>) -> Result<DiscoveredSpec, Unwritable> {
    let spec = spec::parse_alone(text.as_bytes()).map_err(Unwritable::Unloadable)?;
    Ok(DiscoveredSpec { text, spec: Arc::new(Spec { path, using, ..spec }) })
}

/// The first of `stem.yaml`, `stem-2.yaml` and so on that is free or says the same, and the text that it will have.
fn first_free(stem: &Path, text: String) -> (PathBuf, String) {
    let mut path = stem.with_extension("yaml");
    for number in 2.. {
        if let Some(old) = saying_the_same(&path, &text) {
            return (path, old);
        }
        if path.symlink_metadata().is_err() {
            break;
        }
        let mut numbered = stem.as_os_str().to_owned();
        numbered.push(format!("-{number}.yaml"));
        path = numbered.into();
    }
    (path, text)
}

/// The text of the file, if it differs from this one at most in the source that it names.
fn saying_the_same(path: &Path, text: &str) -> Option<String> {
    let matters = |line: &&str| !line.starts_with("source: ");
    let old = path.is_file().then(|| fs::read_to_string(path).ok())??;
    old.lines().filter(matters).eq(text.lines().filter(matters)).then_some(old)
}

fn outside(residues: &[u64], modulus: u64) -> Condition {
    let residues = residues.iter().map(|&residue| Formula::number(residue)).collect();
    Condition::Congruent {
        value: Formula::Variable(0),
        residues,
        modulus: Formula::number(modulus),
        negated: true,
    }
}
