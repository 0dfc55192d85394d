//! What English prose says about names: "odd primes $p$ and $q$", "$n$ is divisible by $3$".

use super::atoms::{Atom, Part};
use super::facts::{Fact, without_modulus};
use super::plain::{Writer, names};
use super::rows::Piece;
use super::segment::Item;
use super::tokens::listed;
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

/// Whether the words before the clause draw it from what precedes: "that is", "hence".
pub fn is_conclusion(items: &[Item], index: usize) -> bool {
    const DRAWING: &str = "implies is e ie so hence thus gives yields becomes equivalently then whence";
    let last = index.checked_sub(1).and_then(|before| word(items, before));
    last.is_some_and(|last| listed(DRAWING, last))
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
    let mut phrased = None;
    // In "$k \ge 2$ is even" the words are about `k`, but in "$a \mid b$ is odd" about nothing.
    if atoms.iter().all(|atom| !atom.relates() || matches!(atom.sign(), Some(Kind::Relation(_)))) {
        adjectives.extend(described(items, (index + 1..).take(REACH).take_while(same_sentence), true));
        if let [subject] = &subjects[..] {
            phrased = phrase(items, index, subject, writer);
        }
    }
    let about =
        |subject: &String| adjectives.iter().flat_map(|word| adjective(word, subject)).collect::<Vec<_>>();
    subjects.iter().flat_map(about).chain(phrased).collect()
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
    let at = index + 1 + words.len();
    let object = operand(items, at)?;
    let start = words.iter().position(|word| !FILLERS.contains(word) && adjective(word, "x").is_empty());
    let said = &words[start.unwrap_or(words.len())..];
    if let (["congruent" | "equal" | "equivalent", "to"] | [], false) = (said, words.is_empty()) {
        let (residues, modulus) = without_modulus(&object);
        let modulus = writer.formula(&modulus.or_else(|| modulus_after(items, at))?).ok()?;
        let residues = writer.list(residues).ok()?.join(" , ");
        return Some(Fact::Condition(format!("{subject} = {residues} ( mod {modulus} )")));
    }
    let other = writer.formula(&object).ok()?;
    match said {
        ["greater" | "larger" | "bigger", "than"] if is_name(subject) => {
            Some(Fact::least(subject, other.parse::<i64>().ok()?.checked_add(1)?))
        }
        ["at", "least"] | ["greater", "than", "or", "equal", "to"] if is_name(subject) => {
            Some(Fact::least(subject, other.parse::<i64>().ok()?))
        }
        ["not"] | ["not", "equal", "to"] | ["different", "from"] | ["other", "than"]
            if modulus_after(items, at).is_none() =>
        {
            Some(Fact::Condition(format!("{subject} != {other}")))
        }
        ["divides" | "dividing"] | ["divisor" | "factor", "of"] => {
            Some(Fact::Condition(format!("{subject} | {other}")))
        }
        ["divisible", "by"] | ["multiple", "of"] => Some(Fact::Condition(format!("{other} | {subject}"))),
        ["of" | "has", "the", "form"] if is_name(subject) && !names(&other).contains(subject) => {
            Some(Fact::Definition { name: subject.to_owned(), formula: other })
        }
        _ => None,
    }
}
