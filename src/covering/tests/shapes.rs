//! The standard classes of each shape, against the kernel's check of their witnesses.

use super::*;

fn shapes() -> impl Iterator<Item = Shape> {
    let flags =
        |terms| (0..8).map(move |i| Shape { terms, distinct: i & 1 > 0, odd: i & 2 > 0, signed: i & 4 > 0 });
    [1, 2, 3, 4, 5].into_iter().flat_map(flags).chain([Shape { terms: 64, distinct: true, ..Shape::PLAIN }])
}

#[test]
fn every_member_of_a_standard_class_has_a_witness_of_the_shape() {
    for (shape, r) in shapes().zip([3u32, 4, 5].into_iter().cycle()) {
        let claims: Vec<Claim> =
            StandardFamily::of_shape(shape).into_iter().map(|family| claim(&family.spec().1)).collect();
        let set = FamilySet::new(
            CitedFamilies::of_claims(claims.iter(), CoveringKind::AnySolution, shape).unwrap(),
            &r.into(),
        );
        let mut covering = claim(&format!("for: n >= 1; covers: {r}/n"));
        let crate::kernel::claim::Statement::Covers(stated) = &mut covering.statement else { unreachable!() };
        stated.shape = shape;
        let mut count = 0;
        for modulus in [1, 2, 3, 6].map(|t| t * u64::from(r)).into_iter().chain([2 * u64::from(r) - 1]) {
            let classes = set.classes(modulus, &plenty()).unwrap();
            for (class, k) in classes.iter().flat_map(|class| [0u32, 1, 2, 1_000_003].map(|k| (class, k))) {
                let n = &class.first + &class.modulus * k;
                let witness = class.witness(&n).unwrap();
                assert_eq!(
                    witness.covers(&covering, &[n], &set.cited.claims, &plenty()),
                    Ok(true),
                    "{shape:?} {class:?}"
                );
            }
            for first in set.first_members(modulus, &plenty()).unwrap() {
                assert!(
                    classes.iter().any(|class| class.witness(&first.into()).is_some()),
                    "{shape:?} {first} {modulus}"
                );
            }
            count += classes.len();
        }
        // An even number of odd terms has an even numerator.
        assert!(count > 0 || shape.odd, "{shape:?}");
    }
}

#[test]
fn padding_splits_the_largest_term_and_keeps_its_sign() {
    let numbers = |all: &[i32]| all.iter().copied().map(BigInt::from).collect::<Vec<_>>();
    let signed = Shape { signed: true, ..Shape::PLAIN };
    assert_eq!(padding::padded(numbers(&[-5, 1]), signed), Some(numbers(&[-6, -30, 1])));
    assert_eq!(padding::padded(numbers(&[6, 2]), Shape::PLAIN), Some(numbers(&[6, 3, 6])));
    assert_eq!(padding::padded(numbers(&[2]), Shape { terms: 64, ..signed }), None);
    assert_eq!(made_distinct(numbers(&[5, 5, 3])), Some(numbers(&[2, 6, 15])));
    assert_eq!(made_distinct(numbers(&[2, 2, 1])), None);
}
