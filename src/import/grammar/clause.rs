//! Clauses, and runs of them joined by "and", "or", "if and only if" and commas.
//!
//! "Every prime p > 3 is odd" is one clause. Whether a clause is assumed or claimed is for its sentence to say.

use super::noun::{Determiner, Phrase};
use super::parser::SentenceParser;
use crate::import::logic::{Op, PaperTerm, Prop};
use crate::import::source::Place;

pub const IFF: &str = ",? if_and_only_if|if_,_and_only_if_,|when_and_only_when|when_,_and_only_when_,|then_and_only_then_,_when|then_and_only_then_when|then_and_only_then_,_if|in_that_and_only_that_case_when|iff|⇔|exactly_when|precisely_when|exactly_if|precisely_if|just_when|just_in_case|is_equivalent_to|are_equivalent_to|are_together_equivalent_to|exactly_for|precisely_for";

#[derive(Clone, Debug)]
pub struct Clause {
    /// The names that "a" brings in.
    pub introduces: Vec<String>,
    /// What its subject takes for granted: "the prime p = 4k + 3".
    pub presumes: Vec<Prop>,
    pub says: Prop,
    /// It has no verb and no relation of its own, as in "for all odd n".
    pub is_noun: bool,
    /// A comma alone stands before it.
    pub after_comma: bool,
    pub after_and: bool,
    pub guesses: Vec<&'static str>,
    pub at: Place,
    pub tokens: std::ops::Range<usize>,
}

impl Clause {
    pub fn new(says: Prop) -> Self {
        let (introduces, presumes, guesses) = Default::default();
        Self {
            introduces,
            presumes,
            says,
            is_noun: false,
            after_comma: false,
            after_and: false,
            guesses,
            at: Place::default(),
            tokens: 0..0,
        }
    }

    pub fn into_prop(self) -> Prop {
        let names = if self.is_noun { Vec::new() } else { self.introduces };
        Prop::exists(names, Prop::all(self.presumes.into_iter().chain([self.says])))
    }

    /// Whether it is of a kind that papers conclude and seldom assume.
    pub fn is_result(&self) -> bool {
        let is_count =
            |term: &&PaperTerm| matches!(term, PaperTerm::Apply(Op::Call("solutions2" | "solutions3"), _));
        self.says.is_about_unit_fractions() || self.says.terms().iter().any(is_count)
    }
}

/// One clause in place of those from `start` on.
fn merge(clauses: &mut Vec<Clause>, start: usize, end: usize, join: impl FnOnce(Vec<Clause>) -> Prop) {
    let taken = clauses.split_off(start);
    let guesses = taken.iter().flat_map(|clause| clause.guesses.clone()).collect();
    let Clause { after_comma, after_and, at, .. } = taken[0];
    let tokens = taken[0].tokens.start..end;
    clauses.push(Clause { after_comma, after_and, at, tokens, guesses, ..Clause::new(join(taken)) });
}

pub fn conjunction(clauses: Vec<Clause>) -> Prop {
    Prop::all(clauses.into_iter().map(Clause::into_prop))
}

impl SentenceParser<'_> {
    /// The clause of the words from `start` up to here.
    pub fn since(&self, start: usize, says: Prop) -> Clause {
        let guesses = self.guesses.clone();
        Clause { at: self.tokens[start].at, tokens: start..self.at, guesses, ..Clause::new(says) }
    }

    /// Clauses inside another. They run over a comma only to one that has one of these names.
    pub fn condition(&mut self, about: &[String]) -> Option<Prop> {
        self.run(Some(about)).map(conjunction)
    }

    pub fn run(&mut self, about: Option<&[String]>) -> Option<Vec<Clause>> {
        let mut clauses =
            vec![self.attempt(|p| p.clause().or_else(|| p.need("either|both").and_then(|_| p.clause())))?];
        while clauses.len() < 200 {
            let since_comma = clauses.iter().rposition(|clause| clause.after_comma).unwrap_or(0);
            let last = clauses.len() - 1;
            if let Some(other) = self.attempt(|p| {
                about
                    .is_none()
                    .then(|| p.attempt(|p| p.further_case(&clauses)).or_else(|| p.further_class(&clauses)))?
            }) {
                let (introduces, is_noun) = (clauses[0].introduces.clone(), clauses[0].is_noun);
                clauses[0].guesses.extend(&other.guesses);
                merge(&mut clauses, 0, self.at, |all| Prop::any([conjunction(all), other.into_prop()]));
                (clauses[0].introduces, clauses[0].is_noun) = (introduces, is_noun);
            } else if let Some(other) =
                self.attempt(|p| p.need(",? or else|if|when|for?").and_then(|_| p.clause()))
            {
                self.alternative(&mut clauses, other);
            } else if let Some(phrase) = self.attempt(|p| p.need(",? for|with").and_then(|_| p.some_phrase()))
            {
                let names = phrase.names();
                let first = clauses
                    .iter()
                    .position(|clause| clause.says.names().iter().any(|name| names.contains(name)))
                    .unwrap_or(last);
                merge(&mut clauses, first, self.at, |all| {
                    Prop::exists(names, Prop::all(phrase.restrictions.into_iter().chain([conjunction(all)])))
                });
            } else if let Some(phrase) = self.attempt(|p| p.inner_universal(about)) {
                merge(&mut clauses, since_comma, self.at, |all| {
                    Prop::for_all(phrase.names(), Prop::all(phrase.restrictions), conjunction(all))
                });
            } else if !self.in_modifier
                && let Some((is_iff, right)) = self.attempt(|p| p.other_side(&clauses[since_comma..]))
            {
                let start = if clauses[since_comma].is_noun { last } else { since_comma };
                let presumes = std::mem::take(&mut clauses[start].presumes);
                clauses[start].introduces.clear();
                let is_universal = self.tokens[clauses[start].tokens.start].is_word("every each all any");
                let join = |left| {
                    if is_iff {
                        Prop::Iff(Box::new(left), Box::new(right))
                    } else {
                        Prop::for_all(Vec::new(), left, right)
                    }
                };
                merge(&mut clauses, start, self.at, |all| match conjunction(all) {
                    Prop::ForAll(names, assumed, follows) if is_universal => {
                        Prop::ForAll(names, assumed, Box::new(join(*follows)))
                    }
                    left => join(left),
                });
                clauses[start].presumes = presumes;
                clauses[start].guesses.append(&mut self.guesses);
            } else if let Prop::Divides(divisor, multiple) = clauses[last].says.clone()
                && let Some(name) = self.attempt(|p| {
                    p.need(",? with|and? the? quotient|cofactor|complementary_divisor").and_then(|_| p.name())
                })
            {
                let quotient = Prop::equal(PaperTerm::Name(name), multiple.join(Op::Over, divisor));
                merge(&mut clauses, last, self.at, |all| Prop::all([conjunction(all), quotient]));
            } else if let Some(next) = self.attempt(|p| p.next_clause(about, &clauses)) {
                clauses.push(next);
            } else {
                break;
            }
        }
        Some(clauses)
    }

    fn next_clause(&mut self, about: Option<&[String]>, before: &[Clause]) -> Option<Clause> {
        let has_comma = self.sign(',');
        let is_exception = self.sees("but")
            && self.tokens[..self.at].iter().any(|token| token.is_word("all every each any"))
            && self.would(Self::exception);
        (!is_exception).then_some(())?;
        let has_and = self.eat("and_also|and_that|and|as_well_as|but|while");
        ((has_comma || has_and) && !self.sees("which")).then_some(())?;
        self.eat("either");
        let clause = self.clause()?;
        (!has_and || about.is_some() || !self.repeats_cue(before[0].tokens.start)).then_some(())?;
        let is_about = |names: &[String]| clause.says.names().iter().any(|name| names.contains(name));
        let is_inside = match about {
            Some(names) if has_comma => {
                is_about(names)
                    && !(self.in_modifier
                        && clause.is_result()
                        && !before[0].says.names().iter().all(|name| names.contains(name)))
            }
            Some(_) => !(self.in_modifier && clause.is_noun && !clause.introduces.is_empty()),
            None => true,
        };
        is_inside.then_some(Clause { after_comma: !has_and, after_and: has_and, ..clause })
    }

    /// In "B if A, and D if C", whether the word before `start` follows a claim, and comes again here.
    pub fn repeats_cue(&self, start: usize) -> bool {
        let [.., claim, cue] = &self.tokens[..start] else { return false };
        let has_claim = self.tokens[..start].iter().any(|token| token.is_any("=≡|") || token.is_word("is"));
        has_claim
            && (claim.word().is_none() || claim.is_word("odd even"))
            && !claim.is_any(",;:")
            && cue.is_word("for if when")
            && cue.word().is_some_and(|cue| self.sees(cue))
            && !self.sees("for some|a|an|suitable|all|every|each")
            && !self.tokens[self.at..].iter().any(|token| token.is_word("then"))
    }

    /// "A or B". It takes in a list of cases about the same thing, and "A and B, or C and D" has two cases.
    fn alternative(&mut self, clauses: &mut Vec<Clause>, other: Clause) {
        let subject = |clause: &Clause| clause.says.terms().first().map(|term| term.names());
        let mut start = clauses.len() - 1;
        while start > 0
            && clauses[start].after_comma
            && subject(&clauses[start - 1]).is_some()
            && subject(&clauses[start - 1]) == subject(&other)
            && std::mem::discriminant(&clauses[start - 1].says) == std::mem::discriminant(&other.says)
        {
            start -= 1;
        }
        let after_comma = self.tokens[..other.tokens.start].iter().rev().take(2).any(|token| token.is(','));
        let is_pair = start > 0
            && start == clauses.len() - 1
            && !clauses[start].after_comma
            && !clauses[start - 1].is_noun;
        if is_pair
            && after_comma
            && let Some(more) = self.attempt(|p| p.need("and").and_then(|_| p.clause()))
        {
            return merge(clauses, start - 1, self.at, |all| {
                Prop::any([conjunction(all), conjunction(vec![other, more])])
            });
        }
        // In "a prime p = 2 or p = 3", the noun holds of both.
        if clauses[start].is_noun
            && let Prop::And(parts) = &mut clauses[start].says
            && let Some(last) = parts.pop()
        {
            let first = Clause { says: last, is_noun: false, ..clauses[start].clone() };
            clauses.insert(start + 1, Clause { after_comma: false, after_and: true, ..first });
            start += 1;
        }
        clauses.push(other);
        merge(clauses, start, self.at, |all| Prop::any(all.into_iter().map(Clause::into_prop)));
    }

    fn some_phrase(&mut self) -> Option<Phrase> {
        self.noun_phrase(true).filter(|phrase| phrase.determiner == Determiner::Some)
    }

    /// A "for all k" that belongs to one side of an equivalence, or to a condition inside a clause.
    fn inner_universal(&mut self, about: Option<&[String]>) -> Option<Phrase> {
        self.need("for")?;
        let start = self.at;
        let phrase = self.noun_phrase(false).filter(|phrase| phrase.determiner == Determiner::Every)?;
        let side = self.tokens[..start]
            .iter()
            .rposition(|token| token.is_word("iff only when that") || token.is('⇔'));
        // In "there is an N such that C for all n > N", the range of n needs N.
        let is_bound_here =
            |name: &String| !phrase.names().contains(name) && about.is_some_and(|about| about.contains(name));
        let has_there = self.tokens[..start].iter().any(|token| token.is_word("exist exists there"));
        if has_there
            && phrase
                .restrictions
                .iter()
                .flat_map(Prop::names)
                .any(|name| is_bound_here(&name) && !self.known.contains(&name))
        {
            return Some(phrase);
        }
        let is_local = about.is_some()
            && side.is_some_and(|side| phrase.names().iter().all(|name| !self.knows(name, side)));
        (self.sees(IFF) || (is_local && !has_there && !self.in_modifier)).then_some(phrase)
    }

    fn other_side(&mut self, left: &[Clause]) -> Option<(bool, Prop)> {
        let is_iff = self.choose(&[(IFF, true), (",? only if|when|for", false)])?;
        self.sign(':');
        let mut names: Vec<String> =
            left.iter().flat_map(|clause| clause.says.names()).chain(self.known.iter().cloned()).collect();
        names.extend(names.clone().iter().filter_map(|name| name.strip_prefix('#')).map(str::to_owned));
        Some((is_iff, self.condition(&names)?))
    }
}
