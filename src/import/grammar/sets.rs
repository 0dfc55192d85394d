//! The values that a name may take: `k \in \mathbb N^*`, `n = 2, 3 or 5`, `i = 1, \dots, m`.

use super::notation::Definiens;
use super::parser::SentenceParser;
use super::relation::one_of;
use crate::import::document::{CLOSE_SET, OPEN_SET, RELATIONS, TextKind, TextToken};
use crate::import::logic::{PaperRelation, PaperTerm, Prop};

impl SentenceParser<'_> {
    /// `n = 2, 3 or 5`, `k = 0, 1, 2, ...`, `i = 1, ..., m`, `n = 6k + 1 or 6k + 5`.
    pub fn values(&mut self, sides: &[Vec<PaperTerm>], signs: &[char]) -> Option<Prop> {
        let ([name], [first], [sign]) = (&sides[0][..], &sides.get(1)?[..], signs) else { return None };
        let mut values = vec![first.clone()];
        let is_alike = |value: &PaperTerm| {
            value.names() == first.names()
                && (value.name().is_none() || first.name().is_some())
                && value.entries().len() == first.entries().len()
        };
        let is_verb = |token: &TextToken| token.is_any(RELATIONS) || token.is_word("is be being divides mod");
        while let Some(next) = self.attempt(|p| {
            p.separator()?;
            p.attempt(|p| p.term().filter(|again| again == name && p.sign(*sign)));
            p.term().filter(|v| is_alike(v) && !p.next_is(is_verb))
        }) {
            values.push(next);
        }
        let prop = if self.eat(",? …") {
            self.progression(name, &values)?
        } else {
            one_of(name, values.get(..).filter(|all| all.len() > 1)?)?
        };
        Some(if *sign == '=' { prop } else { prop.negated() })
    }

    /// After the dots of `1, 3, 5, ..., 99`.
    pub fn progression(&mut self, name: &PaperTerm, values: &[PaperTerm]) -> Option<Prop> {
        let numbers: Vec<_> = values.iter().map(PaperTerm::value).collect::<Option<_>>()?;
        let step = numbers.get(1).map_or(1.into(), |second| second - &numbers[0]);
        (step > 0.into() && numbers.windows(2).all(|pair| &pair[1] - &pair[0] == step)).then_some(())?;
        let last = self.attempt(|p| {
            p.need(",?").and_then(|_| p.term()).filter(|_| !p.next_is(|next| next.is_any(RELATIONS)))
        });
        let mut all = vec![
            Prop::Is(name.clone(), "integer"),
            Prop::Compare(name.clone(), PaperRelation::AtLeast, values[0].clone()),
        ];
        all.extend(last.map(|last| Prop::Compare(name.clone(), PaperRelation::AtMost, last)));
        all.extend(
            (step != 1.into())
                .then(|| Prop::Congruent(name.clone(), vec![values[0].clone()], PaperTerm::Number(step))),
        );
        Some(Prop::all(all))
    }

    /// What follows `∈`.
    pub fn membership(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let hole = PaperTerm::Name("#".to_owned());
        let of_each =
            |prop: Prop| Prop::each(subjects, |subject| prop.substitute(&[("#".to_owned(), subject)]));
        if let [fraction] = subjects
            && let Some(prop) = self.attempt(|p| p.among_sums(fraction))
        {
            return Some(prop);
        }
        if let Some(set) = self.attempt(Self::indexed_set) {
            let inside = |member: &PaperTerm| set.of(&member.entries());
            self.mentions.denominators = subjects.last()?.entries();
            return subjects.iter().map(inside).collect::<Option<Vec<_>>>().map(Prop::all);
        }
        if let Some(prop) = self.attempt(Self::named_set).or_else(|| self.attempt(Self::multiples)) {
            return self.without_listed(prop).map(of_each);
        }
        if let Some(Definiens { parameters, body }) = self.attempt(Self::set_builder) {
            return Some(of_each(body.substitute(&[(parameters[0].clone(), hole)])));
        }
        if self.sign(OPEN_SET) {
            let values = self.terms()?;
            if self.eat(",? …") {
                return self.progression(&hole, &values).filter(|_| self.sign(CLOSE_SET)).map(of_each);
            }
            self.sign(CLOSE_SET).then_some(())?;
            return match self.modulus() {
                Some(modulus) => Some(of_each(Prop::Congruent(hole, values, modulus))),
                None => subjects
                    .iter()
                    .map(|subject| one_of(subject, &values))
                    .collect::<Option<Vec<_>>>()
                    .map(Prop::all),
            };
        }
        if let Some(above) = self.choose(&[("[", PaperRelation::AtLeast), ("(", PaperRelation::Greater)]) {
            let least = self.term().filter(|_| self.sign(','))?;
            let most = if self.eat("∞") { None } else { Some(self.term()?) };
            let below = self.choose(&[("]", PaperRelation::AtMost), (")", PaperRelation::Less)])?;
            let most = most.map(|most| Prop::Compare(hole.clone(), below, most));
            return Some(of_each(Prop::all([Prop::Compare(hole, above, least)].into_iter().chain(most))));
        }
        let is_braced = self.sign('{');
        let is_natural =
            self.sign('ℕ') || self.take(|token| (token.kind == TextKind::Name('N')).then_some(())).is_some();
        ((is_natural || self.sign('ℤ')) && !self.next_is(|next| next.is_any(RELATIONS))).then_some(())?;
        let _ = is_braced && self.sign('}');
        let mut least = None;
        while self.sign('^') || self.sign('_') || self.next_is(|next| next.is_any("*+") && !next.spaced) {
            let is_power = self.last().is_some_and(|last| last.is('^'));
            let is_braced = self.sign('{');
            let sign = self.take(|token| "*+·>≥".chars().find(|sign| token.is(*sign)));
            least = match (sign, self.count()) {
                (Some('*' | '·'), _) if !is_natural => return None,
                (Some('*' | '+' | '·'), _) => Some(1),
                (Some('>'), Some(bound)) => Some(bound as i64 + 1),
                (None, Some(_)) if is_power => least,
                (_, bound) => Some(bound? as i64),
            };
            (!is_braced || self.sign('}')).then_some(())?;
        }
        if self.attempt(Self::with_zero).is_some() {
            least = Some(0);
        }
        if self.next_is(|next| {
            next.is_any("[/")
                || matches!(&next.kind, TextKind::Unknown(text) if !text.starts_with("\\subset"))
        }) {
            return None;
        }
        let inside = match least.or_else(|| is_natural.then(|| self.least_natural())) {
            Some(least) => Prop::integer_from(hole, least),
            None => Prop::Is(hole, "integer"),
        };
        self.without_listed(inside).map(of_each)
    }

    /// `∪ {0}`.
    pub fn with_zero(&mut self) -> Option<()> {
        self.need("∪ ⦃")?;
        self.count().filter(|count| *count == 0).and_then(|_| self.need("⦄"))
    }

    /// Takes a `∖ {1, 2}` off a set. Here and below, `#` stands for the member.
    fn without_listed(&mut self, inside: Prop) -> Option<Prop> {
        if !self.sign('∖') {
            return Some(inside);
        }
        Some(Prop::all([inside, self.membership(&[PaperTerm::Name("#".to_owned())])?.negated()]))
    }

    /// A letter, also in the braces that a font leaves.
    pub fn set_name(&mut self) -> Option<String> {
        let is_braced = self.sign('{');
        self.name().filter(|_| !is_braced || self.sign('}'))
    }

    /// The primes, or a set that the paper has defined.
    fn named_set(&mut self) -> Option<Prop> {
        let hole = PaperTerm::Name("#".to_owned());
        if self.take(|token| (token.kind == TextKind::Unknown("\\mathbb{P}".into())).then_some(())).is_some()
        {
            return (!self.sees("_|^")).then_some(Prop::Is(hole, "prime"));
        }
        let set = self
            .notation
            .sets
            .get(&self.set_name()?)
            .filter(|_| !self.sees("(|^") || self.next_is(|next| next.spaced))?;
        self.use_definition();
        set.of(&[hole])
    }

    /// `4ℕ + 3`, `3 + 4ℤ`, `2ℕ`.
    fn multiples(&mut self) -> Option<Prop> {
        let before = self.attempt(|p| p.count().filter(|_| p.sign('+')));
        let modulus = self.count().filter(|modulus| *modulus > 0)? as i64;
        let is_natural = self.choose(&[("ℕ", true), ("ℤ", false)]).filter(|_| !self.sees("^|_|*"))?;
        let sign = self.choose(&[("+", 1), ("-", -1)]);
        let residue = match (before, sign) {
            (_, None) => before.unwrap_or(0) as i64,
            (None, Some(sign)) => i64::try_from(self.count()?).ok()? * sign,
            _ => return None,
        };
        let hole = PaperTerm::Name("#".to_owned());
        let least = match is_natural {
            true => Some(modulus.checked_mul(self.least_natural())?.checked_add(residue)?),
            false => None,
        };
        let range = least.map(|least| Prop::integer_from(hole.clone(), least));
        Some(Prop::all(range.into_iter().chain([Prop::Congruent(
            hole,
            vec![residue.into()],
            modulus.into(),
        )])))
    }

    /// `{n ∈ ℕ : n ≡ 3 (mod 4)}`.
    pub fn set_builder(&mut self) -> Option<Definiens<Prop>> {
        self.sign(OPEN_SET).then_some(())?;
        let start = self.at;
        let end = start + self.tokens[start..].iter().take(20).position(|token| token.is_any(":|"))?;
        let tokens = self.tokens;
        let member = self.elsewhere(&tokens[start..end], |p| p.noun_phrase(false))?;
        let [PaperTerm::Name(name)] = &member.subjects[..] else { return None };
        self.at = end + 1;
        let clauses = self.run(None).filter(|_| self.sign(CLOSE_SET))?;
        let body =
            member.restrictions.into_iter().chain(clauses.into_iter().map(|clause| clause.into_prop()));
        Some(Definiens { parameters: vec![name.clone()], body: Prop::all(body).about(name) })
    }

    pub fn least_natural(&mut self) -> i64 {
        self.notation.naturals_from.unwrap_or_else(|| {
            self.guess("The natural numbers are taken to start at 1.");
            1
        })
    }
}
