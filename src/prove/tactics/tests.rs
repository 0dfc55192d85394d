//! Each tactic alone: it closes what it is for, the kernel accepts its proof, and a near miss stays open.

use std::rc::Rc;

use super::bernstein::split_at_root;
use super::cases::split_interval;
use super::euclid::split_by_euclid;
use super::factored::split_factored_equation;
use super::fourier_motzkin::eliminate_variables;
use super::handelman::close_by_handelman;
use super::instantiate::instantiate;
use super::propagate::propagate;
use super::quotients::divide_plainly;
use super::residues::find_obstruction;
use super::simplify::{close_by_arithmetic, simplify};
use super::strategy::refute;
use crate::kernel::budget::Budget;
use crate::kernel::certificate::{Certificate, Move};
use crate::kernel::theorem::{Problem, Theorem};
use crate::prove::context::{Context, Goal, TacticResult};
use crate::prove::environment::Environment;
use crate::prove::schedule::Effort;
use crate::prove::{Task, examine};
use crate::spec::parse_alone;

const STEPS: u64 = 100_000_000;

/// Whether propagation and then the tactic prove a spec with one obligation, whose domain holds its `example`
/// or else the origin.
pub fn proves(spec: &str, tactic: impl Fn(&mut Context) -> TacticResult) -> bool {
    let spec = parse_alone(spec.replace("; ", "\n").as_bytes()).unwrap();
    let budget = Rc::new(Budget::new(STEPS));
    let problem = Problem::new(&spec.claim, &Default::default(), &budget).unwrap();
    let environment =
        Environment::new(&spec.claim, &problem.obligations, problem.lowering.clone(), None, STEPS, &budget)
            .unwrap();
    let mut root = Context::new(&environment, problem.root.clone(), Rc::clone(&budget));
    root.goal = Some(Goal { obligation: 0, first_fact: root.next_fact() });
    let found = root.refute_case(problem.goals[0].fails.clone(), |negation| {
        propagate(negation).and_then(|()| tactic(negation))
    });
    let Ok(found) = found else { panic!("the tactic ran out of steps, or took a wrong one") };
    let Some(proof) = found else { return false };
    let point = spec.example.clone().unwrap_or_else(|| vec![0.into(); spec.claim.variables.len()]);
    let certificate = Certificate { point, membership: None, moves: vec![Move::Discharge(0, proof)] };
    Theorem::check(spec.claim.clone(), Default::default(), certificate, &Budget::new(STEPS)).unwrap();
    true
}

/// The tactic proves the first spec, which propagation alone does not, and leaves the second open.
pub fn separates(true_spec: &str, near_miss: &str, tactic: impl Fn(&mut Context) -> TacticResult) {
    assert!(!proves(true_spec, |_| Ok(())), "no tactic is needed for {true_spec}");
    assert!(proves(true_spec, &tactic), "{true_spec}");
    assert!(!proves(near_miss, &tactic), "{near_miss}");
}

#[test]
fn propagation_rounds_a_bound() {
    assert!(proves("for: n, k in Z; given: [n = 2k, n >= -1]; show: k >= 0", |_| Ok(())));
    assert!(!proves("for: n, k in Z; given: [n = 2k, n >= -2]; show: k >= 0", |_| Ok(())));
}

#[test]
fn a_disequality_tightens_a_bound() {
    separates(
        "for: x >= -1; given: x != -1; show: x^3 >= 0",
        "for: x >= -2; given: x != -1; show: x^3 >= 0",
        |context| close_by_arithmetic(context, Effort::Light),
    );
}

#[test]
fn handelman_completes_a_square() {
    separates(
        "for: x, y in Z; show: x^2 + y^2 >= 2x y",
        "for: x, y in Z; show: x^2 + y^2 >= 3x y",
        |context| close_by_handelman(context, Effort::Light),
    );
}

#[test]
fn a_range_is_cut_between_two_roots() {
    fn cut(context: &mut Context) -> TacticResult {
        propagate(context)?;
        split_at_root(context, &cut).map(drop)
    }
    separates("for: x in Z; show: x^2 - 7x + 12 >= 0", "for: x in Z; show: x^2 - 7x + 11 >= 0", cut);
}

#[test]
fn plain_division_names_a_quotient() {
    separates("for: x in Z; show: x + 1 | x^2 - 1", "for: x in Z; show: x + 1 | x^2 + 1", divide_plainly);
}

#[test]
fn an_equation_fails_modulo_four() {
    separates("for: x, y in Z; show: x^2 != 4y + 2", "for: x, y in Z; show: x^2 != 4y + 1", find_obstruction);
}

#[test]
fn a_narrow_interval_is_split_into_its_values() {
    separates("for: 0 <= x <= 3; show: x^2 != 5", "for: 0 <= x <= 3; show: x^2 != 4", |context| {
        split_interval(context, 8, &propagate).map(drop)
    });
}

#[test]
fn the_budget_bounds_all_phases_together() {
    // Only evaluating each of its points proves this, after every other phase has had its turn.
    let spec = parse_alone(b"for: 1 <= x <= 3000\nshow: x^2 + x + 41 is prime or x >= 40").unwrap();
    let run = |steps| {
        examine(Task {
            claim: &spec.claim,
            citations: &Default::default(),
            example: None,
            steps,
            outlook: crate::prove::Outlook::Open,
        })
    };
    assert!(run(STEPS).spent > 2_000);
    for steps in [100, 2_000] {
        let found = run(steps);
        assert!(found.spent <= steps && found.starved.iter().all(|starved| *starved));
    }
}

#[test]
fn elimination_rounds_a_row() {
    let spec = |most| format!("for: x in Z, y >= 0; show: 3x - y < 1 or 3x + y > {most}");
    separates(&spec(2), &spec(3), |context| eliminate_variables(context).and_then(|_| propagate(context)));
}

#[test]
fn a_hyperbola_has_no_point() {
    // The first takes the walk alone, and the second shares out the prime.
    for (without, with) in [(7, 11), (1_000_003, 1_000_037)] {
        let spec = |n| format!("for: x, y >= 0; show: 3(x + 1)(y + 1) != {n}(x + y + 2)");
        separates(&spec(without), &spec(with), |context| {
            split_factored_equation(context, &propagate).map(drop)
        });
    }
}

#[test]
fn euclids_lemma_needs_a_prime() {
    let spec = |kind| {
        format!(
            "for: p >= 2, a, b in Z; given: [p is {kind}, p | a b]; example: p = 2, a = 0, b = 0; show: p | a or p | b"
        )
    };
    separates(&spec("prime"), &spec("even"), |context| split_by_euclid(context, &simplify).map(drop));
}

#[test]
fn a_witness_is_the_ceiling_of_a_bound() {
    let spec = |slack| format!("for: n in Z; show: exists k in Z such that n <= 3k <= n + {slack}");
    separates(&spec(2), &spec(1), |context| {
        context.instantiations_left = 1;
        instantiate(context, Effort::Light, &|case| refute(case, Effort::Light), &propagate)
    });
}
