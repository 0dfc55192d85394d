//! A cursor over the tokens of a sentence, which can go back, and a small language for phrases.
//!
//! `eat("is|are a? multiple|multiples of")` takes "is a multiple of". `|` parts alternatives, `_` joins the words
//! of one, and `?` makes a place optional.

use super::notation::Notation;
use crate::import::document::{Manuscript, TextKind, TextToken};
use crate::import::logic::{FreeNames, PaperTerm};

/// Attempts for one sentence, and how deep they may nest. Real ones need a fiftieth of each.
const MAX_ATTEMPTS: usize = 200_000;
const MAX_DEPTH: usize = 300;

/// What later words may point back to.
#[derive(Clone, Default)]
pub struct Antecedents {
    /// For "it".
    pub subjects: Vec<PaperTerm>,
    /// For "the three denominators".
    pub denominators: Vec<PaperTerm>,
    /// For "up to 100" and "except 2 and 3": the variable that was last given a range.
    pub variable: Option<PaperTerm>,
    /// For "the quotient", after a divisibility.
    pub quotient: Option<PaperTerm>,
}

pub struct SentenceParser<'a> {
    pub tokens: &'a [TextToken],
    pub at: usize,
    pub document: &'a Manuscript,
    pub notation: &'a Notation,
    /// The names that earlier sentences have introduced.
    pub known: &'a FreeNames,
    pub mentions: Antecedents,
    pub guesses: Vec<&'static str>,
    /// Nouns with the names that they stood beside.
    pub nouns: Vec<(String, String)>,
    /// Stretches inside a clause that were passed over.
    pub skipped: Vec<std::ops::Range<usize>>,
    /// Which sign `±` stands for in this pass, and whether one was met.
    pub upper_sign: bool,
    pub met_double_sign: bool,
    /// Whether the sentence has a definition that was read with a guess.
    pub has_guessed_definition: bool,
    /// What the sentence has defined an adjective for.
    pub defined_for: Option<Vec<PaperTerm>>,
    /// Where the verb of the last clause starts.
    pub last_predicate: Option<usize>,
    /// After "modulo 8," at the start of the sentence.
    pub ambient_modulus: Option<PaperTerm>,
    /// Inside "with ..." or "such that ...", where a verb after a relation belongs to the outer clause.
    pub in_modifier: bool,
    pub attempts: usize,
    depth: usize,
}

impl<'a> SentenceParser<'a> {
    pub fn new(
        tokens: &'a [TextToken],
        document: &'a Manuscript,
        notation: &'a Notation,
        known: &'a FreeNames,
    ) -> Self {
        Self {
            tokens,
            at: 0,
            document,
            notation,
            known,
            mentions: Antecedents::default(),
            guesses: Vec::new(),
            nouns: Vec::new(),
            skipped: Vec::new(),
            upper_sign: true,
            met_double_sign: false,
            ambient_modulus: None,
            last_predicate: None,
            defined_for: None,
            has_guessed_definition: false,
            in_modifier: false,
            attempts: 0,
            depth: 0,
        }
    }

    pub fn peek(&self) -> Option<&'a TextToken> {
        self.tokens.get(self.at)
    }

    pub fn last(&self) -> Option<&'a TextToken> {
        self.tokens.get(self.at.checked_sub(1)?)
    }

    pub fn next_is(&self, wanted: impl FnOnce(&TextToken) -> bool) -> bool {
        self.peek().is_some_and(wanted)
    }

    /// At the end, or before the last full stop.
    pub fn is_done(&self) -> bool {
        self.tokens[self.at..].iter().all(|token| token.is_any(".,;:!"))
    }

    pub fn take<T>(&mut self, read: impl FnOnce(&'a TextToken) -> Option<T>) -> Option<T> {
        let found = read(self.peek()?)?;
        self.at += 1;
        Some(found)
    }

    pub fn sign(&mut self, sign: char) -> bool {
        self.take(|token| token.is(sign).then_some(())).is_some()
    }

    pub fn need(&mut self, phrase: &str) -> Option<()> {
        self.eat(phrase).then_some(())
    }

    pub fn eat(&mut self, phrase: &str) -> bool {
        self.after(phrase).map(|end| self.at = end).is_some()
    }

    pub fn sees(&self, phrase: &str) -> bool {
        self.after(phrase).is_some()
    }

    /// Takes the first of the phrases that comes next, and gives what goes with it.
    pub fn choose<T: Copy>(&mut self, phrases: &[(&str, T)]) -> Option<T> {
        phrases.iter().find(|(phrase, _)| self.eat(phrase)).map(|(_, meaning)| *meaning)
    }

    fn after(&self, phrase: &str) -> Option<usize> {
        let is = |at: usize, text: &str| match self.tokens.get(at).map(|token| &token.kind) {
            Some(TextKind::Word(word)) => word.eq_ignore_ascii_case(text),
            Some(TextKind::Sign(sign)) => text.chars().eq([*sign]),
            _ => false,
        };
        let mut at = self.at;
        for place in phrase.split_ascii_whitespace() {
            let alternatives = place.strip_suffix('?');
            let end = |words: &str| words.split('_').try_fold(at, |at, word| is(at, word).then_some(at + 1));
            at = alternatives.unwrap_or(place).split('|').find_map(end).or(alternatives.map(|_| at))?;
        }
        Some(at)
    }

    /// Goes back to where it was if `read` fails.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (at, guesses, nouns, in_modifier) =
            (self.at, self.guesses.len(), self.nouns.len(), self.in_modifier);
        let skipped = self.skipped.len();
        self.attempts += 1;
        self.depth += 1;
        let found = if self.is_spent() || self.depth > MAX_DEPTH { None } else { read(self) };
        if self.depth > MAX_DEPTH {
            self.attempts = MAX_ATTEMPTS;
        }
        self.depth -= 1;
        self.in_modifier = in_modifier;
        if found.is_none() {
            self.at = at;
            self.guesses.truncate(guesses);
            self.nouns.truncate(nouns);
            self.skipped.truncate(skipped);
        }
        found
    }

    /// Whether the sentence was too long or too deep, so that what was read of it means nothing.
    pub fn is_spent(&self) -> bool {
        self.attempts >= MAX_ATTEMPTS
    }

    /// Whether `read` would succeed here.
    pub fn would<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> bool {
        let mut found = false;
        self.attempt(|parser| {
            found = read(parser).is_some();
            None::<()>
        });
        found
    }

    /// Reads all of other tokens, such as those of an equation that is referred to.
    pub fn elsewhere<T>(
        &mut self,
        tokens: &'a [TextToken],
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let outer = (std::mem::replace(&mut self.tokens, tokens), std::mem::take(&mut self.at));
        let found = self.attempt(|parser| read(parser).filter(|_| parser.is_done()));
        (self.tokens, self.at) = outer;
        found
    }

    pub fn guess(&mut self, guess: &'static str) {
        self.guesses.push(guess);
    }

    /// Notes the use of something that the paper defines.
    pub fn use_definition(&mut self) {
        if self.notation.is_guessed {
            self.guess("It uses the paper's definitions, of which one was read with a guess.");
        }
    }

    /// A name for something that the text leaves nameless. No paper's name has a digit without a subscript.
    pub fn fresh(&self, letter: char) -> String {
        let before = &self.tokens[..self.at];
        format!(
            "{letter}{}",
            1 + before.iter().filter(|token| token.is_word("a an some every each all any no")).count()
        )
    }

    /// Whether an earlier sentence, or this one before `end`, has the name.
    pub fn knows(&self, name: &str, end: usize) -> bool {
        let is_it =
            |token: &TextToken| matches!(token.kind, TextKind::Name(letter) if name.starts_with(letter));
        self.known.contains(name) || self.tokens[..end].iter().any(is_it)
    }

    /// A number in words or in digits.
    pub fn count(&mut self) -> Option<usize> {
        const WORDS: [&str; 13] = [
            "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
            "twelve",
        ];
        self.take(|token| {
            WORDS.iter().position(|word| token.is_word(word)).or_else(|| token.number()?.parse().ok())
        })
    }
}
