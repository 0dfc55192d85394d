//! How each function is spelled: one row, which the parser and every printer use.
//!
//! The row of `Function::Floor` says that it is typed `floor(x)`, typeset between `\lfloor` and
//! `\rfloor`, and called `Floor` elsewhere.

use super::token::Bracket;
use crate::kernel::claim::{Function, Property};

#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    pub function: Function,
    /// As typed. After a backslash it is read even where a declared name hides the word.
    pub name: &'static str,
    /// The brackets that stand for it in print.
    pub fence: Option<Bracket>,
    /// What Mathematica, PARI and Python call it. A message then gives the name here.
    elsewhere: &'static [&'static str],
    /// A use, for messages.
    pub example: &'static str,
}

const fn row(
    function: Function,
    name: &'static str,
    example: &'static str,
    fence: Option<Bracket>,
    elsewhere: &'static [&'static str],
) -> Spelling {
    Spelling { function, name, fence, elsewhere, example }
}

/// A power is written `b^f`, and has no row.
#[rustfmt::skip]
pub const FUNCTIONS: &[Spelling] = &[
    row(Function::Floor, "floor", "floor(n/2)", Some(Bracket::Floor), &["Quotient", "IntegerPart", "int", "trunc", "truncate", "div", "iquo"]),
    row(Function::Ceil, "ceil", "ceil(n/2)", Some(Bracket::Ceil), &["Ceiling"]),
    row(Function::Abs, "abs", "abs(x)", Some(Bracket::Bar), &["fabs"]),
    row(Function::Gcd, "gcd", "gcd(a, b)", None, &["igcd", "hcf", "pgcd", "ggT", "coprime", "CoprimeQ"]),
    row(Function::Lcm, "lcm", "lcm(a, b)", None, &["ilcm", "ppcm", "kgV"]),
    row(Function::Min, "min", "min(a, b)", None, &["vecmin"]),
    row(Function::Max, "max", "max(a, b)", None, &["vecmax"]),
    row(Function::Mod, "mod", "mod(a, m)", None, &["rem", "irem", "remainder", "PowerMod", "pow"]),
    row(Function::Inverse, "inverse", "inverse(a, m)", None, &["inv", "ModularInverse", "modinv", "inverse_mod", "mod_inverse"]),
    row(Function::Jacobi, "jacobi", "jacobi(a, n)", None, &["JacobiSymbol", "KroneckerSymbol", "kronecker", "legendre", "jacobi_symbol", "legendre_symbol"]),
];

impl Spelling {
    pub fn of(function: Function) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|row| row.function == function)
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|row| row.name == name)
    }

    pub fn fenced_by(bracket: Bracket) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|row| row.fence == Some(bracket))
    }

    /// The function that another system calls by this name, in any letter case.
    pub fn known_elsewhere_as(name: &str) -> Option<&'static Self> {
        let is_called =
            |row: &&Self| row.elsewhere.iter().chain([&row.name]).any(|n| n.eq_ignore_ascii_case(name));
        FUNCTIONS.iter().find(is_called)
    }
}

/// "floor, ceil, abs, ...".
pub fn function_names() -> String {
    Vec::from_iter(FUNCTIONS.iter().map(|row| row.name)).join(", ")
}

const PROPERTIES: [(Property, &str); 6] = [
    (Property::Integer, "integer"),
    (Property::Prime, "prime"),
    (Property::Odd, "odd"),
    (Property::Even, "even"),
    (Property::Square, "square"),
    (Property::Composite, "composite"),
];

/// The word after `is`.
pub fn property_name(property: Property) -> &'static str {
    PROPERTIES.iter().find(|row| row.0 == property).map_or("", |row| row.1)
}

pub fn property_named(name: &str) -> Option<Property> {
    PROPERTIES.iter().find(|row| row.1 == name).map(|row| row.0)
}
