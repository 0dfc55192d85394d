//! Conditions and ranges: `n is odd and (exists d | n such that d > 1)`.

use super::formula::Printer;
use crate::kernel::claim::{Condition, Endpoint, Formula, Function, Quantified, Range, Relation};
use crate::spec::build::applied;
use crate::spec::functions::property_name;
use crate::spec::rewrite::{Reciprocal, with_reciprocals};
use crate::spec::spelling::starts_a_phrase;

/// How tightly a condition holds together, and so where it can stand without brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    /// It runs to the end, so anywhere else it needs brackets.
    Quantifier,
    Iff,
    Implies,
    Or,
    And,
    Relation,
    /// Nothing is this tight: `not (n > 0)` is easier to read with its brackets.
    Negated,
}

fn precedence(condition: &Condition) -> Precedence {
    match condition {
        Condition::And(parts) | Condition::Or(parts) if parts.len() <= 1 => {
            parts.first().map_or(Precedence::Relation, precedence)
        }
        Condition::Exists(_) | Condition::ForAll(_) => Precedence::Quantifier,
        Condition::Iff(..) => Precedence::Iff,
        Condition::Implies(..) => Precedence::Implies,
        Condition::Or(_) => Precedence::Or,
        Condition::And(_) => Precedence::And,
        _ => Precedence::Relation,
    }
}

const SUCH_THAT: [&str; 2] = ["such that", "s.t."];

impl Printer {
    pub fn condition(&self, condition: &Condition) -> String {
        let joined = |parts: &[(&Condition, Precedence)], word, sign| {
            let parts: Vec<_> = parts.iter().map(|(part, place)| self.clause(part, *place)).collect();
            parts.join(&format!(" {} ", self.word(word, sign)))
        };
        match condition {
            Condition::Compare(first, links) => {
                links.iter().fold(self.formula(first), |text, (link, next)| {
                    text + " " + relation(*link) + " " + &self.formula(next)
                })
            }
            Condition::Divides(divisor, value) => {
                format!("{} | {}", self.formula(divisor), self.formula(value))
            }
            Condition::Congruent { value, residues, modulus, negated } => {
                self.congruence(value, residues, modulus, *negated)
            }
            Condition::Is(property, f) => format!("{} is {}", self.formula(f), property_name(*property)),
            Condition::In(tuple, listed) => self.membership(tuple, "in", listed),
            Condition::Not(inner) => match &**inner {
                Condition::Is(property, f) => {
                    format!("{} is not {}", self.formula(f), property_name(*property))
                }
                Condition::In(tuple, listed) => self.membership(tuple, self.word("not in", "∉"), listed),
                other => format!("{} {}", self.word("not", "¬"), self.clause(other, Precedence::Negated)),
            },
            Condition::And(parts) | Condition::Or(parts) if parts.len() == 1 => self.condition(&parts[0]),
            Condition::And(parts) if parts.is_empty() => "0 = 0".to_owned(),
            Condition::Or(sides) if sides.is_empty() => "0 = 1".to_owned(),
            Condition::And(parts) => {
                joined(&Vec::from_iter(parts.iter().map(|a| (a, Precedence::Relation))), "and", "∧")
            }
            Condition::Or(sides) => {
                joined(&Vec::from_iter(sides.iter().map(|a| (a, Precedence::Or))), "or", "∨")
            }
            Condition::Implies(a, b) => {
                joined(&[(a, Precedence::Or), (b, Precedence::Implies)], "implies", "⇒")
            }
            Condition::Iff(a, b) => joined(&[(a, Precedence::Implies), (b, Precedence::Implies)], "iff", "⇔"),
            Condition::Exists(q) => format!("{} {}", self.word("exists", "∃"), self.quantified(q, SUCH_THAT)),
            Condition::ForAll(q) => {
                format!("{} {}", self.word("for all", "∀"), self.quantified(q, ["we have", ":"]))
            }
        }
    }

    pub(super) fn count(&self, counted: &Quantified) -> String {
        format!("{}({})", self.word("count", "\\#"), self.quantified(counted, SUCH_THAT))
    }

    fn clause(&self, condition: &Condition, place: Precedence) -> String {
        let text = self.condition(condition);
        if precedence(condition) < place { format!("({text})") } else { text }
    }

    fn congruence(&self, value: &Formula, residues: &[Formula], modulus: &Formula, negated: bool) -> String {
        // `1/e` would read back as an inverse here, and `1*1/e` does not.
        let exact = |side: &Formula| {
            with_reciprocals(side, &mut |Reciprocal { base, exponent }| {
                let divisor = exponent.map_or(base.clone(), |k| applied(Function::Power, base, k.clone()));
                Formula::Product(vec![Formula::number(1); 2]).over(divisor)
            })
        };
        let (shown, modulus) = (exact(value), self.formula(modulus));
        if negated && residues == [Formula::number(0)] && shown != *value {
            return format!("{modulus} ∤ {}", self.formula(value));
        }
        let (sign, residues) = (if negated { "!=" } else { "=" }, Vec::from_iter(residues.iter().map(exact)));
        format!("{} {sign} {} (mod {modulus})", self.formula(&shown), self.list(&residues))
    }

    fn membership(&self, tuple: &[Formula], sign: &str, listed: &[Vec<Formula>]) -> String {
        let shown = |tuple: &[Formula]| {
            if tuple.len() == 1 { self.list(tuple) } else { format!("({})", self.list(tuple)) }
        };
        let listed: Vec<_> = listed.iter().map(|member| shown(member)).collect();
        format!("{} {sign} {{{}}}", shown(tuple), listed.join(", "))
    }

    /// The ranges, the words that end them, and the body.
    fn quantified(&self, Quantified { binders, body }: &Quantified, [words, sign]: [&str; 2]) -> String {
        let hiding: Vec<_> =
            binders.iter().filter(|b| starts_a_phrase(&b.name)).map(|b| b.name.to_string()).collect();
        let with_hiding = (!hiding.is_empty()).then(|| Self {
            variables: self.variables.clone(),
            definitions: [&self.definitions[..], &hiding].concat(),
        });
        let inside = with_hiding.as_ref().unwrap_or(self);
        let groups = binders.chunk_by(|a, b| a.range == b.range && !a.range.is_finite()).map(|group| {
            let names: Vec<&str> = group.iter().map(|binder| &*binder.name).collect();
            inside.range(&names.join(", "), &group[0].range)
        });
        format!(
            "{} {} {}",
            groups.collect::<Vec<_>>().join(", "),
            inside.word(words, sign),
            inside.condition(body)
        )
    }

    /// The range, said of `names`: "0 <= k < n", "prime p | n".
    pub fn range(&self, names: &str, range: &Range) -> String {
        let below = |end: &Endpoint| if end.strict { "<" } else { "<=" };
        let value = |end: &Endpoint| self.formula(&end.value);
        match range {
            Range::Between(Some(l), Some(u)) => {
                format!("{} {} {names} {} {}", value(l), below(l), below(u), value(u))
            }
            Range::Between(Some(l), None) => {
                format!("{names} {} {}", if l.strict { ">" } else { ">=" }, value(l))
            }
            Range::Between(None, Some(u)) => format!("{names} {} {}", below(u), value(u)),
            Range::Between(None, None) => format!("{names} in Z"),
            Range::Divisors(n) => format!("{names} | {}", self.formula(n)),
            Range::PrimeFactors(n) => format!("prime {names} | {}", self.formula(n)),
            Range::Among(values) => format!("{names} in {{{}}}", self.list(values)),
        }
    }
}

fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::NotEqual => "!=",
        Relation::Less => "<",
        Relation::AtMost => "<=",
        Relation::Greater => ">",
        Relation::AtLeast => ">=",
    }
}
