//! Users' names and paths as names that Lean reads in one way only: `fun` is `«fun»`, and the theorem
//! of `a/b-c.yaml` is `spec_a_b_c`.

use std::collections::HashSet;
use std::path::Path;

use crate::spec::functions::Spelling;

const THEOREM_PREFIX: &str = "spec_";
const FAMILY_PREFIX: &str = "gives_";
/// Far below any file system's limit.
const LONGEST_STEM: usize = 100;

/// What a statement mentions beside its functions, and a variable must thus not hide.
const MENTIONED: &str = "Int Rat Nat True IsInteger IsMultiple IsSquare IsPrime IsComposite count sumOver";

/// A variable or a `let`. No name in a spec has a prime, so different names stay different.
pub fn variable(name: &str) -> String {
    let is_letter =
        |c: char| c.is_ascii_alphabetic() || (matches!(c, 'α'..='ω' | 'Α'..='Ω') && !"λΠΣ".contains(c));
    let mut characters = name.chars();
    // Lean's keywords are many and grow, but none is a single letter with digits or a subscript.
    let plain = characters.next().is_some_and(is_letter)
        && characters.clone().next().is_none_or(|second| second.is_ascii_digit() || second == '_')
        && characters.all(|c| c.is_ascii_alphanumeric() || c == '_');
    match name {
        _ if plain => name.to_owned(),
        _ if MENTIONED.split(' ').any(|word| word == name)
            || Spelling::named(name).is_some()
            || name.starts_with(FAMILY_PREFIX) =>
        {
            format!("«{name}'»")
        }
        _ => format!("«{name}»"),
    }
}

/// Hands out names that differ even where letter case does not count.
#[derive(Default)]
pub struct NameSupply(HashSet<String>);

impl NameSupply {
    pub fn theorem(&mut self, spec: &Path) -> String {
        self.fresh(format!("{THEOREM_PREFIX}{}", ascii(&spec.with_extension(""))))
    }

    /// The definition of what a family gives.
    pub fn family(&mut self, spec: &Path) -> String {
        self.fresh(format!("{FAMILY_PREFIX}{}", ascii(Path::new(spec.file_stem().unwrap_or_default()))))
    }

    pub fn file(&mut self, folder: &Path) -> String {
        let stem = ascii(folder);
        self.fresh(if stem.is_empty() { "specs".to_owned() } else { stem }) + ".lean"
    }

    fn fresh(&mut self, stem: String) -> String {
        let (mut name, mut count) = (stem.clone(), 1);
        while !self.0.insert(name.to_ascii_lowercase()) {
            count += 1;
            name = format!("{stem}_{count}");
        }
        name
    }
}

fn ascii(path: &Path) -> String {
    let text = path.to_string_lossy();
    let words: Vec<&str> =
        text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty()).collect();
    let joined = words.join("_");
    joined[joined.len().saturating_sub(LONGEST_STEM)..].to_owned()
}
