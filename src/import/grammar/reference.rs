//! References to other statements: "under the hypotheses of Theorem 2", "with c and q as in the last lemma".

use super::parser::SentenceParser;
use crate::import::document::{Referent, Role, TextKind, TextToken};

/// The words of which such a phrase is made, beside references and names.
const WORDS: &str = "with under in on the same hypotheses hypothesis assumptions assumption conditions condition notation \
    notations setting setup situation context everything as of and its their from keep keeping retain retaining use using \
    adopt we let be are is suppose assume assuming that hold holds satisfied satisfy satisfies satisfying applies apply \
    whenever when if letters symbols having have has meaning meanings defined given stated described constructed \
    construction above before previous preceding last all for to any every again still continue parameters data part \
    parts item items family there it like just other remain force";
const KEYWORDS: &str = "hypotheses hypothesis assumptions assumption conditions notation notations setting setup \
    situation context everything applies meaning meanings letters symbols family";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PassageReference {
    Passage(usize),
    Previous,
}

/// Hypotheses that a statement takes over.
#[derive(Clone, Debug)]
pub struct Borrowing {
    pub from: PassageReference,
    /// Only what is said of these letters, if there are any.
    pub names: Vec<String>,
    /// Only these of its listed hypotheses, if there are any.
    pub items: Vec<usize>,
    pub is_notation_only: bool,
}

impl Borrowing {
    pub fn all(from: PassageReference) -> Self {
        Self { from, names: Vec::new(), items: Vec::new(), is_notation_only: false }
    }
}

impl SentenceParser<'_> {
    /// "Theorem 2.1", "Lemma \ref{a}", "\cref{a}".
    pub fn citation(&mut self) -> Option<usize> {
        self.attempt(|p| {
            let kind = p.take(|token| {
                token
                    .word()
                    .filter(|word| Role::named(word.trim_end_matches('s')).is_some() || !token.emphasised)
            });
            let document = p.document;
            let target = p.take(|token| match (&token.kind, kind) {
                (TextKind::Reference(label), _) => document.target(label),
                (TextKind::Number(number), Some(kind)) => {
                    document.target(&format!("{} {number}", kind.to_lowercase()))
                }
                (TextKind::Name(letter), Some(kind)) => {
                    document.target(&format!("{kind} {letter}").to_lowercase())
                }
                _ => None,
            });
            let Referent::Passage(index) = target? else { return None };
            let title = document.passages[index].title.to_lowercase();
            kind.is_none_or(|kind| {
                Role::named(kind.trim_end_matches('s')).is_some() || title.starts_with(&kind.to_lowercase())
            })
            .then_some(index)
        })
    }

    pub fn item_reference(&mut self) -> Option<usize> {
        let document = self.document;
        self.take(|token| match &token.kind {
            TextKind::Reference(label) => match document.target(label) {
                Some(Referent::Item(number)) => Some(number),
                _ => None,
            },
            _ => None,
        })
    }

    pub fn borrowing(&mut self) -> Option<Borrowing> {
        let start = self.at;
        let (mut from, mut names, mut items, mut end) = (None, Vec::new(), Vec::new(), start);
        loop {
            if let Some(index) = self.citation() {
                from = Some(PassageReference::Passage(index));
            } else if let Some(item) = self.item_reference() {
                items.push(item);
            } else if self
                .eat("previous|preceding|last|above theorem|lemma|proposition|claim|corollary|result")
                || self.eat("the theorem|lemma|proposition")
            {
                from = Some(PassageReference::Previous);
            } else if from.is_none()
                && let Some(name) = self
                    .attempt(|p| p.name().filter(|_| p.next_is(|next| next.word().is_some() || next.is(','))))
            {
                names.push(name);
                self.sign(',');
                continue;
            } else if self
                .take(|token| {
                    (token.is_word(WORDS) || (from.is_none() && !names.is_empty() && token.is(',')))
                        .then_some(())
                })
                .is_none()
            {
                break;
            } else if !self.last()?.is_word(
                "applies apply hold holds satisfied above before force assumptions hypotheses notation assumption hypothesis conditions setting",
            ) {
                continue;
            }
            end = self.at;
        }
        self.at = end;
        let words = &self.tokens[start..end];
        let has = |list: &str| words.iter().any(|token| token.is_word(list));
        let as_in =
            words.windows(2).any(|pair| pair[0].is_word("as like") && pair[1].is_word("in above before"));
        let from = from.or(has("same above before").then_some(PassageReference::Previous))?;
        let is_notation_only =
            has("notation notations") && !has("hypotheses assumptions conditions hypothesis");
        let is_assumption = matches!(from, PassageReference::Passage(index) if self.document.passages[index].role == Role::Definition)
            && has("hold holds under satisfy satisfies satisfying");
        let is_worded = is_assumption || has(KEYWORDS) || (as_in && (!names.is_empty() || has("with let")));
        let names = if has("letters symbols meaning meanings") { names } else { Vec::new() };
        (is_worded && !self.next_is(TextToken::is_operand) || has(KEYWORDS)).then_some(Borrowing {
            from,
            names,
            items,
            is_notation_only,
        })
    }
}
