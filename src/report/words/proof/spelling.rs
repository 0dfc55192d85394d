//! The kernel's expanded polynomials, spelled as the spec wrote them wherever it did.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Condition, Formula};
use crate::kernel::lower::{Fraction, Lowering};
use crate::kernel::obligation::Obligation;
use crate::kernel::poly::Poly;
use crate::report::math::{integer, sum};
use crate::spec::print::poly_formula;

const MOST_FORMULAS: usize = 400;

#[derive(Default)]
pub struct Spelling {
    /// By a polynomial's varying part: the formulas that have it, each with its constant term.
    written: HashMap<Poly, Vec<(Formula, BigInt)>>,
    /// The names that stand for fractions.
    quotients: Vec<(Formula, Fraction)>,
}

impl Spelling {
    /// `lowering` has met every formula of the claim, so it numbers auxiliaries as the kernel does.
    pub fn new(claim: &Claim, obligations: &[Obligation], mut lowering: Lowering, budget: &Budget) -> Self {
        let names: Vec<Formula> = (0..claim.definitions.len()).map(Formula::Name).collect();
        let conditions = obligations.iter().flat_map(|obligation| &obligation.condition).chain(&claim.given);
        let stated =
            conditions.flat_map(Condition::formulas).chain(claim.definitions.iter().map(|d| &d.formula));
        let mut formulas: Vec<&Formula> = names.iter().chain(stated).collect();
        let (mut spelling, mut next) = (Self::default(), 0);
        while let Some(&formula) = formulas.get(next).filter(|_| next < MOST_FORMULAS) {
            next += 1;
            formulas.extend(formula.parts().into_iter().filter(|part| !part.parts().is_empty()));
            match lowering.formula(formula, budget) {
                Ok(fraction) if fraction.bottom.is_one() => {
                    let (varying, constant) = split(&fraction.top);
                    spelling.written.entry(varying).or_default().push((formula.clone(), constant));
                }
                Ok(fraction) if next <= names.len() => spelling.quotients.push((formula.clone(), fraction)),
                _ => {}
            }
        }
        spelling
    }

    /// A formula and a constant that add up to `p`.
    pub fn nearly(&self, p: &Poly) -> (Formula, BigInt) {
        let (varying, constant) = split(p);
        let written = self.written.get(&varying).filter(|_| varying.terms().len() > 1).into_iter().flatten();
        let is_name = |formula: &Formula| matches!(formula, Formula::Name(_));
        match written.min_by_key(|(formula, own)| (!is_name(formula), (&constant - own).abs())) {
            Some((formula, own)) => (formula.clone(), constant - own),
            None => (poly_formula(&varying), constant),
        }
    }

    /// Whether `-p` reads better than `p`.
    pub fn prefers_negated(&self, p: &Poly) -> bool {
        let (varying, _) = split(p);
        let is_written = |p: &Poly| p.terms().len() > 1 && self.written.contains_key(p);
        !is_written(&varying)
            && (is_written(&-&varying) || varying.terms().first().is_some_and(|(_, c)| c.is_negative()))
    }

    pub fn formula(&self, p: &Poly) -> Formula {
        let (varying, constant) = split(p);
        let mut written = self.written.get(&varying).into_iter().flatten();
        if let Some((formula, _)) = written.find(|(_, own)| *own == constant).filter(|_| p.terms().len() > 1)
        {
            return formula.clone();
        }
        let negated = self.prefers_negated(p);
        match self.nearly(&if negated { -p } else { p.clone() }) {
            (formula, rest) if negated && !matches!(formula, Formula::Sum(_)) => {
                sum([integer(&-rest), formula.negated()])
            }
            (formula, rest) if !negated && !matches!(formula, Formula::Sum(_)) => {
                sum([formula, integer(&rest)])
            }
            _ => poly_formula(p),
        }
    }

    /// Two sides whose difference is `p` or `-p`.
    pub fn sides(&self, p: &Poly) -> [Formula; 2] {
        let p = if self.prefers_negated(p) { -p } else { p.clone() };
        if let (formula @ (Formula::Name(_) | Formula::Product(_) | Formula::Power(..)), rest) =
            self.nearly(&p)
        {
            return [formula, integer(&-rest)];
        }
        let part = |p: &Poly| Poly::from_terms(p.terms().iter().filter(|(_, c)| c.is_positive()).cloned());
        [part(&p), part(&-&p)].map(|side| self.formula(&side))
    }

    /// The name of the fraction that the equation `p = 0` makes `variable` equal to.
    pub fn quotient(&self, p: &Poly, variable: &Poly, budget: &Budget) -> Option<&Formula> {
        let defines = |fraction: &Fraction| {
            fraction.bottom.times(variable, budget).is_ok_and(|it| &fraction.top - &it == *p)
        };
        self.quotients.iter().find(|(_, fraction)| defines(fraction)).map(|(name, _)| name)
    }
}

/// The varying part and the constant term.
pub fn split(p: &Poly) -> (Poly, BigInt) {
    let constant =
        p.terms().last().filter(|(m, _)| m.degree() == 0).map_or_else(BigInt::zero, |(_, c)| c.clone());
    (p.plus(-&constant), constant)
}
