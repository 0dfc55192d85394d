//! Seeded random families, against the evaluation of every point of a box.

use super::*;

fn random_formula(random: &mut fastrand::Rng, names: &[&str], depth: u32) -> String {
    if depth == 0 {
        let name = names[random.usize(..names.len())];
        return if random.u8(..4) == 0 { random.u8(1..7).to_string() } else { name.to_owned() };
    }
    let [f, g] = [0; 2].map(|_| {
        let depth = random.u32(..depth);
        random_formula(random, names, depth)
    });
    match random.u8(..14) {
        0..=3 => format!("({f} + {g})"),
        4..=5 => format!("({f} - {g})"),
        6..=9 => format!("({f} * {g})"),
        10 => format!("floor({f}/{})", random.u8(2..5)),
        11 => format!("({f}/{g})"),
        12 => format!("gcd({f}, {g})"),
        _ => format!("({} * {f} - {g})", random.u8(2..9)),
    }
}

fn random_condition(random: &mut fastrand::Rng, names: &[&str]) -> String {
    let [f, g] = [0; 2].map(|_| random_formula(random, names, 2));
    match random.u8(..9) {
        0 => format!("{f} = {g}"),
        1 => format!("{f} != {g}"),
        2 => format!("{f} < {g}"),
        3 | 4 => format!("{f} | {g}"),
        5 => format!("{f} = 1, 2 (mod {})", random.u8(3..9)),
        6 => format!("{f} != {g} (mod {})", random.u8(2..9)),
        7 => format!("{f} is prime"),
        _ => format!("{} or {f} >= {g}", random_condition(random, names)),
    }
}

#[test]
#[ignore = "a long round, which CI runs"]
fn random_families_agree_with_evaluation() {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(3), [0; 4]);
    for _ in 0..150 {
        let names = &["x", "y", "z"][..random.usize(1..=3)];
        let range = |name: &&str| match random.u8(..8) {
            0 => format!("{name} in Z"),
            1 => format!("{name} <= -14"),
            2 => format!("-2 <= {name} <= 4"),
            lower => format!("{name} >= {}", lower % 3),
        };
        let ranges = names.iter().map(range).collect::<Vec<_>>().join(", ");
        let given = format!("k >= 1;   - k is integer;   - {}", random_condition(&mut random, names));
        let lines = three_mod_four(&ranges, &random_formula(&mut random, names, 3), &given);
        let (claims, set) = ([claim(&lines)], set(&[&lines], 4, CoveringKind::Families));
        let values = values_in_a_box(&claims[0], 4, [60, 24, 8][names.len() - 1]);
        for a in (3..40).step_by(4).map(BigInt::from) {
            match set.search(&a, &Budget::new(60_000)) {
                Ok(Some(witness)) => {
                    confirm(&claims, 4, &a, &witness);
                    counts[0] += 1;
                }
                Ok(None) => {
                    assert!(!values.contains(&a), "{a} in {lines}");
                    counts[1] += 1;
                }
                Err(Spent) => counts[2] += 1,
            }
        }
        let classes = set.classes_dividing(48, &Budget::new(1_000_000)).unwrap_or_default();
        classes.iter().for_each(|class| confirm_class(&claims, 4, class));
        counts[3] += classes.len();
    }
    let [found, none, gave_up, classes] = counts;
    assert!(found > 300 && none > 200 && gave_up < none && classes > 100, "{counts:?}");
}

/// A formula that is a natural number for `x, y >= 1`. Most keep one value until far from the origin.
fn stepping(random: &mut fastrand::Rng) -> String {
    let inner = ["x", "y", "x y", "x + 2y", "x^2"][random.usize(..5)];
    let far = [2, 5, 2_000, 3_000, 1_000_003][random.usize(..5)];
    match random.u8(..5) {
        0 | 1 => format!("floor(({inner})/{far})"),
        2 => format!("(ceil(({inner})/{far}) - 1)"),
        3 => format!("(gcd({inner}, {far}) - 1)"),
        _ => "0".to_owned(),
    }
}

/// `r/(rm) = 1/m` holds for any positive `r` and `m`. As `m >= xy`, few points give a small value.
#[test]
#[ignore = "a long round, which CI runs"]
fn functions_that_break_far_out_give_no_false_class_and_no_false_hole() {
    const LIMIT: u32 = 160;
    let (mut random, mut counts) = (fastrand::Rng::with_seed(7), [0; 4]);
    for _ in 0..40 {
        let [in_r, in_m, in_given] = [0; 3].map(|_| stepping(&mut random));
        let given = [
            format!("; given: {in_given} <= 1"),
            format!("; given: 2 | {in_given}"),
            String::new(),
            String::new(),
        ];
        let (m, given) = (
            if random.bool() { format!("x y + {in_m}") } else { "x y".to_owned() },
            &given[random.usize(..4)],
        );
        let lines =
            format!("for: x, y >= 1; let:;   r: 1 + {in_r};   m: {m}{given}; decomposition: r/(r m) = 1/m");
        let (claims, set) = ([claim(&lines)], set(&[&lines], 1, CoveringKind::Families));
        let points = (1..=LIMIT).flat_map(|x| (1..=LIMIT / x).map(move |y| [x.into(), y.into()]));
        let values: BTreeSet<BigInt> = points.filter_map(|point| value(&claims[0], 1, &point)).collect();
        for modulus in [1, 2] {
            let classes = set.classes(modulus, &plenty()).unwrap();
            classes.iter().for_each(|class| confirm_class(&claims, 1, class));
            for first in set.first_members(modulus, &plenty()).unwrap() {
                let far = BigInt::from(first) + modulus * 1_000_003 * 1_000_003;
                confirm(
                    &claims,
                    1,
                    &far,
                    &classes.iter().find_map(|class| class.witness(&far)).expect(&lines),
                );
                counts[0] += 1;
            }
            counts[1] += classes.len();
        }
        for a in (1..=LIMIT).step_by(19).map(BigInt::from) {
            let Ok(found) = set.search(&a, &Budget::new(50_000)) else { continue };
            assert_eq!(found.is_some(), values.contains(&a), "{a} in {lines}");
            counts[2 + usize::from(found.is_none())] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 15), "{counts:?}");
}
