//! The many ways to say that an equation has a solution, or that these numbers are one.
//!
//! "(1) is soluble", "4/n is a sum of three unit fractions", "n has the witness (a, b, c)", "x, y, z solve (1)".

use super::clause::IFF;
use super::lexicon::SOLUTIONS;
use super::notation::UnitEquation;
use super::noun::{Determiner, Phrase};
use super::parser::SentenceParser;
use crate::import::document::RELATIONS;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

pub const MAX_TERMS: usize = 64;

/// An equation as the subject of a sentence.
#[derive(Clone)]
pub enum SubjectEquation {
    Problem(UnitEquation),
    Other(Prop),
}

impl SubjectEquation {
    pub fn holds(self) -> Prop {
        match self {
            Self::Problem(problem) => problem.solvable(None, Prop::And(Vec::new())),
            Self::Other(prop) => prop,
        }
    }
}

pub fn unknowns(count: usize) -> Vec<String> {
    let usual = ["x", "y", "z"].map(str::to_owned);
    if count == 3 { usual.to_vec() } else { (1..=count).map(|i| format!("x{i}")).collect() }
}

impl SentenceParser<'_> {
    pub fn current_problem(&mut self) -> Option<UnitEquation> {
        let is_named = |general: &&UnitEquation| {
            general.numerator.name().is_some_and(|name| self.knows(name, self.tokens.len()))
        };
        if let Some(general) = self.notation.general_problem.as_ref().filter(is_named) {
            self.guess(
                "Of the paper's equations, the one with this letter for its numerator is taken to be meant.",
            );
            return Some(general.clone());
        }
        if self.notation.has_other_problems {
            self.guess("Of the paper's equations, the last one that was stated is taken to be meant.");
        }
        self.notation.problem.clone()
    }

    /// The adjectives and the noun of "a positive integer solution", and whether they ask for more.
    pub fn solution_noun(&mut self, values: &[PaperTerm]) -> Option<Prop> {
        let mut more = Vec::new();
        loop {
            let terms = |p: &mut Self| p.count().filter(|count| *count == values.len() && p.eat("term|part"));
            if self.eat("explicit|valid|genuine|integer|positive|integral|natural|number|whole|unit|fraction|egyptian|polynomial|parametric|required|desired|following|corresponding|Straus") || self.attempt(terms).is_some() {
                continue;
            }
            if self.take(|token| token.word().filter(|word| word.starts_with("Erd"))).is_none() {
                let Some(prop) = self.attempt(|p| p.adjective(values)) else { break };
                more.push(prop);
            }
        }
        let notation = self.notation;
        let is_own = |p: &mut Self| {
            notation.solution_nouns.iter().any(|noun| p.eat(&format!("{noun}|{noun}s|{noun}es")))
        };
        (self.eat(SOLUTIONS) || is_own(self)).then(|| Prop::all(more))
    }

    /// "of (1)", "for n", "of 4/n", "in distinct positive integers", in any order.
    pub fn solution_details(
        &mut self,
        problem: &mut Option<UnitEquation>,
        subject: &mut Option<PaperTerm>,
        values: &[PaperTerm],
    ) -> Prop {
        let mut more = Vec::new();
        loop {
            let is_free = |p: &mut Self| {
                !p.next_is(|next| next.is_any(RELATIONS) || next.is_word("odd even prime mod"))
                    && !p.would(|p| p.classed(&[0.into()]))
            };
            if let Some(SubjectEquation::Problem(found)) = self.attempt(|p| {
                p.need("of|to|for|in")
                    .and_then(|_| p.some_equation())
                    .filter(|e| matches!(e, SubjectEquation::Problem(_)))
            }) {
                *problem = Some(found);
            } else if let Some(term) = self.attempt(|p| {
                p.need("of|for").and_then(|_| p.term()).filter(|t| is_free(p) && t.parts(Op::Tuple).is_none())
            }) {
                *subject = Some(term);
            } else if self
                .attempt(|p| {
                    p.need("of_length|with|in|into").and_then(|_| p.count()).filter(|count| {
                        *count == values.len()
                            && (p.eat("terms|parts|summands") || p.tokens[p.at - 2].is_word("length"))
                    })
                })
                .is_some()
            {
                continue;
            } else if let Some(prop) =
                self.attempt(|p| p.in_integers(values)).or_else(|| self.attempt(|p| p.of_type(values)))
            {
                more.push(prop);
            } else if self
                .attempt(|p| {
                    p.need("as|into")
                        .and_then(|_| p.unit_fractions())
                        .filter(|sum| sum.0.is_none_or(|count| count == values.len()) && !sum.1 && !sum.2)
                })
                .is_none()
            {
                return Prop::all(more);
            }
        }
    }

    /// "in distinct positive integers x, y, z", "in ℕ", "with distinct denominators".
    pub fn in_integers(&mut self, values: &[PaperTerm]) -> Option<Prop> {
        self.need("in|with|over the?")?;
        let hole = [PaperTerm::Name("#".to_owned())];
        if self.sees("ℕ|ℤ|{") && self.attempt(|p| p.membership(&hole)).is_some() {
            return Some(Prop::And(Vec::new()));
        }
        self.attempt(|p| p.count());
        if self.sees("integers") {
            self.guess("The integers of a solution are taken to be positive.");
        }
        (!self.sees("nonzero|signed")).then_some(())?;
        let (props, noun) = self.description(values);
        noun.filter(|noun| noun.is_word("integers numbers naturals denominators entries terms"))?;
        self.attempt(|p| {
            p.terms().filter(|names| {
                names.iter().flat_map(PaperTerm::entries).eq(values.iter().cloned())
                    && !p.next_is(|next| next.is_any(RELATIONS))
            })
        });
        Some(Prop::all(props.into_iter().flat_map(Prop::conjuncts).filter(|prop| {
            !matches!(
                prop,
                Prop::Is(_, "integer") | Prop::Compare(_, PaperRelation::Greater | PaperRelation::AtLeast, _)
            )
        })))
    }

    /// That it has a solution, with what follows about that solution.
    pub fn solvable(&mut self, problem: &UnitEquation, subject: Option<&PaperTerm>) -> Prop {
        let (mut stated, mut subject) = (Some(problem.clone()), subject.cloned());
        let mut more = vec![self.solution_details(&mut stated, &mut subject, &problem.unknown_terms())];
        let problem = stated.unwrap_or(problem.clone());
        if self.eat("in|with nonzero|signed integers|denominators") {
            self.eat(", possibly|perhaps negative");
            return problem.solvable_with_signs(subject.as_ref());
        }
        let is_multiple = |phrase: &Phrase| {
            let divides = |prop: &Prop| matches!(prop, Prop::Divides(d, multiple) if d.name().is_some() && phrase.subjects == [multiple.clone()]);
            phrase.determiner == Determiner::Every
                && phrase.restrictions.iter().any(|prop| prop.has(&divides))
        };
        if let Some(phrase) =
            self.attempt(|p| p.need("for").and_then(|_| p.noun_phrase(false)).filter(is_multiple))
        {
            let solvable = problem.solvable(phrase.subjects.first(), Prop::all(more));
            return Prop::for_all(phrase.names(), Prop::all(phrase.restrictions), solvable);
        }
        more.extend(self.attempt(|p| p.shape_of_solution(&problem.unknown_terms())));
        let is_about_them = |prop: &Prop| {
            prop.clone()
                .conjuncts()
                .iter()
                .all(|part| part.names().iter().any(|name| problem.unknowns.contains(name)))
        };
        let only_defines = |prop: &Prop| {
            prop.clone().conjuncts().iter().all(|part| {
                part.definition().is_some_and(|(_, value)| !problem.unknown_terms().contains(value))
            })
        };
        more.extend(self.attempt(|p| {
            p.need("with|such_that|in_which|for_which|satisfying|where")?;
            p.in_modifier = true;
            p.condition(&problem.unknowns).filter(|prop| {
                is_about_them(prop) && (!only_defines(prop) || p.sees(IFF) || p.sees("only if|when"))
            })
        }));
        self.mentions.denominators = problem.unknown_terms();
        problem.solvable(subject.as_ref(), Prop::all(more))
    }

    /// "whose largest denominator is at most n", "of the form (x, y, y)".
    fn shape_of_solution(&mut self, unknowns: &[PaperTerm]) -> Option<Prop> {
        if self.eat("of the form|shape") {
            let entries = Some(self.term()?.entries()).filter(|all| all.len() == unknowns.len())?;
            let same = unknowns.iter().zip(entries).filter(|(unknown, entry)| *unknown != entry);
            return Some(Prop::all(same.map(|(unknown, entry)| Prop::equal(unknown.clone(), entry)))).filter(
                |prop| {
                    prop.names()
                        .iter()
                        .all(|name| unknowns.contains(&name.into()) || self.known.contains(name))
                },
            );
        }
        self.need("whose|with")?;
        let function =
            self.choose(&[("smallest|least denominator", "min"), ("largest|greatest denominator", "max")])?;
        let subject = [PaperTerm::Apply(Op::Call(function), unknowns.to_vec())];
        self.predicate(&subject)
            .or_else(|| self.complement(&subject))
            .or_else(|| Some(Prop::equal(subject[0].clone(), self.term()?)))
    }

    /// "exactly 4 solutions with x <= y <= z". Without an order it is not known how they are counted.
    fn number_of_solutions(&mut self, problem: &UnitEquation, subject: Option<&PaperTerm>) -> Option<Prop> {
        let (relation, count) =
            if self.eat("a unique|single") { (PaperRelation::Equal, 1) } else { self.how_many()? };
        let (values, mut subject) = (problem.unknown_terms(), subject.cloned());
        let more = self.solution_noun(&values)?;
        self.attempt(|p| p.term().filter(|tuple| tuple.entries() == values));
        let more = Prop::all([more, self.solution_details(&mut None, &mut subject, &values)]);
        (self.in_order(&values) && more == Prop::And(Vec::new())).then_some(())?;
        let number =
            Prop::Compare(problem.number_of_solutions(subject.as_ref())?, relation, (count as i64).into());
        let listed =
            self.attempt(|p| p.need(",? namely|viz|:").and_then(|_| p.tuples(&values))).unwrap_or_default();
        Some(Prop::all(listed.iter().map(|tuple| problem.solved_by(subject.as_ref(), tuple)).chain([number])))
    }

    /// What follows "has": "a solution", "no solution with x = y", "the solution (2, 4, 20)".
    pub fn has_solution(
        &mut self,
        problem: Option<UnitEquation>,
        subject: Option<&PaperTerm>,
    ) -> Option<Prop> {
        if let Some(prop) = self
            .attempt(|p| p.number_of_solutions(problem.as_ref().or(p.notation.problem.as_ref())?, subject))
        {
            return Some(prop);
        }
        let is_denied = self.eat("no");
        self.eat("a|an|the|at_least_one|some|such_a|such_an");
        let count = self
            .attempt(|p| p.count().filter(|_| p.would(|p| p.solution_noun(&[]).filter(|_| p.sees("(|,|:")))));
        let mut stated = problem.or_else(|| self.current_problem());
        let mut fallback =
            subject.filter(|subject| subject.fraction().is_some()).map(|_| UnitEquation::classical(1));
        if let Some(terms) =
            self.attempt(|p| p.count().filter(|terms| (2..=8).contains(terms) && p.eat("term")))
        {
            for problem in
                stated.iter_mut().chain(&mut fallback).filter(|problem| problem.unknowns.len() != terms)
            {
                problem.unknowns = unknowns(terms);
            }
        }
        let values = stated.as_ref().or(fallback.as_ref())?.unknown_terms();
        let more = self.solution_noun(&values)?;
        if self.tokens[self.at - 2].is_word("following") && self.is_done() {
            return Some(Prop::And(Vec::new()));
        }
        let printed = |p: &mut Self| p.need(":?").and_then(|_| p.printed_solution(values.len()));
        let sum_alone = |p: &mut Self| {
            let sum =
                p.need(":?").and_then(|_| p.term()).filter(|_| !p.next_is(|next| next.is_any(RELATIONS)))?;
            let all =
                sum.unit_fractions().filter(|all| all.len() > 1 && all.iter().all(|(minus, _)| !minus))?;
            let all: Vec<PaperTerm> = all.into_iter().map(|(_, denominator)| denominator).collect();
            p.mentions.denominators = all.clone();
            Some(Prop::decomposition(stated.as_ref().or(fallback.as_ref())?.fraction(subject), &all))
        };
        if let Some(prop) = self.attempt(printed).or_else(|| self.attempt(sum_alone)).filter(|_| !is_denied) {
            let renamed: Vec<_> =
                stated.or(fallback)?.unknowns.into_iter().zip(self.mentions.denominators.clone()).collect();
            return Some(Prop::all([prop, more.substitute(&renamed)]));
        }
        let several =
            |p: &mut Self| p.need(",? namely|:?").and_then(|_| p.tuples(&values)).filter(|all| all.len() > 1);
        if let Some(tuples) = self.attempt(several).filter(|_| !is_denied && more == Prop::And(Vec::new())) {
            let problem = stated.or(fallback)?;
            let each = tuples.iter().map(|tuple| problem.solved_by(subject, tuple));
            return count.is_none_or(|count| count == tuples.len()).then(|| Prop::all(each));
        }
        count.is_none().then_some(())?;
        if let Some(SubjectEquation::Problem(named)) = self
            .attempt(|p| p.equation_reference().filter(|named| matches!(named, SubjectEquation::Problem(_))))
        {
            stated = Some(named);
        }
        let mut subject = subject.cloned();
        let tuple = |p: &mut Self| {
            if p.eat("with|whose the? denominators are?") {
                return p
                    .bare_terms()
                    .filter(|all| all.len() == values.len())
                    .map(|all| PaperTerm::Apply(Op::Tuple, all));
            }
            p.eat(",? namely|:");
            p.term()
                .filter(|tuple| tuple.entries().len() == values.len() && !p.next_is(|next| next.is_any("=∈")))
        };
        let given = self.attempt(tuple).map(|tuple| tuple.entries());
        if let Some(given) = given.filter(|given| *given != values) {
            let more = Prop::all([more, self.solution_details(&mut stated, &mut subject, &values)]);
            let problem = stated.or(fallback)?;
            let renamed: Vec<_> = problem.unknowns.iter().cloned().zip(given.iter().cloned()).collect();
            self.mentions.denominators = given.clone();
            let prop = Prop::all([problem.solved_by(subject.as_ref(), &given), more.substitute(&renamed)]);
            let new = given.iter().filter_map(PaperTerm::name).filter(|name| {
                !self.known.contains(*name) && Some(&PaperTerm::from(*name)) != subject.as_ref()
            });
            let new: Vec<String> = new.cloned().collect();
            let prop = if new.len() == given.len() { Prop::Solved(new, Box::new(prop)) } else { prop };
            return Some(if is_denied { prop.negated() } else { prop });
        }
        let prop = match self.solvable(&stated.or(fallback)?, subject.as_ref()) {
            Prop::Solved(names, body) => Prop::Solved(names, Box::new(Prop::all([*body, more]))),
            other => other,
        };
        Some(if is_denied { prop.negated() } else { prop })
    }

    /// "every solution (x, y, z) of (1)".
    pub fn solution_phrase(&mut self, determiner: Determiner) -> Option<Phrase> {
        let mut problem = self.notation.problem.clone();
        let usual =
            problem.as_ref().map_or(UnitEquation::classical(1).unknown_terms(), UnitEquation::unknown_terms);
        let start = self.at;
        self.solution_noun(&usual)?;
        let mut subject = None;
        let tuple = |p: &mut Self| {
            let is_given = p.last().is_some_and(|last| last.is_word("is by"));
            p.attempt(|p| p.term().filter(|left| is_given && left.entries() == usual && p.sign('=')));
            p.terms()
                .map(|terms| terms.iter().flat_map(PaperTerm::entries).collect::<Vec<_>>())
                .filter(|all| all.len() == usual.len() && !p.next_is(|next| next.is_any(RELATIONS)))
        };
        let mut values = self.attempt(tuple);
        let details = self.solution_details(&mut problem, &mut subject, values.as_ref().unwrap_or(&usual));
        values = values.or_else(|| self.attempt(|p| p.need("is_given_by|is|:?").and_then(|_| tuple(p))));
        let problem = problem?;
        let is_open = values.is_none();
        let values = values.unwrap_or(problem.unknown_terms());
        let end = std::mem::replace(&mut self.at, start);
        let more = self.solution_noun(&values)?;
        self.at = end;
        self.mentions.denominators = values.clone();
        let is_general = matches!(determiner, Determiner::Every | Determiner::No);
        let solved = if is_open && !is_general {
            problem.solvable(subject.as_ref(), Prop::all([more, details]))
        } else {
            Prop::all([problem.solved_by(subject.as_ref(), &values), more, details])
        };
        Some(Phrase {
            determiner,
            subjects: vec![PaperTerm::Apply(Op::Tuple, values)],
            restrictions: vec![solved],
        })
    }

    /// What follows "there is": "a solution for n".
    pub fn some_solution(&mut self) -> Option<Prop> {
        self.attempt(|p| p.has_solution(None, None))
    }
}
