//! Propositions: `d | n and d = 3 (mod 4)` is an `And` of a `Divides` and a `Congruent`.

use std::collections::BTreeSet;

use super::term::{Op, PaperTerm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaperRelation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl PaperRelation {
    pub fn flipped(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            same => same,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Prop {
    Compare(PaperTerm, PaperRelation, PaperTerm),
    Divides(PaperTerm, PaperTerm),
    /// The value, the residues of which it is one, and the modulus.
    Congruent(PaperTerm, Vec<PaperTerm>, PaperTerm),
    /// With a word of the spec language: `integer`, `prime`, `odd`. Or with `number`, of a name that
    /// is brought in with nothing said of it.
    Is(PaperTerm, &'static str),
    Not(Box<Prop>),
    And(Vec<Prop>),
    Or(Vec<Prop>),
    Iff(Box<Prop>, Box<Prop>),
    /// The names, what is assumed of them, and what follows. With no names it is an implication.
    ForAll(Vec<String>, Box<Prop>, Box<Prop>),
    Exists(Vec<String>, Box<Prop>),
    /// As `Exists`, but only over those of an equation's unknowns that the statement does not give.
    Solved(Vec<String>, Box<Prop>),
    /// How many values of the names have the property.
    Counted(Vec<String>, Box<Prop>, PaperRelation, usize),
}

/// An equation between a fraction and a sum of unit fractions.
#[derive(Clone, Debug, PartialEq)]
pub struct UnitSum {
    pub numerator: PaperTerm,
    pub denominator: PaperTerm,
    /// Each with whether it is subtracted.
    pub terms: Vec<(bool, PaperTerm)>,
}

impl UnitSum {
    pub fn denominators(&self) -> Vec<PaperTerm> {
        self.terms.iter().map(|(_, denominator)| denominator.clone()).collect()
    }

    /// The denominators, if they are different names that the fraction does not have, and all added.
    pub fn unknowns(&self) -> Option<Vec<String>> {
        let names: Vec<String> = self
            .terms
            .iter()
            .map(|(minus, d)| d.name().filter(|_| !minus).cloned())
            .collect::<Option<_>>()?;
        let mut seen = &self.numerator.names() | &self.denominator.names();
        names.iter().all(|name| seen.insert(name.clone())).then_some(names)
    }
}

impl Prop {
    pub fn all(props: impl IntoIterator<Item = Self>) -> Self {
        let mut props: Vec<Self> = props.into_iter().flat_map(Self::conjuncts).collect();
        if props.len() == 1 { props.remove(0) } else { Self::And(props) }
    }

    pub fn any(props: impl IntoIterator<Item = Self>) -> Self {
        let mut props: Vec<Self> =
            props.into_iter().flat_map(|p| if let Self::Or(inner) = p { inner } else { vec![p] }).collect();
        if props.len() == 1 { props.remove(0) } else { Self::Or(props) }
    }

    /// What holds of each of the terms.
    pub fn each(terms: &[PaperTerm], holds: impl Fn(PaperTerm) -> Self) -> Self {
        Self::all(terms.iter().flat_map(PaperTerm::entries).map(holds))
    }

    /// What holds of each two of the terms.
    pub fn pairwise(terms: &[PaperTerm], holds: impl Fn(PaperTerm, PaperTerm) -> Self) -> Self {
        let terms: Vec<PaperTerm> = terms.iter().flat_map(PaperTerm::entries).collect();
        let pairs = (0..terms.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        Self::all(pairs.map(|(i, j)| holds(terms[i].clone(), terms[j].clone())))
    }

    pub fn distinct(terms: &[PaperTerm]) -> Self {
        Self::pairwise(terms, |a, b| Self::Compare(a, PaperRelation::Unequal, b))
    }

    pub fn ascending(terms: &[PaperTerm], relation: PaperRelation) -> Self {
        Self::all(terms.windows(2).map(|pair| Self::Compare(pair[0].clone(), relation, pair[1].clone())))
    }

    /// That so many of them hold.
    pub fn number_of(props: &[Self], relation: PaperRelation, count: usize) -> Option<Self> {
        let fits = |chosen: &u32| match relation {
            PaperRelation::AtLeast => chosen.count_ones() as usize >= count,
            PaperRelation::AtMost => chosen.count_ones() as usize <= count,
            _ => chosen.count_ones() as usize == count,
        };
        let case = |chosen: u32| {
            let sign = |(i, prop): (usize, &Self)| {
                if chosen >> i & 1 == 1 { prop.clone() } else { prop.clone().negated() }
            };
            Self::all(props.iter().enumerate().map(sign))
        };
        (count <= props.len() && props.len() <= 4)
            .then(|| Self::any((0..1 << props.len()).filter(fits).map(case)))
    }

    pub fn equal(left: PaperTerm, right: PaperTerm) -> Self {
        Self::Compare(left, PaperRelation::Equal, right)
    }

    pub fn integer_from(term: PaperTerm, least: i64) -> Self {
        Self::And(vec![
            Self::Is(term.clone(), "integer"),
            Self::Compare(term, PaperRelation::AtLeast, least.into()),
        ])
    }

    /// That the fraction is the sum of the reciprocals of these positive integers.
    pub fn decomposition(fraction: PaperTerm, denominators: &[PaperTerm]) -> Self {
        let equation = Self::equal(fraction, PaperTerm::sum_of_reciprocals(denominators));
        Self::all([Self::each(denominators, |d| Self::integer_from(d, 1)), equation])
    }

    pub fn exists(names: Vec<String>, body: Self) -> Self {
        if names.is_empty() { body } else { Self::Exists(names, Box::new(body)) }
    }

    pub fn for_all(names: Vec<String>, assumed: Self, follows: Self) -> Self {
        Self::ForAll(names, Box::new(assumed), Box::new(follows))
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            Self::Compare(a, PaperRelation::Equal, b) => Self::Compare(a, PaperRelation::Unequal, b),
            Self::Compare(a, PaperRelation::Unequal, b) => Self::Compare(a, PaperRelation::Equal, b),
            Self::Or(props) => Self::all(props.into_iter().map(Self::negated)),
            other => Self::Not(Box::new(other)),
        }
    }

    pub fn conjuncts(self) -> Vec<Self> {
        match self {
            Self::And(props) => props.into_iter().flat_map(Self::conjuncts).collect(),
            other => vec![other],
        }
    }

    pub fn binds(&self) -> &[String] {
        match self {
            Self::ForAll(names, ..)
            | Self::Exists(names, _)
            | Self::Solved(names, _)
            | Self::Counted(names, ..) => names,
            _ => &[],
        }
    }

    /// The same kind of proposition, with `term` applied to its own terms and `prop` to its parts.
    pub fn map(
        &self,
        term: &mut dyn FnMut(&PaperTerm) -> PaperTerm,
        prop: &mut dyn FnMut(&Self) -> Self,
    ) -> Self {
        let mut boxed = |inner: &Self| Box::new(prop(inner));
        match self {
            Self::Compare(a, relation, b) => Self::Compare(term(a), *relation, term(b)),
            Self::Divides(a, b) => Self::Divides(term(a), term(b)),
            Self::Congruent(a, residues, m) => {
                Self::Congruent(term(a), residues.iter().map(&mut *term).collect(), term(m))
            }
            Self::Is(a, property) => Self::Is(term(a), property),
            Self::Not(inner) => Self::Not(boxed(inner)),
            Self::Iff(a, b) => Self::Iff(boxed(a), boxed(b)),
            Self::ForAll(names, a, b) => Self::ForAll(names.clone(), boxed(a), boxed(b)),
            Self::Exists(names, body) => Self::Exists(names.clone(), boxed(body)),
            Self::Solved(names, body) => Self::Solved(names.clone(), boxed(body)),
            Self::Counted(names, body, relation, count) => {
                Self::Counted(names.clone(), boxed(body), *relation, *count)
            }
            Self::And(props) => Self::And(props.iter().map(prop).collect()),
            Self::Or(props) => Self::Or(props.iter().map(prop).collect()),
        }
    }

    pub fn terms(&self) -> Vec<&PaperTerm> {
        match self {
            Self::Compare(a, _, b) | Self::Divides(a, b) => vec![a, b],
            Self::Congruent(a, residues, m) => [a, m].into_iter().chain(residues).collect(),
            Self::Is(a, _) => vec![a],
            _ => Vec::new(),
        }
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Not(a) | Self::Exists(_, a) | Self::Solved(_, a) | Self::Counted(_, a, ..) => vec![a],
            Self::Iff(a, b) | Self::ForAll(_, a, b) => vec![a, b],
            Self::And(props) | Self::Or(props) => props.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether this proposition, or one inside it, is as wanted.
    pub fn has(&self, wanted: &impl Fn(&Self) -> bool) -> bool {
        wanted(self) || self.parts().iter().any(|part| part.has(wanted))
    }

    pub fn size(&self) -> usize {
        1 + self
            .terms()
            .into_iter()
            .map(PaperTerm::size)
            .chain(self.parts().into_iter().map(Self::size))
            .sum::<usize>()
    }

    /// The free ones.
    pub fn names(&self) -> BTreeSet<String> {
        let inner = self
            .terms()
            .into_iter()
            .flat_map(PaperTerm::names)
            .chain(self.parts().into_iter().flat_map(Self::names));
        inner.filter(|name| !self.binds().contains(name)).collect()
    }

    /// Of free names. A bound name that a value also has is renamed.
    pub fn substitute(&self, values: &[(String, PaperTerm)]) -> Self {
        let values: Vec<_> =
            values.iter().filter(|(name, _)| !self.binds().contains(name)).cloned().collect();
        let this = match self.binds() {
            [] => self.clone(),
            _ => self.avoiding(&values.iter().flat_map(|(_, value)| value.names()).collect()),
        };
        this.map(&mut |term| term.substitute(&values), &mut |part| part.substitute(&values))
    }

    pub fn replacing(&self, old: &PaperTerm, new: &PaperTerm) -> Self {
        let change = |term: &PaperTerm| (term == old).then(|| new.clone());
        self.map(&mut |term| term.rewrite(&change), &mut |part| part.replacing(old, new))
    }

    /// With this name for the open denominator of the paper's equation.
    pub fn about(&self, name: &String) -> Self {
        let holes = self.names().into_iter().filter(|hole| hole.starts_with('#'));
        self.substitute(&holes.map(|hole| (hole, name.into())).collect::<Vec<_>>())
    }

    /// With other names in place of those that its own quantifier binds and that are taken.
    pub fn avoiding(&self, taken: &BTreeSet<String>) -> Self {
        let mut used = taken | &self.parts().into_iter().flat_map(Self::names).collect();
        let mut renamed = Vec::new();
        for old in self.binds().iter().filter(|name| taken.contains(*name)) {
            let letter = old.chars().next().unwrap_or('v');
            let new = (1..)
                .map(|i| format!("{letter}{i}"))
                .find(|new| used.insert(new.clone()))
                .unwrap_or_default();
            renamed.push((old.clone(), PaperTerm::Name(new)));
        }
        let mut this = self.map(&mut PaperTerm::clone, &mut |part| part.substitute(&renamed));
        if let Self::ForAll(names, ..)
        | Self::Exists(names, _)
        | Self::Solved(names, _)
        | Self::Counted(names, ..) = &mut this
        {
            names.iter_mut().for_each(|name| {
                *name = PaperTerm::from(&*name).substitute(&renamed).name().cloned().unwrap_or_default()
            });
        }
        this
    }

    /// The name and the formula, if it could define the one by the other.
    pub fn definition(&self) -> Option<(&String, &PaperTerm)> {
        let Self::Compare(PaperTerm::Name(name), PaperRelation::Equal, value) = self else { return None };
        (!value.names().contains(name) && !name.starts_with('#')).then_some((name, value))
    }

    /// The name of which it says only that it is an integer, or how large it is.
    pub fn range_of(&self) -> Option<&String> {
        match self {
            Self::Is(PaperTerm::Name(name), "integer" | "number") => Some(name),
            Self::Compare(_, PaperRelation::Equal | PaperRelation::Unequal, _) => None,
            Self::Compare(PaperTerm::Name(name), _, bound)
            | Self::Compare(bound, _, PaperTerm::Name(name))
                if bound.is_constant() =>
            {
                Some(name)
            }
            _ => None,
        }
    }

    pub fn unit_sum(&self) -> Option<UnitSum> {
        let Self::Compare(left, PaperRelation::Equal, right) = self else { return None };
        let read = |fraction: &PaperTerm, sum: &PaperTerm| {
            let one = PaperTerm::from(1);
            let (r, a) = fraction
                .fraction()
                .or(fraction.value().filter(|v| *v > 0.into()).map(|_| (fraction, &one)))?;
            let terms = sum.unit_fractions().filter(|terms| terms.len() >= 2 && !terms[0].0)?;
            let is_plain = !r.has_division() && !a.has_division() && r.parts(Op::Negative).is_none();
            is_plain.then(|| UnitSum { numerator: r.clone(), denominator: a.clone(), terms })
        };
        read(left, right).or_else(|| read(right, left))
    }

    /// Whether the name is a denominator of a sum of unit fractions in it.
    pub fn is_unknown(&self, name: &String) -> bool {
        self.has(&|prop| prop.unit_sum().is_some_and(|sum| sum.denominators().contains(&name.into())))
    }

    /// The equation with each term as a unit fraction: `3/(n + 1)` becomes `1/((n + 1)/3)`.
    pub fn with_unit_terms(&self) -> Option<Self> {
        fn denominators(sum: &PaperTerm) -> Option<Vec<PaperTerm>> {
            match (sum.parts(Op::Plus), sum.fraction()) {
                (Some([a, b]), _) => Some([denominators(a)?, denominators(b)?].concat()),
                (_, Some((top, bottom))) if *top == 1.into() => Some(vec![bottom.clone()]),
                (_, Some((top, bottom))) => Some(vec![bottom.clone().join(Op::Over, top.clone())]),
                _ => None,
            }
        }
        let Self::Compare(left, PaperRelation::Equal, right) = self else { return None };
        Some(Self::equal(left.clone(), PaperTerm::sum_of_reciprocals(&denominators(right)?)))
            .filter(|sum| sum.unit_sum().is_some())
    }

    /// Whether it is an equation with a unit fraction in a sum, or with one alone on a side.
    pub fn is_about_unit_fractions(&self) -> bool {
        let is_unit = |term: &PaperTerm| term.fraction().is_some_and(|(top, _)| *top == 1.into());
        let has_unit = |side: &PaperTerm| {
            side.count(is_unit) > 0 || side.unit_fractions().is_some_and(|all| all.len() > 1)
        };
        self.has(&|prop| matches!(prop, Self::Compare(a, PaperRelation::Equal, b) if prop.definition().is_none() && (has_unit(a) || has_unit(b))))
    }
}
