//! An equation as the subject of a sentence, printed or referred to.
//!
//! "(1) is soluble", "the conjecture holds", "4/n = 1/a + 1/b has no solution".

use super::clause::IFF;
use super::clause::conjunction;
use super::lexicon::{self};
use super::link::ENSURES;
use super::notation::UnitEquation;
use super::parser::SentenceParser;
use super::solution::SubjectEquation;
use crate::import::document::{Referent, TextKind};
use crate::import::logic::{Op, PaperTerm, Prop};

impl SentenceParser<'_> {
    /// "equation (1)", "the Erdős–Straus equation", "the conjecture", "the congruence (2)".
    pub fn equation_reference(&mut self) -> Option<SubjectEquation> {
        self.attempt(|p| {
            if p.sees("it is|has also? solvable|soluble|a_solution|one")
                && p.tokens[..p.at]
                    .iter()
                    .any(|token| token.is_word("equation") || matches!(token.kind, TextKind::Reference(_)))
            {
                p.at += 1;
                return p.current_problem().map(SubjectEquation::Problem);
            }
            if let Some(problem) = p.attempt(Self::lettered_equation) {
                return Some(SubjectEquation::Problem(problem));
            }
            p.eat("the|our|this");
            let mut numerator = None;
            while let Some(word) = p.take(|t| {
                t.word().filter(|w| {
                    w.starts_with("Erd")
                        || w.starts_with("Sierpi")
                        || t.is_word(
                            "Straus diophantine main generalized generalised original basic \
                above Egyptian fraction unit",
                        )
                })
            }) {
                numerator = numerator
                    .or(word.starts_with("Erd").then_some(4))
                    .or(word.starts_with("Sierpi").then_some(5));
            }
            let is_named = p.eat("equation|equations|eq|eqn|conjecture|problem|puzzle");
            let has_noun = is_named
                || p.eat(
                    "identity|identities|formula|formulas|formulae|congruence|\
                congruences|condition|conditions|relation|relations|decomposition|system|\
                inequality",
                );
            let target =
                p.take(|token| if let TextKind::Reference(name) = &token.kind { Some(name) } else { None });
            let prop = match target.map(|name| p.document.target(name)) {
                Some(Some(Referent::Equation(index))) => {
                    let document = p.document;
                    p.elsewhere(&document.equations[index].tokens, |p| p.displayed())?
                }
                Some(_) => return None,
                None => match has_noun.then(|| p.attempt(|p| p.relation())).flatten() {
                    Some(related) => related.prop,
                    None if is_named => {
                        let stated = p.current_problem();
                        return stated
                            .or(numerator.map(UnitEquation::classical))
                            .map(SubjectEquation::Problem);
                    }
                    None => return None,
                },
            };
            Some(p.equation(prop))
        })
    }

    /// "ESC", or "(E_{2k})" and "E(5, n)" before words about solutions.
    fn lettered_equation(&mut self) -> Option<UnitEquation> {
        if self.eat("the? ESC") {
            return self.current_problem().filter(|problem| problem.numerator == 4.into() && !self.sees("("));
        }
        self.eat("the? equation");
        let is_bracketed = self.sign('(');
        let (symbol, arguments) = self.symbol().filter(|_| !is_bracketed || self.sign(')'))?;
        let is_solved = self.sees("is also|always|not? solvable|soluble|unsolvable|insoluble")
            || self.sees("has|admits|possesses a|no|the|at_least_one solution");
        let is_function =
            self.notation.functions.contains_key(&symbol) || self.notation.assertions.contains_key(&symbol);
        (is_solved
            && !is_function
            && symbol.starts_with(char::is_uppercase)
            && (is_bracketed || self.last()?.is(')')))
        .then_some(())?;
        let problem = self.current_problem()?;
        self.guess("A capital letter that is said to have a solution is taken to name the paper's equation.");
        let is_general = !problem.numerator.is_constant();
        match &arguments[..] {
            [r, a] if is_general => {
                Some(UnitEquation { numerator: r.clone(), denominator: a.clone(), ..problem })
            }
            [a] if !is_general && *a != problem.numerator => {
                Some(UnitEquation { denominator: a.clone(), ..problem })
            }
            _ => None,
        }
    }

    /// The content of a display. That of a problem may have ranges after it.
    pub fn displayed(&mut self) -> Option<Prop> {
        let first =
            self.attempt(|p| p.relation().filter(|related| UnitEquation::of(&related.prop).is_some()));
        if let Some(related) = first {
            self.at = self.tokens.len();
            return Some(related.prop);
        }
        self.run(None).map(conjunction)
    }

    pub fn equation(&mut self, prop: Prop) -> SubjectEquation {
        let Some(problem) = UnitEquation::of(&prop) else { return SubjectEquation::Other(prop) };
        let is_same = |stated: &&UnitEquation| {
            stated.numerator == problem.numerator && stated.unknowns == problem.unknowns
        };
        let distinct = self.notation.problem.as_ref().filter(is_same).is_some_and(|stated| stated.distinct);
        self.mentions.denominators = problem.unknown_terms();
        SubjectEquation::Problem(UnitEquation { distinct, ..problem })
    }

    /// A reference to an equation, or the equation itself.
    pub fn some_equation(&mut self) -> Option<SubjectEquation> {
        let printed = |p: &mut Self| {
            p.relation().filter(|related| related.prop.is_about_unit_fractions()).map(|r| p.equation(r.prop))
        };
        self.equation_reference().or_else(|| self.attempt(printed))
    }

    /// A sentence whose subject is an equation.
    pub fn equation_clause(&mut self) -> Option<Prop> {
        let checked = |p: &mut Self| {
            p.need(
                "verified|checked|confirmed|tested|verifies|verify|confirms|\
                confirm|proves|proved|established|establishes|establish the_solvability_of|\
                the_solubility_of|the_truth_of|the_validity_of?",
            )
            .and_then(|_| p.equation_reference())
            .filter(|_| p.sees("for|throughout|in_the_range|up|by|computationally|numerically|,|with|when"))
        };
        let confirmed = |p: &mut Self| {
            p.need("the? solvability|solubility|validity|truth of")
                .and_then(|_| p.equation_reference())
                .filter(|_| p.eat("was|is|has_been confirmed|verified|checked|established"))
        };
        let named = |p: &mut Self| {
            let is_second = p.tokens[..p.at]
                .iter()
                .any(|token| token.is_word("implies imply sufficient guarantees ensures suffices entails"));
            let prop = if p.eat("the existence of") {
                p.some_solution().or_else(|| {
                    let phrase = p.noun_phrase(false).filter(|phrase| !phrase.names().is_empty())?;
                    Some(Prop::exists(phrase.names(), Prop::all(phrase.restrictions)))
                })?
            } else {
                p.need("the? solvability|solubility")?;
                let problem = p.current_problem()?;
                p.solvable(&problem, None)
            };
            (is_second || p.sees("implies") || p.sees(ENSURES) || p.sees(IFF)).then_some(prop)
        };
        if let Some(prop) = self.attempt(Self::exact_divisions).or_else(|| self.attempt(named)) {
            return Some(prop);
        }
        if let Some(equation) = self.attempt(checked).or_else(|| self.attempt(confirmed)) {
            return Some(equation.holds());
        }
        let is_governed = self
            .would(|p| p.equation_reference().filter(|_| p.sees("is_equivalent_to|⇔|iff|implies")))
            || self.last().is_none_or(|last| {
                last.is_word(
                    "then and gives yields obtain get have suppose assume that with if satisfying whenever",
                )
            });
        let is_reference = self.would(|p| p.equation_reference())
            && (is_governed
                || self.sees("the? equation") && self.tokens[self.at..].iter().take(4).any(|t| t.in_math));
        let equation = self.some_equation()?;
        let said = self.attempt(|p| {
            let mut equation = equation.clone();
            if let SubjectEquation::Problem(problem) = &mut equation
                && let Some(value) = p.attempt(|p| {
                    p.need("with|for")
                        .and_then(|_| p.term())
                        .filter(|name| *name == problem.denominator && p.sign('='))
                        .and_then(|_| p.term())
                })
            {
                problem.denominator = value;
            }
            let is_denied = p.auxiliaries();
            let prop = p.equation_verb(equation)?;
            Some(if is_denied { prop.negated() } else { prop })
        });
        let is_printed = self.last().is_some_and(|last| last.word().is_none());
        let in_integers = |p: &mut Self| match &equation {
            SubjectEquation::Problem(problem) if p.sees("in") => {
                Some(p.solvable(problem, None)).filter(|_| !p.sees("in"))
            }
            _ => None,
        };
        match said.or_else(|| self.attempt(in_integers)) {
            Some(prop) => Some(prop),
            // A reference that stands alone is a clause only in a list of hypotheses or conclusions.
            None if is_reference && is_printed && !self.next_is(lexicon::is_free) => match equation {
                SubjectEquation::Problem(problem) if self.last().is_some_and(|last| last.in_math) => {
                    Some(Prop::equal(
                        problem.numerator.clone().join(Op::Over, problem.denominator.clone()),
                        PaperTerm::sum_of_reciprocals(&problem.unknown_terms()),
                    ))
                }
                other => Some(other.holds()),
            },
            None => None,
        }
    }

    pub fn equation_verb(&mut self, equation: SubjectEquation) -> Option<Prop> {
        let holds = "holds_true|holds_identically|holds|hold|is_true|are_true|\
            is_satisfied|are_satisfied|be_satisfied|is_valid|is_an_identity|becomes_an_identity|\
            is_fulfilled|takes_place|comes_out_right|works|checks_out|is_correct|is_verified|\
            has_been_verified|was_verified|is_solved";
        if self.eat("fails|is_false") {
            return Some(equation.holds().negated())
                .filter(|_| self.sees("for|when|if|at|exactly|precisely|only"));
        }
        let SubjectEquation::Problem(problem) = equation else {
            let SubjectEquation::Other(prop) = equation else { return None };
            if self.eat(holds)
                || self
                    .attempt(|p| {
                        p.need("is|gives|yields|defines a|an")
                            .and_then(|_| p.solution_noun(&[]))
                            .map(|_| p.solution_details(&mut None, &mut None, &[]))
                    })
                    .is_some()
            {
                // Equations for the unknowns are a solution, and an equation of unit fractions is a decomposition.
                let defines = prop.clone().conjuncts().iter().all(|part| part.definition().is_some());
                let is_solution = defines
                    && self.last().is_some_and(|last| !last.is_word("hold holds true satisfied valid"));
                let is_named =
                    !self.last().is_some_and(|last| last.is_word("holds identity identically true valid"));
                let terms = self.notation.problem.as_ref().map(|problem| problem.unknowns.len());
                let is_full = |sum: &Prop| is_named && sum.unit_sum().map(|sum| sum.terms.len()) == terms;
                let prop = prop.with_unit_terms().filter(is_full).unwrap_or(prop);
                let whole = prop.unit_sum().filter(|_| is_named);
                let integers = whole.map(|sum| Prop::each(&sum.denominators(), |d| Prop::integer_from(d, 1)));
                let solved = if is_solution {
                    Some(SubjectEquation::Problem(self.current_problem()?).holds())
                } else {
                    None
                };
                return Some(Prop::all([prop].into_iter().chain(integers).chain(solved)));
            }
            if let Some(kind) = self.attempt(|p| p.need("is").and_then(|_| p.unit_fractions())) {
                let (count, distinct, odd) = kind;
                let prop = prop.with_unit_terms()?;
                let all = prop.unit_sum()?.denominators();
                let more = [
                    distinct.then(|| Prop::distinct(&all)),
                    odd.then(|| Prop::each(&all, |d| Prop::Is(d, "odd"))),
                ];
                let whole = Prop::each(&all, |d| Prop::integer_from(d, 1));
                return count
                    .is_none_or(|count| count == all.len())
                    .then(|| Prop::all([prop, whole].into_iter().chain(more.into_iter().flatten())));
            }
            return self.other_solvable(prop);
        };
        if self.eat("has_been|had_been|was|were now|already|also? verified|checked|confirmed|solved|tested") {
            return Some(self.solvable(&problem, None));
        }
        if self.eat("has|have|admits|admit|possesses") {
            self.adverbs();
            return self.has_solution(Some(problem), None);
        }
        let is_true = self.eat(holds) || {
            (self.eat("is|be|are|remains") || self.sees("solvable|soluble|insoluble|unsolvable"))
                .then_some(())?;
            let is_denied = self.eat("not|never");
            self.adverbs();
            is_denied
                != self.choose(&[
                    ("solvable|soluble|solved|satisfied|true|possible", true),
                    ("insoluble|unsolvable|insolvable|impossible", false),
                ])?
        };
        let is_by = self.eat("by");
        if let Some(sum) =
            self.attempt(|p| p.printed_solution(problem.unknowns.len()).filter(|_| is_by && is_true))
        {
            return Some(sum);
        }
        let values = self.attempt(|p| {
            p.term().filter(|tuple| tuple.entries().len() == problem.unknowns.len() && !p.sees("="))
        });
        let prop = match values {
            Some(tuple) => problem.solved_by(None, &tuple.entries()),
            None => self.solvable(&problem, None),
        };
        Some(if is_true { prop } else { prop.negated() })
    }

    /// An equation that is printed as a solution with so many terms, whose denominators are thus integers.
    pub fn printed_solution(&mut self, terms: usize) -> Option<Prop> {
        let prop = self.relation()?.prop;
        let is_full = |sum: &Prop| sum.unit_sum().is_some_and(|sum| sum.terms.len() == terms);
        let prop = prop.with_unit_terms().filter(is_full).unwrap_or(prop);
        let sum = prop.unit_sum().filter(|sum| sum.unknowns().is_none())?;
        Some(Prop::all([prop, Prop::each(&sum.denominators(), |d| Prop::integer_from(d, 1))]))
    }

    /// "All divisions in (5) are exact", of a display of definitions.
    pub fn exact_divisions(&mut self) -> Option<Prop> {
        self.need("all|both? the? divisions|quotients in|of")?;
        let SubjectEquation::Other(prop) = self.equation_reference()? else { return None };
        self.need("are exact|integers")?;
        let whole = |prop: &Prop| Some(Prop::Is(prop.definition()?.0.into(), "integer"));
        prop.conjuncts().iter().map(whole).collect::<Option<Vec<_>>>().map(Prop::all)
    }

    /// "has a solution in positive integers a and b", for an equation that is no sum of unknown unit fractions.
    pub fn other_solvable(&mut self, prop: Prop) -> Option<Prop> {
        let phrases = [
            ("has|admits a|an? positive? integer? solution|solutions", true),
            ("is solvable|soluble", true),
            ("has|admits no positive? integer? solution|solutions|root|roots", false),
            ("is not_solvable|unsolvable|insoluble", false),
        ];
        let is_true = self.choose(&phrases)?;
        let named = |p: &mut Self| {
            p.need("in|with")
                .and_then(|_| p.noun_phrase(true))
                .filter(|phrase| phrase.names().iter().all(|name| prop.names().contains(name)))
        };
        let (names, ranges) = match self.attempt(named) {
            Some(phrase) => (phrase.names(), phrase.restrictions),
            None => {
                self.eat("in positive_integers|natural_numbers");
                self.guess(
                    "The unknowns of an equation are taken to be its new letters, and positive integers.",
                );
                let (left, right) = (prop.terms().first()?.names(), prop.terms().last()?.names());
                let start = self.tokens[..self.at].iter().rposition(|token| token.is('='))?;
                let start =
                    self.tokens[..start].iter().rposition(|token| token.word().is_some()).unwrap_or(0);
                let names =
                    if right.is_subset(&left) || left == right { &left | &right } else { &right - &left };
                let is_whole = !self.tokens[start..self.at].iter().any(|token| token.is_word("integer"))
                    || self.tokens[start..self.at].iter().any(|token| token.is_word("positive"));
                let names: Vec<String> = names.into_iter().filter(|name| !self.knows(name, start)).collect();
                let is_ranged = self.tokens[self.at..].iter().any(|token| matches!(token.kind, TextKind::Name(letter) if names.iter().any(|name| name.starts_with(letter))));
                (!names.is_empty() && !is_ranged && (is_whole || !is_true)).then_some((names, Vec::new()))?
            }
        };
        let solvable = Prop::exists(names, Prop::all(ranges.into_iter().chain([prop])));
        Some(if is_true { solvable } else { solvable.negated() })
    }
}
