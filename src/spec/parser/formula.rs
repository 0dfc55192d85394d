//! Sums, products and powers, such as `2x^k - 1/(x + 1)`. Each is measured as it is read, so that
//! nothing past a limit is worked out.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::cursor::{Ambiguity, Parser};
use crate::kernel::claim::{Decomposition, Formula, Function, Relation, Term};
use crate::kernel::shape::Shape;
use crate::spec::build::{joined, signed};
use crate::spec::misreading::Juxtaposition;
use crate::spec::mistake::{Mistake, Parsed, Span, quoted};
use crate::spec::scope::{Measured, is_small_constant};
use crate::spec::size::Size;
use crate::spec::token::{Symbol, Token, TokenKind};

/// Further divisions in one product become factors `1/d`, so that a long chain is not deep.
const NESTED_DIVISIONS: usize = 3;

/// Beyond this, `1e500` stays a power of ten.
const WRITTEN_OUT_ZEROS: u32 = 100;

impl Parser<'_> {
    pub fn formula(&mut self) -> Parsed<Formula> {
        Ok(self.sum()?.formula)
    }

    /// A constant integer that stands as `what`.
    pub fn integer(&mut self, what: &'static str) -> Parsed<BigInt> {
        let start = self.here().start;
        let value = self.sum()?;
        self.over_limit.take().map_or(Ok(()), Err)?;
        self.scope.integer(&value, what).map_err(|mistake| mistake.at(self.since(start)))
    }

    /// `r/a`, as `(r, a)`.
    pub fn fraction(&mut self) -> Parsed<(Formula, Formula)> {
        let start = self.here().start;
        let whole = self.formula()?;
        let (mut formula, mut negative) = (&whole, false);
        loop {
            match formula {
                Formula::Name(i) => formula = &self.scope.defined[*i].value.formula,
                Formula::Negate(inner) => (formula, negative) = (inner, !negative),
                Formula::Quotient(r, a) => {
                    let r = Formula::clone(r);
                    return Ok((signed(negative, r), Formula::clone(a)));
                }
                _ => return Err(Mistake::NotAFraction.at(self.since(start))),
            }
        }
    }

    pub fn decomposition(&mut self) -> Parsed<Decomposition> {
        let (r, a) = self.fraction()?;
        self.need(&TokenKind::Relation(Relation::Equal), "`=` and the terms")?;
        let start = self.here().start;
        let terms = self.terms()?;
        if terms.len() > Shape::MOST_TERMS {
            return Err(Mistake::TooManyTerms.at(self.since(start)));
        }
        let terms = terms.into_iter().map(|(subtracted, term)| Term { subtracted, value: term.formula });
        Ok(Decomposition { r, a, terms: terms.collect(), distinct: false, odd: false })
    }

    pub fn sum(&mut self) -> Parsed<Measured> {
        let start = self.here().start;
        let terms = self.terms()?;
        let size = terms.iter().map(|(_, term)| term.size).reduce(Size::plus).unwrap_or_default();
        let parts = terms.into_iter().map(|(minus, term)| signed(minus, term.formula));
        Ok(self.measured(joined(parts, Formula::Sum), size, start))
    }

    /// The terms of a sum, each with whether it is subtracted.
    fn terms(&mut self) -> Parsed<Vec<(bool, Measured)>> {
        let mut terms = vec![(self.sign().unwrap_or(false), self.product()?)];
        while let Some(minus) = self.sign() {
            terms.push((minus, self.product()?));
        }
        Ok(terms)
    }

    /// Takes a sign, and says whether it is a minus.
    fn sign(&mut self) -> Option<bool> {
        if self.take(&TokenKind::Minus) { Some(true) } else { self.take(&TokenKind::Plus).then_some(false) }
    }

    pub fn product(&mut self) -> Parsed<Measured> {
        let (start, mut last) = (self.here().start, self.mark());
        let Measured { formula, mut size } = self.factor()?;
        let (mut factors, mut divisions) = (vec![formula], 0);
        loop {
            let (dividend, next) = (self.since(start), self.mark());
            if self.take(&TokenKind::Slash) {
                let divisor = self.divisor(dividend)?;
                size = size.times(divisor.size.power(-1));
                divisions += 1;
                let dividend = if divisions <= NESTED_DIVISIONS {
                    std::mem::take(&mut factors)
                } else {
                    vec![Formula::number(1)]
                };
                factors.push(joined(dividend, Formula::Product).over(divisor.formula));
            } else if self.take(&TokenKind::Times) || self.juxtaposed(factors.last())? {
                let first = self.mark();
                let factor = self.factor()?;
                if first == next {
                    self.trace
                        .juxtapositions
                        .push(Juxtaposition { left: last..next, right: next..self.mark() });
                }
                (size, last) = (size.times(factor.size), first);
                factors.push(factor.formula);
            } else {
                return Ok(self.measured(joined(factors, Formula::Product), size, start));
            }
        }
    }

    fn divisor(&mut self, dividend: Span) -> Parsed<Measured> {
        let start = self.here().start;
        let divisor = self.factor()?;
        let written = self.since(start);
        if !self.juxtaposed(Some(&divisor.formula))? {
            return Ok(divisor);
        }
        while self.juxtaposed(None)? {
            self.factor()?;
        }
        let factor = self.since(written.end);
        let gap = if self.text[factor.clone()].starts_with(char::is_whitespace) { " " } else { "" };
        let [dividend, shown, factor] = [dividend, written, factor].map(|span| quoted(&self.text[span]));
        Err(Mistake::ProductAfterDivision { dividend, divisor: shown, factor: format!("{gap}{factor}") }
            .at(self.since(start)))
    }

    /// Whether another factor follows with no sign. `1 000` is more likely one number than a product.
    fn juxtaposed(&self, previous: Option<&Formula>) -> Parsed<bool> {
        match (previous, self.trace.tokens.last(), self.peek()) {
            (
                Some(Formula::Number(_)),
                Some(Token { kind: TokenKind::Number(..), span }),
                TokenKind::Number(..),
            ) => Err(Mistake::AdjacentNumbers.at(span.start..self.here().end)),
            _ => Ok(self.at_atom()
                || (self.at_open_bar() && self.takes_alternative(Ambiguity::Bar, self.at, || true))),
        }
    }

    fn at_atom(&self) -> bool {
        match self.peek() {
            TokenKind::Open(_) => *self.peek_second() != TokenKind::Mod,
            TokenKind::Number(..) | TokenKind::Symbol(_) | TokenKind::Word(_) => true,
            other => matches!(other, TokenKind::Frac | TokenKind::Function(_) | TokenKind::Count),
        }
    }

    fn factor(&mut self) -> Parsed<Measured> {
        let negative = std::iter::from_fn(|| self.sign()).fold(false, |odd, minus| odd != minus);
        let start = self.here().start;
        let mut value = self.atom()?;
        if self.take(&TokenKind::Caret) {
            let (power, size) = self.power_of(value)?;
            value = self.measured(power, size, start);
        }
        Ok(Measured { formula: signed(negative, value.formula), ..value })
    }

    /// Reads the exponent. A constant one is worked out.
    fn power_of(&mut self, base: Measured) -> Parsed<(Formula, Size)> {
        let start = self.here().start;
        let exponent = self.deeper(1, Self::factor)?;
        let span = self.since(start);
        if exponent.size.varies {
            let size = base.size.times(exponent.size.nested());
            return Ok((Formula::Apply(Function::Power, vec![base.formula, exponent.formula]), size));
        }
        let mut value = None;
        if self.over_limit.is_none() && is_small_constant(&exponent.size) {
            let exact = self.scope.integer(&exponent, "a constant exponent");
            value = exact.map_err(|mistake| mistake.at(span.clone()))?.to_i32();
        }
        let value = value.unwrap_or_else(|| {
            self.over_limit.get_or_insert(Mistake::ExponentTooLarge.at(span));
            1
        });
        Ok((Formula::Power(Arc::new(base.formula), value), base.size.power(value)))
    }

    fn atom(&mut self) -> Parsed<Measured> {
        let start = self.here().start;
        if matches!(self.peek(), TokenKind::Word(_)) {
            self.split_word()?;
        }
        let (formula, size) = if self.at_open_bar() {
            self.absolute_value()?
        } else if self.at_atom() {
            self.unbarred_atom()?
        } else if [self.peek(), self.peek_second()].contains(&&TokenKind::Mod) {
            return Err(Mistake::MisplacedModulus.at(self.here()));
        } else {
            return Err(self.expected("a formula"));
        };
        Ok(self.measured(formula, size, start))
    }

    fn unbarred_atom(&mut self) -> Parsed<(Formula, Size)> {
        let Token { kind, span } = self.advance();
        Ok(match kind {
            TokenKind::Number(digits, zeros) => number(digits, zeros),
            TokenKind::Symbol(Symbol::Variable(i)) => (Formula::Variable(i), Size::of_variable()),
            TokenKind::Symbol(Symbol::Bound(name)) => (Formula::Bound(name), Size::of_variable()),
            TokenKind::Symbol(Symbol::Definition(i)) => {
                let defined = &self.scope.defined[i];
                if let (None, Some(mistake)) = (&self.over_limit, &defined.over_limit) {
                    self.over_limit = Some(mistake.clone().at(span));
                }
                (Formula::Name(i), defined.value.size.nested())
            }
            TokenKind::Open(bracket) => self.bracketed(bracket)?,
            TokenKind::Frac => {
                let (numerator, denominator) = (self.deeper(1, Self::atom)?, self.deeper(1, Self::atom)?);
                (
                    numerator.formula.over(denominator.formula),
                    numerator.size.times(denominator.size.power(-1)),
                )
            }
            TokenKind::Function(function) => self.call(function, span.start)?,
            _ => self.count(span.start)?,
        })
    }
}

fn number(digits: BigInt, zeros: u32) -> (Formula, Size) {
    let size = Size::of_number(&digits, zeros);
    if zeros <= WRITTEN_OUT_ZEROS {
        return (Formula::Number(digits * BigInt::from(10).pow(zeros)), size);
    }
    let power = Formula::Power(Arc::new(Formula::number(10)), zeros as i32);
    (Formula::Product(vec![Formula::Number(digits), power]), size)
}
