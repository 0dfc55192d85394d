//! Phrases between clauses whose part depends on what stands before them.
//!
//! After an identity, "settles" starts its hypothesis, as "for" does. After a hypothesis, "note that" starts a claim.

use super::clause::Clause;
use super::lexicon;
use super::parser::SentenceParser;
use super::reference::{Borrowing, PassageReference};
use super::sentence::{Constituent, Cue, ListRole};
use crate::import::document::{TextKind, TextToken};
use crate::import::logic::Prop;

const SETTLES: &str =
    "settles|covers|handles|solves|treats|resolves|disposes_of|takes_care_of|deals_with|works_for";
const IS_SETTLED: &str =
    "is|are? covered|handled|settled|solved|treated|resolved|disposed_of|dealt_with|taken_care_of by";
pub const ENSURES: &str = "guarantees|guarantee|ensures|ensure|entails|is_sufficient_for|are_sufficient_for|\
    suffices_for|is_enough_for|is_a_sufficient_condition_for that?";
const HYPOTHESES: &str = "hypothesis|hypotheses|assumption|assumptions|given|setup :";
const UNDER_THESE: &str = "under|with these|those|this \
    assumptions|assumption|hypotheses|hypothesis|conditions|condition|definitions|choices";
const ORDERED: &str = "ordering_the_denominators|ordered|arranged|labelled|labeled|chosen|normalised|\
    normalized so_that|such_that|as|by";
const WHICH_HOLDS: &str = "which|this|and_this|and_it holds|is_valid|is_true|works";
const DECOMPOSITION: &str = "the_following|the|this? two_term|three_term? unit_fraction|egyptian_fraction \
    decomposition|expansion|representation|identity";

/// What the sentence has said so far.
#[derive(Clone, Copy)]
struct Said<'c> {
    last: Option<&'c Clause>,
    result: Option<&'c Clause>,
    has_claim: bool,
}

impl SentenceParser<'_> {
    pub fn link(&mut self, before: &[Constituent]) -> Option<Vec<Constituent>> {
        let clauses = || {
            before
                .iter()
                .rev()
                .filter_map(|part| if let Constituent::Clause(clause) = part { Some(clause) } else { None })
        };
        let result = clauses().find(|clause| clause.is_result());
        let has_claim =
            result.is_some() || before.iter().any(|part| matches!(part, Constituent::Cue(Cue::Then)));
        let said = Said { last: clauses().next(), result, has_claim };
        self.attempt(|p| p.echo(said))
            .or_else(|| self.attempt(Self::worded_clause))
            .or_else(|| self.attempt(Self::sufficient_conditions))
            .or_else(|| self.attempt(|p| p.called_a_sum(said.result?)))
            .or_else(|| self.attempt(|p| p.cue(said)).map(|cue| vec![Constituent::Cue(cue)]))
            .or_else(|| self.attempt(|p| p.idle(said)).map(|()| Vec::new()))
    }

    /// Words that take up an earlier claim, or earlier hypotheses.
    fn echo(&mut self, Said { last, result, has_claim }: Said) -> Option<Vec<Constituent>> {
        let again = self
            .attempt(Self::converse)
            .or_else(|| self.attempt(|p| p.likewise(has_claim && last.is_some())))
            .or_else(|| self.attempt(Self::same_conclusion).map(Constituent::Repeat));
        if let Some(part) = again {
            Some(vec![part])
        } else if let Some(clause) = result
            .and_then(|result| self.attempt(|p| p.contrast(result)))
            .or_else(|| self.attempt(|p| p.other_is_not(last?)))
        {
            Some(vec![Constituent::Semicolon, Constituent::Clause(clause)])
        } else if let Some(clause) = last.and_then(|last| self.attempt(|p| p.so_is(last))) {
            Some(vec![Constituent::Cue(Cue::Then), Constituent::Clause(clause)])
        } else if let Some(clause) = last.and_then(|last| self.attempt(|p| p.equality_case(last))) {
            Some(vec![Constituent::Cue(Cue::Then), Constituent::Clause(clause)])
        } else if (has_claim && self.eat("whereas"))
            || last.is_some_and(|last| self.attempt(|p| p.parallel(last)).is_some())
        {
            Some(vec![Constituent::Semicolon])
        } else if self.at == 0
            && self.eat("in either|each|every|both|all of? these|those|the? two|three|four? case|cases")
        {
            Some(vec![Constituent::EachCase])
        } else {
            if let Some(parts) = self.attempt(Self::inside_statement) {
                return Some(parts);
            }
            (self.known.is_empty()
                && (self.eat("for all|every|each|any? such") || self.eat("for|with the same")))
            .then_some(())?;
            self.terms().filter(|names| names.iter().all(|name| name.name().is_some()))?;
            Some(vec![Constituent::Borrow(Borrowing::all(PassageReference::Previous))])
        }
    }

    /// The "and" or "while" before a second claim that has hypotheses of its own.
    fn parallel(&mut self, last: &Clause) -> Option<()> {
        self.need(",? and|while|whereas|but")?;
        let cue = self.tokens[..last.tokens.start].iter().rposition(|token| token.is_word("for if when"))?;
        let is_claim = last.after_comma
            && !last.is_noun
            && last.says.range_of().is_none()
            && last.says.definition().is_none();
        let leads =
            |p: &mut Self| p.need(p.tokens[cue].word()?).and_then(|_| p.clause()).and_then(|_| p.need(","));
        let trails = |p: &mut Self| p.clause().filter(|_| p.repeats_cue(cue + 1));
        ((is_claim && cue == 0 && self.would(leads)) || self.would(trails)).then_some(())
    }

    /// "an expansion of length two", "the right side is a sum of unit fractions", after a printed equation.
    fn called_a_sum(&mut self, result: &Clause) -> Option<Vec<Constituent>> {
        let sum = |prop: &Prop| prop.unit_sum().or_else(|| prop.with_unit_terms()?.unit_sum());
        let (start, all) =
            (self.at, result.says.clone().conjuncts().iter().rev().find_map(sum)?.denominators());
        let is_named = self.eat("and? which|this|the_right_hand_side|the_right_side is");
        (is_named || self.last()?.is(',') || (result.tokens.end == start && self.eat("into")))
            .then_some(())?;
        let mut says = vec![Prop::each(&all, |d| Prop::integer_from(d, 1))];
        if let Some((count, distinct, odd)) = self.attempt(Self::unit_fractions) {
            count.is_none_or(|count| count == all.len()).then_some(())?;
            says.extend(distinct.then(|| Prop::distinct(&all)));
            says.extend(odd.then(|| Prop::each(&all, |d| Prop::Is(d, "odd"))));
        } else {
            let (mut problem, mut subject) = (None, None);
            says.push(self.need("a|an").and_then(|_| self.solution_noun(&all))?);
            let is_solution = self.last()?.is_word("solution");
            says.push(self.solution_details(&mut problem, &mut subject, &all));
            (problem.is_none() && subject.is_none() && !is_solution).then_some(())?;
        }
        let clause = self.since(start, Prop::all(says));
        self.is_done().then(|| vec![Constituent::Cue(Cue::Then), Constituent::Clause(clause)])
    }

    /// "Each of the following conditions is sufficient for C", before its list.
    fn sufficient_conditions(&mut self) -> Option<Vec<Constituent>> {
        self.need("each|any|every|either one? of the following conditions|congruences|hypotheses?")?;
        self.need(ENSURES).or_else(|| self.need("implies that?"))?;
        let claim = self.clause().filter(|_| self.is_done())?;
        Some(vec![
            Constituent::Cue(Cue::Then),
            Constituent::Clause(claim),
            Constituent::Announce(ListRole::Alternatives),
        ])
    }

    /// "In Lemma 2, x divides y", "the solution of Lemma 2 has x < y".
    fn inside_statement(&mut self) -> Option<Vec<Constituent>> {
        (self.at == 0 && self.known.is_empty()).then_some(())?;
        let is_subject = self.eat("the solution|triple|denominators constructed|given|found? of|in|from|by");
        (is_subject || self.eat("in")).then_some(())?;
        let mut parts =
            vec![Constituent::Borrow(Borrowing::all(PassageReference::Passage(self.citation()?)))];
        if is_subject {
            let (start, unknowns) = (self.at, self.notation.problem.as_ref()?.unknown_terms());
            let says = self.predicate(&unknowns)?;
            parts.push(Constituent::Clause(self.since(start, says)));
        }
        (is_subject || self.would(|p| p.need(",").and_then(|_| p.clause()))).then_some(parts)
    }

    /// A clause whose first words would otherwise pass for a cue, or for talk.
    fn worded_clause(&mut self) -> Option<Vec<Constituent>> {
        let start = self.at;
        if let Some(definition) = self.attempt(Self::naming) {
            return Some(vec![
                Constituent::Cue(Cue::Let),
                Constituent::Clause(self.since(start, definition)),
            ]);
        }
        if self.eat("which_is|which_we|which_are? assumed|assume|supposed|suppose|required|require to_be?")
            && start > 0
            && self.tokens[start - 1].is_any(",(")
        {
            let subjects = Some(self.mentions.subjects.clone()).filter(|all| !all.is_empty())?;
            let says = self.complement(&subjects)?;
            return Some(vec![Constituent::Cue(Cue::Where), Constituent::Clause(self.since(start, says))]);
        }
        self.at = start;
        self.need(DECOMPOSITION)?;
        let says = self.printed_solution(self.notation.problem.as_ref()?.unknowns.len())?;
        Some(vec![Constituent::Clause(self.since(start, says))])
    }

    fn cue(&mut self, Said { last, has_claim, .. }: Said) -> Option<Cue> {
        let after_result = last.is_some_and(|clause| clause.tokens.end == self.at && clause.is_result());
        let after_clause = last.is_some_and(|clause| clause.tokens.end == self.at);
        let is_range = self.tokens[self.at..].iter().take(4).any(|token| token.is_word("ranges runs varies"));
        if (self.at == 0 || has_claim) && self.eat("case|subcase") {
            self.numeral().map(|()| Cue::If)
        } else if self.last().is_none_or(|last| last.is(';')) && self.eat("should") {
            self.would(Self::clause).then_some(Cue::If)
        } else if (after_result && self.eat("implies|⇒ that?")) || (after_clause && self.eat(ENSURES)) {
            Some(Cue::Implies)
        } else if self.at == 0 && self.sees(HYPOTHESES) && self.tokens.len() > 2 {
            self.at += 2;
            Some(Cue::Suppose)
        } else if self.at == 0 && !self.known.is_empty() && self.eat(UNDER_THESE) {
            Some(Cue::Then)
        } else if self.eat(ORDERED) {
            Some(Cue::Where)
        } else if last.is_some() && self.eat("and? we? note|observe|notice|recall that") {
            Some(Cue::Then)
        } else if last.is_some_and(|clause| !clause.is_result()) && self.eat(IS_SETTLED) {
            Some(Cue::Gives)
        } else {
            let is_for = (after_result && self.eat(SETTLES))
                || (is_range && self.eat("as"))
                || self.eat("no_matter_which|no_matter_what|on_input")
                || (self.last().is_some_and(|last| last.is_word("algorithm program search script code run"))
                    && self.eat("on"))
                || self.eat("among|amongst|within|over|throughout_the_range|across the_range|the_interval?");
            (is_for && self.would(Self::clause)).then_some(Cue::For)
        }
    }

    fn idle(&mut self, said: Said) -> Option<()> {
        if self.sees("working|reducing? modulo|mod")
            && self.last().is_none_or(|last| last.is_word("then") || last.is(','))
            && !self.tokens[self.at..].iter().any(|token| token.is('='))
        {
            self.eat("working|reducing");
            self.ambient_modulus = Some(self.modulus().filter(|_| self.sign(','))?);
            Some(())
        } else if self.at == 0 && self.eat("step") {
            self.numeral()
        } else if self
            .attempt(Self::cited_equations)
            .or_else(|| self.attempt(Self::recalled_function))
            .is_some()
        {
            Some(())
        } else if said.has_claim && self.eat(WHICH_HOLDS) {
            self.sees("for|whenever|when|if").then_some(())
        } else {
            self.need(lexicon::IDIOMS).or_else(|| self.attribution())
        }
    }

    /// "Identities (2) and (3) show that", which does not claim them again.
    fn cited_equations(&mut self) -> Option<()> {
        self.equation_reference()
            .filter(|_| self.last().is_some_and(|last| matches!(last.kind, TextKind::Reference(_))))?;
        while self.attempt(|p| p.separator().and_then(|_| p.equation_reference())).is_some() {}
        self.need("together? show|shows|prove|proves that")
    }

    /// "P(a, b) be the polynomial of Section 3", where the paper gives its formula.
    fn recalled_function(&mut self) -> Option<()> {
        self.name().filter(|name| self.notation.functions.contains_key(name))?;
        self.attempt(|p| p.need("(").and_then(|_| p.entries(')')));
        self.attempt(|p| p.need("∈ ℤ [").and_then(|_| p.entries(']')));
        self.need("be|is|denote|denotes the_polynomial|the_function|the_form|the_map|as")?;
        let is_place = |token: &TextToken| {
            !token.in_math
                && !token.is_any(",;.")
                && !token.is_word("and with then")
                && !lexicon::is_weighty(token)
        };
        while self
            .take(|token| (is_place(token) || matches!(token.kind, TextKind::Reference(_))).then_some(()))
            .is_some()
        {}
        (self.is_done() || self.sees(",|;|and")).then_some(())
    }

    /// The "2:" of "Case 2:".
    fn numeral(&mut self) -> Option<()> {
        let is_numeral = |token: &TextToken| {
            token.is_operand()
                || token.is_word("i ii iii iv a")
                || matches!(token.kind, TextKind::Reference(_))
        };
        self.take(|token| (!token.in_math && is_numeral(token)).then_some(()))?;
        (self.eat(":|,|.") || self.sees("(") || self.is_done()).then_some(())
    }

    /// "(Mordell, 1969)", "(see [3, p. 287])".
    fn attribution(&mut self) -> Option<()> {
        self.need("(")?;
        let is_cited = self.eat("see|cf|after|due_to");
        let is_name = |token: &TextToken| {
            token.word().is_some_and(|word| word.starts_with(char::is_uppercase)) && lexicon::is_free(token)
        };
        (is_cited || self.next_is(is_name)).then_some(())?;
        let is_source = |token: &TextToken| {
            is_name(token)
                || token.is_any(",.[]-")
                || token.is_word("and et al")
                || (token.number().is_some() && !token.in_math)
        };
        while self.take(|token| is_source(token).then_some(())).is_some() {}
        self.need(")")
    }
}
