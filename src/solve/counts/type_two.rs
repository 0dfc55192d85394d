//! Type II: the primes `rad(ce - a) - e`, for `ce > 2a` and squarefree `d`.
//!
//! The smaller of `c` and `e` is fixed and the larger steps, so nothing is factored. For `r = 4` and
//! `a = d = c = 1`, the values of `e` from 3 give 5, 8, 11 and so on.

use std::ops::Range;

use super::tally::{BATCH, ProgressionWalker};
use crate::solve::squarefree::Squarefree;

/// Counts the solutions with this `a` and these `d`.
#[inline(always)]
pub(super) fn count(r: u64, a: u64, ds: Range<u32>, squarefree: &Squarefree, walker: &mut ProgressionWalker) {
    let (first, last) = (u64::from(walker.wanted.first), u64::from(walker.wanted.last));
    let (mut starts, mut steps, mut held) = ([0; BATCH], [0; BATCH], 0);
    let mut ms = Vec::from_iter(ds.filter(|&d| squarefree.contains(d)).map(|d| r * a * u64::from(d)));
    for s in 1u64.. {
        // The least member for any later `s` is larger still.
        ms.truncate(ms.partition_point(|&m| m.saturating_mul((s * s).saturating_sub(a)) <= last + s));
        if ms.is_empty() {
            break;
        }
        let (e, c) = (s.max(2 * a / s + 1), (s + 1).max(2 * a / s + 1));
        // First `c = s` with `e` from there up, and then `e = s` with a larger `c`.
        for (b, e, shorter) in [(s * e - a, e, 1), (s * c - a, s, 0)] {
            for &m in ms.iter().take_while(|&&m| m * b <= last + e) {
                // For `r = 1` one step is 0, in a progression of one value that is no prime.
                let (start, step) = ((m * b).saturating_sub(e), (m * s - shorter).min(last + 1));
                if step > 0 {
                    let start =
                        if start < first { start + (first - start).next_multiple_of(step) } else { start };
                    (starts[held], steps[held], held) = (start as u32, step as u32, held + 1);
                }
                if held == BATCH {
                    walker.add(&mut starts, &mut steps);
                    held = 0;
                }
            }
        }
    }
    walker.add(&mut starts[..held], &mut steps[..held]);
}
