//! Equations that are not printed in full: the equals sign, the left side or the whole is understood.

use super::atoms::{Atom, Part};
use super::equation::{fractions, is_equation};
use super::plain::EQUALS;
use super::prose::word;
use super::rows::Piece;
use super::segment::{CELL, Item};
use crate::spec::token::Kind;

mod solutions;

/// What may stand for the sign between a fraction and a sum.
const EQUATING: [&[&str]; 6] = [
    &[CELL],
    &["equals"],
    &["is"],
    &["is", "equal", "to"],
    &["can", "be", "written", "as"],
    &["can", "be", "expressed", "as"],
];

/// How many words and clauses may stand between the steps of a chain.
const REMARK: usize = 30;

pub fn with_equations(items: &[Item]) -> Vec<Item> {
    let mut items = with_sums_equated(items);
    supply_left_sides(&mut items);
    solutions::with_named_solutions(&solutions::with_table_rows(&items))
}

/// Takes up a chain again where it goes on after a remark, with `= ...` or with "or" and another sum.
fn supply_left_sides(items: &mut [Item]) {
    for index in 1..items.len() {
        let Piece::Clause(atoms) = &items[index].piece else { continue };
        let (right, reach) = match atoms.split_first() {
            Some((first, rest)) if first.is(&EQUALS) && !rest.is_empty() => (rest, REMARK),
            _ if word(items, index - 1) == Some("or") && formula(&items[index]).is_some_and(is_sum) => {
                (&atoms[..], 2)
            }
            _ => continue,
        };
        let earlier =
            items[..index].iter().rev().take(reach).take_while(|item| item.section == items[index].section);
        let left = earlier.into_iter().find_map(|item| match &item.piece {
            Piece::Clause(chain) => Some(&chain[..chain.iter().position(|atom| atom.is(&EQUALS))?])
                .filter(|left| fractions(left).0 > 0),
            _ => None,
        });
        if let Some(Piece::Clause(whole)) = left.map(|left| equated(left, right)) {
            let item = &mut items[index];
            item.guess = Some("It has no left side, and is given that of the equation before it.");
            (item.is_equation, item.piece) = (is_equation(&whole), Piece::Clause(whole));
        }
    }
}

fn is_sum(atoms: &[Atom]) -> bool {
    fractions(atoms).1 >= 2 && atoms.iter().any(|atom| atom.is(&Kind::Plus))
}

/// A formula without a relation.
fn formula(item: &Item) -> Option<&[Atom]> {
    match &item.piece {
        Piece::Clause(atoms) if !atoms.iter().any(Atom::relates) => Some(atoms),
        _ => None,
    }
}

fn equated(left: &[Atom], right: &[Atom]) -> Piece {
    let sign = Atom { part: Part::Sign(EQUALS, "=".to_owned()), at: right[0].at };
    Piece::Clause([left, &[sign], right].concat())
}

/// Makes one equation of a fraction and a sum of unit fractions that stand side by side.
fn with_sums_equated(items: &[Item]) -> Vec<Item> {
    let is_fraction =
        |atoms: &[Atom]| fractions(atoms).0 == 1 && (atoms.len() == 1 || atoms[1].is(&Kind::Slash));
    let (mut joined, mut index) = (Vec::new(), 0);
    while let Some(item) = items.get(index) {
        let equation = formula(item).and_then(|left| {
            let words: Vec<&str> = (index + 1..index + 6).map_while(|i| word(items, i)).collect();
            let next = items.get(index + 1 + words.len()).filter(|next| next.paragraph == item.paragraph)?;
            let right = formula(next)?;
            let fits = (is_fraction(left) && is_sum(right)) || (is_sum(left) && is_fraction(right));
            (fits && EQUATING.contains(&&words[..])).then(|| (equated(left, right), words.len()))
        });
        index += equation.as_ref().map_or(1, |(_, words)| words + 2);
        joined.push(match equation {
            Some((piece, _)) => {
                let guess =
                    Some("No equals sign is printed; the fraction is taken to equal the sum beside it.");
                Item { piece, is_equation: true, guess, ..item.clone() }
            }
            None => item.clone(),
        });
    }
    joined
}
