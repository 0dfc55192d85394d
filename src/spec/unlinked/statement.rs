//! The keys that make the claim: `given`, `show`, `decomposition`, `covers`, and those that qualify them.

use num_traits::ToPrimitive;

use super::reader::ValueReader;
use crate::kernel::claim::{Condition, Covering, CoveringKind, Decomposition, Statement};
use crate::kernel::shape::Shape;
use crate::spec::document::Document;
use crate::spec::mistake::{Mistake, ParseError, Parsed, quoted};
use crate::spec::parser;
use crate::spec::yaml::YamlScalar;

pub fn conditions<'a>(document: &'a Document, key: &str, reader: &ValueReader<'a>) -> Parsed<Vec<Condition>> {
    let items = document.items(key);
    let parse = |text: &str| parser::with_names(text, &reader.scope, |parser| parser.condition());
    let read = |(i, item): (usize, &'a YamlScalar)| {
        let whole = item.read(parse);
        // Joined, the lines `x > 0` and `y > 0` would read as `x > 0y > 0`.
        let is_suspect =
            whole.as_ref().map_or(true, |(_, notes)| notes.suspicions.iter().any(|s| s.joins_lines));
        let stands_alone = |line: &str| !line.starts_with('+') && parse(line).is_ok();
        if is_suspect && item.lines().nth(1).is_some() && item.lines().all(stands_alone) {
            return Err(Mistake::JoinedLines.at(item.locate(0..item.text.len())));
        }
        whole.map(|whole| reader.noted(item, whole)).map_err(|fault| {
            let split = match fault.mistake {
                Mistake::NoRelation => i > 0,
                Mistake::Unclosed(_) | Mistake::NoModulus | Mistake::NoRange(_) => i + 1 < items.len(),
                Mistake::Expected { ref found, .. } => found.is_empty() && i + 1 < items.len(),
                _ => false,
            };
            if split && document.is_bracketed(key) { Mistake::SplitAtComma.at(fault.span) } else { fault }
        })
    };
    items.iter().enumerate().map(read).collect()
}

pub fn statement<'a>(document: &'a Document, reader: &ValueReader<'a>) -> Parsed<Statement> {
    let shape = shape(document, reader)?;
    let Some(covers) = document.one("covers") else {
        let decomposition = document.one("decomposition").map(|value| {
            let sum = reader.with_names(value, |parser| parser.decomposition())?;
            Ok(Decomposition { distinct: shape.distinct, odd: shape.odd, ..sum })
        });
        let decomposition = decomposition.transpose()?;
        return Ok(Statement::Holds { decomposition, show: conditions(document, "show", reader)? });
    };
    let (r, a) = reader.with_names(covers, |parser| parser.fraction())?;
    let booleans = [("true", true), ("yes", true), ("false", false), ("no", false)];
    let kind = match choice(document, "multiples", &booleans, "`true` or `false`")? {
        true => CoveringKind::FamilyMultiples,
        false if document.has("using") => CoveringKind::Families,
        false => CoveringKind::AnySolution,
    };
    Ok(Statement::Covers(Covering { r, a, kind, shape, except: Vec::new() }))
}

/// From `terms` and `denominators`.
fn shape<'a>(document: &'a Document, reader: &ValueReader<'a>) -> Parsed<Shape> {
    let mut shape = Shape::PLAIN;
    if let Some(value) = document.one("terms") {
        let terms = reader.with_constants(value, |parser| parser.integer("the number of terms"))?;
        let terms = terms.to_usize().filter(|terms| (1..=Shape::MOST_TERMS).contains(terms));
        shape.terms = terms.ok_or_else(|| unknown_choice("terms", value, "a number from 1 to 64"))?;
    }
    let (is_covering, choices) = match document.has("covers") {
        true => (true, "any of `distinct`, `odd` and `signed`, with commas between"),
        false => (false, "`distinct`, `odd` or `distinct, odd`; a decomposition shows its own signs"),
    };
    for item in document.items("denominators") {
        for word in item.text.split(|c: char| c == ',' || c.is_whitespace()) {
            match word.to_lowercase().as_str() {
                "distinct" => shape.distinct = true,
                "odd" => shape.odd = true,
                "signed" if is_covering => shape.signed = true,
                "" | "and" => {}
                _ => return Err(unknown_choice("denominators", item, choices)),
            }
        }
    }
    Ok(shape)
}

/// False if the key is absent.
pub fn choice(
    document: &Document,
    key: &'static str,
    known: &[(&str, bool)],
    choices: &'static str,
) -> Parsed<bool> {
    let Some(value) = document.one(key) else { return Ok(false) };
    let found = known.iter().find(|(word, _)| word.eq_ignore_ascii_case(value.text.trim()));
    found.map(|(_, meaning)| *meaning).ok_or_else(|| unknown_choice(key, value, choices))
}

fn unknown_choice(key: &'static str, value: &YamlScalar, choices: &'static str) -> ParseError {
    Mistake::UnknownChoice { key, found: quoted(&value.text), choices }.at(value.span.clone())
}
