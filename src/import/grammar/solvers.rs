//! Numbers that are said to be a solution, or to have one.
//!
//! "x, y and z solve (1)", "(k, n, n) is a witness for n", "4/n is a sum of two unit fractions".

use super::notation::UnitEquation;
use super::parser::SentenceParser;
use super::solution::{MAX_TERMS, SubjectEquation, unknowns};
use crate::import::document::RELATIONS;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

/// That the shortest sum of unit fractions for the fraction has so many terms.
pub fn length(fraction: &PaperTerm, relation: PaperRelation, count: usize) -> Option<Prop> {
    let of = |count| {
        UnitEquation { unknowns: unknowns(count), ..UnitEquation::classical(1) }
            .solvable(Some(fraction), Prop::And(Vec::new()))
    };
    (2..=9).contains(&count).then(|| match relation {
        PaperRelation::AtMost => of(count),
        PaperRelation::AtLeast => of(count - 1).negated(),
        _ => Prop::all([of(count - 1).negated(), of(count)]),
    })
}

impl SentenceParser<'_> {
    /// That these subjects are a solution. If they are not one value for each unknown, they lead to one.
    pub fn as_solution(
        &mut self,
        subjects: &[PaperTerm],
        problem: &UnitEquation,
        subject: Option<&PaperTerm>,
    ) -> Prop {
        let values: Vec<PaperTerm> = subjects.iter().flat_map(PaperTerm::entries).collect();
        let are_parameters = subjects.len() > 1
            && values.iter().all(|v| v.name().is_some())
            && values.contains(&problem.denominator)
            && !problem.unknown_terms().iter().any(|u| values.contains(u))
            && self.tokens[..self.at].iter().any(|t| t.is_word("gives give yields yield"));
        if values.len() == problem.unknowns.len() && !are_parameters {
            self.mentions.denominators = values.clone();
            return problem.solved_by(subject, &values);
        }
        self.mentions.denominators = problem.unknown_terms();
        // A parameter that is mentioned here brings along the unknowns that depend on it.
        let mentioned = values.iter().filter(|v| {
            v.name().is_some()
                && **v != problem.denominator
                && Some(*v) != subject
                && !problem.unknown_terms().contains(v)
        });
        problem.solvable(subject, Prop::all(mentioned.map(|v| Prop::equal(v.clone(), v.clone()))))
    }

    /// "a solution of (1) for n", as a complement.
    pub fn one_solution(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        self.eat("the denominators of");
        self.eat("a|an|the|one|another");
        if let [sum] = subjects
            && let Some(all) =
                sum.unit_fractions().filter(|all| all.len() > 1 && all.iter().all(|(minus, _)| !minus))
        {
            return self
                .one_solution(&all.into_iter().map(|(_, denominator)| denominator).collect::<Vec<_>>());
        }
        let values: Vec<PaperTerm> = subjects.iter().flat_map(PaperTerm::entries).collect();
        let is_one =
            self.last().is_some_and(|last| last.is_word("one")) && self.sees("for|of") && values.len() > 1;
        let more = if is_one { Prop::And(Vec::new()) } else { self.solution_noun(&values)? };
        let (mut problem, mut subject) = (None, None);
        let details = self.solution_details(&mut problem, &mut subject, &values);
        let of_fraction = subject
            .as_ref()
            .filter(|s| s.fraction().is_some())
            .map(|_| UnitEquation { unknowns: unknowns(values.len()), ..UnitEquation::classical(1) });
        let problem =
            problem.or(of_fraction.filter(|_| values.len() > 1)).or_else(|| self.current_problem())?;
        Some(Prop::all([self.as_solution(subjects, &problem, subject.as_ref()), more, details]))
    }

    pub fn is_solution(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let start = self.at;
        let of_each = |p: &mut Self| {
            let each = subjects.iter().map(|subject| {
                p.at = start;
                p.is_solution(std::slice::from_ref(subject))
            });
            each.collect::<Option<Vec<_>>>().map(Prop::all)
        };
        if subjects.len() > 1
            && let Some(prop) = self.attempt(of_each)
        {
            return Some(prop);
        }
        if let [subject] = subjects
            && subject.parts(Op::Tuple).is_none()
            && subject.unit_fractions().is_none_or(|all| all.len() < 2)
        {
            let printed = |p: &mut Self| {
                p.need(
                    "written|expressed|represented|decomposed|split|expanded \
                    as_follows|thus|in_the_following_manner|in_the_following_way|\
                    in_the_following_form :?",
                )?;
                p.relation().map(|related| related.prop).filter(|prop| prop.is_about_unit_fractions())
            };
            if let Some(prop) = self.attempt(printed) {
                return Some(prop);
            }
            let is_written = self.eat(
                "expressible|representable|written|writable|expressed|\
                represented|decomposed|decomposable|split|expanded|broken as|into|in_the_form",
            );
            if let Some(prop) = self.attempt(|p| {
                p.sum_of_units(subject).filter(|_| is_written || p.tokens[start].word().is_some())
            }) {
                return Some(prop);
            }
            if self.notation.adjectives.iter().any(|(words, _)| self.sees(&words.join(" "))) {
                return None;
            }
            if self.last().is_some_and(|last| last.is_word("are never not"))
                && self.eat("exceptions|counterexamples")
            {
                return Some(
                    self.current_problem()?.solvable(Some(subject), Prop::And(Vec::new())).negated(),
                );
            }
            let is_true = self.choose(&[
                ("solvable|soluble|representable|decomposable", true),
                ("unsolvable|insoluble|an_exception|a_counterexample", false),
                ("exceptional", false),
            ])?;
            let problem = self.current_problem()?;
            let prop = self.solvable(&problem, Some(subject));
            return Some(if is_true { prop } else { prop.negated() });
        }
        self.one_solution(subjects)
    }

    /// The verbs that are about solutions.
    pub fn solves(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        if self.eat(
            "solves|solve|solving|satisfies|satisfy|satisfying|verify|\
            verifies|verifying|fulfil|fulfill|fulfils|fulfills",
        ) {
            let equation = if self.eat("it") {
                self.current_problem().map(SubjectEquation::Problem)
            } else {
                self.some_equation()
            };
            let SubjectEquation::Problem(problem) = equation? else { return None };
            let (mut stated, mut subject) = (None, None);
            let values: Vec<PaperTerm> = subjects.iter().flat_map(PaperTerm::entries).collect();
            let more = self.solution_details(&mut stated, &mut subject, &values);
            let subject = subject.or(values
                .first()
                .filter(|only| values.len() == 1 && !problem.unknown_terms().contains(only))
                .cloned());
            let is_printed = self.last().is_some_and(|last| last.in_math || last.is_operand())
                && values.iter().any(|v| problem.unknown_terms().contains(v));
            let subject = subject.or(is_printed.then(|| problem.denominator.clone()));
            return Some(Prop::all([self.as_solution(subjects, &problem, subject.as_ref()), more]));
        }
        if self.eat(
            "gives|give|yields|yield|provides|provide|produces|produce|\
            furnishes|furnish|forms|form|constitutes|constitute|defines|define|makes_up|make_up|\
            leads_to|lead_to|determines|determine rise_to|us?",
        ) {
            return self.one_solution(subjects);
        }
        if !self.last().is_some_and(|last| last.is_word("this") && self.sees("work"))
            && self.eat("works|work|does_the_job|do_the_job|does_the_trick|does_it|did_it|will_do|do_it")
        {
            let (mut problem, mut subject) = (None, None);
            self.solution_details(&mut problem, &mut subject, &[]);
            let problem = problem.or_else(|| self.current_problem())?;
            return Some(self.as_solution(subjects, &problem, subject.as_ref()));
        }
        let completes = |p: &mut Self| {
            p.need("complete|completes")?;
            p.attempt(|p| p.need("it").or_else(|| p.name().map(drop)).and_then(|_| p.need("to")));
            p.need("the|a solution|triple|decomposition")
        };
        if self.attempt(completes).is_some() {
            let problem = self.current_problem()?;
            return Some(problem.solved_by(None, &problem.unknown_terms()));
        }
        if self.eat("turns|turn|makes|make") {
            let Some(SubjectEquation::Problem(problem)) = self.equation_reference() else {
                return self.one_solution(subjects);
            };
            self.need("into_an_identity|an_identity|true|hold")?;
            return Some(self.as_solution(subjects, &problem, None));
        }
        if self.eat("extends|extend|be_extended|be_completed to") {
            return self.one_solution(subjects);
        }
        if self.eat("requires|needs") {
            return self.shortest(subjects.first().filter(|subject| subject.fraction().is_some())?);
        }
        if self.eat("splits|decomposes|breaks|expands explicitly|up? into|as") {
            return self.sum_of_units(subjects.first()?);
        }
        self.need("has|have|admits|admit|possesses|possess")?;
        let start = self.at;
        let each = subjects.iter().map(|subject| {
            self.at = start;
            self.has_solution(None, Some(subject))
        });
        each.collect::<Option<Vec<_>>>().map(Prop::all)
    }

    /// "An expansion of 4/n is 1/k + 1/(kn)."
    pub fn named_expansion(&mut self) -> Option<Prop> {
        self.need("a|an|the|one")?;
        self.solution_noun(&[]).filter(|more| *more == Prop::And(Vec::new()))?;
        let fraction =
            self.need("of|for").and_then(|_| self.term()).filter(|term| term.fraction().is_some())?;
        let sum = self
            .need("is given_by?")
            .and_then(|_| self.term())
            .filter(|_| !self.next_is(|next| next.is_any(RELATIONS)))?;
        let all = Prop::equal(fraction.clone(), sum)
            .unit_sum()
            .filter(|sum| sum.terms.iter().all(|(minus, _)| !minus))?
            .denominators();
        Some(Prop::decomposition(fraction, &all))
    }

    /// After "requires": "four unit fractions", "at least three terms".
    fn shortest(&mut self, fraction: &PaperTerm) -> Option<Prop> {
        let is_more = self.eat("more than");
        let (relation, count) = self.how_many().filter(|(_, count)| (2..=8).contains(count))?;
        self.need("unit_fractions|terms|summands")?;
        if is_more {
            length(fraction, PaperRelation::AtLeast, count + 1)
        } else {
            length(fraction, relation, count)
        }
    }

    /// "a sum of three distinct unit fractions": their number, and whether they are distinct, and odd.
    pub fn unit_fractions(&mut self) -> Option<(Option<usize>, bool, bool)> {
        if self.eat("an egyptian fraction of_length|with") {
            let count = self.count().filter(|count| (1..=MAX_TERMS).contains(count) && self.eat("terms?"))?;
            return Some((Some(count), false, false));
        }
        self.eat("a|the? sum|sums of");
        let at_most = self.eat("at most");
        self.eat("exactly|just|only");
        let count = self.count().filter(|count| (1..=MAX_TERMS).contains(count));
        let (mut distinct, mut odd) = (false, false);
        let mut adjectives = |p: &mut Self| {
            while let Some(kind) = p.choose(&[
                ("(? not necessarily distinct )?", ' '),
                ("pairwise? distinct|different", 'd'),
                ("odd", 'o'),
                ("positive", ' '),
            ]) {
                (distinct, odd) = (distinct || kind == 'd', odd || kind == 'o');
            }
        };
        adjectives(self);
        // "A sum of two unit fractions is also a sum of three."
        let is_elided =
            count.is_some() && self.is_done() && self.tokens.iter().any(|token| token.is_word("fractions"));
        (is_elided
            || self.eat(
                "unit_fractions|unit_fraction|egyptian_fractions|\
            reciprocals_of_positive_integers|reciprocals",
            ))
        .then_some(())?;
        self.attempt(|p| {
            p.need("with")?;
            adjectives(p);
            p.need("integer? denominators").filter(|_| !p.would(Self::term))
        });
        // A shorter sum can be padded, but not with odd denominators.
        (!(at_most && (odd || distinct))).then_some((count, distinct, odd))
    }

    /// After "a sum of", for a fraction that is the subject.
    pub fn sum_of_units(&mut self, fraction: &PaperTerm) -> Option<Prop> {
        fraction.fraction()?;
        if let Some(sum) = self.attempt(|p| {
            p.term().filter(|sum| sum.unit_fractions().is_some() && !p.next_is(|next| next.is_any(RELATIONS)))
        }) {
            let equation = Prop::equal(fraction.clone(), sum);
            return Some(match self.equation(equation) {
                SubjectEquation::Problem(problem)
                    if !problem.unknowns.iter().all(|name| self.known.contains(name)) =>
                {
                    self.solvable(&problem, Some(fraction))
                }
                SubjectEquation::Problem(problem) => {
                    problem.solved_by(Some(fraction), &problem.unknown_terms())
                }
                SubjectEquation::Other(prop) => prop,
            });
        }
        let (count, distinct, odd) = self.unit_fractions()?;
        let listed = |p: &mut Self| {
            p.need(",? with|having|whose the? denominators are?")
                .and_then(|_| p.bare_terms())
                .filter(|all| Some(all.len()) == count)
        };
        if let Some(all) = self.attempt(listed).filter(|_| !odd) {
            self.mentions.denominators = all.clone();
            return Some(Prop::all(
                [Prop::decomposition(fraction.clone(), &all)]
                    .into_iter()
                    .chain(distinct.then(|| Prop::distinct(&all))),
            ));
        }
        let stated = self.notation.problem.as_ref().filter(|stated| Some(stated.unknowns.len()) == count);
        let names = stated.map_or(unknowns(count?), |stated| stated.unknowns.clone());
        let problem = UnitEquation { unknowns: names, distinct, ..UnitEquation::classical(1) };
        self.mentions.denominators = problem.unknown_terms();
        let parity =
            Prop::all(problem.unknown_terms().into_iter().filter(|_| odd).map(|d| Prop::Is(d, "odd")));
        Some(problem.solvable(Some(fraction), parity))
    }
}
