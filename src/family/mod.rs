//! What proved families reach: their classes, and the complete search for a witness.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Means, Point};
use crate::kernel::theorem::Theorem;
use crate::kernel::witness::Witness;

/// The values `a = first + modulus k` for `k = 0, 1, ...`, up to `last` if there is one.
///
/// The family has the point `base + step k` in its domain, and there its own `a`, times
/// `multiplier[0] + multiplier[1] k`, is that value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// An index into [`Supply::families`].
    pub family: usize,
    /// Positive.
    pub modulus: BigInt,
    pub first: BigInt,
    pub last: Option<BigInt>,
    pub base: Point,
    pub step: Point,
    pub multiplier: [BigInt; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Search {
    Found(Witness),
    /// A complete search shows that there is no witness.
    None,
    GaveUp,
}

/// The families that a covering may cite, made ready for one numerator.
#[derive(Debug)]
pub struct Supply {
    families: Vec<Arc<Theorem>>,
}

impl Supply {
    /// For `Means::AnySolution`, `families` are `verify::standard_families()`. `r` is positive.
    pub fn new(families: &[Arc<Theorem>], _r: &BigInt, _means: Means) -> Self {
        Self { families: families.to_vec() }
    }

    pub fn families(&self) -> &[Arc<Theorem>] {
        &self.families
    }

    /// The classes with exactly this modulus, from fixing small parameters. The simplest come first.
    pub fn classes(&self, _modulus: u64, _budget: &Budget) -> Result<Vec<Class>, Spent> {
        todo!()
    }

    /// The classes of the families that have just one free variable once `r` is fixed, whatever
    /// their modulus, and with multiples those of the families that have none.
    pub fn own_classes(&self, _budget: &Budget) -> Result<Vec<Class>, Spent> {
        todo!()
    }

    /// Decides whether `r/a` is covered.
    pub fn search(&self, _a: &BigInt, _budget: &Budget) -> Search {
        todo!()
    }
}
