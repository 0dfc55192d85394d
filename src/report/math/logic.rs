//! Conditions in TeX. A connective inside another is bracketed, except for "and" and "or" on a side of
//! an implication, so no reader needs a table of precedence.

use super::abridge::is_atom;
use super::tex::{TexPieces, Typesetter};
use crate::kernel::claim::{Binder, Condition, Endpoint, Formula, Property, Quantified, Range, Relation};
use crate::spec::functions::property_name;

impl Typesetter<'_> {
    pub fn condition(&self, condition: &Condition) -> TexPieces {
        let chain = |parts: &[Condition], word| {
            parts.iter().map(|part| self.clause(part)).reduce(|a, b| a.infix(word, b)).unwrap_or_default()
        };
        let side = |side: &Condition| match side {
            Condition::And(_) | Condition::Or(_) => self.condition(side),
            _ => self.clause(side),
        };
        match condition {
            Condition::Compare(first, links) => links
                .iter()
                .fold(self.formula(first), |chain, (r, side)| chain.infix(relation(*r), self.formula(side))),
            Condition::Congruent { value, residues, modulus, negated } => {
                let modulus = TexPieces::atom(r"\mathrm{mod}\ ", 4).glued(self.formula(modulus)).bracketed();
                let sign = if *negated { r" \not\equiv" } else { r" \equiv" };
                self.formula(value).infix(sign, self.list(residues)).infix(r"\;\,", modulus)
            }
            Condition::Divides(..) | Condition::Is(..) | Condition::In(..) => self.signed(condition, true),
            Condition::Not(denied) => self.signed(denied, false),
            Condition::And(parts) => chain(parts, r"\;\;\text{and}\;\;"),
            Condition::Or(sides) => chain(sides, r"\;\;\text{or}\;\;"),
            Condition::Implies(a, b) => side(a).infix(r"\;\Rightarrow\;", side(b)),
            Condition::Iff(a, b) => side(a).infix(r"\;\Leftrightarrow\;", side(b)),
            Condition::Exists(quantified) => {
                TexPieces::atom(r"\exists\,", 1).glued(self.quantified(quantified))
            }
            Condition::ForAll(quantified) => {
                TexPieces::atom(r"\forall\,", 1).glued(self.quantified(quantified))
            }
        }
    }

    /// "d >= 1, d | n : C".
    pub fn quantified(&self, Quantified { binders, body }: &Quantified) -> TexPieces {
        let shared = |a: &Binder, b: &Binder| a.range == b.range && !a.range.is_finite();
        let ranges = binders.chunk_by(shared).map(|run| self.range(run));
        ranges.reduce(|a, b| a.infix(r",\;\;", b)).unwrap_or_default().infix(r"\;:\;", self.condition(body))
    }

    fn range(&self, run: &[Binder]) -> TexPieces {
        let names =
            || self.list(&Vec::from_iter(run.iter().map(|binder| Formula::Bound(binder.name.clone()))));
        let sign = |end: &Endpoint, weak, strict| relation(if end.strict { strict } else { weak });
        let below = |end| sign(end, Relation::AtMost, Relation::Less);
        match &run[0].range {
            Range::Between(None, None) => names().glued(TexPieces::atom(r" \in \mathbb{Z}", 3)),
            Range::Between(Some(lower), None) => {
                names().infix(sign(lower, Relation::AtLeast, Relation::Greater), self.formula(&lower.value))
            }
            Range::Between(lower, Some(upper)) => {
                let start = lower
                    .as_ref()
                    .map_or_else(names, |end| self.formula(&end.value).infix(below(end), names()));
                start.infix(below(upper), self.formula(&upper.value))
            }
            Range::Divisors(n) => {
                TexPieces::atom(r"\text{positive}\;", 8).glued(names()).infix(r" \mid", self.formula(n))
            }
            Range::PrimeFactors(n) => {
                TexPieces::atom(r"\text{prime}\;", 6).glued(names()).infix(r" \mid", self.formula(n))
            }
            Range::Among(values) => names().infix(r" \in", self.list(values).enclosed(r"\{", r"\}")),
        }
    }

    /// The condition if it `holds`, and otherwise its negation.
    fn signed(&self, condition: &Condition, holds: bool) -> TexPieces {
        let [divides, within, is] =
            if holds { [r" \mid", r" \in", "is"] } else { [r" \nmid", r" \notin", "is not"] };
        let tuple = |values: &Vec<Formula>| {
            if values.len() == 1 { self.list(values) } else { self.list(values).bracketed() }
        };
        match condition {
            Condition::Divides(divisor, value) => self.formula(divisor).infix(divides, self.formula(value)),
            Condition::Is(Property::Integer, value) => {
                self.formula(value).glued(TexPieces::atom(format!(r"{within} \mathbb{{Z}}"), 3))
            }
            Condition::Is(property, value) => {
                let words = format!("{is} {}", property_name(*property));
                self.formula(value).glued(TexPieces::atom(format!(r"\;\text{{{words}}}"), words.len()))
            }
            Condition::In(own, listed) => {
                let listed = listed.iter().map(tuple).reduce(|a, b| a.infix(r",\,", b)).unwrap_or_default();
                tuple(own).infix(within, listed.enclosed(r"\{", r"\}"))
            }
            _ => TexPieces::atom(r"\text{not}\;", 4).glued(self.condition(condition).bracketed()),
        }
    }

    /// What may stand beside a connective.
    fn clause(&self, condition: &Condition) -> TexPieces {
        let needs_no_brackets = is_atom(condition) || matches!(condition, Condition::Not(_));
        if needs_no_brackets { self.condition(condition) } else { self.condition(condition).bracketed() }
    }
}

fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => " =",
        Relation::NotEqual => r" \ne",
        Relation::Less => " <",
        Relation::AtMost => r" \le",
        Relation::Greater => " >",
        Relation::AtLeast => r" \ge",
    }
}
