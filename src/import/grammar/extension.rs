//! Words that carry a claim over to more cases, or turn it round.
//!
//! In "F holds for A, and also for B", A and B are two cases. Taken as two hypotheses, they would weaken the claim.

use super::clause::{Clause, IFF, conjunction};
use super::lexicon;
use super::noun::Determiner;
use super::parser::SentenceParser;
use super::reference::{Borrowing, PassageReference};
use super::sentence::{Constituent, Cue};
use crate::import::logic::{PaperRelation, PaperTerm, Prop};

const LIKEWISE: &str = "also|likewise|similarly|equally|more_generally|in_fact|indeed|even|in_particular";
const INSTANCE: &str = "eg|for_example|for_instance|such_as|including|in_particular|notably|especially";
const CASE: &str = "for|if|when|whenever";

fn is_like(prop: &Prop, other: &Prop) -> bool {
    !prop.is_about_unit_fractions() && !prop.names().is_disjoint(&other.names())
}

/// The subject and the modulus of a congruence, or of the last of several.
fn class(prop: &Prop) -> Option<(PaperTerm, PaperTerm)> {
    match prop {
        Prop::Congruent(subject @ PaperTerm::Name(_), _, modulus) if modulus.is_constant() => {
            Some((subject.clone(), modulus.clone()))
        }
        Prop::Or(cases) => class(cases.last()?),
        _ => None,
    }
}

impl SentenceParser<'_> {
    /// Another case after the hypotheses of one: "and for n ≡ 5 (mod 8)", "and all primes n", "(e.g. n = 3)".
    pub fn further_case(&mut self, clauses: &[Clause]) -> Option<Clause> {
        let cue = self.tokens[..clauses[0].tokens.start]
            .last()
            .filter(|cue| cue.is_word("for if when whenever"))?;
        let is_hypothesis = |clause: &Clause| !clause.after_comma && !clause.is_result();
        clauses.iter().all(is_hypothesis).then_some(())?;
        let is_bracketed = self.sign('(');
        let has_comma = self.sign(',');
        let has_and = self.eat("and|as_well_as|but");
        let is_instance = self.eat(&format!("{INSTANCE} ,?"));
        let is_marked = is_instance || self.eat(&format!("{LIKEWISE} ,?"));
        let is_repeated = self.sees(if cue.is_word("for") { "for" } else { "for|when|whenever" });
        let has_cue = self.eat(CASE);
        let is_general = self.sees("all|every|each|any") && cue.is_word("for");
        let (mut other, before) =
            (self.clause()?, Prop::all(clauses.iter().map(|clause| clause.says.clone())));
        // In "all multiples of 3", the number has no letter of its own.
        if let ([nameless], [name]) = (&other.introduces.clone()[..], &Vec::from_iter(before.names())[..])
            && nameless.ends_with(|c: char| c.is_ascii_digit())
            && !nameless.contains('_')
        {
            other.says = other.says.substitute(&[(nameless.clone(), name.into())]);
            other.introduces = vec![name.clone()];
        }
        let names = other.says.names();
        let is_same = names == before.names()
            || other.says.definition().is_some_and(|(name, _)| before.names().contains(name));
        let is_range = other.says.clone().conjuncts().iter().all(|prop| prop.range_of().is_some());
        let is_case =
            is_instance || (is_marked && has_cue) || (has_and && (is_repeated || is_general) && !is_range);
        // In "F for A, and for B we have G", B has a claim of its own.
        let has_claim = self.tokens[..clauses[0].tokens.start].iter().any(|token| token.is('='));
        let ends = !has_claim || self.is_done() || self.sees(";|)|and|,_and");
        let is_parted = has_and || has_comma || is_bracketed;
        (is_case
            && is_same
            && is_parted
            && ends
            && is_like(&other.says, &before)
            && (!is_bracketed || self.sign(')')))
        .then_some(other)
    }

    /// In "for n ≡ 3 (mod 8) and n ≡ 5 (mod 8)", the classes are cases. So they are after the claim, whatever their moduli.
    pub fn further_class(&mut self, clauses: &[Clause]) -> Option<Clause> {
        let [first] = clauses else { return None };
        let (subject, modulus) = class(&first.says)?;
        self.need(",_and|and|,")?;
        let other = self.attempt(Self::clause)?;
        let (_, other_modulus) = class(&other.says).filter(|(other, _)| *other == subject)?;
        let before = &self.tokens[..first.tokens.start];
        let is_trailing = before.last().is_some_and(|cue| cue.is_word("for"))
            && before
                .iter()
                .any(|token| token.is('=') || token.is_word("solvable soluble solution holds true sum"))
            && (self.is_done() || self.sees(",|and|alike"));
        let is_plural = self.tokens[first.tokens.start.saturating_sub(1)..first.tokens.end]
            .iter()
            .any(|token| token.is_word("cases classes"));
        let is_assumed = before.last().is_some_and(|cue| cue.is_word("for if when")) || is_plural;
        self.guess("Classes that are joined by “and” are taken to be separate cases.");
        (is_trailing || is_plural || (is_assumed && modulus == other_modulus))
            .then(|| Clause { guesses: self.guesses.clone(), ..other })
    }

    /// "with equality if and only if B", after an inequality.
    pub fn equality_case(&mut self, said: &Clause) -> Option<Clause> {
        let start = self.at;
        let Prop::Compare(left, PaperRelation::AtMost | PaperRelation::AtLeast, right) = said.says.clone()
        else {
            return None;
        };
        self.need("with|and equality holds|holding?")?;
        let is_iff = self.choose(&[(IFF, true), ("only if|when|for", false)])?;
        let (equal, condition) = (Prop::equal(left, right), conjunction(self.run(None)?));
        let says = if is_iff {
            Prop::Iff(Box::new(equal), Box::new(condition))
        } else {
            Prop::for_all(Vec::new(), equal, condition)
        };
        Some(self.since(start, says))
    }

    /// "The same holds for n = 4k + 1", "and likewise if n is even", with no claim of their own.
    pub fn likewise(&mut self, has_claim: bool) -> Option<Constituent> {
        self.eat("and|but");
        let is_echo = self.eat(
            "the_same|this identity|formula|conclusion? also|still? \
             holds|works|applies|is_true|is_valid|remains_true|remains_valid|continues_to_hold|goes also|even?",
        );
        (is_echo
            || (has_claim && (self.eat(&format!("{LIKEWISE} ,?")) || self.eat(&format!("{INSTANCE} ,?")))))
        .then_some(())?;
        (self.eat(CASE)
            || (!is_echo && !self.last()?.is_word("also likewise similarly indeed fact particular")))
        .then_some(())?;
        let case = conjunction(self.run(None)?);
        self.eat("too|as_well");
        let is_value = case.definition().is_some();
        let has_cue =
            self.tokens[..self.at].iter().rev().take(30).any(|token| token.is_word("for if when whenever"));
        ((self.is_done() || self.sees(")"))
            && !case.is_about_unit_fractions()
            && !case.names().is_empty()
            && (has_cue || is_value))
            .then_some(Constituent::Likewise(case))
    }

    /// "The conclusion of Theorem 2 remains true under (a) and (c)", "Lemma 1 also holds".
    pub fn same_conclusion(&mut self) -> Option<Borrowing> {
        let is_named =
            self.eat("the same? conclusion|conclusions|statement|assertion|identity|result of|in the?");
        let from = self.citation().map(PassageReference::Passage).or_else(|| {
            self.need("previous|preceding|last theorem|lemma|proposition").map(|_| PassageReference::Previous)
        })?;
        let is_again = self.eat("also|still|remains|remain|stays|continues_to");
        self.need("holds|hold|true|valid|is_true|is_valid")?;
        (is_named || is_again).then_some(())?;
        self.eat("also|even|as_well|too");
        let kept = |p: &mut Self| {
            p.need("under|with the? hypothesis|hypotheses|assumption|assumptions|condition|conditions?")?;
            let mut items = vec![p.item_reference()?];
            items
                .extend(std::iter::from_fn(|| p.attempt(|p| p.separator().and_then(|_| p.item_reference()))));
            p.eat("alone|only");
            (!p.sees("replaced|weakened|relaxed|dropped|omitted|removed")).then_some(items)
        };
        let items = self.attempt(kept).unwrap_or_default();
        Some(Borrowing { items, ..Borrowing::all(from) })
    }

    /// "whereas 7/2 does not", after a clause that says that a fraction has a solution.
    pub fn contrast(&mut self, said: &Clause) -> Option<Clause> {
        let start = self.at;
        self.need("whereas|while|but|though|although|and")?;
        let other = self.term().filter(|other| other.fraction().is_some())?;
        self.need("does_not|doesn't|is_not|isn't|cannot|has_none|has_not")?;
        let Prop::Solved(names, body) = &said.says else { return None };
        let with_other = |prop: Prop| match prop.unit_sum() {
            Some(sum) => Prop::equal(other.clone(), PaperTerm::sum_of_reciprocals(&sum.denominators())),
            None => prop,
        };
        let says = Prop::Solved(
            names.clone(),
            Box::new(Prop::all(body.clone().conjuncts().into_iter().map(with_other))),
        );
        self.is_done().then(|| self.since(start, says.negated()))
    }

    /// "but 1 is not": the last verb phrase, denied of another number.
    pub fn other_is_not(&mut self, said: &Clause) -> Option<Clause> {
        let (start, verb) = (self.at, self.last_predicate.filter(|verb| said.tokens.contains(verb))?);
        self.need(",? whereas|while|but|though|although")?;
        let other = self.term().filter(|other| {
            other.is_constant() && self.eat("is_not|isn't|does_not|doesn't") && self.is_done()
        })?;
        let tokens = self.tokens;
        (!tokens[verb..said.tokens.end].iter().any(lexicon::is_negation)).then_some(())?;
        let says = self.elsewhere(&tokens[verb..said.tokens.end], |p| p.predicate(&[other]))?;
        Some(self.since(start, says.negated()))
    }

    /// "so is 8/n", "the same is true of m": what the last clause said, of another subject.
    pub fn so_is(&mut self, said: &Clause) -> Option<Clause> {
        let (start, [subject]) = (self.at, <[PaperTerm; 1]>::try_from(self.mentions.subjects.clone()).ok()?);
        self.need(
            "and|then? so_is|so_are|so_do|so_does|so_has|as_is|as_does|the_same_is_true_of|the_same_holds_of",
        )?;
        if let Some(phrase) = self.attempt(|p| {
            p.noun_phrase(false).filter(|phrase| {
                (phrase.determiner == Determiner::Every
                    || p.tokens[start..p.at].iter().any(|token| token.is_word("its")))
                    && p.is_done()
            })
        }) {
            let follows = said.says.replacing(&subject, phrase.subjects.first()?);
            return Some(
                self.since(start, Prop::for_all(phrase.names(), Prop::all(phrase.restrictions), follows)),
            );
        }
        let other = self.term().filter(|_| self.is_done() || self.sees(",|;|for|when|if"))?;
        let says = match (subject.entries().len(), other.entries().len()) {
            (1, 1) => said.says.replacing(&subject, &other),
            (old, new) if old == new && said.is_result() => {
                self.current_problem()?.solved_by(None, &other.entries())
            }
            _ => return None,
        };
        self.guess("“So is” is taken to repeat the last clause for another subject.");
        (says != said.says).then(|| self.since(start, says))
    }

    /// "and conversely", "the converse is also true".
    pub fn converse(&mut self) -> Option<Constituent> {
        let is_said = self.eat("and conversely|vice_versa")
            || self.eat("and? the converse also? holds|is_true|is_also_true too|as_well?");
        (is_said && self.is_done()).then_some(Constituent::Converse)
    }

    /// "A sufficient condition for A is that B", "for A it is necessary that B".
    pub fn one_way(&mut self) -> Option<Vec<Constituent>> {
        let before = self
            .choose(&[("a sufficient condition for|that", true), ("a necessary condition for|that", false)]);
        (before.is_some() || self.eat("in_order_that|in_order_for|for")).then_some(())?;
        let left = self.clause()?;
        let is_sufficient = match before {
            Some(is_sufficient) => self.need("is that?").map(|_| is_sufficient)?,
            None => self.choose(&[
                (",? it suffices|is_sufficient|is_enough that|to_have", true),
                (",? it is necessary that|to_have", false),
            ])?,
        };
        let (left, right) = (vec![left], self.run(None)?);
        let (assumed, claimed) = if is_sufficient { (right, left) } else { (left, right) };
        let after = |cue, clauses: Vec<Clause>| {
            [Constituent::Cue(cue)].into_iter().chain(clauses.into_iter().map(Constituent::Clause))
        };
        Some(after(Cue::If, assumed).chain(after(Cue::Then, claimed)).collect())
    }
}
