//! The state of one passage as it is read: its scope, and the claims that wait for the end of their sentence.
//!
//! In "4/n = ..., where n = 4k + 3", the claim comes first and is closed only when the definition is known.

use super::mood::Mood;
use super::paper::{Legacy, Paper};
use super::scope::{Assumption, Assumptions, Life};
use super::sequent::is_polynomial_identity;
use super::statement::Enunciation;
use crate::import::document::{Role, TextToken};
use crate::import::grammar::{Antecedents, Clause, UnitEquation};
use crate::import::logic::{FreeNames, PaperRelation, PaperTerm, Prop, bounds};
use crate::import::source::Place;

pub const MAX_OMITS: usize = 50;

#[derive(Clone)]
pub struct Waiting<'a> {
    pub prop: Prop,
    pub at: Place,
    pub words: &'a [TextToken],
    pub guesses: Vec<String>,
}

pub struct ClaimCollector<'a, 'p> {
    pub paper: &'p mut Paper<'a>,
    pub index: usize,
    pub role: Role,
    /// The number of the last sentence before it.
    first_sentence: usize,
    pub scope: Assumptions,
    pub mentions: Antecedents,
    pub waiting: Vec<Waiting<'a>>,
    /// The sentence that the waiting claims stand in, and what it leaves out.
    pub sentence: &'a [TextToken],
    pub left_out: Vec<String>,
    pub item: Option<usize>,
    pub statement: Enunciation,
    pub legacy: Legacy,
    /// Definitions among the conclusions that no claim has used yet.
    pub unused: Vec<(String, Place, &'a [TextToken])>,
    /// Whether the present values of the unknowns are in a claim already.
    pub is_offered: bool,
    /// What every later claim of the passage is marked with.
    pub doubts: Vec<String>,
    /// The hypotheses of each "if" so far, for "otherwise".
    pub cases: Vec<Prop>,
    /// Those that were closed last, for "the same holds".
    pub last_claims: Vec<Prop>,
    /// Something is supposed only to be contradicted.
    pub is_refuting: bool,
    /// The last sentence that made a claim.
    pub last_claimed: usize,
    /// One of several alternative hypotheses is being tried alone.
    pub is_in_case: bool,
    /// A name has had several values.
    pub has_instances: bool,
}

/// The solvability and the values at which it fails, if the two sides of an equivalence are these.
fn failures(left: &Prop, right: &Prop) -> Option<(Prop, Prop)> {
    let (solvable, listed) = match left {
        Prop::Not(inner) => ((**inner).clone(), right.clone()),
        _ => (left.clone(), Prop::any(right.clone().conjuncts().into_iter().map(Prop::negated))),
    };
    let is_value = |case: &Prop| case.definition().is_some_and(|(_, value)| value.is_constant());
    let is_list =
        matches!(&listed, Prop::Or(cases) if cases.iter().all(is_value)) && listed.names().len() == 1;
    (is_list && matches!(solvable, Prop::Solved(..))).then_some((solvable, listed))
}

impl<'a, 'p> ClaimCollector<'a, 'p> {
    pub fn new(paper: &'p mut Paper<'a>, statement: Enunciation, scope: Assumptions) -> Self {
        let (mentions, waiting, left_out, legacy, unused, doubts) = Default::default();
        let (index, role, is_offered) = (statement.passage, statement.role, !scope.facts.is_empty());
        Self {
            first_sentence: paper.sentences,
            cases: Vec::new(),
            last_claims: Vec::new(),
            is_refuting: false,
            last_claimed: 0,
            has_instances: false,
            is_in_case: false,
            paper,
            index,
            role,
            scope,
            mentions,
            waiting,
            sentence: &[],
            left_out,
            item: None,
            statement,
            legacy,
            unused,
            is_offered,
            doubts,
        }
    }

    pub fn is_statement(&self) -> bool {
        matches!(self.role, Role::Theorem | Role::Conjecture | Role::Example)
    }

    pub fn leave_out(&mut self, words: &[TextToken], why: &str) {
        if self.left_out.len() < MAX_OMITS {
            self.left_out.push(format!("{}: {why}.", self.paper.excerpt(words)));
        }
    }

    fn like(&self, life: Life, guesses: &[&str]) -> Assumption {
        // The reasons that a proof gives stay true.
        let life = if life == Life::Passage || (life == Life::Sentence && self.role == Role::Proof) {
            self.scope.current_life()
        } else {
            life
        };
        let guesses = guesses.iter().map(|guess| guess.to_string()).collect();
        Assumption {
            item: self.item,
            guesses,
            ..Assumption::new(Prop::And(Vec::new()), life, self.paper.sentences)
        }
    }

    pub fn assume(&mut self, prop: Prop, life: Life, guesses: &[&str]) {
        let mut like = self.like(life, guesses);
        for prop in prop.conjuncts() {
            let redefines = prop
                .definition()
                .filter(|(name, value)| self.scope.formula(name).is_some_and(|old| old != *value));
            let is_instance =
                prop.definition().filter(|(_, value)| value.is_constant() && !self.is_statement());
            let ranges_a_value = prop.range_of().filter(|name| {
                !self.is_statement()
                    && self.scope.formula(name).is_some_and(PaperTerm::is_constant)
                    && !matches!(prop, Prop::Is(..))
            });
            let is_new_value = |(name, value): &(&String, &PaperTerm)| {
                value.is_constant() && self.scope.formula(name).is_some_and(PaperTerm::is_constant)
            };
            if let Some((name, _)) =
                redefines.filter(|new| self.role != Role::Theorem || is_new_value(new)).or(is_instance)
            {
                self.offer_solution();
                self.has_instances |= redefines.is_some();
                self.scope.forget(name, self.paper.sentences);
            } else if let Some(name) = ranges_a_value {
                self.scope.facts.retain(|fact| !fact.defines || !fact.prop.names().contains(name));
            }
            if let Some(name) =
                prop.range_of().filter(|name| self.role != Role::Theorem && bounds(&prop, name).0.is_some())
            {
                self.scope.facts.retain(|fact| {
                    fact.sentence == self.paper.sentences
                        || fact.sentence <= self.first_sentence
                        || bounds(&fact.prop, name).0.is_none()
                });
            }
            self.is_offered &= !self.scope.would_define(&prop);
            let prop =
                self.paper.setting(self.index, self.role).settle(&prop, &self.scope, &mut like.guesses);
            self.scope.assume(prop, &like);
        }
    }

    /// Whether an equation among the conclusions only names something.
    fn is_naming(&self, prop: &Prop) -> bool {
        let is_related = |name: &String| {
            self.scope.facts.iter().any(|fact| {
                fact.prop.names().contains(name)
                    && !fact.declares(name)
                    && (!fact.defines || self.is_statement())
            })
        };
        self.scope.would_define(prop) && prop.definition().is_some_and(|(name, _)| !is_related(name))
    }

    fn starts_instance(&self, prop: &Prop) -> bool {
        let has_value = |name: &String| self.scope.formula(name).is_some_and(PaperTerm::is_constant);
        let is_variable = |name: &String| self.scope.formula(name).is_none() || has_value(name);
        prop.definition().is_some_and(|(name, _)| has_value(name))
            || (self.waiting.iter().all(|claim| claim.prop.unit_sum().is_some())
                && prop.range_of().is_some_and(is_variable))
    }

    pub fn clause(&mut self, clause: &Clause, mood: Mood) {
        let words = &self.sentence[clause.tokens.clone()];
        if !matches!(mood, Mood::Assumed(_)) && self.narrows_solution(clause) {
            return;
        }
        let presumed = Prop::all(clause.presumes.clone());
        // The range after "F, k ≥ 0" is no second claim.
        let is_range = |prop: &Prop| prop.range_of().is_some_and(|name| self.scope.formula(name).is_none());
        let is_trailing = clause.after_comma
            && self.waiting.iter().any(|claim| {
                claim.prop.is_about_unit_fractions()
                    || claim.prop.names().len() == 1 && claim.prop.range_of().is_none()
            })
            && clause.says.clone().conjuncts().iter().all(is_range)
            && words.iter().all(|token| token.word().is_none())
            && self.sentence[clause.tokens.end..].iter().all(|token| token.word().is_none());
        let mood = if is_trailing && !mood.is_assumed() { Mood::Assumed(Life::For) } else { mood };
        let life = match mood {
            Mood::Assumed(Life::Passage) | Mood::Beside if self.notes_an_integer(clause, words) => {
                let guesses = [
                    &clause.guesses[..],
                    &["That a defined number is an integer is taken to be claimed, and not assumed."],
                ]
                .concat();
                let clause = Clause { guesses, ..clause.clone() };
                return clause
                    .says
                    .clone()
                    .conjuncts()
                    .into_iter()
                    .for_each(|prop| self.claim(prop, &clause, mood));
            }
            Mood::Assumed(_) if self.calls_them_integers(clause, words) => {
                return self.clause(clause, Mood::Claimed);
            }
            Mood::Assumed(_) | Mood::Beside if self.is_noted(clause) => {
                return self.clause(clause, Mood::Claimed);
            }
            Mood::Assumed(_) | Mood::Beside if self.is_identity(clause) => {
                return self.clause(clause, Mood::Claimed);
            }
            Mood::Assumed(life) => life,
            Mood::Beside if !self.describes_result(clause, words) => Life::Passage,
            _ => {
                let defined: Vec<&String> = clause
                    .presumes
                    .iter()
                    .flat_map(Prop::parts)
                    .chain(&clause.presumes)
                    .filter_map(|prop| Some(prop.definition()?.0))
                    .collect();
                let is_subject = |name: &String| {
                    Some(name)
                        == self.paper.notation.problem.as_ref().and_then(|problem| problem.denominator.name())
                };
                let is_claimed = |prop: &Prop| match prop.definition() {
                    Some((name, _)) => mood == Mood::Claimed && !is_subject(name),
                    None => prop.range_of().is_some_and(|name| defined.contains(&name) && !is_subject(name)),
                };
                let (claimed, assumed): (Vec<_>, Vec<_>) =
                    presumed.conjuncts().into_iter().partition(is_claimed);
                if !assumed.is_empty() && mood == Mood::Plain && self.waiting.is_empty() {
                    self.open_case(Life::For, &assumed);
                }
                self.assume(Prop::all(assumed), Life::For, &clause.guesses);
                return Prop::all(claimed.into_iter().chain([clause.says.clone()]))
                    .conjuncts()
                    .into_iter()
                    .for_each(|prop| self.claim(prop, clause, mood));
            }
        };
        let named =
            clause.introduces.iter().filter(|name| clause.is_noun && !clause.says.names().contains(*name));
        let named = Prop::all(named.map(|name| Prop::Is(name.into(), "number")));
        self.assume(Prop::all([presumed, clause.says.clone(), named]), life, &clause.guesses);
    }

    /// "n = 13, for which 4/13 = ...", "we write 4/(2k) = ...": an identity is no condition, but where the words say so.
    fn is_identity(&self, clause: &Clause) -> bool {
        let before = &self.sentence[..clause.tokens.start];
        let near = &before[before.iter().rposition(|token| token.is_any(",;")).unwrap_or(0)..];
        let has = |tokens: &[TextToken], list: &str| tokens.iter().any(|token| token.is_word(list));
        let Some(sum) = clause.says.clone().conjuncts().into_iter().find(|prop| prop.unit_sum().is_some())
        else {
            return false;
        };
        let is_closed = sum.names().is_empty() && !has(before, "if suppose assume unless");
        let is_known = has(near, "write")
            && sum.names().is_subset(&self.scope.names())
            && UnitEquation::of(&sum).is_none();
        let is_written = (has(near, "write with for using")
            || has(&self.sentence[before.len() - near.len()..clause.tokens.end], "identity"))
            && !has(
                near,
                "if when whenever suppose assume unless let such which equation try every all each any",
            )
            && !has(&self.sentence[clause.tokens.clone()], "equation");
        clause.presumes.is_empty()
            && (is_closed || (is_written && (is_polynomial_identity(&sum, &self.scope) || is_known)))
    }

    /// "... has a solution for all odd n, with x < y": what is said of unknowns belongs to the solution.
    fn narrows_solution(&mut self, clause: &Clause) -> bool {
        let (known, names) = (self.scope.names(), clause.says.names());
        let Some(Waiting { prop: Prop::Solved(unknowns, body), .. }) = self.waiting.last_mut() else {
            return false;
        };
        let is_open = |name: &String| unknowns.contains(name) && !known.contains(name);
        let is_plain = |prop: &Prop| prop.definition().is_some() || prop.range_of().is_some();
        let narrows = names.iter().any(is_open)
            && !clause.is_result()
            && !clause.is_noun
            && !clause.says.clone().conjuncts().iter().any(is_plain);
        if narrows {
            **body = Prop::all([(**body).clone(), clause.says.clone()]);
        }
        narrows
    }

    /// "where k is automatically odd".
    fn is_noted(&self, clause: &Clause) -> bool {
        let after =
            self.sentence[clause.tokens.end..].iter().take(3).take_while(|token| token.word().is_some());
        let words: Vec<&TextToken> = self.sentence[clause.tokens.start.saturating_sub(1)..clause.tokens.end]
            .iter()
            .chain(after)
            .collect();
        words.iter().any(|token| {
            token.is_word("automatically necessarily consequence")
                || (token.is_word("always") && !self.waiting.is_empty())
        }) && !words.iter().any(|token| token.is_word("not"))
            && !clause.is_noun
    }

    /// "F holds for the integers x = (n + 3)/4 and y = 2nx/3".
    fn calls_them_integers(&self, clause: &Clause, words: &[TextToken]) -> bool {
        let divides = |prop: &Prop| prop.definition().is_some_and(|(_, value)| value.has_division());
        !self.waiting.is_empty() && clause.is_noun && words[0].is_word("the") && clause.says.has(&divides)
    }

    /// "x = (n + 3)/4 ∈ ℕ", after a hypothesis that could be the reason for it.
    fn notes_an_integer(&self, clause: &Clause, words: &[TextToken]) -> bool {
        let Some((_, value)) = clause.says.parts().first().and_then(|first| first.definition()) else {
            return false;
        };
        let is_reason = |fact: &Assumption| {
            let is_about_it = !fact.prop.names().is_disjoint(&self.scope.closure(value.names()));
            is_about_it
                && (fact.defines
                    || matches!(
                        fact.prop,
                        Prop::Divides(..) | Prop::Congruent(..) | Prop::Is(_, "odd" | "even")
                    ))
        };
        let is_supposed = self.sentence[..clause.tokens.start]
            .iter()
            .rev()
            .take(3)
            .any(|token| token.is_word("suppose assume such if"));
        value.has_division()
            && words.iter().any(|token| token.is('∈'))
            && self.scope.free(value.names()).iter().all(|name| {
                self.scope
                    .facts
                    .iter()
                    .any(|fact| is_reason(fact) && self.scope.closure(fact.prop.names()).contains(name))
            })
            && !is_supposed
    }

    /// "... is a solution with x < y" claims more, where "... with k > 0" assumes more.
    fn describes_result(&self, clause: &Clause, words: &[TextToken]) -> bool {
        let unknowns: FreeNames =
            self.mentions.denominators.iter().filter_map(PaperTerm::name).cloned().collect();
        let is_given = |name: &String| {
            self.scope.formula(name).is_some()
                || clause
                    .presumes
                    .iter()
                    .any(|prop| prop.definition().is_some_and(|(defined, _)| defined == name))
        };
        let is_about_result = |prop: &Prop| match prop {
            _ if prop.definition().is_some() => false,
            Prop::Is(PaperTerm::Name(name), "integer") if !clause.is_noun => is_given(name),
            _ => prop.names().iter().any(|name| unknowns.contains(name) && is_given(name)),
        };
        // "Let n = 6k + 5. Then n is odd, with n ≡ 1 (mod 4)."
        let is_settled = |name: &String| {
            self.scope.facts.iter().any(|fact| {
                fact.sentence < self.paper.sentences
                    && fact.definition().is_some_and(|(defined, _)| defined == name)
            })
        };
        let adds = matches!(&self.sentence[..clause.tokens.start], [.., comma, with] if comma.is(',') && with.is_word("with"))
            && clause.says.definition().is_none()
            && clause.says.range_of().is_none()
            && clause.says.names().iter().all(is_settled);
        !self.waiting.is_empty()
            && (adds
                || clause.says.clone().conjuncts().iter().any(is_about_result)
                || words.iter().any(|token| {
                    token.is_word("denominators denominator entries terms term summands summand unit")
                }))
    }

    pub fn claim(&mut self, prop: Prop, clause: &Clause, mood: Mood) {
        let words = &self.sentence[clause.tokens.clone()];
        let is_new = |name: &String| !self.scope.names().contains(name) && !name.starts_with('#');
        match prop {
            Prop::Compare(left, PaperRelation::Equal, right) if left == right => {}
            _ if prop.definition().is_some_and(|(name, value)| self.scope.formula(name) == Some(value)) => {}
            // Outside a statement, a new value or range starts another instance.
            _ if !self.is_statement()
                && (!clause.is_result() || prop.range_of().is_none())
                && self.starts_instance(&prop) =>
            {
                self.assume(prop, Life::Passage, &clause.guesses)
            }
            _ if self.is_naming(&prop) => {
                self.unused.extend(prop.definition().map(|(name, _)| (name.clone(), clause.at, words)));
                self.assume(prop, Life::Passage, &clause.guesses);
            }
            // "It has no solution exactly for n = 2 and 3" is a covering with exceptions.
            Prop::Iff(ref left, ref right) => match failures(left, right) {
                Some((solvable, listed)) => {
                    let like = Assumption { is_exception: true, ..self.like(Life::For, &[]) };
                    self.scope.assume(listed.negated(), &like);
                    self.wait(solvable, clause);
                }
                None => self.wait(prop, clause),
            },
            // "Every prime p ≡ 3 (mod 4) is ..." has hypotheses of its own.
            Prop::ForAll(names, assumed, follows)
                if !names.is_empty()
                    && self.waiting.is_empty()
                    && names.iter().all(|name| self.scope.formula(name).is_none()) =>
            {
                if mood == Mood::Plain {
                    self.open_case(Life::For, &assumed.clone().conjuncts());
                }
                let named = Prop::all(names.iter().map(|name| Prop::Is(name.into(), "number")));
                self.assume(Prop::all([*assumed, named]), Life::For, &clause.guesses);
                self.legacy.has_cases |=
                    matches!(*follows, Prop::Not(_) | Prop::Compare(_, PaperRelation::Unequal, _));
                follows.conjuncts().into_iter().for_each(|prop| self.wait(prop, clause));
            }
            Prop::Not(ref inner) => {
                if let Prop::Exists(names, body) = &**inner
                    && let Some((last, first)) = body.clone().conjuncts().split_last()
                    && !last.binds().is_empty()
                {
                    self.claim(
                        Prop::for_all(names.clone(), Prop::all(first.to_vec()), last.clone().negated()),
                        clause,
                        mood,
                    )
                } else {
                    self.wait(prop, clause)
                }
            }
            // In an argument, "so n = 4k + 1 for some k" brings in k.
            Prop::Exists(..) if self.role == Role::Proof && !prop.is_about_unit_fractions() => {
                self.assume(prop, Life::Passage, &clause.guesses)
            }
            Prop::Compare(_, PaperRelation::Equal, _)
                if !prop.is_about_unit_fractions()
                    && prop.names().iter().any(is_new)
                    && !prop.names().iter().all(is_new)
                    && self.role == Role::Proof =>
            {
                self.assume(prop, Life::Passage, &clause.guesses)
            }
            _ => self.wait(prop, clause),
        }
    }

    fn wait(&mut self, prop: Prop, clause: &Clause) {
        self.last_claimed = self.paper.sentences;
        let guesses = clause.guesses.iter().map(|guess| guess.to_string()).collect();
        self.waiting.push(Waiting {
            prop,
            at: clause.at,
            words: &self.sentence[clause.tokens.clone()],
            guesses,
        });
    }

    pub fn open_case(&mut self, life: Life, hypotheses: &[Prop]) {
        self.close_claims();
        let mut next = self.scope.clone();
        next.open_case(life, hypotheses);
        if next.facts.len() < self.scope.facts.len() {
            self.offer_solution();
            self.legacy.has_cases = true;
        }
        self.scope = next;
    }
}
