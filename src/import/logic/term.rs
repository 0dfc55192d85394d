//! Formulas as a paper prints them: `n(k + 1)` is `Apply(Times, [n, Apply(Plus, [k, 1])])`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// Constants are worked out only for bounds and for the cells of tables.
const MAX_BITS: u64 = 4_096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Negative,
    Tuple,
    /// A fraction alone in round brackets, which may be a Jacobi symbol.
    Bracketed,
    /// A function of the spec language, or one that is printed as a count: `phi`, `tau`, `solutions2`, `solutions3`.
    /// Or `solutions`, counted in no known way, which no draft can state.
    Call(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PaperTerm {
    Number(BigInt),
    Name(String),
    Apply(Op, Vec<PaperTerm>),
}

impl From<i64> for PaperTerm {
    fn from(value: i64) -> Self {
        Self::Number(value.into())
    }
}

impl From<&String> for PaperTerm {
    fn from(name: &String) -> Self {
        Self::Name(name.clone())
    }
}

impl PaperTerm {
    pub fn join(self, op: Op, other: Self) -> Self {
        Self::Apply(op, vec![self, other])
    }

    pub fn name(&self) -> Option<&String> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }

    /// Their names, if each is one.
    pub fn as_names(terms: &[Self]) -> Option<Vec<String>> {
        terms.iter().map(|term| term.name().cloned()).collect()
    }

    pub fn parts(&self, wanted: Op) -> Option<&[Self]> {
        match self {
            Self::Apply(op, parts) if *op == wanted => Some(parts),
            _ => None,
        }
    }

    /// The entries of a tuple, or else the term alone.
    pub fn entries(&self) -> Vec<Self> {
        self.parts(Op::Tuple).map_or_else(|| vec![self.clone()], <[Self]>::to_vec)
    }

    pub fn fraction(&self) -> Option<(&Self, &Self)> {
        self.parts(Op::Over).or(self.parts(Op::Bracketed)).map(|parts| (&parts[0], &parts[1]))
    }

    /// Calls `visit` on this term and on each inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        if let Self::Apply(_, parts) = self {
            parts.iter().for_each(|part| part.walk(visit));
        }
    }

    pub fn count(&self, wanted: impl Fn(&Self) -> bool) -> usize {
        let mut count = 0;
        self.walk(&mut |term| count += usize::from(wanted(term)));
        count
    }

    pub fn size(&self) -> usize {
        self.count(|_| true)
    }

    pub fn names(&self) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        self.walk(&mut |term| names.extend(term.name().cloned()));
        names
    }

    pub fn is_constant(&self) -> bool {
        self.count(|term| term.name().is_some()) == 0
    }

    pub fn has_division(&self) -> bool {
        self.count(|term| term.fraction().is_some()) > 0
    }

    /// With each outermost term for which `change` has an answer replaced by it.
    pub fn rewrite(&self, change: &impl Fn(&Self) -> Option<Self>) -> Self {
        change(self).unwrap_or_else(|| match self {
            Self::Apply(op, parts) => {
                Self::Apply(*op, parts.iter().map(|part| part.rewrite(change)).collect())
            }
            other => other.clone(),
        })
    }

    pub fn substitute(&self, values: &[(String, Self)]) -> Self {
        self.rewrite(&|term| {
            values.iter().find(|(name, _)| Some(name) == term.name()).map(|(_, value)| value.clone())
        })
    }

    /// Of a constant whose every part is an integer.
    pub fn value(&self) -> Option<BigInt> {
        let (op, parts) = match self {
            Self::Number(value) => return Some(value.clone()),
            Self::Name(_) => return None,
            Self::Apply(op, parts) => (op, parts.iter().map(Self::value).collect::<Option<Vec<_>>>()?),
        };
        let value = match (op, parts.as_slice()) {
            (Op::Negative, [a]) => -a,
            (Op::Plus, [a, b]) => a + b,
            (Op::Minus, [a, b]) => a - b,
            (Op::Times, [a, b]) => a * b,
            (Op::Over, [a, b]) if !b.is_zero() && a.is_multiple_of(b) => a / b,
            (Op::Power, [a, b]) => a.pow(b.to_u32().filter(|b| a.bits() * u64::from(*b) <= MAX_BITS)?),
            _ => return None,
        };
        (value.abs().bits() <= MAX_BITS).then_some(value)
    }

    /// The denominators of a sum of unit fractions, each with whether it is subtracted. A unit fraction in front
    /// of a bracket is multiplied in.
    pub fn unit_fractions(&self) -> Option<Vec<(bool, Self)>> {
        let one = Self::from(1);
        if *self == one {
            return Some(vec![(false, one)]);
        }
        if let Some((top, bottom)) = self.fraction() {
            return (*top == one).then(|| vec![(false, bottom.clone())]);
        }
        match self {
            Self::Apply(Op::Power, parts) if parts[1].value() == Some((-1).into()) => {
                Some(vec![(false, parts[0].clone())])
            }
            Self::Apply(op @ (Op::Plus | Op::Minus), parts) => {
                let mut all = parts[0].unit_fractions()?;
                all.extend(
                    parts[1].unit_fractions()?.into_iter().map(|(minus, d)| (minus != (*op == Op::Minus), d)),
                );
                Some(all)
            }
            Self::Apply(Op::Times, parts) => {
                let [(false, factor)] = <[_; 1]>::try_from(parts[0].unit_fractions()?).ok()? else {
                    return None;
                };
                let scaled =
                    |d: Self| if d == one { factor.clone() } else { factor.clone().join(Op::Times, d) };
                Some(parts[1].unit_fractions()?.into_iter().map(|(minus, d)| (minus, scaled(d))).collect())
            }
            _ => None,
        }
    }

    pub fn sum_of_reciprocals(denominators: &[Self]) -> Self {
        let unit = |denominator: &Self| Self::from(1).join(Op::Over, denominator.clone());
        denominators.iter().map(unit).reduce(|sum, next| sum.join(Op::Plus, next)).unwrap_or(0.into())
    }
}
