//! What English prose says about names: "odd primes $p$ and $q$", "$n$ is divisible by $3$".

use super::atoms::{Atom, Part};
use super::facts::Fact;
use super::plain::{Writer, names};
use super::rows::Piece;
use super::segment::Item;
use crate::spec::spelling::is_name;
use crate::spec::token::Kind;

/// Words that may stand between a name and what is said of it.
const FILLERS: [&str; 14] = [
    "is",
    "are",
    "be",
    "a",
    "an",
    "any",
    "both",
    "all",
    "arbitrary",
    "integer",
    "integers",
    "number",
    "numbers",
    "being",
];

/// How far from a name its description may stand, in words and names.
const REACH: usize = 10;

pub fn word(items: &[Item], index: usize) -> Option<&str> {
    if let Piece::Word(word) = &items.get(index)?.piece { Some(word) } else { None }
}

/// A formula without a relation, in mathematics or as a number in prose.
fn operand(items: &[Item], index: usize) -> Option<Vec<Atom>> {
    let item = items.get(index)?;
    match &item.piece {
        Piece::Clause(atoms) if !atoms.iter().any(Atom::relates) => Some(atoms.clone()),
        Piece::Word(word) if word.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(vec![Atom { part: Part::Number(word.clone()), at: item.at }])
        }
        _ => None,
    }
}

/// The 4 of `$n \equiv 3$ (mod 4)`.
pub fn modulus_after(items: &[Item], index: usize) -> Option<Vec<Atom>> {
    matches!(word(items, index + 1), Some("mod" | "modulo")).then(|| operand(items, index + 2)).flatten()
}

pub fn speaks_of_solutions(items: &[Item], index: usize) -> bool {
    let sentence = (index.saturating_sub(5 * REACH)..index + 5 * REACH)
        .filter(|&i| items.get(i).is_some_and(|item| item.sentence == items[index].sentence));
    sentence
        .filter_map(|i| word(items, i))
        .any(|word| ["solution", "solv", "solub", "equation"].iter().any(|stem| word.starts_with(stem)))
}

pub fn adjective(word: &str, subject: &str) -> Vec<Fact> {
    let least = |value: u8| match names(subject).contains(subject) {
        true => Fact::Least { name: subject.to_owned(), value: value.into(), natural: word == "natural" },
        false => Fact::Condition(format!("{subject} >= {value}")),
    };
    match word {
        "positive" | "natural" => vec![least(1)],
        "nonnegative" | "non-negative" => vec![least(0)],
        "odd" => vec![Fact::Condition(format!("{subject} = 1 ( mod 2 )"))],
        "even" => vec![Fact::Condition(format!("2 | {subject}"))],
        "prime" | "primes" => vec![Fact::Condition(format!("{subject} is prime")), least(2)],
        _ => Vec::new(),
    }
}

/// What the words around the clause at `index` say about the formulas that it starts with.
pub fn facts(items: &[Item], index: usize, writer: &mut Writer) -> Vec<Fact> {
    let Piece::Clause(atoms) = &items[index].piece else { return Vec::new() };
    let start = atoms.split(Atom::relates).next().unwrap_or_default();
    let subjects = writer.list(start).unwrap_or_default();
    let same_sentence = |i: &usize| items.get(*i).is_some_and(|item| item.sentence == items[index].sentence);
    let mut adjectives = described(items, (0..index).rev().take(REACH).take_while(same_sentence), false);
    // In "$k \ge 2$ is even" the words are about `k`, but in "$a \mid b$ is odd" about nothing.
    if atoms.iter().all(|atom| !atom.relates() || matches!(atom.sign(), Some(Kind::Relation(_)))) {
        adjectives.extend(described(items, (index + 1..).take(REACH).take_while(same_sentence), true));
    }
    let about =
        |subject: &String| adjectives.iter().flat_map(|word| adjective(word, subject)).collect::<Vec<_>>();
    let mut facts: Vec<Fact> = subjects.iter().flat_map(about).collect();
    if let ([subject], None) = (&subjects[..], atoms.iter().find(|atom| atom.relates())) {
        facts.extend(phrase(items, index, subject, writer));
    }
    facts
}

/// The words next to a list of names, as far as they describe it.
fn described(items: &[Item], indices: impl Iterator<Item = usize>, forward: bool) -> Vec<&str> {
    let lists = |i: &usize| {
        word(items, *i) == Some("and") || (word(items, *i).is_none() && operand(items, *i).is_some())
    };
    let mut indices = indices.peekable();
    let mut last_listed = None;
    while let Some(i) = indices.next_if(lists) {
        last_listed = Some(i);
    }
    // "$n$ odd and $k$ positive": the "and" joins two statements, not two names.
    if last_listed.is_some_and(|i| word(items, i).is_some()) {
        return Vec::new();
    }
    let describes = |word: &&str| FILLERS.contains(word) || !adjective(word, "x").is_empty();
    let words: Vec<&str> = indices.map_while(|i| word(items, i)).take_while(describes).collect();
    // Read backwards, "is odd" belongs to an earlier name.
    if !forward && words.iter().any(|word| ["is", "are", "be"].contains(word)) { Vec::new() } else { words }
}

/// What a phrase such as "is divisible by $3$" says of the subject before it.
fn phrase(items: &[Item], index: usize, subject: &str, writer: &mut Writer) -> Option<Fact> {
    let after = (index + 1..).take(REACH).take_while(|&i| operand(items, i).is_none());
    let words: Vec<&str> = after.map_while(|i| word(items, i)).collect();
    let other = writer.formula(&operand(items, index + 1 + words.len())?).ok()?;
    let start = words.iter().position(|word| !FILLERS.contains(word) && adjective(word, "x").is_empty())?;
    match words[start..] {
        ["divides"] => Some(Fact::Condition(format!("{subject} | {other}"))),
        ["divisible", "by"] | ["multiple", "of"] => Some(Fact::Condition(format!("{other} | {subject}"))),
        ["of" | "has", "the", "form"] if is_name(subject) && !names(&other).contains(subject) => {
            Some(Fact::Definition { name: subject.to_owned(), formula: other })
        }
        _ => None,
    }
}
