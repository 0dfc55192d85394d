//! Formulas: `\frac{n+1}{4}`, `2^{e-1}N`, `\lceil n/4\rceil`, `(x, y, z)`.
//!
//! A formula ends where words begin. One that breaks off at a sign that we do not know is not read at all.

use num_bigint::BigInt;

use super::parser::SentenceParser;
use crate::import::document::{FRACTION, OPERATORS, OVER, TextKind, TextToken};
use crate::import::logic::{Op, PaperTerm};

const MAX_DIGITS: usize = 10_000;
const MAX_SIZE: usize = 1_500;

impl SentenceParser<'_> {
    /// A whole formula.
    pub fn term(&mut self) -> Option<PaperTerm> {
        if let Some(term) = self.worded_term() {
            return Some(term);
        }
        self.attempt(|p| {
            let term = p.sum()?;
            let goes_on = |next: &TextToken| {
                let is_close = !next.spaced
                    && (next.is_operand() || next.is_any("(!_{…*→") || (next.is('%') && term.is_constant()));
                is_close || next.is_any(OPERATORS) || matches!(next.kind, TextKind::Unknown(_))
            };
            let exclaims =
                p.next_is(|next| next.is('!') && !next.in_math) && p.last().is_some_and(|last| last.is(')'));
            ((!p.next_is(goes_on) || exclaims || p.sees("( mod|modulo")) && term.size() <= MAX_SIZE)
                .then_some(term)
        })
    }

    /// `a`, `a or b`, `a, b and c`.
    pub fn terms(&mut self) -> Option<Vec<PaperTerm>> {
        let mut terms = vec![self.term()?];
        while let Some(next) = self.attempt(|p| p.separator().and_then(|_| p.term())) {
            terms.push(next);
        }
        Some(terms)
    }

    pub fn separator(&mut self) -> Option<()> {
        (self.eat(",? and|or") || self.sign(',')).then_some(())
    }

    fn additive_sign(&mut self) -> Option<Op> {
        let sign = self.take(|token| "+-±∓".chars().find(|sign| token.is(*sign)))?;
        self.met_double_sign |= "±∓".contains(sign);
        Some(if sign == '+' || (sign != '-' && (sign == '±') == self.upper_sign) {
            Op::Plus
        } else {
            Op::Minus
        })
    }

    pub fn sum(&mut self) -> Option<PaperTerm> {
        let sign = self.additive_sign();
        let first = self.product()?;
        let mut sum =
            if sign == Some(Op::Minus) { PaperTerm::Apply(Op::Negative, vec![first]) } else { first };
        for _ in 0..MAX_SIZE {
            let Some(op) = self.additive_sign() else { return Some(sum) };
            sum = sum.join(op, self.product()?);
        }
        None
    }

    fn product(&mut self) -> Option<PaperTerm> {
        let mut product = self.adjacent()?;
        for _ in 0..MAX_SIZE {
            if self.sign('·') {
                product = product.join(Op::Times, self.adjacent()?);
            } else if self.eat("/ /") {
                product = PaperTerm::Apply(Op::Call("floor"), vec![product.join(Op::Over, self.power()?)]);
            } else if self.sign('/') {
                let start = self.at;
                self.power()?;
                let first_end = std::mem::replace(&mut self.at, start);
                product = product.join(Op::Over, self.adjacent()?);
                if self.at > first_end {
                    self.guess("A fraction such as 1/2n is taken to be 1/(2n).");
                } else if self.next_is(|next| next.is('·')) {
                    self.guess("A product such as 1/2·n is taken to be (1/2)n.");
                }
            } else {
                return Some(product);
            }
        }
        None
    }

    /// Factors with no sign between them.
    pub fn adjacent(&mut self) -> Option<PaperTerm> {
        let mut product = self.power()?;
        for _ in 0..MAX_SIZE {
            let (Some(last), Some(next)) = (self.last(), self.peek()) else { return Some(product) };
            let in_plain_text =
                !last.in_math && !next.in_math && (next.is('(') || matches!(next.kind, TextKind::Name(_)));
            let is_function = next.is_word("gcd lcm min max floor ceil") && next.in_math;
            let joins =
                (!next.spaced || in_plain_text) && (next.word().is_none() || is_function || !next.spaced);
            let is_fraction = next.is(FRACTION);
            let Some(factor) =
                joins.then(|| self.attempt(|p| p.power().filter(|f| f.parts(Op::Tuple).is_none()))).flatten()
            else {
                return Some(product);
            };
            if is_fraction && matches!(product, PaperTerm::Number(_)) && factor.is_constant() {
                self.guess("A number before a fraction is taken to be a mixed number.");
                product = product.join(Op::Plus, factor);
            } else {
                product = product.join(Op::Times, factor);
            }
        }
        None
    }

    fn power(&mut self) -> Option<PaperTerm> {
        let base = self.attempt(Self::atom)?;
        if !self.sign('^') {
            return Some(base);
        }
        let exponent =
            if self.sign('-') { PaperTerm::Apply(Op::Negative, vec![self.atom()?]) } else { self.power()? };
        let is_root = exponent.fraction().is_some() && exponent.is_constant() && exponent.value().is_none();
        (!is_root).then(|| base.join(Op::Power, exponent))
    }

    fn atom(&mut self) -> Option<PaperTerm> {
        let token = self.peek()?;
        if let Some(digits) = token.number() {
            self.at += 1;
            return self.number(digits);
        }
        if matches!(token.kind, TextKind::Name(_)) {
            return self.name_or_call();
        }
        if let TextKind::Unknown(command) = &token.kind {
            self.at += 1;
            if ["\\binom", "\\dbinom", "\\tbinom"].contains(&&**command) {
                return self.binomial();
            }
            return self.indexed(
                [("\\sum", Op::Plus), ("\\prod", Op::Times)]
                    .iter()
                    .find(|(known, _)| *known == &**command)?
                    .1,
            );
        }
        let functions = ["gcd", "lcm", "min", "max", "floor", "ceil", "abs"];
        if let Some(function) = functions.into_iter().find(|name| token.is_word(name)) {
            self.at += 1;
            let close = if self.sign('(') { ')' } else { self.need("⦃").map(|_| '⦄')? };
            return Some(PaperTerm::Apply(Op::Call(function), self.entries(close)?));
        }
        let TextKind::Sign(open) = token.kind else { return None };
        self.at += 1;
        let call = |name, inner: Vec<PaperTerm>| {
            (inner.len() == 1).then_some(PaperTerm::Apply(Op::Call(name), inner))
        };
        match open {
            FRACTION => Some(self.group()?.join(Op::Over, self.group()?)),
            '{' => {
                self.at -= 1;
                self.group()
            }
            '⌊' => call("floor", self.entries('⌋')?),
            '⌈' => call("ceil", self.entries('⌉')?),
            '|' if self
                .tokens
                .get(self.at.wrapping_sub(2))
                .is_none_or(|last| !last.is_operand() && !last.is_any(")}|")) =>
            {
                call("abs", vec![self.sum()?]).filter(|_| self.sign('|'))
            }
            '(' | '[' | '⟨' => {
                let close = [('(', ')'), ('[', ']'), ('⟨', '⟩')].into_iter().find(|pair| pair.0 == open)?.1;
                let mut inner = self.entries(close)?;
                match &inner[..] {
                    [PaperTerm::Apply(Op::Over, parts)] if open == '(' => {
                        Some(PaperTerm::Apply(Op::Bracketed, parts.clone()))
                    }
                    [PaperTerm::Apply(Op::Over, _)] if open == '[' => {
                        self.guess("Square brackets around a fraction are taken to be its floor.");
                        call("floor", inner)
                    }
                    [_] => inner.pop(),
                    _ => Some(PaperTerm::Apply(Op::Tuple, inner)),
                }
            }
            _ => None,
        }
    }

    /// After `\binom`, with a small number below: the product over its factorial.
    fn binomial(&mut self) -> Option<PaperTerm> {
        let top = self.group().or_else(|| self.name().map(PaperTerm::Name)).filter(|top| top.size() < 50)?;
        let below = i64::try_from(self.atom()?.value()?).ok().filter(|below| (1..=6).contains(below))?;
        let product = (1..below)
            .fold(top.clone(), |product, i| product.join(Op::Times, top.clone().join(Op::Minus, i.into())));
        Some(product.join(Op::Over, (1..=below).product::<i64>().into()))
    }

    /// After `\sum` or `\prod`, with a few terms: `_{i=1}^3 1/x_i` is written out.
    fn indexed(&mut self, op: Op) -> Option<PaperTerm> {
        let index = (self.sign('_') && self.sign('{')).then(|| self.name())??;
        let first = self.need("=").and_then(|_| self.count())?;
        let last =
            self.need("} ^ {?").and_then(|_| self.count()).filter(|last| *last < first.saturating_add(8))?;
        self.sign('}');
        let body = self.product().filter(|body| body.size() < 50)?;
        let at = |i: usize| {
            body.rewrite(&|term| match term.name()? {
                name if *name == index => Some((i as i64).into()),
                name => Some(PaperTerm::Name(format!("{}_{i}", name.strip_suffix(&format!("_{index}"))?))),
            })
        };
        (first..=last).map(at).reduce(|a, b| a.join(op, b))
    }

    fn number(&mut self, digits: &str) -> Option<PaperTerm> {
        let integer = |digits: &str| digits.parse::<BigInt>().ok().map(PaperTerm::Number);
        if digits.len() > MAX_DIGITS {
            return None;
        } else if digits.matches('.').count() > 1 {
            self.guess("A point between numbers is taken to be a product.");
            return digits.split('.').map(integer).reduce(|a, b| Some(a?.join(Op::Times, b?)))?;
        } else if let Some((whole, decimals)) = digits.split_once('.') {
            // Only as in 1.5·10^6.
            self.need("·")?;
            let scaled = integer(&format!("{whole}{decimals}"))?.join(Op::Times, self.power()?);
            let shift = PaperTerm::from(10).join(Op::Power, (decimals.len() as i64).into());
            return scaled.join(Op::Over, shift).value().map(PaperTerm::Number);
        } else if digits.contains(',') {
            self.guess("A comma before three digits is taken to part thousands.");
        }
        let is_scientific = matches!(&self.tokens[self.at..], [e, power, ..] if e.kind == TextKind::Name('e') && !e.spaced && !power.spaced && power.number().is_some());
        if is_scientific {
            self.at += 1;
            let power = integer(self.take(TextToken::number)?)?;
            return Some(integer(digits)?.join(Op::Times, PaperTerm::from(10).join(Op::Power, power)));
        }
        integer(&digits.replace(',', ""))
    }

    /// `{...}` or `{a \over b}`.
    fn group(&mut self) -> Option<PaperTerm> {
        self.attempt(|p| {
            p.need("{")?;
            let first = p.sum()?;
            let inner = if p.sign(OVER) { first.join(Op::Over, p.sum()?) } else { first };
            p.need("}").map(|_| inner)
        })
    }

    /// What stands between brackets, of which the first is taken.
    pub fn entries(&mut self, close: char) -> Option<Vec<PaperTerm>> {
        let mut entries = Vec::new();
        loop {
            let mut entry = self.sum()?;
            if self.eat("mod") {
                entry = PaperTerm::Apply(Op::Call("mod"), vec![entry, self.sum()?]);
            } else if self.sign(OVER) {
                entry = entry.join(Op::Over, self.sum()?);
            }
            entries.push(entry);
            if self.sign(close) {
                return Some(entries);
            }
            self.need(",|;")?;
        }
    }

    /// A letter with its subscript and primes: `d_{2,k}` is `d_2k`.
    pub fn name(&mut self) -> Option<String> {
        self.attempt(|p| {
            let mut name = p.take(|token| {
                if let TextKind::Name(letter) = token.kind { Some(letter.to_string()) } else { None }
            })?;
            let mut subscript = String::new();
            let part = |token: &TextToken| match &token.kind {
                TextKind::Name(letter) if letter.is_ascii() => Some(letter.to_string()),
                TextKind::Number(digits) => Some(digits.replace(',', "")),
                _ => token.is(',').then(String::new),
            };
            if p.sign('_') {
                let is_braced = p.sign('{');
                subscript = p.take(part)?;
                while is_braced && !p.sign('}') {
                    subscript += &p.take(part)?;
                }
            }
            while p.eat("^_{_'_}") || (p.next_is(|next| next.is('\'') && !next.spaced) && p.sign('\'')) {
                subscript += "prime";
            }
            name.extend((!subscript.is_empty()).then(|| format!("_{subscript}")));
            (!name.starts_with('ε')).then_some(name)
        })
    }

    fn name_or_call(&mut self) -> Option<PaperTerm> {
        let name = self.name()?;
        if !self.next_is(|next| next.is('(') && !next.spaced) || self.sees("( mod|modulo") {
            return Some(PaperTerm::Name(name));
        }
        let start = self.at;
        self.at += 1;
        let arguments = self.entries(')');
        let builtin = [("φ", "phi"), ("τ", "tau")].into_iter().find(|(letter, _)| *letter == name);
        // In "x(k) = 2k", the unknown only shows what it depends on.
        let is_unknown = self.notation.problem.as_ref().is_some_and(|problem| {
            problem.unknowns.contains(&name) || problem.denominator.name() == Some(&name)
        });
        let is_shown =
            arguments.as_ref().is_some_and(|all| all.iter().all(|argument| argument.name().is_some()));
        if is_unknown && is_shown && (self.sees("=") || !self.notation.functions.contains_key(&name)) {
            return Some(PaperTerm::Name(name));
        }
        match (arguments, self.notation.functions.get(&name)) {
            (Some(arguments), Some(function)) => {
                let size = function.body.size() * arguments.iter().map(PaperTerm::size).max().unwrap_or(1);
                (size <= 10 * MAX_SIZE).then_some(function.body.substitute(&function.arguments(&arguments)?))
            }
            (Some(arguments), None) if builtin.is_some() && arguments.len() == 1 => {
                builtin.map(|(_, function)| PaperTerm::Apply(Op::Call(function), arguments))
            }
            _ if self.notation.applied.contains(&name) || name.starts_with(['O', 'o']) => None,
            (Some(arguments), None) if arguments.len() > 1 || arguments[0].name().is_some() => None,
            _ => {
                self.at = start;
                Some(PaperTerm::Name(name))
            }
        }
    }
}
