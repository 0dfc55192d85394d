//! Conditions with no connective: `a < b <= c`, `d | n`, `a = 2, 3 (mod 5)`, `n is odd`, `(a, b) in {(2, 3)}`.

use super::cursor::Parser;
use crate::kernel::claim::{Condition, Formula, Property, Relation};
use crate::spec::functions::property_named;
use crate::spec::misreading::{Comparison, Congruence, Operand, StatedFact};
use crate::spec::mistake::{Mistake, Parsed, quoted};
use crate::spec::token::{Bracket, TokenKind};

impl Parser<'_> {
    pub(super) fn relation(&mut self) -> Parsed<Condition> {
        if self.at_tuple() {
            return self.tuple_relation();
        }
        let start = self.here().start;
        let left = self.operand(Self::sum)?;
        let (kind, span) = (self.peek().clone(), self.here());
        match kind {
            TokenKind::Relation(_) | TokenKind::Congruent { .. } => self.comparison(left),
            TokenKind::Divides { negated } => {
                self.advance();
                let (divisor, value) = (left.formula, self.formula()?);
                if negated {
                    let residues = vec![Formula::number(0)];
                    return Ok(Condition::Congruent { value, residues, modulus: divisor, negated });
                }
                self.trace.stated.push(StatedFact::Divides(divisor.clone(), value.clone()));
                Ok(Condition::Divides(divisor, value))
            }
            TokenKind::Is => self.property(left.formula),
            TokenKind::In(_) => self.membership(left),
            TokenKind::Not if matches!(self.peek_second(), TokenKind::In(_)) => self.membership(left),
            TokenKind::Mod => Err(Mistake::MisplacedModulus.at(span)),
            TokenKind::Comma => Err(Mistake::SeveralConditions.at(span)),
            TokenKind::Implies if &self.text[span.clone()] == "=>" => Err(self.expected("a relation")),
            _ => Err(Mistake::NoRelation.at(self.since(start))),
        }
    }

    fn property(&mut self, value: Formula) -> Parsed<Condition> {
        self.advance();
        let mut take =
            |wanted: &[&str]| self.take_word(|word| wanted.contains(&word).then_some(())).is_some();
        let negated = take(&["not"]);
        take(&["a", "an"]);
        take(&["perfect"]);
        let property = match self.take_word(property_named) {
            Some(property) => property,
            None => {
                let &TokenKind::Property(property) = self.peek() else {
                    return Err(self.expected("`integer`, `prime`, `composite`, `odd`, `even` or `square`"));
                };
                self.advance();
                property
            }
        };
        self.trace.stated.extend(StatedFact::by(property, &value).filter(|_| !negated));
        Ok(negated_if(negated, Condition::Is(property, value)))
    }

    /// `in Z`, `not in {1, 2}`, or `in {1, 2} (mod 5)`.
    fn membership(&mut self, value: Operand) -> Parsed<Condition> {
        let (negated, sign) = (self.take(&TokenKind::Not), self.mark());
        let token = self.advance();
        match &token.kind {
            TokenKind::In(set) if set == "Z" => {
                self.trace.stated.extend(StatedFact::by(Property::Integer, &value.formula));
                return Ok(negated_if(negated, Condition::Is(Property::Integer, value.formula)));
            }
            TokenKind::In(set) if !set.is_empty() => {
                return Err(Mistake::UnknownSet(quoted(set)).at(token.span));
            }
            _ => {}
        }
        let members = self.in_braces(Self::values)?;
        Ok(match self.modulus()? {
            Some(modulus) => {
                self.congruence(Congruence { value, sign, residues: members, modulus }, negated)?
            }
            None => {
                let members = members.into_iter().map(|member| vec![member.formula]).collect();
                negated_if(negated, Condition::In(vec![value.formula], members))
            }
        })
    }

    /// Brackets with a comma are a tuple before `in`, or before `=` and a tuple of numbers. Elsewhere they
    /// may be a `gcd`, as in `(a, b) = (a, a + b)`.
    fn at_tuple(&self) -> bool {
        let open = self.lexeme(self.at);
        let is_compared = || {
            let (first, other) = (open.partner + 3, self.lexeme(open.partner + 2));
            let is_numeric = |i| {
                matches!(
                    self.lexeme(i).token.kind,
                    TokenKind::Number(..) | TokenKind::Minus | TokenKind::Comma
                )
            };
            other.holds_comma && (first..other.partner).all(is_numeric)
        };
        open.holds_comma
            && open.token.kind == TokenKind::Open(Bracket::Round)
            && (matches!(self.kind_at(open.partner + 1), TokenKind::In(_) | TokenKind::Not) || is_compared())
    }

    fn tuple_relation(&mut self) -> Parsed<Condition> {
        let values = self.tuple()?;
        let member = |parser: &mut Self| {
            let (start, member) = (parser.here().start, parser.tuple()?);
            let fault = || Mistake::TupleLength(values.len()).at(parser.since(start));
            if member.len() == values.len() { Ok(member) } else { Err(fault()) }
        };
        let (negated, members) = if self.take(&TokenKind::Relation(Relation::Equal)) {
            (false, vec![member(self)?])
        } else if self.take(&TokenKind::Relation(Relation::NotEqual)) {
            (true, vec![member(self)?])
        } else {
            let negated = self.take(&TokenKind::Not);
            self.need(&TokenKind::In(String::new()), "`in` and a list of tuples in braces")?;
            (negated, self.in_braces(|parser| parser.separated(member))?)
        };
        Ok(negated_if(negated, Condition::In(values, members)))
    }

    fn tuple(&mut self) -> Parsed<Vec<Formula>> {
        self.need(&TokenKind::Open(Bracket::Round), "a tuple in round brackets")?;
        let values = self.separated(Self::formula)?;
        self.close(Bracket::Round).map(|()| values)
    }

    pub(super) fn in_braces<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.need(&TokenKind::Open(Bracket::Curly), "a list in braces")?;
        let inner = rule(self)?;
        self.close(Bracket::Curly).map(|()| inner)
    }

    /// Formulas with commas between them, where `±1` is two.
    pub(super) fn values(&mut self) -> Parsed<Vec<Operand>> {
        let mut values = Vec::new();
        while values.is_empty() || self.take(&TokenKind::Comma) {
            if self.take(&TokenKind::PlusMinus) {
                let value = self.operand(Self::product)?;
                self.copy(value.weight)?;
                values.extend([value.clone(), Operand { formula: value.formula.negated(), ..value }]);
            } else {
                values.push(self.operand(Self::sum)?);
            }
        }
        Ok(values)
    }

    /// A chain of comparisons or a congruence, from its first sign on.
    fn comparison(&mut self, left: Operand) -> Parsed<Condition> {
        let (sign, token) = (self.mark(), self.advance());
        let is_list = *self.peek() == TokenKind::Open(Bracket::Curly)
            && (self.lexeme(self.at).holds_comma || *self.peek_second() == TokenKind::PlusMinus);
        let right = if is_list { self.in_braces(Self::values)? } else { self.values()? };
        if let Some(modulus) = self.modulus()? {
            let negated = match token.kind {
                TokenKind::Congruent { negated } => negated,
                TokenKind::Relation(Relation::Equal) => false,
                TokenKind::Relation(Relation::NotEqual) => true,
                _ => return Err(Mistake::MisplacedModulus.at(token.span)),
            };
            return self.congruence(Congruence { value: left, sign, residues: right, modulus }, negated);
        }
        let TokenKind::Relation(relation) = token.kind else { return Err(Mistake::NoModulus.at(token.span)) };
        if right.len() > 1 {
            return Err(match self.trace.tokens.get(right[0].tokens.end) {
                _ if is_list => Mistake::ListWithoutModulus.at(token.span),
                Some(comma) if comma.kind == TokenKind::Comma => {
                    Mistake::SeveralConditions.at(comma.span.clone())
                }
                _ => Mistake::ListWithoutModulus.at(token.span),
            });
        }
        let (mut relations, mut sides) = (vec![relation], vec![left]);
        sides.extend(right);
        while let TokenKind::Relation(relation) = *self.peek() {
            self.advance();
            relations.push(relation);
            sides.push(self.operand(Self::sum)?);
        }
        let after = self.here();
        if self.modulus()?.is_some() {
            return Err(Mistake::MisplacedModulus.at(after));
        }
        let links =
            relations.iter().zip(&sides[1..]).map(|(relation, side)| (*relation, side.formula.clone()));
        let chain = Condition::Compare(sides[0].formula.clone(), links.collect());
        self.trace.comparisons.push(Comparison { sides, relations });
        Ok(chain)
    }

    fn modulus(&mut self) -> Parsed<Option<Operand>> {
        if let (&TokenKind::Open(bracket), TokenKind::Mod) = (self.peek(), self.peek_second()) {
            self.advance();
            self.advance();
            let modulus = self.operand(Self::sum)?;
            return self.close(bracket).map(|()| Some(modulus));
        }
        self.take(&TokenKind::Mod).then(|| self.operand(Self::sum)).transpose()
    }

    fn congruence(&mut self, mut written: Congruence, negated: bool) -> Parsed<Condition> {
        for side in written.residues.iter_mut().chain([&mut written.value]) {
            side.formula = self.with_inverses(side, &written.modulus)?;
        }
        let (value, modulus) = (written.value.formula.clone(), written.modulus.formula.clone());
        let residues: Vec<_> = written.residues.iter().map(|residue| residue.formula.clone()).collect();
        if !negated && residues == [Formula::number(0)] {
            self.trace.stated.push(StatedFact::Divides(modulus.clone(), value.clone()));
        }
        self.trace.congruences.push(written);
        Ok(Condition::Congruent { value, residues, modulus, negated })
    }
}

fn negated_if(negated: bool, condition: Condition) -> Condition {
    if negated { condition.negated() } else { condition }
}
