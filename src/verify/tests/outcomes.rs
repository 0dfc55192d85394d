//! What an outcome says beside its verdict.

use num_bigint::BigInt;

use super::parse;
use crate::kernel::claim::{Condition, Formula, Relation};
use crate::kernel::obligation::{Kind, Obligation};
use crate::spec::print::Printer;
use crate::verify::point::ClaimAtPoint;
use crate::verify::{Options, Outcome, Repair, UndecidedReason, Verdict, verify_all};

fn verified(text: &str) -> Outcome {
    verify_all(&[parse(text).unwrap()], Options { budget: 20_000_000, ..Options::default() }).remove(0)
}

fn repairs(text: &str) -> Vec<String> {
    let outcome = verified(text);
    let names = Printer::of(&outcome.spec.claim);
    let shown = |repair: &Repair| match repair {
        Repair::LowerBound { variable, lower } => format!("{} >= {lower}", names.variables[*variable]),
        Repair::Positive { variables } => format!("{variables:?} positive"),
        Repair::LeftSide { r, a } => format!("r = {}, a = {}", names.formula(r), names.formula(a)),
        Repair::Sign { place } => format!("sign {place}"),
        Repair::Denominator { place, value } => format!("d{place} = {}", names.formula(value)),
    };
    outcome.repairs.iter().map(shown).collect()
}

fn counterexample(text: &str) -> (Vec<BigInt>, bool) {
    let Verdict::Refuted(found) = verified(text).verdict else { panic!("{text}") };
    (found.point, found.proof.is_some())
}

#[test]
fn a_proved_claim_names_the_hypotheses_that_it_does_without() {
    let family = "decomposition: 4/n = 1/((n + 1)/4) + 1/(n(n + 1)/4)";
    assert_eq!(
        verified(&format!("for: n >= 1; given: [n is prime, 4 | n + 1, n > 5]; {family}")).unused,
        [0, 2]
    );
    // Either would do, so only one can go.
    assert_eq!(verified("for: n in Z; given: [n > 3, n > 5]; show: n > 0").unused, [1]);
    // The hypothesis is always true where it is defined, and the claim needs it to be defined.
    assert_eq!(verified("for: n in Z; given: n/n = 1; show: n^2 > 0").unused, [0; 0]);
}

#[test]
fn a_repair_is_offered_only_where_it_is_proved() {
    assert_eq!(repairs("for: k >= 0; decomposition: 4/(4k - 1) = 1/k + 1/(k(4k - 1))"), ["k >= 1"]);
    assert_eq!(
        repairs("for: k >= 1; decomposition: 4/(4k + 1) = 1/k + 1/(k(4k - 1))"),
        ["r = 4, a = 4k - 1"]
    );
    assert_eq!(repairs("for: k >= 1; decomposition: 4/(4k - 1) = 1/k + 1/(k(4k + 1))"), ["d1 = 4k^2 - k"]);
    assert_eq!(
        repairs("for: k >= 1; decomposition: 3/(4k - 1) = 1/k + 1/(k(4k - 1))"),
        ["r = 4, a = 4k - 1"]
    );
    assert_eq!(repairs("for: k >= 1; decomposition: 4/(4k - 1) = 1/k - 1/(k(4k - 1))"), ["sign 1"]);
    assert_eq!(repairs("for: n >= 1; show: n^2 > 50n"), ["n >= 51"]);
    assert_eq!(repairs("for: a, b >= 0; show: a b >= a + b - 1"), ["[0, 1] positive"]);
    let lacks_n = "for: a, b, c, d, n >= 1; given: 4a b c d = a + b + n c; \
                   decomposition: 4/n = 1/(a b d) + 1/(a c d n) + 1/(b c d)";
    assert_eq!(repairs(lacks_n), ["d2 = b c d n"]);
    // The first counterexample is 0, but there are ever more.
    assert_eq!(repairs("for: n >= 0; show: n != 0 (mod 1000003)"), [""; 0]);
}

#[test]
fn a_counterexample_under_an_infinite_quantifier_has_a_theorem() {
    assert_eq!(
        counterexample("for: n >= 2; show: exists k in Z such that 4k = n(n + 1)(n + 2)"),
        (vec![5.into()], true)
    );
    assert_eq!(
        counterexample("for: n >= 1; given: exists k >= 2 such that n = 7k; show: n < 10"),
        (vec![14.into()], true)
    );
    assert_eq!(
        counterexample("for: n >= 1; show: exists 2 <= k <= 6 such that n != 0 (mod k)"),
        (vec![60.into()], false)
    );
}

#[test]
fn a_point_that_is_no_counterexample_is_not_confirmed() {
    let (spec, options) = (parse("for: n >= 0; given: n != 2; show: n > 3").unwrap(), Options::default());
    let condition = Condition::compare(Formula::Variable(0), Relation::Greater, Formula::number(3));
    let obligation = Obligation { kind: Kind::Condition, condition: Some(condition) };
    let is_confirmed = |n: i32| {
        ClaimAtPoint { claim: &spec.claim, point: &[n.into()], options }
            .confirm_failure(&obligation, &options.for_the_kernel())
            .is_some()
    };
    assert_eq!([-1, 1, 2, 3, 4].map(is_confirmed), [false, true, false, true, false]);
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_bound_beside_any_claim_is_checked_at_every_point() {
    let goldbach =
        "for: n >= 2; show: exists 2 <= p <= n such that p is prime and 2n - p is prime; sweep: 60";
    assert!(
        matches!(verified(goldbach).verdict, Verdict::Checked { values: Some(values), .. } if values == 59.into())
    );
    let nowhere = "for: n >= 2; given: n > 100; show: exists 2 <= p <= n such that p is prime and 2n - p is prime; sweep: 60";
    assert!(matches!(verified(nowhere).verdict, Verdict::Undecided(UndecidedReason::SweepRefused(_))));
}

#[test]
fn a_listed_pole_fails_as_it_should_and_another_is_a_counterexample() {
    assert!(verified("for: 0 <= n <= 9; covers: 4/n; except: 0, 1").theorem().is_some());
    assert_eq!(counterexample("for: 0 <= n <= 9; covers: 4/n; except: 1"), (vec![0.into()], false));
}

#[test]
fn a_spec_with_no_claim_is_not_examined() {
    assert!(matches!(
        verified("omits: Everything.").verdict,
        Verdict::Undecided(UndecidedReason::NotExamined)
    ));
}
