//! The words and sets that a paper defines for itself.
//!
//! After "we say that d certifies n if d | n + 1", the words "3 certifies m" are `3 | m + 1`.

use super::clause::conjunction;
use super::definition::Convention;
use super::lexicon;
use super::notation::Definiens;
use super::noun::{Determiner, Phrase};
use super::parser::SentenceParser;
use crate::import::document::{OPEN_SET, TextToken};
use crate::import::logic::{Op, PaperTerm, Prop};

/// In "a hard prime", only "hard" is new.
const NOUNS: [&str; 5] = ["number", "integer", "prime", "triple", "pair"];

impl SentenceParser<'_> {
    /// The words that are being defined, up to "if".
    fn new_words(&mut self) -> Option<Vec<String>> {
        self.eat("a|an|of");
        let mut words = Vec::new();
        while !self.sees("if|when|whenever|provided|iff") && words.len() < 4 {
            // In "exceptional for m if", m keeps its letter.
            if self.attempt(|p| p.need("for").and_then(|_| p.name())).is_some() {
                continue;
            }
            words.push(self.take(|token| token.word().map(str::to_lowercase))?);
        }
        words.pop_if(|last| NOUNS.contains(&last.as_str()));
        (!words.is_empty() && (self.eat("if_and_only_if|iff") || self.eat("if|when|whenever|provided that?")))
            .then_some(words)
    }

    pub fn adjective_definition(&mut self) -> Option<Convention> {
        let calls = self.eat("we|i|let_us|let's? shall|will? call");
        let says = !calls && self.eat("we|i|let_us|let's? shall|will? say that?");
        let start = self.at;
        // The new word must not be taken for a part of the noun.
        let end = start
            + self.tokens[start..].iter().take(30).position(|t| {
                (t.emphasised && !self.tokens[start].emphasised && t.word().is_some())
                    || t.is_word("is are")
                    || (calls
                        && lexicon::is_free(t)
                        && !t.in_math
                        && !t.is_word("triple pair number fraction whole natural value"))
            })?;
        let tokens = self.tokens;
        let phrase = self
            .elsewhere(&tokens[start..end], Self::some_fraction)
            .or_else(|| self.elsewhere(&tokens[start..end], |p| p.noun_phrase(true)))?;
        self.at = end;
        let is_called = self.eat("is|are|will_be called|said_to_be|termed");
        (calls
            || is_called
            || (self.eat("is|are")
                && (says || self.sees("of type") || self.next_is(|next| next.emphasised))))
        .then_some(())?;
        self.adjective_for(phrase.subjects)
    }

    /// "a fraction", "a positive rational number a/b".
    fn some_fraction(&mut self) -> Option<Phrase> {
        self.need("a|an|the positive? fraction|rational_number|rational")?;
        let nameless = PaperTerm::Name("a0".to_owned()).join(Op::Over, PaperTerm::Name("b0".to_owned()));
        let subject =
            if self.is_done() { nameless } else { self.term().filter(|term| term.fraction().is_some())? };
        Some(Phrase { determiner: Determiner::A, subjects: vec![subject], restrictions: Vec::new() })
    }

    /// "and of Type II if C", after a first definition for the same things.
    pub fn further_adjective(&mut self) -> Option<Convention> {
        let subjects = self.defined_for.clone()?;
        self.need("and")?;
        (self.sees("of type") || self.next_is(|next| next.emphasised)).then_some(())?;
        self.adjective_for(subjects)
    }

    /// The new words, and the condition after them.
    fn adjective_for(&mut self, subjects: Vec<PaperTerm>) -> Option<Convention> {
        let words = self.new_words()?;
        let mut parameters: Vec<String> =
            subjects.iter().flat_map(PaperTerm::entries).filter_map(|entry| entry.name().cloned()).collect();
        if self.defined_for.is_none() {
            self.mentions.subjects = subjects.clone();
        }
        let clauses = self.run(None)?;
        let mut body = conjunction(clauses);
        let usual = self.notation.problem.as_ref().and_then(|problem| problem.denominator.name());
        match (&parameters[..], &subjects[..], usual) {
            ([only], ..) => body = body.about(only),
            ([], [fraction], _) => {
                parameters.push("f1".to_owned());
                body = body.replacing(fraction, &PaperTerm::from(&parameters[0]));
                body.names().is_disjoint(&fraction.names()).then_some(())?;
            }
            // What is said of a solution holds for whatever denominator it turns out to belong to.
            ([_, _, _], _, Some(usual)) if !parameters.contains(usual) => {
                body = body.substitute(&[(usual.clone(), PaperTerm::Name(format!("#{usual}")))])
            }
            _ => {}
        }
        self.defined_for = Some(subjects);
        let opposite = self.attempt(Self::opposite);
        (self.is_done() || self.sees(";|.|,|(|and")).then_some(Convention::Adjective(
            words,
            Definiens { parameters, body },
            opposite,
        ))
    }

    /// "and bad otherwise", "the others are bad".
    fn opposite(&mut self) -> Option<Vec<String>> {
        self.need(",|;? and?")?;
        let is_first = self.eat("otherwise|the_others|all_others|the_rest ,?");
        self.attempt(Self::name);
        self.eat("it? is|are|we_call_it called|said_to_be?");
        let word = self.take(|token| token.word().filter(|_| token.emphasised || lexicon::is_free(token)))?;
        (is_first || self.eat("otherwise|if_not")).then(|| vec![word.to_lowercase()])
    }

    /// The emphasised words that come next, or else one that is the author's own.
    fn coined_words(&mut self) -> Option<Vec<String>> {
        self.eat("a|an");
        let emphasised =
            |p: &mut Self| p.take(|token| token.word().filter(|_| token.emphasised).map(str::to_lowercase));
        let mut words: Vec<String> = std::iter::from_fn(|| emphasised(self)).take(4).collect();
        if words.is_empty() {
            words.push(self.take(|token| token.word().filter(|_| lexicon::is_free(token)))?.to_lowercase());
        }
        words.pop_if(|last| NOUNS.contains(&last.trim_end_matches('s')));
        (!words.is_empty()).then_some(words)
    }

    /// "An integer n with C is called good", "if C, we say that n is good".
    pub fn named_after(&mut self) -> Option<Convention> {
        let (name, body) = if self.eat("if|when") {
            let body = conjunction(self.run(None)?);
            self.need(",? then? we|i shall|will? say_that|say|call")?;
            (self.name().filter(|_| self.eat("is?"))?, body)
        } else {
            let phrase = self.noun_phrase(false).filter(|phrase| {
                phrase.restrictions.len() > 1 || phrase.restrictions.iter().any(Prop::is_about_unit_fractions)
            })?;
            self.need("is|are|will_be called|termed|said_to_be")?;
            (<[String; 1]>::try_from(phrase.names()).ok()?[0].clone(), Prop::all(phrase.restrictions))
        };
        let (words, opposite) = (self.coined_words()?, self.attempt(Self::opposite));
        let defined = Definiens { body: body.about(&name), parameters: vec![name] };
        (self.is_done() || self.sees(";")).then_some(Convention::Adjective(words, defined, opposite))
    }

    /// "We say that d certifies n if C."
    pub fn verb_definition(&mut self) -> Option<Convention> {
        self.need("we|i? shall|will? say that?")?;
        let subject = self.term()?.entries();
        let verb = self.take(|token| token.word().filter(|_| token.emphasised))?.to_lowercase();
        let object = self.name().filter(|_| self.eat("if|when|whenever|provided"))?;
        let parameters: Vec<String> = subject
            .iter()
            .map(|name| name.name().cloned())
            .chain([Some(object.clone())])
            .collect::<Option<_>>()?;
        let body = self.whole_condition()?.about(&object);
        let body = if subject.len() > 1 { self.with_parameters(body, &parameters)? } else { body };
        Some(Convention::Relation(verb, Definiens { parameters, body }))
    }

    /// "A Mordell prime is a prime p with C", "a certificate for n is a divisor d of n + 1".
    pub fn noun_definition(&mut self) -> Option<Convention> {
        (self.eat("a|an") && self.next_is(|next| next.emphasised)).then_some(())?;
        let words = self.coined_words()?;
        let object = self.attempt(|p| p.need("for|of").and_then(|_| p.name()));
        self.need("number|integer|prime? is")?;
        let phrase = self.noun_phrase(false).filter(|_| self.is_done())?;
        let [name] = <[String; 1]>::try_from(phrase.names()).ok()?;
        let body = Prop::all(phrase.restrictions).about(object.as_ref().unwrap_or(&name));
        Some(match object {
            Some(object) => {
                Convention::Relation(words.join(" "), Definiens { parameters: vec![name, object], body })
            }
            None => Convention::Adjective(words, Definiens { parameters: vec![name], body }, None),
        })
    }

    /// What one of the paper's own verbs or nouns says of the subject and of the term after it.
    pub fn defined_relation(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let is_noun = self.eat("is? a|an");
        let defined = self.relation_word()?;
        (!is_noun || self.eat("for|of")).then_some(())?;
        let ([subject], object) = (subjects, self.term()?) else { return None };
        defined.of(&[subject.entries(), vec![object]].concat())
    }

    /// After "has": "a certificate".
    pub fn defined_possession(&mut self, owner: &PaperTerm) -> Option<Prop> {
        let is_denied = self.choose(&[("a|an|some", false), ("no", true)])?;
        let defined = self.relation_word()?;
        let some = Prop::exists(defined.parameters[..1].to_vec(), defined.body.clone());
        let some = some.substitute(&[(defined.parameters[1].clone(), owner.clone())]);
        (!self.next_is(TextToken::is_operand)).then(|| if is_denied { some.negated() } else { some })
    }

    /// Takes a word that the paper has defined as a relation.
    fn relation_word(&mut self) -> Option<Definiens<Prop>> {
        let notation = self.notation;
        self.take(|token| notation.relations.get(&token.word()?.to_lowercase()).cloned())
            .inspect(|_| self.use_definition())
    }

    /// "By a hard prime we mean a prime p ≡ 1 (mod 24)."
    pub fn meaning(&mut self) -> Option<Convention> {
        self.need("by")?;
        let words = self.coined_words()?;
        self.need("number|integer|prime? we|i shall|will? mean")?;
        let phrase = self.noun_phrase(false).filter(|_| self.is_done())?;
        let [name] = <[String; 1]>::try_from(phrase.names()).ok()?;
        let body = Prop::all(phrase.restrictions).about(&name);
        Some(Convention::Adjective(words, Definiens { parameters: vec![name], body }, None))
    }

    /// "R = {2, 3}", "S = {n : C}", "S be the set of all n with C".
    pub fn set_definition(&mut self) -> Option<Convention> {
        let name = self.set_name().filter(|name| name.starts_with(char::is_uppercase))?;
        let is_stated = self.tokens[..self.at].iter().any(|token| token.is_word("then hence thus"));
        let member = "#".to_owned();
        let body = if self.eat("be|denote|denotes|for the set of") {
            let phrase = self.noun_phrase(false)?;
            let [name] = <[String; 1]>::try_from(phrase.names()).ok()?;
            Prop::all(phrase.restrictions).about(&name).substitute(&[(name, PaperTerm::from(&member))])
        } else {
            (self.sign('=') && self.next_is(|next| next.is(OPEN_SET))).then_some(())?;
            self.membership(&[PaperTerm::from(&member)])?
        };
        let is_whole = self.is_done() || self.sees(",|;|and|be");
        (is_whole && !is_stated)
            .then_some(Convention::Set(name, Definiens { parameters: vec![member], body }))
    }
}
