//! Ranges between bounds, as `for` and quantifiers have them: `x, y >= 1`, `0 <= k < 9`, `t in Z`.

use num_bigint::BigInt;

use super::cursor::Parser;
use crate::kernel::claim::Relation;
use crate::spec::misreading::Suspicion;
use crate::spec::mistake::{Misreading, Mistake, Parsed, Span, quoted};
use crate::spec::spelling::{SETS, is_name, keyword};
use crate::spec::token::TokenKind;

/// Each end comes with whether it is strict.
#[derive(Clone, Debug)]
pub struct WrittenRange<T> {
    pub lower: Option<(T, bool)>,
    pub upper: Option<(T, bool)>,
}

/// One name of a list of ranges.
#[derive(Debug)]
pub struct Item<T> {
    pub name: String,
    pub span: Span,
    /// A bare name has none of its own.
    pub interval: Option<WrittenRange<T>>,
    /// Whether it is written like `1 <= x`, so that a bound after the next name might be its own too.
    pub open_ended: bool,
}

impl<T: Clone> WrittenRange<T> {
    /// Adds `x relation value`, unless that end is taken or the relation makes no range.
    fn narrow(&mut self, relation: Relation, value: T) -> Option<()> {
        let end = (value, matches!(relation, Relation::Less | Relation::Greater));
        let earlier = match relation {
            Relation::AtLeast | Relation::Greater => self.lower.replace(end),
            Relation::AtMost | Relation::Less => self.upper.replace(end),
            Relation::Equal => self.lower.replace(end.clone()).or(self.upper.replace(end)),
            Relation::NotEqual => return None,
        };
        earlier.is_none().then_some(())
    }
}

impl WrittenRange<BigInt> {
    /// The least and the greatest member.
    pub fn ends(&self) -> (Option<BigInt>, Option<BigInt>) {
        let lower = self.lower.as_ref().map(|(value, strict)| value + u8::from(*strict));
        (lower, self.upper.as_ref().map(|(value, strict)| value - u8::from(*strict)))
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

/// Judges two items in a row that could be one range of both names. `1 <= x, y <= 9` is a fault, and
/// `9 >= x, y >= 1` gets a warning.
pub fn mirrored_bounds<T>(earlier: &Item<T>, later: &Item<T>) -> Result<Option<Suspicion>, Mistake> {
    let (Some(first), Some(second)) = (&earlier.interval, &later.interval) else { return Ok(None) };
    if !earlier.open_ended || later.open_ended {
        return Ok(None);
    }
    let [x, y] = [earlier, later].map(|item| quoted(&item.name));
    match (&first.lower, &second.lower, &second.upper) {
        (_, None, Some(_)) => Err(Mistake::SharedBounds),
        (None, Some(_), None) => {
            let readings = Misreading {
                written: format!("b >= {x}, {y} >= a"),
                read_as: format!("an upper bound for `{x}` alone and a lower bound for `{y}` alone"),
                write_read: format!("`{x} <= b, {y} >= a`"),
                meant: "both bounds on both".to_owned(),
                write_meant: format!("`a <= {x} <= b, a <= {y} <= b`"),
            };
            Ok(Some(Suspicion::new(later.span.clone(), readings)))
        }
        _ => Ok(None),
    }
}

impl Parser<'_> {
    /// A name that is being declared.
    pub fn name(&mut self) -> Parsed<String> {
        if let Some(name) = self.take_word(|word| is_name(word).then(|| word.to_owned())) {
            return Ok(name);
        }
        let written = &self.text[self.here()];
        let mistake = match self.peek() {
            TokenKind::End => return Err(self.expected("a name")),
            _ if keyword(written.trim()).is_some() => Mistake::Reserved(quoted(written)),
            _ => Mistake::NotAName(quoted(written)),
        };
        Err(mistake.at(self.here()))
    }

    /// `x = 3`.
    pub fn assignment(&mut self) -> Parsed<(String, Span, BigInt)> {
        let (span, name) = (self.here(), self.name()?);
        self.need(&TokenKind::Relation(Relation::Equal), "`=` and a value")?;
        Ok((name, span, self.integer("a value")?))
    }

    /// An item of `for`.
    pub fn constant_range(&mut self) -> Parsed<Item<BigInt>> {
        let (start, first) = (self.here().start, self.lexeme(self.at));
        let is_word = first.word().is_some() || keyword(&self.text[self.here()]).is_some();
        let name_first = is_word && !matches!(self.lexeme(self.at + 1).token.kind, TokenKind::Open(_));
        let item = self.item(name_first, BigInt::from, |parser| {
            parser.integer("a bound").map_err(|fault| match fault.mistake {
                Mistake::NotConstant(_) => Mistake::NotARange.at(fault.span),
                _ => fault,
            })
        })?;
        if !matches!(self.peek(), TokenKind::Comma | TokenKind::End) {
            return Err(Mistake::NotARange.at(start..self.here().end));
        }
        match item.interval.as_ref().map(WrittenRange::ends) {
            Some((Some(lower), Some(upper))) if lower > upper => {
                Err(Mistake::EmptyRange(quoted(&item.name)).at(self.since(start)))
            }
            _ => Ok(item),
        }
    }

    /// `number` makes the bound that a set such as `N*` has, and `bound` reads one.
    pub(super) fn item<T: Clone>(
        &mut self,
        name_first: bool,
        number: fn(u8) -> T,
        bound: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Item<T>> {
        let start = self.here().start;
        let not_a_range = |parser: &Self| {
            let mistake = if parser.has_names { Mistake::NotAQuantifiedRange } else { Mistake::NotARange };
            mistake.at(start..parser.here().end)
        };
        let mut interval = WrittenRange { lower: None, upper: None };
        if !name_first {
            let value = bound(self)?;
            let TokenKind::Relation(relation) = *self.peek() else { return Err(not_a_range(self)) };
            interval.narrow(reversed(relation), value).ok_or_else(|| not_a_range(self))?;
            self.advance();
        }
        let (span, name) = (self.here(), self.name()?);
        let after_name = self.at;
        match self.peek().clone() {
            TokenKind::Relation(relation) => {
                self.advance();
                interval.narrow(relation, bound(self)?).ok_or_else(|| not_a_range(self))?;
            }
            TokenKind::In(set) if name_first => {
                let least = least_of(&set).map_err(|mistake| mistake.at(self.here()))?;
                interval.lower = least.map(|least| (number(least), false));
                self.advance();
            }
            _ => {}
        }
        let bare = self.at == after_name;
        Ok(Item {
            name,
            span,
            interval: (!bare || !name_first).then_some(interval),
            open_ended: bare && !name_first,
        })
    }
}

fn least_of(set: &str) -> Result<Option<u8>, Mistake> {
    match SETS.iter().find(|(name, _)| *name == set) {
        Some(("N", _)) => Err(Mistake::AmbiguousNaturals),
        Some((_, least)) => Ok(*least),
        None => Err(Mistake::UnknownSet(if set.is_empty() { "{...}".to_owned() } else { quoted(set) })),
    }
}
