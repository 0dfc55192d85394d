//! What a proved claim contributes to the proof of another: as a family of a covering, or as a lemma.
//!
//! The lemma `x^2 >= x`, proved for `x >= 0`, gives the fact that every integer has `x < 0` or `x^2 - x >= 0`.

use super::budget::{Budget, Spent};
use super::claim::{Claim, Covering, CoveringKind, Decomposition};
use super::fact::{Fact, Lowered};
use super::lower::{Fraction, Lowering};
use super::obligation::obligations;
use super::poly::Poly;

/// "At some point of its domain, the family has the covering's `r`, and `k` times its `a` is the
/// covering's", where `k = 1` unless multiples count. `target` is that `r` and `a`, in free variables.
/// The quantifier binds the family's variables, and then `k` if multiples count.
pub fn reaches(
    (family, Decomposition { r, a, .. }): (&Claim, &Decomposition),
    covering: &Covering,
    target: &[Fraction; 2],
    budget: &Budget,
) -> Result<Lowered, Spent> {
    let mut lowering = Lowering::cited(family, budget)?;
    let domain = lowering.domain(budget)?;
    let (r, mut a) = (lowering.formula(r, budget)?, lowering.formula(a, budget)?);
    let multiplier =
        (covering.kind != CoveringKind::Families).then(|| lowering.frames.fresh()).transpose()?;
    let mut facts = Vec::new();
    if let Some(k) = multiplier.map(Poly::variable) {
        facts.push(Fact::positive(&k));
        facts.extend(covering.shape.odd.then(|| Fact::Divides(Poly::constant(2), k.plus(-1))));
        a = a.times(&Fraction::whole(k), budget)?;
    }
    for (own, target) in [r, a].iter().zip(target) {
        facts.push(Fact::Zero(own.minus(target, budget)?.numer));
    }
    Ok(lowering.frames.exists(multiplier, Lowered::all([domain, Lowered::exactly(Fact::all(facts))])))
}

/// "For all values of the lemma's variables, its domain fails or its obligations hold." A covering
/// says that `r/a` is [solvable](Covering::solvable), whichever families show it.
pub fn lemma(claim: &Claim, budget: &Budget) -> Result<Fact, Spent> {
    let mut lowering = Lowering::cited(claim, budget)?;
    let domain = lowering.domain(budget)?;
    let mut stated = lowering.each(obligations(claim).iter().flat_map(|o| &o.condition), budget)?;
    if let Some(covering) = claim.covering() {
        let solvable = lowering.condition(&covering.solvable(), budget)?;
        stated.push(Lowered::any(listed(covering, &lowering).chain([solvable])));
    }
    Ok(lowering.frames.exists(None, Lowered::all([domain, Lowered::all(stated).negated()])).fails)
}

/// For each value under `except`, that the variable has it.
pub fn listed<'a>(covering: &'a Covering, lowering: &Lowering) -> impl Iterator<Item = Lowered> + use<'a> {
    let x = lowering.frames.variable(0);
    covering.except.iter().map(move |value| Lowered::exactly(Fact::Zero(x.plus(-value))))
}
