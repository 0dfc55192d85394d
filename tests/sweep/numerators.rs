//! Large numerators, whose exceptions are listed directly.

use serde_json::json;

use crate::*;

/// The slow twin: tries every `b` and `c`.
fn is_exception(r: i128, a: i128, distinct: bool) -> bool {
    let gap = i128::from(distinct);
    !(a / r + 1..=3 * a / r).any(|b| {
        let (u, v) = (r * b - a, a * b);
        ((b + gap).max(v / u + 1)..=(2 * v - gap) / u).any(|c| v * c % (u * c - v) == 0)
    })
}

#[test]
fn windows_shapes_and_hypotheses_agree_with_trial() {
    let folder = folder("for: q >= -3; given: q != 1 (mod 7); covers: 30/(6q + 1)");
    let expected =
        |from: i128, distinct| Vec::from_iter((from..=1500).filter(|&a| is_exception(36, a, distinct)));
    assert_eq!(exceptions(&folder.run("sweep 36/a --to 1500 --format json")), expected(2, false));
    assert_eq!(exceptions(&folder.run("sweep 36/a --to 1500 --distinct --format json")), expected(2, true));
    assert_eq!(
        exceptions(&folder.run("sweep 36/a --from 600 --to 1500 --format json")),
        expected(600, false)
    );
    let fails = |&q: &i128| q.rem_euclid(7) != 1 && (q < 0 || is_exception(30, 6 * q + 1, false));
    let run = folder.run("sweep claim.yaml --to 200 --format json");
    assert_eq!(exceptions(&run), Vec::from_iter((-3..=200).filter(fails)));
}

#[test]
#[ignore = "a long round, which CI runs"]
fn shards_and_a_resumed_run_make_up_the_whole() {
    const SWEEP: &str = "sweep 40/a --to 1e5 --format json";
    let folder = folder("");
    let whole = exceptions(&folder.run(SWEEP));
    for shard in ["3/3", "1/3"] {
        folder.run(&format!("{SWEEP} --state shards --shard {shard}"));
    }
    assert_eq!(folder.run("merge shards --format json").json()["missing"], json!(["2/3"]));
    folder.run(&format!("{SWEEP} --state shards --shard 2/3"));
    assert_eq!(exceptions(&folder.run("merge shards --format json")), whole);

    let cut = folder.run(&format!("{SWEEP} --state resumed --max-exceptions 300")).json();
    assert_eq!((&cut["complete"], &numbers(&cut["exceptions"])[..]), (&json!(false), &whole[..300]));
    assert_eq!(exceptions(&folder.run(&format!("{SWEEP} --state resumed"))), whole);
}
