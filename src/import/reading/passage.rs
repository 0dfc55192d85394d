//! Reads one passage, sentence by sentence, with its lists.
//!
//! The items after "Suppose that" are hypotheses, and stay. Those after "Then" are claims, each on its own.

use super::claims::{ClaimCollector, Waiting};
use super::mood::Mood;
use super::scope::{Assumptions, Life};
use super::statement::Enunciation;
use super::table;
use super::units::Unit;
use crate::import::document::{Passage, RELATIONS, Role, TextToken};
use crate::import::grammar::{Constituent, ListRole, lexicon};
use crate::import::logic::{FreeNames, Prop};

pub const LONGEST_SENTENCE: usize = 4_000;
pub const MAX_LISTS: usize = 20;

pub struct List {
    listing: ListRole,
    /// What was in force before it.
    outer: Assumptions,
    items: usize,
    /// The alternatives, or the equivalent conditions, so far.
    cases: Vec<Prop>,
}

impl<'a> ClaimCollector<'a, '_> {
    pub fn read(&mut self, units: &[Unit<'a>]) {
        let (mut lists, mut next_listing) = (Vec::<List>::new(), None);
        for (i, unit) in units.iter().enumerate() {
            match *unit {
                _ if self.paper.is_spent() => {
                    self.statement
                        .omits
                        .push("The paper is too long; the rest of this passage was not read.".to_owned());
                    break;
                }
                Unit::Sentence(tokens) => {
                    let listing = lists.last().map(|list| list.listing);
                    let first = if listing.is_some_and(|listing| listing != ListRole::Same) {
                        Mood::Assumed(Life::Passage)
                    } else {
                        Mood::Plain
                    };
                    next_listing = self.sentence(tokens, first, &units[i + 1..]);
                }
                Unit::List if lists.len() < MAX_LISTS => {
                    let listing = next_listing.take().unwrap_or(ListRole::Same);
                    if listing == ListRole::Same {
                        // What the sentence before a list assumes, it assumes for each item.
                        if self.sentence.last().is_some_and(|last| !last.is('.')) {
                            let own = self.scope.facts.iter_mut().filter(|fact| {
                                fact.sentence == self.paper.sentences && fact.life == Life::If
                            });
                            own.for_each(|fact| fact.life = Life::Passage);
                        }
                        self.end_sentence();
                    }
                    lists.push(List { listing, outer: self.scope.clone(), items: 0, cases: Vec::new() });
                }
                Unit::Item | Unit::EndList => {
                    let Some(list) = lists.last_mut() else { continue };
                    self.end_item(list);
                    list.items += 1;
                    self.item = (list.listing == ListRole::Hypotheses).then_some(list.items);
                    if matches!(unit, Unit::EndList)
                        && let Some(list) = lists.pop()
                    {
                        self.end_list(list);
                    }
                }
                Unit::Table(tokens) => {
                    self.end_sentence();
                    table::read(self, tokens, &units[..i]);
                }
                Unit::List => {}
            }
        }
        while let Some(mut list) = lists.pop() {
            self.end_item(&mut list);
            self.end_list(list);
        }
        self.end_part();
    }

    /// In "Lemma (n odd). We have ...", the words in brackets are the only hypothesis.
    pub fn take_heading(&mut self, passage: &'a Passage) {
        let has_own = passage
            .tokens
            .iter()
            .any(|token| token.is_word("let if for suppose assume when whenever where every each any"));
        if self.role != Role::Theorem || has_own {
            return;
        }
        for part in self.parse(&passage.subtitle) {
            if let Constituent::Clause(clause) = part
                && !clause.is_result()
            {
                self.assume(clause.into_prop(), Life::Passage, &["The heading is taken as a hypothesis."]);
            }
        }
    }

    fn end_item(&mut self, list: &mut List) {
        match list.listing {
            _ if list.items == 0 => {}
            ListRole::Hypotheses => {}
            ListRole::Same => {
                self.end_part();
                self.legacy.has_cases |=
                    self.scope.facts.iter().skip(list.outer.facts.len()).any(|fact| !fact.defines);
                // Steps of a construction build on each other, and cases do not.
                let is_step = self
                    .scope
                    .facts
                    .iter()
                    .skip(list.outer.facts.len())
                    .all(|fact| fact.life == Life::Passage && fact.defines);
                if is_step { list.outer = self.scope.clone() } else { self.scope = list.outer.clone() }
            }
            ListRole::Alternatives | ListRole::Equivalents => {
                let added = self.scope.facts.split_off(list.outer.facts.len().min(self.scope.facts.len()));
                let new = Assumptions { facts: added.clone() }.names().into_iter().filter(|name| {
                    !list.outer.names().contains(name)
                        && !self.waiting.iter().any(|claim| claim.prop.names().contains(name))
                });
                let new = new
                    .filter(|_| list.listing == ListRole::Equivalents && !list.outer.facts.is_empty())
                    .collect();
                list.cases.push(Prop::exists(new, Prop::all(added.iter().map(|fact| fact.prop.clone()))));
                list.outer.facts.extend(added.into_iter().filter(|fact| fact.is_unread));
                self.scope = list.outer.clone();
            }
        }
    }

    fn end_list(&mut self, list: List) {
        self.item = None;
        match (list.listing, self.sentence.first()) {
            (ListRole::Alternatives, _) if !list.cases.is_empty() => {
                self.assume(Prop::any(list.cases), Life::Passage, &[])
            }
            (ListRole::Equivalents, Some(first)) => {
                let equivalent =
                    |pair: &[Prop]| Prop::Iff(Box::new(pair[0].clone()), Box::new(pair[1].clone()));
                let waiting =
                    |prop| Waiting { prop, at: first.at, words: self.sentence, guesses: Vec::new() };
                self.waiting.extend(list.cases.windows(2).map(equivalent).map(waiting).collect::<Vec<_>>());
            }
            _ => {}
        }
    }

    /// At the end of an item or of the passage, nothing may be left hanging.
    fn end_part(&mut self) {
        self.close_claims();
        self.offer_solution();
        self.apply_theorem();
        // "As is every multiple of 3" has a noun that no claim took up.
        let is_nameless =
            |name: &&String| name.ends_with(|c: char| c.is_ascii_digit()) && !name.contains('_');
        let last: FreeNames = self
            .scope
            .facts
            .iter()
            .filter(|fact| fact.sentence == self.paper.sentences && fact.prop.range_of().is_none())
            .flat_map(|fact| fact.prop.names())
            .collect();
        let is_idle = |name: &String| {
            self.statement.sequents.iter().all(|sequent| !sequent.scope.names().contains(name))
        };
        if self.is_statement() && self.left_out.is_empty() && last.iter().filter(is_nameless).any(is_idle) {
            self.leave_out(self.sentence, "it speaks of numbers of which no claim was found");
        }
        for (name, _, words) in std::mem::take(&mut self.unused) {
            if self.is_statement()
                && !self.statement.sequents.iter().any(|sequent| sequent.scope.formula(&name).is_some())
            {
                self.leave_out(words, &format!("nothing else says what {name} is"));
            }
        }
        self.end_sentence();
    }

    /// Closes the claims of the last sentence, and files what it left out.
    pub fn end_sentence(&mut self) {
        self.close_claims();
        self.scope.facts.retain(|fact| fact.life != Life::Sentence);
        let left_out = std::mem::take(&mut self.left_out);
        let Some(first) = self.sentence.first() else { return };
        match self.role {
            Role::Text | Role::Definition if !self.statement.sequents.is_empty() => {
                let sequents = std::mem::take(&mut self.statement.sequents);
                let (title, at, printed) =
                    (String::new(), sequents[0].at, self.paper.document.quote(self.sentence));
                self.paper.statements.push(Enunciation {
                    title,
                    at,
                    printed,
                    sequents,
                    omits: left_out,
                    cites: self.statement.cites.clone(),
                    ..self.statement
                });
            }
            Role::Text | Role::Proof | Role::Definition => {
                let weighty = self
                    .sentence
                    .iter()
                    .filter(|token| {
                        lexicon::is_weighty(token)
                            || lexicon::is_central(token)
                            || token.is_word("conjecture verified checked")
                    })
                    .count();
                let has = |wanted: fn(&TextToken) -> bool| self.sentence.iter().any(wanted);
                let may_claim = has(|token| token.is_any(RELATIONS) || token.is_any("∼≈→"))
                    || weighty + usize::from(has(TextToken::is_mathematics)) > 1;
                if let (Some(reason), true) = (left_out.first(), may_claim) {
                    self.paper.pass_over(self.index, first.at, reason.trim_end_matches('.').to_owned());
                }
            }
            _ => self
                .statement
                .omits
                .extend(left_out.into_iter().take(100usize.saturating_sub(self.statement.omits.len()))),
        }
    }
}
