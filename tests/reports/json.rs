//! The fields and exit codes that scripts rely on.

use serde_json::json;

use crate::{FORMATS, sample};

#[test]
fn bad_input_outranks_false_which_outranks_undecided() {
    let runs = [
        ("parity.yaml errata/sides.yaml checked.yaml", 0),
        ("parity.yaml contradictory.yaml", 3),
        ("contradictory.yaml hole.yaml", 1),
        ("errata/true.yaml", 1),
        ("hole.yaml typo.yaml", 2),
    ];
    for (paths, code) in runs {
        for format in FORMATS {
            assert_eq!(sample(&format!("{paths} --format {format}")).code, code, "{paths} as {format}");
        }
    }
}

#[test]
fn each_verdict_has_its_fields() {
    let report =
        sample("checked.yaml contradictory.yaml errata/fraction.yaml typo.yaml --format json").json();
    let [checked, undecided, erratum] = [0, 1, 2].map(|i| &report["specs"][i]);
    assert_eq!(report["format"], 1);
    assert_eq!([&checked["verdict"], &checked["bound"], &checked["except"][5]], ["checked", "10000", "241"]);
    assert_eq!(undecided["expected"], false);
    assert!(undecided["reason"].as_str().unwrap().contains("contradictory"));
    assert_eq!([&erratum["expected"], &erratum["counterexample"]], [&json!(true), &json!({"n": "1"})]);
    let failed =
        erratum["obligations"].as_array().unwrap().iter().find(|o| o["verdict"] == "refuted").unwrap();
    assert_eq!([&failed["kind"], &failed["statement"]], ["integer", "(n + 1)/3 is integer"]);
    assert_eq!(failed["holds_on"], json!({"variable": "n", "modulus": "3", "residues": ["2"]}));
    assert_eq!(
        [&report["errors"][0]["path"], &report["errors"][0]["line"]],
        [&json!("typo.yaml"), &json!(2)]
    );
}
