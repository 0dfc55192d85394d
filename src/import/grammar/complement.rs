//! What follows "is": "congruent to 1 or 7 modulo 8", "at least 2", "an odd multiple of 3".

use super::lexicon::{self};
use super::noun::Determiner;
use super::parser::SentenceParser;
use super::relation::{Related, has_order, one_of};
use crate::import::document::RELATIONS;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

const COMPARISONS: [(&str, PaperRelation); 9] = [
    ("greater|larger|bigger|more than or equal to", PaperRelation::AtLeast),
    ("less|smaller than or equal to", PaperRelation::AtMost),
    (
        "strictly? greater_than|larger_than|bigger_than|more_than|above|beyond|over|past",
        PaperRelation::Greater,
    ),
    ("strictly? less_than|smaller_than|below|under", PaperRelation::Less),
    ("at_least|no_less_than|no_smaller_than|starting_from|starting_at", PaperRelation::AtLeast),
    (
        "at_most|no_more_than|no_greater_than|no_larger_than|up_to_and_including|up_to|as_far_as|through",
        PaperRelation::AtMost,
    ),
    ("equal to", PaperRelation::Equal),
    ("different_from|distinct_from|other_than|unequal_to", PaperRelation::Unequal),
    ("given|defined by|as", PaperRelation::Equal),
];

pub fn is_square_modulo(value: PaperTerm, modulus: &PaperTerm) -> Prop {
    let root = PaperTerm::Name("k1".to_owned());
    let square = Prop::Congruent(root.clone().join(Op::Power, 2.into()), vec![value], modulus.clone());
    let range =
        [Prop::integer_from(root.clone(), 0), Prop::Compare(root, PaperRelation::Less, modulus.clone())];
    Prop::exists(vec!["k1".to_owned()], Prop::all(range.into_iter().chain([square])))
}

pub fn coprime(terms: Vec<PaperTerm>) -> Prop {
    Prop::equal(PaperTerm::Apply(Op::Call("gcd"), terms), 1.into())
}

impl SentenceParser<'_> {
    /// What follows "is".
    pub fn complement(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let readers = [
            Self::relation_of,
            Self::neither,
            Self::among_themselves,
            Self::is_solution,
            Self::written_as,
            Self::classed,
            Self::compared,
            Self::related,
            Self::qualified,
            Self::valued,
        ];
        readers.into_iter().find_map(|read| self.attempt(|p| read(p, subjects)))
    }

    /// "neither even nor 1 modulo 3".
    fn neither(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let [_] = subjects else { return None };
        self.need("neither")?;
        let mut cases = vec![self.complement(subjects)?];
        while self.eat(",? nor") {
            cases.push(self.complement(subjects)?);
        }
        Some(Prop::any(cases).negated())
    }

    /// What several subjects are to each other: "in increasing order", "equal", "of the same parity".
    pub fn among_themselves(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let all: Vec<PaperTerm> = subjects.iter().flat_map(PaperTerm::entries).collect();
        (all.len() > 1).then_some(())?;
        let same_parity = || Prop::pairwise(&all, |a, b| Prop::Congruent(a, vec![b], 2.into()));
        if self.eat("in? strictly? increasing|ascending order?") {
            self.guess("Increasing is taken to mean strictly increasing.");
            Some(Prop::ascending(&all, PaperRelation::Less))
        } else if self.eat("in? nondecreasing order?") {
            Some(Prop::ascending(&all, PaperRelation::AtMost))
        } else if !self.sees("equal to") && self.eat("equal") {
            Some(Prop::pairwise(&all, Prop::equal))
        } else if self.eat("of? the same parity") {
            Some(same_parity())
        } else if all.len() == 2 && self.eat("of? opposite|different parity|parities") {
            Some(same_parity().negated())
        } else {
            self.need("no common prime? factor|factors|divisor|divisors")?;
            Some(coprime(all))
        }
    }

    /// "congruent to 1 or 7 modulo 8", "3 mod 4", "in the class of 5 (mod 8)".
    pub fn classed(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let offset = |p: &mut Self| {
            let count = p.count()? as i64;
            let sign = p.choose(&[
                ("more|greater than a multiple of", 1),
                ("less|fewer|short than|of a multiple of", -1),
            ])?;
            Some((PaperTerm::from(sign * count), p.owner()?))
        };
        if let Some((residue, modulus)) = self.attempt(offset) {
            return Some(Prop::each(subjects, |s| {
                Prop::Congruent(s, vec![residue.clone()], modulus.clone())
            }));
        }
        let is_denied = self.eat("incongruent to");
        if !self.eat("congruent|equivalent|equal to|with") {
            self.eat("in|to? one_of|each_of|any_of|either_of? the two|three|four|five|six? residue|congruence? class|classes of?");
        }
        self.eat("one_of|either");
        self.attempt(|p| p.term().filter(|left| subjects.contains(left) && p.sign('≡')));
        let hole = PaperTerm::Name("#".to_owned());
        let read = |p: &mut Self| {
            let first = p.term()?;
            Some(Related { subjects: Vec::new(), prop: p.classes(&hole, first)? })
        };
        let classes = self.with_both_signs(read)?.prop;
        let classes = if is_denied { classes.negated() } else { classes };
        Some(Prop::each(subjects, |s| classes.substitute(&[("#".to_owned(), s)])))
    }

    /// "at least 2", "between 2 and 100", "from 2 up to 100".
    pub fn compared(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let of_each =
            |relation, bound: &PaperTerm| Prop::each(subjects, |s| Prop::Compare(s, relation, bound.clone()));
        let bound = |p: &mut Self| {
            p.attempt(|p| p.term().filter(|left| subjects.contains(left) && p.sign('=')));
            let bound = p
                .number_in_words()
                .or_else(|| p.term())
                .filter(|_| !p.next_is(|next| next.is_any(RELATIONS)))?;
            p.eat(",? inclusive");
            Some(bound)
        };
        if self.eat("strictly between") {
            let least = of_each(PaperRelation::Greater, &bound(self)?);
            self.need("and")?;
            return Some(Prop::all([least, of_each(PaperRelation::Less, &bound(self)?)]));
        }
        if self.eat("between|from") {
            let least = of_each(PaperRelation::AtLeast, &bound(self)?);
            if self.eat("on|onward|onwards|upward|upwards") || (!self.sees("up to") && self.eat("up")) {
                return Some(least);
            }
            self.need("and|to|up_to|through")?;
            return Some(Prop::all([least, of_each(PaperRelation::AtMost, &bound(self)?)]));
        }
        let relation = self.choose(&COMPARISONS)?;
        let first = bound(self)?;
        if first.parts(Op::Tuple).is_some() {
            let [subject] = subjects else { return None };
            return one_of(subject, &[first]).filter(|_| relation == PaperRelation::Equal);
        }
        let mut all = vec![of_each(relation, &first)];
        while let Some(next) = self.attempt(|p| {
            p.separator()
                .and_then(|_| bound(p))
                .filter(|b| relation == PaperRelation::Unequal && b.is_constant())
        }) {
            all.push(of_each(relation, &next));
        }
        Some(Prop::all(all))
    }

    /// "ten thousand", "a million", "2 million", "zero".
    pub fn number_in_words(&mut self) -> Option<PaperTerm> {
        self.attempt(|p| {
            let in_words = p.next_is(|next| next.word().is_some());
            let count = if p.eat("a") { None } else { p.count() };
            let (mut value, start) = (count.unwrap_or(1) as i64, p.at);
            let scales =
                [("hundred", 100), ("thousand", 1_000), ("million", 1_000_000), ("billion", 1_000_000_000)];
            while let Some(scale) = p.choose(&scales) {
                value = value.checked_mul(scale)?;
            }
            (p.at > start
                || (in_words
                    && count.is_some()
                    && !p.next_is(|next| {
                        next.is_word("of half third quarter fourth fifth sixth eighth times")
                    })))
            .then(|| value.into())
        })
    }

    /// Complements with an object: "divisible by 3", "a divisor of n", "prime to 6", "a square modulo p".
    pub fn related(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        if self.last().is_some_and(|last| last.is_word("is are")) && self.eat("such that") {
            return self.condition(&[]);
        } else if self.eat("defined|determined|given by|through") {
            return self.relation().map(|related| related.prop).filter(|prop| {
                !prop.is_about_unit_fractions()
                    && subjects.iter().all(|s| s.name().is_some_and(|name| prop.names().contains(name)))
            });
        } else if self.eat("the quotient and the? remainder of|when") {
            let ([quotient, remainder], value) = (subjects, self.term()?) else { return None };
            let divisor = self.need("on|upon|is? division|divided by").and_then(|_| self.term())?;
            let floor =
                PaperTerm::Apply(Op::Call("floor"), vec![value.clone().join(Op::Over, divisor.clone())]);
            let rest = PaperTerm::Apply(Op::Call("mod"), vec![value, divisor]);
            return Some(Prop::all([
                Prop::equal(quotient.clone(), floor),
                Prop::equal(remainder.clone(), rest),
            ]));
        } else if self.eat("a? unit fraction|fractions") {
            return Some(Prop::each(subjects, |s| match s.fraction() {
                Some((top, bottom)) if *top == 1.into() => Prop::integer_from(bottom.clone(), 1),
                _ => Prop::integer_from(PaperTerm::from(1).join(Op::Over, s), 1),
            }));
        } else if self.eat("a primitive root") {
            let modulus = self.modulus().or_else(|| self.need("of").and_then(|_| self.term()))?;
            let order = PaperTerm::Apply(Op::Call("phi"), vec![modulus.clone()]);
            return Some(Prop::each(subjects, |s| has_order(&s, &modulus, &order)));
        } else if self.eat("in? the arithmetic? progression|sequence") {
            let listed = |p: &mut Self| {
                let ([subject], values) = (subjects, p.terms()?) else { return None };
                p.need(",? …").and_then(|_| p.progression(subject, &values))
            };
            return self.attempt(listed).or_else(|| self.form(subjects));
        } else if self.eat("a|the sum of two squares") {
            let [a, b] = ["k1", "k2"].map(|name| PaperTerm::Name(name.to_owned()));
            let sum = a.clone().join(Op::Power, 2.into()).join(Op::Plus, b.clone().join(Op::Power, 2.into()));
            let ranges = Prop::each(&[a, b], |root| Prop::integer_from(root, 0));
            return Some(Prop::each(subjects, |s| {
                Prop::exists(
                    sum.names().into_iter().collect(),
                    Prop::all([ranges.clone(), Prop::equal(s, sum.clone())]),
                )
            }));
        } else if self.eat("of|in one_of|either_of? the? form|forms|shape|kind|type")
            || self.eat("in? at_least_one|one|any|either of the arithmetic? progressions|sequences|forms")
        {
            return self.form(subjects);
        } else if self.eat("evenly|exactly? divisible by|on")
            || (self.sees("divisible neither|both|either by") && self.eat("divisible"))
        {
            if let Some(phrase) = self.attempt(|p| {
                p.noun_phrase(false).filter(|phrase| {
                    matches!(phrase.determiner, Determiner::A | Determiner::Some | Determiner::No)
                })
            }) {
                let ([subject], [divisor]) = (subjects, &phrase.subjects[..]) else { return None };
                let body = phrase
                    .restrictions
                    .iter()
                    .cloned()
                    .chain([Prop::Divides(divisor.clone(), subject.clone())]);
                let prop = Prop::exists(phrase.names(), Prop::all(body));
                return Some(if phrase.determiner == Determiner::No { prop.negated() } else { prop });
            }
            let is_negated =
                self.tokens[..self.at].iter().rev().nth(2).is_some_and(|token| token.is_word("not"))
                    && !self.sees("both");
            let is_denied = self.eat("neither");
            self.eat("both|either? by?");
            let first = self.at;
            let mut divisors = vec![self.number_in_words().or_else(|| self.term())?];
            while let Some(next) = self.attempt(|p| {
                (p.separator().is_some() || p.eat("nor")).then_some(())?;
                p.eat("by");
                p.term().filter(|d| {
                    d.is_constant() && !p.next_is(|next| next.is_any(RELATIONS) || next.is_word("divides is"))
                })
            }) {
                divisors.push(next);
            }
            let means_neither =
                is_negated && self.tokens[first..self.at].iter().any(|token| token.is_word("and"));
            if means_neither {
                self.guess("“Not divisible by 2 and 3” is taken to mean by neither.");
            }
            let is_choice = is_denied
                || means_neither
                || self.tokens[first..self.at].iter().any(|token| token.is_word("or"));
            let each = |s: PaperTerm| divisors.iter().map(move |d| Prop::Divides(d.clone(), s.clone()));
            let prop =
                Prop::each(subjects, |s| if is_choice { Prop::any(each(s)) } else { Prop::all(each(s)) });
            return Some(if is_denied { prop.negated() } else { prop });
        } else if self.eat("coprime|relatively_prime to|with") || self.eat("prime to") {
            let other = self.term().filter(|_| !self.next_is(|next| next.is_any(RELATIONS)))?;
            return Some(Prop::each(subjects, |s| coprime(vec![s, other.clone()])));
        } else if self.eat("one_of|any_of|any_one_of|among|either the? numbers|values|integers|primes?") {
            let values = self.terms()?;
            return subjects.iter().map(|s| one_of(s, &values)).collect::<Option<Vec<_>>>().map(Prop::all);
        } else if self.eat("in|an_element_of|elements_of the_set|the_interval|the_range?") {
            return self.membership(subjects);
        }
        self.eat("a|an|any|the|some");
        let mut props: Vec<Prop> = std::iter::from_fn(|| self.attempt(|p| p.adjective(subjects))).collect();
        let kinds = [
            ("integer? divisor|divisors|factor|factors of", 'd'),
            ("integer? multiple|multiples of", 'm'),
            ("power|powers of", 'p'),
            ("quadratic? nonresidue|nonresidues|nonsquare", 'n'),
            ("quadratic_residue|quadratic_residues|square|squares", 'q'),
            ("multiplicative? inverse of", 'i'),
        ];
        let kind = self.choose(&kinds)?;
        let object = if "nq".contains(kind) {
            self.modulus().or_else(|| self.need("of").and_then(|_| self.term()))?
        } else {
            self.owner()?
        };
        let further = |p: &mut Self| {
            p.separator()
                .and_then(|_| p.need("modulo|mod?"))
                .and_then(|_| p.term())
                .filter(|m| m.is_constant() && object.is_constant() && (p.is_done() || p.sees(",|and")))
        };
        let moduli: Vec<PaperTerm> =
            std::iter::from_fn(|| (kind == 'q').then(|| self.attempt(further))?).collect();
        (moduli.is_empty() || self.tokens[..self.at].iter().rev().take(3).any(|token| token.is_word("and")))
            .then_some(())?;
        props.extend(moduli.iter().map(|modulus| Prop::each(subjects, |s| is_square_modulo(s, modulus))));
        let others = if kind == 'm' { self.other_moduli(&object) } else { Vec::new() };
        let modulus = if kind == 'i' { Some(self.modulus()?) } else { None };
        let k = PaperTerm::Name("k1".to_owned());
        let some = |body: Vec<Prop>| {
            Prop::exists(
                vec!["k1".to_owned()],
                Prop::all([Prop::integer_from(k.clone(), 0)].into_iter().chain(body)),
            )
        };
        // The Jacobi symbol tells the squares only modulo an odd prime.
        let is_composite = object
            .value()
            .and_then(|m| u32::try_from(m).ok())
            .is_some_and(|m| m == 2 || (2..=m.isqrt()).any(|d| m % d == 0));
        if "nq".contains(kind) && !is_composite {
            self.guess("A quadratic residue is taken to be one of an odd prime, and so to be a value of the Jacobi symbol.");
        }
        props.push(Prop::each(subjects, |s| match kind {
            'd' => Prop::all([Prop::integer_from(s.clone(), 1), Prop::Divides(s, object.clone())]),
            'm' => {
                Prop::any([&object].into_iter().chain(&others).map(|d| Prop::Divides(d.clone(), s.clone())))
            }
            'q' if is_composite => is_square_modulo(s, &object),
            'n' if is_composite => is_square_modulo(s, &object).negated(),
            'p' => some(vec![Prop::equal(s, object.clone().join(Op::Power, k.clone()))]),
            'i' => Prop::Congruent(
                s.join(Op::Times, object.clone()),
                vec![1.into()],
                modulus.clone().unwrap_or(1.into()),
            ),
            _ => Prop::equal(
                PaperTerm::Apply(Op::Call("jacobi"), vec![s, object.clone()]),
                if kind == 'q' { 1 } else { -1 }.into(),
            ),
        }));
        props.extend(self.modifiers(subjects, false));
        Some(Prop::all(props))
    }

    /// "odd", "a positive integer with n > 3", "distinct primes".
    pub fn qualified(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        (!self.would(Self::worded_term)).then_some(())?;
        if let Some(prop) = self.attempt(|p| p.of_type(subjects)) {
            return Some(prop);
        }
        let has_article = self.eat("a|an|any|some|the");
        self.attempt(|p| p.count().filter(|count| *count == subjects.len()));
        let (mut props, mut noun) = self.description(subjects);
        // "A triple of positive integers".
        if noun.as_ref().is_some_and(|noun| noun.is_word("triple pair tuple quadruple")) && self.eat("of") {
            let more;
            (more, noun) = self.description(subjects);
            props.extend(more);
        }
        (!props.is_empty()
            && (noun.is_some() || !has_article)
            && (!self.sees("of") || self.sees("of the? form|shape|kind|type")))
        .then_some(())?;
        let is_named = self.next_is(|next| next.is_operand() || lexicon::is_free(next)) && noun.is_none();
        if noun.is_some() {
            props.extend(self.modifiers(subjects, false));
        }
        (!is_named || self.next_is(|next| next.word().is_some())).then(|| Prop::all(props))
    }

    /// "is 5", "is either 2 or 3", "are 2, 4 and 20".
    pub fn valued(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        self.eat("exactly|precisely");
        let first = self.at;
        let mut values = vec![self.number_in_words().or_else(|| self.labelled_term())?];
        let is_value = |p: &mut Self| {
            p.term().filter(|_| !p.next_is(|next| next.is_any(RELATIONS) || next.is_word("is are divides")))
        };
        (!self.next_is(|next| next.is_any(RELATIONS))).then_some(())?;
        while let Some(next) = self.attempt(|p| {
            (if subjects.len() > 1 { p.separator() } else { p.need("or") }).and_then(|_| is_value(p))
        }) {
            values.push(next);
        }
        let after_verb = first > 0
            && self.tokens[first - 1]
                .is_word("is are be being always again also either or exactly precisely not just becomes denote denotes");
        match subjects {
            _ if !after_verb => None,
            // The first of a list is not the value.
            [_] if self.would(|p| {
                p.need(",|and")
                    .and_then(|_| is_value(p))
                    .filter(|next| next.is_constant() && (p.is_done() || p.sees(",|and")))
            }) =>
            {
                None
            }
            [subject] => one_of(subject, &values),
            _ => (subjects.len() == values.len())
                .then(|| Prop::all(subjects.iter().zip(values).map(|(s, v)| Prop::equal(s.clone(), v)))),
        }
    }
}
