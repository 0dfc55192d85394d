//! The kernel's expanded polynomials, written as the spec wrote them wherever it did. With
//! `let m: x(5y - 1) - y`, the fact `5xy - x - y - 1 >= 0` reads `m >= 1`.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::algebra::multivariate::Algebra;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, Condition, Formula};
use crate::kernel::fact::{FIRST_BOUND, Fact};
use crate::kernel::lower::{Fraction, Lowering};
use crate::kernel::obligation::Obligation;
use crate::kernel::poly::{Poly, Var};
use crate::spec::build::poly_formula;
use crate::spec::build::{integer, product, sum};

const MOST_FORMULAS: usize = 400;
/// Above every bound variable that the kernel makes.
const CANONICAL: Var = FIRST_BOUND + (1 << 29);

#[derive(Default)]
pub struct SpecNotation {
    /// By a polynomial's varying part: the formulas that have it, each with its constant term.
    written: HashMap<Poly, Vec<(Formula, BigInt)>>,
    /// The names that stand for fractions.
    quotients: Vec<(Formula, Fraction)>,
    /// The facts that are hypotheses or obligations of the spec, as it states them.
    stated: HashMap<Fact, Condition>,
}

impl SpecNotation {
    /// `lowering` has met every formula of the claim, so it numbers auxiliaries as the kernel does.
    pub fn new(claim: &Claim, obligations: &[Obligation], mut lowering: Lowering, budget: &Budget) -> Self {
        let names: Vec<Formula> = (0..claim.definitions.len()).map(Formula::Name).collect();
        let conditions =
            || claim.given.iter().chain(obligations.iter().flat_map(|obligation| &obligation.condition));
        let stated =
            conditions().flat_map(Condition::formulas).chain(claim.definitions.iter().map(|d| &d.formula));
        let mut formulas: Vec<&Formula> = names.iter().chain(stated).collect();
        let (mut notation, mut fractions, mut next) = (Self::default(), Vec::new(), 0);
        while let Some(&formula) = formulas.get(next).filter(|_| next < MOST_FORMULAS) {
            next += 1;
            formulas.extend(formula.parts().into_iter().filter(|part| !part.parts().is_empty()));
            match lowering.formula(formula, budget) {
                Ok(fraction) if fraction.denom.is_one() => notation.learn(&fraction.numer, formula.clone()),
                Ok(fraction) => fractions.push((formula, fraction)),
                Err(_) => {}
            }
        }
        for (formula, fraction) in fractions.into_iter().rev() {
            notation.learn_factors(formula, &fraction, &mut lowering, budget);
            if matches!(formula, Formula::Name(_)) {
                notation.quotients.insert(0, (formula.clone(), fraction));
            }
        }
        for condition in conditions().flat_map(closed_parts).take(MOST_FORMULAS) {
            let Ok(lowered) = lowering.condition(&condition, budget) else { continue };
            if matches!(condition, Condition::Exists(_) | Condition::ForAll(_)) {
                notation.learn_fact(lowered.fails, condition.clone().negated(), budget);
            }
            notation.learn_fact(lowered.holds, condition, budget);
        }
        notation
    }

    fn learn(&mut self, p: &Poly, formula: Formula) {
        let (varying, constant) = split(p);
        self.written.entry(varying).or_default().push((formula, constant));
    }

    /// The numerator and the denominator of a product of fractions, each as a product.
    fn learn_factors(
        &mut self,
        formula: &Formula,
        lowered: &Fraction,
        lowering: &mut Lowering,
        budget: &Budget,
    ) {
        let parts = formula.parts().into_iter().map(|part| lowering.formula(part, budget));
        let Ok(mut parts) = parts.collect::<Result<Vec<_>, _>>() else { return };
        match (formula, &mut parts[..]) {
            (Formula::Quotient(..), [_, Fraction { numer, denom }]) => std::mem::swap(numer, denom),
            (Formula::Product(_), _) => {}
            _ => return,
        }
        let (numers, denoms): (Vec<_>, Vec<_>) =
            parts.into_iter().map(|part| (part.numer, part.denom)).unzip();
        for (p, factors) in [(&lowered.numer, numers), (&lowered.denom, denoms)] {
            if factors.iter().try_fold(Poly::constant(1), |p, q| p.times(q, budget)).as_ref() == Ok(p) {
                self.learn(p, product(factors.iter().map(|factor| self.formula(factor))));
            }
        }
    }

    fn learn_fact(&mut self, fact: Fact, condition: Condition, budget: &Budget) {
        let is_shorter = match fact {
            Fact::Zero(_) | Fact::NonZero(_) | Fact::Or(_) => !free_variables(&fact).is_empty(),
            _ => matches!(fact, Fact::Exists(..) | Fact::ForAll(..)),
        };
        if is_shorter && let Ok(fact) = canonical(&fact, CANONICAL, budget) {
            self.stated.entry(fact).or_insert(condition);
        }
    }

    pub fn condition(&self, fact: &Fact, budget: &Budget) -> Option<&Condition> {
        self.stated.get(&canonical(fact, CANONICAL, budget).ok()?)
    }

    /// A formula and a constant that add up to `p`.
    pub fn up_to_a_constant(&self, p: &Poly) -> (Formula, BigInt) {
        let (varying, constant) = split(p);
        let is_variable = matches!(varying.terms(), [(m, c)] if m.degree() == 1 && c.is_one());
        // Where the rest is 0 or -1, the fact `p >= 0` gives the formula's sign.
        let gives_sign = |own: &BigInt| *own == constant || *own == &constant + 1;
        let written = self.written.get(&varying).filter(|_| !is_variable).into_iter().flatten();
        let written =
            written.filter(|(formula, own)| varying.terms().len() > 1 || gives_sign(own) || is_name(formula));
        match written
            .min_by_key(|(formula, own)| (!gives_sign(own), !is_name(formula), (&constant - own).abs()))
        {
            Some((formula, own)) => (formula.clone(), &constant - own),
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
        match self.up_to_a_constant(&if negated { -p } else { p.clone() }) {
            (formula, rest) if negated && is_name(&formula) => sum([integer(&-rest), formula.negated()]),
            (formula, rest) if is_name(&formula) => sum([formula, integer(&rest)]),
            _ => poly_formula(p),
        }
    }

    /// Two sides whose difference is `p` or `-p`.
    pub fn sides(&self, p: &Poly) -> [Formula; 2] {
        let p = if self.prefers_negated(p) { -p } else { p.clone() };
        if let (formula @ (Formula::Name(_) | Formula::Product(_) | Formula::Power(..)), rest) =
            self.up_to_a_constant(&p)
        {
            return [formula, integer(&-rest)];
        }
        let part = |p: &Poly| Poly::from_terms(p.terms().iter().filter(|(_, c)| c.is_positive()).cloned());
        let mut sides = [part(&p), part(&-&p)];
        // What brings in the newest variable goes on the right, as in `n = 3k + 2`.
        sides.sort_by_key(|side| side.variables().last().copied().unwrap_or(u32::MAX));
        sides.map(|side| self.formula(&side))
    }

    /// The name of the fraction that the equation `p = 0` makes `variable` equal to.
    pub fn quotient(&self, p: &Poly, variable: &Poly, budget: &Budget) -> Option<&Formula> {
        let defines = |fraction: &Fraction| {
            fraction.denom.times(variable, budget).is_ok_and(|it| &fraction.numer - &it == *p)
        };
        self.quotients.iter().find(|(_, fraction)| defines(fraction)).map(|(name, _)| name)
    }
}

/// The varying part and the constant term.
pub fn split(p: &Poly) -> (Poly, BigInt) {
    let constant = p.constant_term();
    (p.plus(-&constant), constant)
}

fn is_name(formula: &Formula) -> bool {
    matches!(formula, Formula::Name(_))
}

pub fn free_variables(fact: &Fact) -> BTreeSet<Var> {
    fact.polynomials().into_iter().flat_map(Poly::variables).filter(|var| *var < FIRST_BOUND).collect()
}

/// With its bound variables numbered by depth from `first`, since each lowering numbers them afresh.
fn canonical(fact: &Fact, first: Var, budget: &Budget) -> Result<Fact, Spent> {
    let each =
        |facts: &[Fact]| facts.iter().map(|fact| canonical(fact, first, budget)).collect::<Result<_, _>>();
    Ok(match fact {
        Fact::And(facts) => Fact::And(each(facts)?),
        Fact::Or(facts) => Fact::Or(each(facts)?),
        Fact::Exists(vars, body) | Fact::ForAll(vars, body) => {
            let own = first..first + vars.len() as Var;
            let renamed = body
                .substitute(&vars.iter().copied().zip(own.clone().map(Poly::variable)).collect(), budget)?;
            let body = Box::new(canonical(&renamed, own.end, budget)?);
            if matches!(fact, Fact::Exists(..)) {
                Fact::Exists(own.collect(), body)
            } else {
                Fact::ForAll(own.collect(), body)
            }
        }
        atom => atom.clone(),
    })
}

/// The condition and those inside it that have no bound variable, with each link of a chain apart.
fn closed_parts(condition: &Condition) -> Vec<Condition> {
    match condition {
        Condition::Compare(_, links) => {
            let pairs = condition.formulas().into_iter().zip(links);
            pairs
                .map(|(left, (relation, right))| Condition::compare(left.clone(), *relation, right.clone()))
                .collect()
        }
        Condition::Exists(_) | Condition::ForAll(_) => vec![condition.clone()],
        _ => condition.parts().1.into_iter().flat_map(closed_parts).chain([condition.clone()]).collect(),
    }
}
