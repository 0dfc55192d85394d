//! What is known of the paper so far, which each passage reads from and adds to.

use std::collections::HashMap;

use super::context::{Asker, EarlierText};
use super::scope::{Assumption, Assumptions, Life};
use super::sequent::Surroundings;
use super::statement::{Enunciation, Passed};
use crate::import::document::{Manuscript, RELATIONS, Role, TextKind, TextToken};
use crate::import::grammar::{
    Borrowing, Constituent, Convention, Definiens, Notation, PassageReference, SentenceParser,
    SubjectEquation, UnitEquation, lexicon,
};
use crate::import::logic::{FreeNames, Op, PaperRelation, PaperTerm, Prop};
use crate::import::source::Place;

const MAX_PASSED: usize = 20_000;
const MAX_DEFINITIONS: usize = 500;

/// After these, `f(n) = ...` says something of a function, and does not define it.
const SAYS: &str =
    "if when whenever suppose assume then satisfies satisfy satisfying unless iff hence thus have that which";

/// The parser's attempts for a whole paper, and the size of all sequents: each fifty times what a long one needs.
const MAX_WORK: usize = 60_000_000;
const MAX_STORED: usize = 1_000_000;

/// What a statement leaves for its proof, and for those that refer to it.
#[derive(Clone, Default)]
pub struct Legacy {
    pub scope: Assumptions,
    /// Its claims about unit fractions.
    pub results: Vec<Prop>,
    /// All its claims, if they stand under the same hypotheses and were read in full.
    pub conclusion: Vec<Prop>,
    /// Its proof may argue under other hypotheses than these.
    pub has_cases: bool,
    pub has_findings: bool,
}

pub struct Paper<'a> {
    pub document: &'a Manuscript,
    pub notation: Notation,
    pub context: EarlierText,

    pub legacies: HashMap<usize, Legacy>,
    pub last_statement: Option<usize>,
    pub statements: Vec<Enunciation>,
    pub passed: Vec<Passed>,
    /// How many sentences have been read.
    pub sentences: usize,
    /// The parser's attempts so far, and the size of all sequents.
    pub work: usize,
    pub stored: usize,
}

impl<'a> Paper<'a> {
    pub fn new(document: &'a Manuscript) -> Self {
        let (notation, context, legacies, last_statement, statements, passed) = Default::default();
        let mut paper = Self {
            document,
            notation,
            context,
            legacies,
            last_statement,
            statements,
            passed,

            sentences: 0,
            work: 0,
            stored: 0,
        };
        let words = "legendre jacobi quadratic reciprocity nonresidue nonresidues character symbol symbols";
        for passage in &document.passages {
            paper.notation.has_symbols |= passage.tokens.iter().any(|token| token.is_word(words));
            paper.learn_functions(&passage.tokens, false);
            let is_prose = matches!(passage.role, Role::Text | Role::Definition);
            let tokens = &passage.tokens;
            // A word that is idle elsewhere, as in "call n nice", counts only if it is emphasised alone.
            let is_named = |i: usize| {
                let near = &tokens[i.saturating_sub(12)..tokens.len().min(i + 2)];
                near.iter().filter(|token| token.emphasised && token.word().is_some()).count() == 1
                    && near.iter().any(|token| token.is_word("call called say said termed"))
                    && lexicon::is_inert(&tokens[i])
            };
            let emphasised = (0..tokens.len()).filter(|&i| {
                is_prose && tokens[i].emphasised && (lexicon::is_free(&tokens[i]) || is_named(i))
            });
            paper.notation.coined.extend(emphasised.filter_map(|i| tokens[i].word()).map(str::to_lowercase));
        }
        paper
    }

    pub fn is_spent(&self) -> bool {
        self.work > MAX_WORK || self.stored > MAX_STORED
    }

    pub fn setting(&self, passage: usize, role: Role) -> Surroundings<'_> {
        let subject = self.notation.problem.as_ref().and_then(|problem| problem.denominator.name());
        let is_general = matches!(role, Role::Theorem | Role::Conjecture);
        let asker = Asker { passage, section: self.document.passages[passage].section, is_general, subject };
        Surroundings { notation: &self.notation, context: &self.context, asker, role }
    }

    pub fn pass_over(&mut self, passage: usize, at: Place, reason: String) {
        match self.passed.len() {
            ..MAX_PASSED => self.passed.push(Passed { passage, at, reason }),
            MAX_PASSED => self.passed.push(Passed {
                passage,
                at,
                reason: "from here on, what is passed over is not listed".to_owned(),
            }),
            _ => {}
        }
    }

    /// The start of the words, in quotation marks.
    pub fn excerpt(&self, tokens: &[TextToken]) -> String {
        let end = tokens.iter().rposition(|token| !token.is_any(".,;:")).map_or(0, |last| last + 1);
        let shown = end.min(120);
        format!("“{}{}”", self.document.quote(&tokens[..shown]), if shown < end { " …" } else { "" })
    }

    /// Finds `f(x) = ...`, and which names are applied to an argument.
    pub fn learn_functions(&mut self, tokens: &[TextToken], replaces: bool) {
        let nothing = FreeNames::new();
        for (i, pair) in tokens.windows(2).enumerate() {
            let starts_side = i == 0
                || !(tokens[i - 1].is_operand() || tokens[i - 1].is_any("+-·/^_){}"))
                || tokens[i - 1].word().is_some()
                || pair[0].spaced;
            if !matches!(pair[0].kind, TextKind::Name(_))
                || !pair[1].is_any("(_")
                || self.notation.functions.len() > MAX_DEFINITIONS
            {
                continue;
            }
            let near = &tokens[i..tokens.len().min(i + 2_000)];
            let mut parser = SentenceParser::new(near, self.document, &self.notation, &nothing);
            let cues = tokens[..i].iter().rev().take(60).take_while(|token| !token.is('.'));
            let cue = cues.into_iter().find(|token| {
                token.is_word(SAYS) || token.is_word("let put set define write where consider denote form by")
            });
            let defined = if starts_side && !cue.is_some_and(|cue| cue.is_word(SAYS)) {
                parser.function_definition()
            } else {
                None
            };
            let applied =
                parser.attempt(|p| p.name().filter(|_| p.sign('(') && p.name().is_some() && p.sees(")|,")));
            match defined {
                Some((name, function)) if replaces || !self.notation.functions.contains_key(&name) => {
                    drop(self.notation.functions.insert(name, function))
                }
                _ => self.notation.applied.extend(applied),
            }
        }
    }

    /// Notes an equation to solve. True if the sentence states one.
    pub fn learn_problem(&mut self, tokens: &[TextToken], scope: &Assumptions, role: Role) -> bool {
        let nothing = FreeNames::new();
        let mut parser = SentenceParser::new(tokens, self.document, &self.notation, &nothing);
        let (mut found, mut relations) = (None, Vec::new());
        if !tokens.iter().any(|token| token.is('=')) || !tokens.iter().any(|token| token.is('+')) {
            return false;
        }
        while let Some(first) = parser.peek() {
            let starts = parser.last().is_none_or(|last| {
                last.word().is_some() || last.is_any(",;:") || (first.spaced && !last.is_any("+-="))
            });
            match starts.then(|| parser.relation()).flatten() {
                Some(related) => match UnitEquation::of(&related.prop) {
                    Some(problem) => found = found.or(Some((problem, first.in_display))),
                    None => relations.extend(related.prop.conjuncts()),
                },
                None => parser.at += 1,
            }
        }
        let is_given = |name: &String| {
            scope.formula(name).is_some()
                || relations.iter().any(|prop| prop.definition().is_some_and(|(defined, _)| defined == name))
        };
        let Some((mut problem, is_displayed)) =
            found.filter(|(problem, _)| !problem.unknowns.iter().all(is_given))
        else {
            return false;
        };
        let is_ordering = |prop: &&Prop| matches!(prop, Prop::Compare(a, PaperRelation::Less | PaperRelation::AtMost, b) if [a, b].iter().all(|t| problem.unknown_terms().contains(t)));
        let ordering: Vec<Prop> = relations.iter().filter(is_ordering).cloned().collect();
        let asks_distinct = tokens.iter().any(|token| token.is_word("distinct"))
            && !tokens.iter().any(|token| token.is_word("not necessarily"));
        problem.distinct = asks_distinct
            || ordering.iter().any(|prop| matches!(prop, Prop::Compare(_, PaperRelation::Less, _)));
        let is_main = problem.numerator.is_constant() && problem.denominator.name().is_some();
        let replaces = match &self.notation.problem {
            None => true,
            Some(old)
                if (&old.numerator, &old.denominator, &old.unknowns)
                    == (&problem.numerator, &problem.denominator, &problem.unknowns) =>
            {
                false
            }
            Some(old) => {
                is_main
                    && (!old.numerator.is_constant()
                        || (is_displayed
                            && problem.unknowns.len() >= 3
                            && matches!(role, Role::Text | Role::Definition)))
            }
        };
        if replaces {
            self.notation.has_other_problems |= self
                .notation
                .problem
                .as_ref()
                .is_some_and(|old| old.numerator.is_constant() && old.numerator != problem.numerator);
            let old = self.notation.problem.replace(problem).filter(|old| old.numerator.name().is_some());
            self.notation.general_problem = old.or(self.notation.general_problem.take());
            let facts = ordering
                .into_iter()
                .filter(|_| matches!(role, Role::Text | Role::Definition))
                .map(|prop| Assumption::new(prop, Life::Paper, self.sentences));
            self.context.keep(&Assumptions { facts: facts.collect() }, 0, 0, true, false);
        }
        true
    }

    /// "Let f(n) be the number of solutions with x <= y <= z".
    pub fn learn_count(&mut self, tokens: &[TextToken]) -> Option<()> {
        let (nothing, problem) = (
            FreeNames::new(),
            self.notation
                .problem
                .as_ref()
                .filter(|problem| problem.unknowns.len() == 3 && !problem.distinct)?,
        );
        let mut parser = SentenceParser::new(tokens, self.document, &self.notation, &nothing);
        let passive = tokens.windows(3).position(|words| {
            words[0].is_word("is") && words[1].is_word("denoted") && words[2].is_word("by")
        });
        match passive {
            Some(at) => parser.at = at + 3,
            None => parser.need("let|write|we_write|denote_by|we_denote_by")?,
        }
        let name = parser.name().filter(|_| parser.sign('('))?;
        let parameter = parser.name().filter(|_| parser.sign(')'))?;
        parser.at = passive.map_or(parser.at, |_| 0);
        parser.need("be|denote|for|count? the number of solutions|triples")?;
        let rest = tokens.get(parser.at..passive.unwrap_or(tokens.len()))?;
        let is_plain = |token: &TextToken| {
            token.word().is_none()
                || token.is_word("of positive integers in to equation such that with satisfying for which")
        };
        let is_ordered = rest.windows(5).any(|chain| {
            chain[1].is('≤')
                && chain[3].is('≤')
                && chain.iter().step_by(2).all(|token| matches!(token.kind, TextKind::Name(_)))
        });
        let relations = rest.iter().filter(|token| token.is_any(RELATIONS)).count();
        ((if is_ordered { relations <= 3 } else { relations <= 1 })
            && rest.iter().all(is_plain)
            && !rest.iter().any(|token| token.is_any("|≡<")))
        .then_some(())?;
        let body = PaperTerm::Apply(
            Op::Call(if is_ordered { "solutions3" } else { "solutions" }),
            vec![problem.numerator.clone(), PaperTerm::from(&parameter)],
        );
        self.notation.functions.insert(name, Definiens { parameters: vec![parameter], body });
        Some(())
    }

    /// A definition that was not read, and that speaks of solving the equation and of nothing else, means just that.
    pub fn guess_coinage(&mut self, tokens: &[TextToken], states_problem: bool) -> Option<()> {
        const PLAIN: &str = "positive integer integers number numbers solution solutions \
            solvable soluble solved exist exists some satisfies satisfy satisfying sum unit \
            fractions least if only iff representation decomposition call called termed mean \
            say said name pair admits possesses when whenever provided such with for which \
            natural triple three";
        let problem = self.notation.problem.clone()?;
        let has = |list: &str| tokens.iter().any(|token| token.is_word(list));
        let coined = tokens
            .iter()
            .skip_while(|token| !token.emphasised || token.word().is_none())
            .take_while(|token| token.emphasised);
        let mut words: Vec<String> =
            coined.map(|token| token.word().map(str::to_lowercase)).collect::<Option<_>>()?;
        words.pop_if(|last| ["number", "integer", "pair", "fraction"].contains(&last.trim_end_matches('s')));
        let is_other = |token: &TextToken| {
            !token.emphasised
                && ((token.word().is_some() && !lexicon::is_inert(token) && !token.is_word(PLAIN))
                    || token.is_any("≠<≤≡≢|∤∉"))
        };
        let count = |wanted: &dyn Fn(&TextToken) -> bool| tokens.iter().filter(|token| wanted(token)).count();
        let references = count(&|token| matches!(token.kind, TextKind::Reference(_)));
        let is_named = |token: &TextToken| {
            let nothing = FreeNames::new();
            let mut parser =
                SentenceParser::new(std::slice::from_ref(token), self.document, &self.notation, &nothing);
            matches!(parser.equation_reference(), Some(SubjectEquation::Problem(named)) if named == problem)
        };
        let is_about_it = count(&|token| token.is('=')) == usize::from(states_problem)
            && references == count(&|token| matches!(token.kind, TextKind::Reference(_)) && is_named(token))
            && (states_problem || references > 0);
        let has_article = tokens
            .windows(2)
            .any(|pair| pair[0].is_word("a an") && !pair[0].emphasised && pair[1].emphasised);
        let is_existence = has("exist exists solvable soluble solved some has admits possesses");
        let has_room = self.notation.adjectives.len() + self.notation.solution_nouns.len() < MAX_DEFINITIONS;
        (is_about_it && !words.is_empty() && !tokens.iter().any(is_other) && has_room).then_some(())?;
        if !is_existence {
            self.notation.solution_nouns.extend(words.pop().filter(|_| has_article && has("triple mean")));
            return Some(());
        }
        let own = &problem.numerator.names() | &problem.denominator.names();
        let solvable = problem.solvable(Some(&problem.denominator), Prop::And(Vec::new()));
        let defined = match (problem.numerator.name(), problem.denominator.name()?) {
            (Some(r), a) if has("pair") => {
                Definiens { parameters: vec![r.clone(), a.clone()], body: solvable }
            }
            (_, a) if own.len() == 1 && !has("fraction rational triple") => {
                Definiens { parameters: vec![a.clone()], body: solvable }
            }
            _ => return None,
        };
        self.notation.adjectives.push((words, defined));
        self.notation.is_guessed = true;
        Some(())
    }

    pub fn learn_conventions(&mut self, parts: &[Constituent]) {
        for part in parts {
            let notation = &mut self.notation;
            match part {
                _ if notation.adjectives.len()
                    + notation.solution_nouns.len()
                    + notation.sets.len()
                    + notation.relations.len()
                    + notation.indexed_sets.len()
                    + notation.phrases.len()
                    + notation.lengths.len()
                    + notation.assertions.len()
                    > MAX_DEFINITIONS => {}
                Constituent::Convention(Convention::Adjective(words, defined, opposite)) => {
                    let denied = Definiens { body: defined.body.clone().negated(), ..defined.clone() };
                    notation.adjectives.push((words.clone(), defined.clone()));
                    notation.adjectives.extend(opposite.clone().map(|words| (words, denied)));
                }
                Constituent::Convention(Convention::Set(name, defined))
                    if defined.body.size() < MAX_DEFINITIONS =>
                {
                    notation.sets.insert(name.clone(), defined.clone());
                }
                Constituent::Convention(Convention::Relation(word, defined))
                    if defined.body.size() < MAX_DEFINITIONS =>
                {
                    notation.relations.insert(word.clone(), defined.clone());
                }
                Constituent::Convention(Convention::Assertion(symbol, defined))
                    if defined.body.size() < MAX_DEFINITIONS =>
                {
                    notation.assertions.insert(symbol.clone(), defined.clone());
                }
                Constituent::Convention(Convention::IndexedSet(symbol, set))
                    if set.body.size() < MAX_DEFINITIONS =>
                {
                    notation.indexed_sets.insert(symbol.clone(), set.clone());
                }
                Constituent::Convention(Convention::Phrase(words, defined))
                    if defined.body.size() < MAX_DEFINITIONS =>
                {
                    notation.phrases.push((words.clone(), defined.clone()));
                }
                Constituent::Convention(Convention::Length(symbol, fraction)) => {
                    notation.lengths.insert(symbol.clone(), fraction.clone());
                }
                Constituent::Convention(Convention::SetOfSums(symbol, count)) => {
                    notation.sets_of_sums.insert(symbol.clone(), *count);
                }
                Constituent::Convention(Convention::SolutionNoun(noun)) => {
                    notation.solution_nouns.push(noun.clone())
                }
                Constituent::Convention(Convention::NaturalsFrom(least)) => {
                    notation.naturals_from = Some(*least)
                }
                Constituent::Convention(Convention::LettersFrom(least)) => {
                    notation.letters_from = Some(*least)
                }
                _ => {}
            }
        }
    }

    /// The facts that a statement takes over from another.
    pub fn borrowed(&self, borrowing: &Borrowing) -> Option<(usize, Vec<Assumption>)> {
        let index = match borrowing.from {
            PassageReference::Passage(index) => index,
            PassageReference::Previous => self.last_statement?,
        };
        let scope = &self.legacies.get(&index)?.scope;
        let letters = scope.closure(borrowing.names.iter().cloned().collect());
        let is_wanted = |fact: &&Assumption| {
            let is_listed =
                borrowing.items.is_empty() || fact.item.is_none_or(|item| borrowing.items.contains(&item));
            is_listed && (letters.is_empty() || fact.prop.names().is_subset(&letters))
        };
        let kept = |fact: &Assumption| {
            let fact = Assumption { life: Life::Passage, sentence: self.sentences, ..fact.clone() };
            let is_hypothesis = !fact.defines && fact.prop.range_of().is_none();
            if borrowing.is_notation_only && is_hypothesis {
                fact.guessed("With the notation of a statement, its hypotheses are taken too.")
            } else {
                fact
            }
        };
        Some((index, scope.facts.iter().filter(is_wanted).map(kept).collect()))
    }

    /// That the unknowns of the paper's equation solve it, if they have formulas, or all but one on which those rest.
    pub fn offered_solution(&self, scope: &Assumptions) -> Option<Prop> {
        let problem = self.notation.problem.as_ref().filter(|problem| {
            let defined = problem.unknowns.iter().filter(|name| scope.formula(name).is_some());
            let used = scope.closure(defined.clone().cloned().collect());
            defined.count() + 1 >= problem.unknowns.len().max(3)
                && problem.unknowns.iter().all(|name| used.contains(name))
        })?;
        Some(problem.solved_by(None, &problem.unknowns.iter().map(PaperTerm::from).collect::<Vec<_>>()))
    }
}
