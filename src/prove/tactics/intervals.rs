//! Signs of polynomials in one variable: cut at the roots, and read Bernstein's coefficients between.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::kernel::certificate::Cone;
use crate::kernel::poly::{Poly, Var};
use crate::prove::algebra::{Algebra, linear};
use crate::prove::context::{Context, Flow, weighted};
use crate::prove::effort::Effort;
use crate::prove::roots::{dense, sign_changes};

/// A polynomial of higher degree in one variable, and the cone that makes it nonnegative.
struct Curve {
    var: Var,
    poly: Poly,
    cone: Cone,
}

impl Context<'_> {
    fn curves(&self) -> Flow<Vec<Curve>> {
        let is_curve = |p: &Poly| p.only_variable().filter(|_| p.degree() > 1);
        let mut curves = Vec::new();
        for fact in self.bands.current().flat_map(|(_, band)| band.facts()) {
            let poly = self.poly(fact)?;
            curves.extend(is_curve(poly).map(|var| Curve {
                var,
                poly: poly.clone(),
                cone: Cone::Fact(fact),
            }));
        }
        for member in &self.equations.basis {
            for sign in [1, -1] {
                let cone = Cone::Multiple(Poly::constant(sign), member.fact);
                curves.extend(is_curve(&member.poly).map(|var| Curve {
                    var,
                    poly: member.poly.scaled(&sign.into()),
                    cone,
                }));
            }
        }
        Ok(curves)
    }

    /// Closes if a curve is negative on the whole range of its variable, and otherwise splits that
    /// range where a curve may change its sign. True if it split.
    pub fn split_at_root(&mut self, effort: Effort) -> Flow<bool> {
        let curves = self.curves()?;
        for curve in &curves {
            if let Some((scale, excess)) = self.nonnegative_on_range(&(-&curve.poly).plus(-1), curve.var)? {
                self.close_by(Cone::Sum(vec![weighted(scale, curve.cone.clone()), excess]))?;
            }
        }
        for curve in &curves {
            if let Some(cut) = self.cut(curve)? {
                return self.split_in_two(Poly::variable(curve.var).plus(-cut - 1), effort).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Where to cut the range of a curve that is negative somewhere on it. Once no derivative changes
    /// its sign on a range, Bernstein's coefficients have one sign too (Budan and Fourier).
    fn cut(&self, curve: &Curve) -> Flow<Option<BigInt>> {
        let band = self.bands.of_variable(curve.var).cloned().unwrap_or_default();
        let (low, high) = (band.low.map(|low| low.value), band.high.map(|high| high.value));
        let inside = |cut: &BigInt| low.iter().all(|low| low <= cut) && high.iter().all(|high| cut < high);
        // Twice the curve plus 1 is never zero, and negative just where the curve is.
        let mut p = dense(&linear(&2.into(), &curve.poly, &BigInt::one()), curve.var);
        let inner = low.clone().or(high.clone()).unwrap_or_default();
        self.budget.spend_on_products(
            p.degree() as u64,
            p.bits() + p.degree() as u64 * inner.bits(),
            inner.bits(),
        )?;
        let holds_somewhere = p.at(&inner).is_positive();
        while p.degree() > 0 {
            let cuts: Vec<BigInt> = sign_changes(&p, &self.budget)?.into_iter().filter(inside).collect();
            if holds_somewhere || !cuts.is_empty() {
                return Ok(cuts.get(cuts.len() / 2).cloned());
            }
            p = p.derivative();
        }
        Ok(None)
    }

    /// A positive scale, and a cone that is at most `scale * p`, short of it by a constant.
    fn nonnegative_on_range(&self, p: &Poly, var: Var) -> Flow<Option<(BigInt, Cone)>> {
        let band = self.bands.of_variable(var).cloned().unwrap_or_default();
        let (Some(low), Some(high)) = (&band.low, &band.high) else {
            return Ok(self
                .least_by_shift(p, Some(&BigInt::zero()))?
                .map(|(_, excess)| (BigInt::one(), excess)));
        };
        // With u = x - low and v = high - x: (u + v)^n p = the sum of c_i u^i v^(n - i). Setting
        // v = 1 in that, Horner's rule gives the c_i, since (u + v) x = high u + low v.
        let u = Poly::variable(var);
        let (scaled_x, width) = (linear(&high.value, &u, &low.value), u.plus(1));
        let (mut sum, mut power) = (Poly::default(), Poly::constant(1));
        for coefficient in dense(p, var).coefficients().iter().rev() {
            sum = &sum.times(&scaled_x, &self.budget)? + &power.scaled(coefficient);
            power = power.times(&width, &self.budget)?;
        }
        if sum.terms().iter().any(|(_, c)| c.is_negative()) {
            return Ok(None);
        }
        let raised = |fact, exponent| Cone::Power(Box::new(Cone::Fact(fact)), exponent);
        let terms = sum.terms().iter().map(|(m, c)| {
            weighted(
                c.clone(),
                Cone::Product(vec![raised(low.fact, m.degree()), raised(high.fact, p.degree() - m.degree())]),
            )
        });
        Ok(Some(((&high.value - &low.value).pow(p.degree() as u32), Cone::Sum(terms.collect()))))
    }
}
