//! What follows `exists`, `for all` and `count(`: ranges and a condition, as in `y >= 1, d | y such that C`.

use std::sync::Arc;

use super::cursor::{Ambiguity, Parser};
use super::range::{Item, WrittenRange, mirrored_bounds};
use crate::kernel::claim::{Binder, Condition, Endpoint, Formula, Property, Quantified, Range};
use crate::spec::misreading::StatedFact;
use crate::spec::mistake::{Mistake, Parsed, Span, quoted};
use crate::spec::token::TokenKind;

const PRIME: TokenKind = TokenKind::Property(Property::Prime);

impl Parser<'_> {
    pub(super) fn quantified(&mut self, quantifier: &TokenKind) -> Parsed<Quantified> {
        let binders = self.deeper(1, Self::binders)?;
        let body = self.deeper(binders.len(), |parser| parser.body(quantifier))?;
        for binder in &binders {
            self.bound.remove(&binder.name);
        }
        Ok(Quantified { binders, body })
    }

    fn body(&mut self, quantifier: &TokenKind) -> Parsed<Condition> {
        if self.take(&TokenKind::Colon) || self.take(&TokenKind::Comma) {
            return self.condition();
        }
        if *quantifier != TokenKind::ForAll {
            self.need(&TokenKind::SuchThat, "a comma and another range, or `such that`")?;
            return self.condition();
        }
        let premise = self.take(&TokenKind::SuchThat).then(|| self.condition()).transpose()?;
        self.need(&TokenKind::WeHave, "`we have` and a condition")?;
        let body = self.condition()?;
        Ok(match premise {
            Some(premise) => Condition::Implies(Arc::new(premise), Arc::new(body)),
            None => body,
        })
    }

    /// Brings each name into scope once its range has been read.
    fn binders(&mut self) -> Parsed<Vec<Binder>> {
        let (mut binders, mut previous) = (Vec::new(), None);
        loop {
            let (start, is_prime) = (self.here().start, self.take(&PRIME));
            let mut names = Vec::new();
            while self.lexeme(self.at).word().is_some()
                && self.lexeme(self.at + 1).token.kind == TokenKind::Comma
            {
                names.push((self.here(), self.name()?));
                self.advance();
            }
            let weight = self.weight();
            let (item, range) = self.named_range(is_prime, start)?;
            if let Some(previous) = &previous {
                let suspicion =
                    mirrored_bounds(previous, &item).map_err(|mistake| mistake.at(item.span.clone()))?;
                self.trace.suspicions.extend(suspicion);
            }
            self.copy((self.weight() - weight) * names.len())?;
            names.push((item.span.clone(), item.name.clone()));
            for (span, name) in names {
                binders.push(self.declare(name.into(), &range, span)?);
            }
            // Each name is a level of nesting.
            self.deeper(binders.len() - 1, |_| Ok(()))?;
            previous = Some(item);
            if *self.peek() != TokenKind::Comma || self.takes_alternative(Ambiguity::Comma, self.at, || true)
            {
                return Ok(binders);
            }
            self.advance();
        }
    }

    fn declare(&mut self, name: Arc<str>, range: &Range, span: Span) -> Parsed<Binder> {
        if self.declares(&name) || range.formulas().into_iter().any(|formula| binds(formula, &name)) {
            return Err(Mistake::InScope(quoted(&name)).at(span));
        }
        self.bound.insert(Arc::clone(&name));
        let variable = || Formula::Bound(Arc::clone(&name));
        if let Range::Divisors(n) | Range::PrimeFactors(n) = range {
            self.trace.stated.push(StatedFact::Divides(variable(), n.clone()));
        }
        self.trace
            .stated
            .extend(matches!(range, Range::PrimeFactors(_)).then(|| StatedFact::Prime(variable())));
        Ok(Binder { name, range: range.clone() })
    }

    fn named_range(&mut self, is_prime: bool, start: usize) -> Parsed<(Item<Formula>, Range)> {
        let (word, next) = (self.lexeme(self.at).word(), &self.lexeme(self.at + 1).token.kind);
        let is_listed = matches!(next, TokenKind::In(set) if set.is_empty());
        if word.is_some() && (is_listed || *next == TokenKind::Divides { negated: false }) {
            let (span, name) = (self.here(), self.name()?);
            self.advance();
            let range = match (is_listed, is_prime) {
                (true, true) => return Err(Mistake::NotAQuantifiedRange.at(self.since(start))),
                (true, false) => {
                    Range::Among(self.in_braces(Self::values)?.into_iter().map(|side| side.formula).collect())
                }
                (false, true) => Range::PrimeFactors(self.formula()?),
                (false, false) => Range::Divisors(self.formula()?),
            };
            return Ok((Item { name, span, interval: None, open_ended: false }, range));
        }
        let (first, weight) = (self.here(), self.weight());
        let name_first = word.is_some_and(|word| {
            let may_be_name = matches!(next, TokenKind::Relation(_) | TokenKind::In(_))
                || self.lexeme(self.at + 1).phrase.is_some();
            match self.declares(word) {
                // `n < k` declares `k`. If no new name follows, `n` itself was meant.
                true => {
                    may_be_name && self.lexeme(self.at + 2).word().is_none_or(|other| self.declares(other))
                }
                false => {
                    may_be_name
                        && !self.takes_alternative(Ambiguity::Declaration, self.at, || self.splits(word))
                }
            }
        });
        let item = self.item(name_first, Formula::number, Self::formula)?;
        let Some(WrittenRange { lower, upper }) = item.interval.clone().filter(|_| !is_prime) else {
            let mistake =
                if is_prime { Mistake::NotAQuantifiedRange } else { Mistake::NoRange(quoted(&item.name)) };
            return Err(mistake.at(self.since(first.start)));
        };
        if lower == upper {
            // `k = f` has `f` at both ends.
            self.copy(self.weight() - weight)?;
        }
        let [lower, upper] = [lower, upper].map(|end| end.map(|(value, strict)| Endpoint { value, strict }));
        Ok((item, Range::Between(lower, upper)))
    }
}

/// Whether a `count` in the formula has a variable of this name.
fn binds(formula: &Formula, name: &str) -> bool {
    fn in_condition(condition: &Condition, name: &str) -> bool {
        let (formulas, conditions) = condition.parts();
        matches!(condition, Condition::Exists(q) | Condition::ForAll(q) if q.binders.iter().any(|b| *b.name == *name))
            || formulas.into_iter().any(|formula| binds(formula, name))
            || conditions.into_iter().any(|condition| in_condition(condition, name))
    }
    match formula {
        Formula::Count(counted) => in_condition(&Condition::Exists(Arc::clone(counted)), name),
        other => other.parts().into_iter().any(|part| binds(part, name)),
    }
}
