//! What the columns of a table stand for, and what one row says.
//!
//! Under the heads `class of n` and `x`, the cells `3 mod 4` and `(n + 1)/4` are a hypothesis and a definition.

use crate::import::document::{Boundary, TextKind, TextToken};
use crate::import::grammar::{Notation, SentenceParser, UnitEquation, lexicon};
use crate::import::logic::{Op, PaperTerm, Prop};

#[derive(Clone, Debug, PartialEq)]
pub enum ColumnMeaning {
    /// One formula, or one for each entry of a cell.
    Terms(Vec<PaperTerm>),
    /// `n mod 12`.
    Residue(PaperTerm, PaperTerm),
    /// Classes of the paper's variable.
    Class,
    Modulus,
    Solution,
    /// The number of solutions, up to their order.
    Count,
    /// The denominators for which there is no solution.
    Exceptions,
    /// Names that share a value: `y = z`.
    Same(Vec<PaperTerm>),
    /// Its cells must speak for themselves.
    Other,
    /// Where a row comes from, or what it is called.
    Remark,
}

#[derive(Default)]
pub struct RowClaims {
    /// What the cells give: definitions and hypotheses.
    pub given: Vec<Prop>,
    pub claims: Vec<Prop>,
    /// That the paper's variable is none of the values at which the claim fails.
    pub except: Option<Prop>,
    /// Columns, counted from 0, whose cell was not read.
    pub unread: Vec<usize>,
    pub guesses: Vec<&'static str>,
}

pub fn split(tokens: &[TextToken]) -> Vec<Vec<&[TextToken]>> {
    let rows = tokens
        .split(|token| token.is_mark(Boundary::Row))
        .filter(|row| row.iter().any(|token| token.mark().is_none()));
    let mut rows: Vec<Vec<&[TextToken]>> =
        rows.map(|row| row.split(|token| token.is_mark(Boundary::Cell)).take(100).collect()).collect();
    while rows.iter().all(|row| row.last().is_some_and(|last| last.is_empty())) && !rows.is_empty() {
        rows.iter_mut().for_each(|row| row.truncate(row.len() - 1));
    }
    rows
}

pub fn column<'a>(
    parser: &mut SentenceParser<'a>,
    head: &'a [TextToken],
    notation: &Notation,
) -> ColumnMeaning {
    let has = |list: &str| head.iter().any(|token| token.is_word(list));
    let words = head
        .iter()
        .take_while(|token| token.word().is_some() && !token.is_word("mod gcd lcm min max"))
        .count();
    let is_count =
        has("number count total least smallest largest time") || head.iter().any(|token| token.is('#'));
    let formula = &head[words..];
    let residue = |p: &mut SentenceParser| Some((p.term().filter(|_| p.eat("≡? …?"))?, p.modulus()?));
    let subject = notation.problem.as_ref().map(|problem| problem.denominator.clone());
    let terms = |p: &mut SentenceParser| {
        p.terms().filter(|terms| p.eat("≡|=?") && !terms.iter().all(PaperTerm::is_constant))
    };
    let same = |p: &mut SentenceParser| {
        let mut names = vec![PaperTerm::Name(p.name()?)];
        while p.sign('=') {
            names.push(PaperTerm::Name(p.name()?));
        }
        Some(names).filter(|names| names.len() > 1)
    };
    let is_bare = |list: &str| !head.is_empty() && head.iter().all(|token| token.is_word(list));
    let place = ["first", "second", "third"]
        .iter()
        .position(|word| has(word) && is_bare(&format!("{word} denominator")));
    if has("time seconds ms memory runtime") {
        ColumnMeaning::Remark
    } else if has("solutions representations")
        && (is_count || words < head.len())
        && head
            .iter()
            .all(|token| token.is_word("number no of solutions representations") || token.is_any("#."))
    {
        ColumnMeaning::Count
    } else if is_bare("exceptions exceptional values failures") && !is_bare("values") {
        ColumnMeaning::Exceptions
    } else if let Some(names) = parser.elsewhere(head, same) {
        ColumnMeaning::Same(names)
    } else if let Some(unknown) = place.and_then(|place| notation.problem.as_ref()?.unknowns.get(place)) {
        ColumnMeaning::Terms(vec![unknown.into()])
    } else if let Some(subject) = subject.clone().filter(|_| is_bare("prime number integer input")) {
        ColumnMeaning::Terms(vec![subject])
    } else if is_count {
        ColumnMeaning::Other
    } else if let Some((value, modulus)) = parser
        .elsewhere(formula, residue)
        .or_else(|| subject.zip(parser.elsewhere(formula, SentenceParser::modulus)))
    {
        ColumnMeaning::Residue(value, modulus)
    } else if let Some(terms) = parser.elsewhere(formula, terms) {
        ColumnMeaning::Terms(terms.iter().flat_map(PaperTerm::entries).collect())
    } else if has("class classes residue residues congruence progression form") {
        ColumnMeaning::Class
    } else if has("modulus mod") {
        ColumnMeaning::Modulus
    } else if has(&lexicon::SOLUTIONS.replace('|', " "))
        || has("triple triples denominators")
        || notation.solution_nouns.iter().any(|noun| has(noun))
    {
        ColumnMeaning::Solution
    } else if let Some(name) = head.iter().find_map(|token| notation.nouns.get(&token.word()?.to_lowercase()))
    {
        ColumnMeaning::Terms(vec![name.into()])
    } else if has(
        "source reference ref remark remarks comment comments note notes name label method type by from lemma theorem row no",
    ) {
        ColumnMeaning::Remark
    } else {
        ColumnMeaning::Other
    }
}

pub fn row<'a>(
    parser: &mut SentenceParser<'a>,
    columns: &[ColumnMeaning],
    cells: &[&'a [TextToken]],
    notation: &Notation,
) -> RowClaims {
    let (mut row, problem) = (RowClaims::default(), notation.problem.as_ref());
    let subject = problem.map_or(PaperTerm::Name("n".to_owned()), |problem| problem.denominator.clone());
    let (mut fraction, mut sums, mut triple, mut residues, mut modulus) =
        (None, Vec::new(), None, None, None);
    parser.guesses.clear();
    for (i, (column, &cell)) in columns.iter().zip(cells).enumerate() {
        if *column == ColumnMeaning::Remark
            || cell.iter().all(|token| token.is_any(",-.") || token.mark().is_some())
        {
            continue;
        }
        let is_numeral = |token: &TextToken| {
            matches!(token.kind, TextKind::Name(letter) if letter.is_ascii_uppercase())
                || token.is_word("I II III IV")
        };
        if matches!(column, ColumnMeaning::Class | ColumnMeaning::Other) && cell.iter().all(is_numeral) {
            continue;
        }
        let about = match column {
            ColumnMeaning::Terms(terms) if terms.len() == 1 => terms[0].clone(),
            _ => subject.clone(),
        };
        let values = parser
            .elsewhere(cell, SentenceParser::terms)
            .map(|terms| terms.iter().flat_map(PaperTerm::entries).collect::<Vec<_>>());
        let is_sum = |term: &PaperTerm| term.unit_fractions().is_some_and(|all| all.len() > 1);
        match (column, values.as_deref()) {
            (ColumnMeaning::Residue(value, modulus), Some(all)) => {
                row.given.push(Prop::Congruent(value.clone(), all.to_vec(), modulus.clone()))
            }
            (ColumnMeaning::Same(names), Some([value])) => {
                row.given.extend(names.iter().map(|name| Prop::equal(name.clone(), value.clone())))
            }
            (ColumnMeaning::Count, Some([count])) => {
                match problem.and_then(|problem| problem.number_of_solutions(None)) {
                    Some(number) => {
                        parser.guess("Solutions are taken to be counted up to their order.");
                        row.claims.push(Prop::equal(number, count.clone()));
                    }
                    None => row.unread.push(i),
                }
            }
            (ColumnMeaning::Exceptions, Some(all)) if all.iter().all(PaperTerm::is_constant) => {
                row.except = Some(Prop::each(all, |value| Prop::equal(subject.clone(), value).negated()))
            }
            (ColumnMeaning::Exceptions, None) if matches!(cell, [only] if only.is_word("none")) => {
                row.except = Some(Prop::And(Vec::new()))
            }
            (ColumnMeaning::Modulus, Some([value])) => modulus = Some(value.clone()),
            (ColumnMeaning::Class, Some(all)) if all.iter().all(PaperTerm::is_constant) => {
                residues = Some((i, all.to_vec()))
            }
            (ColumnMeaning::Class, Some([form])) => {
                row.given.push(Prop::equal(subject.clone(), form.clone()))
            }
            (ColumnMeaning::Terms(heads), Some([sum])) if is_sum(sum) && heads[0].name().is_none() => {
                row.claims.push(Prop::equal(heads[0].clone(), sum.clone()))
            }
            (ColumnMeaning::Terms(heads), Some(all)) if heads.len() == all.len() => {
                for (head, value) in heads.iter().zip(all).filter(|(head, value)| head != value) {
                    // A column y/n gives y.
                    let unknowns = problem.map(UnitEquation::unknown_terms).unwrap_or_default();
                    let is_given = |name: &PaperTerm| {
                        columns
                            .iter()
                            .any(|column| matches!(column, ColumnMeaning::Terms(all) if all.contains(name)))
                    };
                    let prop =
                        match head.fraction().filter(|(top, _)| unknowns.contains(top) && !is_given(top)) {
                            Some((top, bottom)) => {
                                Prop::equal(top.clone(), value.clone().join(Op::Times, bottom.clone()))
                            }
                            None => Prop::equal(head.clone(), value.clone()),
                        };
                    if prop.definition().is_some() { row.given.push(prop) } else { row.claims.push(prop) }
                }
            }
            (_, Some([sum])) if is_sum(sum) => sums.push(sum.clone()),
            (ColumnMeaning::Other, Some([value])) if value.fraction().is_some() => {
                fraction = Some(value.clone())
            }
            (ColumnMeaning::Solution | ColumnMeaning::Other, Some(all)) if all.len() > 1 => {
                triple = Some((i, all.to_vec()))
            }
            (_, terms) => {
                if terms.is_none()
                    && let Some(prop) = said(parser, cell, &about)
                {
                    let (claims, given): (Vec<_>, Vec<_>) =
                        prop.conjuncts().into_iter().partition(Prop::is_about_unit_fractions);
                    row.claims.extend(claims);
                    row.given.extend(given);
                } else if cell.iter().any(|token| token.is_mathematics() || lexicon::is_weighty(token)) {
                    row.unread.push(i)
                }
            }
        }
    }
    match (residues, modulus) {
        (Some((_, all)), Some(modulus)) => row.given.push(Prop::Congruent(subject, all, modulus)),
        (Some((i, _)), None) => row.unread.push(i),
        _ => {}
    }
    if let (Some(problem), Some(_)) = (problem, &row.except) {
        // The row's one number is the numerator, whatever the paper's equation has.
        let only = row.given.first().filter(|_| row.given.len() == 1).and_then(Prop::definition);
        let numerator = only.map_or(problem.numerator.clone(), |(name, _)| name.into());
        row.claims.push(
            UnitEquation { numerator, ..problem.clone() }
                .solvable(Some(&problem.denominator), Prop::And(Vec::new())),
        );
    }
    let left = fraction.clone().or(problem.map(|problem| problem.fraction(None)));
    match (triple, problem, &left) {
        (Some((_, values)), Some(problem), _)
            if values.len() == problem.unknowns.len() && fraction.is_none() =>
        {
            row.given.extend(
                problem.unknown_terms().into_iter().zip(values).map(|(name, value)| Prop::equal(name, value)),
            )
        }
        (Some((_, values)), _, Some(left)) => {
            row.claims.extend(Prop::decomposition(left.clone(), &values).conjuncts())
        }
        (Some((i, _)), ..) => row.unread.push(i),
        _ => {}
    }
    match left {
        Some(left) => row.claims.extend(sums.into_iter().map(|sum| Prop::equal(left.clone(), sum))),
        None => row.unread.extend(sums.first().map(|_| columns.len() - 1)),
    }
    row.guesses = std::mem::take(&mut parser.guesses);
    row
}

/// A cell that is a clause, or that says something of its column's subject: "odd", "3 mod 4".
fn said<'a>(parser: &mut SentenceParser<'a>, cell: &'a [TextToken], about: &PaperTerm) -> Option<Prop> {
    let clauses = |p: &mut SentenceParser| {
        p.need("if|for?")
            .and_then(|_| p.run(None))
            .map(|all| Prop::all(all.into_iter().map(|clause| clause.into_prop())))
    };
    parser
        .elsewhere(cell, |p| p.complement(std::slice::from_ref(about)))
        .or_else(|| parser.elsewhere(cell, clauses))
}
