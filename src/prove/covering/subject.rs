//! The one polynomial whose residues decide a covering on a branch: for `5/(5q + 1)` it is `q`.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::algebra::multivariate::{Affine, Algebra};
use crate::algebra::{Class, Interval, Linear};
use crate::covering::FamilyClass;
use crate::kernel::claim::Covering;
use crate::kernel::poly::Poly;
use crate::prove::atoms::substituted_pair;
use crate::prove::context::{Context, TacticResult};

pub struct Subject {
    pub poly: Poly,
    pub r: BigInt,
    /// As a function of the subject, with a positive slope.
    pub a: Linear,
    /// The claim's variable, if there is one and it grows linearly with the subject.
    pub variable: Option<Linear>,
    pub range: Interval,
}

/// Where the subject is `residue + modulus k` and lies in a family's class: the `k` from its first member to its last.
pub struct CoveredRange<'c> {
    pub class: &'c FamilyClass,
    pub from: BigInt,
    pub to: Option<BigInt>,
    /// The class's own index, in terms of `k`.
    pub index: Linear,
}

/// The covering's `r` and `a` without solved variables, if they are polynomials on this branch.
pub fn numerator_and_denominator(context: &Context, covering: &Covering) -> TacticResult<Option<[Poly; 2]>> {
    let mut values = Vec::new();
    for formula in [&covering.r, &covering.a] {
        let fraction = context.environment.hints.lowered(formula, &context.budget)?;
        let [numerator, denominator] = substituted_pair(context, &[fraction.numer, fraction.denom])?;
        values.extend(numerator.exact_quotient(&denominator, &context.budget)?);
    }
    Ok(values.try_into().ok())
}

impl Subject {
    /// `None` unless `r` is a positive constant and `a` a polynomial that is not constant.
    pub fn find(context: &Context, covering: &Covering) -> TacticResult<Option<Self>> {
        let Some([r, a]) = numerator_and_denominator(context, covering)? else { return Ok(None) };
        let Some((r, (a, poly))) = r.as_constant().filter(BigInt::is_positive).zip(Linear::of(&a)) else {
            return Ok(None);
        };
        let lower = context.lower_bound(&poly)?.map(|bound| bound.least);
        let upper = context.lower_bound(&-&poly)?.map(|bound| -bound.least);
        let mut subject = Self { poly, r, a, variable: None, range: Interval { lower, upper } };
        if context.environment.claim.variables.len() == 1 {
            subject.variable = subject
                .linear_form(&context.substituted(&Poly::variable(0))?)
                .filter(|variable| variable.slope.is_positive());
        }
        Ok(Some(subject))
    }

    /// `p`, which has no solved variable, in terms of the subject.
    pub fn linear_form(&self, p: &Poly) -> Option<Linear> {
        let Some(Affine { scale, key, offset }) = p.affine() else {
            return Some(Linear { slope: BigInt::zero(), offset: p.constant_term() });
        };
        let sign = self.poly.terms().first()?.1.signum();
        (key.scaled(&sign) == self.poly).then(|| Linear { slope: scale * sign, offset })
    }

    /// The least `k` at which `residue + modulus k` is in range.
    pub fn start(&self, at: Class<u64>) -> Option<BigInt> {
        self.range.preimage(&at.residue.into(), &at.modulus.into()).lower
    }

    pub fn covered_range<'c>(&self, class: &'c FamilyClass, at: Class<u64>) -> CoveredRange<'c> {
        let a = self.a.on(at);
        CoveredRange {
            class,
            from: a.first_from(&class.first),
            to: class.last.as_ref().map(|last| a.last_up_to(last)),
            index: Linear {
                slope: a.slope / &class.modulus,
                offset: (a.offset - &class.first) / &class.modulus,
            },
        }
    }
}

impl CoveredRange<'_> {
    pub fn holds(&self, k: &BigInt) -> bool {
        self.from <= *k && self.to.iter().all(|to| k <= to)
    }
}
