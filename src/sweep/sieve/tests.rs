//! The sieve against testing each index, on random classes.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use super::filter::{Period, REDUCIBLE};
use super::*;
use crate::algebra::primes_up_to;

struct Listed(Vec<Arc<StruckResidues>>);

impl ClassSource for Listed {
    fn with_period(&self, _: u64, period: u32, _: u64) -> Box<dyn Iterator<Item = Arc<StruckResidues>> + '_> {
        Box::new(self.0.iter().filter(move |struck| struck.modulus.is_multiple_of(period)).cloned())
    }
}

impl Listed {
    /// Each modulus loses about this share of its residues, but keeps those of the spared indices.
    fn random(
        moduli: impl Iterator<Item = u32>,
        share: impl Fn(u32) -> f64,
        spared: &[u128],
        seed: u64,
    ) -> Self {
        let mut random = Rng::with_seed(seed);
        let struck = |modulus: u32| {
            let is_spared =
                |residue: u32| spared.iter().any(|index| index % u128::from(modulus) == u128::from(residue));
            let residues =
                (0..modulus).filter(|&residue| random.f64() < share(modulus) && !is_spared(residue));
            Arc::new(StruckResidues { modulus, residues: residues.collect(), origin: 0 })
        };
        Self(moduli.map(struck).collect())
    }

    fn strikes(&self, index: u128) -> bool {
        self.0.iter().any(|struck| struck.residues.contains(&((index % u128::from(struck.modulus)) as u32)))
    }

    /// The slow twin: a sieve of Eratosthenes.
    fn unstruck(&self, count: usize) -> BTreeSet<u128> {
        let mut live = vec![true; count];
        for StruckResidues { modulus, residues, .. } in self.0.iter().map(|struck| &**struck) {
            for &residue in residues {
                (residue as usize..count).step_by(*modulus as usize).for_each(|index| live[index] = false);
            }
        }
        (0..).zip(live).filter(|(_, live)| *live).map(|(index, _)| index).collect()
    }
}

impl Visitor for Vec<u128> {
    fn enter(&mut self, _: Tile, _: u64) -> Option<u64> {
        None
    }

    fn left(&mut self, indices: &[u128]) -> ControlFlow<()> {
        assert!(indices.is_sorted());
        self.extend(indices);
        ControlFlow::Continue(())
    }

    fn poll(&mut self, _: Option<u128>) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

/// What the sieve leaves, less what it was free to leave: it need not use every class.
fn sieved(classes: &Listed, count: u128, required: &[u32], vectors: Vectors) -> BTreeSet<u128> {
    let wheel_plan = WheelPlan::grow(classes, count, required, 0.0);
    let (sieve, mut workspace, mut left) =
        (Sieve::new(classes, &wheel_plan), Workspace::new(vectors), Vec::new());
    assert!(
        sieve
            .wheel
            .each_cell(&mut |cell| sieve.sift(&[cell], count, &mut workspace, &mut left))
            .is_continue()
    );
    let distinct: BTreeSet<u128> = left.iter().copied().collect();
    assert_eq!(distinct.len(), left.len(), "an index was left twice");
    assert!(distinct.iter().all(|&index| index < count));
    let needed: BTreeSet<u128> = distinct.into_iter().filter(|&index| !classes.strikes(index)).collect();
    assert!(
        left.len() <= 1000 + 8 * needed.len(),
        "{} left for {}: it hardly sieves",
        left.len(),
        needed.len()
    );
    needed
}

#[test]
fn remainders_are_exact_up_to_the_limit() {
    let mut random = Rng::with_seed(1);
    for length in 1..=MAX_PERIOD {
        let (period, top) = (Period::new(length), REDUCIBLE - 1);
        let multiple = top - top % u64::from(length);
        for value in [0, 1, length.into(), top, multiple, multiple - 1, random.u64(..top)] {
            assert_eq!(period.reduce(value) as u64, value % u64::from(length), "{value} mod {length}");
        }
    }
}

#[test]
fn every_instruction_set_agrees_with_the_slow_twin_at_every_seam() {
    agree_with_the_slow_twin((0..).zip([1, 2, 63, 64, 65, 511, 512, 513, 1024, 4097, 65_537]));
}

#[test]
#[ignore = "a long round, which CI runs"]
fn and_so_they_do_over_many_tiles() {
    agree_with_the_slow_twin((11..).zip([300_000, 3_000_000]));
}

fn agree_with_the_slow_twin(seeds_and_counts: impl Iterator<Item = (u64, u128)>) {
    let wheels: [&[u32]; 4] = [&[], &[2], &[3, 2, 2], &[7, 5, 3]];
    for (seed, count) in seeds_and_counts {
        for strength in [0.7, 2.5] {
            let classes =
                Listed::random(2..150, |m| (strength / f64::from(m)).min(0.4), &[0, count - 1], seed);
            let expected = classes.unstruck(count as usize);
            for (vectors, wheel) in
                Vectors::available().into_iter().flat_map(|v| wheels.map(|wheel| (v, wheel)))
            {
                assert_eq!(
                    sieved(&classes, count, wheel, vectors),
                    expected,
                    "{count} {wheel:?} {vectors:?}"
                );
            }
        }
    }
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_grid_of_many_bands_and_sparse_tables_agrees_with_the_slow_twin() {
    let count = 40_000_000;
    let primes = primes_up_to(110).into_iter().skip(8).map(|prime| prime as u32);
    let classes = Listed::random(primes, |_| 0.4, &[0, count - 1], 7);
    let expected = classes.unstruck(count as usize);
    assert!(expected.len() > 100);
    for vectors in Vectors::available() {
        assert_eq!(sieved(&classes, count, &[], vectors), expected, "{vectors:?}");
    }
}

#[test]
fn without_classes_every_index_is_left() {
    for vectors in Vectors::available() {
        assert!(sieved(&Listed(vec![]), 100_001, &[], vectors).into_iter().eq(0..100_001));
    }
}

#[test]
fn a_class_of_modulus_one_leaves_nothing() {
    let everything = Listed(vec![Arc::new(StruckResidues { modulus: 1, residues: vec![0], origin: 0 })]);
    assert!(sieved(&everything, 1 << 100, &[], Vectors::widest()).is_empty());
}

#[test]
#[ignore = "a long round, which CI runs"]
fn planted_indices_are_found_in_counts_that_no_twin_could_walk() {
    for (seed, count) in [(1, 1 << 50), (2, (1 << 64) + 12_345), (3, 10u128.pow(30))] {
        let mut random = Rng::with_seed(seed);
        let planted = BTreeSet::from([random.u128(..count), count - 1]);
        let spared: Vec<u128> = planted.iter().copied().collect();
        let classes =
            Listed::random(primes_up_to(300).into_iter().map(|prime| prime as u32), |_| 1.0, &spared, seed);
        for vectors in Vectors::available() {
            assert_eq!(sieved(&classes, count, &[], vectors), planted, "{count} {vectors:?}");
        }
    }
}
