//! Proofs in words. These pin the mathematics of each usual step, and no order of steps.

use crate::common::{Folder, run};
use crate::{sample, says};

fn proof(spec: &str) -> String {
    let run = Folder::with(&[("spec.yaml", spec)]).run("spec.yaml --proofs");
    assert_eq!(run.code, 0, "{}{}", run.stdout, run.stderr);
    run.stdout
}

#[test]
fn an_identity_is_cleared_by_its_own_factors() {
    let phrases = [
        "Multiplied by m n z(5q + 1), the equation becomes 5m n z = z + (5q + 1) + n(5q + 1)",
        "m = 5(x - 1)(y - 1) + 4(y - 1) + 4(x - 1) + 3",
        "z m n > 0, as a product of positive factors",
    ];
    says(&sample("three-variables.yaml --proofs").stdout, &phrases);
}

#[test]
fn an_integer_is_shown_by_its_quotient() {
    says(&sample("families/2-mod-3.yaml --proofs").stdout, &["n = 3k + 2", "(n + 1)/3 = k + 1"]);
    says(&sample("hypotheses.yaml --proofs").stdout, &["n + e = 4κ b d", "κ + b = e c"]);
}

#[test]
fn residues_are_listed_as_cases() {
    let phrases = ["Consider x modulo 2", "Case x = 2k + 1.", "x(x + 1)/2 = 2k^2 + 3k + 1"];
    says(&sample("parity.yaml --proofs").stdout, &phrases);
}

#[test]
fn a_fresh_name_never_shadows_one_of_the_spec() {
    says(&proof("for: k, j >= 1\ngiven: 3 | k\nshow: 3 | k j"), &["k = 3u"]);
}

#[test]
fn a_square_is_shown() {
    says(&proof("for: x in Z\nshow: x^2 - 3x + 3 > 0"), &["(2x - 3)^2 + 3"]);
}

#[test]
fn an_evaluation_names_its_range() {
    says(&proof("for: 0 <= n <= 39\nshow: n^2 + n + 41 is prime"), &["by evaluation", "n >= 0 and n <= 39"]);
}

#[test]
fn only_what_is_proved_has_a_proof() {
    let report = sample("checked.yaml hole.yaml contradictory.yaml errata/fraction.yaml --proofs").stdout;
    assert!(!report.contains("Proof:") && !report.contains("Proved"), "{report}");
}

#[test]
#[ignore = "a long round, which CI runs"]
fn every_proof_of_the_paper_can_be_told() {
    let report = run("identities/ghermoul-2025/lemma-2.1 --proofs").stdout;
    assert_eq!(
        report.matches(".yaml: proved\n").count(),
        report.matches("Proof:").count() + report.matches("  Corrected in").count()
    );
    assert!(report.contains("Proof:") && !report.contains("too large") && !report.contains("[...]"));
}

#[test]
fn a_covering_that_is_proved_point_by_point_has_no_open_class() {
    let report = proof("for: 2 <= n <= 30\ncovers: 4/n");
    says(&report, &["Proved", "Proof:"]);
    assert!(!report.contains("Open") && !report.contains("Classes"), "{report}");
}
