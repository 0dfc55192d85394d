//! The methods of proof, as an undecided claim names those that were tried.
//!
//! `Linear` and `Residues` become "rewriting and linear arithmetic" and "residue classes".

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Linear,
    Products,
    Ideals,
    Residues,
    Cases,
    Primality,
    Euclid,
    Descent,
    Powers,
    Factoring,
    Growth,
    Instances,
    Lemmas,
    Families,
    Evaluation,
}

impl Method {
    /// As it stands in a list after "tried".
    pub fn name(self) -> &'static str {
        match self {
            Self::Linear => "rewriting and linear arithmetic",
            Self::Products => "products of inequalities",
            Self::Ideals => "Gröbner bases",
            Self::Residues => "residue classes",
            Self::Cases => "case analysis",
            Self::Primality => "factoring the primes",
            Self::Euclid => "Euclid's lemma",
            Self::Descent => "cancelling a gcd",
            Self::Powers => "the laws of powers",
            Self::Factoring => "factoring an equation",
            Self::Growth => "bounding the least unknown",
            Self::Instances => "witnesses and instances for the quantifiers",
            Self::Lemmas => "the cited lemmas",
            Self::Families => "the families",
            Self::Evaluation => "evaluating a finite range",
        }
    }
}
