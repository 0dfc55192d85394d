//! Relations between formulas: chains, congruences, lists of values and sets.
//!
//! `n \equiv 1, 25` or `121 \pmod{168}`, `x, y \in \mathbb N`, `0 < a \le b`, `k = 0, 1, 2, \dots`.

use super::parser::SentenceParser;
use crate::import::document::RELATIONS;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

const LONGEST_CHAIN: usize = 50;

#[derive(Clone)]
pub struct Related {
    /// What it is about: `n` in `2 <= n <= 9`.
    pub subjects: Vec<PaperTerm>,
    pub prop: Prop,
}

fn comparison(sign: char) -> Option<PaperRelation> {
    let all = [
        PaperRelation::Equal,
        PaperRelation::Unequal,
        PaperRelation::Less,
        PaperRelation::AtMost,
        PaperRelation::Greater,
        PaperRelation::AtLeast,
    ];
    "=≠<≤>≥".chars().position(|known| known == sign).map(|index| all[index])
}

/// A product of bracketed fractions and signs, with each fraction as a Jacobi symbol.
fn as_symbols(term: &PaperTerm) -> Option<PaperTerm> {
    match term {
        PaperTerm::Apply(Op::Bracketed, parts) => Some(PaperTerm::Apply(Op::Call("jacobi"), parts.clone())),
        PaperTerm::Apply(op @ (Op::Times | Op::Negative), parts) => {
            Some(PaperTerm::Apply(*op, parts.iter().map(as_symbols).collect::<Option<_>>()?))
        }
        PaperTerm::Apply(Op::Power, parts) if parts[0].value() == Some((-1).into()) => Some(term.clone()),
        _ => term.value().filter(|value| value.bits() <= 1).map(|_| term.clone()),
    }
}

fn link(left: &PaperTerm, sign: char, right: &PaperTerm) -> Option<Prop> {
    let (a, b) = (left.clone(), right.clone());
    match (left.parts(Op::Tuple), right.parts(Op::Tuple), sign) {
        (Some(a), Some(b), '=' | '≠') if a.len() == b.len() => {
            let same = Prop::all(a.iter().zip(b).map(|(a, b)| Prop::equal(a.clone(), b.clone())));
            Some(if sign == '=' { same } else { same.negated() })
        }
        (Some(pair), None, '=' | '≠' | '>' | '|' | '∤') if pair.len() == 2 => {
            link(&PaperTerm::Apply(Op::Call("gcd"), pair.to_vec()), sign, right)
        }
        (None, Some(pair), '=' | '|' | '∤') if pair.len() == 2 => {
            link(left, sign, &PaperTerm::Apply(Op::Call("gcd"), pair.to_vec()))
        }
        (None, None, '|') => Some(Prop::Divides(a, b)),
        (None, None, '∤') => Some(Prop::Divides(a, b).negated()),
        (None, None, _) => Some(Prop::Compare(a, comparison(sign)?, b)),
        _ => None,
    }
}

impl SentenceParser<'_> {
    pub fn relation(&mut self) -> Option<Related> {
        let start = self.at;
        let found = self.attempt(Self::order).or_else(|| self.with_both_signs(|p| p.chain(None)))?;
        if let Some(sum) = found
            .prop
            .clone()
            .conjuncts()
            .iter()
            .find_map(|prop| prop.unit_sum().or_else(|| prop.with_unit_terms()?.unit_sum()))
        {
            self.mentions.denominators = sum.denominators();
        }
        if self.tokens[start..self.at]
            .iter()
            .any(|token| token.is_any("=") && !token.in_math && !token.in_display)
            && found.prop.is_about_unit_fractions()
        {
            self.guess("The equation stands in plain text, so its start and its end are guessed.");
        }
        Some(found)
    }

    /// A relation whose left side came before: "is `\equiv 4 \pmod 5`".
    pub fn relation_of(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        self.with_both_signs(|p| p.chain(Some(subjects))).map(|related| related.prop)
    }

    /// `±` on both sides makes two equations, and on one side two cases.
    pub fn with_both_signs(&mut self, read: impl Fn(&mut Self) -> Option<Related>) -> Option<Related> {
        let start = self.at;
        (self.upper_sign, self.met_double_sign) = (true, false);
        let mut upper = self.attempt(&read)?;
        if self.met_double_sign {
            (self.at, self.upper_sign) = (start, false);
            let lower = self.attempt(&read);
            self.upper_sign = true;
            let both = [upper.prop.clone(), lower?.prop];
            let is_denial = matches!(upper.prop, Prop::Not(_) | Prop::Compare(_, PaperRelation::Unequal, _));
            upper.prop = if upper.prop.is_about_unit_fractions() || is_denial {
                Prop::all(both)
            } else {
                Prop::any(both)
            };
        }
        Some(upper)
    }

    /// `ord_m(a) = k`.
    fn order(&mut self) -> Option<Related> {
        if self.eat("the multiplicative? order of") {
            let (base, modulus) = (self.term()?, self.modulus()?);
            let order = self.need("is|equals").and_then(|_| self.term())?;
            return Some(Related { subjects: vec![order.clone()], prop: has_order(&base, &modulus, &order) });
        }
        self.need("ord")?;
        self.sign('_').then_some(())?;
        let modulus = if self.sign('{') {
            self.entries('}')?.pop()?
        } else {
            self.count().map(|m| PaperTerm::from(m as i64)).or_else(|| self.name().map(PaperTerm::Name))?
        };
        self.need("(")?;
        let base = self.entries(')')?.pop()?;
        self.need("=")?;
        let order = self.term()?;
        Some(Related { subjects: vec![order.clone()], prop: has_order(&base, &modulus, &order) })
    }

    /// Names that share a bound or a set: the `x, y` of `x, y > 0`.
    fn shared_subjects(&mut self) -> Option<Vec<PaperTerm>> {
        let mut names = vec![PaperTerm::Name(self.name()?)];
        while self.sign(',') {
            names.push(PaperTerm::Name(self.name()?));
        }
        let is_bound =
            self.would(|p| p.need("<|≤|>|≥|≡").and_then(|_| p.term()).filter(PaperTerm::is_constant));
        (names.len() > 1 && (is_bound || self.sees("∈"))).then_some(names)
    }

    fn side(&mut self) -> Option<PaperTerm> {
        let term = self.term()?;
        let remainder =
            self.attempt(|p| p.need("mod|%").and_then(|_| p.term()).filter(|_| p.sees("=|≠|∈|∉|<|>|≤|≥")));
        Some(remainder.map_or(term.clone(), |modulus| PaperTerm::Apply(Op::Call("mod"), vec![term, modulus])))
    }

    fn chain(&mut self, subjects: Option<&[PaperTerm]>) -> Option<Related> {
        let start = self.at;
        let first = match subjects {
            Some(subjects) => subjects.to_vec(),
            None => self.attempt(Self::shared_subjects).or_else(|| Some(vec![self.side()?]))?,
        };
        let (mut sides, mut signs, mut more) = (vec![first], Vec::new(), Vec::new());
        let mut modulus = None;
        while let Some(sign) = self.take(|token| RELATIONS.chars().find(|sign| token.is(*sign))) {
            if "∈∉".contains(sign) {
                let is_named = signs.iter().all(|sign| *sign == '=') && sides[0][0].name().is_some();
                let inside = self.membership(&sides[if is_named { 0 } else { sides.len() - 1 }])?;
                more.push(if sign == '∈' { inside } else { inside.negated() });
                break;
            }
            if sign == '≡' && self.sign('_') {
                modulus = Some(self.adjacent_group()?);
            }
            let between = self.attempt(|p| {
                p.shared_subjects().filter(|_| "<≤".contains(sign) && sides[0][0].is_constant())
            });
            sides.push(between.or_else(|| Some(vec![self.term()?]))?);
            signs.push(sign);
            (signs.len() <= LONGEST_CHAIN).then_some(())?;
        }
        let named = sides.iter().find(|side| side[0].name().is_some() || side[0].parts(Op::Tuple).is_some());
        let is_new = |term: &&PaperTerm| term.name().is_some_and(|name| !self.knows(name, start));
        let new: Vec<PaperTerm> = sides.iter().flatten().filter(is_new).cloned().collect();
        let subjects = match signs.first() {
            Some('<' | '≤')
                if new.len() > 1
                    && sides.iter().flatten().all(|side| side.name().is_some() || side.is_constant()) =>
            {
                new
            }
            Some('<' | '≤') if sides[0][0].is_constant() => named.unwrap_or(&sides[0]).clone(),
            _ => sides[0].clone(),
        };
        let prop = match signs.last() {
            None if more.is_empty() => return None,
            None => Prop::And(Vec::new()),
            Some(&last) => self
                .attempt(|p| p.congruences(&sides, &signs, modulus))
                .or_else(|| "=≠".contains(last).then(|| self.attempt(|p| p.values(&sides, &signs)))?)
                .or_else(|| self.links(sides, &signs))?,
        };
        (!self.sees("(? mod|modulo"))
            .then(|| Related { subjects, prop: Prop::all([prop].into_iter().chain(more)) })
    }

    fn adjacent_group(&mut self) -> Option<PaperTerm> {
        self.need("{")?;
        self.entries('}')?.pop()
    }

    fn links(&mut self, mut sides: Vec<Vec<PaperTerm>>, signs: &[char]) -> Option<Prop> {
        let symbols: Option<Vec<PaperTerm>> = sides.iter().map(|side| as_symbols(&side[0])).collect();
        let has_sign = sides.iter().any(|side| side[0].value().is_some());
        if let Some(symbols) = symbols.filter(|_| self.notation.has_symbols || has_sign) {
            sides = symbols.into_iter().map(|symbol| vec![symbol]).collect();
        }
        if let Some(prop) = self.count_as_solvability(&sides, signs) {
            return Some(prop);
        }
        if signs.iter().all(|sign| *sign == '=') && sides.iter().any(|side| side[0].fraction().is_some()) {
            for side in sides.iter_mut().filter(|side| side[0].entries().len() > 2) {
                self.guess("A tuple that equals a fraction is taken to be the sum of its reciprocals.");
                side[0] = PaperTerm::sum_of_reciprocals(&side[0].entries());
            }
        }
        // Each side is compared with the first formula, so that a false step does not hide a true result.
        let are_equal = signs.iter().all(|sign| "=≡".contains(*sign));
        let main = sides
            .iter()
            .position(|side| side[0].entries().iter().any(|entry| entry.name().is_none()))
            .unwrap_or(sides.len() - 1);
        let mut links = Vec::new();
        for (i, &sign) in signs.iter().enumerate() {
            let (left, right) = match are_equal {
                true if i < main => (&sides[i], &sides[main]),
                true => (&sides[main], &sides[i + 1]),
                false => (&sides[i], &sides[i + 1]),
            };
            for (left, right) in left.iter().flat_map(|left| right.iter().map(move |right| (left, right))) {
                let prop = link(left, if sign == '≡' { '=' } else { sign }, right)?;
                (sign != '≡' || prop.unit_sum().is_some()).then_some(())?;
                links.push(prop);
            }
        }
        Some(Prop::all(links))
    }

    /// `f(n) > 0` and `f(n) = 0`, where `f` counts the solutions.
    fn count_as_solvability(&self, sides: &[Vec<PaperTerm>], signs: &[char]) -> Option<Prop> {
        let ([count, bound], [sign]) = (sides, signs) else { return None };
        let parts = count[0].parts(Op::Call("solutions3")).or(count[0].parts(Op::Call("solutions")))?;
        let fraction = parts[0].clone().join(Op::Over, parts[1].clone());
        let solvable = self.notation.problem.as_ref()?.solvable(Some(&fraction), Prop::And(Vec::new()));
        match (sign, i64::try_from(bound[0].value()?).ok()?) {
            ('>' | '≠', 0) | ('≥', 1) => Some(solvable),
            ('=', 0) => Some(solvable.negated()),
            _ => None,
        }
    }

    /// `(mod m)`, `modulo m`, `to the modulus m`.
    pub fn modulus(&mut self) -> Option<PaperTerm> {
        self.attempt(|p| {
            let is_bracketed = p.sign('(');
            let is_braced = p.sign('{');
            p.need("mod|modulo|to_the_modulus")?;
            p.sign('.');
            let _ = is_braced && p.sign('}');
            if p.eat("both|each_of") {
                return p
                    .bare_terms()
                    .filter(|all| all.len() > 1)
                    .map(|all| PaperTerm::Apply(Op::Call("lcm"), all));
            }
            p.term().filter(|_| !is_bracketed || p.sign(')'))
        })
    }

    /// After the first residue: `, 25 or 121 (mod 168)`, and then perhaps `or 2 (mod 5)`.
    pub fn classes(&mut self, value: &PaperTerm, first: PaperTerm) -> Option<Prop> {
        let mut residues = vec![first];
        while let Some(next) = self.attempt(|p| p.separator().and_then(|_| p.term())) {
            residues.push(next);
        }
        let is_bare = residues.iter().all(PaperTerm::is_constant)
            && self.tokens[..self.at]
                .iter()
                .rev()
                .take(2 * residues.len() + 2)
                .any(|token| token.is_any("≡≢") || token.is_word("congruent is"));
        let modulus = self.modulus().or(self.ambient_modulus.clone().filter(|_| is_bare))?;
        let class = match value.parts(Op::Tuple) {
            Some(entries) => Prop::any(residues.iter().map(|tuple| {
                Prop::all(
                    entries
                        .iter()
                        .zip(tuple.entries())
                        .map(|(v, r)| Prop::Congruent(v.clone(), vec![r], modulus.clone())),
                )
            })),
            None => Prop::Congruent(value.clone(), residues, modulus),
        };
        let other = self.attempt(|p| {
            p.separator()
                .and_then(|_| p.need("to?"))
                .and_then(|_| p.term().filter(PaperTerm::is_constant))
                .and_then(|first| p.classes(value, first))
        });
        Some(Prop::any([class].into_iter().chain(other)))
    }

    fn congruences(
        &mut self,
        sides: &[Vec<PaperTerm>],
        signs: &[char],
        modulus: Option<PaperTerm>,
    ) -> Option<Prop> {
        let (last, sign) = (sides[sides.len() - 1][0].clone(), signs[signs.len() - 1]);
        let has_congruence = signs.iter().any(|sign| "≡≢".contains(*sign));
        signs.iter().all(|sign| "=≠≡≢".contains(*sign)).then_some(())?;
        if let ([value], ['='], false) = (&sides[0][..], signs, last.is_constant())
            && value.name().is_some()
            && self.eat("mod")
        {
            return Some(Prop::equal(
                value.clone(),
                PaperTerm::Apply(Op::Call("mod"), vec![last, self.term()?]),
            ));
        }
        let hole = PaperTerm::Name("#".to_owned());
        let before = &sides[sides.len() - 2];
        let value = if before.len() == 1 { &before[0] } else { &hole };
        let bracketed = |p: &mut Self| p.need("(|[").and_then(|_| p.term()).filter(|_| p.eat(")|]"));
        let end = match (modulus, self.attempt(|p| p.classes(value, last.clone()))) {
            (_, Some(classes)) => classes,
            (Some(modulus), _) => Prop::Congruent(value.clone(), vec![last], modulus),
            _ if !has_congruence => return None,
            _ => match self.attempt(bracketed) {
                Some(modulus) => Prop::Congruent(value.clone(), vec![last], modulus),
                None => {
                    let parts = last
                        .parts(Op::Times)
                        .filter(|_| self.last().is_some_and(|token| token.is_any(")]")))?;
                    Prop::Congruent(value.clone(), vec![parts[0].clone()], parts[1].clone())
                }
            },
        };
        let modulus = end.terms().get(1).map(|modulus| (*modulus).clone());
        let denied = |prop: Prop, sign: char| if "≠≢".contains(sign) { prop.negated() } else { prop };
        let mut links = Vec::new();
        for (i, &sign) in signs[..signs.len() - 1].iter().enumerate() {
            let (left, right) = (sides[i][0].clone(), sides[i + 1][0].clone());
            let is_exact = has_congruence && "=≠".contains(sign);
            links.push(denied(
                if is_exact {
                    Prop::equal(left, right)
                } else {
                    Prop::Congruent(left, vec![right], modulus.clone()?)
                },
                sign,
            ));
        }
        links.extend(
            before.iter().map(|value| denied(end.substitute(&[("#".to_owned(), value.clone())]), sign)),
        );
        Some(Prop::all(links))
    }
}

pub fn one_of(subject: &PaperTerm, values: &[PaperTerm]) -> Option<Prop> {
    // A remainder that is one of several is a congruence.
    if let Some([value, modulus]) = subject.parts(Op::Call("mod"))
        && let Some(most) = modulus.value()
        && values.len() > 1
        && values.iter().all(|value| value.value().is_some_and(|value| value >= 0.into() && value < most))
    {
        return Some(Prop::Congruent(value.clone(), values.to_vec(), modulus.clone()));
    }
    values.iter().map(|value| link(subject, '=', value)).collect::<Option<Vec<_>>>().map(Prop::any)
}

pub fn has_order(base: &PaperTerm, modulus: &PaperTerm, order: &PaperTerm) -> Prop {
    let returns = |exponent: PaperTerm| {
        Prop::Congruent(base.clone().join(Op::Power, exponent), vec![1.into()], modulus.clone())
    };
    let smaller = PaperTerm::Name("j1".to_owned());
    let range = [
        Prop::Compare(smaller.clone(), PaperRelation::AtLeast, 1.into()),
        Prop::Compare(smaller.clone(), PaperRelation::Less, order.clone()),
    ];
    let is_least = Prop::for_all(vec!["j1".to_owned()], Prop::all(range), returns(smaller).negated());
    Prop::all([returns(order.clone()), is_least])
}
