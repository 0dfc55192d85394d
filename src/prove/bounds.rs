//! The inequalities of a branch, rounded to integers and indexed by their varying part.
//!
//! `2x + 2y >= 3` and `x + y <= 7` share the key `x + y`, whose interval is from 2 to 7.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::cones::weighted;
use crate::algebra::Interval;
use crate::algebra::multivariate::{Affine, Algebra};
use crate::kernel::certificate::Cone;
use crate::kernel::poly::{Poly, Var};

/// The fact `key - value >= 0` for a low bound, and `value - key >= 0` for a high one.
#[derive(Clone)]
pub struct BoundFact {
    pub value: BigInt,
    pub fact: usize,
    /// The polynomial of that fact.
    pub poly: Rc<Poly>,
}

/// What is known of one [`Affine`] key.
#[derive(Clone, Default)]
pub struct KeyBounds {
    pub low: Option<BoundFact>,
    pub high: Option<BoundFact>,
    /// The key is not in normal form, and its bounds are kept again under one that is.
    pub outdated: bool,
}

impl KeyBounds {
    pub fn ends(&self) -> impl Iterator<Item = &BoundFact> {
        self.low.iter().chain(&self.high)
    }

    pub fn facts(&self) -> impl Iterator<Item = usize> {
        self.ends().map(|bound| bound.fact)
    }

    pub fn interval(&self) -> Interval {
        let [lower, upper] = [&self.low, &self.high].map(|end| end.as_ref().map(|bound| bound.value.clone()));
        Interval { lower, upper }
    }

    pub fn width(&self) -> Option<BigInt> {
        Some(&self.high.as_ref()?.value - &self.low.as_ref()?.value)
    }
}

/// A constant that a polynomial is at least, and the cone for the excess over that.
#[derive(Clone)]
pub struct LowerBound {
    pub least: BigInt,
    pub excess: Cone,
}

#[derive(Clone, Default)]
pub struct Bounds(BTreeMap<Rc<Poly>, KeyBounds>);

impl Bounds {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, key: &Poly) -> Option<&KeyBounds> {
        self.0.get(key)
    }

    pub fn of_variable(&self, var: Var) -> Option<&KeyBounds> {
        self.get(&Poly::variable(var))
    }

    pub fn entry(&mut self, key: Poly) -> &mut KeyBounds {
        self.0.entry(Rc::new(key)).or_default()
    }

    pub fn current_mut(&mut self) -> impl Iterator<Item = (&Poly, &mut KeyBounds)> {
        self.0.iter_mut().filter(|(_, interval)| !interval.outdated).map(|(key, interval)| (&**key, interval))
    }

    /// Whether the interval of its own key shows `p >= 0`.
    pub fn shows(&self, p: &Poly) -> bool {
        self.least(p).is_some_and(|bound| !bound.least.is_negative())
    }

    /// Those whose key is in normal form.
    pub fn current(&self) -> impl Iterator<Item = (&Poly, &KeyBounds)> {
        self.all().filter(|(_, interval)| !interval.outdated)
    }

    /// The bounds of the keys that are in normal form and pass the test.
    pub fn facts_of(&self, test: fn(&Poly) -> bool) -> impl Iterator<Item = &BoundFact> {
        self.current().filter(move |(key, _)| test(key)).flat_map(|(_, interval)| interval.ends())
    }

    pub fn all(&self) -> impl Iterator<Item = (&Poly, &KeyBounds)> {
        self.0.iter().map(|(key, interval)| (&**key, interval))
    }

    /// By the interval of its own key.
    pub fn least(&self, p: &Poly) -> Option<LowerBound> {
        let Some(Affine { scale, key, offset }) = p.affine() else {
            return Some(LowerBound { least: p.constant_term(), excess: Cone::Constant(BigInt::zero()) });
        };
        let interval = self.get(&key)?;
        let bound = if scale.is_positive() { &interval.low } else { &interval.high }.as_ref()?;
        let excess = weighted(scale.abs(), Cone::Fact(bound.fact));
        Some(LowerBound { least: scale * &bound.value + offset, excess })
    }
}
