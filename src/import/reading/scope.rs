//! The hypotheses and definitions that are in force at a point of the text.
//!
//! After "Let n ≥ 2. If n = 2k, ..." there are two facts. The second defines `n`, and lasts until the next case.

use crate::import::logic::{FreeNames, PaperTerm, Prop};

/// Far more than any argument keeps in mind.
const MAX_FACTS: usize = 300;

/// How long a fact stays in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Life {
    Sentence,
    /// Until a sentence opens another case with "if".
    If,
    /// Until a sentence opens another case about the same names.
    For,
    Passage,
    /// "In this section, n is odd."
    Section,
    /// "Throughout, p is a prime."
    Paper,
}

#[derive(Clone, Debug)]
pub struct Assumption {
    pub prop: Prop,
    /// It gives a name its formula.
    pub defines: bool,
    pub life: Life,
    /// The sentence of the paper that states it, counted from the first.
    pub sentence: usize,
    /// Its place in a list of hypotheses.
    pub item: Option<usize>,
    /// It leaves out values at which the claim is said to fail.
    pub is_exception: bool,
    /// It stands for a hypothesis that was not read.
    pub is_unread: bool,
    pub guesses: Vec<String>,
}

impl Assumption {
    pub fn new(prop: Prop, life: Life, sentence: usize) -> Self {
        Self {
            prop,
            defines: false,
            life,
            sentence,
            item: None,
            is_exception: false,
            is_unread: false,
            guesses: Vec::new(),
        }
    }

    pub fn unread(life: Life, sentence: usize) -> Self {
        Self { is_unread: true, ..Self::new(Prop::And(Vec::new()), life, sentence) }
    }

    pub fn definition(&self) -> Option<(&String, &PaperTerm)> {
        self.prop.definition().filter(|_| self.defines)
    }

    pub fn guessed(mut self, guess: &str) -> Self {
        self.guesses.push(guess.to_owned());
        self
    }

    /// Whether it says what kind of number the name is.
    pub fn declares(&self, name: &String) -> bool {
        self.prop.range_of() == Some(name) || self.prop == Prop::Is(name.into(), "prime")
    }
}

#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    pub facts: Vec<Assumption>,
}

impl Assumptions {
    pub fn names(&self) -> FreeNames {
        self.facts.iter().flat_map(|fact| fact.prop.names()).collect()
    }

    pub fn formula(&self, name: &String) -> Option<&PaperTerm> {
        self.facts
            .iter()
            .filter_map(Assumption::definition)
            .find(|(defined, _)| *defined == name)
            .map(|(_, value)| value)
    }

    pub fn has_unread(&self) -> bool {
        self.facts.iter().any(|fact| fact.is_unread)
    }

    /// These names, and all that their definitions use.
    pub fn closure(&self, mut names: FreeNames) -> FreeNames {
        let mut waiting: Vec<String> = names.iter().cloned().collect();
        while let Some(name) = waiting.pop() {
            let used = self.formula(&name).map(PaperTerm::names).unwrap_or_default();
            waiting.extend(used.into_iter().filter(|name| names.insert(name.clone())));
        }
        names
    }

    /// The undefined names on which these depend.
    pub fn free(&self, names: FreeNames) -> FreeNames {
        self.closure(names).into_iter().filter(|name| self.formula(name).is_none()).collect()
    }

    /// Whether the equation would give a new name its formula, without a circle.
    pub fn would_define(&self, prop: &Prop) -> bool {
        prop.definition().is_some_and(|(name, value)| {
            self.formula(name).is_none() && !self.closure(value.names()).contains(name)
        })
    }

    pub fn add(&mut self, fact: Assumption) {
        if self.facts.len() >= MAX_FACTS {
            let (life, sentence) = (Life::Passage, fact.sentence);
            self.facts.splice(..MAX_FACTS / 2, [Assumption::unread(life, sentence)]);
        }
        if fact.is_unread || !self.facts.iter().any(|known| known.prop == fact.prop) {
            self.facts.push(Assumption { defines: self.would_define(&fact.prop), ..fact });
        }
    }

    /// The parts of a hypothesis, each as a fact. What is said to exist becomes a variable.
    pub fn assume(&mut self, prop: Prop, like: &Assumption) {
        for prop in prop.conjuncts() {
            match prop {
                Prop::Exists(_, body) | Prop::Solved(_, body) => self.assume(*body, like),
                Prop::Compare(left, _, right) if left == right => {}
                prop => self.add(Assumption { prop, ..like.clone() }),
            }
        }
    }

    /// Drops what earlier sentences say of a name that now gets another meaning.
    pub fn forget(&mut self, name: &String, sentence: usize) {
        // The values that were worked out after an old value go with it.
        let old = self.facts.iter().find(|fact| {
            fact.definition().is_some_and(|(defined, value)| defined == name && value.is_constant())
        });
        let since = old.map_or(usize::MAX, |old| old.sentence);
        let is_about = |fact: &Assumption| match fact.definition() {
            Some((defined, value)) => defined == name || (value.is_constant() && fact.sentence > since),
            None => fact.prop.names().contains(name),
        };
        self.facts.retain(|fact| fact.sentence == sentence || !is_about(fact));
    }

    /// Drops the hypotheses of the last case, as a sentence opens another with these.
    pub fn open_case(&mut self, life: Life, hypotheses: &[Prop]) {
        let subjects: FreeNames = hypotheses.iter().flat_map(Prop::names).collect();
        let redefined: Vec<&String> =
            hypotheses.iter().filter_map(|prop| Some(prop.definition()?.0)).collect();
        let is_case = |fact: &Assumption| matches!(fact.life, Life::If | Life::For);
        let builds_on = |fact: &Assumption| {
            fact.definition().is_some_and(|(name, _)| subjects.contains(name) && !redefined.contains(&name))
        };
        if self.facts.iter().any(|fact| is_case(fact) && builds_on(fact))
            && redefined.iter().all(|name| self.formula(name).is_none())
        {
            return;
        }
        let is_rival = |fact: &Assumption| {
            let same_names = |prop: &Prop| {
                prop.names() == fact.prop.names()
                    && prop.range_of().is_some() == fact.prop.range_of().is_some()
            };
            let is_redefined = redefined
                .iter()
                .any(|name| fact.prop.range_of().is_none() && fact.prop.names().contains(*name));
            let is_pinned = fact.definition().is_some_and(|(name, _)| subjects.contains(name));
            fact.is_unread
                || is_redefined
                || is_pinned
                || hypotheses.iter().any(same_names)
                || (life == Life::If && fact.life == Life::If)
        };
        let Some(first) =
            self.facts.iter().filter(|fact| is_case(fact) && is_rival(fact)).map(|fact| fact.sentence).min()
        else {
            return;
        };
        let is_ranged_anew = |name: &String| {
            hypotheses.iter().any(|prop| prop.range_of() == Some(name)) || redefined.contains(&name)
        };
        let stays = |fact: &Assumption| {
            fact.life == Life::For && fact.prop.range_of().is_some_and(|name| !is_ranged_anew(name))
        };
        self.facts.retain(|fact| !is_case(fact) || fact.sentence < first || stays(fact));
    }

    /// The life of what is said while a case is open.
    pub fn current_life(&self) -> Life {
        self.facts
            .iter()
            .map(|fact| fact.life)
            .rfind(|life| matches!(life, Life::If | Life::For))
            .unwrap_or(Life::Passage)
    }
}
