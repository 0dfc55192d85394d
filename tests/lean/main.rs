//! `esc-verify export lean`, without Lean. `.ci/steps/60-lean.sh` has Lean check the same specs.

#[path = "../common/mod.rs"]
mod common;

use common::{Folder, root, run_in};
use serde_json::Value;

const EVEN: &str = "for: k >= 1\ndecomposition: 4/(2k) = 1/k + 1/k\n";

/// Exports a path of the project to `out` in a new folder.
fn export(path: &str) -> (Folder, Value) {
    let (folder, path) = (Folder::with(&[]), root().join(path));
    let arguments = ["export", "lean", path.to_str().unwrap(), "--out", "out", "--format", "json"];
    let run = run_in(folder.path(), arguments);
    assert_eq!(run.code, 0, "{}{}", run.stdout, run.stderr);
    (folder, run.json())
}

/// A covering that is checked in a moment, but would take Lean long.
fn costly() -> String {
    let family = root().join("identities/ghermoul-2025/theorem-2.1/condition-01/p1.yaml");
    format!("for: n >= 1\ngiven: 252 | n\ncovers: 5/(5n + 1)\nusing: '{}'\nsweep: 1e12\n", family.display())
}

/// The statement of a theorem, on one line.
fn statement(file: &str, name: &str) -> String {
    let (_, rest) = file.split_once(&format!("\ntheorem {name} :\n")).unwrap_or_else(|| panic!("no {name}"));
    rest.split_once(" :=\n").unwrap().0.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn stated(spec: &str) -> String {
    let folder = Folder::with(&[("a.yaml", spec)]);
    let run = folder.run("export lean a.yaml --out out");
    assert_eq!(run.code, 0, "{}{}", run.stdout, run.stderr);
    statement(&folder.read("out/specs.lean"), "spec_a")
}

#[test]
#[ignore = "a long round, which CI runs"]
fn the_library_is_stated_but_for_refuted_coverings() {
    let (folder, report) = export("identities");
    for omitted in report["left_out"].as_array().unwrap() {
        assert!(omitted["reason"].as_str().unwrap().contains("refuted covering"), "{omitted}");
    }
    let exported = report["exported"].as_array().unwrap();
    let named = |end: &str| exported.iter().find(|spec| spec["path"].as_str().unwrap().ends_with(end));
    assert!(named("conjecture-2.yaml").is_some());
    assert_eq!(named("u2.yaml").unwrap()["negated"], true);

    let whole = "∀ a : Int, a ≥ 2 → a % 1260 ≠ 1 → \
                 ∃ b c d : Int, 0 < b ∧ 0 < c ∧ 0 < d ∧ (5 / a : Rat) = (1 / b + 1 / c + 1 / d : Rat)";
    let file = folder.read("out/ghermoul_2025.lean");
    assert_eq!(statement(&file, "spec_ghermoul_2025_theorem_2_1_theorem"), whole);
    for path in report["files"].as_array().unwrap() {
        let file = folder.read(path.as_str().unwrap());
        let code: Vec<&str> = file.lines().filter(|line| !line.starts_with("--")).collect();
        for forbidden in ["sorry", "native_decide", "import ", "axiom "] {
            assert!(!code.iter().any(|line| line.contains(forbidden)), "{path} has {forbidden}");
        }
        assert!(code.contains(&"set_option autoImplicit false"));
        assert_eq!(file.matches("\ntheorem spec_").count(), file.matches("\n#print axioms ").count());
    }
}

#[test]
fn a_decomposition_says_that_its_denominators_are_positive_integers() {
    assert_eq!(
        stated(
            "for: n >= 1\nlet:\n  b: (n + 1)/4\ngiven: n = 3 (mod 4)\ndecomposition: 4/n = 1/b + 1/(n b)\n"
        ),
        "∀ n : Int, n ≥ 1 → let b : Rat := (n + 1) / 4; n % 4 = 3 → \
         (4 / n : Rat) = (1 / b + 1 / (n * b) : Rat) ∧ n > 0 ∧ (b : Rat) > 0 ∧ (n * b : Rat) > 0 ∧ \
         IsInteger (b : Rat) ∧ IsInteger (n * b : Rat)"
    );
}

#[test]
fn each_divisor_is_said_to_be_nonzero() {
    assert_eq!(
        stated("for: x >= 0\nshow: x^2/x = x\nexpect: refuted\n"),
        "¬ (∀ x : Int, x ≥ 0 → x ≠ 0 ∧ (x ^ (2 : Nat) / x : Rat) = (x : Rat))"
    );
    assert_eq!(
        stated("for: t in Z\ngiven: 1/t > 0\nshow: t > 0\n"),
        "∀ t : Int, t ≠ 0 → (1 / t : Rat) > 0 → t > 0"
    );
}

#[test]
fn numbers_alone_are_not_taken_for_naturals() {
    assert_eq!(stated("show: 2 - 3 < 0\n"), "(2 - 3 : Int) < 0");
}

#[test]
fn every_kind_of_spec_is_stated() {
    let (folder, report) = export("tests/lean/specs");
    assert_eq!(report["left_out"], Value::Array(vec![]));
    let file = folder.read("out/specs.lean");
    let cases = [
        ("spec_covering_bare", "∃ b' c d : Int, 0 < b' ∧"),
        ("spec_covering_except", "n % 4 ≠ 1 → n ≠ 7 → ∃"),
        ("spec_covering_multiples.by_families", "gives_three_2 (4 : Rat) (n : Rat)"),
        ("spec_distinct_odd", "2 * k + 1 ≠ (2 * k + 1) * (4 * k + 1) ∧"),
        ("spec_distinct_odd", "(2 * k + 1) % 2 = 1 ∧"),
        ("spec_prime_hypothesis", "IsPrime p → (p % 6 = 1 ∨ (6 : Int) ∣ p - (-1))"),
        ("spec_prime_hypothesis.not_vacuous", "∃ p : Int, p ≥ 5 ∧ IsPrime p"),
        ("spec_rounding", "let b : Int := (n / 4 : Rat).floor;"),
        ("spec_names", "∀ «λ» «Σ» «fun» «Int'» «Rat'» «IsInteger'» «Checker» «sorry» x_1 «é» «ж» b r : Int,"),
    ];
    for (name, part) in cases {
        let statement = statement(&file, name);
        assert!(statement.contains(part), "{name} lacks {part}: {statement}");
    }
}

#[test]
fn the_new_words_are_stated_in_the_vocabulary() {
    assert_eq!(
        stated("for: n >= 1\nshow: exists k in Z such that n = 2k\nexpect: refuted\n"),
        "¬ (∀ n : Int, n ≥ 1 → ∃ k : Int, n = 2 * k)"
    );
    assert_eq!(
        stated("show: count(d | 36 such that d is composite) = 6\n"),
        "(36 : Int) ≠ 0 ∧ (count fun d : Int => (d > 0 ∧ d ∣ 36) ∧ IsComposite d) = 6"
    );
}

#[test]
fn a_large_box_is_cut_into_several_theorems() {
    let folder = Folder::with(&[("a.yaml", "for: 1 <= x <= 100, 1 <= y <= 100\nshow: x^2 - 13y^2 != 1\n")]);
    assert_eq!(folder.run("export lean a.yaml --out out").code, 0);
    assert!(folder.read("out/specs.lean").matches("\ntheorem claim1_box").count() >= 8);
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_checked_claim_is_stated_up_to_its_bound() {
    let (folder, report) = export("tests/lean/sweeps");
    assert_eq!(report["left_out"], Value::Array(vec![]));
    let file = folder.read("out/specs.lean");
    assert_eq!(
        statement(&file, "spec_four"),
        "∀ n : Int, n ≥ 2 → n ≤ 10000000 → \
         ∃ b c d : Int, 0 < b ∧ 0 < c ∧ 0 < d ∧ (4 / n : Rat) = (1 / b + 1 / c + 1 / d : Rat)"
    );
    let cases = [
        ("spec_eight_distinct", "n ≠ 241 →"),
        ("spec_eight_distinct", "b ≠ c ∧ b ≠ d ∧ c ≠ d"),
        ("spec_by_one_family.by_families", "q ≤ 1000000 →"),
        ("spec_goldbach", "n ≤ 40 →"),
    ];
    for (name, part) in cases {
        let statement = statement(&file, name);
        assert!(statement.contains(part), "{name} lacks {part}: {statement}");
    }
}

#[test]
#[ignore = "a long round, which CI runs"]
fn a_costly_bound_is_left_out_until_another_is_asked_for() {
    let folder = Folder::with(&[
        ("a.yaml", "for: n >= 2\nshow: exists 2 <= p <= n such that p | n\n"),
        ("b.yaml", &costly()),
    ]);
    let run = folder.run("export lean b.yaml --out out");
    assert!(run.code == 0 && run.stdout.contains("--to N"), "{}{}", run.stdout, run.stderr);
    let report = folder.run("export lean . --to 1e6 --out out --format json").json();
    assert!(report["estimates"][0]["seconds"].as_f64().unwrap() > 0.0);
    let file = folder.read("out/specs.lean");
    assert!(statement(&file, "spec_b").contains("n ≤ 1000000 →"));
    assert!(!statement(&file, "spec_a").contains("1000000"), "a proved claim takes no bound");
}

#[cfg(unix)]
#[test]
fn users_text_stays_in_line_comments() {
    let spec = format!("{EVEN}source: \"MARK -/ /- \\n MARK \\r MARK <script>\"\nnote: \"MARK \\e[2J\"\n");
    let folder = Folder::with(&[("in/MARK -/\nMARK «$|.yaml", &spec), ("in/MARK -/MARK MARK.yaml", &spec)]);
    assert_eq!(folder.run("export lean in --out out").code, 0);
    let file = folder.read("out/specs.lean");
    assert!(file.contains("-- Source: MARK -/ /- \n--  MARK \\r MARK <script>\n"));
    assert!(!file.contains(|c: char| c.is_control() && c != '\n'));
    let code: Vec<&str> =
        file.lines().filter(|line| line.contains("MARK") && !line.starts_with("--")).collect();
    let expected = ["spec_MARK_MARK :", "spec_MARK :"].map(|name| format!("theorem {name}"));
    assert!(expected.iter().all(|line| code.contains(&line.as_str())) && code.len() == 4, "{code:?}");
}

#[test]
fn paths_that_look_alike_get_different_names() {
    let folder =
        Folder::with(&[("in/a-b/x.yaml", EVEN), ("in/a.b/x y.yaml", EVEN), ("in/a.b/x-y.yaml", EVEN)]);
    let report = folder.run("export lean in --out out --format json").json();
    assert_eq!(report["files"].as_array().unwrap().len(), 2);
    let file = folder.read("out/a_b_2.lean");
    assert_eq!(statement(&file, "spec_a_b_x_y"), statement(&file, "spec_a_b_x_y_2"));
}

#[test]
fn what_is_not_stated_is_listed_and_sinks_nothing() {
    let folder = Folder::with(&[
        ("in/even.yaml", EVEN),
        ("in/hole.yaml", "for: n >= 2\ncovers: 4/n\nusing: even.yaml\nexpect: refuted\n"),
    ]);
    let run = folder.run("export lean in --out out");
    assert_eq!(run.code, 0);
    assert!(run.stdout.contains("hole.yaml: it is a refuted covering"), "{}", run.stdout);

    let additions = [
        ("show: 2^61 - 1 is prime\n", 3, "too large for trial division"),
        ("for: x >= 1\ngiven: x < 0\nshow: x = 1\n", 3, "it is undecided"),
        ("show: 1 +\n", 2, "1 spec proved"),
    ];
    for (spec, code, words) in additions {
        folder.write("in/more.yaml", spec);
        let run = folder.run("export lean in --out out");
        assert_eq!((run.code, run.stdout.contains(words)), (code, true), "{}", run.stdout);
        let file = folder.read("out/specs.lean");
        assert_eq!(file.matches("\ntheorem spec_").count(), 1);
        assert_eq!(file.matches("\n-- Left out: ").count(), if code == 3 { 2 } else { 1 });
    }
}

#[test]
fn a_false_spec_is_negated_and_fails_the_command() {
    let folder = Folder::with(&[("a.yaml", "for: x >= 1\nshow: x > 1\n")]);
    assert_eq!(folder.run("export lean a.yaml --out out").code, 1);
    assert_eq!(statement(&folder.read("out/specs.lean"), "spec_a"), "¬ (∀ x : Int, x ≥ 1 → x > 1)");
}

#[test]
fn only_an_untouched_export_is_replaced() {
    let folder = Folder::with(&[("a.yaml", EVEN)]);
    assert_eq!(folder.run("export lean a.yaml --out out").code, 0);
    folder.write("a.yaml", EVEN.replace("k >= 1", "k >= 2"));
    assert_eq!(folder.run("export lean a.yaml --out out").code, 0);
    let exported = folder.read("out/specs.lean");
    assert!(exported.contains("k ≥ 2"));

    for own in [format!("{exported}-- my remark\n"), "theorem mine : True := trivial\n".to_owned()] {
        folder.write("out/specs.lean", &own);
        let run = folder.run("export lean a.yaml --out out");
        assert_eq!((run.code, run.stderr.contains("specs.lean exists")), (2, true), "{}", run.stderr);
        assert_eq!(folder.read("out/specs.lean"), own);
    }
}
