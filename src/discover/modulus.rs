//! Chooses a modulus: the one at which the equations cover the largest share of all integers, among the first
//! multiples of the numerator. That is 840 for `4/a`, Mordell's modulus.

use std::collections::BTreeSet;
use std::fmt;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::equations::ModularClasses;
use super::residues::{Density, TooLarge};
use super::strata::Strata;
use crate::algebra::primes_up_to;
use crate::covering::FamilySet;
use crate::kernel::budget::Budget;

/// No multiple beyond this is tried: a covering then has some tens of families, and is proved in a moment.
const MOST_MULTIPLES: u64 = 360;
/// Nor is a modulus beyond this, unless it is the least that will do.
const LARGEST_TRIED: u64 = 100_000;
/// The moduli of given families are taken in as long as their common multiple stays below this.
const LARGEST_BASE: u64 = 1_000_000;
/// The next modulus is the chosen one times a prime up to this.
const LARGEST_NEXT_PRIME: u64 = 23;

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub modulus: u64,
    r: u64,
    /// The moduli that were tried are its multiples. It is the numerator, unless given families add to that.
    base: u64,
    largest_tried: u64,
    /// Of the chosen modulus times a small prime, the best, if that is better.
    next: Option<Density>,
}

/// Why it was chosen, and which to try next.
impl fmt::Display for Choice {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { modulus, r, base, largest_tried, next } = *self;
        write!(
            formatter,
            "Chose the modulus {modulus}. Six of the seven modular equations need a multiple of {r}"
        )?;
        if base != r {
            write!(formatter, ", and with the given families one of {base}")?;
        }
        match largest_tried > base {
            true => write!(formatter, ". Of those up to {largest_tried}, this one covers most.")?,
            false => write!(formatter, ". This is the least.")?,
        }
        next.map_or(Ok(()), |next| write!(formatter, " Next, --modulus {} would cover {next}.", next.modulus))
    }
}

pub fn choose(families: &FamilySet, r: u64, budget: &Budget) -> Result<Choice, TooLarge> {
    let own: BTreeSet<u64> =
        families.own_classes(budget)?.iter().filter_map(|class| class.modulus.to_u64()).collect();
    let base = own.into_iter().fold(r, |base, own| {
        (base / base.gcd(&own)).checked_mul(own).filter(|&wider| wider <= LARGEST_BASE).unwrap_or(base)
    });
    let mut equations = ModularClasses::new(r);
    let mut share_at = |modulus: u64| -> Result<Density, TooLarge> {
        let mut strata = Strata { modulus, given: &[], equations: Some(&mut equations), rows: Vec::new() };
        let unpruned = Budget::new(0);
        let open =
            strata.close(1, &unpruned, budget)?.len() + strata.close_the_others(&unpruned, budget)?.len();
        Ok(Density { covered: modulus - open as u64, modulus })
    };
    let better = |best: Density, next: Density| if next.exceeds(best) { next } else { best };
    let (mut best, mut largest_tried) = (share_at(base)?, base);
    for multiple in 2..=r.saturating_mul(MOST_MULTIPLES).min(LARGEST_TRIED) / base {
        largest_tried = base * multiple;
        best = better(best, share_at(largest_tried)?);
    }
    let larger = primes_up_to(LARGEST_NEXT_PRIME).into_iter().filter(|_| best.modulus <= LARGEST_BASE);
    let next = larger.map_while(|prime| share_at(best.modulus * prime).ok()).fold(best, better);
    Ok(Choice { modulus: best.modulus, r, base, largest_tried, next: (next != best).then_some(next) })
}
