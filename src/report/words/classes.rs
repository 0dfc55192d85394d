//! A covering as the table that a paper prints: a row for each class, such as `3j + 2`, with its
//! denominators `j + 1`, `2(3j + 2)(j + 1)` and so on, and the family that gives them.

use std::collections::{BTreeMap, BTreeSet};

use super::cleared::factored_at;
use super::covering::{cited, parameters, table, witness};
use crate::algebra::multivariate::Algebra;
use crate::kernel::claim::{Claim, Formula, Term};
use crate::kernel::poly::Poly;
use crate::kernel::shape::Shape;
use crate::report::math::{Math, PrintScope};
use crate::report::model::{Block, Text, paragraph, say};
use crate::spec::build::{product, signed};
use crate::text::{counted, grouped};
use crate::verify::{Outcome, ResidueTable, RowKind};

const MOST_ROWS: usize = 200;
/// Where the program chose the families and they fall short, the widest classes show enough.
const MOST_INCIDENTAL: usize = 12;
const MOST_SINGLES: usize = 30;

/// Values of the claim's variable that one family gives. Each polynomial is in the index `k >= 0`.
struct FamilyRow {
    values: Poly,
    family: usize,
    point: Vec<Poly>,
    multiplier: Poly,
    /// The row is all of its family, so it need not say where in the family it lies.
    is_entire_family: bool,
}

pub fn classes(outcome: &Outcome, scope: &PrintScope) -> Option<Block> {
    let table = table(outcome)?;
    let mut rows = progressions(outcome, table);
    rows.sort_by_cached_key(|row| Vec::from_iter(row.values.terms().iter().map(|(_, c)| c.clone())));
    let mut body = if rows.is_empty() { Vec::new() } else { printed(outcome, &rows, scope) };
    body.extend(singles(outcome, table, scope));
    (!body.is_empty()).then(|| Block::Section("Classes".to_owned(), body))
}

/// The proof splits into many more cases than a paper lists. So a family that gives one whole class
/// has one row, in place of the cases that fall to it.
fn progressions(outcome: &Outcome, table: &ResidueTable) -> Vec<FamilyRow> {
    let (mut rows, mut own_classes, mut used) = (Vec::new(), BTreeMap::new(), BTreeSet::new());
    for row in &table.rows {
        let RowKind::Taken { family, first, point, multiplier } = &row.kind else { continue };
        let own = own_classes.entry(*family).or_insert_with(|| own_class(outcome, *family));
        if own.is_some() && multiplier.is_one() {
            used.insert(*family);
        } else {
            let values = Poly::variable(0).scaled(&row.class.modulus).plus(first.clone());
            rows.push(FamilyRow {
                values,
                family: *family,
                point: point.clone(),
                multiplier: multiplier.clone(),
                is_entire_family: false,
            });
        }
    }
    rows.extend(own_classes.into_values().flatten().filter(|own| used.contains(&own.family)));
    rows
}

/// For a family such as `4/(3k - 1)` for all `k >= 1`, with no hypothesis, cited for `4/a`.
fn own_class(outcome: &Outcome, family: usize) -> Option<FamilyRow> {
    let covering = outcome.spec.claim.covering().filter(|covering| covering.a == Formula::Variable(0))?;
    let claim = outcome
        .cited
        .get(family)?
        .0
        .claim
        .as_family(covering.shape)
        .filter(|claim| claim.given.is_empty())?;
    let ([variable], decomposition) = (&claim.variables[..], claim.decomposition()?) else { return None };
    let is_plain =
        variable.upper.is_none() && matches!(covering.r, Formula::Number(_)) && decomposition.r == covering.r;
    let point = vec![Poly::variable(0).plus(variable.lower.clone().filter(|_| is_plain)?)];
    let one = Poly::constant(1);
    let values = factored_at(&claim, &decomposition.a, &point, &one)?.1.filter(|a| a.degree() == 1)?;
    let is_polynomial = |term: &Term| factored_at(&claim, &term.denominator(), &point, &one).is_some();
    let is_entire_family = decomposition.terms.iter().all(is_polynomial);
    Some(FamilyRow { values, family, point, multiplier: one, is_entire_family })
}

fn printed(outcome: &Outcome, rows: &[FamilyRow], scope: &PrintScope) -> Vec<Block> {
    let Some(covering) = outcome.spec.claim.covering() else { return Vec::new() };
    let free = |name: &&str| {
        !scope.has(name) && outcome.cited.iter().all(|(family, _)| !PrintScope::of(&family.claim).has(name))
    };
    let mut index = PrintScope::default();
    let k = index.fresh(&[["k", "j", "t", "w"].into_iter().find(free).unwrap_or("ι")]);
    let is_plain = covering.shape == Shape::PLAIN;
    let is_incidental = outcome.spec.using.is_empty() && outcome.theorem().is_none();
    let most = if is_incidental { MOST_INCIDENTAL } else { MOST_ROWS };
    let cells = |row: &FamilyRow| {
        let times = (!row.multiplier.is_one()).then(|| index.poly(&row.multiplier));
        let point = parameters(outcome, row.family, row.point.iter().map(|value| index.poly(value)), times);
        let point = (!row.is_entire_family && !point.0.is_empty()).then(|| say![" at ", point]);
        let family = say![cited(outcome, row.family), point];
        let denominators = denominators(&outcome.cited[row.family].0.claim, row, is_plain, &index);
        let denominators = if is_plain { denominators } else { vec![Math::list(denominators)] };
        [index.poly(&row.values)].into_iter().chain(denominators).map(Text::from).chain([family]).collect()
    };
    let mut named = scope.clone();
    let letters = [["b", "B"], ["c", "C"], ["d", "D"]].map(|letters| named.fresh(&letters));

    let (sum, titles): (Text, Vec<Text>) = if is_plain {
        let units =
            Formula::Sum(letters.iter().map(|letter| Formula::number(1).over(letter.clone())).collect());
        let equation = named.fraction(covering).equals(named.formula(&units));
        (equation.into(), letters.iter().map(|letter| named.formula(letter).into()).collect())
    } else {
        let padded = " as a sum with these denominators; where there are too few, the largest is split";
        (say![scope.fraction(covering), padded], vec!["denominators".into()])
    };
    let range = index.formula(&k).at_least(Math::integer(&0.into()));
    let cut =
        (rows.len() > most).then(|| format!(". These are the first {most} of {} rows", grouped(rows.len())));
    let head = [scope.variable(0).into()].into_iter().chain(titles).chain(["family".into()]).collect();
    vec![
        paragraph!["In each row and for every ", range, ", we have ", sum, cut, ":"],
        Block::Table { head, rows: rows.iter().take(most).map(cells).collect() },
    ]
}

/// Where they are no polynomials in the index, they are as the family writes them, at the row's point.
fn denominators(family: &Claim, row: &FamilyRow, pads: bool, index: &PrintScope) -> Vec<Math> {
    let terms = family.decomposition().map_or(&[][..], |decomposition| &decomposition.terms);
    // To have three terms, 1/d is 1/(2d) + 1/(2d), or three times 1/(3d).
    let copies = |i: usize| if pads && i + 1 == terms.len() { 4usize.saturating_sub(terms.len()) } else { 1 };
    let each = terms.iter().enumerate().flat_map(|(i, term)| {
        let times = row.multiplier.scaled(&copies(i).into());

        let shown = match factored_at(family, &term.denominator(), &row.point, &times) {
            Some((factored, _)) => index.formula(&signed(term.subtracted, factored)),
            None => {
                let mut own = PrintScope::of(family);
                let scale = (!row.multiplier.is_one()).then(|| own.fresh(&["scale"]));
                let factors = [Formula::number(copies(i)), term.denominator()].into_iter().chain(scale);
                own.formula(&signed(term.subtracted, product(factors)))
            }
        };
        std::iter::repeat_n(shown, copies(i))
    });
    each.collect()
}

fn singles(outcome: &Outcome, table: &ResidueTable, scope: &PrintScope) -> Vec<Block> {
    if table.singles.is_empty() {
        return Vec::new();
    }
    let shown = table.singles.iter().take(MOST_SINGLES);
    let rows = shown.map(|(value, found)| vec![Math::integer(value).into(), witness(outcome, found)]);
    let values = counted(table.singles.len(), "value is settled by itself", "values are settled one by one");
    let cut = (table.singles.len() > MOST_SINGLES).then(|| format!("; these are the first {MOST_SINGLES}"));
    let head = vec![scope.variable(0).into(), "given by".into()];
    vec![paragraph![values, cut, ":"], Block::Table { head, rows: rows.collect() }]
}
