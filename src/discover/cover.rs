//! Closes the residues of a modulus: `cover` with given families alone, and `discover` with what they lack too.
//! With `a = 4t - 1` given, `cover` leaves 1, 5, 13 and 17 of the residues coprime to 24, and `discover` only 1.

use super::early::{holds, missed, singles};
use super::equations::ModularClasses;
use super::residues::{AllResidues, Residues, TooLarge, unit_squares};
use super::sieve::totient;
use super::strata::Strata;
use crate::covering::FamilySet;
use crate::kernel::budget::Budget;

/// Pruning only shortens the list of classes, so it stops after this many steps.
const STEPS_TO_PRUNE: u64 = 50_000_000;
/// The answer stands without the residues that share a factor, so they get only this part of the steps left.
const PART_FOR_THE_OTHERS: u64 = 4;

pub fn cover(families: &FamilySet, modulus: u64, budget: &Budget) -> Result<Residues, TooLarge> {
    close(families, None, modulus, budget)
}

/// `r` is the numerator of the families, of which there may be none.
pub fn discover(families: &FamilySet, r: u64, modulus: u64, budget: &Budget) -> Result<Residues, TooLarge> {
    // Where 4 divides `r`, no polynomial identity closes a square (Schinzel, 2000).
    if r.is_multiple_of(4) && unit_squares(modulus) > TooLarge::LIMIT as u64 {
        return Err(TooLarge::OpenResidues);
    }
    close(families, Some(r), modulus, budget)
}

/// With a `numerator`, its equations help.
fn close(
    families: &FamilySet,
    numerator: Option<u64>,
    modulus: u64,
    budget: &Budget,
) -> Result<Residues, TooLarge> {
    let mut given = families.classes_dividing(modulus, budget)?;
    // A class that ends contains no residue whole.
    given.retain(|class| class.last.is_none());
    let mut equations = numerator.map(ModularClasses::new);
    let mut strata = Strata { modulus, given: &given, equations: equations.as_mut(), rows: Vec::new() };
    let open = strata.close(1, &Budget::new(STEPS_TO_PRUNE), budget)?;
    let rows = strata.rows.clone();

    let all = with_the_others(strata, &open, families, &Budget::new(budget.left() / PART_FOR_THE_OTHERS));
    // A class that `discover` has no need of misses nothing.
    let cited = numerator.map(|_| Vec::from_iter(rows.iter().filter_map(|row| row.given.clone())));
    let mut missed = missed(cited.as_ref().unwrap_or(&given), modulus, budget)?;
    let with_classes = given.iter().map(|class| class.family).collect();
    let mut residues =
        Residues { modulus, units: totient(modulus), open, missed: vec![], rows, with_classes, all };
    if numerator.is_some() {
        budget.spend((missed.len() * residues.rows.len()) as u64)?;
        missed.retain(|a| !residues.has_single(a) && !residues.rows.iter().any(|row| holds(row, a)));
    }
    residues.missed = missed;
    Ok(residues)
}

fn with_the_others(
    mut strata: Strata,
    coprime: &[u64],
    families: &FamilySet,
    budget: &Budget,
) -> Result<AllResidues, TooLarge> {
    let mut open = strata.close_the_others(&Budget::new(STEPS_TO_PRUNE), budget)?;
    open.extend(coprime);
    open.sort_unstable();
    let numerator = strata.equations.map(|equations| equations.r);
    let (from, singles) = singles(&strata.rows, families, numerator, budget)?;
    Ok(AllResidues { open, rows: strata.rows, from, singles })
}
