//! Sets as the subject of a sentence, and sets that depend on a number.
//!
//! After "let S(n) be the set of solutions of (1)", "S(2k) ≠ ∅" says that `4/(2k)` has a solution.

use super::definition::Convention;
use super::notation::{Definiens, IndexedSet};
use super::noun::{Determiner, Phrase};
use super::parser::SentenceParser;
use super::solvers::length;
use crate::import::document::{CLOSE_SET, OPEN_SET, TextKind};
use crate::import::logic::{PaperRelation, PaperTerm, Prop};

/// That the set has a member.
fn is_inhabited(set: Definiens<Prop>) -> Prop {
    match set.body.is_about_unit_fractions() && set.parameters.len() > 1 {
        true => Prop::Solved(set.parameters, Box::new(set.body)),
        false => Prop::exists(set.parameters, set.body),
    }
}

impl SentenceParser<'_> {
    /// Takes one of these commands or signs, which no formula has.
    fn set_sign(&mut self, list: &str) -> Option<()> {
        self.take(|token| {
            let text = match &token.kind {
                TextKind::Unknown(text) => text.to_string(),
                TextKind::Sign(sign) => sign.to_string(),
                _ => return None,
            };
            list.split(' ').any(|known| known == text).then_some(())
        })
    }

    /// What follows "the set of", or stands in braces: the members, and what holds of them.
    fn members(&mut self) -> Option<Phrase> {
        if self.sign(OPEN_SET) {
            let (start, tokens) = (self.at, self.tokens);
            let end = start + tokens[start..].iter().take(40).position(|token| token.is_any(":|"))?;
            let mut phrase = self.elsewhere(&tokens[start..end], |p| p.noun_phrase(false))?;
            self.at = end + 1;
            let clauses = self.run(None).filter(|_| self.sign(CLOSE_SET))?;
            phrase.restrictions.extend(clauses.into_iter().map(|clause| clause.into_prop()));
            return Some(phrase);
        }
        self.need("the set|collection|family of")?;
        let solutions = |p: &mut Self| {
            let mut phrase =
                p.need("all? the? ordered?").and_then(|_| p.solution_phrase(Determiner::Every))?;
            phrase.restrictions.extend(p.modifiers(&phrase.subjects, true));
            Some(phrase)
        };
        self.attempt(solutions).or_else(|| self.noun_phrase(true))
    }

    /// "S(n) be the set of all triples with C", "denote by E the set of n with C", "T(n) = {(x, y, z) : C}".
    pub fn indexed_set_definition(&mut self) -> Option<Convention> {
        self.eat("we|i|let_us shall|will?");
        let first = self.attempt(|p| p.members().filter(|_| p.eat("is|will_be denoted|written by|as?")));
        self.eat("write|denote_by|let|define|put|set");
        let (symbol, arguments) = self.symbol()?;
        let indices = PaperTerm::as_names(&arguments)?;
        let is_stated = self.tokens[..self.at].iter().any(|token| token.is_word("then hence thus"));
        self.eat("be|denote|denotes|for|is|to_be|to_denote|stand_for|stands_for|=");
        let phrase =
            first.or_else(|| self.members()).filter(|_| !is_stated && (self.is_done() || self.sees(";")))?;
        let (members, mut body) = (phrase.names(), Prop::all(phrase.restrictions));
        let Some(index) = indices.last() else {
            let [member] = &members[..] else { return None };
            let body = body.about(member).substitute(&[(member.clone(), PaperTerm::Name("#".to_owned()))]);
            return Some(Convention::Set(symbol, Definiens { parameters: vec!["#".to_owned()], body }));
        };
        if members.len() > 1 && body.is_about_unit_fractions() {
            body = Prop::all(members.iter().map(|name| Prop::integer_from(name.into(), 1)).chain([body]));
        }
        let body = body.about(if members.len() == 1 { &members[0] } else { index });
        let is_closed = body.names().iter().all(|name| members.contains(name) || indices.contains(name));
        is_closed.then_some(Convention::IndexedSet(symbol, IndexedSet { indices, members, body }))
    }

    /// "Let U_k be the set of sums of k unit fractions."
    pub fn sums_definition(&mut self) -> Option<Convention> {
        self.need("we? let|write|denote_by")?;
        let (symbol, arguments) = self.symbol()?;
        self.need("be|denote|for? the set of all? positive?")?;
        self.eat("rationals|rational_numbers|fractions that|which are|can_be_written_as");
        let count = self.need("a|the? sums|sum of").map(|_| self.count())?;
        (count.is_some() || self.term().is_some_and(|index| arguments == [index])).then_some(())?;
        self.need("unit fractions").filter(|_| self.is_done()).map(|_| Convention::SetOfSums(symbol, count))
    }

    /// That the fraction is in such a set.
    pub fn among_sums(&mut self, fraction: &PaperTerm) -> Option<Prop> {
        (!self.notation.sets_of_sums.is_empty()).then_some(())?;
        let (symbol, arguments) = self.symbol().filter(|_| fraction.fraction().is_some())?;
        let index = arguments.first().and_then(|index| usize::try_from(index.value()?).ok());
        let count = match *self.notation.sets_of_sums.get(&symbol)? {
            Some(count) => Some(count).filter(|_| arguments.is_empty() || index == Some(count)),
            None => index,
        };
        length(fraction, PaperRelation::AtMost, count?)
    }

    /// `S(2k)`, with its members for parameters.
    pub fn indexed_set(&mut self) -> Option<Definiens<Prop>> {
        (!self.notation.indexed_sets.is_empty()).then_some(())?;
        let (symbol, arguments) = self.symbol()?;
        let set =
            self.notation.indexed_sets.get(&symbol).filter(|set| set.indices.len() == arguments.len())?;
        self.use_definition();
        // As a quantifier, so that no index is caught by a member of the same name.
        let values: Vec<_> = set.indices.iter().cloned().zip(arguments).collect();
        let bound = Prop::exists(set.members.clone(), set.body.clone()).substitute(&values);
        let Prop::Exists(parameters, body) = bound else { return None };
        Some(Definiens { parameters, body: *body })
    }

    /// Any set, or what several have in common.
    fn some_set(&mut self) -> Option<Definiens<Prop>> {
        self.eat("the set");
        if let Some(set) = self.attempt(Self::indexed_set) {
            return Some(set);
        }
        let name = self.fresh('n');
        let member = [PaperTerm::from(&name)];
        let mut all = vec![self.membership(&member)?];
        while self.set_sign("\\cap ∩").is_some() {
            all.push(self.membership(&member)?);
        }
        Some(Definiens { parameters: vec![name], body: Prop::all(all) })
    }

    /// "S(n) ≠ ∅", "A ⊆ B", "E contains no even number".
    pub fn set_clause(&mut self) -> Option<Prop> {
        let is_counted = self.eat("#") || self.sign('|');
        let set = self.some_set()?;
        let is_empty = if is_counted {
            self.sign('|');
            let relation = self.choose(&[
                (">|≠", PaperRelation::Greater),
                ("≥", PaperRelation::AtLeast),
                ("=", PaperRelation::Equal),
            ])?;
            let count = self.term()?;
            (count == i64::from(relation == PaperRelation::AtLeast).into())
                .then_some(relation == PaperRelation::Equal)
        } else {
            self.attempt(|p| {
                p.choose(&[("=", true), ("≠", false)])
                    .filter(|_| p.set_sign("\\emptyset \\varnothing ∅").is_some())
            })
            .or_else(|| {
                self.choose(&[("is always? nonempty|not_empty|never_empty", false), ("is empty", true)])
            })
        };
        if let Some(is_empty) = is_empty {
            return Some(if is_empty { is_inhabited(set).negated() } else { is_inhabited(set) });
        }
        (!is_counted).then_some(())?;
        if self.set_sign("\\subset \\subseteq ⊂ ⊆").is_some() || self.eat("is contained_in|a_subset_of") {
            let members: Vec<PaperTerm> = set.parameters.iter().map(PaperTerm::from).collect();
            let inside = self.membership(&members)?;
            return Some(Prop::for_all(set.parameters.clone(), set.body.clone(), inside));
        }
        self.need("contains|includes")?;
        let phrase = self.noun_phrase(false)?;
        let inside = set.of(&phrase.subjects.iter().flat_map(PaperTerm::entries).collect::<Vec<_>>())?;
        let (names, restrictions) = (phrase.names(), Prop::all(phrase.restrictions));
        match phrase.determiner {
            Determiner::Every => Some(Prop::for_all(names, restrictions, inside)),
            Determiner::No => Some(Prop::for_all(names, restrictions, inside.negated())),
            Determiner::None | Determiner::The if restrictions == Prop::And(Vec::new()) => Some(inside),
            _ => None,
        }
    }

    /// "element n of E", after its determiner.
    pub fn member_phrase(&mut self, determiner: Determiner) -> Option<Phrase> {
        self.need("element|elements|member|members")?;
        let named = self.attempt(Self::term);
        let set = self.need("of").and_then(|_| self.some_set())?;
        let subjects =
            named.map_or(set.parameters.iter().map(PaperTerm::from).collect(), |named| named.entries());
        let restrictions = vec![set.of(&subjects)?];
        let determiner = if determiner == Determiner::The { Determiner::Every } else { determiner };
        (subjects.len() == 1 || determiner != Determiner::A).then_some(Phrase {
            determiner,
            subjects,
            restrictions,
        })
    }

    /// "an element of S(p)", as what is found.
    pub fn some_member(&mut self) -> Option<Prop> {
        self.need("an_element|a_member|a_triple of|in")?;
        self.indexed_set().map(is_inhabited)
    }
}
