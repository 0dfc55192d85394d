use super::*;
use crate::kernel::shape::Shape;
use crate::solve::Equation;

fn among(r: u64, values: Range<u64>) -> Vec<u64> {
    Exceptions::new(r).among(values, &AtomicBool::new(false)).unwrap()
}

/// The slow twin: the general search's listing, which takes no short cut for primes.
fn is_exception(r: u64, n: u64) -> bool {
    let equation = Equation::new(&r.into(), &n.into(), Shape::PLAIN);
    equation.solutions(Budget::new(u64::MAX)).next().map(Result::unwrap).is_none()
}

#[test]
fn windows_agree_with_the_general_search() {
    let windows =
        [(4, 1..300), (12, 1..900), (30, 1..1500), (97, 1..2000), (100, 9000..9400), (3600, 20_000..24_500)];
    for (r, values) in windows.into_iter().chain([(1_000_003, (1 << 29) - 60..1 << 29)]) {
        let expected = Vec::from_iter(values.clone().filter(|&n| is_exception(r, n)));
        assert_eq!(among(r, values), expected, "r = {r}");
    }
}

#[test]
fn a_long_range_has_the_published_exceptions_however_it_is_cut() {
    // Pomerance and Weingartner, arXiv:2511.16817, table 1.
    assert_eq!(among(8, 1..3_000_000), [1, 2, 3, 11, 17, 131, 241]);
    let whole = among(24, 2..700_000);
    let odd_primes = Vec::from_iter(whole.iter().filter(|&&n| n > 3 && is_prime(n)));
    // The notes at github.com/pasky/erdos-straus.
    assert_eq!((odd_primes.len(), odd_primes.last()), (154, Some(&&620_929)));
    let parts = [2..841, 841..842, 842..40_000, 40_000..700_000];
    assert_eq!(parts.map(|values| among(24, values)).concat(), whole);
}

#[test]
fn the_sieve_strikes_no_prime_that_its_twin_cannot_solve() {
    let (r, values) = (40, 100_000..30_000_000);
    let classes = SolvedClasses::new(r);
    let sieve = CandidateSieve::new(&classes, values);
    let (row, mut test) =
        (sieve.rows().into_iter().find(|row| row.first % r == 1).unwrap(), TwoTermTest::new());
    let survivors = sieve.survivors(row);
    let primes = (0..10_000).map(|j| row.first + row.step * j).filter(|&p| is_prime(p));
    let struck = Vec::from_iter(primes.filter(|p| survivors.binary_search(p).is_err()));
    assert!(struck.len() > 100 && struck.iter().all(|&p| prime::is_solvable(r, p, &mut test)));
}

#[test]
fn a_stopped_search_lists_nothing() {
    assert_eq!(Exceptions::new(100).among(2..1 << 30, &AtomicBool::new(true)), Err(Limit::Stopped));
}
