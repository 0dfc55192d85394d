//! Turns the claims that wait into sequents, once their hypotheses are known.
//!
//! "x is an integer, and 4/n = 1/x + 1/(nx)" is one sequent, since the first claim is a part of the second.

use super::claims::{ClaimCollector, MAX_OMITS, Waiting};
use super::scope::{Assumption, Life};
use super::sequent::is_polynomial_identity;
use super::statement::Sequent;
use crate::import::document::Role;
use crate::import::logic::{PaperRelation, PaperTerm, Prop};

impl<'a, 'p> ClaimCollector<'a, 'p> {
    /// Values for all the unknowns, with no claim about them, are offered as a solution.
    pub fn offer_solution(&mut self) {
        let is_case =
            self.scope.current_life() != Life::Passage || self.role == Role::Proof || !self.unused.is_empty();
        let Some(prop) = self.paper.offered_solution(&self.scope).filter(|_| {
            !self.is_offered
                && !self.waiting.iter().any(|claim| claim.prop.unit_sum().is_some())
                && self.role != Role::Definition
        }) else {
            return;
        };
        let is_numeric = self
            .scope
            .free(self.paper.notation.problem.iter().flat_map(|problem| problem.unknowns.clone()).collect())
            .is_empty();
        let is_other_claim = self.role == Role::Theorem
            && self.unused.is_empty()
            && self.statement.sequents.iter().any(|sequent| {
                prop.names().iter().all(|name| sequent.scope.names().contains(name))
                    || self.scope.facts.iter().all(|fact| fact.sentence <= self.last_claimed)
            });
        if let (Some(first), true) =
            (self.sentence.first(), (is_case || is_numeric || self.is_statement()) && !is_other_claim)
        {
            let guess =
                "Values for the unknowns of the paper's equation are taken to be offered as a solution."
                    .to_owned();
            let at = self.unused.last().map_or(first.at, |(_, at, _)| *at);
            let outer = std::mem::take(&mut self.waiting);
            self.waiting.extend(prop.conjuncts().into_iter().map(|prop| Waiting {
                prop,
                at,
                words: self.sentence,
                guesses: vec![guess.clone()],
            }));
            self.close_claims();
            self.waiting = outer;
        }
    }

    /// "One can take x = (n + 1)/4", with no word of the other unknowns, says that there are such.
    pub fn offer_completion(&mut self) {
        let is_bare = self.is_statement()
            && self.waiting.is_empty()
            && self.left_out.is_empty()
            && self.statement.sequents.is_empty();
        let Some(problem) = self.paper.notation.problem.as_ref().filter(|_| is_bare) else { return };
        if problem.unknowns.iter().filter(|name| self.scope.formula(name).is_some()).count() == 1 {
            self.waiting.push(Waiting {
                prop: problem.solvable(None, Prop::And(Vec::new())),
                at: self.sentence[0].at,
                words: self.sentence,
                guesses: vec![
                    "A value for one unknown is taken to be claimed to be part of a solution.".to_owned(),
                ],
            });
        }
    }

    /// Whether a claim that no theorem announces is clear enough to be checked.
    pub fn is_checkable(&self, prop: &Prop) -> bool {
        let is_closed = self.scope.free(prop.names()).is_empty();
        let has_hypothesis = self
            .scope
            .facts
            .iter()
            .any(|fact| fact.sentence == self.paper.sentences && fact.life != Life::Sentence);
        let is_inequality =
            matches!(prop, Prop::Compare(_, relation, _) if *relation != PaperRelation::Equal);
        match self.role {
            _ if self.is_statement() || is_closed => true,
            Role::Proof => !is_inequality && prop.parts().is_empty(),
            _ => prop.is_about_unit_fractions() || (has_hypothesis && self.left_out.is_empty()),
        }
    }

    /// Turns the waiting claims into sequents, now that their hypotheses are known.
    pub fn close_claims(&mut self) {
        let mut claims: Vec<Waiting> = Vec::new();
        for mut claim in std::mem::take(&mut self.waiting) {
            let prop = self.paper.setting(self.index, self.role).settle(
                &claim.prop,
                &self.scope,
                &mut claim.guesses,
            );
            claims.extend(prop.conjuncts().into_iter().map(|prop| Waiting {
                prop,
                guesses: claim.guesses.clone(),
                ..claim
            }));
        }
        if !claims.is_empty() {
            self.last_claims = claims.iter().map(|claim| claim.prop.clone()).collect();
        }
        // That its denominators are positive integers goes with each sum of unit fractions.
        let mut groups: Vec<Vec<Waiting>> = Vec::new();
        let (sums, mut others): (Vec<_>, Vec<_>) =
            claims.into_iter().partition(|claim| claim.prop.unit_sum().is_some());
        for sum in sums {
            let denominators = sum.prop.unit_sum().map(|sum| sum.denominators()).unwrap_or_default();
            let is_about_them = |claim: &mut Waiting| match &claim.prop {
                Prop::Is(term, "integer" | "odd")
                | Prop::Compare(
                    term,
                    PaperRelation::AtLeast | PaperRelation::Greater,
                    PaperTerm::Number(_),
                ) => denominators.contains(term),
                Prop::Compare(a, PaperRelation::Unequal, b) => {
                    denominators.contains(a) && denominators.contains(b)
                }
                _ => false,
            };
            groups.push([sum].into_iter().chain(others.extract_if(.., is_about_them)).collect());
        }
        for claim in others {
            let is_simple = |claim: &Waiting| !claim.prop.is_about_unit_fractions();
            match groups.last_mut().filter(|last| {
                is_simple(&last[0]) && is_simple(&claim) && std::ptr::eq(last[0].words, claim.words)
            }) {
                Some(last) => last.push(claim),
                None => groups.push(vec![claim]),
            }
        }
        groups.sort_by_key(|group| group[0].words.as_ptr());
        groups.into_iter().for_each(|group| self.close_group(group));
    }

    pub fn close_group(&mut self, group: Vec<Waiting<'a>>) {
        let (first, props): (_, Vec<Prop>) =
            (&group[0], group.iter().map(|claim| claim.prop.clone()).collect());
        let mut guesses: Vec<String> =
            group.iter().flat_map(|claim| claim.guesses.clone()).chain(self.doubts.clone()).collect();
        match self.role {
            Role::Proof => guesses.push(
                "This step of a proof is taken to follow from the hypotheses that stand before it."
                    .to_owned(),
            ),
            _ if !self.is_statement() => {
                guesses.push("These words stand in no theorem, and are taken as a claim.".to_owned())
            }
            _ => {}
        }
        if self.role == Role::Theorem
            && let Some(problem) = self.paper.notation.problem.clone()
            && !first.prop.is_about_unit_fractions()
        {
            let (known, setting) = (self.scope.names(), self.paper.setting(self.index, self.role));
            let is_stranger = |name: &String| {
                !known.contains(name) && setting.context.formula(name, setting.asker).is_none()
            };
            if problem.unknowns.iter().all(is_stranger)
                && problem.unknowns.iter().any(|name| first.prop.names().contains(name))
            {
                let guess = "The unknowns of the paper's equation are taken to be a solution of it.";
                self.assume(problem.solved_by(None, &problem.unknown_terms()), Life::Passage, &[guess]);
            }
        }
        let used = self.scope.closure(props.iter().flat_map(Prop::names).collect());
        self.unused.retain(|(name, ..)| !used.contains(name));
        let mut unknowns = self.paper.notation.problem.iter().flat_map(|problem| &problem.unknowns);
        self.is_offered |= first.prop.is_about_unit_fractions() && unknowns.any(|name| used.contains(name));
        self.legacy.has_cases |= first.prop.has(&|prop| matches!(prop, Prop::Iff(..) | Prop::Not(_)));
        if first.prop.unit_sum().is_some() && self.legacy.results.len() < MAX_OMITS {
            self.legacy.results.extend(props.clone());
        }
        // In "there is an N such that C whenever n > N", the hypothesis belongs inside the claim.
        let is_inside = |fact: &Assumption| {
            let names = fact.prop.names();
            let is_bound = |name: &String| first.prop.binds().contains(name) && !first.prop.is_unknown(name);
            fact.sentence == self.paper.sentences
                && !fact.defines
                && names.len() > 1
                && names.iter().any(is_bound)
        };
        if self.scope.facts.iter().any(is_inside) {
            return self.leave_out(first.words, "it is not clear how far its quantifiers reach");
        }
        let found = match self.is_checkable(&first.prop) || is_polynomial_identity(&first.prop, &self.scope) {
            true => self.paper.setting(self.index, self.role).sequent(props, &self.scope, first.at, guesses),
            false => Err("it is not clear what is assumed here".to_owned()),
        };
        match found {
            Err(_) if self.close_cases(&group) => {}
            Ok(sequent) => self.keep(Sequent {
                printed: (!self.is_statement()).then(|| self.paper.document.quote(self.sentence)),
                ..sequent
            }),
            Err(why) => {
                self.leave_out(first.words, &why);
                // Later steps may build on it.
                let steps = group.iter().filter(|_| self.role == Role::Proof).map(|claim| claim.prop.clone());
                self.assume(Prop::all(steps.collect::<Vec<_>>()), Life::Passage, &[]);
            }
        }
    }

    /// Under "one of the following conditions", each condition is tried alone. False if there is no such choice.
    fn close_cases(&mut self, group: &[Waiting<'a>]) -> bool {
        let choice = self.scope.facts.iter().enumerate().find_map(|(i, fact)| match &fact.prop {
            Prop::Or(cases) if cases.iter().any(|case| case.names() != fact.prop.names()) => {
                Some((i, cases.clone()))
            }
            _ => None,
        });
        let Some((index, cases)) =
            choice.filter(|_| self.is_statement() && !self.scope.has_unread() && !self.is_in_case)
        else {
            return false;
        };
        let outer = self.scope.clone();
        self.is_in_case = true;
        for (number, case) in cases.into_iter().enumerate() {
            let (like, left_out) = (self.scope.facts.remove(index), self.left_out.len());
            self.scope.assume(case, &like);
            self.close_group(group.to_vec());
            self.left_out[left_out..]
                .iter_mut()
                .for_each(|why| *why = format!("Case {} of {why}", number + 1));
            self.scope = outer.clone();
        }
        self.is_in_case = false;
        true
    }

    pub fn keep(&mut self, sequent: Sequent) {
        let size = |prop: &Prop| prop.size() + 10;
        self.paper.stored += sequent
            .claims
            .iter()
            .chain(sequent.scope.facts.iter().map(|fact| &fact.prop))
            .map(size)
            .sum::<usize>();
        self.paper.stored += sequent.printed.as_ref().map_or(0, |printed| printed.len() / 50);
        self.legacy.has_findings = true;
        self.statement.sequents.push(sequent);
    }
}
