//! The parser of declarations and constants: the items of `for`, `example` and `except`.

use num_bigint::BigInt;

use super::formula::Parser;
use super::problem::{Fault, Problem, Span, quoted};
use super::spelling::{is_name, keyword};
use super::token::Kind;
use crate::kernel::claim::Relation;

/// Both ends are included.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub lower: Option<BigInt>,
    pub upper: Option<BigInt>,
}

/// One item of `for`. A bare name has no bounds of its own.
#[derive(Debug)]
pub struct Item {
    pub name: String,
    pub span: Span,
    pub bounds: Option<Bounds>,
    /// Whether it is written like `1 <= x`.
    pub open_ended: bool,
}

impl Bounds {
    /// Adds `x relation value`, unless that end is taken or the relation makes no range.
    fn narrow(&mut self, relation: Relation, value: BigInt) -> Option<()> {
        let earlier = match relation {
            Relation::AtLeast => self.lower.replace(value),
            Relation::Greater => self.lower.replace(value + 1),
            Relation::AtMost => self.upper.replace(value),
            Relation::Less => self.upper.replace(value - 1),
            Relation::Equal => self.lower.replace(value.clone()).or(self.upper.replace(value)),
            Relation::NotEqual => return None,
        };
        earlier.is_none().then_some(())
    }
}

fn reversed(relation: Relation) -> Relation {
    match relation {
        Relation::Less => Relation::Greater,
        Relation::AtMost => Relation::AtLeast,
        Relation::Greater => Relation::Less,
        Relation::AtLeast => Relation::AtMost,
        symmetric => symmetric,
    }
}

impl Parser<'_> {
    /// Items with commas between them.
    pub fn separated<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut items = vec![item(self)?];
        while self.take(&Kind::Comma) && *self.peek() != Kind::End {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A name that is being declared.
    pub fn name(&mut self) -> Result<String, Fault> {
        let written = &self.text[self.here()];
        let problem = match self.peek().clone() {
            Kind::Word(word) if is_name(&word) => {
                self.advance();
                return Ok(word);
            }
            Kind::End => return Err(self.expected("a name")),
            _ if keyword(written.trim()).is_some() => Problem::Reserved(quoted(written)),
            _ => Problem::NotAName(quoted(written)),
        };
        Err(problem.at(self.here()))
    }

    /// `x = 3`.
    pub fn assignment(&mut self) -> Result<(String, Span, BigInt), Fault> {
        let (span, name) = (self.here(), self.name()?);
        self.need(&Kind::Relation(Relation::Equal), "`=` and a value")?;
        Ok((name, span, self.integer("a value")?))
    }

    pub fn range(&mut self) -> Result<Item, Fault> {
        let start = self.here().start;
        let not_a_range = |parser: &Self| Problem::NotARange.at(start..parser.here().end);
        let name_first = matches!(self.peek(), Kind::Word(_))
            || (keyword(&self.text[self.here()]).is_some() && !matches!(self.peek_second(), Kind::Open(_)));
        let mut bounds = Bounds::default();
        if !name_first {
            let value = self.bound()?;
            let Kind::Relation(relation) = *self.peek() else { return Err(not_a_range(self)) };
            bounds.narrow(reversed(relation), value).ok_or_else(|| not_a_range(self))?;
            self.advance();
        }
        let (span, name) = (self.here(), self.name()?);
        let after_name = self.at;
        match self.peek().clone() {
            Kind::Relation(relation) => {
                self.advance();
                bounds.narrow(relation, self.bound()?).ok_or_else(|| not_a_range(self))?;
            }
            Kind::In(set) if name_first => {
                bounds.lower = least_of(&set).map_err(|problem| problem.at(self.here()))?;
                self.advance();
            }
            _ => {}
        }
        if !matches!(self.peek(), Kind::Comma | Kind::End) {
            return Err(not_a_range(self));
        }
        if bounds.lower.as_ref().zip(bounds.upper.as_ref()).is_some_and(|(lower, upper)| lower > upper) {
            return Err(Problem::EmptyRange(quoted(&name)).at(self.since(start)));
        }
        let bare = self.at == after_name;
        Ok(Item {
            name,
            span,
            bounds: (!bare || !name_first).then_some(bounds),
            open_ended: bare && !name_first,
        })
    }

    fn bound(&mut self) -> Result<BigInt, Fault> {
        self.integer("a bound").map_err(|fault| match fault.problem {
            Problem::NotConstant(_) => Problem::NotARange.at(fault.span),
            _ => fault,
        })
    }
}

fn least_of(set: &str) -> Result<Option<BigInt>, Problem> {
    match set {
        "Z" => Ok(None),
        "N*" | "N+" | "N>0" | "Z+" | "Z>0" | "Z>=1" => Ok(Some(1.into())),
        "N0" | "Z>=0" => Ok(Some(0.into())),
        "N" => Err(Problem::AmbiguousNaturals),
        other => Err(Problem::UnknownSet(quoted(other))),
    }
}
