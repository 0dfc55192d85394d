//! What a sieve asks of its caller: classes, such as "2 and 7 modulo 11", by their period.

use std::sync::Arc;

use super::filter::{StruckResidues, Tile};

/// Supplies the classes of indices that may be struck.
pub trait ClassSource: Sync {
    /// Classes whose modulus `m` has `m / gcd(m, wheel) = period`. `reach` is a rough bound on `m`.
    /// The strongest come first, and each is derived only when it is asked for.
    fn with_period(
        &self,
        wheel: u64,
        period: u32,
        reach: u64,
    ) -> Box<dyn Iterator<Item = Arc<StruckResidues>> + '_>;

    /// Primes by which the wheel should still grow, since most moduli need them.
    fn preferred_primes(&self, _wheel: u64) -> Vec<u32> {
        Vec::new()
    }

    /// The relative gain in classes, for each period, if the wheel grew by this prime.
    fn share_opened(&self, _wheel: u64, prime: u32) -> f64 {
        f64::from(prime).recip()
    }

    /// Drops those `j` of a tile that are known by other means to need no search.
    fn remove_known(&self, _tile: Tile, _survivors: &mut Vec<u64>) {}
}
