//! `esc-verify cover`.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use super::exit::{Exit, Failure};
use super::number;
use crate::api::cover::{Question, ResidueCoverage};
use crate::spec;
use crate::text::{counted, printable_path};

pub(super) mod answer;
pub(super) mod text;

use answer::{Remarks, SharedArgs};

const EXAMPLES: &str = "\
Examples:
  esc-verify cover 4/a --modulus 840 identities/erdos-straus
  esc-verify cover 5/a --modulus 1260 identities/ghermoul-2025/lemma-2.2 my-family.yaml
  esc-verify cover 9/a --modulus 36 my-families --out my-covering.yaml
  esc-verify cover 7/a --modulus 210 identities/modular-equations --format json

Exit codes: 0 answered, whether or not residues stay open, 2 bad input or a file in the way, 3 a family
is not proved or the work is too large.";

/// Show which residues of a modulus the given families leave open
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The modulus whose residues are examined
    #[arg(long, value_name = "M", value_parser = number::positive)]
    modulus: u64,
    /// Write their covering to this .yaml file, or into this folder; no file is ever replaced
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    asked: SharedArgs,
    /// Families, and folders in which other specs are passed over
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

pub fn run(Args { modulus, out, asked, paths }: Args) -> Result<Exit, Failure> {
    let coverage = Question { r: asked.r, modulus, steps: asked.budget }.cover(asked.families(&paths)?)?;
    asked.answer(&coverage, out.as_deref(), Remarks { reason: None, closing: idle(&coverage, &paths) })
}

/// The families that the table does without, and why. One that a covering cites is needed all the same.
fn idle(ResidueCoverage { residues, families, .. }: &ResidueCoverage, paths: &[PathBuf]) -> String {
    let in_table = residues.cited();
    let others =
        Vec::from_iter(families.proved.iter().enumerate().filter(|(family, _)| !in_table.contains(family)));
    if others.is_empty() || residues.all.is_err() {
        return String::new();
    }
    let citing = coverings_by_family(paths);
    let (mut cited, mut needless, mut classless) = (BTreeMap::<_, usize>::new(), Vec::new(), Vec::new());
    for (family, spec) in others {
        match citing.get(&spec::identity(&spec.path)) {
            Some(covering) => *cited.entry(covering).or_default() += 1,
            None if residues.with_classes.contains(&family) => needless.push(printable_path(&spec.path)),
            None => classless.push(printable_path(&spec.path)),
        }
    }
    let cited = cited.into_iter().map(|(covering, count)| {
        format!("{} cites {}", printable_path(covering), counted(count, "more family", "more families"))
    });
    let modulus = residues.modulus;
    let sections = [
        ("Needed elsewhere".to_owned(), cited.collect()),
        (format!("Add nothing modulo {modulus}, as the families above close all their residues"), needless),
        (
            format!("Add nothing modulo {modulus}, as no class of theirs was found to hold a whole residue"),
            classless,
        ),
    ];
    let sections = sections.into_iter().filter(|(_, lines)| !lines.is_empty());
    sections.map(|(title, lines)| format!("\n{title}:\n  {}\n", lines.join("\n  "))).collect()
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
