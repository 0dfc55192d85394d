//! From a claim to the text of a spec file, which loads as the same claim: `for: k >= 1`, `show: k > 0`.

use super::print::{Printer, ranges};
use super::spelling::is_space;
use crate::kernel::claim::{Claim, Condition, CoveringKind, Statement};
use crate::kernel::shape::Shape;
use crate::text::is_hidden;

/// What a spec says beside its claim.
#[derive(Clone, Debug, Default)]
pub struct Extras {
    pub source: Option<String>,
    pub note: Option<String>,

    /// Relative to the file that is being written.
    pub using: Vec<String>,
}

/// A file that loads as this claim.
pub fn spec_text(claim: &Claim, extras: &Extras) -> String {
    let names = Printer::of(claim);
    let conditions =
        |conditions: &[Condition]| conditions.iter().map(|c| names.condition(c)).collect::<Vec<_>>();
    let mut text = entry("source", &extras.source) + &entry("note", &extras.note);
    text += &entry("for", (!claim.variables.is_empty()).then(|| ranges(claim)));
    text += &mapping("let", claim.definitions.iter().map(|d| (d.name.clone(), names.formula(&d.formula))));
    text += &entry("given", conditions(&claim.given));

    match &claim.statement {
        Statement::Holds { decomposition, show } => {
            if let Some(d) = decomposition {
                text += &entry("decomposition", [names.decomposition(d)]);
                text += &shape_entries(Shape { distinct: d.distinct, odd: d.odd, ..Shape::PLAIN });
            }
            text += &entry("show", conditions(show));
        }
        Statement::Covers(covering) => {
            text += &entry("covers", [names.fraction(&covering.r, &covering.a)]);
            text += &shape_entries(covering.shape);
            text += &entry("using", &extras.using);
            text += &entry("multiples", (covering.kind == CoveringKind::FamilyMultiples).then_some("true"));
            text += &entry("except", with_commas(&covering.except));
        }
    }
    text
}

/// The lines `terms` and `denominators`, as far as the shape differs from the plain one.
pub fn shape_entries(shape: Shape) -> String {
    let terms = (shape.terms != Shape::PLAIN.terms).then(|| shape.terms.to_string());
    entry("terms", terms) + &entry("denominators", with_commas(denominator_kinds(shape)))
}

/// Those of "distinct", "odd" and "signed" that hold.
pub fn denominator_kinds(Shape { distinct, odd, signed, .. }: Shape) -> impl Iterator<Item = &'static str> {
    let kinds = [(distinct, "distinct"), (odd, "odd"), (signed, "signed")];
    kinds.into_iter().filter_map(|(holds, word)| holds.then_some(word))
}

fn with_commas(items: impl IntoIterator<Item = impl ToString>) -> Option<String> {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    (!items.is_empty()).then(|| items.join(", "))
}

/// The lines of a key with one value or a list, and nothing if there is no value.
pub fn entry(key: &str, values: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let values: Vec<String> = values.into_iter().map(|value| scalar(value.as_ref())).collect();
    match values.as_slice() {
        [] => String::new(),
        [only] => format!("{key}: {only}\n"),
        several => format!("{key}:\n  - {}\n", several.join("\n  - ")),
    }
}

/// The lines of a key with `name: value` pairs, and nothing if there is no pair.
pub fn mapping(key: &str, pairs: impl IntoIterator<Item = (String, String)>) -> String {
    let lines: String =
        pairs.into_iter().map(|(name, value)| format!("  {}: {}\n", scalar(&name), scalar(&value))).collect();
    if lines.is_empty() { lines } else { format!("{key}:\n{lines}") }
}

/// The text as a YAML value on one line, in quotes only where YAML would misread it.
pub fn scalar(text: &str) -> String {
    let escaped = |c: char| is_hidden(c) || (c != ' ' && is_space(c)) || matches!(c, '\u{fffe}' | '\u{ffff}');
    if text.contains(escaped) {
        let spelled = text.chars().map(|character| match character {
            '"' | '\\' => format!("\\{character}"),
            _ if escaped(character) => format!("\\u{:04x}", u32::from(character)),
            _ => character.to_string(),
        });
        return format!("\"{}\"", spelled.collect::<String>());
    }
    let start = text.strip_prefix('-').unwrap_or(text);
    let plain = start.starts_with(|c: char| c.is_alphanumeric() || "(./\\".contains(c))
        && !text.ends_with([' ', ':'])
        && !text.contains(": ")
        && !text.contains(" #");
    if plain { text.to_owned() } else { format!("'{}'", text.replace('\'', "''")) }
}
