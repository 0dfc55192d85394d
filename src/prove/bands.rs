//! The inequalities of a branch, rounded to integers and filed by their varying part.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::algebra::{Affine, Algebra};
use super::context::{Context, Flow, weighted};
use crate::kernel::certificate::{Assertion, Close, Cone, Proof, Step};
use crate::kernel::poly::{Poly, Var};

/// The fact `key - value >= 0` for a low bound, and `value - key >= 0` for a high one.
#[derive(Clone)]
pub struct Bound {
    pub value: BigInt,
    pub fact: usize,
}

/// What is known of one [`Affine`] key.
#[derive(Clone, Default)]
pub struct Band {
    pub low: Option<Bound>,
    pub high: Option<Bound>,
    /// The key is not in normal form, and its bounds are filed again under one that is.
    pub outdated: bool,
}

impl Band {
    pub fn facts(&self) -> impl Iterator<Item = usize> {
        self.low.iter().chain(&self.high).map(|bound| bound.fact)
    }

    pub fn width(&self) -> Option<BigInt> {
        Some(&self.high.as_ref()?.value - &self.low.as_ref()?.value)
    }
}

#[derive(Clone, Default)]
pub struct Bands(BTreeMap<Rc<Poly>, Band>);

impl Bands {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, key: &Poly) -> Option<&Band> {
        self.0.get(key)
    }

    pub fn of_variable(&self, var: Var) -> Option<&Band> {
        self.get(&Poly::variable(var))
    }

    /// Those whose key is in normal form.
    pub fn current(&self) -> impl Iterator<Item = (&Poly, &Band)> {
        self.all().filter(|(_, band)| !band.outdated)
    }

    pub fn all(&self) -> impl Iterator<Item = (&Poly, &Band)> {
        self.0.iter().map(|(key, band)| (&**key, band))
    }

    /// A constant that `p` is at least, by the band of its own key, with the cone for the excess.
    pub fn least(&self, p: &Poly) -> Option<(BigInt, Cone)> {
        let Some(Affine { scale, key, offset }) = p.affine() else {
            return Some((p.constant_term(), Cone::Constant(BigInt::zero())));
        };
        let band = self.get(&key)?;
        let bound = if scale.is_positive() { &band.low } else { &band.high }.as_ref()?;
        Some((&scale * &bound.value + offset, weighted(scale.abs(), Cone::Fact(bound.fact))))
    }
}

impl Context<'_> {
    pub fn file_inequality(&mut self, fact: usize) -> Flow {
        let stated = self.poly(fact)?.clone();
        if self.equations.is_normal(&stated) {
            return self.tighten(&stated, Cone::Fact(fact), false);
        }
        self.tighten(&stated, Cone::Fact(fact), true)?;
        let reduced = self.equations.reduce(&stated, &self.budget)?;
        self.tighten(&reduced.rest, weighted(reduced.scale, Cone::Fact(fact)), false)
    }

    /// Files again the bands whose keys the equations now reduce.
    pub fn refile_bands(&mut self) -> Flow {
        let mut facts = Vec::new();
        for (key, band) in self.bands.0.iter_mut().filter(|(_, band)| !band.outdated) {
            self.budget.spend(key.size())?;
            band.outdated = !self.equations.is_normal(key);
            facts.extend(band.facts().filter(|_| band.outdated));
        }
        facts.into_iter().try_for_each(|fact| self.file_inequality(fact))
    }

    /// Records `p >= 0`, to which the cone reduces.
    fn tighten(&mut self, p: &Poly, cone: Cone, outdated: bool) -> Flow {
        self.budget.spend(3 * p.size())?;
        let Some(Affine { scale, key, offset }) = p.affine() else { return self.close_by(cone) };
        let slack = offset.div_floor(&scale.abs());
        let (is_low, rounded) = (scale.is_positive(), key.scaled(&scale.signum()).plus(slack.clone()));
        if self.bands.least(&rounded).is_some_and(|(least, _)| !least.is_negative()) {
            return Ok(());
        }
        let fact = match cone {
            Cone::Fact(fact) if *self.poly(fact)? == rounded => fact,
            cone => self.lemma_by_sum(rounded.clone(), scale.abs(), cone)?,
        };
        let band = self.bands.0.entry(Rc::new(key)).or_default();
        band.outdated = outdated;
        let (own, other, value) =
            if is_low { (&mut band.low, &band.high, -slack) } else { (&mut band.high, &band.low, slack) };
        *own = Some(Bound { value, fact });
        let opposite = other.as_ref().map(|bound| bound.fact);
        match band.width().zip(opposite) {
            Some((width, opposite)) if width.is_negative() => self.close_by(sum_of(fact, opposite)),
            Some((width, opposite)) if width.is_zero() && !outdated => self.squeeze(rounded, fact, opposite),
            _ => Ok(()),
        }
    }

    /// Adds `p = 0` from the facts `p >= 0` and `-p >= 0`.
    fn squeeze(&mut self, p: Poly, above: usize, below: usize) -> Flow {
        let (nonzero, case) = (self.next_fact(), self.next_fact() + 1);
        let against = |bound| Proof { steps: vec![], close: Close::Sum(sum_of(case, bound)) };
        let one = Poly::constant(1);
        let one_is_zero = Step::Cancel {
            zero: one.clone(),
            scale: 1.into(),
            units: vec![nonzero],
            multiples: vec![(one, case)],
        };
        let middle = Proof {
            steps: vec![one_is_zero],
            close: Close::Sum(Cone::Multiple(Poly::constant(-1), case + 1)),
        };
        let close = Close::Split(p.clone(), Box::new([against(above), middle, against(below)]));
        self.add(Step::Lemma(Assertion::Zero(p), Proof { steps: vec![], close })).map(drop)
    }

    /// Narrows a band whose end is a value that an inequation rules out. True if it did.
    pub fn shave_bands(&mut self) -> Flow<bool> {
        for fact in self.nonzero.clone() {
            let p = self.equations.reduce(self.poly(fact)?, &self.budget)?.rest;
            for signed in [-&p, p].into_iter().filter(|signed| signed.degree() > 0) {
                if self.bands.least(&signed).is_some_and(|(least, _)| least.is_zero())
                    && self.lemma(Assertion::NonNegative(signed.plus(-1)), Self::settle)?.is_some()
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

fn sum_of(fact: usize, other: usize) -> Cone {
    Cone::Sum(vec![Cone::Fact(fact), Cone::Fact(other)])
}
