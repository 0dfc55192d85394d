//! The forms of one clause: a subject with its verb, a formula, "there is ...", or a noun alone.
//!
//! In "a prime p > 3 is odd", the subject presumes that p is a prime above 3, and the verb says that it is odd.

use super::clause::{Clause, IFF};
use super::lexicon;
use super::link::ENSURES;
use super::noun::{Determiner, Phrase};
use super::parser::SentenceParser;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

impl SentenceParser<'_> {
    pub fn clause(&mut self) -> Option<Clause> {
        let (start, guesses) = (self.at, self.guesses.len());
        let first = self.peek()?;
        let readers: [fn(&mut Self) -> Option<Clause>; 17] = [
            |p| p.named_expansion().map(Clause::new),
            |p| p.signed_relation().map(Clause::new),
            |p| p.set_clause().map(Clause::new),
            |p| p.assertion().map(Clause::new),
            |p| p.subtraction().map(Clause::new),
            Self::census,
            Self::one_holds,
            Self::classes_cover,
            Self::necessary_and_sufficient,
            Self::existence,
            Self::can_write,
            Self::equation_with_aside,
            |p| p.equation_clause().map(Clause::new),
            |p| p.subject_and_verb(true),
            |p| p.subject_and_verb(false),
            Self::formula,
            Self::noun_alone,
        ];
        let mut clause = readers.into_iter().find_map(|read| self.attempt(read))?;
        let equation = self.tokens[start..self.at].iter().find(|token| token.is('=') && clause.is_result());
        (clause.at, clause.tokens) = (equation.unwrap_or(first).at, start..self.at);
        clause.guesses = self.guesses[guesses..].to_vec();
        if let Some(Prop::Divides(divisor, multiple)) = clause.says.clone().conjuncts().pop() {
            self.mentions.quotient = Some(multiple.join(Op::Over, divisor));
        }
        Some(clause)
    }

    /// "Equation (1), with r = 4 or 5, has a solution."
    fn equation_with_aside(&mut self) -> Option<Clause> {
        let equation = self.equation_reference()?;
        self.need(", with|for|where")?;
        let presumes = vec![self.relation()?.prop];
        self.sign(',');
        Some(Clause { presumes, ..Clause::new(self.equation_verb(equation)?) })
    }

    /// "Subtracting 1/x from 4/n leaves 3/(nx)."
    fn subtraction(&mut self) -> Option<Prop> {
        self.need("subtracting|removing|taking")?;
        let part = self.term().filter(|_| self.eat("away? from"))?;
        let whole = self.term().filter(|_| {
            self.eat(",? leaves|gives|yields|we_get|we_obtain|we_are_left_with the_remainder|exactly?")
        })?;
        let rest = self.labelled_term()?;
        Some(Prop::equal(whole.join(Op::Minus, part), rest))
    }

    /// "At least one of A, B holds."
    fn one_holds(&mut self) -> Option<Clause> {
        self.need("at_least_one|one|any_one|any|each of the_conditions|the_congruences?")?;
        let is_each = self.tokens[..self.at].iter().rev().take(4).any(|token| token.is_word("each"));
        self.in_modifier = true;
        let cases = self.run(None)?.into_iter().map(Clause::into_prop);
        ((!is_each && self.eat("holds|is_satisfied|is_true")) || self.sees(ENSURES) || self.sees("implies"))
            .then_some(())?;
        Some(Clause::new(Prop::any(cases)))
    }

    /// "In order that A, it is necessary and sufficient that B."
    pub fn necessary_and_sufficient(&mut self) -> Option<Clause> {
        let leads = self.eat("a necessary and sufficient condition for|that");
        (leads || self.eat("in order that|for")).then_some(())?;
        let left = self.clause()?;
        self.need(if leads { "is that?" } else { ",? it is necessary and sufficient that" })?;
        let right = self.condition(&left.says.names().into_iter().collect::<Vec<_>>())?;
        Some(Clause { says: Prop::Iff(Box::new(left.says.clone()), Box::new(right)), ..left })
    }

    /// "The classes A, B and C cover all odd n."
    pub fn classes_cover(&mut self) -> Option<Clause> {
        self.need("the")?;
        self.attempt(|p| p.count());
        self.need("residue|congruence? classes|congruences|progressions|conditions")?;
        let classes = self.run(None)?;
        self.need("together|between_them? cover|exhaust|contain")?;
        let phrase = self.noun_phrase(false).filter(|phrase| phrase.determiner == Determiner::Every)?;
        let mut inside = Prop::any(classes.into_iter().flat_map(|class| class.into_prop().conjuncts()));
        let (names, [subject]) = (inside.names(), &phrase.subjects[..]) else { return None };
        inside = inside.substitute(&[(names.first().filter(|_| names.len() == 1)?.clone(), subject.clone())]);
        Some(Clause::new(Prop::for_all(phrase.names(), Prop::all(phrase.restrictions), inside)))
    }

    /// "There are positive integers a, b such that ...".
    pub fn existence(&mut self) -> Option<Clause> {
        if let Some(clause) = self.attempt(Self::exist_after) {
            return Some(clause);
        }
        let is_denied = if self.eat("there") {
            let is_denied = self.auxiliaries();
            self.need("exists|exist|is|are|be")?;
            self.adverbs();
            is_denied
        } else if self.eat("we|one|you cannot|can't|can_never find|choose") {
            true
        } else {
            self.need(
                "exists|we_can_find|one_can_find|you_can_find|we_may_find|\
                we_can_choose|one_can_choose|we_can_always_find|one_can_always_find",
            )?;
            false
        };
        if let Some(prop) = self.some_solution() {
            return Some(Clause::new(if is_denied { prop.negated() } else { prop }));
        }
        let mut phrase = self.noun_phrase(true)?;
        let mut names = phrase.names();
        while let Some(more) = self.attempt(|p| {
            p.separator().and_then(|_| p.noun_phrase(false)).filter(|more| {
                more.names().iter().all(|name| !p.known.contains(name))
                    && !more.names().is_empty()
                    && !p.would(|p| p.predicate(&more.subjects))
            })
        }) {
            names.extend(more.names().into_iter().filter(|name| !phrase.names().contains(name)));
            phrase.restrictions.extend(more.restrictions);
        }
        phrase.restrictions.extend(self.attempt(|p| {
            p.need(",? such_that|st|so_that|with|for_which|satisfying|:").and_then(|_| p.condition(&names))
        }));
        let says_more = phrase.restrictions.iter().any(|prop| {
            prop.names().len() > 1
                || phrase.determiner == Determiner::No
                || prop.names().iter().any(|name| !names.contains(name))
                || prop.is_about_unit_fractions()
        });
        let prop = Prop::exists(names, Prop::all(phrase.restrictions));
        says_more.then(|| {
            Clause::new(if is_denied != (phrase.determiner == Determiner::No) {
                prop.negated()
            } else {
                prop
            })
        })
    }

    /// "Positive integers a and b exist with C."
    fn exist_after(&mut self) -> Option<Clause> {
        self.tokens[self.at..]
            .iter()
            .take(25)
            .any(|token| token.is_word("exist exists found"))
            .then_some(())?;
        let phrase = self
            .noun_phrase(true)
            .filter(|phrase| !phrase.names().is_empty() && phrase.determiner != Determiner::Every)?;
        self.need("exist|exists|can_be_found|may_be_found such_that|with|for_which|satisfying|so_that")?;
        let (names, is_denied) = (phrase.names(), phrase.determiner == Determiner::No);
        let body = phrase.restrictions.into_iter().chain([self.condition(&names)?]);
        let prop = Prop::exists(names, Prop::all(body));
        Some(Clause::new(if is_denied { prop.negated() } else { prop }))
    }

    /// "One can write 4/n as a sum of three unit fractions."
    pub fn can_write(&mut self) -> Option<Clause> {
        let subjects = [
            ("it_is_impossible|it_is_not_possible|there_is_no_way|nobody|no_one of?", true),
            (
                "we|one|you|it_is_possible|it_is_always_possible|there_is_a_way|there_is_always_a_way of?",
                false,
            ),
        ];
        let is_denied = self.choose(&subjects)? != self.auxiliaries();
        self.need(
            "write|express|represent|split|decompose|break|expand|writing|expressing|representing|splitting",
        )?;
        self.eat("the fraction|number");
        let fraction = self.term()?;
        self.need("as|into")?;
        let prop = self.sum_of_units(&fraction)?;
        Some(Clause::new(if is_denied { prop.negated() } else { prop }))
    }

    pub fn pronoun(&mut self) -> Option<Phrase> {
        let subjects = if self.eat("it") {
            self.mentions.subjects.clone()
        } else if self.sees(
            "each_of_them|each_one|each|every_one_of_them|all_of_them|\
            they_all|they has|have|admits|admit a solution|decomposition|representation",
        ) && self.mentions.subjects.len() < 2
        {
            self.eat("each_of_them|each_one|each|every_one_of_them|all_of_them|they_all|they");
            vec![self.mentions.variable.clone()?]
        } else if self.eat(
            "they|these|which|this|all_three|all_of_them|each_of_them|each_of_these|all_of_which|\
    each_of_which",
        ) {
            let is_plural = !self.last()?.is_word("which this") || self.sees("are");
            self.eat("three? numbers|values|integers|choices|choice|triple?");
            let are_denominators = self.mentions.subjects.len() < 2
                && (is_plural
                    || self.would(|p| p.need("therefore|then|indeed?").and_then(|_| p.solves(&[]))));
            let unknowns = self.notation.problem.as_ref().map(|problem| problem.unknown_terms());
            match are_denominators {
                true if self.mentions.denominators.is_empty() => unknowns?,
                true => self.mentions.denominators.clone(),
                false => self.mentions.subjects.clone(),
            }
        } else {
            return None;
        };
        self.guess("A pronoun is taken to stand for what was named last.");
        (!subjects.is_empty()).then_some(Phrase {
            determiner: Determiner::The,
            subjects,
            restrictions: Vec::new(),
        })
    }

    pub fn subject_and_verb(&mut self, may_list: bool) -> Option<Clause> {
        if self.eat("no two of_the? denominators are_equal|coincide|are_the_same") {
            return Some(Clause::new(Prop::distinct(&self.mentions.denominators)))
                .filter(|_| self.mentions.denominators.len() > 1);
        }
        let is_several = |p: &mut Self| p.sees("exactly|precisely|just|only|at_most|at_least_two|two");
        let number = self.attempt(|p| {
            let is_bare = p.sees("two");
            is_several(p)
                .then(|| p.how_many())?
                .map(|(relation, count)| (if is_bare { PaperRelation::AtLeast } else { relation }, count))
                .filter(|_| p.eat("of") || p.sees("denominators"))
        });
        let of_denominators = |p: &mut Self| {
            p.choose(&[("at_least_one|one|some", Determiner::Some), ("no", Determiner::No)])
                .filter(|_| p.sees("denominator"))
        };
        let quantifier = self.attempt(of_denominators).or_else(|| {
            self.choose(&[
                ("at_least_one|one|some of", Determiner::Some),
                ("none_of|neither_of|neither", Determiner::No),
            ])
        });
        let first = self.at;
        let mut phrase = self.noun_phrase(may_list).or_else(|| self.attempt(Self::pronoun))?;
        // The comma that closes an aside inside the phrase.
        if phrase.determiner != Determiner::None
            && self.tokens[first..self.at].iter().any(|token| token.is(','))
            && self.sees(", must|is|has|can|admits|satisfies")
        {
            self.at += 1;
        }
        while let Some(joined) = self.attempt(|p| p.joined_phrase(&phrase)) {
            phrase = joined;
        }
        let quantifier = quantifier.or(number.map(|_| Determiner::Some));
        while quantifier.is_some() && self.eat(",? nor") {
            phrase.subjects.push(self.term()?);
        }
        let is_several = phrase.subjects.len() > 1;
        let names = phrase.names();
        // An aside between the subject and its verb.
        phrase.restrictions.extend(self.attempt(|p| {
            let is_bracketed = p.sign('(');
            ((is_bracketed || p.sign(',')) && !p.in_modifier).then_some(())?;
            p.eat("with|where|for");
            p.in_modifier = true;
            p.condition(&names).filter(|_| p.sign(if is_bracketed { ')' } else { ',' }))
        }));
        self.attempt(|p| {
            p.need("of|in|from|given_by|defined_by|defined_in")
                .and_then(|_| p.equation_reference())
                .map(|equation| phrase.restrictions.push(equation.holds()))
        });
        if let Some(equal) =
            self.attempt(|p| number.filter(|(_, count)| *count == 2 && p.eat("are_equal|coincide")))
        {
            let (some, all) =
                (Prop::distinct(&phrase.subjects).negated(), Prop::pairwise(&phrase.subjects, Prop::equal));
            let is_exact = equal.0 == PaperRelation::Equal
                && self.tokens[..self.at].iter().any(|token| token.is_word("exactly precisely"));
            return (equal.0 != PaperRelation::AtMost)
                .then(|| Clause::new(Prop::all([some].into_iter().chain(is_exact.then(|| all.negated())))));
        }
        let together = self.tokens[..self.at].iter().any(|token| token.is_word("together along each"));
        let is_singular = self.sees("is|has|divides|equals|satisfies|solves|gives|yields|does") && !together;
        let has_relation = phrase.determiner == Determiner::None
            && !phrase.restrictions.is_empty()
            && self.last()?.word().is_none();
        let defines_all = phrase.subjects.len() > 2
            && Prop::all(phrase.restrictions.clone())
                .conjuncts()
                .iter()
                .filter(|prop| prop.definition().is_some())
                .count()
                == phrase.subjects.len();
        if (is_several && is_singular && !defines_all && quantifier.is_none())
            || (self.in_modifier && has_relation)
        {
            return None;
        }
        if is_several
            && (self.sees(", gives|give|satisfy|solve|are|form")
                || (together && self.sees(", solves|satisfies|yields|is")))
        {
            self.at += 1;
        }
        let start = self.at;
        let says = match quantifier {
            None => self.predicate(&phrase.subjects)?,
            Some(quantifier) => {
                let each = phrase.subjects.iter().map(|subject| {
                    self.at = start;
                    self.predicate(std::slice::from_ref(subject))
                });
                let each = each.collect::<Option<Vec<_>>>()?;
                match number {
                    Some((relation, count)) => Prop::number_of(&each, relation, count)?,
                    None if quantifier == Determiner::No => Prop::any(each).negated(),
                    None if self.eat(",? but|and|though not|never all|both of_them|three?") => {
                        Prop::all([Prop::any(each.clone()), Prop::all(each).negated()])
                    }
                    None => Prop::any(each),
                }
            }
        };
        self.last_predicate = Some(start);
        self.mentions.subjects = phrase.subjects.clone();
        let are_known = names.iter().all(|name| self.known.contains(name)) && phrase.restrictions.is_empty();
        let restriction = || Prop::all(phrase.restrictions.clone());
        Some(match phrase.determiner {
            Determiner::Every if !(names.is_empty() || (are_known && is_several)) => {
                Clause::new(Prop::for_all(names, restriction(), says))
            }
            Determiner::No => Clause::new(Prop::for_all(names, restriction(), says.negated())),
            Determiner::Some => Clause::new(Prop::exists(names, Prop::all([restriction(), says]))),
            Determiner::A => Clause { introduces: names, presumes: phrase.restrictions, ..Clause::new(says) },
            _ => Clause { presumes: phrase.restrictions, ..Clause::new(says) },
        })
    }

    /// A relation, perhaps with a name for what it defines: "s = 4x - n the shift".
    pub fn formula(&mut self) -> Option<Clause> {
        self.eat("the two|three? conditions|congruences|condition|assumption|hypothesis");
        let related = self.relation()?;
        self.eat("be a factorisation|factorization");
        let mut props = vec![related.prop];
        self.attempt(|p| {
            p.need("both? holds|hold|is_satisfied|are_satisfied simultaneously|together|at_once?")
                .filter(|_| p.sees(IFF))
        });
        if let [PaperTerm::Name(name)] = &related.subjects[..] {
            let defines = props[0].definition().is_some();
            let is_general = defines && props[0].names().len() > 1;
            let noun = self.attempt(|p| {
                p.need("be|denote|is? the|its")
                    .and_then(|_| {
                        p.take(|token| {
                            token.word().filter(|_| {
                                is_general && (lexicon::is_free(token) || token.is_word("denominator"))
                            })
                        })
                    })
                    .filter(|_| p.next_is(|next| next.is_any(",.;") || next.is_word("and")))
            });
            self.nouns.extend(noun.map(|noun| (noun.to_lowercase(), name.clone())));
            if !defines {
                self.mentions.variable = Some(name.into());
            }
        }
        if related.subjects.iter().all(|subject| subject.name().is_some())
            && !self.sees("with|such_that|that|which|for_which")
        {
            props.extend(self.modifiers(&related.subjects, false));
        }
        if !related.subjects.iter().any(PaperTerm::is_constant) {
            self.mentions.subjects = related.subjects;
        }
        Some(Clause::new(Prop::all(props)))
    }

    pub fn noun_alone(&mut self) -> Option<Clause> {
        let start = self.at;
        let phrase = self.noun_phrase(true).filter(|phrase| phrase.determiner != Determiner::No)?;
        let is_worded = self.tokens[start..self.at].iter().any(|token| token.word().is_some());
        let has_name = self.tokens[start..self.at].iter().any(|token| token.is_operand());
        let is_tuple = phrase.subjects.iter().any(|subject| subject.parts(Op::Tuple).is_some());
        let are_names = phrase.subjects.iter().all(|subject| subject.name().is_some());
        let says_something =
            phrase.restrictions.iter().any(|prop| !prop.names().is_empty() || prop.is_about_unit_fractions());
        (are_names || (is_worded && says_something) || (is_tuple && has_name)).then_some(())?;
        let is_given = self.eat("is|are? given|furnished|provided|obtained by")
            || (self.sees("is|are obtained|found on|upon") && self.eat("is|are obtained|found"))
            || self
                .attempt(|p| p.need("exists|exist").filter(|_| !p.next_is(|next| next.is_operand())))
                .is_some()
            || (!self.sees("is ,|.|;|)") && self.eat("is :?"));
        let is_got = self.tokens[..start].last().is_some_and(|last| {
            last.is_word("gives yields obtain obtains get gets find finds found have giving yielding")
        });
        let is_shown = self.tokens[self.at..].iter().take(2).any(|token| token.is_operand() || token.is('('));
        (is_given
            || is_got
            || is_shown
            || !phrase.restrictions.iter().any(|prop| matches!(prop, Prop::Solved(..))))
        .then_some(())?;
        self.mentions.subjects = phrase.subjects.clone();
        let mut says = Prop::all(phrase.restrictions.clone());
        if let (true, Some(problem), [tuple]) =
            (phrase.restrictions.is_empty(), &self.notation.problem, &phrase.subjects[..])
            && is_tuple
        {
            (tuple.entries().len() == problem.unknowns.len()).then_some(())?;
            says = Prop::all(
                problem
                    .unknown_terms()
                    .into_iter()
                    .zip(tuple.entries())
                    .map(|(name, value)| Prop::equal(name, value)),
            );
            self.guess("A bare tuple is taken to give the unknowns of the paper's equation.");
        }
        Some(Clause { introduces: phrase.names(), is_noun: true, ..Clause::new(says) })
    }
}
