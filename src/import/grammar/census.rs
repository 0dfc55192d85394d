//! Clauses that say which numbers have a property, or how many: the least, all of them, none.
//!
//! "The least prime p ≡ 1 (mod 24) is 73" claims that 73 is such a prime, and that no smaller number is.

use super::clause::Clause;
use super::notation::UnitEquation;
use super::noun::{Determiner, Phrase};
use super::parser::SentenceParser;
use super::relation::one_of;
use super::solution::unknowns;
use crate::import::document::RELATIONS;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop, bounds};

const FAILURES: &str = "counterexample|counterexamples|exception|exceptions|failure|failures";

/// Whether it leaves the name finitely many positive values.
fn is_bound(fact: &Prop, name: &String) -> bool {
    bounds(fact, name).1.is_some() || matches!(fact, Prop::Divides(d, _) if d.name() == Some(name))
}

impl SentenceParser<'_> {
    pub fn census(&mut self) -> Option<Clause> {
        let readers = [
            Self::no_failure,
            Self::all_solved,
            Self::terms_suffice,
            Self::least,
            Self::counted,
            Self::listed_solutions,
        ];
        readers.into_iter().find_map(|read| self.attempt(read)).map(Clause::new)
    }

    /// "A counterexample to the conjecture", as the noun of these subjects.
    pub fn failure_noun(&mut self) -> Option<()> {
        self.need(FAILURES)?;
        self.attempt(|p| p.need("to").and_then(|_| p.equation_reference()));
        Some(())
    }

    /// "There is no counterexample", "no failures occurred", "we found no exception".
    fn no_failure(&mut self) -> Option<Prop> {
        let has_verb = self.eat("there is|are|was|were|exists|exist")
            || self.eat("we|i? found|find|finds|encountered|met|reported|revealed|produced|turned_up");
        let is_denied = self.eat(
            "we|i? never_found|never_met|never_hit|never_saw|did_not_find|\
            didn't_find|have_not_found a_single|any|an|a",
        );
        (is_denied || self.eat("no|not_a_single")).then_some(())?;
        self.failure_noun()?;
        (has_verb
            || is_denied
            || self.eat("exists|exist|occurs|occur|occurred|arose|was_found|were_found|turned_up"))
        .then_some(())?;
        self.eat("at all");
        Some(self.current_problem()?.solvable(None, Prop::And(Vec::new())))
    }

    /// "A solution was found", "we found a solution".
    fn all_solved(&mut self) -> Option<Prop> {
        let is_active = self.eat("we|i? found|finds|produced|produces|returned|returns");
        if let Some(found) = self.attempt(|p| p.some_member().filter(|_| is_active)) {
            return Some(found);
        }
        self.need("a_solution|solutions|a_decomposition|decompositions|a_representation")?;
        (is_active || self.eat("was|were|is|has_been|have_been|can_be always? found")).then_some(())?;
        (self.eat(
            "in_every_case|in_each_case|in_all_cases|every_time|each_time|\
            for_each_of_them|for_every_one_of_them|for_all_of_them|for_each_one",
        ) || self.sees("for every|each|all"))
        .then_some(())?;
        Some(self.current_problem()?.solvable(None, Prop::And(Vec::new())))
    }

    /// "Two unit fractions suffice", "no sum of three unit fractions equals 8/11".
    fn terms_suffice(&mut self) -> Option<Prop> {
        let is_none = self.eat("no sum_of?");
        let count = self.count().filter(|count| (2..=8).contains(count))?;
        self.need("terms|unit_fractions|summands already?")?;
        let is_denied = is_none != self.auxiliaries();
        let fraction = |p: &mut Self| p.term().filter(|term| term.fraction().is_some());
        let subject = match self.eat("suffice|are_enough|be_enough") {
            true => self.attempt(|p| p.need("for|to_write|to_represent").and_then(|_| fraction(p))),
            false => Some(
                self.need("add_up_to|sum_to|equals|equal|is_equal_to")
                    .filter(|_| is_none)
                    .and_then(|_| fraction(self))?,
            ),
        };
        let problem = if subject.is_some() { UnitEquation::classical(1) } else { self.current_problem()? };
        let prop = UnitEquation { unknowns: unknowns(count), ..problem }
            .solvable(subject.as_ref(), Prop::And(Vec::new()));
        Some(if is_denied { prop.negated() } else { prop })
    }

    fn least(&mut self) -> Option<Prop> {
        let before = self.attempt(|p| p.labelled_term().filter(|value| value.is_constant() && p.eat("is")));
        self.need("the least|smallest|first")?;
        let Phrase { subjects, mut restrictions, .. } = self.noun_phrase(false)?;
        let [PaperTerm::Name(name)] = &subjects[..] else { return None };
        let value = match before {
            Some(value) => value,
            None => {
                self.need("is")?;
                self.attempt(|p| p.name().filter(|again| again == name && p.sign('=')));
                self.term().filter(PaperTerm::is_constant)?
            }
        };
        let holds = Prop::all(restrictions.clone()).substitute(&[(name.clone(), value.clone())]);
        let property = restrictions.pop()?;
        restrictions.push(Prop::Compare(name.into(), PaperRelation::Less, value));
        Some(Prop::all([
            holds,
            Prop::for_all(vec![name.clone()], Prop::all(restrictions), property.negated()),
        ]))
    }

    /// "exactly", "at least" or "at most", and a number.
    pub fn how_many(&mut self) -> Option<(PaperRelation, usize)> {
        let relations = [
            ("exactly|precisely|just|only", PaperRelation::Equal),
            ("at least", PaperRelation::AtLeast),
            ("at most", PaperRelation::AtMost),
        ];
        Some((self.choose(&relations).unwrap_or(PaperRelation::Equal), self.count()?))
    }

    /// "There are exactly 3 primes p < 200 with p ≡ 1 (mod 24)", "the number of divisors of 12 is 6".
    fn counted(&mut self) -> Option<Prop> {
        let before = self.attempt(|p| p.need("there is|are").and_then(|_| p.how_many()));
        (before.is_some() || self.eat("the number of")).then_some(())?;
        let phrase = self.noun_phrase(true)?;
        let (relation, count) = before.or_else(|| self.need("is|equals").and_then(|_| self.how_many()))?;
        let [PaperTerm::Name(name)] = &phrase.subjects[..] else { return None };
        let facts = Prop::all(phrase.restrictions).conjuncts();
        let is_finite =
            facts.iter().any(|fact| is_bound(fact, name)) && !facts.iter().any(Prop::is_about_unit_fractions);
        is_finite.then(|| Prop::Counted(vec![name.clone()], Box::new(Prop::all(facts)), relation, count))
    }

    /// Tuples of so many entries: "(x, y, z) = (2, 4, 20) and (2, 5, 10)".
    pub fn tuples(&mut self, unknowns: &[PaperTerm]) -> Option<Vec<Vec<PaperTerm>>> {
        self.attempt(|p| p.term().filter(|left| left.entries() == unknowns && p.sign('=')));
        let tuples: Vec<Vec<PaperTerm>> = self.bare_terms()?.iter().map(PaperTerm::entries).collect();
        tuples.iter().all(|tuple| tuple.len() == unknowns.len()).then_some(tuples)
    }

    /// "The solutions for n = 5 are (2, 4, 20) and (2, 5, 10)": each is one, and there is no other.
    fn listed_solutions(&mut self) -> Option<Prop> {
        self.need("the")?;
        let is_only = self.eat("only|unique");
        self.attempt(Self::count);
        let (mut problem, mut subject) = (self.current_problem(), None);
        let unknowns = problem.as_ref()?.unknown_terms();
        let mut more = vec![self.solution_noun(&unknowns)?];
        more.push(self.solution_details(&mut problem, &mut subject, &unknowns));
        let problem =
            problem.filter(|problem| !problem.distinct && Prop::all(more) == Prop::And(Vec::new()))?;
        self.in_order(&unknowns);
        let value = |p: &mut Self| {
            p.need("for")?;
            p.name().filter(|_| p.sign('=')).and_then(|_| p.term())
        };
        let subject = subject.or_else(|| self.attempt(value));
        self.in_order(&unknowns);
        let is_plural = self.choose(&[("is", false), ("are", true)])?;
        self.eat("exactly|precisely|just");
        self.eat("given_by|:");
        let mut tuples = self.tuples(&unknowns).filter(|_| is_only || is_plural)?;
        let each = tuples.iter().map(|tuple| problem.solved_by(subject.as_ref(), tuple)).collect::<Vec<_>>();
        tuples.iter_mut().for_each(|tuple| tuple.sort_by_key(PaperTerm::value));
        let different = (0..tuples.len()).filter(|&i| !tuples[..i].contains(&tuples[i])).count();
        self.guess("The solutions that are listed are taken to be all, up to their order.");
        let count = problem.number_of_solutions(subject.as_ref())?;
        Some(Prop::all(each.into_iter().chain([Prop::equal(count, (different as i64).into())])))
    }

    /// "2 and 3", "n = 2, 3", "n = 2 and n = 3", "{2, 3}".
    pub fn listed_values(&mut self, subject: &PaperTerm) -> Option<Vec<PaperTerm>> {
        let value = |p: &mut Self| {
            p.attempt(|p| p.term().filter(|name| name == subject && p.sign('=')));
            p.term().filter(|v| {
                v.is_constant() && v.parts(Op::Tuple).is_none() && !p.next_is(|next| next.is_any(RELATIONS))
            })
        };
        self.attempt(|p| p.term().filter(|name| name == subject && p.eat("=|∈") && p.sees("⦃")));
        let is_set = self.sign('⦃');
        let mut values = vec![value(self)?];
        values.extend(std::iter::from_fn(|| self.attempt(|p| p.separator().and_then(|_| value(p)))));
        (!self.sees(",? …") && (!is_set || self.sign('⦄'))).then_some(values)
    }

    /// "with x ≤ y ≤ z", "up to order".
    pub fn in_order(&mut self, values: &[PaperTerm]) -> bool {
        let ordered = Prop::ascending(values, PaperRelation::AtMost);
        let printed = |p: &mut Self| {
            p.need("with|satisfying|such_that")
                .and_then(|_| p.relation())
                .filter(|found| found.prop == ordered)
        };
        self.eat(",? up to order|permutation|permutations|symmetry|reordering")
            || self.attempt(printed).is_some()
    }

    /// "ones for which C" and "exceptions below 100", where the variable goes without saying.
    fn listed_noun(&mut self) -> Option<Phrase> {
        let is_failure = self.attempt(Self::failure_noun).is_some();
        (is_failure || self.eat("ones|one|values|value|cases|case")).then_some(())?;
        (!self.next_is(|next| next.is_operand() || next.is_word("of"))).then_some(())?;
        let problem = self.current_problem()?;
        let subjects = vec![self.mentions.variable.clone().unwrap_or(problem.denominator.clone())];
        let mut restrictions = self.modifiers(&subjects, false);
        // Without a range of its own, "the exceptions are" belongs to the claim before it.
        (!restrictions.is_empty()).then_some(())?;
        restrictions
            .extend(is_failure.then(|| problem.solvable(subjects.first(), Prop::And(Vec::new())).negated()));
        Some(Phrase { determiner: Determiner::The, subjects, restrictions })
    }

    /// "The set of n < 300 for which C is {2, 3}", "the only exceptions are 2 and 3": the phrase, and that its
    /// subject is one of the values.
    pub fn complete_list(&mut self) -> Option<(Phrase, Prop)> {
        self.need("the")?;
        let (is_whole, is_start) = (self.eat("only|set_of_all|set_of"), self.eat("first few?"));
        let mut phrase = self
            .attempt(Self::listed_noun)
            .or_else(|| {
                self.attempt(|p| {
                    p.noun_phrase(true).filter(|phrase| phrase.subjects.len() == 1 && p.sees("is|are"))
                })
            })
            .or_else(|| self.noun_phrase(false))?;
        let [subject @ PaperTerm::Name(name)] = &phrase.subjects.clone()[..] else { return None };
        let is_bounded =
            Prop::all(phrase.restrictions.clone()).conjuncts().iter().any(|fact| is_bound(fact, name));
        (is_whole || ((is_start || is_bounded) && self.sees("are"))).then_some(())?;
        self.need("is|are|equals|consists_of exactly|precisely?")?;
        let values = self.listed_values(subject)?;
        let listed = one_of(subject, &values)?;
        // The last restriction is the property that the list is about.
        let bound = values
            .last()
            .filter(|_| is_start)
            .map(|last| Prop::Compare(subject.clone(), PaperRelation::AtMost, last.clone()));
        let (mut ranges, others): (Vec<_>, Vec<_>) = Prop::all(phrase.restrictions)
            .conjuncts()
            .into_iter()
            .partition(|fact| fact.range_of().is_some());
        ranges.extend(bound);
        if ranges.iter().all(|fact| bounds(fact, name).0.is_none())
            && !others.iter().any(Prop::is_about_unit_fractions)
        {
            self.guess("The numbers that are listed are taken to be all from 1 on.");
            ranges.push(Prop::Compare(subject.clone(), PaperRelation::AtLeast, 1.into()));
        }
        let (failures, others): (Vec<_>, Vec<_>) =
            others.into_iter().partition(Prop::is_about_unit_fractions);
        phrase.restrictions = match failures.is_empty() {
            true => [ranges, vec![Prop::all(others)]].concat(),
            false => [ranges, others, vec![Prop::all(failures)]].concat(),
        };
        Some((phrase, listed))
    }
}
