//! The keys of a spec, a row each. The loader and `esc-verify schema` both go by this table.

/// What YAML may give a key as its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// One value, which YAML may take for a number.
    Text,
    TextOrList,
    /// `name: formula`, a line each.
    Mapping,
    Boolean,
}

#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub name: &'static str,
    pub kind: ValueKind,
    /// Without any of these keys, this one is bad input.
    pub needs: &'static [&'static str],
    /// For the schema, which puts the names of the functions for `{functions}`.
    pub meaning: &'static str,
}

const fn key(
    name: &'static str,
    kind: ValueKind,
    needs: &'static [&'static str],
    meaning: &'static str,
) -> Key {
    Key { name, kind, needs, meaning }
}

const CLAIMS: &[&str] = &["covers", "decomposition", "show"];

/// Every key, in the order in which a spec usually has them.
#[rustfmt::skip]
pub const KEYS: &[Key] = &[
    key("title", ValueKind::Text, &[], "The source's name for the statement: Theorem 2.1. Reports use it as the heading."),
    key("source", ValueKind::Text, &[], "Where the claim is printed. Free text, shown in reports."),
    key("printed", ValueKind::Text, &[], "The statement in the source's words, with its mathematics between $."),
    key("digest", ValueKind::Text, &[], "A hash of the source's files, which tells one version from another."),
    key("omits", ValueKind::TextOrList, &[], "What the source claims and this spec does not, a sentence each."),
    key("note", ValueKind::Text, &[], "Free text, shown in reports."),
    key("guessed", ValueKind::TextOrList, &[], "What was guessed in reading the source, a sentence each."),
    key("for", ValueKind::TextOrList, &[], "The integer variables, with their ranges: x, y >= 1, t in Z."),
    key("let", ValueKind::Mapping, &[], "Names for formulas, each using only earlier names."),
    key("given", ValueKind::TextOrList, &[], "Hypotheses: one condition or a list, such as gcd(a, b) = 1 and n is odd."),
    key("rows", ValueKind::Text, CLAIMS, "A CSV file, relative to this file. A variable with a column takes just the values of each row."),
    key("example", ValueKind::TextOrList, &[], "A point of the domain, for when none is found: x = 3, y = 7."),
    key("decomposition", ValueKind::Text, &[], "The claim r/a = 1/b + 1/c + 1/d, in positive integers."),
    key("denominators", ValueKind::TextOrList, &["decomposition", "covers"], "A further claim: distinct or odd. With `covers`, signed lets a denominator be negative."),
    key("show", ValueKind::TextOrList, &[], "The claim that these conditions hold on the whole domain. They may use not, and, or, implies, iff, exists ... such that, for all ... we have, count, is odd, in {1, 2}, b^k and {functions}."),
    key("covers", ValueKind::Text, &[], "The claim that r/a is a sum of unit fractions, by `using` if present."),
    key("terms", ValueKind::Text, &["covers"], "The number of unit fractions, from 1 to 64. Default 3."),
    key("using", ValueKind::TextOrList, &["covers"], "The families: files, folders or globs, relative to this file."),
    key("multiples", ValueKind::Boolean, &["using"], "Whether a counts as covered when a divisor of a is."),
    key("except", ValueKind::TextOrList, &["covers"], "The values at which a one-variable covering fails."),
    key("sweep", ValueKind::Text, CLAIMS, "Where no proof is found, check every point up to this bound."),
    key("state", ValueKind::Text, &["sweep"], "The folder of a finished sweep of this claim, relative to this file."),
    key("lemmas", ValueKind::TextOrList, &[], "Specs whose theorems the proof may use: files, folders or globs, relative to this file."),
    key("expect", ValueKind::Text, &[], "`refuted` marks an erratum: a claim stored as printed and known to be false."),
    key("correction", ValueKind::Text, &["expect"], "The spec that mends this erratum, relative to this file."),
];
