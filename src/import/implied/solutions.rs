//! Solutions that are given by their denominators alone, after the equation was stated once.

use std::collections::BTreeSet;

use super::{equated, formula};
use crate::import::atoms::{Atom, Part};
use crate::import::equation::fractions;
use crate::import::plain::EQUALS;
use crate::import::rows::Piece;
use crate::import::segment::{CELL, Item};
use crate::spec::token::Kind;

/// How many of the latest equations a table's heading is compared with.
const MOST_EQUATIONS: usize = 200;

fn names(atoms: &[Atom]) -> BTreeSet<&str> {
    let mut found = BTreeSet::new();
    for atom in atoms {
        match &atom.part {
            Part::Name(name) => found.extend([name.as_str()]),
            Part::Fraction(top, bottom) => found.extend(&names(top) | &names(bottom)),
            Part::Bracket(_, inner) | Part::Power(inner) => found.extend(names(inner)),
            _ => {}
        }
    }
    found
}

/// The first row of a table whose columns give the unknowns of an equation.
struct Heading<'a> {
    /// `None` for a column of something else.
    columns: Vec<Option<Vec<Atom>>>,
    equation: &'a [Atom],
}

impl<'a> Heading<'a> {
    fn of(cells: &[&[Item]], equations: &[&'a [Atom]]) -> Option<Self> {
        let column = |cell: &&[Item]| match cell {
            [Item { piece: Piece::Word(word), at, .. }] if word.len() == 1 => {
                Some(vec![Atom { part: Part::Name(word.clone()), at: *at }])
            }
            [item] => match formula(item)? {
                name @ [Atom { part: Part::Name(_), .. }] => Some(name.to_vec()),
                tuple @ [Atom { part: Part::Bracket(_, inner), .. }] if is_list_of_names(inner) => {
                    Some(tuple.to_vec())
                }
                _ => None,
            },
            _ => None,
        };
        let columns: Vec<_> = cells.iter().map(column).collect();
        let given: BTreeSet<&str> = columns.iter().flatten().flat_map(|column| names(column)).collect();
        let fits = |equation: &&&[Atom]| names(equation).is_subset(&given);
        let equation =
            *equations.iter().rev().take(if given.len() >= 3 { MOST_EQUATIONS } else { 0 }).find(fits)?;
        Some(Self { columns, equation })
    }

    /// The row as definitions and the equation, if it has a formula for each unknown.
    fn row(&self, cells: &[&[Item]]) -> Option<Vec<Item>> {
        let unknowns = names(self.equation);
        let mut row = Vec::new();
        for (column, cell) in self.columns.iter().zip(cells) {
            match (column.as_deref().filter(|column| !names(column).is_disjoint(&unknowns)), cell) {
                (Some(column), [item]) if let Some(value) = formula(item) => {
                    row.push(Item { piece: equated(column, value), ..item.clone() })
                }
                // A cell may also say `n = 4k + 3` itself.
                (Some(_), other) if !other.iter().any(|item| matches!(item.piece, Piece::Clause(_))) => {
                    return None;
                }
                (_, other) => row.extend_from_slice(other),
            }
        }
        let first = row.first()?.clone();
        let guess =
            Some("This row of a table is taken to solve the last equation that has its columns' names.");
        row.push(Item { piece: Piece::Clause(self.equation.to_vec()), is_equation: true, guess, ..first });
        let sentence = row[0].sentence;
        Some(row.into_iter().map(|item| Item { sentence, ..item }).collect())
    }
}

/// Gives each row of a table of solutions the equation that it solves.
pub fn with_table_rows(items: &[Item]) -> Vec<Item> {
    let is_edge = |item: &Item| matches!(&item.piece, Piece::Word(word) if word == CELL);
    let (mut all, mut equations, mut heading) = (Vec::new(), Vec::new(), None::<Heading>);
    for paragraph in items.chunk_by(|a, b| a.paragraph == b.paragraph) {
        let cells: Vec<&[Item]> = paragraph.split(is_edge).collect();
        let next = Heading::of(&cells, &equations);
        heading = heading.filter(|heading| next.is_none() && heading.columns.len() == cells.len());
        all.extend(
            heading.as_ref().and_then(|heading| heading.row(&cells)).unwrap_or_else(|| paragraph.to_vec()),
        );
        heading = next.or(heading);
        equations.extend(paragraph.iter().filter_map(problem).map(|(equation, _)| equation));
    }
    all
}

/// The equation and its denominators, if the item is an equation to solve.
fn problem(item: &Item) -> Option<(&[Atom], BTreeSet<&str>)> {
    let (Piece::Clause(atoms), true) = (&item.piece, item.is_equation) else { return None };
    Some((atoms, denominators(atoms)?))
}

/// The `x`, `y` and `z` of `4/n = 1/x + 1/y + 1/z`.
fn denominators(equation: &[Atom]) -> Option<BTreeSet<&str>> {
    let mut sides = equation.split(|atom| atom.is(&EQUALS));
    let sum = sides.find(|side| fractions(side).1 >= 3)?;
    let is_unknown = |term: &[Atom]| match term {
        [Atom { part: Part::Fraction(_, bottom), .. }] => {
            matches!(bottom[..], [Atom { part: Part::Name(_), .. }])
        }
        other => matches!(other, [_, _, Atom { part: Part::Name(_), .. }]),
    };
    sum.split(|atom| atom.is(&Kind::Plus))
        .all(is_unknown)
        .then(|| names(sum))
        .filter(|names| names.len() >= 3)
}

/// The names that `x = ...`, `y = z = ...` or `(x, y, z) = (...)` gives a value.
fn defined(clause: &[Atom]) -> BTreeSet<&str> {
    let is_names = |side: &&[Atom]| match side {
        [Atom { part: Part::Bracket(_, inner), .. }] => is_list_of_names(inner),
        other => matches!(other, [Atom { part: Part::Name(_), .. }]),
    };
    let sides = clause.split(|atom| atom.is(&EQUALS));
    sides.clone().take(sides.count() - 1).take_while(is_names).flat_map(names).collect()
}

fn is_list_of_names(atoms: &[Atom]) -> bool {
    atoms.iter().all(|atom| matches!(atom.part, Part::Name(_)) || atom.is(&Kind::Comma))
}

/// Repeats the last equation to solve wherever a sentence gives all its denominators, and no equation beside
/// that sentence has them.
pub fn with_named_solutions(items: &[Item]) -> Vec<Item> {
    let sentences: Vec<&[Item]> = items.chunk_by(|a, b| a.sentence == b.sentence).collect();
    let (mut all, mut last) = (Vec::new(), None);
    for (index, sentence) in sentences.iter().enumerate() {
        let beside = sentences[index.saturating_sub(1)..].iter().take(3).copied().flatten();
        let is_stated =
            beside.filter(|item| item.paragraph == sentence[0].paragraph).any(|item| problem(item).is_some());
        let mut given = BTreeSet::new();
        for item in *sentence {
            all.push(item.clone());
            last = problem(item).or(last);
            let (Piece::Clause(atoms), Some((equation, unknowns)), false) = (&item.piece, &last, is_stated)
            else {
                continue;
            };
            given.extend(defined(atoms));
            if unknowns.is_subset(&given) {
                given.clear();
                let guess =
                    Some("These denominators are taken to solve the last equation that has their names.");
                all.push(Item {
                    piece: Piece::Clause(equation.to_vec()),
                    is_equation: true,
                    guess,
                    ..item.clone()
                });
            }
        }
    }
    all
}
