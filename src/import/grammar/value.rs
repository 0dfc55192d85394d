//! Values that are given in words, and the clauses that give one a name.
//!
//! "The integer part of n/4" is `floor(n/4)`, and "denote the quotient by q", after "4 divides n", is `q = n/4`.

use super::parser::SentenceParser;
use crate::import::document::RELATIONS;
use crate::import::logic::{Op, PaperTerm, Prop};

fn call(function: &'static str, arguments: Vec<PaperTerm>) -> PaperTerm {
    PaperTerm::Apply(Op::Call(function), arguments)
}

impl SentenceParser<'_> {
    /// A formula in words. It starts with "the" or "their".
    pub fn worded_term(&mut self) -> Option<PaperTerm> {
        if let Some(scaled) = self.attempt(Self::scaled) {
            return Some(scaled);
        }
        self.sees("the|their").then_some(())?;
        let readers =
            [Self::reciprocals, Self::of_several, Self::of_one, Self::remainder, Self::one_denominator];
        readers.into_iter().find_map(|read| self.attempt(read))
    }

    /// "half of n", "a quarter of n + 1", "twice k".
    fn scaled(&mut self) -> Option<PaperTerm> {
        self.peek()?.word()?;
        if let Some(factor) = self.choose(&[("twice", 2), ("thrice|three_times", 3), ("four times", 4)]) {
            return Some(PaperTerm::from(factor).join(Op::Times, self.term()?));
        }
        self.eat("one|a|an");
        let parts = [
            ("half of?", 2),
            ("third of", 3),
            ("quarter|fourth of", 4),
            ("fifth of", 5),
            ("sixth of", 6),
            ("eighth of", 8),
        ];
        let divisor = self.choose(&parts)?;
        Some(self.term()?.join(Op::Over, divisor.into()))
    }

    /// Formulas of which none starts a relation.
    pub fn bare_terms(&mut self) -> Option<Vec<PaperTerm>> {
        let bare = |p: &mut Self| p.term().filter(|_| !p.next_is(|next| next.is_any(RELATIONS)));
        let mut terms = vec![self.attempt(bare)?];
        while let Some(next) = self.attempt(|p| p.separator().and_then(|_| bare(p))) {
            terms.push(next);
            if self.tokens[..self.at].iter().rev().find_map(|token| token.word()) == Some("and") {
                break;
            }
        }
        Some(terms)
    }

    fn reciprocals(&mut self) -> Option<PaperTerm> {
        let is_summed = self.eat("the sum of");
        let terms = match self.eat("their reciprocals") {
            true => self.mentions.subjects.clone(),
            false => self.need("the reciprocals of").and_then(|_| self.bare_terms())?,
        };
        let terms: Vec<PaperTerm> = terms.iter().flat_map(PaperTerm::entries).collect();
        (terms.len() > 1 && (is_summed || self.sees("sum|add"))).then_some(())?;
        self.mentions.denominators = terms.clone();
        Some(PaperTerm::sum_of_reciprocals(&terms))
    }

    /// The "sum" of "their sum" and "whose sum".
    pub fn combined(&mut self, terms: &[PaperTerm]) -> Option<PaperTerm> {
        let terms: Vec<PaperTerm> = terms.iter().flat_map(PaperTerm::entries).collect();
        let ops = [
            ("sum", Op::Plus),
            ("product", Op::Times),
            ("gcd|greatest_common_divisor", Op::Call("gcd")),
            ("lcm|least_common_multiple", Op::Call("lcm")),
        ];
        match self.choose(&ops).filter(|_| terms.len() > 1)? {
            Op::Call(function) => Some(call(function, terms)),
            op => terms.into_iter().reduce(|a, b| a.join(op, b)),
        }
    }

    fn of_several(&mut self) -> Option<PaperTerm> {
        if self.eat("their") {
            return self.combined(&self.mentions.subjects.clone());
        }
        let op = self.choose(&[
            (
                "the greatest_common_divisor|greatest_common_factor|highest_common_factor|gcd of",
                Op::Call("gcd"),
            ),
            ("the least_common_multiple|lowest_common_multiple|lcm of", Op::Call("lcm")),
            ("the minimum|smaller|lesser|smallest|least of", Op::Call("min")),
            ("the maximum|larger|greater|largest|greatest of", Op::Call("max")),
            ("the sum of", Op::Plus),
            ("the product of", Op::Times),
        ])?;
        let terms = self.bare_terms().filter(|terms| terms.len() > 1)?;
        match op {
            Op::Call(function) => Some(call(function, terms)),
            _ => terms.into_iter().reduce(|a, b| a.join(op, b)),
        }
    }

    fn of_one(&mut self) -> Option<PaperTerm> {
        if self.sees("the quotient|cofactor") && !self.sees("the quotient|cofactor of") {
            self.at += 2;
            let is_alone =
                self.sees("by|is|be") || self.tokens[..self.at - 2].last()?.is_word("call be denote for");
            return self
                .mentions
                .quotient
                .clone()
                .filter(|_| is_alone && (self.sees("by") || !self.would(Self::relation)));
        }
        let floor: fn(PaperTerm) -> PaperTerm = |term| call("floor", vec![term]);
        let make = self.choose(&[
            ("the floor|integer_part|integral_part|whole_part of", floor),
            ("the greatest|largest integer not_exceeding|at_most|not_greater_than|≤", floor),
            ("the ceiling of", |term| call("ceil", vec![term])),
            ("the least|smallest integer at_least|not_less_than|greater_than_or_equal_to|≥", |term| {
                call("ceil", vec![term])
            }),
            ("the least|smallest|first integer exceeding|above|greater_than|larger_than|>", |term| {
                call("floor", vec![term]).join(Op::Plus, 1.into())
            }),
            ("the square of", |term| term.join(Op::Power, 2.into())),
            ("the reciprocal of", |term| PaperTerm::from(1).join(Op::Over, term)),
        ])?;
        self.term().filter(|_| !self.sees("that|which|with|such|for_which")).map(make)
    }

    fn remainder(&mut self) -> Option<PaperTerm> {
        self.need("the remainder|least_nonnegative_residue of|when")?;
        let value = self.term()?;
        let divisor =
            |p: &mut Self| p.need("on|upon|after|when|is? division|divided by").and_then(|_| p.term());
        Some(call("mod", vec![value, self.modulus().or_else(|| divisor(self))?]))
    }

    /// "the largest denominator", "the second denominator".
    fn one_denominator(&mut self) -> Option<PaperTerm> {
        let all = Some(self.mentions.denominators.clone()).filter(|all| all.len() > 1)?;
        self.need("the")?;
        let term = match self.choose(&[("smallest|least", "min"), ("largest|greatest|biggest", "max")]) {
            Some(function) => call(function, all),
            None => {
                let places = [("first", 0), ("second", 1), ("third", 2), ("last|final", all.len() - 1)];
                all.get(self.choose(&places)?)?.clone()
            }
        };
        self.need("denominator|of_the_denominators|of_the_three_denominators")?;
        (!self.next_is(|next| next.is_operand())).then_some(term)
    }

    /// A value, perhaps with "the integer" before it.
    pub fn labelled_term(&mut self) -> Option<PaperTerm> {
        let labelled = |p: &mut Self| {
            p.need("the number|integer|quantity|quotient|value|expression|product|fraction|unit_fraction")
                .and_then(|_| p.term())
        };
        self.attempt(labelled)
            .or_else(|| self.term())
            .filter(|_| !self.next_is(|next| next.is_any(RELATIONS)))
    }

    /// "Write q for n/4", "denote by q the number n/4", "call the quotient q".
    pub fn naming(&mut self) -> Option<Prop> {
        self.eat("we|i|let_us shall|will?");
        let (name, value) = if self.eat("write") {
            (self.name().filter(|_| self.eat("for"))?, self.labelled_term()?)
        } else if self.eat("denote by") {
            (self.name()?, self.labelled_term()?)
        } else {
            self.need("denote|call|abbreviate")?;
            let value = self.term().filter(|value| value.name().is_none())?;
            self.eat("by|as|to");
            (self.name().filter(|_| !self.next_is(|next| next.is_any(RELATIONS)))?, value)
        };
        Some(Prop::equal(PaperTerm::Name(name), value))
    }
}
