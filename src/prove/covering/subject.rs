//! The one polynomial whose residues decide a covering on a branch: for `5/(5q + 1)` it is `q`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::{Class, Linear};
use crate::algebra::multivariate::{Affine, Algebra};
use crate::covering::FamilyClass;
use crate::kernel::claim::Covering;
use crate::kernel::poly::Poly;
use crate::prove::context::{Context, BranchEnd, TacticResult};
use crate::prove::shift::least_by_shift;



pub struct Subject {
    pub poly: Poly,
    pub r: BigInt,
    /// As a function of the subject, with a positive slope.
    pub a: Linear,
    /// The claim's variable, if there is one and it grows linearly with the subject.
    pub variable: Option<Linear>,
    pub low: Option<BigInt>,
    pub high: Option<BigInt>,
}



/// The run of `k` that a family's class holds of a class of the subject that it contains.
pub struct CoveredRange<'c> {
    pub class: &'c FamilyClass,
    pub from: BigInt,
    pub to: Option<BigInt>,
    /// The class's own index, in terms of `k`.
    pub index: Linear,
}

/// The covering's `r` and `a` without solved variables, if they are polynomials on this branch.
pub fn numerator_and_denominator(context: &Context, covering: &Covering) -> TacticResult<Option<[Poly; 2]>> {
    let plain = |p: &Poly| context.equations.substituted(p, &context.budget);
    let mut values = Vec::new();
    for formula in [&covering.r, &covering.a] {
        let fraction = context.environment.hints.lowered(formula, &context.budget)?;
        values.extend(plain(&fraction.numer)?.exact_quotient(&plain(&fraction.denom)?, &context.budget)?);
    }
    Ok(values.try_into().ok())
}

impl Subject {
    /// `None` unless `r` is a positive constant and `a` a polynomial that is not constant.
    pub fn find(context: &Context, covering: &Covering) -> TacticResult<Option<Self>> {
        let Some([r, a]) = numerator_and_denominator(context, covering)? else { return Ok(None) };
        let (Some(r), Some(Affine { scale, key, offset })) =
            (r.as_constant().filter(BigInt::is_positive), a.affine())
        else {
            return Ok(None);
        };
        let poly = key.scaled(&scale.signum());
        let least = |p: &Poly| {
            Ok::<_, BranchEnd>(least_by_shift(&context.bounds, p, None, &context.budget)?.map(|(least, _)| least))
        };
        let (low, high) = (least(&poly)?, least(&-&poly)?.map(|least| -least));
        let mut subject = Self { poly, r, a: Linear { slope: scale.abs(), offset }, variable: None, low, high };
        if context.environment.claim.variables.len() == 1 {
            subject.variable = subject
                .line(&context.equations.substituted(&Poly::variable(0), &context.budget)?)
                .filter(|variable| variable.slope.is_positive());
        }
        Ok(Some(subject))
    }

    /// `p`, which has no solved variable, in terms of the subject.
    pub fn line(&self, p: &Poly) -> Option<Linear> {
        let Some(Affine { scale, key, offset }) = p.affine() else {
            return Some(Linear { slope: BigInt::zero(), offset: p.constant_term() });
        };
        let sign = self.poly.terms().first()?.1.signum();
        (key.scaled(&sign) == self.poly).then(|| Linear { slope: scale * sign, offset })
    }

    /// The least `k` in range.
    pub fn start(&self, at: Class<u64>) -> Option<BigInt> {
        self.low.as_ref().map(|low| Integer::div_ceil(&(low - at.residue), &at.modulus.into()))
    }

    pub fn run<'c>(&self, class: &'c FamilyClass, at: Class<u64>) -> CoveredRange<'c> {
        let a = self.a.on(at);
CoveredRange { class, from: a.first_from(&class.first), to: class.last.as_ref().map(|last| a.last_up_to(last)),
index: Linear { slope: a.slope / &class.modulus, offset: (a.offset - &class.first) / &class.modulus }, }
    }
}

impl CoveredRange<'_> {
    pub fn holds(&self, k: &BigInt) -> bool {
        self.from <= *k && self.to.iter().all(|to| k <= to)
    }
}
