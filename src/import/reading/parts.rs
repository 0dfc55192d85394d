//! What each part of a sentence adds, given its mood and what stands beside it.
//!
//! In "n ≡ 1 (mod 4) is the hard case", the formula is only mentioned: the words beside it were not read.

use std::collections::HashSet;

use super::claims::ClaimCollector;
use super::mood::{self, Bearing, Mood};
use super::scope::{Assumption, Life};
use crate::import::document::{RELATIONS, Role, TextToken};
use crate::import::grammar::{Clause, Constituent, Cue, lexicon};
use crate::import::logic::Prop;

impl<'a> ClaimCollector<'a, '_> {
    /// Whether unread words of a statement, with no weight of their own, stand where they cannot add to its claim:
    /// among hypotheses, or before or after a printed identity.
    fn is_idle(&self, parts: &[Constituent], index: usize, mood: Mood) -> bool {
        let Constituent::Unread(range) = &parts[index] else { return false };
        let words = &self.sentence[range.clone()];
        let clause =
            |i: usize| if let Some(Constituent::Clause(clause)) = parts.get(i) { Some(clause) } else { None };
        let is_printed = |clause: &Clause| {
            clause.is_result() && self.sentence[clause.tokens.clone()].iter().any(|token| token.is('='))
        };
        let (before, after) = (clause(index.wrapping_sub(1)), clause(index + 1));
        let has_colon = matches!(parts.get(index + 1), Some(Constituent::Cue(Cue::Colon)));
        let leads = before.is_none()
            && (after.is_some_and(is_printed) || (has_colon && clause(index + 2).is_some_and(is_printed)));
        let is_light = |token: &TextToken| {
            let is_name = leads && token.is_word("decomposition decompositions expansion expansions representation representations unit sum");

            is_name
                || (token.word().is_some()
                    && !self.paper.notation.is_coined(token)
                    && !lexicon::is_weighty(token)
                    && !lexicon::is_denial(token))
        };
        let is_quality =
            self.sentence[..=range.start].iter().rev().take(3).any(|token| token.is_word("is be are"));
        let is_aside = mood.is_assumed()
            && mood != Mood::Beside
            && before.is_none()
            && after.is_some_and(|clause| !clause.is_noun);
        self.is_statement() && words.iter().all(is_light) && !is_quality && (leads || is_aside)
    }

    pub fn parts(&mut self, parts: &[Constituent], analysis: &mood::Analysis, is_followed: bool) {
        let tokens = self.sentence;
        let is_idle: Vec<bool> =
            (0..parts.len()).map(|i| self.is_idle(parts, i, analysis.moods[i])).collect();
        // A word that the paper defines, and the verb of "if d certifies n", may be a whole hypothesis.
        let is_own = |(i, part): (usize, &Constituent)| {
            let Constituent::Unread(range) = part else { return false };
            let is_verb = matches!(parts.get(i.wrapping_sub(1)), Some(Constituent::Clause(clause)) if clause.is_noun && clause.says.names().is_empty() && clause.tokens.end == range.start);
            self.is_statement()
                && (tokens[range.clone()].iter().any(|token| self.paper.notation.is_coined(token))
                    || (is_verb && analysis.moods[i] == Mood::Assumed(Life::If)))
        };
        let is_own: Vec<bool> = parts.iter().enumerate().map(is_own).collect();
        let weight_at = |i: usize| match parts.get(i) {
            Some(Constituent::Unread(_)) if is_idle[i] => Some(Bearing::Talk),
            Some(Constituent::Unread(_)) if is_own[i] => Some(Bearing::Mathematics),
            Some(Constituent::Unread(range)) => Some(mood::weight(parts, i, range, tokens)),
            _ => None,
        };
        // Numbers that are printed in full say the same whatever story is told around them.
        let has_identity = parts.iter().any(|part| matches!(part, Constituent::Clause(clause) if clause.is_result() && clause.says.names().is_empty()));
        let has_unread = |list: &str| {
            let has = |words: &[TextToken]| words.iter().any(|token| token.is_word(list));
            parts.iter().any(|part| matches!(part, Constituent::Unread(range) if has(&tokens[range.clone()])))
        };
        // Signs that go together across clauses are not followed.
        let with_double_sign: HashSet<_> = parts
            .iter()
            .filter_map(|part| match part {
                Constituent::Clause(clause)
                    if tokens[clause.tokens.clone()].iter().any(|token| token.is_any("±∓")) =>
                {
                    Some(&clause.tokens)
                }
                _ => None,
            })
            .collect();
        let is_broken = parts.iter().any(|part| matches!(part, Constituent::Broken))
            || with_double_sign.len() > 1
            || has_unread("respectively")
            || tokens.windows(2).any(|pair| pair[0].word().is_some() && pair[1].is('+') && pair[1].in_math);
        let is_modular = has_unread("mod modulo modulus field");
        for (i, (part, &mood)) in parts.iter().zip(&analysis.moods).enumerate() {
            if let Some((_, life)) = analysis.cases.iter().find(|(start, _)| *start == i) {
                let ahead = parts
                    .iter()
                    .zip(&analysis.moods)
                    .skip(i)
                    .skip_while(|(_, mood)| !mood.is_assumed())
                    .take_while(|(_, mood)| mood.is_assumed());
                let hypotheses = ahead.filter_map(|(part, _)| {
                    if let Constituent::Clause(clause) = part {
                        Some(clause.clone().into_prop())
                    } else {
                        None
                    }
                });
                self.open_case(*life, &Prop::all(hypotheses).conjuncts());
            }
            match part {
                Constituent::Clause(clause) => {
                    // In "A, B and C are ...", what follows C bears on A.
                    let is_listed = |j: &usize| {
                        mood == Mood::Plain
                            && !clause.is_result()
                            && matches!(parts[*j], Constituent::Clause(_))
                    };
                    let after = i + 1 + (i + 1..parts.len()).take_while(is_listed).count();
                    let beside = weight_at(i.wrapping_sub(1))
                        .max(weight_at(after))
                        .filter(|weight| *weight > Bearing::Talk);
                    let has_sign = tokens[clause.tokens.clone()].iter().any(|token| token.is_any(RELATIONS));
                    let is_closed =
                        clause.says.names().is_empty() && has_sign && beside != Some(Bearing::Mathematics);
                    let is_first =
                        self.waiting.is_empty() && self.statement.sequents.is_empty() && mood == Mood::Plain;
                    let is_bare = clause.presumes.is_empty()
                        && clause.says.parts().is_empty()
                        && clause.says.names().iter().all(|name| !self.scope.names().contains(name));
                    let is_premise =
                        is_first && is_followed && !clause.is_result() && !clause.says.names().is_empty();
                    let denies = |j: usize| matches!(parts.get(j), Some(Constituent::Unread(range)) if tokens[range.clone()].iter().any(lexicon::is_negation));
                    let is_verb = |j: usize| matches!(parts.get(j), Some(Constituent::Unread(range)) if tokens[range.start - 1..range.end].iter().take(3).any(|token| token.is_word("does is did doesn't isn't didn't")));
                    let is_denied = denies(i.wrapping_sub(1))
                        || denies(i + 1)
                        || (matches!(parts.get(i + 1), Some(Constituent::Pause))
                            && denies(i + 2)
                            && is_verb(i + 2));
                    let is_qualified = !clause.presumes.is_empty()
                        && weight_at(i.wrapping_sub(1)) == Some(Bearing::Mathematics);
                    if is_broken || (is_denied && !mood.is_assumed()) {
                        if mood.is_assumed() {
                            self.scope
                                .add(Assumption::unread(self.scope.current_life(), self.paper.sentences));
                        }
                        self.leave_out(
                            &tokens[clause.tokens.clone()],
                            "it belongs with words that were not read",
                        );
                    } else if is_modular
                        && !mood.is_assumed()
                        && !clause.is_result()
                        && matches!(clause.says, Prop::Compare(..))
                        || is_modular && !self.is_statement() && clause.says.names().is_empty()
                    {
                        self.leave_out(&tokens[clause.tokens.clone()], "it may be meant modulo something");
                    } else if mood.is_assumed()
                        || (beside.is_none()
                            && !(is_premise
                                && is_bare
                                && analysis.moods.iter().all(|mood| *mood == Mood::Plain)))
                        || is_closed
                    {
                        self.clause(clause, mood);
                    } else if (clause.is_result()
                        && (has_sign
                            || !clause.says.binds().is_empty()
                            || matches!(clause.says, Prop::And(_)))
                        && (beside != Some(Bearing::Mathematics)
                            || clause.says.clone().conjuncts().iter().all(|prop| prop.parts().is_empty())))
                        || clause
                            .says
                            .definition()
                            .is_some_and(|(name, _)| self.scope.formula(name).is_none() && !is_qualified)
                    {
                        self.doubts.extend(beside.map(|_| {
                            "Words beside the claim were not read, and are taken not to limit it.".to_owned()
                        }));
                        self.clause(clause, mood);
                    } else if !clause.is_result()
                        && (is_premise
                            || (!self.is_statement()
                                && mood == Mood::Plain
                                && !clause.says.names().is_empty()))
                    {
                        self.assume(
                            clause.clone().into_prop(),
                            Life::For,
                            &["A formula that is only mentioned is taken as a hypothesis."],
                        );
                        self.leave_out(
                            &tokens[clause.tokens.clone()],
                            "it is not clear whether this is assumed or claimed",
                        );
                    } else {
                        self.leave_out(&tokens[clause.tokens.clone()], "the words around it were not read");
                    }
                }
                Constituent::Unread(range) if weight_at(i) > Some(Bearing::Talk) => {
                    let has_formula = tokens[range.clone()].iter().any(|token| token.is_any(RELATIONS));
                    self.legacy.has_cases |= has_formula;
                    let is_story = matches!(self.role, Role::Text | Role::Example | Role::Remark)
                        && !tokens[range.clone()].iter().any(|token| token.is_word("greedy"))
                        && has_identity
                        && !has_formula
                        && !tokens[range.clone()].iter().any(lexicon::is_central);
                    if !is_story {
                        self.leave_out(&tokens[range.clone()], "not read");
                    }
                    let is_preface = !has_formula
                        && matches!(parts.get(i + 1), Some(Constituent::Cue(Cue::Colon)))
                        && parts[..i].iter().all(|part| {
                            !matches!(part, Constituent::Cue(Cue::If | Cue::For | Cue::Let | Cue::Suppose))
                        });
                    let qualifies = tokens[range.end - 1].is_word("of among")
                        && matches!(parts.get(i + 1), Some(Constituent::Clause(clause)) if !clause.is_result())
                        || matches!(parts.get(i + 1), Some(Constituent::Clause(clause)) if clause.is_noun && !clause.is_result());
                    let is_case = self.role == Role::Proof
                        && tokens[range.clone()]
                            .iter()
                            .any(|token| token.is_word("case cases former latter"));
                    let heads_list = is_followed
                        && !tokens[tokens.len() - 1].is('.')
                        && tokens[range.clone()].iter().any(|token| token.is_word("conditions cases"));
                    let may_assume = heads_list
                        || qualifies
                        || is_case
                        || (mood.is_assumed() && !is_preface)
                        || (mood == Mood::Plain && has_formula && self.waiting.is_empty());
                    let life = if let Mood::Assumed(life) = mood { life } else { self.scope.current_life() };
                    if may_assume && weight_at(i) == Some(Bearing::Mathematics) {
                        self.scope.add(Assumption::unread(life, self.paper.sentences));
                    } else {
                        let doubt = Assumption::new(Prop::And(Vec::new()), life, self.paper.sentences);
                        self.scope.facts.push(
                            doubt.guessed("Some words were not read, and are taken not to limit the claim."),
                        );
                    }
                }
                Constituent::Unread(range)
                    if self.role == Role::Theorem
                        && !tokens.iter().any(TextToken::is_mathematics)
                        && parts.iter().all(|part| {
                            matches!(part, Constituent::Unread(_) | Constituent::Pause | Constituent::Cue(_))
                        }) =>
                {
                    self.leave_out(&tokens[range.clone()], "not read")
                }
                Constituent::Unread(_) if self.is_statement() => {
                    self.doubts.push("Some words are taken as talk that changes nothing.".to_owned())
                }
                Constituent::Except(prop, is_sure) => {
                    let like = Assumption {
                        is_exception: *is_sure,
                        ..Assumption::new(
                            Prop::And(Vec::new()),
                            self.scope.current_life(),
                            self.paper.sentences,
                        )
                    };
                    let prop =
                        self.paper.setting(self.index, self.role).settle(prop, &self.scope, &mut Vec::new());
                    self.scope.assume(prop.negated(), &like);
                }
                Constituent::Borrow(borrowing) => match self.paper.borrowed(borrowing) {
                    Some((index, facts)) => {
                        self.statement.cites.push(index);
                        facts.into_iter().for_each(|fact| self.scope.add(fact));
                        self.is_offered = true;
                    }
                    None => {
                        self.leave_out(tokens, "the hypotheses that it refers to were not found");
                        self.scope.add(Assumption::unread(Life::Passage, self.paper.sentences));
                    }
                },
                Constituent::Repeat(borrowing) => self.repeat(borrowing, parts),
                Constituent::Likewise(case) => self.likewise(case),
                Constituent::Converse => self.converse(),
                Constituent::Drop(item) => self.scope.facts.retain(|fact| fact.item != Some(*item)),
                Constituent::Cite(index) => self.statement.cites.push(*index),
                Constituent::EachCase if self.cases.len() > 1 => {
                    let cases = Prop::any(self.cases.clone());
                    self.open_case(Life::If, std::slice::from_ref(&cases));
                    self.assume(cases, Life::If, &["“Each case” is taken to mean the cases before it."]);
                }
                Constituent::Cue(Cue::IfAlso) => self.close_claims(),
                Constituent::Cue(Cue::Conversely) => {
                    self.close_claims();
                    self.scope.facts.retain(|fact| fact.prop.names().iter().any(|name| fact.declares(name)));
                    self.legacy.has_cases = true;
                    self.doubts
                        .push("The converse is taken to keep only the ranges of the statement.".to_owned());
                }
                Constituent::Cue(Cue::Otherwise)
                    if !self.cases.is_empty()
                        && !self.cases.iter().any(|case| case.has(&|p| p.definition().is_some())) =>
                {
                    let others = Prop::any(self.cases.clone()).negated();
                    self.assume(others, Life::If, &["“Otherwise” is taken to deny all the cases before it."]);
                }
                Constituent::Cue(Cue::Otherwise) => {
                    self.leave_out(tokens, "what remains of the cases is not worked out");
                    self.scope.add(Assumption::unread(Life::If, self.paper.sentences));
                }
                _ => {}
            }
        }
    }
}
