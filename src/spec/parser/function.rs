//! Brackets and functions: `(x + 1)`, `⌊n/2⌋`, `|x|`, `gcd(a, b, c)`, `count(d | n such that d is odd)`.

use std::sync::Arc;

use super::cursor::Parser;
use crate::kernel::claim::{Formula, Function};
use crate::spec::functions::Spelling;
use crate::spec::mistake::{Mistake, Parsed, quoted};
use crate::spec::size::Size;
use crate::spec::token::{Bracket, TokenKind};

impl Parser<'_> {
    /// From just after the opening bracket.
    pub(super) fn bracketed(&mut self, bracket: Bracket) -> Parsed<(Formula, Size)> {
        let (first, start) = (self.mark() - 1, self.here().start);
        let inner = self.sum()?;
        if *self.peek() == TokenKind::Comma {
            return Err(Mistake::CommaInBrackets(quoted(&self.text[self.since(start)])).at(self.here()));
        }
        self.close(bracket)?;
        self.trace.groups.push(first..self.mark());
        let formula = match Spelling::fenced_by(bracket) {
            Some(row) => Formula::Apply(row.function, vec![inner.formula]),
            None => inner.formula,
        };
        Ok((formula, inner.size.nested()))
    }

    pub(super) fn absolute_value(&mut self) -> Parsed<(Formula, Size)> {
        self.advance_as(TokenKind::Open(Bracket::Bar), 1);
        let inner = self.deeper(1, Self::sum)?;
        if !self.at_bar() {
            return Err(self.expected("an operator or the closing `|`"));
        }
        self.advance_as(TokenKind::Close(Bracket::Bar), 1);
        Ok((Formula::Apply(Function::Abs, vec![inner.formula]), inner.size.nested()))
    }

    pub(super) fn call(&mut self, function: Function, start: usize) -> Parsed<(Formula, Size)> {
        let bracket = self.open("the function's argument in brackets")?;
        let arguments = self.separated(Self::sum)?;
        self.close(bracket)?;
        let arity = function.row().arity;
        if !arity.contains(&arguments.len()) {
            let example = Spelling::of(function).map_or("", |row| row.example);
            return Err(Mistake::Arguments { arity, example }.at(self.since(start)));
        }
        // Only a least common multiple can outgrow the sum of its arguments.
        let combined = if function == Function::Lcm { Size::times } else { Size::plus };
        let size = arguments.iter().map(|argument| argument.size).reduce(combined).unwrap_or_default();
        let arguments = arguments.into_iter().map(|argument| argument.formula).collect();
        Ok((Formula::Apply(function, arguments), size.nested()))
    }

    pub(super) fn count(&mut self, start: usize) -> Parsed<(Formula, Size)> {
        if !self.has_names {
            return Err(Mistake::NotConstant("a bound or a value").at(self.since(start)));
        }
        let bracket = self.open("the ranges and the condition of `count`, in brackets")?;
        let outside = (self.deepest, self.counts);
        (self.deepest, self.counts) = (self.depth, 0);
        let counted = self.quantified(&TokenKind::Count)?;
        self.close(bracket)?;
        if let Some(binder) = counted.binders.iter().find(|binder| !binder.range.is_finite()) {
            return Err(Mistake::UnboundedCount(quoted(&binder.name)).at(self.since(start)));
        }
        let mut size = Size::of_variable();
        (size.nesting, size.counts) = (self.deepest - self.depth, self.counts + 1);
        (self.deepest, self.counts) = (self.deepest.max(outside.0), outside.1);
        Ok((Formula::Count(Arc::new(counted)), size))
    }

    /// Takes a bracket that only groups.
    pub(super) fn open(&mut self, wanted: &'static str) -> Parsed<Bracket> {
        let &TokenKind::Open(bracket @ (Bracket::Round | Bracket::Square | Bracket::Curly)) = self.peek()
        else {
            return Err(self.expected(wanted));
        };
        self.advance();
        Ok(bracket)
    }
}
