//! Assertions that a paper gives a symbol or words of its own.
//!
//! After "we write E(n) for the assertion that (1) is solvable", "E(2k) holds" is about `4/(2k)`.

use super::clause::conjunction;
use super::definition::Convention;
use super::notation::{Definiens, UnitEquation};
use super::parser::SentenceParser;
use super::solvers::length;
use crate::import::document::{TextKind, TextToken};
use crate::import::logic::{PaperRelation, PaperTerm, Prop};

const NOUN: &str = "the assertion|statement|proposition|claim|property|predicate|condition|fact that|:?";

impl SentenceParser<'_> {
    /// `E`, `E(n)`, `S_{2k}` or `ES_4(n)`: the symbol, and its subscripts and arguments.
    pub fn symbol(&mut self) -> Option<(String, Vec<PaperTerm>)> {
        let is_braced = self.sign('{');
        let letters = |token: &TextToken| match &token.kind {
            TextKind::Name(letter) => Some(letter.to_string()),
            TextKind::Word(word) if token.in_math || word.starts_with(char::is_uppercase) => {
                Some(word.to_string())
            }
            _ => None,
        };
        let is_word = self.peek()?.word().is_some();
        let mut symbol = self.take(letters)?;
        let more = || self.take(|token| letters(token).filter(|_| !token.spaced && token.word().is_none()));
        symbol.extend(std::iter::from_fn(more).take(3));
        (!is_braced || self.sign('}')).then_some(())?;
        let mut arguments = Vec::new();
        if self.sign('_') {
            arguments = match self.sign('{') {
                true => self.entries('}')?,
                false => vec![self.take(|token| {
                    letters(token).map(PaperTerm::Name).or(token
                        .number()?
                        .parse()
                        .ok()
                        .map(PaperTerm::Number))
                })?],
            };
        }
        if self.next_is(|next| next.is('(') && (!next.spaced || is_word)) {
            self.at += 1;
            arguments.extend(self.entries(')')?);
        }
        (!is_word || !arguments.is_empty()).then_some((symbol, arguments))
    }

    /// "We say that n has property (P) if C", with any words between the letter and "if".
    pub fn phrase_definition(&mut self) -> Option<Convention> {
        self.need("we|i|let_us? shall|will? say that?")?;
        self.eat("a|an|the");
        self.description(&[0.into()]);
        let (name, start) = (self.name()?, self.at);
        let length = self.tokens[start..]
            .iter()
            .take(10)
            .position(|token| token.is_word("if when whenever provided"))?;
        let words: Vec<TextKind> =
            self.tokens[start..start + length].iter().map(|token| token.kind.clone()).collect();
        self.at += length + 1;
        matches!(words.first(), Some(TextKind::Word(_))).then_some(())?;
        self.mentions.subjects = vec![PaperTerm::from(&name)];
        let clauses = self.run(None).filter(|_| self.is_done() || self.sees(";"))?;
        let parameters = vec![name];
        let body = self.with_parameters(conjunction(clauses), &parameters)?;
        Some(Convention::Phrase(words, Definiens { parameters, body }))
    }

    /// Such words after a subject. Their verb may be in the plural.
    pub fn defined_phrase(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let is_same = |(i, (kind, token)): (usize, (&TextKind, &TextToken))| match kind {
            TextKind::Word(verb) if i == 0 => {
                token.is_word(verb)
                    || token.is_word(if &**verb == "has" { "have" } else { verb.trim_end_matches('s') })
            }
            _ => *kind == token.kind,
        };
        let rest = &self.tokens[self.at..];
        let fits =
            |words: &[TextKind]| words.len() <= rest.len() && words.iter().zip(rest).enumerate().all(is_same);
        let (words, defined) = self.notation.phrases.iter().rfind(|(words, _)| fits(words))?;
        self.at += words.len();
        self.use_definition();
        Some(Prop::each(subjects, |s| defined.body.substitute(&[(defined.parameters[0].clone(), s)])))
    }

    /// `n → (x, y, z)`, `a ⊥ b`: a sign that we do not know, and the entries on both sides.
    fn unknown_relation(&mut self) -> Option<(String, Vec<PaperTerm>)> {
        let left = self.sum()?;
        let sign = self.take(|token| match &token.kind {
            TextKind::Unknown(command) => Some(command.to_string()),
            TextKind::Sign(sign) => "→∼~⊥".contains(*sign).then(|| sign.to_string()),
            _ => None,
        })?;
        Some((sign, [left.entries(), self.term()?.entries()].concat()))
    }

    /// "Write n → (x, y, z) if C", "we abbreviate (1) as n → (x, y, z)".
    pub fn sign_definition(&mut self) -> Option<Convention> {
        self.eat("we|i|let_us shall|will?");
        let named = self.attempt(|p| {
            p.need("abbreviate|write").and_then(|_| p.condition(&[])).filter(|_| p.eat("as|by|to"))
        });
        (named.is_some() || self.eat("write")).then_some(())?;
        let (sign, entries) = self.unknown_relation()?;
        let body = match named {
            Some(body) => body,
            None => self
                .need("if|when|whenever|for|to_mean|as_shorthand_for that?")
                .and_then(|_| self.whole_condition())?,
        };
        let parameters = PaperTerm::as_names(&entries)?;
        let body = self.with_parameters(body, &parameters).filter(|_| self.is_done())?;
        Some(Convention::Relation(sign, Definiens { parameters, body }))
    }

    pub fn signed_relation(&mut self) -> Option<Prop> {
        (!self.notation.relations.is_empty()).then_some(())?;
        let (sign, entries) = self.unknown_relation()?;
        let defined = self.notation.relations.get(&sign)?;
        self.use_definition();
        defined.of(&entries)
    }

    /// The rest of a definition, with a last "for positive integers x, y, z".
    pub fn whole_condition(&mut self) -> Option<Prop> {
        let mut clauses = self.run(None)?;
        clauses.extend(
            self.attempt(|p| p.need(",? with|in|where").and_then(|_| p.run(None))).unwrap_or_default(),
        );
        (self.is_done() || self.sees(";")).then(|| conjunction(clauses))
    }

    /// "Let L(n) be the least number of unit fractions with sum 4/n."
    pub fn length_definition(&mut self) -> Option<Convention> {
        self.need("we? let|write|denote_by")?;
        let (symbol, arguments) = self.symbol()?;
        self.need("be|denote|for? the least|smallest|minimal|minimum number of unit_fractions")?;
        while self.eat("needed|required|to|represent|write|express|with|whose|sum|is|that|add|up|summing") {}
        let body = self.term().filter(|fraction| fraction.fraction().is_some())?;
        self.eat("as a|their sum");
        let parts = |term: &PaperTerm| {
            term.fraction().map_or(vec![term.clone()], |(a, b)| vec![a.clone(), b.clone()])
        };
        let parameters =
            arguments.iter().flat_map(parts).map(|name| name.name().cloned()).collect::<Option<_>>()?;
        self.is_done().then_some(Convention::Length(symbol, Definiens { parameters, body }))
    }

    /// "L(n) ≤ 2".
    fn length_bound(&mut self) -> Option<Prop> {
        let (symbol, arguments) = self.symbol()?;
        let defined = self.notation.lengths.get(&symbol)?;
        let parts = |term: &PaperTerm| term.fraction().map(|(a, b)| vec![a.clone(), b.clone()]);
        let values =
            defined.arguments(&arguments).or_else(|| defined.arguments(&parts(arguments.first()?)?))?;
        let bounds = [
            ("≤", (PaperRelation::AtMost, 0)),
            ("<", (PaperRelation::AtMost, -1)),
            ("≥", (PaperRelation::AtLeast, 0)),
            (">", (PaperRelation::AtLeast, 1)),
            ("=", (PaperRelation::Equal, 0)),
        ];
        let (relation, shift) = self.choose(&bounds)?;
        let count = usize::try_from(self.term()?.value()? + shift).ok()?;
        length(&defined.body.substitute(&values), relation, count)
    }

    /// "Let E(n) be the statement that C", "write E(n) if C", "we say that E(n) holds if C".
    pub fn assertion_definition(&mut self) -> Option<Convention> {
        let verbs = [("write|use", 'w'), ("let|denote_by", 'l'), ("say that?", 's')];
        self.eat("we|i|let_us shall|will?");
        let verb = self.choose(&verbs);
        let (symbol, arguments) = self.symbol()?;
        let parameters = PaperTerm::as_names(&arguments)?;
        let is_named = self.eat(&format!(
            "for|be|denote|denotes|stand_for|stands_for|to_denote|as_shorthand_for|abbreviate|abbreviates|is? {NOUN}"
        ));
        let is_defined = is_named
            || self.eat("to_mean|mean|means|to_indicate|to_say|to_express|asserts|says that?")
            || (verb == Some('w') && self.eat("if|when|whenever"))
            || (verb == Some('s') && self.eat("holds|is_true if|when"));
        is_defined.then_some(())?;
        let clauses = self.run(None).filter(|_| self.is_done() || self.sees(";"))?;
        let body = conjunction(clauses);
        let body = self.with_parameters(body, &parameters)?;
        Some(Convention::Assertion(symbol, Definiens { parameters, body }))
    }

    /// The body in terms of the parameters alone. An equation's unknowns that are among them are not sought.
    pub fn with_parameters(&self, body: Prop, parameters: &[String]) -> Option<Prop> {
        let body = match body {
            Prop::Solved(names, inner) if names.iter().all(|name| parameters.contains(name)) => *inner,
            Prop::Exists(names, inner) if inner.is_about_unit_fractions() => {
                let positive = names.iter().map(|name| Prop::integer_from(name.into(), 1));
                Prop::Solved(names.clone(), Box::new(Prop::all(positive.chain([*inner]))))
            }
            other => {
                let unknowns =
                    UnitEquation::of(&other).map(|problem| problem.unknown_terms()).unwrap_or_default();
                Prop::all([Prop::each(&unknowns, |unknown| Prop::integer_from(unknown, 1)), other])
            }
        };
        let usual = self.notation.problem.as_ref().and_then(|problem| problem.denominator.name());
        let body = body.about(usual.filter(|name| parameters.contains(name)).or(parameters.last())?);
        body.names().iter().all(|name| parameters.contains(name)).then_some(body)
    }

    /// "E(2k)", "E(n) holds", "E(n) fails".
    pub fn assertion(&mut self) -> Option<Prop> {
        (!self.notation.assertions.is_empty() || !self.notation.lengths.is_empty()).then_some(())?;
        if let Some(bound) = self.attempt(Self::length_bound) {
            return Some(bound);
        }
        self.eat("the? assertion|statement|property");
        let (symbol, arguments) = self.symbol()?;
        let defined = self.notation.assertions.get(&symbol)?;
        self.use_definition();
        let prop = defined.of(&arguments)?;
        let verb = |p: &mut Self| {
            let is_denied = p.auxiliaries();
            let verbs =
                [("holds|hold true?", true), ("is|be true|valid", true), ("fails|fail|is_false", false)];
            Some(p.choose(&verbs)? != is_denied)
        };
        Some(if self.attempt(verb).unwrap_or(true) { prop } else { prop.negated() })
    }
}
