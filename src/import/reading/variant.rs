//! The claims of a statement once more, under other hypotheses or turned round.
//!
//! After "If n = 4k − 1, then F", the words "the same holds for n = 4k + 1" claim F with that definition instead.

use super::claims::{ClaimCollector, Waiting};
use super::scope::{Assumption, Life};
use crate::import::document::Role;
use crate::import::grammar::{Borrowing, Constituent, lexicon};
use crate::import::logic::{PaperTerm, Prop};

const REPLACES: &str = "A further case is taken to replace what was assumed of its letters.";

/// Whether a new case takes the place of the fact.
fn is_rival(fact: &Assumption, case: &Prop) -> bool {
    let defined = case.definition().map(|(name, _)| name);
    match (fact.definition(), fact.prop.range_of()) {
        (Some((name, _)), _) => {
            defined == Some(name) || (case.names().iter().eq([name]) && case.range_of().is_none())
        }
        (_, ranged @ Some(_)) => ranged == defined || ranged == case.range_of(),
        _ => fact.prop.names().is_subset(&case.names()) && case.range_of().is_none(),
    }
}

impl ClaimCollector<'_, '_> {
    /// Closes these claims in a scope without the facts that are `dropped`, and with the hypothesis.
    fn claim_instead(
        &mut self,
        dropped: impl Fn(&Assumption) -> bool,
        hypothesis: Prop,
        claims: Vec<Prop>,
        guess: &str,
    ) {
        let outer = self.scope.clone();
        self.scope.facts.retain(|fact| !dropped(fact));
        self.assume(hypothesis, Life::If, &[guess]);
        let (at, words) = (self.sentence[0].at, self.sentence);
        self.waiting.extend(claims.into_iter().map(|prop| Waiting { prop, at, words, guesses: Vec::new() }));
        self.close_claims();
        self.scope = outer;
    }

    pub fn likewise(&mut self, case: &Prop) {
        self.close_claims();
        if self.last_claims.is_empty() {
            return self.leave_out(self.sentence, "the claim that it repeats was not read");
        }
        self.claim_instead(|fact| is_rival(fact, case), case.clone(), self.last_claims.clone(), REPLACES);
    }

    /// "The conclusion of Lemma 1 holds also if ...": its claims and hypotheses, but those that the sentence replaces.
    pub fn repeat(&mut self, borrowing: &Borrowing, parts: &[Constituent]) {
        let found = self
            .paper
            .borrowed(borrowing)
            .map(|(index, facts)| (self.paper.legacies[&index].conclusion.clone(), facts));
        let Some((claims, mut facts)) = found.filter(|(claims, _)| !claims.is_empty()) else {
            return self.leave_out(self.sentence, "the conclusion that it refers to was not read");
        };
        let mut guesses = Vec::new();
        if !parts.iter().any(|part| matches!(part, Constituent::Drop(_))) && borrowing.items.is_empty() {
            let cases = parts.iter().filter_map(|part| {
                if let Constituent::Clause(clause) = part { Some(&clause.says) } else { None }
            });
            let (cases, count) =
                (cases.flat_map(|case| case.clone().conjuncts()).collect::<Vec<_>>(), facts.len());
            facts.retain(|fact| !cases.iter().any(|case| is_rival(fact, case)));
            if facts.len() == count {
                return self.leave_out(self.sentence, "it is not clear which hypothesis it gives up");
            }
            guesses.push(REPLACES.to_owned());
        }
        facts.into_iter().for_each(|fact| self.scope.add(fact));
        let (at, words) = (self.sentence[0].at, self.sentence);
        self.waiting.extend(claims.into_iter().map(|prop| Waiting {
            prop,
            at,
            words,
            guesses: guesses.clone(),
        }));
    }

    /// The numbers of an example are claimed to fit the theorem that it cites, or that it follows.
    pub fn apply_theorem(&mut self) {
        let is_plain = self.statement.omits.is_empty() && self.left_out.is_empty() && !self.has_instances;
        let cited = self
            .statement
            .cites
            .last()
            .copied()
            .or(self.paper.last_statement.filter(|_| !self.unused.is_empty()));
        let Some(legacy) = cited.and_then(|index| self.paper.legacies.get(&index)) else { return };
        let (theirs, ours) = (legacy.scope.names(), self.scope.names());
        let is_value = |name: &String| self.scope.formula(name).is_some_and(PaperTerm::is_constant);
        let is_denied = self.paper.document.passages[self.index].tokens.iter().any(lexicon::is_negation);
        if self.role != Role::Example
            || !is_plain
            || is_denied
            || legacy.has_cases
            || ours.iter().filter(|name| theirs.contains(*name) && is_value(name)).count() < 2
        {
            return;
        }
        let facts: Vec<Prop> = legacy.scope.facts.iter().map(|fact| fact.prop.clone()).collect();
        let mut scope = self.scope.clone();
        let (definitions, conditions): (Vec<_>, Vec<_>) =
            facts.into_iter().partition(|prop| scope.would_define(prop));
        definitions.into_iter().for_each(|prop| scope.add(Assumption::new(prop, Life::Passage, 0)));
        let is_closed = |prop: &Prop| {
            !prop.names().is_empty()
                && scope.free(prop.names()).is_empty()
                && !matches!(prop, Prop::Is(_, "number"))
        };
        let (at, words) = (self.sentence[0].at, self.sentence);
        let guesses = vec![
            "The numbers of the example are taken to be claimed to fit the statement before it.".to_owned(),
        ];
        self.waiting.extend(conditions.into_iter().filter(is_closed).map(|prop| Waiting {
            prop,
            at,
            words,
            guesses: guesses.clone(),
        }));
        self.scope = scope;
        self.close_claims();
    }

    pub fn converse(&mut self) {
        self.close_claims();
        let is_condition = |fact: &Assumption| fact.life == Life::If && fact.prop.range_of().is_none();
        let conditions: Vec<&Assumption> =
            self.scope.facts.iter().filter(|fact| is_condition(fact)).collect();
        let is_plain =
            |fact: &&Assumption| !fact.defines && !fact.is_unread && !fact.prop.is_about_unit_fractions();
        if self.last_claims.is_empty() || conditions.is_empty() || !conditions.iter().all(is_plain) {
            return self.leave_out(self.sentence, "its converse is not worked out");
        }
        let claims = conditions.iter().map(|fact| fact.prop.clone()).collect();
        self.legacy.has_cases = true;
        let guess = "The converse is taken to exchange the conclusion with all that follows “if”.";
        self.claim_instead(is_condition, Prop::all(self.last_claims.clone()), claims, guess);
    }
}
