use super::residues::Density;
use super::sieve::LiftingSieve;
use super::*;
use crate::algebra::{Class, divisors, gcd};
use crate::covering::{CitedFamilies, FamilySet};
use crate::kernel::budget::Budget;
use crate::kernel::claim::CoveringKind;
use crate::kernel::shape::Shape;

/// With no family given.
fn discover(r: u64, modulus: u64, budget: &Budget) -> Result<Residues, TooLarge> {
    let none = CitedFamilies::new(&[], CoveringKind::Families, Shape::PLAIN).unwrap();
    super::discover(&FamilySet::new(none, &r.into()), r, modulus, budget)
}

fn plenty() -> Budget {
    Budget::new(1 << 32)
}

#[test]
fn the_sieve_agrees_with_testing_each_residue() {
    let mut random = fastrand::Rng::with_seed(5);
    for modulus in (1..80).chain([360, 840, 1024, 2 * 27 * 25]).cycle().take(600) {
        let moduli = divisors(modulus);
        let class = |_| {
            let own = moduli[random.usize(..moduli.len()).max(random.usize(..moduli.len()))];
            Class::new(random.u64(..own), own)
        };
        let classes: Vec<Class<u64>> = (0..1 + modulus % 23).map(class).collect();
        let open_under = |classes: &[Class<u64>]| -> Vec<u64> {
            (0..modulus)
                .filter(|&x| gcd(x, modulus) == 1 && classes.iter().all(|class| !class.contains(&x)))
                .collect()
        };
        let (open, chosen) = LiftingSieve::new(modulus, classes.clone())
            .choose(|i| i, |_| false, &plenty(), &plenty())
            .unwrap();
        assert_eq!(open, open_under(&classes), "{classes:?} mod {modulus}");
        let kept: Vec<Class<u64>> = chosen.iter().map(|&(i, _)| classes[i]).collect();
        assert_eq!(open_under(&kept), open);
        for i in 0..kept.len() {
            let fresh = open_under(&kept[..i]).len() - open_under(&kept[..=i]).len();
            assert_eq!(fresh as u64, chosen[i].1);
            assert_ne!(open_under(&[&kept[..i], &kept[i + 1..]].concat()), open, "{kept:?}");
        }
    }
}

#[test]
fn the_rows_close_just_the_residues_that_are_not_open() {
    for (r, modulus) in
        [(4, 120), (8, 240), (9, 252), (11, 132), (12, 360), (13, 780), (30, 360), (11, 7), (2, 1)]
    {
        let all = discover(r, modulus, &plenty()).unwrap().all.unwrap();
        let is_open = |x: &u64| all.rows.iter().all(|row| !row.class.contains(x));
        assert_eq!(all.open, Vec::from_iter((0..modulus).filter(is_open)), "{r}/a mod {modulus}");
        assert_eq!(all.rows.iter().map(|row| row.closes).sum::<u64>() + all.open.len() as u64, modulus);
    }
}

#[test]
fn a_share_is_never_rounded_up() {
    let shares = [(0, 5), (5, 5), (2, 3), (834, 840), (278_459, 278_460), (1, 5000)];
    let shown = shares.map(|(covered, modulus)| Density { covered, modulus }.to_string());
    assert_eq!(shown, ["0%", "100%", "66.6%", "99.28%", "99.99964%", "0.020%"]);
}

#[test]
fn the_equations_leave_the_counts_of_salez() {
    // Salez, arXiv:1406.6307.
    for (modulus, count) in [(24, 1), (120, 2), (840, 6), (9240, 34), (120_120, 192), (2_042_040, 1507)] {
        assert_eq!(discover(4, modulus, &plenty()).unwrap().open.len(), count);
    }
    assert_eq!(discover(5, 278_460, &plenty()).unwrap().open, [1]);
}

#[test]
fn work_past_the_limits_is_refused() {
    assert_eq!(discover(4, 892_371_480, &Budget::new(100_000)).err(), Some(TooLarge::Steps));
    for hopeless in [10u64.pow(18), 897_612_484_786_617_600] {
        assert_eq!(discover(4, hopeless, &Budget::new(0)).err(), Some(TooLarge::OpenResidues));
    }
    assert_eq!(discover(5, u64::MAX - 58, &plenty()).err(), Some(TooLarge::OpenResidues));
}
