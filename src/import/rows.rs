//! From the atoms of one display to its statements: rows are joined, and then parted into clauses.

use super::atoms::{Atom, Part};
use super::equation::is_equation;
use crate::spec::token::Kind;

#[derive(Clone, Debug)]
pub enum Piece {
    /// In small letters.
    Word(String),
    Stop,
    /// Never empty.
    Clause(Vec<Atom>),
}

/// A statement that may run over several printed rows.
#[derive(Debug, Default)]
pub struct Row {
    pub pieces: Vec<Piece>,
    pub label: Option<String>,
    /// Whether it is one of several cases after a shared left side.
    pub is_case: bool,
}

pub fn rows(atoms: Vec<Atom>) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut printed = Vec::new();
    for atom in without_asides(atoms) {
        match atom.part {
            Part::Row => add(&mut rows, std::mem::take(&mut printed)),
            Part::Cases(cases) => {
                add(&mut rows, std::mem::take(&mut printed));
                add_cases(&mut rows, cases);
            }
            _ => printed.push(atom),
        }
    }
    add(&mut rows, printed);
    rows
}

/// Opens the brackets that hold a statement and no formula, as in `(k \ge 1)`.
fn without_asides(atoms: Vec<Atom>) -> Vec<Atom> {
    let is_aside =
        |inner: &[Atom]| inner.iter().any(|atom| atom.relates() || matches!(atom.part, Part::Word(_)));
    let mut opened = Vec::new();
    for atom in atoms {
        match atom.part {
            Part::Bracket(_, inner) if is_aside(&inner) => {
                let edge = Atom { part: Part::Break, at: atom.at };
                opened.extend([edge.clone()].into_iter().chain(without_asides(inner)).chain([edge]));
            }
            _ => opened.push(atom),
        }
    }
    opened
}

/// Whether a formula can neither end nor, but for a sign, start with this.
fn is_infix(atom: &Atom) -> bool {
    atom.relates() || matches!(atom.sign(), Some(Kind::Plus | Kind::Minus | Kind::Times | Kind::Slash))
}

/// Adds a printed row, as a statement of its own or as the rest of the one before.
fn add(rows: &mut Vec<Row>, printed: Vec<Atom>) {
    let label = printed
        .iter()
        .find_map(|atom| if let Part::Label(label) = &atom.part { Some(label.clone()) } else { None });
    // A row that starts with a minus at the margin, and has a relation, is more often a statement of its own.
    let is_negative =
        printed.first().is_some_and(|first| first.is(&Kind::Minus)) && printed.iter().any(Atom::relates);
    let mut pieces = pieces(printed).into_iter().peekable();
    let earlier = rows.last_mut().filter(|row| !row.is_case);
    if let (Some(row), Some(Piece::Clause(start))) = (earlier, pieces.peek())
        && let Some(clause) = open_clause(row, start)
        && !(is_negative && clause.iter().any(Atom::relates) && !clause.last().is_some_and(is_infix))
    {
        // Some authors repeat the sign at a line break.
        let repeated = clause.last().is_some_and(|last| is_infix(last) && last.sign() == start[0].sign());
        clause.extend_from_slice(&start[usize::from(repeated)..]);
        row.pieces.extend(pieces.skip(1));
        row.label = row.label.take().or(label);
    } else if pieces.peek().is_some() || label.is_some() {
        rows.push(Row { pieces: pieces.collect(), label, is_case: false });
    }
}

/// The clause of the row that `start` continues. A remark may stand between the two.
fn open_clause<'a>(row: &'a mut Row, start: &[Atom]) -> Option<&'a mut Vec<Atom>> {
    const REMARK: usize = 40;
    let clauses = row.pieces.iter_mut().rev().take(REMARK);
    let mut clauses: Vec<_> = clauses
        .filter_map(|piece| if let Piece::Clause(atoms) = piece { Some(atoms) } else { None })
        .collect();
    if clauses.first()?.last().is_some_and(is_infix) {
        return Some(clauses.swap_remove(0));
    }
    let has_fraction = |clause: &&mut Vec<Atom>| {
        clause.iter().any(|atom| matches!(atom.part, Part::Fraction(..)) || atom.is(&Kind::Slash))
    };
    let main = clauses.iter().position(has_fraction).unwrap_or(0);
    is_infix(&start[0]).then(|| clauses.swap_remove(main))
}

/// Gives each case the left side that stands before the brace.
fn add_cases(all: &mut Vec<Row>, cases: Vec<Atom>) {
    const LONGEST_LEFT_SIDE: usize = 200;
    let open = |piece: &mut Piece| matches!(piece, Piece::Clause(atoms) if atoms.len() <= LONGEST_LEFT_SIDE && atoms.last().is_some_and(Atom::relates));
    let left = all.last_mut().and_then(|row| row.pieces.pop_if(open));
    let label = all.last().and_then(|row| row.label.clone()).filter(|_| left.is_some());
    for mut case in rows(cases) {
        if let (Some(Piece::Clause(left)), Some(Piece::Clause(right))) = (&left, case.pieces.first_mut()) {
            let at = right[0].at;
            right.splice(..0, left.iter().map(|atom| Atom { part: atom.part.clone(), at }));
            case.is_case = true;
        }
        case.label = case.label.or(label.clone());
        all.push(case);
    }
}

fn pieces(mut atoms: Vec<Atom>) -> Vec<Piece> {
    atoms.retain(|atom| !matches!(atom.part, Part::Label(_)));
    atoms.dedup_by(|a, b| matches!((&a.part, &b.part), (Part::Gap, Part::Gap)));
    let (mut pieces, mut run): (Vec<Piece>, Vec<Atom>) = (Vec::new(), Vec::new());
    let mut atoms = atoms.into_iter().peekable();
    while let Some(atom) = atoms.next() {
        let continued = |next: &Atom| is_infix(next) || next.is_modulus();
        let between = match atom.part {
            Part::Gap if run.last().is_some_and(is_infix) || atoms.peek().is_some_and(continued) => continue,
            Part::Gap if run.last().is_some_and(|last| last.is(&Kind::Comma)) => continue,
            Part::Gap | Part::Break => None,
            Part::Word(word) => Some(Piece::Word(word)),
            Part::Dot if !atoms.peek().is_some_and(Atom::is_operand) => Some(Piece::Stop),
            _ => {
                run.push(atom);
                continue;
            }
        };
        pieces.extend(clauses(&std::mem::take(&mut run)).chain(between));
    }
    pieces.extend(clauses(&run));
    pieces
}

/// Parts `x, y >= 1, n = 2, 3 (mod 5)` at its second comma only.
fn clauses(run: &[Atom]) -> impl Iterator<Item = Piece> + use<> {
    let mut clauses: Vec<Vec<Atom>> = Vec::new();
    let (mut only_names, mut after_equation) = (false, false);
    for part in run.split_inclusive(|atom| atom.is(&Kind::Comma)) {
        let name = matches!(part, [Atom { part: Part::Name(_), .. }, comma] if comma.is(&Kind::Comma));
        let thousands = matches!(&part[0].part, Part::Number(digits) if digits.len() == 3);
        let starts = name || part.iter().any(Atom::relates) || (after_equation && !thousands);
        match clauses.last_mut() {
            Some(clause) if only_names || !starts => clause.extend_from_slice(part),
            _ => {
                clauses.push(part.to_vec());
                after_equation = is_equation(part);
            }
        }
        only_names = name;
    }
    clauses.into_iter().filter_map(|mut clause| {
        while clause.pop_if(|last| last.is(&Kind::Comma)).is_some() {}
        (!clause.is_empty()).then_some(Piece::Clause(clause))
    })
}
