//! A formula in both its spellings, and ways to join several: `x = 3, y = 7` is a list of two equations.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::abridge::{Abridger, DisplayNames};
use super::quoted;
use super::tex::Typesetter;
use crate::kernel::claim::{Condition, Formula};
use crate::spec::build::{integer, signed};

/// A list shows this many items at most.
const LIST_ITEMS: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Math {
    pub plain: String,
    /// Each piece is TeX on its own, and a line may break between two. A character outside ASCII
    /// stands only inside `\text`.
    pub tex: Vec<String>,
}

impl Math {
    pub(super) fn of(display: &DisplayNames, formula: &Formula) -> Self {
        let mut abridger = Abridger::new(display);
        let short = abridger.formula(formula);
        let names = abridger.names;
        Self { plain: names.formula(&short), tex: Typesetter::new(&names).formula(&short).pieces }
    }

    pub(super) fn of_condition(display: &DisplayNames, condition: &Condition) -> Self {
        let mut abridger = Abridger::new(display);
        let short = abridger.condition(condition);
        let names = abridger.names;
        Self { plain: names.condition(&short), tex: Typesetter::new(&names).condition(&short).pieces }
    }

    pub fn integer(value: &BigInt) -> Self {
        Self::of(&DisplayNames::default(), &integer(value))
    }

    pub fn rational(value: &BigRational) -> Self {
        let size = Formula::Number(value.numer().abs());
        let size = if value.is_integer() { size } else { size.over(Formula::Number(value.denom().clone())) };
        Self::of(&DisplayNames::default(), &signed(value.is_negative(), size))
    }

    /// A formula of the source, from its TeX. `None` unless that is plain mathematics.
    pub fn quoted(tex: &str) -> Option<Self> {
        Some(Self { plain: format!("${tex}$"), tex: quoted::pieces(tex)? })
    }

    /// The items with commas between them.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items = items.into_iter();
        let mut shown: Vec<Self> = items.by_ref().take(LIST_ITEMS).collect();
        shown.extend(items.next().map(|_| Self::symbol("...", r"\ldots")));
        shown.into_iter().reduce(|list, item| list.joined(", ", r",\;", item)).unwrap_or_default()
    }

    pub fn equals(self, other: Self) -> Self {
        self.joined(" = ", " =", other)
    }

    pub fn at_least(self, other: Self) -> Self {
        self.joined(" >= ", r" \ge", other)
    }

    pub(super) fn at_most(self, other: Self) -> Self {
        self.joined(" <= ", r" \le", other)
    }

    /// The pieces of TeX, each spaced as it would be in the whole formula.
    pub fn separate_pieces(&self) -> impl Iterator<Item = String> {
        let last = self.tex.len().saturating_sub(1);
        // An operator at the end keeps its spacing only if something follows it.
        self.tex
            .iter()
            .enumerate()
            .map(move |(i, piece)| format!("{piece}{}", if i < last { "{}" } else { "" }))
    }

    pub(super) fn symbol(plain: &str, tex: &str) -> Self {
        Self { plain: plain.to_owned(), tex: vec![tex.to_owned()] }
    }

    pub(super) fn joined(mut self, plain: &str, tex: &str, other: Self) -> Self {
        self.plain = format!("{}{plain}{}", self.plain, other.plain);
        if let Some(last) = self.tex.last_mut() {
            last.push_str(tex);
        }
        self.tex.extend(other.tex);
        self
    }
}
