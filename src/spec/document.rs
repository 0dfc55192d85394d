//! The entries of a spec by key. An unknown or repeated key is refused here, as is a value of the wrong
//! kind, and a key without the one that it needs, such as `using` without `covers`.

use std::collections::BTreeMap;

use super::keys::{KEYS, ValueKind};
use super::mistake::{Mistake, Parsed, Span, nearest, quoted};
use super::spelling::is_space;
use super::yaml::{self, KeyValue, YamlScalar, YamlValue};

/// These may be left empty, as when all their lines are commented out.
const MAY_BE_EMPTY: [&str; 12] = [
    "title", "source", "printed", "digest", "omits", "note", "guessed", "for", "let", "given", "except",
    "lemmas",
];

pub struct Document<'a> {
    entries: BTreeMap<&'static str, KeyValue<'a>>,
}

impl<'a> Document<'a> {
    pub fn read(source: &'a str) -> Parsed<Self> {
        let mut entries = BTreeMap::new();
        for entry in yaml::entries(source)? {
            let written = entry.key.text.trim_matches(is_space);
            let Some(key) = KEYS.iter().find(|key| key.name.eq_ignore_ascii_case(written)) else {
                let nearest = nearest(written, KEYS.iter().map(|key| key.name));
                return Err(Mistake::UnknownKey { key: quoted(written), nearest }.at(entry.key.span));
            };
            if entries.contains_key(key.name) {
                return Err(Mistake::RepeatedKey(key.name).at(entry.key.span));
            }
            check_kind(&entry, key.name, key.kind)?;
            entries.insert(key.name, entry);
        }
        entries.retain(|_, entry| !is_empty(&entry.value));
        let document = Self { entries };
        document.check_combination()?;
        Ok(document)
    }

    fn check_combination(&self) -> Parsed<()> {
        match (self.has("covers"), ["decomposition", "show"].into_iter().find(|key| self.has(key))) {
            (false, None) if !self.has("omits") => return Err(Mistake::NoClaim.at(0..0)),
            (true, Some(other)) => {
                let (first, second) = (self.key_span("covers"), self.key_span(other));
                return Err(Mistake::TwoClaims(other).at(if first.start < second.start {
                    second
                } else {
                    first
                }));
            }
            _ => {}
        }
        if let Some(key) = ["except", "state"].into_iter().find(|key| self.has(key) && self.has("rows")) {
            return Err(Mistake::NotWithRows(key).at(self.key_span(key)));
        }
        for key in KEYS.iter().filter(|key| self.has(key.name)) {
            if !key.needs.is_empty() && !key.needs.iter().any(|needed| self.has(needed)) {
                return Err(Mistake::NeedsKey { key: key.name, needs: key.needs }.at(self.key_span(key.name)));
            }
        }
        Ok(())
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries.contains_key(key)
    }

    pub fn key_span(&self, key: &str) -> Span {
        self.entries.get(key).map_or(0..0, |entry| entry.key.span.clone())
    }

    /// The items of a list, or the one value.
    pub fn items(&self, key: &str) -> &[YamlScalar<'a>] {
        match self.entries.get(key).map(|entry| &entry.value) {
            Some(YamlValue::Text(scalar)) => std::slice::from_ref(scalar),
            Some(YamlValue::List(items)) => items,
            _ => &[],
        }
    }

    pub fn one(&self, key: &str) -> Option<&YamlScalar<'a>> {
        self.items(key).first()
    }

    pub fn pairs(&self, key: &str) -> &[(YamlScalar<'a>, YamlScalar<'a>)] {
        match self.entries.get(key).map(|entry| &entry.value) {
            Some(YamlValue::Mapping(pairs)) => pairs,
            _ => &[],
        }
    }

    /// Whether the value is a list in square brackets.
    pub fn is_bracketed(&self, key: &str) -> bool {
        self.entries.get(key).is_some_and(|entry| entry.bracket.is_some())
    }
}

fn is_empty(value: &YamlValue) -> bool {
    match value {
        YamlValue::Text(scalar) => scalar.text.trim().is_empty(),
        YamlValue::List(items) => items.is_empty(),
        YamlValue::Mapping(pairs) => pairs.is_empty(),
    }
}

fn check_kind(entry: &KeyValue, key: &'static str, kind: ValueKind) -> Parsed<()> {
    if is_empty(&entry.value) {
        let allowed = MAY_BE_EMPTY.contains(&key);
        return if allowed {
            Ok(())
        } else {
            Err(Mistake::NoValue(key.to_owned()).at(entry.key.span.clone()))
        };
    }
    let wanted = match (kind, &entry.value) {
        (ValueKind::Mapping, YamlValue::Mapping(_)) | (ValueKind::TextOrList, YamlValue::List(_)) => {
            return Ok(());
        }
        (ValueKind::Mapping, _) => "indented lines of `name: formula`, with a space after each colon",
        (_, YamlValue::Text(_)) => return Ok(()),
        (ValueKind::TextOrList, _) => "one value or a list, with no `name: value` in it",
        _ => "one value, not a list or a mapping",
    };
    Err(Mistake::WrongShape { key, wanted }.at(entry.bracket.clone().unwrap_or(entry.key.span.clone())))
}
