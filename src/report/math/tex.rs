//! Abridged formulas in TeX, in pieces between which a line may break: `a + b` is `a +` and `b`.

use num_traits::Signed;

use super::symbol;
use crate::kernel::claim::{Formula, Function};
use crate::spec::build::integer;
use crate::spec::functions::Spelling;
use crate::spec::print::Printer;
use crate::spec::token::Bracket;

/// Widths are in letters. A wider fraction is written with a slash, since its bar could not break.
const WIDEST_FRACTION: usize = 58;
/// No line breaks inside brackets, or a number, up to this width.
const WIDEST_UNBROKEN: usize = 20;

#[derive(Default)]
pub struct TexPieces {
    pub pieces: Vec<String>,
    width: usize,
    /// It holds a built-up fraction.
    tall: bool,
}

impl TexPieces {
    pub fn atom(tex: impl Into<String>, width: usize) -> Self {
        Self { pieces: vec![tex.into()], width, tall: false }
    }

    /// Appends with no break between.
    pub fn glued(mut self, mut other: Self) -> Self {
        if let (Some(last), false) = (self.pieces.last_mut(), other.pieces.is_empty()) {
            last.push_str(&other.pieces.remove(0));
        }
        self.then(other)
    }

    /// Appends with a possible break between.
    fn then(mut self, other: Self) -> Self {
        self.pieces.extend(other.pieces);
        Self { pieces: self.pieces, width: self.width + other.width, tall: self.tall || other.tall }
    }

    pub fn infix(self, operator: &str, other: Self) -> Self {
        self.glued(Self::atom(operator, 2)).then(other)
    }

    fn unbroken(&self) -> String {
        self.pieces.join(" ")
    }

    pub fn enclosed(self, open: &str, close: &str) -> Self {
        if self.width <= WIDEST_UNBROKEN {
            let [left, right] = if self.tall { [r"\left", r"\right"] } else { ["", ""] };
            let pieces = vec![format!("{left}{open}{}{right}{close}", self.unbroken())];
            return Self { pieces, width: self.width + 2, tall: self.tall };
        }
        let [left, right] = if self.tall { [r"\Bigl", r"\Bigr"] } else { ["", ""] };
        Self::atom(format!("{left}{open}"), 1).glued(self).glued(Self::atom(format!("{right}{close}"), 1))
    }

    pub fn bracketed(self) -> Self {
        self.enclosed("(", ")")
    }
}

pub struct Typesetter<'a> {
    names: &'a [String],
    symbols: Vec<(String, usize)>,
}

impl<'a> Typesetter<'a> {
    /// For formulas whose names are all among the variables, bound ones too, as abridged ones are.
    pub fn new(names: &'a Printer) -> Self {
        let usual: Vec<_> = names.variables.iter().map(|name| symbol::typeset(name)).collect();
        let symbols = names.variables.iter().zip(&usual).map(|(name, own)| {
            let clashes = usual.iter().filter(|other| *other == own).count() > 1;
            if clashes && name.chars().all(|c| c.is_ascii_alphanumeric()) {
                symbol::as_typed(name)
            } else {
                own.clone()
            }
        });
        Self { names: &names.variables, symbols: symbols.collect() }
    }

    pub fn formula(&self, formula: &Formula) -> TexPieces {
        match formula {
            Formula::Number(n) if n.is_negative() => self.formula(&integer(n)),
            Formula::Number(n) => digits(&n.to_string()),
            Formula::Variable(i) | Formula::Name(i) => {
                TexPieces::atom(&self.symbols[*i].0, self.symbols[*i].1)
            }
            Formula::Negate(f) => TexPieces::atom("-", 1).glued(self.term(f)),
            Formula::Sum(terms) => self.sum(terms),
            Formula::Product(factors) => self.product(factors),
            Formula::Quotient(numerator, denominator) => self.quotient(numerator, denominator),
            Formula::Power(base, exponent) => self
                .operand(base)
                .glued(TexPieces::atom(format!("^{{{exponent}}}"), exponent.to_string().len())),
            Formula::Bound(name) => {
                let known = self.names.iter().position(|known| **known == **name);
                known.map_or_else(TexPieces::default, |i| self.formula(&Formula::Variable(i)))
            }
            Formula::Count(counted) => {
                TexPieces::atom(r"\#", 1).glued(self.quantified(counted).enclosed(r"\{", r"\}"))
            }
            Formula::Apply(function, arguments) => self.applied(*function, arguments),
        }
    }

    pub fn list(&self, formulas: &[Formula]) -> TexPieces {
        formulas
            .iter()
            .map(|formula| self.formula(formula))
            .reduce(|a, b| a.infix(r",\,", b))
            .unwrap_or_default()
    }

    /// By its row in the table of spellings. Only a power has none.
    fn applied(&self, function: Function, arguments: &[Formula]) -> TexPieces {
        let Some(Spelling { name, fence, .. }) = Spelling::of(function) else {
            let raised = self.list(&arguments[1..]);
            return self
                .operand(&arguments[0])
                .glued(TexPieces::atom(format!("^{{{}}}", raised.unbroken()), raised.width));
        };
        let listed = self.list(arguments);
        match fence {
            Some(Bracket::Floor) => listed.enclosed(r"\lfloor ", r"\rfloor "),
            Some(Bracket::Ceil) => listed.enclosed(r"\lceil ", r"\rceil "),
            Some(Bracket::Bar) => listed.enclosed(r"\lvert ", r"\rvert "),
            _ => TexPieces::atom(format!(r"\operatorname{{{name}}}"), name.len()).glued(listed.bracketed()),
        }
    }

    fn sum(&self, terms: &[Formula]) -> TexPieces {
        let Some((first, rest)) = terms.split_first() else { return TexPieces::atom("0", 1) };
        let first = if matches!(first, Formula::Sum(_)) && !rest.is_empty() {
            self.term(first)
        } else {
            self.formula(first)
        };
        rest.iter().fold(first, |sum, term| match term {
            Formula::Negate(subtracted) => sum.infix(" -", self.term(subtracted)),
            added => sum.infix(" +", self.term(added)),
        })
    }

    fn product(&self, factors: &[Formula]) -> TexPieces {
        let mut factors = factors.iter().map(|factor| self.factor(factor));
        let first = factors.next().unwrap_or_else(|| TexPieces::atom("1", 1));
        factors.fold(first, |product, factor| {
            let is_word = |piece: &String| piece.contains(r"\mathit") || piece.contains(r"\text");
            // A digit or a fraction straight after a factor would read as part of it.
            if factor.pieces[0].starts_with(|c: char| c.is_ascii_digit())
                || factor.pieces[0].starts_with(r"\frac")
            {
                product.infix(r" \cdot", factor)
            } else if product.pieces.last().is_some_and(is_word) || is_word(&factor.pieces[0]) {
                product.infix(r"\,", factor)
            } else if product.width + factor.width <= WIDEST_UNBROKEN {
                product.glued(factor)
            } else {
                product.then(factor)
            }
        })
    }

    fn quotient(&self, numerator: &Formula, denominator: &Formula) -> TexPieces {
        let (above, below) = (self.formula(numerator), self.formula(denominator));
        let width = above.width.max(below.width);
        if width <= WIDEST_FRACTION {
            let pieces = vec![format!(r"\frac{{{}}}{{{}}}", above.unbroken(), below.unbroken())];
            return TexPieces { pieces, width: width + 1, tall: true };
        }
        let enclose = |tex: TexPieces, f| if is_primary(f) { tex } else { tex.bracketed() };
        enclose(above, numerator).infix("/", enclose(below, denominator))
    }

    /// What may follow a sign.
    fn term(&self, formula: &Formula) -> TexPieces {
        let tex = self.formula(formula);
        if matches!(formula, Formula::Sum(_)) || tex.pieces[0].starts_with('-') {
            tex.bracketed()
        } else {
            tex
        }
    }

    fn factor(&self, formula: &Formula) -> TexPieces {
        let tex = self.term(formula);
        let slashed = matches!(formula, Formula::Quotient(..)) && tex.pieces.len() > 1;
        if slashed { tex.bracketed() } else { tex }
    }

    fn operand(&self, formula: &Formula) -> TexPieces {
        if is_primary(formula) { self.formula(formula) } else { self.formula(formula).bracketed() }
    }
}

/// Whether it needs no brackets as the base of a power.
fn is_primary(formula: &Formula) -> bool {
    match formula {
        Formula::Number(n) => !n.is_negative(),
        Formula::Apply(function, _) => *function != Function::Power,
        other => matches!(other, Formula::Variable(_) | Formula::Bound(_)),
    }
}

fn digits(digits: &str) -> TexPieces {
    let pieces = digits.as_bytes().chunks(WIDEST_UNBROKEN).map(|run| String::from_utf8_lossy(run).into());
    TexPieces { pieces: pieces.collect(), width: digits.len(), tall: false }
}
