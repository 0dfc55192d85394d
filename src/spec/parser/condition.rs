//! Connectives, from the tightest: `not A`, `A and B`, `A or B`, `A implies B`, `A iff B`.

use std::sync::Arc;

use super::cursor::Parser;
use crate::kernel::claim::Condition;
use crate::spec::build::joined;
use crate::spec::mistake::{Mistake, Parsed};
use crate::spec::token::{Bracket, TokenKind};

impl Parser<'_> {
    pub fn condition(&mut self) -> Parsed<Condition> {
        let mut condition = self.implication()?;
        if self.take(&TokenKind::Iff) {
            condition = Condition::Iff(Arc::new(condition), Arc::new(self.implication()?));
        }
        match self.peek() {
            TokenKind::Iff => Err(Mistake::ChainOfIff.at(self.here())),
            TokenKind::Comma => Err(Mistake::SeveralConditions.at(self.here())),
            _ => Ok(condition),
        }
    }

    fn implication(&mut self) -> Parsed<Condition> {
        let premise = self.disjunction()?;
        if !self.take(&TokenKind::Implies) {
            return Ok(premise);
        }
        Ok(Condition::Implies(Arc::new(premise), Arc::new(self.deeper(1, Self::implication)?)))
    }

    fn disjunction(&mut self) -> Parsed<Condition> {
        let mut sides = Vec::new();
        while sides.is_empty() || self.take(&TokenKind::Or) {
            match self.conjunction()? {
                Condition::Or(inner) => sides.extend(inner),
                side => sides.push(side),
            }
        }
        Ok(joined(sides, Condition::Or))
    }

    fn conjunction(&mut self) -> Parsed<Condition> {
        let mut parts = vec![self.negation()?];
        while self.take(&TokenKind::And) {
            parts.push(self.negation()?);
        }
        Ok(Condition::all(parts))
    }

    fn negation(&mut self) -> Parsed<Condition> {
        if self.take(&TokenKind::Not) {
            Ok(self.deeper(1, Self::negation)?.negated())
        } else if self.take(&TokenKind::Exists) {
            Ok(Condition::Exists(Arc::new(self.quantified(&TokenKind::Exists)?)))
        } else if self.take(&TokenKind::ForAll) {
            Ok(Condition::ForAll(Arc::new(self.quantified(&TokenKind::ForAll)?)))
        } else if self.at_bracketed_condition() {
            let bracket = self.open("a bracket")?;
            let inner = self.deeper(1, Self::condition)?;
            self.close(bracket).map(|()| inner)
        } else {
            self.relation()
        }
    }

    /// A formula in brackets would have to go on to a relation, so what follows the brackets tells.
    fn at_bracketed_condition(&self) -> bool {
        matches!(self.peek(), TokenKind::Open(Bracket::Round | Bracket::Square | Bracket::Curly)) && {
            let after = self.kind_at(self.lexeme(self.at).partner + 1);
            after.connects()
                || matches!(
                    after,
                    TokenKind::End | TokenKind::Close(_) | TokenKind::Comma | TokenKind::WeHave
                )
        }
    }
}
