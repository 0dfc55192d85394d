//! Reads each passage of a paper into hypotheses, definitions and claims, from its words alone.
//!
//! "Let n = 4k + 3. Then 4/n = ..., and n is admissible" is a [`Enunciation`] with one [`Sequent`], and with
//! "n is admissible" among what it omits.

mod cells;
mod claims;
mod closing;
mod context;
mod mood;
mod paper;
mod parts;
mod passage;
mod scope;
mod sentence;
mod sequent;
mod statement;
mod table;
mod units;
mod variant;

use claims::ClaimCollector;
use paper::Paper;
pub use scope::{Assumption, Assumptions};
pub use statement::{Enunciation, Passed, Sequent, Tabulated};

use super::document::{Manuscript, Passage, Role};
use super::grammar::{SentenceParser, UnitEquation, lexicon};
use super::logic::{FreeNames, Prop};
use scope::Life;

const MAX_STATEMENTS: usize = 5_000;

pub fn read(document: &Manuscript) -> (Vec<Enunciation>, Vec<Passed>) {
    let mut paper = Paper::new(document);
    for (index, passage) in document.passages.iter().enumerate() {
        if paper.statements.len() >= MAX_STATEMENTS || paper.is_spent() {
            let (title, omits) = (
                "The rest of the paper".to_owned(),
                vec!["The paper is too long; it was read up to here.".to_owned()],
            );
            paper.statements.push(Enunciation { title, omits, ..Enunciation::new(index, passage) });
            break;
        }
        if paper.notation.problem.is_none() && passage.role != Role::Text {
            paper.notation.problem = named_problem(document);
        }
        read_passage(&mut paper, index, passage);
    }
    (paper.statements, paper.passed)
}

/// The equation of a paper that only names it, and prints none before its first statement.
fn named_problem(document: &Manuscript) -> Option<UnitEquation> {
    let words = document.passages.iter().take(5).flat_map(|passage| passage.tokens.iter().take(500));
    words.into_iter().find_map(|token| token.is_word("straus").then(|| UnitEquation::classical(4)))
}

/// The statement that a proof belongs to.
fn proved(paper: &Paper, proof: &Passage) -> Option<usize> {
    let nothing = FreeNames::new();
    let mut parser = SentenceParser::new(&proof.subtitle, paper.document, &paper.notation, &nothing);
    while parser.peek().is_some() {
        match parser.citation() {
            Some(index) => return Some(index),
            None => parser.at += 1,
        }
    }
    paper.last_statement
}

fn read_passage<'a>(paper: &mut Paper<'a>, index: usize, passage: &'a Passage) {
    let (role, mut scope, mut statement) =
        (passage.role, Assumptions::default(), Enunciation::new(index, passage));
    let proved = proved(paper, passage).filter(|_| role == Role::Proof);
    if role == Role::Proof {
        let legacy = proved.and_then(|proved| paper.legacies.get(&proved));
        let is_indirect = passage
            .tokens
            .iter()
            .any(|token| lexicon::is_denial(token) || token.is_word("were conversely induction inductive"));
        scope = legacy.map(|legacy| legacy.scope.clone()).unwrap_or_default();
        scope.facts.iter_mut().for_each(|fact| fact.life = Life::Passage);
        if is_indirect
            || legacy.is_none_or(|legacy| legacy.has_cases)
            || scope.facts.iter().any(|fact| matches!(fact.prop, Prop::Or(_)) && fact.prop.names().len() > 1)
        {
            scope.facts = vec![Assumption::unread(Life::Passage, paper.sentences)];
        }
        statement.title = proved.map_or(format!("Proof at line {}", passage.at.line), |proved| {
            format!("Proof of {}", paper.document.passages[proved].title)
        });
    }
    if !matches!(role, Role::Text | Role::Proof | Role::Definition) {
        statement.printed = paper.document.quote(&passage.tokens);
    }
    let units = units::units(&passage.tokens, paper.document);
    let mut reader = ClaimCollector::new(paper, statement, scope);
    reader.take_heading(passage);
    reader.read(&units);
    let ClaimCollector { mut statement, mut legacy, scope, .. } = reader;
    if statement.omits.is_empty() && !legacy.has_cases && role == Role::Theorem {
        legacy.conclusion = statement.sequents.iter().flat_map(|sequent| sequent.claims.clone()).collect();
    }
    match role {
        Role::Proof => {
            if let Some(theorem) =
                paper.statements.iter_mut().rfind(|theorem| Some(theorem.passage) == proved)
            {
                theorem.cites.extend(&statement.cites)
            }
        }
        Role::Text | Role::Definition | Role::Remark => {
            paper.context.keep(&scope, index, passage.section, role == Role::Definition, legacy.has_findings)
        }
        _ => {}
    }
    if role == Role::Theorem {
        paper.last_statement = Some(index);
    }
    if !matches!(role, Role::Proof | Role::Text) || !legacy.results.is_empty() {
        paper.stored += scope.facts.iter().map(|fact| fact.prop.size() + 10).sum::<usize>();
        legacy.scope = scope;
        paper.legacies.insert(index, legacy);
    }
    let is_announced = !matches!(role, Role::Text | Role::Proof | Role::Definition);
    if statement.sequents.is_empty() {
        statement.omits.truncate(3);
    }
    if is_announced || !statement.sequents.is_empty() || !statement.omits.is_empty() {
        paper.statements.push(statement);
    }
}
