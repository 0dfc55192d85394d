//! Why an equation that is false as it stands may be no fault of its author's.

use super::equation::fractions;
use super::prose::word;
use super::rows::Piece;
use super::segment::{Item, QUESTION};
use crate::spec::token::Kind;

/// How far the equation's sentence is searched, in words and clauses.
const REACH: usize = 50;

const SOLVING: [&str; 6] = ["solution", "solv", "solub", "equation", "find", "satisf"];
const DENYING: [&str; 14] = [
    QUESTION,
    "not",
    "never",
    "cannot",
    "false",
    "wrong",
    "incorrect",
    "erroneous",
    "fails",
    "impossible",
    "contradiction",
    "whether",
    "misprint",
    "typo",
];
const SUPPOSING: [&str; 6] = ["if", "suppose", "assume", "when", "unless", "whenever"];

/// The guesses that a draft of the equation at `index` rests on, if it is false.
pub fn about(items: &[Item], index: usize) -> Vec<&'static str> {
    let in_sentence = |i: &usize| items.get(*i).is_some_and(|item| item.sentence == items[index].sentence);
    let words =
        || (index.saturating_sub(REACH)..index + REACH).filter(in_sentence).filter_map(|i| word(items, i));
    let before = (0..index).rev().take(REACH).take_while(in_sentence);
    // In "if A and X", the condition runs on to X. In "if A then X", it does not.
    let lead = before.clone().filter_map(|i| word(items, i)).find(|word| !["and", "that"].contains(word));
    let follows_word = before.take(1).any(|i| word(items, i).is_some());
    let doubts = [
        (
            words().any(|word| SOLVING.iter().any(|stem| word.starts_with(stem))),
            "It is taken for an identity, though its sentence may pose it as an equation to solve.",
        ),
        (
            word(items, index + 1) == Some("implies")
                || words().any(|word| DENYING.contains(&word))
                || (follows_word && lead.is_some_and(|lead| SUPPOSING.contains(&lead))),
            "It is taken for a claim, though its sentence may only suppose it, or deny it.",
        ),
        (
            may_go_on(items, index),
            "It is taken to end where it does, though what follows may be a further term.",
        ),
    ];
    doubts.into_iter().filter_map(|(applies, doubt)| applies.then_some(doubt)).collect()
}

/// Whether the next formula has a fraction, and starts with a sign or stands right beside the equation.
fn may_go_on(items: &[Item], index: usize) -> bool {
    let mut later = items[index + 1..].iter().take(REACH).enumerate();
    let next =
        later.find_map(
            |(step, item)| {
                if let Piece::Clause(atoms) = &item.piece { Some((step, item, atoms)) } else { None }
            },
        );
    next.is_some_and(|(step, item, atoms)| {
        let signed = matches!(atoms[0].sign(), Some(Kind::Plus | Kind::Minus | Kind::Times));
        let beside =
            step == 0 && item.sentence == items[index].sentence && !atoms.iter().any(|atom| atom.relates());
        (signed || beside) && fractions(atoms).0 > 0
    })
}
