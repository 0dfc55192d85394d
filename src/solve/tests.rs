use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Ratio};

use super::big::FactoringEffort;
use super::modular::{closed_residues, each_instance};
use super::*;

fn plenty() -> Budget {
    Budget::new(1 << 32)
}

fn shapes(terms: usize) -> impl Iterator<Item = Shape> {
    (0..8).map(move |bits| Shape { terms, distinct: bits & 1 > 0, odd: bits & 2 > 0, signed: bits & 4 > 0 })
}

fn solves(r: &BigInt, n: &BigInt, shape: Shape, solution: &[BigInt]) -> bool {
    let sum: BigRational = solution.iter().map(|b| BigRational::new(1.into(), b.clone())).sum();
    sum == BigRational::new(r.clone(), n.clone())
        && solution.len() == shape.terms
        && solution.is_sorted_by(|b, c| b < c || b == c && !shape.distinct)
        && solution.iter().all(|b| (shape.signed || b.is_positive()) && (!shape.odd || b.is_odd()))
        && solution.iter().all(|b| !solution.contains(&-b))
}

/// The slow twin: tries every denominator but the last. `None` if some terms can sum to zero.
fn by_trial(rest: Ratio<i64>, shape: Shape, chosen: &mut Vec<i64>, all: &mut Vec<Vec<BigInt>>) -> Option<()> {
    let (left, least) = ((shape.terms - chosen.len()) as i64, chosen.last().map_or(1, |b| b.abs()));
    if rest.is_zero() {
        let mut solution = Vec::from_iter(chosen.iter().map(|&b| BigInt::from(b)));
        solution.sort();
        all.extend((left == 0).then_some(solution));
        return (!shape.signed || left < 3 || shape.odd && left.is_odd()).then_some(());
    }
    let most = (rest.recip().abs() * left).to_integer();
    for b in (if left == 1 { most.max(least) } else { least }..=most).flat_map(|b| [b, -b]) {
        let next = rest - Ratio::new(1, b);
        let allowed = (shape.signed || b > 0 && !next.is_negative()) && (!shape.odd || b.is_odd());
        if allowed && !chosen.contains(&-b) && !(shape.distinct && chosen.contains(&b)) {
            chosen.push(b);
            by_trial(next, shape, chosen, all)?;
            chosen.pop();
        }
    }
    Some(())
}

fn factorial(n: usize) -> usize {
    (1..=n).product()
}

#[test]
fn every_shape_agrees_with_trial() {
    let fractions = |most: i64| (1..=most).flat_map(|n| (1..=12).map(move |r| Ratio::new_raw(r, n)));
    for (terms, most) in [(1, 6), (2, 30), (3, 15), (4, 3)] {
        for (shape, value) in shapes(terms).flat_map(|shape| fractions(most).map(move |value| (shape, value)))
        {
            if value.numer().gcd(value.denom()) > 1 {
                continue;
            }
            let (r, n, mut expected) =
                (BigInt::from(*value.numer()), BigInt::from(*value.denom()), Vec::new());
            let (equation, case) = (Equation::new(&r, &n, shape), format!("{value} {shape:?}"));
            let found = equation.find(&plenty()).unwrap();
            assert!(found.iter().all(|found| solves(&r, &n, shape, found)), "{case}");
            if by_trial(value, shape, &mut Vec::new(), &mut expected).is_none() {
                assert!(
                    found.is_some() && equation.count(false, &plenty(), drop) == Err(Limit::Infinite),
                    "{case}"
                );
                continue;
            }
            expected.sort();
            assert_eq!(found.is_some(), !expected.is_empty(), "{case}");
            assert!(terms > 3 || shape.signed || found.as_ref() == expected.first(), "{case}");
            assert_eq!(
                equation.solutions(plenty()).collect::<Result<Vec<_>, _>>().as_ref(),
                Ok(&expected),
                "{case}"
            );
            assert_eq!(equation.count(false, &plenty(), drop), Ok(expected.len().into()), "{case}");
            let repeats = |solution: &Vec<BigInt>| -> usize {
                solution.chunk_by(PartialEq::eq).map(|equal| factorial(equal.len())).product()
            };
            let orders: usize = expected.iter().map(|solution| factorial(terms) / repeats(solution)).sum();
            assert_eq!(equation.count(true, &plenty(), drop), Ok(orders.into()), "{case}");
        }
    }
}

#[test]
fn big_integers_agree_with_words() {
    let fractions = [(4u64, 5u64), (3, 7), (5, 21), (7, 30), (9, 35), (1, 3), (85_899_347, (1 << 33) + 3)];
    for (shape, (r, n)) in shapes(3).flat_map(|shape| fractions.map(|fraction| (shape, fraction))) {
        let equation = Equation::new(&r.into(), &n.into(), shape);
        let mut walk = equation.walk(u64::MAX);
        while let Some(branch) = walk.next_branch(&plenty()).unwrap() {
            let (mut in_words, mut in_big) = (Vec::new(), Vec::new());
            let collect = |bundle: Bundle| {
                in_words.extend(bundle.solutions());
                ControlFlow::<()>::Continue(())
            };
            equation
                .solve_branch(&branch, FactoringEffort::Full, &plenty(), |_, _| unreachable!(), collect)
                .unwrap();
            let (run, here) =
                (branch.run.unwrap(), equation.rest(&branch.node, FactoringEffort::Full, &plenty()).unwrap());
            for b in (0..run.count).map(|place| run.at(place)) {
                let rest = here.minus(&b, FactoringEffort::Full, &plenty()).unwrap();
                if rest.is_zero() {
                    continue;
                }
                let pairs = rest.pairs(Some(&b), shape, &plenty()).unwrap();
                assert!(pairs.is_empty() || !rest.first_pairs(shape, &plenty()).unwrap().is_empty());
                in_big.extend(pairs.into_iter().map(|[c, d]| vec![b.clone(), c, d]));
            }
            in_big.iter_mut().for_each(|solution| solution.sort());
            assert_eq!(in_words, in_big, "{r}/{n} {shape:?}");
        }
    }
}

#[test]
fn both_sides_of_the_word_limit_list_a_known_solution() {
    for [b, c, d] in [[41u128, 5003, 10_007], [41, 67_108_859, 67_108_879], [41, 1 << 61, (1 << 61) + 15]] {
        let solution = [b, c, d].map(BigInt::from);
        let [b, c, d] = &solution;
        let equation = Equation::new(&(b * c + b * d + c * d), &(b * c * d), Shape::PLAIN);
        assert!(equation.solutions(plenty()).any(|found| found.unwrap() == solution));
    }
}

#[test]
fn large_numbers_are_solved_on_a_small_budget() {
    let power = |base: u32, exponent| BigInt::from(base).pow(exponent);
    let mersenne = power(2, 127) - 1;
    for r in [4, 5, 7, 12].map(BigInt::from) {
        for n in [power(10, 30) + 57, power(10, 1000), power(10, 200) * 840 + 1, &mersenne * &mersenne] {
            let solution = search(&r, &n, Shape::PLAIN, &Budget::new(5_000_000)).unwrap().unwrap();
            assert!(solves(&r, &n, Shape::PLAIN, &solution));
        }
    }
}

#[test]
fn long_sums_of_every_shape_are_found() {
    let large: BigInt = BigInt::from(10).pow(30) + 57;
    for shape in [9, 20, 63, 64].into_iter().flat_map(shapes) {
        for (r, n) in
            [(1, 1.into()), (8, 241.into()), (16, 17.into()), (5, large.clone()), (6, large.clone())]
        {
            let found = Equation::new(&r.into(), &n, shape).find(&Budget::new(100_000_000));
            let possible = !shape.odd || r.is_odd() == shape.terms.is_odd();
            let right = |found: &Option<Vec<BigInt>>| {
                found.as_ref().map_or(!possible, |solution| solves(&r.into(), &n, shape, solution))
            };
            assert!(found.as_ref().is_ok_and(right), "{r}/{n} {shape:?}: {found:?}");
        }
    }
    // The first 64 terms of the harmonic series sum to 4.74.
    let distinct = Shape { terms: 64, distinct: true, ..Shape::PLAIN };
    assert_eq!(search(&5.into(), &1.into(), distinct, &Budget::new(1000)), Ok(None));
}

#[test]
fn a_witness_may_cancel_where_nothing_else_does() {
    let (one, shape) = (BigInt::one(), Shape { terms: 3, distinct: true, odd: true, signed: true });
    assert_eq!(Equation::new(&one, &one, shape).find(&plenty()), Ok(None));
    assert_eq!(search(&one, &one, shape, &plenty()), Ok(Some([-3, 1, 3].map(BigInt::from).into())));
    let signed = Shape { signed: true, ..Shape::PLAIN };
    for (r, n) in [(0, 5), (-4, 13), (4, -13)].map(|(r, n)| (BigInt::from(r), BigInt::from(n))) {
        assert!(solves(&r, &n, signed, &search(&r, &n, signed, &plenty()).unwrap().unwrap()));
        assert_eq!(search(&r, &n, Shape::PLAIN, &plenty()), Ok(None));
    }
}

#[test]
fn none_needs_every_prime() {
    let find = |r: &BigInt, n: &BigInt, steps| search(r, n, Shape::PLAIN, &Budget::new(steps));
    let n: BigInt = ((BigInt::from(1) << 127) - 1) * ((BigInt::from(1) << 107) - 1);
    assert_eq!(find(&(&n - 2), &n, 1_000_000), Err(Limit::Factoring(234)));
    let prime: BigInt = (BigInt::from(1) << 89) - 1;
    assert_eq!(find(&(&prime - 2), &prime, 1 << 32), Ok(None));
    assert_eq!(find(&8.into(), &241.into(), 100), Err(Limit::Steps));
}

#[test]
fn every_instance_solves_its_class() {
    let mut equations = std::collections::BTreeSet::new();
    let large = [(4, 25_878_772_920 / 1001), (1 << 20, 15 << 42)];
    for (r, modulus) in (1..=9).flat_map(|r| (1..=130).map(move |m| (r, m))).chain(large) {
        let check = |instance: modular::Instance| {
            equations.insert(instance.equation);
            let least = instance.first(modulus);
            for n in [0u32, 1, 2, 1000].map(|k| BigInt::from(modulus) * k + least) {
                let mut solution =
                    instance.factored(r, &n).map(|factors| factors.into_iter().product::<BigInt>());
                solution.sort();
                assert!(solves(&r.into(), &n, Shape::PLAIN, &solution), "{r}/{n}: {instance:?}");
            }
        };
        each_instance(r, modulus, &plenty(), check).unwrap();
    }
    assert_eq!(equations.len(), 7);
}

#[test]
fn a_modulus_has_its_published_residues() {
    // Swett's table of S(n), the row n = 3.
    assert_eq!(closed_residues(4, 11, &plenty()), Ok(vec![7, 8, 10]));
}
