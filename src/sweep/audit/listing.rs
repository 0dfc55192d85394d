//! Checks a block whose exceptions were listed directly, by the general search and the kernel.
//!
//! For 100/a, a drawn 1,000,003 that is not listed must get a witness, and a listed 9,001 must get none. Primes
//! that are 1 modulo the numerator are drawn too, since those are the likeliest to be exceptions.

use std::ops::Range;
use std::sync::Mutex;

use super::fault::AuditFault;
use super::stage::Audited;
use crate::algebra::is_prime;
use crate::kernel::budget::Budget;
use crate::kernel::witness::Witness;
use crate::pool::lock;
use crate::solve::Equation;
use crate::sweep::direct_listing::DirectListing;
use crate::sweep::problem::CoveringProblem;
use crate::sweep::window::Window;

/// From each block: so many values, primes and listed exceptions.
const DRAWS: usize = 8;
/// For one draw. A search that needs more leaves its value unchecked.
const STEPS: u64 = 20_000;

/// `listed` are the block's exceptions, ascending.
pub fn check_listing(
    problem: &CoveringProblem,
    (window, listing): (&Window, &DirectListing),
    block: &Range<u128>,
    listed: &[u128],
    audited: &Mutex<Audited>,
) -> Result<(), AuditFault> {
    let (mut random, r) = (fastrand::Rng::with_seed(block.end as u64), listing.r);
    let mut draws = vec![block.start, block.end - 1];
    for _ in 0..DRAWS {
        let offset = random.u128(block.clone());
        let prime = (listing.a(offset) / r * r + 1..).step_by(r as usize).find(|&a| is_prime(a));
        draws.extend(
            [offset]
                .into_iter()
                .chain(prime.map(|a| listing.offset(a)))
                .chain(random.choice(listed).copied()),
        );
    }
    for offset in draws.into_iter().filter(|offset| block.contains(offset)) {
        let equation = Equation::new(&r.into(), &listing.a(offset).into(), problem.covering.shape);
        let Ok(solution) = equation.solutions(Budget::new(STEPS)).next().transpose() else { continue };
        let point = [window.value(offset)];
        let is_solved = solution
            .is_some_and(|solution| problem.decider.accepts(&point, &Witness::Denominators(solution)));
        if is_solved == listed.binary_search(&offset).is_ok() {
            return Err(AuditFault::Misjudged(window.value(offset)));
        }
        lock(audited).drawn += 1;
    }
    Ok(())
}
