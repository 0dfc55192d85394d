//! Terms and propositions in the language of specs.
//!
//! A quantifier's ranges are drawn from its body: `Exists([d], d >= 1 and d | n and d is odd)` is printed as
//! `exists d | n such that d is odd`.

use std::fmt::{self, Display};

use num_bigint::BigInt;

use super::prop::{PaperRelation, Prop, UnitSum};
use super::term::{Op, PaperTerm};

impl PaperTerm {
    /// Sums bind least, and what is never split binds most.
    fn binding(&self) -> u8 {
        match self {
            Self::Number(value) if *value < BigInt::ZERO => 0,
            Self::Apply(Op::Plus | Op::Minus | Op::Negative, _) => 0,
            Self::Apply(Op::Over | Op::Bracketed, _) => 1,
            Self::Apply(Op::Times, _) => 2,
            Self::Apply(Op::Power, _) => 3,
            _ => 4,
        }
    }

    fn at_least(&self, binding: u8) -> String {
        if self.binding() < binding { format!("({self})") } else { self.to_string() }
    }
}

impl Display for PaperTerm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (op, parts) = match self {
            Self::Number(value) => return write!(f, "{value}"),
            Self::Name(name) => return write!(f, "{name}"),
            Self::Apply(op, parts) => (op, parts),
        };
        match op {
            Op::Plus => write!(f, "{} + {}", parts[0], parts[1].at_least(1)),
            Op::Minus => write!(f, "{} - {}", parts[0], parts[1].at_least(1)),
            Op::Negative => write!(f, "-{}", parts[0].at_least(1)),
            Op::Over | Op::Bracketed => write!(f, "{}/{}", parts[0].at_least(2), parts[1].at_least(3)),
            Op::Power => write!(f, "{}^{}", parts[0].at_least(4), parts[1].at_least(4)),
            Op::Times => {
                let (left, right) = (parts[0].at_least(2), parts[1].at_least(2));
                let is_coefficient = matches!(parts[0], Self::Number(_)) && !right.starts_with(['e', 'E']);
                let between = match right.chars().next() {
                    Some('0'..='9') => "*",
                    Some('(')
                        if left.ends_with(|c: char| c.is_ascii_digit()) && !right.contains(['+', '-']) =>
                    {
                        "*"
                    }
                    Some('(') => "",
                    _ if is_coefficient => "",
                    _ => " ",
                };
                write!(f, "{left}{between}{right}")
            }
            Op::Call("phi") => write!(f, "count(1 <= j0 <= {0} such that gcd(j0, {0}) = 1)", parts[0]),
            Op::Call("tau") => write!(f, "count(j0 | {} such that j0 >= 1)", parts[0]),
            Op::Call("solutions2") => {
                let [r, a] = [0, 1].map(|i| parts[i].at_least(4));
                write!(f, "count({a}/{r} < j1 <= 2*{a}/{r} such that {r} j1 - {a} | {a} j1)")
            }
            Op::Call("solutions3") => {
                let [r, a] = [0, 1].map(|i| parts[i].at_least(4));
                let (ranges, rest) = (
                    format!("{a}/{r} < j1 <= 3*{a}/{r}, j1 <= j2 <= 2*{a} j1/({r} j1 - {a})"),
                    format!("{r} j1 j2 - {a} j1 - {a} j2"),
                );
                write!(f, "count({ranges} such that {rest} > 0 and {rest} | {a} j1 j2)")
            }
            Op::Call(name) => write!(f, "{name}({})", with_commas(parts)),
            Op::Tuple => write!(f, "({})", with_commas(parts)),
        }
    }
}

fn with_commas(terms: &[PaperTerm]) -> String {
    terms.iter().map(PaperTerm::to_string).collect::<Vec<_>>().join(", ")
}

impl Display for PaperRelation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["=", "!=", "<", "<=", ">", ">="][*self as usize])
    }
}

pub fn sum_text(sum: &UnitSum) -> String {
    let mut text = format!("{} =", sum.numerator.clone().join(Op::Over, sum.denominator.clone()));
    for (i, (minus, denominator)) in sum.terms.iter().enumerate() {
        let sign = if *minus {
            " -"
        } else if i > 0 {
            " +"
        } else {
            ""
        };
        text += &format!("{sign} 1/{}", denominator.at_least(3));
    }
    text
}

/// The least and the greatest integer that a comparison with a constant leaves to the name.
pub fn bounds(prop: &Prop, name: &str) -> (Option<BigInt>, Option<BigInt>) {
    let Some((relation, Some(value))) =
        comparison(prop, name).map(|(relation, bound)| (relation, bound.value()))
    else {
        return (None, None);
    };
    match relation {
        PaperRelation::AtLeast => (Some(value), None),
        PaperRelation::Greater => (Some(value + 1), None),
        PaperRelation::AtMost => (None, Some(value)),
        PaperRelation::Less => (None, Some(value - 1)),
        PaperRelation::Equal | PaperRelation::Unequal => (None, None),
    }
}

fn comparison<'a>(prop: &'a Prop, name: &str) -> Option<(PaperRelation, &'a PaperTerm)> {
    match prop {
        Prop::Compare(PaperTerm::Name(left), relation, bound) if left == name => Some((*relation, bound)),
        Prop::Compare(bound, relation, PaperTerm::Name(right)) if right == name => {
            Some((relation.flipped(), bound))
        }
        _ => None,
    }
}

/// Takes from `facts` what makes the range of each name. One with no range is a positive integer.
fn ranges(names: &[String], facts: &mut Vec<Prop>) -> String {
    let mut all = Vec::new();
    for (i, name) in names.iter().enumerate() {
        let is_outer = |term: &PaperTerm| term.names().iter().all(|used| !names[i..].contains(used));
        let mut take =
            |wanted: &dyn Fn(&Prop) -> bool| facts.iter().position(wanted).map(|index| facts.remove(index));
        let is_integer = take(&|fact| *fact == Prop::Is(name.into(), "integer")).is_some();
        let mut bound = |wanted: [PaperRelation; 2]| {
            let fits = |fact: &Prop| {
                comparison(fact, name).is_some_and(|(r, bound)| wanted.contains(&r) && is_outer(bound))
            };
            take(&fits)
                .and_then(|fact| comparison(&fact, name).map(|(relation, bound)| (relation, bound.clone())))
        };
        let lower = bound([PaperRelation::AtLeast, PaperRelation::Greater]);
        let upper = bound([PaperRelation::AtMost, PaperRelation::Less]);
        let from_one = (PaperRelation::AtLeast, PaperTerm::from(1));
        let is_divisor =
            |fact: &Prop| matches!(fact, Prop::Divides(d, of) if d.name() == Some(name) && is_outer(of));
        if let Some(Prop::Divides(_, multiple)) = take(&is_divisor) {
            let prime =
                if take(&|fact| *fact == Prop::Is(name.into(), "prime")).is_some() { "prime " } else { "" };
            let others = lower.into_iter().chain(upper).filter(|bound| *bound != from_one);
            facts.extend(others.map(|(relation, bound)| Prop::Compare(name.into(), relation, bound)));
            all.push(format!("{prime}{name} | {multiple}"));
        } else if let Some(values) =
            take(&|fact| listed_values(fact, name).is_some()).and_then(|fact| listed_values(&fact, name))
        {
            facts.extend(
                lower
                    .into_iter()
                    .chain(upper)
                    .map(|(relation, bound)| Prop::Compare(name.into(), relation, bound)),
            );
            all.push(format!("{name} in {{{}}}", with_commas(&values)));
        } else {
            all.push(match (lower.or((!is_integer || upper.is_some()).then_some(from_one)), upper) {
                (Some((above, least)), Some((below, most))) => {
                    format!("{least} {} {name} {below} {most}", above.flipped())
                }
                (Some((relation, bound)), None) => format!("{name} {relation} {bound}"),
                _ => format!("{name} in Z"),
            });
        }
    }
    all.join(", ")
}

/// The constants of `name = 1 or name = 5`.
fn listed_values(prop: &Prop, name: &str) -> Option<Vec<PaperTerm>> {
    let Prop::Or(cases) = prop else { return None };
    let value = |case: &Prop| {
        case.definition().filter(|(left, value)| *left == name && value.is_constant()).map(|(_, v)| v.clone())
    };
    cases.iter().map(value).collect()
}

impl Prop {
    fn as_part(&self) -> String {
        if self.parts().is_empty() || matches!(self, Self::Not(inner) if inner.parts().is_empty()) {
            return self.to_string();
        }
        format!("({self})")
    }
}

impl Display for Prop {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let joined = |props: &[Self], word| props.iter().map(Self::as_part).collect::<Vec<_>>().join(word);
        match self {
            Self::Compare(left, relation, right) => write!(f, "{left} {relation} {right}"),
            Self::Divides(divisor, multiple) => write!(f, "{divisor} | {multiple}"),
            Self::Congruent(value, residues, modulus) => {
                write!(f, "{value} = {} (mod {modulus})", with_commas(residues))
            }
            Self::Is(value, property) => write!(f, "{value} is {property}"),
            Self::Not(inner) => match &**inner {
                Self::Congruent(value, residues, modulus) => {
                    write!(f, "{value} != {} (mod {modulus})", with_commas(residues))
                }
                Self::Divides(divisor, multiple) => write!(f, "{multiple} != 0 (mod {divisor})"),
                other => write!(f, "not {}", other.as_part()),
            },
            Self::And(props) if props.is_empty() => write!(f, "0 = 0"),
            Self::And(props) => f.write_str(&joined(props, " and ")),
            Self::Or(props) => f.write_str(&joined(props, " or ")),
            Self::Iff(left, right) => write!(f, "{} iff {}", left.as_part(), right.as_part()),
            Self::Exists(names, body) | Self::Solved(names, body) => {
                let mut facts = body.clone().conjuncts();
                write!(f, "exists {} such that {}", ranges(names, &mut facts), Self::all(facts))
            }
            Self::Counted(names, body, relation, count) => {
                let mut facts = body.clone().conjuncts();
                write!(
                    f,
                    "count({} such that {}) {relation} {count}",
                    ranges(names, &mut facts),
                    Self::all(facts)
                )
            }
            Self::ForAll(names, assumed, follows) => {
                let mut facts = assumed.clone().conjuncts();
                if !names.is_empty() {
                    write!(f, "for all {} we have ", ranges(names, &mut facts))?;
                }
                if !facts.is_empty() {
                    write!(f, "{} implies ", Self::all(facts).as_part())?;
                }
                f.write_str(&follows.as_part())
            }
        }
    }
}
