//! Cuts a formula down to what a person can read. Each cut leaves a name that says what went, as in
//! `1 + x + [170 more terms]`.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::kernel::claim::{Binder, Condition, Endpoint, Formula, Quantified, Range};
use crate::spec::print::Printer;
use crate::spec::rewrite::operands;
use crate::text::grouped;

/// What one formula or condition keeps: about a paragraph of print.
const NODES: usize = 400;
const ATOMS: usize = 80;
const DEPTH: usize = 24;
/// The terms of a sum, the factors of a product, the residues of a congruence.
const PARTS: usize = 40;
/// About 100 digits.
const NUMBER_BITS: u64 = 333;
/// How many digits of a longer number are shown at each end.
const END_DIGITS: u32 = 12;
const NAME_LETTERS: usize = 32;

/// How the name of a cut starts. No name in a spec can.
pub const CUT: char = '[';

/// What to show for each variable and name.
#[derive(Clone, Debug, Default)]
pub struct DisplayNames {
    pub names: Printer,
    /// Variables that are shown as the formula that they stand for.
    pub stand_ins: BTreeMap<usize, Formula>,
    /// Formulas that are shown as a definition that the report has made.
    pub abbreviations: BTreeMap<Formula, usize>,
}

pub struct Abridger<'a> {
    shown: &'a DisplayNames,
    /// The names that the abridged formulas use, and only those.
    pub names: Printer,
    nodes: usize,
    atoms: usize,
    depth: usize,
}

impl<'a> Abridger<'a> {
    pub fn new(shown: &'a DisplayNames) -> Self {
        Self { shown, names: Printer::default(), nodes: 0, atoms: 0, depth: 0 }
    }

    pub fn condition(&mut self, condition: &Condition) -> Condition {
        let is_compound = !is_atom(condition);
        if is_compound && (self.depth >= DEPTH / 2 || self.atoms >= ATOMS) {
            return Condition::Compare(self.cut("..."), Vec::new());
        }
        self.depth += 1;
        self.atoms += usize::from(!is_compound);
        let short = match condition {
            Condition::Compare(first, links) => {
                let first = self.side(first);
                let mut kept: Vec<_> = links.iter().take(PARTS).map(|(r, f)| (*r, self.side(f))).collect();
                kept.extend(links.get(PARTS).map(|(relation, _)| (*relation, self.cut("..."))));
                Condition::Compare(first, kept)
            }
            Condition::Divides(divisor, value) => Condition::Divides(self.side(divisor), self.side(value)),
            Condition::Congruent { value, residues, modulus, negated } => Condition::Congruent {
                modulus: self.side(modulus),
                value: self.side(value),
                residues: self.parts(residues, "more"),
                negated: *negated,
            },
            Condition::Is(property, value) => Condition::Is(*property, self.side(value)),
            Condition::In(tuple, listed) => {
                let mut kept: Vec<_> =
                    listed.iter().take(PARTS).map(|tuple| self.parts(tuple, "more")).collect();
                let more = listed.len() - kept.len();
                kept.extend((more > 0).then(|| vec![self.cut(&format!("{} more", grouped(more)))]));
                Condition::In(self.parts(tuple, "more"), kept)
            }

            Condition::And(parts) => Condition::And(self.clauses(parts, "more conditions")),
            Condition::Or(sides) => Condition::Or(self.clauses(sides, "more cases")),
            Condition::Exists(quantified) => Condition::Exists(self.quantified(quantified)),
            Condition::ForAll(quantified) => Condition::ForAll(self.quantified(quantified)),
            connective => {
                let mut short = connective.clone();
                operands(&mut short).into_iter().for_each(|operand| *operand = self.condition(operand));
                short
            }
        };
        self.depth -= 1;
        short
    }

    fn clauses(&mut self, clauses: &[Condition], more: &str) -> Vec<Condition> {
        let mut kept = Vec::new();
        while let Some(clause) = clauses.get(kept.len()).filter(|_| kept.len() < PARTS && self.atoms < ATOMS)
        {
            kept.push(self.condition(clause));
        }
        let left = clauses.len() - kept.len();
        kept.extend(
            (left > 0)
                .then(|| Condition::Compare(self.cut(&format!("{} {more}", grouped(left))), Vec::new())),
        );
        kept
    }

    fn quantified(&mut self, Quantified { binders, body }: &Quantified) -> Arc<Quantified> {
        let mut kept: Vec<_> = binders.iter().take(PARTS).map(|binder| self.binder(binder)).collect();
        if binders.len() > PARTS {
            let name = self.bound(&format!("{CUT}{} more]", grouped(binders.len() - PARTS)));
            kept.push(Binder { name, range: Range::Between(None, None) });
        }
        Arc::new(Quantified { binders: kept, body: self.condition(body) })
    }

    fn binder(&mut self, Binder { name, range }: &Binder) -> Binder {
        let mut end = |end: &Option<Endpoint>| {
            end.as_ref().map(|end| Endpoint { value: self.side(&end.value), ..*end })
        };
        let range = match range {
            Range::Between(lower, upper) => Range::Between(end(lower), end(upper)),
            Range::Divisors(n) => Range::Divisors(self.side(n)),
            Range::PrimeFactors(n) => Range::PrimeFactors(self.side(n)),
            Range::Among(values) => Range::Among(self.parts(values, "more")),
        };
        Binder { name: self.bound(name), range }
    }

    /// The name to show, which joins the variables so that no two names look alike in print.
    fn bound(&mut self, name: &str) -> Arc<str> {
        let Formula::Variable(i) = self.named(Some(&name.to_owned())) else { return name.into() };
        self.names.variables[i].as_str().into()
    }

    /// One long side does not use up the room of the others.
    fn side(&mut self, formula: &Formula) -> Formula {
        self.nodes = self.nodes.min(NODES * 3 / 4);
        self.formula(formula)
    }

    pub fn formula(&mut self, formula: &Formula) -> Formula {
        if let Some(name) = self.shown.abbreviations.get(formula) {
            return self.named(self.shown.names.definitions.get(*name));
        }
        if self.depth >= DEPTH && !formula.parts().is_empty() {
            return self.cut("...");
        }
        self.nodes += 1;
        self.depth += 1;
        let short = match formula {
            Formula::Number(n) if n.bits() <= NUMBER_BITS => formula.clone(),
            Formula::Number(n) if n.is_negative() => self.cut(&ends(&n.abs())).negated(),
            Formula::Number(n) => self.cut(&ends(n)),
            Formula::Variable(i) => match self.shown.stand_ins.get(i) {
                Some(stood_for) => self.formula(stood_for),
                None => self.named(self.shown.names.variables.get(*i)),
            },
            Formula::Name(i) => self.named(self.shown.names.definitions.get(*i)),
            Formula::Negate(f) => self.formula(f).negated(),
            Formula::Sum(parts) => Formula::Sum(self.parts(parts, "more terms")),
            Formula::Product(parts) => Formula::Product(self.parts(parts, "more factors")),
            Formula::Quotient(numerator, denominator) => {
                self.formula(numerator).over(self.formula(denominator))
            }
            Formula::Power(base, exponent) => Formula::Power(self.formula(base).into(), *exponent),
            // These keep their number of arguments, which `parts` may lower.
            Formula::Apply(function, pair) if pair.len() <= 2 => {
                Formula::Apply(*function, pair.iter().map(|argument| self.formula(argument)).collect())
            }
            Formula::Apply(function, arguments) => Formula::Apply(*function, self.parts(arguments, "more")),
            Formula::Bound(name) => Formula::Bound(self.bound(name)),
            Formula::Count(counted) => Formula::Count(self.quantified(counted)),
        };
        self.depth -= 1;
        short
    }

    fn parts(&mut self, parts: &[Formula], more: &str) -> Vec<Formula> {
        let mut kept = Vec::new();
        for (i, part) in parts.iter().enumerate() {
            let left = parts.len() - i;
            if self.nodes >= NODES && left == 1 && !part.parts().is_empty() {
                kept.push(self.cut("..."));
            } else if (i >= PARTS || self.nodes >= NODES) && left > 1 {
                kept.push(self.cut(&format!("{} {more}", grouped(left))));
                break;
            } else {
                kept.push(self.formula(part));
            }
        }
        kept
    }

    fn cut(&mut self, what: &str) -> Formula {
        self.variable(format!("{CUT}{what}]"))
    }

    fn named(&mut self, name: Option<&String>) -> Formula {
        let Some(name) = name else { return self.cut("...") };
        match name.char_indices().nth(NAME_LETTERS) {
            Some((end, _)) => self.cut(&format!("{}...", &name[..end].replace(['_', '{', '}'], ""))),
            None => self.variable(name.to_owned()),
        }
    }

    fn variable(&mut self, name: String) -> Formula {
        let known = &mut self.names.variables;
        Formula::Variable(known.iter().position(|other| *other == name).unwrap_or_else(|| {
            known.push(name);
            known.len() - 1
        }))
    }
}

/// What stands for a formula that is too large to work out: a variable that no scope names.
pub fn ellipsis() -> Formula {
    Formula::Variable(usize::MAX)
}

/// Whether it has no connective and no quantifier.
pub fn is_atom(condition: &Condition) -> bool {
    condition.parts().1.is_empty()
}

/// The ends and the length of a long number, found without writing all of it out.
fn ends(number: &BigInt) -> String {
    let ten = BigInt::from(10);
    // A little under log10(2) digits a bit, so that enough of them remain.
    let dropped = (number.bits() * 30_102 / 100_000) as u32 - END_DIGITS - 1;
    let head = (number / ten.pow(dropped)).to_string();
    let (width, tail) = (END_DIGITS as usize, number % ten.pow(END_DIGITS));
    format!("{}...{tail:0>width$}, {} digits", &head[..width], grouped(head.len() + dropped as usize))
}
