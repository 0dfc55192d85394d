//! Reads a table together with the words that introduce it.
//!
//! "Parameters for Theorem 2" over the columns `n`, `a`, `b` claims of each row that it meets the theorem's
//! hypotheses, and that the theorem's formulas give a solution. Rows of numbers become one sequent.

use super::cells::{self, ColumnMeaning, RowClaims};
use super::claims::ClaimCollector;
use super::paper::Legacy;
use super::scope::{Assumption, Assumptions, Life};
use super::statement::{Enunciation, Sequent, Tabulated};
use super::units::{self, Unit};
use crate::import::document::{Boundary, Referent, Role, TextKind, TextToken};
use crate::import::grammar::{Constituent, SentenceParser, SubjectEquation};
use crate::import::logic::{FreeNames, PaperTerm, Prop};

type Cells<'a> = Vec<&'a [TextToken]>;

/// Rows that are each a sequent of their own.
const MAX_FINDINGS: usize = 500;

/// How far back a column's letter may have got its meaning.
const MAX_PASSAGES_BACK: usize = 100;

/// Whether the sentence speaks of a table, whose rows are then its claims.
pub fn is_announced(tokens: &[TextToken], ahead: &[Unit]) -> bool {
    let points_ahead = tokens.iter().any(|token| token.is_word("follows following listed tabulated"))
        || tokens.iter().rev().take(2).any(|token| token.is_word("below"));
    let leads_in =
        matches!(ahead.first(), Some(Unit::Table(_))) && (points_ahead || !tokens[tokens.len() - 1].is('.'));
    let is_line = |pair: &[TextToken]| pair[0].is_word("each every") && pair[1].is_word("line entry");
    leads_in
        || tokens.iter().any(|token| token.is_word("table row rows column columns"))
        || tokens.windows(2).any(is_line)
}

/// What the words around a table say of its rows.
#[derive(Default)]
struct Preamble {
    facts: Vec<Prop>,
    results: Vec<Prop>,
    cited: Vec<usize>,
}

fn preamble<'a>(reader: &mut ClaimCollector<'a, '_>, before: &[Unit<'a>], number: Option<u32>) -> Preamble {
    let document = reader.paper.document;
    let sentences = |units: &[Unit<'a>]| -> Vec<&'a [TextToken]> {
        let since_table = units.iter().rev().take_while(|unit| !matches!(unit, Unit::Table(_))).take(4);
        since_table
            .filter_map(|unit| if let Unit::Sentence(tokens) = unit { Some(*tokens) } else { None })
            .collect()
    };
    let mut words = sentences(before);
    let names_it = |token: &TextToken| matches!(&token.kind, TextKind::Reference(label) if number.is_some() && document.target(label) == number.map(Referent::Table));
    let near =
        &document.passages[reader.index.saturating_sub(3)..document.passages.len().min(reader.index + 3)];
    for passage in
        near.iter().filter(|passage| passage.role == Role::Text && passage.tokens.iter().any(names_it))
    {
        words.extend(
            sentences(&units::units(&passage.tokens, document))
                .into_iter()
                .filter(|tokens| tokens.iter().any(names_it)),
        );
    }
    let previous = reader.index.checked_sub(1).map(|index| &document.passages[index]);
    if let Some(previous) = previous.filter(|previous| {
        words.is_empty()
            && previous.role == Role::Text
            && previous.section == document.passages[reader.index].section
    }) {
        words = sentences(&units::units(&previous.tokens, document));
    }
    let mut preamble = Preamble::default();
    for tokens in words.into_iter().rev() {
        let mut props = Vec::new();
        for part in reader.parse(tokens) {
            match part {
                Constituent::Clause(clause) => props.extend(clause.presumes.into_iter().chain([clause.says])),
                Constituent::Borrow(borrowing) => {
                    preamble.cited.extend(reader.paper.borrowed(&borrowing).map(|(index, _)| index))
                }
                _ => {}
            }
        }
        let nothing = FreeNames::new();
        let mut parser = SentenceParser::new(tokens, document, &reader.paper.notation, &nothing);
        while parser.peek().is_some() {
            if let Some(index) = parser.citation() {
                preamble.cited.push(index);
            } else if parser.next_is(|next| matches!(next.kind, TextKind::Reference(_)))
                && let Some(SubjectEquation::Other(prop)) = parser.equation_reference()
            {
                props.push(prop);
            } else {
                parser.at += 1;
            }
        }
        for prop in Prop::all(props).conjuncts().into_iter().filter(|prop| prop.binds().is_empty()) {
            if prop.is_about_unit_fractions() {
                preamble.results.push(prop)
            } else {
                preamble.facts.push(prop)
            }
        }
    }
    preamble
}

pub fn read<'a>(reader: &mut ClaimCollector<'a, '_>, tokens: &'a [TextToken], before: &[Unit<'a>]) {
    let (document, Some(first)) = (reader.paper.document, tokens.iter().find(|token| token.mark().is_none()))
    else {
        return;
    };
    let caption =
        document.passages[reader.index].tokens.iter().take(2_000).find_map(|token| match token.mark() {
            Some(Boundary::Caption(number)) => Some(*number),
            _ => None,
        });
    let preamble = preamble(reader, before, caption);
    // A theorem that has made its claim, and does not speak of the table, is over.
    let is_after = reader.role == Role::Theorem
        && !reader.statement.sequents.is_empty()
        && matches!(before.last(), Some(Unit::Sentence(last)) if !is_announced(last, &[Unit::Table(tokens)]));
    let preamble = if is_after { Preamble::default() } else { preamble };
    let scope = is_after.then(|| std::mem::take(&mut reader.scope));
    let is_own = is_after || matches!(reader.role, Role::Text | Role::Proof | Role::Definition);
    let outer = std::mem::take(&mut reader.statement.sequents);
    let omits = sequents(reader, tokens, &preamble);
    let sequents = std::mem::replace(&mut reader.statement.sequents, outer);
    if let Some(scope) = scope {
        reader.scope = scope;
    }
    reader.statement.cites.extend(&preamble.cited);
    if !is_own {
        reader.statement.sequents.extend(sequents);
        reader.statement.omits.extend(omits);
    } else if !sequents.is_empty() || tokens.iter().any(TextToken::is_mathematics) {
        let title =
            caption.map_or(format!("Table at line {}", first.at.line), |number| format!("Table {number}"));
        let (printed, cites) = (document.quote(tokens), preamble.cited);
        reader.paper.statements.push(Enunciation {
            role: Role::Example,
            passage: reader.index,
            title,
            at: first.at,
            printed,
            sequents,
            omits,
            cites,
        });
    }
}

/// The heads and the rows, also of a table that lies on its side or has several side by side.
/// `used` are the names that have a meaning in the paper.
fn layout<'a>(
    parser: &mut SentenceParser<'a>,
    tokens: &'a [TextToken],
    used: &FreeNames,
) -> (Cells<'a>, Vec<ColumnMeaning>, Vec<Cells<'a>>) {
    let (mut rows, notation) = (cells::split(tokens), parser.notation);
    // A caption, a head over several columns and a row of dots have no data, and a long table repeats its head.
    let is_dots = |token: &TextToken| token.is_any("…⋮") || token.kind == TextKind::Unknown("\\vdots".into());
    rows.retain(|row| !row.iter().flat_map(|cell| cell.iter()).all(is_dots));
    let is_title = |row: &Cells, next: &Cells| {
        (row.len() < next.len() || row.iter().filter(|cell| cell.is_empty()).count() > 1)
            && next.iter().all(|cell| cell.iter().any(|token| token.number().is_none()))
    };
    while rows.len() > 2 && is_title(&rows[0], &rows[1]) {
        rows.remove(0);
    }
    let kinds = |row: &Cells| row.concat().into_iter().map(|token| token.kind).collect::<Vec<_>>();
    let (head, mut is_first) = (rows.first().map(kinds), true);
    rows.retain(|row| std::mem::take(&mut is_first) || Some(kinds(row)) != head);
    let is_number = |cell: &&[TextToken]| matches!(cell, [only] if only.number().is_some());
    let is_sideways = rows.len() > 1
        && rows[0].len() > 2
        && rows[0][1..].iter().all(is_number)
        && rows.iter().all(|row| row.len() == rows[0].len() && !is_number(&row[0]));
    if is_sideways {
        rows = (0..rows[0].len()).map(|i| rows.iter().map(|row| row[i]).collect()).collect();
    }
    let is_data = |row: &Vec<&[TextToken]>| {
        row.iter().any(|cell| {
            is_number(cell)
                || cell.iter().any(|token| token.is('='))
                    && cell.iter().any(|token| token.is('+'))
                    && row.iter().all(|cell| cell.iter().any(TextToken::is_mathematics))
        })
    };
    let heads = if rows.first().is_none_or(is_data) {
        vec![&tokens[..0]; rows.first().map_or(0, Vec::len)]
    } else {
        rows.remove(0)
    };
    let mut columns: Vec<ColumnMeaning> =
        heads.iter().map(|head| cells::column(parser, head, notation)).collect();
    let repeats = |width: &usize| {
        columns.len().is_multiple_of(*width)
            && matches!(columns[0], ColumnMeaning::Terms(_))
            && columns.chunks(*width).all(|block| block == &columns[..*width])
    };
    if let Some(width) = (2..columns.len()).find(repeats) {
        columns.truncate(width);
        rows = rows
            .iter()
            .flat_map(|row| row.chunks(width).map(<[_]>::to_vec))
            .filter(|row| row.iter().any(|cell| !cell.is_empty()))
            .collect();
    }
    // Columns a, b, c beside n are the unknowns under other letters.
    if let (Some(problem), [ColumnMeaning::Terms(first), rest @ ..]) = (&notation.problem, &mut columns[..]) {
        let is_new = |column: &ColumnMeaning| matches!(column, ColumnMeaning::Terms(terms) if matches!(&terms[..], [PaperTerm::Name(name)] if !used.contains(name) && !problem.unknowns.contains(name)));
        if first[..] == [problem.denominator.clone()]
            && rest.len() == problem.unknowns.len()
            && rest.iter().all(is_new)
        {
            rest.iter_mut()
                .zip(problem.unknown_terms())
                .for_each(|(column, unknown)| *column = ColumnMeaning::Terms(vec![unknown]));
        }
    }
    // An empty first cell goes on with the row above.
    for i in 1..rows.len() {
        if rows[i].first().is_some_and(|cell| cell.is_empty())
            && rows[i].len() == rows[i - 1].len()
            && rows[i][1..].iter().all(|cell| !cell.is_empty())
        {
            rows[i][0] = rows[i - 1][0];
        }
    }
    (heads, columns, rows)
}

/// Keeps the sequents of a table, and gives what it leaves out.
fn sequents<'a>(
    reader: &mut ClaimCollector<'a, '_>,
    tokens: &'a [TextToken],
    preamble: &Preamble,
) -> Vec<String> {
    let (known, paper) = (reader.scope.names(), &*reader.paper);
    let mut parser = SentenceParser::new(tokens, paper.document, &paper.notation, &known);
    let earlier = (reader.index.saturating_sub(MAX_PASSAGES_BACK)..reader.index)
        .filter_map(|index| paper.legacies.get(&index))
        .flat_map(|legacy| legacy.scope.names());
    let introduced = preamble.facts.iter().chain(&preamble.results).flat_map(Prop::names);
    let used = earlier.chain(introduced).chain(known.clone()).collect();
    let (heads, columns, rows) = layout(&mut parser, tokens, &used);
    let (mut omits, mut found) = (Vec::new(), Vec::<Sequent>::new());
    let mut omit = |text: String| {
        if omits.len() < 20 && !omits.contains(&text) {
            omits.push(text);
        }
    };
    for cells in &rows {
        let Some(first) = cells.iter().flat_map(|cell| cell.iter()).next() else { continue };
        let printed = || cells.iter().map(|cell| paper.document.quote(cell)).collect::<Vec<_>>().join(" | ");
        parser.attempts = 0;
        let row = cells::row(&mut parser, &columns, cells, &paper.notation);
        for &i in &row.unread {
            omit(format!(
                "The column {} is not read in full.",
                heads
                    .get(i)
                    .filter(|head| !head.is_empty())
                    .map_or((i + 1).to_string(), |head| paper.excerpt(head))
            ));
        }
        let numbers: Option<Vec<_>> = row
            .given
            .iter()
            .map(|prop| prop.definition().and_then(|(name, value)| Some((name.clone(), value.value()?))))
            .collect();
        let (names, values): (Vec<_>, Vec<_>) =
            numbers.filter(|_| row.claims.is_empty()).unwrap_or_default().into_iter().unzip();
        if let Some(rows) =
            found.iter_mut().filter_map(|sequent| sequent.rows.as_mut()).find(|rows| rows.names == names)
        {
            rows.values.push(values);
            continue;
        }
        let is_hypothesis_lost = !row.unread.is_empty() && names.is_empty();
        let sequent = match () {
            _ if cells.len() != columns.len() && cells.iter().filter(|cell| !cell.is_empty()).count() > 1 => {
                Err("its cells do not match the columns".to_owned())
            }
            _ if found.len() >= MAX_FINDINGS => Err("the table has too many rows of formulas".to_owned()),
            _ => sequent(reader, row, preamble, first, &names, is_hypothesis_lost),
        };
        match sequent {
            Ok(sequent) if names.is_empty() => found.push(Sequent { printed: Some(printed()), ..sequent }),
            Ok(sequent) => found.push(Sequent {
                rows: Some(Tabulated { names, values: vec![values] }),
                printed: Some(paper.document.quote(tokens)),
                ..sequent
            }),
            Err(why) if found.is_empty() => omit(format!("The table is not read: {why}.")),
            Err(why) => omit(format!("The row “{}” is not read: {why}.", printed())),
        }
    }
    found.into_iter().for_each(|sequent| reader.keep(sequent));
    omits
}

/// The statement whose parameters the row gives: one that is cited, or else the last.
fn construction<'r>(
    reader: &'r ClaimCollector,
    preamble: &Preamble,
    scope: &Assumptions,
) -> Option<(&'r Legacy, bool)> {
    let paper = &reader.paper;
    let fits = |legacy: &&Legacy| {
        let parameters = legacy.scope.free(legacy.results.iter().flat_map(Prop::names).collect());
        !parameters.is_empty() && parameters.iter().all(|name| scope.names().contains(name))
    };
    let is_needed = paper.offered_solution(scope).is_none();
    let cited = preamble.cited.iter().filter_map(|index| paper.legacies.get(index)).find(fits);
    let recent = (reader.index.saturating_sub(8)..reader.index)
        .rev()
        .filter_map(|index| paper.legacies.get(&index))
        .filter(|_| is_needed);
    cited.map(|legacy| (legacy, false)).or(recent.into_iter().find(fits).map(|legacy| (legacy, true)))
}

/// `columns` are the names whose values go to a file of rows.
fn sequent(
    reader: &ClaimCollector,
    row: RowClaims,
    preamble: &Preamble,
    first: &TextToken,
    columns: &[String],
    has_unread: bool,
) -> Result<Sequent, String> {
    let (paper, mut scope, mut claims) = (&reader.paper, Assumptions::default(), row.claims);
    let mut guesses: Vec<String> = row.guesses.iter().map(|guess| guess.to_string()).collect();
    let like = Assumption::new(Prop::And(Vec::new()), Life::Passage, paper.sentences);
    row.given.into_iter().for_each(|prop| scope.assume(prop, &like));
    row.except
        .into_iter()
        .for_each(|prop| scope.assume(prop, &Assumption { is_exception: true, ..like.clone() }));
    scope.facts.extend(has_unread.then(|| Assumption::unread(Life::Passage, paper.sentences)));
    let in_row = scope.names();
    let mut facts = preamble.facts.clone();
    facts.extend(
        reader.scope.facts.iter().filter(|_| reader.role != Role::Text).map(|fact| fact.prop.clone()),
    );
    let is_general = |prop: &Prop| {
        prop.definition().is_none_or(|(name, value)| !value.is_constant() || !in_row.contains(name))
    };
    let mut conditions = Vec::new();
    let mut take = |scope: &mut Assumptions, props: Vec<Prop>| {
        for prop in props.into_iter().filter(is_general) {
            if scope.would_define(&prop) { scope.assume(prop, &like) } else { conditions.push(prop) }
        }
    };
    take(&mut scope, facts);
    let mut results = preamble.results.clone();
    if let Some((legacy, is_guess)) =
        construction(reader, preamble, &scope).filter(|_| !claims.iter().any(Prop::is_about_unit_fractions))
    {
        take(&mut scope, legacy.scope.facts.iter().map(|fact| fact.prop.clone()).collect());
        results = legacy.results.clone();
        guesses.extend(
            is_guess.then(|| "The table is taken to list parameters for the statement before it.".to_owned()),
        );
    }
    let is_determined = |prop: &Prop| scope.free(prop.names()).is_subset(&scope.free(in_row.clone()));
    if !claims.iter().any(Prop::is_about_unit_fractions) {
        results.retain(is_determined);
        let has_sum = results.iter().any(Prop::is_about_unit_fractions);
        claims.extend(if has_sum {
            results
        } else {
            paper.offered_solution(&scope).map(Prop::conjuncts).unwrap_or_default()
        });
    }
    // What is said of a number in the row is claimed, and what is said of a variable is assumed.
    let is_fixed = |prop: &Prop| {
        scope.free(prop.names()).is_empty() || (prop.definition().is_some() && is_determined(prop))
    };
    let is_whole = |prop: &Prop| matches!(prop, Prop::Is(PaperTerm::Name(name), "integer") if in_row.contains(name) && scope.formula(name).is_some_and(PaperTerm::has_division));
    let (fixed, assumed): (Vec<_>, Vec<_>) = conditions
        .into_iter()
        .filter(|prop| !prop.names().is_empty() && is_determined(prop))
        .partition(|prop| is_fixed(prop) || is_whole(prop));
    claims.extend(fixed.into_iter().filter(|prop| {
        !matches!(prop, Prop::Is(_, "number"))
            && prop.definition().is_none_or(|(name, value)| scope.formula(name) != Some(value))
    }));
    assumed.into_iter().for_each(|prop| scope.assume(prop, &like));
    if claims.is_empty() {
        return Err("no claim was found for its rows".to_owned());
    }
    guesses.push(
        "What a row claims is taken from the heads of the columns and the words before the table.".to_owned(),
    );
    let setting = paper.setting(reader.index, Role::Example);
    let claims: Vec<Prop> =
        claims.iter().flat_map(|claim| setting.settle(claim, &scope, &mut guesses).conjuncts()).collect();
    let hypotheses = scope.facts.iter().filter(|fact| !fact.defines).map(|fact| &fact.prop);
    let used = scope.closure(claims.iter().chain(hypotheses).flat_map(Prop::names).collect());
    let idle: Vec<&String> =
        in_row.iter().filter(|name| scope.formula(name).is_some() && !used.contains(*name)).collect();
    let is_bare =
        |name: &String| setting.asker.subject == Some(name) && scope.facts.iter().all(|fact| fact.defines);
    if let Some(name) = idle.first().filter(|_| scope.free(used.clone()).iter().any(is_bare)) {
        return Err(format!("the column {name} may be a hypothesis"));
    }
    let mut sequent = setting.sequent(claims, &scope, first.at, guesses)?;
    sequent.omits.extend(idle.iter().map(|name| format!("Nothing was found that the column {name} claims.")));
    sequent.scope.facts.retain(|fact| fact.definition().is_none_or(|(name, _)| !columns.contains(name)));
    Ok(sequent)
}
