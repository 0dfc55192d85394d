//! Noun phrases: "every odd prime p > 3", "positive integers a and b with a | b", "some divisor of n".
//!
//! Each gives the terms that it speaks of, and what it says of them on the way.

use super::lexicon::{self};
use super::parser::SentenceParser;
use super::relation::Related;
use crate::import::document::{RELATIONS, TextToken};
use crate::import::logic::{Op, PaperTerm, Prop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Determiner {
    Every,
    Some,
    /// General as a subject, and existential elsewhere.
    A,
    No,
    The,
    None,
}

#[derive(Clone)]
pub struct Phrase {
    pub determiner: Determiner,
    pub subjects: Vec<PaperTerm>,
    pub restrictions: Vec<Prop>,
}

impl Phrase {
    pub fn names(&self) -> Vec<String> {
        let mut seen = std::collections::HashSet::new();
        let entries = self.subjects.iter().flat_map(PaperTerm::entries);
        entries.filter_map(|entry| entry.name().cloned()).filter(|name| seen.insert(name.clone())).collect()
    }
}

fn is_plural(token: &TextToken) -> bool {
    token.word().is_some_and(|word| word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("us"))
}

impl SentenceParser<'_> {
    fn determiner(&mut self) -> Determiner {
        let all = [
            ("all|each|every|any of? the|those?", Determiner::Every),
            ("an? arbitrary|those", Determiner::Every),
            ("some|suitable|certain|at_least_one|a_suitable", Determiner::Some),
            ("such? a|an", Determiner::A),
            ("no", Determiner::No),
            ("the|these|this|both|our|its|their", Determiner::The),
        ];
        self.choose(&all).unwrap_or(Determiner::None)
    }

    /// "divisor d of n", "multiples of 4": the relation to the formula after "of", with any adjectives.
    fn relational(&mut self, determiner: Determiner) -> Option<Phrase> {
        let start = self.at;
        let stand_in = [PaperTerm::from(0), PaperTerm::from(0)];
        while self.attempt(|p| p.adjective(&stand_in)).is_some() {}
        let end_of_adjectives = self.at;
        let is_divisor = self
            .choose(&[("integer? divisor|divisors|factor|factors", true), ("multiple|multiples", false)])?;
        let fresh = PaperTerm::Name(self.fresh(if is_divisor { 'd' } else { 'n' }));
        let is_list = self.last().is_some_and(is_plural);
        let named = self.attempt(|p| p.items(is_list));
        let is_owned = self.tokens[..start]
            .iter()
            .rev()
            .take(4)
            .any(|token| token.is_word("has have having with its whose possesses contains"));
        let mut of_owner = Vec::new();
        let owner = match !self.sees("of the? form|shape|kind|type") && self.eat("of") {
            true if !is_divisor && self.sees("a|an") => {
                let inner = self.noun_phrase(false).filter(|inner| inner.names().len() == 1)?;
                of_owner = inner.restrictions;
                inner.subjects.first()?.clone()
            }
            true => self.owner()?,
            false => self.mentions.subjects.first().filter(|_| is_owned)?.clone(),
        };
        let others = if is_divisor { Vec::new() } else { self.other_moduli(&owner) };
        let (subjects, mut restrictions) = named.unwrap_or((vec![fresh], Vec::new()));
        restrictions.extend(of_owner);
        let end = std::mem::replace(&mut self.at, start);
        while self.at < end_of_adjectives {
            restrictions.push(self.adjective(&subjects)?);
        }
        self.at = end;
        restrictions.push(Prop::each(&subjects, |s| {
            let divides = if is_divisor {
                Prop::Divides(s.clone(), owner.clone())
            } else {
                Prop::any([&owner].into_iter().chain(&others).map(|d| Prop::Divides(d.clone(), s.clone())))
            };
            Prop::all([Prop::integer_from(s, 1), divides])
        }));
        Some(Phrase { determiner, subjects, restrictions })
    }

    /// The ", 3 or 7" of "a multiple of 2, 3 or 7".
    pub fn other_moduli(&mut self, first: &PaperTerm) -> Vec<PaperTerm> {
        let listed = |p: &mut Self| {
            let number = |p: &mut Self| {
                p.need("of?").and_then(|_| p.term()).filter(|d| {
                    d.is_constant()
                        && first.is_constant()
                        && !p.next_is(|next| next.is_any(RELATIONS))
                        && !p.sees("(? mod|modulo|more|less|divides")
                })
            };
            let mut all: Vec<PaperTerm> =
                std::iter::from_fn(|| p.attempt(|p| p.need(",").and_then(|_| number(p)))).collect();
            p.need(",? or")?;
            all.push(number(p)?);
            Some(all)
        };
        self.attempt(listed).unwrap_or_default()
    }

    /// The "four" of "four divides n".
    fn small_number(&mut self) -> Option<PaperTerm> {
        self.number_in_words().filter(|_| self.sees("divides|does_not_divide"))
    }

    /// "counterexample n > 1".
    fn failing(&mut self, determiner: Determiner) -> Option<Phrase> {
        self.failure_noun().filter(|_| matches!(determiner, Determiner::Every | Determiner::A))?;
        let problem = self.current_problem()?;
        let named = self.attempt(|p| p.items(false));
        let (subjects, mut restrictions) = named.unwrap_or((vec![problem.denominator.clone()], Vec::new()));
        restrictions.push(problem.solvable(subjects.first(), Prop::And(Vec::new())).negated());
        Some(Phrase { determiner, subjects, restrictions })
    }

    /// What follows "of": a formula, or "it".
    pub fn owner(&mut self) -> Option<PaperTerm> {
        if self.eat("it") {
            return self.mentions.subjects.first().cloned();
        }
        if !self.would(Self::worded_term) {
            self.eat("the number|integer|product|sum|difference|quantity");
        }
        self.attempt(|p| p.name().filter(|_| p.sign('=')));
        self.term().or_else(|| self.number_in_words())
    }

    fn item(&mut self) -> Option<(Vec<PaperTerm>, Option<Prop>)> {
        let names_only =
            |r: &Related| r.subjects.iter().flat_map(PaperTerm::entries).all(|s| s.name().is_some());
        let relation = |p: &mut Self| {
            let start = p.at;
            p.relation().filter(|r| {
                names_only(r)
                    && (!r.prop.is_about_unit_fractions()
                        || p.tokens[start..p.at].iter().all(|token| !token.is('=')))
            })
        };
        if let Some(related) = self.attempt(relation) {
            let defined: Option<Vec<PaperTerm>> =
                related.prop.parts().iter().map(|part| Some(part.definition()?.0.into())).collect();
            let is_chain = related.subjects.len() == 1
                && related.subjects[0].name().is_some()
                && matches!(related.prop, Prop::And(_));
            return Some((defined.filter(|_| is_chain).unwrap_or(related.subjects), Some(related.prop)));
        }
        let term = self.term().filter(|_| !self.next_is(|next| next.is_any(RELATIONS)))?;
        Some((vec![term], None))
    }

    /// Terms, each perhaps with a relation: `x, y and z`, `n >= 2`, `a = 2k, b = 3k`.
    fn items(&mut self, is_plural: bool) -> Option<(Vec<PaperTerm>, Vec<Prop>)> {
        let (mut subjects, first) = self.item()?;
        let mut props = Vec::from_iter(first);
        let defines = |prop: &Prop| prop.clone().conjuncts().iter().all(|part| part.definition().is_some());
        let is_alike = |props: &[Prop], last_is_bare: bool, prop: &Option<Prop>, with_and: bool| match (
            props.last(),
            prop,
        ) {
            (Some(last), Some(prop)) if defines(last) || defines(prop) => defines(last) && defines(prop),
            (_, Some(prop)) => !defines(prop) && prop.names().len() == 1 && (last_is_bare || with_and),
            (last, None) => last_is_bare || (with_and && !last.is_some_and(defines)),
        };
        let mut last_is_bare = props.is_empty();
        while is_plural && subjects.len() < 64 {
            let next = self.attempt(|p| {
                let together = p.eat(",? together|along with");
                let with_and = together || p.eat(",? and");
                (with_and || p.sign(',')).then_some(())?;
                let (more, prop) = p.item()?;
                let is_new = more
                    .iter()
                    .all(|term| term.name().is_none() || !subjects.contains(term) || prop.is_none());
                let is_of_each = p.tokens[..p.at]
                    .windows(2)
                    .any(|pair| pair[0].is_word("each one none neither") && pair[1].is_word("of"));
                let ends_triple = subjects.len() + more.len() == 3 && prop.as_ref().is_some_and(defines);
                let starts_clause = (p.sees("is|divides|has|equals")
                    && !is_of_each
                    && !(ends_triple && p.sees("is a|the solution")))
                    || (prop.is_none() && !with_and && p.sees("odd|even|prime|a|an"));
                (is_new && (together || (is_alike(&props, last_is_bare, &prop, with_and) && !starts_clause)))
                    .then_some((more, prop))
            });
            let Some((more, prop)) = next else { break };
            last_is_bare = prop.is_none();
            subjects.extend(more);
            props.extend(prop);
        }
        Some((subjects, props))
    }

    /// `may_list` lets terms without a plural noun make a list, and modifiers run over commas.
    pub fn noun_phrase(&mut self, may_list: bool) -> Option<Phrase> {
        self.attempt(|p| {
            if let Some(phrase) = p.derived_phrase() {
                return Some(phrase);
            }
            if let Some(value) = p.worded_term().or_else(|| p.attempt(Self::small_number)) {
                return Some(Phrase {
                    determiner: Determiner::None,
                    subjects: vec![value],
                    restrictions: Vec::new(),
                });
            }

            let determiner = p.determiner();
            let mut phrase = p
                .attempt(|p| p.solution_phrase(determiner))
                .or_else(|| p.attempt(|p| p.failing(determiner)))
                .or_else(|| p.attempt(|p| p.member_phrase(determiner)))
                .or_else(|| p.attempt(|p| p.residues(determiner)))
                .or_else(|| p.attempt(|p| p.relational(determiner)))
                .or_else(|| p.attempt(|p| p.described(determiner, may_list)))?;
            if let Some(name) = phrase.subjects.iter().rfind(|subject| subject.name().is_some())
                && (determiner == Determiner::Every
                    || phrase.restrictions.iter().all(|r| r.definition().is_none()))
            {
                p.mentions.variable = Some(name.clone());
            }
            let more = p.modifiers(&phrase.subjects, may_list);
            phrase.restrictions.extend(more);
            Some(phrase)
        })
    }

    /// The "terms on the right" that are said to be unit fractions.
    fn printed_terms(&mut self, count: Option<usize>) -> Option<Vec<PaperTerm>> {
        self.need("terms|term|summands|summand|fractions|fraction")?;
        self.eat("on the right hand? side?");
        self.sees(
            "all|each? is|are|reduce|reduces|simplify|simplifies|cancel|\
            cancels all|indeed|in_fact|really|down? to? a? unit",
        )
        .then_some(())?;
        let all = &self.mentions.denominators;
        (!all.is_empty() && count.is_none_or(|count| count == all.len()))
            .then(|| all.iter().map(|d| PaperTerm::from(1).join(Op::Over, d.clone())).collect())
    }

    fn described(&mut self, determiner: Determiner, may_list: bool) -> Option<Phrase> {
        self.eat("other|remaining|such");
        let is_vague = self.last().is_some_and(|last| last.is_word("other remaining such"))
            && determiner != Determiner::None;
        let count = self.attempt(|p| {
            p.count().filter(|_| {
                p.next_is(|next| next.word().is_some()) && p.would(|p| p.description(&[0.into(), 0.into()]).1)
            })
        });
        if let Some(terms) = self.attempt(|p| p.printed_terms(count)) {
            return Some(Phrase { determiner: Determiner::The, subjects: terms, restrictions: Vec::new() });
        }
        if determiner != Determiner::A && self.eat("ones") {
            let usual = self.notation.problem.as_ref().map(|problem| problem.denominator.clone());
            return Some(Phrase {
                determiner,
                subjects: vec![self.mentions.variable.clone().or(usual)?],
                restrictions: Vec::new(),
            });
        }
        self.attempt(|p| p.need("unit").filter(|_| p.would(|p| p.need("fractions").and_then(|_| p.term()))));
        // In "each Mersenne number M = 2^e - 1", the formula says all.
        self.attempt(|p| {
            p.take(|token| lexicon::is_free(token).then_some(()))?;
            let is_own = p
                .notation
                .adjectives
                .iter()
                .any(|(words, _)| p.last().is_some_and(|last| last.is_word(&words[0])));
            (!is_own
                && p.would(|p| p.need("number|numbers").and_then(|_| p.name()).and_then(|_| p.need("="))))
            .then_some(())
        });
        let start = self.at;
        let (_, mut noun) = self.description(&[0.into(), 0.into(), 0.into()]);
        let end_of_description = self.at;
        // "The shift s": a noun of the author's own.
        let own = self.peek().filter(|next| {
            noun.is_none() && determiner == Determiner::The && self.at == start && lexicon::is_free(next)
        });
        if own.is_some() {
            self.at += 1;
            noun = own.cloned();
        }
        if noun.as_ref().is_some_and(|noun| noun.is_word("value values choice choices")) {
            self.eat("of");
        }
        let names_form =
            self.would(|p| p.need("of the form|shape").and_then(|_| p.name()).filter(|_| p.sees("=")));
        if noun.as_ref().is_some_and(|noun| names_form || noun.is_word("fraction fractions")) {
            self.eat("of the form|shape");
        }
        let noun_word = noun.as_ref().and_then(TextToken::word).map(str::to_lowercase).unwrap_or_default();
        let named = self.notation.nouns.get(&noun_word).filter(|_| determiner == Determiner::The);
        let is_list =
            noun.as_ref().map_or(may_list || determiner == Determiner::Every || self.at > start, |noun| {
                is_plural(noun) || noun.is_word("choice triple substitution assignment")
            });
        let is_label = noun.is_some()
            && end_of_description + usize::from(own.is_some()) == start + 1
            && !noun.as_ref().is_some_and(|n| {
                n.is_word("integer integers prime primes number numbers square squares naturals")
            });
        let (subjects, mut restrictions) = match self.attempt(|p| p.items(is_list)) {
            Some(items) => match (&items.0[..], named) {
                ([value], Some(name)) if value.is_constant() && is_label => {
                    (vec![name.into()], vec![Prop::equal(name.into(), value.clone())])
                }
                _ => items,
            },
            None if ["denominators", "entries"].contains(&noun_word.as_str())
                || (noun_word == "denominator"
                    && (determiner == Determiner::Every
                        || self.tokens[..start].last().is_some_and(|last| last.is_word("some one no")))) =>
            {
                self.eat("on the right hand? side?");
                let all = Some(self.mentions.denominators.clone());
                (all.filter(|all| !all.is_empty() && count.is_none_or(|n| n == all.len()))?, Vec::new())
            }
            None if self.sees("of")
                && !self.sees("of the? form|shape|kind|type")
                && !noun_word.starts_with("denominators") =>
            {
                return None;
            }
            None if determiner == Determiner::None
                && noun.as_ref().is_some_and(|noun| noun.is_word("number integer square"))
                && end_of_description == start + 1 =>
            {
                return None;
            }
            None if noun_word == "fraction" && determiner == Determiner::A => {
                (vec![PaperTerm::Name(self.fresh('f'))], Vec::new())
            }
            None if is_label => (vec![named?.into()], Vec::new()),
            None if noun.is_some() && determiner != Determiner::The => {
                (vec![PaperTerm::Name(self.fresh('n'))], Vec::new())
            }
            None if noun.as_ref().is_some_and(is_plural) && self.would(|p| p.complement(&[0.into()])) => {
                (vec![PaperTerm::Name(self.fresh('n'))], Vec::new())
            }
            None => return None,
        };
        // "A pair (a, b) of positive integers".
        if ["pair", "pairs", "triple", "triples", "quadruple", "tuple"].contains(&noun_word.as_str()) {
            let entries = |p: &mut Self| {
                p.need("of").map(|_| p.description(&subjects)).filter(|(_, noun)| noun.is_some())
            };
            restrictions.extend(self.attempt(entries).into_iter().flat_map(|(props, _)| props));
        }
        if let [PaperTerm::Name(name)] = &subjects[..]
            && is_label
        {
            self.nouns.push((noun_word, name.clone()));
        }
        let end = std::mem::replace(&mut self.at, start);
        let (described, _) = self.description(&subjects);
        (self.at == end_of_description && !is_vague).then_some(())?;
        self.at = end;
        restrictions.splice(..0, described);
        Some(Phrase { determiner, subjects, restrictions })
    }

    /// What narrows a noun from behind: "divisible by 3", "with a < b", "that is odd".
    pub fn modifiers(&mut self, subjects: &[PaperTerm], over_commas: bool) -> Vec<Prop> {
        let mut props = Vec::new();
        while let Some(prop) = self.attempt(|p| p.modifier(subjects, over_commas, !props.is_empty())) {
            props.push(prop);
        }
        props
    }

    fn modifier(&mut self, subjects: &[PaperTerm], over_commas: bool, may_join: bool) -> Option<Prop> {
        let names: Vec<String> = subjects.iter().flat_map(PaperTerm::names).collect();
        if let Some(prop) = self.attempt(|p| {
            p.need(
                "such_that|st|with_the_property_that|defined_by|determined_by|\
                related_by|linked_by|connected_by|with|for_which|in_which|satisfying|subject_to|\
                obeying|that_satisfy|that_satisfies|which_satisfy|which_satisfies|in_the_range|\
                in_the_interval",
            )?;
            p.sign(':');
            p.in_modifier = true;
            p.condition(if over_commas { &names } else { &[] })
        }) {
            return Some(prop);
        }
        if let Some(whole) = self.attempt(|p| p.need("whose|with").and_then(|_| p.combined(subjects))) {
            return self.predicate(std::slice::from_ref(&whole)).or_else(|| self.complement(&[whole]));
        }
        if let Some(is_denied) =
            self.choose(&[(",? all|each of whose", false), (",? none of whose", true), ("whose", false)])
        {
            self.mentions.subjects = subjects.to_vec();
            let phrase = self.relational(Determiner::Every)?;
            let says = self.predicate(&phrase.subjects)?;
            return Some(Prop::for_all(
                phrase.names(),
                Prop::all(phrase.restrictions),
                if is_denied { says.negated() } else { says },
            ));
        }
        if let Some(prop) = self.attempt(Self::exception_before_verb) {
            return Some(prop);
        }
        if self.eat("that|which|who") {
            return self.predicate(subjects);
        }
        if let Some(prop) = self.attempt(|p| p.need("with|having").and_then(|_| p.possession(subjects))) {
            return Some(prop);
        }
        let _ = may_join && self.eat("and|but");
        let is_denied = self.eat("not");
        let is_participle = self.sees("dividing|exceeding|satisfying|solving|lying|belonging|leaving");
        // A bare formula after a noun is no modifier.
        let is_worded =
            self.next_is(|next| next.word().is_some()) || (self.last()?.word().is_some() && !may_join);
        let is_noun = self.sees("a|an|the")
            || self.would(|p| p.description(subjects).1.filter(|noun| !noun.is_word("prime")));
        let is_apposition = self.sees("a|an") && self.last()?.word().is_none();
        (is_worded && (!is_noun || is_apposition)).then_some(())?;
        let prop = if is_participle { self.verb(subjects)? } else { self.complement(subjects)? };
        Some(if is_denied { prop.negated() } else { prop })
    }
}
