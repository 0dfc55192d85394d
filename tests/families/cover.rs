use crate::common::{Folder, run};
use crate::{MORDELL, numbers};

/// The class 3 (mod 4) for this range of `k`.
fn three_mod_four(range: &str) -> String {
    format!("for: {range}\ndecomposition: 4/(4k + 3) = 1/(k + 1) + 1/((k + 1)(4k + 3))\n")
}

const TWO_MOD_THREE: &str = "for: k >= 1\ndecomposition: 4/(3k - 1) = 1/k + 1/(3k - 1) + 1/(k(3k - 1))\n";

/// The open residues and the missed values.
fn cover(modulus: u64, files: &[(&str, &str)]) -> [Vec<u64>; 2] {
    let run = Folder::with(files).run(&format!("cover 4/a --modulus {modulus} . --format json"));
    assert_eq!(run.code, 0, "{}", run.stderr);
    ["open", "missed"].map(|key| numbers(&run.json()[key]))
}

#[test]
fn families_with_side_conditions_give_all_their_classes() {
    for folder in ["erdos-straus", "modular-equations"] {
        let answer = run(&format!("cover 4/a --modulus 840 identities/{folder} --format json")).json();
        assert_eq!([numbers(&answer["open"]), numbers(&answer["missed"])], [MORDELL.to_vec(), vec![]]);
    }
    let [derived, discovered] = ["cover 7/a identities/modular-equations", "discover 7/a"]
        .map(|command| numbers(&run(&format!("{command} --modulus 2730 --format json")).json()["open"]));
    assert_eq!(derived, discovered);
}

#[test]
fn values_before_every_start_are_missed() {
    let late = three_mod_four("k >= 5");
    assert_eq!(cover(4, &[("a.yaml", &late)]), [vec![1], vec![3, 7, 11, 15, 19]]);
    // 3 and 15 are not coprime to 12, and 11 is 2 (mod 3).
    assert_eq!(cover(12, &[("a.yaml", &late), ("b.yaml", TWO_MOD_THREE)]), [vec![1], vec![7, 19]]);
    let (later, latest, timely) =
        (three_mod_four("k >= 2000"), three_mod_four("k >= 10^30"), three_mod_four("k >= 0"));
    let expected: Vec<u64> = (7..8000).step_by(12).collect();
    assert_eq!(
        cover(12, &[("a.yaml", &later), ("b.yaml", TWO_MOD_THREE), ("c.yaml", &latest)]),
        [vec![1], expected]
    );
    assert_eq!(cover(4, &[("a.yaml", &latest), ("b.yaml", &timely)]), [vec![1], vec![]]);
    assert_eq!(Folder::with(&[("a.yaml", &latest)]).run("cover 4/a --modulus 4 a.yaml").code, 3);
}

#[test]
fn a_family_that_ends_closes_nothing() {
    assert_eq!(cover(4, &[("a.yaml", &three_mod_four("0 <= k <= 10^12"))]), [vec![1, 3], vec![]]);
}

#[test]
fn the_text_names_families_squares_and_those_that_add_nothing() {
    let seven_mod_eight = "for: k >= 1\ndecomposition: 4/(8k - 1) = 1/(2k) + 1/(2k(8k - 1))\n";
    let even = "for: k >= 1\ndecomposition: 4/(2k) = 1/k + 1/k\n";
    let folder =
        Folder::with(&[("a.yaml", seven_mod_eight), ("b.yaml", &three_mod_four("k >= 1")), ("c.yaml", even)]);
    let expected = "\
4/a modulo 8: 2 of the 4 residues coprime to it stay open.

  class      closes  family
  3 (mod 4)       2  b.yaml, from a = 7

Open, with * for a square:
  1* 5
No polynomial identity closes a square class where 4 divides the numerator.

Missed, as they lie before their classes start:
  3

Add nothing, as the families above close all their residues:
  a.yaml

Add nothing, as no class of theirs was found to contain a coprime residue:
  c.yaml
";
    assert_eq!(folder.run("cover 4/a --modulus 8 .").stdout, expected);
}

#[test]
fn only_proved_families_count() {
    let false_family = "for: n >= 2\ndecomposition: 4/n = 1/(n/2) + 1/n + 1/n\n";
    let folder = Folder::with(&[("false.yaml", false_family), ("true.yaml", &three_mod_four("k >= 0"))]);
    let run = folder.run("cover 4/a --modulus 4 . --format json");
    assert_eq!((run.code, numbers(&run.json()["open"])), (3, vec![1]));
    assert_eq!(run.json()["unproved"], serde_json::json!(["false.yaml"]));
}

#[test]
fn bad_input_names_its_cause() {
    let files = [
        ("a.yaml", &*three_mod_four("k >= 0")),
        ("show.yaml", "show: 1 < 2\n"),
        ("typo/b.yaml", "fro: k >= 1\n"),
    ];
    let folder = Folder::with(&files);
    let causes = [
        ("5/a --modulus 4 a.yaml", "another numerator"),
        ("4/a --modulus 4 show.yaml", "not a decomposition"),
        ("4/a --modulus 4 typo", "b.yaml:1:1"),
        ("4/a --modulus 4 absent.yaml", "absent.yaml"),
        ("4/a --modulus 0 a.yaml", "from 1"),
        ("4/7 --modulus 4 a.yaml", "over a letter"),
    ];
    for (arguments, cause) in causes {
        let run = folder.run(&format!("cover {arguments}"));
        assert!(run.code == 2 && run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}
