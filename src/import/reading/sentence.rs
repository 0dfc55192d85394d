//! Reads one sentence into the state of its passage.
//!
//! "If n is odd and admissible, then 3 | n" adds a hypothesis that was read and one that was not, so its claim
//! is left out.

use super::claims::ClaimCollector;
use super::mood::{self, Mood};
use super::passage::{LONGEST_SENTENCE, MAX_LISTS};
use super::scope::{Assumption, Life};
use super::sequent::is_polynomial_identity;
use super::table;
use super::units::Unit;
use crate::import::document::{RELATIONS, Role, TextKind, TextToken};
use crate::import::grammar::{Constituent, Convention, Cue, ListRole, SentenceParser, lexicon};
use crate::import::logic::Prop;

/// How long the sentence says that it holds, if it lays down a convention.
fn standing(tokens: &[TextToken], parts: &[Constituent]) -> Option<Life> {
    let has = |list: &str| tokens.iter().any(|token| token.is_word(list));
    let has_pair = |first, second| has_pair(tokens, first, second);
    let is_general = has("throughout henceforth sequel standing reserved")
        || has_pair("restrict confine", "attention ourselves")
        || has_pair("now what", "on follows")
        || has_pair("always", "denotes denote stands stand assume means");
    let is_here = has_pair("this these", "paper note notes article section subsection")
        && has("assume suppose let fix denotes denote is are recall consider take")
        && !has("show prove")
        && (!has("that") || has("assume suppose recall"));
    let is_declaration = has("denotes denote stands") || has_pair("is are", "always");
    let is_plain = |part: &Constituent| match part {
        Constituent::Clause(clause) => {
            !clause.is_result()
                && (is_general
                    || is_here
                    || clause.says.clone().conjuncts().iter().all(|prop| prop.names().len() == 1))
        }
        Constituent::Unread(range) => !tokens[range.clone()].iter().any(|token| token.is_any(RELATIONS)),
        Constituent::Cue(cue) => !matches!(cue, Cue::If | Cue::Then),
        _ => true,
    };
    let life = if has("section subsection") { Life::Section } else { Life::Paper };
    ((is_general || is_here || is_declaration) && parts.iter().all(is_plain)).then_some(life)
}

/// Nouns for the parts of a claim.
const PARTS: &str = "hypothesis hypotheses assumption assumptions condition conditions restriction parity \
    fraction term terms summands construction family bound";

/// Words that report a result.
const REPORTS: &str = "verified verify verifies checked confirmed confirms confirm found tested computer \
    computation computations";

/// The length of "With a short program, in under a minute, we checked that", which says only how a claim was found.
fn preface(tokens: &[TextToken]) -> usize {
    const VERBS: &str = "show shows showed shown verify verifies verified confirm \
        confirms confirmed check checks checked find finds found reveal reveals revealed \
        establish establishes established";
    let is_report = |pair: &[TextToken]| pair[0].is_word(VERBS) && pair[1].is_word("that");
    let Some(end) = tokens.windows(2).position(is_report) else { return 0 };
    let limits = |(i, token): (usize, &TextToken)| {
        let is_time = token.is_word("under")
            && tokens[i..end].iter().take(4).any(|t| t.is_word("second seconds minute minutes hour hours"));
        token.in_math
            || token.is_any(RELATIONS)
            || matches!(token.kind, TextKind::Reference(_))
            || token.is_word("theorem lemma proposition corollary for when let suppose assume nobody")
            || (lexicon::is_weighty(token) && !is_time)
            || lexicon::is_denial(token)
    };
    if tokens[..end].iter().enumerate().any(limits) { 0 } else { end + 2 }
}

fn has_pair(tokens: &[TextToken], first: &str, second: &str) -> bool {
    tokens.windows(2).any(|pair| pair[0].is_word(first) && pair[1].is_word(second))
}

/// Whether it doubts, denies or only imagines what it prints. In a clause that was read, "fails" does none of these.
fn is_denial(tokens: &[TextToken], parts: &[Constituent]) -> bool {
    let is_read = |i: usize| {
        parts.iter().any(|part| matches!(part, Constituent::Clause(clause) if clause.tokens.contains(&i)))
    };
    let has = |list: &str| tokens.iter().any(|token| token.is_word(list));
    let is_corrected = has_pair(tokens, "should", "be read have") && has("but instead printed");
    is_corrected
        || (has("were") && has("if suppose unless"))
        || tokens.iter().enumerate().any(|(i, token)| {
            lexicon::is_denial(token) && !(token.is_word("fails impossible false") && is_read(i))
        })
}

/// Whether it has no formula of its own, and says that one beside it is wrong.
fn disowns(tokens: &[TextToken]) -> bool {
    let is_said = has_pair(
        tokens,
        "never not isn't rarely seldom",
        "true right correct valid holds hold works work so",
    ) || tokens
        .iter()
        .any(|token| token.is_word("false wrong nonsense mistake fallacy untrue incorrect absurd"));
    is_said && !tokens.iter().any(|token| token.is_any(RELATIONS) || token.is_word("converse conjecture"))
}

fn coins_a_word(tokens: &[TextToken], role: Role) -> bool {
    let has = |list: &str| tokens.iter().any(|token| token.is_word(list));
    let is_marked = tokens.iter().skip(1).any(|token| token.emphasised && token.word().is_some())
        && !tokens[0].emphasised;
    has("called termed")
        || (is_marked
            && (role == Role::Definition || has("call say mean define") || has_pair(tokens, "is", "a an")))
}

/// Whether it tells the reader to solve something.
fn is_exercise(tokens: &[TextToken]) -> bool {
    tokens[0].is_word("find determine solve decide classify characterise characterize")
}

/// Whether it speaks of a problem, and reports no result.
fn is_open(tokens: &[TextToken]) -> bool {
    let has = |list: &str| tokens.iter().any(|token| token.is_word(list));
    has("conjecture conjectures conjectured open unknown knows puzzle problem question")
        && !has("holds true")
        && !has(REPORTS)
}

/// "Solutions for r = 6 are as follows."
fn only_announces(tokens: &[TextToken], parts: &[Constituent]) -> bool {
    let is_solved = |prop: &Prop| matches!(prop, Prop::Solved(..));
    let is_bare =
        |part: &Constituent| matches!(part, Constituent::Clause(c) if c.is_noun && c.says.has(&is_solved));
    parts.iter().any(is_bare)
        && tokens.iter().rev().take(4).any(|token| token.is(':') || token.is_word("follows following below"))
}

fn is_task(tokens: &[TextToken], role: Role) -> bool {
    has_pair(tokens, "we to by now must", "solve solving seek want need look")
        || (role == Role::Text && has_pair(tokens, "must", "be"))
}

impl<'a> ClaimCollector<'a, '_> {
    pub fn parse(&mut self, tokens: &'a [TextToken]) -> Vec<Constituent> {
        if tokens.len() > LONGEST_SENTENCE {
            return vec![Constituent::Unread(0..tokens.len())];
        }
        let known = self.scope.names();
        let mut parser = SentenceParser::new(tokens, self.paper.document, &self.paper.notation, &known);
        parser.mentions = std::mem::take(&mut self.mentions);
        if matches!(self.role, Role::Text | Role::Remark | Role::Example) {
            parser.at = preface(tokens);
        }
        let parts = parser.sentence();
        let has_guessed_definition = parser.has_guessed_definition;
        let (nouns, attempts, skipped) = (parser.nouns, parser.attempts, parser.skipped);
        self.mentions = parser.mentions;
        skipped.into_iter().for_each(|range| self.leave_out(&tokens[range], "not read"));
        self.paper.work += attempts + 10 * self.scope.facts.len();
        let notation = &mut self.paper.notation;
        notation.is_guessed |= has_guessed_definition;
        for (noun, name) in nouns
            .into_iter()
            .filter(|_| self.role != Role::Proof)
            .take(1_000usize.saturating_sub(notation.nouns.len()))
        {
            notation.nouns.entry(noun).or_insert(name);
        }
        parts
    }

    /// Gives the kind of list that the sentence announces.
    pub fn sentence(&mut self, tokens: &'a [TextToken], first: Mood, ahead: &[Unit]) -> Option<ListRole> {
        let is_postscript = (tokens[0].is_word("here where")
            || tokens.iter().take(3).any(|token| token.is_word("exception exceptions")))
            && !tokens.iter().any(|token| token.is_word("then"));
        if !is_postscript && !first.is_assumed() {
            self.end_sentence();
        }
        self.paper.sentences += 1;
        if tokens[0].is_word("explicitly indeed namely specifically concretely")
            || has_pair(&tokens[..tokens.len().min(2)], "more", "precisely")
        {
            // It says the same again, in the same ranges.
            self.scope
                .facts
                .iter_mut()
                .filter(|fact| fact.prop.range_of().is_some())
                .for_each(|fact| fact.life = Life::Passage);
        }
        let has = |list: &str| tokens.iter().any(|token| token.is_word(list));
        if !tokens.iter().any(|token| {
            token.is_mathematics()
                || lexicon::is_weighty(token)
                || token.is_word("following need counterexample counterexamples contradiction absurd")
        }) && !self.is_statement()
        {
            return None;
        }
        let short = &tokens[..tokens.len().min(LONGEST_SENTENCE)];
        self.paper.learn_functions(short, true);
        let states_problem = self.paper.learn_problem(short, &self.scope, self.role);
        if self.paper.learn_count(short).is_some() {
            return None;
        }
        let mut parts = self.parse(tokens);
        if let [cue @ Constituent::Cue(Cue::Where), Constituent::Clause(clause), ..] = &mut parts[..]
            && tokens[0].is_word("here")
            && clause.is_result()
            && self.waiting.is_empty()
        {
            *cue = Constituent::Cue(Cue::Then);
        }
        self.paper.learn_conventions(&parts);
        if !self.is_statement() && coins_a_word(tokens, self.role) {
            let is_coinage = |part: &Constituent| {
                use Convention::{Adjective, Phrase, SolutionNoun};
                matches!(part, Constituent::Convention(Adjective(..) | SolutionNoun(_) | Phrase(..)))
            };
            if !parts.iter().any(is_coinage) {
                self.paper.guess_coinage(tokens, states_problem);
            }
            // What a definition asks of a thing is not claimed.
            for part in &mut parts {
                if let Constituent::Clause(clause) = part
                    && clause.is_result()
                    && !clause.says.names().is_empty()
                {
                    *part = Constituent::Unread(clause.tokens.clone());
                }
            }
        }
        let earlier = std::mem::replace(&mut self.sentence, tokens);
        let next =
            ahead.first().and_then(|unit| if let Unit::Sentence(next) = unit { Some(*next) } else { None });
        let ends_argument = |next: &[TextToken]| {
            next.len() < 6 && next.iter().any(|token| token.is_word("contradiction absurd"))
        };
        let is_retracted = next.is_some_and(ends_argument)
            || (!self.is_statement()
                && (next.is_some_and(disowns)
                    || (disowns(earlier)
                        && earlier.iter().any(|token| token.is_word("here following next")))))
            || next.is_some_and(|next| {
                next[0].is_word("this it that but however alas unfortunately")
                    && next.iter().take(8).any(|t| lexicon::is_denial(t) || t.is_word("isn't not"))
            });
        let has_numbers = parts.iter().any(|part| matches!(part, Constituent::Clause(clause) if clause.says.names().is_empty() && clause.is_result()));
        let has_identity = parts.iter().any(
            |part| matches!(part, Constituent::Clause(clause) if is_polynomial_identity(&clause.says, &self.scope)),
        );
        let is_no_claim = self.is_refuting
            || is_retracted
            || is_denial(tokens, &parts)
            || is_exercise(tokens)
            || (!self.is_statement()
                && !has_numbers
                && ((is_open(tokens) && !has_identity)
                    || is_task(tokens, self.role)
                    || only_announces(tokens, &parts)
                    || table::is_announced(tokens, ahead)));
        let supposes = has("suppose assume supposing assuming")
            && (has("contradiction contrary absurdum")
                || has_pair(tokens, "suppose assume", "not otherwise"));
        self.is_refuting = supposes
            || (self.is_refuting && !has("contradiction contradicts contradicting absurd impossible"));
        let has_mathematics =
            tokens.iter().any(|token| token.is_mathematics() || matches!(token.kind, TextKind::Reference(_)));
        // "The hypothesis is superfluous" adds to a theorem, though no word of it is mathematical.
        let adds = self.role == Role::Theorem
            && !earlier.is_empty()
            && has(PARTS)
            && !tokens.iter().any(lexicon::is_judgement);
        let is_talk = !has_mathematics
            && !adds
            && (tokens[tokens.len() - 1].is('?')
                || (!tokens.iter().any(lexicon::is_central) && !tokens.iter().any(lexicon::is_denial)));
        let is_read = parts.iter().any(|part| {
            matches!(
                part,
                Constituent::Announce(_)
                    | Constituent::Borrow(_)
                    | Constituent::Clause(_)
                    | Constituent::Converse
                    | Constituent::Repeat(_)
            )
        }) && !tokens[tokens.len() - 1].is('?');
        // "Even numbers are easy", before the claim that says how.
        let is_motto = !has_mathematics && earlier.is_empty() && next.is_some() && !has("let suppose assume if every all each no any only infinitely")
            && parts.iter().all(|part| !matches!(part, Constituent::Unread(range) if tokens[range.clone()].iter().any(lexicon::is_weighty)))
            && parts.iter().all(|part| !matches!(part, Constituent::Clause(clause) if !clause.is_noun) && !matches!(part, Constituent::Announce(_) | Constituent::Borrow(_)));
        if (is_motto || (is_talk && !is_read)) && !matches!(ahead.first(), Some(Unit::List)) {
            return None;
        }
        if is_no_claim
            || (states_problem
                && self.role == Role::Text
                && !has("if then")
                && !has(REPORTS)
                && !tokens.iter().any(|t| t.is_any("≡≢≤")))
        {
            self.leave_out(
                tokens,
                if is_no_claim {
                    "these words may suppose, deny or only announce what they print"
                } else {
                    "it is an equation to solve"
                },
            );
            if self.role != Role::Text && has_mathematics {
                self.scope.add(Assumption::unread(Life::Passage, self.paper.sentences));
            }
            return None;
        }
        let standing =
            standing(tokens, &parts).filter(|_| matches!(self.role, Role::Text | Role::Definition));
        let lays_down = self.role == Role::Definition || standing.is_some();
        let goes_on =
            matches!(ahead.first(), Some(Unit::List)) || next.is_some_and(|next| next[0].is_word("then"));
        let mut analysis = mood::analyse(&parts, &self.scope, first, self.is_statement(), goes_on);
        for mood in analysis
            .moods
            .iter_mut()
            .filter(|mood| lays_down && !matches!(mood, Mood::Claimed | Mood::Assumed(Life::Sentence)))
        {
            *mood = Mood::Assumed(standing.unwrap_or(Life::Passage));
        }
        if is_postscript && !self.waiting.is_empty() {
            analysis.moods.iter_mut().filter(|mood| mood.is_assumed()).for_each(|mood| *mood = Mood::Beside);
        }
        let (had_claims, facts) =
            (self.waiting.len() + self.statement.sequents.len(), self.scope.facts.len());
        let doubts = self.doubts.len();
        self.doubts.extend(
            analysis.is_guess.then(|| "The conclusion is taken to start at the last comma.".to_owned()),
        );
        self.parts(&parts, &analysis, next.is_some() || goes_on);
        // "With x = 2, y = 3 and z = 4 the sum is too large" offers no solution.
        self.is_offered |= !self.left_out.is_empty() && has("too rather instead overshoots misses short");
        let is_condition = |(part, mood): (&Constituent, &Mood)| match part {
            Constituent::Clause(clause) if *mood == Mood::Assumed(Life::If) => {
                Some(clause.clone().into_prop())
            }
            _ => None,
        };
        let case: Vec<Prop> = parts.iter().zip(&analysis.moods).filter_map(is_condition).collect();
        self.cases.extend((!case.is_empty() && self.cases.len() < MAX_LISTS).then(|| Prop::all(case)));
        let added: Vec<String> = self.doubts.drain(doubts..).collect();
        self.waiting.iter_mut().for_each(|claim| claim.guesses.extend(added.clone()));
        if ahead.is_empty() && has_pair(tokens, "can may always", "take choose") {
            self.offer_completion();
        }
        let only_assumes = self.waiting.len() + self.statement.sequents.len() == had_claims
            && self.scope.facts.len() > facts
            && self.unused.is_empty();
        if only_assumes
            && ahead.is_empty()
            && !is_postscript
            && !lays_down
            && self.paper.offered_solution(&self.scope).is_none()
            && (self.is_statement()
                || parts.iter().any(|part| matches!(part, Constituent::Clause(clause) if clause.is_result()))
                || (!analysis.cases.is_empty()
                    && !parts.iter().any(|part| matches!(part, Constituent::Cue(Cue::Let)))))
        {
            self.leave_out(tokens, "no conclusion was found");
        }
        // A report of which only the range was read.
        let is_reporting =
            has(REPORTS) || has("conjecture solvability solvable establish establishes check search");
        let is_silent =
            self.waiting.len() + self.statement.sequents.len() == had_claims && self.left_out.is_empty();
        if self.role == Role::Text
            && is_silent
            && is_reporting
            && has_mathematics
            && !lays_down
            && !is_postscript
            && !parts.iter().any(|part| matches!(part, Constituent::Convention(_)))
        {
            self.leave_out(tokens, "no conclusion was found");
        }
        if is_postscript && !earlier.is_empty() && only_assumes {
            self.sentence = earlier;
        }
        let announced = parts
            .iter()
            .find_map(|part| if let Constituent::Announce(listing) = part { Some(*listing) } else { None });
        let is_unfinished = !tokens[tokens.len() - 1].is('.') || announced.is_some();
        let ends_in_cue = matches!(
            parts.iter().rfind(|part| !matches!(part, Constituent::Pause | Constituent::Cue(Cue::Colon))),
            Some(Constituent::Cue(_) | Constituent::Announce(_))
        );
        let is_supposing = analysis
            .moods
            .iter()
            .rev()
            .nth(usize::from(tokens[tokens.len() - 1].is(':')))
            .is_some_and(|mood| mood.is_assumed());
        let awaits = ends_in_cue || has("satisfy satisfies satisfying such") || analysis.cases.is_empty();
        let names_cases = tokens
            .windows(2)
            .any(|pair| pair[0].is_word("following these") && pair[1].is_word("cases classes progressions"));
        match announced {
            _ if names_cases && !self.waiting.is_empty() && self.lists_results(ahead) => {
                self.waiting.clear();
                self.leave_out(tokens, "only the conclusions of the items are read");
                None
            }
            _ if names_cases && !self.waiting.is_empty() => Some(ListRole::Alternatives),
            Some(ListRole::Alternatives) if !is_supposing && self.waiting.is_empty() => {
                self.leave_out(tokens, "a choice among conclusions is not read");
                self.scope.add(Assumption::unread(Life::Passage, self.paper.sentences));
                None
            }
            Some(listing) if listing != ListRole::Same => Some(listing),
            _ => (is_supposing && is_unfinished && awaits && !self.lists_results(ahead))
                .then_some(ListRole::Hypotheses),
        }
    }

    /// Whether the list that follows has "then" or a sum of unit fractions, and so is no list of hypotheses.
    pub fn lists_results(&self, ahead: &[Unit]) -> bool {
        let items = ahead.iter().take(50).take_while(|unit| !matches!(unit, Unit::EndList));
        let is_last = !ahead
            .iter()
            .skip_while(|unit| !matches!(unit, Unit::EndList))
            .any(|unit| matches!(unit, Unit::Sentence(_)));
        let concludes = |unit: &Unit| matches!(unit, Unit::Sentence(tokens) if tokens.iter().any(|token| token.is_word("then")));
        items.into_iter().any(concludes) || (is_last && self.waiting.is_empty())
    }
}
