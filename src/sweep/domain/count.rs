//! Counts the points of a domain: `gcd(n, 10) = 1` leaves four in every ten.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use rayon::prelude::*;

use super::{Domain, STEPS, Stretch};
use crate::algebra::{Class, Interval};
use crate::domain::{Pattern, Truths};
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Condition, Property};
use crate::kernel::eval::Evaluator;

/// The most candidates in a stretch that are tried one by one, where no formula counts them.
const MAX_TRIED: u64 = 1 << 22;
/// The most intersections of classes that one count may form.
const MAX_INTERSECTIONS: u64 = 2_000_000;

impl Domain<'_> {
    /// `None` where that takes counting primes, or trying more values than a moment allows.
    pub fn count(&self) -> Option<BigInt> {
        if self.claim.given.iter().any(mentions_primes) {
            return None;
        }
        let count = |(stretch, from, to): (Stretch, BigInt, BigInt)| {
            let Stretch { class, masks, exact, .. } = &stretch;
            let by_formula = || within_masks(class, masks, &from, &to, &Budget::new(MAX_INTERSECTIONS));
            exact.then(by_formula).flatten().or_else(|| {
                let each = self.memberships(class, &from, &to)?.map(|is_inside| is_inside.map(u64::from));
                each.sum::<Option<u64>>().map(BigInt::from)
            })
        };
        self.stretches().map(count).sum()
    }

    /// Whether there is a point among the first candidates of some stretch.
    pub fn has_early_point(&self) -> bool {
        self.stretches().any(|(Stretch { class, .. }, from, to)| {
            let to = to.min(&from + &class.modulus * MAX_TRIED - 1);
            self.memberships(&class, &from, &to).is_some_and(|each| each.any(|inside| inside == Some(true)))
        })
    }

    /// Those between the breaks that may hold a point, each with its ends.
    fn stretches(&self) -> impl Iterator<Item = (Stretch, BigInt, BigInt)> {
        Interval::between(&self.from, &self.to).cut(&self.breaks()).into_iter().filter_map(|piece| {
            let (from, to) = piece.lower.zip(piece.upper)?;
            Some((self.stretch(&from, &to)?, from, to))
        })
    }

    /// The evaluator's word on each member of the class between these values.
    fn memberships(
        &self,
        class: &Class,
        from: &BigInt,
        to: &BigInt,
    ) -> Option<impl ParallelIterator<Item = Option<bool>>> {
        let (first, candidates) =
            (class.first_from(from), class.count(from, to).to_u64().filter(|&count| count <= MAX_TRIED)?);
        Some((0..candidates).into_par_iter().map(move |k| {
            let point = [&first + &class.modulus * k];
            Evaluator::new(self.claim, &point, &Budget::new(STEPS)).in_domain().ok()
        }))
    }
}

/// By inclusion and exclusion, a mask at a time.
fn within_masks(
    class: &Class,
    masks: &[Pattern],
    from: &BigInt,
    to: &BigInt,
    budget: &Budget,
) -> Option<BigInt> {
    let all = class.count(from, to);
    let Some((mask, rest)) = masks.split_first().filter(|_| !all.is_zero()) else { return Some(all) };
    budget.spend(1 + mask.unusual.len() as u64).ok()?;
    let mut listed = BigInt::zero();
    for part in mask.unusual_classes(|_| true).iter().filter_map(|listed| class.intersection(listed)) {
        listed += within_masks(&part, rest, from, to, budget)?;
    }
    Some(if mask.usual == Truths::TRUE {
        within_masks(class, rest, from, to, budget)? - listed
    } else {
        listed
    })
}

fn mentions_primes(condition: &Condition) -> bool {
    matches!(condition, Condition::Is(Property::Prime | Property::Composite, _))
        || condition.parts().1.into_iter().any(mentions_primes)
}
