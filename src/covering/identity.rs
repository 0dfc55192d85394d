//! Polynomial identities for a congruence class, such as `4/(4k + 5) = 1/(k + 1) - 1/((k + 1)(4k + 5))`.
//!
//! Beside the modular equations there are three kinds, for any number of terms. With `e/t = 1/y + 1/z + ...`:
//!
//! | class | identity |
//! | --- | --- |
//! | `rts = n + e` | `r/n = 1/(ts) + 1/(nsy) + 1/(nsz) + ...` |
//! | `rts = ne ± 1` | `r/n = ±1/(nts) + 1/(sy) + 1/(sz) + ...` |
//! | `rts = n ± t²` | `r/n = 1/(ts) ± 1/(ns/t)` |

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::divisor_sums::divisor_sums;
use crate::algebra::share::within;
use crate::algebra::{Class, Univariate};
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::shape::Shape;
use crate::solve::modular::Instance;

/// Sums of divisors are sought only for a `t` up to this. A larger one has more sums to list, and they
/// close no larger a part of its residues.
const LARGEST_T: u64 = 360;
/// The steps for those sums. They are fixed, so that every caller gets the same classes.
const STEPS_FOR_SUMS: u64 = 40_000;
/// An identity whose denominators have not the shape after so many members is of no use.
const LATEST_START: u32 = 32;
/// Longer sums are padded from these lengths, without and with subtracted terms.
pub const MOST_TERMS: usize = 8;
pub const MOST_SIGNED_TERMS: usize = 4;

/// `r/n` is the sum of the reciprocals, as rational functions of `k`.
#[derive(Clone, Debug)]
pub struct Identity {
    /// Linear, with a positive slope.
    pub n: Univariate,
    /// None is zero.
    pub denominators: Vec<Univariate>,
}

impl Identity {
    pub fn of_instance(r: u64, modulus: u64, instance: &Instance) -> Self {
        let n = Univariate::linear(instance.first(modulus).into(), modulus.into());
        let product = |factors: Vec<Univariate>| {
            factors.into_iter().fold(BigInt::one().into(), |all: Univariate, f| all * f)
        };
        Self { denominators: instance.factored(r, &n).map(product).into(), n }
    }

    /// Those of the three kinds whose `n` has this modulus, the shortest first. Not all have the shape.
    pub fn of_divisor_sums(r: u64, modulus: u64, shape: Shape, budget: &Budget) -> Result<Vec<Self>, Spent> {
        let Some(t) = Some(modulus / r).filter(|t| modulus.is_multiple_of(r) && (t.is_odd() || !shape.odd))
        else {
            return Ok(vec![]);
        };
        let signs = if shape.signed { &[1, -1][..] } else { &[1] };
        let rest = |most: usize, signed| Shape { terms: shape.terms.min(most) - 1, signed, ..shape };
        let searched = [(rest(MOST_TERMS, false), true), (rest(MOST_SIGNED_TERMS, true), shape.signed)];
        let mut sums = Vec::new();
        for (rest, _) in searched.into_iter().filter(|(_, wanted)| *wanted && t <= LARGEST_T) {
            sums.extend(within(budget, STEPS_FOR_SUMS, |share| divisor_sums(t, modulus, rest, share))?);
        }
        let (modulus, t, mut all) = (BigInt::from(modulus), BigInt::from(t), Vec::new());
        // The positive members `n` of the class on which `s = (n slope + offset)/modulus` is an integer, and `s`.
        let class = |slope: &BigInt, offset: &BigInt| {
            let class = Class::solving(slope, offset, &modulus).filter(|class| class.modulus == modulus)?;
            let n = Univariate::linear(class.first_from(&BigInt::one()), modulus.clone());
            Some(((n.scaled(slope) + offset.clone().into()).reduced(&modulus), n))
        };
        for sign in signs.iter().map(|&sign| BigInt::from(sign)) {
            all.extend(class(&BigInt::one(), &(&t * &t * &sign)).map(|(s, n)| Self {
                denominators: vec![s.scaled(&t), (n.reduced(&t) * s).scaled(&sign)],
                n,
            }));
        }
        for (e, parts) in sums {
            budget.spend(8 + 4 * parts.len() as u64)?;
            let over = |p: &Univariate| parts.iter().map(|part| p.scaled(&(&t / part))).collect::<Vec<_>>();
            if let Some((s, n)) = class(&BigInt::one(), &e.into()) {
                all.push(Self { denominators: [vec![s.scaled(&t)], over(&(n.clone() * s))].concat(), n });
            }
            for sign in signs.iter().filter(|_| e > 1).map(|&sign| BigInt::from(sign)) {
                let Some((s, n)) = class(&e.into(), &sign) else { continue };
                all.push(Self {
                    denominators: [over(&s), vec![(n.clone() * s).scaled(&(&t * sign))]].concat(),
                    n,
                });
            }
        }
        all.sort_by_key(|identity| identity.denominators.len());
        Ok(all)
    }

    /// At `offset + slope k` in place of `k`.
    pub fn along(&self, offset: u32, slope: u32) -> Self {
        let along = |p: &Univariate| p.along(&offset.into(), &slope.into());
        Self { n: along(&self.n), denominators: self.denominators.iter().map(along).collect() }
    }

    /// From the first member on which its coefficients show that the sum has the shape, before any padding,
    /// for every `k >= 0`. A prover then needs no more than their signs and parities.
    pub fn with_shape(mut self, shape: Shape, budget: &Budget) -> Result<Option<Self>, Spent> {
        let missing = shape.terms.checked_sub(self.denominators.len());
        let is_odd =
            |p: &Univariate| p.coefficients().iter().enumerate().all(|(power, c)| c.is_odd() == (power == 0));
        match missing {
            None => return Ok(None),
            Some(_) if shape.odd && !self.denominators.iter().all(is_odd) => return Ok(None),
            // An odd number of equal parts keeps a term odd.
            Some(missing) if shape.odd && missing > 0 => {
                let Some(last) = self.denominators.pop().filter(|_| missing.is_even() && !shape.distinct)
                else {
                    return Ok(None);
                };
                self.denominators.extend(vec![last.scaled(&(missing + 1).into()); missing + 1]);
            }
            Some(_) => {}
        }
        let mut nonzero = self.denominators.clone();
        for (i, later) in self.denominators.iter().enumerate().filter(|_| shape.distinct) {
            nonzero.extend(self.denominators[..i].iter().map(|earlier| later.clone() - earlier.clone()));
        }
        // `1/1` pads to `1/2 + 1/2`.
        if let ([only], true) = (&self.denominators[..], shape.distinct) {
            nonzero.push(only.clone() - BigInt::one().into());
        }
        let keeps_sign = |p: &Univariate| {
            let first = p.coefficient(0);
            !first.is_zero()
                && p.coefficients().iter().all(|c| c.is_zero() || c.is_positive() == first.is_positive())
        };
        for start in (0..LATEST_START).filter(|_| !nonzero.iter().any(Univariate::is_zero)) {
            budget.spend(2 * nonzero.len() as u64)?;
            if nonzero.iter().all(|p| {
                if start == 0 { keeps_sign(p) } else { keeps_sign(&p.along(&start.into(), &BigInt::one())) }
            }) {
                return Ok(Some(if start == 0 { self } else { self.along(start, 1) }));
            }
        }
        Ok(None)
    }
}
