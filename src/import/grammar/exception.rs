//! Words that take something out of a claim, or out of its hypotheses.
//!
//! "except for n = 2 and 3", "the only such n are 2 and 3", "in place of (c)".

use super::clause::Clause;
use super::parser::SentenceParser;
use super::relation::one_of;
use super::sentence::{Constituent, Cue};

use crate::import::logic::{PaperRelation, PaperTerm, Prop};

impl SentenceParser<'_> {
    /// "The only n < 300 for which C are 2, 3 and 11": for all others, C fails.
    pub fn the_only(&mut self) -> Option<Vec<Constituent>> {
        let start = self.at;
        let (mut phrase, listed) = self.complete_list()?;
        let property = phrase.restrictions.pop()?;
        let clause = |says| self.since(start, says);
        let range = Clause {
            is_noun: true,
            introduces: phrase.names(),
            ..clause(Prop::all(phrase.restrictions.clone()))
        };
        let is_failure = matches!(&property, Prop::Not(inner) if matches!(**inner, Prop::Solved(..)));
        let claim = match is_failure {
            true => vec![Constituent::Clause(clause(property.negated())), Constituent::Except(listed, true)],
            false => vec![Constituent::Clause(clause(Prop::Iff(Box::new(property), Box::new(listed))))],
        };
        Some(
            [
                vec![Constituent::Cue(Cue::For), Constituent::Clause(range), Constituent::Cue(Cue::Then)],
                claim,
            ]
            .concat(),
        )
    }

    /// "in place of (c)", "without assumption (ii)".
    pub fn giving_up(&mut self) -> Option<Constituent> {
        let passive = |p: &mut Self| {
            p.eat("assumption|hypothesis|condition");
            p.item_reference().filter(|_| {
                p.eat("is? replaced_by|replaced_with|weakened_to|relaxed_to|dropped|omitted|removed")
            })
        };
        if let Some(item) = self.attempt(passive) {
            return Some(Constituent::Drop(item));
        }
        self.eat("we|one");
        self.need("but? in_place_of|instead_of|without|except_for|except|drop|dropping|replace|replacing|omit|omitting")?;
        self.eat("the? assumption|hypothesis|condition");
        let item = self.item_reference()?;
        self.eat("by|with");
        Some(Constituent::Drop(item))
    }

    /// What is left of the subject in "all n but 1 are good".
    pub fn exception_before_verb(&mut self) -> Option<Prop> {
        let Constituent::Except(listed, _) = self.exception()? else { return None };
        self.sees("is|are|has|have|admit|admits|satisfy|satisfies|can").then(|| listed.negated())
    }

    /// "except for n = 2 and 3", "unless, possibly, n ≡ 1 (mod 24)", "but 11 and 17".
    pub fn exception(&mut self) -> Option<Constituent> {
        let start = self.at;
        let is_but = self.sees("but");
        self.attempt(|p| {
            p.need("possibly|perhaps").filter(|_| p.sees("except|excepting|save|apart|excluding"))
        });
        let counted = |p: &mut Self| {
            let (_, count) = p
                .need("with")
                .and_then(|_| p.how_many())
                .filter(|(relation, _)| *relation == PaperRelation::Equal)?;
            p.need("exception|exceptions ,|:? namely|viz?")?;
            let variable = p.attempt(|p| p.term().filter(|_| p.sign('='))).or(p.mentions.variable.clone())?;
            one_of(
                &variable,
                &p.terms().filter(|all| all.len() == count && all.iter().all(PaperTerm::is_constant))?,
            )
        };
        if let Some(listed) = self.attempt(counted) {
            return Some(Constituent::Except(listed, true));
        }
        self.need("the_only_exceptions|the_only_exception|the_sole_exception|the_exceptions|with_the_only_exceptions|with_exceptions|except|unless|save|apart_from|aside_from|other_than|excluding|but|with_the_exception|with_the_exceptions|with_the_possible_exception|with_the_possible_exceptions|with_the_sole_exception|with_the_single_exception|with_one_exception|outside")?;
        while self.eat(",|:|possibly|perhaps|maybe|at_most|only|for|when|if|at|of|in|where|being|are|is") {}
        let is_sure = !self.tokens[start..self.at]
            .iter()
            .any(|token| token.is_word("possibly perhaps maybe most possible unless"));
        let variable = self.mentions.variable.clone().or(self
            .notation
            .problem
            .as_ref()
            .map(|problem| problem.denominator.clone()));
        let listed = |p: &mut Self| {
            let variable = variable.clone()?;
            p.eat("those|the_ones|the");
            p.attempt(|p| p.need("numbers|integers").filter(|_| p.sees("of|that|which|congruent")));
            p.eat("that_are|which_are");
            let classes = p.attempt(|p| {
                p.complement(std::slice::from_ref(&variable)).or_else(|| {
                    p.need("residue? class|classes|residues of?")
                        .and_then(|_| p.complement(std::slice::from_ref(&variable)))
                })
            });
            classes.filter(|prop| !prop.is_about_unit_fractions()).or_else(|| {
                p.attempt(|p| {
                    p.count().filter(|_| p.next_is(|next| next.word().is_some() && !next.is_word("and or")))
                });
                p.eat("values|numbers|integers|primes|cases");
                one_of(&variable, &p.listed_values(&variable)?)
            })
        };
        let said = |p: &mut Self| {
            let clauses = p.run(Some(&[]))?;
            let are_values = clauses.len() > 1
                && clauses.iter().all(|clause| clause.says.names() == clauses[0].says.names());
            let props = clauses.into_iter().map(Clause::into_prop);
            Some(if are_values { Prop::any(props) } else { Prop::all(props) })
        };
        let prop = self.attempt(listed).or_else(|| if is_but { None } else { said(self) })?;
        Some(Constituent::Except(prop, is_sure))
    }
}
