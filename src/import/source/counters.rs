//! LaTeX's counters, from which a statement gets its number: `2.1` is the first in section 2.

use std::collections::HashMap;

/// More than any class of document declares.
const MAX_COUNTERS: usize = 200;

#[derive(Default)]
pub struct TexCounters {
    values: HashMap<String, i64>,
    /// The counter that resets each, and whose number it shows first.
    within: HashMap<String, String>,
    pub in_appendix: bool,
}

impl TexCounters {
    pub fn exists(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    pub fn value(&self, name: &str) -> i64 {
        self.values.get(name).copied().unwrap_or(0)
    }

    pub fn set(&mut self, name: &str, value: i64) {
        if self.values.len() < MAX_COUNTERS || self.exists(name) {
            self.values.insert(name.to_owned(), value);
        }
    }

    pub fn number_within(&mut self, name: &str, outer: &str) {
        if self.within.len() < MAX_COUNTERS {
            self.within.insert(name.to_owned(), outer.to_owned());
        }
    }

    /// Counts one up, and gives the number as it is printed.
    pub fn step(&mut self, name: &str) -> String {
        self.set(name, self.value(name).saturating_add(1));
        for (inner, _) in self.within.iter().filter(|(inner, outer)| *outer == name && *inner != name) {
            self.values.entry(inner.clone()).and_modify(|value| *value = 0);
        }
        self.printed(name)
    }

    pub fn printed(&self, name: &str) -> String {
        let outward = std::iter::successors(Some(name), |name| self.within.get(*name).map(String::as_str));
        let part = |name: &str| match self.value(name) {
            value @ 1..=26 if name == "section" && self.in_appendix => {
                char::from(64 + value as u8).to_string()
            }
            value => value.to_string(),
        };
        let mut parts: Vec<String> = outward.take(3).map(part).collect();
        parts.reverse();
        parts.join(".")
    }
}
