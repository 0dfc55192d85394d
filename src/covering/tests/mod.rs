//! Classes and searches against the evaluation of every point of a box.

use std::collections::BTreeSet;
use std::path::Path;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::*;
use crate::kernel::budget::{Budget, Spent};
use crate::kernel::claim::{Claim, CoveringKind, Point};
use crate::kernel::eval::Evaluator;
use crate::kernel::shape::Shape;
use crate::kernel::witness::Witness;

mod random;
mod shapes;

fn plenty() -> Budget {
    Budget::new(30_000_000)
}

/// A spec from its lines, which `;` separates.
fn claim(lines: &str) -> Claim {
    crate::spec::parse(Path::new("test.yaml"), &lines.replace("; ", "\n")).unwrap().claim
}

fn set(families: &[&str], r: u32, kind: CoveringKind) -> FamilySet {
    set_of(&families.iter().map(|lines| claim(lines)).collect::<Vec<_>>(), r, kind)
}

fn set_of(claims: &[Claim], r: u32, kind: CoveringKind) -> FamilySet {
    FamilySet::new(CitedFamilies::of_claims(claims.iter(), kind, Shape::PLAIN).unwrap(), &r.into())
}

/// The family's `a` at a point of its domain with this numerator.
fn value(claim: &Claim, r: u32, point: &[BigInt]) -> Option<BigInt> {
    let (budget, family) = (plenty(), claim.decomposition().unwrap());
    let mut here = Evaluator::new(claim, point, &budget);
    let counts = here.in_domain().unwrap() && here.value(&family.r).unwrap() == BigInt::from(r).into();
    counts.then(|| here.value(&family.a).unwrap().to_integer())
}

fn confirm(claims: &[Claim], r: u32, a: &BigInt, witness: &Witness) {
    let Witness::Member { family, point, multiplier } = witness else { panic!("{witness:?}") };
    assert_eq!(
        value(&claims[*family], r, point).map(|own| own * multiplier).as_ref(),
        Some(a),
        "{witness:?}"
    );
}

fn confirm_class(claims: &[Claim], r: u32, class: &FamilyClass) {
    let far = class.last.clone().unwrap_or(&class.first + &class.modulus * 1_000_000_007u32);
    let members =
        (0..6).map(|k| &class.first + &class.modulus * k).filter(|a| *a <= far).chain([far.clone()]);
    members.for_each(|a| confirm(claims, r, &a, &class.witness(&a).unwrap()));
}

/// The values at the points whose variables lie this near their lower bounds.
fn values_in_a_box(claim: &Claim, r: u32, side: u32) -> BTreeSet<BigInt> {
    let lowest = || claim.variables.iter().map(|variable| variable.lower.clone().unwrap_or((-20).into()));
    let point = |index: u32| (0..).zip(lowest()).map(|(i, low)| low + index / side.pow(i) % side).collect();
    let points = (0..side.pow(claim.variables.len() as u32)).map(point);
    points.filter_map(|point: Point| value(claim, r, &point)).collect()
}

const P1: &str = "for: x, y, z >= 1; let:;   q: z(x(5y - 1) - y) - x;   m: x(5y - 1) - y;   n: (5y - 1)z - 1; \
    decomposition: 5/(5q + 1) = 1/(m n (5q + 1)) + 1/(z m n) + 1/(z m)";
const SWETT: &str = "for: k, n, X, W >= 1; let:;   m: (kX + W)/(4n - 1); given: [X | n, W | n, 4n - 1 | kX + W]; \
    decomposition: 4/k = 1/(nk) + 1/(mn/X) + 1/(mnk/W)";
const ROSATI: &str = "for: p >= 2, A, B, C, D >= 1; given: 4ABCD = A + B + pC; \
    decomposition: 4/p = 1/(pBCD) + 1/(pACD) + 1/(ABD)";
const OBLATH: &str = "for: n >= 2, k >= 1; let:;   m: (n + 1)/(4k - 1); given: 4k - 1 | n + 1; \
    decomposition: 4/n = 1/(kn) + 1/(km) + 1/(kmn)";
const TWO_TERMS: &str = "for: a, b, d >= 1; let:;   c: (a + b)/3; given: 3 | a + b; \
    decomposition: 3/(abd) = 1/(acd) + 1/(bcd)";
const HALF: &str = "for: r, k >= 1; let:;   n: (rk - 1)/2; given: [n is integer, n >= 1]; \
    decomposition: r/n = 1/k + 1/k + 1/(kn)";

/// The class 3 (mod 4), with `k` given by a formula, under these ranges and hypotheses.
fn three_mod_four(ranges: &str, k: &str, given: &str) -> String {
    format!(
        "for: {ranges}; let:;   k: {k}; given:;   - {given}; decomposition: 4/(4k - 1) = 1/k + 1/(k(4k - 1))"
    )
}

fn one_variable_families() -> Vec<String> {
    let given = [
        "t = 2, 3 (mod 7)",
        "t != 1, 4 (mod 6)",
        "gcd(t, 12) = 2",
        "gcd(2t + 1, 5t + 1) = 1",
        "14 | t^2 + t + 2",
        "t^2 != 4 (mod 15)",
        "(t - 5)(t - 9) > 0",
        "t < 7 or 3 | t",
        "t + 1 | t^2 - 1",
        "floor(t/3) = 1 (mod 2)",
        "(t^2 - 16)/(t - 4) > 0",
        "t(t + 1)/2 is integer",
    ];
    let mut families = given.map(|given| three_mod_four("t >= 1", "t", given)).to_vec();
    families.extend([
        three_mod_four("t in Z", "t + 9", "k >= 1"),
        three_mod_four("t <= 3", "7 - 2t", "k >= 1"),
        three_mod_four("1 <= t <= 30", "40 - t", "2 | t"),
        three_mod_four("t >= 1", "ceil(5t/3)", "k >= 1"),
    ]);
    families
}

#[test]
fn own_classes_are_exactly_the_values_of_one_variable() {
    let families = one_variable_families().into_iter().map(|lines| (lines, 4)).chain([(HALF.to_owned(), 7)]);
    for (lines, r) in families {
        let (claims, set) = ([claim(&lines)], set(&[&lines], r, CoveringKind::Families));
        let (classes, values) = (set.own_classes(&plenty()).unwrap(), values_in_a_box(&claims[0], r, 100));
        classes.iter().for_each(|class| confirm_class(&claims, r, class));
        for a in (1..180).map(BigInt::from) {
            assert_eq!(
                classes.iter().any(|c| c.witness(&a).is_some()),
                values.contains(&a),
                "{a} in {lines}"
            );
            assert_eq!(set.search(&a, &plenty()) == Ok(None), !values.contains(&a), "{a} in {lines}");
        }
    }
}

#[test]
fn a_far_hole_ends_a_class() {
    let lines = three_mod_four("t >= 1", "t", "t != 1000001 (mod 1000003)");
    let set = set(&[&lines], 4, CoveringKind::Families);
    let classes = set.own_classes(&plenty()).unwrap();
    let ends: Vec<_> = classes.iter().map(|c| (c.first.clone(), c.last.clone().unwrap())).collect();
    assert_eq!(ends[..2], [(3.into(), 3_999_999.into()), (4_000_007.into(), 8_000_011.into())]);
    assert_eq!(set.search(&4_000_003.into(), &plenty()), Ok(None));
    assert_eq!(set.first_members(4, &plenty()), Ok(vec![]));
}

#[test]
fn searches_are_complete_in_several_variables() {
    let square = three_mod_four("x, y >= 1", "x^2 y + 3y^3", "x != y");
    let floor = three_mod_four("x, y >= 2", "floor(xy/2) x", "x is prime");
    let cases = [
        (P1, 5, 24),
        (SWETT, 4, 14),
        (ROSATI, 4, 8),
        (OBLATH, 4, 90),
        (TWO_TERMS, 3, 24),
        (&square, 4, 9),
        (&floor, 4, 20),
    ];
    for (lines, r, side) in cases {
        let (claims, set) = ([claim(lines)], set(&[lines], r, CoveringKind::Families));
        let (values, mut missing) = (values_in_a_box(&claims[0], r, side), 0);
        for a in (1..130).map(BigInt::from) {
            match set.search(&a, &plenty()) {
                Ok(Some(witness)) => confirm(&claims, r, &a, &witness),
                Ok(None) => {
                    missing += u32::from(!values.contains(&a)) + 1000 * u32::from(values.contains(&a))
                }
                Err(Spent) => panic!("gave up at {a} in {lines}"),
            }
        }
        assert!((1..1000).contains(&missing), "{missing} in {lines}");
    }
}

#[test]
fn words_agree_with_a_plain_enumeration() {
    let limit = 6000;
    let mut values = BTreeSet::new();
    let q = |x: i64, y: i64, z: i64| z * (x * (5 * y - 1) - y) - x;
    for x in (1..).take_while(|&x| q(x, 1, 1) <= limit) {
        for y in (1..).take_while(|&y| q(x, y, 1) <= limit) {
            values.extend((1..).map(|z| q(x, y, z)).take_while(|&value| value <= limit));
        }
    }
    let set = set(&[P1], 5, CoveringKind::Families);
    for q in 1..=limit {
        assert_eq!(set.search(&(5 * q + 1).into(), &plenty()) == Ok(None), !values.contains(&q), "{q}");
    }
    assert_eq!(set.search(&(5 * 604_275_907i64 + 1).into(), &plenty()), Ok(None));
}

#[test]
fn large_values_find_their_witnesses() {
    for (lines, r) in [(P1, 5), (SWETT, 4), (ROSATI, 4)] {
        for exponent in [15, 22, 30, 45] {
            let a = BigInt::from(10).pow(exponent) * 1260 + 6301;
            let Ok(Some(witness)) = set(&[lines], r, CoveringKind::Families).search(&a, &plenty()) else {
                panic!("no witness for {a} in {lines}")
            };
            confirm(&[claim(lines)], r, &a, &witness);
        }
    }
    let hard = BigInt::from(5 * 604_275_907i64 + 1);
    assert_eq!(set(&[P1], 5, CoveringKind::Families).search(&hard, &Budget::new(2000)), Err(Spent));
}

fn residues(set: &FamilySet, claims: &[Claim], r: u32, modulus: u64) -> Vec<u64> {
    let classes = set.classes(modulus, &plenty()).unwrap();
    classes.iter().for_each(|class| confirm_class(claims, r, class));
    assert!(classes.iter().all(|class| class.modulus == modulus.into()));
    let residues: BTreeSet<u64> = classes.iter().map(|c| (&c.first % modulus).to_u64().unwrap()).collect();
    residues.into_iter().collect()
}

#[test]
fn classes_come_from_solving_for_the_parameters() {
    let of =
        |lines, r, modulus| residues(&set(&[lines], r, CoveringKind::Families), &[claim(lines)], r, modulus);
    assert_eq!(of(SWETT, 4, 11), [7, 8, 10]);
    assert_eq!(of(OBLATH, 4, 999_999), [999_998]);
    assert_eq!(of(TWO_TERMS, 3, 3), [2]);
    assert_eq!(
        of(ROSATI, 4, 4 * 2310 - 1),
        crate::solve::modular::closed_residues(4, 4 * 2310 - 1, &plenty()).unwrap()
    );
    assert!(of(ROSATI, 4, 8).contains(&5));
    let chain = "for: a, m, c, u, v >= 1; given: (m + 1)a/(5u - 1) = m v/u = c; \
        decomposition: 5/a = 1/(u a) + 1/(m v) + 1/v";
    assert!(of(chain, 5, 5).contains(&4));
}

#[test]
fn words_and_polynomials_give_the_same_classes() {
    let with_hypothesis = format!("{P1}; given: x + y >= 2");
    let [words, general] = [P1, &with_hypothesis].map(|lines| set(&[lines], 5, CoveringKind::Families));
    let mut count = 0;
    for modulus in (1..150).chain([5 * 2519, 5 * 55_440, 5 * 999_983]) {
        let first_members = words.first_members(modulus, &plenty()).unwrap();
        assert_eq!(Ok(&first_members), general.first_members(modulus, &plenty()).as_ref(), "{modulus}");
        let of_firsts: Vec<u64> = first_members.iter().map(|&first| first as u64 % modulus).collect();
        assert_eq!(residues(&words, &[claim(P1)], 5, modulus), of_firsts);
        count += first_members.len();
    }
    assert!(count > 50);
}

#[test]
fn multiples_are_classes_and_witnesses() {
    let families = ["decomposition: 4/7 = 1/2 + 1/14", &three_mod_four("t >= 3", "t", "t >= 1")];
    let (claims, with) = (families.map(claim), set(&families, 4, CoveringKind::FamilyMultiples));
    assert_eq!(residues(&with, &claims, 4, 14), [0]);
    assert_eq!(residues(&with, &claims, 4, 8), [6]);
    let own = with.own_classes(&plenty()).unwrap();
    own.iter().for_each(|class| confirm_class(&claims, 4, class));
    assert_eq!(own.iter().map(|class| class.modulus.clone()).collect::<Vec<_>>(), [7.into(), 4.into()]);
    for a in 1..200u32 {
        let is_covered = (7..=a).any(|d| d % 4 == 3 && a % d == 0);
        match with.search(&a.into(), &plenty()) {
            Ok(Some(witness)) => {
                confirm(&claims, 4, &a.into(), &witness);
                let [b, c, d]: [BigInt; 3] =
                    with.cited.denominators(&witness, &plenty()).unwrap().try_into().unwrap();
                assert_eq!(&b * &c * &d * 4, (&b * &c + (b + c) * d) * a);
            }
            other => assert_eq!((other, is_covered), (Ok(None), false), "{a}"),
        }
    }
    assert_eq!(set(&families, 4, CoveringKind::Families).search(&14.into(), &plenty()), Ok(None));
}

#[test]
fn the_word_forms_of_the_modular_equations_are_their_specs() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("identities/modular-equations");
    let claims: Vec<Claim> =
        crate::spec::load_all(&[folder]).specs.iter().map(|spec| spec.claim.clone()).collect();
    for r in [4u32, 5, 7] {
        let standard = set_of(&claims, r, CoveringKind::AnySolution);
        let general = set_of(&claims[..7], r, CoveringKind::Families);
        for modulus in (1..70).chain([420, 840, 1155]) {
            let closed = crate::solve::modular::closed_residues(r.into(), modulus, &plenty()).unwrap();
            let (fast, derived) = (
                residues(&standard, &claims, r, modulus),
                general.classes_dividing(modulus, &plenty()).unwrap(),
            );
            derived.iter().for_each(|class| confirm_class(&claims, r, class));
            for residue in &closed {
                let is_derived =
                    derived.iter().any(|class| class.witness(&(residue + modulus).into()).is_some());
                assert!(fast.contains(residue) && is_derived, "{r}: {residue} mod {modulus}");
            }
            let first_members = standard.first_members(modulus, &plenty()).unwrap();
            let has_zero = first_members.first() == Some(&modulus.into());
            assert_eq!(has_zero, modulus > 1 && (r, modulus) != (7, 2), "{r} mod {modulus}");
            assert_eq!(
                first_members.len(),
                closed.iter().filter(|&&x| x > 0).count() + usize::from(has_zero)
            );
        }
    }
}

/// The family `1/a = 1/a`.
fn unit(ranges: &str, a: &str, given: &str) -> String {
    format!("for: {ranges}; let:;   a: {a}; given:;   - {given}; decomposition: 1/a = 1/a")
}

#[test]
fn searches_end_on_differences_of_powers_and_on_functions() {
    let families = [
        (unit("x, y >= 0", "x^2 - y^2", "x > y"), 40),
        (unit("x, y >= 1", "x^3 - y^3", "x > y"), 9),
        (unit("x, y in Z", "x^2 + x y - 2y^2", "a >= 1"), 42),
        (unit("x >= 1", "x + floor(x/4)", "x >= 1"), 50),
        (unit("x >= 1", "floor(7x/2) + gcd(x, 6)", "x >= 1"), 50),
        (unit("x, y >= 1", "5x y + floor((x + y)/3)", "x >= 1"), 12),
    ];
    for (lines, side) in families {
        let (set, values) =
            (set(&[&lines], 1, CoveringKind::Families), values_in_a_box(&claim(&lines), 1, side));
        for a in (1..40).map(BigInt::from) {
            assert_eq!(
                set.search(&a, &plenty()).map(|found| found.is_some()),
                Ok(values.contains(&a)),
                "{a} in {lines}"
            );
        }
    }
    let squares = set(&[&unit("x, y >= 0", "x^2 - y^2", "x > y")], 1, CoveringKind::Families);
    assert_eq!(squares.search(&(BigInt::from(10).pow(18) + 2), &plenty()), Ok(None));
    assert_eq!(squares.first_members(4, &plenty()), Ok(vec![4]));
}

#[test]
fn a_few_pairs_decide_a_value_of_any_size() {
    let lines = "for: 1 <= x <= 8, 1 <= y <= 9, z >= 1; let:;   n: 6x y z - x - y; \
        decomposition: 6/n = 1/(x y z) + 1/(x z n) + 1/(y z n)";
    let a: BigInt = BigInt::from(10).pow(30) - 11;
    for (r, lines, a) in [
        (6, lines.to_owned(), a.clone()),
        (6, lines.to_owned(), a.pow(3)),
        (1, unit("1 <= x <= 8, 1 <= y <= 9, z >= 1", "6x^2 y z + 2", "z >= 1"), a),
    ] {
        assert_eq!(
            set(&[&lines], r, CoveringKind::Families).search(&a, &Budget::new(200_000)),
            Ok(None),
            "{lines}"
        );
    }
}
