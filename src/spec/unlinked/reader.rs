//! Parses the values of one file with its names, and gathers what draws a warning.
//!
//! `given: n = 1 (4)` is parsed here, and leaves a warning that has both of its readings.

use std::cell::RefCell;
use std::collections::HashSet;

use crate::spec::misreading::{Notes, StatedFact, Suspicion};
use crate::spec::mistake::{Mistake, ParseError, Parsed};
use crate::spec::parser::{self, Rule};
use crate::spec::scope::SymbolTable;
use crate::spec::yaml::YamlScalar;

/// Nobody reads more, and placing each takes a pass over the file.
const MOST_WARNINGS: usize = 100;

pub struct ValueReader<'a> {
    pub scope: SymbolTable,
    suspicions: RefCell<Vec<(&'a YamlScalar<'a>, Suspicion)>>,
    stated: RefCell<HashSet<StatedFact>>,
}

impl<'a> ValueReader<'a> {
    pub fn new() -> Self {
        Self { scope: SymbolTable::new(), suspicions: RefCell::default(), stated: RefCell::default() }
    }

    pub fn with_names<T>(&self, value: &'a YamlScalar, rule: impl Rule<T>) -> Parsed<T> {
        Ok(self.noted(value, value.read(|text| parser::with_names(text, &self.scope, rule))?))
    }

    pub fn with_constants<T>(&self, value: &'a YamlScalar, rule: impl Rule<T>) -> Parsed<T> {
        Ok(self.noted(value, value.read(|text| parser::with_constants(text, &self.scope, rule))?))
    }

    /// Keeps the notes for the warnings, and passes the result on.
    pub fn noted<T>(&self, value: &'a YamlScalar, (result, notes): (T, Notes)) -> T {
        notes.suspicions.into_iter().for_each(|suspicion| self.suspect(value, suspicion));
        self.stated.borrow_mut().extend(notes.stated);
        result
    }

    pub fn suspect(&self, value: &'a YamlScalar, suspicion: Suspicion) {
        self.suspicions.borrow_mut().push((value, suspicion));
    }

    /// In the order of the file.
    pub fn warnings(self) -> Vec<ParseError> {
        let (mut suspicions, stated) = (self.suspicions.into_inner(), self.stated.into_inner());
        suspicions.retain(|(_, suspicion)| !suspicion.unless.iter().any(|excuse| stated.contains(excuse)));
        suspicions.sort_by_key(|(value, suspicion)| (value.span.start, suspicion.span.start));
        let placed = |(value, Suspicion { span, readings, .. }): (&YamlScalar, Suspicion)| {
            Mistake::Misreading(Box::new(readings)).at(value.locate(span))
        };
        suspicions.into_iter().take(MOST_WARNINGS).map(placed).collect()
    }
}
