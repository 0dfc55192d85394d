//! Which clauses of a sentence are assumed and which are claimed. Only its words and their order decide.
//!
//! In "For odd n, 8 | n² − 1" no word marks the conclusion, so the comma does.

use std::ops::Range;

use super::scope::{Assumptions, Life};
use crate::import::document::{TextKind, TextToken};
use crate::import::grammar::{Clause, Constituent, Cue, UnitEquation, lexicon};
use crate::import::logic::Prop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mood {
    /// No word has said yet.
    Plain,
    Assumed(Life),
    /// After a claim: "where ...", "with ...".
    Beside,
    Claimed,
}

impl Mood {
    pub fn is_assumed(self) -> bool {
        matches!(self, Self::Assumed(_) | Self::Beside)
    }
}

/// How much hangs on words that were not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bearing {
    /// Talk that stands apart from the clauses and has no mathematical word.
    Talk,
    /// Such words next to a clause, which they may qualify.
    Attached,
    Mathematics,
}

pub struct Analysis {
    /// One for each part.
    pub moods: Vec<Mood>,
    /// The parts at which another case starts.
    pub cases: Vec<(usize, Life)>,
    /// The mood at the end, which a list after the sentence takes over.
    pub last: Mood,
    /// More than one comma could have started the conclusion.
    pub is_guess: bool,
}

pub fn weight(parts: &[Constituent], index: usize, range: &Range<usize>, tokens: &[TextToken]) -> Bearing {
    let words = &tokens[range.clone()];
    let is_cited =
        |i: usize| i > 0 && tokens[i - 1].is_word("table tables section figure appendix page step remark");
    let is_heavy = |(i, token): (usize, &TextToken)| {
        let is_reference = matches!(token.kind, TextKind::Reference(_));
        (token.is_mathematics() || is_reference || lexicon::is_weighty(token) || lexicon::is_denial(token))
            && !is_cited(range.start + i)
    };
    // "We ran a program over all of them, and found that ..."
    let end = parts[index..].iter().find_map(|part| {
        if let Constituent::Clause(clause) = part { Some(clause.tokens.start) } else { None }
    });
    let is_report = |pair: &[TextToken]| {
        pair[0].is_word("found find shows show showed verified checked confirms confirmed confirm reveals revealed myself") && pair[1].is_word("that")
    };
    let is_hedged = words.iter().any(|token| {
        token.is_mathematics()
            || lexicon::is_denial(token)
            || token.is_word("not no assuming under conditional conditionally")
    });
    if !is_hedged
        && end.is_some_and(|end| tokens[range.start..end.max(range.start)].windows(2).any(is_report))
    {
        return Bearing::Talk;
    }
    // "Multiples of 3 are easy", and a preface such as "This causes no difficulty:".
    let is_preface = matches!(parts.get(index + 1), Some(Constituent::Cue(Cue::Colon)))
        && parts[..index].iter().all(|part| matches!(part, Constituent::Unread(_) | Constituent::Pause))
        && !words.iter().any(|token| {
            token.is_mathematics()
                || lexicon::is_denial(token)
                || (lexicon::is_central(token) && !token.is_word("no"))
        });
    if is_preface || (words.iter().any(lexicon::is_judgement) && !words.iter().enumerate().any(is_heavy)) {
        return Bearing::Talk;
    }
    let is_quality = tokens[..=range.start].iter().rev().take(3).any(|token| token.is_word("is be are"))
        && matches!(parts.get(index.wrapping_sub(1)), Some(Constituent::Clause(clause)) if !clause.is_result());
    let is_count = |token: &TextToken| token.is_word("two three four five six most few several");
    let is_share = matches!(words, [.., count, of] if of.is_word("of") && is_count(count));
    if words.iter().enumerate().any(is_heavy) || is_quality || is_share {
        return Bearing::Mathematics;
    }
    let is_clause = |index: usize| matches!(parts.get(index), Some(Constituent::Clause(_)));
    let is_manner = range.start > 0
        && tokens[..range.start]
            .iter()
            .rev()
            .take(3)
            .take_while(|t| t.word().is_some())
            .any(|t| t.is_word("by as using from on"));
    let is_finding = |token: &TextToken| {
        token.is_word("found finds verified verifies confirmed confirms checked produced produces returned returns tested")
    };
    let reports = words.last().is_some_and(|last| last.is_word("that is are"))
        || tokens.get(range.end).is_some_and(is_finding);
    let is_attached = (is_clause(index + 1) && !reports) || (is_clause(index.wrapping_sub(1)) && !is_manner);
    if is_attached { Bearing::Attached } else { Bearing::Talk }
}

/// Whether a clause is of a kind that ends a sentence which began with hypotheses.
fn concludes(clause: &Clause, defined: &[String]) -> bool {
    let names = clause.says.names();
    let is_about_definitions = !names.is_empty()
        && names.iter().all(|name| defined.contains(name))
        && clause.says.definition().is_none();
    let defines_subject = clause.presumes.iter().any(|prop| prop.definition().is_some());
    let is_compound = matches!(clause.says, Prop::Iff(..));
    clause.is_result()
        || (!clause.is_noun
            && (defines_subject
                || is_compound
                || (is_about_definitions && clause.says.has(&|p| matches!(p, Prop::Is(_, "integer"))))))
}

fn is_conclusion_cue(part: &Constituent) -> bool {
    matches!(part, Constituent::Cue(Cue::Then | Cue::Gives | Cue::Implies | Cue::Colon))
}

/// The parts after this one, up to a semicolon, without those in brackets.
fn ahead(parts: &[Constituent], index: usize) -> Vec<(usize, &Constituent)> {
    let mut depth = 0;
    let outside = parts.iter().enumerate().skip(index + 1).filter(|(_, part)| {
        depth += i32::from(matches!(part, Constituent::Open)) - i32::from(matches!(part, Constituent::Close));
        depth == 0 && !matches!(part, Constituent::Close)
    });
    outside.take_while(|(_, part)| !matches!(part, Constituent::Semicolon)).take(200).collect()
}

/// Where the conclusion starts after the cue at `index`, if no word says so; and whether that is a guess.
fn unmarked_conclusion(
    parts: &[Constituent],
    index: usize,
    scope: &Assumptions,
    only_results: bool,
) -> Option<(usize, bool)> {
    let rest = ahead(parts, index);
    let mut defined: Vec<String> =
        scope.facts.iter().filter_map(|fact| Some(fact.definition()?.0.clone())).collect();
    let (mut candidates, mut has_hypothesis) = (Vec::new(), false);
    // After "put x = ...", a later "hence" draws a second conclusion.
    // In "For A, F, and so G", the identity F is no hypothesis.
    let is_identity = |part: &Constituent| matches!(part, Constituent::Clause(c) if c.after_comma && c.is_result() && c.says.parts().is_empty() && UnitEquation::of(&c.says).is_none());
    let is_general = matches!(parts[index], Constituent::Cue(Cue::For));
    let is_marked = !only_results
        && rest
            .iter()
            .take_while(|(_, part)| !(is_general && is_identity(part)))
            .any(|(_, part)| matches!(part, Constituent::Cue(Cue::Then)));
    for (i, part) in rest {
        match part {
            _ if is_marked || is_conclusion_cue(part) => return None,
            Constituent::Clause(clause) => {
                let is_apart = has_hypothesis && !matches!(parts[i - 1], Constituent::Cue(_));
                let is_fresh = clause
                    .says
                    .definition()
                    .is_some_and(|(name, _)| !defined.contains(name) && !is_mentioned(&parts[..i], name));
                let is_result = clause.is_result() && (!only_results || !defined.is_empty());
                if is_apart
                    && (is_result || (concludes(clause, &defined) && !only_results))
                    && (!clause.after_and
                        || (is_result
                            && (!defined.is_empty()
                                || (is_general && matches!(clause.says, Prop::Solved(..))))))
                {
                    return Some((i, false));
                } else if is_apart && !clause.after_and && !clause.is_noun && !only_results && !is_fresh {
                    candidates.push(i);
                }
                has_hypothesis = true;
                defined.extend(
                    clause
                        .says
                        .clone()
                        .conjuncts()
                        .iter()
                        .filter_map(|prop| Some(prop.definition()?.0.clone())),
                );
            }
            Constituent::Borrow(_) | Constituent::Unread(_) => has_hypothesis = true,
            _ => {}
        }
    }
    candidates.last().map(|last| (*last, candidates.len() > 1))
}

/// Whether an earlier clause relates the name to something, beyond giving its range.
fn is_mentioned(parts: &[Constituent], name: &String) -> bool {
    let relates = |prop: &Prop| prop.names().len() > 1 && prop.names().contains(name);
    parts.iter().any(
        |part| matches!(part, Constituent::Clause(clause) if clause.says.clone().conjuncts().iter().any(relates)),
    )
}

/// `goes_on` says that a list or a sentence with "then" follows, so that this one need not conclude anything.
pub fn analyse(
    parts: &[Constituent],
    scope: &Assumptions,
    first: Mood,
    reasons_are_claims: bool,
    goes_on: bool,
) -> Analysis {
    let mut analysis = Analysis { moods: Vec::new(), cases: Vec::new(), last: first, is_guess: false };
    let (mut mood, mut outer, mut has_claim, mut conclusion) = (first, Vec::new(), false, None);
    for (i, part) in parts.iter().enumerate() {
        let before = i.checked_sub(1).map(|i| &parts[i]);
        let mut open = |life: Life, only_results: bool, analysis: &mut Analysis| {
            let found = unmarked_conclusion(parts, i, scope, only_results)
                .filter(|(index, _)| {
                    !goes_on || matches!(&parts[*index], Constituent::Clause(c) if concludes(c, &[]))
                })
                .filter(|_| !first.is_assumed());
            analysis.is_guess |= found.is_some_and(|(_, is_guess)| is_guess);
            conclusion = found.map(|(index, _)| index);
            Mood::Assumed(life)
        };
        match part {
            Constituent::Cue(cue @ (Cue::If | Cue::For)) if outer.is_empty() => {
                let life = if *cue == Cue::If { Life::If } else { Life::For };
                let rest = ahead(parts, i);
                let next_cue =
                    rest.iter().find(|(_, part)| matches!(part, Constituent::Cue(cue) if *cue != Cue::Where));
                let has_result = rest
                    .iter()
                    .take_while(|(_, part)| !matches!(part, Constituent::Cue(Cue::If | Cue::For)))
                    .skip(1)
                    .any(|(_, part)| matches!(part, Constituent::Clause(c) if c.is_result()));
                let is_set_off = matches!(before, Some(Constituent::Pause | Constituent::Semicolon));
                // "If A, B; if C, D" has no second "then".
                let may_claim = |c: &Clause| {
                    c.after_comma && c.says.range_of().is_none() && c.says.definition().is_none()
                };
                let has_own_claim =
                    rest.iter().any(|(_, part)| matches!(part, Constituent::Clause(c) if may_claim(c)));
                let is_parallel = matches!(before, Some(Constituent::Semicolon))
                    || analysis
                        .cases
                        .iter()
                        .any(|(start, _)| matches!(parts[*start], Constituent::Cue(first) if first == *cue));
                let leads = !has_claim
                    || (is_set_off && is_parallel && has_own_claim)
                    || (is_set_off
                        && (has_result
                            || next_cue
                                .is_some_and(|(j, part)| is_conclusion_cue(part) && j + 1 < parts.len())));
                if leads && !mood.is_assumed() {
                    analysis.cases.push((i, life));
                    has_claim = false;
                }
                let life = if let Mood::Assumed(outer) = mood { outer } else { life };
                mood = open(if leads { life } else { Life::If }, !leads, &mut analysis);
                if !leads && let Some(next) = conclusion {
                    analysis.cases.push((next, Life::If));
                }
            }
            Constituent::Cue(Cue::If | Cue::For) => mood = Mood::Assumed(Life::Sentence),
            Constituent::Cue(Cue::IfAlso) => {
                has_claim = false;
                mood = open(Life::If, false, &mut analysis);
            }
            Constituent::Cue(Cue::Let) => mood = open(Life::Passage, true, &mut analysis),
            Constituent::Cue(Cue::Suppose) => (mood, conclusion) = (Mood::Assumed(Life::Passage), None),
            Constituent::Borrow(_) if !has_claim && !mood.is_assumed() => mood = Mood::Claimed,
            Constituent::Cue(Cue::Where) if has_claim => mood = Mood::Beside,
            Constituent::Cue(Cue::Where) if !mood.is_assumed() => {
                mood = open(Life::Passage, false, &mut analysis)
            }
            Constituent::Cue(Cue::Since)
                if reasons_are_claims
                    || matches!(parts.get(i + 1), Some(Constituent::Clause(clause)) if clause.says.unit_sum().is_some_and(|sum| sum.unknowns().is_none())) =>
            {
                mood = Mood::Claimed
            }
            Constituent::Cue(Cue::Since) => mood = open(Life::Sentence, has_claim, &mut analysis),
            Constituent::Cue(Cue::Then) => mood = Mood::Claimed,
            Constituent::Cue(Cue::Implies) => {
                let is_joined =
                    |j: &usize| matches!(&parts[*j], Constituent::Clause(clause) if clause.after_and);
                let start = (0..i).rev().find(|j| !is_joined(j)).unwrap_or(0);
                analysis.moods[start..].fill(Mood::Assumed(Life::If));
                mood = Mood::Claimed;
            }
            Constituent::Cue(Cue::Colon)
                if matches!(before, Some(Constituent::Cue(_) | Constituent::Announce(_)))
                    || first.is_assumed() => {}
            Constituent::Cue(Cue::Colon)
                if mood == Mood::Assumed(Life::Passage)
                    && !ahead(parts, i)
                        .iter()
                        .any(|(_, p)| matches!(p, Constituent::Clause(c) if c.is_result())) => {}
            Constituent::Cue(Cue::Gives | Cue::Colon) => {
                let is_plain = |j: usize| {
                    // In "A: F, B: G", B starts a row of its own.
                    let is_row = j + 1 == i
                        && matches!(&parts[j], Constituent::Clause(c) if c.after_comma)
                        && j > 0
                        && matches!(&parts[j - 1], Constituent::Clause(c) if c.is_result())
                        && parts[..j]
                            .iter()
                            .any(|earlier| matches!((earlier, part), (Constituent::Cue(a), Constituent::Cue(b)) if a == b));
                    (analysis.moods[j] == Mood::Plain || is_row)
                        && !matches!(&parts[j], Constituent::Clause(c) if c.is_result())
                };
                let premises: Vec<usize> =
                    (0..i).filter(|j| is_plain(*j) && matches!(parts[*j], Constituent::Clause(_))).collect();
                if let Some(&start) = premises.first() {
                    analysis.cases.push((start, Life::If));
                    has_claim = false;
                }
                premises.into_iter().for_each(|j| analysis.moods[j] = Mood::Assumed(Life::If));
                mood = Mood::Claimed;
            }
            Constituent::Cue(Cue::ThatIs)
                if mood.is_assumed()
                    && matches!(before, Some(Constituent::Clause(clause)) if clause.is_noun) => {}
            Constituent::Cue(Cue::ThatIs) => mood = Mood::Claimed,
            Constituent::Cue(Cue::Otherwise)
                if !has_claim
                    || matches!(before, Some(Constituent::Pause | Constituent::Semicolon))
                        && i + 2 < parts.len() =>
            {
                analysis.cases.push((i, Life::If));
                mood = Mood::Claimed;
            }
            Constituent::Open => {
                outer.push((mood, has_claim));
                mood = if mood.is_assumed() { mood } else { Mood::Beside };
            }
            Constituent::Close => (mood, has_claim) = outer.pop().unwrap_or((mood, has_claim)),
            Constituent::Semicolon if has_claim => {
                // In "B if A; D if C", A ends with B.
                let has_own = |(j, part): &(usize, &Constituent)| {
                    *j > i + 1 && matches!(part, Constituent::Cue(Cue::If | Cue::For))
                };
                if mood == Mood::Assumed(Life::If)
                    && matches!(parts.get(i + 1), Some(Constituent::Clause(_)))
                    && ahead(parts, i).iter().any(has_own)
                {
                    analysis.cases.push((i + 1, Life::If));
                }
                mood = Mood::Plain
            }
            Constituent::Clause(_) if conclusion == Some(i) => mood = Mood::Claimed,
            _ => {}
        }
        let is_declaration =
            matches!(part, Constituent::Clause(clause) if clause.is_noun && !clause.is_result());
        let own = if is_declaration && mood == Mood::Plain { Mood::Assumed(Life::For) } else { mood };
        has_claim |= matches!(part, Constituent::Clause(_) | Constituent::Repeat(_)) && !own.is_assumed();
        analysis.moods.push(own);
    }
    analysis.last = mood;
    analysis
}
