//! The answer of `cover` and `discover` in words: how much is covered, by which classes, and what stays open.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::algebra::{Class, is_unit_square};
use crate::api::cover::{ResidueCoverage, UnusedFamilies, WrittenSpecs};

use crate::discover::{Residues, Single};
use crate::text::{counted, grouped, printable_path, wrapped};

/// No more rows of the table, and entries of a list, are shown unless all are asked for.
const MOST_ROWS: usize = 40;
const MOST_SHOWN: usize = 200;

const LINE_WIDTH: usize = 100;

pub fn answer(coverage: &ResidueCoverage, full: bool) -> String {
    let [most_rows, most] = if full { [usize::MAX; 2] } else { [MOST_ROWS, MOST_SHOWN] };
    let residues = &coverage.residues;
    let mut text = headline(coverage) + &table(coverage, most_rows) + &open(residues, full);
    if coverage.families.r.is_multiple_of(4) && !residues.open.is_empty() {
        text += &obstruction(residues);
    }
    let singles = residues.all.iter().flat_map(|all| all.singles.keys());
    let missed =
        BTreeSet::from_iter(residues.missed.iter().chain(singles).filter(|a| !residues.has_single(a)));
    if !missed.is_empty() {
        text += "\nMissed, as they lie before their classes start:\n";
        text += &list(missed.iter().take(most).map(ToString::to_string));
        text += &more(missed.len(), most);
    }
    text
}

pub fn paragraph(text: &str) -> String {
    wrapped(text, LINE_WIDTH, [0, 0]) + "\n"
}

fn headline(ResidueCoverage { families, residues, .. }: &ResidueCoverage) -> String {
    let Residues { modulus, units, open, all, .. } = residues;
    let stay = if open.len() == 1 { "stays" } else { "stay" };
    let coprime = counted(units, "residue", "residues");
    let mut text = format!(
        "{}/a modulo {modulus}: {} of the {coprime} coprime to it {stay} open",
        families.r,
        grouped(open.len())
    );
    let (Ok(all), Some(share)) = (all, residues.share()) else {
        return text + ".\nThe other residues are too many to examine; try a divisor of the modulus.\n";
    };
    if units < modulus {
        let others = all.open.len() - open.len();
        let others = if others == 0 { "none".to_owned() } else { grouped(others) };
        text += &format!(", and {others} of the other {}", grouped(modulus - units));
    }
    text + &format!(
        ".\nThe families cover {share} of all integers: {} in every {}.\n",
        grouped(share.covered),
        grouped(modulus)
    )
}

fn table(coverage: &ResidueCoverage, most: usize) -> String {
    let Residues { rows, all, .. } = &coverage.residues;
    let mut rows = Vec::from_iter(all.as_ref().map_or(rows, |all| &all.rows));
    rows.sort_by_key(|row| row.class);
    if rows.is_empty() {
        return String::new();
    }
    let mut lines = vec![["class", "closes", "family"].map(String::from)];
    lines.extend(rows.iter().take(most).map(|row| {
        [
            format!("{} (mod {})", row.class.residue, row.class.modulus),
            grouped(row.closes),
            coverage.origin(row),
        ]
    }));
    let mut count = rows.len();
    for (a, single) in all.iter().flat_map(|all| &all.singles) {
        let origin = match single {
            Single::Family(family) => printable_path(&coverage.families.proved[*family].path),
            Single::Solution(_) => format!("a solution of {}/{a}", coverage.families.r),
            Single::Nothing => continue,
        };
        lines.extend((count < most).then(|| [format!("a = {a}"), String::new(), origin]));
        count += 1;
    }
    let [left, right] = [0, 1].map(|column| lines.iter().map(|line| line[column].len()).max().unwrap_or(0));
    let lines =
        lines.iter().map(|[class, closes, family]| format!("  {class:<left$}  {closes:>right$}  {family}\n"));
    format!("\n{}{}", lines.collect::<String>(), more(count, most))
}

/// By the smallest moduli that describe them or, in `full`, each residue.
fn open(residues: &Residues, full: bool) -> String {
    let every = residues.all.as_ref().map_or(&residues.open, |all| &all.open);
    if every.is_empty() {
        return String::new();
    }
    let (classes, most) = match full {
        true => ([(residues.modulus, every.clone())].into(), usize::MAX),
        false => (residues.open_classes(), MOST_SHOWN),
    };
    let (mut lines, mut count) = (String::new(), 0);
    for (&modulus, open) in &classes {
        let marked = |&residue: &u64| {
            format!("{residue}{}", if is_unit_square(Class { residue, modulus }) { "*" } else { "" })
        };
        if count < most {
            // The modulus stays on one line.
            let shown = open.iter().take(most - count).map(marked).chain([format!("(mod\u{a0}{modulus})")]);
            lines += &list(shown).replace('\u{a0}', " ");
        }
        count += open.len();
    }
    let key = if lines.contains('*') { ", with * for a square that is coprime to its modulus" } else { "" };
    format!("\nOpen{key}:\n{lines}{}", more(count, most))
}

/// For a numerator that 4 divides, every coprime square is open.
fn obstruction(residues: &Residues) -> String {
    let open = residues.all.as_ref().map_or(residues.open.len(), |all| all.open.len()) as u64;
    let consequence = match residues.squares() {
        squares if squares == open && residues.all.is_ok() => {
            "Every open residue does, so more families cannot help at this modulus.".to_owned()
        }
        squares => format!("That keeps {} open.", counted(squares, "residue", "residues")),
    };
    let theorem =
        "Where 4 divides the numerator, no polynomial family closes a class that holds such a square";
    paragraph(&format!("{theorem} (Schinzel, 2000). {consequence}"))
}

/// The families that the table does without, and why.
pub fn unused(coverage: &ResidueCoverage, paths: &[PathBuf]) -> String {
    let UnusedFamilies { cited, redundant, without_class } = coverage.unused_families(paths);
    let cited = cited.iter().map(|(covering, count)| {
        format!("{} cites {}", printable_path(covering), counted(count, "more family", "more families"))
    });
    let adding_nothing = |why: &str, paths: Vec<&Path>| {
        let title = format!("Add nothing modulo {}, as {why}", coverage.residues.modulus);
        (title, Vec::from_iter(paths.into_iter().map(printable_path)))
    };
    let sections = [
        ("Needed elsewhere".to_owned(), cited.collect()),
        adding_nothing("the families above close all their residues", redundant),
        adding_nothing("no class of theirs was found to hold a whole residue", without_class),
    ];
    let sections = sections.into_iter().filter(|(_, lines)| !lines.is_empty());
    sections.map(|(title, lines)| format!("\n{title}:\n  {}\n", lines.join("\n  "))).collect()
}

pub fn written(WrittenSpecs { coverings, is_proved, is_narrowed, new, paths }: &WrittenSpecs) -> String {
    let Some((last, others)) = coverings.split_last() else {
        return "\nThere is no covering to write.\n".to_owned();
    };
    let there =
        Some(paths.len() - new).filter(|there| *there > 0).map(|there| format!(" ({there} there already)"));
    let mut text = format!("\nWrote {}{}.\n", counted(*new, "file", "files"), there.unwrap_or_default());
    let verdict = if *is_proved { "proved" } else { "written" };
    for basic in others.iter().chain(is_narrowed.then_some(last)) {
        text += &format!(
            "{} leaves out the multiples of each prime that has no solution.\n",
            printable_path(&basic.path)
        );
    }
    if *is_narrowed {
        text +=
            "A covering with their closed classes too is too large to prove; try a divisor of the modulus.\n";
    }
    let families = counted(last.using.len(), "family", "families");
    let late = last.claim.variables.iter().filter_map(|a| a.lower.as_ref()).find(|from| **from > 2.into());
    let late = late.map(|from| format!(", from a = {from}")).unwrap_or_default();
    text + &format!("{} is {verdict} with {families}{late}.\n", printable_path(&last.path))
}

fn list(items: impl Iterator<Item = String>) -> String {
    wrapped(&Vec::from_iter(items).join(" "), LINE_WIDTH, [2, 2]) + "\n"
}

fn more(count: usize, most: usize) -> String {
    match count.saturating_sub(most) {
        0 => String::new(),
        hidden => format!("  and {} more, which --full shows\n", grouped(hidden)),
    }
}
