//! The only maker of a [`Theorem`].

use std::sync::Arc;

use super::budget::Budget;
use super::certificate::{Certificate, Move};
use super::claim::{Claim, Covering, Means};
use super::eval::Evaluator;
use super::fact::Fact;
use super::lower::Lowering;
use super::obligation::{Kind, Obligation, obligations};
use super::poly::Poly;
use super::rules::{Branch, Checker, Rejection, require};

/// A claim that holds on its whole domain, of which a point is known.
#[derive(Debug)]
pub struct Theorem {
    claim: Claim,
    families: Vec<Arc<Theorem>>,
    certificate: Certificate,
}

impl Theorem {
    /// `families` are those that a covering cites; any other claim cites none.
    pub fn check(
        claim: Claim,
        families: Vec<Arc<Theorem>>,
        certificate: Certificate,
        budget: &Budget,
    ) -> Result<Self, Rejection> {
        let proved = proved_obligations(&claim, &families, &certificate, budget)?;
        require(proved.into_iter().all(|proved| proved), Rejection::Unfinished)?;
        Ok(Self { claim, families, certificate })
    }

    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    pub fn families(&self) -> &[Arc<Theorem>] {
        &self.families
    }

    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }
}

/// Checks every move, and says for each of the claim's [`obligations`] whether it is discharged.
pub fn proved_obligations(
    claim: &Claim,
    families: &[Arc<Theorem>],
    certificate: &Certificate,
    budget: &Budget,
) -> Result<Vec<bool>, Rejection> {
    let Problem { obligations, goals, mut root, .. } = Problem::new(claim, families, budget)?;
    require(Evaluator::new(claim, &certificate.point, budget).in_domain()?, Rejection::PointOutsideDomain)?;
    let families: Vec<&Claim> = families.iter().map(|family| family.claim()).collect();
    let checker = |negated| Checker { claim, families: &families, negated, budget };
    let divisors = obligations.iter().take_while(|obligation| obligation.kind == Kind::Defined).count();
    let mut proved = vec![false; obligations.len()];
    for next in &certificate.moves {
        match next {
            Move::Step(step) => checker(None).step(&mut root, step)?,
            Move::Discharge(index, proof) => {
                let goal = goals.get(*index).ok_or(Rejection::OutOfOrder)?;
                // A goal means its obligation only where that is defined. Divisors go in order, so
                // the last one that it may need vouches for all before it.
                let last_needed = divisors.min(*index).checked_sub(1);
                require(last_needed.is_none_or(|divisor| proved[divisor]), Rejection::OutOfOrder)?;
                checker(Some(&obligations[*index])).refute(&root, goal.negated(), proof)?;
                // A covering's goal may say more than its obligation, which is all that was shown.
                if obligations[*index].condition.is_some() {
                    root.assume(goal.clone(), budget)?;
                }
                proved[*index] = true;
            }
        }
    }
    Ok(proved)
}

/// A claim in the terms of the rules. Searches start from it too.
#[derive(Debug)]
pub struct Problem<'a> {
    pub obligations: Vec<Obligation>,
    /// A fact for each obligation, which implies it.
    pub goals: Vec<Fact>,
    /// The domain, and then what the auxiliary variables stand for.
    pub root: Branch,
    pub lowering: Lowering<'a>,
}

impl<'a> Problem<'a> {
    pub fn new(claim: &'a Claim, families: &[Arc<Theorem>], budget: &Budget) -> Result<Self, Rejection> {
        require(claim.is_well_formed(), Rejection::IllFormedClaim)?;
        require(claim.covering().is_some() || families.is_empty(), Rejection::NotAFamily)?;
        let mut lowering = Lowering::new(claim, budget)?;
        let domain = lowering.domain(budget)?;
        let obligations = obligations(claim);
        let mut goals = Vec::new();
        for obligation in &obligations {
            goals.push(match (&obligation.condition, claim.covering()) {
                (Some(condition), _) => lowering.condition(condition, budget)?,
                (None, Some(covering)) => covered(covering, families, &mut lowering, budget)?,
                (None, None) => return Err(Rejection::IllFormedClaim),
            });
        }
        let mut root = Branch { facts: Vec::new(), variables: lowering.variables() };
        root.assume(domain, budget)?;
        root.assume(lowering.auxiliary_facts(budget)?, budget)?;
        Ok(Self { obligations, goals, root, lowering })
    }
}

/// "One of the families reaches `r/a`, or `except` lists the point": a side for each, in that order.
///
/// Without `using` this is more than the claim needs: a proved family gives at most three unit
/// fractions, `1/d = 1/(d + 1) + 1/(d(d + 1))` makes them three, and a multiplier scales them.
fn covered(
    covering: &Covering,
    families: &[Arc<Theorem>],
    lowering: &mut Lowering,
    budget: &Budget,
) -> Result<Fact, Rejection> {
    let (r, a) = (lowering.formula(&covering.r, budget)?, lowering.formula(&covering.a, budget)?);
    let multiples = covering.means != Means::Families;
    let mut sides = Vec::new();
    for cited in families.iter().map(|theorem| theorem.claim()) {
        let family = cited.family().ok_or(Rejection::NotAFamily)?;
        sides.push(Lowering::new(cited, budget)?.reaches(
            [&family.r, &family.a],
            [&r, &a],
            multiples,
            budget,
        )?);
    }
    sides.extend(covering.except.iter().map(|value| Fact::Zero(Poly::variable(0).plus(-value))));
    Ok(Fact::Or(sides))
}
