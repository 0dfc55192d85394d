//! Joins a spec to the files that it names: its families, its lemmas, its table and its correction.
//!
//! Each file is read once. The citations form a graph, in which a cycle is bad input.
//! `using: families/` in `a/covering.yaml` names every spec under `a/families`.

use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::fs::File;
use std::hash::Hash;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use num_rational::BigRational;

use super::diagnostic::InputError;
use super::mistake::{Mistake, quoted};
use super::model::Spec;
use super::paths::{FileSearch, beside, identity};
use super::rows::{Rows, spec_for};
use super::size::MAX_FILE_BYTES;
use super::unlinked::{Link, RowsLink, Unlinked};
use crate::kernel::claim::{Formula, Statement};
use crate::kernel::shape::Shape;
use crate::pool::lock;

/// A longer chain of citations is refused, since following one takes stack.
const LONGEST_CHAIN: usize = 200;

/// Values that are each made once, by whichever thread asks first.
struct Cache<K, V>(Mutex<HashMap<K, Arc<OnceLock<V>>>>);

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Clone + Eq + Hash, V: Clone> Cache<K, V> {
    fn cell(&self, key: &K) -> Arc<OnceLock<V>> {
        Arc::clone(lock(&self.0).entry(key.clone()).or_default())
    }

    fn get(&self, key: &K, make: impl FnOnce() -> V) -> V {
        self.cell(key).get_or_init(make).clone()
    }
}

type FoundSpecs = Result<Vec<Arc<Unlinked>>, Mistake>;

/// A spec, and the length of the longest chain of citations that starts at it.
type Linked = (Arc<Spec>, usize);

#[derive(Default)]
pub struct Linker {
    files: Cache<PathBuf, Result<Arc<Unlinked>, InputError>>,
    searches: Cache<FileSearch, FoundSpecs>,
    linked: Cache<PathBuf, Linked>,
}

impl Linker {
    pub fn load(&self, path: &Path) -> Result<Arc<Spec>, InputError> {
        Ok(self.linked(&*self.read(path)?, &[])?.0)
    }

    /// The families that a plain covering of `r/a` in the current folder would take from these paths, each once.
    pub fn load_families(&self, paths: &[PathBuf], r: u64) -> Result<Vec<Arc<Spec>>, InputError> {
        let (r, mut seen, mut specs) = (BigRational::from_integer(r.into()), HashSet::new(), Vec::new());
        for path in paths {
            let found =
                self.families_for(Path::new("cover"), Some(&r), Shape::PLAIN, &path.to_string_lossy());
            for family in found.map_err(|mistake| InputError::of_path(path, mistake))? {
                if seen.insert(family.identity.clone()) {
                    specs.push(self.linked(&family, &[])?.0);
                }
            }
        }
        Ok(specs)
    }

    /// For a spec that is given as text.
    pub fn link(&self, file: &Unlinked) -> Result<Arc<Spec>, InputError> {
        Ok(self.follow(file, &[])?.0)
    }

    fn read(&self, path: &Path) -> Result<Arc<Unlinked>, InputError> {
        self.files.get(&path.to_owned(), || {
            let is_table =
                |ending: &OsStr| ending.eq_ignore_ascii_case("csv") || ending.eq_ignore_ascii_case("tsv");
            if path.extension().is_some_and(is_table) && path.is_file() {
                return Err(InputError::of_path(path, Mistake::BareTable(spec_for(path))));
            }
            let mut bytes = Vec::new();
            let read = File::open(path)
                .and_then(|opened| opened.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
            read.map_err(|error| InputError::of_path(path, Mistake::Unreadable(error.to_string())))?;
            Unlinked::new(path, identity(path), &bytes).map(Arc::new)
        })
    }

    /// `citing` is the chain of citations that leads here. Two threads may link one spec, since in a cycle
    /// waiting for each other would deadlock.
    fn linked(&self, file: &Unlinked, citing: &[&Unlinked]) -> Result<Linked, InputError> {
        let cell = self.linked.cell(&file.spec.path);
        if let Some(linked) = cell.get() {
            return Ok(linked.clone());
        }
        let linked = self.follow(file, citing)?;
        Ok(cell.get_or_init(|| linked).clone())
    }

    fn follow(&self, file: &Unlinked, citing: &[&Unlinked]) -> Result<Linked, InputError> {
        let (mut spec, mut longest) = (Arc::clone(&file.spec), 0);
        let citing = [citing, &[file]].concat();
        let mut cite = |links: &[Link], find: fn(&Self, &Unlinked, &str) -> FoundSpecs| {
            let (mut written, mut seen, mut specs) = (HashSet::new(), HashSet::new(), Vec::new());
            for link in links.iter().filter(|link| written.insert(&link.written)) {
                let at = |mistake| file.error_at(link, mistake);
                for cited in find(self, file, &link.written).map_err(at)? {
                    if seen.insert(cited.identity.clone()) {
                        let (spec, length) = self.cited(&cited, &citing).map_err(at)?;
                        longest = longest.max(length + 1);
                        specs.push(spec);
                    }
                }
            }
            Ok(specs)
        };
        let (using, lemmas) =
            (cite(&file.links.using, Self::families)?, cite(&file.links.lemmas, Self::lemmas)?);
        let correction = file.links.correction.as_ref().map(|link| correction(file, link)).transpose()?;
        if !using.is_empty() || !lemmas.is_empty() || correction.is_some() {
            spec = Arc::new(Spec { using, lemmas, correction, ..Spec::clone(&spec) });
        }
        if let Some(rows) = &file.links.rows {
            add_rows(Arc::make_mut(&mut spec), file, rows)?;
        }
        Ok((spec, longest))
    }

    fn cited(&self, file: &Unlinked, citing: &[&Unlinked]) -> Result<Linked, Mistake> {
        if let Some(start) = citing.iter().position(|other| other.identity == file.identity) {
            let paths =
                citing[start..].iter().chain([&file]).map(|file| file.spec.path.display().to_string());
            return Err(Mistake::Cycle(paths.collect::<Vec<_>>().join(" -> ")));
        }
        if citing.len() > LONGEST_CHAIN {
            return Err(Mistake::LongChain);
        }
        let linked = self.linked(file, citing).map_err(broken)?;
        if citing.len() + linked.1 > LONGEST_CHAIN { Err(Mistake::LongChain) } else { Ok(linked) }
    }

    /// The families that one item of `using` names.
    fn families(&self, covering: &Unlinked, written: &str) -> FoundSpecs {
        self.families_for(&covering.spec.path, covering.links.numerator.as_ref(), shape(covering), written)
    }

    /// The same for a covering at this path, with this numerator if that is constant.
    fn families_for(&self, path: &Path, r: Option<&BigRational>, shape: Shape, written: &str) -> FoundSpecs {
        let (mut families, is_named) = self.named(path, written)?;
        if is_named && let Some(why) = unfit(&families[0], r, shape) {
            return Err(Mistake::NotAFamily { path: quoted(written), why });
        }
        families.retain(|family| unfit(family, r, shape).is_none());
        if families.is_empty() {
            return Err(Mistake::NoFamily(quoted(written)));
        }
        // Under `odd` a short family is no fault, but it covers nothing.
        families.retain(|family| family.spec.claim.decomposition().is_some_and(|sum| sum.can_have(shape)));
        Ok(families)
    }

    /// The specs that one item of `lemmas` names.
    fn lemmas(&self, citing: &Unlinked, written: &str) -> FoundSpecs {
        let (mut lemmas, is_named) = self.named(&citing.spec.path, written)?;
        if lemmas.is_empty() {
            return Err(Mistake::NoLemma(quoted(written)));
        }
        lemmas.retain(|lemma| is_named || lemma.identity != citing.identity);
        Ok(lemmas)
    }

    /// The specs of a file, a folder or a glob, and whether it is a file.
    fn named(&self, citing: &Path, written: &str) -> Result<(Vec<Arc<Unlinked>>, bool), Mistake> {
        let path = beside(citing, written);
        if path.is_file() {
            return Ok((vec![self.read(&path).map_err(broken)?], true));
        }
        let search = match path.is_dir() && !written.is_empty() {
            true => FileSearch::folder(path),
            false => {
                FileSearch::glob(citing, written).unwrap_or_else(|| Err(Mistake::Missing(quoted(written))))?
            }
        };
        // A file that cannot be read may be a family, and passing over it could refute a true covering.
        let read_all = || {
            search.files().into_iter().map(|path| self.read(&path?)).collect::<Result<_, _>>().map_err(broken)
        };
        Ok((self.searches.get(&search, read_all)?, false))
    }
}

fn add_rows(
    spec: &mut Spec,
    file: &Unlinked,
    RowsLink { link, claim, over_limits }: &RowsLink,
) -> Result<(), InputError> {
    let path = beside(&spec.path, &link.written);
    if !path.is_file() {
        return Err(file.error_at(link, Mistake::Missing(quoted(&link.written))));
    }
    spec.claim = claim.clone();
    let rows = Rows::open(&path, &mut spec.claim, over_limits)?;
    if let Statement::Holds { show, .. } = &mut spec.claim.statement {
        show.extend(rows.agreements.iter().cloned());
    }
    spec.example.iter_mut().for_each(|example| example.resize(spec.claim.variables.len(), 0.into()));
    spec.rows = Some(rows);
    Ok(())
}

fn correction(erratum: &Unlinked, link: &Link) -> Result<PathBuf, InputError> {
    let path = beside(&erratum.spec.path, &link.written);
    if !path.is_file() {
        Err(erratum.error_at(link, Mistake::Missing(quoted(&link.written))))
    } else if identity(&path) == erratum.identity {
        Err(erratum.error_at(link, Mistake::CorrectsItself))
    } else {
        Ok(path)
    }
}

fn shape(covering: &Unlinked) -> Shape {
    covering.spec.claim.covering().map_or(Shape::PLAIN, |covering| covering.shape)
}

/// Why this is no family for the covering.
fn unfit(family: &Unlinked, r: Option<&BigRational>, shape: Shape) -> Option<&'static str> {
    let claim = &family.spec.claim;
    let Some(sum) = claim.decomposition() else { return Some("it has no `decomposition`") };
    let differs = r.is_some_and(|r| match (&family.links.numerator, &sum.r) {
        (Some(own), _) => own != r,
        (None, Formula::Variable(i)) => !claim.variables[*i].admits(r.numer()),
        (None, _) => false,
    });
    let faults = [
        (
            sum.terms.len() > shape.terms,
            "it has more terms than the covering, which has three unless `terms` says otherwise",
        ),
        (
            !shape.signed && sum.terms.iter().any(|term| term.subtracted),
            "it subtracts a term, and `denominators` is not `signed`",
        ),
        (family.links.rows.is_some(), "it is claimed only at the rows of a table"),
        (family.spec.erratum, "it is an erratum"),
        (differs, "it has another numerator"),
    ];
    faults.into_iter().find(|(applies, _)| *applies).map(|(_, why)| why)
}

/// The fault of a cited file, as a fault of the citing one.
fn broken(error: InputError) -> Mistake {
    if matches!(*error.mistake, Mistake::Cycle(_) | Mistake::LongChain | Mistake::BrokenCitation { .. }) {
        return *error.mistake;
    }
    let place = format!("{}:{}:{}", error.path.display(), error.line, error.column);
    Mistake::BrokenCitation { place, cause: error.cause() }
}
