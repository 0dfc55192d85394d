//! Noun phrases that are built on other noun phrases.
//!
//! "The square of an odd number" has the subject `n1^2`, and presumes that `n1` is odd.

use super::complement::{coprime, is_square_modulo};
use super::noun::{Determiner, Phrase};
use super::parser::SentenceParser;
use crate::import::logic::{Op, PaperRelation, PaperTerm, Prop};

pub const CONSISTS: &str =
    "consists_of|consist_of|consists_entirely_of|consists_only_of|contains_only|contain_only";

impl SentenceParser<'_> {
    pub fn derived_phrase(&mut self) -> Option<Phrase> {
        self.sees("the").then_some(())?;
        if let Some(phrase) = self.attempt(Self::whole_class) {
            return Some(phrase);
        }
        let readers = [Self::power_of_any, Self::of_any_two, Self::denominator_of_solution];
        let (subject, restrictions) = readers.into_iter().find_map(|read| self.attempt(read))?;
        Some(Phrase { determiner: Determiner::The, subjects: vec![subject], restrictions })
    }

    /// "The class 4 modulo 5", before "consists of": each of its members.
    fn whole_class(&mut self) -> Option<Phrase> {
        self.need("the residue|congruence|arithmetic? class|classes|progression|progressions")?;
        let subjects = vec![PaperTerm::Name(self.fresh('n'))];
        let inside = self.attempt(|p| p.classed(&subjects)).or_else(|| self.form(&subjects))?;
        self.sign(',');
        self.sees(CONSISTS).then_some(Phrase {
            determiner: Determiner::Every,
            subjects,
            restrictions: vec![inside],
        })
    }

    fn general_phrase(&mut self) -> Option<Phrase> {
        self.noun_phrase(false)
            .filter(|phrase| matches!(phrase.determiner, Determiner::A | Determiner::Every))
    }

    fn power_of_any(&mut self) -> Option<(PaperTerm, Vec<Prop>)> {
        let exponent =
            self.choose(&[("the square of", 2), ("the cube of", 3), ("the fourth power of", 4)])?;
        let phrase = self.general_phrase()?;
        let [base] = <[PaperTerm; 1]>::try_from(phrase.subjects).ok()?;
        Some((base.join(Op::Power, exponent.into()), phrase.restrictions))
    }

    /// "The product of two odd numbers".
    fn of_any_two(&mut self) -> Option<(PaperTerm, Vec<Prop>)> {
        let op = self.choose(&[("the product of any? two", Op::Times), ("the sum of any? two", Op::Plus)])?;
        let both = ["m1", "m2"].map(|name| PaperTerm::Name(name.to_owned()));
        let (mut restrictions, noun) = self.description(&both);
        noun.filter(|noun| noun.is_word("numbers integers primes squares"))?;
        let start = self.at;
        for one in &both {
            self.at = start;
            restrictions.extend(self.modifiers(std::slice::from_ref(one), false));
        }
        let [a, b] = both;
        Some((a.join(op, b), restrictions))
    }

    /// "The smallest denominator in any solution of (1)".
    fn denominator_of_solution(&mut self) -> Option<(PaperTerm, Vec<Prop>)> {
        let function = self.choose(&[("the smallest|least", "min"), ("the largest|greatest", "max")])?;
        self.need("denominator in|of")?;
        self.need("any|every|each|a")?;
        let phrase = self.solution_phrase(Determiner::Every)?;
        Some((PaperTerm::Apply(Op::Call(function), phrase.subjects[0].entries()), phrase.restrictions))
    }

    /// "residues r modulo 840", "squares modulo 8", "units modulo 12": numbers from 0 up to the modulus.
    pub fn residues(&mut self, determiner: Determiner) -> Option<Phrase> {
        let kinds = [
            ("quadratic residues|residue", 'q'),
            ("squares", 's'),
            ("units|reduced_residues|reduced_residue_classes|invertible_residues", 'u'),
            ("residue_classes|residues|residue|classes", 'r'),
        ];
        let kind = self.choose(&kinds).filter(|_| determiner != Determiner::A)?;
        let residue = PaperTerm::Name(self.attempt(Self::name).unwrap_or(self.fresh('r')));
        let modulus = self.modulus().filter(PaperTerm::is_constant)?;
        let mut restrictions = vec![
            Prop::integer_from(residue.clone(), 0),
            Prop::Compare(residue.clone(), PaperRelation::Less, modulus.clone()),
        ];
        if "qu".contains(kind) {
            restrictions.push(coprime(vec![residue.clone(), modulus.clone()]));
        }
        if "qs".contains(kind) {
            restrictions.push(is_square_modulo(residue.clone(), &modulus));
        }
        Some(Phrase { determiner, subjects: vec![residue], restrictions })
    }

    /// "Every A and every B", as one phrase with two cases.
    pub fn joined_phrase(&mut self, first: &Phrase) -> Option<Phrase> {
        let has_comma = self.sign(',');
        self.need("and|as_well_as also?")?;
        let second = self.noun_phrase(false)?;
        let ([subject], [PaperTerm::Name(other)]) = (&first.subjects[..], &second.subjects[..]) else {
            return None;
        };
        (first.determiner == Determiner::Every && second.determiner == Determiner::Every).then_some(())?;
        let is_alone = |phrase: &Phrase| Prop::all(phrase.restrictions.clone()).names().len() == 1;
        (is_alone(first) && is_alone(&second)).then_some(())?;
        let _ = has_comma && self.sign(',');
        let second = Prop::all(second.restrictions).substitute(&[(other.clone(), subject.clone())]);
        let restrictions = vec![Prop::any([Prop::all(first.restrictions.clone()), second])];
        Some(Phrase { restrictions, ..first.clone() })
    }
}
