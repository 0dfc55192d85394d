//! Exit codes, wording and bad input.

use crate::*;

#[test]
fn listed_exceptions_leave_the_exit_code_at_zero() {
    let folder = folder("for: n >= 2; covers: 9/n; except: 2, 5, 11, 19; sweep: 1e6");
    let run = folder.run("sweep claim.yaml");
    let text = "9/n\n2 <= n <= 1,000,000: 999,999 values\nThe window is swept.\n4 exceptions, of which the spec lists 4:\n  2 5 11 19\n";
    assert_eq!((run.code, run.stdout.as_str()), (0, text));

    folder.write("claim.yaml", "for: n >= 2\ncovers: 9/n\nexcept: 2, 5, 7, 11\n");
    let run = folder.run("sweep claim.yaml --to 100");
    assert!(
        run.code == 1 && run.stdout.contains("lists 7 under `except`, but it is no exception"),
        "{}",
        run.stdout
    );
}

#[test]
fn what_rests_on_a_probable_prime_is_undecided_and_no_exception() {
    let folder = folder("for: t >= 0; given: 10^39 + 3 + t is prime; covers: 4/(t + 1)");
    let run = folder.run("sweep claim.yaml --to 0 --format json");
    assert_eq!(
        (run.code, numbers(&run.json()["undecided"]), numbers(&run.json()["exceptions"])),
        (3, vec![0], vec![])
    );
}

#[test]
fn an_unproved_family_is_named_and_never_used() {
    let folder = multiples_of_12();
    folder.write("p1.yaml", P1.replace("1/(z m)", "1/(z m + 1)"));
    let run = folder.run("sweep claim.yaml --to 1000");
    assert!(
        run.code == 3 && run.stderr.contains("p1.yaml is not proved") && run.stdout.is_empty(),
        "{}",
        run.stderr
    );
}

#[test]
fn bad_input_names_its_cause() {
    let folder = folder("for: x, y >= 2; covers: 4/(x y)");
    folder.write("endless.yaml", "for: t in Z\ncovers: 4/t\n");
    for (arguments, cause) in [
        ("sweep 5/a", "give --to"),
        ("sweep endless.yaml --to 5", "give --from"),
        ("sweep 5/a --from 100 --to 10", "is empty"),
        ("sweep 5/a --to 1e1000", "10^30"),
        ("sweep 0/a --to 10", "must be positive"),
        ("sweep 5/a --to 10 --shard 0/4", "1 <= I <= N"),
        ("sweep 5/a --to 10 --shard 5/4", "1 <= I <= N"),
        ("sweep 5/a --to 10 --threads 0", "from 1 to"),
        ("sweep 5/a --to 10 --max-exceptions 0", "from 1 to"),
        ("sweep 5/a --to 10 --state p1.yaml", "p1.yaml"),
        ("sweep p1.yaml --to 10", "no `covers`"),
        ("sweep claim.yaml --to 10", "2 variables"),
        ("sweep absent.yaml --to 10", "absent.yaml"),
        ("merge .", "holds no sweep"),
    ] {
        let run = folder.run(arguments);
        assert!(run.code == 2 && run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}
