//! Chooses where in a tile to plant a value.
//!
//! Withholding its classes revives a residue of each prime that held it. Where the first primes leave 2 of 17
//! and 3 of 19, that would double the work of the tile. So a nearby value is planted that those primes mostly
//! leave alive anyway. It is also one that the inner loops are bound to reach.

use crate::sweep::sieve::{Sieve, Tile};

/// The work of a tile is set by its first so many primes, none of them large.
const PRIMES: usize = 10;
const LARGEST_PRIME: u32 = 100;
/// A plant may multiply that work by this much.
const TOLERATED: f32 = 1.4;
/// It lies within this part of the tile from where it was wanted, and within so many values.
const NEARBY_PART: u64 = 1 << 13;
const NEARBY: u64 = 1 << 15;

/// For one prime, by what factor a plant at each residue would multiply the work.
type Costs = Vec<f32>;

/// A `j` at or near `wanted`, towards the middle of the tile.
pub fn place(sieve: &Sieve, tile: Tile, length: u64, wanted: u64) -> u64 {
    let (primes, nearby) = (costs(sieve, tile, length), NEARBY.min(length / NEARBY_PART));
    let mut best = (f32::INFINITY, wanted);
    for j in
        (0..=nearby).map(|distance| if wanted < length / 2 { wanted + distance } else { wanted - distance })
    {
        let times = |cost: f32, costs: &Costs| {
            Some(cost * costs[(j % costs.len() as u64) as usize]).filter(|&cost| cost < best.0)
        };
        best = primes.iter().try_fold(1.0, times).map_or(best, |cost| (cost, j));
        if best.0 <= TOLERATED {
            break;
        }
    }
    best.1
}

/// By plain division: a wrong pattern could otherwise choose a value that does not expose it.
fn costs(sieve: &Sieve, tile: Tile, length: u64) -> Vec<Costs> {
    let (mut primes, mut alive) = (Vec::new(), length as f32);
    for (prime, is_held) in sieve.small_primes() {
        let held: Vec<bool> = (0..prime.into()).map(|j| is_held(tile.index(j))).collect();
        let live = held.iter().filter(|held| !**held).count() as f32;
        if live < prime as f32 {
            primes
                .push(held.iter().map(|&held| if held { 1.0 + 1.0 / live.max(0.1) } else { 1.0 }).collect());
        }
        alive *= live / prime as f32;
        if primes.len() == PRIMES || alive < prime as f32 || prime > LARGEST_PRIME {
            break;
        }
    }
    primes
}
