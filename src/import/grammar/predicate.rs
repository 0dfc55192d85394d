//! What is said of a subject: "is an odd multiple of 3", "does not divide n + 1", "has a prime factor p > 5".

use super::derived::CONSISTS;
use super::lexicon::ADVERBS;
use super::noun::Determiner;
use super::parser::SentenceParser;
use super::relation::{has_order, one_of};
use crate::import::document::RELATIONS;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

impl SentenceParser<'_> {
    /// Verb phrases, joined by "and" or "or".
    pub fn predicate(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let is_relative = self.last().is_some_and(|last| last.is_word("that which"));
        let mut prop = self.attempt(|p| p.verb_phrase(subjects))?;
        // Those after a comma are joined as the last one is.
        let mut listed = Vec::new();
        loop {
            // In "even, 3 mod 4 or 5 mod 8", the classes bring their own "or".
            let has_classes = self.tokens.get(self.at + 1).is_some_and(|token| token.number().is_some());
            let is_choice = |next: &Prop| has_classes && matches!(next, Prop::Or(_));
            let is_listed = self.sees(",") && !self.sees(", and|but|or");
            let next = self.attempt(|p| {
                // What follows "hence" is claimed, also after a hypothesis.
                (!p.sees(",? and? hence|thus|therefore|consequently|then")).then_some(())?;
                let is_choice = p.eat(",? or else?");
                (is_choice || p.eat(",? and|but") || p.sign(',')).then_some(())?;
                // A participle or a noun after a comma may start a clause of its own.
                let elided = |p: &mut Self| {
                    p.adverbs();
                    let is_denied = p.eat("not");
                    let is_bare = p.next_is(|next| next.word().is_none())
                        && !is_choice
                        && !(p.next_is(|next| next.number().is_some()) && p.would(|p| p.classed(subjects)));
                    let prop = p.complement(subjects).filter(|_| {
                        !is_bare && !p.next_is(|next| next.is_operand() || next.is_any(RELATIONS))
                    })?;
                    (is_relative || !p.would(|p| p.verb_phrase(subjects)))
                        .then(|| if is_denied { prop.negated() } else { prop })
                };
                Some((is_choice, p.attempt(|p| p.verb_phrase(subjects)).or_else(|| elided(p))?))
            });
            match next {
                Some((_, next)) if is_listed && !is_choice(&next) => listed.push(next),
                Some((_, next)) if is_listed => {
                    prop = Prop::any([prop].into_iter().chain(listed.drain(..)).chain([next]))
                }
                Some((true, next)) => {
                    prop = Prop::any([prop].into_iter().chain(listed.drain(..)).chain([next]))
                }
                Some((false, next)) => {
                    prop = Prop::all([prop].into_iter().chain(listed.drain(..)).chain([next]))
                }
                None => return Some(Prop::all([prop].into_iter().chain(listed))),
            }
        }
    }

    pub fn adverbs(&mut self) {
        while !self.sees("all|each of|three|distinct|different") && self.eat(ADVERBS) {}
    }

    /// Auxiliaries and adverbs. True if they deny the verb.
    pub fn auxiliaries(&mut self) -> bool {
        self.adverbs();
        let is_denied = self.eat("cannot|can't|doesn't|don't|won't|never|fails_to|fail_to");
        self.eat(
            "must|will|shall|should|does|do|can|may|has_to|have_to|needs_to|\
            is_seen_to|turns_out_to|is_known_to|is_assumed_to|are_assumed_to|to",
        );
        let is_denied = is_denied || self.eat("not|never|fail_to");
        self.adverbs();
        is_denied
    }

    fn verb_phrase(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        if self.sees("will_do|do_it|do_the_job|does_it|does_the_job|does_the_trick") {
            return self.solves(subjects);
        }
        self.eat("either");
        let mut is_denied = self.auxiliaries();
        let says = |p: &mut Self, subjects: &[PaperTerm], is_denied: &mut bool| {
            if let Some(prop) = p.attempt(|p| p.verb(subjects)) {
                return Some(prop);
            }
            *is_denied ^= p.sees("isn't|aren't");
            p.need(
                "is|are|be|being|was|were|isn't|aren't|remains|remain|becomes|\
                become|denote|denotes|stands_for|stand_for",
            )?;
            let not_all = p.sees("not all|both") || (*is_denied && p.sees("all|both"));
            *is_denied ^= p.eat("not|never");
            p.adverbs();
            p.eat("either|reserved_for");
            let prop = p.complement(subjects)?;
            if not_all {
                *is_denied = false;
                return Some(prop.negated());
            }
            Some(prop)
        };
        let (start, is_of_all) = (self.at, self.last().is_some_and(|last| last.is_word("all both")));
        let mut denied_here = is_denied;
        let prop = says(self, subjects, &mut denied_here)?;
        if !denied_here || is_of_all {
            return Some(if denied_here { prop.negated() } else { prop });
        }
        // "a and b are not even" denies it of each.
        let end = self.at;
        let mut each = Vec::new();
        for subject in subjects.iter().filter(|_| subjects.len() > 1) {
            self.at = start;
            each.push(
                self.attempt(|p| says(p, std::slice::from_ref(subject), &mut is_denied)).map(Prop::negated),
            );
        }
        self.at = end;
        Some(
            each.into_iter()
                .collect::<Option<Vec<_>>>()
                .filter(|all| !all.is_empty())
                .map_or(prop.negated(), Prop::all),
        )
    }

    /// Any verb but "to be", with its object.
    pub fn verb(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        if let Some(prop) = self.defined_phrase(subjects).or_else(|| self.attempt(|p| p.solves(subjects))) {
            return Some(prop);
        }
        if let Some(prop) = self.attempt(|p| p.defined_relation(subjects)) {
            return Some(prop);
        }
        if self.sees("reduce|reduces|simplify|simplifies|cancel|cancels down? to a? unit") {
            self.at += 1;
            self.eat("down? to");
            return self.related(subjects);
        }
        if self.eat(CONSISTS) {
            return self.qualified(subjects);
        }
        if self.eat("divides|divide|dividing") {
            return self.divides(subjects);
        }
        let compared = [
            ("exceeds|exceed|exceeding", PaperRelation::Greater),
            (
                "equals|equal|factors_as|factorises_as|factorizes_as|\
                    evaluates_to|simplifies_to|reduces_to|sums_to|sum_to|comes_to|adds_up_to|\
                    add_up_to",
                PaperRelation::Equal,
            ),
        ];
        if let Some(relation) = self.choose(&compared) {
            let is_total =
                self.tokens[self.at.saturating_sub(3)..self.at].iter().any(|token| token.is_word("add sum"));
            let bound = self.term()?;
            if is_total && subjects.len() > 1 {
                return Some(Prop::equal(
                    subjects.iter().cloned().reduce(|a, b| a.join(Op::Plus, b))?,
                    bound,
                ));
            } else if let Some(excess) = self.attempt(|p| {
                p.need("by").and_then(|_| p.term()).filter(|_| relation == PaperRelation::Greater)
            }) {
                return Some(Prop::each(subjects, |s| {
                    Prop::equal(s, bound.clone().join(Op::Plus, excess.clone()))
                }));
            }
            return Some(Prop::each(subjects, |s| Prop::Compare(s, relation, bound.clone())));
        }
        if self.eat("lies|lie|lying|belongs|belong|belonging|falls|fall|ranges|range|runs|run") {
            self.eat("to|over|through");
            return self.attempt(|p| p.membership(subjects)).or_else(|| self.complement(subjects));
        }
        if self.eat("leaves|leave|leaving|has|have|gives|give|giving a|the? remainder of?") {
            let residues = self.terms()?;
            let modulus = self.modulus().or_else(|| {
                self.need("on|upon|when|after|in|under the? division|divided|dividing by")
                    .and_then(|_| self.term())
            })?;
            let again =
                |p: &mut Self| p.need(",? and also? on|upon|when division|divided by").and_then(|_| p.term());
            let moduli: Vec<PaperTerm> =
                [modulus].into_iter().chain(std::iter::from_fn(|| self.attempt(again))).collect();
            return Some(Prop::each(subjects, |s| {
                Prop::each(&moduli, |modulus| Prop::Congruent(s.clone(), residues.clone(), modulus))
            }));
        }
        let has = self.eat("has|have|possesses|possess|contains");
        if let Some(prop) = self.attempt(|p| p.possession(subjects).filter(|_| has)) {
            return Some(prop);
        }
        (has || self.eat("satisfies|satisfy|satisfying|obeys|obey|fulfils|fulfills|fulfil|meets|meet"))
            .then_some(())?;
        let is_choice = self.eat("at_least_one|one_at_least|one|any|either of");
        self.eat(
            "the? following? inequality|inequalities|congruence|congruences|\
            condition|conditions|relation|relations|bound|bounds|identity|equation|equations|\
            property_that",
        );
        self.sign(':');
        let names: Vec<String> = subjects.iter().flat_map(PaperTerm::names).collect();
        let prop = self.condition(&names).filter(|prop| {
            prop.names().iter().any(|name| names.contains(name)) || (prop.names().is_empty() && !has)
        })?;
        Some(if is_choice { Prop::any(prop.conjuncts()) } else { prop })
    }

    fn divides(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let quantifiers = [
            ("both|each_of|all_of|all_three_of|all_three", 'a'),
            ("neither|none_of", 'n'),
            ("at_least_one_of|one_of|either|some_of", 's'),
        ];
        let counted = |p: &mut Self| {
            p.sees("exactly|precisely|just|only|at_most|at_least_two").then_some(())?;
            p.how_many().filter(|_| p.eat("of them?") || p.is_done() || p.sees(","))
        };
        let number = self.attempt(counted);
        let quantifier = self.choose(&quantifiers).or(number.map(|_| '1'));
        self.eat("the? three? numbers|integers|denominators?");
        let mut multiples = match self.owner() {
            Some(first) => vec![first],
            None => Some(self.mentions.denominators.clone())
                .filter(|all| !all.is_empty() && quantifier.is_some())?,
        };
        let mut is_choice = quantifier == Some('s');
        while let Some(next) = self.attempt(|p| {
            let by_or = p.eat(",? or");
            (by_or || p.eat(",? and|nor") || (quantifier.is_some() && p.sign(','))).then_some(())?;
            let next = p.term().filter(|_| {
                !p.next_is(|next| next.is_any(RELATIONS)) && !p.would(|p| p.verb_phrase(&[0.into()]))
            })?;
            (!p.sees("odd|even|prime|,") || quantifier.is_some()).then_some((by_or, next))
        }) {
            is_choice |= next.0 && quantifier != Some('1');
            multiples.push(next.1);
        }
        self.attempt(|p| p.need("in|of").and_then(|_| p.equation_reference()));
        let of_one = |s: PaperTerm| {
            let each: Vec<Prop> =
                multiples.iter().map(|multiple| Prop::Divides(s.clone(), multiple.clone())).collect();
            match (number, quantifier) {
                (Some((relation, count)), _) => Prop::number_of(&each, relation, count),
                (_, Some('n')) => Some(Prop::any(each).negated()),
                _ => Some(if is_choice { Prop::any(each) } else { Prop::all(each) }),
            }
        };
        subjects.iter().flat_map(PaperTerm::entries).map(of_one).collect::<Option<Vec<_>>>().map(Prop::all)
    }

    /// What follows "has": "a divisor d > 1", "no prime factor below 7", "the form 4k + 1", "order 3 modulo 7".
    pub fn possession(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        if self.eat("the form|shape") {
            return self.form(subjects);
        }
        if let Some(prop) = self.attempt(|p| p.among_themselves(subjects)) {
            return Some(prop);
        }
        let [subject] = subjects else { return None };
        if let Some(prop) = self.attempt(|p| p.defined_possession(subject)) {
            return Some(prop);
        }
        if self.eat("multiplicative? order") {
            let order = self.term()?;
            return Some(has_order(subject, &self.modulus()?, &order));
        }
        let outer = std::mem::replace(&mut self.mentions.subjects, vec![subject.clone()]);
        let phrase = self.noun_phrase(false);
        self.mentions.subjects = outer;
        let phrase = phrase.filter(|phrase| {
            phrase.restrictions.iter().any(|r| r.has(&|p| matches!(p, Prop::Divides(_, of) if of == subject)))
        })?;
        let prop = Prop::exists(phrase.names(), Prop::all(phrase.restrictions));
        match phrase.determiner {
            Determiner::No => Some(prop.negated()),
            Determiner::Every => None,
            _ => Some(prop),
        }
    }

    /// Passes over the middle of `n = ... = ...`, if it is no formula to us.
    fn skip_side(&mut self) -> Option<()> {
        let start = self.at;
        (!self.would(|p| p.term().filter(|_| p.sees("=")))).then_some(())?;
        let mut depth = 0;
        while let Some(token) =
            self.peek().filter(|next| next.in_math && !next.is_any(RELATIONS) && (depth > 0 || !next.is(',')))
        {
            depth += i32::from(token.is('(')) - i32::from(token.is(')'));
            self.at += 1;
        }
        self.skipped.push(start..self.at);
        self.need("=")
    }

    /// "written as 4k + 1", "expressible by the polynomial P as follows: n = 4ab - 1".
    pub fn written_as(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        self.need("expressible|representable|writable|written|expressed|represented|put")?;
        self.attempt(|p| {
            p.need("using|by_means_of|by|through|in_terms_of|with the? polynomial|formula|function")?;
            p.attempt(Self::name);
            Some(())
        });
        self.need("as_follows|in_the_following_form|in_the_following_way|in_the_form|in_the_shape|as|: :?")?;
        self.form(subjects).filter(|prop| !prop.is_about_unit_fractions())
    }

    /// After "of the form". One new letter may be any integer, and several are positive.
    pub fn form(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let ([subject], start) = (subjects, self.at) else { return None };
        if self.attempt(|p| p.term().filter(|left| left == subject && p.sign('='))).is_some() {
            self.attempt(Self::skip_side);
        }
        let mut forms = vec![self.term()?];
        let is_alike =
            |form: &PaperTerm, first: &PaperTerm| form.names() == first.names() && form.name().is_none();
        while let Some(form) = self.attempt(|p| {
            p.separator()
                .and_then(|_| p.need("of_the_form?"))
                .and_then(|_| p.term())
                .filter(|f| is_alike(f, &forms[0]) && !p.next_is(|next| next.is_any(RELATIONS)))
        }) {
            forms.push(form);
        }
        let new: Vec<String> = forms[0].names().into_iter().filter(|name| !self.knows(name, start)).collect();
        let mut body = vec![
            Prop::all(new.iter().map(|name| Prop::Is(name.into(), "integer"))),
            one_of(subject, &forms)?,
        ];
        body.extend(self.attempt(|p| {
            let is_bracketed = p.sign('(');
            (is_bracketed || p.eat(",? with|where|for_some|for") || p.sign(',')).then_some(())?;
            p.in_modifier = true;
            let ranges = p.condition(&new).filter(|prop| {
                prop.names().iter().any(|name| new.contains(name)) && !prop.is_about_unit_fractions()
            })?;
            (!is_bracketed || p.sign(')')).then_some(ranges)
        }));
        if new.len() > 1 && body.len() == 2 && forms[0].count(|term| term.parts(Op::Power).is_some()) == 0 {
            self.guess("The letters of a form that has several are taken to be positive.");
            body[0] = Prop::all(new.iter().map(|name| Prop::integer_from(name.into(), 1)));
        }
        (!self.met_double_sign || !self.tokens[start..self.at].iter().any(|token| token.is_any("±∓")))
            .then(|| Prop::exists(new, Prop::all(body)))
    }
}
