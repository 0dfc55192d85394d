//! Adjectives with the noun that they stand before: "distinct odd primes", "positive whole numbers".

use super::complement::coprime;
use super::lexicon::LABELS;
use super::parser::SentenceParser;
use crate::import::document::{RELATIONS, TextToken};
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

impl SentenceParser<'_> {
    /// One adjective, as it holds of these subjects.
    pub fn adjective(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        let compared =
            |relation, bound: i64| Prop::each(subjects, |s| Prop::Compare(s, relation, bound.into()));
        let entries: Vec<PaperTerm> = subjects.iter().flat_map(PaperTerm::entries).collect();
        let signs = [
            ("strictly? positive", PaperRelation::Greater),
            ("negative", PaperRelation::Less),
            ("nonnegative", PaperRelation::AtLeast),
            ("nonzero", PaperRelation::Unequal),
        ];
        let properties = [
            ("odd", "odd"),
            ("even", "even"),
            ("composite", "composite"),
            ("integral|exact|whole", "integer"),
        ];
        if !self.sees("natural number|numbers") && self.eat("natural") {
            let least = self.least_natural();
            return Some(Prop::each(subjects, |s| Prop::integer_from(s, least)));
        }
        if let Some(prop) = self.defined_adjective(&entries) {
            Some(prop)
        } else if let Some(relation) = self.choose(&signs) {
            Some(compared(relation, 0))
        } else if !self.sees("whole number|numbers")
            && (!self.sees("even when|if|though|for|so|more")
                || self.last().is_some_and(|last| last.is_word("is are be always")))
            && !self.would(Self::even_this)
            && let Some(property) = self.choose(&properties)
        {
            Some(Prop::each(subjects, |s| Prop::Is(s, property)))
        } else if !self.sees("prime to") && self.eat("prime") {
            Some(Prop::each(subjects, |s| Prop::Is(s, "prime")))
        } else if self.eat(
            "not_necessarily_distinct|fixed|given|arbitrary|suitable|further|auxiliary|resulting|following",
        ) {
            Some(Prop::And(Vec::new()))
        } else if !self.sees("distinct|different from")
            && self.eat("pairwise|mutually|all? distinct|different|unequal")
        {
            (entries.len() > 1).then(|| Prop::distinct(subjects))
        } else if self.eat("pairwise|mutually coprime|relatively_prime") {
            Some(Prop::pairwise(subjects, |a, b| coprime(vec![a, b])))
        } else if !self.sees("coprime|relatively_prime to|with") && self.eat("coprime|relatively_prime") {
            (entries.len() > 1).then(|| coprime(entries))
        } else if self.eat("squarefree") {
            let p = PaperTerm::Name("p1".to_owned());
            let divides = |s: &PaperTerm| {
                Prop::all([Prop::Is(p.clone(), "prime"), Prop::Divides(p.clone(), s.clone())])
            };
            let square = p.clone().join(Op::Power, 2.into());
            Some(Prop::each(subjects, |s| {
                Prop::for_all(vec!["p1".to_owned()], divides(&s), Prop::Divides(square.clone(), s).negated())
            }))
        } else {
            None
        }
    }

    pub fn defined_adjective(&mut self, entries: &[PaperTerm]) -> Option<Prop> {
        let notation = self.notation;
        let (_, defined) = notation.adjectives.iter().rev().find(|(words, _)| self.eat(&words.join(" ")))?;
        self.use_definition();
        // In "admissible for n", n has kept its letter, or gets a number.
        let others: Vec<String> =
            defined.body.names().into_iter().filter(|name| !defined.parameters.contains(name)).collect();
        let value = self.attempt(|p| {
            let value =
                p.need("for").and_then(|_| p.term()).filter(|_| !p.next_is(|next| next.is_any(RELATIONS)))?;
            match (value.name(), &others[..]) {
                (Some(name), _) if others.contains(name) => Some((name.clone(), value.clone())),
                (None, [other]) if value.is_constant() => Some((other.clone(), value)),
                _ => None,
            }
        });
        let apply = |values: &[PaperTerm]| {
            Some(
                defined
                    .body
                    .substitute(&[defined.arguments(values)?, Vec::from_iter(value.clone())].concat()),
            )
        };
        match defined.parameters.len() {
            1 => entries
                .iter()
                .map(|entry| apply(std::slice::from_ref(entry)))
                .collect::<Option<Vec<_>>>()
                .map(Prop::all),
            _ => apply(entries),
        }
    }

    /// "Even n = 1009 has a solution" says nothing of parity.
    fn even_this(&mut self) -> Option<PaperTerm> {
        (self.at == 0 && self.eat("even")).then_some(())?;
        self.name().filter(|_| self.sign('='))?;
        self.term().filter(PaperTerm::is_constant)
    }

    /// "of Type II", where the paper has defined it.
    pub fn of_type(&mut self, subjects: &[PaperTerm]) -> Option<Prop> {
        self.need("of").filter(|_| self.sees("type|kind|the_first|the_second"))?;
        self.defined_adjective(&subjects.iter().flat_map(PaperTerm::entries).collect::<Vec<_>>())
    }

    /// Adjectives and then a noun, either of which may be missing. The noun's token comes with it.
    pub fn description(&mut self, subjects: &[PaperTerm]) -> (Vec<Prop>, Option<TextToken>) {
        let mut props = Vec::new();
        loop {
            let is_first = props.is_empty();
            let next = |p: &mut Self| {
                let _ = !is_first && p.sign(',');
                p.adjective(subjects)
            };
            let Some(prop) = self.attempt(next) else { break };
            props.push(prop);
        }
        let each = |property| Prop::each(subjects, |s| Prop::Is(s, property));
        let is_prime = self.last().is_some_and(|last| last.is_word("prime")) && !props.is_empty();
        let is_signed = props.iter().any(|prop| prop.has(&|p| matches!(p, Prop::Compare(..))));
        if self.eat("integers|integer|ints") {
            props.push(each("integer"));
        } else if self
            .eat("naturals_numbers|natural_numbers|natural_number|naturals|whole_numbers|whole_number|counting_numbers")
        {
            let least = match self.tokens.iter().any(|token| token.is_word("zero")) {
                _ if is_signed => 0,
                true => i64::from(self.excludes_zero()),
                false => self.least_natural(),
            };
            props.push(Prop::each(subjects, |s| Prop::integer_from(s, least)));
        } else if self.eat("primes") {
            props.push(each("prime"));
        } else if self.eat("perfect? square|squares") {
            props.push(each("square"));
        } else if !self.eat("number|numbers") && !is_prime && !self.eat(LABELS) {
            return (props, None);
        }
        (props, self.last().cloned())
    }
}
