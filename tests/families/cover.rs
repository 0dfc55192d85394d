use crate::common::{Folder, run, run_in};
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
    let folder = Folder::with(&[
        ("a.yaml", seven_mod_eight),
        ("b.yaml", &three_mod_four("k >= 1")),
        ("c.yaml", even),
        ("d.yaml", TWO_MOD_THREE),
    ]);
    let expected = "\
4/a modulo 8: 2 of the 4 residues coprime to it stay open, and none of the other 4.
The families cover 75.0% of all integers: 6 in every 8.

  class      closes  family
  0 (mod 2)       4  c.yaml
  3 (mod 4)       2  b.yaml, from a = 7

Open, with * for a square that is coprime to its modulus:
  1* (mod 4)
Where 4 divides the numerator, no polynomial family closes a class that holds such a square
(Schinzel, 2000). That keeps 1 residue open.

Missed, as they lie before their classes start:
  3

Add nothing modulo 8, as the families above close all their residues:
  a.yaml

Add nothing modulo 8, as no class of theirs was found to hold a whole residue:
  d.yaml
";
    assert_eq!(folder.run("cover 4/a --modulus 8 .").stdout, expected);
    assert!(folder.run("cover 4/a --modulus 8 . --full").stdout.contains("\n  1* 5 (mod 8)\n"));
}

#[test]
fn a_family_that_a_covering_cites_is_not_needless() {
    for path in ["identities/erdos-straus", "identities/erdos-straus/families"] {
        let text = run(&format!("cover 4/a --modulus 840 {path}")).stdout;
        assert!(
            !text.contains("Add nothing") && text.contains("mod-9240.yaml cites 8 more families"),
            "{text}"
        );
    }
}

#[test]
fn the_written_covering_claims_what_the_families_give() {
    let late_even = "for: k >= 100\ndecomposition: 4/(2k) = 1/k + 1/k\n";
    let folder = Folder::with(&[
        ("my [own]/a #1.yaml", &three_mod_four("k >= 2")),
        ("my [own]/seven.yaml", "decomposition: 4/7 = 1/2 + 1/14\n"),
        ("late.yaml", late_even),
    ]);
    let write =
        |path: &str, out: &str| run_in(folder.path(), ["cover", "4/a", "--modulus", "8", path, "--out", out]);
    assert_eq!(write("my [own]", "new/../sub/c.yaml").code, 0);
    let expected = "\
source: esc-verify cover 4/a --modulus 8
for: a >= 2
given:
  - a != 0 (mod 2)
  - a != 1 (mod 4)
  - a not in {3}
covers: 4/a
using:
  - '../my [own]/a #1.yaml'
  - ../my [own]/seven.yaml
";
    assert_eq!(folder.read("sub/c.yaml"), expected);
    assert_eq!([write(".", "sub/c.yaml").code, write(".", "sub").code], [2, 0]);
    assert!(
        folder.read("sub/r4-widest-covering-mod-8.yaml").contains("for: a >= 200\ngiven: a != 1 (mod 4)\n")
    );
    assert_eq!((folder.read("sub/c.yaml"), folder.run("sub").code), (expected.to_owned(), 0));
}

#[test]
fn a_report_does_not_advise_families_for_a_square() {
    let folder =
        Folder::with(&[("4.yaml", "for: n >= 2\ncovers: 4/n\n"), ("5.yaml", "for: n >= 2\ncovers: 5/n\n")]);
    let [four, five] = ["4.yaml", "5.yaml"].map(|name| folder.run(&format!("{name} --budget 1e7")).stdout);
    assert!(four.contains("Schinzel") && !four.contains("Add families"), "{four}");
    assert!(!five.contains("Schinzel") && five.contains("Add families"), "{five}");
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
        ("4/a --modulus 4 show.yaml", "has no `decomposition`"),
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
