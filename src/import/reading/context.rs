//! What earlier paragraphs leave in force, and what a claim takes from it.
//!
//! After "Throughout, n ≥ 2 and x = (n + 3)/4", a lemma that speaks of `x` gets both facts, each as a guess.

use super::scope::{Assumption, Assumptions, Life};
use crate::import::logic::{FreeNames, PaperTerm, Prop};

const MAX_FACTS: usize = 200;

struct Earlier {
    fact: Assumption,
    passage: usize,
    section: usize,
    /// It outlasts its section.
    lasts: bool,
    /// It stands in a definition or an assumption of its own.
    is_laid_down: bool,
}

impl Earlier {
    fn is_standing(&self, asker: Asker) -> bool {
        self.fact.life == Life::Paper || (self.fact.life == Life::Section && self.section == asker.section)
    }
}

#[derive(Default)]
pub struct EarlierText {
    earlier: Vec<Earlier>,
}

/// Who asks.
#[derive(Clone, Copy)]
pub struct Asker<'a> {
    pub passage: usize,
    pub section: usize,
    /// A theorem takes no value and no case from the text before it.
    pub is_general: bool,
    /// The variable of the paper's equation.
    pub subject: Option<&'a String>,
}

impl EarlierText {
    pub fn keep(
        &mut self,
        scope: &Assumptions,
        passage: usize,
        section: usize,
        is_definition: bool,
        has_claims: bool,
    ) {
        let is_notation = |fact: &Assumption| {
            (fact.life == Life::Passage || (fact.life == Life::For && !has_claims))
                && fact.definition().is_some_and(|(_, value)| !value.is_constant())
        };
        let is_standing = |fact: &Assumption| matches!(fact.life, Life::Paper | Life::Section);
        let replaces = |new: &Assumption, old: &Assumption| {
            is_standing(new)
                && new.prop.names() == old.prop.names()
                && new.prop.range_of().is_none()
                && old.prop.range_of().is_none()
        };
        self.earlier.retain(|earlier| !scope.facts.iter().any(|new| replaces(new, &earlier.fact)));
        for fact in scope.facts.iter().filter(|fact| !fact.is_unread && fact.life != Life::Sentence) {
            let with_notation =
                scope.facts.iter().any(|other| other.sentence == fact.sentence && is_notation(other));
            let lasts =
                (is_definition || with_notation || fact.life == Life::Paper) && fact.life != Life::Section;
            self.earlier.push(Earlier {
                fact: fact.clone(),
                passage,
                section,
                lasts,
                is_laid_down: is_definition && fact.life == Life::Passage,
            });
        }
        if self.earlier.len() > MAX_FACTS {
            self.earlier.retain(|earlier| {
                earlier.passage == passage || (earlier.lasts && passage.abs_diff(earlier.passage) < MAX_FACTS)
            });
            self.earlier.drain(..self.earlier.len().saturating_sub(MAX_FACTS));
        }
    }

    fn visible(&self, asker: Asker) -> impl DoubleEndedIterator<Item = &Earlier> {
        self.earlier.iter().filter(move |earlier| {
            let is_value = earlier.fact.definition().is_some_and(|(_, value)| value.is_constant());
            let is_near =
                !asker.is_general && earlier.section == asker.section && asker.passage - earlier.passage <= 2;
            let is_local = is_value || (earlier.fact.life != Life::Passage && !earlier.lasts);
            earlier.is_standing(asker)
                || is_near
                || (!is_local && (earlier.lasts || earlier.section == asker.section))
        })
    }

    pub fn formula(&self, name: &String, asker: Asker) -> Option<&PaperTerm> {
        self.visible(asker)
            .rev()
            .find_map(|earlier| earlier.fact.definition().filter(|(defined, _)| *defined == name))
            .map(|(_, value)| value)
    }

    /// The name that was last given a value.
    pub fn last_value(&self, asker: Asker) -> Option<&String> {
        self.visible(asker)
            .rev()
            .find_map(|earlier| earlier.fact.definition().filter(|(_, value)| value.is_constant()))
            .map(|(name, _)| name)
    }

    /// Adds to the scope what the names of a claim need and the claim's own passage does not give.
    pub fn complete(&self, scope: &mut Assumptions, needed: &FreeNames, asker: Asker) {
        let own = scope.clone();
        let has_own = |name: &String, with_ranges: bool| {
            own.facts.iter().any(|fact| {
                fact.prop.names().iter().eq([name]) && (with_ranges || fact.prop.range_of().is_none())
            }) || own.formula(name).is_some()
        };
        let add =
            |scope: &mut Assumptions, earlier: &Earlier| {
                scope.add(earlier.fact.clone().guessed(&format!(
                    "What earlier text says is taken to hold here: {}.",
                    earlier.fact.prop
                )))
            };
        let mut done = FreeNames::new();
        while let Some(name) =
            scope.free(connected(scope, needed)).into_iter().find(|name| !done.contains(name))
        {
            let is_declared = own.facts.iter().any(|fact| fact.declares(&name))
                || (Some(&name) == asker.subject && own.names().contains(&name));
            let about = |earlier: &&Earlier| {
                earlier.fact.prop.names().iter().eq([&name])
                    || earlier.fact.definition().is_some_and(|(defined, _)| *defined == name)
            };
            let definition = self
                .visible(asker)
                .rfind(|earlier| about(earlier) && earlier.fact.defines)
                .filter(|_| !is_declared);
            let is_fit = |earlier: &&Earlier| {
                !earlier.fact.defines
                    && earlier.fact.prop.names().iter().all(|name| own.formula(name).is_none())
            };
            if let Some(found) = definition.filter(|found| scope.would_define(&found.fact.prop)) {
                add(scope, found);
                let used = found.fact.prop.names();
                let bears = |earlier: &&Earlier| {
                    let names = earlier.fact.prop.names();
                    earlier.passage == found.passage
                        && names.is_subset(&used)
                        && (found.lasts <= earlier.lasts)
                        && !(names.len() == 1
                            && names.iter().any(|name| has_own(name, earlier.fact.prop.range_of().is_some())))
                };
                self.visible(asker).filter(is_fit).filter(bears).for_each(|earlier| add(scope, earlier));
            } else if let Some(last) = self.visible(asker).filter(is_fit).rfind(about) {
                // The hypotheses of one "Assumption" go together.
                let is_part = |earlier: &&Earlier| {
                    last.is_laid_down
                        && earlier.passage == last.passage
                        && !own.facts.iter().any(|fact| fact.declares(&name))
                        && earlier.fact.prop.names().iter().all(|name| !has_own(name, true))
                };
                self.visible(asker).filter(is_part).for_each(|earlier| add(scope, earlier));
                let has_range = own.facts.iter().any(|fact| fact.declares(&name));
                let applies = |earlier: &&Earlier| {
                    if earlier.fact.prop.range_of().is_some() {
                        !has_range
                    } else if asker.is_general {
                        !own.names().contains(&name)
                    } else {
                        !has_own(&name, false)
                    }
                };
                let latest = self
                    .visible(asker)
                    .filter(is_fit)
                    .filter(about)
                    .filter(|earlier| earlier.fact.sentence == last.fact.sentence);
                latest.filter(applies).for_each(|earlier| add(scope, earlier));
            }
            done.insert(name);
        }
        let free = scope.free(connected(scope, needed));
        let is_standing = |earlier: &&Earlier| {
            let is_overruled = earlier.fact.prop.range_of().is_some_and(|name| {
                own.facts
                    .iter()
                    .any(|fact| fact.declares(name) && !matches!(fact.prop, Prop::Is(_, "integer")))
            });
            earlier.is_standing(asker)
                && !earlier.fact.defines
                && earlier.fact.prop.names().is_subset(&free)
                && !is_overruled
        };
        self.earlier.iter().filter(is_standing).for_each(|earlier| add(scope, earlier));
    }
}

/// These names, and all that a chain of hypotheses and definitions ties to them.
pub fn connected(scope: &Assumptions, names: &FreeNames) -> FreeNames {
    let mut names = scope.closure(names.clone());
    let hypotheses: Vec<FreeNames> = scope
        .facts
        .iter()
        .filter(|fact| !fact.defines)
        .map(|fact| scope.closure(fact.prop.names()))
        .collect();
    while let Some(more) = hypotheses.iter().find(|used| !used.is_disjoint(&names) && !used.is_subset(&names))
    {
        names.extend(more.iter().cloned());
    }
    names
}
