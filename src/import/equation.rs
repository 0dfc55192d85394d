//! Which clauses are unit-fraction equations, and what each claims.

use num_traits::One;

use super::atoms::{Atom, Part};
use super::plain::{self, DECIMAL, EQUALS, Functions, Habit, Notes, Writer, lone_name};
use crate::kernel::claim::{Condition, Decomposition, Formula, Statement, Term};
use crate::spec::print::Names;
use crate::spec::token::{Bracket, Kind};

/// As many as a decomposition may have.
const MAX_TERMS: usize = 8;

/// One equality of a chain `a = b = c`.
#[derive(Debug)]
pub struct Link {
    pub left: String,
    pub right: String,
    /// The same as a `decomposition`, if one side is a fraction and the other a sum of unit fractions.
    pub decomposition: Option<String>,
    /// Whether each denominator is one name, as in the statement of a problem.
    pub only_unknowns: bool,
    pub notes: Notes,
}

/// The chains of `=` in a clause, each as its sides. `0 < a = b` has one.
fn chains(clause: &[Atom]) -> impl Iterator<Item = Vec<&[Atom]>> {
    // Without a modulus, `≡` says "identically equal".
    let modular = clause.iter().any(Atom::is_modulus);
    let equals =
        move |atom: &Atom| atom.is(&EQUALS) || (!modular && atom.is(&Kind::Congruent { negated: false }));
    let runs = clause
        .split(move |atom| atom.relates() && !equals(atom))
        .filter(|run| !run.iter().any(Atom::is_modulus));
    runs.map(move |run| run.split(equals).collect::<Vec<_>>()).filter(|sides| has_unit_fractions(sides))
}

pub fn is_equation(clause: &[Atom]) -> bool {
    chains(clause).next().is_some()
}

/// One side has two unit fractions, or it has one and another side has a fraction too.
fn has_unit_fractions(sides: &[&[Atom]]) -> bool {
    let counts: Vec<_> = sides.iter().map(|side| fractions(side)).collect();
    let with_fractions = counts.iter().filter(|(all, _)| *all > 0).count();
    sides.len() > 1 && counts.iter().any(|&(_, units)| units >= 2 || (units == 1 && with_fractions >= 2))
}

/// How many fractions the side has, and how many of them are unit fractions.
pub fn fractions(side: &[Atom]) -> (usize, usize) {
    let is_one = |atoms: &[Atom]| match atoms {
        [Atom { part: Part::Bracket(_, inner), .. }] => {
            matches!(&inner[..], [Atom { part: Part::Number(n), .. }] if n == "1")
        }
        other => matches!(other, [Atom { part: Part::Number(n), .. }] if n == "1"),
    };
    let count = |(i, atom): (usize, &Atom)| match &atom.part {
        Part::Fraction(top, _) => (1, usize::from(is_one(top))),
        Part::Sign(Kind::Slash, _) => (1, usize::from(is_one(&side[i.saturating_sub(1)..i]))),
        Part::Power(exponent)
            if exponent.first().is_some_and(|sign| sign.is(&Kind::Minus)) && is_one(&exponent[1..]) =>
        {
            (1, 1)
        }
        // A command of a package that was not read, so that its equation is at least listed.
        Part::Unknown(name) if name.contains("frac") => (1, 1),
        Part::Bracket(_, inner) => fractions(inner),
        _ => (0, 0),
    };
    side.iter().enumerate().map(count).fold((0, 0), |sum, next| (sum.0 + next.0, sum.1 + next.1))
}

struct Side {
    text: String,
    formula: Formula,
    notes: Notes,
}

/// A link from the chain's fraction to each other side, or the reason why a side has none.
pub fn links(
    clause: &[Atom],
    functions: &Functions,
    sentence: usize,
    habit: Habit,
) -> Vec<Result<Link, String>> {
    let unnumbered = if habit == Habit::Usual { without_number(clause) } else { clause };
    let writer = || {
        let mut writer = Writer::new(functions, sentence);
        writer.habit = habit;
        if unnumbered.len() < clause.len() {
            writer.notes.guesses.insert("A bracket at its edge is read as the equation's number.");
        }
        writer
    };
    let mut changed = false;
    let upper = with_sign(unnumbered, true, &mut changed);
    let lower = changed.then(|| with_sign(unnumbered, false, &mut changed));
    let mut links = Vec::new();
    for mut chain in chains(&upper).chain(lower.iter().flat_map(|lower| chains(lower))) {
        if chain.iter().filter(|side| lone_name(side).is_none()).count() >= 2 {
            // In `S = 1/2 + 1/3 = 5/6`, the first equality only gives a name.
            chain.retain(|side| lone_name(side).is_none());
        }
        let mut sides = Vec::new();
        for atoms in chain {
            match side(atoms, writer()) {
                Ok(side) => sides.push(side),
                Err(reason) => links.push(Err(reason)),
            }
        }
        let rank = |i: &usize| match &sides[*i].formula {
            Formula::Quotient(top, _) if matches!(**top, Formula::Number(_) | Formula::Variable(_)) => 0,
            Formula::Quotient(..) | Formula::Number(_) => 1,
            _ => 2,
        };
        if let Some(anchor) = (0..sides.len()).min_by_key(rank) {
            let anchor = sides.remove(anchor);
            links.extend(sides.iter().map(|other| link(&anchor, other)));
        }
    }
    links
}

/// `(2)`, `[2]`, `(2.1)`, `(3a)`, `(*)` or `(ii)`.
fn is_number(atom: &Atom) -> bool {
    let Part::Bracket(Bracket::Round | Bracket::Square, inner) = &atom.part else { return false };
    match inner.iter().map(|atom| &atom.part).collect::<Vec<_>>()[..] {
        [Part::Number(_) | Part::Sign(Kind::Times, _)] | [Part::Number(_), Part::Dot, Part::Number(_)] => {
            true
        }
        [Part::Number(_), Part::Name(letter)] => "abc".contains(letter.as_str()),
        ref parts => parts.iter().all(|part| matches!(part, Part::Name(name) if name == "i" || name == "v")),
    }
}

/// Drops a number that is typed into the formula: `(ii)` or `2)` before it, `... (2.1)` or `- - (2)` after it.
fn without_number(mut clause: &[Atom]) -> &[Atom] {
    let is_fraction = |atom: &Atom| fractions(std::slice::from_ref(atom)).0 > 0 && atom.is_operand();
    let is_leader = |atom: &Atom| match &atom.part {
        Part::Unknown(name) => name.contains("dots") || name == "…",
        other => matches!(other, Part::Dot),
    };
    clause = match clause {
        [number, rest @ ..] if is_number(number) && rest.first().is_some_and(is_fraction) => rest,
        [_, close, rest @ ..] if close.is(&Kind::Close(Bracket::Round)) => rest,
        other => other,
    };
    let Some((_, rest)) = clause.split_last().filter(|(last, _)| is_number(last)) else { return clause };
    let dashes = rest.iter().rev().take_while(|atom| atom.is(&Kind::Minus)).count();
    let rest = if dashes > 1 { &rest[..rest.len() - dashes] } else { rest };
    let end = rest.iter().rposition(|atom| !is_leader(atom)).filter(|&end| is_fraction(&rest[end]));
    end.map_or(clause, |end| &rest[..=end])
}

/// The atoms with the upper or the lower sign of each `±` and `∓`.
fn with_sign(atoms: &[Atom], upper: bool, changed: &mut bool) -> Vec<Atom> {
    let signed = |atom: &Atom| {
        let reversed = matches!(&atom.part, Part::Unknown(name) if name == "\\mp" || name == "∓");
        let mut inside = |inner: &[Atom]| with_sign(inner, upper, changed);
        let part = match &atom.part {
            Part::Fraction(top, bottom) => Part::Fraction(inside(top), inside(bottom)),
            Part::Bracket(bracket, inner) => Part::Bracket(*bracket, inside(inner)),
            _ if reversed || atom.is(&Kind::PlusMinus) => {
                *changed = true;
                if upper == reversed {
                    Part::Sign(Kind::Minus, "-".to_owned())
                } else {
                    Part::Sign(Kind::Plus, "+".to_owned())
                }
            }
            other => other.clone(),
        };
        Atom { part, at: atom.at }
    };
    atoms.iter().map(signed).collect()
}

fn side(atoms: &[Atom], mut writer: Writer) -> Result<Side, String> {
    if atoms.is_empty() {
        return Err("one side of it is missing, or stands in another display".to_owned());
    }
    if matches!(
        atoms,
        [
            Atom { part: Part::Number(_), .. },
            Atom { part: Part::Dot, .. },
            Atom { part: Part::Number(_), .. }
        ]
    ) {
        return Err(DECIMAL.to_owned());
    }
    if atoms.last().is_some_and(|last| matches!(last.sign(), Some(Kind::Plus | Kind::Minus | Kind::Slash))) {
        return Err("it breaks off after a sign".to_owned());
    }
    let text = writer.formula(atoms)?;
    let (formula, ..) = equality(&text, "0")?;
    Ok(Side { text, formula, notes: writer.notes })
}

fn equality(left: &str, right: &str) -> Result<(Formula, Formula, Names), String> {
    let claim = plain::parsed(&format!("( {left} ) = ( {right} )"))?;
    match &claim.statement {
        Statement::Holds { show, .. } if let [Condition::Compare(left, links)] = &show[..] => {
            Ok((left.clone(), links[0].1.clone(), Names::of(&claim)))
        }
        _ => Err("it is not an equation".to_owned()),
    }
}

fn link(left: &Side, right: &Side) -> Result<Link, String> {
    let (fraction, sum, names) = equality(&left.text, &right.text)?;
    let fraction = match fraction {
        // With a formula on top, as in `(b - a)/(ab)`, it is a step of algebra, which says nothing of signs.
        Formula::Quotient(r, a) if !matches!(*r, Formula::Sum(_)) => {
            Some((Formula::clone(&r), Formula::clone(&a)))
        }
        whole @ Formula::Number(_) => Some((whole, Formula::number(1))),
        _ => None,
    };
    let units = unit_fractions(&sum);
    let unknown = |unit: &Unit| matches!(unit.factors[..], [Formula::Variable(_)]);
    let only_unknowns = units.as_ref().is_some_and(|units| units.iter().all(unknown));
    let decomposition = fraction.zip(units).map(|((r, a), units)| {
        let terms = units.into_iter().map(Unit::into_term).collect();
        names.decomposition(&Decomposition { r, a, terms, distinct: false, odd: false })
    });
    let mut notes = left.notes.clone();
    notes.guesses.extend(&right.notes.guesses);
    notes.functions.extend(right.notes.functions.clone());
    Ok(Link { left: left.text.clone(), right: right.text.clone(), decomposition, only_unknowns, notes })
}

/// Plus or minus the reciprocal of a product.
#[derive(Clone, Default)]
struct Unit {
    subtracted: bool,
    factors: Vec<Formula>,
}

impl Unit {
    fn times(&self, other: &Self) -> Self {
        Self {
            subtracted: self.subtracted != other.subtracted,
            factors: [&self.factors[..], &other.factors].concat(),
        }
    }

    fn into_term(self) -> Term {
        Term { subtracted: self.subtracted, value: Formula::number(1).over(Formula::Product(self.factors)) }
    }
}

/// The formula as a sum of unit fractions, with any factor in front of a sum multiplied in.
fn unit_fractions(formula: &Formula) -> Option<Vec<Unit>> {
    let scaled =
        |inner: &Formula, by: Unit| Some(unit_fractions(inner)?.iter().map(|unit| unit.times(&by)).collect());
    let over = |divisor: &Formula| match divisor {
        Formula::Product(factors) => Unit { subtracted: false, factors: factors.clone() },
        other => Unit { subtracted: false, factors: vec![other.clone()] },
    };
    let units: Vec<Unit> = match formula {
        Formula::Number(n) if n.is_one() => vec![Unit::default()],
        Formula::Negate(inner) => scaled(inner, Unit { subtracted: true, factors: Vec::new() })?,
        Formula::Quotient(top, bottom) => scaled(top, over(bottom))?,
        Formula::Power(base, -1) => vec![over(base)],
        Formula::Sum(parts) => parts.iter().map(unit_fractions).collect::<Option<Vec<_>>>()?.concat(),
        Formula::Product(factors) => factors.iter().try_fold(vec![Unit::default()], |product, factor| {
            let units = unit_fractions(factor).filter(|units| units.len() * product.len() <= MAX_TERMS)?;
            Some(product.iter().flat_map(|a| units.iter().map(|b| a.times(b))).collect())
        })?,
        _ => return None,
    };
    (units.len() <= MAX_TERMS).then_some(units)
}
