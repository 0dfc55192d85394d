//! Sentences that lay down notation: a function, a word for a solution, where the natural numbers start.
//!
//! "P(a, b) = 4ab - 1", "ℕ = {0, 1, 2, ...}", "All letters denote positive integers".

use super::lexicon;
use super::notation::{Definiens, IndexedSet};
use super::parser::SentenceParser;
use crate::import::document::{OPEN_SET, TextKind, TextToken};
use crate::import::logic::{PaperTerm, Prop, bounds};

#[derive(Clone, Debug)]
pub enum Convention {
    /// With the words for its opposite, if there are any.
    Adjective(Vec<String>, Definiens<Prop>, Option<Vec<String>>),
    Set(String, Definiens<Prop>),
    Relation(String, Definiens<Prop>),
    Assertion(String, Definiens<Prop>),
    IndexedSet(String, IndexedSet),
    Phrase(Vec<TextKind>, Definiens<Prop>),
    Length(String, Definiens<PaperTerm>),
    /// With the number of terms, unless that is its index.
    SetOfSums(String, Option<usize>),
    SolutionNoun(String),
    NaturalsFrom(i64),
    LettersFrom(i64),
}

impl SentenceParser<'_> {
    pub fn convention(&mut self) -> Option<Convention> {
        let readers: [fn(&mut Self) -> Option<Convention>; 16] = [
            Self::sign_definition,
            Self::sums_definition,
            Self::length_definition,
            Self::further_adjective,
            Self::assertion_definition,
            Self::verb_definition,
            Self::noun_definition,
            Self::naturals,
            Self::letters,
            Self::adjective_definition,
            Self::named_after,
            Self::meaning,
            Self::set_definition,
            Self::indexed_set_definition,
            Self::phrase_definition,
            Self::solution_word,
        ];
        let convention = readers.into_iter().find_map(|read| self.attempt(read))?;
        self.has_guessed_definition |= !self.guesses.is_empty();
        Some(convention)
    }

    /// The tokens up to the end of the clause.
    fn rest_of_clause(&mut self) -> &[TextToken] {
        let start = self.at;
        while self.take(|token| (!token.is_any(".;") && !token.is_word("and")).then_some(())).is_some() {}
        &self.tokens[start..self.at]
    }

    /// Whether a word near "zero" denies it: "zero is not", "without zero".
    pub fn excludes_zero(&self) -> bool {
        let has = |near: &[TextToken], words| near.iter().any(|token| token.is_word(words));
        let denial = "not no never without excluding excluded exclude excludes except";
        self.tokens.windows(3).any(|near| has(near, "zero") && has(near, denial))
    }

    fn naturals(&mut self) -> Option<Convention> {
        let of_zero = |p: &mut Self| {
            p.take(|token| (token.is_word("zero") || token.number() == Some("0")).then_some(()))?;
            let is_denied =
                p.choose(&[("is not|no", true), ("does not count", true), ("is|counts", false)])?;
            p.need("considered|counted|regarded? as|to_be? a? natural number?")?;
            Some(Convention::NaturalsFrom(is_denied.into()))
        };
        if let Some(convention) = self.attempt(of_zero) {
            return Some(convention);
        }
        if self.take(|token| (token.number() == Some("0")).then_some(())).is_some() {
            return self.choose(&[("∈ ℕ", 0), ("∉ ℕ", 1)]).map(Convention::NaturalsFrom);
        }
        self.need("ℕ|the_natural_numbers|natural_numbers")?;
        let has_zero = |p: &mut Self| {
            p.need("=")?;
            while p
                .take(|token| (token.is_any("ℕℤ^_{}*+>") || token.number().is_some()).then_some(()))
                .is_some()
            {}
            p.with_zero()
        };
        if self.attempt(has_zero).is_some() {
            return Some(Convention::NaturalsFrom(0));
        }
        if self.eat("=|for|is|denotes|be|denote|are the? set?") && self.sign(OPEN_SET) {
            let least = self.count()?;
            while !self.take(|token| Some(token.is('⦄')))? {}
            return Some(Convention::NaturalsFrom(least as i64));
        }
        self.last()?.word().or(self
            .next_is(|next| next.is_word("starts start begins begin includes include contains excludes does"))
            .then_some(""))?;
        let rest = self.rest_of_clause();
        let has = |list: &str| rest.iter().any(|token| token.is_word(list));
        let has_zero = has("zero nonnegative") || rest.iter().any(|token| token.number() == Some("0"));
        let from_one = has("positive not excludes excluding")
            || (!has_zero && rest.iter().any(|token| token.number() == Some("1")));
        (has_zero || from_one).then_some(Convention::NaturalsFrom(i64::from(from_one)))
    }

    fn letters(&mut self) -> Option<Convention> {
        self.eat("all|every|each the?");
        while self.eat("other|lower|upper|case|lowercase|capital|small|latin|roman|italic|greek") {}
        self.need("variables|variable|letters|letter|symbols|parameters|unknowns|numbers|quantities")?;
        let is_general = self.tokens[..self.at]
            .iter()
            .rev()
            .take(4)
            .any(|token| token.is_word("all every each letters variables"));
        while self
            .take(|token| {
                token.word().filter(|_| {
                    !token.is_word(
                        "is are denote denotes stand stands lie lies range ranges be represent mean take run",
                    )
                })
            })
            .is_some()
        {}
        self.take(TextToken::word)?;
        self.eat("always|assumed_to_be|taken_to_be");
        self.eat("for|over|in|through|values_in the? a?");
        self.eat("a|the");
        let hole = [PaperTerm::Name("#".to_owned())];
        let props = self
            .attempt(|p| p.membership(&hole))
            .map_or_else(|| self.description(&hole).0, |prop| vec![prop]);
        let least = props.into_iter().flat_map(Prop::conjuncts).filter_map(|prop| bounds(&prop, "#").0);
        self.attempt(|p| p.need(",? unless|except").map(|_| p.rest_of_clause().len()));
        least.max().filter(|_| is_general)?.try_into().ok().map(Convention::LettersFrom)
    }

    /// "Then (a, b, c) is a *witness* for m", "such a triple is called a *splitting*".
    fn solution_word(&mut self) -> Option<Convention> {
        let has_triple = self.tokens[..self.at]
            .iter()
            .any(|token| token.is_word("triple solution triples") || token.is_any(")⟩"));
        self.need("a|an")?;
        let noun = self.take(|token| {
            token.word().filter(|_| token.emphasised && has_triple && lexicon::is_free(token))
        })?;
        self.notation.problem.as_ref().map(|_| Convention::SolutionNoun(noun.to_lowercase()))
    }

    /// `P(a, b) = ...`, where the right side has one of the parameters.
    pub fn function_definition(&mut self) -> Option<(String, Definiens<PaperTerm>)> {
        self.attempt(|p| {
            let name = p.name()?;
            p.next_is(|next| !next.spaced).then_some(())?;
            p.need("(")?;
            let parameters = PaperTerm::as_names(&p.entries(')')?)?;
            p.need("=")?;
            let body = p.term().filter(|body| {
                parameters.iter().any(|name| body.names().contains(name)) && !p.sees("(? mod")
            })?;
            (!body.names().contains(&name) && !"φτ".contains(&name))
                .then_some((name, Definiens { parameters, body }))
        })
    }
}
